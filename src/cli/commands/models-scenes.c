/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The commands that list what is built in. */
#include "cli/command.h"
#include "model/builtin.h"
#include "scene/gallery.h"
#include "scene/open.h"

#include <glib/gi18n.h>

typedef struct {
    GStrv names;
    GPtrArray *scenes;
} Listing;

static void free_listing(void *data)
{
    Listing *listing = data;
    g_strfreev(listing->names);
    g_ptr_array_unref(listing->scenes);
    g_free(listing);
}

/* Takes ownership of @names. */
static Listing *load(GStrv names, GError **error)
{
    Listing *listing = g_new(Listing, 1);
    *listing = (Listing){names, g_ptr_array_new_with_free_func((GDestroyNotify)rf_scene_unref)};
    for (; *names; names++) {
        RfScene *scene = rf_scene_open(*names, NULL, error);
        if (!scene) {
            free_listing(listing);
            return NULL;
        }
        g_ptr_array_add(listing->scenes, scene);
    }
    return listing;
}

static void *load_models(RfJob *job, GError **error)
{
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();
    g_strv_builder_addv(names, (const char **)rf_builtin_names());
    g_strv_builder_addv(names, (const char **)rf_classic_names());
    return load(g_strv_builder_end(names), error);
}

static void *load_scenes(RfJob *job, GError **error)
{
    return load(rf_gallery_names(), error);
}

static const char *title_of(const RfScene *scene)
{
    return scene->title ? scene->title : scene->setup.model->title;
}

static void to_text(const RfJob *job, const void *result, GString *text)
{
    const Listing *listing = result;
    size_t width = 0;
    for (GStrv name = listing->names; *name; name++)
        width = MAX(width, strlen(*name));
    for (size_t i = 0; listing->names[i]; i++)
        g_string_append_printf(text, "%-*s  %s\n", (int)width, listing->names[i],
                               title_of(listing->scenes->pdata[i]));
}

static void to_json(const RfJob *job, const void *result, JsonBuilder *json)
{
    const Listing *listing = result;
    rf_json_begin_array(json, job->command->syntax->name);
    for (size_t i = 0; listing->names[i]; i++) {
        const RfScene *scene = listing->scenes->pdata[i];
        rf_json_begin_object(json, NULL);
        rf_json_text(json, "name", listing->names[i]);
        rf_json_text(json, "title", title_of(scene));
        rf_json_text(json, "scheme", scene->setup.scheme->name);
        if (scene->caption)
            rf_json_text(json, "caption", scene->caption);
        else
            rf_json_text(json, "text", scene->setup.model->text);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
}

static void to_csv(const RfJob *job, const void *result, RfTable *table)
{
    const Listing *listing = result;
    rf_table_heading(table, "name", "title", "scheme", NULL);
    for (size_t i = 0; listing->names[i]; i++) {
        const RfScene *scene = listing->scenes->pdata[i];
        rf_table_text(table, listing->names[i]);
        rf_table_text(table, title_of(scene));
        rf_table_text(table, scene->setup.scheme->name);
        rf_table_end_row(table);
    }
}

const RfCommand rf_models_command = {
    .syntax = &rf_models_syntax,
    .summary = N_("List the built-in models"),
    .details = N_("Lists the built-in models, one a line, the name first. JSON holds each model’s "
                  "text too."),
    .formats = RF_FORMATS_DATA,
    .analysis = &(const RfAnalysis){load_models, free_listing, to_text, to_json, to_csv},
};

const RfCommand rf_scenes_command = {
    .syntax = &rf_scenes_syntax,
    .summary = N_("List the figures of the gallery"),
    .details = N_("Lists the figures of the gallery, one a line, the name first. JSON holds their "
                  "captions too."),
    .formats = RF_FORMATS_DATA,
    .analysis = &(const RfAnalysis){load_scenes, free_listing, to_text, to_json, to_csv},
};
