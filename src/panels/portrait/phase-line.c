/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "panels/portrait/phase-line.h"

#include "analysis/geometry/geometry.h"
#include "model/typeset/typeset.h"
#include "panels/common/curves.h"
#include "panels/common/labels.h"

#include <glib/gi18n.h>
#include <math.h>

#define GRAPH_POINTS 600
static const size_t arrow_spacing = 40; /* in those points */
static const double margin_share = 0.1; /* of the range, beyond the outermost equilibrium */

static RfRange extent_of(const RfSetup *setup, const RfFixedPoints *points)
{
    RfRange extent = {setup->start[0], setup->start[0]};
    for (size_t i = 0; i < points->n_cycles; i++)
        rf_range_include(&extent, points->cycles[i].states[0][0]);
    const double margin = margin_share * (rf_range_is_set(extent) ? rf_range_width(extent)
                                                                  : fmax(fabs(extent.high), 1));
    return (RfRange){extent.low == 0 && !setup->model->variables[0].is_signed ? 0
                                                                              : extent.low - margin,
                     extent.high + margin};
}

static void add_rates(RfChart *chart, const RfSweep *sweep, const double *rates)
{
    const RfColour ink = rf_colour_faded(rf_colour_ink(chart->canvas.theme), 0.6);
    rf_layer_add_segment(rf_chart_add(chart, 0, (RfStyle){RF_SHAPE_LINE, ink, 0.8, false}),
                         (RfPoint){chart->x.range.low, 0}, (RfPoint){chart->x.range.high, 0});
    RfLayer *arrows = rf_chart_add(chart, 0, (RfStyle){RF_SHAPE_ARROWHEAD, ink, 3.6, false});
    RfLayer *graph = rf_chart_add(
        chart, 0, (RfStyle){RF_SHAPE_LINE, rf_colour_quantity(chart->canvas.theme, 0), 1.6, false});
    for (size_t i = 0; i < sweep->count; i++) {
        const double x = rf_sweep_value(sweep, i);
        rf_layer_add(graph, x, rates[i]);
        if (i % arrow_spacing == arrow_spacing / 2 && fabs(rates[i]) > 0)
            rf_layer_add_segment(arrows,
                                 (RfPoint){rf_sweep_value(sweep, rates[i] > 0 ? i - 1 : i + 1), 0},
                                 (RfPoint){x, 0});
    }
}

bool rf_phase_line_compute(const RfRequest *request, RfPicture *picture, GError **error)
{
    const RfScene *scene = request->scene;
    const RfSetup setup = rf_scene_orbit(scene);
    g_autoptr(RfFixedPoints) points =
        rf_fixed_points_find(&setup, 1, scene->points.negative, request->progress, error);
    if (!points)
        return false;

    RfChart *chart = rf_picture_start(picture, request, 1);
    const RfView *view = &scene->views[RF_PANEL_PORTRAIT];
    g_autofree char *symbol = rf_typeset_symbol(setup.model->quantities[0].name, RF_NOTATION_PANGO);
    chart->x.label = rf_label_quantity(setup.model, 0);
    chart->frames[0].y.label = g_strdup_printf("d%s / d<i>t</i>", symbol);
    /* A rate has both signs. */
    chart->frames[0].y.scale = RF_SCALE_LINEAR;
    const RfRange extent = rf_scale_limit(chart->x.scale, extent_of(&setup, points));
    rf_picture_fit(picture, request, &chart->x, view->x, extent);

    const RfSweep sweep = {0, chart->x.range, GRAPH_POINTS, chart->x.scale};
    double rates[GRAPH_POINTS];
    if (!rf_geometry_rates(&setup, &sweep, rates, error))
        return false;
    RfRange heights = {0, 0};
    for (size_t i = 0; i < sweep.count; i++)
        if (rf_range_contains(rf_zoom_or(view->x, extent), rf_sweep_value(&sweep, i)))
            rf_range_include(&heights, rates[i]);
    rf_picture_fit(picture, request, &chart->frames[0].y, view->y[0], heights);
    add_rates(chart, &sweep, rates);

    for (size_t i = 0; scene->portrait.fixed_points && i < points->n_cycles; i++) {
        const RfPointType type = points->cycles[i].stability.type;
        const RfStyle style = rf_point_style(type, rf_colour_ink(request->canvas.theme));
        rf_layer_add(rf_chart_add(chart, 0, style), points->cycles[i].states[0][0], 0);
        rf_chart_add_legend(chart, style, _(rf_point_types[type].title));
    }
    const RfStyle start = {RF_SHAPE_PLUS, rf_colour_curve(request->canvas.theme, 1), 4.5, true};
    rf_layer_add(rf_chart_add(chart, 0, start), setup.start[0], 0);
    return true;
}
