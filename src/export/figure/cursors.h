/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A cursor marks, on a diagram or a plane, where an orbit of the same figure belongs. */
#pragma once

#include "export/figure/grid.h"

/* The scenes whose cursors go on @plot: its own, moved to each such orbit. With @always, its own as
 * it is too. The array owns them. */
GPtrArray *rf_figure_cursors(const RfPlotGrid *grid, const RfGridPlot *plot, bool always);
/* What such a cursor covers on the plot's canvas; empty if it is out of view. */
RfBox rf_figure_cursor_box(const RfGridPlot *plot, const RfScene *cursor);
