/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The eigenvalues of a small real matrix. */
#pragma once

#include "base/state.h"

#include <complex.h>

/* Of the @n by @n finite @entries, by rows, for @n up to RF_MAX_VARIABLES. False if the iteration
 * fails. Unless NULL, @blocks gets for each eigenvalue the first row of its irreducible diagonal
 * block; only eigenvalues of one block can become a complex pair. */
bool rf_eigenvalues(const double *entries, size_t n, double complex *values, uint8_t *blocks);
