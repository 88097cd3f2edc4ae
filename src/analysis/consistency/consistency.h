/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Dynamic consistency, after Mickens: for each scheme with a fixed step, the steps over which its
 * map agrees with the differential equation in equilibria, stability and positivity. */
#pragma once

#include "analysis/consistency/step-limits.h"

#define RF_BEYOND_FACTOR 1.02 /* of the largest step: where the orbit is looked at */

typedef struct {
    const RfScheme *scheme, *equation;
    size_t n_stable;      /* the equation's feasible equilibria that are stable */
    RfStepLimit stable;   /* up to which those all stay so */
    RfStepLimit unstable; /* up to which no unstable feasible one turns stable */
    /* The rest is NaN or NULL in a quick result. A step is infinite where no limit was found. */
    double spurious_from; /* a stable feasible fixed point appears that is no equilibrium */
    double positive_up_to;
    char *beyond; /* the verdict on the start's orbit just past the limit of stability, or NULL */
} RfSchemeConsistency;

typedef struct {
    size_t n_schemes;
    RfSchemeConsistency schemes[RF_MAX_SCHEMES];
    char *remark; /* translated sentences on what was not judged, or NULL */
} RfConsistency;

/* Takes the values and the start point of @setup, and neither its scheme nor its step. A @quick
 * result needs no orbits. */
RfConsistency *rf_consistency_compute(const RfSetup *setup, bool quick, RfProgress *progress,
                                      GError **error);
void rf_consistency_free(RfConsistency *consistency);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfConsistency, rf_consistency_free)
