/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Animated GIF files that play in a loop, written frame by frame. */
#pragma once

#include "base/output.h"

#include <cairo.h>

typedef struct RfGif RfGif;

/* Borrows @output. A failed write shows when that is committed. */
RfGif *rf_gif_start(RfOutput *output, int width, int height, GError **error);
/* An opaque ARGB32 image of the film's size, shown for so many hundredths of a second. */
bool rf_gif_add(RfGif *gif, cairo_surface_t *image, int hundredths, GError **error);
/* Writes the end of the file too. */
void rf_gif_free(RfGif *gif);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfGif, rf_gif_free)
