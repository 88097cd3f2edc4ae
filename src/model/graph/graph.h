/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The expression graph, which is acyclic. Equal subexpressions are one node (hash consing), and
 * operands precede their users. */
#pragma once

#include "model/graph/operation.h"

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

typedef uint32_t RfNode;
#define RF_NO_NODE UINT32_MAX
#define RF_MAX_NODES 500000

/* Which kinds of leaf a node depends on. */
typedef enum {
    RF_USES_PARAMETER = 1 << 0,
    RF_USES_INPUT = 1 << 1,
    RF_USES_TIME = 1 << 2,
} RfUses;

typedef struct {
    RfOp op;
    RfUses uses;
    RfNode operands[3]; /* RF_NO_NODE past the arity */
    uint32_t index;     /* of a parameter or an input */
    double value;       /* of a constant */
} RfNodeInfo;

typedef struct RfGraph RfGraph;

RfGraph *rf_graph_new(void);
/* Nodes keep their numbers in the copy. A shared graph is read-only: copy it to extend it. */
RfGraph *rf_graph_copy(const RfGraph *graph);
void rf_graph_free(RfGraph *graph);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfGraph, rf_graph_free)

size_t rf_graph_size(const RfGraph *graph);
RfNodeInfo rf_graph_node(const RfGraph *graph, RfNode node);

/* A graph that reaches its size limit stops growing, and its nodes mean nothing from then on.
 * Builders never fail; call this once after building. Sets RF_ERROR_LIMIT. */
bool rf_graph_check_size(const RfGraph *graph, GError **error);

bool rf_graph_is_constant(const RfGraph *graph, RfNode node, double value);

/* One flag for each node: whether it is one of @roots or feeds one. The caller frees the result. */
bool *rf_graph_reachable(const RfGraph *graph, const RfNode *roots, size_t n_roots);
bool rf_graph_mentions_parameter(const RfGraph *graph, const RfNode *roots, size_t n_roots,
                                 size_t parameter);

/* Builders fold correctly rounded arithmetic on constants, drop operations that change nothing and
 * turn small whole powers into products. They never reassociate. */
RfNode rf_graph_constant(RfGraph *graph, double value);
RfNode rf_graph_parameter(RfGraph *graph, size_t index);
RfNode rf_graph_input(RfGraph *graph, size_t index);
RfNode rf_graph_time(RfGraph *graph);
RfNode rf_graph_unary(RfGraph *graph, RfOp op, RfNode operand);
RfNode rf_graph_binary(RfGraph *graph, RfOp op, RfNode left, RfNode right);
RfNode rf_graph_select(RfGraph *graph, RfNode condition, RfNode then, RfNode otherwise);
/* Any of those three, by the arity of @op. */
RfNode rf_graph_apply(RfGraph *graph, RfOp op, const RfNode *operands);

#define rf_graph_add(graph, a, b) rf_graph_binary(graph, RF_OP_ADD, a, b)
#define rf_graph_sub(graph, a, b) rf_graph_binary(graph, RF_OP_SUBTRACT, a, b)
#define rf_graph_mul(graph, a, b) rf_graph_binary(graph, RF_OP_MULTIPLY, a, b)
#define rf_graph_div(graph, a, b) rf_graph_binary(graph, RF_OP_DIVIDE, a, b)

/* Σ a[i] b[i] over at least one term, summed from the left. */
RfNode rf_graph_dot(RfGraph *graph, const RfNode *a, const RfNode *b, size_t n);

/* A leaf with its replacement, or with its derivative. */
typedef struct {
    RfNode leaf, value;
} RfBinding;

/* results[i] is roots[i] with all bound leaves replaced at once. */
void rf_graph_substitute(RfGraph *graph, const RfBinding *bindings, size_t n_bindings,
                         const RfNode *roots, size_t n_roots, RfNode *results);

/* results[i] is the directional derivative of roots[i]. The @seeds give the direction, which is 0
 * for all other leaves. A single seed of 1 gives a partial derivative. */
void rf_graph_differentiate(RfGraph *graph, const RfBinding *seeds, size_t n_seeds,
                            const RfNode *roots, size_t n_roots, RfNode *results);
