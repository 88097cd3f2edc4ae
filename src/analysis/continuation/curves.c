/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Two-parameter continuation. Bifurcations are sought along a grid of lines in the plane, and each
 * new one is continued with its defining system. */
#include "analysis/continuation/curves.h"

#include "analysis/continuation/branch-set.h"
#include "analysis/continuation/codimension-two.h"
#include "analysis/continuation/defining-system.h"
#include "analysis/equilibria/multistart.h"
#include "analysis/period-map.h"
#include "base/remarks.h"

#include <glib/gi18n.h>

#define LINES 9 /* in each direction, with both ends of the range */
#define SEARCHES_ON_A_LINE 5
#define N_KINDS (RF_BIFURCATION_HOPF + 1)

/* A bifurcation that was met along the free parameter @along, with the other one at @level. */
typedef struct {
    RfBifurcation bifurcation;
    size_t along;
    double level;
    RfState scale; /* of the variables, on that line */
} Crossing;

typedef struct {
    RfContinuation continuation;
    RfDefiningSystem defining;
    GArray *runs[N_KINDS];
    GArray *points;    /* of RfCurvePoint */
    GArray *deferred;  /* of Crossing: those of a stable point, met when their kind was full */
    bool has_spurious; /* some curve belongs only to the scheme */
    bool has_collisions;
    bool has_cut_line; /* one of the grid had too many branches */
    bool has_skipped_faces;
} CurveSet;

static bool curve_ends(RfContinuation *continuation, GArray *points)
{
    const RfDefiningSystem *defining = continuation->data;
    const RfSolution *last = &g_array_index(points, RfSolution, points->len - 1);
    /* A branch point that the other parameter destroys has no curve. */
    if (defining->crossed_along != RF_NONE &&
        !rf_continuation_is_solution(continuation, last->at)) {
        g_array_set_size(points, points->len - 1);
        return true;
    }
    return !continuation->problem->has_delays &&
           rf_curve_is_neutral_saddle(continuation->problem->scheme, defining->kind, last);
}

static void follow(CurveSet *set, const Crossing *crossing)
{
    RfContinuation *continuation = &set->continuation;
    const RfBifurcation *bifurcation = &crossing->bifurcation;
    const size_t n = continuation->n, along = crossing->along, across = n + 1 - along;
    const RfBifurcationKind kind = bifurcation->kind;
    const double level = crossing->level;
    memcpy(continuation->problem->scale, crossing->scale, sizeof crossing->scale);
    RfSolution start = {0};
    memcpy(start.at, bifurcation->state, n * sizeof(double));
    start.at[n + along] = bifurcation->value;
    start.at[across] = level;
    start.tangent[across] = 1;

    rf_continuation_enter(continuation, start.at, 1);
    const bool crosses =
        rf_is_branch_point(kind) && rf_continuation_singular_within_face(continuation, start.at);
    set->defining = (RfDefiningSystem){kind, crosses ? along : RF_NONE};
    if (!rf_continuation_correct(continuation, &start) ||
        rf_runs_cover(continuation, set->runs[kind], start.at, 1))
        return;
    start.at[across] = level;
    const RfContinuationRun run = rf_continue(continuation, &start, true);
    g_array_append_val(set->runs[kind], run);
    set->has_spurious |= bifurcation->spurious;
    if (run.points->len > 1 && !continuation->problem->has_delays)
        rf_curve_points_find(continuation, kind, &run, set->points);
}

static void meet(CurveSet *set, const Crossing *crossing)
{
    const RfBifurcationKind kind = crossing->bifurcation.kind;
    if (kind == RF_BIFURCATION_BORDER_COLLISION)
        set->has_collisions = true;
    else if (set->runs[kind]->len < RF_MAX_RUNS)
        follow(set, crossing);
    else if (rf_bifurcation_is_seen(&crossing->bifurcation))
        g_array_append_vals(set->deferred, crossing, 1);
}

static void scan_line(CurveSet *set, RfResidualSystem *line, size_t along, size_t index,
                      RfRange stage)
{
    RfContinuation *continuation = &set->continuation;
    const double level = rf_branch_set_sample(continuation->ranges[1 - along], index, LINES);
    rf_residual_set(line, continuation->problem->freed[1 - along], level);
    g_auto(RfBranchSet) branches = rf_branch_set_new(line, continuation->ranges[along], 1,
                                                     continuation->all, continuation->progress);
    branches.continuation.is_undrawn = true;
    branches.continuation.skips_unstable_flips = set->runs[RF_BIFURCATION_FLIP]->len >= RF_MAX_RUNS;
    const double middle = rf_range_at(stage, 0.5);
    rf_branch_set_add_fixed_points(&branches, line->is_costly ? 2 : SEARCHES_ON_A_LINE,
                                   (RfRange){stage.low, middle});
    set->has_cut_line |= branches.is_cut;
    set->has_skipped_faces |= branches.has_skipped_faces;
    Crossing crossing = {.along = along, .level = level};
    memcpy(crossing.scale, line->scale, sizeof line->scale);
    const GArray *criticals = branches.detected.criticals;
    for (size_t i = 0; i < criticals->len && !rf_progress_cancelled(continuation->progress); i++) {
        crossing.bifurcation = g_array_index(criticals, RfCriticalPoint, i).bifurcation;
        meet(set, &crossing);
        rf_branch_set_report(&branches, (RfRange){middle, stage.high}, (double)i / criticals->len);
    }
    rf_progress_report(continuation->progress, stage.high);
}

static bool scan_grid(CurveSet *set, const RfSetup *setup, GError **error)
{
    RfContinuation *continuation = &set->continuation;
    const size_t *freed = continuation->problem->freed;
    g_autoptr(RfResidualSystem) first = rf_residual_system_new(setup, &freed[0], 1, error);
    g_autoptr(RfResidualSystem) second =
        first ? rf_residual_system_new(setup, &freed[1], 1, error) : NULL;
    if (!second)
        return false;
    /* The lines at the ends of the ranges come last, since models are often degenerate there. */
    for (size_t k = 1; k <= LINES && !rf_progress_cancelled(continuation->progress); k++) {
        const double from = (double)(k - 1) / LINES, to = (double)k / LINES;
        scan_line(set, first, 0, k % LINES, (RfRange){from, (from + to) / 2});
        scan_line(set, second, 1, k % LINES, (RfRange){(from + to) / 2, to});
    }
    for (size_t i = 0; i < set->deferred->len && !rf_progress_cancelled(continuation->progress);
         i++) {
        const Crossing *crossing = &g_array_index(set->deferred, Crossing, i);
        if (set->runs[crossing->bifurcation.kind]->len < RF_MAX_RUNS + RF_MAX_STABLE_RUNS)
            follow(set, crossing);
    }
    return rf_progress_check(continuation->progress, error);
}

static RfCurve make_curve(RfContinuation *continuation, RfBifurcationKind kind,
                          const RfContinuationRun *run)
{
    const size_t count = run->points->len, n = continuation->n;
    RfCurve curve = {kind, {count, g_new(RfVertex, count)}, g_new(bool, count), false};
    for (size_t k = 0; k < count; k++) {
        const RfSolution *point = rf_run_point(run, k);
        curve.line.vertices[k] = (RfVertex){point->at[n], point->at[n + 1]};
        curve.changes_stability[k] = rf_curve_changes_stability(point);
        curve.is_seen |= rf_curve_is_seen(continuation, point);
    }
    return curve;
}

/* The runs of each kind from index @first up to @end. */
static void add_curves(CurveSet *set, size_t first, size_t end, GArray *curves)
{
    for (RfBifurcationKind kind = 0; kind < N_KINDS; kind++)
        for (size_t w = first; w < MIN(set->runs[kind]->len, end); w++) {
            const RfContinuationRun *run = &g_array_index(set->runs[kind], RfContinuationRun, w);
            if (run->points->len < 2)
                continue;
            const RfCurve curve = make_curve(&set->continuation, kind, run);
            g_array_append_val(curves, curve);
        }
}

/* Those beyond the limit come last, so that they do not renumber the others. */
static RfCurves *collect(CurveSet *set)
{
    g_autoptr(GArray) curves = g_array_new(false, false, sizeof(RfCurve));
    add_curves(set, 0, RF_MAX_RUNS, curves);
    add_curves(set, RF_MAX_RUNS, SIZE_MAX, curves);
    RfCurves *result = g_new0(RfCurves, 1);
    result->curves = g_array_steal(curves, &result->n_curves);
    result->points = g_array_steal(set->points, &result->n_points);
    return result;
}

static bool is_cut(const CurveSet *set)
{
    bool is_full = false;
    for (size_t kind = 0; kind < N_KINDS; kind++)
        is_full |= set->runs[kind]->len >= RF_MAX_RUNS;
    return is_full || set->has_cut_line;
}

static bool check_options(const RfSetup *setup, const RfCurveOptions *options, GError **error)
{
    if (options->parameters[0] == options->parameters[1])
        return rf_fail(error, RF_ERROR_INPUT, _("a plane needs two different parameters"));
    RfSetup probe = *setup;
    for (size_t k = 0; k < 2; k++) {
        const size_t parameter = options->parameters[k];
        if (!rf_parameter_check_range(&setup->model->parameters[parameter], options->ranges[k],
                                      error) ||
            !rf_system_check_delays_along(rf_kernel_system(setup->kernel), setup->values, parameter,
                                          options->ranges[k], error))
            return false;
        probe.values[parameter] = rf_branch_set_sample(options->ranges[k], 1 + k, LINES);
    }
    if (setup->scheme->has_memory && setup->model->n_delays == 0 &&
        isnan(rf_common_order(rf_kernel_system(setup->kernel), probe.values)))
        return rf_fail(error, RF_ERROR_MEANINGLESS,
                       _("curves need one order for all variables; colour the plane by "
                         "stability instead"));
    return true;
}

RfCurves *rf_curves_follow(const RfSetup *setup, const RfCurveOptions *options,
                           RfProgress *progress, GError **error)
{
    g_return_val_if_fail(
        MAX(options->parameters[0], options->parameters[1]) < setup->model->n_parameters, NULL);
    RfSetup map = *setup;
    map.feedback.enabled = false;
    const RfSweep axes[] = {{.index = options->parameters[0], .range = options->ranges[0]},
                            {.index = options->parameters[1], .range = options->ranges[1]}};
    if (!check_options(setup, options, error) || !rf_setup_over_period(&map, axes, 2, &map, error))
        return NULL;
    setup = &map;
    g_autoptr(RfResidualSystem) problem =
        rf_residual_system_new(setup, options->parameters, 2, error);
    if (!problem)
        return NULL;

    g_autoptr(GArray) points = g_array_new(false, false, sizeof(RfCurvePoint));
    g_autoptr(GArray) deferred = g_array_new(false, false, sizeof(Crossing));
    CurveSet set = {rf_continuation_new(problem, options->ranges, options->all, progress),
                    .points = points, .deferred = deferred};
    set.continuation.constrain = rf_defining_system_evaluate;
    set.continuation.ends = curve_ends;
    set.continuation.data = &set.defining;
    for (size_t kind = 0; kind < N_KINDS; kind++)
        set.runs[kind] = rf_runs_new();
    RfCurves *result = scan_grid(&set, setup, error) ? collect(&set) : NULL;
    if (result) {
        rf_period_map_remark(setup, &result->remark);
        rf_level_remark(problem, setup, &result->remark);
    }
    if (result && problem->has_delays && result->n_curves > 0)
        rf_remark_add(&result->remark, _("with a delay, points of codimension two are not sought"));
    if (result && set.has_collisions)
        rf_remark_add(&result->remark,
                      _("border collisions lie in this plane too, and their curves are not drawn"));
    if (result && is_cut(&set))
        rf_remark_add(&result->remark,
                      _("only the first %d curves of a kind, or branches on a line, were followed, "
                        "and then up to %d more that involve a stable point"),
                      RF_MAX_RUNS, RF_MAX_STABLE_RUNS);
    if (result && set.has_skipped_faces)
        rf_search_remark_on_faces(&result->remark);
    if (result && set.has_spurious)
        rf_remark_add(&result->remark,
                      _("a curve is of %s only, at least in part: the "
                        "differential equation does not bifurcate there"),
                      setup->scheme->name);
    for (size_t kind = 0; kind < N_KINDS; kind++)
        g_array_unref(set.runs[kind]);
    return result;
}

void rf_curves_free(RfCurves *curves)
{
    if (!curves)
        return;
    for (size_t i = 0; i < curves->n_curves; i++) {
        g_free(curves->curves[i].line.vertices);
        g_free(curves->curves[i].changes_stability);
    }
    g_free(curves->curves);
    g_free(curves->points);
    g_free(curves->remark);
    g_free(curves);
}
