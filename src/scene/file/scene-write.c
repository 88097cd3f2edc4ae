/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Writes a scene file. */
#include "plot/ticks.h"
#include "scene/file/scene-keys.h"
#include "scene/file/scene-text.h"
#include "scene/setting.h"
#include "scene/value-text.h"

/* The most that a reader of version 1 takes. */
static const size_t version_1_lines = 20000, version_1_bytes = (size_t)4 << 20;

static void put_number(GKeyFile *keys, const char *group, const char *key, double value)
{
    if (!isnan(value))
        g_key_file_set_value(keys, group, key, rf_number_exact(value).text);
}

static void put_range(GKeyFile *keys, const char *group, const char *key, RfRange range)
{
    if (!rf_range_is_set(range))
        return;
    g_autofree char *text = rf_range_write(range);
    g_key_file_set_value(keys, group, key, text);
}

static void put_values(GKeyFile *keys, const char *group, const RfModel *model,
                       const double *values, const double *start)
{
    for (size_t i = 0; values && i < model->n_parameters; i++)
        put_number(keys, group, model->parameters[i].name, values[i]);
    for (size_t i = 0; i < model->n_variables; i++)
        put_number(keys, group, model->quantities[i].name, start[i]);
}

static bool has_version_1_control(const RfFeedback *feedback, const RfModel *model)
{
    return !feedback->enabled ||
           (feedback->law.method == RF_CONTROL_FEEDBACK && model->n_variables == 2);
}

/* The keys that version 2 added to [control], as those of an overlay. */
static void put_later_control(GKeyFile *keys, const char *group, const RfScene *scene,
                              const RfFeedback *feedback)
{
    g_autoptr(RfScene) scratch = rf_scene_copy(scene);
    scratch->setup.feedback = *feedback;
    for (const RfSetting *setting = rf_settings; setting->id; setting++) {
        if (!setting->usual || !g_str_has_prefix(setting->id, "control."))
            continue;
        g_autofree char *key = g_strdelimit(g_strdup(setting->id), ".", '-');
        g_autofree char *text = rf_setting_get(setting, scratch);
        if (!g_str_equal(text, setting->usual))
            g_key_file_set_value(keys, group, key, text);
    }
}

/* Keys with a hyphen cannot be names in a model. */
static void put_overlay(GKeyFile *keys, const RfScene *scene, size_t index)
{
    const RfOverlay *overlay = &scene->overlays[index];
    g_autofree char *group = g_strdup_printf("overlay %zu", index + 1);
    g_key_file_set_boolean(keys, group, "is-kept", overlay->kept);
    if (overlay->kernel)
        g_key_file_set_value(keys, group, "own-scheme",
                             rf_kernel_system(overlay->kernel)->scheme->name);
    put_values(keys, group, scene->setup.model, overlay->values, overlay->start);
    if (overlay->near)
        g_key_file_set_boolean(keys, group, "starts-near", TRUE);
    if (!overlay->feedback.enabled)
        return;
    put_number(keys, group, "control-q1", overlay->feedback.gains[0]);
    put_number(keys, group, "control-q2", overlay->feedback.gains[1]);
    if (overlay->feedback.has_target) {
        put_number(keys, group, "target-x", overlay->feedback.target[0]);
        put_number(keys, group, "target-y", overlay->feedback.target[1]);
    }
    if (!has_version_1_control(&overlay->feedback, scene->setup.model))
        put_later_control(keys, group, scene, &overlay->feedback);
}

static void put_views(GKeyFile *keys, const RfScene *scene)
{
    for (RfPanelKind kind = 0; kind < RF_N_PANELS; kind++) {
        g_autofree char *group = g_strconcat("zoom ", rf_panel_choices[kind].name, NULL);
        put_range(keys, group, "x", scene->views[kind].x);
        for (size_t frame = 0; frame < RF_MAX_FRAMES; frame++) {
            g_autofree char *key = g_strdup_printf("y%zu", frame + 1);
            put_range(keys, group, key, scene->views[kind].y[frame]);
        }
    }
}

/* Whether version 1 has the setting. Its tolerance, which it lacks, is by default the model's. */
static bool is_in_version_1(const RfSetting *setting)
{
    return !setting->usual && setting->offset != offsetof(RfScene, setup.tolerance);
}

/* Of a setting that version 1 lacks. */
static bool is_default(const RfSetting *setting, const RfScene *scene)
{
    if (!setting->usual)
        return scene->setup.tolerance == scene->setup.model->tolerance;
    g_autofree char *text = rf_setting_get(setting, scene);
    return g_str_equal(text, setting->usual);
}

GKeyFile *rf_scene_to_keys(const RfScene *scene, bool with_defaults)
{
    const RfModel *model = scene->setup.model;
    GKeyFile *keys = g_key_file_new();
    g_key_file_set_integer(keys, "refugia", "version", 1);
    if (scene->title)
        g_key_file_set_string(keys, "scene", "title", scene->title);
    if (scene->caption)
        g_key_file_set_string(keys, "scene", "caption", scene->caption);
    g_key_file_set_value(keys, "scene", "scheme", scene->setup.scheme->name);
    g_key_file_set_value(keys, "model", "01", "");
    g_key_file_remove_key(keys, "model", "01", NULL);
    put_values(keys, "values", model, scene->setup.values, scene->setup.start);
    for (size_t i = 0; i < model->n_parameters; i++)
        put_range(keys, "sliders", model->parameters[i].name, scene->sliders[i]);

    for (const RfSetting *setting = rf_settings; setting->id; setting++) {
        if (!with_defaults && !is_in_version_1(setting) && is_default(setting, scene))
            continue;
        g_auto(GStrv) place = g_strsplit(setting->id, ".", 2);
        g_autofree char *text = rf_setting_get(setting, scene);
        g_key_file_set_value(keys, place[0], place[1], text);
    }
    for (size_t i = 0; i < model->n_parameters; i++) {
        put_range(keys, "factors", model->parameters[i].name, scene->sensitivity.ranges[i]);
        if (scene->sensitivity.left_out[i])
            g_key_file_set_value(keys, "factors", model->parameters[i].name, "fixed");
    }
    put_values(keys, "resume", model, NULL, scene->resume);
    for (size_t i = 0; i < scene->n_overlays; i++)
        put_overlay(keys, scene, i);
    put_views(keys, scene);
    return keys;
}

/* One key a line keeps the model readable. */
static char *write_model(const RfModel *model)
{
    GString *text = g_string_new("\n[model]\n");
    g_autoptr(GKeyFile) escaper = g_key_file_new();
    g_auto(GStrv) lines = g_strsplit_set(model->text, "\n", -1);
    for (size_t i = 0; lines[i]; i++) {
        g_key_file_set_string(escaper, "model", "line", lines[i]);
        g_autofree char *escaped = g_key_file_get_value(escaper, "model", "line", NULL);
        g_string_append_printf(text, "%02zu=%s\n", i + 1, escaped);
    }
    return g_string_free(text, FALSE);
}

static bool is_resolved(RfRange range)
{
    return !rf_range_is_set(range) || rf_ticks_can_resolve(range);
}

/* Version 1 cannot hold a range beyond the precision, which a model or a value can give. */
static bool has_resolved_ranges(const RfScene *scene)
{
    for (size_t i = 0; i < scene->setup.model->n_parameters; i++)
        if (!is_resolved(scene->sliders[i]))
            return false;
    for (const RfSetting *setting = rf_settings; setting->id; setting++)
        if (setting->type == RF_SETTING_RANGE &&
            !is_resolved(*(const RfRange *)((const char *)scene + setting->offset)))
            return false;
    return true;
}

static bool has_version_1_settings(const RfScene *scene)
{
    for (const RfSetting *setting = rf_settings; setting->id; setting++)
        if (!is_in_version_1(setting) && !is_default(setting, scene))
            return false;
    const RfView *view = &scene->views[RF_PANEL_CONSISTENCY];
    const RfFileFormat format = scene->figure.format;
    return scene->page != RF_PAGE_FORMULAS && scene->n_plots == 0 &&
           (format <= RF_FILE_PDF || format == RF_FILE_CSV) &&
           !(scene->figure.panels & RF_PANEL_BIT(RF_PANEL_CONSISTENCY)) &&
           !rf_range_is_set(view->x) && !rf_range_is_set(view->y[0]);
}

static bool has_version_1_orbits(const RfScene *scene)
{
    for (size_t i = 0; i < scene->n_overlays; i++)
        if (rf_overlay_apply(&scene->overlays[i], &scene->setup).scheme->needs_version_2 ||
            !has_version_1_control(&scene->overlays[i].feedback, scene->setup.model))
            return false;
    return !scene->setup.scheme->needs_version_2 &&
           has_version_1_control(&scene->setup.feedback, scene->setup.model);
}

static bool fits_version_1(const RfScene *scene, const GString *text)
{
    return text->len <= version_1_bytes && rf_count_lines(text->str) <= version_1_lines &&
           has_version_1_settings(scene) && scene->diagram.show != RF_SHOW_SECTION &&
           has_version_1_orbits(scene) && has_resolved_ranges(scene) &&
           rf_model_language_version(scene->setup.model) == 1;
}

char *rf_scene_write(const RfScene *scene)
{
    g_autoptr(GKeyFile) keys = rf_scene_to_keys(scene, false);
    for (size_t i = 0; i < scene->n_plots; i++)
        rf_plot_to_keys(scene, i, keys);
    g_autofree char *body = g_key_file_to_data(keys, NULL, NULL);
    g_autofree char *model = write_model(scene->setup.model);
    GString *text = g_string_new(body);
    g_string_replace(text, "\n[model]\n", model, 1);
    /* Without the last group, a file that was cut short would read as a different scene. */
    g_string_append(text, "\n[end]\n");
    if (!fits_version_1(scene, text))
        g_string_replace(text, "version=1", "version=2", 1);
    return g_string_free(text, FALSE);
}

bool rf_scene_equal(const RfScene *first, const RfScene *second)
{
    g_autofree char *first_text = rf_scene_write(first);
    g_autofree char *second_text = rf_scene_write(second);
    return g_str_equal(first_text, second_text);
}
