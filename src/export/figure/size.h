/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The size of a scene's figure: on paper, in pixels, and in the charts' drawing units. */
#pragma once

#include "scene/scene.h"

#define RF_MAX_IMAGE_PIXELS 150000000
#define RF_POINTS_PER_INCH 72.0
#define RF_MM_PER_INCH 25.4

typedef struct {
    double width, height; /* in the charts' drawing units */
    double scale;         /* pixels per unit */
    double dpi;
    int pixel_width, pixel_height;
    bool has_smaller_text; /* than was asked for in millimetres, so that all the plots fit */
} RfFigureSize;

/* Refuses an image that is too large, or a page that is too small for its text. */
bool rf_figure_measure(const RfScene *scene, RfFigureSize *size, GError **error);
/* The size of its text, in points. */
double rf_figure_font_size(const RfFigureSize *size);

/* Gives the figure this @width, in its present unit, and a height that suits its plots. @aspect is
 * the ratio of width to height that it had before. */
void rf_figure_fit_height(RfScene *scene, double width, double aspect);
