/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The roots to the right of a contour are counted, and then found by Newton's method with
 * deflation until none is missing. */
#include "analysis/equilibria/delay/characteristic-roots.h"

#include "analysis/equilibria/delay/root-count.h"
#include "analysis/numerics/eigenvalues.h"
#include "analysis/numerics/low-discrepancy.h"

#include <math.h>

/* The first contour lies this share of the roots' size to the left, or of 1/τ if that is less. Its
 * digits keep it off the roots of a model with round numbers. */
#define MARGIN 0.4637
#define SLOPE 0.3
#define GAP 1e-6      /* |w| at the contour's start below order 1, as a share of the radius */
#define NARROWING 8.3 /* of the margin, where the roots are too many or one lies on the contour */
#define NARROWINGS 3
#define WIDENING 2.3 /* where more roots are wanted */
#define WIDENINGS 7
#define MOST_SAMPLES 20000
#define MOST_WIDENED_SAMPLES 2000

#define MOST_ROOTS 96 /* within the contour */
#define MOST_KNOWN ((size_t)2 * MOST_ROOTS)
#define SEEDS_A_ROOT 24     /* scattered ones, once the better ones are used up */
#define MOST_ITERATIONS 120 /* convergence to a multiple root is only linear */
#define CONVERGED 1e-14     /* a relative step */
#define MULTIPLE_ROOT 1e-5  /* steps below this that no longer shrink are rounding */
#define NEARLY_REAL 1e-7

typedef struct {
    RfDelayEquation equation;
    double size;                                  /* of the roots that may be unstable */
    double complex eigenvalues[RF_MAX_VARIABLES]; /* of the Jacobian */
    size_t n_known;
    double complex known[MOST_KNOWN]; /* a complex pair is two */
} Search;

static bool is_fractional(const Search *search)
{
    return search->equation.lowest_order < 1;
}

/* The logarithmic derivative, without the known roots. */
static double complex deflated_slope(const Search *search, double complex s)
{
    double complex slope = rf_delay_equation_at(&search->equation, s).log_slope;
    for (size_t k = 0; k < search->n_known; k++)
        slope -= 1 / (search->equation.delays.is_discrete ? -rf_complex_expm1(search->known[k] - s)
                                                          : s - search->known[k]);
    return slope;
}

/* Near a branch point the steps are taken in log s. NaN if one leaves the principal sheet. */
static double complex take_step(const Search *search, double complex s, double complex step)
{
    const RfDelayEquation *equation = &search->equation;
    const double longest = is_fractional(search) ? cabs(s) : cabs(s) + search->size;
    step *= fmin(1, fmin(longest, fmax(2 / equation->longest, creal(s))) / cabs(step));
    if (is_fractional(search) && fabs(carg(s) - cimag(step / s)) > G_PI)
        return NAN;
    const double complex next = is_fractional(search) ? s * cexp(-step / s) : s - step;
    return equation->delays.is_discrete ? CMPLX(creal(next), remainder(cimag(next), 2 * G_PI))
                                        : next;
}

static double scale_at(const Search *search, double complex s)
{
    return is_fractional(search) ? cabs(s)
                                 : cabs(s) + fmin(search->size, 1 / search->equation.longest);
}

static void keep(Search *search, double complex s)
{
    const double height = fabs(cimag(s)), noise = NEARLY_REAL * scale_at(search, s);
    const bool is_flip = search->equation.delays.is_discrete && G_PI - height < noise;
    if (height < noise || is_flip) {
        search->known[search->n_known++] = CMPLX(creal(s), is_flip ? G_PI : 0);
        return;
    }
    search->known[search->n_known++] = CMPLX(creal(s), height);
    search->known[search->n_known++] = CMPLX(creal(s), -height);
}

static void try_seed(Search *search, double complex s, double leftmost)
{
    double before = INFINITY;
    for (size_t k = 0;
         k < MOST_ITERATIONS && creal(s) > leftmost && search->n_known + 2 <= MOST_KNOWN; k++) {
        const double complex slope = deflated_slope(search, s);
        const double change = 1 / (cabs(slope) * scale_at(search, s));
        if (isnan(change))
            return;
        if (change < CONVERGED || (change < MULTIPLE_ROOT && change > before)) {
            keep(search, s);
            return;
        }
        before = change;
        s = take_step(search, s, 1 / slope);
    }
}

static size_t count_enclosed(const Search *search, RfContour contour)
{
    size_t count = 0;
    for (size_t k = 0; k < search->n_known; k++)
        count += rf_contour_encloses(contour, search->known[k]);
    return count;
}

/* Off the real axis, from which Newton's method could not reach a complex root. */
static double complex seed_at(const Search *search, const RfRootsBeyond *beyond, RfContour contour,
                              size_t index)
{
    const double complex tilt = CMPLX(1, 0.01);
    if (index < beyond->n_seeds)
        return beyond->seeds[index] * tilt;
    index -= beyond->n_seeds;
    if (index < search->equation.n)
        return rf_delay_equation_invert(&search->equation, search->eigenvalues[index]) * tilt +
               I * contour.gap;
    const double across = rf_quasi_random(index, 0), up = rf_quasi_random(index, 1);
    if (index % 2 == 0)
        return CMPLX(contour.margin * (2 * across - 1), up * beyond->height);
    const double least = fmax(contour.gap, 0.01 * fabs(contour.margin));
    return least * pow(2 * beyond->height / least, across) * cexp(I * G_PI_2 * up * up);
}

/* Whether all that lie to the right of @contour are known now. */
static bool find_all(Search *search, RfContour contour, const RfRootsBeyond *beyond)
{
    if (beyond->count > MOST_ROOTS)
        return false;
    const size_t n_seeds = beyond->n_seeds + search->equation.n + SEEDS_A_ROOT * beyond->count;
    const double leftmost = -8 * contour.margin;
    for (size_t k = 0; k < n_seeds && count_enclosed(search, contour) < beyond->count; k++)
        try_seed(search, seed_at(search, beyond, contour, k), leftmost);
    return count_enclosed(search, contour) == beyond->count;
}

/* Below order 1 it has the units of w, so that it is linear in the parameter at a fold too. */
static double test_of(const Search *search, double complex s)
{
    const RfDelayEquation *equation = &search->equation;
    const double growth = equation->delays.is_discrete ? expm1(creal(s)) : creal(s);
    return growth * (is_fractional(search) ? pow(cabs(s), equation->highest_order - 1) : 1) /
           equation->weights[0];
}

static void insert(RfCharacteristicRoots *result, RfCharacteristicRoot root)
{
    size_t i = result->count;
    result->count = MIN(result->count + 1, RF_MAX_VARIABLES);
    for (; i > 0 && root.test > result->roots[i - 1].test; i--)
        if (i < RF_MAX_VARIABLES)
            result->roots[i] = result->roots[i - 1];
    if (i < RF_MAX_VARIABLES)
        result->roots[i] = root;
}

static void list_roots(const Search *search, RfContour contour, RfCharacteristicRoots *result)
{
    for (const double complex *s = search->known; s < search->known + search->n_known; s++) {
        if (!rf_contour_encloses(contour, *s))
            continue;
        const bool is_flip = result->is_discrete && cimag(*s) == G_PI;
        const double complex value = is_flip               ? -1 - exp(creal(*s))
                                     : result->is_discrete ? rf_complex_expm1(*s)
                                                           : *s;
        insert(result, (RfCharacteristicRoot){value, test_of(search, *s),
                                              is_flip          ? RF_PART_FLIP
                                              : cimag(*s) == 0 ? RF_PART_FOLD
                                                               : RF_PART_COMPLEX,
                                              false});
    }
}

/* A real root within the contour's gap shows in the determinant's change of sign across it. */
static void list_eigenvalues(const Search *search, double sign_at_gap,
                             RfCharacteristicRoots *result)
{
    double complex at_origin = 1;
    double least = INFINITY;
    for (size_t i = 0; i < search->equation.n; i++) {
        const double complex value = search->eigenvalues[i];
        at_origin *= value == 0 ? 0 : -value / cabs(value);
        least = fmin(least, cabs(value));
        if (cimag(value) == 0 && creal(value) <= 0)
            insert(result, (RfCharacteristicRoot){value, creal(value), RF_PART_FOLD, true});
    }
    if (creal(at_origin) * sign_at_gap < 0)
        insert(result, (RfCharacteristicRoot){least, least, RF_PART_FOLD, true});
}

static bool begin(Search *search, RfCharacteristicRoots *result, RfContour *contour)
{
    const RfDelayEquation *equation = &search->equation;
    RfSquare entries;
    memcpy(entries, equation->jacobian, equation->n * equation->n * sizeof(double));
    const double radius = rf_delay_equation_radius(equation, 0);
    result->is_discrete = equation->delays.is_discrete;
    result->is_finite = equation->longest == 0 ||
                        (result->is_discrete && rf_delay_equation_radius(equation, 1) == radius);
    result->unit = equation->problem->scheme->is_map ? fmin(radius, 1) : radius;
    search->n_known = 0;
    search->size = radius > 0 ? rf_delay_equation_height(equation, radius, 0) : 1;
    *contour = (RfContour){MARGIN * fmin(search->size, 1 / equation->longest), SLOPE, 0};
    if (is_fractional(search))
        contour->gap =
            fmin(search->size, 1 / equation->longest) * pow(GAP, 1 / equation->highest_order);
    return isfinite(radius) && contour->margin > 0 &&
           (contour->gap > 0 || !is_fractional(search)) &&
           rf_eigenvalues(entries, equation->n, search->eigenvalues, NULL);
}

/* The widest contour, from @contour on, within which the @wanted roots can all be found. */
static RfContour widen(Search *search, RfContour contour, size_t wanted)
{
    double factor = WIDENING;
    for (size_t k = 0; k < WIDENINGS && count_enclosed(search, contour) < wanted; k++) {
        const RfContour wider = {contour.margin * factor, contour.slope * factor, contour.gap};
        const RfRootsBeyond beyond = rf_roots_count(&search->equation, wider, MOST_WIDENED_SAMPLES);
        if (find_all(search, wider, &beyond))
            contour = wider;
        else
            factor = sqrt(factor);
    }
    return contour;
}

RfCharacteristicRoots rf_characteristic_roots(RfResidualSystem *problem, const RfResidual *residual,
                                              RfRootQuery query)
{
    RfCharacteristicRoots result = {.least_test = NAN,
                                    .remaining_test = NAN,
                                    .dimension = rf_mask_count(query.present & ~residual->pivots),
                                    .n_conserved = rf_mask_count(query.present & residual->pivots)};
    Search search;
    RfContour contour;
    if (!rf_delay_equation_init(&search.equation, problem, residual, query.present,
                                query.of_flow) ||
        !begin(&search, &result, &contour))
        return result;

    for (size_t k = 0; k < NARROWINGS; k++, contour.margin /= NARROWING) {
        const RfRootsBeyond beyond = rf_roots_count(&search.equation, contour, MOST_SAMPLES);
        if (!find_all(&search, contour, &beyond))
            continue;
        result.least_test = result.remaining_test =
            test_of(&search, CMPLX(-contour.margin, search.size));
        list_roots(&search, widen(&search, contour, query.wanted), &result);
        if (is_fractional(&search))
            list_eigenvalues(&search, beyond.first_value, &result);
        return result;
    }
    contour.margin = -contour.margin;
    const size_t n_unstable = rf_roots_count(&search.equation, contour, MOST_SAMPLES).count;
    if (n_unstable != RF_NONE && n_unstable >= RF_MAX_VARIABLES)
        result.remaining_test = result.unit;
    return result;
}
