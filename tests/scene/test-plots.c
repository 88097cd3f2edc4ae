/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The plots that a scene collects, and their place in its file. */
#include "scene/file/scene-text.h"
#include "scene/plots.h"
#include "support/scenes.h"

#define LOGISTIC "x = 0.3; r = 3.2\nx[n+1] = r*x*(1 - x) # [end] \\n\n"

static RfScene *read_back(const RfScene *scene)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *text = rf_scene_write(scene);
    RfScene *read = rf_scene_read(text, "s", &error);
    g_assert_no_error(error);
    return read;
}

/* Compares the structures, in all that a picture depends on. */
static void assert_same_plot(const RfPlot *read, const RfPlot *plot)
{
    g_assert_true(read->kind == plot->kind && read->span == plot->span &&
                  read->inset == plot->inset);
    g_assert_cmpstr(read->scene->setup.model->text, ==, plot->scene->setup.model->text);
    RfScene twin;
    memcpy(&twin, read->scene, sizeof twin);
    twin.setup.kernel = plot->scene->setup.kernel;
    twin.setup.model = plot->scene->setup.model;
    twin.page = plot->scene->page;
    memcpy(&twin.figure, &plot->scene->figure, sizeof twin.figure);
    memcpy(&twin.film, &plot->scene->film, sizeof twin.film);
    memcpy(twin.replaced, plot->scene->replaced, sizeof twin.replaced);
    g_assert_true(rf_scene_is_unchanged(&twin, plot->scene));
}

static void change_some(RfScene *scene, GRand *random)
{
    for (const RfSetting *setting = rf_settings; setting->id; setting++) {
        g_autofree char *text = rf_test_random_setting(setting, scene, random);
        if (g_rand_int_range(random, 0, 4) == 0)
            g_assert_true(rf_setting_set(setting, scene, text, NULL));
    }
    rf_test_change(scene, g_rand_boolean(random) ? "scheme=ode c=0.25" : "scheme=pwca K=5000");
    scene->views[g_rand_int_range(random, 0, RF_N_PANELS)].x =
        (RfRange){0.25, g_rand_double_range(random, 0.5, 1)};
    RfOverlay overlay = rf_overlay_blank();
    overlay.start[0] = g_rand_double(random);
    if (g_rand_boolean(random))
        rf_scene_clear_overlays(scene);
    else
        g_assert_true(rf_scene_add_overlay(scene, &overlay, NULL));
}

static void test_random_plots_come_back(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(11);
    for (int trial = 0; trial < 12; trial++) {
        g_autoptr(RfScene) scene = rf_test_scene("habitat", NULL);
        for (size_t i = 0; i < 5; i++) {
            change_some(scene, random);
            g_assert_true(
                rf_scene_add_plot(scene, scene, g_rand_int_range(random, 0, RF_N_PANELS), NULL));
            scene->plots[i].span = i == 3 ? RF_WHOLE_ROW : 1 + i % 2;
            scene->plots[i].inset = i == 2;
        }
        change_some(scene, random);
        g_autoptr(RfScene) read = read_back(scene);
        g_assert_cmpuint(read->n_plots, ==, 5);
        g_assert_true(read->figure.panels_only == scene->figure.panels_only);
        for (size_t i = 0; i < 5; i++)
            assert_same_plot(&read->plots[i], &scene->plots[i]);
    }
}

static void test_a_plot_keeps_its_model(void)
{
    g_autoptr(RfScene) scene = rf_test_scene(LOGISTIC, "r=3.5");
    g_assert_true(rf_scene_add_plot(scene, scene, RF_PANEL_SERIES, NULL));
    g_autoptr(RfModel) ricker =
        rf_model_parse("N = 1; a = 2\nN[n+1] = N*exp(a*(1 - N))", "model", NULL, NULL);
    g_autoptr(RfScene) edited = rf_scene_with_model(scene, ricker, NULL);
    g_autoptr(RfScene) read = read_back(edited);
    g_assert_cmpstr(read->setup.model->quantities[0].name, ==, "N");
    g_assert_cmpuint(read->n_plots, ==, 1);
    assert_same_plot(&read->plots[0], &scene->plots[0]);
    g_assert_cmpfloat(read->plots[0].scene->setup.values[0], ==, 3.5);
}

static int version_of(const RfScene *scene)
{
    g_autofree char *text = rf_scene_write(scene);
    return strstr(text, "\nversion=")[strlen("\nversion=")] - '0';
}

static void test_version_2_only_where_needed(void)
{
    static const char *const needs[] = {
        "portrait.z=x",    "series.log=y",       "figure.grey=true", "figure.format=eps",
        "diagram.title=A", "plane.labels=false", "film.frames=9"};
    for (size_t i = 0; i < G_N_ELEMENTS(needs); i++) {
        g_autoptr(RfScene) scene = rf_test_scene("refuge", needs[i]);
        g_assert_cmpint(version_of(scene), ==, 2);
    }
    g_autoptr(RfScene) scene =
        rf_test_scene("refuge", "figure.format=pdf portrait.legend=best portrait.legend=above");
    g_assert_cmpint(version_of(scene), ==, 1);
    g_assert_true(rf_scene_repeat_figure(scene, "m", (const char *[]){"0.1", "0.2", NULL}, NULL));
    g_assert_cmpint(version_of(scene), ==, 2);
    rf_scene_clear_plots(scene);
    g_assert_cmpint(version_of(scene), ==, 1);
}

static void test_a_row_for_each_value(void)
{
    g_autoptr(RfScene) scene = rf_test_scene(LOGISTIC, "figure.panels=portrait,series");
    g_assert_true(
        rf_scene_repeat_figure(scene, "r", (const char *[]){"2", "3", "7/2", NULL}, NULL));
    g_assert_cmpuint(scene->figure.columns, ==, 2);
    rf_scene_move_plot(scene, 5, 0);
    rf_scene_remove_plot(scene, 2);
    static const double values[] = {3.5, 2, 3, 3, 3.5};
    static const RfPanelKind kinds[] = {RF_PANEL_SERIES, RF_PANEL_PORTRAIT, RF_PANEL_PORTRAIT,
                                        RF_PANEL_SERIES, RF_PANEL_PORTRAIT};
    g_assert_cmpuint(scene->n_plots, ==, G_N_ELEMENTS(values));
    for (size_t i = 0; i < scene->n_plots; i++) {
        g_assert_cmpfloat(scene->plots[i].scene->setup.values[0], ==, values[i]);
        g_assert_cmpint(scene->plots[i].kind, ==, kinds[i]);
    }
    g_assert_cmpfloat(scene->setup.values[0], ==, 3.2);

    g_autoptr(RfScene) before = rf_scene_copy(scene);
    g_autoptr(GError) error = NULL;
    g_assert_false(rf_scene_repeat_figure(scene, "x",
                                          (const char *[]){"1", "2", "3", "4", "5", NULL}, &error));
    g_assert_nonnull(strstr(error->message, "24 plots"));
    g_assert_true(rf_scene_is_unchanged(scene, before));
}

static void test_damage_is_named(void)
{
    static const char *const cases[][2] = {
        {"values.h=2", "s:5:1: *needs a panel*"},
        {"panel=portait", "s:6:1: *“portrait”*"},
        {"panel=series\ninset=true", "s:5:1: *first plot*"},
        {"panel=series\nspan=0", "s:7:1: *whole number*"},
        {"panel=series\nvalues.alpha=2", "s:7:1: *(0, 1]*"},
        {"panel=series\nvalues.k=2", "s:7:1: *“k”*"},
        {"panel=series\nseries.stpes=2", "s:7:1: *“series.steps”*"},
        {"panel=series\nh=2", "s:7:1: *no key “h”*"},
        {"panel=series\nfigure.width=2", "s:7:1: *no key*"},
        {"panel=series\nplot 1.panel=series", "s:7:1: *no key*"},
        {"panel=series\nmodel=x[n+1] = (", "s:7:1: *model*"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = g_strdup_printf(
            "[refugia]\nversion=2\n[model]\nbuiltin=refuge\n[plot 1]\n%s\n[end]\n", cases[i][0]);
        g_autoptr(GError) error = NULL;
        g_assert_null(rf_scene_read(text, "s", &error));
        if (!g_pattern_match_simple(cases[i][1], error->message))
            g_test_fail_printf("%s: %s", cases[i][0], error->message);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/plots/random-plots-come-back", test_random_plots_come_back);
    g_test_add_func("/plots/a-plot-keeps-its-model", test_a_plot_keeps_its_model);
    g_test_add_func("/plots/version-2-only-where-needed", test_version_2_only_where_needed);
    g_test_add_func("/plots/a-row-for-each-value", test_a_row_for_each_value);
    g_test_add_func("/plots/damage-is-named", test_damage_is_named);
    return g_test_run();
}
