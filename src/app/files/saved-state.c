/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/files/saved-state.h"

#include "base/allocation.h"
#include "base/output.h"
#include "scene/file/scene-text.h"

#include <glib/gstdio.h>

#define GROUP "session"

/* A state has about a dozen lines, and GKeyFile is slow on very many. */
static const size_t most_lines = 1000;
/* GKeyFile holds a line several times over as it reads it. */
static const size_t copies_in_reading = 4;

void rf_saved_state_free(RfSavedState *state)
{
    rf_scene_unref(state->scene);
    rf_origin_clear(&state->origin);
    g_free(state->typed_text);
    g_free(state);
}

static void put_text(GKeyFile *keys, const char *key, const char *text)
{
    if (text)
        g_key_file_set_string(keys, GROUP, key, text);
}

static char *get_text(GKeyFile *keys, const char *key)
{
    return g_key_file_get_string(keys, GROUP, key, NULL);
}

static void put_path(GKeyFile *keys, const char *key, const char *path)
{
    /* A path need not be UTF-8, and a URI is. */
    g_autofree char *uri = path ? g_filename_to_uri(path, NULL, NULL) : NULL;
    put_text(keys, key, uri);
}

static char *get_path(GKeyFile *keys, const char *key)
{
    g_autofree char *uri = get_text(keys, key);
    return uri ? g_filename_from_uri(uri, NULL, NULL) : NULL;
}

bool rf_saved_state_write(const RfSavedState *state, const char *path, GError **error)
{
    const RfOrigin *origin = &state->origin;
    const char *model = state->typed_text ? state->typed_text : state->scene->setup.model->text;
    const bool scene_saved = origin->saved_scene == state->scene;
    const bool lacks_plots = rf_origin_lacks_plots(origin, state->scene);
    g_autoptr(GKeyFile) keys = g_key_file_new();
    g_key_file_set_integer_list(keys, GROUP, "size", (int[]){state->size[0], state->size[1]}, 2);
    g_key_file_set_boolean(keys, GROUP, "maximised", state->maximised);
    put_path(keys, "scene-file", origin->scene_path);
    put_path(keys, "model-file", origin->model_path);
    put_text(keys, "scene-digest", origin->scene_digest);
    g_key_file_set_boolean(keys, GROUP, "scene-saved", scene_saved);
    g_key_file_set_boolean(keys, GROUP, "unsaved",
                           g_strcmp0(model, origin->saved_text) != 0 ||
                               (origin->scene_path && !scene_saved) || lacks_plots);
    if (state->scene->n_plots > 0 && !lacks_plots)
        g_key_file_set_boolean(keys, GROUP, "plots-saved", TRUE);
    put_text(keys, "saved-text", origin->saved_text);
    put_text(keys, "typed-text", state->typed_text);
    /* Last, so that a file that is cut short has no whole scene. */
    g_autofree char *scene = rf_scene_write(state->scene);
    put_text(keys, "scene", scene);

    g_autofree char *text = g_key_file_to_data(keys, NULL, NULL);
    if (strlen(text) > RF_MAX_STATE_BYTES)
        return rf_fail(error, RF_ERROR_LIMIT, _("the saved state may have at most %zu MiB"),
                       RF_MAX_STATE_BYTES >> 20);
    /* If this fails, so does the write, which says why. */
    g_autofree char *folder = g_path_get_dirname(path);
    g_mkdir_with_parents(folder, 0700);
    return rf_output_save_text(path, text, error);
}

GKeyFile *rf_saved_state_load(const char *path)
{
    GStatBuf status;
    g_autofree char *text = NULL;
    gsize length = 0;
    /* Reading a pipe might never end. */
    if (g_stat(path, &status) != 0 || !S_ISREG(status.st_mode) ||
        (size_t)status.st_size > RF_MAX_STATE_BYTES ||
        !rf_check_memory(copies_in_reading, (size_t)status.st_size, NULL) ||
        !g_file_get_contents(path, &text, &length, NULL) || strlen(text) != length ||
        rf_count_lines(text) > most_lines)
        return NULL;
    g_autoptr(GKeyFile) keys = g_key_file_new();
    return g_key_file_load_from_data(keys, text, length, G_KEY_FILE_NONE, NULL)
               ? g_steal_pointer(&keys)
               : NULL;
}

RfSavedState *rf_saved_state_parse(GKeyFile *keys)
{
    g_autofree char *text = get_text(keys, "scene");
    g_autofree char *typed_text = get_text(keys, "typed-text");
    if (!text || (!typed_text && g_key_file_has_key(keys, GROUP, "typed-text", NULL)))
        return NULL;
    RfScene *scene = rf_scene_read(text, "state", NULL);
    if (!scene)
        return NULL;

    RfSavedState *state = g_new0(RfSavedState, 1);
    const bool saved = g_key_file_get_boolean(keys, GROUP, "scene-saved", NULL);
    state->scene = scene;
    state->origin = (RfOrigin){
        .scene_path = get_path(keys, "scene-file"),
        .model_path = get_path(keys, "model-file"),
        /* A copy has the same plots, and yet counts as another scene. */
        .saved_scene = saved ? rf_scene_ref(scene)
                       : g_key_file_get_boolean(keys, GROUP, "plots-saved", NULL)
                           ? rf_scene_copy(scene)
                           : NULL,
        .saved_text = get_text(keys, "saved-text"),
        .scene_digest = get_text(keys, "scene-digest"),
    };
    state->typed_text = g_steal_pointer(&typed_text);
    state->maximised = g_key_file_get_boolean(keys, GROUP, "maximised", NULL);
    gsize count = 0;
    g_autofree int *size = g_key_file_get_integer_list(keys, GROUP, "size", &count, NULL);
    if (count == G_N_ELEMENTS(state->size))
        memcpy(state->size, size, sizeof state->size);
    return state;
}

bool rf_saved_state_is_unsaved(GKeyFile *keys)
{
    return g_key_file_get_boolean(keys, GROUP, "unsaved", NULL);
}

static void unpack_text(GKeyFile *keys, const char *key, const char *stem, const char *extension)
{
    g_autofree char *text = get_text(keys, key);
    g_autofree char *path = g_strconcat(stem, extension, NULL);
    if (text)
        rf_output_save_text(path, text, NULL);
}

void rf_saved_state_unpack(GKeyFile *keys, const char *path)
{
    unpack_text(keys, "scene", path, ".refugia");
    unpack_text(keys, "typed-text", path, ".model");
}
