/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "analysis/attractors/grid.h"

#include <glib/gi18n.h>

#define STRIP_ROWS ((size_t)8) /* the serpentine crosses the grid in strips of this height */

bool rf_grid_check_size(const RfSweep *x, const RfSweep *y, GError **error)
{
    if (x->count == 0 || y->count == 0)
        return rf_fail(error, RF_ERROR_INPUT,
                       _("the grid is empty: give each side at least 1 cell"));
    if (x->count > RF_GRID_MAX_SIDE || y->count > RF_GRID_MAX_SIDE)
        return rf_fail(error, RF_ERROR_LIMIT,
                       _("a grid of %zux%zu is too large: each side may have at most %d cells"),
                       x->count, y->count, RF_GRID_MAX_SIDE);
    return true;
}

size_t rf_grid_cell(const RfSweep *x, const RfSweep *y, size_t position)
{
    const size_t strip = position / (STRIP_ROWS * x->count), bottom = strip * STRIP_ROWS;
    const size_t height = MIN(STRIP_ROWS, y->count - bottom);
    const size_t within = position - bottom * x->count;
    const size_t along = within / height, across = within % height;
    const size_t column = strip % 2 == 0 ? along : x->count - 1 - along;
    const size_t row = bottom + (along % 2 == 0 ? across : height - 1 - across);
    return row * x->count + column;
}

void rf_grid_place(const RfSweep *x, const RfSweep *y, size_t cell, double *values)
{
    values[x->index] = rf_sweep_value(x, cell % x->count);
    values[y->index] = rf_sweep_value(y, cell / x->count);
}

void rf_grid_place_start(const RfModel *model, const RfSweep *x, const RfSweep *y, size_t cell,
                         double *start)
{
    rf_model_set_start(model, start, x->index, rf_sweep_value(x, cell % x->count));
    rf_model_set_start(model, start, y->index, rf_sweep_value(y, cell / x->count));
    rf_grid_place(x, y, cell, start);
}
