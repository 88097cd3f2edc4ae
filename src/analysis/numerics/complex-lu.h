/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Small complex linear systems, by LU factorisation with partial pivoting. It skips zeros, which
 * are most of the entries with many species. */
#pragma once

#include "base/state.h"

#include <complex.h>
#include <math.h>

typedef struct {
    size_t n;
    double complex at[RF_MAX_VARIABLES][RF_MAX_VARIABLES];
    size_t exchanges[RF_MAX_VARIABLES]; /* the row that each step took its pivot from */
} RfComplexFactors;

/* Factors the matrix in @factors in place. A pivot of 0 is replaced by a tiny one, as inverse
 * iteration needs. */
void rf_complex_factor(RfComplexFactors *factors);

/* Replaces the right side @vector by the solution. */
void rf_complex_solve(const RfComplexFactors *factors, double complex *vector);

/* As cabs(), whose care is needed only where the square is out of range. */
static inline double rf_modulus(double complex value)
{
    const double re = creal(value), im = cimag(value), square = re * re + im * im;
    return im == 0 ? fabs(re) : isnormal(square) ? sqrt(square) : hypot(re, im);
}
