/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "model/schemes/system.h"

#include "model/graph/evaluation.h"

#include <glib/gi18n.h>

/* The last is 1/2 + √3/6; local-error.c gives the reason. */
const double rf_stage_shares[RF_N_STAGE_TIMES] = {0, 0.5, 1, 0.7886751345948129};

double rf_step_size(const RfSystem *system, const double *values)
{
    return rf_graph_value(system->graph, system->step, (RfLeaves){.parameters = values});
}

RfNode rf_system_effective_step(RfSystem *system, size_t order)
{
    const RfScheme *scheme = system->scheme;
    return scheme->effective_step ? scheme->effective_step(system, order) : system->step;
}

/* A delay of 0 gives the stage's own state, which is in no history. */
static RfNode tap_at(RfGraph *graph, const RfModel *model, size_t delay, const RfNode *state,
                     RfStageTime stage)
{
    const RfLag *lag = &model->lags[delay];
    return rf_graph_select(
        graph, lag->delay,
        rf_graph_input(graph, RF_DELAYED_INPUT + stage * model->n_delays + delay),
        state[lag->variable]);
}

void rf_rates_at(RfGraph *graph, const RfModel *model, const RfNode *state, RfStageTime stage,
                 RfNode *results)
{
    const size_t n = model->n_variables;
    const RfNode time = rf_graph_time(graph);
    RfNode rates[RF_MAX_VARIABLES] = {0};
    RfBinding bindings[2 * RF_MAX_VARIABLES + 1];
    for (size_t i = 0; i < n; i++) {
        rates[i] = model->variables[i].delayed_rate;
        bindings[i] = (RfBinding){rf_graph_input(graph, i), state[i]};
    }
    bindings[n] = (RfBinding){
        time, rf_graph_add(graph, time, rf_graph_constant(graph, rf_stage_shares[stage]))};
    for (size_t j = 0; j < model->n_delays; j++)
        bindings[n + 1 + j] = (RfBinding){rf_graph_input(graph, RF_DELAYED_INPUT + j),
                                          tap_at(graph, model, j, state, stage)};
    rf_graph_substitute(graph, bindings, n + 1 + model->n_delays, rates, n, results);
}

/* The scheme has written the delayed rule in the place of the plain one. */
static void separate_delays(RfSystem *system)
{
    const RfModel *model = system->model;
    memcpy(system->delayed_rule, system->rule, sizeof system->rule);
    system->n_taps = model->n_delays * (system->scheme->approximates_flow ? RF_AT_END + 1 : 1);
    if (system->n_taps == 0)
        return;
    RfBinding present[RF_MAX_TAPS];
    for (size_t k = 0; k < system->n_taps; k++)
        present[k] =
            (RfBinding){rf_graph_input(system->graph, RF_DELAYED_INPUT + k),
                        rf_graph_input(system->graph, model->lags[k % model->n_delays].variable)};
    rf_graph_substitute(system->graph, present, system->n_taps, system->delayed_rule,
                        system->n_variables, system->rule);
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
    separate_delays(system);
    if (own_map &&
        rf_graph_mentions_parameter(graph, system->rule, system->n_variables, model->step))
        system->step = h;
    system->effective_step = rf_system_effective_step(system, model->order);

    system->autonomous = true;
    for (size_t i = 0; i < system->n_variables; i++)
        system->autonomous &= !(rf_graph_node(graph, system->delayed_rule[i]).uses & RF_USES_TIME);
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
    return rf_graph_mentions_parameter(system->graph, system->rule, system->n_variables,
                                       parameter) ||
           rf_graph_mentions_parameter(system->graph, system->quantities, model->n_quantities,
                                       parameter);
}

bool rf_system_is_flow(const RfSystem *system)
{
    return rf_scheme_is_flow(system->scheme) &&
           (system->scheme->is_adaptive || system->n_slots == system->model->n_parameters);
}

bool rf_system_remembers(const RfSystem *system, const double *values)
{
    for (size_t i = 0; system->scheme->has_memory && i < system->n_variables; i++)
        if (rf_model_order(system->model, values, i) < 1)
            return true;
    return false;
}

bool rf_system_check_delays(const RfSystem *system, const double *values, GError **error)
{
    if (!rf_model_check_delays(system->model, values, error))
        return false;
    RfState delays;
    const double longest = rf_model_delays(system->model, values, delays);
    if (system->scheme->is_adaptive || longest <= RF_MAX_DELAY_STEPS * rf_step_size(system, values))
        return true;
    return rf_fail(
        error, RF_ERROR_LIMIT,
        _("a delay of %s is more than %d steps; choose a larger step, or the scheme ode"),
        rf_number_rounded(longest, 6).text, RF_MAX_DELAY_STEPS);
}

bool rf_system_check_delays_along(const RfSystem *system, const double *values, size_t parameter,
                                  RfRange range, GError **error)
{
    double ends[2][RF_MAX_PARAMETERS];
    for (size_t k = 0; k < 2; k++) {
        memcpy(ends[k], values, system->model->n_parameters * sizeof(double));
        ends[k][parameter] = k == 0 ? range.low : range.high;
    }
    return rf_system_check_delays(system, ends[0], error) &&
           rf_system_check_delays(system, ends[1], error);
}

RfSystem *rf_system_copy(const RfSystem *system)
{
    RfSystem *copy = g_memdup2(system, sizeof *system);
    copy->graph = rf_graph_copy(system->graph);
    rf_model_ref(system->model);
    return copy;
}
