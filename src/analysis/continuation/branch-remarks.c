/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "analysis/continuation/branch-remarks.h"

#include "analysis/equilibria/adams-stability.h"
#include "analysis/equilibria/multistart.h"
#include "base/remarks.h"

#include <glib/gi18n.h>

/* Where h^α |λ| is below this, the method under caputo only shifts a Hopf point a little. */
#define SAFE_STIFFNESS 0.3
#define END_TOLERANCE 1e-6   /* of the range: a value this near to an end is at that end */
#define VALUE_TOLERANCE 1e-5 /* relative: likewise for a bifurcation */

/* Whether trouble at @value needs a remark. At a listed bifurcation or at an end it does not. */
static bool needs_remark(const RfBranches *result, RfRange range, double value)
{
    const double tolerance = END_TOLERANCE * rf_range_width(range);
    bool needed = value > range.low + tolerance && value < range.high - tolerance;
    for (size_t i = 0; i < result->n_bifurcations; i++)
        needed &=
            fabs(result->bifurcations[i].value - value) > VALUE_TOLERANCE * fabs(value) + tolerance;
    return needed;
}

static void remark_on_runs(const RfBranchSet *set, RfRange range, RfBranches *result)
{
    double stall = NAN, jump = NAN;
    for (size_t w = set->runs->len; w-- > 0;)
        if (needs_remark(result, range, g_array_index(set->runs, RfContinuationRun, w).stalled_at))
            stall = g_array_index(set->runs, RfContinuationRun, w).stalled_at;
    for (size_t k = set->detected.jumps->len; k-- > 0;)
        if (needs_remark(result, range, g_array_index(set->detected.jumps, double, k)))
            jump = g_array_index(set->detected.jumps, double, k);

    char **remark = &result->remark;
    if (set->has_continuum)
        rf_remark_add(remark, _("fixed points that fill a line or a region are not followed"));
    else if (result->n_branches == 0)
        rf_remark_add(remark, _("no fixed point was found in this range"));
    for (size_t k = 0; k < set->detected.criticals->len && !set->has_continuum; k++) {
        const RfCriticalPoint *critical =
            &g_array_index(set->detected.criticals, RfCriticalPoint, k);
        const double value = critical->bifurcation.value;
        if (critical->on_line && rf_range_contains(range, value)) {
            rf_remark_add(remark, _("at %s the fixed points fill a line or a region"),
                          rf_number_rounded(value, 6).text);
            break;
        }
    }
    if (set->met_boundary && result->n_branches == 0)
        rf_remark_add(remark,
                      _("the equations are undefined in places, and a fixed point on the edge "
                        "of their domain can be missed"));
    if (set->has_skipped_faces)
        rf_search_remark_on_faces(remark);
    if (!isnan(jump))
        rf_remark_add(remark, _("stability changes at %s, at a kink or a singular point"),
                      rf_number_rounded(jump, 6).text);
    if (!isnan(stall))
        rf_remark_add(remark, _("a branch could not be followed past %s"),
                      rf_number_rounded(stall, 6).text);
    if (set->detected.has_undecided)
        rf_remark_add(remark, set->continuation.problem->has_delays
                                  ? _("the characteristic roots of a branch could not be found, "
                                      "and it is drawn as unstable")
                                  : _("a branch with an infinite slope has no multipliers, and is "
                                      "drawn as unstable"));
    if (set->detected.has_neutral)
        rf_remark_add(remark, _("a branch is neutrally stable, and where that ends is not listed"));
    if (set->is_cut)
        rf_remark_add(remark,
                      _("only the first %d branches were followed, and then up to %d more that are "
                        "stable or leave a stable one"),
                      RF_MAX_RUNS, RF_MAX_STABLE_RUNS);
}

/* Whether rk4 and the equation disagree in the middle of a segment. Near its ends they may only
 * because a Hopf point has moved a little. */
static bool differs_from_equation(RfResidualSystem *problem, const RfBranch *branch)
{
    const size_t middle = branch->n_samples / 2;
    RfRoot root;
    rf_residual_set(problem, problem->freed[0], branch->values[middle]);
    if (branch->period > 1 || !rf_root_refine(problem, branch->states[middle], 1, 0, &root))
        return false;
    const RfStability stability = rf_root_stability(problem, &root, problem->whole);
    return branch->n_samples > 2 && rf_stability_differs(&stability) &&
           (stability.type == RF_POINT_SINK || stability.equation_type == RF_POINT_SINK);
}

static void compare_with_flow(RfResidualSystem *problem, RfBranches *result)
{
    char **remark = &result->remark;
    const char *name = problem->scheme->name;
    size_t count = 0;
    double first = NAN;
    for (size_t i = result->n_bifurcations; i-- > 0;)
        if (result->bifurcations[i].spurious) {
            first = result->bifurcations[i].value;
            count++;
        }
    bool differs = false;
    for (size_t i = 0; i < result->n_branches && !differs; i++)
        differs = differs_from_equation(problem, &result->branches[i]);

    if (count == 1)
        rf_remark_add(
            remark,
            _("the bifurcation at %s is of %s only: the differential equation has none there"),
            rf_number_rounded(first, 6).text, name);
    else if (count > 1)
        rf_remark_add(remark,
                      _("%zu bifurcations, the first at %s, are of %s only: the differential "
                        "equation has none there"),
                      count, rf_number_rounded(first, 6).text, name);
    if (differs)
        rf_remark_add(
            remark,
            _("along a branch, the stability under %s is not that of the differential equation"),
            name);
}

/* Tests the stable point at which h^α |λ| is largest. */
static void remark_on_caputo(RfBranchSet *set, char **remark)
{
    RfResidualSystem *problem = set->continuation.problem;
    const RfSolution *stiffest = NULL;
    double largest = SAFE_STIFFNESS;
    for (size_t w = 0; w < set->runs->len; w++) {
        const RfContinuationRun *run = &g_array_index(set->runs, RfContinuationRun, w);
        for (size_t k = 0; k < run->points->len; k++) {
            const RfSolution *point = rf_run_point(run, k);
            rf_continuation_bind(&set->continuation, point->at);
            if (rf_continuation_sign(&set->continuation, point, 0) >= 0 ||
                (!set->continuation.all && rf_residual_lowest(problem, point->at, 1) < 0))
                continue;
            double weight = 0, radius = 0;
            for (size_t i = 0; i < problem->n; i++)
                weight = fmax(weight, rf_step_weight(problem->system, problem->values,
                                                     rf_residual_order(problem, i)));
            for (size_t i = 0; i < point->spectrum.n; i++)
                radius = fmax(radius, cabs(point->spectrum.values[i]));
            if (weight * radius > largest) {
                largest = weight * radius;
                stiffest = point;
            }
        }
    }
    if (!stiffest)
        return;
    rf_continuation_bind(&set->continuation, stiffest->at);
    const double needed = rf_adams_stable_step(problem, stiffest->at);
    if (needed != rf_step_size(problem->system, problem->values))
        rf_adams_remark(needed, remark);
}

/* Unless a negative point was met anyway, a thorough pass looks for one in mid range. */
static RfLeftOut find_left_out(RfBranchSet *set, RfRange range, bool thorough)
{
    RfResidualSystem *problem = set->continuation.problem;
    RfMask negative = set->detected.negative;
    rf_residual_set(problem, problem->freed[0], rf_branch_set_sample(range, 1, 3));
    if (negative == 0 && thorough && !problem->is_costly)
        negative = rf_search_negative(problem, 1, set->continuation.progress);
    return rf_residual_left_out(problem, negative);
}

void rf_branch_remarks_collect(RfBranchSet *set, const RfSetup *setup, RfRange range, bool thorough,
                               RfBranches *result)
{
    RfResidualSystem *problem = set->continuation.problem;
    rf_level_remark(problem, setup, &result->remark);
    remark_on_runs(set, range, result);
    if (problem->has_flow)
        compare_with_flow(problem, result);
    if (setup->scheme->has_corrector && !problem->has_delays)
        remark_on_caputo(set, &result->remark);
    if (problem->has_delays && thorough && result->n_bifurcations > 0)
        rf_remark_add(&result->remark, _("with a delay only fixed points are followed, and not the "
                                         "oscillations that they give birth to"));
    if (problem->has_delays && result->n_bifurcations + 1 >= RF_MAX_VARIABLES / 2)
        rf_remark_add(&result->remark,
                      _("once a point has %d unstable roots, its further crossings are not listed"),
                      RF_MAX_VARIABLES);
    if (!set->continuation.all)
        result->left_out = find_left_out(set, range, thorough);
}
