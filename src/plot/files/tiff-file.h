/* SPDX-License-Identifier: GPL-3.0-or-later */
/* TIFF files as journals ask for them: 8 bits a channel, LZW, and a resolution. */
#pragma once

#include "base/output.h"
#include "plot/files/pixels.h"

/* Writes an ARGB32 image. A failed write shows when @output is committed. */
bool rf_tiff_write(RfOutput *output, cairo_surface_t *image, RfChannels channels, double dpi,
                   GError **error);
