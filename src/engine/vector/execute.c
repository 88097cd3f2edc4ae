/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The tape's interpreter. Each instruction runs over all lanes, which pays for its dispatch. */
#include "engine/vector/vector.h"

typedef struct {
    RfVector *result;
    const RfVector *a, *b, *c, *d;
    size_t count;
} Operands;

#define EACH_VECTOR(expression)                                                                    \
    _Pragma("GCC unroll 4") for (size_t i = 0; i < at.count; i++) at.result[i] =                   \
        (RfVector)(expression)

/* The operators are constants wherever this is inlined, so one of the cases remains. */
RF_INLINE RfVector arithmetic(RfOp op, RfVector a, RfVector b)
{
    switch (op) {
    case RF_OP_ADD:
        return a + b;
    case RF_OP_SUBTRACT:
        return a - b;
    case RF_OP_MULTIPLY:
        return a * b;
    default:
        return a / b;
    }
}

RF_INLINE void run_arithmetic(RfForm form, RfOp op, RfOp inner, Operands at)
{
    if (form == RF_FORM_FUSED_LEFT)
        EACH_VECTOR(arithmetic(op, arithmetic(inner, at.a[i], at.b[i]), at.c[i]));
    else if (form == RF_FORM_FUSED_RIGHT)
        EACH_VECTOR(arithmetic(op, at.c[i], arithmetic(inner, at.a[i], at.b[i])));
    else if (form == RF_FORM_FUSED_BOTH)
        EACH_VECTOR(arithmetic(op, arithmetic(inner, at.a[i], at.b[i]), at.c[i] * at.d[i]));
    else
        EACH_VECTOR(arithmetic(op, at.a[i], at.b[i]));
}

RF_INLINE void choose_inner(const RfInstruction *instruction, RfOp op, Operands at)
{
    switch (instruction->inner) {
    case RF_OP_ADD:
        run_arithmetic(instruction->form, op, RF_OP_ADD, at);
        break;
    case RF_OP_SUBTRACT:
        run_arithmetic(instruction->form, op, RF_OP_SUBTRACT, at);
        break;
    case RF_OP_MULTIPLY:
        run_arithmetic(instruction->form, op, RF_OP_MULTIPLY, at);
        break;
    default:
        run_arithmetic(instruction->form, op, RF_OP_DIVIDE, at);
    }
}

RF_INLINE void run(const RfInstruction *instruction, Operands at)
{
    if (instruction->form == RF_FORM_COPY) {
        EACH_VECTOR(at.a[i]);
        return;
    }
    switch (instruction->op) {
    case RF_OP_ADD:
        choose_inner(instruction, RF_OP_ADD, at);
        break;
    case RF_OP_SUBTRACT:
        choose_inner(instruction, RF_OP_SUBTRACT, at);
        break;
    case RF_OP_MULTIPLY:
        choose_inner(instruction, RF_OP_MULTIPLY, at);
        break;
    case RF_OP_DIVIDE:
        choose_inner(instruction, RF_OP_DIVIDE, at);
        break;
    case RF_OP_NEGATE:
        EACH_VECTOR(-at.a[i]);
        break;
    case RF_OP_ABS:
        EACH_VECTOR(rf_magnitude(at.a[i]));
        break;
    case RF_OP_SELECT:
        EACH_VECTOR(rf_blend((RfBits)(at.a[i] != 0), at.b[i], at.c[i]));
        break;
    default:
        EACH_VECTOR(rf_vector_functions[instruction->op](at.a[i], at.b[i]));
    }
}

RF_INLINE void run_all(const RfInstruction *instructions, size_t count, RfRows rows,
                       size_t n_vectors)
{
    for (const RfInstruction *next = instructions; count-- > 0; next++) {
        const RfRow *operands = next->operands;
        run(next, (Operands){rf_vectors(rows, next->result), rf_vectors(rows, operands[0]),
                             rf_vectors(rows, operands[1]), rf_vectors(rows, operands[2]),
                             rf_vectors(rows, operands[3]), n_vectors});
    }
}

void rf_vector_execute(const RfInstruction *instructions, size_t count, RfRows rows)
{
    /* A lone orbit gets a copy of the interpreter without the loops. */
    if (rf_n_vectors(rows) == 1)
        run_all(instructions, count, rows, 1);
    else
        run_all(instructions, count, rows, rf_n_vectors(rows));
}
