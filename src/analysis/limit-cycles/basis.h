/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The polynomials on one interval of a mesh, by their values at 0 and at the collocation nodes. */
#pragma once

#include <stddef.h>

#define RF_DEGREE ((size_t)6)
#define RF_BASIS_SIZE (RF_DEGREE + 1)

typedef struct {
    double nodes[RF_BASIS_SIZE];   /* 0, and then the collocation nodes in (0, 1] */
    double leading[RF_BASIS_SIZE]; /* the highest coefficient of each Lagrange polynomial */
    double slopes[RF_BASIS_SIZE][RF_BASIS_SIZE]; /* at each node, of each of them */
    double ends[RF_BASIS_SIZE];                  /* their values at 1 */
    double weights[RF_BASIS_SIZE];               /* of the quadrature; set for Gauss only */
} RfBasis;

/* Gauss's nodes give twice the degree as the order at the ends, and treat both directions of time
 * alike. Radau's damp a stiff direction, as the equation does. */
const RfBasis *rf_basis_gauss(void);
const RfBasis *rf_basis_radau(void);

/* Writes the value of each Lagrange polynomial at a @share of the interval. */
void rf_basis_at(const RfBasis *basis, double share, double *values);
