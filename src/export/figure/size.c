/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "export/figure/size.h"

#include "export/figure/grid.h"
#include "plot/text.h"
#include "scene/plots.h"
#include "scene/setting.h"

#include <glib/gi18n.h>

/* Of one plot, in units. Collected plots share axes and legends, and so need less. */
static const RfPoint least_room = {150, 140}, least_shared_room = {112, 88};
static const double comfortable_area = 720 * 480;
/* A row is this share of a column's width high, within limits, and more for each stacked frame. */
static const double row_share = 0.88, lone_row_share = 0.52, stacked_frame_height = 45;
static const RfRange row_heights = {142, 300};
static const double plane_height = 300; /* with its long legend */
static const double depth_height = 190;

static const double print_dpi = 300;  /* for a size in millimetres, unless one is chosen */
static const double least_points = 4; /* to which text may shrink so that the plots fit */

double rf_figure_font_size(const RfFigureSize *size)
{
    return size->scale * RF_FONT_SIZE * RF_POINTS_PER_INCH / size->dpi;
}

static double scale_for(double points, double dpi)
{
    return points / RF_POINTS_PER_INCH * dpi / RF_FONT_SIZE;
}

bool rf_figure_measure(const RfScene *scene, RfFigureSize *size, GError **error)
{
    const RfFigureSettings *settings = &scene->figure;
    const bool metric = settings->unit == RF_UNIT_MILLIMETRE,
               collected = rf_scene_draws_plots(scene);
    double dpi = settings->dpi == RF_AUTOMATIC ? print_dpi : (double)settings->dpi;
    const double to_pixels = metric ? dpi / RF_MM_PER_INCH : 1;
    const RfPoint pixels = {fmax(round(settings->width * to_pixels), 1),
                            fmax(round(settings->height * to_pixels), 1)};
    if (fmax(pixels.x, pixels.y) > RF_MAX_IMAGE_SIDE || pixels.x * pixels.y > RF_MAX_IMAGE_PIXELS)
        return rf_fail(
            error, RF_ERROR_LIMIT,
            _("%.0f × %.0f pixels is too large; the limits are %d a side and %d million in all"),
            pixels.x, pixels.y, RF_MAX_IMAGE_SIDE, RF_MAX_IMAGE_PIXELS / 1000000);

    g_autoptr(RfPlotGrid) grid = rf_plot_grid_new(scene);
    const RfPoint cells = {(double)grid->n_columns, fmax(rf_plot_grid_total_weight(grid), 1)};
    const RfPoint room = collected ? least_shared_room : least_room;
    const double most = fmin(pixels.x / (cells.x * room.x), pixels.y / (cells.y * room.y));
    if (!metric && settings->dpi == RF_AUTOMATIC) {
        /* The default font then has its size in the window, or grows with the image. */
        const double area = comfortable_area * sqrt(cells.x * cells.y);
        const double natural = fmax(sqrt(pixels.x * pixels.y / area), 1);
        dpi = round(natural * RF_FONT_SIZE * RF_POINTS_PER_INCH / RF_FIGURE_FONT_POINTS);
    }
    const double wanted = scale_for(settings->font_size, dpi), scale = fmin(wanted, most);
    if (metric && scale < wanted && scale < scale_for(least_points, dpi))
        return rf_fail(error, RF_ERROR_INPUT,
                       _("the figure is too small for its text; enlarge it, or choose a "
                         "smaller font or fewer plots"));
    *size = (RfFigureSize){pixels.x / scale, pixels.y / scale,        scale, dpi, (int)pixels.x,
                           (int)pixels.y,    metric && scale < wanted};
    return true;
}

/* In units, for a page @width wide. */
static double natural_height(const RfPlotGrid *grid, double width, double share)
{
    double row = 0;
    for (size_t i = 0; i < grid->count; i++) {
        const RfGridPlot *plot = &grid->plots[i];
        const double stacked = (double)rf_scene_count_frames(plot->scene, plot->kind) - 1;
        const double frame_height =
            plot->kind == RF_PANEL_SENSITIVITY
                ? RF_LINE_HEIGHT * (double)plot->scene->setup.model->n_parameters
                : stacked_frame_height;
        row = fmax(row, (plot->kind == RF_PANEL_PLANE                  ? plane_height
                         : rf_scene_has_depth(plot->scene, plot->kind) ? depth_height
                                                                       : row_heights.low) +
                            stacked * frame_height);
    }
    row = fmax(row, fmin(share * width / (double)grid->n_columns, row_heights.high));
    return row * fmax(rf_plot_grid_total_weight(grid), 1);
}

static bool is_squarish(const RfPlotGrid *grid, bool collected)
{
    const RfGridPlot *first = grid->plots;
    return grid->n_columns > 1 || rf_scene_has_depth(first->scene, first->kind) ||
           (collected && rf_panel(first->kind)->row_height == 0);
}

void rf_figure_fit_height(RfScene *scene, double width, double aspect)
{
    RfFigureSettings *figure = &scene->figure;
    const bool collected = rf_scene_draws_plots(scene);
    /* In pixels the text is scaled to the picture, so only the shape counts. */
    const double per_unit = figure->unit == RF_UNIT_MILLIMETRE
                                ? scale_for(figure->font_size, RF_MM_PER_INCH)
                                : width / sqrt(comfortable_area * 3);
    figure->width = width;
    if (collected && figure->columns == RF_AUTOMATIC)
        figure->columns =
            rf_plot_grid_suggest_columns(scene, (size_t)fmax(width / per_unit / least_room.x, 1));
    figure->height = collected ? 1 : width / aspect;
    /* A taller page may stack its panels, and then needs more height again. */
    for (size_t round = 0; round < 2; round++) {
        g_autoptr(RfPlotGrid) grid = rf_plot_grid_new(scene);
        const double height =
            per_unit * natural_height(grid, width / per_unit,
                                      is_squarish(grid, collected) ? row_share : lone_row_share);
        figure->height = fmin(ceil(fmax(figure->height, height)), RF_MAX_IMAGE_SIDE);
    }
}
