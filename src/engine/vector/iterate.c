/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The steps of a scheme without memory, with the bookkeeping of loop.h. */
#include "engine/vector/vector.h"

#define ROWS_AT_ONCE 8 /* so that the bounds are loaded and stored once for several rows */

RF_INLINE void gather_flags(const RfLoop *loop, RfRows rows, size_t n_variables,
                            const bool *is_signed)
{
    RfBits *flags = (RfBits *)rf_vectors(rows, rf_loop_accumulator(loop, RF_ACCUMULATOR_FLAGS));
#pragma GCC unroll 4
    for (size_t v = 0; v < rf_n_vectors(rows); v++) {
        RfBits bits = flags[v];
        for (size_t i = 0; i < n_variables; i++) {
            const RfVector scaled = rf_vectors(rows, i)[v] * RF_FLAG_SCALE;
            bits |= (RfBits)(is_signed[i] ? rf_magnitude(scaled) : scaled);
        }
        flags[v] = bits;
    }
}

void rf_vector_record(const RfLoop *loop, RfRows rows, double *frame)
{
    /* The usual case is worth unrolling. */
    if (loop->n_variables == 2 && !loop->is_signed[0] && !loop->is_signed[1])
        gather_flags(loop, rows, 2, (const bool[]){false, false});
    else
        gather_flags(loop, rows, loop->n_variables, loop->is_signed);

    for (size_t i = 0; frame && i < loop->n_variables; i++)
        for (size_t v = 0; v < rf_n_vectors(rows); v++)
            ((RfLooseVector *)(frame + i * rows.stride))[v] = rf_vectors(rows, i)[v];
}

static void rescale(const RfLoop *loop, RfRows rows, size_t tangent)
{
    const size_t first = rf_loop_tangent(loop, tangent);
    const size_t end = first + loop->n_variables;
    RfBits *sums =
        (RfBits *)rf_vectors(rows, rf_loop_accumulator(loop, RF_ACCUMULATOR_EXPONENT + tangent));
    for (size_t v = 0; v < rf_n_vectors(rows); v++) {
        RfVector norm = rf_magnitude(rf_vectors(rows, first)[v]);
        for (size_t row = first + 1; row < end; row++)
            norm += rf_magnitude(rf_vectors(rows, row)[v]);
        const RfBits power = (RfBits)norm & RF_EXPONENT_BITS;
        for (size_t row = first; row < end; row++)
            rf_vectors(rows, row)[v] *= (RfVector)(RF_RECIPROCAL_BITS - power);
        sums[v] += power >> RF_EXPONENT_SHIFT;
    }
}

static void iterate(const RfLoop *loop, RfRows rows, size_t steps, RfRecord record)
{
    const RfTape *tape = loop->tape;
    for (size_t step = 0; step < steps; step++) {
        rf_vector_execute(tape->body, tape->n_body, rows);
        rf_vector_record(loop, rows,
                         record.frames ? record.frames + step * record.frame_size : NULL);
        for (size_t tangent = 0; tangent < loop->n_tangents; tangent++)
            rescale(loop, rows, tangent);
        if (tape->uses_time)
            rf_vector_tick(tape, rows);
    }
}

/* Without @filter, which skips infinities, it is faster but gives up on meeting one. */
RF_INLINE bool try_to_widen(RfRows rows, size_t n_rows, RfRange *ranges, bool filter)
{
    double low[RF_MAX_LANES] = {0};
    double high[RF_MAX_LANES] = {0};
    for (size_t lane = 0; lane < rows.count; lane++) {
        low[lane] = ranges[lane].low;
        high[lane] = ranges[lane].high;
    }
    const size_t whole_vectors = rf_n_vectors(rows) * RF_WIDTH;
    for (size_t first = 0; first < n_rows; first += ROWS_AT_ONCE) {
        const double *values[ROWS_AT_ONCE];
        for (size_t i = 0; i < ROWS_AT_ONCE; i++)
            values[i] = rf_row(rows, MIN(first + i, n_rows - 1));
        /* The compiler vectorises this. */
        for (size_t lane = 0; lane < whole_vectors; lane++) {
#pragma GCC unroll 8
            for (size_t i = 0; i < ROWS_AT_ONCE; i++) {
                /* The filter turns an infinity into NaN, and NaN fails both comparisons. */
                const double value =
                    filter ? values[i][lane] + values[i][lane] * 0 : values[i][lane];
                low[lane] = MIN(value, low[lane]);
                high[lane] = MAX(value, high[lane]);
            }
        }
    }
    for (size_t lane = 0; !filter && lane < rows.count; lane++)
        if (low[lane] == -INFINITY || high[lane] == INFINITY)
            return false;
    for (size_t lane = 0; lane < rows.count; lane++)
        ranges[lane] = (RfRange){low[lane], high[lane]};
    return true;
}

static void widen_ranges(RfRows rows, size_t n_rows, RfRange *ranges)
{
    if (!try_to_widen(rows, n_rows, ranges, false))
        try_to_widen(rows, n_rows, ranges, true);
}

static void clear_upper_halves(void)
{
#ifdef __AVX__
    __builtin_ia32_vzeroupper();
#endif
}

const RfBackend RF_OWN(rf_backend) = {
    .name = G_STRINGIFY(RF_ISA),
    .width = RF_WIDTH,
    .compiler_flag = RF_COMPILER_FLAG,
    .functions = rf_vector_functions,
    .execute = rf_vector_execute,
    .iterate = iterate,
    .step_with_memory = rf_vector_step_with_memory,
    .attempt_step = rf_vector_attempt_step,
    .dense_output = rf_vector_dense_output,
    .widen_ranges = widen_ranges,
    .clear_upper_halves = clear_upper_halves,
};
