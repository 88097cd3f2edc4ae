/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "panels/common/branch-layers.h"

#include "panels/common/curves.h"
#include "panels/common/labels.h"

#include <glib/gi18n.h>
#include <math.h>

/* Beyond this, unstable cycles would only hide the attractor. */
static const size_t longest_unstable_period = 4;
/* Bifurcations of fixed points that are not seen. More would bury the others, and none is marked.
 */
static const size_t most_unseen = 24;
/* With more unstable branches than this they are faint, or they would bury the attractor. */
static const size_t most_unstable = 24;
/* In units: the distance from other bifurcations that one needs in order to be shown. */
static const double least_gap = 9, least_gap_of_long_cycles = 60, least_gap_of_equation = 1;

static RfStyle branch_style(const RfBranch *branch, RfTheme theme)
{
    const RfShape shape = branch->stable ? RF_SHAPE_LINE : RF_SHAPE_DASHES;
    if (branch->loops > 0)
        return (RfStyle){shape,
                         rf_colour_faded(rf_colour_curve(theme, 2), branch->loops == 1 ? 1 : 0.6),
                         1.1, false};
    const double alpha = branch->period == 1 || branch->stable ? 0.75 : 0.4;
    return (RfStyle){shape, rf_colour_faded(rf_colour_ink(theme), alpha),
                     branch->period == 1 ? 1 : 0.8, false};
}

static void add_state(RfLayer *layer, RfBranchFrame to, double value, const double *state)
{
    RfPoint at = {value, state[to.variable]};
    if (to.chart->has_depth) {
        const RfProjection projection = rf_projection(to.chart->space, to.chart->viewpoint);
        at = rf_project(&projection, (const double[]){value, state[to.depth], state[to.variable]});
    }
    rf_layer_add(layer, at.x, at.y);
}

static void add_samples(RfLayer *layer, RfBranchFrame to, const RfBranch *branch, size_t point)
{
    const size_t parts = rf_chart_count_chord_parts(to.chart);
    for (size_t sample = 0; sample < branch->n_samples; sample++) {
        const size_t before = sample > 0 ? sample - 1 : 0;
        const double *from = branch->states[before * branch->period + point],
                     *end = branch->states[sample * branch->period + point];
        for (size_t part = 1; part < parts && sample > 0; part++) {
            const double share = (double)part / (double)parts;
            double state[RF_MAX_VARIABLES];
            for (size_t i = 0; i < RF_MAX_VARIABLES; i++)
                state[i] = i == to.variable || i == to.depth
                               ? rf_range_at((RfRange){from[i], end[i]}, share)
                               : 0;
            add_state(layer, to,
                      rf_range_at((RfRange){branch->values[before], branch->values[sample]}, share),
                      state);
        }
        add_state(layer, to, branch->values[sample], end);
    }
    rf_layer_add_gap(layer);
}

static bool is_drawn(const RfChart *chart, const RfBranch *branch)
{
    return (branch->stable || MAX(branch->period, branch->loops) <= longest_unstable_period) &&
           !(branch->loops > 0 && chart->has_depth);
}

static bool is_unstable_point(const RfBranch *branch)
{
    return !branch->stable && branch->period == 1 && branch->loops == 0;
}

/* One layer under the others for all unstable branches, if they are many; or else NULL. Its colour
 * is opaque, so that it stays faint where they overlap. */
static RfLayer *add_faint_layer(RfBranchFrame to, const RfBranches *branches)
{
    size_t count = 0;
    for (size_t i = 0; i < branches->n_branches; i++)
        count += is_unstable_point(&branches->branches[i]);
    const RfColour faint = rf_colour_grey(to.chart->canvas.theme == RF_THEME_DARK ? 0.3 : 0.8);
    return count > most_unstable
               ? rf_chart_add(to.chart, to.frame, (RfStyle){RF_SHAPE_DASHES, faint, 0.8, false})
               : NULL;
}

void rf_chart_add_branches(RfBranchFrame to, const RfBranches *branches)
{
    RfChart *chart = to.chart;
    const RfTheme theme = chart->canvas.theme;
    bool has_limit_cycle = false;
    RfLayer *faint = add_faint_layer(to, branches);
    for (size_t i = 0; i < branches->n_branches; i++) {
        const RfBranch *branch = &branches->branches[i];
        if (!is_drawn(chart, branch))
            continue;
        has_limit_cycle |= branch->loops > 0;
        RfLayer *layer = faint && !branch->stable && branch->loops == 0
                             ? faint
                             : rf_chart_add(chart, to.frame, branch_style(branch, theme));
        for (size_t point = 0; point < branch->period; point++)
            add_samples(layer, to, branch, point);
    }
    if (branches->n_branches == 0)
        return;
    rf_chart_add_legend(chart, branch_style(&(RfBranch){.period = 1, .stable = true}, theme),
                        _("stable"));
    rf_chart_add_legend(chart, faint ? faint->style : branch_style(&(RfBranch){.period = 1}, theme),
                        _("unstable"));
    if (has_limit_cycle)
        rf_chart_add_legend(chart, branch_style(&(RfBranch){.loops = 1, .stable = true}, theme),
                            _("limit cycle"));
}

static char *bifurcation_label(const RfBifurcation *bifurcation)
{
    GString *label = g_string_new(rf_label_bifurcation_kind(bifurcation->kind));
    if (bifurcation->period > 1)
        g_string_append_printf(label, "<sub>%zu</sub>", bifurcation->period);
    if (bifurcation->spurious)
        g_string_append_printf(label, " (%s)", bifurcation->scheme->name);
    return g_string_free(label, false);
}

static bool are_within(const RfChart *chart, double units, const RfBifurcation *first,
                       const RfBifurcation *second)
{
    const RfAxis *axis = rf_chart_axis(chart, 0);
    return fabs(rf_scale_share(axis->scale, axis->range, first->value) -
                rf_scale_share(axis->scale, axis->range, second->value)) <
           units / chart->frames[0].box.width;
}

/* Whether a bifurcation of a shorter cycle is too close for this one to be told from it. */
static bool is_crowded(const RfChart *chart, const RfBranches *branches,
                       const RfBifurcation *bifurcation)
{
    const double units =
        bifurcation->period > RF_MAX_FLIP_PERIOD ? least_gap_of_long_cycles : least_gap;
    for (size_t i = 0; i < branches->n_bifurcations; i++) {
        const RfBifurcation *other = &branches->bifurcations[i];
        if (other != bifurcation && other->changes_stability &&
            (other->feasible || !bifurcation->feasible) &&
            are_within(chart, units, other, bifurcation) &&
            (other->period < bifurcation->period ||
             (other->period == bifurcation->period && other < bifurcation)))
            return true;
    }
    return false;
}

static void add_own(RfBranchFrame to, const RfBranches *branches, size_t period, bool is_seen)
{
    RfChart *chart = to.chart;
    const RfStyle style = {RF_SHAPE_RING, rf_colour_ink(chart->canvas.theme),
                           period == 1 ? 3.2 : 2.2, false};
    for (size_t i = 0; i < branches->n_bifurcations; i++) {
        const RfBifurcation *bifurcation = &branches->bifurcations[i];
        if (bifurcation->period != period || rf_bifurcation_is_seen(bifurcation) != is_seen ||
            (bifurcation->is_of_limit_cycle && chart->has_depth) ||
            (period > 1 &&
             (!bifurcation->changes_stability || is_crowded(chart, branches, bifurcation))))
            continue;
        const double *state =
            bifurcation->is_of_limit_cycle ? bifurcation->highest : bifurcation->state;
        RfLayer *layer = rf_chart_add(chart, to.frame, style);
        add_state(layer, to, bifurcation->value, state);
        layer->label = bifurcation_label(bifurcation);
        layer->is_minor = period > 1;
    }
}

static void add_those_of_equation(RfBranchFrame to, const RfBranches *branches,
                                  const RfBranches *equation)
{
    RfChart *chart = to.chart;
    const RfStyle style = {RF_SHAPE_DIAMOND, rf_colour_curve(chart->canvas.theme, 2), 3.4, false};
    for (size_t i = 0; i < equation->n_bifurcations; i++) {
        const RfBifurcation *bifurcation = &equation->bifurcations[i];
        bool is_shared = false;
        for (size_t k = 0; k < branches->n_bifurcations; k++)
            is_shared |=
                branches->bifurcations[k].period == 1 &&
                are_within(chart, least_gap_of_equation, bifurcation, &branches->bifurcations[k]);
        if (is_shared)
            continue;
        RfLayer *layer = rf_chart_add(chart, to.frame, style);
        add_state(layer, to, bifurcation->value, bifurcation->state);
        layer->label = g_strdup_printf("%s (%s)", rf_label_bifurcation_kind(bifurcation->kind),
                                       bifurcation->scheme->name);
    }
}

void rf_chart_add_bifurcations(RfBranchFrame to, const RfBranches *branches,
                               const RfBranches *equation)
{
    /* Earlier labels get the free places: those that are seen first, and of those short cycles. */
    add_own(to, branches, 1, true);
    if (equation)
        add_those_of_equation(to, branches, equation);
    for (size_t period = 2; period <= RF_MAX_BRANCH_PERIOD; period++)
        add_own(to, branches, period, true);

    size_t n_unseen = 0;
    for (size_t i = 0; i < branches->n_bifurcations; i++)
        n_unseen += branches->bifurcations[i].period == 1 &&
                    !rf_bifurcation_is_seen(&branches->bifurcations[i]);
    for (size_t period = n_unseen > most_unseen ? 2 : 1; period <= RF_MAX_BRANCH_PERIOD; period++)
        add_own(to, branches, period, false);
}
