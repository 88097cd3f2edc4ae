/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "analysis/equilibria/refiner.h"

#include "analysis/equilibria/newton.h"

struct RfRefiner {
    RfResidualSystem *problem;
    RfRoot root;
    RfCycle cycle;
    RfState states[RF_MAX_REFINED_PERIOD];
};

RfRefiner *rf_refiner_new(const RfSetup *setup, GError **error)
{
    RfResidualSystem *problem = rf_residual_system_new(setup, NULL, 0, error);
    if (!problem)
        return NULL;
    RfRefiner *refiner = g_new0(RfRefiner, 1);
    refiner->problem = problem;
    return refiner;
}

void rf_refiner_free(RfRefiner *refiner)
{
    if (!refiner)
        return;
    rf_residual_system_free(refiner->problem);
    g_free(refiner);
}

void rf_refiner_bind(RfRefiner *refiner, const double *values)
{
    rf_residual_bind(refiner->problem, values);
}

const RfCycle *rf_refiner_confirm(RfRefiner *refiner, const double *guess, size_t period)
{
    RfResidualSystem *problem = refiner->problem;
    RfRoot *root = &refiner->root;
    g_return_val_if_fail(period >= 1 && period <= RF_MAX_REFINED_PERIOD, NULL);
    g_return_val_if_fail(period == 1 || (problem->scheme->is_map && !problem->has_delays), NULL);
    memcpy(problem->level.anchor, guess, problem->n * sizeof(double));
    if (!rf_root_refine_least(problem, guess, period, root, refiner->states))
        return NULL;

    refiner->cycle = (RfCycle){
        .period = root->period,
        .states = refiner->states,
        .feasible = rf_residual_lowest(problem, root->state, root->period) > 0,
        .spurious = rf_root_is_spurious(problem, root),
        .stability = rf_root_stability(problem, root, problem->whole),
    };
    return &refiner->cycle;
}

RfStability rf_refiner_stability_within(RfRefiner *refiner, RfMask present)
{
    return rf_root_stability(refiner->problem, &refiner->root, present);
}
