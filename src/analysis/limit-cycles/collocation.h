/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Solves for a periodic orbit by orthogonal collocation and Newton's method, as AUTO does: Doedel,
 * Keller and Kernévez, International Journal of Bifurcation and Chaos 1 (1991). An unstable orbit
 * is found as easily as a stable one. */
#pragma once

#include "analysis/limit-cycles/periodic-orbit.h"
#include "analysis/numerics/householder.h"

/* One more equation for an orbit whose parameter is free. */
typedef struct {
    /* Returns its residual, and writes its slopes to @slopes, which is zeroed and has the orbit's
     * mesh. There durations[0] is the slope in the period's logarithm. */
    double (*evaluate)(const RfPeriodicOrbit *orbit, RfPeriodicOrbit *slopes, const void *data);
    const void *data;
} RfConstraint;

/* Corrects @orbit and its period. Without a @constraint the parameter stays. Returns the number of
 * iterations, or 0 if they do not converge. */
size_t rf_collocation_correct(const RfCoordinates *coordinates, RfPeriodicOrbit *orbit,
                              const RfConstraint *constraint);

/* Corrects @orbit at its parameter, on meshes adapted until the error is about @error. NULL if that
 * fails. */
RfPeriodicOrbit *rf_collocation_refine(const RfCoordinates *coordinates,
                                       const RfPeriodicOrbit *orbit, double error);

/* The change of a solution along its branch that raises the residual of @constraint, or else the
 * parameter, by 1; or NULL. It is for rf_periodic_orbit_add(). */
RfPeriodicOrbit *rf_collocation_tangent(const RfCoordinates *coordinates,
                                        const RfPeriodicOrbit *orbit,
                                        const RfConstraint *constraint);

/* Where a second branch crosses: the change along that, of any size; or NULL. */
RfPeriodicOrbit *rf_collocation_null_vector(const RfCoordinates *coordinates,
                                            const RfPeriodicOrbit *orbit);

/* Writes the rows of y′ = A y on one interval, for the unknowns at the collocation nodes and then
 * one column for each entry of the first point, as a right side. @matrices holds A at each of those
 * nodes. */
void rf_collocation_rows(const RfBasis *basis, const RfMatrix *const *matrices, size_t size,
                         double duration, RfBlock block);
