/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "analysis/attractors/classify/extinction.h"

#include "analysis/orbits/step-diagnosis.h"

#include <float.h>

/* Below this, a window's averages cannot tell a population from 0. */
#define NEXT_TO_NOTHING 1e-280

/* Changes in the logarithm of an invader. The first ends the trial early, since a random walk with
 * the opposite trend hardly ever gets so far. The second is the least that counts over a window. */
#define DECISIVE_GROWTH 200
#define LEAST_DECLINE 1

/* The power of time with which a species dies out, relative to its order, and the share of its peak
 * that it must be below. With a limit above 0 the power is smaller. A larger power belongs to the
 * early, exponential decay, which says nothing about the limit until the species is negligible. */
#define LEAST_POWER 0.85
#define MOST_POWER 1.3
#define SMALL_SHARE 0.5

/* A variable's peak, unless it has always been negligible compared with the others, as when 1 −
 * exp(−x) rounds it to 0 at the first step. */
static double usual_size(const RfOrbitStatistics *stats, size_t variable)
{
    const double *peaks = stats->species->peaks;
    double largest = 0;
    for (size_t i = 0; i < stats->system->n_variables; i++)
        largest = fmax(largest, peaks[i]);
    return peaks[variable] > RF_NEGLIGIBLE * largest ? peaks[variable] : largest;
}

/* Repeats the steps up to the one at which the variable became 0. */
static RfZero explain_zero(RfStepper *stepper, const RfOrbitStatistics *stats, size_t variable)
{
    const RfVanishing *vanishing = &stats->species->vanishings[variable];
    RfState states[2];
    size_t time = vanishing->age;
    rf_stepper_record(stepper, vanishing->state, time, states, 2);
    while (states[1][variable] != 0 && time + 1 < vanishing->age + vanishing->steps)
        rf_stepper_record(stepper, states[1], ++time, states, 2);
    const double *state = states[0];
    const RfZero zero = rf_diagnose_zero(stats->system, stats->values, state, time, variable);
    const bool is_sudden =
        time < RF_EXACT_STEPS && fabs(state[variable]) > RF_RARE * usual_size(stats, variable);
    return zero == RF_ZERO_CANCELLATION && is_sudden ? RF_ZERO_EXACT : zero;
}

RfLosses rf_extinction_find_losses(RfStepper *stepper, const RfOrbitStatistics *stats)
{
    RfLosses losses = {0};
    if (stats->species->vanished == 0)
        return losses;
    rf_stepper_bind(stepper, stats->values, stats->step);
    for (size_t i = 0; i < stats->system->n_variables; i++) {
        if (!rf_mask_has(stats->species->vanished, i))
            continue;
        const RfZero zero = explain_zero(stepper, stats, i);
        losses.all |= (RfMask)(zero != RF_ZERO_EXACT) << i;
        losses.underflowed |= (RfMask)(zero == RF_ZERO_UNDERFLOW) << i;
    }
    return losses;
}

/* The rate of invasion, by the power method: after each step the lost ones are scaled back. */
bool rf_extinction_would_decline(RfStepper *stepper, const RfOrbitStatistics *stats, RfMask lost)
{
    const RfRareSpecies *species = stats->species;
    const size_t n = stats->system->n_variables;
    RfState state, few;
    for (size_t i = 0; i < n; i++) {
        few[i] = RF_NEGLIGIBLE * usual_size(stats, i);
        state[i] = rf_mask_has(lost, i) ? few[i] : species->state[i];
    }
    rf_stepper_bind(stepper, stats->values, stats->step);
    double growth = 0;
    for (size_t k = 0; k < stats->window.steps && fabs(growth) < DECISIVE_GROWTH; k++) {
        rf_stepper_advance(stepper, state, species->age + k);
        double factor = 0;
        for (size_t i = 0; i < n; i++)
            if (rf_mask_has(lost, i))
                factor = fmax(factor, fabs(state[i]) / few[i]);
        for (size_t i = 0; i < n; i++)
            if (rf_mask_has(lost, i))
                state[i] = factor > 0 ? state[i] / factor : few[i];
        /* Below this factor, cancellation rounds them to 0 again. */
        growth += log(fmax(factor, DBL_EPSILON / RF_NEGLIGIBLE));
    }
    return growth < -LEAST_DECLINE;
}

bool rf_extinction_is_power_law(double power, double order, double share)
{
    return power > LEAST_POWER * order &&
           share < (power < MOST_POWER * order ? SMALL_SHARE : RF_NEGLIGIBLE);
}

static bool decays_with_memory(const RfOrbitStatistics *stats, size_t age, size_t variable)
{
    const RfAverages *window = &stats->window;
    const double early = rf_averages_rms(window, 0, variable);
    const double late = rf_averages_rms(window, 1, variable);
    const double quarter = (double)window->steps / 4;
    const double power =
        log(early / late) / log(((double)age - quarter) / ((double)age - 3 * quarter));
    return rf_extinction_is_power_law(
        power, stats->values[stats->system->model->variables[variable].order],
        late / stats->scale[variable]);
}

RfMask rf_extinction_find_dying(const RfOrbitStatistics *stats, size_t age)
{
    const RfRareSpecies *species = stats->species;
    RfMask dying = 0;
    for (size_t i = 0; i < stats->system->n_variables; i++) {
        bool dies = rf_averages_rms(&stats->window, 1, i) < NEXT_TO_NOTHING;
        if (!species)
            dies |= decays_with_memory(stats, age, i);
        else if (species->state[i] != 0)
            dies = rf_rare_species_is_falling(species, i);
        dying |= (RfMask)dies << i;
    }
    return dying;
}
