/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "model/schemes/system.h"

double rf_step_size(const RfSystem *system, const double *values)
{
    const RfNodeInfo step = rf_graph_node(system->graph, system->step);
    return step.op == RF_OP_PARAMETER ? values[step.index] : step.value;
}

RfNode rf_system_effective_step(RfSystem *system, size_t order)
{
    const RfScheme *scheme = system->scheme;
    return scheme->effective_step ? scheme->effective_step(system, order) : system->step;
}

void rf_rates_at(RfGraph *graph, const RfModel *model, const RfNode *state, double share,
                 RfNode *results)
{
    const size_t n = model->n_variables;
    const RfNode time = rf_graph_time(graph);
    RfNode rates[RF_MAX_VARIABLES] = {0};
    RfBinding bindings[RF_MAX_VARIABLES + 1];
    for (size_t i = 0; i < n; i++) {
        rates[i] = model->variables[i].rate;
        bindings[i] = (RfBinding){rf_graph_input(graph, i), state[i]};
    }
    bindings[n] = (RfBinding){time, rf_graph_add(graph, time, rf_graph_constant(graph, share))};
    rf_graph_substitute(graph, bindings, n + 1, rates, n, results);
}

static bool mentions(const RfGraph *graph, const RfNode *roots, size_t n_roots, size_t parameter)
{
    g_autofree bool *reached = rf_graph_reachable(graph, roots, n_roots);
    for (RfNode node = 0; node < rf_graph_size(graph); node++) {
        const RfNodeInfo info = rf_graph_node(graph, node);
        if (reached[node] && info.op == RF_OP_PARAMETER && info.index == parameter)
            return true;
    }
    return false;
}

static void build_rule(RfSystem *system)
{
    const RfModel *model = system->model;
    RfGraph *graph = system->graph;
    const RfNode h = rf_graph_parameter(graph, model->step);
    const bool own_map = system->scheme->equation == RF_EQUATION_MAP;
    system->has_time = !own_map && model->variables[0].rate != RF_NO_NODE;
    system->step = system->has_time ? h : rf_graph_constant(graph, 1);

    system->scheme->build(system);
    if (own_map && mentions(graph, system->rule, system->n_variables, model->step))
        system->step = h;
    system->effective_step = rf_system_effective_step(system, model->order);

    system->autonomous = true;
    for (size_t i = 0; i < system->n_variables; i++)
        system->autonomous &= !(rf_graph_node(graph, system->rule[i]).uses & RF_USES_TIME);
}

RfSystem *rf_system_new(RfModel *model, const RfScheme *scheme, GError **error)
{
    if (!rf_model_check_scheme(model, scheme, error))
        return NULL;

    g_autoptr(RfSystem) system = g_new(RfSystem, 1);
    *system = (RfSystem){
        .model = rf_model_ref(model),
        .scheme = scheme,
        .graph = rf_graph_copy(model->graph),
        .n_variables = model->n_variables,
        .n_slots = model->n_parameters,
        .tolerance = model->tolerance,
    };
    for (size_t i = 0; i < model->n_quantities; i++)
        system->quantities[i] = model->quantities[i].node;
    build_rule(system);
    return rf_graph_check_size(system->graph, error) ? g_steal_pointer(&system) : NULL;
}

void rf_system_free(RfSystem *system)
{
    if (!system)
        return;
    rf_model_unref(system->model);
    rf_graph_free(system->graph);
    g_free(system);
}

bool rf_system_uses_parameter(const RfSystem *system, size_t parameter)
{
    const RfModel *model = system->model;
    if (model->parameters[parameter].role == RF_ROLE_PLAIN ||
        (parameter == model->step && system->has_time))
        return true;
    for (size_t i = 0; i < model->n_variables; i++)
        if (system->scheme->has_memory && model->variables[i].order == parameter)
            return true;
    return mentions(system->graph, system->rule, system->n_variables, parameter) ||
           mentions(system->graph, system->quantities, model->n_quantities, parameter);
}

bool rf_system_is_flow(const RfSystem *system)
{
    return rf_scheme_is_flow(system->scheme) &&
           (system->scheme->is_adaptive || system->n_slots == system->model->n_parameters);
}

bool rf_system_remembers(const RfSystem *system, const double *values)
{
    for (size_t i = 0; system->scheme->has_memory && i < system->n_variables; i++)
        if (values[system->model->variables[i].order] < 1)
            return true;
    return false;
}
