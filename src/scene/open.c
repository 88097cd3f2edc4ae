/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "scene/open.h"

#include "base/text-file.h"
#include "model/builtin.h"
#include "plot/files/png-file.h"
#include "scene/file/scene-text.h"
#include "scene/gallery.h"

#include <glib/gi18n.h>

/* Takes ownership of @model, which may be NULL. */
static RfScene *scene_of(RfModel *model, GError **error)
{
    g_autoptr(RfModel) owned = model;
    return owned ? rf_scene_new(owned, error) : NULL;
}

static RfScene *load_png(const char *path, const char *origin, GError **error)
{
    g_autofree char *note = NULL;
    if (!rf_png_read_note(path, &note, error)) {
        g_prefix_error(error, "%s: ", origin);
        return NULL;
    }
    if (note)
        return rf_scene_read(note, origin, error);
    g_set_error(error, RF_ERROR, RF_ERROR_INPUT,
                _("%s: this PNG holds no scene; only those that Refugia exported do"), origin);
    return NULL;
}

void rf_opening_clear(RfOpening *opening)
{
    g_clear_pointer(&opening->text, g_free);
    g_clear_pointer(&opening->import, rf_import_free);
}

static RfModel *read_model(const char *text, const char *origin, RfOpening *opening, GError **error)
{
    g_autoptr(GError) mistake = NULL;
    g_autoptr(RfModel) own = rf_model_parse(text, origin, NULL, &mistake);
    opening->source = RF_SOURCE_MODEL;
    if (rf_import_applies(text,
                          opening->is_to_convert && !rf_import_applies(text, origin, own)
                              ? RF_PASTED_TEXT
                              : origin,
                          own)) {
        g_autoptr(GError) failure = NULL;
        opening->import =
            rf_import(text, origin, (RfImportChoices){.values = opening->values}, &failure);
        if (!own || (opening->import && opening->import->model)) {
            opening->source = RF_SOURCE_FOREIGN;
            opening->text = g_strdup(text);
            if (failure)
                g_propagate_error(error, g_steal_pointer(&failure));
            return opening->import && rf_import_check(opening->import, origin, error)
                       ? rf_model_ref(opening->import->model)
                       : NULL;
        }
    }
    if (mistake)
        g_propagate_error(error, g_steal_pointer(&mistake));
    return g_steal_pointer(&own);
}

RfScene *rf_scene_load(const char *path, RfOpening *opening, GError **error)
{
    g_auto(RfOpening) ignored = {0};
    opening = opening ? opening : &ignored;
    g_autofree char *origin = g_filename_display_name(path);
    if (rf_path_has_extension(path, ".png") || rf_png_is_file(path)) {
        opening->source = RF_SOURCE_PNG;
        return load_png(path, origin, error);
    }
    if (rf_path_has_extension(path, ".ode")) {
        opening->source = RF_SOURCE_XPPAUT;
        return scene_of(rf_model_load(path, error), error);
    }
    const char *guess;
    g_autofree char *text = rf_text_read_guessing(path, RF_MAX_SCENE_BYTES, &guess, error);
    if (!text)
        return NULL;
    opening->source = RF_SOURCE_SCENE;
    RfScene *scene = rf_path_has_extension(path, ".refugia") || rf_scene_recognise(text)
                         ? rf_scene_read(text, origin, error)
                         : scene_of(read_model(text, origin, opening, error), error);
    if (scene)
        rf_model_warn_of_encoding(scene->setup.model, text, guess);
    return scene;
}

bool rf_scene_is_builtin(const char *name)
{
    g_auto(GStrv) scenes = rf_gallery_names();
    return g_strv_contains(rf_builtin_names(), name) || g_strv_contains(rf_classic_names(), name) ||
           g_strv_contains((const char *const *)scenes, name);
}

RfScene *rf_scene_open(const char *name, RfOpening *opening, GError **error)
{
    const bool like_a_file =
        strchr(name, '.') || g_path_is_absolute(name) || g_file_test(name, G_FILE_TEST_EXISTS);
    if (like_a_file && !rf_scene_is_builtin(name))
        return rf_scene_load(name, opening, error);
    if (opening)
        opening->source = RF_SOURCE_BUILTIN;
    return strchr(name, '/') && !g_str_has_prefix(name, RF_CLASSIC_PREFIX)
               ? rf_gallery_load(name, error)
               : scene_of(rf_builtin_load(name, error), error);
}

bool rf_scene_save(const RfScene *scene, const char *path, GError **error)
{
    g_autofree char *text = rf_scene_write(scene);
    return rf_output_save_text(path, text, error);
}
