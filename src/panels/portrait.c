/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The phase portrait; for one variable, the cobweb diagram. */
#include "analysis/geometry/geometry.h"
#include "analysis/orbits/time-scales.h"
#include "base/allocation.h"
#include "model/typeset/typeset.h"
#include "panels/common/curves.h"
#include "panels/common/flow-layers.h"
#include "panels/common/labels.h"
#include "panels/panel.h"
#include "panels/phase-line.h"
#include "panels/plans.h"
#include "plot/density.h"

#include <glib/gi18n.h>

/* Of the transient, only the end is kept to be drawn. */
static const size_t most_faint_steps = 100000;
/* An attractor is drawn point by point if its last @inspected_steps visit at most MOST_MARKERS
 * places that are @marker_resolution units apart. */
#define MOST_MARKERS 64
static const size_t inspected_steps = 2000;
static const double marker_resolution = 0.5;
static const size_t cobweb_steps = 150, marked_steps = 200; /* drawn as stairs, and as dots */

/* Some rows of an orbit, as points of the portrait. */
typedef struct {
    const RfOrbitRows *rows;
    size_t x, y; /* quantities */
    size_t lag;  /* 1 where y is the next value of x */
    size_t first, end;
} Piece;

static RfPoint point_at(const Piece *piece, size_t row)
{
    const double *values = piece->rows->values;
    const size_t width = piece->rows->n_quantities;
    return (RfPoint){values[row * width + piece->x], values[(row + piece->lag) * width + piece->y]};
}

static RfLayer *add_points(RfChart *chart, const Piece *piece, RfStyle style)
{
    RfLayer *layer = rf_chart_add(chart, 0, style);
    for (size_t row = piece->first; row < piece->end; row++) {
        const RfPoint point = point_at(piece, row);
        rf_layer_add(layer, point.x, point.y);
    }
    return layer;
}

static void add_staircase(RfChart *chart, const Piece *piece, RfStyle style)
{
    RfLayer *layer = rf_chart_add(chart, 0, style);
    for (size_t row = piece->first; row < MIN(piece->end, piece->first + cobweb_steps); row++) {
        const RfPoint point = point_at(piece, row);
        rf_layer_add(layer, point.x, point.x);
        rf_layer_add(layer, point.x, point.y);
        rf_layer_add(layer, point.y, point.y);
    }
}

static void add_cloud(RfChart *chart, const Piece *piece, RfColour colour, double radius)
{
    g_autoptr(RfDensity) density = rf_density_new(chart, 0);
    for (size_t row = piece->first; row < piece->end; row++)
        rf_density_add(density, point_at(piece, row));
    rf_chart_take(chart, 0, rf_density_shade_cloud(density, colour, radius));
}

/* Draws large dots if the piece visits only a few places, as a cycle does. */
static void add_if_sparse(RfChart *chart, const Piece *piece, RfColour colour)
{
    const RfViewport viewport = rf_chart_viewport(chart, 0);
    RfPoint places[MOST_MARKERS];
    size_t count = 0;
    const size_t first = MAX(piece->first, piece->end - MIN(piece->end, inspected_steps));
    for (size_t row = first; row < piece->end; row++) {
        const RfPoint page = rf_viewport_to_page(&viewport, point_at(piece, row));
        size_t known = 0;
        while (known < count && !(fabs(places[known].x - page.x) + fabs(places[known].y - page.y) <
                                  marker_resolution))
            known++;
        if (known == MOST_MARKERS)
            return;
        if (known == count)
            places[count++] = page;
    }
    RfLayer *layer =
        rf_chart_add(chart, 0, (RfStyle){RF_SHAPE_DISC, colour, count <= 16 ? 3.4 : 2.4, false});
    for (size_t i = 0; i < count; i++) {
        const RfPoint data = rf_viewport_to_data(&viewport, places[i]);
        rf_layer_add(layer, data.x, data.y);
    }
}

static bool add_orbit(RfChart *chart, const RfScene *scene, const RfSetMember *member,
                      size_t transient, RfColour colour, GError **error)
{
    const RfPortraitSettings *settings = &scene->portrait;
    const RfOrbitRows *rows = &member->orbit->rows;
    const size_t lag = settings->x == settings->y ? 1 : 0;
    if (rows->count <= lag)
        return true;
    const size_t end = rows->count - lag;
    const size_t after_transient = CLAMP(transient, rows->first, rows->first + end) - rows->first;
    const Piece early = {rows, settings->x, settings->y, lag, 0, MIN(after_transient + 1, end)};
    const Piece late = {rows, settings->x, settings->y, lag, after_transient, end};
    const RfColour faint = rf_colour_faded(colour, 0.4);

    if (lag && scene->setup.model->n_variables == 1) {
        add_staircase(chart, &early,
                      (RfStyle){RF_SHAPE_LINE, rf_colour_faded(colour, 0.25), 0.8, false});
        add_staircase(chart, &late, (RfStyle){RF_SHAPE_LINE, colour, 0.9, false});
        add_if_sparse(chart, &late, colour);
    } else if (settings->joined || member->setup.scheme->is_continuous) {
        /* A line holds a copy of its orbit, in an array that grows to as much as twice that. */
        if (!rf_check_memory(2 * end, sizeof(RfPoint), error))
            return false;
        const RfLayer *lines[2];
        lines[0] = add_points(chart, &early,
                              (RfStyle){RF_SHAPE_LINE, rf_colour_faded(colour, 0.55), 1, false});
        lines[1] = add_points(chart, &late, (RfStyle){RF_SHAPE_LINE, colour, 1.6, false});
        for (size_t i = 0; i < G_N_ELEMENTS(lines) && !lag &&
                           (member->setup.scheme->is_adaptive || settings->direction_field);
             i++)
            rf_chart_add_arrows(chart, lines[i]);
        if (member->orbit->events.escape_at == RF_NONE)
            add_points(chart, &(Piece){rows, late.x, late.y, lag, end - 1, end},
                       (RfStyle){RF_SHAPE_DISC, colour, 3, false});
    } else {
        /* The approach is over in the first steps, which a cloud would shade to nothing. */
        const size_t approach = MIN(early.end, marked_steps);
        add_points(chart, &(Piece){rows, late.x, late.y, lag, 0, approach},
                   (RfStyle){RF_SHAPE_DISC, faint, 1.5, false});
        add_cloud(chart, &(Piece){rows, late.x, late.y, lag, approach, early.end}, faint, 1.1);
        /* Finer dots in a small frame, where they would run together. */
        const RfBox box = chart->frames[0].box;
        add_cloud(chart, &late, colour, CLAMP(sqrt(box.width * box.height) / 400, 0.3, 0.7));
        add_if_sparse(chart, &late, colour);
    }
    if (rows->first == 0)
        add_points(chart, &(Piece){rows, late.x, late.y, lag, 0, 1},
                   (RfStyle){RF_SHAPE_PLUS, colour, 3.6, true});
    return true;
}

static void add_fixed_points(RfChart *chart, const RfScene *scene, const RfFixedPoints *points)
{
    const size_t x = scene->portrait.x, y = scene->portrait.y, lag = x == y ? 1 : 0;
    for (size_t i = 0; i < points->n_cycles; i++) {
        const RfCycle *cycle = &points->cycles[i];
        const RfStyle style =
            rf_point_style(cycle->stability.type, rf_colour_ink(chart->canvas.theme));
        for (size_t k = 0; k < cycle->period; k++) {
            const RfPoint at = {cycle->states[k][x], cycle->states[(k + lag) % cycle->period][y]};
            if (!rf_range_contains(chart->x.range, at.x) ||
                !rf_range_contains(chart->frames[0].y.range, at.y))
                continue;
            rf_layer_add(rf_chart_add(chart, 0, style), at.x, at.y);
            rf_chart_add_legend(chart, style, _(rf_point_types[cycle->stability.type].title));
        }
    }
}

/* Whether the portrait is the whole phase space, with both variables on its axes. */
static bool is_phase_plane(const RfScene *scene)
{
    return scene->setup.model->n_variables == 2 && scene->portrait.x + scene->portrait.y == 1;
}

/* They belong to the free system. */
static void add_separatrices(const RfRequest *request, RfPicture *picture)
{
    const RfScene *scene = request->scene;
    if (!is_phase_plane(scene) || scene->setup.feedback.enabled)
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
    const RfModel *model = scene->setup.model;
    if (!is_phase_plane(scene))
        return;
    const bool swapped = scene->portrait.x == 1;
    const RfRange shown[] = {chart->x.range, chart->frames[0].y.range};
    const RfRange view[] = {shown[swapped], shown[!swapped]};
    for (size_t variable = 0; variable < 2; variable++) {
        RfPolylines *lines = rf_geometry_nullcline(&scene->setup, variable, view, NULL);
        g_autofree char *symbol =
            rf_typeset_symbol(model->quantities[variable].name, RF_NOTATION_PANGO);
        g_autofree char *label = g_strdup_printf(_("%s nullcline"), symbol);
        const RfColour colour = rf_colour_quantity(chart->canvas.theme, variable);
        rf_chart_take_lines(chart, lines, swapped, (RfStyle){RF_SHAPE_DASHES, colour, 1.2, false},
                            label);
    }
}

static void add_graph(RfChart *chart, const RfScene *scene)
{
    const RfRange x = chart->x.range;
    const RfColour ink = rf_colour_faded(rf_colour_ink(chart->canvas.theme), 0.5);
    rf_layer_add_segment(rf_chart_add(chart, 0, (RfStyle){RF_SHAPE_LINE, ink, 0.8, false}),
                         (RfPoint){x.low, x.low}, (RfPoint){x.high, x.high});
    const RfStyle style = {RF_SHAPE_LINE, rf_colour_quantity(chart->canvas.theme, 0), 1.6, false};
    if (scene->setup.model->n_variables == 1 && scene->portrait.x == 0)
        rf_chart_take_lines(chart, rf_geometry_graph(&scene->setup, x, NULL), false, style, NULL);
}

/* The orbits; and where these are at rest or escape, the fixed points too. */
static RfRange extent_of(const RfOrbitSet *set, const RfFixedPoints *points, size_t quantity,
                         bool needs_points)
{
    RfRange extent = rf_orbit_set_extent(set, quantity);
    const bool with_points = needs_points || set->members[0].orbit->events.escape_at != RF_NONE ||
                             !rf_range_is_set(extent);
    for (size_t i = 0; points && with_points && i < points->n_cycles; i++)
        rf_range_include(&extent, points->cycles[i].states[0][quantity]);
    return extent;
}

static void label_axes(RfChart *chart, const RfScene *scene)
{
    const RfModel *model = scene->setup.model;
    if (scene->portrait.x != scene->portrait.y) {
        chart->x.label = rf_label_quantity(model, scene->portrait.x);
        chart->frames[0].y.label = rf_label_quantity(model, scene->portrait.y);
        return;
    }
    g_autofree char *symbol =
        rf_typeset_symbol(model->quantities[scene->portrait.x].name, RF_NOTATION_PANGO);
    chart->x.label = g_strconcat(symbol, "(<i>n</i>)", NULL);
    chart->frames[0].y.label = g_strconcat(symbol, "(<i>n</i> + 1)", NULL);
}

/* The row at which the @transient of a member ends, once its line follows the solver's steps. */
static size_t retrace(const RfRequest *request, RfPicture *picture, const RfSetMember *member,
                      size_t transient)
{
    const RfPortraitSettings *settings = &request->scene->portrait;
    const RfSetup *setup = &member->setup;
    const size_t row = (size_t)((double)transient * member->pace);
    if (!setup->scheme->is_adaptive || setup->feedback.enabled || settings->x == settings->y ||
        MAX(settings->x, settings->y) >= setup->model->n_variables || !member->orbit ||
        member->orbit->rows.first > 0 || member->orbit->events.escape_at != RF_NONE)
        return row;
    picture->final &= request->effort != RF_EFFORT_QUICK;
    return request->effort == RF_EFFORT_QUICK ? row : rf_orbit_retrace(setup, member->orbit, row);
}

static bool compute(const RfRequest *request, RfPicture *picture, GError **error)
{
    const RfScene *scene = request->scene;
    const RfPortraitSettings *settings = &scene->portrait;
    const bool cobweb = settings->x == settings->y;
    if (cobweb && scene->setup.scheme->is_adaptive && scene->setup.model->n_variables == 1 &&
        settings->x == 0 && rf_scene_system(scene)->autonomous)
        return rf_phase_line_compute(request, picture, error);
    const RfDuration duration = rf_plan_portrait(scene);
    const size_t faint = scene->setup.scheme->is_adaptive && !cobweb
                             ? duration.transient
                             : MIN(duration.transient, most_faint_steps);
    g_autoptr(RfOrbitSet) set = rf_orbit_set_new(scene);
    const RfDuration span = {duration.transient - faint, faint + duration.steps};
    if (!rf_plan_orbit_set(request, set, span, !cobweb, &picture->final, error) ||
        !rf_orbit_set_compute(set, request->progress, error))
        return false;

    size_t transients[RF_MAX_SET_MEMBERS];
    for (size_t i = 0; i < set->count; i++)
        transients[i] = retrace(request, picture, &set->members[i], duration.transient);

    g_autoptr(RfFixedPoints) points = NULL;
    const bool slow = scene->points.period > 1 || scene->setup.model->n_variables > 3;
    if (settings->fixed_points && MAX(settings->x, settings->y) < scene->setup.model->n_variables) {
        if (slow && request->effort == RF_EFFORT_QUICK)
            picture->final = false;
        else
            points = rf_picture_find_points(picture, request, NULL);
    }

    RfChart *chart = rf_picture_start(picture, request, 1);
    const RfView *view = &scene->views[RF_PANEL_PORTRAIT];
    label_axes(chart, scene);
    rf_picture_fit(picture, request, &chart->x, view->x,
                   extent_of(set, points, settings->x, cobweb || settings->separatrices));
    rf_picture_fit(picture, request, &chart->frames[0].y, view->y[0],
                   extent_of(set, points, settings->y, cobweb || settings->separatrices));

    /* The legend takes its room before the clouds are binned, but its layers go on top. */
    rf_orbit_set_add_legend(set, chart);
    if (cobweb)
        add_graph(chart, scene);
    else if (settings->nullclines)
        add_nullclines(chart, scene);
    if (settings->separatrices)
        add_separatrices(request, picture);
    GPtrArray *layers = chart->frames[0].layers;
    const guint beneath = layers->len;
    if (points)
        add_fixed_points(chart, scene, points);
    const guint above = layers->len - beneath;
    rf_chart_lay_out(chart);
    if (settings->direction_field && is_phase_plane(scene) && !scene->setup.feedback.enabled)
        rf_chart_add_direction_field(chart, &scene->setup, settings->x == 1);

    for (size_t i = set->count; i-- > 0;) {
        const RfSetMember *member = &set->members[i];
        if (member->orbit && !add_orbit(chart, scene, member, transients[i],
                                        rf_colour_curve(request->canvas.theme, i), error))
            return false;
    }
    for (guint i = 0; i < above; i++)
        g_ptr_array_add(layers, g_ptr_array_steal_index(layers, beneath));
    return true;
}

static bool tabulate(const RfScene *scene, RfTable *table, RfProgress *progress, GError **error)
{
    return rf_orbit_set_tabulate(scene, rf_plan_portrait(scene), table, progress, error);
}

static bool click(RfScene *scene, const RfClick *click, GError **error)
{
    return rf_start_at_click(scene, click, scene->portrait.x, scene->portrait.y, error);
}

static RfPoint cursor(const RfScene *scene)
{
    const size_t last = scene->setup.model->n_variables - 1;
    return (RfPoint){scene->setup.start[MIN(scene->portrait.x, last)],
                     scene->setup.start[MIN(scene->portrait.y, last)]};
}

const RfPanel rf_portrait_panel = {
    .compute = compute,
    .tabulate = tabulate,
    .click = click,
    .cursor = cursor,
};
