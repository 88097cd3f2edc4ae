/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "export/figure/grid.h"

#include "scene/plots.h"

static const RfPoint gap = {4, 4}; /* units, between canvases */
/* Below this ratio of width to height, a page is upright and its panels are stacked. */
static const double upright_aspect = 0.9;
/* The ratios of width to height that suit a plot, and one that would take a row of panels. */
static const double plot_aspect = 1.25, wide_aspect = 2.2;
static const double empty_place_cost =
    0.45; /* as much as an aspect that is off by e to this power */
static const size_t most_suggested_columns = 4;

static bool is_wide(RfPanelKind kind)
{
    return rf_panel(kind)->row_height > 0;
}

/* Puts a plot after the last one, or at the start of a new row. */
static void append(RfPlotGrid *grid, const RfScene *scene, RfPanelKind kind, size_t span,
                   bool inset)
{
    RfGridPlot *plot = &grid->plots[grid->count];
    *plot = (RfGridPlot){rf_scene_ref(scene), kind, .span = MIN(span, grid->n_columns),
                         .host = RF_NONE, .is_stale = true};
    const size_t previous = grid->count++ - 1;
    if (grid->count > 1) {
        const size_t host =
            rf_grid_plot_is_inset(&grid->plots[previous]) ? grid->plots[previous].host : previous;
        const RfGridPlot *last = &grid->plots[host];
        if (inset) {
            plot->host = host;
            return;
        }
        const bool fits = last->column + last->span + plot->span <= grid->n_columns;
        plot->row = fits ? last->row : last->row + 1;
        plot->column = fits ? last->column + last->span : 0;
    }
    grid->n_rows = plot->row + 1;
    grid->weights[plot->row] =
        fmax(grid->weights[plot->row], is_wide(kind) ? rf_panel(kind)->row_height : 1);
}

/* Wide panels take a row each, and the others share rows below them. */
static void arrange_panels(RfPlotGrid *grid, const RfScene *scene, double aspect)
{
    const RfPanels panels = scene->figure.panels;
    size_t n_wide = 0, n_shared = 0;
    for (RfPanelKind kind = 0; kind < RF_N_PANELS; kind++)
        if (panels & RF_PANEL_BIT(kind))
            ++*(is_wide(kind) ? &n_wide : &n_shared);
    grid->n_columns = n_shared == 4 ? 2 : CLAMP(n_shared, 1, 3);
    if (aspect < upright_aspect && n_wide == 0)
        grid->n_columns = n_shared > 3 ? 2 : 1;
    for (RfPanelKind kind = 0; kind < RF_N_PANELS; kind++)
        if (panels & RF_PANEL_BIT(kind))
            append(grid, scene, kind, is_wide(kind) ? grid->n_columns : 1, false);
}

/* Of the collected plots that share rows. */
static bool all_are_wide(const RfScene *scene)
{
    for (const RfPlot *plot = scene->plots; plot < scene->plots + scene->n_plots; plot++)
        if (!plot->inset && plot->span != RF_WHOLE_ROW && !is_wide(plot->kind))
            return false;
    return true;
}

static size_t count_whole_rows(const RfScene *scene)
{
    size_t count = 0;
    for (const RfPlot *plot = scene->plots; plot < scene->plots + scene->n_plots; plot++)
        count += !plot->inset && plot->span == RF_WHOLE_ROW;
    return count;
}

static size_t choose_columns(const RfScene *scene, double aspect)
{
    const bool wide = all_are_wide(scene);
    const size_t places = rf_scene_count_places(scene);
    size_t best = 1;
    double least = INFINITY;
    for (size_t columns = 1; columns <= places; columns++) {
        const size_t rows = (places + columns - 1) / columns;
        const double cost = fabs(log(aspect * (double)(rows + count_whole_rows(scene)) /
                                     (double)columns / (wide ? wide_aspect : plot_aspect))) +
                            empty_place_cost * (double)(rows * columns - places);
        if (cost < least) {
            least = cost;
            best = columns;
        }
    }
    return best;
}

size_t rf_plot_grid_suggest_columns(const RfScene *scene, size_t most)
{
    const bool wide = all_are_wide(scene);
    const size_t places = rf_scene_count_places(scene);
    /* Four go two by two. */
    most = MIN(most, wide || places == 4          ? 2
                     : places <= 9 && places != 8 ? 3
                                                  : most_suggested_columns);
    for (size_t columns = MIN(most, places); columns > 1; columns--)
        if (places % columns == 0)
            return columns;
    return places <= 3 ? 1 : most;
}

RfPlotGrid *rf_plot_grid_new(const RfScene *scene)
{
    RfPlotGrid *grid = g_new0(RfPlotGrid, 1);
    const double aspect = scene->figure.width / scene->figure.height;
    if (!rf_scene_draws_plots(scene)) {
        arrange_panels(grid, scene, aspect);
        return grid;
    }
    grid->n_columns = scene->figure.columns == RF_AUTOMATIC
                          ? choose_columns(scene, aspect)
                          : MIN(scene->figure.columns, rf_scene_count_places(scene));
    for (const RfPlot *plot = scene->plots; plot < scene->plots + scene->n_plots; plot++)
        append(grid, plot->scene, plot->kind, plot->span, plot->inset);
    return grid;
}

void rf_plot_grid_free(RfPlotGrid *grid)
{
    for (RfGridPlot *plot = grid->plots; plot < grid->plots + grid->count; plot++) {
        rf_scene_unref(plot->scene);
        g_free(plot->title);
        g_clear_pointer(&plot->picture, rf_picture_unref);
    }
    g_free(grid);
}

double rf_plot_grid_total_weight(const RfPlotGrid *grid)
{
    double total = 0;
    for (size_t row = 0; row < grid->n_rows; row++)
        total += grid->weights[row];
    return total;
}

const RfGridPlot *rf_plot_grid_below(const RfPlotGrid *grid, const RfGridPlot *plot)
{
    for (const RfGridPlot *other = grid->plots; other < grid->plots + grid->count; other++)
        if (!rf_grid_plot_is_inset(other) && other->row == plot->row + 1 &&
            other->column == plot->column && other->span == plot->span)
            return other;
    return NULL;
}

const RfGridPlot *rf_plot_grid_left_of(const RfPlotGrid *grid, const RfGridPlot *plot)
{
    for (const RfGridPlot *other = grid->plots; other < grid->plots + grid->count; other++)
        if (!rf_grid_plot_is_inset(other) && other->row == plot->row &&
            other->column + other->span == plot->column)
            return other;
    return NULL;
}

/* A row or a column: its margins, and then where it begins and ends. */
typedef struct {
    double before, after, start, end;
} Track;

/* @weights may be NULL for equal ones. */
static void divide(Track *tracks, size_t count, const double *weights, RfRange extent,
                   double between)
{
    double room = rf_range_width(extent) - between * (double)(count - 1), total = 0;
    for (size_t i = 0; i < count; i++) {
        room -= tracks[i].before + tracks[i].after;
        total += weights ? weights[i] : 1;
    }
    double start = extent.low;
    for (size_t i = 0; i < count; i++) {
        tracks[i].start = start;
        tracks[i].end = start + tracks[i].before +
                        fmax(room, 0) * (weights ? weights[i] : 1) / total + tracks[i].after;
        start = tracks[i].end + between;
    }
}

void rf_plot_grid_place(RfPlotGrid *grid, RfBox area, double scale)
{
    Track columns[RF_MAX_PLOTS] = {0}, rows[RF_MAX_PLOTS] = {0};
    for (const RfGridPlot *plot = grid->plots; plot < grid->plots + grid->count; plot++) {
        if (rf_grid_plot_is_inset(plot))
            continue;
        Track *first = &columns[plot->column], *last = first + plot->span - 1,
              *row = &rows[plot->row];
        first->before = fmax(first->before, plot->margins.left);
        last->after = fmax(last->after, plot->margins.right);
        row->before = fmax(row->before, plot->margins.top);
        row->after = fmax(row->after, plot->margins.bottom);
    }
    divide(columns, grid->n_columns, NULL, (RfRange){area.x, area.x + area.width}, gap.x);
    divide(rows, grid->n_rows, grid->weights, (RfRange){area.y, area.y + area.height}, gap.y);

    for (RfGridPlot *plot = grid->plots; plot < grid->plots + grid->count; plot++) {
        if (rf_grid_plot_is_inset(plot))
            continue;
        const Track *first = &columns[plot->column], *last = first + plot->span - 1,
                    *row = &rows[plot->row];
        /* On whole pixels, so that images are not resampled. */
        plot->origin =
            (RfPoint){round(first->start * scale) / scale, round(row->start * scale) / scale};
        plot->canvas.width = last->end - first->start;
        plot->canvas.height = row->end - row->start;
        plot->canvas.scale = scale;
        plot->canvas.margins = (RfMargins){first->before, last->after, row->before, row->after};
    }
}
