/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The weights with which a scheme with memory sums its past rates, for a step of 1.
 *
 * The lag counts back from the newest rate, which has lag 0. Recent lags have their exact weights.
 * From lag RF_RECENT on, the weight is Σ modes[k] × decay[k]^(lag − RF_RECENT). */
#pragma once

#include <stddef.h>

#define RF_RECENT 8
#define RF_MODES 64

typedef enum {
    RF_WEIGHTS_RECTANGLE,  /* the Adams predictor */
    RF_WEIGHTS_TRAPEZOID,  /* the Adams corrector */
    RF_WEIGHTS_FIRST_RATE, /* the corrector's extra weight for the rate at step 0 */
    RF_WEIGHTS_DIFFERENCE, /* the Caputo difference equation */
} RfWeightsKind;
#define RF_N_ADAMS_WEIGHTS RF_WEIGHTS_DIFFERENCE

typedef struct {
    double recent[RF_RECENT];
    double modes[RF_MODES];
} RfWeights;

/* @order lies in (0, 1]. The first writes RF_N_ADAMS_WEIGHTS, by their kind. */
void rf_weights_compute_adams(double order, RfWeights *weights);
void rf_weights_compute_difference(double order, RfWeights *weights);

/* The corrector's weight for the rate at the predicted state. */
double rf_weights_predicted(double order);

/* The decays of all modes but the last, which are the same for every order. */
const double *rf_weights_decays(void);
double rf_weights_last_decay(double order);
