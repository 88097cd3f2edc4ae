/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "model/graph/factors.h"

static bool inherits_factor(const RfNodeInfo *info, const bool *has_factor)
{
    const RfNode *from = info->operands;
    switch (info->op) {
    case RF_OP_CONSTANT:
        return info->value == 0;
    case RF_OP_NEGATE:
    case RF_OP_DIVIDE:
        return has_factor[from[0]];
    case RF_OP_MULTIPLY:
        return has_factor[from[0]] || has_factor[from[1]];
    case RF_OP_ADD:
    case RF_OP_SUBTRACT:
        return has_factor[from[0]] && has_factor[from[1]];
    case RF_OP_SELECT:
        return has_factor[from[1]] && has_factor[from[2]];
    default:
        return false;
    }
}

/* A flag for each node up to @last. The caller frees them. */
static bool *find_multiples(const RfGraph *graph, RfNode last, size_t variable)
{
    bool *has_factor = g_new0(bool, (size_t)last + 1);
    for (RfNode node = 0; node <= last; node++) {
        const RfNodeInfo info = rf_graph_node(graph, node);
        has_factor[node] =
            info.op == RF_OP_INPUT ? info.index == variable : inherits_factor(&info, has_factor);
    }
    return has_factor;
}

bool rf_graph_has_factor(const RfGraph *graph, RfNode node, size_t variable)
{
    g_autofree bool *has_factor = find_multiples(graph, node, variable);
    return has_factor[node];
}

static RfNode quotient_of(RfGraph *graph, RfNodeInfo info, const bool *has_factor,
                          const RfNode *quotients)
{
    if (rf_op_arity(info.op) == 0)
        return rf_graph_constant(graph, info.op == RF_OP_INPUT);
    const bool takes_one = info.op == RF_OP_MULTIPLY || info.op == RF_OP_DIVIDE;
    for (size_t i = info.op == RF_OP_SELECT; i < rf_op_arity(info.op); i++) {
        if (!has_factor[info.operands[i]])
            continue;
        info.operands[i] = quotients[info.operands[i]];
        if (takes_one)
            break;
    }
    return rf_graph_apply(graph, info.op, info.operands);
}

RfNode rf_graph_divide_out(RfGraph *graph, RfNode node, size_t variable)
{
    g_autofree bool *has_factor = find_multiples(graph, node, variable);
    g_autofree bool *reached = rf_graph_reachable(graph, &node, 1);
    g_autofree RfNode *quotients = g_new0(RfNode, (size_t)node + 1);
    for (RfNode part = 0; part <= node; part++)
        if (has_factor[part] && reached[part])
            quotients[part] = quotient_of(graph, rf_graph_node(graph, part), has_factor, quotients);
    return quotients[node];
}
