/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Lyapunov exponents along a parameter, in natural logarithms, by the QR method of Benettin,
 * Galgani, Giorgilli and Strelcyn, Meccanica 15 (1980). They are per step, and under ode per unit
 * of time. */
#pragma once

#include "analysis/orbits/sweep-plan.h"

typedef struct {
    size_t n_columns, n_exponents;
    RfColumn *columns;
    /* Column c has its exponents, largest first, from [c * n_exponents] on. −INFINITY at a
     * superstable point; NaN where the column is empty or escapes, or has no finite derivative.
     * An orbit that starts and stays without some species has NaN in place of their exponents. */
    double *exponents;
} RfLyapunov;

/* The @n_exponents largest, from 1 to the number of variables, of the diagram's own orbits. An
 * orbit that falls exactly on an unstable cycle says nothing about the attractor, and is run again
 * from a perturbed start. If it falls there again, as by underflow, it has no exponents. With
 * @local_errors, the columns get those too. */
RfLyapunov *rf_lyapunov_compute(const RfSetup *setup, const RfSweepPlan *plan, size_t n_exponents,
                                bool local_errors, RfProgress *progress, GError **error);
void rf_lyapunov_free(RfLyapunov *lyapunov);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfLyapunov, rf_lyapunov_free)
