/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Sets a scene from the groups of a key file. */
#include "base/suggest.h"
#include "plot/ticks.h"
#include "scene/file/scene-keys.h"
#include "scene/scheme-change.h"
#include "scene/setting.h"
#include "scene/value-text.h"

#include <glib/gi18n.h>

typedef struct {
    RfScene *scene;
    GKeyFile *keys;
    RfKeyPlace *error_place;
    GError **error;
    void *subject; /* the overlay or the view that the group is about */
} Reader;

typedef bool (*KeyFunction)(const Reader *reader, const char *key, const char *text,
                            GError **error);

/* A strict reader records where the error is, and stops. A lenient one returns true. */
static bool skip_error(const Reader *reader, const char *group, const char *key)
{
    if (reader->error_place)
        *reader->error_place = (RfKeyPlace){g_strdup(group), g_strdup(key)};
    return !reader->error_place;
}

static char *get_text(const Reader *reader, const char *group, const char *key)
{
    char *text = g_key_file_get_value(reader->keys, group, key, NULL);
    return text ? g_strstrip(text) : NULL;
}

static bool for_each_key(const Reader *reader, const char *group, KeyFunction apply)
{
    g_auto(GStrv) names = g_key_file_get_keys(reader->keys, group, NULL, NULL);
    for (GStrv key = names; key && *key; key++) {
        g_autofree char *text = get_text(reader, group, *key);
        if (!apply(reader, *key, text, reader->error) && !skip_error(reader, group, *key))
            return false;
    }
    return true;
}

static bool find_parameter(const Reader *reader, const char *name, size_t *index, GError **error)
{
    *index = rf_model_find_parameter(reader->scene->setup.model, name);
    if (*index == RF_NONE)
        return rf_fail(error, RF_ERROR_INPUT, _("no parameter “%s”"), name);
    return true;
}

static bool apply_slider(const Reader *reader, const char *key, const char *text, GError **error)
{
    size_t parameter;
    RfRange range;
    if (!find_parameter(reader, key, &parameter, error) || !rf_range_read_any(text, &range, error))
        return false;
    const RfSetup *setup = &reader->scene->setup;
    if (!rf_parameter_check(&setup->model->parameters[parameter], range.low, error) ||
        !rf_parameter_check(&setup->model->parameters[parameter], range.high, error))
        return false;
    rf_range_include(&range, setup->values[parameter]);
    reader->scene->sliders[parameter] = range;
    return true;
}

static bool apply_value(const Reader *reader, const char *key, const char *text, GError **error)
{
    double value;
    return rf_number_parse(text, &value, error) && rf_scene_set(reader->scene, key, value, error);
}

static bool apply_resume(const Reader *reader, const char *key, const char *text, GError **error)
{
    const RfModel *model = reader->scene->setup.model;
    const size_t variable = rf_model_find_quantity(model, key);
    if (variable < model->n_variables)
        return rf_number_parse(text, &reader->scene->resume[variable], error);
    return rf_fail(error, RF_ERROR_INPUT, _("no variable “%s”"), key);
}

static bool apply_factor(const Reader *reader, const char *key, const char *text, GError **error)
{
    RfSensitivitySettings *settings = &reader->scene->sensitivity;
    size_t parameter;
    if (!find_parameter(reader, key, &parameter, error))
        return false;
    settings->left_out[parameter] = g_str_equal(text, "fixed");
    return settings->left_out[parameter] ||
           rf_range_read(text, &settings->ranges[parameter], error);
}

/* The setting of [control] that an overlay's @key stands for, or NULL. */
static const RfSetting *control_setting(const char *key)
{
    static const char group[] = "control.";
    for (const RfSetting *setting = rf_settings; g_str_has_prefix(key, "control-") && setting->id;
         setting++)
        if (g_str_has_prefix(setting->id, group) &&
            g_str_equal(setting->id + strlen(group), key + strlen(group)))
            return setting;
    return NULL;
}

static bool apply_overlay_control(const Reader *reader, const RfSetting *setting, const char *text,
                                  GError **error)
{
    RfOverlay *overlay = reader->subject;
    g_autoptr(RfScene) scratch = rf_scene_copy(reader->scene);
    scratch->setup.feedback = overlay->feedback;
    scratch->setup.feedback.enabled = true;
    if (!rf_setting_set(setting, scratch, text, error))
        return false;
    overlay->feedback = scratch->setup.feedback;
    return true;
}

static bool apply_overlay_key(const Reader *reader, const char *key, const char *text,
                              GError **error)
{
    RfOverlay *overlay = reader->subject;
    const RfSetup *base = &reader->scene->setup;
    double value;
    if (g_str_equal(key, "is-kept"))
        return rf_flag_read(text, &overlay->kept, error);
    if (g_str_equal(key, "starts-near"))
        return rf_flag_read(text, &overlay->near, error);
    if (g_str_equal(key, "own-scheme")) {
        const RfScheme *scheme = rf_scheme_find(text, error);
        return scheme && rf_overlay_set_scheme(overlay, base, scheme, error);
    }
    if (control_setting(key))
        return apply_overlay_control(reader, control_setting(key), text, error);
    if (!rf_number_parse(text, &value, error))
        return false;

    if (g_str_equal(key, "target-x") || g_str_equal(key, "target-y")) {
        overlay->feedback.has_target = true;
        overlay->feedback.target[g_str_has_suffix(key, "y")] = value;
        return true;
    }
    return rf_overlay_set(overlay, base, key, value, error);
}

static bool apply_overlay(Reader reader, const char *group)
{
    g_auto(RfOverlay) overlay = rf_overlay_blank();
    reader.subject = &overlay;
    return for_each_key(&reader, group, apply_overlay_key) &&
           (rf_scene_add_overlay(reader.scene, &overlay, reader.error) ||
            skip_error(&reader, group, NULL));
}

static bool apply_plot(const Reader *reader, const char *group)
{
    g_autofree char *key = NULL;
    return rf_plot_from_keys(reader->scene, reader->keys, group, &key, reader->error) ||
           skip_error(reader, group, key);
}

static bool apply_zoom_key(const Reader *reader, const char *key, const char *text, GError **error)
{
    RfView *view = reader->subject;
    guint64 frame;
    if (g_str_equal(key, "x"))
        return rf_range_read(text, &view->x, error);
    if (key[0] == 'y' && g_ascii_string_to_unsigned(key + 1, 10, 1, RF_MAX_FRAMES, &frame, NULL))
        return rf_range_read(text, &view->y[frame - 1], error);
    return rf_fail(error, RF_ERROR_INPUT, _("unknown axis “%s”; use x, y1, y2 and so on"), key);
}

static bool check_setting_id(const Reader *reader, const char *key, const char *text,
                             GError **error)
{
    g_autofree char *id = g_strconcat(reader->subject, ".", key, NULL);
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    g_strv_builder_add_many(builder, "refugia.version", "scene.title", "scene.caption",
                            "scene.scheme", NULL);
    for (const RfSetting *setting = rf_settings; setting->id; setting++)
        g_strv_builder_add(builder, setting->id);
    g_auto(GStrv) known = g_strv_builder_end(builder);
    if (g_strv_contains((const char *const *)known, id))
        return true;
    if (rf_suggest(id, (const char *const *)known))
        return rf_fail_unknown(error, id, (const char *const *)known, _("unknown setting “%s”"),
                               id);
    return rf_fail(error, RF_ERROR_INPUT, _("unknown setting “%s”"), id);
}

/* The groups that come after the settings, which would undo some of them. */
static bool apply_later_group(Reader reader, char *group)
{
    static const char *const earlier[] = {"model", "values", "sliders", NULL};
    if (g_strv_contains(earlier, group))
        return true;
    if (g_str_equal(group, "resume"))
        return for_each_key(&reader, group, apply_resume);
    if (g_str_equal(group, "factors"))
        return for_each_key(&reader, group, apply_factor);
    if (g_str_has_prefix(group, "plot "))
        return apply_plot(&reader, group);
    if (g_str_has_prefix(group, "overlay "))
        return apply_overlay(reader, group);
    for (RfPanelKind kind = 0; kind < RF_N_PANELS && g_str_has_prefix(group, "zoom "); kind++)
        if (g_str_equal(group + strlen("zoom "), rf_panel_choices[kind].name)) {
            reader.subject = &reader.scene->views[kind];
            return for_each_key(&reader, group, apply_zoom_key);
        }
    reader.subject = group;
    return for_each_key(&reader, group, check_setting_id);
}

/* A range beyond the precision cannot be typed, but an axis may inherit it from a slider or
 * the model. */
static bool apply_unresolved_range(const RfSetting *setting, RfScene *scene, const char *text)
{
    RfRange range;
    if (setting->type != RF_SETTING_RANGE || !rf_range_read_any(text, &range, NULL) ||
        rf_ticks_can_resolve(range))
        return false;
    memcpy((char *)scene + setting->offset, &range, sizeof range);
    return true;
}

static bool apply_settings(const Reader *reader)
{
    for (const RfSetting *setting = rf_settings; setting->id; setting++) {
        g_auto(GStrv) place = g_strsplit(setting->id, ".", 2);
        g_autofree char *text = get_text(reader, place[0], place[1]);
        if (!text || apply_unresolved_range(setting, reader->scene, text) ||
            rf_setting_set(setting, reader->scene, text, reader->error))
            continue;
        if (!skip_error(reader, place[0], place[1]))
            return false;
        /* The range of an axis means nothing without its parameter or variable. */
        if (setting[1].id && setting[1].type == RF_SETTING_RANGE)
            setting++;
    }
    return true;
}

static bool apply_heading(const Reader *reader)
{
    RfScene *scene = reader->scene;
    scene->title = g_key_file_get_string(reader->keys, "scene", "title", NULL);
    scene->caption = g_key_file_get_string(reader->keys, "scene", "caption", NULL);
    g_autofree char *name = get_text(reader, "scene", "scheme");
    const RfScheme *scheme = name ? rf_scheme_find(name, reader->error) : NULL;
    return !name || (scheme && rf_scene_set_scheme(scene, scheme, reader->error)) ||
           skip_error(reader, "scene", "scheme");
}

bool rf_scene_apply_keys(RfScene *scene, GKeyFile *keys, RfKeyPlace *error_place, GError **error)
{
    const Reader reader = {scene, keys, error_place, error_place ? error : NULL, NULL};
    if (!apply_heading(&reader) || !for_each_key(&reader, "values", apply_value) ||
        !for_each_key(&reader, "sliders", apply_slider) || !apply_settings(&reader))
        return false;
    /* The axes that were just read replace nothing. */
    memset(scene->replaced, 0, sizeof scene->replaced);
    g_auto(GStrv) groups = g_key_file_get_groups(keys, NULL);
    for (GStrv group = groups; *group; group++)
        if (!apply_later_group(reader, *group))
            return false;
    return true;
}
