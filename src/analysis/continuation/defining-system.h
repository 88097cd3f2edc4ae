/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The defining system of a bifurcation curve: the fixed-point equations and one test function. */
#pragma once

#include "analysis/continuation/bifurcation.h"
#include "analysis/continuation/pseudo-arclength.h"

typedef struct {
    RfBifurcationKind kind;
    /* Where two branches cross within one face, the free parameter along which they were met;
     * otherwise RF_NONE. */
    size_t crossed_along;
} RfDefiningSystem;

/* Appends the test function to @residual. The continuation's data is the RfDefiningSystem. */
void rf_defining_system_evaluate(RfContinuation *continuation, const double *at,
                                 RfResidual *residual);

/* Vanishes where the residual has the real eigenvalue @value. */
double rf_curve_characteristic(const RfSpectrum *spectrum, double value);

/* The mean, less 1, of the two multipliers whose product is nearest to 1. On a Neimark–Sacker curve
 * it is cos θ − 1, and it leaves [−2, 0] where that goes on as a curve of neutral saddles. */
double rf_curve_pair_mean(const RfSpectrum *spectrum);

/* Under ode, the product of the two eigenvalues whose sum is nearest to 0. On a Hopf curve it is
 * ω², and it turns negative where that goes on as a curve of neutral saddles. */
double rf_curve_frequency_squared(const RfSpectrum *spectrum);
