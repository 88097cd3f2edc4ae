/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The formulas are in Kuznetsov, Elements of Applied Bifurcation Theory, section 5.4. The residual
 * has the map's second and third derivatives B and C, and its Jacobian is J = A − I. Eigenvectors
 * come from inverse iteration. With delays the same formulas hold, with the characteristic matrix
 * in the place of λ − J: Bosschaert, Janssens and Kuznetsov, SIAM Journal on Applied Dynamical
 * Systems 19 (2020). */
#include "analysis/continuation/normal-form.h"

#include <gsl/gsl_linalg.h>

#define NEGLIGIBLE 1e-9  /* a coefficient below this share of its terms is 0 */
#define TINY_PIVOT 1e-60 /* replaces a pivot of 0, which inverse iteration now and then meets */
#define INVERSE_ITERATIONS 3
#define EIGENVECTOR_SHIFT 1e-13 /* relative: keeps inverse iteration off the eigenvalue */
#define RESOLVENT_SHIFT 1e-9    /* likewise, where I − A is inverted away from its null vector */
#define COLLAPSE 1e-4         /* an entry that shrinks by this factor in the last iteration is 0 */
#define IMAGINARY_WEIGHT 1e-4 /* of the imaginary parts, in the size of the terms */

typedef RfComplexVector Vector;

/* The gain less 1 of delay term @k at an eigenvalue, and its derivative by that. */
static double complex tap_excess(const RfEigenpair *pair, size_t k, double complex value,
                                 double complex *slope)
{
    const bool is_discrete = pair->delays.is_discrete;
    const double complex excess =
        rf_delay_term_excess(&pair->delays, k, is_discrete ? clog(1 + value) : value, slope);
    *slope /= is_discrete ? 1 + value : 1;
    return excess;
}

static void subtract_delay_terms(const RfEigenpair *pair, double complex shift, bool transposed,
                                 double complex *entries)
{
    const size_t n = pair->problem->n;
    for (size_t k = 0; k < pair->delays.count; k++) {
        double complex slope;
        const double complex excess = tap_excess(pair, k, shift, &slope);
        const size_t j = pair->delays.terms[k].variable;
        for (size_t i = 0; i < n; i++)
            if (!rf_mask_has(pair->pivots, i))
                entries[transposed ? j * n + i : i * n + j] -=
                    pair->delays.terms[k].column[i] * excess;
    }
}

/* Solves (shift − J) x = @right, or with @transposed (shift − Jᵀ) x = @right. A pivot's row asks
 * instead that x leave its total unchanged. */
static Vector resolvent(const RfEigenpair *pair, double complex shift, bool transposed,
                        Vector right)
{
    const size_t n = pair->problem->n;
    double complex entries[RF_MAX_VARIABLES * RF_MAX_VARIABLES];
    for (size_t i = 0; i < n; i++) {
        const bool is_pivot = rf_mask_has(pair->pivots, i);
        right.at[i] = is_pivot ? 0 : right.at[i];
        for (size_t j = 0; j < n; j++)
            entries[transposed ? j * n + i : i * n + j] =
                (i == j && !is_pivot ? shift : 0) - pair->jacobian.at[i][j];
    }
    subtract_delay_terms(pair, shift, transposed, entries);
    right.value = shift;
    size_t order[RF_MAX_VARIABLES];
    gsl_permutation permutation = {n, order};
    gsl_matrix_complex_view matrix = gsl_matrix_complex_view_array((double *)entries, n, n);
    gsl_vector_complex_view vector = gsl_vector_complex_view_array((double *)right.at, n);
    int sign;
    gsl_linalg_complex_LU_decomp(&matrix.matrix, &permutation, &sign);
    for (size_t i = 0; i < n; i++)
        if (entries[i * n + i] == 0)
            entries[i * n + i] = TINY_PIVOT;
    gsl_linalg_complex_LU_svx(&matrix.matrix, &permutation, &vector.vector);
    return right;
}

static Vector normalised(size_t n, Vector vector)
{
    double complex largest = 0;
    for (size_t i = 0; i < n; i++)
        largest = cabs(vector.at[i]) > cabs(largest) ? vector.at[i] : largest;
    double length = 0;
    for (size_t i = 0; i < n; i++) {
        vector.at[i] /= largest;
        length = hypot(length, cabs(vector.at[i]));
    }
    for (size_t i = 0; i < n; i++)
        vector.at[i] /= length;
    return vector;
}

/* A shift that makes the matrix nearly singular at the eigenvalue, but not exactly. */
static double complex shifted_eigenvalue(const RfEigenpair *pair, double distance)
{
    const size_t n = pair->problem->n;
    const RfMatrix within =
        rf_level_reduce(n, &(RfResidual){.jacobian = pair->jacobian, .pivots = pair->pivots});
    double size = DBL_MIN / DBL_EPSILON / DBL_EPSILON;
    for (size_t i = 0; i < n; i++)
        for (size_t j = 0; j < n; j++)
            if (!rf_mask_has(pair->pivots, i) && !rf_mask_has(pair->pivots, j))
                size = MAX(size, sqrt(fabs(within.at[i][j] * within.at[j][i])));
    return pair->value + distance * MIN(size, 1);
}

static Vector eigenvector(const RfEigenpair *pair, bool transposed)
{
    const double complex shift = shifted_eigenvalue(pair, EIGENVECTOR_SHIFT);
    Vector vector = {0}, before;
    for (size_t i = 0; i < RF_MAX_VARIABLES; i++)
        vector.at[i] = 1 / sqrt(2.0 + i);
    for (size_t k = 0; k < INVERSE_ITERATIONS; k++) {
        before = vector;
        vector = normalised(pair->problem->n, resolvent(pair, shift, transposed, vector));
    }
    /* On an axis, entries often are exactly 0. */
    for (size_t i = 0; i < pair->problem->n; i++)
        if (cabs(vector.at[i]) < COLLAPSE * cabs(before.at[i]))
            vector.at[i] = 0;
    vector.value = pair->value;
    return vector;
}

/* pᵀv, without conjugation or pivots. */
static double complex project(const RfEigenpair *pair, Vector v)
{
    double complex sum = 0;
    for (size_t i = 0; i < pair->problem->n; i++)
        sum += rf_mask_has(pair->pivots, i) ? 0 : pair->p.at[i] * v.at[i];
    return sum;
}

/* Δ′ times @vector. Below order 1 the derivative of s^α outweighs the delays at 0, the only place
 * of use. */
static Vector characteristic_slope(const RfEigenpair *pair, Vector vector)
{
    Vector result = vector;
    for (size_t k = 0; k < pair->delays.count &&
                       !rf_system_remembers(pair->problem->system, pair->problem->values);
         k++) {
        const RfDelayTerm *term = &pair->delays.terms[k];
        double complex slope;
        tap_excess(pair, k, pair->value, &slope);
        for (size_t i = 0; i < pair->problem->n; i++)
            result.at[i] -= term->column[i] * slope * vector.at[term->variable];
    }
    return result;
}

RfEigenpair rf_eigenpair_at(RfResidualSystem *problem, const double *state, size_t period,
                            double complex value)
{
    RfResidual residual;
    rf_residual_evaluate(problem, state, period, &residual);
    RfEigenpair pair = {problem, period, .jacobian = residual.jacobian, .pivots = residual.pivots,
                        .value = value};
    memcpy(pair.state, state, problem->n * sizeof(double));

    if (problem->has_delays && !rf_delay_terms_find(problem, state, false, &pair.delays)) {
        pair.delays.count = 0;
        pair.value = NAN;
    }
    pair.q = eigenvector(&pair, false);
    pair.p = eigenvector(&pair, true);
    const double complex product = project(&pair, characteristic_slope(&pair, pair.q));
    for (size_t i = 0; i < problem->n; i++)
        pair.p.at[i] /= product;
    return pair;
}

static size_t jet_width(const RfEigenpair *pair)
{
    return pair->problem->n + pair->problem->system->n_taps;
}

/* Adds @weight times the derivative of the k-th iterate along the directions in @jet. */
static void add_derivative(const RfEigenpair *pair, double *jet, size_t part, double complex weight,
                           Vector *sum)
{
    const size_t n = pair->problem->n, width = jet_width(pair);
    for (size_t k = 0; k < pair->period; k++) {
        double change[RF_JET_PARTS * RF_MAX_VARIABLES];
        rf_residual_run(pair->problem, RF_LOCAL_JET, jet, change);
        for (size_t i = 0; i < RF_JET_PARTS * n; i++)
            jet[i / n * width + i % n] += change[i];
    }
    for (size_t i = 0; i < n; i++)
        sum->at[i] += weight * jet[part * width + i];
}

/* Writes the real or the imaginary part of @vector and of its taps. Returns whether any is not 0.
 */
static bool write_jet_part(const RfEigenpair *pair, const Vector *vector, bool imaginary,
                           double *part)
{
    const size_t n = pair->problem->n;
    bool is_nonzero = false;
    for (size_t i = 0; i < n + pair->delays.count; i++) {
        double complex slope;
        const double complex entry = i < n
                                         ? vector->at[i]
                                         : vector->at[pair->delays.terms[i - n].variable] *
                                               (1 + tap_excess(pair, i - n, vector->value, &slope));
        part[i] = imaginary ? cimag(entry) : creal(entry);
        is_nonzero |= part[i] != 0;
    }
    return is_nonzero;
}

/* B or C, by linearity from the real and the imaginary parts of the @count directions. */
static Vector multilinear_form(const RfEigenpair *pair, const Vector *directions, size_t count)
{
    Vector point = {0}, sum = {0};
    for (size_t i = 0; i < pair->problem->n; i++)
        point.at[i] = pair->state[i];
    for (RfMask imaginary = 0; imaginary <= rf_mask_first(count); imaginary++) {
        double jet[RF_JET_PARTS * (RF_MAX_VARIABLES + RF_MAX_TAPS)] = {0};
        write_jet_part(pair, &point, false, jet);
        double complex weight = 1;
        for (size_t d = 0; d < count; d++) {
            weight *= rf_mask_has(imaginary, d) ? I : 1;
            weight *= write_jet_part(pair, &directions[d], rf_mask_has(imaginary, d),
                                     jet + (jet_width(pair) << d));
        }
        if (weight != 0)
            add_derivative(pair, jet, rf_mask_first(count), weight, &sum);
    }
    return sum;
}

static Vector second(const RfEigenpair *pair, Vector u, Vector v)
{
    return multilinear_form(pair, (Vector[]){u, v}, 2);
}

static Vector third(const RfEigenpair *pair, Vector u, Vector v, Vector w)
{
    return multilinear_form(pair, (Vector[]){u, v, w}, 3);
}

static void add_term(const RfEigenpair *pair, double complex weight, Vector term,
                     RfCoefficient *sum)
{
    for (size_t i = 0; i < pair->problem->n; i++) {
        if (rf_mask_has(pair->pivots, i))
            continue;
        const double complex part = weight * pair->p.at[i] * term.at[i];
        sum->value += creal(part);
        /* Under a small step the terms are nearly imaginary, and their real parts still count. */
        sum->terms += fabs(creal(part)) + IMAGINARY_WEIGHT * fabs(cimag(part));
    }
}

int rf_coefficient_sign(RfCoefficient coefficient)
{
    const double negligible = NEGLIGIBLE * coefficient.terms;
    return (coefficient.value > negligible) - (coefficient.value < -negligible);
}

RfCoefficient rf_normal_form_fold(const RfEigenpair *pair)
{
    RfCoefficient sum = {0};
    add_term(pair, 0.5, second(pair, pair->q, pair->q), &sum);
    return sum;
}

static RfCoefficient cubic(const RfEigenpair *pair, Vector h2)
{
    RfCoefficient sum = {0};
    add_term(pair, 1.0 / 6, third(pair, pair->q, pair->q, pair->q), &sum);
    add_term(pair, 0.5, second(pair, pair->q, h2), &sum);
    return sum;
}

/* Takes from a right side of the characteristic equation what makes it unsolvable. */
static Vector project_off_eigenvector(const RfEigenpair *pair, Vector vector)
{
    const Vector slope = characteristic_slope(pair, pair->q);
    const double complex share = project(pair, vector);
    for (size_t i = 0; i < pair->problem->n; i++)
        vector.at[i] -= share * slope.at[i];
    return vector;
}

/* As for a flip, but I − A is singular, and is inverted only away from the critical direction. */
RfCoefficient rf_normal_form_pitchfork(const RfEigenpair *pair)
{
    if (pair->problem->n == rf_mask_count(pair->pivots) + 1)
        return cubic(pair, (Vector){0});
    const Vector quadratic = project_off_eigenvector(pair, second(pair, pair->q, pair->q));
    const double complex shift = shifted_eigenvalue(pair, RESOLVENT_SHIFT);
    Vector h2 = resolvent(pair, shift, false, quadratic);
    const double complex share = project(pair, characteristic_slope(pair, h2));
    for (size_t i = 0; i < pair->problem->n; i++)
        h2.at[i] -= share * pair->q.at[i];
    return cubic(pair, h2);
}

RfCoefficient rf_normal_form_flip(const RfEigenpair *pair)
{
    return cubic(pair, resolvent(pair, 0, false, second(pair, pair->q, pair->q)));
}

/* The real part of @weight ⟨p, C(q, q, q̄) + 2 B(q, h11) + B(q̄, h20)⟩, where h20 belongs to the
 * eigenvalue @doubled of the second harmonic. */
static RfCoefficient rotating_cubic(const RfEigenpair *pair, double complex doubled,
                                    double complex weight)
{
    const Vector q = pair->q;
    Vector q_bar = {.value = conj(q.value)};
    for (size_t i = 0; i < RF_MAX_VARIABLES; i++)
        q_bar.at[i] = conj(q.at[i]);
    const Vector h11 = resolvent(pair, 0, false, second(pair, q, q_bar));
    const Vector h20 = resolvent(pair, doubled, false, second(pair, q, q));

    RfCoefficient sum = {0};
    add_term(pair, weight, third(pair, q, q, q_bar), &sum);
    add_term(pair, 2 * weight, second(pair, q, h11), &sum);
    add_term(pair, weight, second(pair, q_bar, h20), &sum);
    return sum;
}

RfCoefficient rf_normal_form_neimark_sacker(const RfEigenpair *pair)
{
    return rotating_cubic(pair, pair->value * (2 + pair->value), conj(1 + pair->value) / 2);
}

RfCoefficient rf_normal_form_hopf(const RfEigenpair *pair)
{
    return rotating_cubic(pair, 2 * pair->value, 1 / (2 * cimag(pair->value)));
}
