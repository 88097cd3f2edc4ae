/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "analysis/attractors/classify/periodic-points.h"

#include "engine/local-error.h"

/* Distances are relative to each variable's size. */
#define CLOSE_RETURN 1e-6 /* is worth a Newton iteration without other evidence */
#define ROUNDING 1e-13    /* a return this close differs only by rounding */
#define ON_THE_CYCLE 1e-9 /* states this close are the same point of a cycle */
#define LINEAR_RANGE 1e-3 /* within which a sink's linearisation is trusted */
/* Within this range it is trusted if the observed contraction, divided by the predicted one, lies
 * between the two ratios. */
#define WIDE_LINEAR_RANGE 0.1
#define LEAST_RATE_RATIO 0.5
#define MOST_RATE_RATIO 3

#define STRONG_CONTRACTION (-10) /* a growth over the window that needs no such comparison */
#define CHEAP_PERIOD 64          /* up to which Newton's method is tried on weak evidence */
#define SAME_MOMENTS 0.01        /* of a cycle and a window, as a share of the standard deviation */

G_STATIC_ASSERT(RF_ATTRACTOR_MAX_PERIOD <= RF_MAX_REFINED_PERIOD);

double rf_periodic_points_exponent(const RfScheme *scheme, const RfStability *stability,
                                   size_t period, size_t index)
{
    const RfComplex multiplier = stability->eigenvalues[index];
    return scheme->is_map ? log(hypot(multiplier.re, multiplier.im)) / (double)period
                          : multiplier.re;
}

static void average(const RfState *points, size_t period, size_t n, double *means, double *sizes)
{
    for (size_t i = 0; i < n; i++) {
        double sum = 0, squares = 0;
        for (size_t k = 0; k < period; k++) {
            sum += points[k][i];
            squares += points[k][i] * points[k][i];
        }
        means[i] = sum / (double)period;
        sizes[i] = sqrt(squares / (double)period);
    }
}

static void set_cycle(RfClassification *result, const RfState *points, size_t period, size_t n)
{
    result->kind = period == 1 ? RF_ATTRACTOR_FIXED_POINT : RF_ATTRACTOR_CYCLE;
    result->period = period;
    result->points = points;
    average(points, period, n, result->means, result->sizes);
}

RfStability rf_periodic_points_stability(RfRefiner *refiner, const RfCycle *cycle, RfMask present,
                                         size_t n_variables)
{
    for (size_t k = 0; k < cycle->period; k++)
        present |= rf_state_support(cycle->states[k], n_variables);
    if (cycle->stability.type == RF_POINT_SINK || present == 0 ||
        present == rf_mask_first(n_variables))
        return cycle->stability;
    return rf_refiner_stability_within(refiner, present);
}

/* Whether the orbit tends to a sink with this @exponent, from which it is @gap away. */
static bool captures(double gap, double exponent, size_t period, const RfAverages *window)
{
    /* Terms of second order must not outweigh the contraction. */
    if (gap < fmax(ON_THE_CYCLE, LINEAR_RANGE * -expm1(exponent * (double)period)))
        return true;
    if (!window || !(window->growth < -RF_FLAT_GROWTH))
        return false;
    if (window->growth < STRONG_CONTRACTION && gap < LINEAR_RANGE)
        return true;
    const double rate_ratio = window->growth / (exponent * (double)window->steps);
    return gap < WIDE_LINEAR_RANGE && rate_ratio > LEAST_RATE_RATIO && rate_ratio < MOST_RATE_RATIO;
}

static bool try_cycle(RfCycleWorkspace *work, const double *guess, size_t period,
                      const RfOrbitStatistics *stats, const RfAverages *window,
                      RfClassification *result)
{
    const size_t n = stats->system->n_variables;
    const RfCycle *cycle =
        rf_refiner_confirm(work->refiner, guess, stats->system->scheme->is_map ? period : 1);
    if (!cycle || (cycle->period >= RF_FLOW_STEPS && rf_local_error_applies(stats->system)))
        return false;
    RfState means, sizes, scale;
    average(cycle->states, cycle->period, n, means, sizes);
    RfMask present = rf_state_support(result->end, n);
    if (cycle->stability.type != RF_POINT_SINK)
        present |= rf_extinction_find_losses(work->stepper, stats).all;
    const RfStability in_face = rf_periodic_points_stability(work->refiner, cycle, present, n);
    if (in_face.type != RF_POINT_SINK)
        return false;

    for (size_t i = 0; i < n; i++)
        scale[i] = sizes[i] > 0 ? sizes[i] : stats->scale[i];
    const double exponent =
        rf_periodic_points_exponent(stats->system->scheme, &in_face, cycle->period, 0) *
        rf_orbit_time_unit(stats);
    const RfMetric metric = {n, scale, &stats->angles};
    const double gap = rf_metric_distance(&metric, result->end, cycle->states[0]);
    if (!captures(gap, exponent, cycle->period, window))
        return false;

    set_cycle(result, cycle->states, cycle->period, n);
    result->stability = &cycle->stability;
    result->exponent = exponent;
    result->invadable = cycle->stability.type == RF_POINT_SADDLE;
    result->is_artefact =
        rf_local_error_applies(stats->system) && in_face.equation_type != RF_POINT_SINK;
    result->extinct = rf_mask_first(n) & ~rf_state_support(sizes, n);
    return true;
}

bool rf_periodic_points_by_newton(RfCycleWorkspace *work, const RfOrbitStatistics *stats,
                                  const RfAverages *window, RfClassification *result)
{
    const RfReturn closest = stats->closest;
    const bool contracts = window && window->growth < -RF_FLAT_GROWTH;
    const bool returns = closest.distance < CLOSE_RETURN;
    if (!returns && !contracts)
        return false;
    rf_refiner_bind(work->refiner, stats->values);

    /* Newton's method costs as many steps as the period, so the short guesses go first. The closest
     * return of a spiral is at a multiple of the period. */
    const size_t first = stats->first_return;
    const bool first_is_cheap = first > 0 && first <= CHEAP_PERIOD;
    if (contracts && try_cycle(work, window->means[1], 1, stats, window, result))
        return true;
    if (first_is_cheap && try_cycle(work, result->end, first, stats, window, result))
        return true;
    const bool is_worth_it = closest.distance < ON_THE_CYCLE ||
                             (contracts && (returns || closest.steps <= CHEAP_PERIOD));
    return is_worth_it && closest.steps > 0 && !(first_is_cheap && closest.steps == first) &&
           try_cycle(work, result->end, closest.steps, stats, window, result);
}

/* Records twice @most steps from the end of the orbit, and returns their least period, or 0. */
static size_t record_period(RfCycleWorkspace *work, const RfOrbitStatistics *stats,
                            const RfClassification *result, size_t most)
{
    rf_stepper_bind(work->stepper, stats->values, stats->step);
    rf_stepper_record(work->stepper, result->end, result->age, work->states, 2 * most);
    const RfMetric metric = {stats->system->n_variables, stats->scale, &stats->angles};
    const RfRecordedOrbit orbit = {work->states, 2 * most, metric, .n_compared = 2 * most};
    return rf_recurrence_least_period(&orbit, 1, most, ON_THE_CYCLE);
}

/* Whether the cycle has the window's mean and standard deviation. The constant stretch between two
 * pulses of a forcing does not. */
static bool fills_window(const RfState *points, size_t period, const RfOrbitStatistics *stats)
{
    if (period == 0)
        return false;
    RfState means, sizes;
    average(points, period, stats->system->n_variables, means, sizes);
    for (size_t i = 0; i < stats->system->n_variables; i++) {
        const double spread = sqrt(fmax(sizes[i] * sizes[i] - means[i] * means[i], 0));
        const double tolerance =
            SAME_MOMENTS * spread + CLOSE_RETURN * fmax(stats->scale[i], sizes[i]);
        if (fabs(means[i] - stats->window.means[1][i]) > tolerance ||
            fabs(spread - sqrt(stats->window.variances[1][i])) > tolerance)
            return false;
    }
    return true;
}

/* Relative to its scale, a rare species seems constant however fast it is invading. */
static bool rare_species_repeat(const RfState *points, const RfOrbitStatistics *stats,
                                size_t period, const RfClassification *result)
{
    for (size_t i = 0; i < stats->system->n_variables; i++) {
        const double first = points[0][i], again = points[period][i];
        if (rf_mask_has(stats->species->rare & ~result->extinct, i) &&
            fabs(again - first) > ON_THE_CYCLE * fabs(first))
            return false;
    }
    return true;
}

/* Rounding can put an orbit on a cycle that repels, as when 1 − x becomes 0. Without it, the orbit
 * must have been on the stable manifold from the start: it got there at once in some variable, or
 * two of its variables were equal all along. */
static bool was_on_stable_manifold(const RfState *points, const RfOrbitStatistics *stats,
                                   size_t period)
{
    for (size_t i = 0; i < stats->system->n_variables; i++) {
        for (size_t k = 0; k < period; k++)
            if (stats->early[i] != 0 && stats->early[i] == points[k][i])
                return true;
        for (size_t j = 0; j < i; j++)
            if (stats->start[i] != 0 && fabs(stats->start[i]) == fabs(stats->start[j]) &&
                fabs(points[0][i]) == fabs(points[0][j]))
                return true;
    }
    return false;
}

bool rf_periodic_points_by_repetition(RfCycleWorkspace *work, const RfOrbitStatistics *stats,
                                      RfClassification *result)
{
    const RfAverages *window = &stats->window;
    const double gap = stats->closest.distance;
    RfState *points = work->states;
    const bool autonomous = stats->system->autonomous;
    const bool repels = window->growth > RF_FLAT_GROWTH;
    /* Only an exact return shows that the orbit is on a saddle, and not merely close to it. */
    if (gap > (repels ? 0 : autonomous ? ROUNDING : RF_RETURN_FLOOR))
        return false;
    size_t period = record_period(work, stats, result, stats->closest.steps);
    if (!autonomous && !fills_window(points, period, stats))
        period = record_period(work, stats, result, RF_ATTRACTOR_MAX_PERIOD);
    const bool is_certain = autonomous && gap == 0 && period > 0;
    /* The steps of an autonomous flow can lock on to a limit cycle, which is no cycle of a map. */
    const bool samples_limit_cycle = stats->system->scheme->is_adaptive
                                         ? period > 1
                                         : stats->sections && period >= RF_FLOW_STEPS;
    if ((!is_certain && !fills_window(points, period, stats)) || samples_limit_cycle ||
        !rare_species_repeat(points, stats, period, result))
        return false;
    if (repels && window->n_present > 0 && !was_on_stable_manifold(points, stats, period)) {
        result->reason = RF_UNDECIDED_ROUNDING;
        return true;
    }

    const size_t n = stats->system->n_variables;
    for (size_t i = 0; i < n; i++)
        for (size_t k = 0; k < period && rf_mask_has(result->extinct, i); k++)
            points[k][i] = 0;
    set_cycle(result, points, period, n);
    result->invadable |= repels && window->n_present == 0;
    result->unstable = repels && window->n_present > 0;
    result->is_artefact =
        period > 1 && period < RF_FLOW_STEPS && rf_local_error_applies(stats->system);
    return true;
}
