/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Draws a chart: its layers, and the axes, labels and legend around them. */
#include "plot/chart.h"
#include "plot/raster.h"
#include "plot/text.h"
#include "plot/ticks.h"

static const double tick_length = 4; /* units */

static void use_ink(const RfChart *chart, cairo_t *cr, double alpha)
{
    rf_colour_use(cr, rf_colour_faded(rf_colour_ink(chart->canvas.theme), alpha));
}

/* The middle of the nearest unit, where a line of one unit is crisp on a screen. */
static double crisp(const RfChart *chart, double position)
{
    return chart->canvas.scale == 1 ? floor(position) + 0.5 : position;
}

static void draw_tick(const RfChart *chart, cairo_t *cr, RfPoint at, double dx, double dy)
{
    use_ink(chart, cr, 0.65);
    cairo_move_to(cr, dx == 0 ? crisp(chart, at.x) : at.x, dy == 0 ? crisp(chart, at.y) : at.y);
    cairo_rel_line_to(cr, dx * tick_length, dy * tick_length);
    cairo_stroke(cr);
    use_ink(chart, cr, 1);
}

static void draw_horizontal_axis(const RfChart *chart, cairo_t *cr)
{
    const RfBox box = chart->frames[chart->n_frames - 1].box;
    const RfTicks ticks = chart->x.decades ? rf_ticks_decades(chart->x.range, box.width)
                                           : rf_ticks_choose(chart->x.range, box.width,
                                                             RF_AXIS_HORIZONTAL, chart->x.integers);
    const double bottom = box.y + box.height;
    for (size_t i = 0; i < ticks.count; i++) {
        const double x = box.x + box.width * rf_range_share(chart->x.range, ticks.values[i]);
        draw_tick(chart, cr, (RfPoint){x, bottom}, 0, 1);
        const double half = rf_text_width(ticks.labels[i]) / 2;
        if (!chart->canvas.joined && x + half < chart->canvas.width && x - half > 0)
            rf_text_draw(cr, ticks.labels[i], (RfPoint){x, bottom + tick_length},
                         (RfPoint){0.5, 0});
    }
    if (chart->canvas.joined || !chart->x.label)
        return;
    g_autofree char *caption = rf_ticks_caption(&ticks, chart->x.label);
    use_ink(chart, cr, 1);
    rf_text_draw_fitted(cr, caption, (RfPoint){box.x + box.width / 2, bottom + 29}, box.width + 24,
                        0);
}

/* @side is −1 for an axis left of @box, and 1 for one to its right. */
static void draw_vertical_axis(const RfChart *chart, cairo_t *cr, const RfAxis *axis, RfBox box,
                               double side)
{
    const double border = side < 0 ? box.x : box.x + box.width;
    const double text_x = border + side * (tick_length + 2);
    const RfViewport viewport = {box, {0, 1}, axis->range};
    RfTicks ticks = {0};
    if (!axis->names)
        ticks = rf_ticks_choose(axis->range, box.height, RF_AXIS_VERTICAL, axis->integers);

    double widest = 0;
    const size_t count = axis->names ? g_strv_length(axis->names) : ticks.count;
    const double row_height = box.height / rf_range_width(axis->range);
    const double shrink = axis->names ? fmin(row_height / RF_FONT_SIZE, 1) : 1;
    for (size_t i = 0; i < count; i++) {
        const char *label = axis->names ? axis->names[i] : ticks.labels[i];
        const RfPoint data = {0, axis->names ? (double)i : ticks.values[i]};
        const double y = rf_viewport_to_page(&viewport, data).y;
        if (y < box.y - 1 || y > box.y + box.height + 1)
            continue;
        draw_tick(chart, cr, (RfPoint){border, y}, side, 0);
        /* Keep clear of the labels of a frame above or below. */
        const double inset = CLAMP(y, box.y + 2, box.y + box.height - 2);
        const double width = rf_text_width(label) * shrink;
        rf_text_draw_fitted(cr, label, (RfPoint){text_x + side * width / 2, inset}, width + 0.01,
                            0);
        widest = fmax(widest, width);
    }
    if (!axis->label)
        return;
    g_autofree char *caption = rf_ticks_caption(&ticks, axis->label);
    const double x = side < 0 ? 11 : fmin(text_x + widest + 11, chart->canvas.width - 9);
    use_ink(chart, cr, 1);
    rf_text_draw_fitted(cr, caption, (RfPoint){x, box.y + box.height / 2}, box.height + 2, -G_PI_2);
}

static void draw_border(const RfChart *chart, cairo_t *cr, RfBox box)
{
    box = rf_box_grown(box, 0.5);
    use_ink(chart, cr, 0.65);
    cairo_rectangle(cr, box.x, box.y, box.width, box.height);
    cairo_stroke(cr);
}

static void fill_behind_text(const RfChart *chart, cairo_t *cr, RfBox box)
{
    rf_colour_use(cr, rf_colour_faded(rf_colour_ground(chart->canvas.theme), 0.8));
    cairo_rectangle(cr, box.x, box.y, box.width, box.height);
    cairo_fill(cr);
}

static bool is_free(const GArray *taken, RfBox frame, RfBox place)
{
    if (!rf_box_contains(frame, (RfPoint){place.x, place.y}) ||
        !rf_box_contains(frame, (RfPoint){place.x + place.width, place.y + place.height}))
        return false;
    for (size_t i = 0; i < taken->len; i++)
        if (rf_box_overlaps(g_array_index(taken, RfBox, i), place))
            return false;
    return true;
}

/* Each label takes the first free corner around its marker, and is left out if there is none. */
static void draw_labels(const RfChart *chart, cairo_t *cr, size_t frame)
{
    const RfViewport viewport = rf_chart_viewport(chart, frame);
    const GPtrArray *layers = chart->frames[frame].layers;
    g_autoptr(GArray) taken = g_array_new(FALSE, FALSE, sizeof(RfBox));
    for (size_t i = 0; i < layers->len; i++) {
        const RfLayer *layer = layers->pdata[i];
        if (!layer->label)
            continue;
        const RfPoint at = rf_viewport_to_page(&viewport, g_array_index(layer->points, RfPoint, 0));
        const RfBox marker = rf_box_grown((RfBox){at.x, at.y, 0, 0}, 4.5);
        g_array_append_val(taken, marker);
    }
    for (size_t i = 0; i < layers->len; i++) {
        const RfLayer *layer = layers->pdata[i];
        if (!layer->label || !layer->label[0])
            continue;
        const RfPoint at = rf_viewport_to_page(&viewport, g_array_index(layer->points, RfPoint, 0));
        const double width = rf_text_width(layer->label) + 2, height = RF_FONT_SIZE + 1;
        for (int corner = 0; corner < 4 && rf_box_contains(viewport.box, at); corner++) {
            const RfBox place = {corner % 2 ? at.x + 5 : at.x - 5 - width,
                                 corner / 2 ? at.y + 5 : at.y - 5 - height, width, height};
            if (!is_free(taken, viewport.box, place))
                continue;
            g_array_append_val(taken, place);
            fill_behind_text(chart, cr, place);
            use_ink(chart, cr, 1);
            rf_text_draw(cr, layer->label, (RfPoint){place.x + 1, place.y + height / 2},
                         (RfPoint){0, 0.5});
            break;
        }
    }
}

static void draw_frame(const RfChart *chart, cairo_t *cr, size_t index)
{
    const RfFrame *frame = &chart->frames[index];
    const RfViewport viewport = rf_chart_viewport(chart, index);
    cairo_save(cr);
    cairo_rectangle(cr, frame->box.x, frame->box.y, frame->box.width, frame->box.height);
    cairo_clip(cr);
    for (size_t i = 0; i < frame->layers->len; i++) {
        const RfLayer *layer = frame->layers->pdata[i];
        if (layer->image)
            rf_raster_draw(layer, cr, &viewport, chart->canvas.scale);
        else
            rf_layer_draw(layer, cr, &viewport, chart->canvas.theme);
    }
    cairo_restore(cr);
    draw_labels(chart, cr, index);
    draw_border(chart, cr, frame->box);
    draw_vertical_axis(chart, cr, &frame->y, frame->box, -1);
}

static void draw_colour_bar(const RfChart *chart, cairo_t *cr)
{
    const RfBox frame = chart->frames[0].box;
    const RfBox bar = {frame.x + frame.width + 7, frame.y, 9, frame.height};
    cairo_pattern_t *gradient = cairo_pattern_create_linear(0, bar.y + bar.height, 0, bar.y);
    for (int stop = 0; stop <= 8; stop++) {
        const RfColour colour = rf_colour_diverging(stop / 8.0);
        cairo_pattern_add_color_stop_rgb(gradient, stop / 8.0, colour.red, colour.green,
                                         colour.blue);
    }
    cairo_set_source(cr, gradient);
    cairo_rectangle(cr, bar.x, bar.y, bar.width, bar.height);
    cairo_fill(cr);
    cairo_pattern_destroy(gradient);
    draw_border(chart, cr, bar);
    draw_vertical_axis(chart, cr, &chart->colour_bar, bar, 1);
}

static void draw_legend(const RfChart *chart, cairo_t *cr)
{
    use_ink(chart, cr, 1);
    if (chart->title)
        rf_text_draw(cr, chart->title, (RfPoint){4, RF_LINE_HEIGHT / 2 + 1}, (RfPoint){0, 0.5});
    for (size_t i = 0; i < chart->legend->len; i++) {
        const RfLegendEntry *entry = &g_array_index(chart->legend, RfLegendEntry, i);
        const double width = fmin(rf_text_width(entry->label), chart->canvas.width - entry->at.x);
        rf_style_draw_sample(entry->style, cr, (RfPoint){entry->at.x - 11, entry->at.y},
                             chart->canvas.theme);
        rf_text_draw_fitted(cr, entry->label, (RfPoint){entry->at.x + width / 2, entry->at.y},
                            width + 0.01, 0);
    }
}

static RfBox area_of_frames(const RfChart *chart)
{
    if (chart->n_frames == 0)
        return (RfBox){0, 0, chart->canvas.width, chart->canvas.height};
    const RfBox first = chart->frames[0].box, last = chart->frames[chart->n_frames - 1].box;
    return (RfBox){first.x, first.y, first.width, last.y + last.height - first.y};
}

static void draw_notice(const RfChart *chart, cairo_t *cr, const char *notice, RfBox area)
{
    if (!notice)
        return;
    g_autofree char *markup = g_markup_escape_text(notice, -1);
    const double width = fmin(area.width - 16, rf_text_width(markup) + 2);
    const double height = rf_text_paragraph(NULL, markup, (RfPoint){0}, width);
    const RfBox place = {area.x + (area.width - width) / 2, area.y + (area.height - height) / 2,
                         width, height};
    fill_behind_text(chart, cr, rf_box_grown(place, 4));
    use_ink(chart, cr, 0.8);
    rf_text_paragraph(cr, markup, (RfPoint){place.x, place.y}, width);
}

void rf_chart_draw(const RfChart *chart, cairo_t *cr)
{
    cairo_save(cr);
    cairo_set_line_width(cr, 1);
    for (size_t i = 0; i < chart->n_frames; i++)
        draw_frame(chart, cr, i);
    if (chart->n_frames > 0)
        draw_horizontal_axis(chart, cr);
    if (chart->colour_bar.label)
        draw_colour_bar(chart, cr);
    draw_legend(chart, cr);
    for (size_t i = 0; i < chart->n_frames; i++)
        draw_notice(chart, cr, chart->frames[i].notice, chart->frames[i].box);
    draw_notice(chart, cr, chart->notice, area_of_frames(chart));
    cairo_restore(cr);
}
