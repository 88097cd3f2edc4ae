/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Most modes hardly decay within a long block of steps, so they are updated only at its end. Until
 * then a few modes stand for them, whose rates σ are Chebyshev points: by Lagrange interpolation in
 * the rate s, e^(−st) = Σ ℓ_j(s) e^(−σ_j t) to about 1e-11 for every t in the block. */
#pragma once

#include "engine/memory/weights.h"

#define RF_LONG_BLOCK 128 /* steps */
#define RF_FAST_MODES 16  /* the first of RF_MODES */
#define RF_SLOW_MODES (RF_MODES - RF_FAST_MODES)
#define RF_CHEBYSHEV_MODES 8
/* Those that are updated at every step: the fast modes, and then the Chebyshev modes. */
#define RF_STEPPED_MODES (RF_FAST_MODES + RF_CHEBYSHEV_MODES)

typedef struct {
    double decays[RF_STEPPED_MODES];         /* over one step */
    double block_decays[RF_CHEBYSHEV_MODES]; /* over RF_RECENT steps */
    /* Over a long block. That of the last slow mode depends on the order. */
    double slow_decays[RF_SLOW_MODES - 1];
    /* ℓ_j at each slow mode's rate. The last one's counts as 0 within a block. */
    double basis[RF_SLOW_MODES][RF_CHEBYSHEV_MODES];
} RfModeTables;

const RfModeTables *rf_mode_tables(void);

/* Weights as a step uses them. */
typedef struct {
    double recent[2 * RF_RECENT]; /* by lag; the second half is the sum of the modes */
    double stepped[RF_STEPPED_MODES];
    double slow[RF_SLOW_MODES];
} RfBlockWeights;

void rf_block_weights_init(RfBlockWeights *block, const RfWeights *weights);

/* What a decay over one step comes to over a long block. */
double rf_decay_over_long_block(double decay);
