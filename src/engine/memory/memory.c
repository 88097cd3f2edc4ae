/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "engine/memory/memory.h"

#include "engine/elementary.h"

/* At order 1 a tangent may shrink exponentially, which a sum from the start would lose by
 * cancellation. All past rates then weigh the same, so each is moved into the start after one step.
 */
static const RfOrderWeights one_step = {
    .order = 1, .last_decay = 1, .predicted = 0.5, .explicit.recent = {1}, .corrector.recent = {1}};

RfMemory *rf_memory_new(const RfSystem *system, size_t capacity, size_t width, size_t n_tangents,
                        bool local_errors)
{
    RfMemory *memory = g_new0(RfMemory, 1);
    memory->system = system;
    memory->corrects = system->scheme->has_corrector;
    memory->local_errors = local_errors;
    memory->n_histories = (1 + n_tangents) * system->n_variables;
    memory->rows_per_variable = RF_HISTORY_CORRECTOR_SUM + (memory->corrects ? RF_SUM_ROWS : 0);
    memory->width = width;
    memory->data = g_aligned_alloc0((capacity + width - 1) / width * memory->n_histories *
                                        memory->rows_per_variable,
                                    width * sizeof(double), RF_WIDEST * sizeof(double));
    return memory;
}

void rf_memory_free(RfMemory *memory)
{
    g_aligned_free(memory->data);
    g_free(memory);
}

static const RfOrderWeights *find_weights(RfMemory *memory, size_t variable, double order)
{
    RfOrderWeights *weights = &memory->latest[variable];
    if (weights->order == order)
        return weights;
    if (variable > 0 && weights[-1].order == order) {
        *weights = weights[-1];
        return weights;
    }
    weights->order = order;
    weights->last_decay = rf_weights_last_decay(order);
    RfWeights found[RF_N_ADAMS_WEIGHTS];
    if (!memory->corrects) {
        rf_weights_compute_difference(order, found);
        rf_block_weights_init(&weights->explicit, found);
        return weights;
    }
    weights->predicted = rf_weights_predicted(order);
    rf_weights_compute_adams(order, found);
    /* These are initial values of the modes, which decay once before they are first read. */
    for (size_t k = 0; k < RF_MODES; k++)
        found[RF_WEIGHTS_FIRST_RATE].modes[k] /=
            k + 1 < RF_MODES ? rf_weights_decays()[k] : weights->last_decay;
    rf_block_weights_init(&weights->explicit, &found[RF_WEIGHTS_RECTANGLE]);
    rf_block_weights_init(&weights->corrector, &found[RF_WEIGHTS_TRAPEZOID]);
    rf_block_weights_init(&weights->first_rate, &found[RF_WEIGHTS_FIRST_RATE]);
    return weights;
}

static void put_rows(RfRows history, size_t first, const double *values, size_t count, double scale)
{
    for (size_t k = 0; k < count; k++)
        *rf_row(history, first + k) = scale * values[k];
}

static void put_weights(RfRows history, size_t sum, const RfBlockWeights *weights, double scale)
{
    put_rows(history, sum + RF_SUM_RECENT_WEIGHTS, weights->recent, G_N_ELEMENTS(weights->recent),
             scale);
    put_rows(history, sum + RF_SUM_MODE_WEIGHTS, weights->stepped, RF_STEPPED_MODES, scale);
    put_rows(history, sum + RF_SUM_SLOW_WEIGHTS, weights->slow, RF_SLOW_MODES, scale);
}

/* The first rate's special weight is the corrector's initial condition, once multiplied by that
 * rate. */
static void put_first_rate(RfRows history, const RfBlockWeights *weights, double scale)
{
    const size_t sum = RF_HISTORY_CORRECTOR_SUM;
    put_rows(history, sum + RF_SUM_OLDER, weights->recent, RF_RECENT, scale);
    put_rows(history, sum + RF_SUM_MODES, weights->stepped, RF_STEPPED_MODES, scale);
    put_rows(history, sum + RF_SUM_SLOW_MODES, weights->slow, RF_SLOW_MODES, scale);
}

static void start_history(const RfMemory *memory, RfRows history, const RfOrderWeights *weights,
                          double scale)
{
    for (size_t row = 0; row < RF_HISTORY_CORRECTOR_SUM; row++)
        *rf_row(history, row) = 0;
    *rf_row(history, RF_HISTORY_LAST_DECAY) = rf_decay_over_long_block(weights->last_decay);
    *rf_row(history, RF_HISTORY_RESTARTS) = weights == &one_step;
    put_weights(history, RF_HISTORY_EXPLICIT_SUM, &weights->explicit, scale);
    if (memory->corrects) {
        *rf_row(history, RF_HISTORY_PREDICTED_WEIGHT) = scale * weights->predicted;
        put_weights(history, RF_HISTORY_CORRECTOR_SUM, &weights->corrector, scale);
        put_first_rate(history, &weights->first_rate, scale);
    }
}

void rf_memory_start(RfMemory *memory, RfRows rows, size_t lane, const double *values)
{
    const RfSystem *system = memory->system;
    memory->step = 0;
    for (size_t i = 0; i < system->n_variables; i++) {
        const double order = rf_model_order(system->model, values, i);
        const double scale = rf_same_pow(rf_step_size(system, values), order);
        const RfOrderWeights *weights = find_weights(memory, i, order);
        for (size_t row = i; row < memory->n_histories; row += system->n_variables) {
            const RfRows history = rf_memory_history(memory, row, lane);
            const bool restarts = row > i && order == 1;
            memory->has_restarts |= restarts;
            start_history(memory, history, restarts ? &one_step : weights, scale);
            *rf_row(history, RF_HISTORY_START) = rf_row(rows, row)[lane];
        }
    }
}

void rf_memory_restart_tangents(RfMemory *memory, RfRows rows, size_t lane)
{
    for (size_t i = memory->system->n_variables; i < memory->n_histories; i++) {
        const RfRows history = rf_memory_history(memory, i, lane);
        for (size_t span = 0; span < rf_memory_n_spans(memory); span++)
            for (size_t row = rf_history_past[span].first; row < rf_history_past[span].end; row++)
                *rf_row(history, row) = 0;
        *rf_row(history, RF_HISTORY_START) = rf_row(rows, i)[lane];
        *rf_row(history, RF_HISTORY_ORIGIN) = 0;
    }
}

void rf_memory_move(RfMemory *memory, size_t to, size_t from)
{
    const RfRows target = rf_memory_history(memory, 0, to),
                 source = rf_memory_history(memory, 0, from);
    for (size_t row = 0; row < memory->n_histories * memory->rows_per_variable; row++)
        *rf_row(target, row) = *rf_row(source, row);
}
