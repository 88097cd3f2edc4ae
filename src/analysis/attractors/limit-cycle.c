/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "analysis/attractors/limit-cycle.h"

#include "analysis/attractors/closed-orbit.h"
#include "analysis/attractors/single-orbit.h"
#include "analysis/attractors/step-error.h"
#include "analysis/attractors/survey.h"
#include "analysis/numerics/pivoted-lu.h"

/* The step error that leaves a period with six digits. */
#define FINE_ERROR 1e-2
#define MOST_STEPS_A_TURN 2e6 /* limits the cost */
#define MORE_WINDOWS 3        /* for the finer run, if it is undecided */
#define SAME_PERIOD 0.05      /* a period that differs by a larger share belongs to another cycle */
/* The most that rk4 itself shrinks areas in a turn, as a multiple of the step error. */
#define METHOD_DAMPING 1e-2

static void receive(size_t orbit, const RfClassification *result, void *data)
{
    *(RfClassification *)data = *result;
}

/* @setup starts on the cycle, with the step at which that was found. */
static bool refine_period(RfSetup setup, RfAttractor *attractor, RfProgress *progress,
                          GError **error)
{
    double *step = &setup.values[setup.model->step];
    const double wanted = fmax(rf_step_refine(rf_kernel_system(setup.kernel), setup.values,
                                              attractor->local_error, FINE_ERROR),
                               attractor->period_time / MOST_STEPS_A_TURN);
    if (wanted >= *step)
        return true;
    *step = wanted;

    RfClassification result;
    const size_t steps = MAX((size_t)(attractor->period_time / wanted), RF_ATTRACTOR_LEAST_STEPS);
    const RfSurvey survey = {.n_orbits = 1,
                             .duration = {steps / 2, steps},
                             .retries = MORE_WINDOWS,
                             .quiet = true,
                             .receive = receive,
                             .data = &result};
    if (!rf_survey_run(&setup, &survey, progress, error))
        return false;
    const bool is_same = fabs(result.period_time / attractor->period_time - 1) < SAME_PERIOD;
    const bool tells = !isnan(result.period_time) || (result.kind == RF_ATTRACTOR_UNDECIDED &&
                                                      result.reason == RF_UNDECIDED_FEW_TURNS);
    /* The method's error turns an attracting homoclinic loop into a cycle, whose period grows as
     * the step shrinks. */
    attractor->is_artefact = tells && !is_same && !attractor->is_neutral;
    if (is_same && result.period_uncertainty < attractor->period_uncertainty) {
        attractor->period_time = result.period_time;
        attractor->period_uncertainty = result.period_uncertainty;
    }
    return true;
}

/* With a step that divides the period. The exponents are given for @given_step. */
static bool measure_exponents(RfSetup setup, double given_step, RfAttractor *attractor,
                              RfProgress *progress, GError **error)
{
    const size_t n = attractor->n_variables;
    double *step = &setup.values[setup.model->step];
    const double steps = ceil(attractor->period_time / *step);
    if (attractor->underflows || steps > MOST_STEPS_A_TURN || (attractor->n_exponents > 0 && n > 2))
        return true;
    *step = attractor->period_time / steps;

    RfState exponents;
    if (!rf_single_orbit_cycle_exponents(&setup, attractor->end, (size_t)steps, exponents, progress,
                                         error))
        return false;
    if (!rf_all_finite(exponents, n))
        return true;
    /* In the plane, a periodic orbit along which areas are preserved does not attract. */
    if (n == 2)
        attractor->is_neutral =
            fabs(exponents[0] + exponents[1]) * steps < METHOD_DAMPING * attractor->local_error;
    if (attractor->n_exponents > 0)
        return true;
    /* The exponent along the flow is 0, so its measured value is only error. */
    size_t along = 0;
    for (size_t i = 0; i < n; i++)
        along = fabs(exponents[i]) < fabs(exponents[along]) ? i : along;
    for (size_t i = 0; i < n; i++)
        attractor->exponents[i] = i == along ? 0 : exponents[i] * given_step / *step;
    attractor->n_exponents = n;
    return true;
}

bool rf_limit_cycle_refine(const RfSetup *resolved, RfAttractor *attractor, RfProgress *progress,
                           GError **error)
{
    if (resolved->scheme->is_adaptive)
        return rf_closed_orbit_refine(resolved, attractor, error);
    RfSetup setup = *resolved;
    const size_t step = setup.model->step;
    if (!isnan(attractor->finer_step))
        setup.values[step] = attractor->finer_step;
    memcpy(setup.start, attractor->end, sizeof setup.start);
    if (!measure_exponents(setup, resolved->values[step], attractor, progress, error))
        return false;
    if (isnan(attractor->dimension))
        attractor->dimension = attractor->is_neutral ? 2 : 1;
    /* Neighbouring closed orbits separate linearly, which a finite run mistakes for exponents. */
    if (attractor->is_neutral && attractor->n_variables == 2)
        attractor->exponents[0] = attractor->exponents[1] = 0;
    /* In a family of closed orbits, the exact solution stays on the one through the start. */
    if (attractor->is_neutral)
        memcpy(setup.start, resolved->start, sizeof setup.start);
    return refine_period(setup, attractor, progress, error);
}
