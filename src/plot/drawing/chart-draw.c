/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Draws a chart: its layers, and the axes, labels and legend around them. */
#include "plot/annotation/annotation.h"
#include "plot/drawing/axes.h"
#include "plot/raster.h"
#include "plot/text.h"

static const double leader_width = 0.6; /* units */

static void fill_behind_text(const RfChart *chart, cairo_t *cr, RfBox box)
{
    rf_colour_use(cr, rf_colour_faded(rf_colour_ground(chart->canvas.theme), 0.85));
    cairo_rectangle(cr, box.x, box.y, box.width, box.height);
    cairo_fill(cr);
}

static bool has_cells(const RfFrame *frame)
{
    for (size_t i = 0; i < frame->layers->len; i++)
        if (rf_layer_has_cells(frame->layers->pdata[i]))
            return true;
    return false;
}

static void draw_label(const RfChart *chart, cairo_t *cr, size_t frame, const RfLayer *layer)
{
    const RfViewport viewport = rf_chart_viewport(chart, frame);
    const RfBox box = layer->label_box;
    RfPoint from, to;
    if (rf_leader_line(layer, &viewport, box, &from, &to)) {
        cairo_save(cr);
        cairo_move_to(cr, from.x, from.y);
        cairo_line_to(cr, to.x, to.y);
        rf_use_ink(chart, cr, 1);
        cairo_set_line_width(cr, leader_width);
        cairo_stroke(cr);
        cairo_restore(cr);
    }
    if (has_cells(&chart->frames[frame]))
        fill_behind_text(chart, cr, box);
    rf_use_ink(chart, cr, 1);
    rf_text_draw(cr, layer->label, (RfPoint){box.x + box.width / 2, box.y + box.height / 2},
                 (RfPoint){0.5, 0.5});
}

static void draw_frame(const RfChart *chart, cairo_t *cr, size_t index)
{
    const RfFrame *frame = &chart->frames[index];
    const RfViewport viewport = rf_chart_viewport(chart, index);

    rf_raster_draw_layers(frame->layers, cr, &viewport, chart->canvas.scale, chart->canvas.theme);
    for (size_t i = 0; i < frame->layers->len; i++) {
        const RfLayer *layer = frame->layers->pdata[i];
        if (layer->label_box.width > 0)
            draw_label(chart, cr, index, layer);
    }
}

static void draw_title(const RfChart *chart, cairo_t *cr)
{
    const double left = rf_chart_title_left(chart);
    const double width = fmin(rf_text_width(chart->title), chart->canvas.width - left);
    rf_use_ink(chart, cr, 1);
    rf_text_draw_fitted(cr, chart->title, (RfPoint){left + width / 2, RF_LINE_HEIGHT / 2 + 1},
                        width + 0.01, 0);
}

/* In @place, or if that is empty in the middle of @area. */
static void draw_notice(const RfChart *chart, cairo_t *cr, const char *notice, RfBox place,
                        RfBox area)
{
    if (!notice)
        return;
    if (place.width == 0)
        place = rf_box_aligned(area, rf_notice_size(notice, area), (RfPoint){0.5, 0.5});
    g_autofree char *markup = g_markup_escape_text(notice, -1);
    fill_behind_text(chart, cr, rf_box_grown(place, 2));
    rf_use_ink(chart, cr, 0.8);
    rf_text_paragraph(cr, markup, (RfPoint){place.x, place.y}, place.width);
}

void rf_chart_draw(const RfChart *chart, cairo_t *cr)
{
    cairo_save(cr);
    if (chart->has_depth)
        rf_draw_axes_in_space(chart, cr);
    cairo_set_line_width(cr, 1);
    for (size_t i = 0; i < chart->n_frames; i++)
        draw_frame(chart, cr, i);
    if (!chart->has_depth)
        rf_draw_flat_axes(chart, cr);
    if (chart->title)
        draw_title(chart, cr);
    rf_legend_draw(&chart->legend, cr, chart->canvas.width, chart->canvas.theme);
    for (size_t i = 0; i < chart->n_frames; i++)
        draw_notice(chart, cr, chart->frames[i].notice, chart->frames[i].notice_box,
                    chart->frames[i].box);
    draw_notice(chart, cr, chart->notice, (RfBox){0}, rf_chart_area(chart));
    cairo_restore(cr);
}
