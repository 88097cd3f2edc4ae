/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "analysis/attractors/classify/classify.h"

#include "analysis/attractors/classify/chaos-and-curves.h"
#include "analysis/attractors/classify/simplex.h"
#include "analysis/attractors/step-error.h"
#include "analysis/orbits/step-diagnosis.h"
#include "engine/local-error.h"

/* Troughs that have deepened this often may be on their way to a heteroclinic cycle. */
#define DEEPENING_TROUGHS 2
/* In the last steps before a true blow-up, any sign may change. */
#define BLOW_UP_STEPS 16

struct RfClassifier {
    bool wants_spectrum;
    RfCycleWorkspace workspace;
    RfSimplex simplex;
};

RfClassifier *rf_classifier_new(const RfSetup *setup, bool wants_spectrum, GError **error)
{
    const RfSystem *system = rf_kernel_system(setup->kernel);
    RfRefiner *refiner = system->autonomous ? rf_refiner_new(setup, error) : NULL;
    if (system->autonomous && !refiner)
        return NULL;
    RfStepper *stepper = rf_stepper_new(setup->kernel);
    rf_stepper_bind(stepper, setup->values, rf_step_size(system, setup->values));
    RfClassifier *classifier = g_new(RfClassifier, 1);
    *classifier = (RfClassifier){
        wants_spectrum,
        {refiner, stepper, g_new(RfState, (size_t)2 * RF_ATTRACTOR_MAX_PERIOD)},
        rf_system_has_history(system) ? (RfSimplex){0} : rf_simplex_find(system, stepper)};
    return classifier;
}

void rf_classifier_free(RfClassifier *classifier)
{
    g_clear_pointer(&classifier->workspace.refiner, rf_refiner_free);
    rf_stepper_free(classifier->workspace.stepper);
    g_free(classifier->workspace.states);
    g_free(classifier);
}

RfRefiner *rf_classifier_refiner(RfClassifier *classifier)
{
    return classifier->workspace.refiner;
}

static RfMask absent_all_along(const RfOrbitStatistics *stats, const RfClassification *result)
{
    const size_t n = stats->system->n_variables;
    return rf_mask_first(n) & ~rf_state_support(stats->start, n) &
           ~rf_state_support(result->end, n) & ~stats->species->vanished;
}

/* Makes the orbit undecided if rounding has taken it out of the simplex. */
static bool reject_if_left_simplex(const RfClassifier *classifier, const RfOrbitStatistics *stats,
                                   RfClassification *result)
{
    const bool is_lost = result->escape_at != RF_NONE || result->negative_at != RF_NONE;
    if (classifier->simplex.count > 0)
        rf_stepper_bind(classifier->workspace.stepper, stats->values, stats->step);
    if (!rf_simplex_left_by_rounding(&classifier->simplex, classifier->workspace.stepper,
                                     stats->start, is_lost ? NULL : result->end, result->age))
        return false;
    result->kind = RF_ATTRACTOR_UNDECIDED;
    result->reason = RF_UNDECIDED_UNDERFLOW;
    result->period = 0;
    result->negative_at = RF_NONE;
    result->exponent = result->period_time = NAN;
    result->unstable = result->is_artefact = false;
    result->extinct = 0;
    for (size_t i = 0; i < RF_MAX_VARIABLES; i++)
        result->means[i] = NAN;
    return true;
}

/* The last part of every classification. Until here, any variable that tends to 0 counts as
 * extinct. */
static void conclude(const RfClassifier *classifier, const RfOrbitStatistics *stats,
                     RfLocalErrors errors, RfClassification *result)
{
    const RfRareSpecies *species = stats->species;
    if (reject_if_left_simplex(classifier, stats, result))
        return;
    result->local_error = rf_step_error(stats->system->scheme, errors, result->is_artefact);
    if (species && result->kind == RF_ATTRACTOR_UNDECIDED)
        result->extinct = absent_all_along(stats, result);
    result->underflows |= species && (species->underflowed & ~result->extinct) != 0;
    result->extinct &= stats->populations;
    result->is_resumable = species && species->vanished == 0 && species->n_rests == 0 &&
                           rf_step_resolves(result->local_error);
}

static bool find_heteroclinic(const RfOrbitStatistics *stats, RfClassification *result)
{
    const RfRareSpecies *species = stats->species;
    RfMask dying;
    if (species->depth_lost || species->vanished != 0 ||
        !rf_troughs_are_heteroclinic(species->troughs, stats->system->n_variables, species->n_rests,
                                     &dying))
        return false;
    result->kind = RF_ATTRACTOR_HETEROCLINIC;
    result->extinct = dying | absent_all_along(stats, result);
    /* Averages over time do not converge there. */
    result->exponent = NAN;
    for (size_t i = 0; i < RF_MAX_VARIABLES; i++)
        result->exponents[i] = result->means[i] = NAN;
    return true;
}

/* Convergence to the origin, where Newton's method fails if the equations hold a ratio of
 * populations. */
static bool find_collapse(const RfClassifier *classifier, const RfOrbitStatistics *stats,
                          RfClassification *result)
{
    static const RfState origin = {0};
    const size_t n = stats->system->n_variables;
    if (classifier->wants_spectrum ||
        !rf_rare_species_all_decline(stats->species, n, &result->exponent))
        return false;
    result->kind = RF_ATTRACTOR_FIXED_POINT;
    result->period = 1;
    result->points = &origin;
    result->extinct = rf_mask_first(n);
    for (size_t i = 0; i < n; i++)
        result->means[i] = result->sizes[i] = 0;
    return true;
}

void rf_classify_transient(RfClassifier *classifier, const RfOrbitStatistics *stats,
                           RfClassification *result)
{
    if (rf_system_has_history(stats->system))
        return;
    if (!(stats->system->autonomous &&
          rf_periodic_points_by_newton(&classifier->workspace, stats, NULL, result)) &&
        !find_collapse(classifier, stats, result))
        find_heteroclinic(stats, result);
    conclude(classifier, stats, (RfLocalErrors){stats->local_error, 0}, result);
}

static void take_measurements(const RfOrbitStatistics *stats, RfClassification *result)
{
    const RfAverages *window = &stats->window;
    memcpy(result->exponents, window->exponents, sizeof result->exponents);
    result->n_present = window->n_present;
    result->exponent = window->exponents[0];
    result->extinct = rf_extinction_find_dying(stats, result->age);
    for (size_t i = 0; i < stats->system->n_variables; i++) {
        result->means[i] =
            rf_mask_has(result->extinct, i) ? 0 : (window->means[0][i] + window->means[1][i]) / 2;
        result->sizes[i] = fmax(rf_averages_rms(window, 0, i), rf_averages_rms(window, 1, i));
        if (i >= window->n_present && window->exponents[i] * window->steps > RF_FLAT_GROWTH)
            result->invadable = true;
    }
}

/* A species that the arithmetic has set to 0 has died out only if it could not come back. */
static bool losses_are_final(RfClassifier *classifier, const RfOrbitStatistics *stats,
                             RfClassification *result)
{
    const RfMask lost =
        rf_extinction_find_losses(classifier->workspace.stepper, stats).all & result->extinct;
    if (!stats->species->depth_lost &&
        (lost == 0 || rf_extinction_would_decline(classifier->workspace.stepper, stats, lost)))
        return true;
    result->reason = RF_UNDECIDED_UNDERFLOW;
    return false;
}

/* Whether the window's averages describe the whole orbit, rare species included. */
static bool has_valid_averages(const RfOrbitStatistics *stats, RfClassification *result)
{
    const RfRareSpecies *species = stats->species;
    bool valid = !species->interrupted, deepens = false;
    for (size_t i = 0; i < stats->system->n_variables; i++) {
        valid &= rf_mask_has(result->extinct, i) || !rf_rare_species_is_hidden(species, i);
        deepens |= species->troughs[i].n_deeper > DEEPENING_TROUGHS;
    }
    if (!valid || deepens)
        result->reason = RF_UNDECIDED_SADDLES;
    return valid;
}

static void classify(RfClassifier *classifier, const RfOrbitStatistics *stats,
                     RfClassification *result)
{
    const RfAverages *window = &stats->window;
    const bool is_long = window->steps >= RF_LEAST_WINDOW;
    if (stats->system->autonomous && rf_periodic_points_by_newton(&classifier->workspace, stats,
                                                                  is_long ? window : NULL, result))
        return;
    if (find_heteroclinic(stats, result) || !is_long ||
        !losses_are_final(classifier, stats, result))
        return;
    const bool valid = has_valid_averages(stats, result);
    if (!valid || !rf_periodic_points_by_repetition(&classifier->workspace, stats, result))
        rf_classify_aperiodic(classifier->workspace.refiner, stats, valid, result);
    if (!valid && result->kind == RF_ATTRACTOR_UNDECIDED)
        result->exponent = NAN;
}

/* The largest local error in the window, relative to its variable's amplitude. */
static double error_in_oscillation(const RfOrbitStatistics *stats, const RfClassification *result)
{
    const RfAverages *window = &stats->window;
    const double least =
        !rf_system_has_history(stats->system) && result->kind != RF_ATTRACTOR_UNDECIDED
            ? 0
            : RF_LEAST_AMPLITUDE;
    double largest = 0;
    for (size_t i = 0; i < stats->system->n_variables; i++) {
        const double size = rf_averages_rms(window, 1, i);
        const double spread = sqrt(fmax(window->variances[0][i], window->variances[1][i]));
        if (!rf_mask_has(result->extinct, i) && spread > RF_NEGLIGIBLE * size)
            largest = fmax(largest, window->local_errors[i] / fmax(spread / size, least));
    }
    return largest;
}

void rf_classify_window(RfClassifier *classifier, const RfOrbitStatistics *stats,
                        RfClassification *result)
{
    take_measurements(stats, result);
    if (!rf_system_has_history(stats->system))
        classify(classifier, stats, result);
    /* With a history only the means are reported, and early errors do not affect them. */
    RfLocalErrors errors = {!rf_system_has_history(stats->system) ? stats->local_error : 0, 0};
    if (result->kind != RF_ATTRACTOR_FIXED_POINT)
        errors.in_oscillation = error_in_oscillation(stats, result);
    conclude(classifier, stats, errors, result);
}

/* Whether the orbit stopped only because a population had underflowed. */
static bool stopped_by_underflow(RfClassifier *classifier, const RfOrbitStatistics *stats,
                                 RfEnding ending)
{
    if (!stats->species)
        return false;
    const RfLosses losses = rf_extinction_find_losses(classifier->workspace.stepper, stats);
    /* One that was 0 at the last inspection, and not lost, got there by the equations. */
    if (ending == RF_ENDING_AT_ZERO)
        return losses.all != 0 || stats->species->vanished == 0;
    return (losses.underflowed & stats->populations) != 0;
}

/* The exact solution keeps its signs, so an escape after a change of sign is due to the method. */
static bool escapes_by_sign(const RfOrbitStatistics *stats, const RfClassification *result)
{
    return rf_local_error_applies(stats->system) && result->negative_at > 0 &&
           result->negative_at < result->escape_at &&
           result->escape_at - result->negative_at > BLOW_UP_STEPS &&
           rf_local_error_keeps_signs(stats->system);
}

void rf_classify_escape(RfClassifier *classifier, const RfOrbitStatistics *stats,
                        const RfLanes *lanes, size_t lane, RfClassification *result)
{
    const double *last = rf_lanes_escape(lanes, lane)->before;
    const RfEnding ending =
        rf_diagnose_ending(stats->system, stats->values, stats->start, lanes, lane);
    const bool undefined = ending != RF_ENDING_ESCAPE;
    result->end_time = rf_lanes_escape(lanes, lane)->time;
    result->kind = undefined ? RF_ATTRACTOR_UNDEFINED : RF_ATTRACTOR_ESCAPE;
    if (ending == RF_ENDING_STALLED) {
        result->kind = RF_ATTRACTOR_UNDECIDED;
        result->reason = RF_UNDECIDED_STALLED;
    } else if (stopped_by_underflow(classifier, stats, ending)) {
        result->kind = RF_ATTRACTOR_UNDECIDED;
        result->reason = RF_UNDECIDED_UNDERFLOW;
    } else if (undefined) {
        result->extinct = rf_diagnose_reaching_zero(stats->system, stats->values, stats->start,
                                                    last, rf_lanes_escape_at(lanes, lane) - 1);
    } else {
        result->is_artefact = escapes_by_sign(stats, result);
    }
    conclude(classifier, stats, (RfLocalErrors){stats->local_error, 0}, result);
}
