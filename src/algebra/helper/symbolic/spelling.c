/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "algebra/helper/symbolic/spelling.h"

#include "algebra/helper/symbolic/compact.h"
#include "algebra/helper/symbolic/polya.h"
#include "algebra/helper/symbolic/written.h"
#include "model/graph/functions.h"

#define MAX_DECIMAL_PLACES 9

/* Where a factor stands in a product. */
typedef enum {
    PLACE_NUMBER,
    PLACE_STEP,
    PLACE_PARAMETER,
    PLACE_PARAMETER_GROUP,
    PLACE_NAME,
    PLACE_VARIABLE,
    PLACE_GROUP,
    PLACE_FUNCTION,
    N_PLACES,
} Place;

typedef enum {
    TERMS_NEGATIVE = -1,
    TERMS_ALL = 0,
    TERMS_POSITIVE = 1,
} Terms;

const char *rf_keep_text(char *text)
{
    const char *kept = g_intern_string(text);
    g_free(text);
    return kept;
}

static const char *bracketed(const char *text)
{
    return rf_keep_text(g_strdup_printf("(%s)", text));
}

/* As the base or the exponent of a power. */
static const char *spell_operand(RfRational value)
{
    long whole;
    const RfSymbol symbol = rf_as_symbol(value);
    const bool is_bare = (symbol != RF_NONE && !rf_is_function(symbol, RF_OP_POWER)) ||
                         (rf_is_integer(value, &whole) && whole >= 0);
    return is_bare ? rf_spell(value) : bracketed(rf_spell(value));
}

static const char *spell_call(RfOp op, const RfRational *arguments)
{
    const RfFunction *function = rf_functions;
    while (function->name && (function->build || function->op != op))
        function++;
    GString *text =
        g_string_new(op == RF_OP_GAMMA ? rf_built_in_name("gamma", "Γ") : function->name);
    for (size_t i = 0; i < rf_op_arity(op); i++)
        g_string_append_printf(text, i ? ", %s" : "(%s", rf_spell(arguments[i]));
    return rf_keep_text(g_string_free(g_string_append_c(text, ')'), FALSE));
}

static const char *spell_symbol(RfSymbol symbol)
{
    const RfSymbolInfo *info = rf_symbol(symbol);
    const RfRational *arguments = info->arguments;
    if (info->name)
        return info->name;
    g_assert(info->kind == RF_SYMBOL_FUNCTION);
    switch (info->op) {
    case RF_OP_POWER:
        return rf_keep_text(
            g_strdup_printf("%s^%s", spell_operand(arguments[0]), spell_operand(arguments[1])));
    case RF_OP_LESS:
        return bracketed(rf_spell_sides(arguments[0], RF_NEGATIVE, arguments[1]));
    case RF_OP_LESS_EQUAL:
        return bracketed(rf_spell_sides(arguments[0], RF_NON_POSITIVE, arguments[1]));
    case RF_OP_EQUAL:
        return bracketed(rf_spell_sides(arguments[0], RF_ZERO, arguments[1]));
    default:
        return spell_call(info->op, arguments);
    }
}

/* For a positive @exponent, or any one of an exponential. */
static const char *spell_power(RfRational base, long exponent)
{
    const RfSymbol symbol = rf_as_symbol(base);
    if (rf_is_function(symbol, RF_OP_EXP))
        return spell_call(RF_OP_EXP,
                          (RfRational[3]){rf_times(exponent, rf_symbol(symbol)->arguments[0])});
    if (exponent == 1)
        return symbol != RF_NONE ? spell_symbol(symbol) : bracketed(rf_spell(base));
    if (rf_is_function(symbol, RF_OP_POWER))
        return rf_keep_text(
            g_strdup_printf("%s^%s", spell_operand(rf_symbol(symbol)->arguments[0]),
                            spell_operand(rf_times(exponent, rf_symbol(symbol)->arguments[1]))));
    const char *text = symbol != RF_NONE ? spell_symbol(symbol) : bracketed(rf_spell(base));
    return rf_keep_text(g_strdup_printf("%s^%ld", text, exponent));
}

static Place place_of(RfRational base)
{
    const RfSymbol symbol = rf_as_symbol(base);
    if (symbol == RF_NONE)
        return rf_variables_in(base) || !rf_find_group(rf_factors(base)->powers[0].base)
                   ? PLACE_GROUP
                   : PLACE_PARAMETER_GROUP;
    const RfSymbolInfo *info = rf_symbol(symbol);
    if (info->kind == RF_SYMBOL_NAME && !info->definition)
        return info->typical != 0 ? PLACE_NUMBER : PLACE_FUNCTION;
    if (info->kind == RF_SYMBOL_NAME)
        return info->is_step ? PLACE_STEP : PLACE_NAME;
    if (info->kind == RF_SYMBOL_PARAMETER)
        return info->is_step ? PLACE_STEP : PLACE_PARAMETER;
    if (info->kind == RF_SYMBOL_VARIABLE)
        return PLACE_VARIABLE;
    return info->op == RF_OP_GAMMA ? PLACE_STEP : PLACE_FUNCTION;
}

/* A positive @number as the user will have typed it, if it is in tenths, hundredths and so on. */
static const char *spell_decimal(RfRational number)
{
    long whole;
    if (!rf_is_integer(rf_div(rf_denominator(number), rf_integer(5)), &whole))
        return NULL;
    for (long places = 1; places <= MAX_DECIMAL_PLACES; places++)
        if (rf_is_integer(rf_mul(number, rf_pow(rf_integer(10), places)), &whole))
            return rf_keep_text(g_strdup(rf_number_exact(rf_typical_value(number)).text));
    return NULL;
}

static void add_number(GPtrArray *factors, RfRational integer)
{
    if (integer != rf_integer(1))
        g_ptr_array_add(factors, (gpointer)rf_keep_text(rf_integer_digits(integer)));
}

static const char *join_factors(GPtrArray *factors)
{
    g_autoptr(GString) text = g_string_new(factors->len ? NULL : "1");
    for (guint i = 0; i < factors->len; i++)
        g_string_append_printf(text, i ? "*%s" : "%s", (const char *)factors->pdata[i]);
    return g_intern_string(text->str);
}

/* Without its sign. */
static const char *spell_term(const RfProduct *term)
{
    g_autoptr(GPtrArray) above = g_ptr_array_new(), below = g_ptr_array_new();
    const RfRational number = rf_times(rf_leading_sign(term->constant), term->constant);
    const char *decimal = spell_decimal(number);
    if (decimal) {
        g_ptr_array_add(above, (gpointer)decimal);
    } else {
        add_number(above, rf_numerator(number));
        add_number(below, rf_denominator(number));
    }
    for (Place place = 0; place < N_PLACES; place++)
        for (size_t i = 0; i < term->count; i++) {
            const RfPower power = term->powers[i];
            const bool is_above =
                power.exponent > 0 || rf_is_function(rf_as_symbol(power.base), RF_OP_EXP);
            if (place_of(power.base) == place)
                g_ptr_array_add(
                    is_above ? above : below,
                    (gpointer)spell_power(power.base, is_above ? power.exponent : -power.exponent));
        }
    if (below->len == 0)
        return join_factors(above);
    return rf_keep_text(g_strdup_printf(below->len > 1 ? "%s/(%s)" : "%s/%s", join_factors(above),
                                        join_factors(below)));
}

static void append_term(GString *text, const RfProduct *term, bool is_negative)
{
    if (text->len)
        g_string_append(text, is_negative ? " - " : " + ");
    else if (is_negative)
        g_string_append_c(text, '-');
    g_string_append(text, spell_term(term));
}

/* All terms, with a positive one in front; or those of one sign, without it. */
static const char *spell_terms(const RfSum *sum, Terms wanted)
{
    size_t first = 0;
    while (first < sum->count && rf_leading_sign(sum->terms[first]->constant) < 0)
        first++;
    g_autoptr(GString) text = g_string_new(NULL);
    if (first < sum->count && wanted != TERMS_NEGATIVE)
        append_term(text, sum->terms[first], false);
    for (size_t i = 0; i < sum->count; i++) {
        const int sign = rf_leading_sign(sum->terms[i]->constant);
        if (i != first && (wanted == TERMS_ALL || sign == (int)wanted))
            append_term(text, sum->terms[i], wanted == TERMS_ALL && sign < 0);
    }
    return g_intern_string(text->len ? text->str : "0");
}

/* Not one of the model's own groups, such as 1 − m, which keep their form. */
static bool is_difference(RfPower power)
{
    if (power.exponent != 1 || place_of(power.base) != PLACE_GROUP)
        return false;
    const RfSum *sum = rf_compact(power.base);
    for (size_t i = 0; i < sum->count; i++)
        if (rf_leading_sign(sum->terms[i]->constant) < 0)
            return true;
    return false;
}

/* (b − a)/c and not −(a − b)/c. NULL if @term has no such factor. */
static const char *spell_without_minus(const RfProduct *term)
{
    for (size_t i = 0; i < term->count; i++) {
        if (!is_difference(term->powers[i]))
            continue;
        g_autofree RfProduct *turned =
            g_memdup2(term, sizeof *term + term->count * sizeof *term->powers);
        turned->powers[i].base = rf_neg(term->powers[i].base);
        return spell_term(turned);
    }
    return NULL;
}

const char *rf_spell(RfRational value)
{
    if (!value)
        return NULL;
    const RfSum *sum = rf_compact(value);
    const bool is_negative_term = sum->count == 1 && rf_leading_sign(sum->terms[0]->constant) < 0;
    const char *text = is_negative_term ? spell_without_minus(sum->terms[0]) : NULL;
    return text ? text : spell_terms(sum, TERMS_ALL);
}

/* Keeps the coefficient together, in front. */
static void append_multiple(GString *text, RfRational coefficient, RfSymbol symbol, long power)
{
    if (rf_is_zero(coefficient))
        return;
    const RfProduct *term = rf_as_term(coefficient);
    const bool is_unit = term->count == 0 && rf_pow(term->constant, 2) == rf_integer(1);
    const bool is_negative = rf_leading_sign(term->constant) < 0;
    if (is_unit)
        g_string_append(text, is_negative ? (text->len ? " - " : "-") : (text->len ? " + " : ""));
    else
        append_term(text, term, is_negative);
    g_string_append_printf(text, is_unit ? "%s" : "*%s",
                           spell_power(rf_from_symbol(symbol), power));
}

static void append_sum(GString *text, RfRational value)
{
    const RfSum *sum = rf_is_zero(value) ? NULL : rf_compact(value);
    for (size_t i = 0; sum && i < sum->count; i++)
        append_term(text, sum->terms[i], rf_leading_sign(sum->terms[i]->constant) < 0);
}

const char *rf_spell_polynomial(RfRational value, RfSymbol symbol)
{
    if (!value || rf_mentions_in_function(value, symbol) ||
        rf_contains(rf_denominator(value), symbol))
        return rf_spell(value);
    g_autoptr(GString) text = g_string_new(NULL);
    for (long k = rf_degree(value, symbol); k > 0; k--)
        append_multiple(text, rf_coefficient(value, symbol, k), symbol, k);
    append_sum(text, rf_coefficient(value, symbol, 0));
    return g_intern_string(text->str);
}

const char *rf_spell_affine(const RfRational *slopes, const RfSymbol *symbols, size_t count,
                            RfRational constant)
{
    g_autoptr(GString) text = g_string_new(NULL);
    for (size_t i = 0; i < count; i++) {
        if (!slopes[i])
            return NULL;
        append_multiple(text, slopes[i], symbols[i], 1);
    }
    if (!constant)
        return NULL;
    append_sum(text, constant);
    return text->len > 0 ? g_intern_string(text->str) : "0";
}

static const char *join_sides(const char *left, RfSigns signs, const char *right)
{
    static const char *const operators[] = {
        [RF_NEGATIVE] = "<",      [RF_ZERO] = "==",         [RF_POSITIVE] = ">",
        [RF_NON_POSITIVE] = "<=", [RF_NON_NEGATIVE] = ">=", [RF_NON_ZERO] = "!=",
    };
    return rf_keep_text(g_strdup_printf("%s %s %s", left, operators[signs], right));
}

const char *rf_spell_sides(RfRational left, RfSigns signs, RfRational right)
{
    return left && right ? join_sides(rf_spell(left), signs, rf_spell(right)) : NULL;
}

const char *rf_spell_half_plane(const RfRational normal[2], const RfSymbol axes[2], RfSigns signs,
                                RfRational bound)
{
    const char *left = rf_spell_affine(normal, axes, 2, rf_integer(0));
    return left && bound ? join_sides(left, signs, rf_spell(bound)) : NULL;
}

static size_t count_symbolic_terms(const RfSum *sum, Terms sign)
{
    size_t count = 0;
    for (size_t i = 0; i < sum->count; i++)
        count += sum->terms[i]->count > 0 && rf_leading_sign(sum->terms[i]->constant) == (int)sign;
    return count;
}

const char *rf_spell_comparison(RfRational value, RfSigns signs)
{
    const RfSum *sum = rf_compact(value);
    if (count_symbolic_terms(sum, TERMS_POSITIVE) == 0)
        return rf_spell_comparison(rf_neg(value), rf_signs_negated(signs));
    /* S δ < −2 and not S δ + 2 < 0. */
    if (sum->count == 2 && count_symbolic_terms(sum, TERMS_POSITIVE) == 1)
        for (size_t i = 0; i < sum->count; i++)
            if (sum->terms[i]->count == 0)
                return join_sides(spell_term(sum->terms[1 - i]), signs,
                                  rf_spell(rf_neg(sum->terms[i]->constant)));
    return join_sides(spell_terms(sum, TERMS_POSITIVE), signs, spell_terms(sum, TERMS_NEGATIVE));
}
