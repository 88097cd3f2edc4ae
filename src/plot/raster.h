/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Draws layers with images alike on the screen and in vector files, and reports Cairo's failures.
 */
#pragma once

#include "plot/layer.h"

/* Within the viewport's box. @scale is the chart's pixels a unit, and the viewport's box lies on
 * whole pixels. A failure puts @cr in error. */
void rf_raster_draw_layers(const GPtrArray *layers, cairo_t *cr, const RfViewport *viewport,
                           double scale, RfTheme theme);

/* The layer's cells on the pixels of its frame, as a new image. */
cairo_surface_t *rf_raster_resample(const RfLayer *layer, const RfViewport *viewport, double scale);
/* About how many pixels the layer's image has in a vector file. */
size_t rf_raster_file_pixels(const RfLayer *layer, RfBox frame, double scale);

/* Draws in units on a new image of @box. */
cairo_t *rf_raster_start(cairo_format_t format, RfBox box, double scale);
/* Destroys @cr and returns its image, which is a surface in error if the drawing failed. */
cairo_surface_t *rf_raster_finish(cairo_t *cr);
/* Turns a status into a G_FILE_ERROR. */
bool rf_raster_check(cairo_status_t status, GError **error);
