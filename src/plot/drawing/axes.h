/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Draws the axes of a chart: around its frames, or as the walls of a box in three dimensions. */
#pragma once

#include "plot/chart.h"

#define RF_TICK_LENGTH 4.0 /* units */

/* With the borders of the frames, and any colour bar. */
void rf_draw_flat_axes(const RfChart *chart, cairo_t *cr);
/* The walls are the far ones, so they go beneath the layers. */
void rf_draw_axes_in_space(const RfChart *chart, cairo_t *cr);

void rf_use_ink(const RfChart *chart, cairo_t *cr, double alpha);
