/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The vector functions do not raise the processor's flags reliably. So the step is taken again node
 * by node, and its result is traced back to the operation that caused it. */
#include "analysis/orbits/step-diagnosis.h"

#include "engine/subnormals.h"
#include "model/graph/evaluation.h"
#include "model/graph/operation.h"

#include <math.h>

/* A stage of a step overshoots 0 when the solution itself is about this many steps from it. */
#define STEPS_TO_ZERO 4
/* Below this share of its start, a variable's fourth power underflows. */
#define POWER_UNDERFLOWS 1e-75
/* Under ode, a rate above the first is about to overflow. One that would have changed its variable
 * by the second factor over the whole run is at a pole. */
#define NEAR_OVERFLOW 1e100
#define AT_POLE 1e6
/* Likewise, a variable below this share of its start has reached 0. */
#define REACHED_ZERO 1e-9

/* The value of every node. The caller frees them. */
static double *evaluate(const RfSystem *system, const double *values, const double *state,
                        double time)
{
    const RfFloatMode mode = rf_subnormals_flush();
    double *nodes = rf_graph_evaluate(system->graph, rf_graph_size(system->graph) - 1,
                                      (RfLeaves){values, state, system->n_variables, time});
    rf_subnormals_restore(mode);
    return nodes;
}

static RfNode chosen_branch(const RfNodeInfo *info, const double *nodes)
{
    return info->operands[nodes[info->operands[0]] != 0 ? 1 : 2];
}

/* The operation behind @node that first made something not finite out of finite operands. */
static RfNode first_failure(const RfGraph *graph, const double *nodes, RfNode node)
{
    for (RfNode earlier = node; earlier != RF_NO_NODE;) {
        node = earlier;
        earlier = RF_NO_NODE;
        const RfNodeInfo info = rf_graph_node(graph, node);
        for (size_t i = rf_op_arity(info.op); i-- > 0;)
            if (!isfinite(nodes[info.operands[i]]))
                earlier = info.operands[i];
        if (info.op == RF_OP_SELECT)
            earlier = chosen_branch(&info, nodes);
    }
    return node;
}

/* An infinity from an operand of exactly 0 is a pole. Any other is an overflow. */
static RfEnding explain_failure(const RfGraph *graph, const double *nodes, RfNode node)
{
    const RfNodeInfo info = rf_graph_node(graph, node);
    for (size_t i = 0; i < rf_op_arity(info.op); i++)
        if (nodes[info.operands[i]] == 0)
            return RF_ENDING_AT_ZERO;
    return isnan(nodes[node]) ? RF_ENDING_UNDEFINED : RF_ENDING_ESCAPE;
}

static bool has_fallen_to_zero(size_t n, const double *start, const double *state)
{
    for (size_t i = 0; i < n; i++)
        if (fabs(state[i]) < POWER_UNDERFLOWS * fabs(start[i]))
            return true;
    return false;
}

/* The integrator has crept up to the trouble, so the rates are still numbers at its last state. */
static RfEnding diagnose_integration(const RfSystem *system, const double *values,
                                     const double *start, const RfEscape *escape)
{
    g_autofree double *nodes =
        evaluate(system, values, escape->before, escape->time / rf_step_size(system, values));
    bool has_pole = false;
    for (size_t i = 0; i < system->n_variables; i++) {
        const double rate = nodes[system->rule[i]];
        if (rate * copysign(1, escape->before[i]) > NEAR_OVERFLOW && fabs(escape->before[i]) > 1)
            return RF_ENDING_ESCAPE;
        has_pole |=
            fabs(rate) * escape->time > AT_POLE * fmax(fabs(escape->before[i]), fabs(start[i]));
    }
    if (escape->cause == RF_ESCAPE_BY_STALLING && !has_pole)
        return RF_ENDING_STALLED;
    for (size_t i = 0; i < system->n_variables; i++)
        if (escape->before[i] == 0 && start[i] != 0)
            return RF_ENDING_AT_ZERO;
    return RF_ENDING_UNDEFINED;
}

RfEnding rf_diagnose_ending(const RfSystem *system, const double *values, const double *start,
                            const RfLanes *lanes, size_t lane)
{
    const size_t step = rf_lanes_escape_at(lanes, lane);
    const RfEscape *escape = rf_lanes_escape(lanes, lane);
    if (step == RF_NONE || step == 0 || escape->cause == RF_ESCAPE_BY_SIZE)
        return RF_ENDING_ESCAPE;
    double base_values[RF_MAX_SLOTS];
    if (system->base) {
        rf_period_map_base_values(system, values, base_values);
        values = base_values;
        system = system->base;
    }
    if (system->scheme->is_adaptive)
        return diagnose_integration(system, values, start, escape);
    g_autofree double *nodes = evaluate(system, values, escape->before, step - 1);
    bool at_zero = false;
    for (size_t i = 0; i < system->n_variables; i++) {
        const RfNode rule = system->rule[i];
        /* Under caputo the rates may fail only at the predicted state, which is not kept. */
        RfEnding ending =
            fabs(nodes[rule]) > RF_ESCAPE_BOUND ? RF_ENDING_ESCAPE : RF_ENDING_UNDEFINED;
        if (!isfinite(nodes[rule]))
            ending =
                explain_failure(system->graph, nodes, first_failure(system->graph, nodes, rule));
        if (ending == RF_ENDING_ESCAPE)
            return ending;
        at_zero |= ending == RF_ENDING_AT_ZERO;
    }
    return at_zero && has_fallen_to_zero(system->n_variables, start, escape->before)
               ? RF_ENDING_AT_ZERO
               : RF_ENDING_UNDEFINED;
}

RfMask rf_diagnose_reaching_zero(const RfSystem *system, const double *values, const double *start,
                                 const double *state, size_t time)
{
    RfMask reaching = 0;
    for (size_t i = 0; system->scheme->is_adaptive && i < system->n_variables; i++)
        reaching |= (RfMask)(fabs(state[i]) <= REACHED_ZERO * fabs(start[i])) << i;
    if (!system->scheme->is_continuous || system->scheme->is_adaptive)
        return reaching;
    g_autofree double *nodes = evaluate(system, values, state, time);
    const double span = STEPS_TO_ZERO * rf_step_size(system, values);
    for (size_t i = 0; i < system->n_variables; i++) {
        const double rate = nodes[system->model->variables[i].rate];
        reaching |= (RfMask)(state[i] <= 0 || state[i] + span * rate < 0) << i;
    }
    return reaching;
}

/* The operand that passes its 0 on to @info, or RF_NO_NODE. */
static RfNode zero_operand(const RfNodeInfo *info, const double *nodes)
{
    if (info->op == RF_OP_SELECT)
        return chosen_branch(info, nodes);
    for (size_t i = 0; i < rf_op_arity(info->op); i++)
        if (nodes[info->operands[i]] == 0)
            return info->operands[i];
    return RF_NO_NODE;
}

RfZero rf_diagnose_zero(const RfSystem *system, const double *values, const double *state,
                        size_t time, size_t variable)
{
    /* A solution does not reach 0 and stay there. */
    if (system->scheme->is_adaptive || rf_system_is_costly(system))
        return RF_ZERO_UNDERFLOW;
    g_autofree double *nodes = evaluate(system, values, state, time);
    RfNodeInfo info = rf_graph_node(system->graph, system->rule[variable]);
    for (RfNode earlier; (earlier = zero_operand(&info, nodes)) != RF_NO_NODE;)
        info = rf_graph_node(system->graph, earlier);

    switch (info.op) {
    case RF_OP_MULTIPLY:
    case RF_OP_DIVIDE:
    case RF_OP_POWER:
    case RF_OP_EXP:
        return RF_ZERO_UNDERFLOW;
    case RF_OP_CONSTANT:
    case RF_OP_PARAMETER:
    case RF_OP_FLOOR:
    case RF_OP_LESS:
    case RF_OP_LESS_EQUAL:
    case RF_OP_EQUAL:
        return RF_ZERO_EXACT;
    default:
        return RF_ZERO_CANCELLATION;
    }
}
