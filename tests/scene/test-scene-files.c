/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "scene/file/scene-text.h"
#include "scene/open.h"
#include "scene/setting.h"
#include "support/scenes.h"

/* Written by the first release. It must open for good, so it is never edited. */
static const char *version_1_path(void)
{
    return g_test_get_filename(G_TEST_DIST, "scene", "version-1.refugia", NULL);
}

static void test_version_1(void)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(RfScene) scene = rf_scene_load(version_1_path(), NULL, &error);
    g_assert_no_error(error);
    g_assert_cmpstr(scene->caption, ==, "Two lines,\nwith α & <b>.");
    g_assert_true(scene->setup.scheme == &rf_scheme_euler);
    g_assert_cmpfloat(scene->setup.values[0], ==, 0.1 + 0.2);
    g_assert_cmpfloat(scene->setup.feedback.gains[1], ==, -0.5);
    g_assert_cmpfloat(scene->resume[1], ==, 0.75);
    g_assert_cmpfloat(scene->views[RF_PANEL_DIAGRAM].x.high, ==, 1.0000000001);
    g_assert_cmpuint(scene->diagram.quantity, ==, RF_ALL);
    g_assert_cmpuint(scene->n_overlays, ==, 2);
    g_assert_true(scene->overlays[0].kept && scene->overlays[0].near && !scene->overlays[1].kept);
    g_assert_true(scene->sensitivity.left_out[2]);
    g_assert_cmpint(scene->figure.unit, ==, RF_UNIT_MILLIMETRE);

    /* Whole: every line of it comes back. */
    g_autofree char *original = rf_test_read(version_1_path());
    g_autofree char *written = rf_scene_write(scene);
    g_auto(GStrv) before = g_strsplit(original, "\n", -1);
    g_auto(GStrv) after = g_strsplit(written, "\n", -1);
    for (GStrv line = before; *line; line++)
        if (!g_str_has_prefix(*line, "version=") &&
            !g_strv_contains((const char *const *)after, *line))
            g_test_fail_printf("lost: %s", *line);
}

/* Compares the structures themselves, so that a field that the writer forgets is caught. */
static void assert_same_scene(const RfScene *read, const RfScene *scene)
{
    g_assert_cmpstr(read->setup.model->text, ==, scene->setup.model->text);
    RfScene twin;
    memcpy(&twin, read, sizeof twin);
    twin.setup.kernel = scene->setup.kernel;
    twin.setup.model = scene->setup.model;
    g_assert_true(rf_scene_is_unchanged(&twin, scene));
}

static void test_random_scenes_come_back(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(7);
    g_autofree char *path = rf_test_path("random.refugia");
    for (int trial = 0; trial < 40; trial++) {
        g_autoptr(RfScene) scene = rf_test_scene(trial % 2 ? "habitat" : "refuge-nsfd",
                                                 trial % 3 ? "scheme=caputo" : NULL);
        for (size_t i = 0; i < scene->setup.model->n_parameters; i++)
            g_assert_true(
                rf_scene_set_parameter(scene, i, g_rand_double_range(random, 1e-9, 1), NULL));
        for (const RfSetting *setting = rf_settings; setting->id; setting++) {
            g_autofree char *text = rf_test_random_setting(setting, scene, random);
            g_assert_true(rf_setting_set(setting, scene, text, NULL));
        }
        scene->views[trial % RF_N_PANELS].y[trial % RF_MAX_FRAMES] =
            (RfRange){-g_rand_double(random), 1};
        g_assert_true(rf_scene_save(scene, path, NULL));
        g_autoptr(RfScene) read = rf_scene_load(path, NULL, NULL);
        assert_same_scene(read, scene);
    }
}

/* The first release has no other law, and would drop the control of three variables. */
static void test_kept_control(void)
{
    const char *cases[][2] = {
        {"refuge", "control.enabled=true control.method=hybrid control.rho=0.5"},
        {"refuge", "control.enabled=true control.method=ogy control.parameter=beta "
                   "control.radius=0.1 control.q2=3"},
        {"x = 1; y = 1; z = 1; x[n+1] = y; y[n+1] = z; z[n+1] = x/2",
         "control.enabled=true control.q3=2"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(RfScene) scene = rf_test_scene(cases[i][0], cases[i][1]);
        const RfFeedback wanted = scene->setup.feedback;
        g_auto(RfOverlay) kept = rf_overlay_keep(&scene->setup);
        g_assert_true(rf_scene_add_overlay(scene, &kept, NULL));
        scene->setup.feedback = RF_NO_FEEDBACK;
        g_autofree char *text = rf_scene_write(scene);
        g_assert_nonnull(strstr(text, "version=2"));
        g_autoptr(RfScene) read = rf_scene_read(text, "s", NULL);
        const RfFeedback *found = &read->overlays[0].feedback;
        g_assert_true(found->enabled && found->law.method == wanted.law.method &&
                      found->law.parameter == wanted.law.parameter);
        g_assert_true(found->rho == wanted.rho && found->radius == wanted.radius);
        g_assert_cmpmem(found->gains, sizeof found->gains, wanted.gains, sizeof wanted.gains);
    }
}

static void test_damage_is_named(void)
{
    static const char *const cases[][3] = {
        {"version=1", "version=3", "s:2:1: *newer Refugia*"},
        {"version=1", "version=one", "s:2:1: *not a scene*"},
        {"[end]", "", "*cut short*"},
        {"scheme=euler", "scheme=eular", "s:7:1: *“euler”*"},
        {"scheme=euler", "scheme euler", "s:7:1: *damaged*"},
        {"\nm=0.2\n", "\nm=0,2\n", "*0.2*"},
        {"\nalpha=0.9\n", "\nalpha=1.5\n", "*(0, 1]*"},
        {"branches=", "brunches=", "*“diagram.branches”*"},
        {"\n03=", "\n30=", "*line 03 of the model*"},
        {"beta*x*y", "beta*x*z", "s:19:1: *“z”*"},
    };
    g_autofree char *original = rf_test_read(version_1_path());
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GString) text = g_string_new(original);
        g_autoptr(GError) error = NULL;
        g_assert_cmpuint(g_string_replace(text, cases[i][0], cases[i][1], 1), ==, 1);
        g_assert_null(rf_scene_read(text->str, "s", &error));
        if (!g_pattern_match_simple(cases[i][2], error->message))
            g_test_fail_printf("%s: %s", cases[i][1], error->message);
    }
}

static void test_no_cut_goes_unnoticed(void)
{
    g_autofree char *original = rf_test_read(version_1_path());
    for (size_t length = 0; length + 1 < strlen(original); length += 3) {
        g_autofree char *cut = g_strndup(original, length);
        g_assert_null(rf_scene_read(cut, "s", NULL));
    }
}

static void test_mutations_are_refused_or_stable(void)
{
    static const char noise[] = "0123456789.-e=[]\n \\xyh*:";
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    g_autofree char *original = rf_test_read(version_1_path());
    for (int trial = 0; trial < 400; trial++) {
        g_autofree char *text = g_strdup(original);
        g_autoptr(GError) error = NULL;
        text[g_rand_int_range(random, 0, (int)strlen(text))] =
            noise[g_rand_int_range(random, 0, sizeof noise - 1)];
        g_autoptr(RfScene) scene = rf_scene_read(text, "s", &error);
        g_autofree char *written = scene ? rf_scene_write(scene) : NULL;
        g_autoptr(RfScene) again = scene ? rf_scene_read(written, "s", NULL) : NULL;
        g_assert_true(scene ? again && rf_scene_equal(scene, again)
                            : g_str_has_prefix(error->message, "s:"));
    }
}

static void test_png_without_a_scene(void)
{
    g_autofree char *path = rf_test_path("photo.png");
    cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_RGB24, 4, 4);
    cairo_surface_write_to_png(image, path);
    cairo_surface_destroy(image);
    g_autoptr(GError) error = NULL;
    g_assert_null(rf_scene_open(path, NULL, &error));
    g_assert_nonnull(strstr(error->message, "holds no scene"));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/scene-files/version-1", test_version_1);
    g_test_add_func("/scene-files/random-scenes-come-back", test_random_scenes_come_back);
    g_test_add_func("/scene-files/damage-is-named", test_damage_is_named);
    g_test_add_func("/scene-files/no-cut-goes-unnoticed", test_no_cut_goes_unnoticed);
    g_test_add_func("/scene-files/mutations-are-refused-or-stable",
                    test_mutations_are_refused_or_stable);
    g_test_add_func("/scene-files/png-without-a-scene", test_png_without_a_scene);
    g_test_add_func("/scene-files/kept-control", test_kept_control);
    return g_test_run();
}
