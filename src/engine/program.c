/* SPDX-License-Identifier: GPL-3.0-or-later */
/* One lane of the same tape that the batches run. With no other lanes to pay for the dispatch, the
 * instructions are decoded in advance, so that each takes one jump. */
#include "engine/program.h"

#include "engine/backend.h"
#include "engine/subnormals.h"

#include <math.h>

/* The narrow backend's vector, and its functions. */
typedef double Pair __attribute__((vector_size(2 * sizeof(double))));
typedef Pair (*PairFunction)(Pair a, Pair b);

/* Four codes follow PLAIN, and sixteen each of LEFT, RIGHT and BOTH, in the order + − × ÷. */
enum {
    COPY,
    NEGATE,
    ABS,
    SELECT,
    CALL,
    PLAIN,
    LEFT = PLAIN + 4,
    RIGHT = LEFT + 16,
    BOTH = RIGHT + 16
};

typedef struct {
    uint8_t code;
    uint8_t op; /* of a call */
    RfRow result, a, b, c, d;
} Step;

struct RfEvaluator {
    const RfTape *tape;
    const PairFunction *functions;
    double *rows;
    Step *prologue, *body;
    size_t n_body;  /* without the copies at the end of the tape's */
    RfRow *sources; /* the row that holds each output before those copies */
};

RfProgram *rf_program_new(const RfGraph *graph, const RfNode *outputs, size_t n_outputs)
{
    return rf_tape_new(graph, outputs, n_outputs);
}

void rf_program_free(RfProgram *program)
{
    g_clear_pointer(&program, rf_tape_free);
}

static uint8_t arithmetic_index(RfOp op)
{
    return op == RF_OP_ADD ? 0 : op == RF_OP_SUBTRACT ? 1 : op == RF_OP_MULTIPLY ? 2 : 3;
}

static uint8_t code_of(const RfInstruction *instruction)
{
    static const uint8_t first_codes[] = {
        [RF_FORM_FUSED_LEFT] = LEFT, [RF_FORM_FUSED_RIGHT] = RIGHT, [RF_FORM_FUSED_BOTH] = BOTH};
    const RfOp op = instruction->op;
    if (instruction->form == RF_FORM_COPY)
        return COPY;
    if (instruction->form != RF_FORM_PLAIN)
        return first_codes[instruction->form] + 4 * arithmetic_index(op) +
               arithmetic_index(instruction->inner);
    if (rf_op_is_arithmetic(op))
        return PLAIN + arithmetic_index(op);
    return op == RF_OP_NEGATE ? NEGATE : op == RF_OP_ABS ? ABS : op == RF_OP_SELECT ? SELECT : CALL;
}

static Step *decode(const RfInstruction *instructions, size_t count)
{
    Step *steps = g_new(Step, count);
    for (size_t i = 0; i < count; i++) {
        const RfInstruction *from = &instructions[i];
        steps[i] = (Step){code_of(from),     (uint8_t)from->op, from->result,     from->operands[0],
                          from->operands[1], from->operands[2], from->operands[3]};
    }
    return steps;
}

/* Most entries of a large Jacobian are copies of the constant 0, and are read from there. */
static void drop_last_copies(RfEvaluator *evaluator)
{
    const RfTape *tape = evaluator->tape;
    evaluator->n_body = tape->n_body;
    while (evaluator->n_body > 0 && tape->body[evaluator->n_body - 1].form == RF_FORM_COPY)
        evaluator->n_body--;
    RfRow *sources = evaluator->sources = g_new(RfRow, tape->n_rows);
    for (RfRow row = 0; row < tape->n_rows; row++)
        sources[row] = row;
    for (size_t i = evaluator->n_body; i < tape->n_body; i++)
        sources[tape->body[i].result] = sources[tape->body[i].operands[0]];
}

RfEvaluator *rf_evaluator_new(const RfProgram *program)
{
    RfEvaluator *evaluator = g_new(RfEvaluator, 1);
    *evaluator = (RfEvaluator){.tape = program,
                               .functions = rf_backend_narrow()->functions,
                               .rows = g_new0(double, program->n_rows),
                               .prologue = decode(program->prologue, program->n_prologue),
                               .body = decode(program->body, program->n_body)};
    for (size_t i = 0; i < program->n_constants; i++)
        evaluator->rows[program->constants[i].row] = program->constants[i].value;
    drop_last_copies(evaluator);
    return evaluator;
}

void rf_evaluator_free(RfEvaluator *evaluator)
{
    if (!evaluator)
        return;
    g_free(evaluator->rows);
    g_free(evaluator->prologue);
    g_free(evaluator->body);
    g_free(evaluator->sources);
    g_free(evaluator);
}

/* NOLINTBEGIN(bugprone-macro-parentheses): the arguments are operators. */
#define CASE(code, expression)                                                                     \
    case code:                                                                                     \
        rows[step->result] = (expression);                                                         \
        break;
#define FUSED(index, op, inner)                                                                    \
    CASE(LEFT + (index), (rows[step->a] inner rows[step->b])op rows[step->c])                      \
    CASE(RIGHT + (index), rows[step->c] op(rows[step->a] inner rows[step->b]))                     \
    CASE(BOTH + (index), (rows[step->a] inner rows[step->b])op(rows[step->c] * rows[step->d]))
#define ARITHMETIC(index, op)                                                                      \
    CASE(PLAIN + (index), rows[step->a] op rows[step->b])                                          \
    FUSED(4 * (index), op, +)                                                                      \
    FUSED(4 * (index) + 1, op, -)                                                                  \
    FUSED(4 * (index) + 2, op, *)                                                                  \
    FUSED(4 * (index) + 3, op, /)
/* NOLINTEND(bugprone-macro-parentheses) */

static void execute(const RfEvaluator *evaluator, const Step *steps, size_t count)
{
    const RfFloatMode mode = rf_subnormals_flush();
    double *rows = evaluator->rows;
    for (const Step *step = steps; count-- > 0; step++)
        switch (step->code) {
            ARITHMETIC(0, +)
            ARITHMETIC(1, -)
            ARITHMETIC(2, *)
            ARITHMETIC(3, /)
            CASE(COPY, rows[step->a])
            CASE(NEGATE, -rows[step->a])
            CASE(ABS, fabs(rows[step->a]))
            CASE(SELECT, rows[step->a] != 0 ? rows[step->b] : rows[step->c])
        default:
            rows[step->result] = evaluator->functions[step->op](
                (Pair){rows[step->a], rows[step->a]}, (Pair){rows[step->b], rows[step->b]})[0];
        }
    rf_subnormals_restore(mode);
}

void rf_evaluator_bind(RfEvaluator *evaluator, const double *parameters)
{
    const RfTape *tape = evaluator->tape;
    for (size_t i = 0; i < tape->n_parameters; i++)
        evaluator->rows[tape->parameters[i].row] = parameters[tape->parameters[i].index];
    execute(evaluator, evaluator->prologue, tape->n_prologue);
}

void rf_evaluator_run(RfEvaluator *evaluator, const double *inputs, double time, double *outputs)
{
    const RfTape *tape = evaluator->tape;
    double *rows = evaluator->rows;
    for (size_t i = 0; i < tape->n_inputs; i++)
        rows[i] = inputs[i];
    rows[tape->time] = time;
    execute(evaluator, evaluator->body, evaluator->n_body);
    for (size_t i = 0; i < tape->n_outputs; i++)
        outputs[i] = rows[evaluator->sources[i]];
}
