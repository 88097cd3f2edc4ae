/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A periodic orbit as a polynomial on each interval of a mesh in time. */
#pragma once

#include "analysis/limit-cycles/basis.h"
#include "analysis/limit-cycles/coordinates.h"

typedef struct {
    size_t size, n_intervals; /* @size coordinates */
    double value;             /* of the free parameter, if there is one */
    double *durations;
    double *points; /* by interval, then by node of Gauss's basis, then by coordinate */
} RfPeriodicOrbit;

/* Zeroed. */
RfPeriodicOrbit *rf_periodic_orbit_new(size_t size, size_t n_intervals);
/* The same orbit, run through @times. */
RfPeriodicOrbit *rf_periodic_orbit_repeat(const RfPeriodicOrbit *orbit, size_t times);
void rf_periodic_orbit_free(RfPeriodicOrbit *orbit);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfPeriodicOrbit, rf_periodic_orbit_free)

/* The interval after the last is the first again. */
static inline double *rf_periodic_orbit_point(const RfPeriodicOrbit *orbit, size_t interval,
                                              size_t node)
{
    return orbit->points + (interval % orbit->n_intervals * RF_BASIS_SIZE + node) * orbit->size;
}

static inline size_t rf_periodic_orbit_n_values(const RfPeriodicOrbit *orbit)
{
    return orbit->n_intervals * RF_BASIS_SIZE * orbit->size;
}

double rf_periodic_orbit_period(const RfPeriodicOrbit *orbit);

/* Σ weights[node] × the point at that node. */
void rf_periodic_orbit_combine(const RfPeriodicOrbit *orbit, size_t interval, const double *weights,
                               double *point);
void rf_periodic_orbit_at(const RfPeriodicOrbit *orbit, size_t interval, double share,
                          double *point);
/* The velocity at the beginning of an interval. */
void rf_periodic_orbit_velocity(const RfPeriodicOrbit *orbit, size_t interval, double *velocity);

/* Of each coordinate over time. */
void rf_periodic_orbit_moments(const RfPeriodicOrbit *orbit, double *means, double *deviations);

/* Fills in the points of @copy, on the mesh that it has, from @orbit. */
void rf_periodic_orbit_read(const RfPeriodicOrbit *orbit, RfPeriodicOrbit *copy);

/* In the model's variables. */
typedef struct {
    RfState lowest, highest;
    RfState top; /* the state at which the first variable that changes is highest */
} RfOrbitExtent;

RfOrbitExtent rf_periodic_orbit_extent(const RfPeriodicOrbit *orbit,
                                       const RfCoordinates *coordinates);

/* Adds @amount times @change, which has the same mesh and holds changes of the durations'
 * logarithms. */
void rf_periodic_orbit_add(RfPeriodicOrbit *orbit, double amount, const RfPeriodicOrbit *change);
