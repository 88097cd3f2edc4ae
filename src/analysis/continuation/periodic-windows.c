/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Iterates at many values of the parameter. Where an orbit returns close to an earlier state,
 * Newton's method looks for a stable cycle, which is then continued. */
#include "analysis/continuation/periodic-windows.h"

#include "analysis/equilibria/coexistence.h"
#include "analysis/equilibria/newton.h"
#include "analysis/orbits/recurrence.h"

#define COLUMNS 768    /* a window is visible if it holds two neighbours of these */
#define SHORT_PERIOD 8 /* or just one, if so few lines make it stand out */
#define TRANSIENT 1024
#define CHECK_EVERY 256
#define COSTLY_DIVISOR 16    /* of the columns and the steps, for a map that is costly */
#define RETURN_DISTANCE 1e-3 /* relative: near enough for Newton's method to decide */
#define RETURN_FACTOR 4      /* a later return must be so much closer, or it is a multiple */
/* Relative, and larger than RF_NEAR_OFFSET: which narrow windows are found depends on it. */
#define NEAR_OFFSET 0.01

/* The step of the orbit's closest return to @state, in the 1-norm; 0 if it does not return. */
static size_t return_time(RfResidualSystem *problem, const double *state, size_t max_period)
{
    const RfReturnRule rule = {RETURN_DISTANCE, RETURN_FACTOR, 0};
    RfReturn closest = RF_NO_RETURN;
    RfState later;
    memcpy(later, state, sizeof later);
    for (size_t k = 1; k <= max_period; k++) {
        rf_residual_run(problem, RF_LOCAL_NEXT, later, later);
        double distance = 0;
        for (size_t i = 0; i < problem->n; i++)
            distance += rf_residual_distance(problem, i, later[i], state[i]) /
                        MAX(fabs(state[i]), problem->scale[i]);
        rf_return_update(&closest, (RfReturn){k, distance}, rule);
    }
    return closest.steps;
}

/* Iterates @state. False if the orbit escapes; @root keeps period 0 unless it reaches a sink. */
static bool find_sink(RfBranchSet *set, double *state, RfRoot *root)
{
    RfResidualSystem *problem = set->continuation.problem;
    RfState states[RF_MAX_BRANCH_PERIOD];
    for (size_t done = 0; done < TRANSIENT; done += CHECK_EVERY) {
        for (size_t k = 0; k < CHECK_EVERY / (problem->is_costly ? COSTLY_DIVISOR : 1); k++)
            rf_residual_run(problem, RF_LOCAL_NEXT, state, state);
        for (size_t i = 0; i < problem->n; i++)
            if (!(fabs(state[i]) < RF_ESCAPE_BOUND))
                return false;
        /* An orbit stays on its face, so a diagram shows its cycles even if they can be invaded. */
        const RfMask face = rf_state_support(state, problem->n);
        const size_t time = return_time(problem, state, set->max_period);
        if (time > 0 && rf_root_refine_least(problem, state, time, root, states) &&
            rf_root_stability(problem, root, face ? face : problem->whole).type == RF_POINT_SINK)
            return true;
        root->period = 0;
    }
    return true;
}

static void find_sink_from_near(RfBranchSet *set, RfTracker *tracker, RfRoot *root)
{
    RfResidualSystem *problem = set->continuation.problem;
    RfEquilibrium point;
    if (!rf_tracker_locate(tracker, problem->values, &point))
        return;
    for (size_t i = 0; i < problem->n; i++)
        point.state[i] += NEAR_OFFSET * rf_residual_size(problem, i, point.state[i]) / (1 + i);
    rf_totals_restore(rf_tracker_totals(tracker), problem->n, problem->start, point.state);
    find_sink(set, point.state, root);
}

void rf_periodic_windows_scan(RfBranchSet *set, const RfSetup *setup, RfRange stage)
{
    RfResidualSystem *problem = set->continuation.problem;
    g_autoptr(RfTracker) tracker = rf_tracker_new(setup, NULL, NULL);
    if (tracker)
        rf_tracker_watch(tracker, set->continuation.progress);
    const RfSweep sweep = {problem->freed[0], set->continuation.ranges[0],
                           COLUMNS / (problem->is_costly ? COSTLY_DIVISOR : 1), RF_SCALE_LINEAR};
    size_t period_before = 0;
    for (size_t k = 0;
         tracker && k < sweep.count && !rf_progress_cancelled(set->continuation.progress); k++) {
        rf_branch_set_report(set, stage, (double)k / (double)sweep.count);
        const double value = rf_sweep_value(&sweep, k);
        rf_residual_set(problem, sweep.index, value);
        RfRoot root = {0};
        RfState state;
        memcpy(state, setup->start, sizeof state);
        if (setup->start_mode == RF_START_NEAR || !find_sink(set, state, &root))
            find_sink_from_near(set, tracker, &root);

        /* A doubling within a window keeps it in view. */
        const size_t period = root.period;
        if (period > 0 &&
            (period <= SHORT_PERIOD || period == period_before || period == 2 * period_before))
            rf_branch_set_add_cycle(set, root.state, value, period, true);
        period_before = period;
    }
}
