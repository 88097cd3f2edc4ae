/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Draws what the analyses find in a plane: curves, and the marker of each type of fixed point. */
#pragma once

#include "analysis/equilibria/fixed-points.h"
#include "plot/chart.h"

RfStyle rf_point_style(RfPointType type, RfColour colour);
/* Takes ownership of @lines, which may be NULL, and puts @label in the legend if there are any.
 * With @swapped, their x runs upwards. */
void rf_chart_take_lines(RfChart *chart, RfPolylines *lines, bool swapped, RfStyle style,
                         const char *label);
void rf_layer_add_line(RfLayer *layer, const RfPolyline *line, bool swapped);

/* The ranges of the two variables that a flat chart shows. */
void rf_chart_view(const RfChart *chart, bool swapped, RfRange view[2]);
/* A curve that is traced on an even grid is too coarse at the low end of a logarithmic axis. So
 * such an axis is cut into pieces, and each gets a grid of its own. A linear axis is one piece. */
size_t rf_axis_count_pieces(const RfAxis *axis);
RfRange rf_axis_piece(const RfAxis *axis, size_t piece);

/* Continuation keeps a curve close to its chords, and those are bent on a logarithmic axis. This is
 * into how many parts a chord is then cut. */
size_t rf_chart_count_chord_parts(const RfChart *chart);
