/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Colours that stay apart for colour-blind readers, on a light or a dark background. */
#pragma once

#include <cairo.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    double red, green, blue, alpha;
} RfColour;

typedef enum {
    RF_THEME_LIGHT,
    RF_THEME_DARK,
} RfTheme;

RfColour rf_colour_hex(uint32_t rgb);
RfColour rf_colour_faded(RfColour colour, double alpha);
/* How it looks on an opaque @ground. */
RfColour rf_colour_over(RfColour colour, RfColour ground);
/* As a pixel of a Cairo ARGB32 image. */
uint32_t rf_colour_pixel(RfColour colour);
/* PostScript has no transparency: there the colour is as it looks on white. */
void rf_colour_use(cairo_t *cr, RfColour colour);
bool rf_is_postscript(cairo_t *cr);
/* How light it looks on white, from 0 to 1. */
double rf_colour_luma(RfColour colour);
RfColour rf_colour_grey(double level);

RfColour rf_colour_ground(RfTheme theme);
RfColour rf_colour_ink(RfTheme theme);
RfColour rf_colour_warning(RfTheme theme);

/* Three cycles of distinct colours: for quantities, for curves to compare, and for areas. */
RfColour rf_colour_quantity(RfTheme theme, size_t index);
RfColour rf_colour_curve(RfTheme theme, size_t index);
RfColour rf_colour_area(size_t index);

/* A picture has this many colours of the next function, evenly spaced. */
#define RF_COLOUR_GRADES 256
/* Blue at 0, through near-white at 0.5, to red at 1. */
RfColour rf_colour_diverging(double share);

/* Its stand-in for print: white at 0, still light at 0.5, and nearly black at 1. */
RfColour rf_colour_grey_ramp(double share);
