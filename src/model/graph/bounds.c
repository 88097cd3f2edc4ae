/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "model/graph/bounds.h"

#include "model/graph/functions.h"

#include <math.h>

struct RfBounds {
    const RfGraph *graph;
    RfRange *parameters;
    RfMask absent;
    GArray *ranges; /* of the first nodes */
};

static const RfRange whole_line = {-INFINITY, INFINITY}, half_line = {0, INFINITY};

RfBounds *rf_bounds_new(const RfGraph *graph, const RfRange *parameters, size_t n_parameters,
                        RfMask absent)
{
    RfBounds *bounds = g_new(RfBounds, 1);
    *bounds = (RfBounds){graph, g_memdup2(parameters, n_parameters * sizeof *parameters), absent,
                         g_array_new(FALSE, FALSE, sizeof(RfRange))};
    return bounds;
}

void rf_bounds_free(RfBounds *bounds)
{
    if (!bounds)
        return;
    g_array_unref(bounds->ranges);
    g_free(bounds->parameters);
    g_free(bounds);
}

static RfRange negation(RfRange a)
{
    return (RfRange){-a.high, -a.low};
}

static RfRange magnitude(RfRange a)
{
    return (RfRange){fmax(0, fmax(a.low, -a.high)), fmax(-a.low, a.high)};
}

/* An infinite end is not attained, so 0 times it is 0. */
static double times(double a, double b)
{
    return a == 0 || b == 0 ? 0 : a * b;
}

static RfRange at_corners(double (*function)(double, double), RfRange a, RfRange b)
{
    const double p = function(a.low, b.low), q = function(a.low, b.high);
    const double r = function(a.high, b.low), s = function(a.high, b.high);
    return (RfRange){fmin(fmin(p, q), fmin(r, s)), fmax(fmax(p, q), fmax(r, s))};
}

static RfRange reciprocal(RfRange a)
{
    if (a.low >= 0)
        return (RfRange){1 / fabs(a.high), 1 / fabs(a.low)};
    return a.high <= 0 ? negation(reciprocal(negation(a))) : whole_line;
}

static RfRange truth(bool always, bool never)
{
    return (RfRange){always, !never};
}

static RfRange of_unary(RfOp op, RfRange a)
{
    switch (op) {
    case RF_OP_NEGATE:
        return negation(a);
    case RF_OP_ABS:
        return magnitude(a);
    case RF_OP_SQRT:
        return (RfRange){sqrt(fmax(a.low, 0)), sqrt(a.high)};
    case RF_OP_LOG:
        return (RfRange){log(fmax(a.low, 0)), log(a.high)};
    case RF_OP_SIN:
    case RF_OP_COS:
        return (RfRange){-1, 1};
    case RF_OP_COSH:
        return (RfRange){1, INFINITY};
    case RF_OP_ACOS:
        return (RfRange){0, G_PI};
    case RF_OP_GAMMA:
        return a.low >= 0 ? half_line : whole_line;
    case RF_OP_TAN:
        return whole_line;
    default: /* the rest increase */
        return (RfRange){rf_op_apply(op, (double[3]){a.low}), rf_op_apply(op, (double[3]){a.high})};
    }
}

static RfRange of_binary(const RfNodeInfo *info, RfRange a, RfRange b)
{
    switch (info->op) {
    case RF_OP_ADD:
        return (RfRange){a.low + b.low, a.high + b.high};
    case RF_OP_SUBTRACT:
        return (RfRange){a.low - b.high, a.high - b.low};
    case RF_OP_MULTIPLY:
        return info->operands[0] == info->operands[1]
                   ? at_corners(times, magnitude(a), magnitude(a))
                   : at_corners(times, a, b);
    case RF_OP_DIVIDE:
        return at_corners(times, a, reciprocal(b));
    case RF_OP_POWER:
        return a.low >= 0 ? at_corners(pow, magnitude(a), b) : whole_line;
    case RF_OP_LESS:
        return truth(a.high < b.low, a.low >= b.high);
    case RF_OP_LESS_EQUAL:
        return truth(a.high <= b.low, a.low > b.high);
    case RF_OP_EQUAL:
        return truth(false, a.high < b.low || b.high < a.low);
    default:
        return whole_line;
    }
}

static RfRange of_select(const RfGraph *graph, const RfNodeInfo *info, const RfRange *operands)
{
    const RfRange condition = operands[0], a = operands[1], b = operands[2];
    if (condition.low > 0 || condition.high < 0)
        return a;
    if (condition.low == condition.high)
        return b;
    switch (rf_graph_extremum(graph, info)) {
    case RF_EXTREMUM_MIN:
        return (RfRange){fmin(a.low, b.low), fmin(a.high, b.high)};
    case RF_EXTREMUM_MAX:
        return (RfRange){fmax(a.low, b.low), fmax(a.high, b.high)};
    default:
        return (RfRange){fmin(a.low, b.low), fmax(a.high, b.high)};
    }
}

static RfRange of_node(const RfBounds *bounds, const RfNodeInfo *info)
{
    if (info->op == RF_OP_CONSTANT)
        return (RfRange){info->value, info->value};
    if (info->op == RF_OP_PARAMETER)
        return bounds->parameters[info->index];
    const size_t arity = rf_op_arity(info->op);
    if (arity == 0)
        return info->op == RF_OP_INPUT && info->index < RF_MAX_VARIABLES &&
                       rf_mask_has(bounds->absent, info->index)
                   ? (RfRange){0, 0}
                   : half_line;
    RfRange operands[3] = {{0}};
    double values[3] = {0};
    bool is_point = true;
    for (size_t i = 0; i < arity; i++) {
        operands[i] = g_array_index(bounds->ranges, RfRange, info->operands[i]);
        values[i] = operands[i].low;
        is_point &= operands[i].low == operands[i].high;
    }
    if (is_point) {
        const double value = rf_op_apply(info->op, values);
        return (RfRange){value, value};
    }
    return arity == 1   ? of_unary(info->op, operands[0])
           : arity == 2 ? of_binary(info, operands[0], operands[1])
                        : of_select(bounds->graph, info, operands);
}

RfRange rf_bounds_of(RfBounds *bounds, RfNode node)
{
    while (bounds->ranges->len <= node) {
        const RfNodeInfo info = rf_graph_node(bounds->graph, bounds->ranges->len);
        RfRange range = of_node(bounds, &info);
        if (isunordered(range.low, range.high))
            range = whole_line;
        g_array_append_val(bounds->ranges, range);
    }
    return g_array_index(bounds->ranges, RfRange, node);
}

int rf_bounds_sign(RfBounds *bounds, RfNode node)
{
    const RfRange range = rf_bounds_of(bounds, node);
    /* Where m is 1, −(1 − m) is −0, and so keeps the sign with which it was written. */
    if (range.low == range.high)
        return signbit(range.low) ? -1 : 1;
    return range.low >= 0 ? 1 : range.high <= 0 ? -1 : 0;
}
