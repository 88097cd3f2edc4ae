/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "algebra/helper/formulas/stability/characteristic.h"

#include "algebra/helper/symbolic/calculus.h"
#include "algebra/helper/symbolic/compact.h"
#include "algebra/helper/symbolic/spelling.h"
#include "algebra/helper/symbolic/written.h"

#include <glib/gi18n.h>

/* In symbols, past which each gets a name. */
#define LONGEST_EIGENVALUE 4
#define LONGEST_ENTRY 14
#define LONGEST_ENTRY_OF_LARGE_BLOCK 3
#define LONGEST_COEFFICIENT 2
#define LONGEST_WRITTEN_OUT 24 /* a coefficient that could use the entries' names instead */

#define MAX_FACTORED_SIZE 60 /* in terms, of a block's entries together */

static RfRational minor_determinant(const RfSymbolicMatrix *matrix, RfMask rows, RfMask columns)
{
    if (!rows)
        return rf_integer(1);
    const size_t row = (size_t)g_bit_nth_lsf(rows, -1);
    RfRational sum = rf_integer(0);
    long sign = 1;
    for (size_t j = 0; j < RF_MAX_VARIABLES; j++) {
        if (!rf_mask_has(columns, j))
            continue;
        if (!rf_is_zero(matrix->at[row][j])) {
            const RfRational rest =
                minor_determinant(matrix, rows & ~(1U << row), columns & ~(1U << j));
            sum = rf_written_add(sum, rf_times(sign, rf_written_mul(matrix->at[row][j], rest)));
        }
        sign = -sign;
    }
    return sum;
}

RfRational rf_determinant(const RfSymbolicMatrix *matrix, size_t size)
{
    return minor_determinant(matrix, rf_mask_first(size), rf_mask_first(size));
}

/* Its coefficients are the sums of the principal minors, with alternating signs. */
static RfCharacteristic characteristic_of(const RfSymbolicMatrix *matrix, RfCharacteristic block)
{
    for (size_t k = 0; k <= block.degree; k++)
        block.a[k] = rf_integer(0);
    for (RfMask subset = 0; subset <= block.variables; subset++) {
        const size_t k = rf_mask_count(subset);
        if ((subset & ~block.variables) == 0)
            block.a[k] = rf_written_add(
                block.a[k], rf_times(k % 2 ? -1 : 1, minor_determinant(matrix, subset, subset)));
    }
    return block;
}

RfRational rf_characteristic_at(const RfCharacteristic *polynomial, RfRational value)
{
    RfRational sum = rf_integer(0);
    for (size_t k = 0; k <= polynomial->degree; k++)
        sum = rf_add(rf_mul(sum, value), polynomial->a[k]);
    return sum;
}

RfCharacteristic rf_characteristic_of_rule(const RfCharacteristic *factor)
{
    RfCharacteristic rule = *factor;
    if (!factor->step)
        return rule;
    rule.step = NULL;
    for (size_t k = 1; k <= rule.degree; k++)
        rule.a[k] = rf_written_mul(rf_pow(factor->step, (long)k), rule.a[k]);
    /* Horner's shift, from S μ to 1 + S μ. */
    for (size_t last = rule.degree; last > 0; last--)
        for (size_t k = 1; k <= last; k++)
            rule.a[k] = rf_sub(rule.a[k], rule.a[k - 1]);
    return rule;
}

static RfRational derivative_at(const RfPoint *point, size_t i, size_t j)
{
    const RfEquations *equations = point->equations;
    const RfMask present = point->solution.present;
    const RfRational entry = rf_on_face(equations, equations->derivatives.at[i][j], present);
    if (!rf_at_solution(&point->solution, entry))
        return NULL;
    const RfRational simplest = rf_simplest_at(point, entry);
    if (i != j || !rf_mask_has(present & equations->populations, i))
        return simplest;
    /* The growth per head is 0, and is a part of this derivative. */
    const RfRational growth = rf_div(rf_on_face(equations, equations->residuals[i], present),
                                     rf_from_symbol(rf_variable_symbol(i)));
    return rf_shorter(rf_simplest_at(point, rf_sub(entry, growth)), simplest);
}

/* L/x at the point, where the gains equal the losses. On the axis it is the limit ∂L/∂x. */
static RfRational losses_per_capita_at(const RfPoint *point, size_t i)
{
    const RfEquations *equations = point->equations;
    const RfMask present = point->solution.present;
    const RfSymbol x = rf_variable_symbol(i);
    const RfRational losses = equations->losses[i];
    if (!rf_mask_has(present, i))
        return rf_simplest_at(point, rf_on_face(equations, rf_derivative(losses, x), present));
    const RfRational sides[] = {losses, rf_add(losses, equations->residuals[i])};
    RfRational shortest = NULL;
    for (size_t k = 0; k < G_N_ELEMENTS(sides); k++) {
        const RfRational value =
            rf_div(rf_on_face(equations, sides[k], present), rf_from_symbol(x));
        shortest = rf_shorter(shortest, rf_simplest_at(point, value));
    }
    return shortest;
}

/* 1 + h L/x. As f is 0 at the point, x + h f / (1 + h L/x) is differentiated without it. */
static RfRational implicit_denominator(const RfPoint *point, size_t i)
{
    return rf_written_add(rf_integer(1),
                          rf_written_mul(point->equations->step, losses_per_capita_at(point, i)));
}

/* Turns row @i of the rates' Jacobian into that of the rule. */
static bool apply_implicit_losses(const RfPoint *point, size_t i, RfRational *row)
{
    const RfRational h = point->equations->step, denominator = implicit_denominator(point, i);
    for (size_t j = 0; j < point->equations->n; j++) {
        row[j] = rf_written_add(rf_integer(i == j),
                                rf_written_div(rf_written_mul(h, row[j]), denominator));
        if (!row[j])
            return false;
    }
    return true;
}

RfRational rf_parameter_derivative(const RfPoint *point, size_t row, size_t parameter)
{
    const RfEquations *equations = point->equations;
    const RfRational entry =
        rf_simplest_at(point, rf_derivative(equations->functions[row], parameter));
    if (equations->losses[row])
        return rf_written_div(rf_written_mul(equations->step, entry),
                              implicit_denominator(point, row));
    return equations->steps[row] ? rf_written_mul(equations->steps[row], entry) : entry;
}

/* The variables that both act on @variable and are acted on by it, in any number of steps. */
static RfMask strong_component(const RfSymbolicMatrix *matrix, size_t n, size_t variable)
{
    RfMask forward = 1U << variable, backward = forward;
    for (size_t round = 0; round < n; round++)
        for (size_t i = 0; i < n; i++)
            for (size_t j = 0; j < n; j++)
                if (!rf_is_zero(matrix->at[i][j])) {
                    forward |= (RfMask)rf_mask_has(forward, i) << j;
                    backward |= (RfMask)rf_mask_has(backward, j) << i;
                }
    return forward & backward;
}

/* The entry of @values that the @variables share, or NULL. */
static RfRational common_value(const RfRational *values, RfMask variables)
{
    const RfRational first = values[g_bit_nth_lsf(variables, -1)];
    for (size_t i = 0; i < RF_MAX_VARIABLES; i++)
        if (rf_mask_has(variables, i) && values[i] != first)
            return NULL;
    return first;
}

static void name_coefficients(const RfEquations *equations, RfCharacteristic *factor, size_t index)
{
    RfRational *a = factor->a;
    const bool is_of_rule = !factor->step;
    if (factor->degree == 1) {
        g_autofree char *name = g_strdup_printf(is_of_rule ? "lambda%zu" : "mu%zu", index + 1);
        a[1] = rf_neg(rf_name(name, rf_neg(a[1]), LONGEST_EIGENVALUE, NULL));
    } else if (factor->degree == 2) {
        const bool is_whole = equations->n == 2;
        const char *trace = is_of_rule ? _("trace") : _("trace of the rates’ Jacobian");
        const char *determinant =
            is_of_rule ? _("determinant") : _("determinant of the rates’ Jacobian");
        a[1] = rf_neg(rf_name("T", rf_neg(a[1]), LONGEST_COEFFICIENT, is_whole ? trace : NULL));
        a[2] = rf_name("D", a[2], LONGEST_COEFFICIENT, is_whole ? determinant : NULL);
    } else {
        const char letter = *rf_indexed_name("abcuv", 1, factor->degree);
        for (size_t k = 1; k <= factor->degree; k++)
            a[k] = rf_name(rf_keep_text(g_strdup_printf("%c%zu", letter, k)), a[k],
                           LONGEST_COEFFICIENT, NULL);
    }
}

static void add_factor(const RfPoint *point, RfLinearisation *linearisation,
                       RfCharacteristic factor)
{
    for (size_t k = 1; k <= factor.degree; k++)
        if (!factor.a[k]) {
            linearisation->is_whole = false;
            return;
        }
    size_t n_explicit = 0;
    for (size_t i = 0; i < linearisation->count; i++)
        n_explicit += linearisation->factors[i].degree == 1;
    name_coefficients(point->equations, &factor, n_explicit);
    linearisation->factors[linearisation->count++] = factor;
}

/* Adds the factors of @whole, if it has several at the point. */
static bool add_if_reducible(const RfPoint *point, RfLinearisation *linearisation,
                             const RfCharacteristic *whole)
{
    const RfSymbol mu = point->equations->eigenvalue;
    const RfRational polynomial = rf_numerator(
        rf_at_solution(&point->solution, rf_characteristic_at(whole, rf_from_symbol(mu))));
    if (!polynomial)
        return false;
    const RfProduct *factors = rf_factors(polynomial);
    for (size_t i = 0; i < factors->count; i++)
        if (rf_degree(factors->powers[i].base, mu) == (long)whole->degree)
            return false;
    for (size_t i = 0; i < factors->count; i++) {
        const RfRational base = factors->powers[i].base;
        RfCharacteristic factor = *whole;
        factor.degree = (size_t)rf_degree(base, mu);
        for (size_t k = 1; k <= factor.degree; k++)
            factor.a[k] =
                rf_simplest_at(point, rf_div(rf_coefficient(base, mu, (long)(factor.degree - k)),
                                             rf_leading_coefficient(base, mu)));
        for (long k = 0; factor.degree > 0 && k < factors->powers[i].exponent; k++)
            add_factor(point, linearisation, factor);
    }
    return true;
}

static RfSymbolicMatrix matrix_of_block(const RfEquations *equations,
                                        const RfSymbolicMatrix *derivatives,
                                        const RfCharacteristic *block)
{
    RfSymbolicMatrix matrix = *derivatives;
    for (size_t i = 0; i < equations->n && !block->step; i++)
        for (size_t j = 0; j < equations->n; j++)
            matrix.at[i][j] = rf_rule_derivative(equations, derivatives, i, j);
    return matrix;
}

static size_t size_of_block(const RfSymbolicMatrix *matrix, RfMask variables)
{
    size_t size = 0;
    for (size_t i = 0; i < RF_MAX_VARIABLES; i++)
        for (size_t j = 0; j < RF_MAX_VARIABLES; j++)
            if (rf_mask_has(variables, i) && rf_mask_has(variables, j))
                size += rf_n_terms(matrix->at[i][j]);
    return size;
}

static void name_entries(RfSymbolicMatrix *matrix, RfMask rows, RfMask columns, size_t longest)
{
    for (size_t i = 0; i < RF_MAX_VARIABLES; i++)
        for (size_t j = 0; j < RF_MAX_VARIABLES; j++)
            if (rf_mask_has(rows, i) && rf_mask_has(columns, j))
                matrix->at[i][j] = rf_name(rf_keep_text(g_strdup_printf("j%zu%zu", i + 1, j + 1)),
                                           matrix->at[i][j], longest, NULL);
}

static void add_block(const RfPoint *point, RfLinearisation *linearisation, RfMask variables)
{
    const RfEquations *equations = point->equations;
    RfSymbolicMatrix *derivatives = &linearisation->derivatives;
    const RfCharacteristic block = {
        .degree = rf_mask_count(variables),
        .step = common_value(equations->steps, variables),
        .order = common_value(equations->orders, variables),
        .variables = variables,
    };
    if (block.degree > RF_MAX_DEGREE || (equations->has_memory && !block.order)) {
        linearisation->is_whole = false;
        return;
    }
    RfSymbolicMatrix matrix = matrix_of_block(equations, derivatives, &block);
    const bool is_small =
        block.degree == 1 || size_of_block(&matrix, variables) <= MAX_FACTORED_SIZE;
    RfCharacteristic written_out = block;
    if (is_small)
        written_out = characteristic_of(&matrix, block);
    if (block.degree == 1) {
        const size_t i = (size_t)g_bit_nth_lsf(variables, -1), before = linearisation->count;
        add_factor(point, linearisation, written_out);
        if (linearisation->count > before)
            derivatives->at[i][i] = rf_neg(linearisation->factors[before].a[1]);
        return;
    }
    if (is_small && add_if_reducible(point, linearisation, &written_out))
        return;

    name_entries(derivatives, variables, variables,
                 block.degree > 2 ? LONGEST_ENTRY_OF_LARGE_BLOCK : LONGEST_ENTRY);
    matrix = matrix_of_block(equations, derivatives, &block);
    RfCharacteristic factor = characteristic_of(&matrix, block);
    for (size_t k = 1; k <= block.degree && is_small; k++) {
        const RfRational simplest = rf_simplest_at(point, written_out.a[k]);
        if (rf_length(simplest) <=
            MAX(rf_length(factor.a[k]), LONGEST_WRITTEN_OUT * RF_SYMBOL_LENGTH / block.degree))
            factor.a[k] = simplest;
    }
    add_factor(point, linearisation, factor);
}

bool rf_linearise(const RfPoint *point, RfLinearisation *linearisation)
{
    const size_t n = point->equations->n;
    *linearisation = (RfLinearisation){.is_whole = true};
    RfSymbolicMatrix *derivatives = &linearisation->derivatives;
    for (size_t i = 0; i < n; i++)
        for (size_t j = 0; j < n; j++) {
            derivatives->at[i][j] = derivative_at(point, i, j);
            if (!derivatives->at[i][j])
                return false;
        }
    for (size_t i = 0; i < n; i++)
        if (point->equations->losses[i] && !apply_implicit_losses(point, i, derivatives->at[i]))
            return false;
    RfMask done = 0;
    for (size_t i = 0; i < n; i++)
        if (!rf_mask_has(done, i)) {
            const RfMask variables = strong_component(derivatives, n, i);
            add_block(point, linearisation, variables);
            done |= variables;
        }
    name_entries(derivatives, done, done, n > 2 ? LONGEST_ENTRY / 2 : LONGEST_ENTRY);
    return rf_record_jacobian(point->equations, derivatives, true);
}
