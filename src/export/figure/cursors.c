/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "export/figure/cursors.h"

#include "panels/common/scene-comparison.h"

static const double cross_radius = 8, line_radius = 0.75; /* units */

/* NULL if @orbit is not among those that @plot stands for. */
static RfScene *moved_to(const RfGridPlot *plot, const RfScene *orbit)
{
    if (!rf_scene_same_model(plot->scene, orbit) ||
        plot->scene->setup.scheme != orbit->setup.scheme)
        return NULL;
    g_autoptr(RfScene) moved = rf_scene_copy(plot->scene);
    memcpy(moved->setup.values, orbit->setup.values, sizeof moved->setup.values);
    if (plot->kind == RF_PANEL_BASINS)
        memcpy(moved->setup.start, orbit->setup.start, sizeof moved->setup.start);
    return rf_same_inputs(plot->kind, plot->scene, moved) ? g_steal_pointer(&moved) : NULL;
}

static bool is_known(const GPtrArray *cursors, const RfScene *cursor)
{
    for (guint i = 0; i < cursors->len; i++)
        if (RF_SAME((const RfScene *)cursors->pdata[i], cursor, setup))
            return true;
    return false;
}

GPtrArray *rf_figure_cursors(const RfPlotGrid *grid, const RfGridPlot *plot, bool always)
{
    GPtrArray *cursors = g_ptr_array_new_with_free_func((GDestroyNotify)rf_scene_unref);
    if (!rf_panel(plot->kind)->cursor_is_overlay)
        return cursors;
    if (always)
        g_ptr_array_add(cursors, rf_scene_ref(plot->scene));
    for (const RfGridPlot *other = grid->plots; other < grid->plots + grid->count; other++) {
        const bool is_orbit = other->kind == RF_PANEL_PORTRAIT || other->kind == RF_PANEL_SERIES;
        g_autoptr(RfScene) moved = is_orbit ? moved_to(plot, other->scene) : NULL;
        if (moved && !is_known(cursors, moved))
            g_ptr_array_add(cursors, g_steal_pointer(&moved));
    }
    return cursors;
}

RfBox rf_figure_cursor_box(const RfGridPlot *plot, const RfScene *cursor)
{
    const RfChart *chart = plot->picture->chart;
    const RfPoint data = rf_panel(plot->kind)->cursor(cursor);
    if (chart->has_depth || chart->n_frames == 0 || !rf_range_contains(chart->x.range, data.x))
        return (RfBox){0};
    const RfViewport viewport = rf_chart_viewport(chart, 0);
    const RfPoint at = rf_viewport_to_page(&viewport, data);
    const RfBox area = rf_chart_area(chart);
    return isnan(data.y) ? (RfBox){at.x - line_radius, area.y, 2 * line_radius, area.height}
                         : rf_box_grown((RfBox){at.x, at.y, 0, 0}, cross_radius);
}
