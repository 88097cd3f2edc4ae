/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "analysis/continuation/limit-cycles/cycle-branches.h"

#include "analysis/continuation/limit-cycles/cycle-bifurcations.h"
#include "analysis/continuation/limit-cycles/cycle-segments.h"
#include "analysis/continuation/limit-cycles/cycle-starts.h"
#include "base/remarks.h"

#include <glib/gi18n.h>
#include <math.h>

#define MOST_RUNS 48
#define MOST_LOOPS 4    /* flips are followed into cycles of up to so many */
#define INTEGRATIONS 11 /* values of the parameter at which the start's orbit is followed */
#define SAME_VALUE 1e-5 /* of a step of the parameter: two runs have met the same bifurcation */
#define SAME_PERIOD 1e-3
#define NEAR_END 1 /* in such steps: a run that stalls there needs no remark */

typedef struct {
    RfResidualSystem *problem;
    RfProgress *progress;
    RfRange range;
    bool all;
    GArray *runs;         /* of RfCycleRun */
    GArray *bifurcations; /* of RfBifurcation */
} Cycles;

static RfCycleRun *run_at(const Cycles *cycles, size_t index)
{
    return &g_array_index(cycles->runs, RfCycleRun, index);
}

static bool is_covered(const Cycles *cycles, const RfCyclePoint *point)
{
    for (size_t i = 0; i < cycles->runs->len; i++)
        if (rf_cycle_run_covers(run_at(cycles, i), point))
            return true;
    return false;
}

static bool is_known(const Cycles *cycles, const RfBifurcation *bifurcation)
{
    const double tolerance = SAME_VALUE * rf_cycle_value_unit(cycles->range, bifurcation->value);
    for (size_t i = 0; i < cycles->bifurcations->len; i++) {
        const RfBifurcation *known = &g_array_index(cycles->bifurcations, RfBifurcation, i);
        if (known->kind == bifurcation->kind &&
            fabs(known->value - bifurcation->value) < tolerance &&
            !(fabs(known->period_time / bifurcation->period_time - 1) > SAME_PERIOD))
            return true;
    }
    return false;
}

static bool add_run(Cycles *cycles, const RfCycleStart *start, bool if_new);

/* The new cycle's own stability says whether a flip or a pitchfork is supercritical. */
static RfCriticality switch_branches(Cycles *cycles, size_t parent,
                                     const RfCycleBifurcation *critical)
{
    const RfCycleRun run = *run_at(cycles, parent);
    const RfPeriodicOrbit *orbit = rf_cycle_run_point(&run, critical->point)->orbit;
    const bool flips = critical->bifurcation.kind == RF_BIFURCATION_FLIP;
    if (critical->is_invasion || !critical->bifurcation.changes_stability ||
        (!flips && critical->bifurcation.kind != RF_BIFURCATION_PITCHFORK))
        return RF_CRITICALITY_NONE;
    g_auto(RfCycleStart) start = (flips ? rf_cycle_start_at_flip : rf_cycle_start_at_pitchfork)(
        &run.space, run.loops, orbit);
    if (!start.direction)
        return RF_CRITICALITY_NONE;
    RfCycleRun first = rf_cycle_run_begin(&start.space, start.loops, start.origin, start.direction);
    const int sign =
        first.points->len > 0
            ? rf_growth_sign(rf_cycle_run_point(&first, 1)->floquet.multipliers[0].growth)
            : 0;
    rf_cycle_run_clear(&first);
    if (start.loops <= MOST_LOOPS || !flips)
        add_run(cycles, &start, flips);
    rf_cycle_start_reverse(&start);
    if (!flips)
        add_run(cycles, &start, false);
    return sign == 0  ? RF_CRITICALITY_NONE
           : sign < 0 ? RF_CRITICALITY_SUPERCRITICAL
                      : RF_CRITICALITY_SUBCRITICAL;
}

/* Follows a branch and all that branches off. With @if_new, not one that is known already. */
static bool add_run(Cycles *cycles, const RfCycleStart *start, bool if_new)
{
    if (!start->direction || cycles->runs->len == MOST_RUNS ||
        rf_progress_cancelled(cycles->progress))
        return false;
    RfCycleRun run =
        rf_cycle_run_begin(&start->space, start->loops, start->origin, start->direction);
    if (run.points->len == 0 || (if_new && is_covered(cycles, rf_cycle_run_point(&run, 1)))) {
        rf_cycle_run_clear(&run);
        return false;
    }
    rf_cycle_run_extend(&run, cycles->progress);
    g_autoptr(GArray) found = rf_cycle_bifurcations_find(&run, cycles->progress);
    const size_t index = cycles->runs->len;
    g_array_append_val(cycles->runs, run);
    for (guint i = 0; i < found->len; i++) {
        const RfCycleBifurcation *critical = &g_array_index(found, RfCycleBifurcation, i);
        if (is_known(cycles, &critical->bifurcation))
            continue;
        const guint slot = cycles->bifurcations->len;
        g_array_append_val(cycles->bifurcations, critical->bifurcation);
        const RfCriticality criticality = switch_branches(cycles, index, critical);
        g_array_index(cycles->bifurcations, RfBifurcation, slot).criticality = criticality;
    }
    return true;
}

static void add_both_ways(Cycles *cycles, RfCycleStart *start)
{
    if (!add_run(cycles, start, true))
        return;
    rf_cycle_start_reverse(start);
    add_run(cycles, start, false);
}

/* The cycles at a degenerate point may all lie at that one value. */
static RfCycleStart start_at(const RfBranchSet *set, size_t index)
{
    const RfBifurcation *found =
        &g_array_index(set->detected.criticals, RfCriticalPoint, index).bifurcation;
    if (found->kind != RF_BIFURCATION_HOPF || found->criticality == RF_CRITICALITY_DEGENERATE)
        return (RfCycleStart){0};
    return rf_cycle_start_at_hopf(set->continuation.problem, set->continuation.ranges[0], found);
}

/* Starts again wherever a run over a wider range passes through this one. */
static void inherit(Cycles *cycles, const RfCycleRun *wide)
{
    const RfCycleSpace space = {wide->space.coordinates, cycles->range};
    for (size_t k = 1; k < wide->points->len; k++) {
        const RfCyclePoint *a = rf_cycle_run_point(wide, k - 1), *b = a + 1;
        const double from = a->orbit->value, to = b->orbit->value;
        const double low = MAX(MIN(from, to), cycles->range.low),
                     high = MIN(MAX(from, to), cycles->range.high);
        const double value = (low + high) / 2;
        g_auto(RfCyclePoint) point = {0};
        if (low >= high ||
            !rf_cycle_between(&wide->space, a, b, (value - from) / (to - from),
                              RF_BRANCH_MESH_ERROR, &point) ||
            is_covered(cycles, &point))
            continue;
        point.orbit->value = value;
        g_auto(RfCycleStart) start = rf_cycle_start_through(&space, wide->loops, point.orbit);
        add_both_ways(cycles, &start);
    }
}

static Cycles new_cycles(const RfBranchSet *set)
{
    const RfContinuation *continuation = &set->continuation;
    const Cycles cycles = {continuation->problem,
                           continuation->progress,
                           continuation->ranges[0],
                           continuation->all,
                           g_array_new(false, false, sizeof(RfCycleRun)),
                           g_array_new(false, false, sizeof(RfBifurcation))};
    g_array_set_clear_func(cycles.runs, (GDestroyNotify)rf_cycle_run_clear);
    return cycles;
}

static void clear_cycles(Cycles *cycles)
{
    g_array_unref(cycles->runs);
    g_array_unref(cycles->bifurcations);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Cycles, clear_cycles)

/* Those of @set, apart from any within @skipped. */
static void follow_hopf_points(Cycles *cycles, const RfBranchSet *set, RfRange skipped)
{
    for (guint i = 0; i < set->detected.criticals->len; i++) {
        g_auto(RfCycleStart) start = start_at(set, i);
        if (start.origin && !rf_range_contains(skipped, start.origin->value))
            add_run(cycles, &start, true);
    }
}

static void follow_attractors(Cycles *cycles)
{
    g_autoptr(RfSolver) solver = rf_solver_new(cycles->problem->kernel);
    for (size_t k = 1; solver && k <= INTEGRATIONS && !rf_progress_cancelled(cycles->progress);
         k++) {
        rf_progress_report(cycles->progress, rf_range_at((RfRange){RF_FIXED_POINTS_SHARE, 1},
                                                         (double)k / INTEGRATIONS));
        const double value = rf_branch_set_sample(cycles->range, k, INTEGRATIONS + 2);
        g_auto(RfCycleStart) start = rf_cycle_start_by_integration(
            cycles->problem, solver, cycles->range, value, cycles->problem->start);
        if (!start.direction)
            continue;
        /* Chaos passes close to any number of unstable cycles, and a centre is ringed by neutral
         * ones. */
        const RfFloquet floquet = rf_floquet_compute(&start.space.coordinates, start.origin);
        if (rf_growth_sign(rf_floquet_own_growth(&floquet)) < 0)
            add_both_ways(cycles, &start);
    }
}

static void remark_on_runs(const Cycles *cycles, char **remark)
{
    bool has_stalled = false;
    for (size_t i = 0; i < cycles->runs->len && !has_stalled; i++) {
        const RfCycleRun *run = run_at(cycles, i);
        const RfCyclePoint *last = rf_cycle_run_point(run, run->points->len - 1);
        const double value = last->orbit->value,
                     margin = NEAR_END * rf_cycle_value_unit(cycles->range, value);
        has_stalled = run->end == RF_CYCLES_STALL && value > cycles->range.low + margin &&
                      value < cycles->range.high - margin;
        if (has_stalled)
            rf_remark_add(
                remark, _("a limit cycle could not be followed past %s, where its period is %s"),
                rf_number_rounded(value, 6).text, rf_number_rounded(last->period, 4).text);
    }
    if (cycles->runs->len == MOST_RUNS)
        rf_remark_add(remark, _("only the first %d branches of limit cycles were followed"),
                      MOST_RUNS);
}

static bool has_moving_totals(RfResidualSystem *problem)
{
    for (size_t k = 0; k < problem->level.totals.count; k++)
        if (rf_state_support(problem->level.slopes[0][k], problem->n) != 0)
            return true;
    return false;
}

void rf_limit_cycles_follow(RfBranchSet *set, const RfBranchSet *outside, RfRange range,
                            RfBranches *result)
{
    g_auto(Cycles) cycles = new_cycles(set);
    if (has_moving_totals(cycles.problem)) {
        rf_remark_add(
            &result->remark,
            _("limit cycles are not followed where a conserved total depends on the parameter"));
        return;
    }
    follow_hopf_points(&cycles, set, RF_EMPTY_RANGE);
    if (outside) {
        g_auto(Cycles) wider = new_cycles(outside);
        follow_hopf_points(&wider, outside, range);
        for (size_t i = 0; i < wider.runs->len; i++)
            inherit(&cycles, run_at(&wider, i));
    }
    follow_attractors(&cycles);

    g_autoptr(GArray) branches = g_array_new(false, false, sizeof(RfBranch));
    g_array_append_vals(branches, result->branches, result->n_branches);
    for (size_t i = 0; i < cycles.runs->len; i++)
        rf_cycle_segments_cut(run_at(&cycles, i), range, cycles.all, branches);
    g_free(result->branches);
    result->branches = g_array_steal(branches, &result->n_branches);
    result->bifurcations = g_renew(RfBifurcation, result->bifurcations,
                                   result->n_bifurcations + cycles.bifurcations->len);
    for (guint i = 0; i < cycles.bifurcations->len; i++) {
        const RfBifurcation *found = &g_array_index(cycles.bifurcations, RfBifurcation, i);
        if (rf_range_contains(range, found->value) && (found->feasible || cycles.all))
            result->bifurcations[result->n_bifurcations++] = *found;
    }
    remark_on_runs(&cycles, &result->remark);
}
