/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "panels/common/flow-layers.h"

#include "analysis/geometry/geometry.h"
#include "panels/common/curves.h"

#include <glib/gi18n.h>
#include <math.h>

/* In units: of the direction field, and then of the arrows on an orbit. */
static const double field_spacing = 24, field_length = 12;
static const double arrow_spacing = 110, least_arrow_gap = 45;
static const size_t most_arrows = 8;

static RfPoint swap_if(RfPoint point, bool swapped)
{
    return swapped ? (RfPoint){point.y, point.x} : point;
}

/* The centre of a cell of the direction field, as data. */
static RfPoint place_of(const RfViewport *viewport, size_t cell, size_t columns, size_t rows)
{
    const size_t row = cell / columns;
    return (RfPoint){
        rf_scale_at(viewport->x_scale, viewport->x,
                    ((double)(cell % columns) + 0.5) / (double)columns),
        rf_scale_at(viewport->y_scale, viewport->y, ((double)row + 0.5) / (double)rows)};
}

static bool is_feasible(const RfModel *model, RfPoint state)
{
    return (state.x >= 0 || model->variables[0].is_signed) &&
           (state.y >= 0 || model->variables[1].is_signed);
}

/* The share of its axis that a @value passes in a unit of time. */
static double page_speed(RfScale scale, RfRange range, double value, double rate)
{
    const double width = rf_range_width(rf_scale_apply_range(scale, range));
    return (scale == RF_SCALE_LOG ? rate / (value * G_LN10) : rate) / width;
}

void rf_chart_add_direction_field(RfChart *chart, const RfSetup *setup, bool swapped)
{
    const RfViewport viewport = rf_chart_viewport(chart, 0);
    const size_t columns = (size_t)fmax(viewport.box.width / field_spacing, 1),
                 rows = (size_t)fmax(viewport.box.height / field_spacing, 1);
    g_autofree RfVertex *vectors = g_new(RfVertex, columns * rows);
    for (size_t cell = 0; cell < columns * rows; cell++) {
        const RfPoint state = swap_if(place_of(&viewport, cell, columns, rows), swapped);
        vectors[cell] = (RfVertex){state.x, state.y};
    }
    RfRange view[2];
    rf_chart_view(chart, swapped, view);
    if (!rf_geometry_directions(setup, view, vectors, columns * rows, NULL))
        return;

    const RfColour colour = rf_colour_faded(rf_colour_ink(chart->canvas.theme), 0.35);
    RfLayer *shafts = rf_chart_add(chart, 0, (RfStyle){RF_SHAPE_LINE, colour, 0.8, false});
    RfLayer *heads = rf_chart_add(chart, 0, (RfStyle){RF_SHAPE_ARROWHEAD, colour, 2.6, false});
    const bool starts_feasible =
        is_feasible(setup->model, (RfPoint){setup->start[0], setup->start[1]});
    for (size_t cell = 0; cell < columns * rows; cell++) {
        const RfPoint at = place_of(&viewport, cell, columns, rows);
        const RfPoint rate = swap_if((RfPoint){vectors[cell].x, vectors[cell].y}, swapped);
        const RfPoint speed = {
            page_speed(viewport.x_scale, viewport.x, at.x, rate.x) * viewport.box.width,
            -page_speed(viewport.y_scale, viewport.y, at.y, rate.y) * viewport.box.height};
        const double units = hypot(speed.x, speed.y);
        if (!(units > 0 && isfinite(units)) ||
            (starts_feasible && !is_feasible(setup->model, swap_if(at, swapped))))
            continue;
        const RfPoint page = rf_viewport_to_page(&viewport, at);
        const RfPoint half = {speed.x / units * field_length / 2,
                              speed.y / units * field_length / 2};
        const RfPoint tail =
            rf_viewport_to_data(&viewport, (RfPoint){page.x - half.x, page.y - half.y});
        const RfPoint tip =
            rf_viewport_to_data(&viewport, (RfPoint){page.x + half.x / 2, page.y + half.y / 2});
        rf_layer_add_segment(shafts, tail, tip);
        rf_layer_add_segment(heads, tail, tip);
    }
}

void rf_chart_add_arrows(RfChart *chart, const RfLayer *line)
{
    const RfViewport viewport = rf_chart_viewport(chart, 0);
    const RfPoint *points = (const RfPoint *)(const void *)line->points->data;
    RfLayer *heads = rf_chart_add(
        chart, 0,
        (RfStyle){RF_SHAPE_ARROWHEAD, line->style.colour, 3.2 + 1.2 * line->style.size, false});
    g_autoptr(GArray) placed = g_array_new(FALSE, FALSE, sizeof(RfPoint));
    double travelled = arrow_spacing / 2;
    for (size_t i = 1; i < line->points->len && placed->len < most_arrows; i++) {
        const RfPoint from = rf_viewport_to_page(&viewport, points[i - 1]),
                      to = rf_viewport_to_page(&viewport, points[i]);
        if (!rf_box_contains(viewport.box, to) || isnan(from.x + from.y))
            continue;
        travelled += hypot(to.x - from.x, to.y - from.y);
        bool has_room = travelled >= arrow_spacing;
        for (guint k = 0; k < placed->len && has_room; k++) {
            const RfPoint other = g_array_index(placed, RfPoint, k);
            has_room = hypot(to.x - other.x, to.y - other.y) >
                       (k + 1 < placed->len ? 2 : 1) * least_arrow_gap;
        }
        if (!has_room)
            continue;
        /* Half way along a long step, so that it does not sit on a corner. */
        const RfPoint middle = {(from.x + to.x) / 2, (from.y + to.y) / 2};
        rf_layer_add_segment(heads, points[i - 1], rf_viewport_to_data(&viewport, middle));
        g_array_append_val(placed, to);
        travelled = 0;
    }
}

void rf_chart_add_manifolds(RfChart *chart, const RfSetup *setup, const RfFixedPoints *points,
                            bool swapped, RfProgress *progress)
{
    RfRange view[2];
    rf_chart_view(chart, swapped, view);
    const bool is_flow = setup->scheme->is_adaptive;
    if (is_flow)
        rf_chart_take_lines(chart, rf_geometry_separatrices(setup, points, true, view, NULL),
                            swapped, (RfStyle){RF_SHAPE_LINE, rf_colour_hex(0x1b8a5a), 1.3, false},
                            _("stable manifold"));
    rf_chart_take_lines(chart,
                        is_flow
                            ? rf_geometry_separatrices(setup, points, false, view, NULL)
                            : rf_geometry_unstable_manifolds(setup, points, view, progress, NULL),
                        swapped, (RfStyle){RF_SHAPE_LINE, rf_colour_hex(0xd0203a), 1, false},
                        _("unstable manifold"));
}
