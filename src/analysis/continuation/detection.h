/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Detects the bifurcations along a branch, as changes of sign of its test functions. */
#pragma once

#include "analysis/continuation/location.h"
#include "analysis/continuation/run.h"

typedef struct {
    GArray *criticals; /* of RfCriticalPoint, distinct; a border collision has no point */
    GArray *jumps;     /* of double: where stability changes, but at no bifurcation */
    bool has_undecided, has_neutral; /* a segment has no derivatives, or a neutral complex pair */
    RfMask negative;                 /* the populations that were seen to be negative */
} RfDetections;

/* Adds to @detected, and inserts a point into @run wherever stability or feasibility changes.
 * @birth is the flip from which the run starts, or NULL. */
void rf_bifurcations_detect(RfContinuation *continuation, RfContinuationRun *run,
                            const RfSolution *birth, RfDetections *detected);
