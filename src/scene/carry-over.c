/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Keeps a user's settings while the model's text is edited. */
#include "scene/file/scene-keys.h"
#include "scene/file/scene-text.h"

static bool differ(GKeyFile *first, GKeyFile *second, const char *group, const char *key)
{
    g_autofree char *first_text = g_key_file_get_value(first, group, key, NULL);
    g_autofree char *second_text = g_key_file_get_value(second, group, key, NULL);
    return g_strcmp0(first_text, second_text) != 0;
}

/* Whether the text itself gives a group's defaults, rather than their being guessed from it. */
static bool is_stated(const RfModel *model, const char *group)
{
    static const char *const stated[] = {"scene", "values", "sliders", NULL};
    return g_strv_contains(stated, group) || (model->has_vary && g_str_equal(group, "diagram"));
}

RfScene *rf_scene_with_model(const RfScene *scene, RfModel *model, GError **error)
{
    g_autoptr(RfScene) edited = rf_scene_new(model, error);
    g_autoptr(RfScene) untouched = edited ? rf_scene_new(scene->setup.model, error) : NULL;
    if (!untouched)
        return NULL;

    /* A default that the edit changed replaces the scene's value. But a default that is only
     * guessed from the text does not replace a value that the user chose. */
    g_autoptr(GKeyFile) keys = rf_scene_to_keys(scene, false);
    g_autoptr(GKeyFile) before = rf_scene_to_keys(untouched, false);
    g_autoptr(GKeyFile) after = rf_scene_to_keys(edited, false);
    g_auto(GStrv) groups = g_key_file_get_groups(before, NULL);
    for (GStrv group = groups; *group; group++) {
        g_auto(GStrv) names = g_key_file_get_keys(before, *group, NULL, NULL);
        for (GStrv key = names; *key; key++)
            if (differ(before, after, *group, *key) &&
                (is_stated(model, *group) || !differ(before, keys, *group, *key)))
                g_key_file_remove_key(keys, *group, *key, NULL);
    }

    /* A range goes with its axis, and a zoom with its range. */
    static const char *const axes[][4] = {
        {"diagram", "parameter", "range", "zoom diagram"},
        {"plane", "x", "x-range", "zoom plane"},
        {"plane", "y", "y-range", "zoom plane"},
        {"basins", "x", "x-range", "zoom basins"},
        {"basins", "y", "y-range", "zoom basins"},

    };
    for (size_t i = 0; i < G_N_ELEMENTS(axes); i++) {
        const char *const *row = axes[i];
        if (g_key_file_has_key(keys, row[0], row[1], NULL) &&
            g_key_file_has_key(keys, row[0], row[2], NULL))
            continue;
        g_key_file_remove_key(keys, row[0], row[1], NULL);
        g_key_file_remove_key(keys, row[0], row[2], NULL);
        g_key_file_remove_group(keys, row[3], NULL);
    }
    /* They described the old model. */
    g_key_file_remove_key(keys, "scene", "title", NULL);
    g_key_file_remove_key(keys, "scene", "caption", NULL);

    rf_scene_apply_keys(edited, keys, NULL, NULL);
    rf_scene_drop_meaningless(edited);
    /* They stay as they were collected, each with its model. */
    memcpy(edited->plots, scene->plots, sizeof scene->plots);
    for (; edited->n_plots < scene->n_plots; edited->n_plots++)
        rf_scene_ref(edited->plots[edited->n_plots].scene);
    return g_steal_pointer(&edited);
}
