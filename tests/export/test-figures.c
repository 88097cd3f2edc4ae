/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Grids, insets, logarithmic axes and three dimensions, against what the logistic map must give. */
#include "engine/threads/pool.h"
#include "export/figure/figure.h"
#include "export/figure/inset.h"
#include "plot/raster.h"
#include "scene/plots.h"
#include "scene/typed-label.h"
#include "support/scenes.h"

#include <pango/pango.h>

#define LOGISTIC "x = 0.3; r = 3.2\nvary r = 2.5..4\nx[n+1] = r*x*(1 - x)\n"
#define SMALL " figure.width=700 figure.height=500"

static RfFigure *figure_of(const RfScene *scene)
{
    g_autoptr(GError) error = NULL;
    RfFigure *figure = rf_figure_compute(scene, RF_FIGURE_FINISHED, NULL, &error);
    g_assert_no_error(error);
    return figure;
}

static const RfChart *chart_of(const RfFigure *figure, size_t plot)
{
    return rf_figure_grid(figure)->plots[plot].picture->chart;
}

static RfScene *repeated(const char *settings, const char *name, const char *values)
{
    RfScene *scene = rf_test_scene(LOGISTIC, settings);
    g_auto(GStrv) list = g_strsplit(values, ",", -1);
    g_assert_true(rf_scene_repeat_figure(scene, name, (const char *const *)list, NULL));
    return scene;
}

/* Whether the data of the first frame have ink in @box. */
static bool has_ink(const RfChart *chart, RfBox box)
{
    const RfViewport viewport = rf_chart_viewport(chart, 0);
    cairo_t *cr = rf_raster_start(CAIRO_FORMAT_A8, box, 2);
    rf_raster_draw_layers(chart->frames[0].layers, cr, &viewport, chart->canvas.scale,
                          RF_THEME_LIGHT);
    cairo_surface_t *image = rf_raster_finish(cr);
    cairo_surface_flush(image);
    bool inked = false;
    for (int i = cairo_image_surface_get_height(image) * cairo_image_surface_get_stride(image);
         i-- > 0;)
        inked |= cairo_image_surface_get_data(image)[i] > 60;
    cairo_surface_destroy(image);
    return inked;
}

/* At these shares of the frame, from its lower left corner. */
static bool has_ink_at(const RfChart *chart, double across, double up)
{
    const RfBox frame = chart->frames[0].box;
    return has_ink(chart, rf_box_grown((RfBox){frame.x + across * frame.width,
                                               frame.y + (1 - up) * frame.height, 0, 0},
                                       1));
}

static void test_shared_axes(void)
{
    g_autoptr(RfScene) scene = repeated("figure.panels=series" SMALL, "r", "1.6,2,3.2,4");
    g_autoptr(RfFigure) figure = figure_of(scene);
    const RfGridPlot *plots = rf_figure_grid(figure)->plots;
    static const char *const titles[] = {"(a) r\u00a0=\u00a01.6", "(b) r\u00a0=\u00a02",
                                         "(c) r\u00a0=\u00a03.2", "(d) r\u00a0=\u00a04"};
    for (size_t i = 0; i < 4; i++) {
        const RfChart *chart = chart_of(figure, i);
        g_autofree char *title = NULL;
        g_assert_true(pango_parse_markup(chart->title, -1, 0, NULL, &title, NULL, NULL));
        g_assert_cmpstr(title, ==, titles[i]);
        /* At r = 4 the orbit fills the unit interval. */
        const RfRange range = chart->frames[0].y.range;
        g_assert_true(range.low < 0.01 && range.high > 0.99);
        g_assert_cmpmem(&range, sizeof range, &chart_of(figure, 0)->frames[0].y.range,
                        sizeof range);
        g_assert_true(chart->canvas.joined == (i < 2) && chart->canvas.joined_left == (i % 2 == 1));

        const RfBox frame = chart->frames[0].box, first = chart_of(figure, 0)->frames[0].box;
        g_assert_cmpfloat_with_epsilon(frame.width, first.width, 1.01 / chart->canvas.scale);
        g_assert_cmpfloat_with_epsilon(frame.height, first.height, 1.01 / chart->canvas.scale);
        g_assert_cmpfloat(plots[i].origin.x + frame.x, ==,
                          plots[i % 2].origin.x + chart_of(figure, i % 2)->frames[0].box.x);
    }
    /* Each draws its own orbit, which rests at 1 − 1/r. */
    const RfRange range = chart_of(figure, 0)->frames[0].y.range;
    for (size_t i = 0; i < 2; i++) {
        g_assert_true(
            has_ink_at(chart_of(figure, i), 0.9, rf_range_share(range, i == 0 ? 0.375 : 0.5)));
        g_assert_false(
            has_ink_at(chart_of(figure, i), 0.9, rf_range_share(range, i == 0 ? 0.5 : 0.375)));
    }
}

static void test_separate_axes(void)
{
    g_autoptr(RfScene) scene =
        repeated("figure.panels=series figure.separate-axes=true" SMALL, "r", "2,4");
    g_autoptr(RfFigure) figure = figure_of(scene);
    g_assert_cmpfloat(chart_of(figure, 0)->frames[0].y.range.high, <, 0.52);
    g_assert_cmpfloat(chart_of(figure, 1)->frames[0].y.range.high, >, 0.99);
    g_assert_false(chart_of(figure, 1)->canvas.joined_left || chart_of(figure, 0)->canvas.joined);
}

static void test_an_inset_covers_nothing(void)
{
    /* Chaos fills the whole frame, so the axis has to grow. */
    g_autoptr(RfScene) scene =
        rf_test_scene(LOGISTIC, "diagram.range=3.9..4 diagram.branches=false" SMALL);
    for (size_t i = 0; i < 2; i++)
        g_assert_true(rf_scene_add_plot(scene, scene, RF_PANEL_DIAGRAM, NULL));
    scene->plots[1].inset = true;
    g_assert_true(
        rf_panel_set_limits(RF_PANEL_DIAGRAM, scene->plots[1].scene, RF_AXIS_X, "3.95:3.97", NULL));
    g_autoptr(RfFigure) figure = figure_of(scene);
    const RfGridPlot *plots = rf_figure_grid(figure)->plots;
    const RfBox inset = rf_inset_box(&plots[1], &plots[0]);
    g_assert_true(rf_box_holds(chart_of(figure, 0)->frames[0].box, inset));
    g_assert_cmpfloat(chart_of(figure, 1)->x.range.low, ==, 3.95);
    /* The last layer is the outline, whose line ends at the inset. */
    GPtrArray *layers = chart_of(figure, 0)->frames[0].layers;
    g_ptr_array_remove_index(layers, layers->len - 1);
    g_assert_false(has_ink(chart_of(figure, 0), inset));
    g_assert_true(has_ink_at(chart_of(figure, 0), 0.5, 0.2));
}

static char *title_of(const RfFigure *figure, size_t plot)
{
    char *text = NULL;
    const char *markup = chart_of(figure, plot)->title;
    g_assert_true(pango_parse_markup(markup ? markup : "", -1, 0, NULL, &text, NULL, NULL));
    return g_strdelimit(text, "\xc2\xa0", ' ');
}

static void test_titles_tell_plots_apart(void)
{
    g_autoptr(RfScene) scene = rf_test_scene(LOGISTIC, "figure.width=700 figure.height=500");
    g_autoptr(RfScene) edited = rf_test_scene(LOGISTIC "# edited", "r=3.5");
    g_autoptr(RfScene) other = rf_test_scene(LOGISTIC, "r=2.718281828459");
    const RfScene *const sources[] = {scene, other, edited};
    for (size_t i = 0; i < G_N_ELEMENTS(sources); i++)
        g_assert_true(rf_scene_add_plot(scene, sources[i], RF_PANEL_SERIES, NULL));
    scene->plots[1].inset = true;
    g_assert_true(
        rf_panel_set_limits(RF_PANEL_SERIES, scene->plots[1].scene, RF_AXIS_X, "10:20", NULL));
    g_autoptr(RfFigure) figure = figure_of(scene);
    static const char *const titles[] = {"(a) model 1, r  =  3.2", "r  =  2.718",
                                         "(b) model 2, r  =  3.5"};
    for (size_t i = 0; i < G_N_ELEMENTS(titles); i++) {
        g_autofree char *title = title_of(figure, i);
        g_assert_cmpstr(title, ==, titles[i]);
    }
    /* An inset of another orbit is no part of its host, and gets no outline there. */
    g_assert_cmpuint(chart_of(figure, 0)->frames[0].layers->len, ==,
                     chart_of(figure, 2)->frames[0].layers->len);
}

static void test_series_share_their_time(void)
{
    g_autoptr(RfScene) scene = rf_test_scene("x = 0.01; r = 1\nscheme ode\ndx/dt = r*x*(1 - x)",
                                             "figure.panels=series" SMALL);
    g_assert_true(rf_scene_repeat_figure(scene, "r", (const char *[]){"1", "0.001", NULL}, NULL));
    g_autoptr(RfFigure) figure = figure_of(scene);
    const RfChart *fast = chart_of(figure, 0);
    /* The slow one is half way at t = 4595. */
    g_assert_cmpfloat(fast->x.range.high, >, 4595);
    g_assert_cmpfloat(fast->x.range.high, ==, chart_of(figure, 1)->x.range.high);
    g_assert_true(has_ink_at(fast, 0.97, rf_range_share(fast->frames[0].y.range, 1)));
}

static void test_a_diagram_along_the_parameter_comes_once(void)
{
    g_autoptr(RfScene) scene = repeated("figure.panels=diagram,portrait" SMALL, "r", "3.2,3.5");
    g_autoptr(RfFigure) figure = figure_of(scene);
    const RfPlotGrid *grid = rf_figure_grid(figure);
    g_assert_true(grid->count == 3 && grid->n_columns == 2 && grid->plots[0].span == 2);
}

static void test_logarithmic_diagram(void)
{
    /* Beverton and Holt's map rests at K, which is a straight line on logarithmic axes. */
    g_autoptr(RfScene) scene =
        rf_test_scene("x = 1; K = 1\nvary K = 0.001..1000\nx[n+1] = 2*x/(1 + x/K)",
                      "figure.panels=diagram diagram.log=xy diagram.branches=false" SMALL);
    g_assert_true(rf_panel_set_limits(RF_PANEL_DIAGRAM, scene, RF_AXIS_Y, "1e-3:1e3", NULL));
    g_autoptr(RfFigure) figure = figure_of(scene);
    for (int tenth = 1; tenth < 10; tenth++) {
        g_assert_true(has_ink_at(chart_of(figure, 0), tenth / 10.0, tenth / 10.0));
        g_assert_false(has_ink_at(chart_of(figure, 0), tenth / 10.0, tenth / 10.0 - 0.03));
    }
}

static void test_logarithmic_series(void)
{
    g_autoptr(RfScene) halving = rf_test_scene(
        "x = 1\nx[n+1] = x/2", "figure.panels=series series.log=y series.steps=100" SMALL);
    g_autoptr(RfFigure) figure = figure_of(halving);
    const RfChart *chart = chart_of(figure, 0);
    const RfRange y = chart->frames[0].y.range;
    g_assert_true(y.low < ldexp(1, -100) && y.low > ldexp(1, -110));
    g_assert_true(has_ink_at(chart, 0.5, log(ldexp(1, -50) / y.low) / log(y.high / y.low)));
    g_assert_cmpuint(chart->legend.entries->len, ==, 0);

    g_autoptr(RfScene) alternating =
        rf_test_scene("x = 1\nx[n+1] = -x/2", "figure.panels=series series.log=y" SMALL);
    g_autoptr(RfFigure) other = figure_of(alternating);
    g_assert_nonnull(strstr(rf_legend_entry(&chart_of(other, 0)->legend, 0)->label, "not shown"));
}

/* Where a point with these shares of two axes lies, in a view that shows just those two. */
static bool has_ink_in_cube(const RfChart *chart, double across, double up)
{
    return has_ink_at(chart, rf_range_share(chart->x.range, across - 0.5),
                      rf_range_share(chart->frames[0].y.range, up - 0.5));
}

static void test_views_of_a_point(void)
{
    static const struct {
        const char *view;
        double across, up;
    } cases[] = {
        {"portrait.azimuth=0 portrait.elevation=0", 0.1, 0.8},
        {"portrait.azimuth=90 portrait.elevation=0", 0.3, 0.8},
        {"portrait.azimuth=180 portrait.elevation=0", 0.9, 0.8},
        {"portrait.azimuth=0 portrait.elevation=90", 0.1, 0.3},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(RfScene) scene =
            rf_test_scene("x = 1; y = 3; z = 8\nx[n+1] = 1\ny[n+1] = 3\nz[n+1] = 8",
                          "figure.panels=portrait portrait.z=z" SMALL);
        rf_test_change(scene, cases[i].view);
        for (size_t axis = 0; axis < 3; axis++)
            g_assert_true(rf_panel_set_limits(RF_PANEL_PORTRAIT, scene, axis, "0:10", NULL));
        g_autoptr(RfFigure) figure = figure_of(scene);
        g_assert_true(has_ink_in_cube(chart_of(figure, 0), cases[i].across, cases[i].up));
        g_assert_false(has_ink_in_cube(chart_of(figure, 0), 1 - cases[i].across, cases[i].up));
    }
}

static void test_diagram_with_depth(void)
{
    /* It rests at (a, 1 − a). From above one sees y, and from the front x. */
    for (int above = 0; above < 2; above++) {
        g_autoptr(RfScene) scene =
            rf_test_scene("x = 1; y = 1; a = 1\nvary a = 0..1\nx[n+1] = a\ny[n+1] = 1 - a",
                          "figure.panels=diagram diagram.depth=y diagram.columns=11 "
                          "diagram.branches=false diagram.azimuth=0" SMALL);
        rf_test_change(scene, above ? "diagram.elevation=90" : "diagram.elevation=0");
        for (size_t axis = 1; axis < 3; axis++)
            g_assert_true(rf_panel_set_limits(RF_PANEL_DIAGRAM, scene, axis, "0:1", NULL));
        g_autoptr(RfFigure) figure = figure_of(scene);
        g_assert_true(has_ink_in_cube(chart_of(figure, 0), 0.2, above ? 0.8 : 0.2));
        g_assert_false(has_ink_in_cube(chart_of(figure, 0), 0.2, above ? 0.2 : 0.8));
    }
}

static void test_same_pixels_on_any_threads(void)
{
    g_autoptr(RfScene) scene =
        repeated("figure.panels=diagram,lyapunov figure.grey=true" SMALL, "x", "0.2,0.6");
    cairo_surface_t *images[2];
    for (size_t i = 0; i < 2; i++) {
        rf_pool_set_threads(1 + 2 * i);
        g_autoptr(RfFigure) figure = figure_of(scene);
        images[i] = rf_figure_image(figure, NULL);
    }
    const size_t size = (size_t)cairo_image_surface_get_stride(images[0]) *
                        cairo_image_surface_get_height(images[0]);
    g_assert_cmpmem(cairo_image_surface_get_data(images[0]), size,
                    cairo_image_surface_get_data(images[1]), size);
    cairo_surface_destroy(images[0]);
    cairo_surface_destroy(images[1]);
}

static void test_typed_labels(void)
{
    static const char *const cases[][2] = {
        {"a < b & <i>", "a < b & <i>"},
        {"$\\alpha \\times 10^{-3}$ m", "α × 10−3 m"},
        {"$5 a day", "$5 a day"},
        {"-", ""},
        {"$\\mathcal{R}_0\\,\\bar{x}$ $\\frac{\\mathrm{d}N}{\\text{per-day}}$",
         "ℛ0\u2009x\u0304 (dN)/(per-day)"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *markup = rf_typed_label_markup(cases[i][0]), *shown = NULL;
        g_assert_true(pango_parse_markup(markup, -1, 0, NULL, &shown, NULL, NULL));
        g_assert_cmpstr(shown, ==, cases[i][1]);
    }
    static const char *const pieces[] = {
        "$", "$", "{", "}", "^", "_", "\\",    "x",      "r1",       "β",        "猫",
        "<", "&", "-", " ", "*", "'", "\\bar", "\\frac", "\\mathbf", "\\mathcal"};
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    for (int trial = 0; trial < 3000; trial++) {
        g_autoptr(GString) text = g_string_new("$");
        for (int i = 0; i < 12; i++)
            g_string_append(text, pieces[g_rand_int_range(random, 0, G_N_ELEMENTS(pieces))]);
        g_autofree char *markup = rf_typed_label_markup(text->str);
        if (!pango_parse_markup(markup, -1, 0, NULL, NULL, NULL, NULL))
            g_error("%s gives %s", text->str, markup);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/figures/shared-axes", test_shared_axes);
    g_test_add_func("/figures/separate-axes", test_separate_axes);
    g_test_add_func("/figures/an-inset-covers-nothing", test_an_inset_covers_nothing);
    g_test_add_func("/figures/logarithmic-diagram", test_logarithmic_diagram);
    g_test_add_func("/figures/logarithmic-series", test_logarithmic_series);
    g_test_add_func("/figures/views-of-a-point", test_views_of_a_point);
    g_test_add_func("/figures/diagram-with-depth", test_diagram_with_depth);
    g_test_add_func("/figures/same-pixels-on-any-threads", test_same_pixels_on_any_threads);
    g_test_add_func("/figures/typed-labels", test_typed_labels);
    g_test_add_func("/figures/titles-tell-plots-apart", test_titles_tell_plots_apart);
    g_test_add_func("/figures/series-share-their-time", test_series_share_their_time);
    g_test_add_func("/figures/a-diagram-along-the-parameter-comes-once",
                    test_a_diagram_along_the_parameter_comes_once);
    return g_test_run();
}
