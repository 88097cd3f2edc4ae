/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The older rates of a scheme with memory, as a sum of exponential modes. */
#include "engine/vector/vector.h"

#define MODES_AT_ONCE 8 /* for the processor to overlap */
G_STATIC_ASSERT(RF_STEPPED_MODES % MODES_AT_ONCE == 0);

/* What a finished block of rates gives each stepped mode of weight 1. Both sums share it. */
RF_INLINE void gather_gains(const RfVector *rates, const double *decays, RfVector *gains)
{
    for (size_t first = 0; first < RF_STEPPED_MODES; first += MODES_AT_ONCE) {
        RfVector gain[MODES_AT_ONCE];
#pragma GCC unroll 8
        for (size_t j = 0; j < MODES_AT_ONCE; j++)
            gain[j] = rates[0];
#pragma GCC unroll 8
        for (size_t i = 1; i < RF_RECENT; i++)
#pragma GCC unroll 8
            for (size_t j = 0; j < MODES_AT_ONCE; j++)
                gain[j] = gain[j] * decays[first + j] + rates[i];
#pragma GCC unroll 8
        for (size_t j = 0; j < MODES_AT_ONCE; j++)
            gains[first + j] = gain[j];
    }
}

/* Each rate leaves the recent lags one block after it came. So this yields what the older rates add
 * at each step of the next block: the finished block's directly, and the rest through the modes. */
RF_INLINE void update_stepped(RfVector *sum, const RfVector *rates, const RfVector *gains,
                              const double *decays)
{
    RfVector older[RF_RECENT];
#pragma GCC unroll 8
    for (size_t i = 0; i < RF_RECENT; i++) {
        older[i] = sum[RF_SUM_RECENT_WEIGHTS + RF_RECENT] * rates[i];
#pragma GCC unroll 8
        for (size_t lag = 1; lag <= i; lag++)
            older[i] += sum[RF_SUM_RECENT_WEIGHTS + RF_RECENT + lag] * rates[i - lag];
    }
    for (size_t k = 0; k < RF_STEPPED_MODES; k += 4) {
        RfVector *stored = sum + RF_SUM_MODES + k;
        RfVector mode[] = {stored[0], stored[1], stored[2], stored[3]};
        const RfVector decay[] = {rf_splat(decays[k]), rf_splat(decays[k + 1]),
                                  rf_splat(decays[k + 2]), rf_splat(decays[k + 3])};
#pragma GCC unroll 8
        for (size_t i = 0; i < RF_RECENT; i++) {
#pragma GCC unroll 4
            for (size_t j = 0; j < 4; j++)
                mode[j] *= decay[j];
            older[i] += (mode[0] + mode[1]) + (mode[2] + mode[3]);
        }
#pragma GCC unroll 4
        for (size_t j = 0; j < 4; j++)
            stored[j] = mode[j] + sum[RF_SUM_MODE_WEIGHTS + k + j] * gains[k + j];
    }
#pragma GCC unroll 8
    for (size_t i = 0; i < RF_RECENT; i++)
        sum[RF_SUM_OLDER + i] = older[i];
}

/* Takes the inputs of a finished long block, and writes what they give each slow mode of weight 1.
 */
static void interpolate_inputs(RfVector *history, const RfModeTables *tables, RfVector *gains)
{
    RfVector inputs[RF_CHEBYSHEV_MODES];
#pragma GCC unroll 8
    for (size_t j = 0; j < RF_CHEBYSHEV_MODES; j++) {
        inputs[j] = history[RF_HISTORY_INPUTS + j];
        history[RF_HISTORY_INPUTS + j] = (RfVector){0};
    }
    for (size_t k = 0; k < RF_SLOW_MODES; k++) {
        RfVector gain = {0};
#pragma GCC unroll 8
        for (size_t j = 0; j < RF_CHEBYSHEV_MODES; j++)
            gain += tables->basis[k][j] * inputs[j];
        gains[k] = gain;
    }
}

/* Brings the slow modes up to date, and starts the Chebyshev modes afresh from them. */
static void update_slow(RfVector *history, size_t sum, const RfVector *gains,
                        const RfModeTables *tables)
{
    RfVector chebyshev[RF_CHEBYSHEV_MODES] = {0};
    for (size_t k = 0; k < RF_SLOW_MODES; k++) {
        RfVector *stored = &history[sum + RF_SUM_SLOW_MODES + k];
        const RfVector gain = history[sum + RF_SUM_SLOW_WEIGHTS + k] * gains[k];
        /* The last mode decays only here, its gain included, which is right on average. */
        const RfVector mode = k + 1 < RF_SLOW_MODES
                                  ? *stored * tables->slow_decays[k] + gain
                                  : (*stored + gain) * history[RF_HISTORY_LAST_DECAY];
        *stored = mode;
#pragma GCC unroll 8
        for (size_t j = 0; j < RF_CHEBYSHEV_MODES; j++)
            chebyshev[j] += tables->basis[k][j] * mode;
    }
#pragma GCC unroll 8
    for (size_t j = 0; j < RF_CHEBYSHEV_MODES; j++)
        history[sum + RF_SUM_MODES + RF_FAST_MODES + j] = chebyshev[j];
}

void rf_vector_update_modes(const RfMemory *memory, RfVector *history)
{
    const RfModeTables *tables = rf_mode_tables();
    const size_t end = memory->rows_per_variable, step = memory->step;
    const RfVector *rates = history + RF_HISTORY_RATES + (step - RF_RECENT) % RF_RING;
    RfVector gains[MAX(RF_STEPPED_MODES, RF_SLOW_MODES)];
    gather_gains(rates, tables->decays, gains);
    for (size_t sum = RF_HISTORY_EXPLICIT_SUM; sum < end; sum += RF_SUM_ROWS)
        update_stepped(history + sum, rates, gains, tables->decays);
    RfVector *inputs = history + RF_HISTORY_INPUTS;
    for (size_t j = 0; j < RF_CHEBYSHEV_MODES; j++)
        inputs[j] = inputs[j] * tables->block_decays[j] + gains[RF_FAST_MODES + j];
    if (step % RF_LONG_BLOCK != 0)
        return;

    interpolate_inputs(history, tables, gains);
    for (size_t sum = RF_HISTORY_EXPLICIT_SUM; sum < end; sum += RF_SUM_ROWS)
        update_slow(history, sum, gains, tables);
}
