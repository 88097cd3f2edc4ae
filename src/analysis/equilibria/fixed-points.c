/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Sorts the roots of a multistart search, and writes the remarks on them. */
#include "analysis/equilibria/fixed-points.h"

#include "analysis/equilibria/adams-stability.h"
#include "analysis/equilibria/completion.h"
#include "analysis/period-map.h"
#include "base/remarks.h"

#include <glib/gi18n.h>

static int compare_roots(const void *first, const void *second, void *n_variables)
{
    const size_t n = *(const size_t *)n_variables;
    const double *a = ((const RfFoundRoot *)first)->root.state;
    const double *b = ((const RfFoundRoot *)second)->root.state;
    const int more =
        (int)rf_mask_count(rf_state_support(a, n)) - (int)rf_mask_count(rf_state_support(b, n));
    return more != 0 ? more : rf_states_compare(n, a, b);
}

static void remark_on_none(RfFixedPoints *points, size_t period, bool all)
{
    if (period == 1)
        rf_remark_add(&points->remark, "%s",
                      all ? _("no fixed point was found")
                          : _("no fixed point without a negative population was found"));
    else if (all)
        rf_remark_add(&points->remark, _("no cycle of period %zu was found"), period);
    else
        rf_remark_add(&points->remark,
                      _("no cycle of period %zu without a negative population was found"), period);
}

static const char *why_undecided(const RfResidualSystem *problem)
{
    if (problem->has_delays)
        return _("the type is undecided at a kink, where a slope is infinite, or where a delay is "
                 "thousands of times the fastest time scale");
    return problem->system->base
               ? _("the type is undecided where a slope is infinite, or a multiplier too large to "
                   "compute")
               : _("the type is undecided at a kink or where a slope is infinite");
}

static void remark_on_search(RfFixedPoints *points, RfResidualSystem *problem,
                             const RfSearch *search, size_t period)
{
    if (search->has_continuum) {
        g_autofree char *place = rf_state_describe(problem->n, search->continuum);
        rf_remark_add(&points->remark,
                      _("a whole line or region of such points, to within rounding, passes through "
                        "%s and is not listed"),
                      place);
    }
    if (search->lost_on_boundary || (search->met_boundary && points->n_cycles == 0))
        rf_remark_add(&points->remark,
                      _("the equations are undefined in places, and a fixed point on the edge "
                        "of their domain can be missed"));
    if (search->incomplete)
        rf_remark_add(&points->remark, _("the search stopped at %zu, and there are probably more"),
                      points->n_cycles);
    if (search->few_seeds > 0)
        rf_remark_add(
            &points->remark,
            _("with so many species and so long a period, the search where some are absent was cut "
              "to as few as %zu guesses for each set of species, and can miss cycles there"),
            search->few_seeds);
    if (search->has_skipped_faces)
        rf_search_remark_on_faces(&points->remark);
    RfResidual residual;
    if (period == 1 && problem->level.totals.count == 0 &&
        !rf_residual_evaluate(problem, (RfState){0}, 1, &residual))
        rf_remark_add(&points->remark, _("the equations are undefined at the origin"));

    bool undecided = false, spurious = false, centre = false;
    for (size_t i = 0; i < points->n_cycles; i++) {
        undecided |= points->cycles[i].stability.type == RF_POINT_UNDECIDED;
        spurious |= points->cycles[i].spurious;
        centre |= points->cycles[i].stability.subtype == RF_SUBTYPE_CENTRE;
    }
    if (centre)
        rf_remark_add(&points->remark, _("a centre is that of the linearisation, and nonlinear "
                                         "terms may still make it attract or repel"));
    if (undecided)
        rf_remark_add(&points->remark, "%s", why_undecided(problem));
    if (problem->has_delays && points->n_cycles > 0)
        rf_remark_add(&points->remark, _("with a delay the characteristic equation has infinitely "
                                         "many roots; the least stable are listed"));
    if (spurious)
        rf_remark_add(&points->remark,
                      _("at this step %s has fixed points where the rates are "
                        "not 0, which a smaller step removes"),
                      problem->scheme->name);
}

static void compare_with_flow(RfFixedPoints *points, const RfScheme *scheme, bool has_cycles)
{
    g_autoptr(GHashTable) said = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (size_t i = 0; i < points->n_cycles; i++) {
        const RfStability *stability = &points->cycles[i].stability;
        if (!rf_stability_differs(stability))
            continue;
        char *statement = g_strdup_printf(_("a point’s type is %s only for %s at this step, and "
                                            "%s for the differential equation"),
                                          _(rf_point_types[stability->type].title), scheme->name,
                                          rf_stability_equation_title(stability));
        if (g_hash_table_add(said, statement))
            rf_remark_add(&points->remark, "%s", statement);
    }
    if (has_cycles)
        rf_remark_add(&points->remark,
                      _("these are cycles of the steps of %s, not of the differential equation"),
                      scheme->name);
}

static void remark_on_caputo(RfFixedPoints *points, RfResidualSystem *problem)
{
    const double step = rf_step_size(problem->system, problem->values);
    double needed = step;
    for (size_t i = 0; i < points->n_cycles && !isnan(needed); i++)
        if (points->cycles[i].stability.type == RF_POINT_SINK) {
            const double stable = rf_adams_stable_step(problem, points->cycles[i].states[0]);
            needed = stable >= needed ? needed : stable;
        }
    if (needed != step)
        rf_adams_remark(needed, &points->remark);
}

static bool check_period(const RfSetup *setup, size_t period, GError **error)
{
    if (!rf_period_check(period, RF_MAX_SEARCH_PERIOD, error))
        return false;
    if (period > 1 && setup->model->n_delays > 0)
        return rf_fail(error, RF_ERROR_MEANINGLESS,
                       _("with a delay only fixed points are sought, so ask for period 1; "
                         "“attractor” finds an oscillation"));
    if (period > 1 && !setup->scheme->is_map)
        return rf_fail(error, RF_ERROR_MEANINGLESS, "%s",
                       setup->scheme->has_memory
                           ? _("a scheme with memory has no exact cycles, so ask for period 1")
                           : _("the period of a limit cycle is a time, not a number of steps; "
                               "“attractor” and “bifurcations” find those, so ask for period 1"));
    return true;
}

/* Rounding can make a total seem conserved, and then the count answers another question. */
static void use_count(RfFixedPoints *points, RfSearch *search, RfResidualSystem *problem,
                      const RfCountedPoints *exact, bool all)
{
    const RfCountStatus status = exact->count.status;
    const bool is_counted = status == RF_COUNT_FINITE || status == RF_COUNT_INFINITE;
    if (is_counted && exact->count.n_totals != problem->level.totals.count)
        return;
    points->count = exact->count;
    if (status == RF_COUNT_FINITE)
        rf_search_complete(search, problem, exact, all, &points->remark);
}

static RfFixedPoints *find(const RfSetup *setup, size_t period, bool all,
                           const RfCountedPoints *exact, RfProgress *progress, GError **error)
{
    if (!check_period(setup, period, error))
        return NULL;
    g_autoptr(RfResidualSystem) problem = rf_residual_system_new(setup, NULL, 0, error);
    if (!problem)
        return NULL;
    problem->lists_roots = true;
    g_auto(RfSearch) search =
        rf_search_run(problem, (RfQuery){period, all, .spurious = true, .reports = true}, progress);
    if (!rf_progress_check(progress, error))
        return NULL;
    RfFixedPoints *points = g_new0(RfFixedPoints, 1);
    if (exact)
        use_count(points, &search, problem, exact, all);
    g_array_sort_with_data(search.roots, compare_roots, &problem->n);

    points->cycles = g_new0(RfCycle, search.roots->len);
    for (size_t i = 0; i < search.roots->len; i++) {
        const RfFoundRoot *found = rf_search_root(&search, i);
        if (!found->feasible && !all)
            continue;
        RfCycle *cycle = &points->cycles[points->n_cycles++];
        *cycle = (RfCycle){period, g_malloc0_n(period, sizeof *cycle->states), found->feasible,
                           found->spurious, found->stability};
        rf_residual_orbit(problem, found->root.state, period, cycle->states);
    }
    rf_period_map_remark(setup, &points->remark);
    rf_totals_remark(&problem->level.totals, setup->model, setup->start, &points->remark);
    if (points->n_cycles == 0 && !search.has_continuum)
        remark_on_none(points, period, all || problem->populations == 0);
    remark_on_search(points, problem, &search, period);
    if (setup->scheme->approximates_flow)
        compare_with_flow(points, setup->scheme,
                          period > 1 && (points->n_cycles > 0 || search.has_continuum));
    if (!all)
        points->left_out = rf_residual_left_out(problem, search.negative);
    return points;
}

/* Without control, which fixed points ignore. */
static bool free_period_map(const RfSetup *setup, RfSetup *map, GError **error)
{
    *map = *setup;
    map->feedback.enabled = false;
    return rf_setup_over_period(map, NULL, 0, map, error);
}

RfFixedPoints *rf_fixed_points_find(const RfSetup *setup, size_t period, bool all,
                                    RfProgress *progress, GError **error)
{
    RfSetup map;
    return free_period_map(setup, &map, error) ? find(&map, period, all, NULL, progress, error)
                                               : NULL;
}

RfFixedPoints *rf_fixed_points_complete(const RfSetup *setup, const RfCountedPoints *exact,
                                        bool all, RfProgress *progress, GError **error)
{
    return rf_setup_is_forced(setup) ? rf_fixed_points_find(setup, 1, all, progress, error)
                                     : find(setup, 1, all, exact, progress, error);
}

void rf_fixed_points_review(RfFixedPoints *points, const RfSetup *setup, size_t period, bool all,
                            RfProgress *progress)
{
    if (rf_setup_is_forced(setup))
        return;
    g_autoptr(RfResidualSystem) problem = rf_residual_system_new(setup, NULL, 0, NULL);
    if (problem && !all && points->left_out.negative == 0)
        points->left_out =
            rf_residual_left_out(problem, rf_search_negative(problem, period, progress));
    if (problem && setup->scheme->has_corrector && !problem->has_delays)
        remark_on_caputo(points, problem);
}

void rf_fixed_points_free(RfFixedPoints *points)
{
    if (!points)
        return;
    for (size_t i = 0; i < points->n_cycles; i++)
        g_free(points->cycles[i].states);
    g_free(points->cycles);
    g_free(points->remark);
    g_free(points);
}
