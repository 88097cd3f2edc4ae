/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The words of a figure that come from its scenes: the plots' titles, and the line of values. */
#pragma once

#include "export/figure/grid.h"

/* Markup for what plot @index of the scene's collected ones differs in from the others, or an inset
 * from its host, such as "h = 2.5"; empty if in nothing. The caller frees it. */
char *rf_figure_describe_plot(const RfScene *scene, size_t index);
/* Gives each plot its letter, and that description unless it has a title of the user's. */
void rf_figure_title_plots(const RfScene *scene, RfPlotGrid *grid);
/* Markup for each model with what its plots have in common. The caller frees it. */
char *rf_figure_describe_values(const RfPlotGrid *grid);
