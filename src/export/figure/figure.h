/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A scene as a figure: its plots laid out on a page, and computed at that page's resolution. */
#pragma once

#include "export/figure/grid.h"
#include "export/figure/size.h"

typedef struct RfFigure RfFigure;

typedef struct {
    RfEffort effort;
    /* For a preview, the most pixels along a side; the layout stays that of the real size. */
    int longest_side;
} RfFigureQuality;

#define RF_FIGURE_FINISHED ((RfFigureQuality){RF_EFFORT_FULL, G_MAXINT})

RfFigure *rf_figure_compute(const RfScene *scene, RfFigureQuality quality, RfProgress *progress,
                            GError **error);
/* A figure without pictures, which rf_figure_show() fills for one frame of a film after another. */
RfFigure *rf_figure_new_film(const RfScene *scene, GError **error);
/* Computes the plots that a new @value of the film's parameter changes. Axes and margins only ever
 * grow, so they hold still once every frame has been a @trial, which cannot be drawn. */
bool rf_figure_show(RfFigure *figure, double value, bool trial, RfProgress *progress,
                    GError **error);
void rf_figure_free(RfFigure *figure);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfFigure, rf_figure_free)

const RfFigureSize *rf_figure_size(const RfFigure *figure);
const RfPlotGrid *rf_figure_grid(const RfFigure *figure);
/* Whether more effort would not change it. */
bool rf_figure_is_final(const RfFigure *figure);

/* About how many pixels its images have in a vector file. */
size_t rf_figure_file_pixels(const RfFigure *figure);

/* Draws in units. */
void rf_figure_draw(const RfFigure *figure, cairo_t *cr);
/* An ARGB32 image, which the caller destroys; or NULL if it could not be drawn. */
cairo_surface_t *rf_figure_image(const RfFigure *figure, GError **error);
