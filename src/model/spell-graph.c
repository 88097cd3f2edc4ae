/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "model/spell-graph.h"

#include "model/delays.h"

#include <math.h>

#define MAX_PI_MULTIPLE 100

/* Where a node stands. Each place needs brackets round more than the one before. */
typedef enum {
    ALONE,
    COMPARED,
    MULTIPLIED,
    RAISED
} Place;

typedef struct {
    const RfGraph *graph;
    const RfScope *scope;
    GString *out;
    size_t max_bytes, depth, visits;
    bool is_cut_short;
} Speller;

/* A term of a sum, or a factor of a product. */
typedef struct {
    RfNode node;
    bool is_inverse; /* subtracted, or in the denominator */
    size_t rank;
} Part;

static void spell(Speller *speller, RfNode node, Place place);

/* False once the text is too long or too deep. Otherwise the caller lowers the depth again. */
static bool descend(Speller *speller)
{
    speller->is_cut_short |= speller->depth == RF_MAX_DEPTH ||
                             speller->out->len > speller->max_bytes ||
                             ++speller->visits > 4 * speller->max_bytes;
    speller->depth += !speller->is_cut_short;
    return !speller->is_cut_short;
}

/* The graph holds t as the number of steps times the step. */
static bool is_time(const Speller *speller, const RfNodeInfo *info)
{
    if (info->op != RF_OP_MULTIPLY || rf_scope_find(speller->scope, "t") != RF_NONE)
        return false;
    for (size_t i = 0; i < 2; i++) {
        const RfNodeInfo step = rf_graph_node(speller->graph, info->operands[1 - i]);
        if (rf_graph_node(speller->graph, info->operands[i]).op == RF_OP_TIME &&
            step.op == RF_OP_PARAMETER && step.index == rf_scope_model(speller->scope)->step)
            return true;
    }
    return false;
}

/* Numbers, parameters, formulas of those, variables, and then the rest. */
static size_t rank_of_factor(const RfNodeInfo *info)
{
    if (info->op == RF_OP_CONSTANT || info->op == RF_OP_PARAMETER)
        return info->op == RF_OP_PARAMETER;
    if (info->op == RF_OP_INPUT)
        return 3 + MIN(info->index, RF_MAX_VARIABLES - 1);
    return info->uses & RF_USES_INPUT ? 3 + RF_MAX_VARIABLES : 2;
}

static int compare_parts(const void *first, const void *second)
{
    const Part *a = first, *b = second;
    if (a->rank != b->rank)
        return a->rank < b->rank ? -1 : 1;
    return (a->node > b->node) - (a->node < b->node);
}

/* Adds the magnitudes of the factors of @node to @factors, unless that is NULL. Returns whether
 * their product must be negated. */
static bool collect_factors(Speller *speller, RfNode node, bool is_inverse, GArray *factors)
{
    if (!descend(speller))
        return false;
    const RfNodeInfo info = rf_graph_node(speller->graph, node);
    bool is_negative = info.op == RF_OP_NEGATE || (info.op == RF_OP_CONSTANT && info.value < 0);
    if (info.op == RF_OP_NEGATE || info.op == RF_OP_DIVIDE ||
        (info.op == RF_OP_MULTIPLY && !is_time(speller, &info))) {
        for (size_t i = 0; i < rf_op_arity(info.op); i++)
            is_negative ^= collect_factors(speller, info.operands[i],
                                           is_inverse != (info.op == RF_OP_DIVIDE && i), factors);
    } else if (factors && (info.op != RF_OP_CONSTANT || fabs(info.value) != 1)) {
        g_array_append_vals(factors, &(Part){node, is_inverse, rank_of_factor(&info)}, 1);
    }
    speller->depth--;
    return is_negative;
}

static void collect_terms(Speller *speller, RfNode node, bool is_inverse, GArray *terms)
{
    if (!descend(speller))
        return;
    const RfNodeInfo info = rf_graph_node(speller->graph, node);
    if (info.op == RF_OP_ADD || info.op == RF_OP_SUBTRACT) {
        collect_terms(speller, info.operands[0], is_inverse, terms);
        collect_terms(speller, info.operands[1], is_inverse != (info.op == RF_OP_SUBTRACT), terms);
    } else if (info.op == RF_OP_NEGATE) {
        collect_terms(speller, info.operands[0], !is_inverse, terms);
    } else {
        is_inverse ^= collect_factors(speller, node, false, NULL);
        const size_t rank = 2 * (size_t)is_inverse + (info.op != RF_OP_CONSTANT);
        g_array_append_vals(terms, &(Part){node, is_inverse, rank}, 1);
    }
    speller->depth--;
}

static void spell_name(Speller *speller, const char *standard)
{
    rf_scope_append_standard_name(speller->scope, standard, speller->out);
}

/* Folding has turned 2*pi into a number, and 0.1*3 into one with a last digit that nobody wrote. */
static void spell_number(Speller *speller, double value, Place place)
{
    const double turns = round(value / G_PI);
    if (turns >= 1 && turns <= MAX_PI_MULTIPLE && value == turns * G_PI) {
        if (turns > 1)
            g_string_append_printf(speller->out, place == RAISED ? "(%d*" : "%d*", (int)turns);
        spell_name(speller, "pi");
        g_string_append(speller->out, turns > 1 && place == RAISED ? ")" : "");
        return;
    }
    speller->is_cut_short |= !isfinite(value);
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    g_string_append(speller->out, g_ascii_formatd(digits, sizeof digits, "%.15g", value));
}

static void spell_call(Speller *speller, const char *name, const RfNode *arguments, size_t count)
{
    spell_name(speller, name);
    for (size_t i = 0; i < count; i++) {
        g_string_append(speller->out, i == 0 ? "(" : ", ");
        spell(speller, arguments[i], ALONE);
    }
    g_string_append_c(speller->out, ')');
}

static void spell_function(Speller *speller, const RfNodeInfo *info)
{
    const RfExtremum extremum = rf_graph_extremum(speller->graph, info);
    if (extremum != RF_EXTREMUM_NONE) {
        spell_call(speller, extremum == RF_EXTREMUM_MIN ? "min" : "max",
                   (RfNode[]){info->operands[2], info->operands[1]}, 2);
        return;
    }
    const RfFunction *function = rf_functions;
    while (function->name && (function->build || function->op != info->op))
        function++;
    g_assert(function->name);
    spell_call(speller, function->name, info->operands, rf_op_arity(info->op));
}

static void spell_infix(Speller *speller, const RfNodeInfo *info, const char *sign, Place inside,
                        bool is_bracketed)
{
    g_string_append(speller->out, is_bracketed ? "(" : "");
    spell(speller, info->operands[0], inside);
    g_string_append(speller->out, sign);
    spell(speller, info->operands[1], inside);
    g_string_append(speller->out, is_bracketed ? ")" : "");
}

/* One of those that collect_factors() finds. */
static void spell_factor(Speller *speller, RfNode node, Place place)
{
    const RfNodeInfo info = rf_graph_node(speller->graph, node);
    const RfModel *model = rf_scope_model(speller->scope);
    if (info.op == RF_OP_CONSTANT)
        spell_number(speller, fabs(info.value), place);
    else if (info.op == RF_OP_PARAMETER)
        g_string_append(speller->out, model->parameters[info.index].name);
    else if (info.op == RF_OP_INPUT)
        g_string_append(speller->out,
                        model->quantities[rf_model_quantity_of_input(model, info.index)].name);
    else if (info.op == RF_OP_TIME || info.op == RF_OP_MULTIPLY)
        g_string_append(speller->out, info.op == RF_OP_TIME ? "n" : "t");
    else if (info.op == RF_OP_ADD || info.op == RF_OP_SUBTRACT)
        spell(speller, node, MULTIPLIED);
    else if (info.op == RF_OP_POWER)
        spell_infix(speller, &info, "^", RAISED, place == RAISED);
    else if (info.op == RF_OP_LESS || info.op == RF_OP_LESS_EQUAL)
        spell_infix(speller, &info, info.op == RF_OP_LESS ? " < " : " <= ", COMPARED,
                    place != ALONE);
    else if (info.op == RF_OP_EQUAL)
        spell_infix(speller, &info, " == ", COMPARED, place != ALONE);
    else
        spell_function(speller, &info);
}

/* Spells the sorted @factors on one side of the fraction, and returns how many differ. */
static size_t spell_side(Speller *speller, const GArray *factors, bool is_inverse, Place place)
{
    size_t count = 0;
    for (guint i = 0; i < factors->len;) {
        const RfNode node = g_array_index(factors, Part, i).node;
        size_t power = 0;
        for (; i < factors->len && g_array_index(factors, Part, i).node == node; i++)
            power += g_array_index(factors, Part, i).is_inverse == is_inverse;
        if (power == 0)
            continue;
        g_string_append(speller->out, count++ ? "*" : "");
        spell_factor(speller, node, power > 1 ? RAISED : place);
        if (power > 1)
            g_string_append_printf(speller->out, "^%zu", power);
    }
    return count;
}

/* A product without its sign. */
static void spell_magnitude(Speller *speller, RfNode node, Place place)
{
    GString *out = speller->out;
    g_autoptr(GArray) factors = g_array_new(FALSE, FALSE, sizeof(Part));
    collect_factors(speller, node, false, factors);
    g_array_sort(factors, compare_parts);
    if (spell_side(speller, factors, false, factors->len > 1 ? MULTIPLIED : place) == 0)
        g_string_append_c(out, '1');
    const size_t bar = out->len;
    const size_t n_below = spell_side(speller, factors, true, RAISED);
    if (n_below > 0)
        g_string_insert(out, (gssize)bar, n_below > 1 ? "/(" : "/");
    g_string_append(out, n_below > 1 ? ")" : "");
}

static void spell(Speller *speller, RfNode node, Place place)
{
    if (!descend(speller))
        return;
    g_autoptr(GArray) terms = g_array_new(FALSE, FALSE, sizeof(Part));
    collect_terms(speller, node, false, terms);
    g_array_sort(terms, compare_parts);
    const RfNodeInfo info = rf_graph_node(speller->graph, node);
    const bool is_sum = terms->len != 1 || g_array_index(terms, Part, 0).is_inverse;
    const bool is_product = info.op == RF_OP_DIVIDE || info.op == RF_OP_NEGATE ||
                            (info.op == RF_OP_MULTIPLY && !is_time(speller, &info));
    const bool is_bracketed = (is_sum && place >= MULTIPLIED) || (is_product && place == RAISED);
    g_string_append(speller->out, is_bracketed ? "(" : "");
    for (guint i = 0; i < terms->len; i++) {
        const Part term = g_array_index(terms, Part, i);
        if (term.is_inverse || i > 0)
            g_string_append(speller->out, i == 0 ? "-" : term.is_inverse ? " - " : " + ");
        spell_magnitude(speller, term.node, is_sum || is_product ? MULTIPLIED : place);
    }
    g_string_append(speller->out, is_bracketed ? ")" : "");
    speller->depth--;
}

char *rf_graph_spell(const RfGraph *graph, RfNode node, const RfScope *scope, size_t max_bytes)
{
    Speller speller = {graph, scope, g_string_new(NULL), .max_bytes = max_bytes};
    spell(&speller, node, ALONE);
    return g_string_free(speller.out, speller.is_cut_short || speller.out->len > max_bytes);
}
