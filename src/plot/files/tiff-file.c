/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plot/files/tiff-file.h"

#include "plot/raster.h"

#include <gio/gio.h>
#include <tiffio.h>

/* libtiff goes back to fill in offsets, which a pipe would not allow. So it writes to a stream in
 * memory, and these are its functions for that. */

static tmsize_t read_nothing(thandle_t stream, void *bytes, tmsize_t length)
{
    return 0;
}

static tmsize_t write_bytes(thandle_t stream, void *bytes, tmsize_t length)
{
    return g_output_stream_write(stream, bytes, length, NULL, NULL);
}

static toff_t size_of(thandle_t stream)
{
    return g_memory_output_stream_get_data_size(stream);
}

static toff_t seek(thandle_t stream, toff_t offset, int whence)
{
    const toff_t origin = whence == SEEK_END   ? size_of(stream)
                          : whence == SEEK_CUR ? (toff_t)g_seekable_tell(stream)
                                               : 0;
    return g_seekable_seek(stream, (goffset)(origin + offset), G_SEEK_SET, NULL, NULL)
               ? origin + offset
               : (toff_t)-1;
}

static int close_nothing(thandle_t stream)
{
    return 0;
}

static void describe(TIFF *tiff, cairo_surface_t *image, RfChannels channels, double dpi)
{
    TIFFSetField(tiff, TIFFTAG_IMAGEWIDTH, (uint32_t)cairo_image_surface_get_width(image));
    TIFFSetField(tiff, TIFFTAG_IMAGELENGTH, (uint32_t)cairo_image_surface_get_height(image));
    TIFFSetField(tiff, TIFFTAG_BITSPERSAMPLE, 8);
    TIFFSetField(tiff, TIFFTAG_SAMPLESPERPIXEL, (int)channels);
    TIFFSetField(tiff, TIFFTAG_PLANARCONFIG, PLANARCONFIG_CONTIG);
    TIFFSetField(tiff, TIFFTAG_PHOTOMETRIC,
                 channels >= RF_CHANNELS_RGB ? PHOTOMETRIC_RGB : PHOTOMETRIC_MINISBLACK);
    if (channels == RF_CHANNELS_GREY_ALPHA || channels == RF_CHANNELS_RGBA)
        TIFFSetField(tiff, TIFFTAG_EXTRASAMPLES, 1, (const uint16_t[]){EXTRASAMPLE_UNASSALPHA});
    TIFFSetField(tiff, TIFFTAG_COMPRESSION, COMPRESSION_LZW);
    TIFFSetField(tiff, TIFFTAG_ROWSPERSTRIP, 64);
    TIFFSetField(tiff, TIFFTAG_RESOLUTIONUNIT, RESUNIT_INCH);
    TIFFSetField(tiff, TIFFTAG_XRESOLUTION, dpi);
    TIFFSetField(tiff, TIFFTAG_YRESOLUTION, dpi);
    TIFFSetField(tiff, TIFFTAG_SOFTWARE, "Refugia");
}

static bool write_rows(TIFF *tiff, cairo_surface_t *image, RfChannels channels)
{
    cairo_surface_flush(image);
    g_autofree uint8_t *row = g_malloc_n(cairo_image_surface_get_width(image), channels);
    for (int y = 0; y < cairo_image_surface_get_height(image); y++) {
        rf_pixels_read_row(image, y, channels, row);
        if (TIFFWriteScanline(tiff, row, y, 0) < 0)
            return false;
    }
    return TIFFWriteDirectory(tiff);
}

bool rf_tiff_write(RfOutput *output, cairo_surface_t *image, RfChannels channels, double dpi,
                   GError **error)
{
    g_autoptr(GOutputStream) stream = g_memory_output_stream_new(NULL, 0, g_try_realloc, g_free);
    TIFF *tiff = TIFFClientOpen("figure", "w", stream, read_nothing, write_bytes, seek,
                                close_nothing, size_of, NULL, NULL);
    bool written = false;
    if (tiff) {
        describe(tiff, image, channels, dpi);
        written = write_rows(tiff, image, channels);
        TIFFClose(tiff);
    }
    if (written)
        rf_output_write(output, g_memory_output_stream_get_data(G_MEMORY_OUTPUT_STREAM(stream)),
                        size_of(stream));
    return written || rf_raster_check(CAIRO_STATUS_NO_MEMORY, error);
}
