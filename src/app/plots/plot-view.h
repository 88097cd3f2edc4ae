/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A panel on screen. A worker computes and rasterises it; this widget paints the finished image
 * and, over it, what must follow the pointer at once.
 *
 * Signals: "drawn" when a new picture has arrived, and "progress" while a slow one is awaited. */
#pragma once

#include "panels/panel.h"

#include <gtk/gtk.h>

#define RF_TYPE_PLOT_VIEW (rf_plot_view_get_type())
G_DECLARE_FINAL_TYPE(RfPlotView, rf_plot_view, RF, PLOT_VIEW, GtkWidget)

RfPlotView *rf_plot_view_new(RfPanelKind kind);
RfPanelKind rf_plot_view_kind(RfPlotView *self);

/* What is on screen, and the scene that it was computed from; NULL before the first picture. */
const RfPicture *rf_plot_view_picture(RfPlotView *self);
const RfScene *rf_plot_view_scene(RfPlotView *self);
/* Whether the picture is of the document's present values, though perhaps still coarse. */
bool rf_plot_view_is_current(RfPlotView *self);
/* Whether a drag or a playing slider is changing its document. */
bool rf_plot_view_is_dragged(RfPlotView *self);

/* Leaves the horizontal axis to the plot below. */
void rf_plot_view_set_joined(RfPlotView *self, bool joined);

/* From 0 to 1, once the work has taken long enough to be worth showing; otherwise negative. */
double rf_plot_view_progress(RfPlotView *self);
/* A stopped view starts again with the next change. */
bool rf_plot_view_is_stopped(RfPlotView *self);
void rf_plot_view_set_stopped(RfPlotView *self, bool stopped);

/* The pointer, whose coordinates are shown, or RF_GAP; and the rubber band, or an empty box. */
void rf_plot_view_set_pointer(RfPlotView *self, RfPoint pointer);
void rf_plot_view_set_band(RfPlotView *self, RfBox band);
