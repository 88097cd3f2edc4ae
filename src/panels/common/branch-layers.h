/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Draws what continuation finds on a frame of the diagram. */
#pragma once

#include "analysis/continuation/bifurcation.h"
#include "plot/chart.h"

/* Where branches go: a @frame of @chart, with one @variable upwards, and in three dimensions
 * another one in @depth. */
typedef struct {
    RfChart *chart;
    size_t frame, variable, depth;
} RfBranchFrame;

/* A limit cycle is drawn as its lowest and its highest value, and not at all in three dimensions.
 */
void rf_chart_add_branches(RfBranchFrame to, const RfBranches *branches);
/* Beside them go those of the differential @equation that lie elsewhere; it may be NULL. */
void rf_chart_add_bifurcations(RfBranchFrame to, const RfBranches *branches,
                               const RfBranches *equation);
