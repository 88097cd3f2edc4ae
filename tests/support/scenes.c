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

char *rf_test_random_setting(const RfSetting *setting, const RfScene *scene, GRand *random)
{
    const double number = g_rand_double_range(random, 0.01, 0.5);
    if (setting->type == RF_SETTING_FLAG)
        return g_strdup(g_rand_boolean(random) ? "true" : "false");
    if (setting->type == RF_SETTING_TEXT)
        return g_strdup_printf("$\\alpha$ = %s; [a] #1", rf_number_exact(number).text);
    if (setting->type == RF_SETTING_RANGE)
        return g_strconcat(rf_number_exact(number).text, ":", rf_number_exact(2 * number).text,
                           NULL);
    if (setting->type == RF_SETTING_NUMBER && setting->limits.high < 60)
        return g_strdup(rf_number_exact(rf_range_at(setting->limits, number)).text);
    if (setting->type == RF_SETTING_COUNT && setting->limits.high < 60)
        return g_strdup(rf_number_exact(ceil(rf_range_at(setting->limits, number))).text);
    if (setting->type == RF_SETTING_COUNT || setting->type == RF_SETTING_NUMBER)
        return g_strdup(rf_number_exact(g_rand_int_range(random, 10, 60) +
                                        (setting->type == RF_SETTING_NUMBER ? number : 0))
                            .text);
    g_autofree const char **names = rf_setting_names(setting, scene);
    return g_strdup(names[g_rand_int_range(random, 0, (int)g_strv_length((GStrv)names))]);
}
