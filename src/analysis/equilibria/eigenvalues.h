/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The eigenvalues of a small real matrix. */
#pragma once

#include "analysis/equilibria/residual/workspace.h"

#include <complex.h>

/* Of the @n by @n @entries, which it destroys. False if the iteration fails. */
bool rf_eigenvalues(RfResidualSystem *problem, double *entries, size_t n, double complex *values);
