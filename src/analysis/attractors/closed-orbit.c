/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Near a flip or a torus bifurcation, an orbit winds round its limit cycle for thousands of turns.
 * Its returns then suggest a multiple of the period, or a torus. */
#include "analysis/attractors/closed-orbit.h"

#include "analysis/limit-cycles/collocation.h"
#include "analysis/limit-cycles/first-return.h"
#include "analysis/limit-cycles/floquet.h"

#include <math.h>

#define LEAST_PERIOD_SHARE 0.9 /* of the approximate one */
#define RETURN_DISTANCE 0.01
#define MOST_EFFORT 2e5
#define CELL_EFFORT 2e4 /* for one orbit of many */
#define SETTLING_TURNS 4
#define MESH_ERROR 1e-11
#define PERIOD_UNCERTAINTY 1e-9
#define SAME_PERIOD 0.05 /* a period that differs by a larger share belongs to another orbit */
/* A multiplier within this many tolerances of 1 cannot be told from that of a family. */
#define NEUTRAL_TOLERANCES 1e3

#define CLOSED_DISTANCE 1e-4 /* of a return, on an orbit that is the cycle itself */
#define SLOW_GROWTH (-0.1)   /* with a multiplier above exp of this, returns repeat by slowness */

/* The search for a cycle that an orbit winds round: its first few returns, however rough. */
#define ROUGH_RETURNS 8
#define ROUGH_DISTANCE 0.5
#define ANY_DISTANCE 2 /* no return is further off than its range */
#define ROUGH_EFFORT 3000
/* The orbit gets the time in which its distance from that cycle should shrink by exp of this. */
#define APPROACH_GROWTH (-12.0)

typedef struct {
    const RfSetup *setup;
    RfResidualSystem *problem;
    RfSolver *solver;
    RfMask extinct;
    double effort; /* the most that the orbit gets to approach a cycle */
} Search;

typedef struct {
    RfPeriodicOrbit *orbit; /* NULL if there is none */
    RfCoordinates coordinates;
    RfFloquet floquet;
} Cycle;

static void clear_search(Search *search)
{
    g_clear_pointer(&search->solver, rf_solver_free);
    g_clear_pointer(&search->problem, rf_residual_system_free);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Search, clear_search)

static void clear_cycle(Cycle *cycle)
{
    g_clear_pointer(&cycle->orbit, rf_periodic_orbit_free);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Cycle, clear_cycle)

static double period_of(const Cycle *cycle)
{
    return rf_periodic_orbit_period(cycle->orbit);
}

/* Of the largest multiplier among the species that are present. */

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

static bool begin_search(Search *search, const RfSetup *resolved, const RfAttractor *attractor,
                         GError **error)
{
    *search = (Search){resolved, rf_residual_system_new(resolved, NULL, 0, error),
                       .extinct = attractor->extinct, .effort = MOST_EFFORT};
    if (!search->problem)
        return false;
    search->solver = rf_solver_new(resolved->kernel);
    rf_solver_bind(search->solver, resolved->values);
    return true;
}

static Cycle follow_from(const Search *search, const double *state, RfReturnLimits limits)
{
    RfState start;
    for (size_t i = 0; i < search->problem->n; i++)
        start[i] = rf_mask_has(search->extinct, i) ? 0 : state[i];
    Cycle cycle = {0};
    cycle.orbit = rf_first_return(search->solver, search->problem, start, limits,
                                  &cycle.coordinates, &(size_t){0});
    if (cycle.orbit)
        cycle.floquet = rf_floquet_compute(&cycle.coordinates, cycle.orbit);
    return cycle;
}

static Cycle follow_one_period(const Search *search, const double *state, double period,
                               double distance)
{
    Cycle cycle = follow_from(search, state,
                              (RfReturnLimits){LEAST_PERIOD_SHARE * period, distance, MOST_EFFORT});
    if (cycle.orbit && period_of(&cycle) > (1 + SAME_PERIOD) * period)
        clear_cycle(&cycle);
    return cycle;
}

static Cycle collocate(const Cycle *guess)
{
    Cycle cycle = {.orbit = rf_collocation_refine(&guess->coordinates, guess->orbit, MESH_ERROR),
                   .coordinates = guess->coordinates};
    if (cycle.orbit)
        cycle.floquet = rf_floquet_compute(&cycle.coordinates, cycle.orbit);
    return cycle;
}

/* Newton's method may end on a shorter cycle, run through several times. Returns whether it has. */
static bool reduce_to_least_period(const Search *search, Cycle *cycle)
{
    if (!cycle->orbit || cycle->orbit->size == 2)
        return false;
    RfState state = {0};
    rf_coordinates_to_state(&cycle->coordinates, cycle->orbit->points, state);
    g_auto(Cycle) guess =
        follow_from(search, state, (RfReturnLimits){0, CLOSED_DISTANCE, ROUGH_EFFORT});
    if (!guess.orbit || period_of(&guess) > LEAST_PERIOD_SHARE * period_of(cycle))
        return false;
    const Cycle shorter = collocate(&guess);
    if (!shorter.orbit)
        return false;
    clear_cycle(cycle);
    *cycle = shorter;
    return true;
}

static void take_cycle(const Search *search, const Cycle *cycle, bool in_family,
                       RfAttractor *attractor)
{
    attractor->is_neutral = in_family;
    attractor->kind = in_family ? RF_ATTRACTOR_INVARIANT_CURVE : RF_ATTRACTOR_LIMIT_CYCLE;
    attractor->dimension = in_family ? 2 : 1;
    attractor->exponent = 0;
    attractor->period_time = period_of(cycle);
    if (cycle->floquet.is_reliable)
        take_multipliers(attractor, &cycle->floquet, search->setup->tolerance);
}

static void leave_undecided(RfAttractor *attractor)
{
    attractor->kind = RF_ATTRACTOR_UNDECIDED;
    attractor->reason = RF_UNDECIDED_SHORT_RUN;
    attractor->period_time = attractor->period_uncertainty = attractor->dimension = NAN;
}

/* A torus is born from a cycle with a complex pair of multipliers that leaves the unit circle. */
static bool is_core_of_torus(const Cycle *cycle)
{
    const RfMultiplier *largest = cycle->floquet.multipliers;
    return !largest->is_invasion && largest->growth > 0 && largest->angle != 0 &&
           largest->angle != G_PI;
}

static bool has_just_flipped(const Cycle *cycle)
{
    const RfMultiplier *largest = cycle->floquet.multipliers;
    return largest->angle == G_PI && fabs(largest->growth) < -SLOW_GROWTH;
}

/* Sets *@is_near_flip if it meets a cycle that an orbit would be slow to leave. */
static Cycle find_stable_cycle(const Search *search, const double *state, bool *is_near_flip)
{
    RfReturnLimits limits = {0, ROUGH_DISTANCE, ROUGH_EFFORT};
    for (size_t k = 0; k < ROUGH_RETURNS; k++) {
        g_auto(Cycle) guess = follow_from(search, state, limits);
        if (!guess.orbit)
            break;
        Cycle cycle = collocate(&guess);
        reduce_to_least_period(search, &cycle);
        if (cycle.orbit && cycle.floquet.is_reliable &&
            rf_floquet_own_growth(&cycle.floquet) < -NEUTRAL_TOLERANCES * search->setup->tolerance)
            return cycle;
        *is_near_flip |= cycle.orbit && has_just_flipped(&cycle);
        const bool is_core = cycle.orbit && is_core_of_torus(&cycle);
        clear_cycle(&cycle);
        if (is_core)
            break;
        limits.least_time = (1 + SAME_PERIOD) * period_of(&guess);
    }
    return (Cycle){0};
}

/* Whether one more turn from @state has the cycle's period and extremes. */
static bool has_arrived(const Search *search, const double *state, const Cycle *cycle)
{
    g_auto(Cycle) turn = follow_one_period(search, state, period_of(cycle), ANY_DISTANCE);
    if (!turn.orbit || fabs(period_of(&turn) / period_of(cycle) - 1) > CLOSED_DISTANCE)
        return false;
    const RfOrbitExtent a = rf_periodic_orbit_extent(turn.orbit, &turn.coordinates);
    const RfOrbitExtent b = rf_periodic_orbit_extent(cycle->orbit, &cycle->coordinates);
    for (size_t i = 0; i < search->problem->n; i++)
        if (fmax(fabs(a.lowest[i] - b.lowest[i]), fabs(a.highest[i] - b.highest[i])) >
            CLOSED_DISTANCE * fabs(cycle->coordinates.scales[i]))
            return false;
    return true;
}

/* A stable cycle nearby may share the space with another attractor, so the orbit has to arrive. */
static void look_for_cycle(const Search *search, RfAttractor *attractor)
{
    bool is_near_flip = false;
    g_auto(Cycle) cycle = find_stable_cycle(search, attractor->end, &is_near_flip);
    if (is_near_flip && attractor->kind == RF_ATTRACTOR_TORUS)
        leave_undecided(attractor);
    if (!cycle.orbit)
        return;
    const double time =
        period_of(&cycle) *
        fmax(APPROACH_GROWTH / rf_floquet_own_growth(&cycle.floquet), SETTLING_TURNS);
    RfState state;
    const RfTrajectory *trajectory = rf_solver_start(search->solver, attractor->end, 0, 1);
    if (!rf_solver_settle(search->solver, search->effort, 2 * time, state))
        return;
    const bool had_time = trajectory->time >= 2 * time;
    if (has_arrived(search, state, &cycle)) {
        take_cycle(search, &cycle, false, attractor);
        attractor->period_uncertainty = PERIOD_UNCERTAINTY;
    } else if (!had_time && attractor->kind == RF_ATTRACTOR_TORUS) {
        leave_undecided(attractor);
    }
}

static void refine_family(const Search *search, const Cycle *guess, RfAttractor *attractor)
{
    /* The exact solution stays on the orbit through the start. */
    g_auto(Cycle) first =
        follow_one_period(search, search->setup->start, attractor->period_time, RETURN_DISTANCE);
    const Cycle cycle = {first.orbit ? first.orbit : guess->orbit, .floquet = guess->floquet};
    if (fabs(period_of(&cycle) / attractor->period_time - 1) > SAME_PERIOD)
        return;
    take_cycle(search, &cycle, true, attractor);
    if (first.orbit)
        attractor->period_uncertainty = PERIOD_UNCERTAINTY;
}

static void refine_limit_cycle(const Search *search, const Cycle *guess, RfAttractor *attractor)
{
    g_auto(Cycle) cycle = collocate(guess);
    if (fabs(period_of(cycle.orbit ? &cycle : guess) / attractor->period_time - 1) > SAME_PERIOD)
        return;
    const bool is_doubtful = cycle.orbit ? reduce_to_least_period(search, &cycle) &&
                                               rf_floquet_own_growth(&cycle.floquet) > 0
                                         : guess->floquet.is_reliable && guess->orbit->size > 2 &&
                                               rf_floquet_own_growth(&guess->floquet) > SLOW_GROWTH;
    if (is_doubtful) {
        leave_undecided(attractor);
        look_for_cycle(search, attractor);
        return;
    }
    take_cycle(search, cycle.orbit ? &cycle : guess, false, attractor);
    if (cycle.orbit)
        attractor->period_uncertainty = PERIOD_UNCERTAINTY;
}

bool rf_closed_orbit_refine(const RfSetup *resolved, RfAttractor *attractor, GError **error)
{
    g_auto(Search) search = {0};
    if (!begin_search(&search, resolved, attractor, error))
        return false;
    /* In a deep trough the orbit's last state may have been rescaled, so it has to settle again. */
    RfState state;
    const double period = attractor->period_time;
    rf_solver_start(search.solver, attractor->end, 0, 1);
    if (!rf_solver_settle(search.solver, MOST_EFFORT, SETTLING_TURNS * period, state))
        return true;
    g_auto(Cycle) guess = follow_one_period(&search, state, period, RETURN_DISTANCE);
    if (!guess.orbit)
        return true;
    if (is_neutral(&guess.floquet, resolved->tolerance) ||
        (attractor->is_neutral && guess.orbit->size > 2))
        refine_family(&search, &guess, attractor);
    else
        refine_limit_cycle(&search, &guess, attractor);
    return true;
}

bool rf_closed_orbit_may_be_hidden(const RfSetup *resolved, const RfAttractor *attractor)
{
    const bool is_unsettled =
        attractor->kind == RF_ATTRACTOR_UNDECIDED && (attractor->reason == RF_UNDECIDED_SHORT_RUN ||
                                                      attractor->reason == RF_UNDECIDED_FEW_TURNS);
    return resolved->scheme->is_adaptive && rf_kernel_system(resolved->kernel)->autonomous &&
           isnan(attractor->period_time) && !attractor->underflows &&
           (is_unsettled || attractor->kind == RF_ATTRACTOR_TORUS ||
            attractor->kind == RF_ATTRACTOR_LIMIT_CYCLE);
}

bool rf_closed_orbit_find(const RfSetup *resolved, RfAttractor *attractor, GError **error)
{
    g_auto(Search) search = {0};
    if (!begin_search(&search, resolved, attractor, error))
        return false;
    look_for_cycle(&search, attractor);
    return true;
}

RfAttractorKind rf_closed_orbit_check_torus(const RfSetup *setup, const RfClassification *torus)
{
    RfSetup own = *setup;
    memcpy(own.values, torus->values, rf_kernel_system(own.kernel)->n_slots * sizeof(double));
    memcpy(own.start, torus->start, sizeof own.start);
    g_autoptr(RfAttractor) attractor = rf_attractor_new(own.model->n_variables);
    attractor->kind = torus->kind;
    attractor->extinct = torus->extinct;
    attractor->underflows = torus->underflows;
    memcpy(attractor->end, torus->end, sizeof attractor->end);

    g_auto(Search) search = {0};
    if (!rf_closed_orbit_may_be_hidden(&own, attractor) ||
        !begin_search(&search, &own, attractor, NULL))
        return torus->kind;
    search.effort = CELL_EFFORT;
    look_for_cycle(&search, attractor);
    return attractor->kind;
}
