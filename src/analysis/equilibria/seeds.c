/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Seeds come from a low-discrepancy sequence and, for cycles, from orbits. */
#include "analysis/equilibria/seeds.h"

#define TRANSIENT 2000         /* steps that bring the start's orbit to an attractor */
#define FIRST_SIGN_DIMENSION 8 /* of the quasi-random numbers, after those of the coordinates */
#define COSTLY_TRANSIENT 40    /* likewise of a costly map */
#define COSTLY_DECADES 1.5     /* the widest spread of its seeds; further out it may be stiff */
#define ORBIT_STRIDE 7         /* steps of that orbit between two seeds */
#define OVERSHOOT 1.2       /* evenly spread seeds go up to this many times the largest size met */
#define NEGATIVE_SHARE 0.67 /* of the signed variables of every other seed */
#define MAX_GROWTH 1e6      /* an orbit that grows by this factor in one step is escaping */

void rf_seeds_enter(RfSeeds *seeds, RfMask face)
{
    seeds->face = face;
    seeds->count = 0;
    for (size_t i = 0; i < seeds->problem->n; i++)
        seeds->latest[i] = seeds->orbit[i] = rf_mask_has(face, i) ? seeds->problem->start[i] : 0;
}

void rf_seeds_note(RfSeeds *seeds, const double *state)
{
    memcpy(seeds->latest, state, seeds->problem->n * sizeof(double));
    for (size_t i = 0; i < seeds->problem->n; i++)
        seeds->reach[i] = MAX(seeds->reach[i], fabs(state[i]));
}

static double reach_of(const RfSeeds *seeds, size_t i)
{
    return seeds->reach[i] > 0 ? seeds->reach[i] : seeds->problem->scale[i];
}

/* Alternates between seeds spread evenly up to the sizes met, and seeds spread over several decades
 * around those sizes, around the start's, and around 1. */
static void scatter(const RfSeeds *seeds, size_t index, double *seed)
{
    static const double decades[] = {0, 1, 0, 2, 4, 1.5, 9};
    const RfAngles *angles = &seeds->problem->angles;
    const size_t kind = index % G_N_ELEMENTS(decades);
    for (size_t i = 0; i < seeds->problem->n; i++) {
        const double centres[] = {seeds->problem->scale[i], reach_of(seeds, i), 1};
        const double share = rf_quasi_random(index / G_N_ELEMENTS(decades) + 100 * kind, i);
        if (decades[kind] == 0)
            seed[i] = OVERSHOOT * share * reach_of(seeds, i);
        else
            seed[i] = centres[index % (seeds->problem->is_costly ? 2 : 3)] *
                      exp(G_LN10 *
                          (seeds->problem->is_costly ? fmin(decades[kind], COSTLY_DECADES)
                                                     : decades[kind]) *
                          (2 * share - 1));
        if (rf_seeds_take_any_sign(seeds, i) && index % 2 &&
            rf_quasi_random(index, MAX(seeds->problem->n, FIRST_SIGN_DIMENSION) + i) <
                NEGATIVE_SHARE)
            seed[i] = -seed[i];
        if (rf_mask_has(angles->wrapped, i))
            seed[i] = angles->seam[i] + angles->modulus[i] * rf_quasi_random(index, i);
    }
}

static bool step_bounded(RfResidualSystem *problem, double *state, size_t steps)
{
    RfState next;
    for (size_t k = 0; k < steps; k++) {
        rf_residual_run(problem, RF_LOCAL_NEXT, state, next);
        for (size_t i = 0; i < problem->n; i++)
            if (!(fabs(next[i]) < MAX_GROWTH * MAX(fabs(state[i]), problem->scale[i]) &&
                  fabs(next[i]) < RF_ESCAPE_BOUND))
                return false;
        memcpy(state, next, problem->n * sizeof(double));
    }
    return true;
}

/* Cycles crowd on attractors, so most seeds for them come from orbits. */
static void seed_cycle(RfSeeds *seeds, size_t index, double *seed)
{
    const size_t turn = index / 4;
    if (index % 4 == 0) {
        if (!step_bounded(seeds->problem, seeds->orbit, ORBIT_STRIDE))
            rf_seeds_around(seeds, seeds->latest, turn, seeds->orbit);
        memcpy(seed, seeds->orbit, sizeof seeds->orbit);
    } else if (index % 4 == 1) {
        rf_seeds_around(seeds, seeds->latest, turn, seed);
        step_bounded(seeds->problem, seed, turn % 5);
    } else {
        scatter(seeds, turn * 2 + index % 2, seed);
        for (size_t i = 0; i < seeds->problem->n; i++)
            seed[i] = rf_mask_has(seeds->face, i) ? seed[i] : 0;
        rf_level_project(seeds->problem, seed);
        step_bounded(seeds->problem, seed, turn % 3 * 2);
    }
}

void rf_seeds_next(RfSeeds *seeds, double *seed)
{
    const size_t index = seeds->count++;
    const bool is_costly = seeds->problem->is_costly;
    /* Over a long period Newton's method has small basins, so fixed points too get seeds from
     * orbits. */
    const bool follows_orbits = seeds->period > 1 || (is_costly && index % 3 == 0);
    if (index == 0 && follows_orbits)
        step_bounded(seeds->problem, seeds->orbit, is_costly ? COSTLY_TRANSIENT : TRANSIENT);
    if (index == 0)
        memcpy(seed, seeds->orbit, sizeof seeds->orbit);
    else if (!follows_orbits)
        scatter(seeds, index, seed);
    else
        seed_cycle(seeds, index, seed);
    for (size_t i = 0; i < seeds->problem->n; i++)
        if (!rf_mask_has(seeds->face, i))
            seed[i] = 0;
        else if (seed[i] == 0)
            seed[i] = seeds->problem->scale[i] * rf_quasi_random(index, i);
    rf_level_project(seeds->problem, seed);
}

void rf_seeds_around(const RfSeeds *seeds, const double *state, size_t index, double *seed)
{
    static const double widths[] = {0.05, 1, 0.3, 4, 10};
    const size_t pair = index / 2;
    const double width = widths[pair % G_N_ELEMENTS(widths)] * (index % 2 ? -1 : 1);
    for (size_t i = 0; i < seeds->problem->n; i++) {
        const double offset = rf_quasi_random(3 * pair + 1, i) - 0.5;
        seed[i] = state[i] * exp(width * (offset + copysign(0.5, offset)));
    }
    rf_level_project(seeds->problem, seed);
}
