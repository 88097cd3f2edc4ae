/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "panels/common/grid.h"

#include "base/allocation.h"

/* Cells are centred on their values. */
static RfRange covered_by(const RfSweep *sweep)
{
    const double half = 0.5 / (double)(sweep->count - 1);
    return rf_scale_part(sweep->scale, sweep->range, (RfRange){-half, 1 + half});
}

bool rf_grid_add_image(RfChart *chart, const RfSweep *x, const RfSweep *y,
                       uint32_t (*pixel)(size_t cell, void *data), void *data, GError **error)
{
    const size_t columns = x->count, rows = y->count;
    if (!rf_check_memory(columns * rows, sizeof(uint32_t), error))
        return false;
    cairo_surface_t *image =
        cairo_image_surface_create(CAIRO_FORMAT_ARGB32, (int)columns, (int)rows);
    if (cairo_surface_status(image) != CAIRO_STATUS_SUCCESS)
        return rf_out_of_memory(columns * rows, sizeof(uint32_t), error);
    const size_t stride = cairo_image_surface_get_stride(image);
    for (size_t row = 0; row < rows; row++) {
        uint32_t *line =
            (uint32_t *)(cairo_image_surface_get_data(image) + (rows - 1 - row) * stride);
        for (size_t column = 0; column < columns; column++)
            line[column] = pixel(row * columns + column, data);
    }
    cairo_surface_mark_dirty(image);
    chart->x.range = x->range;
    chart->frames[0].y.range = y->range;
    rf_chart_take(chart, 0, rf_layer_new_image(image, covered_by(x), covered_by(y), (RfColour){0}));
    return true;
}

void rf_grid_write_place(RfTable *table, const RfSweep *x, const RfSweep *y, size_t cell)
{
    rf_table_number(table, rf_sweep_value(x, cell % x->count));
    rf_table_number(table, rf_sweep_value(y, cell / x->count));
}
