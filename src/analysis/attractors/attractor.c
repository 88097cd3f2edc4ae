/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "analysis/attractors/attractor.h"

#include "analysis/attractors/closed-orbit.h"
#include "analysis/attractors/forced-response.h"
#include "analysis/attractors/limit-cycle.h"
#include "analysis/attractors/step-error.h"
#include "analysis/attractors/step-refinement.h"
#include "analysis/attractors/survey.h"
#include "analysis/orbits/initial-condition.h"
#include "analysis/period-map.h"
#include "engine/lanes.h"

/* Two variables that differ by less than this share of their size are synchronised. */
#define SYNCHRONISED 1e-6

/* Whether a chaotic orbit has stayed on the diagonal on which it started. */
static bool is_on_diagonal(const RfSetup *resolved, const RfAttractor *attractor)
{
    const double *start = resolved->start, *end = attractor->end;
    for (size_t i = 0; attractor->kind == RF_ATTRACTOR_CHAOS && i < attractor->n_variables; i++)
        for (size_t j = 0; j < i; j++)
            if (start[i] != 0 && start[i] == start[j] &&
                fabs(end[i] - end[j]) < SYNCHRONISED * fabs(end[i]))
                return true;
    return false;
}

/* Whether the orbit fell on a set that repels, and did not merely start without a species. */
static bool has_special_start(const RfSetup *resolved, const RfAttractor *attractor)
{
    const RfMask lost =
        attractor->extinct & rf_state_support(resolved->start, attractor->n_variables);
    return attractor->unstable || is_on_diagonal(resolved, attractor) ||
           (attractor->invadable && attractor->period > 0 && lost != 0);
}

/* Classifies a perturbed start, and keeps the result unless it lies on the same unstable set. */
static bool find_typical(const RfSetup *resolved, RfSingleOrbitPlan plan, RfAttractor *attractor,
                         RfProgress *progress, GError **error)
{
    RfSetup perturbed = *resolved;
    rf_start_make_typical(perturbed.start, attractor->n_variables);
    g_autoptr(RfAttractor) typical = rf_step_refinement_classify(&perturbed, plan, progress, error);
    if (!typical)
        return false;
    if (typical->kind != attractor->kind ||
        !(typical->unstable || typical->invadable || is_on_diagonal(resolved, typical)))
        attractor->typical = g_steal_pointer(&typical);
    return true;
}

/* Chaos in which a species dies out lies in a face, so its dimension is measured within that. */
static bool confine_dimension(const RfSetup *resolved, RfSingleOrbitPlan plan,
                              RfAttractor *attractor, RfProgress *progress, GError **error)
{
    const RfMask lost =
        attractor->extinct & rf_state_support(resolved->start, attractor->n_variables);
    if (lost == 0 || attractor->kind != RF_ATTRACTOR_CHAOS || isnan(attractor->dimension))
        return true;
    RfSetup face = *resolved;
    for (size_t i = 0; i < attractor->n_variables; i++)
        face.start[i] = rf_mask_has(attractor->extinct, i) ? 0 : attractor->end[i];
    g_autoptr(RfAttractor) within = rf_single_orbit_classify(&face, plan, progress, error);
    if (within)
        attractor->dimension = within->kind == RF_ATTRACTOR_CHAOS ? within->dimension : NAN;
    return within != NULL;
}

static bool find_period(const RfSetup *resolved, RfSingleOrbitPlan plan, RfAttractor *attractor,
                        RfProgress *progress, GError **error)
{
    if (resolved->model->n_delays > 0)
        return true;
    if (!isnan(attractor->period_time))
        return rf_limit_cycle_refine(resolved, attractor, progress, error);
    return plan.duration.steps < RF_ATTRACTOR_LEAST_STEPS ||
           !rf_closed_orbit_may_be_hidden(resolved, attractor) ||
           rf_closed_orbit_find(resolved, attractor, error);
}

/* Adds what needs further runs. Takes ownership of @found, which may be NULL. */
static RfAttractor *finish(const RfSetup *resolved, RfSingleOrbitPlan plan, RfAttractor *found,
                           RfProgress *progress, GError **error)
{
    g_autoptr(RfAttractor) attractor = found;
    if (!attractor || !confine_dimension(resolved, plan, attractor, progress, error) ||
        !find_period(resolved, plan, attractor, progress, error) ||
        (has_special_start(resolved, attractor) &&
         !find_typical(resolved, plan, attractor, progress, error)))
        return NULL;
    if (attractor->is_artefact && !isnan(attractor->period_time))
        return rf_step_refinement_reject(g_steal_pointer(&attractor), NAN);
    return g_steal_pointer(&attractor);
}

/* NULL, without an error, where the orbit itself tells more: if it ends or turns negative, at which
 * time; and if the step does not resolve it, which one would. */
static RfAttractor *find_by_section(const RfSetup *resolved, RfSingleOrbitPlan plan,
                                    RfProgress *progress, GError **error)
{
    RfSetup map;
    if (!rf_setup_over_period(resolved, NULL, 0, &map, error))
        return NULL;
    plan.duration = rf_forced_response_duration(plan.duration);
    plan.may_extend = false;
    if (!rf_lanes_check_steps(map.kernel, plan.duration.transient, plan.duration.steps, error))
        return NULL;
    g_autoptr(RfAttractor) section =
        finish(&map, plan, rf_single_orbit_classify(&map, plan, progress, error), progress, error);
    if (!section || rf_attractor_kind_ends(section->kind) || section->negative_at != RF_NONE ||
        section->reason == RF_UNDECIDED_STALLED || !rf_step_resolves(section->local_error))
        return NULL;
    rf_forced_response_restate(resolved, section);
    return g_steal_pointer(&section);
}

RfAttractor *rf_attractor_find(const RfSetup *setup, RfDuration duration, RfProgress *progress,
                               GError **error)
{
    RfSetup resolved;
    if (!rf_survey_check_duration(setup, duration, error) ||
        !rf_setup_resolve(setup, &resolved, error))
        return NULL;
    const RfSingleOrbitPlan plan = {duration, .may_extend = true, .reports = true};
    g_autoptr(GError) failure = NULL;
    RfAttractor *section = rf_forced_response_applies(setup)
                               ? find_by_section(&resolved, plan, progress, &failure)
                               : NULL;
    if (failure)
        g_propagate_error(error, g_error_copy(failure));
    if (section || failure)
        return section;
    return finish(&resolved, plan, rf_step_refinement_classify(&resolved, plan, progress, error),
                  progress, error);
}

RfAttractor *rf_attractor_find_quickly(const RfSetup *setup, RfDuration duration,
                                       RfProgress *progress, GError **error)
{
    RfSetup resolved;
    if (rf_forced_response_applies(setup) || !rf_survey_check_duration(setup, duration, error) ||
        !rf_setup_resolve(setup, &resolved, error))
        return NULL;
    const RfSingleOrbitPlan plan = {duration, .reports = true};
    g_autoptr(RfAttractor) attractor = rf_single_orbit_classify(&resolved, plan, progress, error);
    if (!attractor || rf_single_orbit_needs_extension(attractor, duration) ||
        rf_step_needs_check(&resolved, attractor->kind, attractor->local_error) ||
        has_special_start(&resolved, attractor))
        return NULL;
    return finish(&resolved, plan, g_steal_pointer(&attractor), progress, error);
}
