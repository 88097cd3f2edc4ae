/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Gathers a branch set, and cuts its continuation runs into the segments that a diagram draws. */
#include "analysis/continuation/branches.h"

#include "analysis/continuation/branch-remarks.h"
#include "analysis/continuation/limit-cycles/cycle-branches.h"
#include "analysis/continuation/periodic-windows.h"
#include "analysis/period-map.h"
#include "base/remarks.h"

#define QUICK_SEARCHES 5 /* values of the parameter where fixed points are sought during a drag */
#define FULL_SEARCHES 17 /* likewise in the full pass */
#define COSTLY_PERIOD 4  /* the longest cycle of a costly map that is followed */
#define ZOOMED 0.03      /* of the slider's range: less also gets the cycles born outside */
#define HAND_OVER_GROWTH 1.25   /* of the unstable runs, between two calls of the callback */
#define NEGATIVE_TOLERANCE 1e-9 /* of its scale: rounding may put a population so far below 0 */

/* Cuts a run into segments within the range. */
typedef struct {
    RfContinuation *continuation;
    RfRange range;
    GArray *branches;
    RfBranch open;           /* the segment being gathered */
    GArray *values, *states; /* of that */
} Cutter;

static void close_segment(Cutter *cutter)
{
    if (cutter->values->len == 0)
        return;
    cutter->open.values = g_array_steal(cutter->values, &cutter->open.n_samples);
    cutter->open.states = g_array_steal(cutter->states, NULL);
    g_array_append_val(cutter->branches, cutter->open);
}

static void add_sample(Cutter *cutter, const RfSolution *a, const RfSolution *b, double value)
{
    RfContinuation *continuation = cutter->continuation;
    const size_t n = continuation->n;
    RfState from[RF_MAX_BRANCH_PERIOD], to[RF_MAX_BRANCH_PERIOD];
    rf_continuation_orbit(continuation, a->at, from);
    const bool between = value != a->at[n];
    if (between)
        rf_continuation_orbit(continuation, b->at, to);
    for (size_t k = 0; k < continuation->period; k++) {
        RfState state = {0};
        for (size_t i = 0; i < n; i++) {
            state[i] = from[k][i];
            if (between)
                state[i] += (value - a->at[n]) / (b->at[n] - a->at[n]) * (to[k][i] - from[k][i]);
        }
        g_array_append_vals(cutter->states, state, 1);
    }
    g_array_append_val(cutter->values, value);
}

/* Whether a line from @a to @b would run across the whole range of a wrapped variable. */
static bool crosses_seam(RfContinuation *continuation, const RfSolution *a, const RfSolution *b)
{
    const RfAngles *angles = &continuation->problem->angles;
    if (angles->periodic == 0)
        return false;
    RfState from[RF_MAX_BRANCH_PERIOD], to[RF_MAX_BRANCH_PERIOD];
    rf_continuation_orbit(continuation, a->at, from);
    rf_continuation_orbit(continuation, b->at, to);
    for (size_t i = 0; i < continuation->n; i++)
        for (size_t k = 0; rf_mask_has(angles->periodic, i) && k < continuation->period; k++)
            if (fabs(to[k][i] - from[k][i]) > angles->modulus[i] / 2)
                return true;
    return false;
}

static void add_step(Cutter *cutter, const RfSolution *a, const RfSolution *b)
{
    RfContinuation *continuation = cutter->continuation;
    const RfRange range = cutter->range;
    const double from = a->at[continuation->n], to = b->at[continuation->n];
    /* Next to a bifurcation both test functions may be only rounding; then nothing has changed. */
    bool stable = cutter->values->len > 0 && cutter->open.stable;
    if (rf_continuation_sign(continuation, a, 0) != 0 ||
        rf_continuation_sign(continuation, b, 0) != 0)
        stable = a->spectrum.tests[0] + b->spectrum.tests[0] < 0;
    const double lowest =
        MIN(rf_run_lowest(continuation, a, NULL), rf_run_lowest(continuation, b, NULL));
    const bool feasible = lowest > -NEGATIVE_TOLERANCE;
    const bool hidden = MAX(from, to) < range.low || MIN(from, to) > range.high ||
                        (!feasible && !continuation->all) || crosses_seam(continuation, a, b);
    if (hidden || stable != cutter->open.stable || feasible != cutter->open.feasible)
        close_segment(cutter);
    if (hidden)
        return;
    cutter->open =
        (RfBranch){.period = continuation->period, .stable = stable, .feasible = feasible};
    if (cutter->values->len == 0)
        add_sample(cutter, a, b, CLAMP(from, range.low, range.high));
    add_sample(cutter, b, a, CLAMP(to, range.low, range.high));
}

/* Appends the segments of @run to @branches. */
static void cut_run(RfContinuation continuation, const RfContinuationRun *run, RfRange range,
                    GArray *branches)
{
    g_autoptr(GArray) values = g_array_new(false, false, sizeof(double));
    g_autoptr(GArray) states = g_array_new(false, false, RF_MAX_VARIABLES * sizeof(double));
    Cutter cutter = {&continuation, range, branches, {0}, values, states};
    rf_run_resume(&continuation, run);
    for (size_t k = 1; k < run->points->len; k++)
        add_step(&cutter, rf_run_point(run, k - 1), rf_run_point(run, k));
    close_segment(&cutter);
}

static void collect_branches(const RfBranchSet *set, RfRange range, RfBranches *result)
{
    g_autoptr(GArray) branches = g_array_new(false, false, sizeof(RfBranch));
    for (size_t w = 0; w < set->runs->len && !rf_progress_cancelled(set->continuation.progress);
         w++)
        cut_run(set->continuation, &g_array_index(set->runs, RfContinuationRun, w), range,
                branches);
    result->branches = g_array_steal(branches, &result->n_branches);
}

static int compare_values(const void *first, const void *second, void *unused)
{
    const RfBifurcation *a = first, *b = second;
    return (a->value > b->value) - (a->value < b->value);
}

static void collect_bifurcations(const GArray *criticals, RfRange range, RfBranches *result)
{
    g_autoptr(GArray) bifurcations = g_array_new(false, false, sizeof(RfBifurcation));
    for (size_t i = 0; i < criticals->len; i++) {
        const RfBifurcation *found = &g_array_index(criticals, RfCriticalPoint, i).bifurcation;
        if (rf_range_contains(range, found->value))
            g_array_append_vals(bifurcations, found, 1);
    }

    result->bifurcations = g_array_steal(bifurcations, &result->n_bifurcations);
}

/* What the callback has been given, from the preview and from the set itself. */
typedef struct {
    const RfBranchOptions *options;
    const RfBranchSet *preview;
    GArray *branches, *bifurcations;
    size_t n_previewed, n_taken; /* the critical points of each set that have been looked at */
    size_t n_runs, n_handed;     /* gathered, and at the last call */
} Partial;

static void clear_branch(void *branch)
{
    g_free(((RfBranch *)branch)->values);
    g_free(((RfBranch *)branch)->states);
}

static void clear_partial(Partial *partial)
{
    g_array_unref(partial->branches);
    g_array_unref(partial->bifurcations);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Partial, clear_partial)

static void gather_bifurcations(Partial *partial, const RfBranchSet *set)
{
    const GArray *criticals = set->detected.criticals,
                 *shown = partial->preview->detected.criticals;
    size_t *next = set == partial->preview ? &partial->n_previewed : &partial->n_taken;
    for (; *next < criticals->len; ++*next) {
        const RfBifurcation *found = &g_array_index(criticals, RfCriticalPoint, *next).bifurcation;
        bool is_new = rf_range_contains(partial->options->range, found->value);
        for (size_t i = 0; is_new && set != partial->preview && i < shown->len; i++)
            is_new = !rf_bifurcations_coincide(
                &set->continuation, &g_array_index(shown, RfCriticalPoint, i).bifurcation, found);
        if (is_new)
            g_array_append_vals(partial->bifurcations, found, 1);
    }
}

/* Each call costs the receiver a drawing, so unstable runs are handed over in growing batches. */
static void hand_over(RfBranchSet *set)
{
    Partial *partial = set->data;
    const RfContinuationRun *run = &g_array_index(set->runs, RfContinuationRun, set->runs->len - 1);
    const size_t before = partial->branches->len;
    if (set == partial->preview ||
        !rf_runs_cover(&set->continuation, partial->preview->runs,
                       rf_run_point(run, run->points->len / 2)->at, run->period))
        cut_run(set->continuation, run, partial->options->range, partial->branches);
    gather_bifurcations(partial, set);
    if (partial->branches->len == before)
        return;
    bool is_due = (double)++partial->n_runs >= HAND_OVER_GROWTH * (double)partial->n_handed;
    for (size_t i = before; i < partial->branches->len; i++)
        is_due |= g_array_index(partial->branches, RfBranch, i).stable;
    if (!is_due)
        return;
    partial->n_handed = partial->n_runs;
    g_array_sort_with_data(partial->bifurcations, compare_values, NULL);
    const RfBranches so_far = {.n_branches = partial->branches->len,
                               .n_bifurcations = partial->bifurcations->len,
                               .branches = (RfBranch *)partial->branches->data,
                               .bifurcations = (RfBifurcation *)partial->bifurcations->data};
    partial->options->on_branches(&so_far, partial->options->data);
}

/* Cycles born outside a narrow range would otherwise vanish from a diagram as one zooms in. */
static void add_from_outside(RfBranchSet *set, const RfSetup *setup)
{
    const RfContinuation *continuation = &set->continuation;
    const RfRange range = continuation->ranges[0],
                  slider = setup->model->parameters[continuation->problem->freed[0]].range;
    if (rf_range_width(range) > ZOOMED * rf_range_width(slider) ||
        continuation->problem->system->base)
        return;
    const RfRange both = {MIN(range.low, slider.low), MAX(range.high, slider.high)};
    RfState scale;
    memcpy(scale, continuation->problem->scale, sizeof scale);
    g_auto(RfBranchSet) wider = rf_branch_set_new(continuation->problem, both, set->max_period,
                                                  continuation->all, continuation->progress);
    rf_branch_set_add_fixed_points(&wider, QUICK_SEARCHES, (RfRange){0});
    rf_periodic_windows_scan(&wider, setup, (RfRange){0});
    memcpy(continuation->problem->scale, scale, sizeof scale);
    rf_branch_set_inherit(set, &wider);
}

/* Likewise for limit cycles, whose Hopf point lies outside almost any range that is zoomed in. */
static void add_limit_cycles(RfBranchSet *set, const RfSetup *setup, RfRange range,
                             RfBranches *result)
{
    const RfContinuation *continuation = &set->continuation;
    const RfRange slider = setup->model->parameters[continuation->problem->freed[0]].range;
    const RfRange both = {MIN(range.low, slider.low), MAX(range.high, slider.high)};
    const bool is_zoomed = rf_range_width(both) > rf_range_width(range);
    g_auto(RfBranchSet) wider = rf_branch_set_new(continuation->problem, both, 1, continuation->all,
                                                  continuation->progress);
    if (is_zoomed)
        rf_branch_set_add_fixed_points(&wider, QUICK_SEARCHES, (RfRange){0});
    rf_limit_cycles_follow(set, is_zoomed ? &wider : NULL, range, result);
}

/* The set must go from small faces to large ones, where the stable branches tend to be. So for a
 * callback those are first followed in a set of their own. */
static void gather(RfBranchSet *set, const RfSetup *setup, const RfBranchOptions *options)
{
    RfResidualSystem *problem = set->continuation.problem;
    g_auto(RfBranchSet) preview = rf_branch_set_new(problem, options->range, set->max_period,
                                                    options->all, set->continuation.progress);
    g_auto(Partial) partial = {options, &preview, g_array_new(false, false, sizeof(RfBranch)),
                               .bifurcations = g_array_new(false, false, sizeof(RfBifurcation))};
    g_array_set_clear_func(partial.branches, clear_branch);
    if (options->on_branches) {
        preview.is_stable_only = true;
        preview.on_run = set->on_run = hand_over;
        preview.data = set->data = &partial;
        set->preview = &preview;
    }

    const bool has_cycles =
        set->max_period > 1 || (setup->scheme->is_adaptive && options->max_period > 1);
    rf_branch_set_add_fixed_points(
        set, options->max_period == 1 || problem->is_costly ? QUICK_SEARCHES : FULL_SEARCHES,
        (RfRange){0, has_cycles ? RF_FIXED_POINTS_SHARE : 1});
    if (set->max_period > 1) {
        add_from_outside(set, setup);
        rf_periodic_windows_scan(set, setup, (RfRange){RF_FIXED_POINTS_SHARE, 1});
    }
    set->on_run = NULL;
    set->data = set->preview = NULL;
}

static RfBranches *follow(const RfSetup *setup, const RfBranchOptions *options,
                          RfProgress *progress, GError **error)
{
    g_autoptr(RfResidualSystem) problem =
        rf_residual_system_new(setup, &options->parameter, 1, error);
    if (!problem)
        return NULL;

    const size_t max_period =
        !problem->scheme->is_map || problem->has_delays
            ? 1
            : MIN(options->max_period, problem->is_costly ? COSTLY_PERIOD : SIZE_MAX);
    g_auto(RfBranchSet) set =
        rf_branch_set_new(problem, options->range, max_period, options->all, progress);
    gather(&set, setup, options);
    if (!rf_progress_check(progress, error))
        return NULL;

    g_autoptr(RfBranches) result = g_new0(RfBranches, 1);
    collect_branches(&set, options->range, result);
    collect_bifurcations(set.detected.criticals, options->range, result);
    rf_period_map_remark(setup, &result->remark);
    if (problem->is_costly && options->max_period > max_period && result->n_bifurcations > 0)
        rf_remark_add(&result->remark, _("cycles of more than %zu periods are not followed"),
                      max_period);
    rf_branch_remarks_collect(&set, setup, options->range, options->max_period > 1, result);
    if (setup->scheme->is_adaptive && !problem->has_delays && options->max_period > 1)
        add_limit_cycles(&set, setup, options->range, result);
    g_qsort_with_data(result->bifurcations, (int)result->n_bifurcations, sizeof(RfBifurcation),
                      compare_values, NULL);
    rf_progress_report(progress, 1);
    return rf_progress_check(progress, error) ? g_steal_pointer(&result) : NULL;
}

RfBranches *rf_branches_follow(const RfSetup *setup, const RfBranchOptions *options,
                               RfProgress *progress, GError **error)
{
    g_return_val_if_fail(options->parameter < setup->model->n_parameters, NULL);
    const RfParameter *parameter = &setup->model->parameters[options->parameter];
    if (!rf_parameter_check_range(parameter, options->range, error) ||
        !rf_system_check_delays_along(rf_kernel_system(setup->kernel), setup->values,
                                      options->parameter, options->range, error) ||
        !rf_period_check(options->max_period, RF_MAX_BRANCH_PERIOD, error))
        return NULL;
    RfSetup map = *setup;
    map.feedback.enabled = false;
    if (!rf_setup_over_period(
            &map, &(RfSweep){.index = options->parameter, .range = options->range}, 1, &map, error))
        return NULL;
    return follow(&map, options, progress, error);
}

void rf_branches_free(RfBranches *branches)
{
    if (!branches)
        return;
    for (size_t i = 0; i < branches->n_branches; i++)
        clear_branch(&branches->branches[i]);
    g_free(branches->branches);
    g_free(branches->bifurcations);
    g_free(branches->remark);
    g_free(branches);
}
