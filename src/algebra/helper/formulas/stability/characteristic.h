/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The Jacobian at a fixed point, and its characteristic polynomial in factors. */
#pragma once

#include "algebra/helper/formulas/point.h"

#define RF_MAX_DEGREE 4

/* The monic polynomial a[0] μ^d + … + a[d]. */
typedef struct {
    size_t degree;
    RfRational a[RF_MAX_DEGREE + 1];
    RfRational step; /* a zero μ gives the multiplier 1 + step × μ; NULL if it is the eigenvalue */
    RfRational order; /* with memory; otherwise NULL */
    RfMask variables; /* of the diagonal block that it comes from */
} RfCharacteristic;

typedef struct {
    RfSymbolicMatrix
        derivatives; /* of the functions, or with losses of the rule; long ones named */
    size_t count;
    RfCharacteristic factors[RF_MAX_VARIABLES];
    bool is_whole; /* false if a block is too large, or mixes orders */
} RfLinearisation;

/* Records the Jacobian and the names that it takes. False if there is none at the point. */
bool rf_linearise(const RfPoint *point, RfLinearisation *linearisation);

/* Of one row of the rule, at a point where no species is absent. */
RfRational rf_parameter_derivative(const RfPoint *point, size_t row, size_t parameter);

/* The polynomial of the rule's eigenvalues, which has no step. */
RfCharacteristic rf_characteristic_of_rule(const RfCharacteristic *factor);
RfRational rf_characteristic_at(const RfCharacteristic *polynomial, RfRational value);
/* Of the leading block of @size rows. */
RfRational rf_determinant(const RfSymbolicMatrix *matrix, size_t size);
