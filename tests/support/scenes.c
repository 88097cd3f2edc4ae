/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/scenes.h"

#include "support/folder.h"

#include "scene/scheme-change.h"
#include "scene/setting.h"
#include "support/setups.h"

RfScene *rf_test_scene(const char *model, const char *settings)
{
    g_auto(RfSetup) setup = rf_test_setup(model, NULL, NULL);
    RfScene *scene = rf_scene_new(setup.model, NULL);
    g_assert_nonnull(scene);
    if (settings)
        rf_test_change(scene, settings);
    return scene;
}

void rf_test_change(RfScene *scene, const char *settings)
{
    g_auto(GStrv) words = g_strsplit_set(settings, " =", -1);
    for (GStrv word = words; *word; word += 2) {
        g_autoptr(GError) error = NULL;
        const RfScheme *scheme =
            g_str_equal(word[0], "scheme") ? rf_scheme_find(word[1], &error) : NULL;
        if (strchr(word[0], '.'))
            rf_setting_set(rf_setting_find(word[0]), scene, word[1], &error);
        else if (!g_str_equal(word[0], "scheme"))
            rf_scene_set(scene, word[0], g_ascii_strtod(word[1], NULL), &error);
        else if (scheme)
            rf_scene_set_scheme(scene, scheme, &error);
        g_assert_no_error(error);
    }
}

char *rf_test_path(const char *name)
{
    return g_build_filename(rf_test_folder(), name, NULL);
}

char *rf_test_read(const char *path)
{
    char *contents = NULL;
    g_assert_true(g_file_get_contents(path, &contents, NULL, NULL));
    return contents;
}
