/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "analysis/attractors/closed-orbit.h"

#include "analysis/limit-cycles/collocation.h"
#include "analysis/limit-cycles/first-return.h"
#include "analysis/limit-cycles/floquet.h"

#include <math.h>

#define LEAST_PERIOD_SHARE 0.9 /* of the approximate one */
#define RETURN_DISTANCE 0.01
#define MOST_EFFORT 2e5
#define SETTLING_TURNS 4
#define MESH_ERROR 1e-11
#define PERIOD_UNCERTAINTY 1e-9
#define SAME_PERIOD 0.05 /* a period that differs by a larger share belongs to another orbit */
/* A multiplier within this many tolerances of 1 cannot be told from that of a family. */
#define NEUTRAL_TOLERANCES 1e3

static bool is_neutral(const RfFloquet *floquet, double tolerance)
{
    for (size_t i = 0; i < floquet->count; i++)
        if (!floquet->multipliers[i].is_invasion && floquet->multipliers[i].angle == 0 &&
            fabs(floquet->multipliers[i].growth) < NEUTRAL_TOLERANCES * tolerance)
            return true;
    return false;
}

static void take_multipliers(RfAttractor *attractor, const RfFloquet *floquet, double tolerance)
{
    const size_t n = attractor->n_variables;
    RfState measured;
    memcpy(measured, attractor->exponents, sizeof measured);
    bool is_complete = true;
    for (size_t i = 0, next = 0; i < n; i++) {
        /* The others are 1: along the orbit, and for each conserved total. */
        const bool is_trivial = next == floquet->count || (floquet->multipliers[next].growth < 0 &&
                                                           n - i > floquet->count - next);
        RfMultiplier multiplier = is_trivial ? (RfMultiplier){0} : floquet->multipliers[next++];
        if (attractor->is_neutral && fabs(multiplier.growth) < NEUTRAL_TOLERANCES * tolerance)
            multiplier.growth = 0;
        const double modulus = exp(multiplier.growth), angle = multiplier.angle;
        attractor->multipliers[i] =
            (RfComplex){modulus * cos(angle), angle == G_PI ? 0 : modulus * sin(angle)};
        attractor->exponents[i] = multiplier.growth / attractor->period_time;
        attractor->invadable |= multiplier.is_invasion && multiplier.growth > 0;
        if (isinf(multiplier.growth)) {
            attractor->exponents[i] = measured[i];
            is_complete &= attractor->n_exponents == n;
        }
    }
    attractor->n_multipliers = n;
    attractor->n_exponents = is_complete ? n : 0;
}

static RfPeriodicOrbit *follow_from(RfSolver *solver, RfResidualSystem *problem,
                                    const double *state, const RfAttractor *attractor,
                                    RfCoordinates *coordinates)
{
    RfState start;
    for (size_t i = 0; i < problem->n; i++)
        start[i] = rf_mask_has(attractor->extinct, i) ? 0 : state[i];

    const RfReturnLimits limits = {LEAST_PERIOD_SHARE * attractor->period_time, RETURN_DISTANCE,
                                   MOST_EFFORT};
    g_autoptr(RfPeriodicOrbit) orbit =
        rf_first_return(solver, problem, start, limits, coordinates, &(size_t){0});
    const bool is_same =
        orbit && rf_periodic_orbit_period(orbit) < (1 + SAME_PERIOD) * attractor->period_time;
    return is_same ? g_steal_pointer(&orbit) : NULL;
}

bool rf_closed_orbit_refine(const RfSetup *resolved, RfAttractor *attractor, GError **error)
{
    g_autoptr(RfResidualSystem) problem = rf_residual_system_new(resolved, NULL, 0, error);
    if (!problem)
        return false;
    RfState state;
    RfCoordinates coordinates;
    g_autoptr(RfSolver) solver = rf_solver_new(resolved->kernel);
    rf_solver_bind(solver, resolved->values);
    /* In a deep trough the orbit's last state may have been rescaled, so it has to settle again. */
    rf_solver_start(solver, attractor->end, 0, 1);
    if (!rf_solver_settle(solver, MOST_EFFORT, SETTLING_TURNS * attractor->period_time, state))
        return true;
    g_autoptr(RfPeriodicOrbit) guess = follow_from(solver, problem, state, attractor, &coordinates);
    if (!guess)
        return true;

    RfFloquet floquet = rf_floquet_compute(&coordinates, guess);
    const bool in_family =
        is_neutral(&floquet, resolved->tolerance) || (attractor->is_neutral && guess->size > 2);
    /* In a family, the exact solution stays on the orbit through the start. */
    g_autoptr(RfPeriodicOrbit) orbit =
        in_family ? follow_from(solver, problem, resolved->start, attractor, &coordinates)
                  : rf_collocation_refine(&coordinates, guess, MESH_ERROR);
    const double period = rf_periodic_orbit_period(orbit ? orbit : guess);
    if (fabs(period / attractor->period_time - 1) > SAME_PERIOD)
        return true;
    if (orbit && !in_family)
        floquet = rf_floquet_compute(&coordinates, orbit);
    attractor->is_neutral = in_family;
    attractor->kind = in_family ? RF_ATTRACTOR_INVARIANT_CURVE : RF_ATTRACTOR_LIMIT_CYCLE;
    attractor->dimension = in_family ? 2 : 1;
    attractor->period_time = period;
    if (orbit)
        attractor->period_uncertainty = PERIOD_UNCERTAINTY;
    if (floquet.is_reliable)
        take_multipliers(attractor, &floquet, resolved->tolerance);
    return true;
}
