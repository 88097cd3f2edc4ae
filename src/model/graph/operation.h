/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The operations of the expression graph, and their values at constant operands. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef enum {
    /* Leaves. */
    RF_OP_CONSTANT,
    RF_OP_PARAMETER, /* fixed along an orbit */
    RF_OP_INPUT,     /* the variables first; derivatives add directions after them */
    RF_OP_TIME,
    /* One operand. */
    RF_OP_NEGATE,
    RF_OP_ABS,
    RF_OP_FLOOR,
    RF_OP_SQRT,
    RF_OP_EXP,
    RF_OP_LOG,
    RF_OP_SIN,
    RF_OP_COS,
    RF_OP_TAN,
    RF_OP_ASIN,
    RF_OP_ACOS,
    RF_OP_ATAN,
    RF_OP_SINH,
    RF_OP_COSH,
    RF_OP_TANH,
    RF_OP_ERF,
    RF_OP_GAMMA,
    /* Two operands. Comparisons give 1 or 0. */
    RF_OP_ADD,
    RF_OP_SUBTRACT,
    RF_OP_MULTIPLY,
    RF_OP_DIVIDE,
    RF_OP_POWER,
    RF_OP_ATAN2,
    RF_OP_POLYGAMMA, /* the order, a whole constant with 0 for digamma, then the argument */
    RF_OP_LESS,
    RF_OP_LESS_EQUAL,
    RF_OP_EQUAL,
    /* The second operand where the first is not 0, else the third. */
    RF_OP_SELECT,
} RfOp;

size_t rf_op_arity(RfOp op);

/* Uses the C library, so it is for constant folding and never for an orbit. NaN for a leaf, and
 * for polygamma, which no model text can name. */
double rf_op_apply(RfOp op, const double operands[3]);

/* Whether its value changes only in jumps. */
static inline bool rf_op_jumps(RfOp op)
{
    return op == RF_OP_FLOOR || op == RF_OP_LESS || op == RF_OP_LESS_EQUAL || op == RF_OP_EQUAL;
}
