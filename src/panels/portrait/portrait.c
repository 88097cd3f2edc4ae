/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The phase portrait; for one variable, the cobweb diagram. */
#include "analysis/geometry/geometry.h"
#include "analysis/orbits/time-scales.h"
#include "analysis/period-map.h"
#include "model/typeset/typeset.h"
#include "panels/budget.h"
#include "panels/common/curves.h"
#include "panels/common/flow-layers.h"
#include "panels/common/labels.h"
#include "panels/panel.h"
#include "panels/plans.h"
#include "panels/portrait/orbit-layers.h"
#include "panels/portrait/phase-line.h"

#include <glib/gi18n.h>

/* Of the transient, only the end is kept to be drawn. */
static const size_t most_faint_steps = 100000;
static const size_t diagonal_points = 200; /* it is curved if only one axis is logarithmic */
static bool is_in_view(const RfChart *chart, RfPoint at)
{
    /* A projection has left out what lies beyond its box. */
    if (chart->has_depth)
        return !isnan(at.x);
    return rf_range_contains(chart->x.range, at.x) &&
           rf_range_contains(chart->frames[0].y.range, at.y);
}

/* At a fixed point or at the start, a delayed value is that of its variable. */
static size_t variable_at_rest(const RfModel *model, size_t quantity)
{
    const RfLag *lag = model->n_delays > 0 ? rf_model_lag(model, quantity) : NULL;
    return lag ? lag->variable : quantity;
}

static RfPortraitSettings axes_at_rest(const RfScene *scene)
{
    RfPortraitSettings settings = scene->portrait;
    settings.x = variable_at_rest(scene->setup.model, settings.x);
    settings.y = variable_at_rest(scene->setup.model, settings.y);
    settings.z = variable_at_rest(scene->setup.model, settings.z);
    return settings;
}

static void add_fixed_points(RfChart *chart, const RfScene *scene, const RfFixedPoints *points)
{
    const RfPortraitSettings at_rest = axes_at_rest(scene), *settings = &at_rest;
    for (size_t i = 0; i < points->n_cycles; i++) {
        const RfCycle *cycle = &points->cycles[i];
        const RfStyle style =
            rf_point_style(cycle->stability.type, rf_colour_ink(chart->canvas.theme));
        for (size_t k = 0; k < cycle->period; k++) {
            RfPoint at = rf_portrait_place(chart, settings, cycle->states[k]);
            if (rf_portrait_is_cobweb(&scene->portrait))
                at.y = cycle->states[(k + 1) % cycle->period][settings->y];
            if (!is_in_view(chart, at))
                continue;
            rf_layer_add(rf_chart_add(chart, 0, style), at.x, at.y);
            rf_chart_add_legend(chart, style, _(rf_point_types[cycle->stability.type].title));
        }
    }
}

/* A reader of the figure cannot click to find out. Several orbits are named in the legend already.
 */
static void explain_start(RfChart *chart, const RfOrbitSet *set, const RfPortraitSettings *settings)
{
    const RfOrbitRows *rows = &set->members[0].orbit->rows;
    if (set->count > 1 || rows->first > 0 || rows->count < 2 || rf_portrait_is_cobweb(settings))
        return;
    if (is_in_view(chart, rf_portrait_place(chart, settings, rows->values)))
        rf_chart_add_legend(chart, rf_portrait_start_style(rf_colour_curve(chart->canvas.theme, 0)),
                            _("start"));
}

/* Whether the portrait is the whole phase space, with both variables on its axes. */
static bool is_phase_plane(const RfScene *scene)
{
    return scene->setup.model->n_variables == 2 && scene->portrait.x + scene->portrait.y == 1 &&
           scene->portrait.z == RF_NONE;
}

/* Likewise, and its orbits are those of the equations alone: no control or history bends them. */
static bool is_own_phase_plane(const RfScene *scene)
{
    return is_phase_plane(scene) && !scene->setup.feedback.enabled &&
           scene->setup.model->n_delays == 0 && rf_scene_system(scene)->autonomous;
}

static void add_separatrices(const RfRequest *request, RfPicture *picture)
{
    const RfScene *scene = request->scene;
    if (!is_own_phase_plane(scene))
        return;
    if (request->effort == RF_EFFORT_QUICK && scene->setup.scheme->is_map) {
        picture->final = false;
        return;
    }
    g_autoptr(RfFixedPoints) points = rf_fixed_points_find(
        &scene->setup, scene->points.period, scene->points.negative, request->progress, NULL);
    if (points)
        rf_chart_add_manifolds(picture->chart, &scene->setup, points, scene->portrait.x == 1,
                               request->progress);
}

static void add_nullclines(RfChart *chart, const RfScene *scene)
{
    if (!is_phase_plane(scene))
        return;
    const bool swapped = scene->portrait.x == 1;
    const RfAxis *axes[] = {rf_chart_axis(chart, swapped), rf_chart_axis(chart, !swapped)};
    const size_t across = rf_axis_count_pieces(axes[0]);
    for (size_t variable = 0; variable < 2; variable++) {
        g_autofree char *symbol =
            rf_typeset_symbol(scene->setup.model->quantities[variable].name, RF_NOTATION_PANGO);
        g_autofree char *label = g_strdup_printf(_("%s nullcline"), symbol);
        const RfStyle style = {RF_SHAPE_DASHES, rf_colour_quantity(chart->canvas.theme, variable),
                               1.2, false};
        for (size_t i = 0; i < across * rf_axis_count_pieces(axes[1]); i++) {
            const RfRange view[] = {rf_axis_piece(axes[0], i % across),
                                    rf_axis_piece(axes[1], i / across)};
            rf_chart_take_lines(chart, rf_geometry_nullcline(&scene->setup, variable, view, NULL),
                                swapped, style, label);
        }
    }
}

/* Of the map that @setup iterates. */
static void add_graph(RfChart *chart, const RfScene *scene, const RfSetup *setup)
{
    const RfColour ink = rf_colour_faded(rf_colour_ink(chart->canvas.theme), 0.5);
    RfLayer *diagonal = rf_chart_add(chart, 0, (RfStyle){RF_SHAPE_LINE, ink, 0.8, false});
    const RfSweep along = {0, chart->x.range, diagonal_points, chart->x.scale};
    for (size_t i = 0; i < along.count; i++)
        rf_layer_add(diagonal, rf_sweep_value(&along, i), rf_sweep_value(&along, i));
    if (scene->setup.model->n_variables != 1 || scene->portrait.x != 0)
        return;
    const RfStyle style = {RF_SHAPE_LINE, rf_colour_quantity(chart->canvas.theme, 0), 1.6, false};
    for (size_t i = 0; i < rf_axis_count_pieces(&chart->x); i++)
        rf_chart_take_lines(chart, rf_geometry_graph(setup, rf_axis_piece(&chart->x, i), NULL),
                            false, style, NULL);
}

static size_t quantity_on(const RfPortraitSettings *settings, size_t axis)
{
    return axis == RF_AXIS_X ? settings->x : axis == RF_AXIS_Y ? settings->y : settings->z;
}

/* Whether every axis is a variable, and none an aux. */
static bool shows_variables(const RfPortraitSettings *settings, const RfModel *model)
{
    return MAX(MAX(settings->x, settings->y), settings->z == RF_NONE ? 0 : settings->z) <
           model->n_variables;
}

static void label_axis(RfChart *chart, const RfScene *scene, size_t index)
{
    const RfModel *model = scene->setup.model;
    RfAxis *axis = rf_chart_axis(chart, index);
    if (!rf_portrait_is_cobweb(&scene->portrait)) {
        rf_axis_show_quantity(axis, model, quantity_on(&scene->portrait, index));
        return;
    }
    g_autofree char *symbol =
        rf_typeset_symbol(model->quantities[scene->portrait.x].name, RF_NOTATION_PANGO);
    axis->label = g_strconcat(symbol, index == RF_AXIS_X ? "(<i>n</i>)" : "(<i>n</i> + 1)", NULL);
}

/* To the orbits; and where these are at rest or escape, to the fixed points too. */
static void fit_axis(const RfRequest *request, RfPicture *picture, size_t index,
                     const RfOrbitSet *set, const RfFixedPoints *points)
{
    const RfPortraitSettings *settings = &request->scene->portrait;
    const size_t quantity = quantity_on(settings, index);
    RfAxis *axis = rf_chart_axis(picture->chart, index);
    RfRange extent = rf_orbit_set_extent_on(set, quantity, picture->chart, axis);
    const bool with_points = rf_portrait_is_cobweb(settings) || settings->separatrices ||
                             set->members[0].orbit->events.escape_at != RF_NONE ||
                             !rf_range_is_set(extent);
    for (size_t i = 0; points && with_points && i < points->n_cycles; i++)
        rf_scale_include(
            axis->scale, &extent,
            points->cycles[i].states[0][variable_at_rest(request->scene->setup.model, quantity)]);
    rf_picture_fit(picture, request, axis,
                   *rf_view_range(&request->scene->views[RF_PANEL_PORTRAIT], index), extent);
}

/* The row at which the @transient of a member ends, once its line follows the solver's steps. */
static size_t retrace(const RfRequest *request, RfPicture *picture, const RfSetMember *member,
                      size_t transient)
{
    const RfPortraitSettings *settings = &request->scene->portrait;
    const RfSetup *setup = &member->setup;
    const size_t row = (size_t)((double)transient * member->pace);
    if (!setup->scheme->is_adaptive || setup->feedback.enabled || rf_portrait_is_cobweb(settings) ||
        !shows_variables(settings, setup->model) || !member->orbit ||
        member->orbit->rows.first > 0 || member->orbit->events.escape_at != RF_NONE)
        return row;
    picture->final &= request->effort != RF_EFFORT_QUICK;
    return request->effort == RF_EFFORT_QUICK ? row : rf_orbit_retrace(setup, member->orbit, row);
}

static bool compute(const RfRequest *request, RfPicture *picture, GError **error)
{
    const RfScene *scene = request->scene;
    const RfPortraitSettings *settings = &scene->portrait;
    const bool cobweb = rf_portrait_is_cobweb(settings);
    if (cobweb && scene->setup.scheme->is_adaptive && scene->setup.model->n_variables == 1 &&
        settings->x == 0 && rf_scene_system(scene)->autonomous && scene->setup.model->n_delays == 0)
        return rf_phase_line_compute(request, picture, error);
    const RfDuration duration = rf_plan_portrait(scene);
    const size_t faint = scene->setup.scheme->is_adaptive && !cobweb
                             ? duration.transient
                             : MIN(duration.transient, most_faint_steps);
    g_autoptr(RfOrbitSet) set = rf_orbit_set_new(scene);
    const RfDuration span = {duration.transient - faint, faint + duration.steps};
    if ((settings->section && !rf_orbit_set_take_sections(set, error)) ||
        !rf_plan_orbit_set(request, set, span, !cobweb, &picture->final, error) ||
        !rf_orbit_set_compute(set, request->progress, error))
        return false;

    size_t transients[RF_MAX_SET_MEMBERS];
    for (size_t i = 0; i < set->count; i++)
        transients[i] = retrace(request, picture, &set->members[i], duration.transient);

    g_autoptr(RfFixedPoints) points = NULL;
    const bool slow = scene->points.period > 1 || scene->setup.model->n_variables > 3 ||
                      rf_setup_is_forced(&scene->setup) || rf_budget_skips_search(request);
    const RfPortraitSettings at_rest = axes_at_rest(scene);
    if (settings->fixed_points && shows_variables(&at_rest, scene->setup.model)) {
        if (slow && request->effort == RF_EFFORT_QUICK)
            picture->final = false;
        else
            points = rf_picture_find_points(picture, request, NULL);
    }

    RfChart *chart = settings->z == RF_NONE ? rf_picture_start(picture, request, 1)
                                            : rf_picture_start_space(picture, request);
    /* The legend takes its room before the clouds are binned, but its layers go on top. */
    rf_orbit_set_add_legend(set, chart);
    for (size_t i = 0; i < rf_chart_count_axes(chart); i++) {
        label_axis(chart, scene, i);
        fit_axis(request, picture, i, set, points);
    }
    if (cobweb)
        add_graph(chart, scene, settings->section ? &set->members[0].setup : &scene->setup);
    else if (settings->nullclines)
        add_nullclines(chart, scene);
    if (settings->separatrices)
        add_separatrices(request, picture);
    GPtrArray *layers = chart->frames[0].layers;
    const guint beneath = layers->len;
    if (points)
        add_fixed_points(chart, scene, points);
    if (!request->for_window)
        explain_start(chart, set, settings);
    const guint above = layers->len - beneath;
    rf_chart_lay_out(chart);
    if (settings->direction_field && is_own_phase_plane(scene))
        rf_chart_add_direction_field(chart, &scene->setup, settings->x == 1);

    for (size_t i = set->count; i-- > 0;) {
        const RfSetMember *member = &set->members[i];
        if (member->orbit &&
            !rf_portrait_add_orbit(chart, scene, member, transients[i],
                                   rf_colour_curve(request->canvas.theme, i), error))
            return false;
    }
    for (guint i = 0; i < above; i++)
        g_ptr_array_add(layers, g_ptr_array_steal_index(layers, beneath));
    return true;
}

static bool tabulate(const RfScene *scene, RfTable *table, RfProgress *progress, GError **error)
{
    return rf_orbit_set_tabulate(scene, rf_plan_portrait(scene), scene->portrait.section, table,
                                 progress, error);
}

static bool click(RfScene *scene, const RfClick *click, GError **error)
{
    const RfPortraitSettings axes = axes_at_rest(scene);
    return rf_start_at_click(scene, click, axes.x, axes.y, error);
}

static RfPoint cursor(const RfScene *scene)
{
    const size_t last = scene->setup.model->n_variables - 1;
    const RfPortraitSettings axes = axes_at_rest(scene);
    return (RfPoint){scene->setup.start[MIN(axes.x, last)], scene->setup.start[MIN(axes.y, last)]};
}

const RfPanel rf_portrait_panel = {
    .compute = compute,
    .tabulate = tabulate,
    .click = click,
    .cursor = cursor,
    .follows_pixels = true,
};
