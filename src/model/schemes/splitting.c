/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "model/schemes/splitting.h"

#include "model/graph/factors.h"
#include "model/schemes/per-capita.h"
#include "model/schemes/terms.h"
#include "model/spell-graph.h"

#include <glib/gi18n.h>

/* A parameter at 0 is moved this share of the way along its slider, to give its terms a sign. */
#define SHIFT_FROM_ZERO 1e-9
#define LONGEST_QUOTATION 200 /* in bytes */
#define MAX_FACTORS 64        /* of a coefficient, whose signs are assumed one by one */

typedef struct {
    RfGraph *graph;
    const RfModel *model;
    RfSplitMode mode;
    RfBounds *at_values, *over_ranges;
    GArray *assumed;
} Splitting;

static RfBounds *new_bounds(const RfGraph *graph, const RfModel *model, bool over_ranges,
                            RfMask absent)
{
    RfRange ranges[RF_MAX_PARAMETERS];
    for (size_t p = 0; p < model->n_parameters; p++) {
        const RfParameter *parameter = &model->parameters[p];
        const RfRange slider = parameter->range;
        const double value = parameter->value != 0
                                 ? parameter->value
                                 : SHIFT_FROM_ZERO * (slider.high > 0 ? slider.high : slider.low);
        const RfStatement *declaration = rf_syntax_find(model->syntax, parameter->name);
        const bool has_range =
            (declaration && declaration->low) || (model->has_vary && model->vary == p);
        ranges[p] = over_ranges && has_range ? slider : (RfRange){value, value};
    }
    return rf_bounds_new(graph, ranges, model->n_parameters, absent);
}

static void assume_sign(const Splitting *splitting, RfNode node)
{
    GArray *assumed = splitting->assumed;
    if (rf_bounds_sign(splitting->at_values, node) < 0)
        node = rf_graph_unary(splitting->graph, RF_OP_NEGATE, node);
    for (guint i = 0; i < assumed->len; i++)
        if (g_array_index(assumed, RfNode, i) == node)
            return;
    g_array_append_val(assumed, node);
}

/* Assumes that each factor of @node keeps its sign, which reads better than their product. */
static void assume_signs(const Splitting *splitting, RfNode node, size_t *n_factors)
{
    const RfNodeInfo info = rf_graph_node(splitting->graph, node);
    const bool is_square = info.op == RF_OP_MULTIPLY && info.operands[0] == info.operands[1];
    if (!(info.uses & RF_USES_PARAMETER) || info.op == RF_OP_EXP || is_square)
        return;
    const bool is_product =
        info.op == RF_OP_NEGATE || info.op == RF_OP_MULTIPLY || info.op == RF_OP_DIVIDE;
    if (!is_product || ++*n_factors > MAX_FACTORS) {
        assume_sign(splitting, node);
        return;
    }
    for (size_t i = 0; i < rf_op_arity(info.op); i++)
        assume_signs(splitting, info.operands[i], n_factors);
}

/* 1 for a gain, −1 for a loss, and 0 for a term that stands on both sides. */
static int choose_side(const Splitting *splitting, RfNode coefficient)
{
    const RfUses uses = rf_graph_node(splitting->graph, coefficient).uses;
    const int sign = rf_bounds_sign(splitting->at_values, coefficient);
    if (!(uses & RF_USES_PARAMETER))
        return sign;
    if (sign == 0 || uses & RF_USES_TIME || splitting->mode == RF_SPLIT_AT_RUN_TIME ||
        (splitting->mode == RF_SPLIT_BY_RANGES &&
         rf_bounds_sign(splitting->over_ranges, coefficient) == 0))
        return 0;
    size_t n_factors = 0;
    if (splitting->assumed)
        assume_signs(splitting, coefficient, &n_factors);
    return sign;
}

static void add_product(RfGraph *graph, RfNode *sum, RfNode a, RfNode b)
{
    *sum = rf_graph_add(graph, *sum, rf_graph_mul(graph, a, b));
}

static RfNode is_negative(RfGraph *graph, RfNode node)
{
    return rf_graph_binary(graph, RF_OP_LESS, node, rf_graph_constant(graph, 0));
}

static void add_term(const Splitting *splitting, RfSplitRate *rate, RfTerm term, RfNode per_capita,
                     size_t variable)
{
    RfGraph *graph = splitting->graph;
    const bool is_printed = splitting->mode != RF_SPLIT_AT_RUN_TIME;
    const RfNode zero = rf_graph_constant(graph, 0);
    const int side = choose_side(splitting, term.coefficient);
    RfNode gain = term.coefficient, loss = rf_graph_unary(graph, RF_OP_NEGATE, gain);
    const RfNode is_loss = is_negative(graph, gain);
    if (side == 0) {
        /* One test for both sides keeps the derivative by a coefficient right where that is 0. */
        gain = rf_graph_select(graph, is_loss, zero, gain);
        loss = is_printed ? rf_graph_select(graph, is_negative(graph, loss), zero, loss)
                          : rf_graph_select(graph, is_loss, loss, zero);
    }
    if (side >= 0)
        add_product(graph, &rate->gains, gain, term.factor);
    if (side > 0)
        return;
    add_product(graph, &rate->losses, loss, term.factor);
    if (!rf_graph_has_factor(graph, term.factor, variable)) {
        if (is_printed)
            per_capita = rf_graph_div(graph, term.factor, rf_graph_input(graph, variable));
        else if (side == 0) /* x^(p − 1) may be infinite, which must not spoil a gain */
            per_capita = rf_graph_select(graph, is_loss, per_capita, zero);
    }
    add_product(graph, &rate->losses_per_capita, loss, per_capita);
}

static char *quote(const Splitting *splitting, RfNode node)
{
    g_autoptr(RfScope) scope = rf_scope_new((RfModel *)splitting->model);
    char *text = rf_graph_spell(splitting->graph, node, scope, LONGEST_QUOTATION);
    return text ? text : g_strdup("…");
}

static bool refuse_size(const char *name, GError **error)
{
    return rf_fail(error, RF_ERROR_INPUT,
                   _("nsfd cannot split the rate of %s into gains and losses: it multiplies out to "
                     "more than %d terms; choose another scheme"),
                   name, RF_MAX_TERMS);
}

static bool refuse_sign(const Splitting *splitting, const char *name, RfNode part, GError **error)
{
    g_autofree char *text = quote(splitting, part);
    return rf_fail(error, RF_ERROR_INPUT,
                   _("nsfd cannot split the rate of %s into gains and losses: the sign of %s is "
                     "not known; choose another scheme"),
                   name, text);
}

static bool refuse_loss(const Splitting *splitting, const char *name, RfTerm term, GError **error)
{
    RfGraph *graph = splitting->graph;
    const RfNode product = rf_graph_mul(graph, term.coefficient, term.factor);
    g_autofree char *text = quote(splitting, rf_graph_unary(graph, RF_OP_NEGATE, product));
    return rf_fail(error, RF_ERROR_INPUT,
                   _("nsfd cannot keep %s positive: its loss %s has no factor %s; choose another "
                     "scheme"),
                   name, text, name);
}

static bool split_rate(const Splitting *splitting, size_t variable, RfSplitRate *rate,
                       GError **error)
{
    RfGraph *graph = splitting->graph;
    const RfModel *model = splitting->model;
    const char *name = model->quantities[variable].name;
    RfNode obstacle;
    g_autoptr(GArray) terms = rf_graph_terms(graph, splitting->at_values,
                                             model->variables[variable].delayed_rate, &obstacle);
    if (!terms)
        return obstacle == RF_NO_NODE ? refuse_size(name, error)
                                      : refuse_sign(splitting, name, obstacle, error);

    g_autoptr(RfBounds) at_zero = new_bounds(graph, model, false, 1U << variable);
    rate->gains = rate->losses = rate->losses_per_capita = rf_graph_constant(graph, 0);
    for (guint i = 0; i < terms->len; i++) {
        const RfTerm term = g_array_index(terms, RfTerm, i);
        if (rf_graph_is_constant(graph, term.coefficient, 0))
            continue;
        const RfNode per_capita = rf_graph_per_capita(graph, at_zero, term.factor, variable);
        if (per_capita != RF_NO_NODE)
            add_term(splitting, rate, term, per_capita, variable);
        else if (rf_bounds_sign(splitting->at_values, term.coefficient) > 0)
            /* An inflow stays explicit even if it is set below 0, which keeps the equilibria. */
            add_product(graph, &rate->gains, term.coefficient, term.factor);
        else
            return refuse_loss(splitting, name, term, error);
    }
    return true;
}

bool rf_split_rates(RfGraph *graph, const RfModel *model, RfSplitMode mode, RfSplitRate *rates,
                    GArray *assumed, GError **error)
{
    for (size_t i = 0; i < model->n_variables; i++)
        if (model->variables[i].is_signed)
            return rf_fail(error, RF_ERROR_INPUT,
                           _("nsfd is for populations, which stay positive, but %s is signed; "
                             "choose another scheme"),
                           model->quantities[i].name);

    g_autoptr(RfBounds) at_values = new_bounds(graph, model, false, 0);
    g_autoptr(RfBounds) over_ranges = new_bounds(graph, model, true, 0);
    const Splitting splitting = {graph, model, mode, at_values, over_ranges, assumed};
    for (size_t i = 0; i < model->n_variables; i++)
        if (!split_rate(&splitting, i, &rates[i], error))
            return false;
    return rf_graph_check_size(graph, error);
}
