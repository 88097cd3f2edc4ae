/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "analysis/attractors/classify/classify-history.h"

#include "analysis/attractors/classify/classify-delayed.h"
#include "analysis/attractors/classify/classify-fractional.h"
#include "analysis/attractors/step-error.h"
#include "analysis/equilibria/residual/angular-variables.h"
#include "engine/local-error.h"

static void check_step(const RfSystem *system, const RfDecimatedHistory *history,
                       RfClassification *result)
{
    if (!rf_local_error_applies(system))
        return;
    RfLocalErrors errors = {history->local_error, 0};
    size_t n_moving = 0;
    for (size_t i = 0; i < history->n_variables; i++) {
        const double width = rf_range_width(history->octaves[2][i]) / history->scale[i];
        n_moving += width > 0;
        if (result->kind != RF_ATTRACTOR_FIXED_POINT)
            errors.in_oscillation =
                fmax(errors.in_oscillation,
                     history->late_errors[i] / fmax(width / 2, RF_LEAST_AMPLITUDE));
    }
    /* On a line an autonomous solution is monotone, and in the plane it has no chaos. */
    result->is_artefact |= result->kind == RF_ATTRACTOR_CYCLE ||
                           (system->autonomous && system->model->n_delays == 0 &&
                            ((result->kind == RF_ATTRACTOR_CHAOS && n_moving < 3) ||
                             (result->kind == RF_ATTRACTOR_INVARIANT_CURVE && n_moving < 2)));
    result->local_error = rf_step_error(system->scheme, errors, result->is_artefact);
}

static void take_exponents(const RfSystem *system, const RfDecimatedHistory *history,
                           RfClassification *result)
{
    memcpy(result->exponents, history->exponents, history->n_variables * sizeof(double));
    result->n_present = history->n_present;
    const bool converges = result->period > 0 && !result->unstable && history->n_present > 0 &&
                           rf_system_remembers(system, result->values);
    const bool is_entrained = !system->autonomous && !system->scheme->has_memory;
    if (converges || (rf_attractor_kind_is_curve(result->kind) && !is_entrained))
        result->exponent = 0;
    else if (isnan(result->exponent))
        result->exponent = history->exponents[0];
    for (size_t i = history->n_present;
         i < history->n_variables && result->kind != RF_ATTRACTOR_FIXED_POINT; i++)
        result->invadable |= history->exponents[i] * (double)history->length > RF_POWER_GROWTH;
}

RfClassification rf_classify_history(const RfSystem *system, RfRefiner *refiner,
                                     const RfFractionalOrbit *orbit)
{
    RfDecimatedHistory *history = orbit->history;
    RfClassification result = rf_classification_unknown();
    result.values = orbit->values;
    result.start = orbit->start;
    result.step = history->spacing;
    result.end_time = history->end_time;
    result.age = history->age;
    result.negative_at = history->negative_at;
    result.escape_at = history->escape_at;
    result.tail = history->states;
    result.tail_length = history->length;
    memcpy(result.end, history->states[history->length - 1], sizeof result.end);
    if (history->ending == RF_ENDING_STALLED) {
        result.reason = RF_UNDECIDED_STALLED;
    } else if (history->escape_at != RF_NONE) {
        result.kind =
            history->ending == RF_ENDING_ESCAPE ? RF_ATTRACTOR_ESCAPE : RF_ATTRACTOR_UNDEFINED;
    } else {
        const bool is_algebraic =
            system->model->n_delays == 0 || rf_system_remembers(system, orbit->values);
        (is_algebraic ? rf_classify_fractional : rf_classify_delayed)(system, refiner, history,
                                                                      &result);
        take_exponents(system, history, &result);
    }
    result.extinct |= history->reaching_zero;
    result.extinct &= rf_populations(system->model, &(RfAngles){0});
    if (result.kind == RF_ATTRACTOR_UNDECIDED)
        result.extinct &= ~rf_state_support(orbit->start, history->n_variables);
    check_step(system, history, &result);
    return result;
}
