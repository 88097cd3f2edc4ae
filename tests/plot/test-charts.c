/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plot/chart.h"
#include "plot/density.h"
#include "plot/raster.h"

/* The unit square on 100 × 100 pixels. */
static const RfViewport square = {.box = {0, 0, 100, 100}, .x = {0, 1}, .y = {0, 1}};
static const RfColour black = {0, 0, 0, 1};

/* Takes ownership of @layer. */
static cairo_surface_t *paint(RfLayer *layer)
{
    cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_A8, 100, 100);
    cairo_t *cr = cairo_create(image);
    g_autoptr(GPtrArray) layers = g_ptr_array_new();
    g_ptr_array_add(layers, layer);
    rf_raster_draw_layers(layers, cr, &square, 1, RF_THEME_LIGHT);
    g_assert_cmpint(cairo_status(cr), ==, CAIRO_STATUS_SUCCESS);
    cairo_destroy(cr);
    rf_layer_free(layer);
    return image;
}

static int ink_at(cairo_surface_t *image, ptrdiff_t x, ptrdiff_t y)
{
    return cairo_image_surface_get_data(image)[y * cairo_image_surface_get_stride(image) + x];
}

static void test_far_lines(void)
{
    RfLayer *layer = rf_layer_new((RfStyle){RF_SHAPE_LINE, black, 3, false});
    /* Along the diagonal to far away; then lines that must not be drawn at all. */
    rf_layer_add_segment(layer, (RfPoint){0.5, 0.5}, (RfPoint){1e179, 1e179});
    rf_layer_add_segment(layer, (RfPoint){0.1, 0.9}, (RfPoint){NAN, 0.9});
    rf_layer_add_segment(layer, (RfPoint){0.9, 0.1}, (RfPoint){0.9, INFINITY});
    cairo_surface_t *image = paint(layer);
    for (int y = 0; y < 100; y++)
        for (int x = 0; x < 100; x++)
            if (x > 50 && x + y == 99)
                g_assert_cmpint(ink_at(image, x, y), ==, 255);
            else if (x < 47 || abs(x + y - 99) > 3)
                g_assert_cmpint(ink_at(image, x, y), ==, 0);
    cairo_surface_destroy(image);
}

static void test_clip(void)
{
    RfPoint from = {-50, 25}, to = {150, 75};
    g_assert_true(rf_box_clip(square.box, &from, &to));
    g_assert_true(from.x == 0 && from.y == 37.5 && to.x == 100 && to.y == 62.5);
    /* Past a corner, without touching it. */
    g_assert_false(rf_box_clip(square.box, &(RfPoint){-20, 10}, &(RfPoint){10, -20}));
}

static void test_cycle_and_band_both_show(void)
{
    g_autoptr(RfChart) chart = rf_chart_new(&(RfCanvas){.scale = 1}, 1);
    chart->frames[0].box = square.box;
    g_autoptr(RfDensity) density = rf_density_new(chart, 0);
    for (int i = 0; i < 1000; i++) {
        const double cycle = i % 2 ? 0.255 : 0.755, band = 0.2 + 0.6 * i / 1000, outside = 7;
        rf_density_add_to_column(density, 20, &cycle, 1, 1);
        rf_density_add_to_column(density, 70, &band, 1, 1);
        rf_density_add_to_column(density, 90, &outside, 1, 1);
    }
    cairo_surface_t *image = paint(rf_density_shade_columns(density, black, 100));
    g_assert_cmpint(ink_at(image, 20, 24), ==, 255);
    g_assert_cmpint(ink_at(image, 20, 74), ==, 255);
    g_assert_cmpint(ink_at(image, 20, 50), ==, 0);
    g_assert_cmpint(ink_at(image, 70, 50), >, 100);
    g_assert_cmpint(ink_at(image, 70, 10), ==, 0);
    g_assert_cmpint(ink_at(image, 90, 0), ==, 0);
    cairo_surface_destroy(image);
}

static void test_click_snaps_to_a_marker(void)
{
    g_autoptr(RfChart) chart =
        rf_chart_new(&(RfCanvas){.width = 400, .height = 400, .scale = 1}, 2);
    rf_chart_lay_out(chart);
    RfLayer *marker = rf_chart_add(chart, 1, (RfStyle){RF_SHAPE_RING, black, 3, false});
    rf_layer_add(marker, G_PI / 10, 0.5);
    marker->label = g_strdup("NS");

    const RfViewport viewport = rf_chart_viewport(chart, 1);
    const RfPoint page = rf_viewport_to_page(&viewport, (RfPoint){G_PI / 10, 0.5});
    RfPoint data;
    g_assert_cmpuint(rf_chart_frame_at(chart, page.y), ==, 1);
    g_assert_true(rf_chart_hit(chart, 1, (RfPoint){page.x + 3, page.y - 2}, &data));
    g_assert_cmpfloat(data.x, ==, G_PI / 10);
    g_assert_false(rf_chart_hit(chart, 1, (RfPoint){page.x + 30, page.y}, &data));
    g_assert_cmpfloat_with_epsilon(data.x, G_PI / 10 + 30 / viewport.box.width, 1e-12);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/charts/far-lines", test_far_lines);
    g_test_add_func("/charts/clip", test_clip);
    g_test_add_func("/charts/cycle-and-band-both-show", test_cycle_and_band_both_show);
    g_test_add_func("/charts/click-snaps-to-a-marker", test_click_snaps_to_a_marker);
    return g_test_run();
}
