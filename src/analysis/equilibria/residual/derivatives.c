/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Builds each program by rewriting a copy of the system's graph, so all derivatives are exact. */
#include "analysis/equilibria/residual/derivatives.h"

#include "analysis/equilibria/residual/angular-variables.h"
#include "analysis/equilibria/residual/switching-functions.h"
#include "analysis/numerics/rounding-error.h"

#define MAX_OUTPUTS (RF_MAX_VARIABLES * RF_MAX_TAPS)
#define UNEVENNESS 0.37 /* any number but 0 */
#define MAX_SUM_DEPTH 6 /* of the nested sums in which the term x is looked for */
G_STATIC_ASSERT(MAX_OUTPUTS >= MAX(RF_JET_PARTS * RF_MAX_VARIABLES, RF_ROUNDING_OUTPUTS));
G_STATIC_ASSERT(RF_MAX_TAPS > RF_MAX_UNKNOWNS);
G_STATIC_ASSERT(MAX_OUTPUTS / 2 >= RF_MAX_SWITCHES);

/* The rest of @node if it is a sum in which @variable is a term, or else RF_NO_NODE. */
static RfNode without_term(RfGraph *graph, RfNode node, RfNode variable, size_t depth)
{
    if (node == variable)
        return rf_graph_constant(graph, 0);
    const RfNodeInfo info = rf_graph_node(graph, node);
    if (depth == MAX_SUM_DEPTH || (info.op != RF_OP_ADD && info.op != RF_OP_SUBTRACT))
        return RF_NO_NODE;

    const RfNode left = without_term(graph, info.operands[0], variable, depth + 1);
    if (left != RF_NO_NODE)
        return rf_graph_binary(graph, info.op, left, info.operands[1]);
    if (info.op == RF_OP_SUBTRACT)
        return RF_NO_NODE;
    const RfNode right = without_term(graph, info.operands[1], variable, depth + 1);
    return right == RF_NO_NODE ? right : rf_graph_binary(graph, info.op, info.operands[0], right);
}

/* Removing x from x + h f(x) keeps the digits that a subtraction would lose at a small step. */
static void build_residual(RfGraph *graph, const RfSystem *system, const RfNode *rules,
                           RfNode *residual)
{
    for (size_t i = 0; i < system->n_variables; i++) {
        const RfNode variable = rf_graph_input(graph, i), rule = rules[i];
        residual[i] = (system->base ? system->base : system)->scheme->is_map
                          ? without_term(graph, rule, variable, 0)
                          : rule;
        if (residual[i] == RF_NO_NODE)
            residual[i] = rf_graph_binary(graph, RF_OP_SUBTRACT, rule, variable);
    }
}

static void build_rates(RfGraph *graph, const RfSystem *system, bool delayed, RfNode *rates)
{
    const RfVariable *variables = system->model->variables;
    for (size_t i = 0; i < system->n_variables; i++)
        rates[i] = rf_graph_mul(graph, system->step,
                                delayed ? variables[i].delayed_rate : variables[i].rate);
}

/* Puts in the place of each tap its variable, times a factor that differs from 1 by multiples of
 * @unevenness. */
static void replace_taps(RfGraph *graph, const RfSystem *system, double unevenness, RfNode *nodes,
                         size_t count)
{
    const RfModel *model = system->model;
    RfBinding taps[RF_MAX_TAPS];
    for (size_t k = 0; k < system->n_taps && model->n_delays > 0; k++) {
        const size_t delay = k % model->n_delays;
        taps[k] = (RfBinding){
            rf_graph_input(graph, RF_DELAYED_INPUT + k),
            rf_graph_mul(graph, rf_graph_constant(graph, 1 + unevenness * (double)(delay + 1)),
                         rf_graph_input(graph, model->lags[delay].variable))};
    }
    if (system->n_taps > 0)
        rf_graph_substitute(graph, taps, system->n_taps, nodes, count, nodes);
}

static size_t build_tap_partials(RfGraph *graph, const RfSystem *system, bool of_rates,
                                 RfNode *outputs)
{
    const size_t n = system->n_variables,
                 n_taps = of_rates ? system->model->n_delays : system->n_taps;
    RfNode delayed[RF_MAX_VARIABLES];
    if (of_rates)
        build_rates(graph, system, true, delayed);
    else
        build_residual(graph, system, system->delayed_rule, delayed);
    for (size_t k = 0; k < n_taps; k++) {
        const RfBinding seed = {rf_graph_input(graph, RF_DELAYED_INPUT + k),
                                rf_graph_constant(graph, 1)};
        rf_graph_differentiate(graph, &seed, 1, delayed, n, outputs + n * k);
    }
    replace_taps(graph, system, 0, outputs, n * n_taps);
    return n * n_taps;
}

/* These append to the first @n outputs, and return the new count. */
static size_t add_partials(RfGraph *graph, size_t n, const size_t *freed, size_t n_freed,
                           RfNode *outputs)
{
    for (size_t j = 0; j < n + n_freed; j++) {
        const RfBinding rate = {j < n ? rf_graph_input(graph, j)
                                      : rf_graph_parameter(graph, freed[j - n]),
                                rf_graph_constant(graph, 1)};
        rf_graph_differentiate(graph, &rate, 1, outputs, n, outputs + n * (j + 1));
    }
    return n * (1 + n + n_freed);
}

/* For a substep: from the derivatives so far, which are further inputs, to those after it. */
static size_t add_variations(RfGraph *graph, size_t n, const size_t *freed, size_t n_freed,
                             RfNode *outputs)
{
    for (size_t j = 0; j < n + n_freed; j++) {
        RfBinding rates[RF_MAX_VARIABLES + 1];
        for (size_t i = 0; i < n; i++)
            rates[i] =
                (RfBinding){rf_graph_input(graph, i), rf_graph_input(graph, n * (j + 1) + i)};
        if (j >= n)
            rates[n] =
                (RfBinding){rf_graph_parameter(graph, freed[j - n]), rf_graph_constant(graph, 1)};
        rf_graph_differentiate(graph, rates, n + (j >= n), outputs, n, outputs + n * (j + 1));
    }
    return n * (1 + n + n_freed);
}

static size_t add_jet(RfGraph *graph, const RfSystem *system, RfNode *outputs)
{
    const size_t n = system->n_variables, width = n + system->n_taps;
    RfBinding rates[RF_JET_PARTS / 2 * (RF_MAX_VARIABLES + RF_MAX_TAPS)];
    for (size_t k = 0; k < system->n_taps; k++)
        rates[k] =
            (RfBinding){rf_graph_input(graph, RF_DELAYED_INPUT + k), rf_graph_input(graph, n + k)};
    if (system->n_taps > 0)
        rf_graph_substitute(graph, rates, system->n_taps, outputs, n, outputs);
    for (size_t parts = 1; parts < RF_JET_PARTS; parts *= 2) {
        for (size_t i = 0; i < parts * width; i++)
            rates[i] =
                (RfBinding){rf_graph_input(graph, i), rf_graph_input(graph, parts * width + i)};
        rf_graph_differentiate(graph, rates, parts * width, outputs, parts * n,
                               outputs + parts * n);
    }
    return RF_JET_PARTS * n;
}

static size_t replace_by_bounds(RfGraph *graph, const RfSystem *system, RfNode *outputs)
{
    const size_t n = system->n_variables;
    memcpy(outputs + n, system->rule, n * sizeof(RfNode));
    /* A total is conserved only if it is so whatever the history. */
    build_residual(graph, system, system->delayed_rule, outputs + 2 * n);
    replace_taps(graph, system, UNEVENNESS, outputs + 2 * n, n);
    RfNode seams[RF_MAX_VARIABLES];
    for (size_t i = 0; i < n; i++)
        seams[i] = system->scheme->equation == RF_EQUATION_MAP
                       ? rf_angles_floor(graph, system->rule[i])
                       : RF_NO_NODE;
    const RfSingularities singularities =
        rf_rounding_bound(graph, outputs, 2 * n, outputs, seams, n);
    outputs[3 * n] = singularities.kinks;
    outputs[3 * n + 1] = singularities.poles;
    memcpy(outputs + 3 * n + 2, singularities.seams, n * sizeof(RfNode));
    return 4 * n + 2;
}

RfProgram *rf_local_program_compile(const RfSystem *system, RfLocalProgram kind,
                                    const size_t *freed, size_t n_freed, GError **error)
{
    g_autoptr(RfGraph) graph = rf_graph_copy(system->graph);
    size_t count = system->n_variables;
    RfNode outputs[MAX_OUTPUTS];
    if (kind == RF_LOCAL_STEP || kind == RF_LOCAL_NEXT ||
        (system->base && kind != RF_LOCAL_ROUNDING))
        memcpy(outputs, system->rule, count * sizeof(RfNode));
    else if (kind == RF_LOCAL_SWITCHES)
        count = rf_switches_build(graph, system, outputs);
    else if (kind == RF_LOCAL_RATES)
        build_rates(graph, system, false, outputs);
    else if (kind == RF_LOCAL_TAPS || kind == RF_LOCAL_RATE_TAPS)
        count = build_tap_partials(graph, system, kind == RF_LOCAL_RATE_TAPS, outputs);
    else
        build_residual(graph, system, kind == RF_LOCAL_JET ? system->delayed_rule : system->rule,
                       outputs);

    if (kind == RF_LOCAL_RESIDUAL || kind == RF_LOCAL_STEP || kind == RF_LOCAL_RATES)
        count =
            (system->base ? add_variations : add_partials)(graph, count, freed, n_freed, outputs);
    else if (kind == RF_LOCAL_ROUNDING)
        count = replace_by_bounds(graph, system, outputs);
    else if (kind == RF_LOCAL_JET)
        count = add_jet(graph, system, outputs);
    return rf_graph_check_size(graph, error) ? rf_program_new(graph, outputs, count) : NULL;
}

#define DEFINE_BUILDER(name, kind)                                                                 \
    static void *name(const RfSystem *system, GError **error)                                      \
    {                                                                                              \
        return rf_local_program_compile(system, kind, NULL, 0, error);                             \
    }

DEFINE_BUILDER(compile_residual, RF_LOCAL_RESIDUAL)
DEFINE_BUILDER(compile_step, RF_LOCAL_STEP)
DEFINE_BUILDER(compile_next, RF_LOCAL_NEXT)
DEFINE_BUILDER(compile_rounding, RF_LOCAL_ROUNDING)
DEFINE_BUILDER(compile_rates, RF_LOCAL_RATES)
DEFINE_BUILDER(compile_jet, RF_LOCAL_JET)
DEFINE_BUILDER(compile_switches, RF_LOCAL_SWITCHES)
DEFINE_BUILDER(compile_taps, RF_LOCAL_TAPS)
DEFINE_BUILDER(compile_rate_taps, RF_LOCAL_RATE_TAPS)

const RfProgram *rf_local_program_obtain(RfKernel *kernel, RfLocalProgram kind, GError **error)
{
    static const RfFactory factories[RF_N_LOCAL_PROGRAMS] = {
        [RF_LOCAL_RESIDUAL] = {compile_residual, (GDestroyNotify)rf_program_free},
        [RF_LOCAL_STEP] = {compile_step, (GDestroyNotify)rf_program_free},
        [RF_LOCAL_NEXT] = {compile_next, (GDestroyNotify)rf_program_free},
        [RF_LOCAL_ROUNDING] = {compile_rounding, (GDestroyNotify)rf_program_free},
        [RF_LOCAL_RATES] = {compile_rates, (GDestroyNotify)rf_program_free},
        [RF_LOCAL_JET] = {compile_jet, (GDestroyNotify)rf_program_free},
        [RF_LOCAL_SWITCHES] = {compile_switches, (GDestroyNotify)rf_program_free},
        [RF_LOCAL_TAPS] = {compile_taps, (GDestroyNotify)rf_program_free},
        [RF_LOCAL_RATE_TAPS] = {compile_rate_taps, (GDestroyNotify)rf_program_free},
    };
    return rf_kernel_obtain(kernel, &factories[kind], error);
}
