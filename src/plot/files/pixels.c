/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plot/files/pixels.h"

void rf_pixels_read_row(cairo_surface_t *image, size_t row, RfChannels channels, uint8_t *bytes)
{
    const uint32_t *pixels = (const uint32_t *)(cairo_image_surface_get_data(image) +
                                                row * cairo_image_surface_get_stride(image));
    const size_t width = cairo_image_surface_get_width(image);
    const size_t n_colours = channels >= RF_CHANNELS_RGB ? 3 : 1;
    for (size_t x = 0; x < width; x++, bytes += channels) {
        const uint32_t alpha = pixels[x] >> 24;
        for (size_t channel = 0; channel < n_colours; channel++) {
            const uint32_t value = (pixels[x] >> (16 - 8 * channel)) & 0xff;
            bytes[channel] = alpha == 255 || alpha == 0 ? value : (value * 255 + alpha / 2) / alpha;
        }
        if (channels > n_colours)
            bytes[n_colours] = alpha;
    }
}
