/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "analysis/attractors/classify/classify-delayed.h"

#include "analysis/attractors/classify/periodic-points.h"
#include "analysis/attractors/classify/sampled-period.h"
#include "analysis/numerics/tolerances.h"
#include "analysis/orbits/recurrence.h"

#include <math.h>

/* Relative to the variables' scales. */
#define ROUNDING 1e-13    /* an orbit this close to a fixed point is on it */
#define CONVERGED 1e-7    /* one this close to a sink has converged, or within the tolerance… */
#define TOLERANCES 100    /* …times this */
#define LINEAR_RANGE 0.05 /* within this, one that approaches at the sink's own rate will */
#define SAME_STATE 1e-9   /* of the points of a cycle */
#define DYING 1e-6        /* a species that keeps falling below this dies out */

#define LEAST_APPROACH 0.1 /* in the logarithm of the distance */
#define RATE_RATIO 2       /* the most between the observed rate and the sink's */

/* Between the halves of the record. */
#define STEADY_AMPLITUDE 0.02
#define STEADY_MODULATION 0.1
#define CHAOTIC_AMPLITUDE 0.7
#define SLOWER_THAN_SPIRAL 10 /* a limit cycle's trend, against what its centre predicts */
#define FLAT_GROWTH 2         /* of the tangent vector on a torus, in each half of the window */

#define TURNS_FOR_CHAOS 8
#define TURNS_FOR_TORUS 24
#define PERIOD_ERROR 10 /* with a fixed step, as a multiple of the local error */

typedef struct {
    const RfSystem *system;
    RfDecimatedHistory *history;
    RfClassification *result;
    double noise;         /* relative to a scale: what the solver may leave of a deviation */
    double centre_growth; /* over half the record, of the fixed point within the orbit; or NaN */
} Orbit;

/* The largest distance of a variable from @place within one of the record's quarters. */
static double farthest_in(const RfDecimatedHistory *history, size_t quarter, size_t variable,
                          double place)
{
    double largest = 0;
    for (size_t k = quarter * history->length / 4; k < (quarter + 1) * history->length / 4; k++)
        largest = MAX(largest, fabs(history->states[k][variable] - place));
    return largest / history->scale[variable];
}

static double farthest(const RfDecimatedHistory *history, size_t quarter, const double *point)
{
    double largest = 0;
    for (size_t i = 0; i < history->n_variables; i++)
        largest = fmax(largest, farthest_in(history, quarter, i, point[i]));
    return largest;
}

static void set_points(const Orbit *orbit, const RfState *points, size_t period)
{
    RfClassification *result = orbit->result;
    const size_t n = orbit->history->n_variables;
    result->kind = period == 1 ? RF_ATTRACTOR_FIXED_POINT : RF_ATTRACTOR_CYCLE;
    result->period = period;
    result->points = points;
    if (period == 1)
        result->extinct = rf_mask_first(n) & ~rf_state_support(points[0], n);
}

static bool approaches(const Orbit *orbit, const double *point)
{
    const double gap = farthest(orbit->history, 3, point);
    const double approach = log(farthest(orbit->history, 1, point) / gap);
    return gap < orbit->noise ||
           (orbit->history->length >= RF_LEAST_WINDOW && gap < LINEAR_RANGE &&
            approach > LEAST_APPROACH && approach * RATE_RATIO > -orbit->centre_growth &&
            approach < -orbit->centre_growth * RATE_RATIO);
}

static bool find_fixed_point(Orbit *orbit, RfRefiner *refiner)
{
    const RfDecimatedHistory *history = orbit->history;
    RfClassification *result = orbit->result;
    const RfScheme *scheme = orbit->system->scheme;
    const size_t n = history->n_variables, first = history->length / 2;
    RfState middle = {0};
    for (size_t k = first; k < history->length; k++)
        for (size_t i = 0; i < n; i++)
            middle[i] += history->states[k][i] / (double)(history->length - first);
    rf_refiner_bind(refiner, result->values);
    const RfCycle *centre = rf_refiner_confirm(refiner, middle, 1);
    if (!centre)
        return false;

    const double *point = centre->states[0];
    const RfMask present = rf_state_support(middle, n) | rf_state_support(result->start, n);
    const RfStability within = rf_periodic_points_stability(refiner, centre, present, n);
    const RfComplex root = within.eigenvalues[0];
    const bool is_discrete = scheme->is_map || !scheme->is_continuous;
    const double exponent = is_discrete ? log(hypot(root.re, root.im)) : root.re * history->spacing;
    orbit->centre_growth = exponent * (double)(history->stride * first);

    const bool attracts = within.type == RF_POINT_SINK;
    const RfMetric metric = {n, history->scale, NULL};
    const bool has_stayed = rf_metric_distance(&metric, result->start, point) <= ROUNDING &&
                            farthest(history, 3, point) <= ROUNDING;
    if (!has_stayed && !(attracts && approaches(orbit, point)))
        return false;
    set_points(orbit, centre->states, 1);
    const bool repels =
        centre->stability.type == RF_POINT_SADDLE || centre->stability.type == RF_POINT_SOURCE;
    result->invadable = repels && (attracts || rf_state_support(point, n) == 0);
    result->unstable = repels && !result->invadable;
    result->is_artefact = attracts && rf_stability_differs(&within);
    result->exponent = exponent;
    return true;
}

/* Marks the variables that tend to 0, and takes them out of the states. False if a negligible one
 * does not: it may yet come back. */
static bool remove_dying(const Orbit *orbit)
{
    RfDecimatedHistory *history = orbit->history;
    for (size_t i = 0; i < history->n_variables; i++) {
        const double early = farthest_in(history, 0, i, 0), middle = farthest_in(history, 2, i, 0),
                     late = farthest_in(history, 3, i, 0);
        const bool falls = late < middle && middle < early;
        if (late >= DYING) {
            if (falls && late < early / 2)
                return false;
            continue;
        }
        if (!falls && !(late <= ROUNDING && late <= RATE_RATIO * early))
            return false;
        orbit->result->extinct |= 1U << i;
        for (size_t k = 0; k < history->length; k++)
            history->states[k][i] = 0;
    }
    return true;
}

/* For where Newton's method cannot tell: on a line of equilibria, or if the rates depend on time.
 * Under a map, also a cycle. */
static bool find_repetition(const Orbit *orbit)
{
    const RfDecimatedHistory *history = orbit->history;
    const RfRecordedOrbit record = {history->states,
                                    history->length,
                                    {history->n_variables, history->scale, NULL},
                                    history->length / 2};
    const RfState *last = history->states + history->length - 1;
    size_t period =
        farthest(history, 2, *last) + farthest(history, 3, *last) < orbit->noise ? 1 : 0;
    if (period == 0 && !orbit->system->scheme->is_continuous && history->stride == 1)
        period = rf_recurrence_least_period(
            &record, 2, MIN(history->length / 4, RF_ATTRACTOR_MAX_PERIOD), SAME_STATE);
    if (period == 0)
        return false;
    if (history->growth[1] < RF_POWER_GROWTH &&
        !(period == 1 && orbit->centre_growth > FLAT_GROWTH))
        set_points(orbit, last + 1 - period, period);
    else
        orbit->result->reason = RF_UNDECIDED_SADDLES;
    return true;
}

static void set_regular(const Orbit *orbit, const RfSampledPeriod *found)
{
    const RfDecimatedHistory *history = orbit->history;
    const RfScheme *scheme = orbit->system->scheme;
    RfClassification *result = orbit->result;
    result->kind = RF_ATTRACTOR_INVARIANT_CURVE;
    if (!scheme->is_continuous || !orbit->system->autonomous)
        return;
    if (scheme->is_adaptive)
        result->kind = isnan(found->period) ? RF_ATTRACTOR_TORUS : RF_ATTRACTOR_LIMIT_CYCLE;
    result->period_time = found->period * (double)history->stride * history->spacing;
    result->period_uncertainty =
        found->uncertainty +
        PERIOD_ERROR * (scheme->is_adaptive ? orbit->system->tolerance : history->local_error);
}

static void classify_oscillation(const Orbit *orbit)
{
    const RfDecimatedHistory *history = orbit->history;
    const double *growth = history->growth;
    RfState delays;
    const double delay = rf_model_delays(orbit->system->model, orbit->result->values, delays);
    const RfSampledPeriod found =
        rf_sampled_period(history, delay / history->spacing / (double)history->stride);

    const bool is_steady =
        found.amplitude_trend < STEADY_AMPLITUDE &&
        !(found.amplitude_trend * SLOWER_THAN_SPIRAL > fabs(orbit->centre_growth));
    const bool grows = growth[0] > RF_POWER_GROWTH && growth[1] > RF_POWER_GROWTH;
    if (!isnan(found.period)) {
        /* With a species gone, a tangent that grows says that it would come back. */
        if (is_steady && (found.loops == 1 || found.modulation_trend < STEADY_MODULATION) &&
            !(grows && orbit->result->extinct))
            set_regular(orbit, &found);
    } else if (grows) {
        if (found.n_turns >= TURNS_FOR_CHAOS && found.amplitude_trend < CHAOTIC_AMPLITUDE)
            orbit->result->kind = RF_ATTRACTOR_CHAOS;
    } else if (is_steady && !found.drifts && found.n_turns >= TURNS_FOR_TORUS &&
               found.modulation_trend < STEADY_MODULATION &&
               fmax(growth[0], growth[1]) < FLAT_GROWTH &&
               (!orbit->system->autonomous || growth[1] > -FLAT_GROWTH)) {
        set_regular(orbit, &found);
    }
}

void rf_classify_delayed(const RfSystem *system, RfRefiner *refiner, RfDecimatedHistory *history,
                         RfClassification *result)
{
    Orbit orbit = {
        system, history, result,
        fmax(CONVERGED, system->scheme->is_adaptive ? TOLERANCES * system->tolerance : 0), NAN};
    result->reason = RF_UNDECIDED_FEW_TURNS;
    if (history->length >= 4 && !(refiner && find_fixed_point(&orbit, refiner)) &&
        history->length >= RF_ATTRACTOR_LEAST_STEPS && remove_dying(&orbit) &&
        !find_repetition(&orbit))
        classify_oscillation(&orbit);
    if (result->kind != RF_ATTRACTOR_UNDECIDED)
        result->reason = RF_UNDECIDED_SHORT_RUN;
}
