/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "model/graph/functions.h"

#include <math.h>

RfNode rf_graph_not(RfGraph *graph, RfNode node)
{
    return rf_graph_binary(graph, RF_OP_EQUAL, node, rf_graph_constant(graph, 0));
}

static RfNode build_not(RfGraph *graph, const RfNode *x)
{
    return rf_graph_not(graph, x[0]);
}

static double value_not(const double *x)
{
    return x[0] == 0;
}

static RfNode build_log10(RfGraph *graph, const RfNode *x)
{
    return rf_graph_div(graph, rf_graph_unary(graph, RF_OP_LOG, x[0]),
                        rf_graph_constant(graph, M_LN10));
}

static double value_log10(const double *x)
{
    return log10(x[0]);
}

/* A tie or a NaN goes to the operand that depends on the state: max(0, x) has the slope 1 on the
 * axis, and does not hide an orbit that has escaped. */
static RfNode extremum(RfGraph *graph, const RfNode *x, bool largest)
{
    const bool first_varies = rf_graph_node(graph, x[0]).uses & RF_USES_INPUT;
    const RfNode preferred = x[!first_varies], other = x[first_varies];
    const RfNode other_wins = largest ? rf_graph_binary(graph, RF_OP_LESS, preferred, other)
                                      : rf_graph_binary(graph, RF_OP_LESS, other, preferred);
    return rf_graph_select(graph, other_wins, other, preferred);
}

RfExtremum rf_graph_extremum(const RfGraph *graph, const RfNodeInfo *info)
{
    if (info->op != RF_OP_SELECT)
        return RF_EXTREMUM_NONE;
    const RfNodeInfo test = rf_graph_node(graph, info->operands[0]);
    for (size_t i = 0; i < 2 && test.op == RF_OP_LESS; i++)
        if (test.operands[i] == info->operands[1] && test.operands[1 - i] == info->operands[2])
            return i == 0 ? RF_EXTREMUM_MIN : RF_EXTREMUM_MAX;
    return RF_EXTREMUM_NONE;
}

static RfNode build_min(RfGraph *graph, const RfNode *x)
{
    return extremum(graph, x, false);
}

static double value_min(const double *x)
{
    return fmin(x[0], x[1]);
}

static RfNode build_max(RfGraph *graph, const RfNode *x)
{
    return extremum(graph, x, true);
}

static double value_max(const double *x)
{
    return fmax(x[0], x[1]);
}

static RfNode build_heav(RfGraph *graph, const RfNode *x)
{
    return rf_graph_binary(graph, RF_OP_LESS_EQUAL, rf_graph_constant(graph, 0), x[0]);
}

static double value_heav(const double *x)
{
    return x[0] >= 0;
}

static RfNode build_sign(RfGraph *graph, const RfNode *x)
{
    const RfNode zero = rf_graph_constant(graph, 0);
    return rf_graph_sub(graph, rf_graph_binary(graph, RF_OP_LESS, zero, x[0]),
                        rf_graph_binary(graph, RF_OP_LESS, x[0], zero));
}

static double value_sign(const double *x)
{
    return (x[0] > 0) - (x[0] < 0);
}

static RfNode build_ceil(RfGraph *graph, const RfNode *x)
{
    const RfNode negated = rf_graph_unary(graph, RF_OP_NEGATE, x[0]);
    return rf_graph_unary(graph, RF_OP_NEGATE, rf_graph_unary(graph, RF_OP_FLOOR, negated));
}

static double value_ceil(const double *x)
{
    return ceil(x[0]);
}

static RfNode build_mod(RfGraph *graph, const RfNode *x)
{
    const RfNode quotient = rf_graph_unary(graph, RF_OP_FLOOR, rf_graph_div(graph, x[0], x[1]));
    return rf_graph_sub(graph, x[0], rf_graph_mul(graph, x[1], quotient));
}

static double value_mod(const double *x)
{
    return x[0] - x[1] * floor(x[0] / x[1]);
}

const RfFunction rf_functions[] = {
    {"exp", 1, .op = RF_OP_EXP},
    {"log", 1, .op = RF_OP_LOG},
    {"ln", 1, .op = RF_OP_LOG},
    {"log10", 1, .build = build_log10, .value = value_log10},
    {"sqrt", 1, .op = RF_OP_SQRT},
    {"abs", 1, .op = RF_OP_ABS},
    {"pow", 2, .op = RF_OP_POWER},
    {"sin", 1, .op = RF_OP_SIN},
    {"cos", 1, .op = RF_OP_COS},
    {"tan", 1, .op = RF_OP_TAN},
    {"asin", 1, .op = RF_OP_ASIN},
    {"acos", 1, .op = RF_OP_ACOS},
    {"atan", 1, .op = RF_OP_ATAN},
    {"arcsin", 1, .op = RF_OP_ASIN},
    {"arccos", 1, .op = RF_OP_ACOS},
    {"arctan", 1, .op = RF_OP_ATAN},
    {"atan2", 2, .op = RF_OP_ATAN2},
    {"sinh", 1, .op = RF_OP_SINH},
    {"cosh", 1, .op = RF_OP_COSH},
    {"tanh", 1, .op = RF_OP_TANH},
    {"erf", 1, .op = RF_OP_ERF},
    {"gamma", 1, .op = RF_OP_GAMMA},
    {"min", 2, .build = build_min, .value = value_min},
    {"max", 2, .build = build_max, .value = value_max},
    {"floor", 1, .op = RF_OP_FLOOR},
    {"ceil", 1, .build = build_ceil, .value = value_ceil},
    {"mod", 2, .build = build_mod, .value = value_mod},
    {"heav", 1, .build = build_heav, .value = value_heav},
    {"sign", 1, .build = build_sign, .value = value_sign},
    {"not", 1, .build = build_not, .value = value_not},
    {"if", 3, .op = RF_OP_SELECT},
    {0},
};

const RfFunction *rf_function_find(const char *name)
{
    for (const RfFunction *function = rf_functions; function->name; function++)
        if (g_ascii_strcasecmp(function->name, name) == 0)
            return function;
    return NULL;
}

double rf_function_apply(const RfFunction *function, const double arguments[3])
{
    return function->build ? function->value(arguments) : rf_op_apply(function->op, arguments);
}
