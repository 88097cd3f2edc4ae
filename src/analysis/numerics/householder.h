/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Elimination by Householder reflections, for small dense blocks of a larger linear system. Unlike
 * Gaussian elimination it stays stable along a chain of such blocks: Wright, SIAM Journal on
 * Scientific and Statistical Computing 13 (1992). */
#pragma once

#include <stddef.h>

/* Row by row, without gaps. */
typedef struct {
    double *at;
    size_t n_rows, width;
} RfBlock;

static inline double *rf_block_row(RfBlock block, size_t row)
{
    return block.at + row * block.width;
}

#define RF_MAX_BLOCK_WIDTH 128

/* Combines the rows so that the first @count columns are upper triangular. */
void rf_block_triangulate(RfBlock block, size_t count);

/* Solves @count rows for as many unknowns, with each further column as a right side, which the
 * solution replaces. A singular block gives numbers that are not finite. */
void rf_block_solve(RfBlock block, size_t count);
