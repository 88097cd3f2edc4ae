/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "engine/tape.h"

#define NO_ROW UINT32_MAX
#define CALL_COST 20 /* of a function such as exp, where an arithmetic instruction costs 1 */

typedef struct {
    RfNodeInfo info;
    uint32_t users;   /* operands and outputs that name it; 0 if it is not needed */
    uint32_t outputs; /* the outputs among them */
    uint32_t io_row;  /* of one such output */
    RfNode inner;     /* the operand that is computed within its instruction, if any */
    RfNode product;   /* the right operand, if that is a product and is computed there too */
    bool absorbed;    /* whether it is one of those */
    RfRow row;
} Value;

typedef struct {
    RfTape *tape;
    Value *values;
    size_t n_values;
    RfNode *inputs; /* the node that each I/O row holds at first, or RF_NO_NODE */
    GArray *parameters, *constants, *prologue, *body, *free_rows;
} Builder;

static size_t arity(const Value *value)
{
    return rf_op_arity(value->info.op);
}

static bool varies(const Value *value)
{
    return value->info.uses & (RF_USES_INPUT | RF_USES_TIME);
}

static void count_users(Builder *builder, const RfGraph *graph, const RfNode *outputs)
{
    RfTape *tape = builder->tape;
    for (size_t i = 0; i < tape->n_outputs; i++) {
        Value *value = &builder->values[outputs[i]];
        value->users++;
        value->outputs++;
        value->io_row = i;
    }
    for (RfNode node = builder->n_values; node-- > 0;) {
        Value *value = &builder->values[node];
        if (value->users == 0)
            continue;
        value->info = rf_graph_node(graph, node);
        value->inner = value->product = RF_NO_NODE;
        value->row = NO_ROW;
        for (size_t i = 0; i < arity(value); i++)
            builder->values[value->info.operands[i]].users++;
        if (value->info.op == RF_OP_INPUT)
            tape->n_inputs = MAX(tape->n_inputs, value->info.index + 1);
    }
}

static bool can_absorb(const Value *operand)
{
    return rf_op_is_arithmetic(operand->info.op) && varies(operand) && operand->users == 1 &&
           operand->inner == RF_NO_NODE;
}

static void try_to_fuse(Builder *builder, Value *value)
{
    if (!rf_op_is_arithmetic(value->info.op))
        return;
    const RfNode *operands = value->info.operands;
    Value *left = &builder->values[operands[0]], *right = &builder->values[operands[1]];
    left->absorbed = can_absorb(left);
    right->absorbed = can_absorb(right) && (!left->absorbed || right->info.op == RF_OP_MULTIPLY);
    if (left->absorbed || right->absorbed)
        value->inner = operands[left->absorbed ? 0 : 1];
    if (left->absorbed && right->absorbed)
        value->product = operands[1];
}

/* Takes the rows of the operands, whose nodes it lists in @read. Returns their number. */
static size_t describe(const Builder *builder, const Value *value, RfInstruction *instruction,
                       RfNode *read)
{
    const RfNode *operands = value->info.operands;
    size_t count = arity(value);
    *instruction = (RfInstruction){.form = RF_FORM_PLAIN, .op = value->info.op};
    memcpy(read, operands, sizeof value->info.operands);

    if (value->inner != RF_NO_NODE) {
        const RfNodeInfo *inner = &builder->values[value->inner].info;
        const bool left = value->inner == operands[0];
        instruction->form = left ? RF_FORM_FUSED_LEFT : RF_FORM_FUSED_RIGHT;
        instruction->inner = inner->op;
        read[0] = inner->operands[0];
        read[1] = inner->operands[1];
        read[2] = operands[left ? 1 : 0];
        count = 3;
    }
    if (value->product != RF_NO_NODE) {
        instruction->form = RF_FORM_FUSED_BOTH;
        memcpy(read + 2, builder->values[value->product].info.operands, 2 * sizeof *read);
        count = 4;
    }
    for (size_t i = 0; i < RF_MAX_OPERANDS; i++)
        instruction->operands[i] = builder->values[read[i < count ? i : 0]].row;
    return count;
}

static void place_invariant(Builder *builder, Value *value)
{
    value->row = builder->tape->n_rows++;
    if (value->info.op == RF_OP_CONSTANT) {
        const RfConstantRow constant = {value->row, value->info.value};
        g_array_append_val(builder->constants, constant);
    } else if (value->info.op == RF_OP_PARAMETER) {
        const RfParameterRow parameter = {value->row, value->info.index};
        g_array_append_val(builder->parameters, parameter);
    } else {
        RfInstruction instruction;
        RfNode read[RF_MAX_OPERANDS];
        describe(builder, value, &instruction, read);
        instruction.result = value->row;
        g_array_append_val(builder->prologue, instruction);
    }
}

static void place_kept_rows(Builder *builder)
{
    RfTape *tape = builder->tape;
    tape->n_rows = tape->time + 1;
    for (RfNode node = 0; node < builder->n_values; node++) {
        Value *value = &builder->values[node];
        if (value->users == 0)
            continue;
        if (value->info.op == RF_OP_INPUT) {
            value->row = value->info.index;
            builder->inputs[value->row] = node;
        } else if (value->info.op == RF_OP_TIME) {
            value->row = tape->time;
            tape->uses_time = true;
        } else if (varies(value)) {
            try_to_fuse(builder, value);
        } else {
            place_invariant(builder, value);
        }
    }
    tape->n_kept = tape->n_rows;
}

/* The row freed last is the likeliest to be in the cache. */
static RfRow take_scratch_row(Builder *builder)
{
    GArray *rows = builder->free_rows;
    if (rows->len == 0)
        return builder->tape->n_rows++;
    const RfRow row = g_array_index(rows, RfRow, rows->len - 1);
    g_array_set_size(rows, rows->len - 1);
    return row;
}

static bool io_row_is_free(const Builder *builder, size_t io_row)
{
    const RfNode input = builder->inputs[io_row];
    return input == RF_NO_NODE || builder->values[input].users == 0;
}

static void emit(Builder *builder, Value *value)
{
    RfInstruction instruction;
    RfNode read[RF_MAX_OPERANDS];
    const size_t count = describe(builder, value, &instruction, read);
    for (size_t i = 0; i < count; i++) {
        Value *operand = &builder->values[read[i]];
        if (--operand->users == 0 && operand->row >= builder->tape->n_kept)
            g_array_append_val(builder->free_rows, operand->row);
    }
    const bool direct = value->outputs > 0 && io_row_is_free(builder, value->io_row);
    value->row = instruction.result = direct ? value->io_row : take_scratch_row(builder);
    g_array_append_val(builder->body, instruction);
}

static void emit_copy(Builder *builder, RfRow to, RfRow from)
{
    const RfInstruction copy = {
        .form = RF_FORM_COPY, .result = to, .operands = {from, from, from, from}};
    if (to != from)
        g_array_append_val(builder->body, copy);
}

/* Outputs that nothing else needs come last, when they can overwrite their I/O rows at once. */
static void emit_values(Builder *builder)
{
    g_autoptr(GPtrArray) last = g_ptr_array_new();
    for (RfNode node = 0; node < builder->n_values; node++) {
        Value *value = &builder->values[node];
        if (value->users == 0 || value->row != NO_ROW || value->absorbed)
            continue;
        if (value->users == value->outputs)
            g_ptr_array_add(last, value);
        else
            emit(builder, value);
    }
    for (size_t i = 0; i < last->len; i++)
        emit(builder, last->pdata[i]);
}

static void emit_outputs(Builder *builder, const RfNode *outputs)
{
    /* An input that is passed on, as in y[n+1] = x, is saved before any I/O row is overwritten. */
    for (size_t i = 0; i < builder->tape->n_outputs; i++) {
        Value *value = &builder->values[outputs[i]];
        if (value->info.op == RF_OP_INPUT && value->row == value->info.index) {
            value->row = take_scratch_row(builder);
            emit_copy(builder, value->row, value->info.index);
        }
    }
    for (size_t i = 0; i < builder->tape->n_outputs; i++)
        emit_copy(builder, i, builder->values[outputs[i]].row);
}

static void *finish_array(GArray *array, size_t *length)
{
    *length = array->len;
    return g_array_free(array, FALSE);
}

RfTape *rf_tape_new(const RfGraph *graph, const RfNode *outputs, size_t n_outputs)
{
    RfTape *tape = g_new0(RfTape, 1);
    tape->n_outputs = n_outputs;
    const size_t n_values = rf_graph_size(graph);
    g_autofree Value *values = g_new0(Value, n_values);
    g_autoptr(GArray) free_rows = g_array_new(FALSE, FALSE, sizeof(RfRow));
    Builder builder = {
        .tape = tape,
        .values = values,
        .n_values = n_values,
        .parameters = g_array_new(FALSE, FALSE, sizeof(RfParameterRow)),
        .constants = g_array_new(FALSE, FALSE, sizeof(RfConstantRow)),
        .prologue = g_array_new(FALSE, FALSE, sizeof(RfInstruction)),
        .body = g_array_new(FALSE, FALSE, sizeof(RfInstruction)),
        .free_rows = free_rows,
    };

    count_users(&builder, graph, outputs);
    tape->time = MAX(tape->n_inputs, n_outputs);
    g_autofree RfNode *inputs = builder.inputs = g_new(RfNode, tape->time);
    for (size_t io_row = 0; io_row < tape->time; io_row++)
        inputs[io_row] = RF_NO_NODE;
    place_kept_rows(&builder);
    emit_values(&builder);
    emit_outputs(&builder, outputs);

    tape->parameters = finish_array(builder.parameters, &tape->n_parameters);
    tape->constants = finish_array(builder.constants, &tape->n_constants);
    tape->prologue = finish_array(builder.prologue, &tape->n_prologue);
    tape->body = finish_array(builder.body, &tape->n_body);
    return tape;
}

void rf_tape_free(RfTape *tape)
{
    g_free(tape->parameters);
    g_free(tape->constants);
    g_free(tape->prologue);
    g_free(tape->body);
    g_free(tape);
}

size_t rf_tape_cost(const RfTape *tape)
{
    size_t cost = tape->n_outputs;
    for (size_t i = 0; i < tape->n_body; i++)
        cost += rf_instruction_calls(&tape->body[i]) ? CALL_COST : 1;
    return cost;
}
