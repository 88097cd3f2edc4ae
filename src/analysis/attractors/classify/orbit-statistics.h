/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Advances a batch of orbits and collects the statistics by which they are classified: weighted
 * Birkhoff averages, Lyapunov exponents, closest returns and local errors. */
#pragma once

#include "analysis/attractors/classify/classification.h"
#include "analysis/attractors/classify/poincare-section.h"
#include "analysis/orbits/recurrence.h"

/* Below this relative distance an orbit repeats itself, and only an exact return is closer. */
#define RF_RETURN_FLOOR 1e-10

/* An orbit that lands exactly on a point within so few steps has not been rounded on to it. */
#define RF_EXACT_STEPS ((size_t)16)

/* Averages over a window of steps. Their weights fade smoothly to 0 at the ends, which makes them
 * converge fast on a regular orbit: Das, Saiki, Sander and Yorke, Nonlinearity 30 (2017). */
typedef struct {
    size_t steps;
    RfState start;
    RfState means[2], variances[2]; /* of each half */
    size_t n_present;
    double exponents[RF_MAX_VARIABLES]; /* plain means, as in RfClassification */
    /* Of the logarithm of the first tangent vector's length: */
    double growth;           /* its rise over the window, from the weighted mean rate */
    double late_growth;      /* its rise over the last quarter */
    RfRange fluctuations[2]; /* its range over each half */
    RfState local_errors;
} RfAverages;

/* A variable's root mean square over a half. */
static inline double rf_averages_rms(const RfAverages *window, size_t half, size_t variable)
{
    return hypot(window->means[half][variable], sqrt(window->variances[half][variable]));
}

/* All that is known of one orbit. */
typedef struct {
    const RfSystem *system;
    const double *values;
    double step; /* the time between two of its steps */
    RfAngles angles;
    RfMask populations; /* the variables that are neither signed nor wrapped */
    RfState start;
    RfState early; /* the state after RF_EXACT_STEPS */
    double local_error;
    RfRareSpecies *species; /* NULL with memory or delays */
    RfSections *sections;   /* NULL but for an autonomous flow */
    RfState scale;          /* the largest magnitudes seen, never 0 */
    RfReturn closest;
    size_t first_return; /* the steps to the first return, or 0 */
    RfAverages window;
} RfOrbitStatistics;

/* What turns an exponent as it is reported into one per step. */
static inline double rf_orbit_time_unit(const RfOrbitStatistics *stats)
{
    return stats->system->scheme->is_adaptive ? stats->step : 1;
}

typedef struct RfOrbitMonitor RfOrbitMonitor;

/* Borrows @lanes, which run @system with these @options. A lane's tag is its index in @stats.
 * Reports progress as a share of @planned_steps, unless that is 0. */
RfOrbitMonitor *rf_monitor_new(const RfSystem *system, RfLanes *lanes, RfLanesOptions options,
                               RfOrbitStatistics *stats, size_t planned_steps,
                               RfProgress *progress);
void rf_monitor_free(RfOrbitMonitor *monitor);

/* For a new lane, whose statistics have their start and scale. All lanes start together. */
void rf_monitor_add(RfOrbitMonitor *monitor, size_t tag);

/* Each stops early once cancelled, or once every orbit has escaped. */

/* Advances, and looks for returns during the last quarter of the steps. */
void rf_monitor_transient(RfOrbitMonitor *monitor, size_t steps);
/* Advances, fills the windows, and looks for returns during their second halves. Each @attempt,
 * from 0 on, reads the tangent at other intervals, which could resonate with a curve's rotation. */
void rf_monitor_window(RfOrbitMonitor *monitor, size_t steps, size_t attempt);
