/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Basin labelling: finds the attractor of each start in a block of the grid, and adds new
 * attractors to the set. */
#pragma once

#include "analysis/basins/attractor-set.h"

/* Labels besides the indices into the attractor set. */
enum {
    RF_LABEL_HETEROCLINIC = RF_BASINS_MAX_ATTRACTORS,
    RF_LABEL_CLOSED_ORBITS,
    RF_LABEL_ESCAPE,
    RF_LABEL_ESCAPE_BY_STEP,
    RF_LABEL_UNDEFINED,
    RF_LABEL_STEP_TOO_LARGE,
    RF_LABEL_UNDECIDED,
    RF_N_LABELS,
};
G_STATIC_ASSERT(RF_N_LABELS == RF_BASINS_MAX_ENTRIES && RF_N_LABELS <= G_MAXUINT8);

typedef struct {
    const RfSweep *x, *y;
    guint8 *labels; /* [row * x->count + column] */
} RfLabelGrid;

/* Labels @count cells from the position @first on, in the order of rf_grid_cell(). The labels do
 * not depend on the number of threads. Reports no progress. */
bool rf_basins_label(const RfSetup *resolved, RfAttractorSet *set, RfLabelGrid grid, size_t first,
                     size_t count, RfDuration duration, RfProgress *progress, GError **error);

/* The label of an orbit that has no points to compare, or RF_NONE. */
size_t rf_label_without_points(RfAttractorKind kind, bool step_too_large);
