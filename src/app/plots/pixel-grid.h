/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Where a widget lies on the pixels of the screen. Before GTK 4.12 the scale is a whole number. */
#pragma once

#include <gtk/gtk.h>

/* Pixels to a unit, such as 1.25. */
double rf_widget_scale(GtkWidget *widget);
/* Has @widget allocated again whenever that changes. */
void rf_widget_follow_scale(GtkWidget *widget);

/* Moves the origin to the nearest corner of a pixel, so that an image is not resampled. */
void rf_snapshot_align_with_pixels(GtkSnapshot *snapshot, GtkWidget *widget);
