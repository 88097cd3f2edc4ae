/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "analysis/orbits/time-scales.h"

#include "engine/ode/solver.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>

#define SPACING_TRIAL_STEPS 200
/* The spacing is that share of a step of the solver which this share of its steps falls short of.
 */
static const double step_share = 0.25, short_share = 0.2;

static const size_t enough_maxima = 3, most_doublings = 30, most_trial_steps = 4000;
/* Before so many steps, little change only means that the solution is slow. */
static const size_t least_trial_steps = 16;
static const double most_turns = 100;      /* times the time of the first few */
static const double resting_change = 0.01; /* relative, over the second half of the time */

static const size_t most_retraced_steps = 30000, rows_per_step = 6;

typedef struct {
    RfState state, peaks;
    RfState turns; /* the extreme of the present rise or fall */
    bool rising[RF_MAX_VARIABLES];
    size_t maxima[RF_MAX_VARIABLES];
    size_t steps;
} Trial;

/* Rounding on a plateau makes no maxima: the variable has to come back by a share of its peak. */
static void observe(Trial *trial, size_t i, double value)
{
    trial->state[i] = value;
    trial->peaks[i] = fmax(trial->peaks[i], fabs(value));
    const double retreat = trial->rising[i] ? trial->turns[i] - value : value - trial->turns[i];
    const bool turns = retreat > resting_change * trial->peaks[i];
    trial->maxima[i] += turns && trial->rising[i];
    trial->rising[i] ^= turns;
    if (turns || retreat < 0)
        trial->turns[i] = value;
}

/* False if the solution ends or rests, has made enough turns, or takes too many steps. */
static bool go_on(RfSolver *solver, const RfTrajectory *trajectory, size_t n_variables, double time,
                  Trial *trial)
{
    do {
        /* The last step may already reach beyond @time. */
        if (trajectory->time < time &&
            (++trial->steps > most_trial_steps || !rf_solver_step(solver)))
            return false;
        for (size_t i = 0; i < n_variables; i++) {
            observe(
                trial, i,
                rf_interpolant_variable(&trajectory->interpolant, i, fmin(trajectory->time, time)));
            if (trial->maxima[i] >= enough_maxima)
                return false;
        }
    } while (trajectory->time < time);
    return true;
}

/* A population that recovers from a trough is not at rest, however small it still is. */
static bool has_moved(const Trial *before, const Trial *after, size_t n_variables)
{
    for (size_t i = 0; i < n_variables; i++)
        if (fabs(after->state[i] - before->state[i]) > resting_change * after->peaks[i] ||
            fabs(after->state[i]) > (1 + resting_change) * fabs(before->state[i]) ||
            after->maxima[i] > before->maxima[i])
            return true;
    return false;
}

static RfSolver *new_solver(const RfSetup *setup)
{
    RfSolver *solver = rf_solver_new(setup->kernel);
    if (solver)
        rf_solver_bind(solver, setup->values);
    return solver;
}

double rf_time_to_show(const RfSetup *setup, double least)
{
    const size_t n_variables = setup->model->n_variables;
    g_autoptr(RfSolver) solver = new_solver(setup);
    if (!solver)
        return least;
    const RfTrajectory *trajectory = rf_solver_start(solver, setup->start, 0, 1);
    Trial trial = {0};
    memcpy(trial.state, setup->start, sizeof trial.state);
    memcpy(trial.turns, setup->start, sizeof trial.turns);
    double time = least;
    if (!go_on(solver, trajectory, n_variables, time / 2, &trial)) {
        while (trajectory->phase < RF_PHASE_AT_REST && trajectory->time > 0 &&
               time > most_turns * trajectory->time)
            time /= 2;
        return time;
    }
    for (size_t i = 0; i < most_doublings; i++) {
        const Trial before = trial;
        if (!go_on(solver, trajectory, n_variables, time, &trial) ||
            (trial.steps >= least_trial_steps && !has_moved(&before, &trial, n_variables)))
            return time;
        time *= 2;
    }
    /* It drifts for ever, and a longer picture would show no more. */
    return least;
}

double rf_smooth_spacing(const RfSetup *setup, double end)
{
    g_autoptr(RfSolver) solver = new_solver(setup);
    const RfTrajectory *trajectory = solver ? rf_solver_start(solver, setup->start, 0, 1) : NULL;
    double spans[SPACING_TRIAL_STEPS];
    size_t count = 0;
    while (trajectory && count < SPACING_TRIAL_STEPS && trajectory->time < end &&
           rf_solver_step(solver))
        spans[count++] = trajectory->interpolant.span;
    return count > 0 ? step_share *
                           gsl_stats_select(spans, 1, count, (size_t)(short_share * (double)count))
                     : INFINITY;
}

size_t rf_orbit_retrace(const RfSetup *setup, RfOrbit *orbit, size_t mark)
{
    RfOrbitRows *rows = &orbit->rows;
    g_autoptr(RfSolver) solver = new_solver(setup);
    if (!solver)
        return mark;
    const RfTrajectory *trajectory = rf_solver_start(solver, orbit->events.start, 0, 1);
    const RfInterpolant *step = &trajectory->interpolant;
    const double end = (double)(rows->count - 1) * rows->time_step;
    g_autoptr(GArray) values = g_array_new(false, false, sizeof(double));
    g_array_append_vals(values, rows->values, (guint)rows->n_quantities);
    size_t count = 1, marked = 0;
    while (trajectory->time < end && rf_solver_step(solver)) {
        if (count > most_retraced_steps * rows_per_step)
            return mark;
        for (size_t k = 1; k <= rows_per_step; k++, count++) {
            const double time =
                fmin(step->begin + step->span * (double)k / (double)rows_per_step, end);
            for (size_t i = 0; i < rows->n_quantities; i++) {
                const double value =
                    i < setup->model->n_variables ? rf_interpolant_variable(step, i, time) : NAN;
                g_array_append_val(values, value);
            }
            marked += time <= (double)mark * rows->time_step;
        }
    }
    /* At rest, the even samples are as good. */
    if (trajectory->time < end)
        return mark;
    g_free(rows->values);
    rows->values = g_array_steal(values, NULL);
    rows->count = count;
    return marked;
}
