/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "analysis/attractors/forced-response.h"

#include "analysis/period-map.h"

#define STEPS_A_PERIOD 8 /* a period tells about as much as so many steps of a fixed length */

bool rf_forced_response_applies(const RfSetup *setup)
{
    return rf_setup_is_forced(setup) && setup->scheme->is_continuous && !setup->feedback.enabled &&
           !rf_system_has_history(rf_kernel_system(setup->kernel));
}

static size_t in_periods(size_t steps)
{
    return MAX(steps / STEPS_A_PERIOD, MIN(steps, RF_ATTRACTOR_LEAST_STEPS));
}

RfDuration rf_forced_response_duration(RfDuration steps)
{
    return (RfDuration){(steps.transient + STEPS_A_PERIOD - 1) / STEPS_A_PERIOD,
                        in_periods(steps.steps)};
}

double rf_forced_response_rate(const RfSetup *setup, const double *values)
{
    return (setup->scheme->is_adaptive ? 1 : values[setup->model->step]) /
           rf_forcing_period(setup->model, values);
}

/* The section lacks the direction of time, along which the exponent is 0. */
void rf_forced_response_restate(const RfSetup *setup, RfAttractor *section)
{
    const double rate = rf_forced_response_rate(setup, setup->values);
    for (size_t i = 0; i < section->n_exponents; i++)
        section->exponents[i] *= rate;
    section->exponent *= rate;
    if (section->typical)
        rf_forced_response_restate(setup, section->typical);
    section->forcing_periods = section->period;
    section->is_of_section = true;
    if (section->period > 0 && section->extinct == rf_mask_first(section->n_variables))
        return;

    section->dimension += 1;
    if (section->period > 0) {
        section->kind =
            setup->scheme->is_adaptive ? RF_ATTRACTOR_LIMIT_CYCLE : RF_ATTRACTOR_INVARIANT_CURVE;
        section->period_time =
            (double)section->period * rf_forcing_period(setup->model, setup->values);
        section->period_uncertainty = 0;
        section->period = 0;
    } else if (section->kind == RF_ATTRACTOR_INVARIANT_CURVE && setup->scheme->is_adaptive) {
        section->kind = RF_ATTRACTOR_TORUS;
    }
}
