/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "model/schemes/per-capita.h"

#include "model/graph/functions.h"
#include "model/schemes/terms.h"

/* Within this radius, this many terms give (exp(w) − 1)/w and three derivatives to rounding. The
 * radius is no round number, since a fixed point just on it would seem to lie on a kink. */
#define SERIES_RADIUS 0.2357
#define SERIES_TERMS 15
#define MAX_VISITS 2000

typedef struct {
    RfGraph *graph;
    RfBounds *at_zero;
    RfNode variable;
    size_t visits;
} Division;

static RfNode divide(Division *division, RfNode node);

/* (exp(w) − 1)/w, which is 1 at 0. */
static RfNode relative_exponential(RfGraph *graph, RfNode w)
{
    const RfNode one = rf_graph_constant(graph, 1);
    RfNode series = one;
    for (int k = SERIES_TERMS; k > 1; k--) {
        const RfNode ratio = rf_graph_mul(graph, w, rf_graph_constant(graph, 1.0 / k));
        series = rf_graph_add(graph, one, rf_graph_mul(graph, ratio, series));
    }
    /* Squares are compared, since abs(w) would count as a kink on the axis. */
    const RfNode limit = rf_graph_constant(graph, SERIES_RADIUS * SERIES_RADIUS);
    const RfNode is_small = rf_graph_binary(graph, RF_OP_LESS, rf_graph_mul(graph, w, w), limit);
    const RfNode growth = rf_graph_sub(graph, rf_graph_unary(graph, RF_OP_EXP, w), one);
    return rf_graph_select(graph, is_small, series, rf_graph_div(graph, growth, w));
}

/* tanh(u)/u, by tanh(u) = (1 − exp(w))/(1 + exp(w)) with w = −2u. */
static RfNode relative_tanh(RfGraph *graph, RfNode u)
{
    const RfNode w = rf_graph_mul(graph, u, rf_graph_constant(graph, -2));
    const RfNode power = rf_graph_unary(graph, RF_OP_EXP, w);
    const RfNode sum = rf_graph_add(graph, power, rf_graph_constant(graph, 1));
    const RfNode ratio = rf_graph_div(graph, relative_exponential(graph, w), sum);
    return rf_graph_mul(graph, ratio, rf_graph_constant(graph, 2));
}

/* f(w)/x is f(w)/w times w/x. */
static RfNode divide_function(Division *division, const RfNodeInfo *info, RfNode w)
{
    RfGraph *graph = division->graph;
    const RfNode inner = divide(division, w);
    if (inner == RF_NO_NODE)
        return RF_NO_NODE;
    if (info->op == RF_OP_TANH)
        return rf_graph_mul(graph, relative_tanh(graph, w), inner);
    if (info->op == RF_OP_POWER) {
        const RfNode lower = rf_graph_sub(graph, info->operands[1], rf_graph_constant(graph, 1));
        return rf_bounds_sign(division->at_zero, lower) > 0
                   ? rf_graph_mul(graph, rf_graph_binary(graph, RF_OP_POWER, w, lower), inner)
                   : RF_NO_NODE;
    }
    const RfNode quotient = rf_graph_mul(graph, relative_exponential(graph, w), inner);
    return rf_graph_is_constant(graph, info->operands[0], 1)
               ? rf_graph_unary(graph, RF_OP_NEGATE, quotient)
               : quotient;
}

/* Whether the sides of a comparison may be equal at 0, so that it may change just beside 0. */
static bool may_tie(const Division *division, RfNode condition)
{
    const RfNodeInfo info = rf_graph_node(division->graph, condition);
    if (info.op != RF_OP_LESS && info.op != RF_OP_LESS_EQUAL)
        return false;
    const RfRange a = rf_bounds_of(division->at_zero, info.operands[0]);
    const RfRange b = rf_bounds_of(division->at_zero, info.operands[1]);
    return a.low <= b.high && b.low <= a.high;
}

/* A branch that is not taken near 0 can simply be divided. Other values of the parameters may bring
 * it there, so the divisor is still kept from 0. */
static RfNode divide_select(Division *division, const RfNodeInfo *info)
{
    RfGraph *graph = division->graph;
    const RfNode x = division->variable;
    const RfRange condition = rf_bounds_of(division->at_zero, info->operands[0]);
    const bool is_avoided[] = {condition.low == 0 && condition.high == 0,
                               condition.low > 0 || condition.high < 0};
    RfExtremum extremum = rf_graph_extremum(graph, info);
    RfNode branches[2];
    for (size_t i = 0; i < 2; i++) {
        branches[i] = divide(division, info->operands[1 + i]);
        if (branches[i] != RF_NO_NODE)
            continue;
        if (!is_avoided[i] || may_tie(division, info->operands[0]))
            return RF_NO_NODE;
        extremum = RF_EXTREMUM_NONE;
        branches[i] = rf_graph_div(graph, info->operands[1 + i],
                                   rf_graph_select(graph, x, x, rf_graph_constant(graph, 1)));
    }
    /* Two branches that vanish are equal at 0, so only their quotients tell which is the smaller.
     */
    const bool is_max = extremum == RF_EXTREMUM_MAX;
    const RfNode choice =
        extremum == RF_EXTREMUM_NONE
            ? info->operands[0]
            : rf_graph_binary(graph, RF_OP_LESS, branches[is_max], branches[!is_max]);
    return rf_graph_select(graph, choice, branches[0], branches[1]);
}

static RfNode divide_arithmetic(Division *division, RfNodeInfo info)
{
    const bool needs_both = info.op == RF_OP_ADD || info.op == RF_OP_SUBTRACT;
    const size_t count = needs_both || info.op == RF_OP_MULTIPLY ? 2 : 1;
    for (size_t i = 0; i < count; i++) {
        const RfNode quotient = divide(division, info.operands[i]);
        if (quotient == RF_NO_NODE && needs_both)
            break;
        if (quotient == RF_NO_NODE)
            continue;
        info.operands[i] = quotient;
        if (!needs_both || i == 1)
            return rf_graph_apply(division->graph, info.op, info.operands);
    }
    return RF_NO_NODE;
}

static RfNode divide(Division *division, RfNode node)
{
    RfGraph *graph = division->graph;
    if (node == division->variable)
        return rf_graph_constant(graph, 1);
    if (rf_graph_is_constant(graph, node, 0))
        return node;
    const RfNodeInfo info = rf_graph_node(graph, node);
    if (!(info.uses & RF_USES_INPUT) || ++division->visits > MAX_VISITS)
        return RF_NO_NODE;
    const RfNode exponent = rf_exponent_beside_one(graph, &info);
    if (exponent != RF_NO_NODE)
        return divide_function(division, &info, exponent);
    if (info.op == RF_OP_TANH || info.op == RF_OP_POWER)
        return divide_function(division, &info, info.operands[0]);
    if (info.op == RF_OP_SELECT)
        return divide_select(division, &info);
    const bool is_arithmetic =
        info.op == RF_OP_NEGATE || (info.op >= RF_OP_ADD && info.op <= RF_OP_DIVIDE);
    return is_arithmetic ? divide_arithmetic(division, info) : RF_NO_NODE;
}

RfNode rf_graph_per_capita(RfGraph *graph, RfBounds *at_zero, RfNode node, size_t variable)
{
    return divide(&(Division){graph, at_zero, rf_graph_input(graph, variable), 0}, node);
}
