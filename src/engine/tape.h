/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A graph flattened to instructions over rows. A row holds one value for each lane.
 *
 * The I/O rows come first: row i holds input i before the body runs and output i after it, so that
 * running the body again iterates a map. */
#pragma once

#include "model/graph/graph.h"

typedef uint32_t RfRow;

#define RF_MAX_OPERANDS 4

/* With operands a to d. Fused forms still round each time; they only save passes over the row. */
typedef enum {
    RF_FORM_COPY,        /* a */
    RF_FORM_PLAIN,       /* op(a, b, c), as far as its arity goes */
    RF_FORM_FUSED_LEFT,  /* (a inner b) op c, both of + − × ÷ */
    RF_FORM_FUSED_RIGHT, /* c op (a inner b) */
    RF_FORM_FUSED_BOTH,  /* (a inner b) op (c × d) */
} RfForm;

/* Operands that it does not need repeat the first. */
typedef struct {
    RfForm form;
    RfOp op, inner;
    RfRow result, operands[RF_MAX_OPERANDS];
} RfInstruction;

typedef struct {
    RfRow row;
    uint32_t index;
} RfParameterRow;

typedef struct {
    RfRow row;
    double value;
} RfConstantRow;

typedef struct RfTape {
    size_t n_inputs, n_outputs;
    RfRow time;     /* follows the I/O rows */
    bool uses_time; /* otherwise nobody reads that row */
    size_t n_kept;  /* rows from here on are scratch for one run of the body */
    size_t n_rows;

    size_t n_parameters, n_constants, n_prologue, n_body;
    RfParameterRow *parameters;
    RfConstantRow *constants;
    RfInstruction *prologue; /* all that depends on parameters and constants alone */
    RfInstruction *body;
} RfTape;

RfTape *rf_tape_new(const RfGraph *graph, const RfNode *outputs, size_t n_outputs);
void rf_tape_free(RfTape *tape);

/* A rough time for its body on one vector, in nanoseconds, the same on every machine. */
size_t rf_tape_cost(const RfTape *tape);

static inline bool rf_op_is_arithmetic(RfOp op)
{
    return op == RF_OP_ADD || op == RF_OP_SUBTRACT || op == RF_OP_MULTIPLY || op == RF_OP_DIVIDE;
}

/* Whether it takes one of a backend's functions, as opposed to a few machine instructions. */
static inline bool rf_instruction_calls(const RfInstruction *instruction)
{
    const RfOp op = instruction->op;
    return instruction->form == RF_FORM_PLAIN && !rf_op_is_arithmetic(op) && op != RF_OP_NEGATE &&
           op != RF_OP_ABS && op != RF_OP_SELECT;
}
