/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Each kind of point is the zero of a test function, which is monitored along the curve. */
#include "analysis/continuation/codimension-two.h"

#include "analysis/continuation/defining-system.h"
#include "analysis/continuation/normal-form.h"
#include "analysis/numerics/tolerances.h"

#define ZERO_TOLERANCE 1e-4 /* of a test's value at the ends: what remains at a true zero */
#define CRITICAL 1e-5       /* a test function below this is 0, even at a double eigenvalue */
#define AT_RESONANCE 1e-10  /* in |cos θ|: this near to 1, a point is at a 1:1 or 1:2 resonance */

typedef struct {
    RfBifurcationKind curve;
    RfCurvePointKind point;
    RfTestFunction function; /* its data is this struct */
    double level;            /* of rf_curve_pair_mean(), or the eigenvalue that is looked for */
} Test;

static double resonance_test(RfContinuation *continuation, const RfSolution *point,
                             const void *test)
{
    return rf_curve_pair_mean(&point->spectrum) - ((const Test *)test)->level;
}

static double eigenvalue_test(RfContinuation *continuation, const RfSolution *point,
                              const void *test)
{
    return rf_curve_characteristic(&point->spectrum, ((const Test *)test)->level);
}

static double frequency_test(RfContinuation *continuation, const RfSolution *point,
                             const void *test)
{
    return rf_curve_frequency_squared(&point->spectrum);
}

/* On a fold curve, the product of the eigenvalues other than its own 0. */
static double double_zero_test(RfContinuation *continuation, const RfSolution *point,
                               const void *test)
{
    double complex sum = 0;
    for (size_t left_out = 0; left_out < point->spectrum.n; left_out++) {
        double complex product = 1;
        for (size_t i = 0; i < point->spectrum.n; i++)
            product *= i == left_out ? 1 : point->spectrum.values[i];
        sum += product;
    }
    return creal(sum);
}

static double complex critical_eigenvalue(const Test *test, const RfSpectrum *spectrum)
{
    if (test->curve == RF_BIFURCATION_HOPF)
        return I * sqrt(rf_curve_frequency_squared(spectrum));
    const double mean = rf_curve_pair_mean(spectrum);
    return test->curve == RF_BIFURCATION_NEIMARK_SACKER ? CMPLX(mean, sqrt(-mean * (2 + mean)))
                                                        : test->level;
}

/* 0 where the coefficient is negligible, so that rounding makes no points where it always is.
 * NaN where another multiplier is on the boundary too, so that there is no normal form. */
static double coefficient_test(RfContinuation *continuation, const RfSolution *point,
                               const void *data)
{
    const Test *test = data;
    const bool rotates =
        test->curve == RF_BIFURCATION_NEIMARK_SACKER || test->curve == RF_BIFURCATION_HOPF;
    if (rf_mask_count(rf_spectrum_critical(&point->spectrum, point->spectrum.unit)) >
        (rotates ? 2 : 1))
        return NAN;
    rf_continuation_bind(continuation, point->at);
    const RfEigenpair pair = rf_eigenpair_at(continuation->problem, point->at, 1,
                                             critical_eigenvalue(test, &point->spectrum));
    RfCoefficient coefficient;
    if (test->curve == RF_BIFURCATION_HOPF)
        coefficient = rf_normal_form_hopf(&pair);
    else if (rotates)
        coefficient = rf_normal_form_neimark_sacker(&pair);
    else if (test->curve == RF_BIFURCATION_FLIP)
        coefficient = rf_normal_form_flip(&pair);
    else
        coefficient = rf_normal_form_fold(&pair);
    return rf_coefficient_sign(coefficient) * fabs(coefficient.value);
}

static const Test endings[] = {
    {RF_BIFURCATION_NEIMARK_SACKER, RF_CURVE_POINT_RESONANCE_1, resonance_test, 0},
    {RF_BIFURCATION_NEIMARK_SACKER, RF_CURVE_POINT_RESONANCE_2, resonance_test, -2},
    {RF_BIFURCATION_HOPF, RF_CURVE_POINT_BOGDANOV_TAKENS, frequency_test, 0},
};

static const Test flow_tests[] = {
    {RF_BIFURCATION_HOPF, RF_CURVE_POINT_BAUTIN, coefficient_test, 0},
    {RF_BIFURCATION_FOLD, RF_CURVE_POINT_CUSP, coefficient_test, 0},
    {RF_BIFURCATION_FOLD, RF_CURVE_POINT_BOGDANOV_TAKENS, double_zero_test, 0},
};

static const Test map_tests[] = {
    {RF_BIFURCATION_NEIMARK_SACKER, RF_CURVE_POINT_RESONANCE_3, resonance_test, -1.5},
    {RF_BIFURCATION_NEIMARK_SACKER, RF_CURVE_POINT_RESONANCE_4, resonance_test, -1},
    {RF_BIFURCATION_NEIMARK_SACKER, RF_CURVE_POINT_CHENCINER, coefficient_test, 0},
    {RF_BIFURCATION_FLIP, RF_CURVE_POINT_GENERALIZED_FLIP, coefficient_test, -2},
    {RF_BIFURCATION_FOLD, RF_CURVE_POINT_CUSP, coefficient_test, 0},
    {RF_BIFURCATION_FOLD, RF_CURVE_POINT_FOLD_FLIP, eigenvalue_test, -2},
    {RF_BIFURCATION_TRANSCRITICAL, RF_CURVE_POINT_FOLD_FLIP, eigenvalue_test, -2},
    {RF_BIFURCATION_PITCHFORK, RF_CURVE_POINT_FOLD_FLIP, eigenvalue_test, -2},
};

bool rf_curve_is_neutral_saddle(const RfScheme *scheme, RfBifurcationKind kind,
                                const RfSolution *point)
{
    if (scheme->is_adaptive)
        return kind == RF_BIFURCATION_HOPF && rf_curve_frequency_squared(&point->spectrum) < 0;
    return kind == RF_BIFURCATION_NEIMARK_SACKER && scheme->is_map &&
           fabs(rf_curve_pair_mean(&point->spectrum) + 1) > 1;
}

bool rf_curve_changes_stability(const RfSolution *point)
{
    return point->spectrum.tests[0] <= CRITICAL * point->spectrum.unit;
}

bool rf_curve_is_seen(RfContinuation *continuation, const RfSolution *point)
{
    return rf_curve_changes_stability(point) && rf_run_lowest(continuation, point, NULL) > 0;
}

static void add_point(RfContinuation *continuation, RfCurvePointKind kind,
                      const RfSolution *solution, GArray *points)
{
    const double *at = solution->at;
    const bool is_seen = rf_curve_is_seen(continuation, solution);
    const size_t n = continuation->n;
    const RfUnits units = rf_continuation_units(continuation, at);
    for (size_t k = 0; k < points->len; k++) {
        RfCurvePoint *known = &g_array_index(points, RfCurvePoint, k);
        double offset[RF_MAX_UNKNOWNS] = {0};
        offset[n] = known->at.x - at[n];
        offset[n + 1] = known->at.y - at[n + 1];
        if (known->kind == kind && rf_units_dot(&units, offset, offset) < RF_SAME_POINT_SQUARED) {
            /* The same values may belong to points on several faces. */
            if (is_seen && !known->is_seen) {
                memcpy(known->state, at, n * sizeof(double));
                known->is_seen = true;
            }
            return;
        }
    }
    RfCurvePoint point = {.kind = kind, .at = {at[n], at[n + 1]}, .is_seen = is_seen};
    memcpy(point.state, at, n * sizeof(double));
    g_array_append_val(points, point);
}

/* False where the test only jumps across 0 or has a pole. */
static bool locate_zero(RfContinuation *continuation, const Test *test, const RfSolution *a,
                        const RfSolution *b, RfSolution *point)
{
    const double share = rf_continuation_locate(continuation, a, b, test->function, test);
    if (isnan(share))
        return false;
    if (!rf_continuation_between(continuation, a, b, share, point)) {
        double rate;
        if (!rf_run_interpolate(continuation, a, b, share, test->function, test, point->at, &rate))
            return false;
        rf_continuation_measure(continuation, point);
    }
    const double at_a = fabs(test->function(continuation, a, test)),
                 at_b = fabs(test->function(continuation, b, test));
    return fabs(test->function(continuation, point, test)) <=
           MIN(MIN(at_a, at_b), ZERO_TOLERANCE * MAX(at_a, at_b));
}

static void trim(RfContinuation *continuation, RfBifurcationKind kind, const RfSolution *inner,
                 RfSolution *end, GArray *points)
{
    RfSolution point;
    if (!continuation->all && rf_run_lowest(continuation, end, NULL) < 0) {
        rf_run_find_boundary(continuation, inner, end, &point);
        *end = point;
    }
    if (!rf_curve_is_neutral_saddle(continuation->problem->scheme, kind, end))
        return;
    const Test *test =
        &endings[kind == RF_BIFURCATION_HOPF ? 2 : rf_curve_pair_mean(&end->spectrum) < -1];
    const bool found = locate_zero(continuation, test, inner, end, &point);
    *end = found ? point : *inner;
    if (found)
        add_point(continuation, test->point, &point, points);
}

static void monitor(RfContinuation *continuation, const Test *test, const RfContinuationRun *run,
                    GArray *points)
{
    double before = 0, fastest = 0;
    for (size_t k = 0; test->point == RF_CURVE_POINT_BAUTIN && k < run->points->len; k++)
        fastest = fmax(fastest, rf_curve_frequency_squared(&rf_run_point(run, k)->spectrum));
    for (size_t k = 0; k < run->points->len && !rf_progress_cancelled(continuation->progress);
         k++) {
        const RfSolution *here = rf_run_point(run, k);
        /* At the curve's own resonant ends, the coefficient means nothing. */
        const bool resonant = test->point == RF_CURVE_POINT_CHENCINER &&
                              fabs(rf_curve_pair_mean(&here->spectrum) + 1) > 1 - AT_RESONANCE;
        const bool is_at_rest =
            test->point == RF_CURVE_POINT_BAUTIN &&
            rf_curve_frequency_squared(&here->spectrum) < fastest * AT_RESONANCE;
        const double value = resonant || is_at_rest ? 0 : test->function(continuation, here, test);
        RfSolution point;
        if (before * value < 0 && locate_zero(continuation, test, here - 1, here, &point))
            add_point(continuation, test->point, &point, points);
        before = value;
    }
}

void rf_curve_points_find(RfContinuation *continuation, RfBifurcationKind kind,
                          const RfContinuationRun *run, GArray *points)
{
    const size_t count = run->points->len;
    trim(continuation, kind, rf_run_point(run, 1), rf_run_point(run, 0), points);
    trim(continuation, kind, rf_run_point(run, count - 2), rf_run_point(run, count - 1), points);
    const RfScheme *scheme = continuation->problem->scheme;
    const Test *tests = scheme->is_map ? map_tests : flow_tests;
    const size_t n_tests = scheme->is_map ? G_N_ELEMENTS(map_tests) : G_N_ELEMENTS(flow_tests);
    for (size_t i = 0; i < n_tests && !scheme->has_memory; i++)
        if (tests[i].curve == kind)
            monitor(continuation, &tests[i], run, points);
}
