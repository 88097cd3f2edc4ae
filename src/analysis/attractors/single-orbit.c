/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "analysis/attractors/single-orbit.h"

#include "analysis/attractors/classify/periodic-points.h"
#include "analysis/attractors/step-error.h"
#include "analysis/attractors/survey.h"
#include "analysis/orbits/orbit.h"

#include <gsl/gsl_sort_double.h>
#include <gsl/gsl_vector_double.h>

/* The orbit runs together with perturbed copies, whose starts differ by this share. They fill one
 * vector, so they cost little. They improve the exponents of chaos and reveal a chaotic
 * transient. */
#define N_ORBITS 8
#define COPY_OFFSET 1e-9
/* Copies whose largest exponent differs by more than this may be on another attractor. */
#define SAME_EXPONENT 0.02

/* A multiplier this much smaller than the largest is lost in the product of the Jacobians. */
#define RESOLVED_RATIO 1e-8
#define CYCLE_EXPONENT_STEPS 2000 /* over which its exponent is then measured by QR */
/* On an invariant curve the largest exponent is 0, so its measured value shows the error. Exponents
 * within this multiple of it count as 0. */
#define ZERO_EXPONENT_FACTOR 1.5

/* An extended run has up to about this many steps in all. */
#define EXTENDED_STEPS ((size_t)3000000)

typedef struct {
    const RfScheme *scheme;
    RfAttractor *attractor;
    RfClassification results[N_ORBITS]; /* their pointers are no longer valid */
    bool confirmed;                     /* by Newton's method, which gave the stability */
    RfStability stability;
} Ensemble;

static void prepare(size_t orbit, double *values, double *start, void *data)
{
    /* One factor for all, so that an orbit on an axis or a diagonal stays there. */
    for (size_t i = 0; i < RF_MAX_VARIABLES; i++)
        start[i] *= 1 + COPY_OFFSET * (double)orbit;
}

static void receive(size_t orbit, const RfClassification *result, void *data)
{
    Ensemble *ensemble = data;
    ensemble->results[orbit] = *result;
    if (orbit > 0 || result->period == 0)
        return;
    RfAttractor *attractor = ensemble->attractor;
    attractor->points = rf_states_pack(result->points, result->period, attractor->n_variables);
    ensemble->confirmed = result->stability != NULL;
    if (result->stability)
        ensemble->stability = *result->stability;
}

static void sort_downwards(double *values, size_t count)
{
    if (count < 2)
        return;
    gsl_sort(values, 1, count);
    gsl_vector_reverse(&(gsl_vector){.size = count, .stride = 1, .data = values});
}

bool rf_single_orbit_cycle_exponents(const RfSetup *setup, const double *start, size_t steps,
                                     double *exponents, RfProgress *progress, GError **error)
{
    const size_t n = setup->model->n_variables;
    g_autoptr(RfLanes) lanes =
        rf_lanes_new(setup->kernel, (RfLanesOptions){.capacity = 1, .n_exponents = n}, error);
    if (!lanes)
        return false;
    rf_lanes_add(lanes, setup->values, start, 0);
    for (int pass = 0; pass < 2; pass++) {
        rf_lanes_reset_exponents(lanes, 0);
        rf_orbits_advance(lanes, steps, 0, progress);
    }
    rf_lanes_exponents(lanes, 0, exponents);
    sort_downwards(exponents, n);
    return rf_progress_check(progress, error);
}

/* The exponents of a confirmed cycle: from its multipliers, as far as rounding leaves them
 * exact. */
static bool take_multipliers(const RfSetup *setup, const Ensemble *ensemble, GError **error)
{
    RfAttractor *attractor = ensemble->attractor;
    const size_t n = attractor->n_variables, period = attractor->period;
    double exact[RF_MAX_VARIABLES] = {0};
    size_t n_resolved = 0;
    for (size_t i = 0; i < n; i++)
        exact[i] = rf_periodic_points_exponent(setup->scheme, &ensemble->stability, period, i);
    /* Those of conserved totals come last. */
    sort_downwards(exact, n);
    for (size_t i = 0; i < n; i++)
        n_resolved += period == 1 || (exact[i] - exact[0]) * period > log(RESOLVED_RATIO);
    g_assert(period > 0);
    const size_t steps = (CYCLE_EXPONENT_STEPS / period + 1) * period;
    if (n_resolved == n)
        memcpy(attractor->exponents, exact, sizeof exact);
    else if (rf_single_orbit_cycle_exponents(setup, attractor->points, steps, attractor->exponents,
                                             NULL, error))
        memcpy(attractor->exponents, exact, n_resolved * sizeof(double));
    else
        return false;
    if (isnan(attractor->exponents[0]))
        attractor->n_exponents = 0;
    if (!attractor->invadable)
        attractor->exponent = attractor->exponents[0];
    return true;
}

/* What turns an exponent into one per step. */
static double time_unit(const Ensemble *ensemble)
{
    return ensemble->scheme->is_adaptive ? ensemble->results[0].step : 1;
}

/* Whether a perturbed copy has left the chaos during the window. */
static bool is_chaotic_transient(const Ensemble *ensemble, RfDuration duration)
{
    for (size_t j = 1; j < N_ORBITS; j++) {
        const RfClassification *result = &ensemble->results[j];
        const bool ends = rf_attractor_kind_ends(result->kind);
        const size_t ended =
            ends && !ensemble->scheme->is_adaptive ? result->escape_at : result->age;
        /* One that ended early may have lain in another basin. */
        if ((ends || result->period > 0) && ended > duration.transient)
            return true;
    }
    return false;
}

/* Under chaos a rare species' logarithm takes a random walk, which may fall by chance. */
static bool is_chance_extinction(const Ensemble *ensemble)
{
    const RfClassification *first = &ensemble->results[0];
    for (const RfClassification *result = first + 1; result < first + N_ORBITS; result++)
        if (result->kind == RF_ATTRACTOR_CHAOS && (first->extinct & ~result->extinct) != 0 &&
            fabs(result->exponent - first->exponent) * time_unit(ensemble) < SAME_EXPONENT)
            return true;
    return false;
}

static void average_chaos(const Ensemble *ensemble, double *exponents)
{
    const size_t n = ensemble->attractor->n_variables;
    double sums[RF_MAX_VARIABLES] = {0};
    size_t count = 0;
    for (const RfClassification *result = ensemble->results; result < ensemble->results + N_ORBITS;
         result++) {
        if (result->kind != RF_ATTRACTOR_CHAOS ||
            fabs(result->exponent - ensemble->results[0].exponent) * time_unit(ensemble) >
                SAME_EXPONENT)
            continue;
        count++;
        for (size_t i = 0; i < n; i++)
            sums[i] += result->exponents[i];
    }
    for (size_t i = 0; i < n; i++)
        exponents[i] = sums[i] / (double)count;
}

/* Kaplan and Yorke's formula. Exponents smaller in magnitude than @zero count as 0. */
static double dimension(const double *exponents, size_t count, double zero)
{
    double sum = 0;
    for (size_t i = 0; i < count; i++) {
        const double exponent = fabs(exponents[i]) < zero ? 0 : exponents[i];
        if (sum + exponent < 0)
            return (double)i - sum / exponent;
        sum += exponent;
    }
    return (double)count;
}

/* The exponents and the dimension, from the averages over the last window. */
static void take_measured(const Ensemble *ensemble, bool autonomous)
{
    RfAttractor *attractor = ensemble->attractor;
    const RfClassification *result = &ensemble->results[0];
    double *exponents = attractor->exponents;
    memcpy(exponents, result->exponents, sizeof attractor->exponents);
    if (attractor->kind == RF_ATTRACTOR_CHAOS)
        average_chaos(ensemble, exponents);
    for (size_t i = 0; i < attractor->n_variables; i++)
        if (isnan(exponents[i])) {
            attractor->exponent =
                rf_attractor_kind_is_curve(attractor->kind) ? result->exponent : NAN;
            /* With memory, those before it still hold. */
            attractor->n_exponents = ensemble->scheme->has_memory ? i : 0;
            sort_downwards(exponents, attractor->n_exponents);
            if (attractor->n_exponents > 0)
                attractor->exponent = result->exponent;
            return;
        }

    const size_t n_own = attractor->invadable ? result->n_present : attractor->n_variables;
    sort_downwards(exponents, result->n_present);
    if (attractor->kind == RF_ATTRACTOR_CHAOS)
        attractor->dimension = dimension(exponents, result->n_present, 0);
    sort_downwards(exponents, n_own);
    if (!rf_attractor_kind_is_curve(attractor->kind))
        attractor->exponent = exponents[0];
    if (rf_attractor_kind_is_curve(attractor->kind) && autonomous)
        attractor->dimension =
            floor(dimension(exponents, n_own,
                            ZERO_EXPONENT_FACTOR * fabs(exponents[0]) +
                                1 / ((double)result->age * time_unit(ensemble))));
    sort_downwards(exponents, attractor->n_variables);
    if (attractor->kind == RF_ATTRACTOR_TORUS || attractor->kind == RF_ATTRACTOR_LIMIT_CYCLE)
        attractor->dimension =
            attractor->kind == RF_ATTRACTOR_TORUS ? fmax(attractor->dimension, 2) : 1;
}

/* With delays only the largest is known, which gives no dimension of chaos. */
static void take_largest(const Ensemble *ensemble)
{
    RfAttractor *attractor = ensemble->attractor;
    attractor->exponents[0] = attractor->exponent;
    if (attractor->kind == RF_ATTRACTOR_CHAOS)
        average_chaos(ensemble, attractor->exponents);
    attractor->exponent = attractor->exponents[0];
    attractor->n_exponents = !isnan(attractor->exponent);
    if (!isnan(attractor->period_time))
        attractor->dimension = 1;
}

static void copy_classification(const RfClassification *result, RfAttractor *attractor)
{
    attractor->kind = result->kind;
    attractor->reason = result->reason;
    attractor->period = result->period;
    attractor->age = result->age;
    attractor->spacing = result->step;
    attractor->period_time = result->period_time;
    attractor->period_uncertainty = result->period_uncertainty;
    attractor->negative_at = result->negative_at;
    attractor->local_error = result->local_error;
    attractor->is_artefact = result->is_artefact;
    attractor->is_neutral = result->is_neutral && result->kind == RF_ATTRACTOR_INVARIANT_CURVE;
    attractor->underflows = result->underflows;
    attractor->invadable = result->invadable && result->reason != RF_UNDECIDED_UNDERFLOW;
    attractor->unstable = result->unstable;
    attractor->extinct = result->extinct;
    memcpy(attractor->end, result->end, sizeof attractor->end);
    if (rf_attractor_kind_ends(result->kind))
        attractor->escape_at = result->escape_at;
}

static bool conclude(const RfSetup *setup, const Ensemble *ensemble, RfDuration duration,
                     GError **error)
{
    RfAttractor *attractor = ensemble->attractor;
    const RfClassification *result = &ensemble->results[0];
    copy_classification(result, attractor);
    if (result->escape_at != RF_NONE && setup->scheme->is_adaptive)
        attractor->end_time = result->end_time;
    const bool is_undecided = result->kind == RF_ATTRACTOR_UNDECIDED;
    if (result->escape_at != RF_NONE || result->kind == RF_ATTRACTOR_HETEROCLINIC ||
        (is_undecided && (isnan(result->exponent) || !rf_longer_run_may_decide(result->reason))))
        return true;

    if (!is_undecided &&
        ((result->period == 0 && duration.steps < RF_ATTRACTOR_LEAST_STEPS) ||
         (result->kind == RF_ATTRACTOR_CHAOS &&
          (is_chaotic_transient(ensemble, duration) || is_chance_extinction(ensemble))))) {
        attractor->kind = RF_ATTRACTOR_UNDECIDED;
        attractor->reason = RF_UNDECIDED_SHORT_RUN;
        attractor->period_time = NAN;
        attractor->extinct &= ~rf_state_support(setup->start, attractor->n_variables);
    }
    attractor->n_exponents = attractor->n_variables;
    attractor->exponent = result->exponent;
    if (result->period > 0)
        attractor->dimension = 0;
    if (setup->model->n_delays > 0) {
        take_largest(ensemble);
        return true;
    }
    if (ensemble->confirmed)
        return take_multipliers(setup, ensemble, error);
    take_measured(ensemble, rf_kernel_system(setup->kernel)->autonomous);
    /* The spectrum goes on with infinitely many zeros, which Kaplan and Yorke's sum would count. */
    if (result->period == 0 && rf_system_remembers(rf_kernel_system(setup->kernel), setup->values))
        attractor->dimension = NAN;
    return true;
}

static RfAttractor *classify(const RfSetup *resolved, RfSingleOrbitPlan plan, RfProgress *progress,
                             GError **error)
{
    g_autoptr(RfAttractor) attractor = rf_attractor_new(resolved->model->n_variables);
    Ensemble ensemble = {.scheme = resolved->scheme, .attractor = attractor};
    size_t long_retries = 0;
    while (plan.may_extend && plan.duration.steps << (long_retries + 2) <= EXTENDED_STEPS)
        long_retries++;
    const RfSurvey survey = {.n_orbits = N_ORBITS,
                             .duration = plan.duration,
                             .quiet = !plan.reports,
                             .retries = 1,
                             .retries_for_turns = long_retries,
                             .retries_for_saddles = long_retries,
                             .full_spectrum = true,
                             .prepare = prepare,
                             .receive = receive,
                             .data = &ensemble};
    if (!rf_survey_run(resolved, &survey, progress, error) ||
        !conclude(resolved, &ensemble, plan.duration, error))
        return NULL;
    return g_steal_pointer(&attractor);
}

bool rf_single_orbit_needs_extension(const RfAttractor *attractor, RfDuration duration)
{
    return attractor->kind == RF_ATTRACTOR_UNDECIDED && rf_step_resolves(attractor->local_error) &&
           duration.steps >= RF_ATTRACTOR_LEAST_STEPS &&
           (attractor->reason == RF_UNDECIDED_FEW_TURNS ||
            attractor->reason == RF_UNDECIDED_SADDLES);
}

RfAttractor *rf_single_orbit_classify(const RfSetup *resolved, RfSingleOrbitPlan plan,
                                      RfProgress *progress, GError **error)
{
    RfAttractor *attractor = classify(resolved, plan, progress, error);
    if (attractor && rf_attractor_kind_ends(attractor->kind) && resolved->scheme->error_order > 0)
        attractor->end_time =
            (double)attractor->escape_at * resolved->values[resolved->model->step];
    return attractor;
}
