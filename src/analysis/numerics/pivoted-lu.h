/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Small dense linear systems, by LU factorisation with complete pivoting on scaled rows. GSL is not
 * used, because Newton's method meets singular systems, and because a call into GSL costs more than
 * a whole step with two variables. */
#pragma once

#include "analysis/numerics/low-discrepancy.h"

/* The unknowns are the variables and up to two free parameters. An RfMask must hold them all. */
#define RF_MAX_FREED 2
#define RF_MAX_UNKNOWNS (RF_MAX_VARIABLES + RF_MAX_FREED)
G_STATIC_ASSERT(RF_MAX_UNKNOWNS < CHAR_BIT * sizeof(RfMask));

typedef struct {
    double at[RF_MAX_UNKNOWNS][RF_MAX_UNKNOWNS];
} RfMatrix;

typedef struct {
    RfMatrix lu;
    size_t size, n_rows, n_columns, rank;
    size_t rows[RF_MAX_UNKNOWNS], columns[RF_MAX_UNKNOWNS]; /* in pivot order */
} RfFactors;

/* Factors the chosen rows and columns of a matrix of @size. False if an entry is not finite. */
bool rf_factors_init(RfFactors *factors, const RfMatrix *matrix, size_t size, RfMask rows,
                     RfMask columns);

static inline bool rf_factors_singular(const RfFactors *factors)
{
    return factors->rank < factors->n_columns;
}

/* Unknowns that were not chosen, or that the rank leaves open, come out as 0. */
void rf_factors_solve(const RfFactors *factors, const double *right, double *solution);

/* Of the first @n rows and columns, less @shift on the diagonal. Unlike the factors above, it takes
 * no small difference for 0, so it is smooth where it changes sign. */
double rf_shifted_determinant(const RfMatrix *matrix, size_t n, double shift);

bool rf_all_finite(const double *values, size_t count);
