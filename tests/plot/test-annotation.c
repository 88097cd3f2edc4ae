/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Where labels and legends go, and what stands in for colours in grey. */
#include "plot/annotation/annotation.h"
#include "plot/grey/grey.h"

static const RfStyle solid = {RF_SHAPE_AREA, {0, 0, 1, 1}, 0, false},
                     ring = {RF_SHAPE_RING, {0, 0, 0, 1}, 3, false};

/* The unit square, with data over the part that is left of @edge. */
static RfChart *new_chart(double edge, RfLegendPlace legend)
{
    RfChart *chart = rf_chart_new(
        &(RfCanvas){.width = 480, .height = 350, .scale = 1, .grey = true, .legend = legend}, 1);
    rf_layer_add_rectangle(rf_chart_add(chart, 0, solid), (RfRange){0, edge}, (RfRange){0, 1});
    rf_chart_lay_out(chart);
    return chart;
}

static RfLayer *add_label(RfChart *chart, double x, double y)
{
    RfLayer *layer = rf_chart_add(chart, 0, ring);
    rf_layer_add(layer, x, y);
    layer->label = g_strdup("fold");
    return layer;
}

static double left_of(const RfChart *chart, RfBox box)
{
    const RfViewport viewport = rf_chart_viewport(chart, 0);
    return rf_viewport_to_data(&viewport, (RfPoint){box.x, box.y}).x;
}

static bool has_leader(const RfChart *chart, const RfLayer *layer)
{
    const RfViewport viewport = rf_chart_viewport(chart, 0);
    RfPoint from, to;
    return rf_leader_line(layer, &viewport, layer->label_box, &from, &to);
}

static void test_labels_keep_off_data(void)
{
    g_autoptr(RfChart) chart = new_chart(0.5, RF_LEGEND_ABOVE);
    const RfLayer *in_the_open = add_label(chart, 0.8, 0.5),
                  *near_the_edge = add_label(chart, 0.47, 0.5);
    RfLayer *deep = add_label(chart, 0.1, 0.3), *minor = add_label(chart, 0.1, 0.7);
    minor->is_minor = true;
    rf_chart_annotate(chart, NULL, 0);
    g_assert_true(in_the_open->label_box.width > 0 && !has_leader(chart, in_the_open));
    g_assert_true(left_of(chart, near_the_edge->label_box) > 0.5 &&
                  has_leader(chart, near_the_edge));
    g_assert_true(deep->label_box.width == 0 && !deep->is_hidden);
    g_assert_true(minor->label_box.width == 0 && minor->is_hidden);

    chart->hides_labels = true;
    rf_chart_annotate(chart, NULL, 0);
    g_assert_true(in_the_open->label_box.width == 0 && !minor->is_hidden);
}

static void test_the_last_of_a_crowd_are_dropped(void)
{
    g_autoptr(RfChart) chart = new_chart(0.88, RF_LEGEND_ABOVE);
    const RfLayer *crowd[30];
    for (size_t i = 0; i < G_N_ELEMENTS(crowd); i++)
        crowd[i] = add_label(chart, 0.88, 0.5 + 0.001 * (double)i);
    rf_chart_annotate(chart, NULL, 0);
    g_assert_true(crowd[0]->label_box.width > 0 && crowd[29]->label_box.width == 0);
    for (size_t i = 0; i < G_N_ELEMENTS(crowd); i++)
        for (size_t k = 0; k < i && crowd[i]->label_box.width > 0; k++)
            g_assert_false(rf_box_overlaps(crowd[i]->label_box, crowd[k]->label_box));
}

static void test_legend_inside(void)
{
    for (int best = 0; best < 2; best++) {
        g_autoptr(RfChart) chart = new_chart(0.7, best ? RF_LEGEND_BEST : RF_LEGEND_BOTTOM_LEFT);
        rf_chart_add_legend(chart, ring, "source");
        rf_chart_annotate(chart, NULL, 0);
        const RfBox frame = chart->frames[0].box, box = chart->legend.box;
        g_assert_true(box.width > 0 && rf_box_holds(frame, box));
        g_assert_true(best ? left_of(chart, box) > 0.7
                           : left_of(chart, box) < 0.05 && box.y > frame.y + 0.8 * frame.height);
    }
}

static void test_grey_tells_all_apart(void)
{
    g_autoptr(RfChart) chart = new_chart(0, RF_LEGEND_ABOVE);
    for (size_t i = 0; i < 21; i++) {
        const RfStyle style =
            i < 9 ? (RfStyle){RF_SHAPE_LINE, rf_colour_curve(RF_THEME_LIGHT, i), 2, false}
                  : (RfStyle){RF_SHAPE_AREA, rf_colour_area(i - 9), 0, false};
        g_autofree char *label = g_strdup_printf("%zu", i);
        rf_chart_add_legend(chart, style, label);
        rf_layer_add_rectangle(rf_chart_add(chart, 0, style), (RfRange){0.1, 0.9},
                               (RfRange){0.1, 0.9});
    }
    rf_charts_make_grey(&chart, 1);
    for (size_t i = 0; i < 21; i++) {
        const RfLegendEntry *entry = rf_legend_entry(&chart->legend, i);
        g_assert_true(entry->style.colour.red == entry->style.colour.blue);
        for (size_t k = 0; k < i; k++) {
            const RfLegendEntry *other = rf_legend_entry(&chart->legend, k);
            g_assert_true(entry->style.shape != other->style.shape ||
                          entry->hatching != other->hatching ||
                          entry->marker.shape != other->marker.shape ||
                          fabs(entry->style.colour.red - other->style.colour.red) > 0.15);
        }
        bool is_drawn_so = false;
        for (size_t k = 0; k < chart->frames[0].layers->len; k++) {
            const RfLayer *layer = chart->frames[0].layers->pdata[k];
            is_drawn_so |= layer->style.shape == entry->style.shape &&
                           layer->hatching == entry->hatching &&
                           layer->style.colour.red == entry->style.colour.red;
        }
        g_assert_true(is_drawn_so);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/annotation/labels-keep-off-data", test_labels_keep_off_data);
    g_test_add_func("/annotation/the-last-of-a-crowd-are-dropped",
                    test_the_last_of_a_crowd_are_dropped);
    g_test_add_func("/annotation/legend-inside", test_legend_inside);
    g_test_add_func("/annotation/grey-tells-all-apart", test_grey_tells_all_apart);
    return g_test_run();
}
