/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "analysis/equilibria/completion.h"

#include "base/remarks.h"

#define FULL_ACCURACY 1e-12 /* relative: a root this near to the exact point keeps its digits */

G_STATIC_ASSERT(RF_MAX_COUNTED_STATES == RF_MAX_FIXED_POINTS);

static bool is_accurate(size_t n, const double *found, const double *exact)
{
    for (size_t i = 0; i < n; i++)
        if (!(fabs(found[i] - exact[i]) <= FULL_ACCURACY * fabs(exact[i])))
            return false;
    return true;
}

/* The index of a root that stands for @state, or RF_NONE. */
static size_t find_root(const RfSearch *search, const RfResidualSystem *problem,
                        const double *state, bool only_accurate)
{
    for (size_t k = 0; k < search->roots->len; k++) {
        const RfFoundRoot *found = rf_search_root(search, k);
        if (only_accurate ? is_accurate(problem->n, found->root.state, state)
                          : found->feasible && rf_root_matches(problem, &found->root, state))
            return k;
    }
    return RF_NONE;
}

static RfFoundRoot analyse(RfResidualSystem *problem, const double *state)
{
    RfFoundRoot point = {.feasible = true};
    rf_root_from_exact(problem, state, &point.root);
    point.stability = rf_root_stability(problem, &point.root, problem->whole);
    return point;
}

/* Removes from @search one root for each of @points that it found, and returns how many it missed.
 * The accurate roots go first, lest one be taken for its close neighbour. */
static size_t take_found(RfSearch *search, const RfResidualSystem *problem, GArray *points)
{
    g_autoptr(GPtrArray) others = g_ptr_array_new();
    for (guint i = 0; i < points->len; i++) {
        RfFoundRoot *point = &g_array_index(points, RfFoundRoot, i);
        const size_t k = find_root(search, problem, point->root.state, true);
        if (k == RF_NONE) {
            g_ptr_array_add(others, point);
            continue;
        }
        /* The digits then agree with those of the analyses that do not count. */
        const RfFoundRoot *found = rf_search_root(search, k);
        if (found->stability.type == point->stability.type)
            *point = (RfFoundRoot){found->root, found->stability, .feasible = true};
        g_array_remove_index(search->roots, k);
    }
    size_t n_missed = 0;
    for (guint i = 0; i < others->len; i++) {
        const RfFoundRoot *point = others->pdata[i];
        const size_t k = find_root(search, problem, point->root.state, false);
        if (k == RF_NONE)
            n_missed++;
        else
            g_array_remove_index(search->roots, k);
    }
    return n_missed;
}

/* As the origin is for 1/(1 + 1/x). Orbits do stay there, but it has no derivative. */
static bool divides_by_zero(const RfFoundRoot *found, size_t n)
{
    bool finite = true;
    for (size_t i = 0; i < n; i++)
        finite &= rf_all_finite(found->root.residual.jacobian.at[i], n);
    return !finite && found->stability.type == RF_POINT_UNDECIDED;
}

/* Removes the feasible roots that the count does not have. Returns the place of one, or NULL. */
static char *drop_uncounted(RfSearch *search, size_t n, char **remark)
{
    char *dropped = NULL;
    g_autofree char *kept = NULL;
    for (size_t k = search->roots->len; k-- > 0;) {
        const RfFoundRoot *found = rf_search_root(search, k);
        if (!found->feasible || found->spurious)
            continue;
        char **place = divides_by_zero(found, n) ? &kept : &dropped;
        if (!*place)
            *place = rf_state_describe(n, found->root.state);
        if (place == &dropped)
            g_array_remove_index(search->roots, k);
    }
    if (kept)
        rf_remark_add(remark, _("points where a divisor is 0, such as %s, are not counted"), kept);
    return dropped;
}

/* Where @points hold only a part of the count, the sinks of the search displace other points. */
static void keep_sinks(RfSearch *search, GArray *points)
{
    guint place = points->len;
    for (size_t k = search->roots->len; k-- > 0;) {
        const RfFoundRoot *found = rf_search_root(search, k);
        if (!found->feasible || found->spurious || found->stability.type != RF_POINT_SINK)
            continue;
        while (place > 0 &&
               g_array_index(points, RfFoundRoot, place - 1).stability.type == RF_POINT_SINK)
            place--;
        if (place > 0)
            g_array_index(points, RfFoundRoot, --place) = *found;
    }
}

static void remark_on_changes(char **remark, size_t n_missed, const char *false_root)
{
    if (n_missed > 0)
        rf_remark_add(remark, _("the exact count adds %zu that the numerical search missed"),
                      n_missed);
    if (false_root)
        rf_remark_add(remark,
                      _("points that are fixed only to within rounding, such as %s, are left out"),
                      false_root);
}

void rf_search_complete(RfSearch *search, RfResidualSystem *problem, const RfCountedPoints *exact,
                        bool all, char **remark)
{
    g_autoptr(GArray) points = g_array_new(false, false, sizeof(RfFoundRoot));
    for (size_t i = 0; i < MIN(exact->count.n_points, RF_MAX_COUNTED_STATES); i++) {
        const RfFoundRoot point = analyse(problem, exact->states[i]);
        g_array_append_val(points, point);
    }
    const size_t n_missed = take_found(search, problem, points);
    const bool is_whole = points->len == exact->count.n_points;
    if (!is_whole)
        keep_sinks(search, points);
    g_autofree char *uncounted = drop_uncounted(search, problem->n, remark);
    if (!is_whole)
        rf_remark_add(remark, _("only %u of the %zu points are listed"), points->len,
                      exact->count.n_points);
    else
        remark_on_changes(remark, n_missed, uncounted);
    g_array_append_vals(search->roots, points->data, points->len);

    if (search->has_continuum && rf_residual_lowest(problem, search->continuum, 1) > 0)
        search->has_continuum = false;
    if (!all)
        search->incomplete = search->met_boundary = search->lost_on_boundary = false;
    search->has_skipped_faces &= all || !is_whole;
}
