/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "analysis/equilibria/delay/characteristic-equation.h"

#include "analysis/equilibria/residual/level.h"
#include "analysis/equilibria/stability-region.h"
#include "analysis/numerics/argument-principle.h"
#include "analysis/numerics/eigenvalues.h"

#include <gsl/gsl_linalg.h>
#include <math.h>

typedef double complex ComplexSquare[RF_MAX_VARIABLES * RF_MAX_VARIABLES];

/* A variable that a total eliminates stands for minus the rest of that total. */
static void reduce_terms(RfDelayEquation *equation, const RfResidual *residual,
                         const size_t *variables)
{
    RfDelayTerms *delays = &equation->delays;
    RfState longest_of = {0};
    size_t kept = 0;
    for (size_t k = 0; k < delays->count; k++) {
        const RfDelayTerm whole = delays->terms[k];
        RfDelayTerm *term = &delays->terms[kept];
        double *shares = equation->shares[kept];
        *term = whole;
        for (size_t i = 0; i < equation->n; i++) {
            term->column[i] = whole.column[variables[i]];
            shares[i] = rf_mask_has(residual->pivots, whole.variable)
                            ? -residual->jacobian.at[whole.variable][variables[i]]
                            : variables[i] == whole.variable;
        }
        if (!rf_state_support(term->column, equation->n) || !rf_state_support(shares, equation->n))
            continue;
        longest_of[whole.variable] = fmax(longest_of[whole.variable], whole.delay);
        kept++;
    }
    delays->count = kept;
    equation->longest = equation->total_delay = 0;
    for (size_t i = 0; i < equation->problem->n; i++) {
        equation->longest = fmax(equation->longest, longest_of[i]);
        equation->total_delay += longest_of[i];
    }
}

bool rf_delay_equation_init(RfDelayEquation *equation, RfResidualSystem *problem,
                            const RfResidual *residual, RfMask present, bool of_flow)
{
    size_t variables[RF_MAX_VARIABLES] = {0}, n = 0;
    for (size_t i = 0; i < problem->n; i++)
        if (rf_mask_has(present & ~residual->pivots, i))
            variables[n++] = i;
    equation->problem = problem;
    equation->n = n;
    if (n == 0 || !rf_delay_terms_find(problem, residual->state, of_flow, &equation->delays))
        return false;
    reduce_terms(equation, residual, variables);

    const RfMatrix reduced = rf_level_reduce(problem->n, residual);
    const bool has_memory = problem->scheme->has_memory;
    equation->lowest_order = 1;
    equation->highest_order = 0;
    for (size_t i = 0; i < n; i++) {
        const double order = equation->orders[i] =
            has_memory ? rf_residual_order(problem, variables[i]) : 1;
        equation->weights[i] = has_memory && equation->delays.is_discrete
                                   ? rf_step_weight(problem->system, problem->values, order)
                                   : 1;
        equation->lowest_order = fmin(equation->lowest_order, order);
        equation->highest_order = fmax(equation->highest_order, order);
        for (size_t j = 0; j < n; j++)
            equation->jacobian[i * n + j] = reduced.at[variables[i]][variables[j]];
    }
    return rf_all_finite(equation->jacobian, n * n);
}

static double complex symbol(const RfDelayEquation *equation, size_t i, double complex s,
                             double complex *slope)
{
    const double order = equation->orders[i], weight = equation->weights[i];
    const bool is_discrete = equation->delays.is_discrete;
    if (order == 1) {
        const double complex w = is_discrete ? rf_complex_expm1(s) : s;
        *slope = (is_discrete ? 1 + w : 1) / weight;
        return w / weight;
    }
    const double complex base = is_discrete ? -rf_complex_expm1(-s) : s;
    const double complex w = cexp(order * clog(base) + (is_discrete ? s : 0)) / weight;
    *slope = w * (is_discrete ? 1 + order * (1 - base) / base : order / s);
    return w;
}

/* Writes −M(s), and its derivative. */
static void fill_delayed_jacobian(const RfDelayEquation *equation, double complex s,
                                  double complex *entries, double complex *slopes)
{
    const size_t n = equation->n;
    for (size_t i = 0; i < n * n; i++) {
        entries[i] = -equation->jacobian[i];
        slopes[i] = 0;
    }
    for (size_t k = 0; k < equation->delays.count; k++) {
        double complex slope;
        const double complex excess = rf_delay_term_excess(&equation->delays, k, s, &slope);
        for (size_t j = 0; j < n; j++)
            for (size_t i = 0; equation->shares[k][j] != 0 && i < n; i++) {
                const double coefficient =
                    equation->delays.terms[k].column[i] * equation->shares[k][j];
                entries[i * n + j] -= coefficient * excess;
                slopes[i * n + j] -= coefficient * slope;
            }
    }
}

/* By Jacobi's formula, the logarithmic derivative is the trace of Δ⁻¹ Δ′. */
static RfCharacteristicValue solve_large(double complex *entries, double complex *slopes, size_t n)
{
    size_t order[RF_MAX_VARIABLES];
    gsl_permutation permutation = {n, order};
    gsl_matrix_complex_view matrix = gsl_matrix_complex_view_array((double *)entries, n, n);
    gsl_matrix_complex_view right = gsl_matrix_complex_view_array((double *)slopes, n, n);
    int sign;
    gsl_linalg_complex_LU_decomp(&matrix.matrix, &permutation, &sign);
    RfCharacteristicValue value = {sign, 0};
    for (size_t i = 0; i < n; i++) {
        if (!(cabs(entries[i * n + i]) > 0))
            return (RfCharacteristicValue){0, INFINITY};
        value.direction *= entries[i * n + i] / cabs(entries[i * n + i]);
    }
    for (size_t j = 0; j < n; j++) {
        gsl_vector_complex_view column = gsl_matrix_complex_column(&right.matrix, j);
        gsl_linalg_complex_LU_svx(&matrix.matrix, &permutation, &column.vector);
        value.log_slope += slopes[j * n + j];
    }
    return value;
}

RfCharacteristicValue rf_delay_equation_at(const RfDelayEquation *equation, double complex s)
{
    const size_t n = equation->n;
    ComplexSquare a, b;
    fill_delayed_jacobian(equation, s, a, b);
    double complex w = 0, slope = 0;
    for (size_t i = 0; i < n; i++) {
        if (i == 0 || equation->orders[i] != equation->orders[i - 1])
            w = symbol(equation, i, s, &slope);
        a[i * n + i] += w;
        b[i * n + i] += slope;
    }
    if (n > 2)
        return solve_large(a, b, n);
    const double complex determinant = n == 1 ? a[0] : a[0] * a[3] - a[1] * a[2];
    const double complex derivative =
        n == 1 ? b[0] : b[0] * a[3] + a[0] * b[3] - b[1] * a[2] - a[1] * b[2];
    return (RfCharacteristicValue){determinant,
                                   determinant == 0 ? INFINITY : derivative / determinant};
}

/* The Perron root of a matrix that bounds |M(s)| entry by entry. It does not depend on units. */
double rf_delay_equation_radius(const RfDelayEquation *equation, double margin)
{
    const size_t n = equation->n;
    RfSquare bounds;
    for (size_t i = 0; i < n; i++)
        for (size_t j = 0; j < n; j++) {
            double instant = equation->jacobian[i * n + j], delayed = 0;
            for (size_t k = 0; k < equation->delays.count; k++) {
                const double coefficient =
                    equation->delays.terms[k].column[i] * equation->shares[k][j];
                instant -= coefficient;
                delayed += coefficient != 0 ? fabs(coefficient) *
                                                  rf_delay_term_bound(&equation->delays, k, margin)
                                            : 0;
            }
            bounds[i * n + j] = fabs(instant) + delayed;
        }
    double complex values[RF_MAX_VARIABLES];
    if (!rf_all_finite(bounds, n * n) || !rf_eigenvalues(bounds, n, values, NULL))
        return INFINITY;
    double radius = 0;
    for (size_t i = 0; i < n; i++)
        radius = fmax(radius, cabs(values[i]));
    return radius;
}

double rf_delay_equation_height(const RfDelayEquation *equation, double radius, double margin)
{
    double height = 0;
    for (size_t i = 0; i < equation->n; i++)
        height = fmax(height, pow(radius * equation->weights[i], 1 / equation->orders[i]));
    if (!equation->delays.is_discrete)
        return height;
    /* There |w h^α|^(1/α) ≥ |z|^(1/α − 1/2) × 2 sin(Im s / 2). */
    const double sine = height * exp(fmax(margin, 0) * (1 / equation->lowest_order - 0.5)) / 2;
    return sine < 1 ? 2 * asin(sine) : G_PI;
}

/* The determinant is Π w_i times that of I − M/w. No eigenvalue of M/w reaches 1, so the second
 * factor can be followed from I in a few steps. */
double rf_delay_equation_far_argument(const RfDelayEquation *equation, double complex s)
{
    const size_t n = equation->n, n_steps = n <= 3 ? 1 : 2 * n;
    ComplexSquare scaled, entries;
    fill_delayed_jacobian(equation, s, scaled, entries);
    double argument = 0;
    for (size_t i = 0; i < n; i++) {
        double complex slope;
        const double complex w = symbol(equation, i, s, &slope);
        argument += carg(w);
        for (size_t j = 0; j < n; j++)
            scaled[i * n + j] /= w;
    }
    double complex before = 1;
    for (size_t step = 1; step <= n_steps; step++) {
        for (size_t i = 0; i < n * n; i++)
            entries[i] = (i % (n + 1) == 0) + scaled[i] * (double)step / (double)n_steps;
        const double complex after = rf_complex_determinant(entries, n);
        argument += carg(after / before);
        before = after;
    }
    return argument;
}

double complex rf_delay_equation_invert(const RfDelayEquation *equation, double complex value)
{
    const double order = equation->highest_order;
    const double complex weighted = value * equation->weights[0];
    const double complex root = order == 1 ? weighted : cpow(weighted, 1 / order);
    return equation->delays.is_discrete ? clog(1 + root) : root;
}
