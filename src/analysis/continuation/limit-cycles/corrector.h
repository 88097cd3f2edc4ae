/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The points of a branch of limit cycles, and the predictor and corrector that lead to new ones.
 *
 * Two cycles have different meshes and phases, so lengths and angles along a branch are measured
 * on a summary of each: the parameter, the period's logarithm, the mean and the standard
 * deviation of each coordinate, and the size of the first harmonic. */
#pragma once

#include "analysis/limit-cycles/floquet.h"

/* Of the mesh: between bifurcations, and at one. */
#define RF_BRANCH_MESH_ERROR 1e-7
#define RF_FINE_MESH_ERROR 1e-9

typedef struct {
    RfPeriodicOrbit *orbit; /* owned */
    double period;
    RfState means, deviations;
    double fundamental; /* the first harmonic, which is 0 if it repeats within its period */
    RfFloquet floquet;
    RfOrbitExtent extent;
} RfCyclePoint;

void rf_cycle_point_clear(RfCyclePoint *point);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RfCyclePoint, rf_cycle_point_clear)

/* What a branch is followed in. */
typedef struct {
    RfCoordinates coordinates;
    RfRange range;
} RfCycleSpace;

/* Takes ownership of @orbit, which is a solution. */
RfCyclePoint rf_cycle_point_measure(const RfCycleSpace *space, RfPeriodicOrbit *orbit);

/* Whether no population is negative anywhere on it. */
bool rf_cycle_point_is_feasible(const RfCycleSpace *space, const RfCyclePoint *point);

/* The longest step of the parameter at @value. */
double rf_cycle_value_unit(RfRange range, double value);

/* The product of the chords from @a to @b and from @c to @d, in longest steps as they are at @b. */
double rf_cycle_chords_dot(const RfCycleSpace *space, const RfCyclePoint *a, const RfCyclePoint *b,
                           const RfCyclePoint *c, const RfCyclePoint *d);

/* The cycle at a @share of the way from @a to @b, or beyond, on a mesh for this @error. Returns the
 * corrector's iterations; after 0, @point is empty. */
size_t rf_cycle_between(const RfCycleSpace *space, const RfCyclePoint *a, const RfCyclePoint *b,
                        double share, double error, RfCyclePoint *point);

/* The cycle at @amount times @direction from @origin, which need only be nearly a solution. If
 * @direction changes the parameter, the corrector keeps that. False, with @point empty, if it
 * fails. */
bool rf_cycle_beside(const RfCycleSpace *space, const RfPeriodicOrbit *origin,
                     const RfPeriodicOrbit *direction, double amount, RfCyclePoint *point);
