/* SPDX-License-Identifier: GPL-3.0-or-later */
/* One attempt at a step of the Dormand–Prince method in each lane, and its dense output. */
#include "engine/ode/stages.h"
#include "engine/vector/dormand-prince-tableau.h"
#include "engine/vector/vector.h"

#include <float.h>
#include <math.h>

#define THIRD_ORDER_WEIGHT 0.01 /* in the combined error estimate */

RF_INLINE RfVector *block_of(const RfStages *stages, size_t block, size_t component)
{
    return rf_vectors(stages->rows, rf_stage_row(block, component));
}

RF_INLINE void copy_row(RfVector *restrict to, const RfVector *restrict from, size_t count)
{
    for (size_t v = 0; v < count; v++)
        to[v] = from[v];
}

RF_INLINE RfVector larger(RfVector a, RfVector b)
{
    return rf_blend((RfBits)(a > b), a, b);
}

RF_INLINE RfVector root(RfVector a)
{
    for (size_t i = 0; i < RF_WIDTH; i++)
        a[i] = sqrt(a[i]);
    return a;
}

/* The @weights are constants wherever this is inlined, so those that are 0 cost nothing. */
RF_INLINE RfVector weigh(const double *weights, const RfVector *slopes, size_t stride)
{
    RfVector sum = weights[0] * slopes[0];
#pragma GCC unroll 16
    for (size_t j = 1; j < RF_STAGES; j++)
        if (weights[j] != 0)
            sum += weights[j] * slopes[j * stride];
    return sum;
}

/* The inputs of the tape must be in place, apart from the time and the delayed values. */
static void run_tape(const RfStages *stages, RfFieldPart part, double share)
{
    const RfTape *tape = stages->field->tapes[stages->has_logarithms][part];
    const RfRows rows = stages->rows;
    for (size_t v = 0; tape->uses_time && v < rf_n_vectors(rows); v++)
        rf_vectors(stages->tape_rows[part], tape->time)[v] =
            (rf_vectors(rows, RF_STAGE_TIME)[v] + share * rf_vectors(rows, RF_STAGE_STEP)[v]) *
            rf_vectors(rows, RF_STAGE_PACE)[v];
    if (stages->look_up)
        stages->look_up(stages, part, share);
    rf_vector_execute(tape->body, tape->n_body, stages->tape_rows[part]);
}

static void load_state(const RfStages *stages, RfFieldPart part)
{
    const RfVectorField *field = stages->field;
    const size_t size = field->n_components;
    const size_t n_inputs = field->tapes[stages->has_logarithms][part]->n_inputs;
    for (size_t i = 0; i < MIN(n_inputs, size + field->n_variables); i++)
        copy_row(rf_vectors(stages->tape_rows[part], i),
                 i < size ? block_of(stages, RF_BLOCK_STATE, i)
                          : block_of(stages, RF_BLOCK_SIGNS, i - size),
                 rf_n_vectors(stages->rows));
}

/* Stores the slope of the stage before, which the tape has just computed, and puts the state of
 * @stage in its place. */
RF_INLINE void prepare_stage(const RfStages *stages, size_t stage)
{
    const size_t count = rf_n_vectors(stages->rows), stride = stages->rows.stride / RF_WIDTH;
    const RfVector *steps = rf_vectors(stages->rows, RF_STAGE_STEP);
    for (size_t i = 0, size = stages->field->n_components; i < size; i++) {
        RfVector *io = rf_vectors(stages->tape_rows[RF_FIELD_RATES], i);
        RfVector *slopes = block_of(stages, RF_BLOCK_SLOPES, i);
        const RfVector *state = block_of(stages, RF_BLOCK_STATE, i);
        for (size_t v = 0; v < count; v++) {
            slopes[(stage - 1) * stride + v] = io[v];
            io[v] = state[v] + steps[v] * weigh(rf_stage_weights[stage], slopes + v, stride);
        }
    }
}

static void limit_steps(const RfStages *stages)
{
    load_state(stages, RF_FIELD_RADIUS);
    run_tape(stages, RF_FIELD_RADIUS, 0);
    RfVector *steps = rf_vectors(stages->rows, RF_STAGE_STEP);
    for (size_t v = 0; v < rf_n_vectors(stages->rows); v++) {
        /* An infinite slope, as of a root at 0, is left to the error estimate. */
        RfVector radius = rf_vectors(stages->tape_rows[RF_FIELD_RADIUS], 0)[v];
        radius = rf_blend((RfBits)(radius < DBL_MAX), radius, rf_splat(0));
        rf_vectors(stages->rows, RF_STAGE_RADIUS)[v] = radius;
        steps[v] /= larger(rf_magnitude(steps[v]) * radius * (1 / RF_STABLE_STEP), rf_splat(1));
    }
}

static void estimate_errors(const RfStages *stages)
{
    const size_t stride = stages->rows.stride / RF_WIDTH;
    for (size_t v = 0; v < rf_n_vectors(stages->rows); v++) {
        const RfVector step = rf_vectors(stages->rows, RF_STAGE_STEP)[v];
        RfVector fifth = {0}, third = {0};
        for (size_t i = 0; i < stages->field->n_components; i++) {
            const RfVector *slopes = block_of(stages, RF_BLOCK_SLOPES, i) + v;
            const RfVector next = rf_vectors(stages->tape_rows[RF_FIELD_RATES], i)[v];
            const RfVector size =
                larger(rf_magnitude(block_of(stages, RF_BLOCK_STATE, i)[v]), rf_magnitude(next));
            const RfVector scale = step / (block_of(stages, RF_BLOCK_ABSOLUTE, i)[v] +
                                           block_of(stages, RF_BLOCK_RELATIVE, i)[v] * size);
            const RfVector high = scale * weigh(rf_error_weights[0], slopes, stride);
            const RfVector low = scale * weigh(rf_error_weights[1], slopes, stride);
            block_of(stages, RF_BLOCK_NEXT, i)[v] = next;
            fifth += high * high;
            third += low * low;
        }
        const RfVector error = fifth / root(fifth + THIRD_ORDER_WEIGHT * third + DBL_MIN);
        rf_vectors(stages->rows, RF_STAGE_ERROR)[v] = error;
        rf_vectors(stages->rows, RF_STAGE_FACTOR)[v] = 1 / root(root(root(error)));
    }
}

static void mark_uneventful(const RfStages *stages)
{
    for (size_t v = 0; v < rf_n_vectors(stages->rows); v++) {
        RfBits holds = ~(RfBits){0};
        for (size_t i = 0; i < stages->field->n_variables; i++) {
            const RfVector next = block_of(stages, RF_BLOCK_NEXT, i)[v];
            holds &= (RfBits)(block_of(stages, RF_BLOCK_SIGNS, i)[v] == 0) &
                     (RfBits)(next * block_of(stages, RF_BLOCK_STATE, i)[v] > 0) &
                     (RfBits)(rf_magnitude(next) > RF_LOGARITHM_BELOW) &
                     (RfBits)(next > block_of(stages, RF_BLOCK_LOWEST, i)[v]) &
                     (RfBits)(next < RF_ESCAPE_BOUND);
        }
        rf_vectors(stages->rows, RF_STAGE_UNEVENTFUL)[v] =
            rf_blend(holds, rf_splat(1), rf_splat(0));
    }
}

void rf_vector_attempt_step(const RfStages *stages)
{
    limit_steps(stages);
    load_state(stages, RF_FIELD_RATES);
#pragma GCC unroll 12
    for (size_t stage = 1; stage <= RF_STEP_STAGES; stage++) {
        run_tape(stages, RF_FIELD_RATES, rf_stage_times[stage - 1]);
        prepare_stage(stages, stage);
    }
    estimate_errors(stages);
    mark_uneventful(stages);
}

/* In the share s of the step, the interpolant is
 * y + s (f0 + (1 − s) (f1 + s (f2 + (1 − s) (f3 + …)))). This multiplies it out. */
RF_INLINE void expand(RfVector state, const RfVector *f, RfVector *dense, size_t stride)
{
    const RfVector terms[RF_DENSE_TERMS] = {
        state,
        f[0] + f[1],
        f[2] - f[1] + f[3],
        f[4] + f[5] - f[2] - 2 * f[3],
        f[3] + f[6] - 2 * f[4] - 3 * f[5],
        f[4] + 3 * (f[5] - f[6]),
        3 * f[6] - f[5],
        -f[6],
    };
    for (size_t k = 0; k < RF_DENSE_TERMS; k++)
        dense[k * stride] = terms[k];
}

void rf_vector_dense_output(const RfStages *stages)
{
#pragma GCC unroll 3
    for (size_t stage = RF_STEP_STAGES + 1; stage < RF_STAGES; stage++) {
        run_tape(stages, RF_FIELD_RATES, rf_stage_times[stage - 1]);
        prepare_stage(stages, stage);
    }
    run_tape(stages, RF_FIELD_RATES, rf_stage_times[RF_STAGES - 1]);

    const size_t stride = stages->rows.stride / RF_WIDTH;
    for (size_t i = 0; i < stages->field->n_components; i++)
        for (size_t v = 0; v < rf_n_vectors(stages->rows); v++) {
            RfVector *slopes = block_of(stages, RF_BLOCK_SLOPES, i) + v;
            slopes[(RF_STAGES - 1) * stride] = rf_vectors(stages->tape_rows[RF_FIELD_RATES], i)[v];
            const RfVector step = rf_vectors(stages->rows, RF_STAGE_STEP)[v];
            const RfVector state = block_of(stages, RF_BLOCK_STATE, i)[v];
            const RfVector change = block_of(stages, RF_BLOCK_NEXT, i)[v] - state;
            const RfVector f[] = {
                change,
                step * slopes[0] - change,
                2 * change - step * (slopes[0] + slopes[RF_STEP_STAGES * stride]),
                step * weigh(rf_dense_weights[0], slopes, stride),
                step * weigh(rf_dense_weights[1], slopes, stride),
                step * weigh(rf_dense_weights[2], slopes, stride),
                step * weigh(rf_dense_weights[3], slopes, stride),
            };
            expand(state, f, block_of(stages, RF_BLOCK_DENSE, i) + v, stride);
        }
}
