/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The tracker follows every root of its last search. That includes the negative ones, which become
 * coexistence points at transcritical bifurcations. Only a new search finds roots born at a
 * fold. */
#include "analysis/equilibria/coexistence.h"

#include "analysis/equilibria/damped-newton.h"
#include "analysis/equilibria/multistart.h"
#include "analysis/equilibria/seeds.h"
#include "analysis/period-map.h"

#include <glib/gi18n.h>

#define MAX_TRACKED 64     /* roots; any further ones are dropped */
#define MAX_STEPS 16       /* of Newton's method, from a root at the previous values */
#define MAX_PROBE_STEPS 32 /* likewise in a probe: one seed, tried for a new interior root */
#define CALLS_BETWEEN_SEARCHES 512
#define CALLS_BETWEEN_PROBES 4
#define LONG_JUMP 0.2           /* a relative change of a parameter that calls for a new search */
#define TRACKING_TOLERANCE 1e-8 /* relative: near enough for rf_root_refine_reproducibly() */
#define PROBE_TOLERANCE 1e-4    /* relative: enough to tell a new root from a tracked one */

typedef struct {
    RfState state; /* at the last values where it was found */
    RfMask face, per_capita;
    bool lost;
} Tracked;

struct RfTracker {
    RfResidualSystem *problem;
    RfProgress *progress; /* or NULL */
    bool has_target;
    RfState reference; /* the target, or the start */
    size_t n_tracked;
    Tracked tracked[MAX_TRACKED]; /* the largest faces first */
    size_t calls_to_search;
    size_t backoff;  /* the calls to wait after the next degenerate search */
    size_t n_totals; /* conserved at the last search */
    RfPointType last_type;
    RfMask per_capita; /* in the interior */
    RfSeeds seeds;     /* for probes */
    bool has_folds;    /* it has met two interior roots at once */
};

/* The best fixed point so far: of the highest rank, and then the nearest. */
typedef struct {
    bool found;
    size_t rank;
    double distance;
    RfRoot root;
} Choice;

static void consider(const RfTracker *tracker, const RfRoot *root, Choice *choice)
{
    double distance = 0;
    size_t rank = 0;
    const RfResidualSystem *problem = tracker->problem;
    for (size_t i = 0; i < problem->n; i++) {
        const bool present = root->state[i] > 0 || !rf_mask_has(problem->populations, i);
        if (!present && root->state[i] < 0 && !tracker->has_target)
            return;
        rank += present && !tracker->has_target;
        const double offset =
            rf_residual_difference(problem, i, root->state[i], tracker->reference[i]);
        distance += offset * offset;
    }
    if (!choice->found || rank > choice->rank ||
        (rank == choice->rank && distance < choice->distance))
        *choice = (Choice){true, rank, distance, *root};
}

/* The number of variables present on @face. One that is not a population is always present. */
static size_t rank_of(const RfResidualSystem *problem, RfMask face)
{
    return problem->n - rf_mask_count(problem->populations & ~face);
}

static int compare_faces(const void *a, const void *b, void *problem)
{
    return (int)rank_of(problem, ((const Tracked *)b)->face) -
           (int)rank_of(problem, ((const Tracked *)a)->face);
}

static void track(RfTracker *tracker, const double *state)
{
    if (tracker->n_tracked == MAX_TRACKED)
        return;
    const RfMask face = rf_state_support(state, tracker->problem->n);
    Tracked *tracked = &tracker->tracked[tracker->n_tracked++];
    *tracked =
        (Tracked){.face = face, .per_capita = rf_residual_per_capita(tracker->problem, face)};
    memcpy(tracked->state, state, sizeof tracked->state);
}

static void search_again(RfTracker *tracker, Choice *choice)
{
    RfResidualSystem *problem = tracker->problem;
    bool negative_target = false;
    for (size_t i = 0; i < problem->n; i++)
        negative_target |= tracker->has_target && tracker->reference[i] < 0;
    g_auto(RfSearch) search =
        rf_search_run(problem, (RfQuery){.period = 1, .all = negative_target}, tracker->progress);

    tracker->n_totals = problem->level.totals.count;
    tracker->n_tracked = 0;
    choice->found = false;
    for (size_t i = search.roots->len; i-- > 0;) {
        const RfFoundRoot *found = rf_search_root(&search, i);
        if (!found->spurious) {
            consider(tracker, &found->root, choice);
            track(tracker, found->root.state);
        }
    }
    g_qsort_with_data(tracker->tracked, (int)tracker->n_tracked, sizeof(Tracked), compare_faces,
                      problem);
    tracker->has_folds |=
        tracker->n_tracked > 1 && rank_of(problem, tracker->tracked[1].face) == problem->n;

    /* A degenerate case tells little about its neighbours, unless the model is always so. */
    const bool degenerate = search.has_continuum || !choice->found;
    tracker->calls_to_search = degenerate ? tracker->backoff : CALLS_BETWEEN_SEARCHES;
    tracker->backoff = degenerate ? MIN(2 * tracker->backoff, CALLS_BETWEEN_SEARCHES) : 1;
}

static bool follow_root(RfResidualSystem *problem, const Tracked *from, RfRoot *root)
{
    const RfDampedNewton newton = {
        1, from->face, from->per_capita, false, TRACKING_TOLERANCE, MAX_STEPS, false};
    RfState state;
    memcpy(state, from->state, sizeof state);
    if (!rf_damped_newton(problem, &newton, state) ||
        !rf_root_refine_reproducibly(problem, state, 1, root))
        return false;
    /* A root that has left its face was not nearly exact. */
    return (rf_state_support(root->state, problem->n) & ~from->face) == 0 ||
           rf_root_refine_reproducibly(problem, root->state, 1, root);
}

/* False if a feasible root has vanished, so that others may have appeared.
 * Smaller faces are left alone while a larger one holds the answer. */
static bool follow_roots(RfTracker *tracker, Choice *choice)
{
    RfResidualSystem *problem = tracker->problem;
    for (size_t i = 0; i < tracker->n_tracked; i++) {
        Tracked *tracked = &tracker->tracked[i];
        if (choice->found && rank_of(problem, tracked->face) < choice->rank)
            break;
        RfRoot root;
        const bool was_lost = tracked->lost;
        tracked->lost = !follow_root(problem, tracked, &root);
        if (tracked->lost) {
            if (!was_lost && rf_residual_lowest(problem, tracked->state, 1) > 0)
                return false;
            continue;
        }
        if (((rf_state_support(root.state, problem->n) ^ tracked->face) & problem->populations) ==
            0)
            memcpy(tracked->state, root.state, sizeof root.state);
        consider(tracker, &root, choice);
    }
    return true;
}

static bool is_tracked(const RfTracker *tracker, const double *state)
{
    const RfResidualSystem *problem = tracker->problem;
    for (size_t k = 0; k < tracker->n_tracked; k++) {
        const double *known = tracker->tracked[k].state;
        bool same = !tracker->tracked[k].lost;
        for (size_t i = 0; i < problem->n; i++) {
            const double size = rf_mask_has(problem->populations, i)
                                    ? fabs(state[i])
                                    : rf_residual_size(problem, i, state[i]);
            same &= rf_residual_distance(problem, i, state[i], known[i]) <= PROBE_TOLERANCE * size;
        }
        if (same)
            return true;
    }
    return false;
}

/* Whether Newton's method leads from @state, which it changes, to a new interior point. */
static bool probe(RfTracker *tracker, double *state, RfRoot *root)
{
    RfResidualSystem *problem = tracker->problem;
    const RfDampedNewton newton = {
        1, problem->whole, tracker->per_capita, true, PROBE_TOLERANCE, MAX_PROBE_STEPS, false};
    return rf_damped_newton(problem, &newton, state) && !is_tracked(tracker, state) &&
           rf_root_refine(problem, state, 1, 0, root) &&
           rank_of(problem, rf_state_support(root->state, problem->n)) == problem->n &&
           !is_tracked(tracker, root->state) &&
           rf_root_stability(problem, root, problem->whole).type != RF_POINT_NON_HYPERBOLIC;
}

static bool probe_reference(RfTracker *tracker, RfRoot *root)
{
    RfState seed;
    for (size_t i = 0; i < tracker->problem->n; i++)
        seed[i] = tracker->reference[i] != 0 ? tracker->reference[i] : tracker->problem->scale[i];
    return probe(tracker, seed, root);
}

static bool needs_search(RfTracker *tracker, Choice *choice)
{
    if (!follow_roots(tracker, choice))
        return true;
    /* A model that has shown just one interior point is unlikely to have more. */
    const RfResidualSystem *problem = tracker->problem;
    const bool seems_unique = choice->found && choice->rank == problem->n && !tracker->has_folds;
    if (seems_unique && tracker->calls_to_search % CALLS_BETWEEN_PROBES != 0)
        return false;
    RfRoot root;
    if (probe_reference(tracker, &root))
        return true;

    /* With no interior root to follow, not even a negative one, each call tries a new seed. */
    const Tracked *first = &tracker->tracked[0];
    if (tracker->n_tracked > 0 && first->face == problem->whole && !first->lost)
        return false;
    RfState seed;
    rf_seeds_next(&tracker->seeds, seed);
    return probe(tracker, seed, &root);
}

/* Whether @values are far from the last ones, as at the start of a new row of pixels. */
static bool jumps(const RfResidualSystem *problem, const double *values)
{
    const RfModel *model = problem->system->model;
    size_t changes = 0;
    for (size_t i = 0; i < model->n_parameters; i++) {
        if (values[i] == problem->values[i])
            continue;
        const double size = MAX(fabs(values[i]), rf_range_width(model->parameters[i].range));
        changes += fabs(values[i] - problem->values[i]) > LONG_JUMP * size ? 2 : 1;
    }
    return changes > 1;
}

RfTracker *rf_tracker_new(const RfSetup *setup, const double *target, GError **error)
{
    RfSetup map;
    RfResidualSystem *problem = rf_setup_over_period(setup, NULL, 0, &map, error)
                                    ? rf_residual_system_new(&map, NULL, 0, error)
                                    : NULL;
    if (!problem)
        return NULL;
    RfTracker *tracker = g_new0(RfTracker, 1);
    tracker->problem = problem;
    tracker->backoff = 1;
    tracker->has_target = target != NULL;
    memcpy(tracker->reference, target ? target : setup->start, problem->n * sizeof(double));
    tracker->per_capita = rf_residual_per_capita(problem, problem->whole);
    tracker->seeds = (RfSeeds){.problem = problem, .period = 1};
    rf_seeds_enter(&tracker->seeds, problem->whole);
    return tracker;
}

void rf_tracker_watch(RfTracker *tracker, RfProgress *progress)
{
    tracker->progress = progress;
}

void rf_tracker_free(RfTracker *tracker)
{
    if (!tracker)
        return;
    rf_residual_system_free(tracker->problem);
    g_free(tracker);
}

static bool write_result(RfResidualSystem *problem, const Choice *choice, RfEquilibrium *result)
{
    if (!choice->found)
        return false;
    memcpy(result->state, choice->root.state, sizeof result->state);
    result->interior = true;
    for (size_t i = 0; i < problem->n; i++)
        result->interior &= result->state[i] > 0 || !rf_mask_has(problem->populations, i);
    result->stability = rf_root_stability(problem, &choice->root, problem->whole);
    return true;
}

bool rf_tracker_locate(RfTracker *tracker, const double *values, RfEquilibrium *result)
{
    RfResidualSystem *problem = tracker->problem;
    if (jumps(problem, values)) {
        tracker->calls_to_search = 0;
        tracker->backoff = 1;
    }
    rf_residual_bind(problem, values);
    Choice choice;
    choice.found = false;
    bool stale = tracker->calls_to_search == 0 || needs_search(tracker, &choice) ||
                 problem->level.totals.count != tracker->n_totals;
    /* A point on the boundary changes its type as another branches off it. */
    if (!stale && write_result(problem, &choice, result))
        stale = !result->interior && result->stability.type != tracker->last_type;
    if (stale) {
        search_again(tracker, &choice);
        write_result(problem, &choice, result);
    }
    tracker->calls_to_search--;
    if (choice.found)
        tracker->last_type = result->stability.type;
    return choice.found;
}

const RfTotals *rf_tracker_totals(const RfTracker *tracker)
{
    return &tracker->problem->level.totals;
}

bool rf_coexistence_find(const RfSetup *setup, const double *target, RfEquilibrium *result,
                         GError **error)
{
    g_autoptr(RfTracker) tracker = rf_tracker_new(setup, target, error);
    if (!tracker)
        return false;
    if (rf_tracker_locate(tracker, setup->values, result))
        return true;
    return rf_fail(error, RF_ERROR_MEANINGLESS,
                   _("the model has no isolated, feasible fixed point at these values"));
}

bool rf_coexistence_try_start(const RfSetup *setup, RfEquilibrium *result)
{
    g_autoptr(RfTracker) tracker = rf_tracker_new(setup, NULL, NULL);
    RfRoot root;
    if (!tracker || !probe_reference(tracker, &root) ||
        rf_root_is_spurious(tracker->problem, &root) ||
        !(rf_residual_lowest(tracker->problem, root.state, 1) > 0))
        return false;
    *result = (RfEquilibrium){
        .interior = true,
        .stability = rf_root_stability(tracker->problem, &root, tracker->problem->whole)};
    memcpy(result->state, root.state, sizeof result->state);
    return true;
}
