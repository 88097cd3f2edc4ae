/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/plots/pointer-marks.h"

#include "plot/text.h"

/* With as many digits as tell neighbouring pixels apart. */
static char *coordinate(double value, RfRange range, RfScale scale)
{
    if (scale == RF_SCALE_LOG)
        range = (RfRange){1, fmin(range.high / range.low, 10)};
    const double size = fmax(fabs(range.low), fabs(range.high));
    return rf_text_number(value,
                          (int)CLAMP(ceil(log10(1000 * size / rf_range_width(range))), 3, 16));
}

void rf_draw_coordinates(RfPoint pointer, const RfChart *chart, cairo_t *cr)
{
    const size_t frame = rf_chart_frame_at(chart, pointer.y);
    const RfViewport viewport = rf_chart_viewport(chart, frame);
    if (chart->has_depth || !rf_box_contains(viewport.box, pointer))
        return;
    RfPoint data;
    const bool exact = rf_chart_hit(chart, frame, pointer, &data);
    g_autofree char *x =
        exact ? rf_text_number(data.x, 10) : coordinate(data.x, viewport.x, viewport.x_scale);
    g_autofree char *y = coordinate(data.y, viewport.y, viewport.y_scale);
    g_autofree char *text = g_strdup_printf("<small>%s, %s</small>", x, y);

    /* In a corner that the pointer is not in. */
    const RfBox box = viewport.box;
    const double width = rf_text_width(text) + 8;
    const bool cornered = pointer.x < box.x + width + 20 && pointer.y < box.y + 36;
    const RfPoint at = {cornered ? box.x + box.width - width - 2 : box.x + 2, box.y + 2};
    rf_colour_use(cr, rf_colour_faded(rf_colour_ground(chart->canvas.theme), 0.9));
    cairo_rectangle(cr, at.x, at.y, width, RF_LINE_HEIGHT);
    cairo_fill(cr);
    rf_colour_use(cr, rf_colour_ink(chart->canvas.theme));
    rf_text_draw(cr, text, (RfPoint){at.x + 4, at.y}, (RfPoint){0, 0});
}

void rf_draw_band(RfBox band, RfTheme theme, cairo_t *cr)
{
    const RfColour colour = rf_colour_quantity(theme, 0);
    cairo_rectangle(cr, round(band.x) + 0.5, round(band.y) + 0.5, round(band.width),
                    round(band.height));
    rf_colour_use(cr, rf_colour_faded(colour, 0.15));
    cairo_fill_preserve(cr);
    rf_colour_use(cr, colour);
    cairo_set_line_width(cr, 1);
    cairo_stroke(cr);
}
