/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "engine/loop.h"

#include "engine/local-error.h"

#include <float.h>

/* Subtracts from @vector its projection on @along, which may be 0. */
static void orthogonalise(RfGraph *graph, RfNode *vector, const RfNode *along, size_t n)
{
    const RfNode square = rf_graph_add(graph, rf_graph_dot(graph, along, along, n),
                                       rf_graph_constant(graph, DBL_MIN));
    const RfNode share = rf_graph_div(graph, rf_graph_dot(graph, vector, along, n), square);
    for (size_t i = 0; i < n; i++)
        vector[i] = rf_graph_sub(graph, vector[i], rf_graph_mul(graph, share, along[i]));
}

/* A QR step by modified Gram–Schmidt (Benettin, Galgani, Giorgilli and Strelcyn, Meccanica 15,
 * 1980). The vectors keep their lengths, which are the diagonal of R. With memory the rule gives
 * rates, and the projection is left to engine/vector/fractional-tangents.c. */
static void step_tangent(const RfLoop *loop, RfGraph *graph, size_t tangent, bool has_memory,
                         RfNode *outputs)
{
    const size_t n = loop->n_variables;
    const size_t first = rf_loop_tangent(loop, tangent);
    RfBinding rates[RF_MAX_VARIABLES + RF_MAX_TAPS];
    for (size_t i = 0; i < n; i++)
        rates[i] = (RfBinding){rf_graph_input(graph, i), rf_graph_input(graph, first + i)};
    for (size_t k = 0; k < loop->n_taps; k++)
        rates[n + k] = (RfBinding){rf_graph_input(graph, RF_DELAYED_INPUT + k),
                                   rf_graph_input(graph, rf_loop_tap(loop, loop->n_taps + k))};
    rf_graph_differentiate(graph, rates, n + loop->n_taps, outputs, n, outputs + first);
    for (size_t earlier = 0; earlier < tangent && !has_memory; earlier++)
        orthogonalise(graph, outputs + first, outputs + rf_loop_tangent(loop, earlier), n);
}

bool rf_loop_compile(RfLoop *loop, const RfSystem *system, GError **error)
{
    g_autoptr(RfGraph) graph = rf_graph_copy(system->graph);
    RfNode outputs[RF_MAX_IO_ROWS];
    memcpy(outputs, system->delayed_rule, sizeof system->delayed_rule);
    loop->n_taps = loop->local_errors ? RF_N_STAGE_TIMES * system->model->n_delays : system->n_taps;
    for (size_t tangent = 0; tangent < loop->n_tangents; tangent++)
        step_tangent(loop, graph, tangent, system->scheme->has_memory, outputs);
    size_t n_outputs = rf_loop_tangent(loop, loop->n_tangents);
    if (loop->local_errors) {
        rf_local_error_track(graph, system, n_outputs, outputs + n_outputs);
        n_outputs += 2 * system->n_variables;
    }
    RfBinding taps[RF_MAX_TAPS];
    for (size_t k = 0; k < loop->n_taps; k++)
        taps[k] = (RfBinding){rf_graph_input(graph, RF_DELAYED_INPUT + k),
                              rf_graph_input(graph, rf_loop_tap(loop, k))};
    if (loop->n_taps > 0)
        rf_graph_substitute(graph, taps, loop->n_taps, outputs, n_outputs, outputs);
    if (!rf_graph_check_size(graph, error))
        return false;
    loop->tape = rf_tape_new(graph, outputs, n_outputs);
    return true;
}
