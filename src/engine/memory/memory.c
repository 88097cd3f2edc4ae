/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "engine/memory/memory.h"

#include <sleef.h>

/* At order 1 a tangent may shrink exponentially, which a sum from the start would lose by
 * cancellation. All past rates then weigh the same, so each is moved into the start after one step.
 */
static const RfOrderWeights one_step = {
    .order = 1, .last_decay = 1, .predicted = 0.5, .explicit.recent = {1}, .corrector.recent = {1}};

RfMemory *rf_memory_new(const RfSystem *system, size_t capacity, size_t n_tangents,
                        bool local_errors)
{
    RfMemory *memory = g_new0(RfMemory, 1);
    memory->system = system;
    memory->corrects = system->scheme->has_corrector;
    memory->local_errors = local_errors;
    memory->n_histories = (1 + n_tangents) * system->n_variables;
    memory->rows_per_variable = RF_HISTORY_CORRECTOR_SUM + (memory->corrects ? RF_SUM_ROWS : 0);
    memory->rows = rf_rows_new(memory->n_histories * memory->rows_per_variable, capacity);
    return memory;
}

void rf_memory_free(RfMemory *memory)
{
    rf_rows_clear(&memory->rows);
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
    rf_weights_compute(memory->corrects ? RF_WEIGHTS_RECTANGLE : RF_WEIGHTS_DIFFERENCE, order,
                       &weights->explicit);
    if (memory->corrects) {
        weights->predicted = rf_weights_predicted(order);
        rf_weights_compute(RF_WEIGHTS_TRAPEZOID, order, &weights->corrector);
        rf_weights_compute(RF_WEIGHTS_FIRST_RATE, order, &weights->first_rate);
    }
    return weights;
}

static void put_weights(RfRows history, size_t lane, size_t sum, const RfWeights *weights,
                        double scale)
{
    for (size_t lag = 0; lag < RF_RECENT; lag++)
        rf_row(history, sum + RF_SUM_RECENT_WEIGHTS + lag)[lane] = scale * weights->recent[lag];
    for (size_t k = 0; k < RF_MODES; k++)
        rf_row(history, sum + RF_SUM_MODE_WEIGHTS + k)[lane] = scale * weights->modes[k];
}

/* The first rate's special weight is the corrector's initial condition, once multiplied by that
 * rate. The modes decay once before they are first read. */
static void put_first_rate(RfRows history, size_t lane, const RfOrderWeights *weights, double scale)
{
    const double *decays = rf_weights_decays();
    for (size_t lag = 0; lag < RF_RECENT; lag++)
        rf_row(history, RF_HISTORY_CORRECTOR_SUM + RF_SUM_OLDER + lag)[lane] =
            scale * weights->first_rate.recent[lag];
    for (size_t k = 0; k < RF_MODES; k++)
        rf_row(history, RF_HISTORY_CORRECTOR_SUM + RF_SUM_MODES + k)[lane] =
            scale * weights->first_rate.modes[k] /
            (k + 1 < RF_MODES ? decays[k] : weights->last_decay);
}

static void start_history(const RfMemory *memory, RfRows history, size_t lane,
                          const RfOrderWeights *weights, double scale)
{
    for (size_t row = 0; row < RF_HISTORY_CORRECTOR_SUM; row++)
        rf_row(history, row)[lane] = 0;
    rf_row(history, RF_HISTORY_LAST_DECAY)[lane] = weights->last_decay;
    rf_row(history, RF_HISTORY_RESTARTS)[lane] = weights == &one_step;
    put_weights(history, lane, RF_HISTORY_EXPLICIT_SUM, &weights->explicit, scale);
    if (memory->corrects) {
        rf_row(history, RF_HISTORY_PREDICTED_WEIGHT)[lane] = scale * weights->predicted;
        put_weights(history, lane, RF_HISTORY_CORRECTOR_SUM, &weights->corrector, scale);
        put_first_rate(history, lane, weights, scale);
    }
}

void rf_memory_start(RfMemory *memory, RfRows rows, size_t lane, const double *values)
{
    const RfSystem *system = memory->system;
    memory->step = 0;
    for (size_t i = 0; i < system->n_variables; i++) {
        const double order = rf_model_order(system->model, values, i);
        const double scale = Sleef_cinz_powd1_u10purec(rf_step_size(system, values), order);
        const RfOrderWeights *weights = find_weights(memory, i, order);
        for (size_t row = i; row < memory->n_histories; row += system->n_variables) {
            const RfRows history = rf_memory_history(memory, row);
            const bool restarts = row > i && order == 1;
            memory->has_restarts |= restarts;
            start_history(memory, history, lane, restarts ? &one_step : weights, scale);
            rf_row(history, RF_HISTORY_START)[lane] = rf_row(rows, row)[lane];
        }
    }
}

void rf_memory_restart_tangents(RfMemory *memory, RfRows rows, size_t lane)
{
    for (size_t i = memory->system->n_variables; i < memory->n_histories; i++) {
        const RfRows history = rf_memory_history(memory, i);
        for (size_t span = 0; span < rf_memory_n_spans(memory); span++)
            for (size_t row = rf_history_past[span].first; row < rf_history_past[span].end; row++)
                rf_row(history, row)[lane] = 0;
        rf_row(history, RF_HISTORY_START)[lane] = rf_row(rows, i)[lane];
        rf_row(history, RF_HISTORY_ORIGIN)[lane] = 0;
    }
}

void rf_memory_move(RfMemory *memory, size_t to, size_t from)
{
    rf_rows_move(memory->rows, 0, memory->n_histories * memory->rows_per_variable, to, from);
}
