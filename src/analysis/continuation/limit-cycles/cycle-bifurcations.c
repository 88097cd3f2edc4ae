/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "analysis/continuation/limit-cycles/cycle-bifurcations.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_roots.h>
#include <math.h>

#define GROWTH_NOISE 1e-6
#define SHARE_TOLERANCE 1e-8
#define MOST_BRENT_STEPS 40
#define LOCATED_GROWTH 1e-3 /* a test function that stays larger has only jumped across 0 */
#define VALUE_NOISE 1e-9    /* relative to the parameter's range */
#define AT_END 1e-6         /* likewise: a period may grow there only because a rate vanishes */
#define CANARD_WIDTH 1e-7   /* likewise: the parameter stays within this while the cycle explodes */

typedef struct {
    const RfCycleRun *run;
    const RfCyclePoint *a, *b;
    size_t index; /* of the multiplier */
} Bracket;

G_DEFINE_AUTOPTR_CLEANUP_FUNC(gsl_root_fsolver, gsl_root_fsolver_free)

int rf_growth_sign(double growth)
{
    return (growth > GROWTH_NOISE) - (growth < -GROWTH_NOISE);
}

static bool point_at(const Bracket *bracket, double share, RfCyclePoint *point)
{
    return rf_cycle_between(&bracket->run->space, bracket->a, bracket->b, share, RF_FINE_MESH_ERROR,
                            point) > 0;
}

/* Within an accepted step the corrector fails only at a branch point, where the test vanishes. */
static double test_at(double share, void *data)
{
    const Bracket *bracket = data;
    g_auto(RfCyclePoint) inner = {0};
    const RfCyclePoint *point = share == 0 ? bracket->a : share == 1 ? bracket->b : &inner;
    if (point == &inner && !point_at(bracket, share, &inner))
        return 0;
    return tanh(point->floquet.multipliers[bracket->index].growth / 2);
}

static bool locate(Bracket *bracket, RfCyclePoint *point)
{
    g_autoptr(gsl_root_fsolver) solver = gsl_root_fsolver_alloc(gsl_root_fsolver_brent);
    gsl_function function = {test_at, bracket};
    if (gsl_root_fsolver_set(solver, &function, 0, 1) != GSL_SUCCESS)
        return false;
    for (size_t k = 0; k < MOST_BRENT_STEPS; k++) {
        gsl_root_fsolver_iterate(solver);
        if (gsl_root_fsolver_x_upper(solver) - gsl_root_fsolver_x_lower(solver) < SHARE_TOLERANCE)
            break;
    }
    if (point_at(bracket, gsl_root_fsolver_root(solver), point) &&
        fabs(point->floquet.multipliers[bracket->index].growth) < LOCATED_GROWTH)
        return true;
    rf_cycle_point_clear(point);
    return false;
}

static RfBifurcation describe(const RfCycleRun *run, const RfCyclePoint *point,
                              RfBifurcationKind kind)
{
    const RfResidualSystem *problem = run->space.coordinates.problem;
    RfBifurcation bifurcation = {.kind = kind,
                                 .value = point->orbit->value,
                                 .period = run->loops,
                                 .scheme = problem->scheme,
                                 .feasible = rf_cycle_point_is_feasible(&run->space, point),
                                 .changes_stability =
                                     point->floquet.multipliers[0].growth < LOCATED_GROWTH,
                                 .coefficient = NAN,
                                 .angle = NAN,
                                 .speed = NAN,
                                 .frequency = NAN,
                                 .is_of_limit_cycle = true,
                                 .period_time = point->period};
    memcpy(bifurcation.state, point->extent.top, sizeof(RfState));
    memcpy(bifurcation.highest, point->extent.highest, sizeof(RfState));

    return bifurcation;
}

/* At a multiplier 1 within the face the branch turns back, unless a symmetry lets another cross
 * it. */
static RfBifurcationKind kind_at(const Bracket *bracket, const RfCyclePoint *point)
{
    const RfMultiplier multiplier = point->floquet.multipliers[bracket->index];
    if (multiplier.angle != 0)
        return multiplier.angle == G_PI ? RF_BIFURCATION_FLIP : RF_BIFURCATION_NEIMARK_SACKER;
    if (multiplier.is_invasion)
        return RF_BIFURCATION_TRANSCRITICAL;
    const double noise = VALUE_NOISE * rf_range_width(bracket->run->space.range);
    const double from = bracket->a->orbit->value, to = bracket->b->orbit->value,
                 value = point->orbit->value;
    const bool goes_on = value > MIN(from, to) + noise && value < MAX(from, to) - noise;
    return goes_on ? RF_BIFURCATION_PITCHFORK : RF_BIFURCATION_FOLD;
}

/* The first multiplier that crosses, or RF_NONE. */
static size_t find_crossing(const RfFloquet *a, const RfFloquet *b)
{
    for (size_t i = 0; a->is_reliable && b->is_reliable && i < a->count; i++)
        if (rf_growth_sign(a->multipliers[i].growth) * rf_growth_sign(b->multipliers[i].growth) < 0)
            return i;
    return RF_NONE;
}

static void add_end(const RfCycleRun *run, GArray *found)
{
    const size_t index = run->points->len - 1;
    const RfCyclePoint *last = rf_cycle_run_point(run, index);
    const double share = rf_range_share(run->space.range, last->orbit->value);
    RfCycleBifurcation end = {describe(run, last, RF_BIFURCATION_TRANSCRITICAL), index, false};
    if (run->end == RF_CYCLES_SLOW_DOWN) {
        end.bifurcation.kind = RF_BIFURCATION_HOMOCLINIC;
        end.bifurcation.period_time = INFINITY;
        /* Its own multipliers may be unknown. */
        while (last > rf_cycle_run_point(run, 0) && !last->floquet.is_reliable)
            last--;
        end.bifurcation.changes_stability = last->floquet.multipliers[0].growth < 0;
    }
    if ((run->end == RF_CYCLES_SLOW_DOWN || run->end == RF_CYCLES_REACH_FACE) && share > AT_END &&
        share < 1 - AT_END)
        g_array_append_val(found, end);
}

static double value_at(const RfCycleRun *run, size_t index)
{
    return rf_cycle_run_point(run, index)->orbit->value;
}

/* In a canard explosion the multipliers are lost to rounding, and with them the cycle at the fold.
 * Its parameter is known all the better. */
static void add_canard_fold(const RfCycleRun *run, size_t turn, double width, GArray *found)
{
    size_t before = turn, after = turn;
    while (before > 0 && fabs(value_at(run, before) - value_at(run, turn)) < width)
        before--;
    while (fabs(value_at(run, after) - value_at(run, turn)) < width)
        after++;
    bool is_new = after - before > 3;
    for (guint i = 0; i < found->len; i++) {
        const RfBifurcation *known = &g_array_index(found, RfCycleBifurcation, i).bifurcation;
        is_new &=
            known->kind != RF_BIFURCATION_FOLD || fabs(known->value - value_at(run, turn)) > width;
    }
    RfCycleBifurcation fold = {describe(run, rf_cycle_run_point(run, turn), RF_BIFURCATION_FOLD),
                               turn, false};
    fold.bifurcation.period_time = NAN;
    fold.bifurcation.changes_stability =
        fmin(rf_cycle_run_point(run, before)->floquet.multipliers[0].growth,
             rf_cycle_run_point(run, after)->floquet.multipliers[0].growth) < 0;
    if (is_new)
        g_array_append_val(found, fold);
}

/* Looks wherever the branch turns back by more than rounding. */
static void add_canard_folds(const RfCycleRun *run, GArray *found)
{
    const double width = CANARD_WIDTH * rf_range_width(run->space.range);
    double direction = 0;
    for (size_t k = 1, farthest = 0; k < run->points->len; k++) {
        const double change = value_at(run, k) - value_at(run, farthest);
        if (change * direction <= 0 && fabs(change) <= width)
            continue;
        if (change * direction < 0)
            add_canard_fold(run, farthest, width, found);
        direction = change > 0 ? 1 : -1;
        farthest = k;
    }
}

GArray *rf_cycle_bifurcations_find(RfCycleRun *run, RfProgress *progress)
{
    GArray *found = g_array_new(false, false, sizeof(RfCycleBifurcation));
    for (size_t k = 1; k < run->points->len && !rf_progress_cancelled(progress); k++) {
        Bracket bracket = {run, rf_cycle_run_point(run, k - 1), rf_cycle_run_point(run, k), 0};
        bracket.index = find_crossing(&bracket.a->floquet, &bracket.b->floquet);
        RfCyclePoint point = {0};
        if (bracket.index == RF_NONE || !locate(&bracket, &point))
            continue;
        RfMultiplier *multipliers = point.floquet.multipliers;
        RfCycleBifurcation critical = {describe(run, &point, kind_at(&bracket, &point)), k,
                                       multipliers[bracket.index].is_invasion};
        if (critical.bifurcation.kind == RF_BIFURCATION_NEIMARK_SACKER)
            critical.bifurcation.angle = fabs(multipliers[bracket.index].angle);
        for (size_t i = 0; i < point.floquet.count; i++)
            if (fabs(multipliers[i].growth) < LOCATED_GROWTH)
                multipliers[i].growth = 0;
        g_array_append_val(found, critical);
        g_array_insert_val(run->points, k, point);
    }
    add_canard_folds(run, found);
    add_end(run, found);
    return found;
}
