/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plot/files/gif-file.h"

#include "plot/files/pixels.h"
#include "plot/raster.h"

#include <gif_lib.h>

#define PALETTE_SIZE 256
#define BITS 5 /* of each channel, for the bins in which colours are counted */
#define N_BINS (1U << 3 * BITS)

typedef struct {
    size_t count;
    GifColorType colour; /* what a majority of its pixels have, if any does */
    size_t votes;
    size_t distance; /* squared, to its entry of the palette */
    GifByteType entry;
} Bin;

struct RfGif {
    GifFileType *file;
    Bin bins[N_BINS];
};

static int write_bytes(GifFileType *file, const GifByteType *bytes, int length)
{
    rf_output_write(file->UserData, bytes, length);
    return length;
}

/* With a writer that never fails, only the memory can. */
static bool check(bool succeeded, GError **error)
{
    return succeeded || rf_raster_check(CAIRO_STATUS_NO_MEMORY, error);
}

static bool put_loop(GifFileType *file)
{
    static const char application[] = "NETSCAPE2.0";
    static const GifByteType for_ever[] = {1, 0, 0};
    return EGifPutExtensionLeader(file, APPLICATION_EXT_FUNC_CODE) &&
           EGifPutExtensionBlock(file, sizeof application - 1, application) &&
           EGifPutExtensionBlock(file, sizeof for_ever, for_ever) && EGifPutExtensionTrailer(file);
}

RfGif *rf_gif_start(RfOutput *output, int width, int height, GError **error)
{
    g_autoptr(RfGif) gif = g_new0(RfGif, 1);
    gif->file = EGifOpen(output, write_bytes, NULL);
    if (gif->file)
        EGifSetGifVersion(gif->file, true);
    const bool started =
        gif->file && EGifPutScreenDesc(gif->file, width, height, 8, 0, NULL) && put_loop(gif->file);
    return check(started, error) ? g_steal_pointer(&gif) : NULL;
}

static Bin *bin_of(RfGif *gif, const uint8_t *rgb)
{
    const unsigned shift = 8 - BITS;
    return &gif->bins[(rgb[0] >> shift << BITS | rgb[1] >> shift) << BITS | rgb[2] >> shift];
}

/* Boyer and Moore's majority vote keeps a flat colour exact, the white of the page above all. */
static void count_pixel(RfGif *gif, const uint8_t *rgb)
{
    Bin *bin = bin_of(gif, rgb);
    bin->count++;
    if (bin->votes == 0)
        bin->colour = (GifColorType){rgb[0], rgb[1], rgb[2]};
    if (bin->colour.Red == rgb[0] && bin->colour.Green == rgb[1] && bin->colour.Blue == rgb[2])
        bin->votes++;
    else
        bin->votes--;
}

static size_t squared_distance(GifColorType first, GifColorType second)
{
    const int red = first.Red - second.Red, green = first.Green - second.Green,
              blue = first.Blue - second.Blue;
    const int sum = red * red + green * green + blue * blue;
    return sum;
}

/* Each entry goes to the bin with the largest total error so far. giflib's own median cut would
 * round every colour to its bin, and turn white into grey. */
static void choose_palette(RfGif *gif, GifColorType *palette)
{
    g_autoptr(GPtrArray) used = g_ptr_array_new();
    for (Bin *bin = gif->bins; bin < gif->bins + N_BINS; bin++) {
        bin->distance = (size_t)3 * 256 * 256;
        if (bin->count > 0)
            g_ptr_array_add(used, bin);
    }
    for (size_t entry = 0; entry < PALETTE_SIZE; entry++) {
        const Bin *worst = used->pdata[0];
        for (guint i = 1; i < used->len; i++) {
            const Bin *bin = used->pdata[i];
            worst = bin->count * bin->distance > worst->count * worst->distance ? bin : worst;
        }
        palette[entry] = worst->colour;
        for (guint i = 0; i < used->len; i++) {
            Bin *bin = used->pdata[i];
            const size_t distance = squared_distance(bin->colour, palette[entry]);
            if (distance < bin->distance) {
                bin->distance = distance;
                bin->entry = (GifByteType)entry;
            }
        }
    }
}

static bool put_delay(GifFileType *file, int hundredths)
{
    const GraphicsControlBlock control = {DISPOSE_DO_NOT, false, hundredths, NO_TRANSPARENT_COLOR};
    GifByteType bytes[4];
    return EGifPutExtension(file, GRAPHICS_EXT_FUNC_CODE, (int)EGifGCBToExtension(&control, bytes),
                            bytes);
}

bool rf_gif_add(RfGif *gif, cairo_surface_t *image, int hundredths, GError **error)
{
    const size_t width = gif->file->SWidth, height = gif->file->SHeight;
    g_autofree uint8_t *row = g_malloc_n(width, RF_CHANNELS_RGB);
    g_autofree GifPixelType *entries = g_malloc(width);
    cairo_surface_flush(image);
    memset(gif->bins, 0, sizeof gif->bins);
    for (size_t y = 0; y < height; y++) {
        rf_pixels_read_row(image, y, RF_CHANNELS_RGB, row);
        for (size_t x = 0; x < width; x++)
            count_pixel(gif, row + RF_CHANNELS_RGB * x);
    }
    GifColorType palette[PALETTE_SIZE];
    choose_palette(gif, palette);

    const ColorMapObject map = {PALETTE_SIZE, 8, false, palette};
    bool written = put_delay(gif->file, hundredths) &&
                   EGifPutImageDesc(gif->file, 0, 0, (int)width, (int)height, false, &map);
    for (size_t y = 0; written && y < height; y++) {
        rf_pixels_read_row(image, y, RF_CHANNELS_RGB, row);
        for (size_t x = 0; x < width; x++)
            entries[x] = bin_of(gif, row + RF_CHANNELS_RGB * x)->entry;
        written = EGifPutLine(gif->file, entries, (int)width);
    }
    return check(written, error);
}

void rf_gif_free(RfGif *gif)
{
    if (gif->file)
        EGifCloseFile(gif->file, NULL);
    g_free(gif);
}
