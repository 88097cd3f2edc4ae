/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "analysis/numerics/householder.h"

#include <glib.h>
#include <math.h>

static inline void subtract(double *restrict row, double factor, const double *restrict other,
                            size_t count)
{
#pragma GCC unroll 4
    for (size_t j = 0; j < count; j++)
        row[j] -= factor * other[j];
}

static void reflect(RfBlock block, size_t column)
{
    double *top = rf_block_row(block, column), below = 0;
    for (size_t i = column + 1; i < block.n_rows; i++)
        below += rf_block_row(block, i)[column] * rf_block_row(block, i)[column];
    if (below == 0)
        return;
    const double diagonal = -copysign(sqrt(top[column] * top[column] + below), top[column]);
    const double head = top[column] - diagonal, weight = 1 / (diagonal * head);

    double shares[RF_MAX_BLOCK_WIDTH];
    for (size_t j = column + 1; j < block.width; j++)
        shares[j] = head * top[j];
    for (size_t i = column + 1; i < block.n_rows; i++) {
        const double *row = rf_block_row(block, i);
        subtract(shares + column + 1, -row[column], row + column + 1, block.width - column - 1);
    }
    top[column] = head;
    for (size_t i = column; i < block.n_rows; i++) {
        double *row = rf_block_row(block, i);
        subtract(row + column + 1, -weight * row[column], shares + column + 1,
                 block.width - column - 1);
        row[column] = 0;
    }
    top[column] = diagonal;
}

void rf_block_triangulate(RfBlock block, size_t count)
{
    g_assert(block.width <= RF_MAX_BLOCK_WIDTH);
    for (size_t column = 0; column < count; column++)
        reflect(block, column);
}

/* With partial pivoting, which is enough within one block, and takes half the time. */
static void eliminate(RfBlock block, size_t column)
{
    double *top = rf_block_row(block, column), *pivot = top;
    for (size_t i = column + 1; i < block.n_rows; i++)
        if (fabs(rf_block_row(block, i)[column]) > fabs(pivot[column]))
            pivot = rf_block_row(block, i);
    for (size_t j = column; pivot != top && j < block.width; j++) {
        const double kept = top[j];
        top[j] = pivot[j];
        pivot[j] = kept;
    }
    for (size_t i = column + 1; i < block.n_rows; i++) {
        double *row = rf_block_row(block, i);
        if (row[column] != 0)
            subtract(row + column + 1, row[column] / top[column], top + column + 1,
                     block.width - column - 1);
    }
}

void rf_block_solve(RfBlock block, size_t count)
{
    for (size_t column = 0; column < count; column++)
        eliminate(block, column);
    for (size_t i = count; i-- > 0;) {
        double *row = rf_block_row(block, i);
        for (size_t k = i + 1; k < count; k++)
            subtract(row + count, row[k], rf_block_row(block, k) + count, block.width - count);
        for (size_t j = count; j < block.width; j++)
            row[j] /= row[i];
    }
}
