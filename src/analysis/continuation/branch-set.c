/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Starts branches at the roots of a multistart search, and switches branches at transcritical,
 * pitchfork and flip points by a short step along the critical eigenvector. */
#include "analysis/continuation/branch-set.h"

#include "analysis/equilibria/multistart.h"

#include <gsl/gsl_statistics_double.h>

#define SWITCH_STEP 0.1 /* in step units, from a bifurcation to the new branch's first point */
#define SWITCH_SHRINK 8 /* each further try divides that step by this */
#define MAX_SWITCH_TRIES 4
#define NEARLY_CRITICAL 0.02 /* a test function below this shows that the step was short enough */
#define MAX_MULTIPLIER 30    /* a cycle less stable within its face only clutters a diagram */
#define WINDOW_TAIL 1.0      /* in step units: how far a window is followed once unstable */
#define SAMPLE_SHIFT 0.0731  /* of the spacing: models tend to be degenerate at round values */
#define FOLLOWING_COST 8     /* in searches: roughly what the runs take, for the progress */
#define WIDE_RANGE 50        /* a range this many times its low end is also sampled by decades */

typedef struct {
    double at[RF_MAX_UNKNOWNS];
    bool is_sink;
} Seed;

RfBranchSet rf_branch_set_new(RfResidualSystem *problem, RfRange range, size_t max_period, bool all,
                              RfProgress *progress)
{
    return (RfBranchSet){.continuation = rf_continuation_new(problem, &range, all, progress),
                         .max_period = max_period,
                         .runs = rf_runs_new(),
                         .detected.criticals = g_array_new(false, false, sizeof(RfCriticalPoint)),
                         .detected.jumps = g_array_new(false, false, sizeof(double))};
}

void rf_branch_set_clear(RfBranchSet *set)
{
    g_clear_pointer(&set->runs, g_array_unref);
    g_clear_pointer(&set->detected.jumps, g_array_unref);
    g_clear_pointer(&set->detected.criticals, g_array_unref);
}

/* The chord from a cycle's first point to the one half way round. */
static void half_way(RfContinuation *continuation, const double *at, double *chord)
{
    RfState states[RF_MAX_BRANCH_PERIOD];
    const size_t half = continuation->period / 2;
    rf_continuation_bind(continuation, at);
    rf_residual_orbit(continuation->problem, at, half + 1, states);
    for (size_t i = 0; i < continuation->n; i++)
        chord[i] = rf_residual_difference(continuation->problem, i, states[half][i], at[i]);
}

/* Whether a doubled cycle meets its parent at a flip between @a and @b, after which it would
 * retrace itself. If so, @b becomes that flip. */
static bool merges(RfContinuation *continuation, const RfSolution *a, RfSolution *b)
{
    const RfResidualSystem *problem = continuation->problem;
    double before[RF_MAX_UNKNOWNS] = {0}, after[RF_MAX_UNKNOWNS] = {0};
    const RfUnits units = rf_continuation_units(continuation, a->at);
    half_way(continuation, a->at, before);
    half_way(continuation, b->at, after);
    for (size_t i = 0; problem->angles.periodic && i < problem->n; i++)
        after[i] = before[i] + rf_residual_difference(problem, i, after[i], before[i]);
    const double square = rf_units_dot(&units, before, before);
    const double overlap = rf_units_dot(&units, before, after);
    if (overlap > 0)
        return false;

    /* The parameter turns there like a parabola. */
    const size_t n = continuation->n;
    const double share = square / (square - overlap);
    RfSolution flip = *a;
    for (size_t i = 0; i < n; i++)
        flip.at[i] += share * (b->at[i] - a->at[i]);
    for (size_t i = 0; i <= n; i++)
        after[i] = flip.at[i] - a->at[i];
    flip.at[n] += a->tangent[n] * sqrt(rf_units_dot(&units, after, after)) / 2;
    *b = flip;
    return true;
}

static bool cycle_ends(RfContinuation *continuation, GArray *points)
{
    RfSolution *last = &g_array_index(points, RfSolution, points->len - 1);
    return (continuation->period % 2 == 0 && merges(continuation, last - 1, last)) ||
           (last->spectrum.tests[0] > MAX_MULTIPLIER &&
            rf_continuation_spectrum(continuation, last->at, continuation->face).tests[0] >
                MAX_MULTIPLIER);
}

static bool window_ends(RfContinuation *continuation, GArray *points)
{
    const size_t n = continuation->n;
    const RfSolution *last = &g_array_index(points, RfSolution, points->len - 1), *stable = last;
    while (stable > (RfSolution *)points->data && stable->spectrum.tests[0] > 0)
        stable--;
    const double tail = WINDOW_TAIL * rf_continuation_units(continuation, last->at).of[n];
    return cycle_ends(continuation, points) || fabs(last->at[n] - stable->at[n]) > tail;
}

/* A branch @is_seen if an orbit settles on it, or if it leaves one that an orbit settles on. */
static bool has_room(const RfBranchSet *set, bool is_seen)
{
    return is_seen ? set->runs->len < RF_MAX_RUNS + RF_MAX_STABLE_RUNS
                   : set->runs->len < RF_MAX_RUNS && !set->is_stable_only;
}

static bool is_wanted(RfBranchSet *set, const RfSolution *point, bool is_seen)
{
    RfContinuation *continuation = &set->continuation;
    if (!rf_range_contains(continuation->ranges[0], point->at[continuation->n]) ||
        !(continuation->all || rf_run_lowest(continuation, point, NULL) > 0) ||
        rf_runs_cover(continuation, set->runs, point->at, continuation->period))
        return false;
    set->is_cut |= !has_room(set, is_seen);
    return has_room(set, is_seen);
}

/* Follows the branch through @start both ways, or only away from the flip @birth if it has one. */
static void add_run(RfBranchSet *set, const RfSolution *start, const RfSolution *birth)
{
    RfContinuationRun run = rf_continue(&set->continuation, start, !birth);
    rf_bifurcations_detect(&set->continuation, &run, birth, &set->detected);
    g_array_append_val(set->runs, run);
    if (set->on_run && !rf_progress_cancelled(set->continuation.progress))
        set->on_run(set);
}

/* The first point of the branch of @period that leaves @critical along @direction. */
static bool first_point(RfContinuation *continuation, const RfCriticalPoint *critical,
                        const double *direction, double sign, size_t period, RfSolution *start)
{
    double step = SWITCH_STEP;
    for (size_t k = 0; k < MAX_SWITCH_TRIES; k++, step /= SWITCH_SHRINK) {
        *start = critical->point;
        for (size_t i = 0; i < continuation->size; i++) {
            start->tangent[i] = sign * direction[i];
            start->at[i] += step * start->tangent[i];
        }
        rf_continuation_enter(continuation, start->at, period);
        if (!rf_continuation_correct(continuation, start))
            continue;
        const size_t nearest = rf_spectrum_nearest(&start->spectrum);
        /* If it is 0, the new branch is a whole line at one value of the parameter. */
        if (fabs(start->spectrum.tests[nearest]) < NEARLY_CRITICAL ||
            !continuation->problem->scheme->is_map)
            return rf_continuation_sign(continuation, start, nearest) != 0;
    }
    return false;
}

static void switch_branch(RfBranchSet *set, const RfCriticalPoint *critical)
{
    RfContinuation *continuation = &set->continuation;
    const RfBifurcation *bifurcation = &critical->bifurcation;
    const bool doubles = bifurcation->kind == RF_BIFURCATION_FLIP;
    const size_t period = bifurcation->period * (doubles ? 2 : 1);
    /* Along a line of fixed points the test function is only rounding, and has no sign. */
    if (critical->on_line)
        return;
    if (doubles ? period > MIN(set->max_period, RF_MAX_FLIP_PERIOD)
                : !rf_is_branch_point(bifurcation->kind))
        return;
    const bool is_seen = rf_bifurcation_is_seen(bifurcation);
    if (set->is_cut && !has_room(set, is_seen))
        return;

    /* A plane at right angles to this direction misses the old branch, unless that is a face. */
    double direction[RF_MAX_UNKNOWNS] = {0};
    rf_bifurcation_direction(continuation, critical, direction);
    const RfUnits units = rf_continuation_units(continuation, critical->point.at);
    const double *old = critical->point.tangent;
    const double share = rf_units_dot(&units, direction, old) / rf_units_dot(&units, old, old);
    for (size_t i = 0; !doubles && i < continuation->size; i++)
        direction[i] -= share * old[i];
    if (!rf_continuation_normalise(continuation, critical->point.at, direction))
        return;

    for (int sign = 1; sign >= (doubles ? 1 : -1); sign -= 2) {
        RfSolution start, birth = critical->point;
        continuation->ends = period > 1 ? cycle_ends : NULL;
        if (!first_point(continuation, critical, direction, sign, period, &start) ||
            !is_wanted(set, &start, is_seen))
            continue;
        birth.spectrum = start.spectrum;
        add_run(set, &start, doubles ? &birth : NULL);
    }
}

void rf_branch_set_report(const RfBranchSet *set, RfRange stage, double share)
{
    if (stage.high > stage.low)
        rf_progress_report(set->continuation.progress, rf_range_at(stage, share));
}

static void follow_new_branches(RfBranchSet *set, RfRange stage)
{
    double done = 0; /* new branches bring new critical points, so the share alone could fall */
    while (set->n_switched < set->detected.criticals->len &&
           !rf_progress_cancelled(set->continuation.progress)) {
        done += (1 - done) / (double)(set->detected.criticals->len - set->n_switched + 1);
        rf_branch_set_report(set, stage, done);
        const RfCriticalPoint critical =
            g_array_index(set->detected.criticals, RfCriticalPoint, set->n_switched++);
        switch_branch(set, &critical);
    }
}

static bool start_at(RfBranchSet *set, const double *state, double value, size_t period,
                     bool is_seen, RfSolution *start)
{
    const size_t n = set->continuation.n;
    *start = (RfSolution){0};
    memcpy(start->at, state, n * sizeof(double));
    start->at[n] = value;
    start->tangent[n] = 1;
    rf_continuation_enter(&set->continuation, start->at, period);
    if (!rf_continuation_correct(&set->continuation, start))
        return false;
    start->at[n] = value;
    return is_wanted(set, start, is_seen || start->spectrum.tests[0] < 0);
}

double rf_branch_set_sample(RfRange range, size_t index, size_t count)
{
    if (index == 0 || index + 1 == count)
        return index == 0 ? range.low : range.high;
    const double share = (index + SAMPLE_SHIFT) / (count - 1), width = rf_range_width(range);
    const double least = range.low > 0 ? range.low : MIN(width, 1) / 10;
    if (index % 2 == 0 || width < WIDE_RANGE * least)
        return range.low + share * width;
    const double low = asinh(range.low / least), high = asinh(range.high / least);
    return least * sinh(low + share * (high - low));
}

/* The value of search @k of @count. The ends come last, since models are often degenerate there. */
static double search_value(const RfBranchSet *set, size_t k, size_t count)
{
    return rf_branch_set_sample(set->continuation.ranges[0], (k + 1) % count, count);
}

/* Search @k of @count, on @faces as in RfQuery. */
static void search_at(RfBranchSet *set, size_t k, size_t count, const bool *faces, GArray *seeds)
{
    RfResidualSystem *problem = set->continuation.problem;
    const double value = search_value(set, k, count);
    const bool is_end = k + 2 >= count;
    rf_residual_set(problem, problem->freed[0], value);
    /* Where births just equal deaths, say, no fixed point is isolated. */
    if (rf_level_is_special(problem)) {
        set->has_continuum |= !is_end;
        return;
    }
    g_auto(RfSearch) search =
        rf_search_run(problem, (RfQuery){.period = 1, .all = set->continuation.all, .faces = faces},
                      set->continuation.progress);
    set->detected.negative |= search.negative;
    set->met_boundary |= search.met_boundary;
    set->has_continuum |= search.has_continuum && !is_end;
    set->has_more_roots |= search.incomplete;
    set->has_skipped_faces |= search.has_skipped_faces;
    for (size_t i = 0; i < search.roots->len; i++) {
        const RfFoundRoot *found = rf_search_root(&search, i);
        if ((!found->feasible && !set->continuation.all) || found->spurious ||
            (is_end && found->stability.type == RF_POINT_NON_HYPERBOLIC))
            continue;
        Seed seed = {.is_sink = found->stability.type == RF_POINT_SINK};
        memcpy(seed.at, found->root.state, sizeof found->root.state);
        seed.at[problem->n] = value;
        g_array_append_val(seeds, seed);
    }
}

/* Sets each scale to the median, since a seed near a pole or an axis says nothing of the rest. */
static void take_scales(RfResidualSystem *problem, const GArray *seeds)
{
    g_autofree double *sizes = g_new(double, seeds->len + 1);
    for (size_t i = 0; i < problem->n; i++) {
        size_t count = 0;
        for (size_t k = 0; k < seeds->len; k++)
            if (g_array_index(seeds, Seed, k).at[i] != 0)
                sizes[count++] = fabs(g_array_index(seeds, Seed, k).at[i]);
        if (count > 0)
            problem->scale[i] = gsl_stats_select(sizes, 1, count, count / 2);
    }
}

static void follow_seed(RfBranchSet *set, const Seed *seed)
{
    RfSolution start;
    set->continuation.ends = NULL;
    if (!rf_progress_cancelled(set->continuation.progress) &&
        start_at(set, seed->at, seed->at[set->continuation.n], 1, false, &start))
        add_run(set, &start, NULL);
}

/* Follows the sinks among the @seeds from index @first on, and leaves the scales as they were. */
static void preview_sinks(RfBranchSet *preview, const GArray *seeds, size_t first)
{
    RfResidualSystem *problem = preview->continuation.problem;
    RfState scale;
    memcpy(scale, problem->scale, sizeof scale);
    take_scales(problem, seeds);
    for (size_t k = first; k < seeds->len; k++)
        if (g_array_index(seeds, Seed, k).is_sink)
            follow_seed(preview, &g_array_index(seeds, Seed, k));
    follow_new_branches(preview, (RfRange){0});
    memcpy(problem->scale, scale, sizeof scale);
}

/* Marks the @faces of @size variables on which no run reaches @value. Returns whether there is
 * one. */
static bool mark_open_faces(const RfBranchSet *set, size_t size, double value, bool *faces)
{
    const RfModel *model = set->continuation.problem->system->model;
    const size_t n = set->continuation.n;
    const RfMask all = rf_mask_first(model->n_declared);
    for (RfMask species = 0; species <= all; species++)
        faces[species] = rf_mask_count(rf_model_with_lags(model, species)) == size;
    for (size_t w = 0; w < set->runs->len; w++) {
        const RfContinuationRun *run = &g_array_index(set->runs, RfContinuationRun, w);
        if (run->period > 1 || !faces[run->face & all])
            continue;
        const double *first = rf_run_point(run, 0)->at,
                     *last = rf_run_point(run, run->points->len - 1)->at;
        if (rf_state_support(first, n) == run->face && (first[n] - value) * (last[n] - value) <= 0)
            faces[run->face & all] = false;
    }
    return memchr(faces, true, all + 1) != NULL;
}

/* Where a face has one fixed point at most, a search can add nothing to a run that is on it. */
static void search_open_faces(RfBranchSet *set, size_t size, size_t count)
{
    g_autofree bool *faces =
        g_new(bool, (size_t)1 << set->continuation.problem->system->model->n_declared);
    g_autoptr(GArray) seeds = g_array_new(false, false, sizeof(Seed));
    for (size_t k = 1; k < count && !rf_progress_cancelled(set->continuation.progress); k++) {
        g_array_set_size(seeds, 0);
        if (mark_open_faces(set, size, search_value(set, k, count), faces))
            search_at(set, k, count, faces, seeds);
        for (size_t i = 0; i < seeds->len; i++)
            follow_seed(set, &g_array_index(seeds, Seed, i));
    }
}

/* The part of @stage between two shares of it. */
static RfRange part_of(RfRange stage, double from, double to)
{
    return (RfRange){rf_range_at(stage, from), rf_range_at(stage, to)};
}

void rf_branch_set_add_fixed_points(RfBranchSet *set, size_t count, RfRange stage)
{
    RfContinuation *continuation = &set->continuation;
    RfResidualSystem *problem = continuation->problem;
    const bool searches_once = problem->is_lotka_volterra && problem->has_many_species;
    const size_t n_searches = searches_once ? 1 : count;
    const double searched = (double)n_searches / (double)(n_searches + FOLLOWING_COST),
                 followed = set->max_period > 1 ? (1 + searched) / 2 : 1;
    g_autoptr(GArray) seeds = g_array_new(false, false, sizeof(Seed));
    for (size_t k = 0; k < n_searches && !rf_progress_cancelled(continuation->progress); k++) {
        const size_t first = seeds->len;
        search_at(set, k, count, NULL, seeds);
        rf_branch_set_report(set, stage, searched * (double)(k + 1) / (double)n_searches);
        if (set->preview)
            preview_sinks(set->preview, seeds, first);
    }
    take_scales(problem, seeds);

    /* Smaller faces first: a bifurcation on an axis is exact only on the branch within it. */
    size_t done = 0;
    for (size_t size = 0; size <= continuation->n; size++) {
        for (size_t k = 0; k < seeds->len; k++) {
            const Seed *seed = &g_array_index(seeds, Seed, k);
            if (rf_mask_count(rf_state_support(seed->at, continuation->n)) != size)
                continue;
            follow_seed(set, seed);
            rf_branch_set_report(set, part_of(stage, searched, followed),
                                 (double)++done / seeds->len);
        }
        if (searches_once)
            search_open_faces(set, size, count);
    }
    follow_new_branches(set, part_of(stage, followed, 1));
    set->is_cut |= set->has_more_roots && set->runs->len >= RF_MAX_RUNS;
}

void rf_branch_set_add_cycle(RfBranchSet *set, const double *state, double value, size_t period,
                             bool is_window)
{
    RfSolution start;
    if (!start_at(set, state, value, period, is_window, &start))
        return;
    set->continuation.ends = period == 1 ? NULL : is_window ? window_ends : cycle_ends;
    add_run(set, &start, NULL);
    follow_new_branches(set, (RfRange){0});
}

static double parameter_test(RfContinuation *continuation, const RfSolution *point,
                             const void *value)
{
    return point->at[continuation->n] - *(const double *)value;
}

void rf_branch_set_inherit(RfBranchSet *set, RfBranchSet *wider)
{
    RfContinuation *continuation = &wider->continuation;
    const size_t n = continuation->n;
    const RfRange range = set->continuation.ranges[0];
    for (size_t w = 0; w < wider->runs->len && !rf_progress_cancelled(continuation->progress);
         w++) {
        const RfContinuationRun *run = &g_array_index(wider->runs, RfContinuationRun, w);
        rf_run_resume(continuation, run);
        for (size_t k = 1; k < run->points->len; k++) {
            const RfSolution *a = rf_run_point(run, k - 1), *b = a + 1;
            const double low = MAX(MIN(a->at[n], b->at[n]), range.low);
            const double high = MIN(MAX(a->at[n], b->at[n]), range.high), value = (low + high) / 2;
            if (low >= high)
                continue;
            const double share = rf_continuation_locate(continuation, a, b, parameter_test, &value);
            RfSolution point;
            if (rf_continuation_between(continuation, a, b, share, &point))
                rf_branch_set_add_cycle(set, point.at, point.at[n], run->period, false);
        }
    }
}
