/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "analysis/equilibria/residual/switching-functions.h"

#include "analysis/numerics/rounding-error.h"

/* In the model's own equations: those that a scheme adds are no borders of the model. */
static size_t find_switches(const RfSystem *system, RfNodeInfo *switches)
{
    const RfModel *model = system->model;
    RfNode equations[RF_MAX_VARIABLES] = {0};
    for (size_t i = 0; i < model->n_variables; i++)
        equations[i] = system->has_time ? model->variables[i].rate : model->variables[i].next;
    g_autofree bool *reached = rf_graph_reachable(model->graph, equations, model->n_variables);
    size_t count = 0;
    for (RfNode node = 0; node < rf_graph_size(model->graph) && count < RF_MAX_SWITCHES; node++) {
        const RfNodeInfo info = rf_graph_node(model->graph, node);
        if (reached[node] &&
            (info.op == RF_OP_LESS || info.op == RF_OP_LESS_EQUAL || info.op == RF_OP_ABS))
            switches[count++] = info;
    }
    return count;
}

size_t rf_switches_count(const RfSystem *system)
{
    RfNodeInfo switches[RF_MAX_SWITCHES];
    return find_switches(system, switches);
}

size_t rf_switches_build(RfGraph *graph, const RfSystem *system, RfNode *outputs)
{
    RfNodeInfo switches[RF_MAX_SWITCHES];
    const size_t count = find_switches(system, switches);
    for (size_t k = 0; k < count; k++) {
        const RfNode *operands = switches[k].operands;
        outputs[k] = switches[k].op == RF_OP_ABS ? operands[0]
                                                 : rf_graph_sub(graph, operands[0], operands[1]);
    }
    rf_rounding_bound(graph, outputs, count, outputs + count, NULL, 0);
    return 2 * count;
}
