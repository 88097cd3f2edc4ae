/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "model/graph/evaluation.h"

#include <math.h>

static double leaf_value(const RfNodeInfo *info, RfLeaves leaves)
{
    if (info->op == RF_OP_PARAMETER)
        return leaves.parameters ? leaves.parameters[info->index] : NAN;
    if (info->op == RF_OP_INPUT)
        return info->index < leaves.n_inputs ? leaves.inputs[info->index] : NAN;
    return info->op == RF_OP_TIME ? leaves.time : info->value;
}

double *rf_graph_evaluate(const RfGraph *graph, RfNode last, RfLeaves leaves)
{
    double *values = g_new0(double, (size_t)last + 1);
    for (RfNode node = 0; node <= last; node++) {
        const RfNodeInfo info = rf_graph_node(graph, node);
        const size_t arity = rf_op_arity(info.op);
        double operands[3] = {0};
        for (size_t i = 0; i < arity; i++)
            operands[i] = values[info.operands[i]];
        values[node] = arity == 0 ? leaf_value(&info, leaves) : rf_op_apply(info.op, operands);
    }
    return values;
}

double rf_graph_value(const RfGraph *graph, RfNode node, RfLeaves leaves)
{
    const RfNodeInfo info = rf_graph_node(graph, node);
    if (rf_op_arity(info.op) == 0)
        return leaf_value(&info, leaves);
    g_autofree double *values = rf_graph_evaluate(graph, node, leaves);
    return values[node];
}
