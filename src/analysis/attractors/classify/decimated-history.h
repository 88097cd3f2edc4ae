/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A summary of one long orbit with memory or delays, in bounded space: its ranges over the last
 * three doublings of time (octaves), its last states, and the growth of its tangent vectors. */
#pragma once

#include "analysis/attractors/classify/classification.h"
#include "analysis/orbits/step-diagnosis.h"
#include "engine/lanes.h"

#define RF_HISTORY_OCTAVES 3

/* A tangent vector grows as a power of time on a regular orbit, and its length varies with the
 * phase. More logarithmic growth than this in half a window is exponential. */
#define RF_POWER_GROWTH 4

typedef struct {
    size_t n_variables, negative_at, escape_at;
    RfEnding ending;
    double end_time;      /* under ode, of an orbit that ends */
    RfMask reaching_zero; /* just before it */
    double local_error;   /* of the whole run */
    RfState late_errors;  /* of each variable, in the second half */
    RfState scale;        /* the largest magnitudes at the start and in the octaves, never 0 */
    /* Each variable's range over the run's second eighth, second quarter and second half. */
    RfRange octaves[RF_HISTORY_OCTAVES][RF_MAX_VARIABLES];
    size_t age; /* the steps taken */
    /* After the transient, as in RfClassification, and the logarithmic growth of the first tangent
     * vector in each half of those steps. */
    double exponents[RF_MAX_VARIABLES], growth[2];
    size_t n_present;
    size_t length;
    size_t stride;  /* steps from one state to the next; above 1 only for a long run with delays */
    double spacing; /* the time between two steps */
    RfState states[]; /* the last ones */
} RfDecimatedHistory;

/* An orbit, and what became of it. */
typedef struct {
    const double *values, *start;
    RfDecimatedHistory *history; /* free it with g_free() */
} RfFractionalOrbit;

/* Runs @count orbits on @lanes, which are empty before and after, and gives each a history, even if
 * cancelled. @reported may be NULL, and otherwise is @progress. */
void rf_decimated_histories_compute(const RfSystem *system, RfLanes *lanes,
                                    RfFractionalOrbit *orbits, size_t count, RfDuration duration,
                                    const RfProgress *progress, RfProgress *reported);
