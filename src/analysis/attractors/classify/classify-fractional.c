/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "analysis/attractors/classify/classify-fractional.h"

#include "analysis/attractors/classify/periodic-points.h"
#include "analysis/attractors/step-error.h"
#include "engine/local-error.h"

/* Relative to the variables' scales. */
#define ROUNDING 1e-13 /* an orbit this close to a fixed point is on it */
#define CONVERGED 1e-7 /* one this close to a sink has converged */

#define NEUTRAL 1e-8 /* of its imaginary part: an eigenvalue with a smaller real part has none */

/* Relative to the width of the oscillation. */
#define REPEATS 1e-5 /* a cycle's change from one period to the next */
#define STEADY 0.02  /* the most that a stationary oscillation changes */
#define ALIKE 0.1    /* an orbit that repeats within this at some lag is not chaotic */
#define UNLIKE 0.3   /* states further apart than this are unrelated */

/* So much is chaos even in narrow bands: no orbit stays beside an unstable cycle for twice that. */
#define BANDED_GROWTH 20

/* A power of time: a change of 7 % at each doubling. */
#define POWER_TREND 0.1
/* Shares of the order. The distance from a sink falls with a power above the first, or with one
 * above the second that is rising. */
#define FINAL_POWER 0.7
#define RISING_POWER 0.25

#define LEAST_PERIODS 8 /* that the kept states must hold of a cycle */
#define FINAL_PARTS 64  /* a late cycle is looked for in the last of so many parts of them */

typedef enum {
    CENTRE_OTHER,
    CENTRE_SINK,
    CENTRE_NEUTRAL, /* a centre of an ordinary equation, about which the method spirals in or out */
    CENTRE_REACHED,
} Centre;

static double farthest(const RfDecimatedHistory *history, size_t octave, const double *point)
{
    double largest = 0;
    for (size_t i = 0; i < history->n_variables; i++) {
        const RfRange range = history->octaves[octave][i];
        largest =
            fmax(largest, fmax(range.high - point[i], point[i] - range.low) / history->scale[i]);
    }
    return largest;
}

/* The distance from a sink falls like a Mittag-Leffler function: as a power of time that rises
 * towards the order. If the orbit tends to anything else, the power falls to 0 instead. */
static bool approaches(const RfSystem *system, const double *values,
                       const RfDecimatedHistory *history, const double *point)
{
    double order = 1;
    for (size_t i = 0; i < history->n_variables; i++)
        order = fmin(order, values[system->model->variables[i].order]);
    const double earlier = log2(farthest(history, 0, point) / farthest(history, 1, point));
    const double later = log2(farthest(history, 1, point) / farthest(history, 2, point));
    return earlier > 0 &&
           (later > FINAL_POWER * order || (later > RISING_POWER * order && later >= earlier));
}

static void set_points(RfClassification *result, const RfState *points, size_t period)
{
    result->kind = period == 1 ? RF_ATTRACTOR_FIXED_POINT : RF_ATTRACTOR_CYCLE;
    result->period = period;
    result->points = points;
}

static bool is_neutral_centre(const RfSystem *system, const double *values,
                              const RfStability *stability)
{
    bool rotates = false;
    for (size_t i = 0; i < stability->n_eigenvalues; i++)
        rotates |=
            fabs(stability->eigenvalues[i].re) < NEUTRAL * fabs(stability->eigenvalues[i].im);
    return rotates && system->scheme->is_continuous && !rf_system_remembers(system, values);
}

static Centre examine_centre(RfRefiner *refiner, const RfSystem *system,
                             const RfDecimatedHistory *history, RfClassification *result)
{
    RfState middle = {0};
    const size_t first = history->length / 2;
    for (size_t k = first; k < history->length; k++)
        for (size_t i = 0; i < history->n_variables; i++)
            middle[i] += (history->states[k][i] - middle[i]) / (double)(k - first + 1);
    rf_refiner_bind(refiner, result->values);
    const RfCycle *centre = rf_refiner_confirm(refiner, middle, 1);
    if (!centre)
        return CENTRE_OTHER;

    const double *point = centre->states[0];
    const double gap = farthest(history, RF_HISTORY_OCTAVES - 1, point);
    const size_t n = history->n_variables;
    const RfMask present = rf_state_support(middle, n) | rf_state_support(result->start, n);
    const bool attracts =
        rf_periodic_points_stability(refiner, centre, present, n).type == RF_POINT_SINK;
    const bool is_long = history->length >= RF_LEAST_WINDOW;
    const RfPointType type = centre->stability.type;
    const bool repels = type == RF_POINT_SADDLE || type == RF_POINT_SOURCE;
    if (is_neutral_centre(system, result->values, &centre->stability) &&
        memcmp(point, result->start, n * sizeof(double)) != 0)
        return CENTRE_NEUTRAL;
    /* At order 1, a species can rest within rounding of a saddle and still come back. */
    const bool sits_there =
        gap <= ROUNDING && (!repels || (present & ~rf_state_support(point, n)) == 0);
    if (!sits_there &&
        !(attracts &&
          (gap < CONVERGED || (is_long && approaches(system, result->values, history, point)))))
        return attracts ? CENTRE_SINK : CENTRE_OTHER;

    set_points(result, centre->states, 1);
    result->extinct = rf_mask_first(n) & ~rf_state_support(point, n);
    result->invadable = repels && (attracts || rf_state_support(point, n) == 0);
    result->unstable = repels && !result->invadable;
    return CENTRE_REACHED;
}

/* The least lag, up to @most, at which the orbit repeats; or 0. A flow's small lags match only
 * because its steps are short, so they do not count. */
static size_t least_lag(const RfRecordedOrbit *orbit, size_t most, double tolerance, double width)
{
    size_t lag = 1;
    while (lag <= most && rf_recurrence_repeats(orbit, lag, UNLIKE * width))
        lag++;
    return rf_recurrence_least_period(orbit, lag, most, tolerance * width);
}

/* As after a chaotic transient that lasted almost to the end. */
static bool ends_on_cycle(RfRecordedOrbit orbit, double width)
{
    orbit.n_compared = orbit.length / FINAL_PARTS;
    return rf_recurrence_least_period(&orbit, 1, orbit.n_compared, REPEATS * width) > 0;
}

/* Whether the points are stationary, and neither move along a curve nor merge into a shorter
 * cycle. */
static bool is_stationary(const RfRecordedOrbit *orbit, size_t period, double width)
{
    if (!rf_recurrence_repeats(orbit, orbit->length / 2 / period * period, STEADY * width))
        return false;
    for (size_t lag = 1; lag < period; lag++) {
        if (period % lag != 0)
            continue;
        const size_t late = orbit->length - lag - period;
        const double ratio =
            rf_recurrence_distance(orbit, lag, late, late + period, INFINITY) /
            rf_recurrence_distance(orbit, lag, late / 2, late / 2 + period, INFINITY);
        if (fabs(ratio - 1) > STEADY)
            return false;
    }
    return true;
}

/* Whether the orbit stays so near a few points that it does not fill a curve. At a low order the
 * points of a cycle drift for a long time. */
static bool is_nearly_periodic(const RfRecordedOrbit *orbit, size_t most, double width)
{
    const size_t lag = least_lag(orbit, most, STEADY, width);
    const double tolerance = ALIKE * width;
    return lag > 0 && lag * STEADY < 1 &&
           rf_recurrence_repeats(orbit, orbit->length / 2 / lag * lag, tolerance) &&
           rf_recurrence_repeats(orbit, orbit->length / 5 / lag * lag, tolerance);
}

/* The power of time with which a variable's largest magnitude falls after an @octave. */
static double falling_power(const RfDecimatedHistory *history, size_t octave, size_t variable)
{
    const RfRange early = history->octaves[octave][variable],
                  late = history->octaves[octave + 1][variable];
    return log2(fmax(-early.low, early.high) / fmax(-late.low, late.high));
}

/* Marks the variables that tend to 0, and takes them out of the states. False if a negligible one
 * does not: it may yet come back. */
static bool remove_dying(const RfSystem *system, RfDecimatedHistory *history,
                         RfClassification *result)
{
    bool is_clear = true;
    for (size_t i = 0; i < history->n_variables; i++) {
        const RfRange late = history->octaves[2][i];
        const double order = result->values[system->model->variables[i].order];
        const double share = fmax(-late.low, late.high) / history->scale[i];
        const bool dies = (share == 0 && result->start[i] == 0) ||
                          (falling_power(history, 0, i) > 0 &&
                           rf_extinction_is_power_law(falling_power(history, 1, i), order, share));
        is_clear &= dies || share > RF_NEGLIGIBLE;
        if (!dies)
            continue;
        result->extinct |= 1U << i;
        for (size_t octave = 0; octave < RF_HISTORY_OCTAVES; octave++)
            history->octaves[octave][i] = (RfRange){0, 0};
        for (size_t k = 0; k < history->length; k++)
            history->states[k][i] = 0;
    }
    return is_clear;
}

/* Whether some variable still rises or falls, however small it is compared with the oscillation. */
static bool has_power_trend(const RfDecimatedHistory *history)
{
    for (size_t i = 0; i < history->n_variables; i++) {
        const double earlier = falling_power(history, 0, i), later = falling_power(history, 1, i);
        if (earlier * later > 0 && fmin(fabs(earlier), fabs(later)) > POWER_TREND)
            return true;
    }
    return false;
}

static void classify_oscillation(const RfSystem *system, const RfDecimatedHistory *history,
                                 Centre centre, RfClassification *result)
{
    double width = 0, trend = 0;
    for (size_t i = 0; i < history->n_variables; i++) {
        const RfRange early = history->octaves[1][i], late = history->octaves[2][i];
        const double shift = fmax(fabs(late.low - early.low), fabs(late.high - early.high));
        width = fmax(width, rf_range_width(late) / history->scale[i]);
        trend = fmax(trend, shift / history->scale[i]);
    }
    if (width < CONVERGED || trend > UNLIKE * width || has_power_trend(history))
        return;
    const RfRecordedOrbit orbit = {history->states,
                                   history->length,
                                   {history->n_variables, history->scale, NULL},
                                   .n_compared = history->length / 2};
    const double *growth = history->growth;
    const bool is_aperiodic = least_lag(&orbit, history->length / 2, ALIKE, width) == 0;
    /* A flow's own exponent 0 is blurred by the step, so there only the orbit can show chaos. */
    const bool is_banded =
        !system->scheme->is_continuous && growth[0] > BANDED_GROWTH && growth[1] > BANDED_GROWTH;
    if (is_aperiodic || is_banded) {
        if (growth[0] > RF_POWER_GROWTH && growth[1] > RF_POWER_GROWTH &&
            !ends_on_cycle(orbit, width))
            result->kind = RF_ATTRACTOR_CHAOS;
        return;
    }
    /* A steady oscillation about a sink may be decaying too slowly to see. */
    if (trend > STEADY * width || centre == CENTRE_SINK)
        return;

    const size_t most = MIN(history->length / LEAST_PERIODS, RF_ATTRACTOR_MAX_PERIOD);
    const size_t period = least_lag(&orbit, most, REPEATS, width);
    const bool is_flow = system->scheme->is_continuous && (period == 0 || period >= RF_FLOW_STEPS);
    if (period > 0 && !is_flow) {
        if (!(growth[1] > RF_POWER_GROWTH) && is_stationary(&orbit, period, width))
            set_points(result, history->states + history->length - period, period);
        return;
    }
    /* On a line, what looks like a curve is a cycle that drifts through its bifurcations. */
    const bool has_delays = system->model->n_delays > 0;
    const bool may_fill_curve = history->n_variables > 1 || !system->autonomous || has_delays;
    /* Beyond the plane, a few turns of weak chaos look regular. */
    const bool may_be_chaos = history->n_variables + !system->autonomous > 2 || has_delays;
    if (growth[0] + growth[1] < 2 * RF_POWER_GROWTH &&
        (is_flow ? !may_be_chaos ||
                       least_lag(&orbit, history->length / LEAST_PERIODS, STEADY, width) > 0
                 : may_fill_curve && !is_nearly_periodic(&orbit, most, width)))
        result->kind = RF_ATTRACTOR_INVARIANT_CURVE;
}

void rf_classify_fractional(const RfSystem *system, RfRefiner *refiner, RfDecimatedHistory *history,
                            RfClassification *result)
{
    const Centre centre = refiner ? examine_centre(refiner, system, history, result) : CENTRE_OTHER;
    /* A longer run helps where the step is so short that little time has passed. */
    if (rf_local_error_applies(system) && centre != CENTRE_NEUTRAL)
        result->reason = RF_UNDECIDED_FEW_TURNS;
    if (centre == CENTRE_REACHED || centre == CENTRE_NEUTRAL ||
        history->length < RF_ATTRACTOR_LEAST_STEPS || !remove_dying(system, history, result))
        return;
    /* All tend to 0, where the equations may have no value or no slope. */
    if (result->extinct == rf_mask_first(history->n_variables))
        set_points(result, history->states, 1);
    else
        classify_oscillation(system, history, centre, result);
}
