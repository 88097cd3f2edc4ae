/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/plots/plot-image.h"

/* The software renderer passes over a part three times, so it should fit the cache. */
static const int most_part_pixels = 100000;

typedef struct {
    cairo_rectangle_int_t area; /* in pixels */
    GskRenderNode *node;
} Part;

struct RfPlotImage {
    cairo_surface_t *pixels;
    double scale;
    GArray *parts;
};

static const guchar *address_of(cairo_surface_t *pixels, int x, int y)
{
    return cairo_image_surface_get_data(pixels) +
           (size_t)y * cairo_image_surface_get_stride(pixels) + x * sizeof(guint32);
}

static bool is_unchanged(const RfPlotImage *image, const RfPlotImage *last, size_t index,
                         const cairo_rectangle_int_t *area)
{
    if (!last || last->scale != image->scale || index >= last->parts->len ||
        !gdk_rectangle_equal(area, &g_array_index(last->parts, Part, index).area))
        return false;
    for (int y = area->y; y < area->y + area->height; y++)
        if (memcmp(address_of(image->pixels, area->x, y), address_of(last->pixels, area->x, y),
                   area->width * sizeof(guint32)) != 0)
            return false;
    return true;
}

static GskRenderNode *new_cairo_node(const RfPlotImage *image, const graphene_rect_t *bounds)
{
    static const cairo_user_data_key_t key;
    GskRenderNode *node = gsk_cairo_node_new(bounds);
    cairo_t *cr = gsk_cairo_node_get_draw_context(node);
    /* Cairo would copy all the pixels if they were freed before the node. */
    cairo_surface_set_user_data(cairo_get_target(cr), &key, cairo_surface_reference(image->pixels),
                                (cairo_destroy_func_t)cairo_surface_destroy);
    cairo_set_source_surface(cr, image->pixels, 0, 0);
    cairo_pattern_set_filter(cairo_get_source(cr), CAIRO_FILTER_NEAREST);
    cairo_set_operator(cr, CAIRO_OPERATOR_SOURCE);
    cairo_paint(cr);
    cairo_destroy(cr);
    return node;
}

static GskRenderNode *new_texture_node(const RfPlotImage *image, const cairo_rectangle_int_t *area,
                                       const graphene_rect_t *bounds)
{
    const size_t stride = cairo_image_surface_get_stride(image->pixels);
    g_autoptr(GBytes) bytes = g_bytes_new_with_free_func(
        address_of(image->pixels, area->x, area->y),
        stride * (area->height - 1) + area->width * sizeof(guint32),
        (GDestroyNotify)cairo_surface_destroy, cairo_surface_reference(image->pixels));
    g_autoptr(GdkTexture) texture =
        gdk_memory_texture_new(area->width, area->height, GDK_MEMORY_DEFAULT, bytes, stride);
    return gsk_texture_node_new(texture, bounds);
}

/* The software renderer would convert a texture pixel by pixel in every frame. */
static GskRenderNode *new_node(const RfPlotImage *image, const cairo_rectangle_int_t *area,
                               GtkWidget *widget)
{
    const graphene_rect_t bounds =
        GRAPHENE_RECT_INIT((float)area->x, (float)area->y, (float)area->width, (float)area->height);
    return GSK_IS_CAIRO_RENDERER(gtk_native_get_renderer(gtk_widget_get_native(widget)))
               ? new_cairo_node(image, &bounds)
               : new_texture_node(image, area, &bounds);
}

static void add_parts(RfPlotImage *image, cairo_rectangle_int_t whole, GtkWidget *widget,
                      const RfPlotImage *last)
{
    const int end = whole.y + whole.height, height = most_part_pixels / MAX(whole.width, 1) + 1;
    for (int y = whole.y; whole.width > 0 && y < end; y += height) {
        const size_t index = image->parts->len;
        Part part = {.area = {whole.x, y, whole.width, MIN(height, end - y)}};
        part.node = is_unchanged(image, last, index, &part.area)
                        ? gsk_render_node_ref(g_array_index(last->parts, Part, index).node)
                        : new_node(image, &part.area, widget);
        g_array_append_val(image->parts, part);
    }
}

static void clear_part(void *part)
{
    gsk_render_node_unref(((Part *)part)->node);
}

static int to_pixels(double position, double scale, int limit)
{
    return (int)CLAMP(round(position * scale), 0, limit);
}

RfPlotImage *rf_plot_image_new(cairo_surface_t *pixels, const RfChart *chart, GtkWidget *widget,
                               const RfPlotImage *last)
{
    RfPlotImage *image = g_new(RfPlotImage, 1);
    *image = (RfPlotImage){cairo_surface_reference(pixels), chart->canvas.scale,
                           g_array_new(FALSE, FALSE, sizeof(Part))};
    g_array_set_clear_func(image->parts, clear_part);

    /* The margins hold the axes and the legend, which seldom change. The frames nearly always do.
     */
    const int width = cairo_image_surface_get_width(pixels);
    const int height = cairo_image_surface_get_height(pixels);
    const RfBox first = chart->n_frames > 0 ? chart->frames[0].box : (RfBox){0};
    const RfBox final = chart->n_frames > 0 ? chart->frames[chart->n_frames - 1].box : first;
    const int left = to_pixels(first.x, image->scale, width);
    const int top = to_pixels(first.y, image->scale, height);
    const int bottom = MAX(to_pixels(final.y + final.height, image->scale, height), top);
    add_parts(image, (cairo_rectangle_int_t){0, 0, width, top}, widget, last);
    add_parts(image, (cairo_rectangle_int_t){0, bottom, width, height - bottom}, widget, last);
    add_parts(image, (cairo_rectangle_int_t){0, top, left, bottom - top}, widget, last);
    add_parts(image, (cairo_rectangle_int_t){left, top, width - left, bottom - top}, widget, NULL);
    return image;
}

void rf_plot_image_free(RfPlotImage *image)
{
    g_array_unref(image->parts);
    cairo_surface_destroy(image->pixels);
    g_free(image);
}

void rf_plot_image_snapshot(const RfPlotImage *image, GtkSnapshot *snapshot)
{
    /* The nodes count in pixels: edges at fractions of a unit would leave seams. */
    gtk_snapshot_save(snapshot);
    gtk_snapshot_scale(snapshot, (float)(1 / image->scale), (float)(1 / image->scale));
    for (guint i = 0; i < image->parts->len; i++)
        gtk_snapshot_append_node(snapshot, g_array_index(image->parts, Part, i).node);
    gtk_snapshot_restore(snapshot);
}
