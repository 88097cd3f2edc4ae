/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "panels/common/curves.h"

static const double most_pieces = 6;
static const size_t chord_parts = 8;

RfStyle rf_point_style(RfPointType type, RfColour colour)
{
    static const RfShape shapes[] = {
        [RF_POINT_SINK] = RF_SHAPE_DISC,        [RF_POINT_SOURCE] = RF_SHAPE_RING,
        [RF_POINT_SADDLE] = RF_SHAPE_CROSS,     [RF_POINT_NON_HYPERBOLIC] = RF_SHAPE_DIAMOND,
        [RF_POINT_UNDECIDED] = RF_SHAPE_SQUARE,
    };
    return (RfStyle){shapes[type], colour, 3.6, true};
}

void rf_layer_add_line(RfLayer *layer, const RfPolyline *line, bool swapped)
{
    for (size_t i = 0; i < line->n_vertices; i++) {
        const RfVertex vertex = line->vertices[i];
        rf_layer_add(layer, swapped ? vertex.y : vertex.x, swapped ? vertex.x : vertex.y);
    }
    rf_layer_add_gap(layer);
}

void rf_chart_take_lines(RfChart *chart, RfPolylines *lines, bool swapped, RfStyle style,
                         const char *label)
{
    if (!lines)
        return;
    RfLayer *layer = rf_chart_add(chart, 0, style);
    for (size_t i = 0; i < lines->n_lines; i++)
        rf_layer_add_line(layer, &lines->lines[i], swapped);
    if (label && lines->n_lines > 0)
        rf_chart_add_legend(chart, style, label);
    rf_polylines_free(lines);
}

void rf_chart_view(const RfChart *chart, bool swapped, RfRange view[2])
{
    view[swapped] = chart->x.range;
    view[!swapped] = chart->frames[0].y.range;
}

size_t rf_axis_count_pieces(const RfAxis *axis)
{
    if (axis->scale == RF_SCALE_LINEAR)
        return 1;
    return (size_t)CLAMP(ceil(log10(axis->range.high) - log10(axis->range.low)), 1, most_pieces);
}

RfRange rf_axis_piece(const RfAxis *axis, size_t piece)
{
    const double count = (double)rf_axis_count_pieces(axis);
    return count == 1
               ? axis->range
               : rf_scale_part(axis->scale, axis->range,
                               (RfRange){(double)piece / count, (double)(piece + 1) / count});
}

size_t rf_chart_count_chord_parts(const RfChart *chart)
{
    for (size_t i = 0; i < rf_chart_count_axes(chart); i++)
        if (rf_chart_axis(chart, i)->scale == RF_SCALE_LOG)
            return chord_parts;
    return 1;
}
