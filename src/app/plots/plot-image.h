/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A plot's pixels as render nodes. A part that is the same as in the last picture keeps its node,
 * so GTK does not repaint it. */
#pragma once

#include "plot/chart.h"

#include <gtk/gtk.h>

typedef struct RfPlotImage RfPlotImage;

/* Refers to @pixels, in which @chart is drawn, for showing in @widget. @last may be NULL. */
RfPlotImage *rf_plot_image_new(cairo_surface_t *pixels, const RfChart *chart, GtkWidget *widget,
                               const RfPlotImage *last);
void rf_plot_image_free(RfPlotImage *image);

/* In the units of the chart. */
void rf_plot_image_snapshot(const RfPlotImage *image, GtkSnapshot *snapshot);
