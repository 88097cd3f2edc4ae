/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The eigenvalues of the fixed points, against the boundary of stability. */
#include "analysis/equilibria/coexistence.h"
#include "analysis/period-map.h"
#include "base/remarks.h"
#include "panels/budget.h"
#include "panels/common/curves.h"
#include "panels/common/labels.h"
#include "panels/panel.h"

#include <glib/gi18n.h>

static const double negligible_size = 1e-100; /* smaller eigenvalues give the axes no scale */

G_STATIC_ASSERT(3 * RF_MAX_VARIABLES + 7 <= RF_MAX_CELLS); /* a row of the table */

/* How far from the origin to show, along each axis. A few huge multipliers must not shrink the
 * circle to a dot. */
static RfPoint extent_of(const RfSetup *setup, const RfFixedPoints *points)
{
    RfPoint extent = {0, 0};
    for (size_t i = 0; i < points->n_cycles; i++)
        for (size_t k = 0; k < points->cycles[i].stability.n_eigenvalues; k++) {
            const RfComplex value = points->cycles[i].stability.eigenvalues[k];
            extent = (RfPoint){fmax(extent.x, fabs(value.re)), fmax(extent.y, fabs(value.im))};
        }
    if (rf_stability_region(setup) != RF_REGION_UNIT_DISC)
        return extent.x + extent.y > negligible_size ? extent : (RfPoint){1, 1};
    return (RfPoint){CLAMP(ceil(extent.x), 1, 3), CLAMP(ceil(4 * extent.y) / 4, 1, 2)};
}

/* @far lies well outside the view. */
static void add_stable_region(RfChart *chart, const RfSetup *setup, double far)
{
    const RfTheme theme = chart->canvas.theme;
    RfPolylines *boundary = rf_stability_boundary(setup, far);
    const RfColour tint = rf_colour_faded(rf_colour_curve(theme, 2), 0.13);
    RfLayer *region = rf_chart_add(chart, 0, (RfStyle){.shape = RF_SHAPE_AREA, .colour = tint});
    /* The wedge is open, and the stable side is all that lies left of it. */
    if (rf_stability_region(setup) == RF_REGION_SECTOR && boundary->n_lines > 0) {
        rf_layer_add(region, 0, -far);
        rf_layer_add(region, -far, 0);
        rf_layer_add(region, 0, far);
    }
    for (size_t i = 0; i < boundary->n_lines; i++)
        rf_layer_add_line(region, &boundary->lines[i], false);
    const RfStyle border = {RF_SHAPE_LINE, rf_colour_faded(rf_colour_ink(theme), 0.7), 1, false};
    rf_chart_take_lines(chart, boundary, false, border, NULL);
}

static void add_remarks(const RfRequest *request, RfFixedPoints *points)
{
    const RfScene *scene = request->scene;
    rf_fixed_points_review(points, &scene->setup, scene->points.period, scene->points.negative,
                           request->progress);
    /* For true populations this is the usual case, and gets one short line. */
    if (request->for_window && points->left_out.negative && !points->left_out.doubtful &&
        points->n_cycles > 0)
        rf_remark_add(&points->remark, _("negative points are left out"));
    else if (request->for_window)
        rf_left_out_remark(points->left_out, scene->setup.model,
                           scene->points.period == 1 ? _("points") : _("cycles"),
                           _("the plot’s options include them"), &points->remark);
}

/* For a drag that a search for all points would hold up. */
static RfFixedPoints *find_coexistence_alone(const RfScene *scene)
{
    RfFixedPoints *points = g_new0(RfFixedPoints, 1);
    points->remark = g_strdup(_("the search for all points waits until the slider rests"));
    RfEquilibrium point;
    if (scene->points.period == 1 && rf_coexistence_try_start(&scene->setup, &point)) {
        points->n_cycles = 1;
        points->cycles = g_new(RfCycle, 1);
        points->cycles[0] = (RfCycle){1, g_memdup2(point.state, sizeof point.state),
                                      .feasible = true, .stability = point.stability};
    }
    return points;
}

static RfFixedPoints *find_points(const RfRequest *request, RfPicture *picture, GError **error)
{
    if (rf_budget_skips_search(request)) {
        picture->final = false;
        return find_coexistence_alone(request->scene);
    }
    RfFixedPoints *points = rf_picture_find_points(picture, request, error);
    if (points)
        add_remarks(request, points);
    return points;
}

static bool compute(const RfRequest *request, RfPicture *picture, GError **error)
{
    const RfScene *scene = request->scene;
    RfFixedPoints *points = picture->findings = find_points(request, picture, error);
    picture->free_findings = (GDestroyNotify)rf_fixed_points_free;
    if (!points)
        return false;

    RfChart *chart = picture->chart = rf_chart_new(&request->canvas, 1);
    chart->x.label = g_strdup("Re <i>λ</i>");
    chart->frames[0].y.label = g_strdup("Im <i>λ</i>");
    rf_chart_lay_out(chart);
    /* Equal scales, so that the unit circle is round. */
    const RfBox box = chart->frames[0].box;
    const RfPoint extent = extent_of(&scene->setup, points);
    const double per_unit = 1.15 * fmax(extent.x / box.width, extent.y / box.height);
    const RfView *view = &scene->views[RF_PANEL_MULTIPLIERS];
    const RfRange x = chart->x.range =
        rf_zoom_or(view->x, (RfRange){-per_unit * box.width, per_unit * box.width});
    const RfRange y = chart->frames[0].y.range =
        rf_zoom_or(view->y[0], (RfRange){-per_unit * box.height, per_unit * box.height});

    const RfColour ink = rf_colour_ink(request->canvas.theme);
    RfLayer *axes =
        rf_chart_add(chart, 0, (RfStyle){RF_SHAPE_LINE, rf_colour_faded(ink, 0.2), 0.8, false});
    rf_layer_add_segment(axes, (RfPoint){x.low, 0}, (RfPoint){x.high, 0});
    rf_layer_add_segment(axes, (RfPoint){0, y.low}, (RfPoint){0, y.high});
    add_stable_region(chart, &scene->setup, 4 * hypot(fmax(-x.low, x.high), fmax(-y.low, y.high)));

    for (size_t i = 0; i < points->n_cycles; i++) {
        const RfCycle *cycle = &points->cycles[i];
        const RfStyle style =
            rf_point_style(cycle->stability.type, rf_colour_curve(request->canvas.theme, i));
        RfLayer *layer = rf_chart_add(chart, 0, style);
        for (size_t k = 0; k < cycle->stability.n_eigenvalues; k++)
            rf_layer_add(layer, cycle->stability.eigenvalues[k].re,
                         cycle->stability.eigenvalues[k].im);
        /* In the window, the list beside the plot is its legend. */
        g_autofree char *label =
            rf_label_point(cycle->states[0], scene->setup.model->n_declared, 4);
        if (!request->for_window)
            rf_chart_add_legend(chart, style, label);
    }
    if (points->n_cycles == 0 && points->remark)
        chart->notice = rf_sentence(points->remark);
    return true;
}

static void write_cycle(RfTable *table, const RfCycle *cycle, size_t n_variables,
                        size_t n_eigenvalues)
{
    for (size_t k = 0; k < n_variables; k++)
        rf_table_number(table, cycle->states[0][k]);
    rf_table_number(table, (double)cycle->period);
    rf_table_text(table, rf_point_types[cycle->stability.type].name);
    rf_table_text(table, cycle->feasible ? "true" : "false");
    rf_table_number(table, cycle->stability.trace);
    rf_table_number(table, cycle->stability.determinant);
    for (size_t k = 0; k < n_eigenvalues; k++) {
        rf_table_number(table, cycle->stability.eigenvalues[k].re);
        rf_table_number(table, cycle->stability.eigenvalues[k].im);
    }
}

static bool tabulate(const RfScene *scene, RfTable *table, RfProgress *progress, GError **error)
{
    const RfModel *model = scene->setup.model;
    g_autoptr(RfFixedPoints) points = rf_scene_find_points(scene, progress, error);
    if (!points)
        return false;
    size_t n_eigenvalues = model->n_variables;
    for (size_t i = 0; i < points->n_cycles; i++)
        n_eigenvalues = MAX(n_eigenvalues, points->cycles[i].stability.n_eigenvalues);
    for (size_t k = 0; k < model->n_declared; k++)
        rf_table_text(table, model->quantities[k].name);
    static const char *const properties[] = {"period", "type", "feasible", "trace", "determinant"};
    for (size_t i = 0; i < G_N_ELEMENTS(properties); i++)
        rf_table_text(table, properties[i]);
    char names[2 * RF_MAX_VARIABLES][8];
    for (size_t i = 0; i < 2 * n_eigenvalues; i++) {
        g_snprintf(names[i], sizeof names[i], "%s%zu", i % 2 ? "im" : "re", i / 2 + 1);
        rf_table_text(table, names[i]);
    }
    const bool has_equation = rf_setup_local_scheme(&scene->setup)->approximates_flow;
    const bool has_subtype = rf_scheme_is_flow(rf_setup_local_scheme(&scene->setup));
    if (has_equation)
        rf_table_text(table, "equation_type");
    if (has_subtype)
        rf_table_text(table, "subtype");
    rf_table_end_row(table);
    for (size_t i = 0; i < points->n_cycles; i++) {
        write_cycle(table, &points->cycles[i], model->n_declared, n_eigenvalues);
        if (has_equation)
            rf_table_text(table, rf_cycle_equation_type_name(&points->cycles[i]));
        if (has_subtype)
            rf_table_text(table, rf_point_subtypes[points->cycles[i].stability.subtype].name);
        rf_table_end_row(table);
    }
    return true;
}

const RfPanel rf_multipliers_panel = {
    .compute = compute,
    .tabulate = tabulate,
    .follows_pixels = true,
};
