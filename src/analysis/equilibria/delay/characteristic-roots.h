/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The least stable roots of a characteristic equation with delays. */
#pragma once

#include "analysis/equilibria/residual/workspace.h"
#include "analysis/equilibria/stability-region.h"

#include <complex.h>

typedef struct {
    double complex value; /* s, or with a fixed step the multiplier e^s less 1 */
    double test;          /* positive if it is unstable, and continuous along a branch */
    RfBoundaryPart part;
    /* Below order 1, a real root that passes through 0 ceases to exist. An eigenvalue of the
     * Jacobian then carries its test function on. */
    bool is_eigenvalue;
} RfCharacteristicRoot;

typedef struct {
    size_t count;                                 /* there is no root less stable than the last */
    RfCharacteristicRoot roots[RF_MAX_VARIABLES]; /* by their tests, the least stable first */
    /* A test function goes no lower than the first. The second stands for the roots that are not
     * listed: it is the same, or positive if too many are unstable to find, or NaN. */
    double least_test, remaining_test;
    double unit; /* the scale of the test functions */
    size_t dimension, n_conserved;
    bool is_discrete;
    bool is_finite; /* no delay acts, so there are only as many roots as the dimension */
} RfCharacteristicRoots;

typedef struct {
    RfMask present; /* the rows and columns */
    bool of_flow;   /* of the equation that rk4 steps, with time in steps */
    size_t wanted;  /* so many are sought even if they are very stable */
} RfRootQuery;

RfCharacteristicRoots rf_characteristic_roots(RfResidualSystem *problem, const RfResidual *residual,
                                              RfRootQuery query);
