/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Draws what continuation finds on a frame of the diagram, which shows one @variable. */
#pragma once

#include "analysis/continuation/bifurcation.h"
#include "plot/chart.h"

/* A limit cycle is drawn as its lowest and its highest value. */
void rf_chart_add_branches(RfChart *chart, size_t frame, const RfBranches *branches,
                           size_t variable);

/* Beside them go those of the differential @equation that lie elsewhere; it may be NULL. */
void rf_chart_add_bifurcations(RfChart *chart, size_t frame, const RfBranches *branches,
                               const RfBranches *equation, size_t variable);
