/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "analysis/continuation/limit-cycles/cycle-starts.h"

#include "analysis/continuation/normal-form.h"
#include "analysis/limit-cycles/collocation.h"
#include "analysis/limit-cycles/first-return.h"

#include <math.h>

#define FIRST_INTERVALS 12
#define FIRST_AMPLITUDE 0.02  /* in the coordinates, and at a flip relative to the cycle's own */
#define FIRST_VALUE_STEP 0.05 /* of the parameter's longest step */

/* In the integrator's steps: about 40 turns to settle, and up to 30 more to come back. */
#define SETTLING_EFFORT 3000
#define RETURN_EFFORT 1500
#define RETURN_DISTANCE 3e-3
#define EXACT_DISTANCE 1e-4

void rf_cycle_start_clear(RfCycleStart *start)
{
    g_clear_pointer(&start->origin, rf_periodic_orbit_free);
    g_clear_pointer(&start->direction, rf_periodic_orbit_free);
}

static void scale(RfPeriodicOrbit *direction, double factor)
{
    direction->value *= factor;
    for (size_t j = 0; j < direction->n_intervals; j++)
        direction->durations[j] *= factor;
    for (size_t k = 0; k < rf_periodic_orbit_n_values(direction); k++)
        direction->points[k] *= factor;
}

static double longest_entry(const RfPeriodicOrbit *direction)
{
    double longest = 0;
    for (size_t k = 0; k < rf_periodic_orbit_n_values(direction); k++)
        longest = fmax(longest, fabs(direction->points[k]));
    return longest;
}

void rf_cycle_start_reverse(RfCycleStart *start)
{
    if (start->direction)
        scale(start->direction, -1);
}

RfCycleStart rf_cycle_start_at_hopf(RfResidualSystem *problem, RfRange range,
                                    const RfBifurcation *hopf)
{
    rf_residual_set(problem, problem->freed[0], hopf->value);
    const RfEigenpair pair = rf_eigenpair_at(problem, hopf->state, 1, I * hopf->frequency);
    RfState sizes = {0};
    for (size_t i = 0; i < problem->n; i++)
        if (hopf->state[i] != 0 || pair.q.at[i] != 0)
            sizes[i] = rf_mask_has(problem->populations, i) && hopf->state[i] > 0
                           ? hopf->state[i]
                           : fmax(fabs(hopf->state[i]), problem->scale[i]);
    RfCycleStart start = {{rf_coordinates_at(problem, hopf->state, sizes), range}, .loops = 1};
    const RfCoordinates *coordinates = &start.space.coordinates;
    start.origin = rf_periodic_orbit_new(coordinates->size, FIRST_INTERVALS);
    start.direction = rf_periodic_orbit_new(coordinates->size, FIRST_INTERVALS);
    start.origin->value = hopf->value;
    for (size_t j = 0; j < FIRST_INTERVALS; j++) {
        start.origin->durations[j] = 2 * G_PI / hopf->frequency / FIRST_INTERVALS;
        for (size_t node = 0; node < RF_BASIS_SIZE; node++) {
            const double phase =
                2 * G_PI * ((double)j + rf_basis_gauss()->nodes[node]) / FIRST_INTERVALS;
            for (size_t k = 0; k < coordinates->size; k++) {
                const size_t i = coordinates->variables[k];
                const double unit = rf_mask_has(coordinates->logarithms, i)
                                        ? hopf->state[i]
                                        : coordinates->scales[i];
                rf_periodic_orbit_point(start.origin, j, node)[k] =
                    rf_coordinate_of(coordinates, k, hopf->state[i]);
                rf_periodic_orbit_point(start.direction, j, node)[k] =
                    creal(pair.q.at[i] * cexp(I * phase)) / unit;
            }
        }
    }
    scale(start.direction, FIRST_AMPLITUDE / longest_entry(start.direction));
    return start;
}

static RfCycleStart switch_branch(const RfCycleSpace *space, size_t loops,
                                  const RfPeriodicOrbit *orbit, size_t times)
{
    RfCycleStart start = {*space, loops * times, rf_periodic_orbit_repeat(orbit, times), NULL};
    start.direction = rf_collocation_null_vector(&space->coordinates, start.origin);
    RfState means, deviations;
    rf_periodic_orbit_moments(orbit, means, deviations);
    double amplitude = 0;
    for (size_t i = 0; i < orbit->size; i++)
        amplitude = fmax(amplitude, fmin(deviations[i], 1));
    if (start.direction)
        scale(start.direction, FIRST_AMPLITUDE * amplitude / longest_entry(start.direction));
    return start;
}

RfCycleStart rf_cycle_start_at_flip(const RfCycleSpace *space, size_t loops,
                                    const RfPeriodicOrbit *orbit)
{
    return switch_branch(space, loops, orbit, 2);
}

RfCycleStart rf_cycle_start_at_pitchfork(const RfCycleSpace *space, size_t loops,
                                         const RfPeriodicOrbit *orbit)
{
    return switch_branch(space, loops, orbit, 1);
}

RfCycleStart rf_cycle_start_through(const RfCycleSpace *space, size_t loops,
                                    const RfPeriodicOrbit *orbit)
{
    RfCycleStart start = {*space, loops,
                          rf_collocation_refine(&space->coordinates, orbit, RF_BRANCH_MESH_ERROR),
                          NULL};
    if (start.origin)
        start.direction = rf_collocation_tangent(&space->coordinates, start.origin, NULL);
    if (start.direction)
        scale(start.direction,
              fmin(FIRST_VALUE_STEP * rf_cycle_value_unit(space->range, orbit->value),
                   FIRST_AMPLITUDE / longest_entry(start.direction)));
    return start;
}

RfCycleStart rf_cycle_start_by_integration(RfResidualSystem *problem, RfSolver *solver,
                                           RfRange range, double value, const double *state)
{
    rf_residual_set(problem, problem->freed[0], value);
    rf_solver_bind(solver, problem->values);
    rf_solver_start(solver, state, 0, 1);
    RfState settled = {0};
    if (!rf_solver_settle(solver, SETTLING_EFFORT, INFINITY, settled))
        return (RfCycleStart){0};
    RfCycleSpace space = {.range = range};
    size_t loops;
    g_autoptr(RfPeriodicOrbit) guess = rf_first_return(
        solver, problem, settled, (RfReturnLimits){0, RETURN_DISTANCE, RETURN_EFFORT},
        &space.coordinates, &loops);
    if (!guess || !rf_collocation_correct(&space.coordinates, guess, NULL))
        return (RfCycleStart){0};
    /* An orbit that is still alternating comes back first after several periods. */
    rf_coordinates_to_state(&space.coordinates, guess->points, settled);
    g_autoptr(RfPeriodicOrbit) orbit = rf_first_return(
        solver, problem, settled, (RfReturnLimits){0, EXACT_DISTANCE, RETURN_EFFORT},
        &space.coordinates, &loops);
    return orbit ? rf_cycle_start_through(&space, loops, orbit) : (RfCycleStart){0};
}
