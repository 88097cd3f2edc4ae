/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plot/colour.h"

#include <glib.h>
#include <math.h>

RfColour rf_colour_hex(uint32_t rgb)
{
    return (RfColour){(rgb >> 16) / 255.0, ((rgb >> 8) & 0xff) / 255.0, (rgb & 0xff) / 255.0, 1};
}

RfColour rf_colour_faded(RfColour colour, double alpha)
{
    colour.alpha *= alpha;
    return colour;
}

static uint32_t to_byte(double share)
{
    return (uint32_t)lround(255 * share);
}

uint32_t rf_colour_pixel(RfColour colour)
{
    return to_byte(colour.alpha) << 24 | to_byte(colour.red * colour.alpha) << 16 |
           to_byte(colour.green * colour.alpha) << 8 | to_byte(colour.blue * colour.alpha);
}

bool rf_is_postscript(cairo_t *cr)
{
    return cairo_surface_get_type(cairo_get_target(cr)) == CAIRO_SURFACE_TYPE_PS;
}

RfColour rf_colour_over(RfColour colour, RfColour ground)
{
    const double rest = 1 - colour.alpha;
    return (RfColour){rest * ground.red + colour.alpha * colour.red,
                      rest * ground.green + colour.alpha * colour.green,
                      rest * ground.blue + colour.alpha * colour.blue, 1};
}

void rf_colour_use(cairo_t *cr, RfColour colour)
{
    if (rf_is_postscript(cr))
        colour = rf_colour_over(colour, rf_colour_grey(1));
    cairo_set_source_rgba(cr, colour.red, colour.green, colour.blue, colour.alpha);
}

double rf_colour_luma(RfColour colour)
{
    /* The weights of ITU-R BT.601. */
    const RfColour seen = rf_colour_over(colour, rf_colour_grey(1));
    return 0.299 * seen.red + 0.587 * seen.green + 0.114 * seen.blue;
}

RfColour rf_colour_grey(double level)
{
    return (RfColour){level, level, level, 1};
}

RfColour rf_colour_ground(RfTheme theme)
{
    return rf_colour_hex(theme == RF_THEME_DARK ? 0x1e1e1e : 0xffffff);
}

RfColour rf_colour_ink(RfTheme theme)
{
    return rf_colour_hex(theme == RF_THEME_DARK ? 0xe6e6e6 : 0x1a1a1a);
}

RfColour rf_colour_warning(RfTheme theme)
{
    return rf_colour_hex(theme == RF_THEME_DARK ? 0xf0c050 : 0xc98a00);
}

RfColour rf_colour_quantity(RfTheme theme, size_t index)
{
    /* After Okabe and Ito's palette. */
    static const uint32_t palette[][2] = {
        {0x0068a8, 0x62b8f0}, {0xcc5500, 0xff9147}, {0x008a66, 0x35cfa2}, {0xb8588c, 0xe79bc6},
        {0xb37c00, 0xf2c044}, {0x3b9bd3, 0xa8dcff}, {0x6b4c9a, 0xb9a0e8}, {0x5c5c5c, 0xb8b8b8},
    };
    return rf_colour_hex(palette[index % G_N_ELEMENTS(palette)][theme]);
}

RfColour rf_colour_curve(RfTheme theme, size_t index)
{
    /* After Paul Tol's muted palette. */
    static const uint32_t palette[][2] = {
        {0x332288, 0xb9b2ff}, {0xcc4f66, 0xff8fa3}, {0x2f9e8c, 0x5fd6c2},
        {0xc9a227, 0xe8d06a}, {0xaa4499, 0xe283d2}, {0x117733, 0x6fc97f},
        {0x5fa8d3, 0x88ccee}, {0x882255, 0xc9739b}, {0x8a8a2a, 0xb5b55a},
    };
    return rf_colour_hex(palette[index % G_N_ELEMENTS(palette)][theme]);
}

RfColour rf_colour_area(size_t index)
{
    /* After Paul Tol's light and muted palettes. */
    static const uint32_t palette[] = {0x77aadd, 0xee8866, 0x44bb99, 0xffaabb, 0xaaaa00, 0x99ddff,
                                       0xaa4499, 0x117733, 0xcc6677, 0x4455aa, 0xbbcc33, 0x882255};
    return rf_colour_hex(palette[index % G_N_ELEMENTS(palette)]);
}

RfColour rf_colour_diverging(double share)
{
    /* Cynthia Brewer's red–blue scheme. */
    static const uint32_t stops[] = {0x053061, 0x2166ac, 0x4393c3, 0x92c5de, 0xf7f7f7,
                                     0xf4a582, 0xd6604d, 0xb2182b, 0x67001f};
    const size_t last = G_N_ELEMENTS(stops) - 1;
    const double position = fmin(fmax(share, 0), 1) * (double)last;
    const size_t below = MIN((size_t)position, last - 1);
    const double part = position - (double)below;
    const RfColour from = rf_colour_hex(stops[below]), to = rf_colour_hex(stops[below + 1]);
    return (RfColour){from.red + part * (to.red - from.red),
                      from.green + part * (to.green - from.green),
                      from.blue + part * (to.blue - from.blue), 1};
}

RfColour rf_colour_grey_ramp(double share)
{
    return rf_colour_grey(share < 0.5 ? 1 - 0.5 * share : 0.75 - 1.4 * (share - 0.5));
}
