/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Whatever is saved opens again, and as version 1 wherever the first release could read it. */
#include "scene/file/scene-text.h"
#include "scene/open.h"
#include "support/scenes.h"

#define LOGISTIC "var x = 0.3\nparam r = 2.5\nx[n+1] = r*x*(1 - x)\n"

/* The first release's limits. */
static const size_t released_lines = 20000, released_bytes = (size_t)4 << 20;

static char *padded(const char *start, char filling, size_t bytes)
{
    g_autofree char *padding = g_strnfill(bytes - strlen(start), filling);
    return g_strconcat(start, padding, NULL);
}

static RfScene *scene_of(const char *text)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(RfModel) model = rf_model_parse(text, "model", NULL, &error);
    g_assert_no_error(error);
    return rf_scene_new(model, NULL);
}

static void assert_opens(const char *text, const RfScene *scene)
{
    g_autofree char *path = rf_test_path("large.refugia");
    g_assert_true(g_file_set_contents(path, text, -1, NULL));
    g_autoptr(GError) error = NULL;
    g_autoptr(RfScene) read = rf_scene_load(path, NULL, &error);
    g_assert_no_error(error);
    g_assert_true(g_str_equal(read->setup.model->text, scene->setup.model->text));
    g_assert_true(g_strcmp0(read->title, scene->title) == 0);
    g_assert_true(rf_scene_equal(read, scene));
}

static void assert_comes_back(const RfScene *scene, int version)
{
    g_autofree char *text = rf_scene_write(scene);
    g_autofree char *start = g_strdup_printf("[refugia]\nversion=%d\n", version);
    g_assert_true(g_str_has_prefix(text, start));
    assert_opens(text, scene);
}

static void test_version_follows_the_lines(void)
{
    g_autoptr(RfScene) plain = scene_of(LOGISTIC);
    g_autofree char *text = rf_scene_write(plain);
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    const size_t room = released_lines - g_strv_length(lines);
    for (size_t extra = 0; extra < 2; extra++) {
        g_autofree char *model = padded(LOGISTIC, '\n', strlen(LOGISTIC) + room + extra);
        g_autoptr(RfScene) scene = scene_of(model);
        assert_comes_back(scene, extra ? 2 : 1);
    }
}

static void test_what_the_release_saved_but_refused(void)
{
    g_autofree char *model = padded(LOGISTIC, '\n', 30000);
    g_autoptr(RfScene) scene = scene_of(model);
    g_autofree char *text = rf_scene_write(scene);
    *strchr(text, '2') = '1';
    g_assert_true(g_str_has_prefix(text, "[refugia]\nversion=1\n"));
    assert_opens(text, scene);
}

static void test_longest_line(void)
{
    g_autofree char *model = padded(LOGISTIC " \t#", '\\', RF_MAX_MODEL_BYTES);
    g_autoptr(RfScene) scene = scene_of(model);
    assert_comes_back(scene, 1);
}

static void test_largest_scene(void)
{
    g_autofree char *model = padded(LOGISTIC, '\n', RF_MAX_MODEL_BYTES);
    g_autoptr(RfScene) scene = scene_of(model);
    scene->title = g_strnfill(RF_MAX_HEADING_BYTES, '\\');
    assert_comes_back(scene, 2);

    scene->caption = g_strdup("one too many");
    g_autofree char *text = rf_scene_write(scene);
    g_autoptr(GError) error = NULL;
    g_assert_null(rf_scene_read(text, "s", &error));
    g_assert_error(error, RF_ERROR, RF_ERROR_LIMIT);
}

static void test_version_follows_the_size(void)
{
    g_autoptr(RfScene) scene = scene_of(LOGISTIC);
    scene->title = g_strdup("");
    g_autofree char *text = rf_scene_write(scene);
    for (size_t extra = 0; extra < 2; extra++) {
        g_free(scene->title);
        scene->title = g_strnfill(released_bytes - strlen(text) + extra, 't');
        assert_comes_back(scene, extra ? 2 : 1);
    }
}

static void test_signed_variables_need_version_2(void)
{
    g_autoptr(RfScene) scene = scene_of(LOGISTIC "signed x\n");
    assert_comes_back(scene, 2);
}

static void test_only_the_page_of_formulas_needs_version_2(void)
{
    g_autoptr(RfScene) scene = scene_of(LOGISTIC);
    scene->page = RF_PAGE_SENSITIVITY;
    assert_comes_back(scene, 1);
    scene->page = RF_PAGE_FORMULAS;
    assert_comes_back(scene, 2);
}

static void test_ranges_beyond_precision(void)
{
    static const char *const cases[][2] = {
        {LOGISTIC "param a = 1e-250\nvary a = 0..2e-250\n", NULL},
        {LOGISTIC "param a = 1 in 1..1.00000000000001\n", NULL},
        {"var x = 1 in 0..1e300\nparam r = 1\nx[n+1] = r*x\n", NULL},
        {LOGISTIC, "r=1e250"},
        {LOGISTIC, "r=1e308 r=-1e308"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(RfScene) scene = rf_test_scene(cases[i][0], cases[i][1]);
        assert_comes_back(scene, 2);
    }
}

static void test_endless_settings_are_refused(void)
{
    g_autofree char *text = padded("[refugia]\nversion=1\n", '\n', 30000);
    g_autoptr(GError) error = NULL;
    g_assert_null(rf_scene_read(text, "s", &error));
    g_assert_error(error, RF_ERROR, RF_ERROR_LIMIT);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/large-scenes/version-follows-the-lines", test_version_follows_the_lines);
    g_test_add_func("/large-scenes/version-follows-the-size", test_version_follows_the_size);
    g_test_add_func("/large-scenes/signed-variables", test_signed_variables_need_version_2);
    g_test_add_func("/large-scenes/page-of-formulas",
                    test_only_the_page_of_formulas_needs_version_2);
    g_test_add_func("/large-scenes/what-the-release-saved",
                    test_what_the_release_saved_but_refused);
    g_test_add_func("/large-scenes/longest-line", test_longest_line);
    g_test_add_func("/large-scenes/largest-scene", test_largest_scene);
    g_test_add_func("/large-scenes/ranges-beyond-precision", test_ranges_beyond_precision);
    g_test_add_func("/large-scenes/endless-settings", test_endless_settings_are_refused);
    return g_test_run();
}
