/* SPDX-License-Identifier: GPL-3.0-or-later */
/* PNG files with a resolution and a note, neither of which Cairo's own writer stores. */
#pragma once

#include "base/output.h"

#include <cairo.h>

/* Writes an ARGB32 image. @note is UTF-8. A failed write shows when @output is committed. */
void rf_png_write(RfOutput *output, cairo_surface_t *image, double dpi, const char *note);

/* Whether a regular file starts as a PNG does. */
bool rf_png_is_file(const char *path);

/* Reads the note without decoding the image. False, with the cause, if the file is damaged;
 * *@note is NULL if it has none. */
bool rf_png_read_note(const char *path, char **note, GError **error);
