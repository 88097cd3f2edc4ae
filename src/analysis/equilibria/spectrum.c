/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/equilibria/spectrum.h"

#include "analysis/equilibria/mixed-orders.h"
#include "analysis/numerics/complex-lu.h"
#include "analysis/numerics/eigenvalues.h"

#include <gsl/gsl_errno.h>

/* A double real eigenvalue is computed with an imaginary part up to about this share of it. */
#define NEARLY_REAL 1e-7
/* Relative to the scale. It is this large since a branch point is found to only half the digits. */
#define ON_BOUNDARY 1e-8
/* The least test function shows the error of the point; another may change this much faster. */
#define SPEED_RATIO 10

bool rf_spectrum_has_mixed_orders(const RfResidualSystem *problem)
{
    return problem->scheme->has_memory && isnan(rf_common_order(problem->system, problem->values));
}

static bool is_real(double complex value)
{
    return fabs(cimag(value)) <= NEARLY_REAL * fabs(creal(value));
}

/* |1 + μ| − 1, in a form that keeps its digits when μ is small. */
static void compute_unit_circle_tests(RfSpectrum *spectrum)
{
    for (size_t i = 0; i < spectrum->n; i++) {
        const double re = creal(spectrum->values[i]), im = cimag(spectrum->values[i]);
        const double length = rf_modulus(1 + spectrum->values[i]);
        spectrum->tests[i] = length > 2 ? length - 1 : (re * (2 + re) + im * im) / (1 + length);
        spectrum->parts[i] = re < -1 ? RF_PART_FLIP : RF_PART_FOLD;
    }
    spectrum->unit = MIN(spectrum->unit, 1);
}

/* The sector |arg λ| > απ/2 is from Matignon 1996, "Stability results for fractional differential
 * equations with applications to control processing". */
static void compute_matignon_tests(const RfResidualSystem *problem, double order,
                                   RfSpectrum *spectrum)
{
    const double sine = sin(order * G_PI_2),
                 cosine = order == 1 && !problem->scheme->has_memory ? 0 : cos(order * G_PI_2);
    for (size_t i = 0; i < spectrum->n; i++) {
        const double complex value = spectrum->values[i];
        spectrum->tests[i] = creal(value) * sine - fabs(cimag(value)) * cosine;
        spectrum->parts[i] = RF_PART_FOLD;
        if (problem->scheme->region != RF_REGION_BOUNDED_SECTOR || spectrum->tests[i] >= 0)
            continue;
        const double weight = rf_step_weight(problem->system, problem->values, order);
        const double excess = cabs(value) - rf_difference_radius(order, carg(value)) / weight;
        if (excess > spectrum->tests[i]) {
            spectrum->tests[i] = excess;
            spectrum->parts[i] = RF_PART_FLIP;
        }
    }
}

static bool comes_before(const RfSpectrum *spectrum, double complex value, double test, size_t i)
{
    if (test != spectrum->tests[i])
        return test > spectrum->tests[i];
    return cimag(value) > cimag(spectrum->values[i]);
}

static void sort_by_test(RfSpectrum *spectrum)
{
    for (size_t k = 0; k < spectrum->n; k++) {
        const double complex value = spectrum->values[k];
        const double test = spectrum->tests[k];
        const RfBoundaryPart part = is_real(value) ? spectrum->parts[k] : RF_PART_COMPLEX;
        const uint8_t block = spectrum->blocks[k];
        size_t i = k;
        for (; i > 0 && comes_before(spectrum, value, test, i - 1); i--) {
            spectrum->values[i] = spectrum->values[i - 1];
            spectrum->tests[i] = spectrum->tests[i - 1];
            spectrum->parts[i] = spectrum->parts[i - 1];
            spectrum->blocks[i] = spectrum->blocks[i - 1];
        }
        spectrum->values[i] = value;
        spectrum->tests[i] = test;
        spectrum->parts[i] = part;
        spectrum->blocks[i] = block;
    }
}

/* Fills in all but the test functions and their parts. False if the eigenvalues are unknown. */
static bool find_values(RfResidualSystem *problem, const RfResidual *residual, RfMask present,
                        RfSpectrum *spectrum)
{
    const RfMatrix *jacobian = &residual->jacobian;
    RfMatrix reduced;
    if (residual->pivots) {
        reduced = rf_level_reduce(problem->n, residual);
        jacobian = &reduced;
    }
    const RfMask within = present & ~residual->pivots;
    double entries[RF_MAX_VARIABLES * RF_MAX_VARIABLES];
    size_t count = 0;
    for (size_t i = 0; i < problem->n; i++)
        for (size_t j = 0; j < problem->n && rf_mask_has(within, i); j++)
            if (rf_mask_has(within, j))
                entries[count++] = jacobian->at[i][j];
    const size_t n = spectrum->n = rf_mask_count(within);
    const bool known = count > 0 && rf_all_finite(entries, count) &&
                       rf_eigenvalues(entries, n, spectrum->values, spectrum->blocks);

    spectrum->n_conserved = rf_mask_count(present) - n;
    spectrum->unit = 0;
    for (size_t i = 0; i < n; i++) {
        if (!known) {
            spectrum->values[i] = CMPLX(NAN, NAN);
            spectrum->blocks[i] = 0;
        }
        const double complex value = spectrum->values[i];
        spectrum->unit = MAX(fabs(creal(value)) + fabs(cimag(value)), spectrum->unit);
    }
    return known;
}

/* As many test functions are positive as the characteristic equation has unstable roots. They
 * belong to no particular eigenvalue. */
static void measure_mixed_orders(RfRootCount count, RfSpectrum *spectrum)
{
    for (size_t i = 0; i < spectrum->n; i++) {
        const double test = i < count.n_unstable ? count.distance : -count.distance;
        spectrum->tests[i] = isnan(count.n_unstable) ? NAN : test;
        spectrum->parts[i] = count.part;
    }
    spectrum->unit = 1;
}

RfSpectrum rf_spectrum_without_delays(RfResidualSystem *problem, const RfResidual *residual,
                                      RfMask present)
{
    RfSpectrum spectrum;
    const bool known = find_values(problem, residual, present, &spectrum);
    const double order = rf_common_order(problem->system, problem->values);
    if (problem->scheme->region == RF_REGION_UNIT_DISC)
        compute_unit_circle_tests(&spectrum);
    else
        compute_matignon_tests(problem, isnan(order) ? 1 : order, &spectrum);
    sort_by_test(&spectrum);
    if (known && rf_spectrum_has_mixed_orders(problem)) {
        const RfMatrix reduced = rf_level_reduce(problem->n, residual);
        const RfMask within = present & ~residual->pivots;
        measure_mixed_orders(rf_mixed_orders_count(problem, &reduced, within, spectrum.unit),
                             &spectrum);
    }
    return spectrum;
}

RfSpectrum rf_spectrum_of_roots(const RfCharacteristicRoots *roots)
{
    RfSpectrum spectrum = {
        .n = RF_MAX_VARIABLES, .n_conserved = roots->n_conserved, .unit = roots->unit};
    for (size_t i = 0; i < spectrum.n; i++) {
        const bool is_known = i < roots->count;
        spectrum.values[i] = is_known ? roots->roots[i].value : roots->remaining_test;
        spectrum.tests[i] =
            is_known ? fmax(roots->roots[i].test, roots->least_test) : roots->remaining_test;
        spectrum.parts[i] = is_known ? roots->roots[i].part : RF_PART_FOLD;
    }
    return spectrum;
}

RfSpectrum rf_spectrum_compute(RfResidualSystem *problem, const RfResidual *residual,
                               RfMask present)
{
    if (!problem->has_delays)
        return rf_spectrum_without_delays(problem, residual, present);
    const RfCharacteristicRoots roots =
        rf_characteristic_roots(problem, residual, (RfRootQuery){.present = present});
    return rf_spectrum_of_roots(&roots);
}

RfSpectrum rf_spectrum_of_flow(RfResidualSystem *problem, const RfResidual *residual,
                               RfMask present)
{
    if (problem->has_delays) {
        const RfCharacteristicRoots roots =
            rf_characteristic_roots(problem, residual, (RfRootQuery){present, .of_flow = true});
        return rf_spectrum_of_roots(&roots);
    }

    RfSpectrum spectrum;
    find_values(problem, residual, present, &spectrum);
    for (size_t i = 0; i < spectrum.n; i++) {
        spectrum.tests[i] = creal(spectrum.values[i]);
        spectrum.parts[i] = RF_PART_FOLD;
    }
    sort_by_test(&spectrum);
    return spectrum;
}

size_t rf_spectrum_nearest(const RfSpectrum *spectrum)
{
    size_t nearest = 0;
    for (size_t i = 1; i < spectrum->n; i++)
        nearest = fabs(spectrum->tests[i]) < fabs(spectrum->tests[nearest]) ? i : nearest;
    return nearest;
}

size_t rf_spectrum_count_unstable(const RfSpectrum *spectrum, RfBoundaryPart part)
{
    size_t count = 0;
    for (size_t i = 0; i < spectrum->n; i++)
        count += spectrum->tests[i] > 0 && spectrum->parts[i] == part;
    return count;
}

void rf_spectrum_remove(RfSpectrum *spectrum, double complex value)
{
    size_t nearest = 0;
    for (size_t i = 1; i < spectrum->n; i++)
        if (cabs(spectrum->values[i] - value) < cabs(spectrum->values[nearest] - value))
            nearest = i;
    spectrum->n--;
    for (size_t i = nearest; i < spectrum->n; i++) {
        spectrum->values[i] = spectrum->values[i + 1];
        spectrum->tests[i] = spectrum->tests[i + 1];
        spectrum->parts[i] = spectrum->parts[i + 1];
        spectrum->blocks[i] = spectrum->blocks[i + 1];
    }
}

RfMask rf_spectrum_critical(const RfSpectrum *spectrum, double unit)
{
    double least = INFINITY;
    for (size_t i = 0; i < spectrum->n; i++)
        least = fmin(least, fabs(spectrum->tests[i]));
    RfMask critical = 0;
    for (size_t i = 0; i < spectrum->n; i++)
        if (fabs(spectrum->tests[i]) <= ON_BOUNDARY * unit + SPEED_RATIO * least)
            critical |= 1U << i;
    return critical;
}

RfPointType rf_spectrum_type(const RfSpectrum *spectrum, double tolerance)
{
    size_t unstable = 0;
    for (size_t i = 0; i < spectrum->n; i++) {
        if (isnan(spectrum->tests[i]))
            return RF_POINT_UNDECIDED;
        if (fabs(spectrum->tests[i]) <= tolerance)
            return RF_POINT_NON_HYPERBOLIC;
        unstable += spectrum->tests[i] > 0;
    }
    if (unstable == 0)
        return RF_POINT_SINK;
    return unstable == spectrum->n ? RF_POINT_SOURCE : RF_POINT_SADDLE;
}

RfPointSubtype rf_spectrum_subtype(const RfSpectrum *spectrum, double tolerance)
{
    bool rotates = false, centre = true;
    for (size_t i = 0; i < spectrum->n; i++) {
        const bool is_complex =
            spectrum->parts[i] == RF_PART_COMPLEX && fabs(cimag(spectrum->values[i])) > tolerance;
        rotates |= is_complex;
        centre &= spectrum->tests[i] <= (is_complex ? tolerance : -tolerance);
    }
    const RfPointType type = rf_spectrum_type(spectrum, tolerance);
    if (type == RF_POINT_NON_HYPERBOLIC)
        return centre ? RF_SUBTYPE_CENTRE : RF_SUBTYPE_NONE;
    if (type == RF_POINT_UNDECIDED)
        return RF_SUBTYPE_NONE;
    if (rotates)
        return RF_SUBTYPE_FOCUS;
    return type == RF_POINT_SADDLE ? RF_SUBTYPE_NONE : RF_SUBTYPE_NODE;
}

RfStability rf_spectrum_stability(const RfResidualSystem *problem, const RfSpectrum *spectrum,
                                  double tolerance)
{
    RfStability stability = {.type = rf_spectrum_type(spectrum, tolerance),
                             .n_conserved = spectrum->n_conserved,
                             .critical_order = NAN};
    stability.equation_type = stability.type;
    stability.n_eigenvalues = spectrum->n + spectrum->n_conserved;
    const bool mixed = rf_spectrum_has_mixed_orders(problem);
    if (!mixed)
        stability.subtype = rf_spectrum_subtype(spectrum, tolerance);
    const bool has_sector =
        problem->scheme->region == RF_REGION_SECTOR && problem->scheme->has_memory && !mixed;
    double complex product = 1;
    for (size_t i = 0; i < spectrum->n + spectrum->n_conserved; i++) {
        const bool within = i < spectrum->n;
        const double complex value =
            (within ? spectrum->values[i] : 0) + (problem->scheme->is_map ? 1 : 0);
        stability.eigenvalues[i] = (RfComplex){creal(value), cimag(value)};
        stability.trace += creal(value);
        product *= value;
        if (has_sector && within)
            stability.critical_order = fmin(stability.critical_order, fabs(carg(value)) / G_PI_2);
    }
    for (size_t i = 0; isnan(stability.trace) && i < spectrum->n_conserved; i++)
        stability.eigenvalues[spectrum->n + i] = (RfComplex){NAN, NAN};
    stability.determinant = creal(product);
    return stability;
}
