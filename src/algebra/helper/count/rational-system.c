/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Evaluates the graph in rational functions. */
#include "algebra/helper/count/rational-system.h"

#include "algebra/helper/rational-number.h"

#include <math.h>

#define MAX_WHOLE_POWER 10000

/* In lowest terms, with a monic denominator. Functions return NULL for what is not rational. */
typedef struct {
    RfMpoly *numerator, *denominator;
} Fraction;

typedef struct {
    const RfGraph *graph;
    const double *values;
    GPtrArray *known; /* the Fraction of each node that has been evaluated */
    GPtrArray *poles;
} Evaluation;

/* Takes ownership of both. */
static Fraction *fraction_new(RfMpoly *numerator, RfMpoly *denominator)
{
    g_autoptr(RfMpoly) common = rf_mpoly_zero();
    if (!fmpq_mpoly_gcd(common, numerator, denominator, rf_ring()))
        g_error("FLINT cannot find a common divisor");
    fmpq_t leading;
    fmpq_init(leading);
    fmpq_mpoly_get_term_coeff_fmpq(leading, denominator, 0, rf_ring());
    fmpq_mpoly_scalar_mul_fmpq(common, common, leading, rf_ring());
    fmpq_clear(leading);
    fmpq_mpoly_div(numerator, numerator, common, rf_ring());
    fmpq_mpoly_div(denominator, denominator, common, rf_ring());
    return g_memdup2(&(Fraction){numerator, denominator}, sizeof(Fraction));
}

static void fraction_free(Fraction *fraction)
{
    if (!fraction)
        return;
    rf_mpoly_free(fraction->numerator);
    rf_mpoly_free(fraction->denominator);
    g_free(fraction);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Fraction, fraction_free)

static Fraction *from_double(double value)
{
    if (!isfinite(value))
        return NULL;
    fmpq_t exact;
    fmpq_init(exact);
    rf_simplest_rational(exact, value);
    Fraction *result = fraction_new(rf_mpoly_constant(exact), rf_mpoly_one());
    fmpq_clear(exact);
    return result;
}

/* NaN if it depends on a variable. */
static double to_double(const Fraction *fraction)
{
    if (!fmpq_mpoly_is_fmpq(fraction->numerator, rf_ring()) ||
        !fmpq_mpoly_is_one(fraction->denominator, rf_ring()))
        return NAN;
    fmpq_t exact;
    fmpq_init(exact);
    fmpq_mpoly_get_fmpq(exact, fraction->numerator, rf_ring());
    const double value = rf_nearest_double(exact);
    fmpq_clear(exact);
    return value;
}

static Fraction *negate(const Fraction *a)
{
    RfMpoly *numerator = rf_mpoly_zero();
    fmpq_mpoly_neg(numerator, a->numerator, rf_ring());
    return fraction_new(numerator, rf_mpoly_copy(a->denominator));
}

static Fraction *add(const Fraction *a, const Fraction *b)
{
    RfMpoly *sum = rf_mpoly_product(a->numerator, b->denominator);
    g_autoptr(RfMpoly) other = rf_mpoly_product(b->numerator, a->denominator);
    fmpq_mpoly_add(sum, sum, other, rf_ring());
    return fraction_new(sum, rf_mpoly_product(a->denominator, b->denominator));
}

static Fraction *subtract(const Fraction *a, const Fraction *b)
{
    g_autoptr(Fraction) negative = negate(b);
    return add(a, negative);
}

static Fraction *multiply(const Fraction *a, const Fraction *b)
{
    return fraction_new(rf_mpoly_product(a->numerator, b->numerator),
                        rf_mpoly_product(a->denominator, b->denominator));
}

/* The divisor's zeros stay excluded, even if they cancel. */
static Fraction *invert(Evaluation *evaluation, const Fraction *divisor)
{
    if (rf_mpoly_is_zero(divisor->numerator))
        return NULL;
    rf_mpoly_list_add_factors(evaluation->poles, divisor->numerator);
    return fraction_new(rf_mpoly_copy(divisor->denominator), rf_mpoly_copy(divisor->numerator));
}

static Fraction *divide(Evaluation *evaluation, const Fraction *a, const Fraction *b)
{
    g_autoptr(Fraction) inverse = invert(evaluation, b);
    return inverse ? multiply(a, inverse) : NULL;
}

static Fraction *whole_power(Evaluation *evaluation, const Fraction *base, long exponent)
{
    if (exponent < 0) {
        g_autoptr(Fraction) inverse = invert(evaluation, base);
        return inverse ? whole_power(evaluation, inverse, -exponent) : NULL;
    }
    RfMpoly *numerator = rf_mpoly_zero(), *denominator = rf_mpoly_zero();
    if (!fmpq_mpoly_pow_ui(numerator, base->numerator, exponent, rf_ring()) ||
        !fmpq_mpoly_pow_ui(denominator, base->denominator, exponent, rf_ring()))
        g_error("FLINT cannot raise a polynomial to a power");
    return fraction_new(numerator, denominator);
}

/* Any other operation needs numbers, and is computed in double precision. */
static Fraction *apply_function(Evaluation *evaluation, RfOp op, const Fraction *a,
                                const Fraction *b)
{
    const double first = to_double(a), second = to_double(b);
    if (op == RF_OP_POWER && second == floor(second) && fabs(second) <= MAX_WHOLE_POWER)
        return whole_power(evaluation, a, (long)second);
    if (isnan(first) || isnan(second))
        return NULL;
    return from_double(rf_op_apply(op, (const double[3]){first, second}));
}

static Fraction *from_leaf(const Evaluation *evaluation, const RfNodeInfo *info)
{
    switch (info->op) {
    case RF_OP_CONSTANT:
        return from_double(info->value);
    case RF_OP_PARAMETER:
        return from_double(evaluation->values[info->index]);
    case RF_OP_INPUT:
        return fraction_new(rf_mpoly_variable(info->index), rf_mpoly_one());
    default:
        return NULL;
    }
}

static const Fraction *evaluate(Evaluation *evaluation, RfNode node);

static Fraction *apply(Evaluation *evaluation, const RfNodeInfo *info)
{
    const Fraction *a = evaluate(evaluation, info->operands[0]);
    const Fraction *b =
        a && rf_op_arity(info->op) == 2 ? evaluate(evaluation, info->operands[1]) : a;
    if (!a || !b)
        return NULL;
    switch (info->op) {
    case RF_OP_NEGATE:
        return negate(a);
    case RF_OP_ADD:
        return add(a, b);
    case RF_OP_SUBTRACT:
        return subtract(a, b);
    case RF_OP_MULTIPLY:
        return multiply(a, b);
    case RF_OP_DIVIDE:
        return divide(evaluation, a, b);
    default:
        return apply_function(evaluation, info->op, a, b);
    }
}

/* The result belongs to @evaluation. */
static const Fraction *evaluate(Evaluation *evaluation, RfNode node)
{
    const RfNodeInfo info = rf_graph_node(evaluation->graph, node);
    if (info.op == RF_OP_SELECT) {
        const Fraction *condition = evaluate(evaluation, info.operands[0]);
        const double truth = condition ? to_double(condition) : NAN;
        return isnan(truth) ? NULL : evaluate(evaluation, info.operands[truth != 0 ? 1 : 2]);
    }
    if (!evaluation->known->pdata[node])
        evaluation->known->pdata[node] =
            rf_op_arity(info.op) == 0 ? from_leaf(evaluation, &info) : apply(evaluation, &info);
    return evaluation->known->pdata[node];
}

/* What is 0 at a fixed point. */
static Fraction *residual_of(Evaluation *evaluation, const RfSystem *system, size_t variable)
{
    const RfScheme *scheme = system->scheme;
    const bool uses_rate = scheme->approximates_flow || scheme->splits_rates;
    const RfNode node =
        uses_rate ? system->model->variables[variable].rate : system->rule[variable];
    const Fraction *rule = evaluate(evaluation, node);
    if (!rule)
        return NULL;
    const bool is_next_state = scheme->is_map && !uses_rate;
    g_autoptr(Fraction) now =
        fraction_new(is_next_state ? rf_mpoly_variable(variable) : rf_mpoly_zero(), rf_mpoly_one());
    return subtract(rule, now);
}

/* The numerators of @fractions over their least common denominator. */
static GPtrArray *over_common_denominator(const GPtrArray *fractions)
{
    g_autoptr(RfMpoly) common = rf_mpoly_one();
    for (guint i = 0; i < fractions->len; i++) {
        const Fraction *fraction = fractions->pdata[i];
        g_autoptr(Fraction) lacking =
            fraction_new(rf_mpoly_copy(fraction->denominator), rf_mpoly_copy(common));
        fmpq_mpoly_mul(common, common, lacking->numerator, rf_ring());
    }
    GPtrArray *numerators = rf_mpoly_list_new();
    for (guint i = 0; i < fractions->len; i++) {
        const Fraction *fraction = fractions->pdata[i];
        g_autoptr(RfMpoly) factor = rf_mpoly_zero();
        fmpq_mpoly_div(factor, common, fraction->denominator, rf_ring());
        g_ptr_array_add(numerators, rf_mpoly_product(fraction->numerator, factor));
    }
    return numerators;
}

/* The multiple of @pivot that, added to @row, removes the leading monomial of @pivot from it. */
static void cancelling_factor(fmpq_t factor, const RfMpoly *row, const RfMpoly *pivot)
{
    const RfMonomial leading = rf_mpoly_leading(pivot);
    fmpq_t divisor;
    fmpq_init(divisor);
    fmpq_mpoly_get_coeff_fmpq_ui(factor, row, leading.exponents, rf_ring());
    fmpq_mpoly_get_coeff_fmpq_ui(divisor, pivot, leading.exponents, rf_ring());
    fmpq_div(factor, factor, divisor);
    fmpq_neg(factor, factor);
    fmpq_clear(divisor);
}

/* Gaussian elimination on the @residuals. Where a combination of them vanishes, that combination
 * of the variables is conserved, and its level replaces the equation that says nothing new. */
static void add_equations(RfRationalSystem *system, const GPtrArray *residuals, const double *start)
{
    g_autoptr(GPtrArray) rows = over_common_denominator(residuals);
    g_autoptr(GPtrArray) levels = rf_mpoly_list_new();
    fmpq_t factor;
    fmpq_init(factor);
    for (guint i = 0; i < rows->len; i++) {
        RfMpoly *row = rows->pdata[i], *level = rf_mpoly_offset(i, start[i]);
        g_ptr_array_add(levels, level);
        for (guint j = 0; j < i; j++)
            if (!rf_mpoly_is_zero(rows->pdata[j])) {
                cancelling_factor(factor, row, rows->pdata[j]);
                rf_mpoly_add_multiple(row, factor, rows->pdata[j]);
                rf_mpoly_add_multiple(level, factor, levels->pdata[j]);
            }
        const Fraction *residual = residuals->pdata[i];
        const bool conserved = rf_mpoly_is_zero(row);
        system->n_totals += conserved;
        g_ptr_array_add(system->equations, rf_mpoly_copy(conserved ? level : residual->numerator));
    }
    fmpq_clear(factor);
}

RfRationalSystem *rf_rational_system_new(const RfSystem *system, const double *values,
                                         const double *start)
{
    g_autoptr(RfRationalSystem) result = g_new0(RfRationalSystem, 1);
    result->equations = rf_mpoly_list_new();
    result->poles = rf_mpoly_list_new();
    g_autoptr(GPtrArray) known = g_ptr_array_new_with_free_func((GDestroyNotify)fraction_free);
    g_ptr_array_set_size(known, (int)rf_graph_size(system->graph));
    Evaluation evaluation = {system->graph, values, known, result->poles};

    g_autoptr(GPtrArray) residuals = g_ptr_array_new_with_free_func((GDestroyNotify)fraction_free);
    for (size_t i = 0; i < system->n_variables; i++) {
        Fraction *residual = residual_of(&evaluation, system, i);
        if (!residual)
            return NULL;
        g_ptr_array_add(residuals, residual);
    }
    add_equations(result, residuals, start);
    return g_steal_pointer(&result);
}

void rf_rational_system_free(RfRationalSystem *system)
{
    g_ptr_array_unref(system->equations);
    g_ptr_array_unref(system->poles);
    g_free(system);
}
