/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plot/chart.h"

#include "plot/projection.h"
#include "plot/raster.h"
#include "plot/text.h"

/* In units. */
static const double left_margin = 62, right_margin = 16, axis_margin = 40, bare_margin = 5;
static const double colour_bar_margin = 66, frame_gap = 9;
static const double caption_width = 21, tick_width = 7, title_gap = 12, edge = 4;
static const double least_overhang = 6; /* of the last number beyond its frame */
static const RfMargins depth_margins = {56, 50, 0, 40};
static const double oblique_right_margin = 18;
static const double least_obliqueness = 0.5; /* the sine of twice the azimuth */
static const double snap_radius = 7;         /* a click this near to a labelled marker hits it */

RfChart *rf_chart_new(const RfCanvas *canvas, size_t n_frames)
{
    g_assert(n_frames <= RF_MAX_FRAMES);
    RfChart *chart = g_new0(RfChart, 1);
    chart->canvas = *canvas;
    chart->canvas.title = chart->title = g_strdup(canvas->title);
    chart->x.range = (RfRange){0, 1};
    chart->n_frames = n_frames;
    for (size_t i = 0; i < n_frames; i++) {
        chart->frames[i].y.range = (RfRange){0, 1};
        chart->frames[i].layers = g_ptr_array_new_with_free_func((GDestroyNotify)rf_layer_free);
    }
    chart->legend = rf_legend_init(canvas->grey);
    return chart;
}

void rf_chart_free(RfChart *chart)
{
    for (size_t i = 0; i < chart->n_frames; i++) {
        rf_axis_clear(&chart->frames[i].y);
        g_ptr_array_unref(chart->frames[i].layers);
        g_free(chart->frames[i].notice);
    }
    for (size_t i = 0; i < G_N_ELEMENTS(chart->space); i++)
        rf_axis_clear(&chart->space[i]);
    rf_axis_clear(&chart->x);
    rf_axis_clear(&chart->colour_bar);
    rf_legend_clear(&chart->legend);
    g_free(chart->title);
    g_free(chart->notice);
    g_free(chart);
}

void rf_chart_take(RfChart *chart, size_t frame, RfLayer *layer)
{
    chart->out_of_memory |= layer->out_of_memory;
    g_ptr_array_add(chart->frames[frame].layers, layer);
}

RfLayer *rf_chart_add(RfChart *chart, size_t frame, RfStyle style)
{
    RfLayer *layer = rf_layer_new(style);
    rf_chart_take(chart, frame, layer);
    return layer;
}

void rf_chart_add_legend(RfChart *chart, RfStyle style, const char *label)
{
    rf_legend_add(&chart->legend, style, label);
}

bool rf_chart_check(const RfChart *chart, GError **error)
{
    return !chart->out_of_memory || rf_raster_check(CAIRO_STATUS_NO_MEMORY, error);
}

size_t rf_chart_file_pixels(const RfChart *chart)
{
    size_t pixels = 0;
    for (size_t frame = 0; frame < chart->n_frames; frame++)
        for (size_t i = 0; i < chart->frames[frame].layers->len; i++) {
            const RfLayer *layer = chart->frames[frame].layers->pdata[i];
            if (layer->image)
                pixels +=
                    rf_raster_file_pixels(layer, chart->frames[frame].box, chart->canvas.scale);
        }
    return pixels;
}

size_t rf_chart_count_axes(const RfChart *chart)
{
    return chart->has_depth ? G_N_ELEMENTS(chart->space) : 1 + chart->n_frames;
}

RfAxis *rf_chart_axis(const RfChart *chart, size_t index)
{
    return (RfAxis *)(chart->has_depth ? &chart->space[index]
                      : index == 0     ? &chart->x
                                       : &chart->frames[index - 1].y);
}

static bool is_in_grid(const RfChart *chart)
{
    return chart->canvas.margins.left > 0;
}

double rf_chart_title_left(const RfChart *chart)
{
    const double latest = chart->canvas.width - edge - rf_text_width(chart->title);
    return fmax(edge, fmin(chart->canvas.margins.left, latest));
}

bool rf_chart_heading_fits(const RfChart *chart)
{
    const double taken =
        chart->title ? rf_chart_title_left(chart) + rf_text_width(chart->title) + title_gap : edge;
    return chart->legend.entries->len == 0 ||
           taken + rf_legend_row_width(&chart->legend) <= chart->canvas.width - edge;
}

/* Places a legend that is above the frames, and returns the height of it and the title. */
static double lay_out_heading(RfChart *chart)
{
    const RfCanvas *canvas = &chart->canvas;
    size_t rows = 0;
    chart->legend.box = (RfBox){0};
    if (canvas->legend == RF_LEGEND_ABOVE) {
        const double taken =
            chart->title ? rf_chart_title_left(chart) + rf_text_width(chart->title) + title_gap : 0;
        rows =
            rf_legend_lay_out_rows(&chart->legend, (RfRange){edge + 2, canvas->width - edge},
                                   is_in_grid(chart) ? canvas->margins.left : left_margin, taken);
        rows = MAX(rows, is_in_grid(chart) ? 0 : chart->legend_rows);
    }
    rows = MAX(rows, chart->title ? 1 : 0);
    return bare_margin + (rows > 0 ? (double)rows * RF_LINE_HEIGHT : 2);
}

/* Names are not numbers, and may need a wider margin. */
static RfMargins usual_margins(const RfChart *chart)
{
    if (chart->has_depth)
        return depth_margins;
    double left = left_margin;
    for (size_t i = 0; i < chart->n_frames; i++)
        left = fmax(left, caption_width + tick_width + 1 +
                              rf_axis_widest_tick(&chart->frames[i].y, &(RfTicks){0}));
    return (RfMargins){
        .left = fmin(left, fmax(left_margin, chart->canvas.width / 2)),
        .right = chart->colour_bar.label ? colour_bar_margin : right_margin,
        .bottom = chart->canvas.joined ? bare_margin : axis_margin,
    };
}

static double least_left_margin(const RfChart *chart)
{
    double left = tick_width;
    for (size_t i = 0; i < chart->n_frames && !chart->canvas.joined_left; i++) {
        const RfAxis *axis = &chart->frames[i].y;
        const RfTicks ticks = rf_axis_ticks(axis, chart->frames[i].box.height, RF_AXIS_VERTICAL);
        g_autofree char *caption = rf_axis_caption(axis, &ticks, false);
        left = fmax(left,
                    (caption ? caption_width : 1) + tick_width + rf_axis_widest_tick(axis, &ticks));
    }
    return fmin(left, usual_margins(chart).left);
}

/* How far the first or the last number of the horizontal axis reaches beyond the frame. */
static double overhang(const RfChart *chart, const RfTicks *ticks, bool last)
{
    if (ticks->count == 0)
        return 0;
    const size_t tick = last ? ticks->count - 1 : 0;
    const double share = rf_scale_share(chart->x.scale, chart->x.range, ticks->values[tick]);
    return rf_text_width(ticks->labels[tick]) / 2 + 1 -
           (last ? 1 - share : share) * chart->frames[0].box.width;
}

RfMargins rf_chart_least_margins(RfChart *chart)
{
    RfMargins margins = usual_margins(chart);
    margins.top = lay_out_heading(chart);
    /* Only an axis that is nearly upright on the page has its numbers right of the frame. */
    if (chart->has_depth && fabs(sin(chart->viewpoint.azimuth * G_PI / 90)) > least_obliqueness)
        margins.right = oblique_right_margin;
    if (chart->has_depth || chart->n_frames == 0)
        return margins;
    margins.left = least_left_margin(chart);

    const double width = chart->frames[0].box.width;
    const RfTicks ticks = rf_axis_ticks(&chart->x, width, RF_AXIS_HORIZONTAL);
    g_autofree char *caption = rf_axis_caption(&chart->x, &ticks, false);
    if (!caption && !chart->canvas.joined)
        margins.bottom -= RF_LINE_HEIGHT + 2;
    margins.left = fmax(margins.left, overhang(chart, &ticks, false));
    if (!chart->colour_bar.label)
        margins.right = fmax(least_overhang, overhang(chart, &ticks, true));
    return margins;
}

void rf_chart_lay_out(RfChart *chart)
{
    const RfCanvas *canvas = &chart->canvas;
    const RfMargins margins = is_in_grid(chart) ? canvas->margins : usual_margins(chart);
    const double top = fmax(lay_out_heading(chart), margins.top);
    const double pitch =
        (canvas->height - margins.bottom - top + frame_gap) / (double)MAX(chart->n_frames, 1);
    const double scale = canvas->scale;
    for (size_t i = 0; i < chart->n_frames; i++)
        chart->frames[i].box = (RfBox){
            .x = round(margins.left * scale) / scale,
            .y = round((top + pitch * (double)i) * scale) / scale,
            .width = fmax(round((canvas->width - margins.right - margins.left) * scale), 2) / scale,
            .height = fmax(round((pitch - frame_gap) * scale), 2) / scale,
        };
    if (chart->has_depth) {
        const RfPoint reach = rf_projection_reach(chart->viewpoint, chart->frames[0].box);
        chart->x.range = (RfRange){-reach.x, reach.x};
        chart->frames[0].y.range = (RfRange){-reach.y, reach.y};
    }
}

RfBox rf_chart_area(const RfChart *chart)
{
    if (chart->n_frames == 0)
        return (RfBox){0, 0, chart->canvas.width, chart->canvas.height};
    const RfBox first = chart->frames[0].box, last = chart->frames[chart->n_frames - 1].box;
    return (RfBox){first.x, first.y, first.width, last.y + last.height - first.y};
}

RfViewport rf_chart_viewport(const RfChart *chart, size_t frame)
{
    const RfAxis *y = &chart->frames[frame].y;
    return (RfViewport){chart->frames[frame].box, chart->x.range, y->range, chart->x.scale,
                        y->scale};
}

size_t rf_chart_frame_at(const RfChart *chart, double y)
{
    size_t frame = 0;
    while (frame + 1 < chart->n_frames && y > chart->frames[frame + 1].box.y - frame_gap / 2)
        frame++;
    return frame;
}

bool rf_chart_hit(const RfChart *chart, size_t frame, RfPoint page, RfPoint *data)
{
    const RfViewport viewport = rf_chart_viewport(chart, frame);
    const GPtrArray *layers = chart->frames[frame].layers;
    *data = rf_viewport_to_data(&viewport, page);
    double nearest = snap_radius;
    for (size_t i = 0; i < layers->len; i++) {
        const RfLayer *layer = layers->pdata[i];
        if (!layer->label || layer->is_hidden)
            continue;
        const RfPoint marker = g_array_index(layer->points, RfPoint, 0);
        const RfPoint at = rf_viewport_to_page(&viewport, marker);
        const double distance = hypot(at.x - page.x, at.y - page.y);
        if (distance < nearest) {
            nearest = distance;
            *data = marker;
        }
    }
    return nearest < snap_radius;
}
