/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The coordinates in which a periodic orbit of a differential equation is sought. They leave out
 * the species that are absent and the pivots of conserved totals. A variable that keeps its sign
 * becomes a logarithm, so that the deepest trough is a smooth curve. */
#pragma once

#include "analysis/equilibria/residual/residual.h"

typedef struct {
    RfResidualSystem *problem; /* borrowed; under ode, with at most one free parameter */
    size_t size, variables[RF_MAX_VARIABLES];
    size_t n_absent, absent[RF_MAX_VARIABLES];
    RfState scales;    /* by variable; negative for a logarithm of negative values */
    RfMask logarithms; /* of the variables */
    RfTotals totals;
    size_t pivots[RF_MAX_VARIABLES];
    RfState levels;
} RfCoordinates;

/* For orbits through or near @state, at the problem's present values. @sizes are typical
 * magnitudes. A variable that is 0 in both is absent, if it would stay 0. */
RfCoordinates rf_coordinates_at(RfResidualSystem *problem, const double *state,
                                const double *sizes);

void rf_coordinates_to_state(const RfCoordinates *coordinates, const double *point, double *state);
/* The coordinate at which its variable has the @value. */
double rf_coordinate_of(const RfCoordinates *coordinates, size_t index, double value);

typedef struct {
    RfState rates;
    RfMatrix jacobian; /* with a last column for the free parameter, which is 0 without one */
    RfMatrix invasion; /* the Jacobian among the absent species */
} RfLinearisation;

/* At the problem's present values. False if the rates or their Jacobian are not finite. */
bool rf_coordinates_linearise(const RfCoordinates *coordinates, const double *point,
                              RfLinearisation *result);
