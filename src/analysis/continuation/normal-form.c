/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The formulas are in Kuznetsov, Elements of Applied Bifurcation Theory, section 5.4. The residual
 * has the map's second and third derivatives B and C, and its Jacobian is J = A − I. Eigenvectors
 * come from inverse iteration. With delays the same formulas hold, with the characteristic matrix
 * in the place of λ − J: Bosschaert, Janssens and Kuznetsov, SIAM Journal on Applied Dynamical
 * Systems 19 (2020). */
#include "analysis/continuation/normal-form.h"

#include "analysis/numerics/complex-lu.h"

#define NEGLIGIBLE 1e-9 /* a coefficient below this share of its terms is 0 */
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
                                 RfComplexFactors *matrix)
{
    const size_t n = pair->problem->n;
    for (size_t k = 0; k < pair->delays.count; k++) {
        double complex slope;
        const double complex excess = tap_excess(pair, k, shift, &slope);
        const size_t j = pair->delays.terms[k].variable;
        for (size_t i = 0; i < n; i++)
            if (!rf_mask_has(pair->pivots, i))
                matrix->at[transposed ? j : i][transposed ? i : j] -=
                    pair->delays.terms[k].column[i] * excess;
    }
}

/* Factors shift − J, or with @transposed shift − Jᵀ. A pivot's row asks instead that a vector leave
 * its total unchanged. */
static void factor_shifted(const RfEigenpair *pair, double complex shift, bool transposed,
                           RfComplexFactors *factors)
{
    const size_t n = factors->n = pair->problem->n;
    for (size_t i = 0; i < n; i++) {
        for (size_t j = 0; j < n; j++)
            factors->at[transposed ? j : i][transposed ? i : j] = -pair->jacobian.at[i][j];
        factors->at[i][i] += rf_mask_has(pair->pivots, i) ? 0 : shift;
    }
    subtract_delay_terms(pair, shift, transposed, factors);
    rf_complex_factor(factors);
}

static void solve(const RfEigenpair *pair, const RfComplexFactors *factors, Vector *right)
{
    for (size_t i = 0; i < factors->n; i++)
        if (rf_mask_has(pair->pivots, i))
            right->at[i] = 0;
    rf_complex_solve(factors, right->at);
}

/* Solves (shift − J) x = @right. */
static Vector resolvent(const RfEigenpair *pair, double complex shift, Vector right)
{
    RfComplexFactors factors;
    factor_shifted(pair, shift, false, &factors);
    solve(pair, &factors, &right);
    right.value = shift;
    return right;
}

static void normalise(size_t n, Vector *vector)
{
    double sizes[RF_MAX_VARIABLES] = {0}, square = 0;
    size_t largest = 0;
    for (size_t i = 0; i < n; i++) {
        sizes[i] = rf_modulus(vector->at[i]);
        largest = sizes[i] > sizes[largest] ? i : largest;
    }
    for (size_t i = 0; i < n; i++)
        square += sizes[i] / sizes[largest] * (sizes[i] / sizes[largest]);
    const double complex factor =
        conj(vector->at[largest]) / sizes[largest] / (sizes[largest] * sqrt(square));
    for (size_t i = 0; i < n; i++)
        vector->at[i] = i == largest ? 1 / sqrt(square) : vector->at[i] * factor;
}

/* A shift that makes the matrix nearly singular at the eigenvalue, but not exactly. */
static double complex shifted_eigenvalue(const RfEigenpair *pair, double distance)
{
    const size_t n = pair->problem->n;
    const RfMatrix *within = &pair->jacobian;
    RfMatrix reduced;
    if (pair->pivots) {
        reduced = rf_level_reduce(n, &(RfResidual){.jacobian = *within, .pivots = pair->pivots});
        within = &reduced;
    }
    double square = 0;
    for (size_t i = 0; i < n; i++)
        for (size_t j = 0; j <= i; j++)
            if (!rf_mask_has(pair->pivots, i) && !rf_mask_has(pair->pivots, j))
                square = MAX(square, fabs(within->at[i][j] * within->at[j][i]));
    const double size = MAX(DBL_MIN / DBL_EPSILON / DBL_EPSILON, sqrt(square));
    return pair->value + distance * MIN(size, 1);
}

static Vector eigenvector(const RfEigenpair *pair, bool transposed)
{
    RfComplexFactors factors;
    factor_shifted(pair, shifted_eigenvalue(pair, EIGENVECTOR_SHIFT), transposed, &factors);
    Vector vector = {0}, before;
    for (size_t i = 0; i < pair->problem->n; i++)
        vector.at[i] = 1 / sqrt(2.0 + i);
    for (size_t k = 0; k < INVERSE_ITERATIONS; k++) {
        before = vector;
        solve(pair, &factors, &vector);
        normalise(pair->problem->n, &vector);
    }
    /* On an axis, entries often are exactly 0. */
    for (size_t i = 0; i < pair->problem->n; i++)
        if (rf_modulus(vector.at[i]) < COLLAPSE * rf_modulus(before.at[i]))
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
        for (size_t j = 0; j < RF_JET_PARTS; j++)
            for (size_t i = 0; i < n; i++)
                jet[j * width + i] += change[j * n + i];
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
        double jet[RF_JET_PARTS * (RF_MAX_VARIABLES + RF_MAX_TAPS)];
        memset(jet, 0, RF_JET_PARTS * jet_width(pair) * sizeof(double));
        write_jet_part(pair, &point, false, jet);
        double complex weight = 1;
        for (size_t d = 0; d < count && weight != 0; d++) {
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

/* B(q, q) and C(q, q, q). Where q and its taps are real, one jet holds both. */
static void forms_along_eigenvector(const RfEigenpair *pair, Vector *quadratic, Vector *cubic)
{
    const size_t n = pair->problem->n, width = jet_width(pair);
    double jet[RF_JET_PARTS * (RF_MAX_VARIABLES + RF_MAX_TAPS)];
    memset(jet, 0, RF_JET_PARTS * width * sizeof(double));
    if (pair->problem->has_delays || write_jet_part(pair, &pair->q, true, jet)) {
        *quadratic = second(pair, pair->q, pair->q);
        *cubic = third(pair, pair->q, pair->q, pair->q);
        return;
    }
    memcpy(jet, pair->state, n * sizeof(double));
    for (size_t d = 0; d < 3; d++)
        write_jet_part(pair, &pair->q, false, jet + (width << d));
    *quadratic = *cubic = (Vector){0};
    add_derivative(pair, jet, rf_mask_first(3), 1, cubic);
    for (size_t i = 0; i < n; i++)
        quadratic->at[i] = jet[rf_mask_first(2) * width + i];
}

static RfCoefficient cubic_coefficient(const RfEigenpair *pair, Vector cubic, Vector h2)
{
    RfCoefficient sum = {0};
    add_term(pair, 1.0 / 6, cubic, &sum);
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
    Vector quadratic, cubic;
    forms_along_eigenvector(pair, &quadratic, &cubic);
    if (pair->problem->n == rf_mask_count(pair->pivots) + 1)
        return cubic_coefficient(pair, cubic, (Vector){0});
    const double complex shift = shifted_eigenvalue(pair, RESOLVENT_SHIFT);
    Vector h2 = resolvent(pair, shift, project_off_eigenvector(pair, quadratic));
    const double complex share = project(pair, characteristic_slope(pair, h2));
    for (size_t i = 0; i < pair->problem->n; i++)
        h2.at[i] -= share * pair->q.at[i];
    return cubic_coefficient(pair, cubic, h2);
}

RfCoefficient rf_normal_form_flip(const RfEigenpair *pair)
{
    Vector quadratic, cubic;
    forms_along_eigenvector(pair, &quadratic, &cubic);
    return cubic_coefficient(pair, cubic, resolvent(pair, 0, quadratic));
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
    const Vector h11 = resolvent(pair, 0, second(pair, q, q_bar));
    const Vector h20 = resolvent(pair, doubled, second(pair, q, q));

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
