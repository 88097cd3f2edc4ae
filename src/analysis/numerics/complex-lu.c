/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The diagonal of the factors holds the reciprocals of the pivots. */
#include "analysis/numerics/complex-lu.h"

#define TINY_PIVOT 1e-60

static double size_of(double complex value)
{
    return fabs(creal(value)) + fabs(cimag(value));
}

static void exchange(double complex *a, double complex *b)
{
    const double complex kept = *a;
    *a = *b;
    *b = kept;
}

static double complex reciprocal(double complex pivot)
{
    if (pivot == 0)
        return 1 / TINY_PIVOT;
    return cimag(pivot) == 0 ? 1 / creal(pivot) : 1 / pivot;
}

void rf_complex_factor(RfComplexFactors *factors)
{
    const size_t n = factors->n;
    for (size_t k = 0; k < n; k++) {
        size_t best = k;
        for (size_t i = k + 1; i < n; i++)
            best = size_of(factors->at[i][k]) > size_of(factors->at[best][k]) ? i : best;
        factors->exchanges[k] = best;
        double complex *pivots = factors->at[k];
        for (size_t j = 0; best != k && j < n; j++)
            exchange(&pivots[j], &factors->at[best][j]);
        pivots[k] = reciprocal(pivots[k]);
        for (size_t i = k + 1; i < n; i++) {
            double complex *row = factors->at[i];
            if (size_of(row[k]) == 0)
                continue;
            row[k] *= pivots[k];
            for (size_t j = k + 1; j < n; j++)
                row[j] -= row[k] * pivots[j];
        }
    }
}

void rf_complex_solve(const RfComplexFactors *factors, double complex *vector)
{
    const size_t n = factors->n;
    for (size_t i = 0; i < n; i++) {
        exchange(&vector[i], &vector[factors->exchanges[i]]);
        double complex rest = vector[i];
        for (size_t j = 0; j < i; j++)
            if (size_of(factors->at[i][j]) != 0)
                rest -= factors->at[i][j] * vector[j];
        vector[i] = rest;
    }
    for (size_t i = n; i-- > 0;) {
        double complex rest = vector[i];
        for (size_t j = i + 1; j < n; j++)
            if (size_of(factors->at[i][j]) != 0)
                rest -= factors->at[i][j] * vector[j];
        vector[i] = rest * factors->at[i][i];
    }
}
