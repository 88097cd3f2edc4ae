/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Newton's method for the states at the beginnings of several segments of the period, with the
 * linear equations condensed to the first. Stoer and Bulirsch, Introduction to Numerical Analysis,
 * section 7.3.5. Over a whole period a saddle stretches so much that single shooting needs a guess
 * that is nearly exact. */
#include "analysis/equilibria/multiple-shooting.h"

#include "analysis/equilibria/residual/level.h"

#include <math.h>

#define SEGMENTS 8
#define MOST_ITERATIONS 24
#define CONVERGED 1e-4 /* a relative step, from which single shooting goes on */
#define MOST_FACTOR 3  /* by which a step changes a population */

typedef struct {
    RfResidualSystem *problem;
    RfMask face;
    size_t count;
    RfState states[SEGMENTS];
    RfResidual segments[SEGMENTS]; /* each value less the next state */
} Shooting;

static bool linearise_segments(Shooting *shooting)
{
    RfResidualSystem *problem = shooting->problem;
    const size_t n_substeps = problem->system->n_substeps, count = shooting->count;
    for (size_t k = 0; k < count; k++) {
        RfResidual *segment = &shooting->segments[k];
        rf_residual_linearise_substeps(problem, k * n_substeps / count,
                                       (k + 1) * n_substeps / count, shooting->states[k], segment);
        for (size_t i = 0; i < problem->n; i++)
            segment->value[i] -= shooting->states[(k + 1) % count][i];
        if (!rf_all_finite(segment->value, problem->n))
            return false;
    }
    return true;
}

/* Takes a @change of a segment's beginning to its end, with or without the gap there. */
static void carry(const Shooting *shooting, size_t k, bool with_gap, double *change)
{
    const RfResidual *segment = &shooting->segments[k];
    const size_t n = shooting->problem->n;
    RfState carried = {0};
    for (size_t i = 0; i < n; i++) {
        carried[i] = with_gap ? segment->value[i] : 0;
        for (size_t j = 0; j < n; j++)
            carried[i] += change[j] != 0 ? segment->jacobian.at[i][j] * change[j] : 0;
    }
    memcpy(change, carried, sizeof carried);
}

/* What Newton's method adds to the first state. */
static bool first_change(const Shooting *shooting, double *change)
{
    const size_t n = shooting->problem->n;
    RfResidual condensed = {0};
    for (size_t k = 0; k < shooting->count; k++)
        carry(shooting, k, true, condensed.value);
    for (size_t j = 0; j < n; j++) {
        RfState column = {0};
        column[j] = rf_mask_has(shooting->face, j);
        for (size_t k = 0; k < shooting->count; k++)
            carry(shooting, k, false, column);
        for (size_t i = 0; i < n; i++)
            condensed.jacobian.at[i][j] = column[i] - (i == j);
    }
    rf_level_impose(shooting->problem, shooting->states[0], &condensed);
    RfFactors factors;
    if (!rf_factors_init(&factors, &condensed.jacobian, n, shooting->face, shooting->face))
        return false;
    rf_factors_solve(&factors, condensed.value, change);
    for (size_t i = 0; i < n; i++)
        change[i] = -change[i];
    return rf_all_finite(change, n);
}

/* Returns the largest relative change that Newton's method asked for. */
static double update(Shooting *shooting, double *change)
{
    const RfResidualSystem *problem = shooting->problem;
    double largest = 0;
    for (size_t k = 0; k < shooting->count; k++) {
        for (size_t i = 0; i < problem->n; i++) {
            double *value = &shooting->states[k][i];
            const bool is_population = rf_mask_has(problem->populations, i) && *value > 0;
            const double size = is_population ? *value : fabs(*value) + problem->scale[i];
            largest = fmax(largest, fabs(change[i]) / size);
            *value = is_population
                         ? CLAMP(*value + change[i], *value / MOST_FACTOR, *value * MOST_FACTOR)
                         : *value + CLAMP(change[i], -size, size);
        }
        carry(shooting, k, true, change);
    }
    return largest;
}

bool rf_multiple_shooting(RfResidualSystem *problem, RfMask face, double *state)
{
    Shooting shooting = {problem, face, .count = MIN(SEGMENTS, problem->system->n_substeps)};
    for (size_t k = 0; k < shooting.count; k++)
        memcpy(shooting.states[k], state, problem->n * sizeof(double));
    RfState change = {0};
    for (size_t k = 0;
         k < MOST_ITERATIONS && linearise_segments(&shooting) && first_change(&shooting, change);
         k++)
        if (update(&shooting, change) < CONVERGED) {
            memcpy(state, shooting.states[0], problem->n * sizeof(double));
            return true;
        }
    return false;
}
