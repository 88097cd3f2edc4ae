/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A layer of a plot: lines, areas, markers or an image, held in data coordinates. */
#pragma once

#include "plot/colour.h"
#include "plot/geometry.h"

#include <glib.h>

typedef enum {
    RF_SHAPE_LINE,
    RF_SHAPE_DASHES,
    RF_SHAPE_DOTS,
    RF_SHAPE_DASH_DOT,
    RF_SHAPE_LONG_DASHES,
    RF_SHAPE_DASH_DOT_DOT,
    RF_SHAPE_AREA,
    /* Markers, one at each point. */
    RF_SHAPE_DISC,
    RF_SHAPE_RING,
    RF_SHAPE_SQUARE,
    RF_SHAPE_DIAMOND,
    RF_SHAPE_CROSS,
    RF_SHAPE_PLUS,
    RF_SHAPE_TRIANGLE,
    RF_SHAPE_INVERTED_TRIANGLE,
    RF_SHAPE_STAR,
    RF_SHAPE_ARROWHEAD, /* one at the end of each segment */
} RfShape;

static inline bool rf_shape_is_line(RfShape shape)
{
    return shape < RF_SHAPE_AREA;
}

typedef struct {
    RfShape shape;
    RfColour colour;
    double size;  /* a line's width or a marker's radius, in units */
    bool outline; /* a rim in the background colour, to stand out from what lies beneath */
} RfStyle;

typedef struct {
    RfStyle style;
    GArray *points;  /* RfPoint; RF_GAP separates lines and areas */
    char *label;     /* markup beside the first point, or NULL; a labelled point attracts clicks */
    RfBox label_box; /* on the page; empty if the label is not shown */
    bool is_minor;   /* a marker that is left out if there is no room for its label */
    bool is_hidden;  /* for that reason */
    size_t hatching; /* of an area; see plot/hatching.h */
    bool is_flat_tint; /* a faint line that is no darker where it passes again */

    /* In place of points: an opaque ARGB32 image of cells, or an A8 one painted in the style's
     * colour. */
    cairo_surface_t *image;
    RfRange image_x, image_y;
    bool out_of_memory; /* for the image */
} RfLayer;

RfLayer *rf_layer_new(RfStyle style);
/* Takes ownership of @image, whose first row is the top. NULL, or a surface in error, sets the
 * layer's out_of_memory. */
RfLayer *rf_layer_new_image(cairo_surface_t *image, RfRange x, RfRange y, RfColour colour);
void rf_layer_free(RfLayer *layer);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfLayer, rf_layer_free)

/* Whether it has an image of either kind. */
bool rf_layer_has_mask(const RfLayer *layer);
bool rf_layer_has_cells(const RfLayer *layer);
RfPoint rf_layer_page_point(const RfLayer *layer, const RfViewport *viewport, size_t index);
/* Where its image lies on the page. */
RfBox rf_layer_image_box(const RfLayer *layer, const RfViewport *viewport);

void rf_layer_add(RfLayer *layer, double x, double y);
void rf_layer_add_gap(RfLayer *layer);
void rf_layer_add_segment(RfLayer *layer, RfPoint from, RfPoint to);
void rf_layer_add_rectangle(RfLayer *layer, RfRange x, RfRange y);

/* Draws the points; plot/raster.h draws an image. */
void rf_layer_draw(const RfLayer *layer, cairo_t *cr, const RfViewport *viewport, RfTheme theme);
