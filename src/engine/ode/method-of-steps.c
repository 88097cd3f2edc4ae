/* SPDX-License-Identifier: GPL-3.0-or-later */
/* After Bellen and Zennaro, Numerical Methods for Delay Differential Equations, chapters 4 and 7.
 * Steps end on the first breakpoints. One that is longer than a delay needs its own interpolant,
 * which is found by fixed-point iteration. */
#include "engine/ode/method-of-steps.h"

#include <gsl/gsl_sort.h>

/* The slope jumps at the start. Each delay carries that on, to a derivative one higher. */
#define BREAKPOINT_LEVELS 7
#define SAME_TIME 1e-12 /* relative */

/* A step passes over at most so many earlier ones, lest its stages miss a spike among them. */
#define MOST_STEPS_PASSED 4

/* Iterating pays only if the error allows a step of so many delays. Its first guess continues the
 * last step, which is sound for a few times that step's length. */
#define WORTH_ITERATING 5
#define MOST_EXTRAPOLATION 2
#define MOST_ITERATIONS 8

#define UNSCALED 4 /* a tangent vector within this factor of 1 is left alone */

static void add_breakpoint(RfDelays *delays, double time)
{
    for (size_t k = 0; k < delays->n_breakpoints; k++)
        if (fabs(delays->breakpoints[k] - time) <= SAME_TIME * time)
            return;
    if (delays->n_breakpoints < RF_MAX_BREAKPOINTS)
        delays->breakpoints[delays->n_breakpoints++] = time;
}

/* The sums of a few delays, with the fewest first, as those matter most. */
static void find_breakpoints(RfDelays *delays, size_t n_delays)
{
    delays->n_breakpoints = 0;
    add_breakpoint(delays, 0);
    for (size_t level = 0, first = 0; level < BREAKPOINT_LEVELS; level++) {
        const size_t end = delays->n_breakpoints;
        for (; first < end; first++)
            for (size_t j = 0; j < n_delays; j++)
                add_breakpoint(delays, delays->breakpoints[first] + delays->times[j]);
    }
    gsl_sort(delays->breakpoints, 1, delays->n_breakpoints);
}

void rf_steps_start(RfTrajectory *trajectory)
{
    const RfVectorField *field = trajectory->field;
    RfDelays *delays = trajectory->delays;
    if (isnan(rf_model_delays(field->system->model, trajectory->values, delays->times))) {
        trajectory->phase = RF_PHASE_ENDED;
        trajectory->cause = RF_ESCAPE_NOT_FINITE;
        memset(delays->times, 0, sizeof delays->times);
    }
    delays->shortest = INFINITY;
    for (size_t j = 0; j < field->n_delays; j++)
        delays->shortest =
            delays->times[j] > 0 ? fmin(delays->shortest, delays->times[j]) : delays->shortest;
    delays->iterations = 0;
    find_breakpoints(delays, field->n_delays);
    rf_solution_history_start(delays->history, &trajectory->interpolant, delays->times);
}

double rf_steps_choose(const RfTrajectory *trajectory, double wanted)
{
    const RfDelays *delays = trajectory->delays;
    const double time = trajectory->time;
    double step = wanted;
    if (step > delays->shortest)
        step = step < WORTH_ITERATING * delays->shortest
                   ? delays->shortest
                   : fmin(step,
                          fmax(MOST_EXTRAPOLATION * rf_solution_history_last_span(delays->history),
                               delays->shortest));
    for (size_t j = 0; j < trajectory->field->n_delays; j++)
        step = fmin(
            step, rf_solution_history_time_for_steps(delays->history, j, time, MOST_STEPS_PASSED));
    for (size_t k = delays->n_breakpoints;
         k-- > 0 && delays->breakpoints[k] > time * (1 + SAME_TIME);)
        step = fmin(step, delays->breakpoints[k] - time);
    return step;
}

/* Whether @attempt is the guess that it was made from, to within the tolerance. */
static bool has_converged(const RfTrajectory *trajectory, const RfInterpolant *attempt)
{
    const RfVectorField *field = trajectory->field;
    for (size_t i = 0; i < rf_field_growth(field, 0); i++)
        for (size_t half = 1; half <= 2; half++) {
            const double time = attempt->begin + attempt->span * (double)half / 2;
            const double value = rf_interpolant_component(attempt, i, time);
            const double guess =
                rf_solution_history_latest(trajectory->delays->history, i,
                                           i < field->n_variables ? attempt->signs[i] : 0, time);
            if (!(fabs(value - guess) <=
                  rf_trajectory_absolute_tolerance(trajectory, i) +
                      rf_trajectory_relative_tolerance(trajectory, i) * fabs(value)))
                return false;
        }
    return true;
}

RfIterationState rf_steps_iterate(RfTrajectory *trajectory, const RfInterpolant *attempt)
{
    RfDelays *delays = trajectory->delays;
    const bool is_done = attempt->span <= delays->shortest || has_converged(trajectory, attempt);
    if (!is_done && ++delays->iterations < MOST_ITERATIONS) {
        rf_solution_history_guess(delays->history, attempt);
        return RF_ITERATION_REPEAT;
    }
    delays->iterations = 0;
    rf_solution_history_drop_guess(delays->history);
    return is_done ? RF_ITERATION_DONE : RF_ITERATION_FAILED;
}

void rf_steps_accept(RfTrajectory *trajectory, double *next)
{
    const RfVectorField *field = trajectory->field;
    rf_solution_history_add(trajectory->delays->history, &trajectory->interpolant);
    /* Both ends of the step count, since the vector may be passing through 0 at one. */
    double norm = 0;
    for (size_t i = field->n_variables; i < rf_field_growth(field, 0); i++)
        norm = fmax(norm, fmax(fabs(trajectory->components[i]), fabs(next[i])));
    if (!isnormal(norm) || (norm < UNSCALED && norm * UNSCALED > 1))
        return;
    const int power = ilogb(norm);
    for (size_t i = field->n_variables; i < rf_field_growth(field, 0); i++)
        next[i] = ldexp(next[i], -power);
    next[rf_field_growth(field, 0)] += power;
}
