/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Each row of each vector in the group becomes a local variable, which GCC keeps in a register if
 * it can. The vectors' instructions are interleaved, so that the processor overlaps them. */
#include "engine/compiler/emit.h"

typedef gcc_jit_rvalue *Value;

enum {
    ROWS,
    STRIDE,
    STEPS,
    FRAMES,
    FRAME_SIZE,
    FUNCTIONS,
    N_PARAMETERS
};

typedef struct {
    gcc_jit_context *context;
    const RfLoop *loop;
    size_t width, group;
    gcc_jit_type *size, *bytes, *real, *word, *vector, *bits;
    gcc_jit_param *parameters[N_PARAMETERS];
    gcc_jit_function *function;
    gcc_jit_block *block;
    gcc_jit_lvalue **locals; /* by row, then by vector */
} Emitter;

static Value binary(const Emitter *e, enum gcc_jit_binary_op op, Value a, Value b)
{
    return gcc_jit_context_new_binary_op(e->context, NULL, op, gcc_jit_rvalue_get_type(a), a, b);
}

static Value splat(const Emitter *e, gcc_jit_type *type, Value element)
{
    Value elements[RF_WIDEST];
    for (size_t i = 0; i < e->width; i++)
        elements[i] = element;
    return gcc_jit_context_new_rvalue_from_vector(e->context, NULL, type, e->width, elements);
}

static Value reals(const Emitter *e, double value)
{
    return splat(e, e->vector, gcc_jit_context_new_rvalue_from_double(e->context, e->real, value));
}

static Value words(const Emitter *e, uint64_t value)
{
    return splat(e, e->bits,
                 gcc_jit_context_new_rvalue_from_long(e->context, e->word, (long)value));
}

static Value count(const Emitter *e, size_t value)
{
    return gcc_jit_context_new_rvalue_from_long(e->context, e->size, (long)value);
}

static Value as_bits(const Emitter *e, Value vector)
{
    return gcc_jit_context_new_bitcast(e->context, NULL, vector, e->bits);
}

static Value as_reals(const Emitter *e, Value bits)
{
    return gcc_jit_context_new_bitcast(e->context, NULL, bits, e->vector);
}

static Value masked(const Emitter *e, Value bits, uint64_t mask)
{
    return binary(e, GCC_JIT_BINARY_OP_BITWISE_AND, bits, words(e, mask));
}

static Value shifted(const Emitter *e, Value bits, int places)
{
    return binary(e, GCC_JIT_BINARY_OP_RSHIFT, bits, words(e, places));
}

static Value magnitude_bits(const Emitter *e, Value vector)
{
    return masked(e, as_bits(e, vector), ~RF_SIGN_BIT);
}

static Value parameter(const Emitter *e, size_t index)
{
    return gcc_jit_param_as_rvalue(e->parameters[index]);
}

static Value get(const Emitter *e, size_t row, size_t v)
{
    return gcc_jit_lvalue_as_rvalue(e->locals[row * e->group + v]);
}

static void set(const Emitter *e, size_t row, size_t v, Value value)
{
    gcc_jit_block_add_assignment(e->block, NULL, e->locals[row * e->group + v], value);
}

/* A value is an expression, and would be evaluated again at each use. */
static Value store_in_local(const Emitter *e, Value value)
{
    gcc_jit_lvalue *local =
        gcc_jit_function_new_local(e->function, NULL, gcc_jit_rvalue_get_type(value), "held");
    gcc_jit_block_add_assignment(e->block, NULL, local, value);
    return gcc_jit_lvalue_as_rvalue(local);
}

static Value offset(const Emitter *e, Value address, Value distance)
{
    return gcc_jit_lvalue_get_address(
        gcc_jit_context_new_array_access(e->context, NULL, address, distance), NULL);
}

/* A vector of the rows or of the present frame. */
static gcc_jit_lvalue *cell(const Emitter *e, size_t table, size_t row, size_t v)
{
    Value down = binary(e, GCC_JIT_BINARY_OP_MULT, parameter(e, STRIDE), count(e, row));
    Value address =
        offset(e, offset(e, parameter(e, table), down), count(e, v * e->width * sizeof(double)));
    gcc_jit_type *pointer =
        gcc_jit_type_get_pointer(gcc_jit_type_get_aligned(e->vector, sizeof(double)));
    return gcc_jit_rvalue_dereference(gcc_jit_context_new_cast(e->context, NULL, address, pointer),
                                      NULL);
}

static Value arithmetic(const Emitter *e, RfOp op, Value a, Value b)
{
    static const enum gcc_jit_binary_op ops[] = {
        [RF_OP_ADD] = GCC_JIT_BINARY_OP_PLUS,
        [RF_OP_SUBTRACT] = GCC_JIT_BINARY_OP_MINUS,
        [RF_OP_MULTIPLY] = GCC_JIT_BINARY_OP_MULT,
        [RF_OP_DIVIDE] = GCC_JIT_BINARY_OP_DIVIDE,
    };
    return binary(e, ops[op], a, b);
}

static Value call(const Emitter *e, RfOp op, Value a, Value b)
{
    gcc_jit_lvalue *entry =
        gcc_jit_context_new_array_access(e->context, NULL, parameter(e, FUNCTIONS), count(e, op));
    return gcc_jit_context_new_call_through_ptr(e->context, NULL, gcc_jit_lvalue_as_rvalue(entry),
                                                2, (Value[]){a, b});
}

/* With integers, because libgccjit cannot compare vectors before version 13. */
static Value select_value(const Emitter *e, Value condition, Value then, Value otherwise)
{
    /* Adding 0 flushes a subnormal, as a comparison would. */
    Value size = magnitude_bits(e, arithmetic(e, RF_OP_ADD, condition, reals(e, 0)));
    Value is_zero = shifted(e, binary(e, GCC_JIT_BINARY_OP_MINUS, size, words(e, 1)), 63);
    Value holds = binary(e, GCC_JIT_BINARY_OP_MINUS, is_zero, words(e, 1));
    Value change =
        binary(e, GCC_JIT_BINARY_OP_BITWISE_XOR, as_bits(e, then), as_bits(e, otherwise));
    return as_reals(e, binary(e, GCC_JIT_BINARY_OP_BITWISE_XOR, as_bits(e, otherwise),
                              binary(e, GCC_JIT_BINARY_OP_BITWISE_AND, change, holds)));
}

static Value result_of(const Emitter *e, const RfInstruction *instruction, size_t v)
{
    const RfOp op = instruction->op;
    Value a = get(e, instruction->operands[0], v);
    Value b = get(e, instruction->operands[1], v);
    Value c = get(e, instruction->operands[2], v);
    if (instruction->form == RF_FORM_COPY)
        return a;
    if (instruction->form == RF_FORM_FUSED_LEFT)
        return arithmetic(e, op, arithmetic(e, instruction->inner, a, b), c);
    if (instruction->form == RF_FORM_FUSED_RIGHT)
        return arithmetic(e, op, c, arithmetic(e, instruction->inner, a, b));
    if (instruction->form == RF_FORM_FUSED_BOTH)
        return arithmetic(e, op, arithmetic(e, instruction->inner, a, b),
                          arithmetic(e, RF_OP_MULTIPLY, c, get(e, instruction->operands[3], v)));
    if (rf_op_is_arithmetic(op))
        return arithmetic(e, op, a, b);
    if (op == RF_OP_NEGATE)
        return as_reals(
            e, binary(e, GCC_JIT_BINARY_OP_BITWISE_XOR, as_bits(e, a), words(e, RF_SIGN_BIT)));
    if (op == RF_OP_ABS)
        return as_reals(e, magnitude_bits(e, a));
    return op == RF_OP_SELECT ? select_value(e, a, b, c) : call(e, op, a, b);
}

static void accumulate(const Emitter *e, size_t which, size_t v, enum gcc_jit_binary_op op,
                       Value bits)
{
    const size_t row = rf_loop_accumulator(e->loop, which);
    set(e, row, v, as_reals(e, binary(e, op, as_bits(e, get(e, row, v)), bits)));
}

static void gather_flags(const Emitter *e, size_t v)
{
    for (size_t i = 0; i < e->loop->n_variables; i++) {
        Value scaled = arithmetic(e, RF_OP_MULTIPLY, get(e, i, v), reals(e, RF_FLAG_SCALE));
        accumulate(e, RF_ACCUMULATOR_FLAGS, v, GCC_JIT_BINARY_OP_BITWISE_OR,
                   e->loop->is_signed[i] ? magnitude_bits(e, scaled) : as_bits(e, scaled));
        gcc_jit_block_add_assignment(e->block, NULL, cell(e, FRAMES, i, v), get(e, i, v));
    }
}

static void rescale(const Emitter *e, size_t tangent, size_t v)
{
    const size_t first = rf_loop_tangent(e->loop, tangent);
    const size_t end = first + e->loop->n_variables;
    Value norm = as_reals(e, magnitude_bits(e, get(e, first, v)));
    for (size_t row = first + 1; row < end; row++)
        norm = arithmetic(e, RF_OP_ADD, norm, as_reals(e, magnitude_bits(e, get(e, row, v))));
    Value power = store_in_local(e, masked(e, as_bits(e, norm), RF_EXPONENT_BITS));
    Value scale =
        as_reals(e, binary(e, GCC_JIT_BINARY_OP_MINUS, words(e, RF_RECIPROCAL_BITS), power));
    for (size_t row = first; row < end; row++)
        set(e, row, v, arithmetic(e, RF_OP_MULTIPLY, get(e, row, v), scale));
    accumulate(e, RF_ACCUMULATOR_EXPONENT + tangent, v, GCC_JIT_BINARY_OP_PLUS,
               shifted(e, power, RF_EXPONENT_SHIFT));
}

static void emit_vectors(const Emitter *e, size_t first, size_t end)
{
    const RfTape *tape = e->loop->tape;
    for (size_t i = 0; i < tape->n_body; i++)
        for (size_t v = first; v < end; v++)
            set(e, tape->body[i].result, v, result_of(e, &tape->body[i], v));
    for (size_t v = first; v < end; v++) {
        gather_flags(e, v);
        for (size_t tangent = 0; tangent < e->loop->n_tangents; tangent++)
            rescale(e, tangent, v);
        if (tape->uses_time)
            set(e, tape->time, v, arithmetic(e, RF_OP_ADD, get(e, tape->time, v), reals(e, 1)));
    }
}

static void emit_step(const Emitter *e)
{
    /* A full group would run out of registers. Its steps are short, and overlap in pairs too. */
    const size_t together = e->group == RF_MAX_GROUP ? 2 : e->group;
    for (size_t v = 0; v < e->group; v += together)
        emit_vectors(e, v, v + together);
    gcc_jit_block_add_assignment(e->block, NULL, gcc_jit_param_as_lvalue(e->parameters[FRAMES]),
                                 offset(e, parameter(e, FRAMES), parameter(e, FRAME_SIZE)));
    gcc_jit_block_add_assignment_op(e->block, NULL, gcc_jit_param_as_lvalue(e->parameters[STEPS]),
                                    GCC_JIT_BINARY_OP_MINUS, count(e, 1));
}

static void load_rows(const Emitter *e, size_t first, size_t n_rows)
{
    for (size_t row = first; row < first + n_rows; row++)
        for (size_t v = 0; v < e->group; v++)
            set(e, row, v, gcc_jit_lvalue_as_rvalue(cell(e, ROWS, row, v)));
}

static void store_rows(const Emitter *e, size_t first, size_t n_rows)
{
    for (size_t row = first; row < first + n_rows; row++)
        for (size_t v = 0; v < e->group; v++)
            gcc_jit_block_add_assignment(e->block, NULL, cell(e, ROWS, row, v), get(e, row, v));
}

static void declare(Emitter *e, const char *name)
{
    gcc_jit_context *context = e->context;
    e->size = gcc_jit_context_get_type(context, GCC_JIT_TYPE_SIZE_T);
    e->bytes = gcc_jit_type_get_pointer(gcc_jit_context_get_type(context, GCC_JIT_TYPE_CHAR));
    e->real = gcc_jit_context_get_type(context, GCC_JIT_TYPE_DOUBLE);
    e->word = gcc_jit_context_get_int_type(context, sizeof(uint64_t), false);
    e->vector = gcc_jit_type_get_vector(e->real, e->width);
    e->bits = gcc_jit_type_get_vector(e->word, e->width);
    gcc_jit_type *function = gcc_jit_context_new_function_ptr_type(
        context, NULL, e->vector, 2, (gcc_jit_type *[]){e->vector, e->vector}, false);

    gcc_jit_type *types[N_PARAMETERS] = {
        e->bytes, e->size, e->size, e->bytes, e->size, gcc_jit_type_get_pointer(function),
    };
    for (size_t i = 0; i < N_PARAMETERS; i++)
        e->parameters[i] = gcc_jit_context_new_param(context, NULL, types[i], "parameter");
    e->function = gcc_jit_context_new_function(context, NULL, GCC_JIT_FUNCTION_EXPORTED,
                                               gcc_jit_context_get_type(context, GCC_JIT_TYPE_VOID),
                                               name, N_PARAMETERS, e->parameters, false);
}

void rf_emit_loop(gcc_jit_context *context, const RfLoop *loop, size_t width, size_t group,
                  const char *name)
{
    Emitter e = {.context = context, .loop = loop, .width = width, .group = group};
    declare(&e, name);
    const size_t accumulators = rf_loop_accumulator(loop, 0);
    const size_t n_locals = (accumulators + rf_loop_n_accumulators(loop)) * group;
    g_autofree gcc_jit_lvalue **locals = e.locals = g_new0(gcc_jit_lvalue *, n_locals);
    for (size_t i = 0; i < n_locals; i++)
        locals[i] = gcc_jit_function_new_local(e.function, NULL, e.vector, "row");

    e.block = gcc_jit_function_new_block(e.function, "load");
    gcc_jit_block *step = gcc_jit_function_new_block(e.function, "step");
    gcc_jit_block *store = gcc_jit_function_new_block(e.function, "store");
    load_rows(&e, 0, loop->tape->n_kept);
    load_rows(&e, accumulators, rf_loop_n_accumulators(loop));
    gcc_jit_block_end_with_jump(e.block, NULL, step);

    e.block = step;
    emit_step(&e);
    Value more = gcc_jit_context_new_comparison(context, NULL, GCC_JIT_COMPARISON_NE,
                                                parameter(&e, STEPS), count(&e, 0));
    gcc_jit_block_end_with_conditional(step, NULL, more, step, store);

    e.block = store;
    store_rows(&e, 0, loop->tape->time + 1);
    store_rows(&e, accumulators, rf_loop_n_accumulators(loop));
    gcc_jit_block_end_with_void_return(store, NULL);
}
