/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Multistart: Newton's method from many seeds, on each invariant face of the orthant. */
#include "analysis/equilibria/multistart.h"

#include "analysis/equilibria/damped-newton.h"
#include "analysis/equilibria/flow-stability.h"
#include "analysis/equilibria/multiple-shooting.h"
#include "analysis/equilibria/residual/domain.h"
#include "analysis/equilibria/seeds.h"
#include "analysis/numerics/subsets.h"
#include "base/remarks.h"

#include <glib/gi18n.h>

#define SEEDS_PER_VARIABLE 28
#define SEEDS_ON_MINOR_FACE 12 /* on each face but the largest, with many species */
#define SEEDS_FOR_CYCLES 1500
#define SEEDS_FOR_MINOR_CYCLES 93 /* on each face but the largest, with many species */
#define MINOR_FACE_WORK 200000    /* the most of those seeds on all faces, times the period */
#define FURTHER_WORK 4000000 /* linearised steps, for the seeds that their discoveries lead to */
#define COSTLY_SEEDS 6       /* a variable, for a map that is costly… */
#define COSTLY_SEEDS_FOR_CYCLES 48
#define COSTLY_NEIGHBOUR_SEEDS 2
#define MAX_SEEDS 40000
#define ALL_LINEAR_FACES_UP_TO 10 /* species, where a face takes only one seed */
#define EXTENSION 4        /* the search lasts this many times as long as its last discovery took */
#define NEIGHBOUR_SEEDS 10 /* around each root */
#define MAX_PARTNERS 6     /* earlier roots; each one's midpoint with a new root is a seed */
#define BETWEEN_SHARE 0.21 /* seeds lie 1, 2 or 3 times this far to a cycle's nearest point */
#define SEEDS_BEFORE_SCAN 8 /* so that roots near the start come first in a full list */
#define SCAN_POINTS 100     /* along an axis, over 40 decades */
#define SCAN_RATIO 2.51
#define SEED_TOLERANCE 1e-6   /* the relative step at which damped Newton hands over */
#define MAX_SEED_STEPS 36     /* of damped Newton from one seed */
#define REMOTE 1e6            /* times the start's size: a residual that decays is rounding there */
#define OTHER_STEP 0.43       /* of the step of rk4: an unrelated step, to test a root again */
#define SPURIOUS_RESIDUAL 1e4 /* times the rounding error: the root is not fixed at that step */
#define SPURIOUS_EXTENT 2     /* spurious roots are listed up to this multiple of the true ones */

typedef struct {
    RfResidualSystem *problem;
    RfQuery query;
    RfProgress *progress;
    bool until_negative; /* only asks whether a root has a negative population */
    RfSeeds seeds;
    RfDampedNewton newton;
    size_t n_wanted, last_discovery;
    size_t minor_seeds;  /* for cycles, on each face but the largest */
    uint64_t spare_work; /* what is left of FURTHER_WORK, where that applies */
    RfSearch result;
} Multistart;

static bool is_known(const Multistart *search, RfState *states, size_t count)
{
    for (size_t i = 0; i < search->result.roots->len; i++)
        for (size_t k = 0; k < count; k++)
            if (rf_root_matches(search->problem, &rf_search_root(&search->result, i)->root,
                                states[k]))
                return true;
    return false;
}

/* Whether @root is fixed only at this step of rk4. An equilibrium is fixed at every step. */
static bool depends_on_step(RfResidualSystem *problem, const RfRoot *root)
{
    if (!problem->scheme->approximates_flow || root->period > 1)
        return false;
    const size_t parameter = problem->system->model->step;
    const double step = problem->values[parameter];
    rf_residual_set(problem, parameter, OTHER_STEP * step);
    RfResidual residual;
    bool spurious = !rf_residual_evaluate(problem, root->state, 1, &residual);
    const RfRounding rounding = rf_residual_rounding(problem, root->state, 1);
    rf_residual_set(problem, parameter, step);
    for (size_t i = 0; i < problem->n; i++)
        spurious |= fabs(residual.value[i]) >
                    SPURIOUS_RESIDUAL * (rounding.noise[i] + root->rounding.noise[i]);
    return spurious;
}

static bool is_remote(const RfResidualSystem *problem, const double *state)
{
    for (size_t i = 0; i < problem->n; i++)
        if (fabs(state[i]) > REMOTE * MAX(problem->scale[i], 1))
            return true;
    return false;
}

static bool is_isolated(Multistart *search, const RfFoundRoot *found)
{
    const RfPointType type = found->stability.type;
    if (type != RF_POINT_NON_HYPERBOLIC && type != RF_POINT_UNDECIDED)
        return true;
    const double *state = found->root.state;
    if (!rf_root_in_continuum(search->problem, &found->root))
        return true;
    /* A line that only rk4 keeps fixed says nothing about the model. */
    if (found->spurious || rf_root_is_spurious(search->problem, &found->root))
        return false;
    RfSearch *result = &search->result;
    const size_t n = search->problem->n;
    const bool tells_more = !result->has_continuum ||
                            rf_state_support(state, n) > rf_state_support(result->continuum, n);
    if (tells_more && (found->feasible || search->query.all) &&
        !is_remote(search->problem, state)) {
        result->has_continuum = true;
        memcpy(result->continuum, state, sizeof result->continuum);
    }
    return false;
}

static bool is_wanted(const Multistart *search, const RfFoundRoot *found)
{
    return !found->spurious && (found->feasible || search->query.all);
}

/* In a full list, an attractor matters more than one of the countless saddles. */
static void displace_unstable(Multistart *search, const RfFoundRoot *sink)
{
    for (size_t k = search->result.roots->len; k-- > 0;) {
        RfFoundRoot *other = &g_array_index(search->result.roots, RfFoundRoot, k);
        if (is_wanted(search, other) && other->stability.type != RF_POINT_SINK) {
            *other = *sink;
            return;
        }
    }
}

static void record(Multistart *search, RfFoundRoot *found)
{
    RfResidualSystem *problem = search->problem;
    const RfRoot *root = &found->root;
    found->feasible = rf_residual_lowest(problem, root->state, root->period) > 0;
    found->stability = rf_root_stability(problem, root, problem->whole);
    found->spurious = depends_on_step(problem, root);
    if (!is_isolated(search, found))
        return;
    if (!found->feasible && !found->spurious)
        search->result.negative |= rf_residual_negative(problem, root->state, root->period);
    if (!is_wanted(search, found)) {
        if (search->result.roots->len - search->n_wanted < RF_MAX_FIXED_POINTS)
            g_array_append_vals(search->result.roots, found, 1);
    } else if (search->n_wanted < RF_MAX_FIXED_POINTS) {
        search->n_wanted++;
        search->last_discovery = search->seeds.count;
        rf_seeds_note(&search->seeds, root->state);
        g_array_append_vals(search->result.roots, found, 1);
    } else {
        search->result.incomplete = true;
        if (found->stability.type == RF_POINT_SINK)
            displace_unstable(search, found);
    }
}

static void examine(Multistart *search, const double *guess)
{
    RfResidualSystem *problem = search->problem;
    const size_t period = search->newton.period;
    RfState states[RF_MAX_SEARCH_PERIOD];
    rf_residual_orbit(problem, guess, period, states);
    RfFoundRoot found;
    if (is_known(search, states, period) ||
        !rf_root_refine_least(problem, guess, period, &found.root, states))
        return;
    if (found.root.period < period) {
        if (search->query.all || rf_residual_lowest(problem, states[0], found.root.period) > 0)
            rf_seeds_note(&search->seeds, states[0]);
        return;
    }

    RfRoot lowest;
    if (rf_root_refine_reproducibly(problem, states[rf_cycle_lowest(problem->n, period, states)],
                                    period, &lowest))
        found.root = lowest;
    rf_residual_orbit(problem, found.root.state, period, states);
    if (!is_known(search, states, period))
        record(search, &found);
}

/* Looks for a root where each variable leaves the domain, on its way to @outside. */
static void examine_boundary(Multistart *search, const double *inside, const double *outside)
{
    RfResidualSystem *problem = search->problem;
    for (size_t i = 0; i < problem->n; i++) {
        RfState boundary;
        memcpy(boundary, outside, problem->n * sizeof(double));
        if (!rf_domain_find_boundary(problem, i, inside[i], boundary) ||
            is_remote(problem, boundary))
            continue;
        search->result.met_boundary = true;
        RfFoundRoot found;
        if (!rf_root_refine(problem, boundary, 1, 1U << i, &found.root))
            search->result.lost_on_boundary |=
                problem->has_flow && rf_flow_is_equilibrium(problem, boundary);
        else if (rf_domain_boundary_is_flat(problem, i, found.root.state) &&
                 !is_known(search, &found.root.state, 1))
            record(search, &found);
    }
}

static void try_seed(Multistart *search, double *seed, bool keeps_signs)
{
    if (rf_progress_cancelled(search->progress))
        return;
    search->newton.keeps_signs = keeps_signs;
    RfState first = {0};
    memcpy(first, seed, search->problem->n * sizeof(double));
    const bool shoots = search->problem->is_costly && search->newton.period == 1;
    if (shoots && rf_multiple_shooting(search->problem, search->newton.face, first))
        examine(search, first);
    if (rf_damped_newton(search->problem, &search->newton, seed))
        examine(search, seed);
    else if (search->newton.period == 1 && !search->problem->system->base &&
             !rf_domain_contains(search->problem, seed))
        examine_boundary(search, first, seed);
}

/* In a resonance tongue, a saddle cycle lies between the neighbouring points of a stable one. */
static void seed_between_points(Multistart *search, const RfRoot *root)
{
    RfResidualSystem *problem = search->problem;
    RfState states[RF_MAX_SEARCH_PERIOD];
    rf_residual_orbit(problem, root->state, root->period, states);
    for (size_t k = 0; k < root->period; k++) {
        size_t nearest = k;
        double least = INFINITY;
        for (size_t j = 0; j < root->period; j++) {
            double distance = 0;
            for (size_t i = 0; i < problem->n; i++)
                distance += rf_residual_distance(problem, i, states[j][i], states[k][i]) /
                            rf_residual_size(problem, i, states[k][i]);
            if (j != k && distance < least) {
                least = distance;
                nearest = j;
            }
        }
        RfState seed = {0};
        for (size_t i = 0; i < problem->n; i++)
            seed[i] = states[k][i] +
                      (k % 3 + 1) * BETWEEN_SHARE *
                          rf_residual_difference(problem, i, states[nearest][i], states[k][i]);
        try_seed(search, seed, false);
    }
}

/* Tries seeds near a root: its partner near a fold, and a root between two others, have small
 * basins. */
static void seed_around(Multistart *search, size_t index)
{
    const size_t n = search->problem->n;
    const RfFoundRoot found = *rf_search_root(&search->result, index);
    if (!is_wanted(search, &found) ||
        rf_state_support(found.root.state, search->problem->n) != search->newton.face)
        return;
    if (found.root.period > 2 && found.stability.type == RF_POINT_SINK)
        seed_between_points(search, &found.root);
    RfState seed = {0};
    for (size_t k = 0; k < (search->problem->is_costly ? COSTLY_NEIGHBOUR_SEEDS : NEIGHBOUR_SEEDS);
         k++) {
        rf_seeds_around(&search->seeds, found.root.state, k, seed);
        try_seed(search, seed, true);
    }
    for (size_t k = index - MIN(index, MAX_PARTNERS); k < index; k++) {
        const double *other = rf_search_root(&search->result, k)->root.state;
        for (size_t i = 0; i < n; i++)
            seed[i] = (found.root.state[i] + other[i]) / 2;
        if (rf_state_support(seed, search->problem->n) == search->newton.face)
            try_seed(search, seed, true);
    }
}

/* On an axis, a change of sign reveals a root at any scale. */
static void scan_half_axis(Multistart *search, size_t variable, double sign)
{
    double state[RF_MAX_VARIABLES] = {0}, before = NAN;
    state[variable] = sign * search->problem->scale[variable] * pow(SCAN_RATIO, -SCAN_POINTS / 2.0);
    for (size_t k = 0; k < SCAN_POINTS; k++) {
        state[variable] *= SCAN_RATIO;
        RfResidual residual;
        rf_residual_evaluate(search->problem, state, 1, &residual);
        if (before * residual.value[variable] < 0) {
            RfState seed = {0};
            seed[variable] = state[variable] / sqrt(SCAN_RATIO);
            try_seed(search, seed, true);
        }
        before = residual.value[variable];
    }
}

static size_t least_seeds(const Multistart *search, RfMask face)
{
    if (search->problem->is_costly)
        return search->newton.period > 1 && face == search->problem->whole
                   ? COSTLY_SEEDS_FOR_CYCLES
                   : COSTLY_SEEDS * (rf_mask_count(face) +
                                     rf_mask_count(face & ~search->problem->populations));
    const bool minor = search->problem->has_many_species && face != search->problem->whole;
    if (search->newton.period > 1)
        return minor ? search->minor_seeds : SEEDS_FOR_CYCLES;
    const size_t count = minor ? SEEDS_ON_MINOR_FACE : SEEDS_PER_VARIABLE * rf_mask_count(face);
    const bool any_sign = search->query.all || (face & ~search->problem->populations);
    return any_sign && !search->until_negative ? 3 * count : count;
}

static void try_next_seed(Multistart *search)
{
    RfSeeds *seeds = &search->seeds;
    if (search->newton.period == 1 && rf_mask_count(seeds->face) == 1 &&
        seeds->count == SEEDS_BEFORE_SCAN && !search->problem->is_costly) {
        const size_t variable = (size_t)g_bit_nth_lsf(seeds->face, -1);
        scan_half_axis(search, variable, 1);
        if (rf_seeds_take_any_sign(seeds, variable))
            scan_half_axis(search, variable, -1);
    }
    RfState seed;
    rf_seeds_next(seeds, seed);
    try_seed(search, seed, seeds->count % 5 % 3 != 0);
    search->result.incomplete |= seeds->count == MAX_SEEDS;
}

/* Whether a root from index @first on is provably the only one on @face. */
static bool is_exhausted(const Multistart *search, RfMask face, size_t first)
{
    if (!search->problem->is_lotka_volterra || search->newton.period > 1)
        return false;
    for (size_t k = first; k < search->result.roots->len; k++) {
        const RfFoundRoot *found = rf_search_root(&search->result, k);
        if (rf_state_support(found->root.state, search->problem->n) == face)
            return true;
    }
    return false;
}

static void search_face(Multistart *search, RfMask face)
{
    RfSeeds *seeds = &search->seeds;
    search->newton.face = face;
    search->newton.per_capita = rf_residual_per_capita(search->problem, face);
    search->last_discovery = 0;
    rf_seeds_enter(seeds, face);
    const size_t first = search->result.roots->len;
    size_t surrounded = first;
    while (!rf_progress_cancelled(search->progress) && !is_exhausted(search, face, first) &&
           !(search->until_negative && search->result.negative) &&
           (seeds->count < least_seeds(search, face) ||
            (seeds->count < EXTENSION * search->last_discovery && !search->result.incomplete))) {
        const bool surrounds = surrounded < search->result.roots->len;
        const bool is_further = surrounds || seeds->count >= least_seeds(search, face);
        if (is_further && search->spare_work == 0) {
            search->result.incomplete |= search->n_wanted > 0;
            if (!surrounds)
                break;
            surrounded++;
            continue;
        }
        const uint64_t before = search->problem->n_linearisations;
        if (surrounds)
            seed_around(search, surrounded++);
        else
            try_next_seed(search);
        if (is_further)
            search->spare_work -=
                MIN(search->spare_work, search->problem->n_linearisations - before);
    }
}

/* Smaller faces come first, since their roots tell the sizes to expect on larger ones. For cycles
 * they come last, or chaos on an axis could fill the list. */
static void search_faces(Multistart *search)
{
    const RfModel *model = search->problem->system->model;
    const RfMask all = rf_mask_first(model->n_declared);
    const bool tries_all = search->problem->is_lotka_volterra && search->newton.period == 1 &&
                           model->n_declared <= ALL_LINEAR_FACES_UP_TO;
    for (RfMask k = 1; k <= all && !rf_progress_cancelled(search->progress); k++) {
        const RfMask species = search->newton.period == 1 ? k : all + 1 - k;
        if (search->query.faces && !search->query.faces[species])
            continue;
        const RfMask face = rf_model_with_lags(model, species);
        if (!tries_all && !rf_subset_is_tried(species, model->n_declared))
            search->result.has_skipped_faces =
                search->result.has_skipped_faces || rf_face_is_invariant(search->problem, face);
        else if (species == all || rf_face_is_invariant(search->problem, face))
            search_face(search, face);
        if (search->query.reports)
            rf_progress_report(search->progress, (double)k / all);
    }
}

/* Far from the equilibria, rk4 has countless fixed points that no orbit of interest ever meets. */
static void drop_distant_spurious(Multistart *search)
{
    GArray *roots = search->result.roots;
    for (size_t k = roots->len; k-- > 0;) {
        const RfFoundRoot *found = rf_search_root(&search->result, k);
        bool distant = false;
        for (size_t i = 0; i < search->problem->n; i++)
            distant |= fabs(found->root.state[i]) >
                       SPURIOUS_EXTENT * MAX(search->seeds.reach[i], search->problem->scale[i]);
        if (found->spurious && distant)
            g_array_remove_index(roots, k);
    }
}

/* The faces double with each species, and a seed takes time in proportion to the period. */
static void share_out_seeds(Multistart *search)
{
    RfResidualSystem *problem = search->problem;
    const RfModel *model = problem->system->model;
    size_t n_faces = 0;
    for (RfMask species = 1; species < rf_mask_first(model->n_declared); species++)
        n_faces += rf_subset_is_tried(species, model->n_declared) &&
                   rf_face_is_invariant(problem, rf_model_with_lags(model, species));
    search->spare_work = FURTHER_WORK;
    const size_t share = MINOR_FACE_WORK / (MAX(n_faces, 1) * search->query.period);
    if (share < search->minor_seeds)
        search->minor_seeds = search->result.few_seeds = share;
}

static Multistart start_search(RfResidualSystem *problem, RfQuery query, RfProgress *progress)
{
    const size_t period = query.period;
    Multistart search = {
        .problem = problem,
        .query = query,
        .progress = progress,
        .seeds = {.problem = problem, .period = period, .all_signs = query.all},
        .newton = {period, .tolerance = SEED_TOLERANCE, .max_steps = MAX_SEED_STEPS,
                   .spurious = period > 1},
        .minor_seeds = SEEDS_FOR_MINOR_CYCLES,
        .spare_work = UINT64_MAX,
        .result.roots = g_array_sized_new(false, false, sizeof(RfFoundRoot), 8),
    };
    if (!problem->level.current && problem->n_freed == 0)
        rf_level_find(problem);
    if (period > 1 && problem->has_many_species && !problem->is_costly)
        share_out_seeds(&search);
    examine(&search, (RfState){0});
    return search;
}

RfSearch rf_search_run(RfResidualSystem *problem, RfQuery query, RfProgress *progress)
{
    Multistart search = start_search(problem, query, progress);
    search_faces(&search);
    if (problem->scheme->approximates_flow && query.period == 1 && query.spurious) {
        search.newton.spurious = true;
        search_faces(&search);
        drop_distant_spurious(&search);
    }
    return search.result;
}

RfMask rf_search_negative(RfResidualSystem *problem, size_t period, RfProgress *progress)
{
    Multistart search = start_search(problem, (RfQuery){.period = period, .all = true}, progress);
    search.until_negative = true;
    if (problem->populations)
        search_faces(&search);
    rf_search_clear(&search.result);
    return search.result.negative;
}

void rf_search_clear(RfSearch *search)
{
    g_clear_pointer(&search->roots, g_array_unref);
}

void rf_search_remark_on_faces(char **remark)
{
    rf_remark_add(remark,
                  _("with more than %d species, points are sought only where at most two are "
                    "present or at most two are absent"),
                  RF_ALL_SUBSETS_UP_TO);
}
