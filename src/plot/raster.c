/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plot/raster.h"

#include <glib/gi18n.h>

/* Most viewers smooth an image over one of its pixels, whatever the file asks for. So cells get at
 * least this many pixels a unit, which is about 250 an inch beside text of 9 points. */
static const double least_cell_scale = 2.4;

/* An image, and the part of the page that it is stretched over. */
typedef struct {
    cairo_surface_t *image;
    RfColour colour; /* of a mask */
    RfBox place;
} Raster;

static bool is_mask(cairo_surface_t *image)
{
    return cairo_image_surface_get_format(image) == CAIRO_FORMAT_A8;
}

/* Without smoothing. */
static void paint(cairo_t *cr, Raster raster, cairo_extend_t beyond)
{
    cairo_surface_t *image = raster.image;
    const RfBox place = raster.place;
    cairo_pattern_t *pattern = cairo_pattern_create_for_surface(image);
    cairo_pattern_set_filter(pattern, CAIRO_FILTER_NEAREST);
    cairo_pattern_set_extend(pattern, beyond);
    cairo_save(cr);
    /* An image in error has no size, and passes its error on to @cr below. */
    if (cairo_surface_status(image) == CAIRO_STATUS_SUCCESS) {
        cairo_translate(cr, place.x, place.y);
        cairo_scale(cr, place.width / cairo_image_surface_get_width(image),
                    place.height / cairo_image_surface_get_height(image));
    }
    if (is_mask(image)) {
        rf_colour_use(cr, raster.colour);
        cairo_mask(cr, pattern);
    } else {
        cairo_set_source(cr, pattern);
        cairo_paint(cr);
    }
    cairo_restore(cr);
    cairo_pattern_destroy(pattern);
}

cairo_t *rf_raster_start(cairo_format_t format, RfBox box, double scale)
{
    cairo_surface_t *image = cairo_image_surface_create(format, (int)lround(box.width * scale),
                                                        (int)lround(box.height * scale));
    cairo_t *cr = cairo_create(image);
    cairo_surface_destroy(image);
    cairo_scale(cr, scale, scale);
    cairo_translate(cr, -box.x, -box.y);
    return cr;
}

/* What @raster shows within @box, as a new image with @scale pixels a unit. */
static Raster resample(Raster raster, cairo_format_t format, RfBox box, double scale)
{
    cairo_t *cr = rf_raster_start(format, box, scale);
    Raster source = raster;
    /* A mask that stays one gets its colour later. */
    if (format == CAIRO_FORMAT_A8)
        source.colour = rf_colour_hex(0);
    /* Cells fill the margin too, so that the image stays opaque. */
    paint(cr, source, is_mask(raster.image) ? CAIRO_EXTEND_NONE : CAIRO_EXTEND_PAD);
    return (Raster){rf_raster_finish(cr), raster.colour, box};
}

/* In a vector file Cairo crops an image to whole points, so it gets a margin of one. */
static RfBox with_margin(cairo_t *cr, RfBox frame, double scale)
{
    RfPoint point = {1, 1};
    cairo_device_to_user_distance(cr, &point.x, &point.y);
    return rf_box_grown(frame, ceil(point.x * scale) / scale);
}

/* Cairo 1.16 drops a mask's transform in SVG, so there it becomes an image in colour. In PDF it
 * stays a mask, since viewers would smooth black from the empty pixels into the colour. */
static Raster mask_for_file(cairo_t *cr, Raster mask, RfBox box, double scale)
{
    const bool svg = cairo_surface_get_type(cairo_get_target(cr)) == CAIRO_SURFACE_TYPE_SVG;
    return resample(mask, svg ? CAIRO_FORMAT_ARGB32 : CAIRO_FORMAT_A8, box, scale);
}

static double cell_scale(double scale)
{
    return scale * ceil(least_cell_scale / scale);
}

/* First on the PNG's pixels, and then finer by a whole factor, so that the edges are the PNG's. */
static Raster cells_for_file(Raster cells, RfBox box, double scale)
{
    const Raster pixels = resample(cells, CAIRO_FORMAT_ARGB32, box, scale);
    if (scale >= least_cell_scale)
        return pixels;
    const Raster finer = resample(pixels, CAIRO_FORMAT_ARGB32, box, cell_scale(scale));
    cairo_surface_destroy(pixels.image);
    return finer;
}

static bool is_vector_file(cairo_t *cr)
{
    const cairo_surface_type_t type = cairo_surface_get_type(cairo_get_target(cr));
    return type == CAIRO_SURFACE_TYPE_SVG || type == CAIRO_SURFACE_TYPE_PDF ||
           type == CAIRO_SURFACE_TYPE_PS;
}

static bool is_finer_than_page(Raster raster, double scale)
{
    return cairo_image_surface_get_width(raster.image) >= raster.place.width * scale &&
           cairo_image_surface_get_height(raster.image) >= raster.place.height * scale;
}

static void draw_image(const RfLayer *layer, cairo_t *cr, const RfViewport *viewport, double scale)
{
    const Raster raster = {layer->image, layer->style.colour, rf_layer_image_box(layer, viewport)};
    if (!(raster.place.width > 0 && raster.place.height > 0))
        return;
    const bool mask = is_mask(raster.image);
    if (!is_vector_file(cr) || (!mask && is_finer_than_page(raster, scale))) {
        paint(cr, raster, CAIRO_EXTEND_NONE);
        return;
    }
    const RfBox box = with_margin(cr, viewport->box, scale);
    const Raster prepared =
        mask ? mask_for_file(cr, raster, box, scale) : cells_for_file(raster, box, scale);
    paint(cr, prepared, CAIRO_EXTEND_NONE);
    cairo_surface_destroy(prepared.image);
}

static void draw_layer(const RfLayer *layer, cairo_t *cr, const RfViewport *viewport, double scale,
                       RfTheme theme)
{
    if (layer->image)
        draw_image(layer, cr, viewport, scale);
    else if (!layer->is_hidden)
        rf_layer_draw(layer, cr, viewport, theme);
}

/* Makes @image clear wherever @mask is. */
static void keep_inked(cairo_surface_t *image, cairo_surface_t *mask)
{
    if (cairo_surface_status(image) || cairo_surface_status(mask))
        return;
    cairo_surface_flush(image);
    cairo_surface_flush(mask);
    for (ptrdiff_t y = 0; y < cairo_image_surface_get_height(image); y++) {
        uint32_t *pixels = (uint32_t *)(cairo_image_surface_get_data(image) +
                                        y * cairo_image_surface_get_stride(image));
        const uint8_t *ink =
            cairo_image_surface_get_data(mask) + y * cairo_image_surface_get_stride(mask);
        for (int x = 0; x < cairo_image_surface_get_width(image); x++)
            pixels[x] = ink[x] ? pixels[x] : 0;
    }
    cairo_surface_mark_dirty(image);
}

/* A pixel in PostScript is either opaque or absent, and Cairo would turn all around a translucent
 * one into an image, text too. So the mask's pixels are blended here with the layers beneath. */
static void draw_flattened(RfLayer *const *layers, size_t top, cairo_t *cr,
                           const RfViewport *viewport, double scale)
{
    const RfBox box = with_margin(cr, viewport->box, scale);
    const Raster mask = resample(
        (Raster){.image = layers[top]->image, .place = rf_layer_image_box(layers[top], viewport)},
        CAIRO_FORMAT_A8, box, scale);
    cairo_t *flat = rf_raster_start(CAIRO_FORMAT_ARGB32, box, scale);
    rf_colour_use(flat, rf_colour_ground(RF_THEME_LIGHT));
    cairo_paint(flat);
    for (size_t i = 0; i <= top; i++)
        draw_layer(layers[i], flat, viewport, scale, RF_THEME_LIGHT);
    cairo_surface_t *image = rf_raster_finish(flat);
    keep_inked(image, mask.image);
    paint(cr,
          (Raster){.image = cairo_surface_status(mask.image) ? mask.image : image, .place = box},
          CAIRO_EXTEND_NONE);
    cairo_surface_destroy(image);
    cairo_surface_destroy(mask.image);
}

/* Half a marker would be taken for another. */
static bool stays_whole(const RfLayer *layer)
{
    return layer->style.shape > RF_SHAPE_AREA && (layer->style.outline || layer->label);
}

void rf_raster_draw_layers(const GPtrArray *layers, cairo_t *cr, const RfViewport *viewport,
                           double scale, RfTheme theme)
{
    RfLayer *const *all = (RfLayer *const *)layers->pdata;
    for (size_t i = 0; i < layers->len;) {
        const bool whole = stays_whole(all[i]);
        cairo_save(cr);
        if (!whole) {
            cairo_rectangle(cr, viewport->box.x, viewport->box.y, viewport->box.width,
                            viewport->box.height);
            cairo_clip(cr);
        }
        for (; i < layers->len && stays_whole(all[i]) == whole; i++)
            if (rf_layer_has_mask(all[i]) && rf_is_postscript(cr))
                draw_flattened(all, i, cr, viewport, scale);
            else
                draw_layer(all[i], cr, viewport, scale, theme);
        cairo_restore(cr);
    }
}

cairo_surface_t *rf_raster_resample(const RfLayer *layer, const RfViewport *viewport, double scale)
{
    const Raster cells = {.image = layer->image, .place = rf_layer_image_box(layer, viewport)};
    return resample(cells, CAIRO_FORMAT_ARGB32, viewport->box, scale).image;
}

size_t rf_raster_file_pixels(const RfLayer *layer, RfBox frame, double scale)
{
    const double own = (double)cairo_image_surface_get_width(layer->image) *
                       cairo_image_surface_get_height(layer->image);
    const double fine = is_mask(layer->image) ? scale : cell_scale(scale);
    return (size_t)fmax(own, frame.width * frame.height * fine * fine);
}

cairo_surface_t *rf_raster_finish(cairo_t *cr)
{
    /* The target that a context in error gives is a surface with the same error. */
    cairo_surface_t *result = cairo_surface_reference(cairo_get_target(cr));
    cairo_destroy(cr);
    return result;
}

bool rf_raster_check(cairo_status_t status, GError **error)
{
    if (status == CAIRO_STATUS_NO_MEMORY)
        g_set_error_literal(error, G_FILE_ERROR, G_FILE_ERROR_NOMEM,
                            _("not enough memory for a picture of this size"));
    else if (status != CAIRO_STATUS_SUCCESS)
        g_set_error(error, G_FILE_ERROR, G_FILE_ERROR_FAILED, _("cannot draw the figure: %s"),
                    cairo_status_to_string(status));
    return status == CAIRO_STATUS_SUCCESS;
}
