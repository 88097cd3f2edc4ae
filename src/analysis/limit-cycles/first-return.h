/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Follows a solution until it comes back to where it began, which gives collocation its first
 * guess. */
#pragma once

#include "analysis/limit-cycles/periodic-orbit.h"
#include "engine/ode/solver.h"

typedef struct {
    double least_time; /* earlier returns do not count */
    double distance;   /* the most, relative to each variable's range on the way */
    double effort;     /* the most steps, as the integrator counts them */
} RfReturnLimits;

/* The orbit from @start up to its first return within the @limits, or NULL. Sets its @coordinates,
 * and *@loops to its crossings of the section. @solver and @problem have the same values. */
RfPeriodicOrbit *rf_first_return(RfSolver *solver, RfResidualSystem *problem, const double *start,
                                 RfReturnLimits limits, RfCoordinates *coordinates, size_t *loops);
