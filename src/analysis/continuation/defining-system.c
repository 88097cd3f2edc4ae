/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The test functions are those of Kuznetsov, Elements of Applied Bifurcation Theory, chapter 10,
 * written with the eigenvalues. Symmetric in those, they stay smooth where two collide. */
#include "analysis/continuation/defining-system.h"

#include "analysis/continuation/normal-form.h"

double rf_curve_characteristic(const RfSpectrum *spectrum, double value)
{
    double complex product = 1;
    for (size_t i = 0; i < spectrum->n; i++)
        product *= spectrum->values[i] - value;
    return creal(product);
}

/* The product of two multipliers, less 1. */
static double complex pair_excess(const RfSpectrum *spectrum, size_t i, size_t j)
{
    return spectrum->values[i] + spectrum->values[j] + spectrum->values[i] * spectrum->values[j];
}

double rf_curve_pair_mean(const RfSpectrum *spectrum)
{
    double nearest = INFINITY, mean = NAN;
    for (size_t i = 0; i < spectrum->n; i++)
        for (size_t j = 0; j < i; j++)
            if (cabs(pair_excess(spectrum, i, j)) < nearest) {
                nearest = cabs(pair_excess(spectrum, i, j));
                mean = creal(spectrum->values[i] + spectrum->values[j]) / 2;
            }
    return mean;
}

static double bialternate_test(const RfSpectrum *spectrum, bool is_map)
{
    double complex product = 1;
    for (size_t i = 0; i < spectrum->n; i++)
        for (size_t j = 0; j < i; j++)
            product *=
                is_map ? pair_excess(spectrum, i, j) : spectrum->values[i] + spectrum->values[j];
    return creal(product);
}

double rf_curve_frequency_squared(const RfSpectrum *spectrum)
{
    double nearest = INFINITY, product = NAN;
    for (size_t i = 0; i < spectrum->n; i++)
        for (size_t j = 0; j < i; j++)
            if (cabs(spectrum->values[i] + spectrum->values[j]) < nearest) {
                nearest = cabs(spectrum->values[i] + spectrum->values[j]);
                product = creal(spectrum->values[i] * spectrum->values[j]);
            }
    return product;
}

/* With memory or delays, where no polynomial holds all the roots. */
static double nearest_test(const RfSpectrum *spectrum, RfBoundaryPart part)
{
    double nearest = NAN;
    for (size_t i = 0; i < spectrum->n; i++)
        if (spectrum->parts[i] == part && !(fabs(spectrum->tests[i]) > fabs(nearest)))
            nearest = spectrum->tests[i];
    return nearest;
}

static double flip_eigenvalue(const RfResidualSystem *problem)
{
    if (problem->scheme->is_map)
        return -2;
    const double order = rf_common_order(problem->system, problem->values);
    return -rf_difference_radius(order, G_PI) /
           rf_step_weight(problem->system, problem->values, order);
}

/* At a branch point, the residual's component along the left null vector is stationary, so it
 * cannot guide Newton's method. Its slope in the parameter vanishes too, and replaces it. */
static void unfold(RfContinuation *continuation, const double *at, size_t column,
                   RfResidual *residual)
{
    const RfEigenpair pair = rf_eigenpair_at(continuation->problem, at, 1, 0);
    double excess = 0, square = 0;
    for (size_t i = 0; i < continuation->n; i++) {
        const double width = rf_range_width(continuation->ranges[column]);
        const double slope = residual->jacobian.at[i][continuation->n + column] * width;
        excess += creal(pair.p.at[i]) * (slope - residual->value[i]);
        square += creal(pair.p.at[i]) * creal(pair.p.at[i]);
    }
    for (size_t i = 0; i < continuation->n; i++)
        residual->value[i] += creal(pair.p.at[i]) * excess / square;
}

/* As rf_curve_characteristic() without delays. A determinant costs far less than the eigenvalues.
 */
static double characteristic(RfResidualSystem *problem, const RfResidual *residual, double value)
{
    if (problem->n > 2 && !residual->pivots)
        return rf_shifted_determinant(&residual->jacobian, problem->n, value);
    const RfSpectrum spectrum = rf_spectrum_without_delays(problem, residual, problem->whole);
    return rf_curve_characteristic(&spectrum, value);
}

static double test_function(RfResidualSystem *problem, RfBifurcationKind kind,
                            const RfResidual *residual)
{
    const bool flips = kind == RF_BIFURCATION_FLIP;
    if (flips && !problem->has_delays)
        return characteristic(problem, residual, flip_eigenvalue(problem));
    if (!flips && kind != RF_BIFURCATION_NEIMARK_SACKER && kind != RF_BIFURCATION_HOPF)
        return characteristic(problem, residual, 0);
    const RfSpectrum spectrum = rf_spectrum_compute(problem, residual, problem->whole);
    if (flips)
        return nearest_test(&spectrum, RF_PART_FLIP);
    return rf_system_has_history(problem->system)
               ? nearest_test(&spectrum, RF_PART_COMPLEX)
               : bialternate_test(&spectrum, problem->scheme->is_map);
}

void rf_defining_system_evaluate(RfContinuation *continuation, const double *at,
                                 RfResidual *residual)
{
    const RfDefiningSystem *defining = continuation->data;
    RfResidualSystem *problem = continuation->problem;
    residual->value[problem->n] = test_function(problem, defining->kind, residual);
    if (defining->crossed_along != RF_NONE)
        unfold(continuation, at, defining->crossed_along, residual);
}
