/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A collected plot as a group of a scene file. */
#include "base/suggest.h"
#include "scene/file/scene-keys.h"
#include "scene/plots.h"
#include "scene/setting.h"
#include "scene/value-text.h"

#include <glib/gi18n.h>

/* One setting may reset another, so the differences are tried and completed up to so often. */
static const size_t most_rounds = 4;

/* What a plot's keys are applied to: the scene's values and settings, without what could only be
 * added to and never taken away. */
static RfScene *inherit(const RfScene *scene)
{
    RfScene *base = rf_scene_copy(scene);
    rf_scene_clear_plots(base);
    rf_scene_clear_overlays(base);
    rf_scene_forget_resume(base);
    g_clear_pointer(&base->title, g_free);
    g_clear_pointer(&base->caption, g_free);
    memset(base->views, 0, sizeof base->views);
    memset(base->replaced, 0, sizeof base->replaced);
    memset(base->sensitivity.ranges, 0, sizeof base->sensitivity.ranges);
    memset(base->sensitivity.left_out, 0, sizeof base->sensitivity.left_out);
    return base;
}

/* Whether a plot can differ from its scene in this. */
static bool belongs_to_plot(const char *group, const char *key)
{
    static const char *const others[] = {"refugia", "model", "figure", "film", "end", NULL};
    if (g_str_equal(group, "scene"))
        return g_str_equal(key, "scheme");
    return !g_strv_contains(others, group) && !g_str_has_prefix(group, "plot ");
}

/* Copies the keys of @wanted that @trial has otherwise. Returns whether there were any. */
static bool add_differences(GKeyFile *differences, GKeyFile *wanted, const RfScene *trial)
{
    g_autoptr(GKeyFile) present = rf_scene_to_keys(trial, true);
    g_auto(GStrv) groups = g_key_file_get_groups(wanted, NULL);
    bool any = false;
    for (GStrv group = groups; *group; group++) {
        g_auto(GStrv) names = g_key_file_get_keys(wanted, *group, NULL, NULL);
        for (GStrv key = names; *key; key++) {
            g_autofree char *value = g_key_file_get_value(wanted, *group, *key, NULL);
            g_autofree char *other = g_key_file_get_value(present, *group, *key, NULL);
            if (belongs_to_plot(*group, *key) && g_strcmp0(value, other) != 0) {
                g_key_file_set_value(differences, *group, *key, value);
                any = true;
            }
        }
    }
    return any;
}

static GKeyFile *find_differences(const RfScene *base, const RfScene *plot)
{
    g_autoptr(GKeyFile) wanted = rf_scene_to_keys(plot, true);
    GKeyFile *differences = g_key_file_new();
    for (size_t round = 0; round < most_rounds; round++) {
        g_autoptr(RfScene) trial = rf_scene_copy(base);
        rf_scene_apply_keys(trial, differences, NULL, NULL);
        if (!add_differences(differences, wanted, trial))
            break;
    }
    return differences;
}

void rf_plot_to_keys(const RfScene *scene, size_t index, GKeyFile *keys)
{
    const RfPlot *plot = &scene->plots[index];
    g_autofree char *own = g_strdup_printf("plot %zu", index + 1);
    g_key_file_set_value(keys, own, "panel", rf_panel_choices[plot->kind].name);
    if (plot->span == RF_WHOLE_ROW)
        g_key_file_set_value(keys, own, "span", "row");
    else if (plot->span > 1)
        g_key_file_set_uint64(keys, own, "span", plot->span);
    if (plot->inset)
        g_key_file_set_boolean(keys, own, "inset", TRUE);
    const bool same_model = rf_scene_same_model(scene, plot->scene);
    if (!same_model)
        g_key_file_set_string(keys, own, "model", plot->scene->setup.model->text);

    g_autoptr(RfScene) base =
        same_model ? inherit(scene) : rf_scene_new(plot->scene->setup.model, NULL);
    g_autoptr(GKeyFile) differences = find_differences(base, plot->scene);
    g_auto(GStrv) groups = g_key_file_get_groups(differences, NULL);
    for (GStrv group = groups; *group; group++) {
        g_auto(GStrv) names = g_key_file_get_keys(differences, *group, NULL, NULL);
        for (GStrv key = names; *key; key++) {
            g_autofree char *value = g_key_file_get_value(differences, *group, *key, NULL);
            g_autofree char *joined = g_strconcat(*group, ".", *key, NULL);
            g_key_file_set_value(keys, own, joined, value);
        }
    }
}

/* A plot as it is being read. */
typedef struct {
    RfPlot plot; /* without its scene */
    bool has_panel;
    RfModel *model; /* NULL for the scene's */
    GKeyFile *differences;
} Draft;

static void clear_draft(Draft *draft)
{
    g_clear_pointer(&draft->model, rf_model_unref);
    g_key_file_unref(draft->differences);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Draft, clear_draft)

static bool read_panel(const RfScene *scene, const char *text, Draft *draft, GError **error)
{
    g_autofree const char **names = rf_setting_names(rf_setting_find("figure.panels"), scene);
    while (names[draft->plot.kind] && g_ascii_strcasecmp(names[draft->plot.kind], text) != 0)
        draft->plot.kind++;
    draft->has_panel = names[draft->plot.kind] != NULL;
    return draft->has_panel || rf_fail_unknown(error, text, names, _("unknown choice “%s”"), text);
}

static bool read_key(const RfScene *scene, GKeyFile *keys, const char *group, const char *key,
                     Draft *draft, GError **error)
{
    g_autofree char *text = g_strstrip(g_key_file_get_value(keys, group, key, NULL));
    if (g_str_equal(key, "panel"))
        return draft->has_panel || read_panel(scene, text, draft, error);
    if (g_str_equal(key, "inset"))
        return rf_flag_read(text, &draft->plot.inset, error);
    if (g_str_equal(key, "span")) {
        guint64 span = RF_WHOLE_ROW;
        if (!g_str_equal(text, "row") &&
            !g_ascii_string_to_unsigned(text, 10, 1, RF_MAX_PLOTS, &span, NULL))
            return rf_fail(error, RF_ERROR_INPUT, _("“%s” is not a whole number from 1 to %d"),
                           text, RF_MAX_PLOTS);
        draft->plot.span = span;
        return true;
    }
    if (g_str_equal(key, "model")) {
        g_autofree char *model = g_key_file_get_string(keys, group, key, NULL);
        if (!draft->model)
            draft->model = rf_model_parse(model ? model : "", "model", NULL, error);
        return draft->model != NULL;
    }
    /* GKeyFile takes no brackets in the name of a group, nor spaces around a key. */
    if (g_regex_match_simple("^[\\w -]+\\.[^\\s[\\]]+$", key, 0, 0)) {
        g_auto(GStrv) place = g_strsplit(key, ".", 2);
        if (belongs_to_plot(place[0], place[1])) {
            g_key_file_set_value(draft->differences, place[0], place[1], text);
            return true;
        }
    }
    return rf_fail(error, RF_ERROR_INPUT,
                   _("a plot has no key “%s”; it takes panel, span, inset, model, and settings "
                     "such as values.h or portrait.title"),
                   key);
}

bool rf_plot_from_keys(RfScene *scene, GKeyFile *keys, const char *group, char **error_key,
                       GError **error)
{
    g_auto(Draft) draft = {.plot.span = 1, .differences = g_key_file_new()};
    g_auto(GStrv) names = g_key_file_get_keys(keys, group, NULL, NULL);
    for (GStrv key = names; *key; key++)
        if (!read_key(scene, keys, group, *key, &draft, error)) {
            *error_key = g_strdup(*key);
            return false;
        }
    if (!draft.has_panel)
        return rf_fail(error, RF_ERROR_INPUT, _("a plot needs a panel, such as panel=portrait"));
    if (draft.plot.inset && scene->n_plots == 0)
        return rf_fail(error, RF_ERROR_INPUT, _("the first plot cannot be an inset"));

    g_autoptr(RfScene) own = draft.model ? rf_scene_new(draft.model, error) : inherit(scene);
    RfKeyPlace place = {0};
    if (own && !rf_scene_apply_keys(own, draft.differences, &place, error)) {
        *error_key = g_strconcat(place.group, ".", place.key, NULL);
        g_free(place.group);
        g_free(place.key);
        return false;
    }
    const bool panels_only = scene->figure.panels_only;
    if (!own || !rf_scene_add_plot(scene, own, draft.plot.kind, error))
        return false;
    scene->plots[scene->n_plots - 1].span = draft.plot.span;
    scene->plots[scene->n_plots - 1].inset = draft.plot.inset;
    scene->figure.panels_only = panels_only;
    return true;
}
