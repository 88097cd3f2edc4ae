/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "model/graph/graph.h"

#include "base/error.h"

#include <glib/gi18n.h>
#include <math.h>

#define FIRST_CAPACITY 64
/* Beyond this a chain of products rounds noticeably worse than pow() does. */
#define MAX_PRODUCT_POWER 16

struct RfGraph {
    RfNodeInfo *nodes;
    RfNode *buckets; /* open addressing, with two for each node of the capacity */
    size_t size, capacity;
    bool full;
};

static size_t hash_node(const RfNodeInfo *info)
{
    uint64_t hash;
    memcpy(&hash, &info->value, sizeof hash);
    const uint32_t fields[] = {info->op, info->index, info->operands[0], info->operands[1],
                               info->operands[2]};
    for (size_t i = 0; i < G_N_ELEMENTS(fields); i++)
        hash = ((hash ^ (hash >> 32)) + fields[i]) * 0x9e3779b97f4a7c15U;
    return hash >> 32;
}

static bool same_node(const RfNodeInfo *a, const RfNodeInfo *b)
{
    const bool same_value = (a->value == b->value && signbit(a->value) == signbit(b->value)) ||
                            (isnan(a->value) && isnan(b->value));
    return a->op == b->op && a->index == b->index && same_value &&
           memcmp(a->operands, b->operands, sizeof a->operands) == 0;
}

static RfNode *find_bucket(const RfGraph *graph, const RfNodeInfo *info)
{
    const size_t mask = 2 * graph->capacity - 1;
    size_t at = hash_node(info) & mask;
    while (graph->buckets[at] != RF_NO_NODE && !same_node(&graph->nodes[graph->buckets[at]], info))
        at = (at + 1) & mask;
    return &graph->buckets[at];
}

static void reserve(RfGraph *graph, size_t capacity)
{
    graph->capacity = capacity;
    graph->nodes = g_renew(RfNodeInfo, graph->nodes, capacity);
    graph->buckets = g_renew(RfNode, graph->buckets, 2 * capacity);
    for (size_t i = 0; i < 2 * capacity; i++)
        graph->buckets[i] = RF_NO_NODE;
    for (RfNode node = 0; node < graph->size; node++)
        *find_bucket(graph, &graph->nodes[node]) = node;
}

RfGraph *rf_graph_new(void)
{
    RfGraph *graph = g_new0(RfGraph, 1);
    reserve(graph, FIRST_CAPACITY);
    return graph;
}

RfGraph *rf_graph_copy(const RfGraph *graph)
{
    RfGraph *copy = g_memdup2(graph, sizeof *graph);
    copy->nodes = g_memdup2(graph->nodes, graph->capacity * sizeof *graph->nodes);
    copy->buckets = g_memdup2(graph->buckets, 2 * graph->capacity * sizeof *graph->buckets);
    return copy;
}

void rf_graph_free(RfGraph *graph)
{
    if (!graph)
        return;
    g_free(graph->nodes);
    g_free(graph->buckets);
    g_free(graph);
}

size_t rf_graph_size(const RfGraph *graph)
{
    return graph->size;
}

RfNodeInfo rf_graph_node(const RfGraph *graph, RfNode node)
{
    g_assert(node < graph->size);
    return graph->nodes[node];
}

bool rf_graph_check_size(const RfGraph *graph, GError **error)
{
    if (graph->full)
        return rf_fail(
            error, RF_ERROR_LIMIT,
            _("the equations expand past the limit of %d operations; simplify the model"),
            RF_MAX_NODES);
    return true;
}

bool rf_graph_is_constant(const RfGraph *graph, RfNode node, double value)
{
    return graph->nodes[node].op == RF_OP_CONSTANT && graph->nodes[node].value == value;
}

bool *rf_graph_reachable(const RfGraph *graph, const RfNode *roots, size_t n_roots)
{
    bool *reached = g_new0(bool, graph->size + 1);
    for (size_t i = 0; i < n_roots; i++)
        reached[roots[i]] = true;
    for (size_t node = graph->size; node-- > 0;) {
        const RfNodeInfo *info = &graph->nodes[node];
        for (size_t i = 0; reached[node] && i < rf_op_arity(info->op); i++)
            reached[info->operands[i]] = true;
    }
    return reached;
}

static RfNode intern(RfGraph *graph, RfNodeInfo info)
{
    if (graph->size == graph->capacity)
        reserve(graph, 2 * graph->capacity);
    RfNode *bucket = find_bucket(graph, &info);
    if (*bucket != RF_NO_NODE)
        return *bucket;
    if (graph->size == RF_MAX_NODES) {
        graph->full = true;
        return 0;
    }
    graph->nodes[graph->size] = info;
    *bucket = (RfNode)graph->size++;
    return *bucket;
}

static RfNode leaf(RfGraph *graph, RfOp op, RfUses uses, size_t index, double value)
{
    return intern(graph,
                  (RfNodeInfo){op, uses, {RF_NO_NODE, RF_NO_NODE, RF_NO_NODE}, index, value});
}

static RfNode operation(RfGraph *graph, RfOp op, RfNode a, RfNode b, RfNode c)
{
    RfNodeInfo info = {.op = op, .operands = {a, b, c}};
    for (size_t i = 0; i < rf_op_arity(op); i++)
        info.uses |= rf_graph_node(graph, info.operands[i]).uses;
    return intern(graph, info);
}

RfNode rf_graph_constant(RfGraph *graph, double value)
{
    return leaf(graph, RF_OP_CONSTANT, 0, 0, value);
}

RfNode rf_graph_parameter(RfGraph *graph, size_t index)
{
    return leaf(graph, RF_OP_PARAMETER, RF_USES_PARAMETER, index, 0);
}

RfNode rf_graph_input(RfGraph *graph, size_t index)
{
    return leaf(graph, RF_OP_INPUT, RF_USES_INPUT, index, 0);
}

RfNode rf_graph_time(RfGraph *graph)
{
    return leaf(graph, RF_OP_TIME, RF_USES_TIME, 0, 0);
}

/* Only these give the same bits in every maths library. */
static bool is_correctly_rounded(RfOp op)
{
    return (op >= RF_OP_NEGATE && op <= RF_OP_SQRT) || (op >= RF_OP_ADD && op <= RF_OP_DIVIDE) ||
           op >= RF_OP_LESS;
}

RfNode rf_graph_unary(RfGraph *graph, RfOp op, RfNode operand)
{
    g_assert(rf_op_arity(op) == 1);
    const RfNodeInfo info = rf_graph_node(graph, operand);
    if (info.op == RF_OP_CONSTANT && is_correctly_rounded(op))
        return rf_graph_constant(graph, rf_op_apply(op, (double[3]){info.value}));
    if (op == RF_OP_NEGATE && info.op == RF_OP_NEGATE)
        return info.operands[0];
    return operation(graph, op, operand, RF_NO_NODE, RF_NO_NODE);
}

static RfNode whole_power(RfGraph *graph, RfNode base, int exponent)
{
    if (exponent < 0)
        return rf_graph_div(graph, rf_graph_constant(graph, 1),
                            whole_power(graph, base, -exponent));
    if (exponent == 0)
        return rf_graph_constant(graph, 1);
    const RfNode half = whole_power(graph, base, exponent / 2);
    const RfNode square = rf_graph_mul(graph, half, half);
    return exponent % 2 ? rf_graph_mul(graph, square, base) : square;
}

static bool has_exact_reciprocal(double value)
{
    int exponent;
    return fabs(frexp(value, &exponent)) == 0.5 && isnormal(1 / value);
}

/* A cheaper form of `left op value`, or RF_NO_NODE. */
static RfNode simplify_with_constant(RfGraph *graph, RfOp op, RfNode left, double value)
{
    if ((op == RF_OP_ADD || op == RF_OP_SUBTRACT) && value == 0)
        return left;
    if (op == RF_OP_MULTIPLY && fabs(value) == 1)
        return value > 0 ? left : rf_graph_unary(graph, RF_OP_NEGATE, left);
    if (op == RF_OP_DIVIDE && has_exact_reciprocal(value))
        return rf_graph_mul(graph, left, rf_graph_constant(graph, 1 / value));
    if (op == RF_OP_POWER && value == 0.5)
        return rf_graph_unary(graph, RF_OP_SQRT, left);
    if (op == RF_OP_POWER && value == floor(value) && fabs(value) <= MAX_PRODUCT_POWER)
        return whole_power(graph, left, (int)value);
    return RF_NO_NODE;
}

/* A cheaper form of `left op right`, or RF_NO_NODE. */
static RfNode simplify(RfGraph *graph, RfOp op, RfNode left, RfNode right)
{
    const RfNodeInfo info = rf_graph_node(graph, right);
    if (op == RF_OP_SUBTRACT && rf_graph_is_constant(graph, left, 0))
        return rf_graph_unary(graph, RF_OP_NEGATE, right);
    if (info.op == RF_OP_NEGATE && (op == RF_OP_ADD || op == RF_OP_SUBTRACT))
        return rf_graph_binary(graph, op == RF_OP_ADD ? RF_OP_SUBTRACT : RF_OP_ADD, left,
                               info.operands[0]);
    if (info.op == RF_OP_CONSTANT)
        return simplify_with_constant(graph, op, left, info.value);
    return RF_NO_NODE;
}

RfNode rf_graph_binary(RfGraph *graph, RfOp op, RfNode left, RfNode right)
{
    g_assert(rf_op_arity(op) == 2);
    const RfNodeInfo a = rf_graph_node(graph, left), b = rf_graph_node(graph, right);
    if (graph->full)
        return 0;
    if (a.op == RF_OP_CONSTANT && b.op == RF_OP_CONSTANT && is_correctly_rounded(op))
        return rf_graph_constant(graph, rf_op_apply(op, (double[3]){a.value, b.value}));

    const bool commutes = op == RF_OP_ADD || op == RF_OP_MULTIPLY || op == RF_OP_EQUAL;
    RfNode simpler = simplify(graph, op, left, right);
    if (simpler == RF_NO_NODE && commutes)
        simpler = simplify(graph, op, right, left);
    if (simpler != RF_NO_NODE)
        return simpler;
    if (commutes && left > right)
        return operation(graph, op, right, left, RF_NO_NODE);
    return operation(graph, op, left, right, RF_NO_NODE);
}

RfNode rf_graph_select(RfGraph *graph, RfNode condition, RfNode then, RfNode otherwise)
{
    const RfNodeInfo info = rf_graph_node(graph, condition);
    if (info.op == RF_OP_CONSTANT)
        return info.value != 0 ? then : otherwise;
    if (then == otherwise)
        return then;
    return operation(graph, RF_OP_SELECT, condition, then, otherwise);
}

RfNode rf_graph_apply(RfGraph *graph, RfOp op, const RfNode *operands)
{
    if (rf_op_arity(op) == 1)
        return rf_graph_unary(graph, op, operands[0]);
    if (rf_op_arity(op) == 2)
        return rf_graph_binary(graph, op, operands[0], operands[1]);
    return rf_graph_select(graph, operands[0], operands[1], operands[2]);
}

RfNode rf_graph_dot(RfGraph *graph, const RfNode *a, const RfNode *b, size_t n)
{
    RfNode sum = rf_graph_mul(graph, a[0], b[0]);
    for (size_t i = 1; i < n; i++)
        sum = rf_graph_add(graph, sum, rf_graph_mul(graph, a[i], b[i]));
    return sum;
}

void rf_graph_substitute(RfGraph *graph, const RfBinding *bindings, size_t n_bindings,
                         const RfNode *roots, size_t n_roots, RfNode *results)
{
    const size_t size = graph->size;
    g_autofree bool *pending = rf_graph_reachable(graph, roots, n_roots);
    g_autofree RfNode *images = g_new0(RfNode, size + 1);
    for (size_t i = 0; i < n_bindings; i++) {
        images[bindings[i].leaf] = bindings[i].value;
        pending[bindings[i].leaf] = false;
    }
    for (RfNode node = 0; node < size; node++) {
        if (!pending[node])
            continue;
        RfNodeInfo info = graph->nodes[node];
        for (size_t i = 0; i < rf_op_arity(info.op); i++)
            info.operands[i] = images[info.operands[i]];
        images[node] = rf_op_arity(info.op) ? rf_graph_apply(graph, info.op, info.operands) : node;
    }
    for (size_t i = 0; i < n_roots; i++)
        results[i] = images[roots[i]];
}

bool rf_graph_mentions_parameter(const RfGraph *graph, const RfNode *roots, size_t n_roots,
                                 size_t parameter)
{
    g_autofree bool *reached = rf_graph_reachable(graph, roots, n_roots);
    for (RfNode node = 0; node < rf_graph_size(graph); node++) {
        const RfNodeInfo info = rf_graph_node(graph, node);
        if (reached[node] && info.op == RF_OP_PARAMETER && info.index == parameter)
            return true;
    }
    return false;
}
