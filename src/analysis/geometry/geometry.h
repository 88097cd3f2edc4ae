/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Curves that explain a phase portrait. @view holds the ranges of the two variables. */
#pragma once

#include "analysis/equilibria/fixed-points.h"

#define RF_MAX_CRITICAL_IMAGES 16

/* Where @variable does not change: its rate is 0, or under a map its next value is the same. */
RfPolylines *rf_geometry_nullcline(const RfSetup *setup, size_t variable, const RfRange view[2],
                                   GError **error);

/* The curve det J = 0 if @image is 0, or else its image after that many steps. Needs a scheme
 * without memory. */
RfPolylines *rf_geometry_critical_curve(const RfSetup *setup, size_t image, const RfRange view[2],
                                        GError **error);

/* Both halves of the unstable manifold of each saddle in @points, to a length that still leaves the
 * picture legible. Needs a scheme without memory. */
RfPolylines *rf_geometry_unstable_manifolds(const RfSetup *setup, const RfFixedPoints *points,
                                            const RfRange view[2], RfProgress *progress,
                                            GError **error);

/* The graph of a one-variable map over @range, broken at its poles and jumps. Needs a scheme
 * without memory. */
RfPolylines *rf_geometry_graph(const RfSetup *setup, RfRange range, GError **error);

/* Under ode, both halves of the @stable or the unstable manifold of each saddle in @points. */
RfPolylines *rf_geometry_separatrices(const RfSetup *setup, const RfFixedPoints *points,
                                      bool stable, const RfRange view[2], GError **error);

/* Replaces each of the @count places in @vectors by the direction in which orbits move there: the
 * rates, or under a map the displacement of one step. */
bool rf_geometry_directions(const RfSetup *setup, const RfRange view[2], RfVertex *vectors,
                            size_t count, GError **error);

/* Under ode, the rate of a lone variable at each of its values in @sweep. */
bool rf_geometry_rates(const RfSetup *setup, const RfSweep *sweep, double *rates, GError **error);
