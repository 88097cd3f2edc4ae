/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "model/schemes/terms.h"

/* A graph shares its parts, so a walk through it may be far longer than the graph. */
#define MAX_VISITS 20000
#define MAX_DEPTH 1000

typedef struct {
    RfGraph *graph;
    RfBounds *bounds;
    size_t visits, depth;
    bool is_in_denominator; /* where sums stay whole */
    RfNode obstacle;
} Expansion;

static GArray *expand(Expansion *expansion, RfNode node);

RfNode rf_exponent_beside_one(const RfGraph *graph, const RfNodeInfo *info)
{
    for (size_t i = 0; i < 2 && info->op == RF_OP_SUBTRACT; i++) {
        const RfNodeInfo power = rf_graph_node(graph, info->operands[i]);
        if (power.op == RF_OP_EXP && rf_graph_is_constant(graph, info->operands[1 - i], 1))
            return power.operands[0];
    }
    return RF_NO_NODE;
}

static GArray *one_term(RfNode coefficient, RfNode factor)
{
    GArray *terms = g_array_new(FALSE, FALSE, sizeof(RfTerm));
    return g_array_append_vals(terms, &(RfTerm){coefficient, factor}, 1);
}

/* @node as one term, or NULL if its sign is not known. */
static GArray *keep_whole(Expansion *expansion, RfNode node)
{
    const int sign = rf_bounds_sign(expansion->bounds, node);
    if (sign == 0)
        return NULL;
    const RfNode unit = rf_graph_constant(expansion->graph, sign);
    return one_term(unit, rf_graph_mul(expansion->graph, node, unit));
}

static GArray *fail(Expansion *expansion, RfNode obstacle)
{
    expansion->obstacle = obstacle;
    return NULL;
}

/* Each of @left times, or over, each of @right. */
static GArray *distribute(Expansion *expansion, RfOp op, const GArray *left, const GArray *right)
{
    if (left->len * right->len > RF_MAX_TERMS)
        return fail(expansion, RF_NO_NODE);
    GArray *terms = g_array_new(FALSE, FALSE, sizeof(RfTerm));
    for (guint i = 0; i < left->len; i++)
        for (guint k = 0; k < right->len; k++) {
            const RfTerm a = g_array_index(left, RfTerm, i), b = g_array_index(right, RfTerm, k);
            const RfNode coefficient =
                rf_graph_binary(expansion->graph, op, a.coefficient, b.coefficient);
            const RfTerm term = {coefficient,
                                 rf_graph_binary(expansion->graph, op, a.factor, b.factor)};
            g_array_append_val(terms, term);
        }
    return terms;
}

static GArray *negate(RfGraph *graph, GArray *terms)
{
    for (guint i = 0; terms && i < terms->len; i++) {
        RfTerm *term = &g_array_index(terms, RfTerm, i);
        term->coefficient = rf_graph_unary(graph, RF_OP_NEGATE, term->coefficient);
    }
    return terms;
}

static GArray *join(Expansion *expansion, GArray *left, const GArray *right)
{
    if (left->len + right->len > RF_MAX_TERMS)
        return fail(expansion, RF_NO_NODE);
    return g_array_append_vals(g_array_ref(left), right->data, right->len);
}

/* Makes the @terms 0 wherever the truth of @condition is not @when. */
static void restrict_to(RfGraph *graph, GArray *terms, RfNode condition, bool when)
{
    const RfNode zero = rf_graph_constant(graph, 0);
    for (guint i = 0; i < terms->len; i++) {
        RfNode *factor = &g_array_index(terms, RfTerm, i).factor;
        *factor = rf_graph_select(graph, condition, when ? *factor : zero, when ? zero : *factor);
    }
}

/* One term, or NULL. */
static GArray *expand_denominator(Expansion *expansion, RfNode node)
{
    const bool was_in_denominator = expansion->is_in_denominator;
    expansion->is_in_denominator = true;
    GArray *term = expand(expansion, node);
    expansion->is_in_denominator = was_in_denominator;
    return term;
}

static GArray *expand_operation(Expansion *expansion, RfNode node, const RfNodeInfo *info)
{
    const RfOp op = info->op;
    if (op == RF_OP_NEGATE)
        return negate(expansion->graph, expand(expansion, info->operands[0]));
    const bool is_product = op == RF_OP_MULTIPLY || op == RF_OP_DIVIDE;
    const bool is_sum = op == RF_OP_ADD || op == RF_OP_SUBTRACT || op == RF_OP_SELECT;
    if (!is_product && (!is_sum || expansion->is_in_denominator))
        return fail(expansion, node);

    const RfNode *pair = info->operands + (op == RF_OP_SELECT);
    g_autoptr(GArray) left = expand(expansion, pair[0]);
    if (!left)
        return NULL;
    g_autoptr(GArray) right =
        op == RF_OP_DIVIDE ? expand_denominator(expansion, pair[1]) : expand(expansion, pair[1]);
    if (!right)
        return NULL;
    if (is_product)
        return distribute(expansion, op, left, right);
    if (op == RF_OP_SELECT) {
        restrict_to(expansion->graph, left, info->operands[0], true);
        restrict_to(expansion->graph, right, info->operands[0], false);
    }
    return join(expansion, left, op == RF_OP_SUBTRACT ? negate(expansion->graph, right) : right);
}

static GArray *expand(Expansion *expansion, RfNode node)
{
    RfGraph *graph = expansion->graph;
    const RfNodeInfo info = rf_graph_node(graph, node);
    if (!(info.uses & RF_USES_INPUT))
        return one_term(node, rf_graph_constant(graph, 1));
    if (++expansion->visits > MAX_VISITS || expansion->depth == MAX_DEPTH)
        return fail(expansion, RF_NO_NODE);

    /* Ivlev's 1 − exp(−a x) and a threshold's max(0, x − T) vanish with x, but their parts do not.
     */
    const bool is_better_whole =
        info.op == RF_OP_SELECT || rf_exponent_beside_one(graph, &info) != RF_NO_NODE;
    GArray *terms = is_better_whole ? keep_whole(expansion, node) : NULL;
    if (terms)
        return terms;
    expansion->depth++;
    terms = expand_operation(expansion, node, &info);
    expansion->depth--;
    return terms ? terms : keep_whole(expansion, node);
}

GArray *rf_graph_terms(RfGraph *graph, RfBounds *bounds, RfNode node, RfNode *obstacle)
{
    Expansion expansion = {graph, bounds, .obstacle = RF_NO_NODE};
    GArray *terms = expand(&expansion, node);
    *obstacle = expansion.obstacle;
    return terms;
}
