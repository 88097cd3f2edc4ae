/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Cairo's premultiplied ARGB32 pixels as the bytes that image files hold. */
#pragma once

#include <cairo.h>
#include <stddef.h>
#include <stdint.h>

/* Each is its number of bytes. Alpha is straight. */
typedef enum {
    RF_CHANNELS_GREY = 1, /* of an image that is grey already */
    RF_CHANNELS_GREY_ALPHA,
    RF_CHANNELS_RGB,
    RF_CHANNELS_RGBA,
} RfChannels;

/* @image has been flushed. */
void rf_pixels_read_row(cairo_surface_t *image, size_t row, RfChannels channels, uint8_t *bytes);
