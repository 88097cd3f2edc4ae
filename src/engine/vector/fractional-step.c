/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The steps of a scheme with memory: the fractional Adams predictor–corrector (PECE) method, or the
 * explicit sum alone. Here the tape turns the state in its I/O rows into the rates. */
#include "engine/delay/delay-line.h"
#include "engine/vector/vector.h"

static void weigh_first_rate(RfVector *history, RfVector rate)
{
    for (size_t row = RF_SUM_MODES; row < RF_SUM_ROWS; row++)
        history[RF_HISTORY_CORRECTOR_SUM + row] *= rate;
}

RF_INLINE void keep_larger(RfVector *so_far, RfVector value)
{
    *so_far = rf_blend((RfBits)(*so_far < value), value, *so_far);
}

/* Of the step before @step, from the new @rate: what a second pass of the corrector would change,
 * and what the trapezoid rule misses of the rates' curvature. The part of the first that was there
 * a step earlier is the predictor's lasting bias, and is left out. */
static void track_local_error(RfVector *history, size_t step, RfVector rate)
{
    const RfVector *rates = history + RF_HISTORY_RATES;
    const RfVector correction = rate - history[RF_HISTORY_PREDICTED_RATE];
    RfVector change = rf_magnitude(correction - history[RF_HISTORY_CORRECTION]);
    if (step > 1)
        change +=
            rf_magnitude(rate - 2 * rates[(step - 1) % RF_RING] + rates[(step - 2) % RF_RING]) / 2;
    history[RF_HISTORY_CORRECTION] = correction;
    keep_larger(&history[RF_HISTORY_ERROR], change * history[RF_HISTORY_PREDICTED_WEIGHT]);
}

static void track_peak(const RfMemory *memory, RfRows rows, size_t variable)
{
    for (size_t v = 0; v < rf_n_vectors(rows); v++)
        keep_larger(&rf_history_vectors(memory, variable, v)[RF_HISTORY_PEAK],
                    rf_magnitude(rf_vectors(rows, variable)[v]));
}

/* The start plus one sum over all rates up to that of @step. */
RF_INLINE RfVector history_sum(const RfVector *history, size_t sum, size_t step)
{
    RfVector total = history[sum + RF_SUM_OLDER + step % RF_RECENT];
#pragma GCC unroll 8
    for (size_t lag = RF_RECENT; lag-- > 0;)
        total += history[sum + RF_SUM_RECENT_WEIGHTS + lag] *
                 history[RF_HISTORY_RATES + (step - lag) % RF_RING];
    return history[RF_HISTORY_START] + total;
}

/* What is due before the new rates, which are in the I/O rows, join the history. */
static void prepare_sums(const RfMemory *memory, RfRows rows, size_t variable)
{
    const size_t step = memory->step;
    const RfVector *rates = rf_vectors(rows, variable);
    const size_t n_vectors = rf_n_vectors(rows);
    if (step == 0) {
        for (size_t v = 0; memory->corrects && v < n_vectors; v++)
            weigh_first_rate(rf_history_vectors(memory, variable, v), rates[v]);
        return;
    }
    for (size_t v = 0; step % RF_RECENT == 0 && v < n_vectors; v++)
        rf_vector_update_modes(memory, rf_history_vectors(memory, variable, v));
    for (size_t v = 0;
         memory->local_errors && variable < memory->system->n_variables && v < n_vectors; v++)
        track_local_error(rf_history_vectors(memory, variable, v), step, rates[v]);
}

/* Takes the corrector's sum too, while the rates are in registers. */
RF_INLINE void predict(const RfMemory *memory, RfRows rows, size_t variable)
{
    const size_t step = memory->step, size = memory->n_histories * memory->rows_per_variable;
    const bool corrects = memory->corrects;
    RfVector *io = rf_vectors(rows, variable), *history = rf_history_vectors(memory, variable, 0);
    for (size_t v = 0; v < rf_n_vectors(rows); v++, history += size) {
        history[RF_HISTORY_RATES + step % RF_RING] = io[v];
        const RfVector predicted = history_sum(history, RF_HISTORY_EXPLICIT_SUM, step);
        if (corrects)
            history[RF_HISTORY_CORRECTED] = history_sum(history, RF_HISTORY_CORRECTOR_SUM, step);
        io[v] = predicted;
    }
}

RF_INLINE void correct(const RfMemory *memory, RfRows rows, size_t variable)
{
    RfVector *io = rf_vectors(rows, variable);
    for (size_t v = 0; v < rf_n_vectors(rows); v++) {
        RfVector *history = rf_history_vectors(memory, variable, v);
        const RfVector rate = history[RF_HISTORY_PREDICTED_RATE] = io[v];
        io[v] = history[RF_HISTORY_CORRECTED] + history[RF_HISTORY_PREDICTED_WEIGHT] * rate;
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
    for (size_t i = 0; i < memory->n_histories; i++) {
        prepare_sums(memory, rows, i);
        predict(memory, rows, i);
    }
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
