/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "export/figure/sharing.h"

static bool is_fitted(const RfGridPlot *plot, size_t axis)
{
    return plot->picture->fitted & 1U << axis;
}

static bool same_range(RfRange first, RfRange second)
{
    return first.low == second.low && first.high == second.high;
}

static bool can_share(const RfGridPlot *plot, const RfGridPlot *other, size_t axis)
{
    const RfChart *own = plot->picture->chart, *theirs = other->picture->chart;
    return !rf_grid_plot_is_inset(other) && plot->kind == other->kind &&
           own->has_depth == theirs->has_depth && is_fitted(other, axis) &&
           rf_axis_matches(rf_chart_axis(own, axis), rf_chart_axis(theirs, axis));
}

static void include(RfRange *range, RfRange other)
{
    if (rf_range_is_set(other))
        *range = (RfRange){fmin(range->low, other.low), fmax(range->high, other.high)};
}

void rf_plots_settle_ranges(RfPlotGrid *grid, bool shared)
{
    RfGridPlot *const end = grid->plots + grid->count;
    for (RfGridPlot *plot = grid->plots; plot < end; plot++)
        for (size_t index = 0; !rf_grid_plot_is_inset(plot) && index < RF_MAX_AXES; index++) {
            if (!is_fitted(plot, index))
                continue;
            RfAxis *axis = rf_chart_axis(plot->picture->chart, index);
            RfRange range = axis->range;
            for (const RfGridPlot *other = grid->plots; other < end; other++)
                if (other == plot || (shared && other->picture && can_share(plot, other, index))) {
                    include(&range, rf_chart_axis(other->picture->chart, index)->range);
                    include(&range, other->least[index]);
                }
            plot->is_stale |= !same_range(range, axis->range);
            /* Until it is computed again, the chart serves to measure the margins. */
            plot->least[index] = axis->range = range;
        }
}

static bool same_axis(const RfAxis *first, const RfAxis *second)
{
    return rf_axis_matches(first, second) && same_range(first->range, second->range) &&
           !first->names && !second->names && g_strcmp0(first->own_label, second->own_label) == 0;
}

static bool is_flat(const RfGridPlot *plot)
{
    return plot && !plot->picture->chart->has_depth && plot->picture->chart->n_frames > 0;
}

static bool joins_below(const RfGridPlot *plot, const RfGridPlot *below, bool shared)
{
    if (!is_flat(plot) || !is_flat(below))
        return false;
    const RfAxis *own = &plot->picture->chart->x, *theirs = &below->picture->chart->x;
    if (plot->kind == RF_PANEL_DIAGRAM && rf_panel(below->kind)->follows_diagram)
        return rf_axis_matches(own, theirs) && same_range(own->range, theirs->range) &&
               (!own->own_label || theirs->own_label);
    return shared && plot->kind == below->kind && same_axis(own, theirs);
}

static bool joins_left(const RfGridPlot *plot, const RfGridPlot *left)
{
    if (!is_flat(plot) || !is_flat(left) || plot->kind != left->kind)
        return false;
    const RfChart *own = plot->picture->chart, *theirs = left->picture->chart;
    bool same = own->n_frames == theirs->n_frames;
    for (size_t i = 0; same && i < own->n_frames; i++)
        same = same_axis(&own->frames[i].y, &theirs->frames[i].y);
    return same;
}

void rf_plots_join_axes(RfPlotGrid *grid, bool shared)
{
    for (RfGridPlot *plot = grid->plots; plot < grid->plots + grid->count; plot++) {
        if (rf_grid_plot_is_inset(plot))
            continue;
        plot->canvas.joined = joins_below(plot, rf_plot_grid_below(grid, plot), shared);
        plot->canvas.joined_left = shared && joins_left(plot, rf_plot_grid_left_of(grid, plot));
    }
}

bool rf_plot_lends_legend(const RfGridPlot *plot)
{
    return !rf_grid_plot_is_inset(plot) &&
           plot->scene->appearances[plot->kind].legend == RF_LEGEND_ABOVE;
}

bool rf_plots_merge_legends(const RfPlotGrid *grid, bool alike, RfLegend *legend)
{
    size_t count = 0;
    bool is_crowded = false;
    for (const RfGridPlot *plot = grid->plots; plot < grid->plots + grid->count; plot++) {
        if (!rf_plot_lends_legend(plot))
            continue;
        if (!rf_legend_merge(legend, &plot->picture->chart->legend))
            return false;
        count += plot->picture->chart->legend.entries->len > 0;
        is_crowded |= plot->span < grid->n_columns && !rf_chart_heading_fits(plot->picture->chart);
    }
    return is_crowded || (alike && count > 1);
}
