/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plot/files/png-file.h"

#include "plot/files/pixels.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <math.h>
#include <png.h>
#include <stdint.h>

static char note_key[] = "Refugia";
/* In bytes: more than any scene, where libpng would stop at 8 million. */
static const png_alloc_size_t largest_note = 32 << 20;

static void write_bytes(png_structp png, png_bytep bytes, size_t length)
{
    rf_output_write(png_get_io_ptr(png), bytes, length);
}

static void flush_nothing(png_structp png)
{
}

void rf_png_write(RfOutput *output, cairo_surface_t *image, double dpi, const char *note)
{
    cairo_surface_flush(image);
    const size_t width = cairo_image_surface_get_width(image);
    const size_t height = cairo_image_surface_get_height(image);

    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
    png_infop info = png_create_info_struct(png);
    png_set_write_fn(png, output, write_bytes, flush_nothing);
    png_set_IHDR(png, info, width, height, 8, PNG_COLOR_TYPE_RGBA, PNG_INTERLACE_NONE,
                 PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    /* Plots are flat colour, which the filters only slow down. */
    png_set_filter(png, 0, PNG_FILTER_NONE);
    const png_uint_32 per_metre = lround(dpi / 0.0254);
    png_set_pHYs(png, info, per_metre, per_metre, PNG_RESOLUTION_METER);
    png_text text = {
        .compression = PNG_ITXT_COMPRESSION_NONE, .key = note_key, .text = (char *)note};
    png_set_text(png, info, &text, 1);
    png_write_info(png, info);

    g_autofree uint8_t *row = g_malloc_n(width, 4);
    for (size_t y = 0; y < height; y++) {
        rf_pixels_read_row(image, y, RF_CHANNELS_RGBA, row);
        png_write_row(png, row);
    }
    png_write_end(png, NULL);
    png_destroy_write_struct(&png, &info);
}

bool rf_png_is_file(const char *path)
{
    FILE *stream = g_file_test(path, G_FILE_TEST_IS_REGULAR) ? g_fopen(path, "rbe") : NULL;
    if (!stream)
        return false;
    png_byte signature[8];
    const bool whole = fread(signature, sizeof signature, 1, stream) == 1;
    fclose(stream);
    return whole && png_sig_cmp(signature, 0, sizeof signature) == 0;
}

static void on_read_error(png_structp png, png_const_charp message)
{
    g_set_error(png_get_error_ptr(png), G_FILE_ERROR, G_FILE_ERROR_INVAL,
                _("the PNG file is damaged (%s)"), message);
    png_longjmp(png, 1);
}

static void ignore_warning(png_structp png, png_const_charp message)
{
}

static bool read_header(png_structp png, png_infop info, FILE *stream)
{
    if (setjmp(png_jmpbuf(png)))
        return false;
    png_init_io(png, stream);
    png_set_crc_action(png, PNG_CRC_ERROR_QUIT, PNG_CRC_ERROR_QUIT);
    png_set_chunk_malloc_max(png, largest_note);
    png_read_info(png, info);
    return true;
}

bool rf_png_read_note(const char *path, char **note, GError **error)
{
    *note = NULL;
    FILE *stream = g_fopen(path, "rbe");
    if (!stream) {
        g_set_error_literal(error, G_FILE_ERROR, g_file_error_from_errno(errno), g_strerror(errno));
        return false;
    }
    png_structp png =
        png_create_read_struct(PNG_LIBPNG_VER_STRING, error, on_read_error, ignore_warning);
    png_infop info = png_create_info_struct(png);
    const bool read = read_header(png, info, stream);

    png_textp texts = NULL;
    const int count = read ? png_get_text(png, info, &texts, NULL) : 0;
    for (int i = 0; i < count && !*note; i++)
        if (g_str_equal(texts[i].key, note_key))
            *note = g_strdup(texts[i].text);
    png_destroy_read_struct(&png, &info, NULL);
    fclose(stream);
    return read;
}
