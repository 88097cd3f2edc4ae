/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The characteristic equation of a fixed point with delays, det(diag(w_i(s)) − M(s)) = 0, within a
 * face and the level of the conserved totals. M is the Jacobian with the terms of delay-terms.h.
 * For an order α, w is s^α, or with a fixed step z (1 − 1/z)^α / h^α, where z = e^s. For a map it
 * is z − 1. */
#pragma once

#include "analysis/equilibria/delay/delay-terms.h"

typedef double RfSquare[RF_MAX_VARIABLES * RF_MAX_VARIABLES]; /* row by row, without gaps */

typedef struct {
    RfResidualSystem *problem;
    size_t n;
    RfSquare jacobian;
    RfState orders, weights; /* α, and h^α or 1 */
    double lowest_order, highest_order;
    RfDelayTerms delays;         /* those that act, with their columns within the face */
    RfState shares[RF_MAX_TAPS]; /* of each variable in what a term delays */
    double longest, total_delay; /* the latter is the most in a term of the determinant */
} RfDelayEquation;

/* In the rows and columns @present. False where a derivative is not finite. */
bool rf_delay_equation_init(RfDelayEquation *equation, RfResidualSystem *problem,
                            const RfResidual *residual, RfMask present, bool of_flow);

typedef struct {
    double complex direction; /* the determinant, apart from a positive factor */
    double complex log_slope; /* its logarithmic derivative */
} RfCharacteristicValue;

RfCharacteristicValue rf_delay_equation_at(const RfDelayEquation *equation, double complex s);

/* Where Re s ≥ −@margin, a root has some |w_i| within this. */
double rf_delay_equation_radius(const RfDelayEquation *equation, double margin);

/* A height from which on every |w_i| exceeds @radius, on the line Re s = −@margin and to its right.
 * With a fixed step it is at most π. */
double rf_delay_equation_height(const RfDelayEquation *equation, double radius, double margin);

/* The argument of the determinant at such an @s, followed round from the far real axis. */
double rf_delay_equation_far_argument(const RfDelayEquation *equation, double complex s);

/* A root of w(s) = @value for the highest order, or nearly. */
double complex rf_delay_equation_invert(const RfDelayEquation *equation, double complex value);
