/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The QR method with memory. The linearised equation is linear in its whole past, so a tangent
 * vector is projected and rescaled together with that past. A new start at each rescaling would
 * give the exponents of another system.
 *
 * The accumulators of loop.h hold the binary exponents that were taken out, without a bias. */
#include "engine/vector/vector.h"

#include <float.h>

#define UNSCALED 0x1p32 /* a vector within this factor of 1 is left alone, which saves a pass */

/* The lanes of one vector, and which of them to change. */
typedef struct {
    RfBits chosen;
    const RfLoop *loop;
    const RfMemory *memory;
    RfRows rows;
    size_t v;
    size_t n_spans; /* of the past, which are changed too */
} Column;

RF_INLINE RfVector *present(const Column *column, size_t tangent, size_t i)
{
    return &rf_vectors(column->rows, rf_loop_tangent(column->loop, tangent) + i)[column->v];
}

RF_INLINE RfVector *past(const Column *column, size_t tangent, size_t i, size_t row)
{
    const size_t component = rf_loop_tangent(column->loop, tangent) + i;
    return &rf_history_vectors(column->memory, component, column->v)[row];
}

static void orthogonalise(const Column *column, size_t tangent, size_t along)
{
    const size_t n = column->loop->n_variables;
    RfVector product = {0}, square = rf_splat(DBL_MIN);
    for (size_t i = 0; i < n; i++) {
        product += *present(column, tangent, i) * *present(column, along, i);
        square += *present(column, along, i) * *present(column, along, i);
    }
    const RfVector share = rf_blend(column->chosen, product / square, (RfVector){0});
    for (size_t i = 0; i < n; i++) {
        *present(column, tangent, i) -= share * *present(column, along, i);
        RfVector *history = past(column, tangent, i, 0);
        const RfVector *other = past(column, along, i, 0);
        for (size_t span = 0; span < column->n_spans; span++)
            for (size_t row = rf_history_past[span].first, end = rf_history_past[span].end;
                 row < end; row++)
                history[row] -= share * other[row];
    }
}

RF_INLINE bool any(RfBits holds)
{
    uint64_t bits = 0;
    for (size_t lane = 0; lane < RF_WIDTH; lane++)
        bits |= holds[lane];
    return bits != 0;
}

static void rescale(const Column *column, size_t tangent)
{
    const size_t n = column->loop->n_variables;
    RfVector norm = {0};
    for (size_t i = 0; i < n; i++) {
        /* The present may pass through 0 while the past does not. */
        norm += rf_magnitude(*present(column, tangent, i)) +
                rf_magnitude(*past(column, tangent, i, RF_HISTORY_START)) +
                rf_magnitude(*past(column, tangent, i, RF_HISTORY_EXPLICIT_SUM + RF_SUM_OLDER));
    }
    const RfBits is_due =
        column->chosen & (RfBits)((norm > UNSCALED) | ((norm < 1 / UNSCALED) & (norm > 0)));
    if (!any(is_due))
        return;
    const RfBits power = (RfBits)rf_blend(is_due, norm, rf_splat(1)) & RF_EXPONENT_BITS;
    const RfVector factor = (RfVector)(RF_RECIPROCAL_BITS - power);
    for (size_t i = 0; i < n; i++) {
        *present(column, tangent, i) *= factor;
        for (size_t span = 0; span < column->n_spans; span++)
            for (size_t row = rf_history_past[span].first; row < rf_history_past[span].end; row++)
                *past(column, tangent, i, row) *= factor;
    }
    const RfRow sums = rf_loop_accumulator(column->loop, RF_ACCUMULATOR_EXPONENT + tangent);
    ((RfBits *)rf_vectors(column->rows, sums))[column->v] +=
        (power >> RF_EXPONENT_SHIFT) - RF_EXPONENT_BIAS;
}

static void renormalise(Column column, RfBits chosen, size_t n_spans)
{
    column.chosen = chosen;
    column.n_spans = n_spans;
    for (size_t tangent = 0; any(chosen) && tangent < column.loop->n_tangents; tangent++) {
        for (size_t along = 0; along < tangent; along++)
            orthogonalise(&column, tangent, along);
        rescale(&column, tangent);
    }
}

RF_INLINE RfBits restarts(const Column *column, size_t i)
{
    return (RfBits)(*past(column, 0, i, RF_HISTORY_RESTARTS) != 0);
}

/* Adds the last rate to the start where the order is 1. Returns the lanes in which all orders are:
 * those may contract too fast to wait for the end of a block, and their past is their start. */
static RfBits restart(const Column *column)
{
    const size_t n = column->loop->n_variables;
    const size_t rate = RF_HISTORY_RATES + (column->memory->step - 1) % RF_RING;
    RfBits memoryless = restarts(column, 0);
    for (size_t i = 0; i < n; i++) {
        memoryless &= restarts(column, i);
        const RfVector weight =
            *past(column, 0, i, RF_HISTORY_EXPLICIT_SUM + RF_SUM_RECENT_WEIGHTS);
        for (size_t tangent = 0; tangent < column->loop->n_tangents; tangent++) {
            RfVector *start = past(column, tangent, i, RF_HISTORY_START);
            *start = rf_blend(restarts(column, i),
                              *start + weight * *past(column, tangent, i, rate), *start);
        }
    }
    renormalise(*column, memoryless, 1);
    return memoryless;
}

void rf_vector_renormalise_with_memory(const RfLoop *loop, RfRows rows, const RfMemory *memory)
{
    const bool ends_block = memory->step % RF_RECENT == 0;
    for (size_t v = 0; (ends_block || memory->has_restarts) && v < rf_n_vectors(rows); v++) {
        const Column column = {.loop = loop, .memory = memory, .rows = rows, .v = v};
        const RfBits memoryless = memory->has_restarts ? restart(&column) : (RfBits){0};
        if (ends_block)
            renormalise(column, ~memoryless, rf_memory_n_spans(memory));
    }
}
