/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Finds the zero of the test function by Brent's method, or by inverse interpolation where the
 * corrector is singular. The critical eigenvalue and the normal form then give the kind. */
#include "analysis/continuation/location.h"

#include "analysis/continuation/normal-form.h"
#include "analysis/continuation/run.h"
#include "analysis/equilibria/flow-stability.h"
#include "analysis/equilibria/newton.h"

#define NEAR_RESONANCE 0.01     /* radians from a strong resonance: the point is flagged */
#define AT_RESONANCE 1e-7       /* likewise: the normal form does not apply */
#define PITCHFORK_RATIO 1e-7    /* a quadratic term below this share of the cubic one is 0 */
#define LOCATED_DIGITS 10       /* of the parameter's range: a branch point is known so well */
#define NEARLY_ZERO 1e-6        /* of a variable's scale: the error of a branch point */
#define NEAR_FACE 1e-2          /* of the step: so small a population puts the point on a face */
#define CORRECTED_ERROR 1e-11   /* of the step: so small a variable is 0 at a corrected point */
#define INTERPOLATED_ERROR 1e-5 /* likewise at an interpolated point */
#define TEST_SHARE 1e-4         /* of its change in the step: what remains of a test at its zero */
#define TEST_FLOOR 1e-9         /* of the eigenvalues' scale: what rounding adds to that */
#define MAX_HOPF_SHIFT 0.1 /* of the parameter: how far rk4 may move the equation's Hopf point */
/* Two bifurcations are one if they differ by at most these step units plus these relative parts. */
#define SAME_VALUE_UNITS 1e-6
#define SAME_VALUE_SHARE 1e-8
#define SAME_STATE_UNITS 1e-3
#define SAME_STATE_SHARE 1e-6

static double nth_test(RfContinuation *continuation, const RfSolution *point, const void *index)
{
    return point->spectrum.tests[*(const size_t *)index];
}

static RfCriticality criticality_of(int sign)
{
    if (sign == 0)
        return RF_CRITICALITY_DEGENERATE;
    return sign > 0 ? RF_CRITICALITY_SUPERCRITICAL : RF_CRITICALITY_SUBCRITICAL;
}

/* At a branch point another branch crosses this one: obliquely if the quadratic term is not 0, and
 * otherwise at right angles. If the multiplier 1 is @repeated, the cubic term has a pole, next to
 * which any quadratic term would look small. */
static void classify_branch_point(const RfEigenpair *pair, bool repeated,
                                  RfBifurcation *bifurcation)
{
    double length = INFINITY;
    for (size_t i = 0; i < pair->problem->n; i++)
        length =
            fmin(length, MAX(fabs(pair->state[i]), pair->problem->scale[i]) / cabs(pair->q.at[i]));
    const RfCoefficient quadratic = rf_normal_form_fold(pair);
    const RfCoefficient cubic = rf_normal_form_pitchfork(pair);
    bifurcation->kind = RF_BIFURCATION_TRANSCRITICAL;
    if (rf_coefficient_sign(cubic) != 0 && !(repeated && rf_coefficient_sign(quadratic) != 0) &&
        fabs(quadratic.value) < PITCHFORK_RATIO * fabs(cubic.value) * length) {
        bifurcation->kind = RF_BIFURCATION_PITCHFORK;
        bifurcation->criticality = criticality_of(-rf_coefficient_sign(cubic));
    } else if (rf_coefficient_sign(quadratic) == 0 && isfinite(quadratic.value)) {
        bifurcation->criticality = RF_CRITICALITY_DEGENERATE;
    }
}

static void classify_neimark_sacker(const RfEigenpair *pair, RfBifurcation *bifurcation)
{
    const RfCoefficient coefficient = rf_normal_form_neimark_sacker(pair);
    bifurcation->angle = carg(1 + pair->value);
    bifurcation->coefficient = coefficient.value;
    bifurcation->criticality = criticality_of(-rf_coefficient_sign(coefficient));
    for (unsigned q = 1; q <= 4; q++) {
        /* A small step gives a small angle too, but unlike at 1:1 the eigenvectors stay apart. */
        double gap = fabs(bifurcation->angle - 2 * G_PI / q);
        if (q == 1 && pair->problem->has_delays) {
            /* The angle is as small as the step. */
            gap = INFINITY;
        } else if (q == 1) {
            double overlap = 0;
            for (size_t i = 0; i < pair->problem->n; i++)
                overlap += rf_mask_has(pair->pivots, i) ? 0 : cabs(pair->p.at[i] * pair->q.at[i]);
            gap = MAX(bifurcation->angle, 1 / overlap);
        }
        if (gap < NEAR_RESONANCE)
            bifurcation->resonance = q;
        if (gap < AT_RESONANCE)
            bifurcation->criticality = RF_CRITICALITY_DEGENERATE;
        /* Below 1:4, either 1 or λ² is a multiplier, and the formula divides by 0. */
        if (gap < AT_RESONANCE && q < 4)
            bifurcation->coefficient = NAN;
    }
}

static void apply_normal_form(const RfEigenpair *pair, RfBifurcation *bifurcation)
{
    if (bifurcation->kind == RF_BIFURCATION_HOPF) {
        const RfCoefficient coefficient = rf_normal_form_hopf(pair);
        bifurcation->frequency = cimag(pair->value);
        bifurcation->coefficient = coefficient.value;
        bifurcation->criticality = criticality_of(-rf_coefficient_sign(coefficient));
    } else if (bifurcation->kind == RF_BIFURCATION_NEIMARK_SACKER) {
        classify_neimark_sacker(pair, bifurcation);
    } else if (bifurcation->kind == RF_BIFURCATION_FLIP) {
        const RfCoefficient coefficient = rf_normal_form_flip(pair);
        bifurcation->coefficient = coefficient.value;
        bifurcation->criticality = criticality_of(rf_coefficient_sign(coefficient));
    } else if (bifurcation->kind == RF_BIFURCATION_FOLD) {
        bifurcation->coefficient = fabs(rf_normal_form_fold(pair).value);
    }
}

static RfBifurcationKind kind_of(const RfResidualSystem *problem, RfBoundaryPart part,
                                 bool turns_back)
{
    if (part == RF_PART_FLIP)
        return RF_BIFURCATION_FLIP;
    if (part == RF_PART_FOLD)
        return turns_back ? RF_BIFURCATION_FOLD : RF_BIFURCATION_TRANSCRITICAL;
    return problem->scheme->region == RF_REGION_SECTOR ? RF_BIFURCATION_HOPF
                                                       : RF_BIFURCATION_NEIMARK_SACKER;
}

static double complex critical_value(const RfCriticalPoint *critical)
{
    const double complex value = critical->point.spectrum.values[critical->index];
    const RfBoundaryPart part = critical->point.spectrum.parts[critical->index];
    if (part == RF_PART_FOLD)
        return 0;
    return CMPLX(creal(value), part == RF_PART_COMPLEX ? fabs(cimag(value)) : 0);
}

/* Whether the fixed points fill a line at @bifurcation. With a factor such as s in s·x·(1 − x) they
 * do so only at the exact value, so the nearest round value is tried first. */
static bool meets_line(RfContinuation *continuation, RfBifurcation *bifurcation)
{
    RfResidualSystem *problem = continuation->problem;
    RfRoot root = {.period = 1};
    for (size_t i = 0; i < problem->n; i++)
        if (fabs(bifurcation->state[i]) > NEARLY_ZERO * problem->scale[i])
            root.state[i] = bifurcation->state[i];
    const double power =
        pow(10, LOCATED_DIGITS - floor(log10(rf_range_width(continuation->ranges[0]))));
    const double values[] = {round(bifurcation->value * power) / power + 0.0, bifurcation->value};
    for (size_t k = 0; k < G_N_ELEMENTS(values); k++) {
        rf_residual_set(problem, problem->freed[0], values[k]);
        if (rf_root_in_continuum(problem, &root)) {
            bifurcation->value = values[k];
            return true;
        }
    }
    return false;
}

/* Counts the eigenvalues on each part of the boundary, the neutral ones included. */
static size_t count_critical(RfContinuation *continuation, const double *at, double unit,
                             size_t *by_part)
{
    if (rf_spectrum_has_mixed_orders(continuation->problem))
        return 0;
    const RfSpectrum spectrum =
        rf_continuation_spectrum(continuation, at, continuation->problem->whole);
    const RfMask critical = rf_spectrum_critical(&spectrum, unit);
    for (size_t i = 0; i < spectrum.n; i++)
        by_part[spectrum.parts[i]] += rf_mask_has(critical, i);
    return rf_mask_count(critical);
}

/* A test function below @noise counts as 0, and @unit is the eigenvalues' scale. */
static void classify(RfContinuation *continuation, RfCriticalPoint *critical, double noise,
                     double unit)
{
    RfResidualSystem *problem = continuation->problem;
    const RfSolution *point = &critical->point;
    RfBifurcation *bifurcation = &critical->bifurcation;
    RfState states[RF_MAX_BRANCH_PERIOD] = {0};
    rf_continuation_orbit(continuation, point->at, states);
    memcpy(bifurcation->state, states[rf_cycle_lowest(problem->n, continuation->period, states)],
           sizeof bifurcation->state);
    bifurcation->value = point->at[problem->n];
    bifurcation->period = continuation->period;
    bifurcation->feasible = rf_run_lowest(continuation, point, NULL) > 0;
    bifurcation->changes_stability = point->spectrum.tests[0] <= noise;

    size_t by_part[RF_PART_COMPLEX + 1] = {0};
    const size_t n_critical = count_critical(continuation, point->at, unit, by_part);
    const bool rotates = point->spectrum.parts[critical->index] == RF_PART_COMPLEX;
    const RfEigenpair pair = rf_eigenpair_at(problem, bifurcation->state, continuation->period,
                                             critical_value(critical));
    if (bifurcation->kind == RF_BIFURCATION_TRANSCRITICAL)
        classify_branch_point(&pair, by_part[RF_PART_FOLD] > 1, bifurcation);
    else if (!problem->scheme->has_memory)
        apply_normal_form(&pair, bifurcation);
    else if (rotates && problem->has_delays && problem->scheme->is_continuous)
        bifurcation->frequency = cimag(pair.value);
    else if (rotates && problem->has_delays)
        bifurcation->angle = carg(1 + pair.value);
    else if (rotates && !rf_spectrum_has_mixed_orders(problem))
        bifurcation->angle = carg(pair.value);

    critical->on_line = continuation->period == 1 && rf_is_branch_point(bifurcation->kind) &&
                        meets_line(continuation, bifurcation);
    if (critical->on_line)
        bifurcation->kind = RF_BIFURCATION_TRANSCRITICAL;

    /* Each normal form takes all the other directions to be hyperbolic. */
    if (critical->on_line || n_critical > (rotates ? 2 : 1)) {
        bifurcation->criticality = RF_CRITICALITY_DEGENERATE;
        bifurcation->coefficient = NAN;
    }
}

/* Locates @critical, and returns whether that could be done accurately. */
static bool locate(RfContinuation *continuation, const RfSolution *a, const RfSolution *b,
                   bool turns_back, RfCriticalPoint *critical)
{
    const size_t n = continuation->n;
    RfSolution *point = &critical->point;
    const double share = rf_continuation_locate(continuation, a, b, nth_test, &critical->index);
    const bool corrected = rf_continuation_between(continuation, a, b, share, point);
    for (size_t i = 0; i < continuation->size; i++) {
        point->tangent[i] = b->at[i] - a->at[i];
        if (!corrected)
            point->at[i] = a->at[i] + (isnan(share) ? 0.5 : share) * point->tangent[i];
    }

    /* Where two branches cross within a face, Newton's method finds only half the digits. */
    bool exact = corrected;
    for (size_t i = 0; i < n; i++)
        if (rf_mask_has(continuation->per_capita, i) && a->at[i] * b->at[i] < 0 &&
            fabs(point->at[i]) < NEAR_FACE * fabs(point->tangent[i]))
            exact = false;
    if (exact && point->spectrum.parts[critical->index] == RF_PART_FOLD && !turns_back)
        exact = !rf_continuation_singular_within_face(continuation, point->at);
    double smoothed[RF_MAX_UNKNOWNS];
    const bool interpolated =
        rf_run_interpolate(continuation, a, b, share, nth_test, &critical->index, smoothed,
                           &critical->bifurcation.speed);
    if (interpolated && !exact)
        memcpy(point->at, smoothed, continuation->size * sizeof(double));
    const double error = exact ? CORRECTED_ERROR : INTERPOLATED_ERROR;
    for (size_t i = 0; i < n; i++)
        if (a->at[i] * b->at[i] < 0 && fabs(point->at[i]) < error * fabs(point->tangent[i]))
            point->at[i] = 0;
    rf_continuation_measure(continuation, point);
    return exact || interpolated;
}

/* The eigenvalue of the equation, times the step, that becomes the multiplier 1 + @value. */
static double complex source_at(RfContinuation *continuation, const double *at,
                                double complex value)
{
    rf_continuation_bind(continuation, at);
    const RfSpectrum spectrum =
        rf_flow_spectrum(continuation->problem, at, continuation->problem->whole);
    return spectrum.values[rf_flow_source(continuation->problem->scheme, &spectrum, value)];
}

/* Whether the differential equation has no such bifurcation at or near @critical. */
static bool is_spurious(RfContinuation *continuation, const RfSolution *a, const RfSolution *b,
                        const RfCriticalPoint *critical)
{
    RfResidualSystem *problem = continuation->problem;
    const size_t n = problem->n;
    const double *at = critical->point.at;
    const double complex value = critical_value(critical),
                         source = source_at(continuation, at, value);
    if (continuation->period > 1 || !rf_flow_is_equilibrium(problem, at) ||
        cabs(source) > problem->scheme->stability_radius ||
        critical->bifurcation.kind == RF_BIFURCATION_FLIP)
        return true;
    if (critical->bifurcation.kind != RF_BIFURCATION_NEIMARK_SACKER)
        return false;
    if (problem->freed[0] == problem->system->model->step)
        return true;
    const double slope =
        creal(source_at(continuation, b->at, value) - source_at(continuation, a->at, value)) /
        (b->at[n] - a->at[n]);
    return fabs(creal(source)) >
           MAX_HOPF_SHIFT * fabs(slope) * MAX(fabs(at[n]), rf_range_width(continuation->ranges[0]));
}

RfCriticalPoint rf_bifurcation_locate(RfContinuation *continuation, const RfSolution *a,
                                      const RfSolution *b, size_t index)
{
    const RfResidualSystem *problem = continuation->problem;
    RfCriticalPoint critical = {
        .index = index,
        .bifurcation = {.coefficient = NAN, .angle = NAN, .speed = NAN, .frequency = NAN}};
    const RfSpectrum *spectrum = &critical.point.spectrum;
    const bool turns_back = a->tangent[problem->n] * b->tangent[problem->n] < 0;
    const bool located = locate(continuation, a, b, turns_back, &critical);

    const double change = fabs(b->spectrum.tests[index] - a->spectrum.tests[index]);
    const double unit = MIN(a->spectrum.unit, b->spectrum.unit);
    const double noise = TEST_SHARE * MIN(change, unit) + TEST_FLOOR * unit;
    critical.smooth = located && fabs(spectrum->tests[index]) <= noise;
    if (!critical.smooth)
        return critical;
    critical.bifurcation.kind = kind_of(problem, spectrum->parts[index], turns_back);
    if (critical.bifurcation.kind == RF_BIFURCATION_FOLD || rf_spectrum_has_mixed_orders(problem) ||
        (problem->has_delays && problem->scheme->has_memory))
        critical.bifurcation.speed = NAN;
    classify(continuation, &critical, noise, unit);
    critical.bifurcation.scheme = problem->scheme;
    critical.bifurcation.spurious = problem->has_flow && is_spurious(continuation, a, b, &critical);
    return critical;
}

void rf_bifurcation_direction(RfContinuation *continuation, const RfCriticalPoint *critical,
                              double *direction)
{
    rf_continuation_bind(continuation, critical->point.at);
    const RfEigenpair pair =
        rf_eigenpair_at(continuation->problem, critical->point.at, critical->bifurcation.period,
                        critical_value(critical));
    for (size_t i = 0; i < continuation->n; i++)
        direction[i] = creal(pair.q.at[i]);
}

bool rf_bifurcations_coincide(const RfContinuation *continuation, const RfBifurcation *a,
                              const RfBifurcation *b)
{
    const size_t n = continuation->n;
    if (a->kind != b->kind || a->period != b->period)
        return false;
    double at[RF_MAX_UNKNOWNS];
    memcpy(at, a->state, sizeof a->state);
    at[n] = a->value;
    const RfUnits units = rf_continuation_units(continuation, at);
    bool same = fabs(a->value - b->value) <=
                SAME_VALUE_UNITS * units.of[n] + SAME_VALUE_SHARE * fabs(a->value);
    for (size_t i = 0; same && i < n; i++)
        same = rf_residual_distance(continuation->problem, i, a->state[i], b->state[i]) <=
               SAME_STATE_UNITS * units.of[i] + SAME_STATE_SHARE * fabs(a->state[i]);
    return same;
}
