/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "analysis/attractors/step-refinement.h"

#include "analysis/attractors/step-error.h"
#include "analysis/orbits/orbit.h"

#define MOST_REFINEMENTS 5 /* limits the cost: each is a whole run */
/* No step resolves a solution that blows up or reaches the boundary of its domain. It is accepted
 * once it has ended in the same way at this many smaller steps. */
#define ENDINGS_NEEDED 3
/* Two runs end at the same time within this share of it, plus this many of the larger steps. */
#define SAME_END 0.05
#define SAME_END_STEPS 10
/* The most steps to spend on reaching twice the time at which the last run ended. */
#define MOST_STEPS_TO_END 4e6
#define MOST_MEMORY_STEPS_TO_END 5e5
/* A step that is this many times smaller, and decides nothing, may seem to resolve the orbit only
 * because its run ends before the difficult part, such as a jump in a rate. */
#define MOST_UNPROVEN_SHRINKING 100
/* From this step error on, a plot differs visibly from the solution even if its kind is right. */
#define DISTORTING_ERROR 50
/* Two runs that differ by less than this share, well past the first steps, are the same orbit. */
#define TRACKED 0.01
#define LEAST_TRACKED_STEPS 50

/* Prepares the run after @last. False if that would take too long. */
static bool refine(RfSetup *setup, RfSingleOrbitPlan *plan, const RfAttractor *last)
{
    const bool has_ended = rf_attractor_kind_ends(last->kind);
    const double step = rf_step_refine(rf_kernel_system(setup->kernel), setup->values,
                                       has_ended ? INFINITY : last->local_error, RF_STEP_MARGIN);
    double steps = has_ended ? 2 * last->end_time / step : 0;
    /* Equations that change with time, or that have delays, are to be followed for as long again.
     */
    if (!has_ended && (!rf_kernel_system(setup->kernel)->autonomous || setup->model->n_delays > 0))
        steps = (double)plan->duration.transient * setup->values[setup->model->step] / step +
                (double)plan->duration.steps * (setup->values[setup->model->step] / step - 1);
    if (steps > (setup->scheme->has_memory ? MOST_MEMORY_STEPS_TO_END : MOST_STEPS_TO_END))
        return false;
    setup->values[setup->model->step] = step;
    plan->duration.transient = MAX(plan->duration.transient, (size_t)steps);
    return true;
}

/* Sets the finer result of @coarse: the first that is resolved, or else the last one tried. */
static bool try_smaller_steps(const RfSetup *resolved, RfSingleOrbitPlan plan, RfAttractor *coarse,
                              RfProgress *progress, GError **error)
{
    RfSetup setup = *resolved;
    const RfAttractor *last = coarse;
    for (size_t round = 0, endings = 0;
         round < MOST_REFINEMENTS && endings < ENDINGS_NEEDED &&
         rf_step_needs_check(&setup, last->kind, last->local_error) && refine(&setup, &plan, last);
         round++) {
        RfAttractor *finer = rf_single_orbit_classify(&setup, plan, progress, error);
        if (!finer)
            return false;
        /* An instability of the method ends sooner with every smaller step. */
        endings =
            finer->kind == last->kind && finer->end_time > last->end_time / 2 ? endings + 1 : 0;
        const double last_step =
            last == coarse ? resolved->values[setup.model->step] : coarse->finer_step;
        finer->end_moves = fabs(finer->end_time - last->end_time) >
                           SAME_END * finer->end_time + SAME_END_STEPS * last_step;
        rf_attractor_free(coarse->finer);
        last = coarse->finer = finer;
        coarse->finer_step = setup.values[setup.model->step];
    }
    return true;
}

static RfLimitSet limit_set(const RfAttractor *attractor)
{
    return (RfLimitSet){attractor->kind, attractor->is_artefact, attractor->points,
                        attractor->extinct};
}

/* The finer result in place of @coarse, which it frees, with exponents for the given @step. */
static RfAttractor *adopt_finer(RfAttractor *coarse, double step)
{
    RfAttractor *finer = g_steal_pointer(&coarse->finer);
    const double ratio = step / coarse->finer_step;
    for (size_t i = 0; i < finer->n_exponents; i++)
        finer->exponents[i] *= ratio;
    finer->exponent *= ratio;
    finer->finer_step = coarse->finer_step;
    finer->negative_at = coarse->negative_at;
    if (coarse->local_error > DISTORTING_ERROR || coarse->is_artefact)
        finer->suggested_step = coarse->finer_step;
    /* The points of a forced response belong to their own step. */
    if (finer->kind == RF_ATTRACTOR_CYCLE) {
        finer->kind = RF_ATTRACTOR_INVARIANT_CURVE;
        finer->period = 0;
        g_clear_pointer(&finer->points, g_free);
    }
    rf_attractor_free(coarse);
    return finer;
}

RfAttractor *rf_step_refinement_reject(RfAttractor *coarse, double suggested_step)
{
    RfAttractor *attractor = rf_attractor_new(coarse->n_variables);
    attractor->reason = RF_UNDECIDED_STEP;
    attractor->local_error = coarse->local_error;
    attractor->negative_at = coarse->negative_at;
    attractor->suggested_step = suggested_step;
    attractor->finer = g_steal_pointer(&coarse->finer);
    attractor->finer_step = coarse->finer_step;
    attractor->iterated = coarse;
    return attractor;
}

/* At a low order, a step that resolves the start is so small that no run gets near the limit. The
 * fixed point is accepted if both steps give the same state at the time when the finer run
 * stops. */
static bool is_tracked(const RfSetup *resolved, const RfAttractor *coarse, RfProgress *progress)
{
    const RfAttractor *finer = coarse->finer;
    const size_t steps =
        (size_t)((double)finer->age * coarse->finer_step / resolved->values[resolved->model->step]);
    if (!resolved->scheme->has_memory || coarse->kind != RF_ATTRACTOR_FIXED_POINT ||
        finer->kind != RF_ATTRACTOR_UNDECIDED || steps < LEAST_TRACKED_STEPS)
        return false;
    g_autoptr(RfOrbit) orbit = rf_orbit_compute(resolved, steps, 0, progress, NULL);
    bool tracked = orbit && orbit->rows.count == 1;
    for (size_t i = 0; tracked && i < coarse->n_variables; i++)
        tracked = fabs(orbit->rows.values[i] - finer->end[i]) <= TRACKED * fabs(finer->end[i]);
    return tracked;
}

/* Chooses between @coarse and its finer result, or rejects both. Takes ownership of @coarse. */
static RfAttractor *choose_result(const RfSetup *resolved, RfAttractor *coarse,
                                  RfProgress *progress)
{
    const RfAttractor *finer = coarse->finer;
    const RfAttractor *last = finer ? finer : coarse;
    if (coarse->kind == RF_ATTRACTOR_ESCAPE && last->kind == coarse->kind && last->is_artefact)
        return rf_step_refinement_reject(coarse, NAN);
    const bool ends_alike =
        rf_attractor_kind_ends(coarse->kind) && (!finer || finer->kind == coarse->kind);
    if (ends_alike && finer)
        coarse->end_time = finer->end_time;
    if (ends_alike)
        return coarse;

    const bool is_resolved =
        finer && (rf_attractor_kind_ends(finer->kind) || rf_step_resolves(finer->local_error));
    const double step = resolved->values[resolved->model->step];
    const bool works = is_resolved && (finer->kind != RF_ATTRACTOR_UNDECIDED ||
                                       step < MOST_UNPROVEN_SHRINKING * coarse->finer_step);
    const double suggested_step = works ? coarse->finer_step : NAN;
    if (coarse->kind == RF_ATTRACTOR_ESCAPE) {
        coarse->suggested_step = suggested_step;
        return coarse;
    }
    if (!is_resolved ||
        !(rf_step_confirms(coarse->n_variables, limit_set(coarse), limit_set(finer)) ||
          is_tracked(resolved, coarse, progress)))
        return rf_step_refinement_reject(coarse, suggested_step);
    if (coarse->period == 0)
        return adopt_finer(coarse, step);
    g_clear_pointer(&coarse->finer, rf_attractor_free);
    return coarse;
}

RfAttractor *rf_step_refinement_classify(const RfSetup *resolved, RfSingleOrbitPlan plan,
                                         RfProgress *progress, GError **error)
{
    g_autoptr(RfAttractor) attractor = rf_single_orbit_classify(resolved, plan, progress, error);
    if (!attractor || !rf_step_needs_check(resolved, attractor->kind, attractor->local_error))
        return g_steal_pointer(&attractor);
    if (!try_smaller_steps(resolved, plan, attractor, progress, error))
        return NULL;
    return choose_result(resolved, g_steal_pointer(&attractor), progress);
}
