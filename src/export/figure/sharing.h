/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the plots of a figure have in common is shown once: ranges, numbers and legend. All these
 * functions need the plots' pictures. */
#pragma once

#include "export/figure/grid.h"

/* Makes the range of each fitted axis the least for later pictures. With @shared, it becomes the
 * union of those of all plots of the same kind that show the same there. A picture whose range
 * changes is stale. */
void rf_plots_settle_ranges(RfPlotGrid *grid, bool shared);
/* Leaves out the numbers of an axis where the plot below or to the left has the same ones. Without
 * @shared, only a diagram is joined, to its exponents. */
void rf_plots_join_axes(RfPlotGrid *grid, bool shared);
/* Merges the legends that are above their plots into @legend, which is empty. False, with @legend
 * of no use, if they contradict each other or nothing is gained. The gain is rows saved over a
 * narrow plot; and for @alike plots, that one legend stands for several. */
bool rf_plots_merge_legends(const RfPlotGrid *grid, bool alike, RfLegend *legend);
/* Whether that would take the legend of @plot. */
bool rf_plot_lends_legend(const RfGridPlot *plot);
