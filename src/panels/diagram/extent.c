/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Chooses the vertical range of a diagram. */
#include "panels/diagram/parts.h"

#include <gsl/gsl_sort.h>

/* The bulk of the columns' extremes leaves out one in this many at each end. An outlier lies beyond
 * the bulk by more than @outlier_distance times the bulk's size. */
static const size_t trimmed_one_in = 50;
static const double outlier_distance = 3;
/* A level line gets this relative margin; data is level if it varies by a tenth of that or less. */
static const double level_margin = 0.01;
/* A population that dies out would take hundreds of decades of a logarithmic axis. */
static const double most_decades = 12;

/* Leaves out the few columns, close to escape, that would flatten all the others. */
static RfRange robust_extent(const RfDiagram *diagram, size_t n_columns, size_t entry)
{
    g_autofree double *ends = g_new(double, 2 * n_columns);
    size_t count = 0;
    for (size_t column = 0; column < n_columns; column++) {
        const RfRange extent = rf_diagram_extent(diagram, column, entry);
        if (extent.low <= extent.high) {
            ends[count++] = extent.low;
            ends[count++] = extent.high;
        }
    }
    RfRange extent = RF_EMPTY_RANGE;
    if (count == 0)
        return extent;
    gsl_sort(ends, 1, count);
    const RfRange bulk = {ends[count / trimmed_one_in], ends[count - 1 - count / trimmed_one_in]};
    const double limit =
        outlier_distance * fmax(rf_range_width(bulk), fmax(fabs(bulk.low), fabs(bulk.high)));
    for (size_t i = 0; i < count; i++)
        if (ends[i] >= bulk.low - limit && ends[i] <= bulk.high + limit)
            rf_range_include(&extent, ends[i]);
    return extent;
}

/* A logarithmic axis has room for outliers. */
static RfRange positive_extent(const RfDiagram *diagram, size_t n_columns, size_t entry)
{
    RfRange extent = RF_EMPTY_RANGE;
    for (size_t column = 0; column < n_columns; column++) {
        const RfRange own = rf_diagram_extent(diagram, column, entry);
        rf_scale_include(RF_SCALE_LOG, &extent, own.low);
        rf_scale_include(RF_SCALE_LOG, &extent, own.high);
    }
    extent.low = fmax(extent.low, extent.high * pow(10, -most_decades));
    return extent;
}

/* Unless one has zoomed in, a level line stays level: magnified, what is left of the transient
 * would look like a trend. */
RfRange rf_diagram_extent_to_show(const RfScene *scene, const RfDiagram *diagram, size_t n_columns,
                                  size_t entry, RfScale scale)
{
    const RfRange extent =
        (scale == RF_SCALE_LOG ? positive_extent : robust_extent)(diagram, n_columns, entry);
    const double margin = level_margin * fabs(extent.high);
    if (rf_range_is_set(scene->views[RF_PANEL_DIAGRAM].x) || !(extent.low <= extent.high) ||
        rf_range_width(extent) > margin / 10)
        return extent;
    return (RfRange){extent.low - margin, extent.high + margin};
}

void rf_diagram_remark_on_log(RfChart *chart, const RfAxis *axis, const RfDiagram *diagram,
                              size_t n_columns, size_t entry)
{
    for (size_t column = 0; column < n_columns && axis->scale == RF_SCALE_LOG; column++)
        if (rf_diagram_extent(diagram, column, entry).low <= 0)
            rf_chart_remark_on_log(chart);
}
