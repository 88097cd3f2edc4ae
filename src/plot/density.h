/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A histogram of many points, with a bin for each pixel. It is shaded so that both a short cycle
 * and a chaotic band are easy to see. */
#pragma once

#include "plot/chart.h"

/* Stored column by column, so that threads filling different columns share nothing. */
typedef struct {
    size_t columns, rows;
    RfRange x, y;
    RfScale x_scale, y_scale;
    double scale; /* pixels a unit */
    uint16_t *counts;
} RfDensity;

/* One count for each pixel of the @frame. Without the memory for them it has no pixels, and
 * rf_chart_check() reports the layer that it gives. */
RfDensity *rf_density_new(const RfChart *chart, size_t frame);
void rf_density_free(RfDensity *density);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfDensity, rf_density_free)

/* Counts every @stride-th of @count values; those outside the range are passed over. */
void rf_density_add_to_column(RfDensity *density, size_t column, const double *values, size_t count,
                              size_t stride);
void rf_density_add(RfDensity *density, RfPoint point);
/* How many points were counted. */
size_t rf_density_total(const RfDensity *density);

/* Shades each column against its own mean, and thickens columns of few points into lines. Only
 * @filled of the columns, evenly spread, were given points. */
RfLayer *rf_density_shade_columns(const RfDensity *density, RfColour colour, size_t filled);
/* Shades the whole as one cloud of dots with @radius, in units. */
RfLayer *rf_density_shade_cloud(const RfDensity *density, RfColour colour, double radius);

/* Likewise, but with full ink for every dot, however often a few places are visited. */
RfLayer *rf_density_shade_dots(const RfDensity *density, RfColour colour, double radius);
