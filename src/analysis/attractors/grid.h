/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What planes and basins share: a grid of two sweeps. */
#pragma once

#include "analysis/attractors/classify/classification.h"

/* Cells along each side of a plane or of basins. */
#define RF_GRID_MAX_SIDE 8192

/* For a finished picture, and for a preview on a grid of about RF_GRID_COARSE_CELLS. */
#define RF_GRID_DURATION ((RfDuration){2000, 2000})
#define RF_GRID_COARSE_DURATION ((RfDuration){300, 300})
#define RF_GRID_COARSE_CELLS 900

/* Further windows for an undecided cell. Steps at saddles are skipped, so one more gains much. */
#define RF_GRID_RETRIES 2
#define RF_GRID_RETRIES_FOR_SADDLES 3

/* Refuses an empty or oversized grid. */
bool rf_grid_check_size(const RfSweep *x, const RfSweep *y, GError **error);

/* The @position-th cell, as row * x.count + column, in serpentine order. Successive cells are
 * neighbours, so each batch of lanes covers a compact patch, whose orbits behave alike. */
size_t rf_grid_cell(const RfSweep *x, const RfSweep *y, size_t position);

/* Writes a cell's two values at the sweeps' indices. */
void rf_grid_place(const RfSweep *x, const RfSweep *y, size_t cell, double *values);

/* Likewise for a grid of starts, which the lags follow unless they are on an axis themselves. */
void rf_grid_place_start(const RfModel *model, const RfSweep *x, const RfSweep *y, size_t cell,
                         double *start);
