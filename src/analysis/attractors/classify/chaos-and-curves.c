/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "analysis/attractors/classify/chaos-and-curves.h"

/* Growths over a window of the logarithm of the tangent vector's length. */
#define CHAOTIC_GROWTH 8    /* the least for chaos */
#define CHAOTIC_RISE 0.25   /* between the halves, as a share of that or of the fluctuation */
#define SHEAR_GROWTH 4      /* the most that a twist between neighbouring closed curves gives */
#define SMALL_FLUCTUATION 3 /* its widest range over half a window, on a curve of a map */
#define FLOW_FLUCTUATIONS 5 /* in a flow, a growth this many times below that range counts as 0 */
#define TORUS_CONTRACTION 6 /* the most by which a second tangent shrinks on a torus */
#define ENTRAINED_GROWTH (-20) /* below which an orbit follows its forcing */

/* Trends between the halves of a window. */
#define CHAOTIC_MEAN_TREND 1.5     /* the most for an orbit that stays in one region */
#define CHAOTIC_VARIANCE_RATIO 100 /* likewise */
#define STEADY_TREND 0.02          /* the most on an invariant curve */
#define CONSERVED_TREND 1e-6       /* the most in a conservative system */
#define CONSERVED_FLOW_TREND 1e-3  /* a method for flows conserves only up to its own error */
#define CONSERVED_FLOW_WIDTH 0.01  /* a narrower oscillation is not allowed that error */
#define NEARLY_PERIODIC 0.02       /* of the width: the most that returns then move in a window */

/* A centre whose exponent is below this over a turn or a window is neutral. */
#define NEUTRAL_POINT 1e-9
/* A slow spiral has at least the trend that its centre predicts. On a curve the trend is this many
 * times smaller. */
#define SLOWER_THAN_SPIRAL 10
/* At this share of any usable step, the exponents under rk4 are the equation's up to rounding. */
#define TINY_STEP (1.0 / 1024)
#define LEAST_TURNS 8   /* of a flow in a window, for chaos */
#define ENOUGH_TURNS 24 /* fewer are a reason for a longer window */

/* The fixed point that an oscillation goes round. */
typedef struct {
    double exponent; /* its largest, per step; under rk4, the equation's. NaN if there is none */
    size_t n_conserved;
} EnclosedPoint;

/* How the halves of a window differ, for the variable in which they differ most. */
typedef struct {
    double mean;   /* in standard deviations */
    double spread; /* the logarithm of the variances' ratio, in magnitude */
    double width;  /* the largest standard deviation, relative to its variable's scale */
} Trend;

/* By Newton's method from the orbit's @middle. Needs an autonomous model. */
static EnclosedPoint find_enclosed_point(RfRefiner *refiner, const RfOrbitStatistics *stats,
                                         const double *middle)
{
    const RfScheme *scheme = stats->system->scheme;
    const double share = stats->sections && scheme->is_map ? TINY_STEP : 1;
    double values[RF_MAX_SLOTS];
    memcpy(values, stats->values, stats->system->n_slots * sizeof(double));
    values[stats->system->model->step] *= share;
    rf_refiner_bind(refiner, values);
    const RfCycle *enclosed = rf_refiner_confirm(refiner, middle, 1);
    if (!enclosed)
        return (EnclosedPoint){NAN, 0};
    return (EnclosedPoint){rf_periodic_points_exponent(scheme, &enclosed->stability, 1, 0) *
                               rf_orbit_time_unit(stats) / share,
                           enclosed->stability.n_conserved};
}

static Trend measure_trend(const RfOrbitStatistics *stats, const RfClassification *result)
{
    const RfAverages *window = &stats->window;
    Trend trend = {0};
    for (size_t i = 0; i < stats->system->n_variables; i++) {
        const double early = window->variances[0][i], late = window->variances[1][i];
        const double deviation = sqrt((early + late) / 2);
        const double shift = fabs(window->means[1][i] - window->means[0][i]);
        if (rf_mask_has(result->extinct, i) ||
            deviation + shift <= RF_NEGLIGIBLE * result->sizes[i])
            continue;
        trend.mean = fmax(trend.mean, shift / deviation);
        trend.spread = fmax(trend.spread, fabs(log(late / early)));
        trend.width = fmax(trend.width, deviation / stats->scale[i]);
    }
    return trend;
}

/* Neighbouring orbits separate until the end, while the orbit stays in one region. An orbit that
 * leaves a source has a positive exponent too, and so has a regular one in a repelling subspace. */
static bool is_chaotic(const RfAverages *window, Trend trend)
{
    /* On a relaxation oscillation the tangent's length fluctuates too widely for any average. */
    const RfRange early = window->fluctuations[0], late = window->fluctuations[1];
    const double rise = fmin(late.low - early.low, late.high - early.high);
    return window->growth > CHAOTIC_GROWTH && window->late_growth > 0 &&
           rise > fmax(CHAOTIC_GROWTH, rf_range_width(late)) * CHAOTIC_RISE &&
           window->exponents[0] * window->steps > CHAOTIC_GROWTH &&
           trend.mean < CHAOTIC_MEAN_TREND && trend.spread < log(CHAOTIC_VARIANCE_RATIO) &&
           trend.mean + trend.spread > RF_NEGLIGIBLE;
}

/* Whether the orbit stayed so near a few points that it does not fill a curve. The steps of a flow
 * lie close together along its curve even if they happen to divide its period. */
static bool is_nearly_periodic(const RfOrbitStatistics *stats, Trend trend)
{
    const RfScheme *scheme = stats->system->scheme;
    if (scheme->is_adaptive || (scheme->is_continuous && stats->closest.steps >= RF_FLOW_STEPS))
        return false;
    return stats->closest.distance * stats->window.steps < NEARLY_PERIODIC * trend.width;
}

/* As among the nested curves of a conservative system. */
static bool is_conserved(const RfOrbitStatistics *stats, Trend trend)
{
    const bool is_flow = stats->system->scheme->is_continuous && trend.width > CONSERVED_FLOW_WIDTH;
    return fmax(trend.mean, trend.spread) < (is_flow ? CONSERVED_FLOW_TREND : CONSERVED_TREND);
}

/* Whether the tangent along the curve keeps its length. At the end of a period-doubling cascade it
 * does so on average, but fluctuates widely. */
static bool is_neutral(const RfOrbitStatistics *stats, Trend trend)
{
    const RfAverages *window = &stats->window;
    const bool is_flow = stats->system->scheme->is_continuous;
    const double fluctuation = rf_range_width(window->fluctuations[1]);
    const bool is_steady = is_flow || fluctuation < SMALL_FLUCTUATION;
    if (fabs(window->growth) < fmax(RF_FLAT_GROWTH, is_flow ? fluctuation / FLOW_FLUCTUATIONS : 0))
        return is_steady || window->n_present > 1;
    return is_steady && window->growth > 0 && window->growth < SHEAR_GROWTH &&
           is_conserved(stats, trend);
}

static bool is_on_curve(RfRefiner *refiner, const RfOrbitStatistics *stats, Trend trend)
{
    const RfAverages *window = &stats->window;
    if (trend.width == 0 || trend.mean > STEADY_TREND || trend.spread > STEADY_TREND ||
        is_nearly_periodic(stats, trend))
        return false;
    if (!stats->system->autonomous)
        return window->growth < ENTRAINED_GROWTH || is_neutral(stats, trend);
    if (!is_neutral(stats, trend))
        return false;
    if (!stats->sections && is_conserved(stats, trend))
        return true;
    const double predicted =
        fabs(find_enclosed_point(refiner, stats, window->means[1]).exponent) * window->steps;
    if (predicted < NEUTRAL_POINT)
        return is_conserved(stats, trend);
    return isnan(predicted) || trend.spread < predicted / SLOWER_THAN_SPIRAL ||
           fmax(trend.mean, trend.spread) < CONSERVED_TREND;
}

/* Whether the flow's returns have converged, and not merely slowed down on a spiral. */
static bool has_closed(RfRefiner *refiner, const RfOrbitStatistics *stats, const RfFlowCycle *orbit,
                       RfClassification *result)
{
    const double predicted =
        fabs(find_enclosed_point(refiner, stats, orbit->means).exponent) * orbit->steps;
    result->is_neutral = predicted < NEUTRAL_POINT;
    if (!orbit->converges || orbit->steps < RF_FLOW_STEPS)
        return false;
    return isnan(predicted) || result->is_neutral || orbit->change < predicted / SLOWER_THAN_SPIRAL;
}

/* The window's averages are kept if they show the curve too. Otherwise the window has too few turns
 * for them. */
static void set_limit_cycle(const RfOrbitStatistics *stats, const RfFlowCycle *orbit,
                            RfClassification *result)
{
    const bool keeps_averages = result->kind == RF_ATTRACTOR_INVARIANT_CURVE;
    result->kind = RF_ATTRACTOR_INVARIANT_CURVE;
    result->exponent = 0;
    if (keeps_averages)
        return;
    const size_t n = stats->system->n_variables;
    result->extinct = orbit->dying | (rf_mask_first(n) & ~rf_state_support(orbit->sizes, n));
    for (size_t i = 0; i < n; i++) {
        result->means[i] = rf_mask_has(result->extinct, i) ? 0 : orbit->means[i];
        result->sizes[i] = orbit->sizes[i];
        result->exponents[i] = NAN;
    }
}

static void classify_flow(RfRefiner *refiner, const RfOrbitStatistics *stats,
                          RfClassification *result)
{
    const size_t dimension = stats->system->n_variables - rf_mask_count(result->extinct);
    const size_t turns = rf_sections_count_returns(stats->sections);
    RfFlowCycle orbit;
    const bool in_plane =
        rf_mask_count(rf_state_support(result->end, stats->system->n_variables)) <= 2;
    if (rf_sections_find_period(stats->sections, stats->species, in_plane, stats->local_error,
                                &orbit)) {
        if (has_closed(refiner, stats, &orbit, result))
            set_limit_cycle(stats, &orbit, result);
        if (result->kind == RF_ATTRACTOR_INVARIANT_CURVE) {
            result->period_time = orbit.steps * result->step;
            /* In a family of closed orbits, the error has moved the orbit at every turn. */
            const double accumulated =
                result->is_neutral ? orbit.change * result->age / orbit.steps : 0;
            result->period_uncertainty = orbit.uncertainty + stats->local_error + accumulated;
            return;
        }
    }
    if (result->kind == RF_ATTRACTOR_CHAOS && turns < LEAST_TURNS && dimension > 2)
        result->kind = RF_ATTRACTOR_UNDECIDED;
    /* By Poincaré and Bendixson, an autonomous flow in the plane has no chaos. */
    if (result->kind == RF_ATTRACTOR_CHAOS)
        result->is_artefact =
            dimension <=
            2 + find_enclosed_point(refiner, stats, stats->window.means[1]).n_conserved;
    if (turns < ENOUGH_TURNS && result->reason == RF_UNDECIDED_SHORT_RUN)
        result->reason = RF_UNDECIDED_FEW_TURNS;
}

/* Under ode the kinds are those of a flow. */
static void name_for_flow(const RfOrbitStatistics *stats, RfClassification *result)
{
    if (result->is_artefact)
        result->kind = RF_ATTRACTOR_UNDECIDED;
    result->is_artefact = false;
    if (result->kind != RF_ATTRACTOR_INVARIANT_CURVE ||
        (result->is_neutral && !isnan(result->period_time)))
        return;
    const RfAverages *window = &stats->window;
    const bool is_torus = isnan(result->period_time) &&
                          stats->system->n_variables - rf_mask_count(result->extinct) > 2 &&
                          window->exponents[1] * window->steps > -TORUS_CONTRACTION;
    result->kind = is_torus ? RF_ATTRACTOR_TORUS : RF_ATTRACTOR_LIMIT_CYCLE;
    result->is_neutral = false;
}

void rf_classify_aperiodic(RfRefiner *refiner, const RfOrbitStatistics *stats, bool averages_valid,
                           RfClassification *result)
{
    const Trend trend = measure_trend(stats, result);
    if (averages_valid && is_chaotic(&stats->window, trend))
        result->kind = RF_ATTRACTOR_CHAOS;
    else if (averages_valid && is_on_curve(refiner, stats, trend))
        result->kind = RF_ATTRACTOR_INVARIANT_CURVE;
    /* The exponent along such a curve is 0, so its measured value is only error. */
    if (result->kind == RF_ATTRACTOR_INVARIANT_CURVE && is_neutral(stats, trend))
        result->exponent = 0;
    if (stats->sections)
        classify_flow(refiner, stats, result);
    if (stats->sections && stats->system->scheme->is_adaptive)
        name_for_flow(stats, result);
}
