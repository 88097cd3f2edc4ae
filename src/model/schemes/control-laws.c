/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "model/schemes/control-laws.h"

#include <glib/gi18n.h>

static RfNode slot(const RfSystem *system, size_t index)
{
    return rf_graph_parameter(system->graph, system->model->n_parameters + index);
}

static RfNode offset(const RfSystem *system, size_t variable)
{
    return rf_graph_sub(system->graph, rf_graph_input(system->graph, variable),
                        slot(system, RF_SLOT_TARGET + variable));
}

/* @from − K (x − x*). */
static RfNode subtract_feedback(const RfSystem *system, RfNode from)
{
    RfGraph *graph = system->graph;
    for (size_t i = 0; i < system->n_variables; i++)
        from = rf_graph_sub(
            graph, from, rf_graph_mul(graph, slot(system, RF_SLOT_GAINS + i), offset(system, i)));
    return from;
}

/* Luo, Chen, Wang and Fang, Chaos, Solitons & Fractals 18 (2003). A lag stays a copy. */
static void apply_hybrid(RfSystem *system)
{
    RfGraph *graph = system->graph;
    const RfNode rho = slot(system, RF_SLOT_RHO);
    const RfNode rest = rf_graph_sub(graph, rf_graph_constant(graph, 1), rho);
    for (size_t i = 0; i < system->model->n_declared; i++)
        system->rule[i] = rf_graph_add(graph, rf_graph_mul(graph, rho, system->rule[i]),
                                       rf_graph_mul(graph, rest, rf_graph_input(graph, i)));
}

/* Ott, Grebogi and Yorke, Physical Review Letters 64 (1990), with pole placement after Romeiras,
 * Grebogi, Ott and Dayawansa, Physica D 58 (1992). */
static void apply_ogy(RfSystem *system, size_t parameter)
{
    RfGraph *graph = system->graph;
    const size_t n = system->n_variables;
    RfNode offsets[RF_MAX_VARIABLES], free_rule[RF_MAX_VARIABLES];
    for (size_t i = 0; i < n; i++)
        offsets[i] = offset(system, i);
    const RfNode is_near =
        rf_graph_binary(graph, RF_OP_LESS, rf_graph_dot(graph, offsets, offsets, n),
                        slot(system, RF_SLOT_SQUARED_RADIUS));
    const RfNode nominal = rf_graph_parameter(graph, parameter);
    const RfBinding adjusted = {
        nominal, rf_graph_select(graph, is_near, subtract_feedback(system, nominal), nominal)};
    memcpy(free_rule, system->rule, sizeof free_rule);
    rf_graph_substitute(graph, &adjusted, 1, free_rule, n, system->rule);
}

bool rf_control_law_check(RfControlLaw law, const RfSystem *system, GError **error)
{
    if (system->scheme->has_memory)
        return rf_fail(error, RF_ERROR_MEANINGLESS, _("control needs a scheme without memory"));
    if (system->model->n_delays > 0)
        return rf_fail(error, RF_ERROR_MEANINGLESS,
                       _("control needs rates without a delay; a map may have lags"));
    if (system->base || (!system->autonomous && law.method != RF_CONTROL_HYBRID))
        return rf_fail(error, RF_ERROR_MEANINGLESS,
                       _("feedback needs a model that does not depend on time; only hybrid control "
                         "applies here"));
    if (law.method == RF_CONTROL_HYBRID && !system->scheme->is_map)
        return rf_fail(
            error, RF_ERROR_MEANINGLESS,
            _("hybrid control needs a map; in a differential equation it would only slow time"));
    if (law.method != RF_CONTROL_OGY)
        return true;
    if (law.parameter == RF_NONE)
        return rf_fail(error, RF_ERROR_MEANINGLESS, _("OGY control needs a parameter to adjust"));
    const RfParameter *parameter = &system->model->parameters[law.parameter];
    if (parameter->role != RF_ROLE_PLAIN &&
        (system->has_time || !rf_system_uses_parameter(system, law.parameter)))
        return rf_fail(error, RF_ERROR_MEANINGLESS,
                       _("%s does not move a fixed point, so OGY control needs another parameter"),
                       parameter->name);
    return true;
}

RfSystem *rf_system_with_control(const RfSystem *system, RfControlLaw law, GError **error)
{
    if (!rf_control_law_check(law, system, error))
        return NULL;
    g_autoptr(RfSystem) controlled = rf_system_copy(system);
    controlled->n_slots = system->model->n_parameters + RF_FEEDBACK_SLOTS;
    if (law.method == RF_CONTROL_HYBRID)
        apply_hybrid(controlled);
    else if (law.method == RF_CONTROL_OGY)
        apply_ogy(controlled, law.parameter);
    else
        controlled->rule[0] = subtract_feedback(controlled, controlled->rule[0]);
    memcpy(controlled->delayed_rule, controlled->rule, sizeof controlled->rule);
    return rf_graph_check_size(controlled->graph, error) ? g_steal_pointer(&controlled) : NULL;
}
