/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "scene/file/scene-text.h"
#include "scene/history.h"
#include "scene/setting.h"
#include "support/scenes.h"

static void test_refusals_change_nothing(void)
{
    static const char *const cases[][3] = {
        {"diagram.range", "3..1", "reversed"},
        {"diagram.range", "-1..1", "positive"},
        {"diagram.range", "1", "not a range"},
        {"diagram.range", "1..nan", "nan"},
        {"diagram.parameter", "alhpa", "“alpha”"},
        {"diagram.steps", "0", "limits"},
        {"diagram.steps", "2.5", "whole"},
        {"plane.columns", "8193", "8192"},
        {"orbit.start", "naer", "“near”"},
        {"figure.panels", "portrait serie", "“series”"},
        {"figure.letters", "maybe", "true nor false"},
        {"basins.x", "h", "no variable"},
    };
    g_autoptr(RfScene) scene = rf_test_scene("refuge-fear", NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(RfScene) draft = rf_scene_copy(scene);
        g_autoptr(GError) error = NULL;
        g_assert_false(rf_setting_set(rf_setting_find(cases[i][0]), draft, cases[i][1], &error));
        if (!strstr(error->message, cases[i][2]))
            g_test_fail_printf("%s: %s", cases[i][1], error->message);
        g_assert_true(rf_scene_is_unchanged(draft, scene));
    }
}

static void test_axis_follows_its_parameter(void)
{
    g_autoptr(RfScene) scene = rf_test_scene("refuge-fear", "m=1.5");
    scene->views[RF_PANEL_DIAGRAM].x = (RfRange){2, 3};
    rf_test_change(scene, "diagram.parameter=m");
    /* The typed value has widened the slider, whose range the axis takes. */
    g_assert_cmpfloat(scene->diagram.axis.range.high, ==, 1.5);
    g_assert_false(rf_range_is_set(scene->views[RF_PANEL_DIAGRAM].x));

    rf_test_change(scene, "diagram.parameter=α scheme=euler");
    g_assert_cmpstr(scene->setup.model->parameters[scene->diagram.axis.index].name, ==, "h");
}

static RfScene *edit(const RfScene *scene, const char *text)
{
    g_autoptr(RfModel) model = rf_model_parse(text, "test", NULL, NULL);
    return rf_scene_with_model(scene, model, NULL);
}

static void test_editing_keeps_values(void)
{
    g_autoptr(RfScene) scene =
        rf_test_scene("var x = 0.1\nparam a = 1\nparam b = 2\nparam c = 3\nx[n+1] = a*x + b + c",
                      "a=0.5 b=7 x=0.3 diagram.parameter=c diagram.range=5..6 series.steps=77");
    /* b's default is edited, and a new parameter shifts every index. */
    g_autoptr(RfScene) edited = edit(
        scene,
        "var x = 0.1\nparam d = 9\nparam a = 1\nparam b = 4\nparam c = 3\nx[n+1] = a*x + b + c*d");
    const double expected[] = {9, 0.5, 4, 3};
    g_assert_cmpmem(edited->setup.values, sizeof expected, expected, sizeof expected);
    g_assert_cmpfloat(edited->setup.start[0], ==, 0.3);
    g_assert_cmpuint(edited->series.duration.steps, ==, 77);
    g_assert_cmpuint(edited->diagram.axis.index, ==, 3);
    g_assert_cmpfloat(edited->diagram.axis.range.low, ==, 5);

    /* The range of a parameter that is gone is not given to another. */
    g_autoptr(RfScene) without = edit(scene, "var x = 0.1\nparam a = 1\nx[n+1] = a*x");
    g_assert_cmpfloat(without->diagram.axis.range.low, ==, without->setup.model->vary_range.low);
    /* A vary line that is typed takes effect. */
    g_autoptr(RfScene) varied =
        edit(without, "var x = 0.1\nparam a = 1\nvary a = 0.25..3\nx[n+1] = a*x");
    g_assert_cmpfloat(varied->diagram.axis.range.low, ==, 0.25);
}

static void test_overlays(void)
{
    g_autoptr(RfScene) scene = rf_test_scene("refuge-fear", NULL);
    g_auto(RfOverlay) kept = rf_overlay_keep(&scene->setup);
    RfOverlay other_start = rf_overlay_blank();
    g_assert_true(rf_overlay_set(&other_start, &scene->setup, "x", 0.9, NULL));
    rf_test_change(scene, "h=1 scheme=rk4 orbit.start=near");

    const RfSetup frozen = rf_overlay_apply(&kept, &scene->setup);
    g_assert_true(frozen.values[0] == 2.86 && frozen.scheme == &rf_scheme_pwca &&
                  frozen.start_mode == RF_START_FIXED);
    const RfSetup following = rf_overlay_apply(&other_start, &scene->setup);
    g_assert_true(following.values[0] == 1 && following.scheme == &rf_scheme_rk4 &&
                  following.start[0] == 0.9);

    for (size_t i = 0; i < RF_MAX_OVERLAYS; i++)
        g_assert_true(rf_scene_add_overlay(scene, &kept, NULL));
    g_assert_false(rf_scene_add_overlay(scene, &kept, NULL));
}

static void push_value(RfHistory *history, double value, bool merge)
{
    g_autoptr(RfScene) scene = rf_scene_copy(rf_history_scene(history));
    scene->setup.values[0] = value;
    rf_history_push(history, scene, NULL, merge);
}

static double value_after(RfHistory *history, int steps)
{
    rf_history_move(history, steps);
    return rf_history_scene(history)->setup.values[0];
}

static void test_history(void)
{
    g_autoptr(RfScene) first = rf_test_scene("refuge-fear", "h=1");
    g_autoptr(RfHistory) history = rf_history_new(first, NULL, NULL);
    push_value(history, 2, false);
    push_value(history, 3, true);
    g_assert_cmpfloat(value_after(history, -1), ==, 1);
    g_assert_false(rf_history_can_move(history, -1));
    g_assert_cmpfloat(value_after(history, 1), ==, 3);

    rf_history_move(history, -1);
    push_value(history, 4, false);
    g_assert_false(rf_history_can_move(history, 1));
    for (int i = 0; i < RF_MAX_UNDO_STEPS; i++)
        push_value(history, 5, false);
    g_assert_cmpfloat(value_after(history, -RF_MAX_UNDO_STEPS), ==, 4);
    g_assert_false(rf_history_can_move(history, -1));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/editing/refusals-change-nothing", test_refusals_change_nothing);
    g_test_add_func("/editing/axis-follows-its-parameter", test_axis_follows_its_parameter);
    g_test_add_func("/editing/keeps-values", test_editing_keeps_values);
    g_test_add_func("/editing/overlays", test_overlays);
    g_test_add_func("/editing/history", test_history);
    return g_test_run();
}
