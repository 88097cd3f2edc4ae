/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Draws where orbits go in a plane of two quantities: a direction field, arrows along an orbit, and
 * the manifolds of saddles. With @swapped, the first variable runs upwards. */
#pragma once

#include "analysis/equilibria/fixed-points.h"
#include "plot/chart.h"

/* These two need a chart that is laid out. */
void rf_chart_add_direction_field(RfChart *chart, const RfSetup *setup, bool swapped);
/* Along the points of @line, in their order. */
void rf_chart_add_arrows(RfChart *chart, const RfLayer *line);

/* Under ode, the stable and the unstable ones. A map may have no inverse, and gets the unstable. */
void rf_chart_add_manifolds(RfChart *chart, const RfSetup *setup, const RfFixedPoints *points,
                            bool swapped, RfProgress *progress);
