/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "algebra/helper/formulas/stability/control.h"

#include "algebra/helper/formulas/attempt.h"
#include "algebra/helper/formulas/records.h"
#include "algebra/helper/symbolic/spelling.h"
#include "algebra/helper/symbolic/written.h"

#include <glib/gi18n.h>

/* In the characteristic polynomial of J − b q, the coefficient of λ^(n − k) is
 * open[k] + slopes[k] · q. */
typedef struct {
    RfRational open[RF_MAX_CONTROLLED + 1];
    RfRational slopes[RF_MAX_CONTROLLED + 1][RF_MAX_CONTROLLED];
    bool has_symbolic_input;
} ClosedLoop;

typedef struct {
    const RfPoint *point;
    const RfLinearisation *linearisation;
} Target;

/* det(λ − J) with @input in place of one column, which by Cramer's rule is what that column's gain
 * adds to it. */
static RfRational gain_polynomial(const RfEquations *equations,
                                  const RfLinearisation *linearisation, const RfRational *input,
                                  size_t column)
{
    RfSymbolicMatrix matrix;
    for (size_t i = 0; i < equations->n; i++) {
        for (size_t j = 0; j < equations->n; j++)
            matrix.at[i][j] =
                rf_written_sub(rf_times(i == j, rf_from_symbol(equations->eigenvalue)),
                               rf_rule_derivative(equations, &linearisation->derivatives, i, j));
        matrix.at[i][column] = input[i];
    }
    return rf_determinant(&matrix, equations->n);
}

static RfRational coefficient(const RfEquations *equations, RfRational polynomial, size_t k)
{
    return polynomial ? rf_coefficient(polynomial, equations->eigenvalue, (long)(equations->n - k))
                      : NULL;
}

static ClosedLoop close_loop(const RfEquations *equations, const RfLinearisation *linearisation,
                             const RfRational *input)
{
    ClosedLoop loop = {.has_symbolic_input = !rf_is_constant(input[0])};
    RfRational open = rf_integer(1);
    for (size_t i = 0; i < linearisation->count; i++) {
        const RfCharacteristic factor = rf_characteristic_of_rule(&linearisation->factors[i]);
        open = rf_mul(open, rf_characteristic_at(&factor, rf_from_symbol(equations->eigenvalue)));
    }
    for (size_t k = 1; k <= equations->n; k++)
        loop.open[k] = coefficient(equations, open, k);
    for (size_t j = 0; j < equations->n; j++) {
        const RfRational added = gain_polynomial(equations, linearisation, input, j);
        for (size_t k = 1; k <= equations->n; k++)
            loop.slopes[k][j] = coefficient(equations, added, k);
    }
    return loop;
}

static ClosedLoop feed_back(const RfEquations *equations, const RfLinearisation *linearisation)
{
    RfRational first_rule[RF_MAX_CONTROLLED] = {NULL};
    for (size_t i = 0; i < equations->n; i++)
        first_rule[i] = rf_integer(i == 0);
    return close_loop(equations, linearisation, first_rule);
}

/* Under OGY control each slope is linear in the inputs, and reads best when collected in them. */
static const char *spell_half_plane(const RfEquations *equations, const ClosedLoop *loop,
                                    const RfRational normal[2], RfSigns signs, RfRational bound)
{
    if (!loop->has_symbolic_input || equations->n == 1)
        return rf_spell_half_plane(normal, equations->gains, signs, bound);
    const char *slopes[2];
    for (size_t j = 0; j < 2; j++) {
        if (!normal[j] || !bound)
            return NULL;
        const RfRational parts[] = {rf_coefficient(normal[j], equations->inputs[0], 1),
                                    rf_coefficient(normal[j], equations->inputs[1], 1)};
        slopes[j] = rf_spell_affine(parts, equations->inputs, 2, rf_integer(0));
    }
    return rf_keep_text(g_strdup_printf(
        "(%s)*%s + (%s)*%s %c %s", slopes[0], rf_symbol(equations->gains[0])->name, slopes[1],
        rf_symbol(equations->gains[1])->name, signs == RF_POSITIVE ? '>' : '<', rf_spell(bound)));
}

/* That the polynomial has the sign of its leading term at @at, which is 1 or −1. */
static const char *spell_side(const RfEquations *equations, const ClosedLoop *loop, long at)
{
    RfRational bound = rf_integer(1), normal[2] = {rf_integer(0), rf_integer(0)};
    for (size_t k = 1; k <= equations->n; k++) {
        const long sign = k % 2 ? at : 1;
        bound = rf_add(bound, rf_times(sign, loop->open[k]));
        for (size_t j = 0; j < equations->n; j++)
            normal[j] = rf_sub(normal[j], rf_times(sign, loop->slopes[k][j]));
    }
    return spell_half_plane(equations, loop, normal, RF_NEGATIVE, bound);
}

/* Unless one of them is NULL. */
static void record_whole(const char *const *fields, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (!fields[i])
            return;
    rf_record_fields(RF_OF_POINT, fields, count);
}

/* Jury's conditions for one or two variables. */
static void record_half_planes(const char *keyword, const RfEquations *equations,
                               const ClosedLoop *loop)
{
    const char *fields[4] = {keyword};
    size_t count = 1;
    if (equations->n == 2) {
        const RfRational normal[] = {rf_neg(loop->slopes[2][0]), rf_neg(loop->slopes[2][1])};
        fields[count++] = spell_half_plane(equations, loop, normal, RF_POSITIVE,
                                           rf_sub(loop->open[2], rf_integer(1)));
    }
    fields[count++] = spell_side(equations, loop, 1);
    fields[count++] = spell_side(equations, loop, -1);
    record_whole(fields, count);
}

void rf_record_gains(const RfEquations *equations, const RfLinearisation *linearisation)
{
    /* The first variable must act on the second. */
    if (rf_is_zero(linearisation->derivatives.at[1][0]))
        return;
    const ClosedLoop loop = feed_back(equations, linearisation);
    record_half_planes("gains", equations, &loop);
}

static void record_feedback(const RfEquations *equations, const RfLinearisation *linearisation)
{
    const ClosedLoop loop = feed_back(equations, linearisation);
    const char *fields[1 + RF_MAX_CONTROLLED] = {"feedback"};
    for (size_t k = 1; k <= equations->n; k++)
        fields[k] = rf_spell_affine(loop.slopes[k], equations->gains, equations->n, loop.open[k]);
    record_whole(fields, 1 + equations->n);
}

/* The multipliers are 1 + s ν for the zeros ν of a polynomial, and hybrid control multiplies s by
 * ρ. These are Jury's conditions, without their positive factors. */
static RfCondition hybrid_condition(const RfCharacteristic *factor, RfRational rho)
{
    const RfRational one = rf_integer(1), *a = factor->a;
    const RfRational s = factor->step ? rf_written_mul(rho, factor->step) : rho;
    const RfRational sum =
        rf_sub(rf_neg(a[1]), rf_integer(factor->step ? 0 : (long)factor->degree));
    if (factor->degree == 1)
        return rf_and(rf_negative(sum),
                      rf_positive(rf_written_add(rf_integer(2), rf_written_mul(s, sum))));
    const RfRational product = factor->step ? a[2] : rf_characteristic_at(factor, one);
    const RfRational scaled = rf_written_mul(s, product);
    const RfRational at_minus_one =
        rf_written_add(rf_integer(4), rf_written_mul(s, rf_written_add(rf_times(2, sum), scaled)));
    return rf_and(rf_and(rf_positive(product), rf_negative(rf_written_add(sum, scaled))),
                  rf_positive(at_minus_one));
}

static void record_hybrid(const RfEquations *equations, const RfLinearisation *linearisation)
{
    rf_set_signs(equations->rho, RF_POSITIVE);
    RfCondition stable = rf_truth(true);
    for (size_t i = 0; i < linearisation->count; i++) {
        /* Past this, the bound on ρ for each multiplier says it better. */
        if (linearisation->factors[i].degree > 2)
            return;
        stable = rf_and(
            stable, hybrid_condition(&linearisation->factors[i], rf_from_symbol(equations->rho)));
    }
    record_whole((const char *[]){"hybrid", rf_spell_condition(rf_simplified(stable))}, 2);
}

static void record_input(const RfPoint *point, size_t parameter)
{
    const RfEquations *equations = point->equations;
    const char *fields[2 + RF_MAX_CONTROLLED] = {"input", rf_symbol(parameter)->name};
    bool moves = false;
    for (size_t i = 0; i < equations->n; i++) {
        const RfRational derivative = rf_parameter_derivative(point, i, parameter);
        moves |= !rf_is_zero(derivative);
        fields[2 + i] = rf_spell(derivative);
    }
    if (moves)
        record_whole(fields, 2 + equations->n);
}

static void record_ogy(const RfEquations *equations, const RfLinearisation *linearisation)
{
    RfRational input[RF_MAX_CONTROLLED] = {NULL};
    for (size_t i = 0; i < equations->n; i++)
        input[i] = rf_from_symbol(equations->inputs[i]);
    const ClosedLoop loop = close_loop(equations, linearisation, input);
    record_half_planes("ogy", equations, &loop);
}

static void record_laws(const void *data)
{
    const Target *target = data;
    const RfEquations *equations = target->point->equations;
    if (equations->iterates_map && equations->model->n_lags == 0)
        record_hybrid(equations, target->linearisation);
    if (!equations->iterates_map || equations->n != 2)
        record_feedback(equations, target->linearisation);
    if (equations->iterates_map && equations->n <= 2)
        record_ogy(equations, target->linearisation);
    for (size_t i = 0; i < equations->model->n_parameters; i++)
        record_input(target->point, i);
}

void rf_record_control(const RfPoint *point, const RfLinearisation *linearisation)
{
    if (!rf_attempt(record_laws, &(Target){point, linearisation}))
        rf_record_remark(RF_OF_POINT, "%s", _("Its control was too hard to derive in full."));
}
