/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "engine/memory/slow-modes.h"

#include <glib.h>
#include <pthread.h>

/* The Chebyshev–Lobatto points on [0, 1]. That 0 is among them keeps the sum at order 1 exact. */
static const double points[RF_CHEBYSHEV_MODES] = {
    0,
    0.04951556604879044,
    0.18825509907063323,
    0.38873953302184280,
    0.61126046697815720,
    0.81174490092936677,
    0.95048443395120956,
    1,
};

static RfModeTables tables;

/* @steps is a power of two. */
static double decay_over(double decay, size_t steps)
{
    for (; steps > 1; steps /= 2)
        decay *= decay;
    return decay;
}

static double lagrange_basis(const double *nodes, size_t j, double at)
{
    double product = 1;
    for (size_t i = 0; i < RF_CHEBYSHEV_MODES; i++)
        if (i != j)
            product *= (at - nodes[i]) / (nodes[j] - nodes[i]);
    return product;
}

/* The interpolation is in 1 − e^(−s), which is nearly s, and which the decays give exactly. */
static void fill_tables(void)
{
    const double *decays = rf_weights_decays(), *slow = decays + RF_FAST_MODES;
    double *chebyshev = tables.decays + RF_FAST_MODES, nodes[RF_CHEBYSHEV_MODES];
    memcpy(tables.decays, decays, RF_FAST_MODES * sizeof *decays);
    for (size_t j = 0; j < RF_CHEBYSHEV_MODES; j++) {
        chebyshev[j] = 1 - points[j] * (1 - slow[0]);
        nodes[j] = 1 - chebyshev[j];
        tables.block_decays[j] = decay_over(chebyshev[j], RF_RECENT);
    }
    for (size_t k = 0; k + 1 < RF_SLOW_MODES; k++) {
        tables.slow_decays[k] = rf_decay_over_long_block(slow[k]);
        for (size_t j = 0; j < RF_CHEBYSHEV_MODES; j++)
            tables.basis[k][j] = lagrange_basis(nodes, j, 1 - slow[k]);
    }
    tables.basis[RF_SLOW_MODES - 1][0] = 1;
}

const RfModeTables *rf_mode_tables(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, fill_tables);
    return &tables;
}

void rf_block_weights_init(RfBlockWeights *block, const RfWeights *weights)
{
    const RfModeTables *table = rf_mode_tables();
    const double *slow = weights->modes + RF_FAST_MODES;
    double chebyshev[RF_CHEBYSHEV_MODES] = {0}, next[RF_RECENT] = {0};
    for (size_t k = 0; k < RF_SLOW_MODES; k++)
#pragma GCC unroll 8
        for (size_t j = 0; j < RF_CHEBYSHEV_MODES; j++)
            chebyshev[j] += table->basis[k][j] * slow[k];
    memcpy(block->stepped, weights->modes, RF_FAST_MODES * sizeof(double));
    memcpy(block->stepped + RF_FAST_MODES, chebyshev, sizeof chebyshev);
    memcpy(block->slow, slow, sizeof block->slow);

    for (size_t k = 0; k < RF_STEPPED_MODES; k++) {
        double weight = block->stepped[k];
#pragma GCC unroll 8
        for (size_t lag = 0; lag < RF_RECENT; lag++) {
            next[lag] += weight;
            weight *= table->decays[k];
        }
    }
    memcpy(block->recent, weights->recent, sizeof weights->recent);
    memcpy(block->recent + RF_RECENT, next, sizeof next);
}

double rf_decay_over_long_block(double decay)
{
    return decay_over(decay, RF_LONG_BLOCK);
}
