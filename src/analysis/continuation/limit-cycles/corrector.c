/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "analysis/continuation/limit-cycles/corrector.h"

#include "analysis/limit-cycles/collocation.h"
#include "analysis/limit-cycles/mesh.h"

#include <complex.h>
#include <math.h>

/* The longest steps. */
#define STEPS_ACROSS 48      /* the fewest over the parameter's range */
#define RELATIVE_STEP 0.2    /* of the parameter, the period, a mean or a deviation */
#define VALUE_FLOOR 1e-2     /* of the range, or of 1: lets the parameter step through 0 */
#define DEVIATION_FLOOR 0.1  /* of the largest: a smaller deviation does not shorten the step */
#define FUNDAMENTAL_STEP 0.4 /* relative; it vanishes where the branch ends */

#define SUMMARY_SIZE (3 + 2 * RF_MAX_VARIABLES)

typedef struct {
    double at[SUMMARY_SIZE];
} Summary;

enum {
    VALUE,
    PERIOD,
    FUNDAMENTAL,
    MEANS,
    DEVIATIONS = MEANS + RF_MAX_VARIABLES
};

void rf_cycle_point_clear(RfCyclePoint *point)
{
    g_clear_pointer(&point->orbit, rf_periodic_orbit_free);
}

/* The weight in a mean over time of the @index-th value of an orbit's points. */
static double weight_of(const RfPeriodicOrbit *orbit, size_t index, double period)
{
    const size_t point = index / orbit->size;
    return rf_basis_gauss()->weights[point % RF_BASIS_SIZE] *
           orbit->durations[point / RF_BASIS_SIZE] / period;
}

/* exp(2πi t / T) at each point. The caller frees them. */
static double complex *find_rotations(const RfPeriodicOrbit *orbit, double period)
{
    double complex *rotations = g_new(double complex, orbit->n_intervals *RF_BASIS_SIZE);
    double begin = 0;
    for (size_t j = 0; j < orbit->n_intervals; begin += orbit->durations[j++])
        for (size_t node = 0; node < RF_BASIS_SIZE; node++)
            rotations[j * RF_BASIS_SIZE + node] =
                cexp(2 * G_PI * I * (begin + rf_basis_gauss()->nodes[node] * orbit->durations[j]) /
                     period);
    return rotations;
}

/* Borrows @orbit, and fills in its summary alone. Writes each coordinate's first harmonic. */
static RfCyclePoint summarise(const RfPeriodicOrbit *orbit, const double complex *rotations,
                              double complex *harmonics)
{
    RfCyclePoint point = {(RfPeriodicOrbit *)orbit, .period = rf_periodic_orbit_period(orbit)};
    rf_periodic_orbit_moments(orbit, point.means, point.deviations);
    for (size_t i = 0; i < orbit->size; i++) {
        harmonics[i] = 0;
        for (size_t k = i; k < rf_periodic_orbit_n_values(orbit); k += orbit->size)
            harmonics[i] += weight_of(orbit, k, point.period) *
                            (orbit->points[k] - point.means[i]) * rotations[k / orbit->size];
        point.fundamental = hypot(point.fundamental, cabs(harmonics[i]));
    }
    return point;
}

RfCyclePoint rf_cycle_point_measure(const RfCycleSpace *space, RfPeriodicOrbit *orbit)
{
    g_autofree double complex *rotations = find_rotations(orbit, rf_periodic_orbit_period(orbit));
    RfCyclePoint point = summarise(orbit, rotations, (double complex[RF_MAX_VARIABLES]){0});
    point.floquet = rf_floquet_compute(&space->coordinates, orbit);
    point.extent = rf_periodic_orbit_extent(orbit, &space->coordinates);
    return point;
}

bool rf_cycle_point_is_feasible(const RfCycleSpace *space, const RfCyclePoint *point)
{
    const RfResidualSystem *problem = space->coordinates.problem;
    for (size_t i = 0; i < problem->n; i++)
        if (rf_mask_has(problem->populations, i) && point->extent.lowest[i] < 0)
            return false;
    return true;
}

double rf_cycle_value_unit(RfRange range, double value)
{
    const double width = rf_range_width(range);
    const double least = rf_range_contains(range, 0) ? VALUE_FLOOR * MIN(width, 1) : 0;
    return MIN(width / STEPS_ACROSS, RELATIVE_STEP * MAX(fabs(value), least));
}

static Summary units_at(const RfCycleSpace *space, const RfCyclePoint *point)
{
    double largest = 0;
    for (size_t i = 0; i < point->orbit->size; i++)
        largest = fmax(largest, point->deviations[i]);
    Summary units = {{rf_cycle_value_unit(space->range, point->orbit->value), RELATIVE_STEP,
                      FUNDAMENTAL_STEP * point->fundamental}};
    for (size_t i = 0; i < RF_MAX_VARIABLES; i++) {
        units.at[MEANS + i] = RELATIVE_STEP * fmax(fabs(point->means[i]), 1);
        units.at[DEVIATIONS + i] =
            RELATIVE_STEP * fmax(point->deviations[i], DEVIATION_FLOOR * largest);
    }
    return units;
}

static Summary chord(const RfCyclePoint *a, const RfCyclePoint *b, const Summary *units)
{
    Summary chord = {{b->orbit->value - a->orbit->value, log(b->period / a->period),
                      b->fundamental - a->fundamental}};
    for (size_t i = 0; i < a->orbit->size; i++) {
        chord.at[MEANS + i] = b->means[i] - a->means[i];
        chord.at[DEVIATIONS + i] = b->deviations[i] - a->deviations[i];
    }
    for (size_t k = 0; k < SUMMARY_SIZE; k++)
        chord.at[k] /= units->at[k];
    return chord;
}

double rf_cycle_chords_dot(const RfCycleSpace *space, const RfCyclePoint *a, const RfCyclePoint *b,
                           const RfCyclePoint *c, const RfCyclePoint *d)
{
    const Summary units = units_at(space, b), first = chord(a, b, &units),
                  second = chord(c, d, &units);
    double sum = 0;
    for (size_t k = 0; k < SUMMARY_SIZE; k++)
        sum += first.at[k] * second.at[k];
    return sum;
}

/* The orbits whose summaries lie a given @distance from that of @origin along a unit @direction. */
typedef struct {
    const RfCyclePoint *origin;
    Summary units, direction;
    double distance;
} Hyperplane;

static double evaluate_hyperplane(const RfPeriodicOrbit *orbit, RfPeriodicOrbit *slopes,
                                  const void *data)
{
    const Hyperplane *plane = data;
    g_autofree double complex *rotations = find_rotations(orbit, rf_periodic_orbit_period(orbit));
    double complex harmonics[RF_MAX_VARIABLES];
    const RfCyclePoint point = summarise(orbit, rotations, harmonics);
    const Summary offset = chord(plane->origin, &point, &plane->units);
    Summary weights;
    double residual = -plane->distance;
    for (size_t k = 0; k < SUMMARY_SIZE; k++) {
        residual += plane->direction.at[k] * offset.at[k];
        weights.at[k] = plane->direction.at[k] / plane->units.at[k];
    }
    slopes->value = weights.at[VALUE];
    slopes->durations[0] = weights.at[PERIOD];
    for (size_t k = 0; k < rf_periodic_orbit_n_values(orbit); k++) {
        const size_t i = k % orbit->size;
        const double value = orbit->points[k];
        const double slope = weights.at[MEANS + i] +
                             weights.at[DEVIATIONS + i] * (value - point.means[i]) /
                                 (point.deviations[i] + DBL_EPSILON) +
                             weights.at[FUNDAMENTAL] *
                                 creal(conj(harmonics[i]) * rotations[k / orbit->size]) /
                                 point.fundamental;
        slopes->points[k] = weight_of(orbit, k, point.period) * slope;
    }
    return residual;
}

size_t rf_cycle_between(const RfCycleSpace *space, const RfCyclePoint *a, const RfCyclePoint *b,
                        double share, double error, RfCyclePoint *point)
{
    *point = (RfCyclePoint){0};
    const double length = sqrt(rf_cycle_chords_dot(space, a, b, a, b));
    Hyperplane plane = {b, units_at(space, b), .distance = (share - 1) * length};
    plane.direction = chord(a, b, &plane.units);
    for (size_t k = 0; k < SUMMARY_SIZE; k++)
        plane.direction.at[k] /= length;
    const RfConstraint constraint = {evaluate_hyperplane, &plane};

    const bool from_a = share < 0.5;
    const RfPeriodicOrbit *nearer = from_a ? a->orbit : b->orbit;
    const size_t count = rf_mesh_needed(nearer, error);
    if (count > RF_MOST_INTERVALS)
        return 0;
    g_autoptr(RfPeriodicOrbit) orbit = rf_mesh_adapt(nearer, count);
    g_autoptr(RfPeriodicOrbit) tangent =
        rf_collocation_tangent(&space->coordinates, orbit, &constraint);
    if (!tangent)
        return 0;
    rf_periodic_orbit_add(orbit, (from_a ? share : share - 1) * length, tangent);
    const size_t iterations = rf_collocation_correct(&space->coordinates, orbit, &constraint);
    if (iterations > 0)
        *point = rf_cycle_point_measure(space, g_steal_pointer(&orbit));
    return iterations;
}

/* Allows only changes at right angles to a direction. */
static double evaluate_across(const RfPeriodicOrbit *orbit, RfPeriodicOrbit *slopes,
                              const void *data)
{
    const RfPeriodicOrbit *direction = data;
    memcpy(slopes->points, direction->points, rf_periodic_orbit_n_values(orbit) * sizeof(double));
    return 0;
}

bool rf_cycle_beside(const RfCycleSpace *space, const RfPeriodicOrbit *origin,
                     const RfPeriodicOrbit *direction, double amount, RfCyclePoint *point)
{
    *point = (RfCyclePoint){0};
    g_autoptr(RfPeriodicOrbit) orbit = rf_periodic_orbit_repeat(origin, 1);
    rf_periodic_orbit_add(orbit, amount, direction);
    const RfConstraint across = {evaluate_across, direction};
    if (!rf_collocation_correct(&space->coordinates, orbit, direction->value != 0 ? NULL : &across))
        return false;
    *point = rf_cycle_point_measure(space, g_steal_pointer(&orbit));
    return true;
}
