/* SPDX-License-Identifier: GPL-3.0-or-later */
/* One thread's batch of a survey's orbits. They start together, and each leaves the lanes as soon
 * as it is classified. */
#pragma once

#include "analysis/attractors/classify/classification.h"

/* Which orbits a survey runs, for how long, and who receives the results. */
typedef struct {
    size_t n_orbits;
    /* With only a transient, just escapes and strongly attracting cycles are detected. With memory
     * there must be steps too. */
    RfDuration duration;
    /* Further windows for an undecided orbit, each twice as long as the last. A duration of fewer
     * than RF_ATTRACTOR_LEAST_STEPS gets none. With memory, two of them make one longer run. */
    size_t retries;
    /* These replace @retries, if they are larger, for RF_UNDECIDED_FEW_TURNS and
     * RF_UNDECIDED_SADDLES. */
    size_t retries_for_turns, retries_for_saddles;
    /* Runs an orbit again at a smaller step if the given one does not resolve it. Otherwise the
     * caller has to check the local error. */
    bool reruns;
    bool quiet;         /* leaves the progress's fraction alone */
    bool full_spectrum; /* rather than the largest exponent alone */
    bool only_means;    /* with memory: finds those and escapes, rather than kinds and exponents */

    /* Both are called from several threads, once for each orbit. Orbits with neighbouring numbers
     * run together, which is fastest if they are alike. @values and @start arrive as in the setup,
     * and @result lasts only for the call. @prepare may be NULL. */
    void (*prepare)(size_t orbit, double *values, double *start, void *data);
    void (*receive)(size_t orbit, const RfClassification *result, void *data);
    void *data;
} RfSurvey;

typedef struct RfOrbitBatch RfOrbitBatch;

/* Iterates @setup's kernel as it is. Borrows @setup, @survey and @progress. */
RfOrbitBatch *rf_orbit_batch_new(const RfSetup *setup, const RfSurvey *survey, RfProgress *progress,
                                 GError **error);
void rf_orbit_batch_free(RfOrbitBatch *batch);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfOrbitBatch, rf_orbit_batch_free)

/* Runs the batch if this fills it. */
void rf_orbit_batch_add(RfOrbitBatch *batch, size_t orbit, const double *values,
                        const double *start);
/* Passes each orbit's classification to the survey, unless cancelled, and empties the batch. */
void rf_orbit_batch_run(RfOrbitBatch *batch);
