/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What a change of scheme does to the axes, and the version in which such scenes are saved. */
#include "scene/file/scene-text.h"
#include "scene/scheme-change.h"
#include "support/scenes.h"

#define RATES "var x = 0.1\nparam r = 3 in 1..4, K = 2\ndx/dt = r*x*(1 - x/K)\n"

static const char *name_of(const RfScene *scene, RfSceneAxis axis)
{
    return scene->setup.model->parameters[axis.index].name;
}

static void test_axes_come_back(void)
{
    g_autoptr(RfScene) scene = rf_test_scene("habitat", "diagram.range=0.2..0.3");
    scene->views[RF_PANEL_DIAGRAM].x = (RfRange){0.21, 0.22};
    g_autoptr(RfScene) before = rf_scene_copy(scene);
    rf_test_change(scene, "scheme=ode");
    g_assert_cmpstr(name_of(scene, scene->diagram.axis), ==, "c");
    g_assert_true(rf_scene_feels(scene, scene->plane.grid.x.index));
    g_assert_cmpuint(scene->plane.grid.x.index, !=, scene->plane.grid.y.index);
    rf_test_change(scene, "scheme=caputo");
    rf_scene_prefer_order(scene);
    g_assert_cmpstr(name_of(scene, scene->diagram.axis), ==, "m");
    rf_test_change(scene, "scheme=ode scheme=pwca");
    g_assert_true(rf_scene_equal(scene, before));
}

static void test_chosen_axis_stays(void)
{
    g_autoptr(RfScene) scene =
        rf_test_scene("habitat", "scheme=ode diagram.parameter=K scheme=pwca");
    g_assert_cmpstr(name_of(scene, scene->diagram.axis), ==, "K");
    g_autoptr(RfScene) stated =
        rf_test_scene(RATES "scheme ode\nstep h = 0.1\nvary h = 0.1..1\n", NULL);
    g_assert_cmpstr(name_of(stated, stated->diagram.axis), ==, "r");
}

static void test_assumed_scheme(void)
{
    static const struct {
        const char *model, *settings;
        bool is_assumed;
    } cases[] = {
        {RATES, NULL, true},
        {RATES, "scheme=euler", false},
        {RATES "scheme pwca\n", NULL, false},
        {"habitat", NULL, false},
        {"var x = 1\nx[n+1] = x/2\n", NULL, false},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(RfScene) scene = rf_test_scene(cases[i].model, cases[i].settings);
        g_assert_cmpint(rf_scene_assumes_scheme(scene), ==, cases[i].is_assumed);
    }
}

static void test_versions(void)
{
    static const char *const newer[] = {
        "scheme=ode",
        "scheme=nsfd",
        "orbit.tolerance=1e-6",
        "portrait.direction-field=true",
        "portrait.separatrices=true",
        "consistency.shown=true",
        "figure.panels=consistency",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(newer); i++) {
        g_autoptr(RfScene) scene = rf_test_scene(RATES, newer[i]);
        g_autofree char *text = rf_scene_write(scene);
        g_autoptr(RfScene) read = rf_scene_read(text, "scene", NULL);
        g_assert_nonnull(strstr(text, "version=2"));
        g_assert_true(rf_scene_equal(scene, read));
    }
    /* The first release refuses a key that it does not know. */
    g_autoptr(RfScene) plain = rf_test_scene(RATES, "scheme=rk4");
    g_autofree char *text = rf_scene_write(plain);
    g_assert_nonnull(strstr(text, "version=1"));
    g_assert_false(
        g_regex_match_simple("tolerance|direction|separatrices|consistency", text, 0, 0));
}

static void test_overlay_follows_the_tolerance(void)
{
    g_autoptr(RfScene) scene = rf_test_scene(RATES, NULL);
    g_auto(RfOverlay) overlay = rf_overlay_blank();
    g_assert_true(rf_overlay_set_scheme(&overlay, &scene->setup, &rf_scheme_ode, NULL));
    g_assert_true(rf_scene_add_overlay(scene, &overlay, NULL));
    g_autofree char *text = rf_scene_write(scene);
    g_assert_nonnull(strstr(text, "version=2"));
    rf_test_change(scene, "orbit.tolerance=1e-5");
    g_assert_cmpfloat(rf_kernel_system(scene->overlays[0].kernel)->tolerance, ==, 1e-5);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/scheme-change/axes-come-back", test_axes_come_back);
    g_test_add_func("/scheme-change/chosen-axis-stays", test_chosen_axis_stays);
    g_test_add_func("/scheme-change/assumed", test_assumed_scheme);
    g_test_add_func("/scheme-change/versions", test_versions);
    g_test_add_func("/scheme-change/overlay-tolerance", test_overlay_follows_the_tolerance);
    return g_test_run();
}
