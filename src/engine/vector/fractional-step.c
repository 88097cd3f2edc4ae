/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The steps of a scheme with memory: the fractional Adams predictor–corrector (PECE) method, or the
 * explicit sum alone. Here the tape turns the state in its I/O rows into the rates. */
#include "engine/delay/delay-line.h"
#include "engine/vector/vector.h"

#define MODES_AT_ONCE 4 /* for the processor to overlap; update_modes() writes out their sum */
G_STATIC_ASSERT(MODES_AT_ONCE == 4 && RF_MODES % MODES_AT_ONCE == 0);

/* The start plus one sum over all rates up to that of @step. */
RF_INLINE RfVector history_sum(RfRows history, size_t sum, size_t step, size_t v)
{
    RfVector total = rf_vectors(history, sum + RF_SUM_OLDER + step % RF_RECENT)[v];
#pragma GCC unroll 8
    for (size_t lag = RF_RECENT; lag-- > 0;)
        total += rf_vectors(history, sum + RF_SUM_RECENT_WEIGHTS + lag)[v] *
                 rf_vectors(history, RF_HISTORY_RATES + (step - lag) % RF_RING)[v];
    return rf_vectors(history, RF_HISTORY_START)[v] + total;
}

/* Feeds a finished block of rates to the modes. Each rate leaves the recent lags one block after it
 * came, so this yields what the modes add at each step of the next block, in one pass over them. */
static void update_modes(RfRows history, size_t sum, size_t first_step, size_t v)
{
    const double *decays = rf_weights_decays();
    RfVector rates[RF_RECENT];
    RfVector older[RF_RECENT] = {0};
    for (size_t i = 0; i < RF_RECENT; i++)
        rates[i] = rf_vectors(history, RF_HISTORY_RATES + (first_step + i) % RF_RING)[v];

    for (size_t first = 0; first < RF_MODES; first += MODES_AT_ONCE) {
        RfVector decay[MODES_AT_ONCE];
        RfVector weight[MODES_AT_ONCE];
        RfVector mode[MODES_AT_ONCE];
#pragma GCC unroll 8
        for (size_t j = 0, k = first; j < MODES_AT_ONCE; j++, k++) {
            decay[j] = k + 1 < RF_MODES ? rf_splat(decays[k])
                                        : rf_vectors(history, RF_HISTORY_LAST_DECAY)[v];
            weight[j] = rf_vectors(history, sum + RF_SUM_MODE_WEIGHTS + k)[v];
            mode[j] = rf_vectors(history, sum + RF_SUM_MODES + k)[v];
        }
#pragma GCC unroll 8
        for (size_t i = 0; i < RF_RECENT; i++) {
#pragma GCC unroll 8
            for (size_t j = 0; j < MODES_AT_ONCE; j++)
                mode[j] = mode[j] * decay[j] + weight[j] * rates[i];
            older[i] += (mode[0] + mode[1]) + (mode[2] + mode[3]);
        }
#pragma GCC unroll 8
        for (size_t j = 0; j < MODES_AT_ONCE; j++)
            rf_vectors(history, sum + RF_SUM_MODES + first + j)[v] = mode[j];
    }
    for (size_t i = 0; i < RF_RECENT; i++)
        rf_vectors(history, sum + RF_SUM_OLDER + i)[v] = older[i];
}

static void finish_block(const RfMemory *memory, RfRows rows, size_t variable)
{
    const RfRows history = rf_memory_history(memory, variable);
    for (size_t sum = RF_HISTORY_EXPLICIT_SUM; sum < memory->rows_per_variable; sum += RF_SUM_ROWS)
        for (size_t v = 0; v < rf_n_vectors(rows); v++)
            update_modes(history, sum, memory->step - RF_RECENT, v);
}

static void weigh_first_rate(const RfMemory *memory, RfRows rows, size_t variable)
{
    const RfRows history = rf_memory_history(memory, variable);
    for (size_t row = RF_SUM_MODES; row < RF_SUM_ROWS; row++)
        for (size_t v = 0; v < rf_n_vectors(rows); v++)
            rf_vectors(history, RF_HISTORY_CORRECTOR_SUM + row)[v] *= rf_vectors(rows, variable)[v];
}

RF_INLINE void keep_larger(RfVector *so_far, RfVector value)
{
    *so_far = rf_blend((RfBits)(*so_far < value), value, *so_far);
}

/* Of the last step, from the rates now in the I/O rows: what a second pass of the corrector would
 * change, and what the trapezoid rule misses of the rates' curvature. The part of the first that
 * was there a step earlier is the predictor's lasting bias, and is left out. */
static void track_local_error(const RfMemory *memory, RfRows rows, size_t variable)
{
    const RfRows history = rf_memory_history(memory, variable);
    const RfVector *last = rf_vectors(history, RF_HISTORY_RATES + (memory->step - 1) % RF_RING);
    const RfVector *before = rf_vectors(history, RF_HISTORY_RATES + (memory->step - 2) % RF_RING);
    RfVector *corrections = rf_vectors(history, RF_HISTORY_CORRECTION);
    for (size_t v = 0; v < rf_n_vectors(rows); v++) {
        const RfVector rate = rf_vectors(rows, variable)[v];
        const RfVector correction = rate - rf_vectors(history, RF_HISTORY_PREDICTED_RATE)[v];
        RfVector change = rf_magnitude(correction - corrections[v]);
        if (memory->step > 1)
            change += rf_magnitude(rate - 2 * last[v] + before[v]) / 2;
        corrections[v] = correction;
        keep_larger(&rf_vectors(history, RF_HISTORY_ERROR)[v],
                    change * rf_vectors(history, RF_HISTORY_PREDICTED_WEIGHT)[v]);
    }
}

static void track_peak(const RfMemory *memory, RfRows rows, size_t variable)
{
    const RfRows history = rf_memory_history(memory, variable);
    for (size_t v = 0; v < rf_n_vectors(rows); v++)
        keep_larger(&rf_vectors(history, RF_HISTORY_PEAK)[v],
                    rf_magnitude(rf_vectors(rows, variable)[v]));
}

static void predict(const RfMemory *memory, RfRows rows, size_t variable)
{
    const RfRows history = rf_memory_history(memory, variable);
    const size_t step = memory->step;
    if (step == 0 && memory->corrects)
        weigh_first_rate(memory, rows, variable);
    if (step > 0 && step % RF_RECENT == 0)
        finish_block(memory, rows, variable);
    if (step > 0 && memory->local_errors && variable < memory->system->n_variables)
        track_local_error(memory, rows, variable);

    RfVector *io = rf_vectors(rows, variable);
    for (size_t v = 0; v < rf_n_vectors(rows); v++) {
        rf_vectors(history, RF_HISTORY_RATES + step % RF_RING)[v] = io[v];
        io[v] = history_sum(history, RF_HISTORY_EXPLICIT_SUM, step, v);
    }
}

static void correct(const RfMemory *memory, RfRows rows, size_t variable)
{
    const RfRows history = rf_memory_history(memory, variable);
    const size_t step = memory->step;
    RfVector *io = rf_vectors(rows, variable);
    for (size_t v = 0; v < rf_n_vectors(rows); v++) {
        rf_vectors(history, RF_HISTORY_PREDICTED_RATE)[v] = io[v];
        io[v] = history_sum(history, RF_HISTORY_CORRECTOR_SUM, step, v) +
                rf_vectors(history, RF_HISTORY_PREDICTED_WEIGHT)[v] * io[v];
    }
}

void rf_vector_step_with_memory(const RfLoop *loop, RfRows rows, RfMemory *memory,
                                RfDelayLine *line, double *frame)
{
    const RfTape *tape = loop->tape;
    for (size_t i = 0; memory->local_errors && i < loop->n_variables; i++)
        track_peak(memory, rows, i);
    if (line)
        rf_delay_line_load(line, rows);
    rf_vector_execute(tape->body, tape->n_body, rows);
    for (size_t i = 0; i < memory->n_histories; i++)
        predict(memory, rows, i);
    if (tape->uses_time)
        rf_vector_tick(tape, rows);
    if (line)
        rf_delay_line_tick(line, rows);
    if (memory->corrects) {
        if (line)
            rf_delay_line_load(line, rows);
        rf_vector_execute(tape->body, tape->n_body, rows);
        for (size_t i = 0; i < memory->n_histories; i++)
            correct(memory, rows, i);
    }
    rf_vector_record(loop, rows, frame);
    memory->step++;
    if (loop->n_tangents > 0)
        rf_vector_renormalise_with_memory(loop, rows, memory);
}
