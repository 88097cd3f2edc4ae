/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "analysis/attractors/classify/simplex.h"

#include "analysis/numerics/low-discrepancy.h"
#include "analysis/numerics/subsets.h"

#include <math.h>

/* A sum that is this near to 1 has too few digits left to tell its side of the face. */
#define ROUNDING 1e-12

static double excess(RfMask face, const double *state)
{
    double sum = 0;
    for (size_t i = 0; i < RF_MAX_VARIABLES; i++)
        sum += rf_mask_has(face, i) ? state[i] : 0;
    return sum - 1;
}

RfSimplex rf_simplex_find(const RfSystem *system, RfStepper *stepper)
{
    const size_t n = system->n_variables;
    RfSimplex simplex = {0};
    for (RfMask face = 1; face <= rf_mask_first(n) && simplex.count < RF_MAX_VARIABLES; face++) {
        if (!rf_subset_is_tried(face, n))
            continue;
        double state[RF_MAX_VARIABLES] = {0};
        for (size_t i = 0; i < n; i++)
            state[i] = rf_quasi_random(1, i);
        const double sum = excess(face, state) + 1;
        for (size_t i = 0; i < n; i++)
            state[i] /= rf_mask_has(face, i) ? sum : 1;
        rf_stepper_advance(stepper, state, 0);
        if (fabs(excess(face, state)) < ROUNDING)
            simplex.faces[simplex.count++] = face;
    }
    return simplex;
}

bool rf_simplex_left_by_rounding(const RfSimplex *simplex, RfStepper *stepper, const double *start,
                                 const double *end, size_t steps)
{
    for (const RfMask *face = simplex->faces; face < simplex->faces + simplex->count; face++) {
        if (excess(*face, start) > ROUNDING || (end && !(excess(*face, end) > ROUNDING)))
            continue;
        /* A map may also jump over the face, so take the steps again to the one that crosses. */
        double state[RF_MAX_VARIABLES], before = 0;
        memcpy(state, start, sizeof state);

        for (size_t k = 0; k < steps && excess(*face, state) <= ROUNDING; k++) {
            before = excess(*face, state);
            rf_stepper_advance(stepper, state, k);
        }
        if (excess(*face, state) > ROUNDING ? before > -ROUNDING : end != NULL)
            return true;
    }
    return false;
}
