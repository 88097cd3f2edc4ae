/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plot/drawing/axes.h"
#include "plot/text.h"

/* In units. */
static const double minor_tick_length = 2.2, least_divided_decade = 22;
static const double caption_centre = 11, caption_depth = 29;
static const double caption_overhang =
    10; /* that fits beside any lone frame, so that all in a grid agree */

void rf_use_ink(const RfChart *chart, cairo_t *cr, double alpha)
{
    rf_colour_use(cr, rf_colour_faded(rf_colour_ink(chart->canvas.theme), alpha));
}

/* The middle of the nearest unit, where a line of one unit is crisp on a screen. */
static double crisp(const RfChart *chart, double position)
{
    return chart->canvas.scale == 1 ? floor(position) + 0.5 : position;
}

/* An axis on the page, from its low end. */
typedef struct {
    const RfAxis *axis;
    RfPoint origin, along, outwards; /* the last has length 1 */
} Ruler;

static RfPoint place_of(const Ruler *ruler, double value)
{
    const double share = rf_scale_share(ruler->axis->scale, ruler->axis->range, value);
    return (RfPoint){ruler->origin.x + share * ruler->along.x,
                     ruler->origin.y + share * ruler->along.y};
}

static void draw_tick(const RfChart *chart, cairo_t *cr, const Ruler *ruler, double value,
                      double length)
{
    const RfPoint at = place_of(ruler, value), out = ruler->outwards;
    rf_use_ink(chart, cr, 0.65);
    cairo_move_to(cr, out.x == 0 ? crisp(chart, at.x) : at.x,
                  out.y == 0 ? crisp(chart, at.y) : at.y);
    cairo_rel_line_to(cr, out.x * length, out.y * length);
    cairo_stroke(cr);
    rf_use_ink(chart, cr, 1);
}

/* At 2 to 9 times each power of ten. They tell the reader that the axis is logarithmic. */
static void draw_minor_ticks(const RfChart *chart, cairo_t *cr, const Ruler *ruler)
{
    const RfRange decades = rf_scale_apply_range(RF_SCALE_LOG, ruler->axis->range);
    if (ruler->axis->scale != RF_SCALE_LOG ||
        !(hypot(ruler->along.x, ruler->along.y) > least_divided_decade * rf_range_width(decades)))
        return;
    for (int power = (int)floor(decades.low); power < decades.high; power++)
        for (int digit = 2; digit < 10; digit++)
            if (rf_range_contains(ruler->axis->range, digit * pow(10, power)))
                draw_tick(chart, cr, ruler, digit * pow(10, power), minor_tick_length);
}

static void draw_horizontal_axis(const RfChart *chart, cairo_t *cr)
{
    const RfBox box = chart->frames[chart->n_frames - 1].box;
    const double bottom = box.y + box.height;
    const Ruler ruler = {&chart->x, {box.x, bottom}, {box.width, 0}, {0, 1}};
    const RfTicks ticks = rf_axis_ticks(&chart->x, box.width, RF_AXIS_HORIZONTAL);
    draw_minor_ticks(chart, cr, &ruler);
    for (size_t i = 0; i < ticks.count; i++) {
        draw_tick(chart, cr, &ruler, ticks.values[i], RF_TICK_LENGTH);
        const double x = place_of(&ruler, ticks.values[i]).x,
                     half = rf_text_width(ticks.labels[i]) / 2;
        if (!chart->canvas.joined && x + half < chart->canvas.width && x - half > 0)
            rf_text_draw(cr, ticks.labels[i], (RfPoint){x, bottom + RF_TICK_LENGTH},
                         (RfPoint){0.5, 0});
    }
    const double centre = box.x + box.width / 2,
                 room = 2 * fmin(centre, chart->canvas.width - centre);
    g_autofree char *caption =
        rf_axis_caption(&chart->x, &ticks, rf_axis_needs_symbol(&chart->x, room));
    rf_use_ink(chart, cr, 1);
    if (caption && !chart->canvas.joined)
        rf_text_draw_fitted(cr, caption, (RfPoint){centre, bottom + caption_depth}, room, 0);
}

/* Beside a lone frame, an upright caption may reach into the margins. */
static double caption_room(const RfChart *chart, RfBox frame)
{
    const double middle = frame.y + frame.height / 2;
    return chart->n_frames == 1 ? 2 * fmin(middle, chart->canvas.height - middle)
                                : frame.height + 2;
}

/* If one frame has no room for its label, all get their symbols. */
static bool needs_symbols(const RfChart *chart)
{
    for (size_t i = 0; i < chart->n_frames; i++)
        if (rf_axis_needs_symbol(&chart->frames[i].y,
                                 chart->frames[i].box.height +
                                     (chart->n_frames == 1 ? caption_overhang : 2)))
            return true;
    return false;
}

/* @side is −1 for an axis left of @box, and 1 for one to its right. */
static void draw_vertical_axis(const RfChart *chart, cairo_t *cr, const RfAxis *axis, RfBox box,
                               double side)
{
    const double border = side < 0 ? box.x : box.x + box.width;
    const double text_x = border + side * (RF_TICK_LENGTH + 2);
    const bool has_text = side > 0 || !chart->canvas.joined_left;
    const Ruler ruler = {axis, {border, box.y + box.height}, {0, -box.height}, {side, 0}};
    const RfTicks ticks = rf_axis_ticks(axis, box.height, RF_AXIS_VERTICAL);
    const size_t count = axis->names ? g_strv_length(axis->names) : ticks.count;
    const double row_height = box.height / rf_range_width(axis->range);
    const double shrink = axis->names ? fmin(row_height / RF_FONT_SIZE, 1) : 1;
    draw_minor_ticks(chart, cr, &ruler);
    for (size_t i = 0; i < count; i++) {
        const char *label = axis->names ? axis->names[i] : ticks.labels[i];
        const double value = axis->names ? (double)i : ticks.values[i],
                     y = place_of(&ruler, value).y;
        if (y < box.y - 1 || y > box.y + box.height + 1)
            continue;
        draw_tick(chart, cr, &ruler, value, RF_TICK_LENGTH);
        /* Keep clear of the labels of a frame above or below. */
        const double inset = CLAMP(y, box.y + 2, box.y + box.height - 2);
        const double width = rf_text_width(label) * shrink;
        if (has_text)
            rf_text_draw_fitted(cr, label, (RfPoint){text_x + side * width / 2, inset},
                                width + 0.01, 0);
    }
    g_autofree char *caption = rf_axis_caption(axis, &ticks, needs_symbols(chart));
    if (!caption || !has_text)
        return;
    const double x = side < 0 ? caption_centre
                              : fmin(text_x + rf_axis_widest_tick(axis, &ticks) + caption_centre,
                                     chart->canvas.width - 9);
    rf_use_ink(chart, cr, 1);
    rf_text_draw_fitted(cr, caption, (RfPoint){x, box.y + box.height / 2}, caption_room(chart, box),
                        -G_PI_2);
}

static void draw_border(const RfChart *chart, cairo_t *cr, RfBox box)
{
    box = rf_box_grown(box, 0.5);
    rf_use_ink(chart, cr, 0.65);
    cairo_rectangle(cr, box.x, box.y, box.width, box.height);
    cairo_stroke(cr);
}

static void draw_colour_bar(const RfChart *chart, cairo_t *cr)
{
    const RfBox frame = chart->frames[0].box;
    const RfBox bar = {frame.x + frame.width + 7, frame.y, 9, frame.height};
    cairo_pattern_t *gradient = cairo_pattern_create_linear(0, bar.y + bar.height, 0, bar.y);
    for (int stop = 0; stop <= 8; stop++) {
        const RfColour colour =
            (chart->canvas.grey ? rf_colour_grey_ramp : rf_colour_diverging)(stop / 8.0);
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

void rf_draw_flat_axes(const RfChart *chart, cairo_t *cr)
{
    for (size_t i = 0; i < chart->n_frames; i++) {
        draw_border(chart, cr, chart->frames[i].box);
        draw_vertical_axis(chart, cr, &chart->frames[i].y, chart->frames[i].box, -1);
    }
    if (chart->n_frames > 0)
        draw_horizontal_axis(chart, cr);
    if (chart->colour_bar.label)
        draw_colour_bar(chart, cr);
}
