/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plot/grey/grey.h"

#include "plot/grey/substitutes.h"
#include "plot/hatching.h"
#include "plot/raster.h"

/* Along a line or in a cloud. */
static const double marker_spacing = 34; /* units */
#define MOST_MARKERS 9
static const double stagger = 0.382; /* of the spacing, between the markers of two lines */

/* Adds a marker at @page, unless one is near. */
static void offer_marker(RfLayer *marks, const RfViewport *viewport, RfPoint page)
{
    if (marks->points->len == MOST_MARKERS ||
        !rf_box_contains(rf_box_grown(viewport->box, -marks->style.size), page))
        return;
    const double spacing = fmax(marker_spacing, viewport->box.width / MOST_MARKERS);
    for (size_t i = 0; i < marks->points->len; i++) {
        const RfPoint other = rf_layer_page_point(marks, viewport, i);
        if (hypot(other.x - page.x, other.y - page.y) < spacing)
            return;
    }
    const RfPoint data = rf_viewport_to_data(viewport, page);
    rf_layer_add(marks, data.x, data.y);
}

/* @phase, from 0 to 1, staggers the markers of lines that run together. */
static void mark_layer(RfLayer *marks, const RfLayer *layer, const RfViewport *viewport,
                       double phase)
{
    const RfPoint first = layer->points->len ? rf_layer_page_point(layer, viewport, 0) : RF_GAP;
    for (size_t i = 0; !layer->image && i < layer->points->len; i++) {
        const RfPoint page = rf_layer_page_point(layer, viewport, i);
        if (marks->points->len > 0 ||
            !(hypot(page.x - first.x, page.y - first.y) < phase * marker_spacing))
            offer_marker(marks, viewport, page);
    }
    if (!rf_layer_has_mask(layer))
        return;
    const RfBox box = rf_layer_image_box(layer, viewport);
    const ptrdiff_t width = cairo_image_surface_get_width(layer->image),
                    height = cairo_image_surface_get_height(layer->image);
    const uint8_t *ink = cairo_image_surface_get_data(layer->image);
    for (ptrdiff_t x = 0; x < width; x++)
        for (ptrdiff_t y = 0; y < height; y++)
            if (ink[y * cairo_image_surface_get_stride(layer->image) + x] > UINT8_MAX / 2)
                offer_marker(marks, viewport,
                             (RfPoint){box.x + box.width * ((double)x + 0.5) / (double)width,
                                       box.y + box.height * ((double)y + 0.5) / (double)height});
}

static void add_markers(RfChart *chart, size_t frame, const GArray *substitutes)
{
    const RfViewport viewport = rf_chart_viewport(chart, frame);
    GPtrArray *layers = chart->frames[frame].layers;
    for (guint k = 0; k < substitutes->len; k++) {
        const RfSubstitute *substitute = &g_array_index(substitutes, RfSubstitute, k);
        if (substitute->marker.size == 0)
            continue;
        RfLayer *marks = rf_layer_new(substitute->marker);
        guint top = 0;
        for (guint i = 0; i < layers->len; i++) {
            const RfLayer *layer = layers->pdata[i];
            if (rf_shape_is_line(layer->style.shape) &&
                rf_substitute_find(substitutes, chart, layer->style) == substitute) {
                mark_layer(marks, layer, &viewport, fmod(stagger * k, 1));
                top = i + 1;
            }
        }
        g_ptr_array_insert(layers, (int)top, marks);
    }
}

/* A layer's cells on the pixels of the page, in colour and in grey. */
typedef struct {
    RfBox box;
    double scale;
    cairo_surface_t *coloured, *grey;
} Cells;

static size_t count_pixels(cairo_surface_t *image)
{
    return (size_t)cairo_image_surface_get_width(image) * cairo_image_surface_get_height(image);
}

/* Rows of ARGB32 pixels have no padding. */
static uint32_t *pixels_of(cairo_surface_t *image)
{
    cairo_surface_flush(image);
    return (uint32_t *)cairo_image_surface_get_data(image);
}

static void convert_ramp(const Cells *cells)
{
    g_autoptr(GHashTable) greys = g_hash_table_new(g_int_hash, g_int_equal);
    uint32_t grades[RF_COLOUR_GRADES][2];
    for (size_t i = 0; i < RF_COLOUR_GRADES; i++) {
        const double share = (double)i / (RF_COLOUR_GRADES - 1);
        grades[i][0] = rf_colour_pixel(rf_colour_diverging(share));
        grades[i][1] = rf_colour_pixel(rf_colour_grey_ramp(share));
        g_hash_table_insert(greys, &grades[i][0], &grades[i][1]);
    }
    const uint32_t *from = pixels_of(cells->coloured);
    uint32_t *to = pixels_of(cells->grey);
    for (size_t i = 0, count = count_pixels(cells->grey); i < count; i++) {
        const uint32_t *grey = g_hash_table_lookup(greys, &from[i]);
        to[i] = grey ? *grey
                     : rf_colour_pixel(
                           rf_colour_grey(rf_colour_luma(rf_colour_hex(from[i] & 0xffffff))));
    }
}

static bool convert_area(const Cells *cells, const RfSubstitute *area)
{
    cairo_t *cr = rf_raster_start(CAIRO_FORMAT_ARGB32, cells->box, cells->scale);
    rf_colour_use(cr, rf_colour_grey(area->tone));
    cairo_paint(cr);
    rf_hatching_draw(cr, area->hatching, rf_colour_grey(area->tone), cells->box);
    cairo_surface_t *pattern = rf_raster_finish(cr);
    const bool drawn = cairo_surface_status(pattern) == CAIRO_STATUS_SUCCESS;
    const uint32_t colour = rf_colour_pixel(area->original.colour),
                   *from = pixels_of(cells->coloured), *tile = pixels_of(pattern);
    uint32_t *to = pixels_of(cells->grey);
    for (size_t i = 0, count = count_pixels(pattern); drawn && i < count; i++)
        if (from[i] == colour)
            to[i] = tile[i];
    cairo_surface_destroy(pattern);
    return drawn;
}

/* A hatching is finer than the cells, so their image gets the pixels of the page. */
static bool convert_cells(const RfChart *chart, size_t frame, RfLayer *layer,
                          const GArray *substitutes)
{
    const RfViewport viewport = rf_chart_viewport(chart, frame);
    const double scale = chart->canvas.scale;
    const Cells cells = {viewport.box, scale, rf_raster_resample(layer, &viewport, scale),
                         rf_raster_resample(layer, &viewport, scale)};
    bool converted = !cairo_surface_status(cells.coloured) && !cairo_surface_status(cells.grey);
    if (converted)
        convert_ramp(&cells);
    for (guint i = 0; converted && i < substitutes->len; i++) {
        const RfSubstitute *area = &g_array_index(substitutes, RfSubstitute, i);
        if (area->shape == RF_SHAPE_AREA)
            converted = convert_area(&cells, area);
    }
    cairo_surface_mark_dirty(cells.grey);
    cairo_surface_destroy(cells.coloured);
    cairo_surface_destroy(layer->image);
    layer->image = cells.grey;
    layer->image_x = viewport.x;
    layer->image_y = viewport.y;
    return converted;
}

static void convert_frame(RfChart *chart, size_t frame, const GArray *substitutes)
{
    add_markers(chart, frame, substitutes);
    for (size_t i = 0; i < chart->frames[frame].layers->len; i++) {
        RfLayer *layer = chart->frames[frame].layers->pdata[i];
        const RfSubstitute *substitute = rf_substitute_find(substitutes, chart, layer->style);
        if (rf_layer_has_cells(layer))
            chart->out_of_memory |= !convert_cells(chart, frame, layer, substitutes);
        layer->style = rf_substitute_apply(substitute, layer->style);
        layer->hatching = substitute ? substitute->hatching : 0;
    }
}

static void convert_legend(RfChart *chart, const GArray *substitutes)
{
    const size_t count = chart->legend.entries->len;
    /* Found first, as the search goes by the legend's colours. */
    g_autofree const RfSubstitute **found = g_new(const RfSubstitute *, count);
    for (size_t i = 0; i < count; i++)
        found[i] =
            rf_substitute_find(substitutes, chart, rf_legend_entry(&chart->legend, i)->style);
    for (size_t i = 0; i < count; i++) {
        RfLegendEntry *entry = rf_legend_entry(&chart->legend, i);
        entry->style = rf_substitute_apply(found[i], entry->style);
        if (found[i]) {
            entry->hatching = found[i]->hatching;
            entry->marker = found[i]->marker;
        }
    }
}

void rf_charts_make_grey(RfChart *const *charts, size_t count)
{
    g_autoptr(GArray) substitutes = rf_substitutes_choose(charts, count);
    for (size_t i = 0; i < count; i++) {
        for (size_t frame = 0; frame < charts[i]->n_frames; frame++)
            convert_frame(charts[i], frame, substitutes);
        convert_legend(charts[i], substitutes);
    }
}
