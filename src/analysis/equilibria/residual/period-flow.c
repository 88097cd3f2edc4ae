/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Under ode, by Prince and Dormand's method of order 8 from GSL. */
#include "analysis/equilibria/residual/period-flow.h"

#include "engine/kernel.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_odeiv2.h>
#include <math.h>

#define MOST_STEPS                                                                                 \
    4000 /* in a period, beyond its substeps: a search must not linger on a stiff seed */
#define FIRST_STEP 0.25 /* of a substep */

static int rates(double time, const double *components, double *slopes, void *substep)
{
    rf_evaluator_run(substep, components, time, slopes);
    return GSL_SUCCESS;
}

static bool is_bounded(const double *state, size_t n)
{
    for (size_t i = 0; i < n; i++)
        if (!(fabs(state[i]) <= RF_ESCAPE_BOUND))
            return false;
    return true;
}

static bool integrate(const RfSystem *system, RfEvaluator *substep, RfSubsteps span, size_t size,
                      const double *floors, double *components)
{
    const gsl_odeiv2_system equation = {rates, NULL, size, substep};
    gsl_odeiv2_step *method = gsl_odeiv2_step_alloc(gsl_odeiv2_step_rk8pd, size);
    gsl_odeiv2_control *control = gsl_odeiv2_control_scaled_new(
        RF_PERIOD_FLOW_TOLERANCE, RF_PERIOD_FLOW_TOLERANCE, 1, 1, floors, size);
    gsl_odeiv2_evolve *evolve = gsl_odeiv2_evolve_alloc(size);
    const double end = (double)span.end;
    double time = (double)span.first, step = FIRST_STEP;
    const size_t most_steps = MOST_STEPS * (span.end - span.first) / system->n_substeps;
    bool goes_on = true;
    for (size_t left = most_steps + span.end - span.first; time < end && goes_on; left--) {
        /* A longer step could pass over a pulse. */
        step = fmin(step, 1);
        goes_on = left > 0 &&
                  gsl_odeiv2_evolve_apply(evolve, control, method, &equation, &time, end, &step,
                                          components) == GSL_SUCCESS &&
                  is_bounded(components, system->n_variables);
    }
    gsl_odeiv2_evolve_free(evolve);
    gsl_odeiv2_control_free(control);
    gsl_odeiv2_step_free(method);
    return goes_on;
}

void rf_period_flow(const RfSystem *system, RfEvaluator *substep, RfSubsteps span, size_t size,
                    const double *floors, double *components)
{
    const bool is_flow = system->base->scheme->is_adaptive;
    for (size_t k = span.first; !is_flow && k < span.end; k++)
        rf_evaluator_run(substep, components, (double)k, components);
    const bool has_ended = is_flow && !integrate(system, substep, span, size, floors, components);
    for (size_t i = 0; has_ended && i < size; i++)
        components[i] = NAN;
}
