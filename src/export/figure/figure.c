/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Margins depend on what the plots show, and some plots on their margins. So the plots are
 * computed, arranged, and computed again where the arrangement has changed them. */
#include "export/figure/figure.h"

#include "export/figure/captions.h"
#include "export/figure/cursors.h"
#include "export/figure/inset.h"
#include "export/figure/sharing.h"
#include "panels/common/labels.h"
#include "panels/common/scene-comparison.h"
#include "plot/annotation/annotation.h"
#include "plot/grey/grey.h"
#include "plot/raster.h"
#include "plot/text.h"
#include "scene/plots.h"

static const double margin = 4; /* units, around the page */
static const size_t most_rounds = 3;
/* Where an inset would cover data, its host's vertical axis grows by this share, up to so often. */
static const double headroom = 0.22;
static const size_t most_headrooms = 4;

struct RfFigure {
    RfScene *scene;
    RfFigureSize size;
    RfEffort effort;
    bool is_film;
    RfPlotGrid *grid;
    RfChart *heading; /* above the plots: their common legend, or a film's value; or NULL */
    char *values;     /* the caption's markup, or NULL */
    double values_top;
};

#define EACH_PLOT(plot, figure)                                                                    \
    RfGridPlot *(plot) = (figure)->grid->plots;                                                    \
    (plot) < (figure)->grid->plots + (figure)->grid->count;                                        \
    (plot)++

static RfGridPlot *host_of(const RfFigure *figure, const RfGridPlot *inset)
{
    return &figure->grid->plots[inset->host];
}

/* At a @scale below the canvas's, the picture only serves to measure it. */
static bool compute_plot(const RfFigure *figure, RfGridPlot *plot, double scale,
                         RfProgress *progress, GError **error)
{
    RfRequest request = {.scene = plot->scene,
                         .canvas = plot->canvas,
                         .effort = figure->effort,
                         .progress = progress,
                         .least = plot->least};
    request.canvas.title = plot->title;
    request.canvas.scale = scale;
    g_clear_pointer(&plot->picture, rf_picture_unref);
    plot->picture = rf_panel_compute(plot->kind, &request, error);
    plot->is_stale = scale < plot->canvas.scale;
    plot->is_finished = false;
    return plot->picture != NULL;
}

/* Lays the plot's chart out for its present canvas. */
static void adopt_canvas(RfGridPlot *plot)
{
    RfChart *chart = plot->picture->chart;
    const RfBox before = rf_chart_area(chart);
    chart->canvas = plot->canvas;
    chart->canvas.title = chart->title;
    if (chart->canvas.legend == RF_LEGEND_ABOVE)
        chart->canvas.legend = plot->scene->appearances[plot->kind].legend;
    rf_chart_lay_out(chart);
    const RfBox after = rf_chart_area(chart);
    const bool resized = before.width != after.width || before.height != after.height;
    plot->is_stale |= resized && (plot->is_finished || rf_panel(plot->kind)->follows_pixels);
}

static RfChart *new_heading(const RfFigure *figure, const char *title)
{
    const RfCanvas canvas = {.width = figure->size.width - 2 * margin,
                             .scale = figure->size.scale,
                             .grey = figure->scene->figure.grey,
                             .title = title};
    return rf_chart_new(&canvas, 0);
}

static void place_plots(RfFigure *figure)
{
    const double top = margin + (figure->heading ? rf_chart_least_margins(figure->heading).top : 0);
    rf_plot_grid_place(
        figure->grid,
        (RfBox){margin, top, figure->size.width - 2 * margin, figure->values_top - margin - top},
        figure->size.scale);
}

static void share_legend(RfFigure *figure)
{
    g_clear_pointer(&figure->heading, rf_chart_free);
    figure->heading = new_heading(figure, NULL);
    if (!rf_plots_merge_legends(figure->grid, rf_scene_draws_plots(figure->scene),
                                &figure->heading->legend))
        g_clear_pointer(&figure->heading, rf_chart_free);
    for (EACH_PLOT(plot, figure))
        if (rf_plot_lends_legend(plot))
            plot->canvas.legend = figure->heading ? RF_LEGEND_NONE : RF_LEGEND_ABOVE;
}

static RfMargins widest(RfMargins first, RfMargins second)
{
    return (RfMargins){fmax(first.left, second.left), fmax(first.right, second.right),
                       fmax(first.top, second.top), fmax(first.bottom, second.bottom)};
}

static void adopt_canvases(RfFigure *figure)
{
    for (EACH_PLOT(plot, figure))
        if (!rf_grid_plot_is_inset(plot))
            adopt_canvas(plot);
}

static void arrange(RfFigure *figure)
{
    const bool shared = rf_scene_draws_plots(figure->scene) && !figure->scene->figure.separate_axes;
    rf_plots_settle_ranges(figure->grid, shared);
    rf_plots_join_axes(figure->grid, shared);

    /* In a film the margins only grow, so that they hold still. */
    RfMargins least[RF_MAX_PLOTS] = {0};
    for (size_t i = 0; i < figure->grid->count && figure->is_film; i++)
        least[i] = figure->grid->plots[i].margins;
    /* The ticks and the rows of a legend change with the frames, so they are measured twice. */
    for (size_t round = 0; round < 2; round++) {
        if (!figure->is_film)
            share_legend(figure);
        adopt_canvases(figure);
        for (EACH_PLOT(plot, figure))
            if (!rf_grid_plot_is_inset(plot))
                plot->margins = widest(least[plot - figure->grid->plots],
                                       rf_chart_least_margins(plot->picture->chart));
        place_plots(figure);
        adopt_canvases(figure);
    }
}

static bool compute_stale(RfFigure *figure, bool roughly, RfProgress *progress, GError **error)
{
    for (EACH_PLOT(plot, figure)) {
        const double scale = roughly && rf_panel(plot->kind)->follows_pixels
                                 ? fmin(plot->canvas.scale, 1)
                                 : plot->canvas.scale;
        const bool is_due = roughly ? !plot->picture : plot->is_stale;
        if (is_due && !rf_grid_plot_is_inset(plot) &&
            !compute_plot(figure, plot, scale, progress, error))
            return false;
    }
    return true;
}

static bool any_is_stale(const RfFigure *figure)
{
    for (EACH_PLOT(plot, figure))
        if (plot->is_stale && !rf_grid_plot_is_inset(plot))
            return true;
    return false;
}

static bool settle(RfFigure *figure, RfProgress *progress, GError **error)
{
    for (size_t round = 0; round < most_rounds; round++) {
        arrange(figure);
        if (!any_is_stale(figure))
            break;
        if (!compute_stale(figure, false, progress, error))
            return false;
    }
    return true;
}

/* On the canvas of @host: its cursors, unless they move, and its insets before plot @end. */
static GArray *taken_boxes(const RfFigure *figure, const RfGridPlot *host, const RfGridPlot *end)
{
    GArray *taken = g_array_new(FALSE, FALSE, sizeof(RfBox));
    g_autoptr(GPtrArray) cursors = rf_figure_cursors(figure->grid, host, false);
    for (guint i = 0; i < cursors->len && figure->scene->figure.cursor && !figure->is_film; i++) {
        const RfBox box = rf_figure_cursor_box(host, cursors->pdata[i]);
        g_array_append_val(taken, box);
    }
    for (const RfGridPlot *inset = host + 1;
         inset < end && rf_grid_plot_is_inset(inset) && !rf_grid_plot_is_inset(host); inset++) {
        const RfBox box = rf_inset_box(inset, host);
        g_array_append_val(taken, box);
    }
    return taken;
}

static bool place_inset(const RfFigure *figure, RfGridPlot *inset)
{
    const RfGridPlot *host = host_of(figure, inset);
    g_autoptr(GArray) taken = taken_boxes(figure, host, inset);
    return rf_inset_place(inset, host, (const RfBox *)(void *)taken->data, taken->len);
}

/* False if the host's range is the user's, or not one range. */
static bool add_headroom(RfGridPlot *host)
{
    const RfChart *chart = host->picture->chart;
    if (chart->has_depth || chart->n_frames != 1 || !(host->picture->fitted & 1U << RF_AXIS_Y))
        return false;
    const RfAxis *axis = &chart->frames[0].y;
    host->least[RF_AXIS_Y] =
        (RfRange){axis->range.low, rf_scale_at(axis->scale, axis->range, 1 + headroom)};
    return true;
}

/* Its first picture tells which part of the host it shows, and so what it must not cover. */
static bool find_room(RfFigure *figure, RfGridPlot *inset, RfProgress *progress, GError **error)
{
    place_inset(figure, inset);
    if (!compute_plot(figure, inset, fmin(inset->canvas.scale, 1), progress, error))
        return false;
    for (size_t round = 0; !place_inset(figure, inset) && round < most_headrooms &&
                           add_headroom(host_of(figure, inset));
         round++)
        if (!settle(figure, progress, error))
            return false;
    return true;
}

/* Again while its numbers need wider margins, so that they stay on its canvas. */
static bool compute_inset(const RfFigure *figure, RfGridPlot *inset, RfProgress *progress,
                          GError **error)
{
    for (size_t round = 0; round < most_rounds; round++) {
        if (!compute_plot(figure, inset, inset->canvas.scale, progress, error))
            return false;
        rf_inset_trim(inset, host_of(figure, inset));
        const RfMargins *given = &inset->canvas.margins,
                        needed = widest(*given, rf_chart_least_margins(inset->picture->chart));
        if (round + 1 == most_rounds || rf_same_bytes(given, &needed, sizeof needed))
            break;
        inset->canvas.margins = needed;
    }
    return true;
}

static bool compute_insets(RfFigure *figure, RfProgress *progress, GError **error)
{
    bool is_new = false;
    for (EACH_PLOT(inset, figure))
        if (rf_grid_plot_is_inset(inset) && inset->canvas.width == 0) {
            is_new = true;
            if (!find_room(figure, inset, progress, error))
                return false;
        }
    for (EACH_PLOT(inset, figure)) {
        if (!rf_grid_plot_is_inset(inset) || (inset->picture && !is_new))
            continue;
        /* Room for a later inset may have moved its host. */
        if (is_new)
            place_inset(figure, inset);
        if (!compute_inset(figure, inset, progress, error))
            return false;
    }
    return true;
}

/* The plots that lend their legends to the heading go with it, and an inset with its host. */
static void make_grey(RfFigure *figure)
{
    RfChart *lenders[1 + RF_MAX_PLOTS] = {figure->heading};
    size_t n_lenders = 1;
    for (EACH_PLOT(plot, figure)) {
        if (plot->is_finished)
            continue;
        const RfGridPlot *host = rf_grid_plot_is_inset(plot) ? host_of(figure, plot) : plot;
        if (figure->heading && !figure->is_film && rf_plot_lends_legend(host))
            lenders[n_lenders++] = plot->picture->chart;
        else
            rf_charts_make_grey(&plot->picture->chart, 1);
    }
    if (n_lenders > 1)
        rf_charts_make_grey(lenders, n_lenders);
}

static bool finish(RfFigure *figure, GError **error)
{
    for (EACH_PLOT(plot, figure))
        if (rf_grid_plot_is_inset(plot) && !host_of(figure, plot)->is_finished)
            rf_inset_mark_host(plot, host_of(figure, plot));
    for (EACH_PLOT(plot, figure)) {
        g_autoptr(GArray) taken =
            taken_boxes(figure, plot, figure->grid->plots + figure->grid->count);
        if (!plot->is_finished)
            rf_chart_annotate(plot->picture->chart, (const RfBox *)(void *)taken->data, taken->len);
    }
    if (figure->scene->figure.grey)
        make_grey(figure);
    for (EACH_PLOT(plot, figure)) {
        plot->is_finished = true;
        if (!rf_chart_check(plot->picture->chart, error))
            return false;
    }
    return true;
}

static void describe_values(RfFigure *figure)
{
    if (!figure->scene->figure.values)
        return;
    g_free(figure->values);
    figure->values = rf_figure_describe_values(figure->grid);
    const RfFigureSize *size = &figure->size;
    const double height =
        rf_text_paragraph(NULL, figure->values, (RfPoint){0}, size->width - 4 * margin);
    figure->values_top =
        fmin(figure->values_top, size->height - fmin(height + margin, size->height / 2));
}

static RfFigure *new_figure(const RfScene *scene, RfFigureQuality quality, GError **error)
{
    RfFigureSize size;
    if (!rf_figure_measure(scene, &size, error))
        return NULL;
    const double shrink =
        fmin((double)quality.longest_side / MAX(size.pixel_width, size.pixel_height), 1);
    size.scale *= shrink;
    size.pixel_width = (int)fmax(round(size.pixel_width * shrink), 1);
    size.pixel_height = (int)fmax(round(size.pixel_height * shrink), 1);

    RfFigure *figure = g_new(RfFigure, 1);
    *figure = (RfFigure){rf_scene_ref(scene), size, quality.effort, .grid = rf_plot_grid_new(scene),
                         .values_top = size.height};
    for (EACH_PLOT(plot, figure))
        plot->canvas.grey = scene->figure.grey;
    rf_figure_title_plots(scene, figure->grid);
    describe_values(figure);
    place_plots(figure);
    return figure;
}

RfFigure *rf_figure_compute(const RfScene *scene, RfFigureQuality quality, RfProgress *progress,
                            GError **error)
{
    g_autoptr(RfFigure) figure = new_figure(scene, quality, error);
    const bool computed = figure && compute_stale(figure, true, progress, error) &&
                          settle(figure, progress, error) &&
                          compute_insets(figure, progress, error) && finish(figure, error);
    return computed ? g_steal_pointer(&figure) : NULL;
}

RfFigure *rf_figure_new_film(const RfScene *scene, GError **error)
{
    RfFigure *figure = new_figure(scene, RF_FIGURE_FINISHED, error);
    if (figure)
        figure->is_film = true;
    return figure;
}

bool rf_figure_show(RfFigure *figure, double value, bool trial, RfProgress *progress,
                    GError **error)
{
    const size_t parameter = rf_scene_film_axis(figure->scene).index;
    for (EACH_PLOT(plot, figure)) {
        if (!rf_scene_same_model(plot->scene, figure->scene))
            continue;
        g_autoptr(RfScene) before = plot->scene;
        plot->scene = rf_scene_copy(before);
        if (!rf_scene_set_parameter(plot->scene, parameter, value, error))
            return false;
        if (!rf_same_inputs(plot->kind, before, plot->scene))
            g_clear_pointer(&plot->picture, rf_picture_unref);
        plot->is_stale |= !plot->picture;
    }
    g_autofree char *title =
        rf_label_value(figure->scene->setup.model->parameters[parameter].name, value);
    g_clear_pointer(&figure->heading, rf_chart_free);
    figure->heading = new_heading(figure, title);
    describe_values(figure);
    if (!compute_stale(figure, trial, progress, error))
        return false;
    if (trial)
        arrange(figure);
    return trial || (settle(figure, progress, error) && compute_insets(figure, progress, error) &&
                     finish(figure, error));
}

void rf_figure_free(RfFigure *figure)
{
    rf_plot_grid_free(figure->grid);
    g_clear_pointer(&figure->heading, rf_chart_free);
    rf_scene_unref(figure->scene);
    g_free(figure->values);
    g_free(figure);
}

const RfFigureSize *rf_figure_size(const RfFigure *figure)
{
    return &figure->size;
}

const RfPlotGrid *rf_figure_grid(const RfFigure *figure)
{
    return figure->grid;
}

bool rf_figure_is_final(const RfFigure *figure)
{
    for (EACH_PLOT(plot, figure))
        if (!plot->picture->final)
            return false;
    return true;
}

size_t rf_figure_file_pixels(const RfFigure *figure)
{
    size_t pixels = 0;
    for (EACH_PLOT(plot, figure))
        pixels += rf_chart_file_pixels(plot->picture->chart);
    return pixels;
}

static void draw_plot(const RfFigure *figure, const RfGridPlot *plot, cairo_t *cr)
{
    const RfChart *chart = plot->picture->chart;
    cairo_save(cr);
    cairo_translate(cr, plot->origin.x, plot->origin.y);
    if (rf_grid_plot_is_inset(plot)) {
        cairo_scale(cr, RF_INSET_SHRINK, RF_INSET_SHRINK);
        rf_colour_use(cr, rf_colour_ground(RF_THEME_LIGHT));
        cairo_rectangle(cr, 0, 0, chart->canvas.width, chart->canvas.height);
        cairo_fill(cr);
    }
    rf_chart_draw(chart, cr);
    g_autoptr(GPtrArray) cursors = rf_figure_cursors(figure->grid, plot, figure->is_film);
    for (guint i = 0; i < cursors->len && figure->scene->figure.cursor; i++)
        rf_panel_draw_cursor(plot->kind, cursors->pdata[i], chart, cr);
    cairo_restore(cr);
}

void rf_figure_draw(const RfFigure *figure, cairo_t *cr)
{
    /* A GIF has no partly transparent pixels for the edges of lines and letters. */
    if (!figure->scene->figure.transparent || figure->is_film) {
        rf_colour_use(cr, rf_colour_ground(RF_THEME_LIGHT));
        cairo_paint(cr);
    }
    if (figure->heading) {
        cairo_save(cr);
        cairo_translate(cr, margin, margin);
        rf_chart_draw(figure->heading, cr);
        cairo_restore(cr);
    }
    for (EACH_PLOT(plot, figure))
        draw_plot(figure, plot, cr);
    rf_colour_use(cr, rf_colour_ink(RF_THEME_LIGHT));
    if (figure->values)
        rf_text_paragraph(cr, figure->values, (RfPoint){2 * margin, figure->values_top},
                          figure->size.width - 4 * margin);
}

cairo_surface_t *rf_figure_image(const RfFigure *figure, GError **error)
{
    const RfFigureSize *size = &figure->size;
    cairo_t *cr = rf_raster_start(
        CAIRO_FORMAT_ARGB32,
        (RfBox){0, 0, size->pixel_width / size->scale, size->pixel_height / size->scale},
        size->scale);
    rf_figure_draw(figure, cr);
    cairo_surface_t *image = rf_raster_finish(cr);
    if (!rf_raster_check(cairo_surface_status(image), error))
        g_clear_pointer(&image, cairo_surface_destroy);
    return image;
}
