/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Basins of attraction: which attractor each start reaches, over a grid of two variables. */
#pragma once

#include "analysis/attractors/grid.h"
#include "analysis/basins/attractor-set.h"

/* Why it is no attractor of the model, in a few translated words; or NULL. */
const char *rf_basin_caveat(const RfBasin *basin);

typedef struct {
    RfSweep x, y;
    size_t n_variables;
    size_t n_attractors;
    RfBasin *attractors; /* in an order that does not depend on the grid; those that repel last */
    guint8 *labels;      /* of attractors, [row * x.count + column]; row 0 is y's low end */
} RfBasins;

/* @x and @y sweep the starts of two different variables; the others start as in @setup. Uses the
 * feedback, but not the start mode. Needs an autonomous model. */
RfBasins *rf_basins_compute(const RfSetup *setup, const RfSweep *x, const RfSweep *y,
                            RfDuration duration, RfProgress *progress, GError **error);
/* Likewise with less work before the first cell, so that the order of the attractors may differ. */
RfBasins *rf_basins_preview(const RfSetup *setup, const RfSweep *x, const RfSweep *y,
                            RfDuration duration, RfProgress *progress, GError **error);
void rf_basins_free(RfBasins *basins);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfBasins, rf_basins_free)
