/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/files/files.h"

#include "app/dialogs.h"
#include "app/files/import-dialog.h"
#include "base/text-file.h"
#include "model/builtin.h"
#include "model/syntax/diagnostic.h"
#include "scene/file/scene-text.h"

#include <glib/gi18n.h>

#define RECENT_OWNER "refugia"

static const guint most_recent = 8;

void rf_files_remember(const char *path)
{
    g_autofree char *uri = g_filename_to_uri(path, NULL, NULL);
    g_autofree char *type = g_content_type_guess(path, NULL, 0, NULL);
    const GtkRecentData data = {
        .mime_type = type, .app_name = (char *)RECENT_OWNER, .app_exec = (char *)"refugia %f"};
    gtk_recent_manager_add_full(gtk_recent_manager_get_default(), uri, &data);
}

static int by_recency(const void *first, const void *second)
{
    return g_date_time_compare(gtk_recent_info_get_modified((GtkRecentInfo *)second),
                               gtk_recent_info_get_modified((GtkRecentInfo *)first));
}

GStrv rf_files_recent(void)
{
    g_autolist(GtkRecentInfo) items =
        g_list_sort(gtk_recent_manager_get_items(gtk_recent_manager_get_default()), by_recency);
    g_autoptr(GStrvBuilder) paths = g_strv_builder_new();
    guint count = 0;
    for (const GList *item = items; item && count < most_recent; item = item->next) {
        g_autofree char *path =
            g_filename_from_uri(gtk_recent_info_get_uri(item->data), NULL, NULL);
        if (path && gtk_recent_info_has_application(item->data, RECENT_OWNER) &&
            gtk_recent_info_exists(item->data)) {
            g_strv_builder_add(paths, path);
            count++;
        }
    }
    return g_strv_builder_end(paths);
}

char *rf_files_suggest_name(const RfDocument *document, const char *extension)
{
    const RfOrigin *origin = rf_document_origin(document);
    const char *path = origin->scene_path ? origin->scene_path : origin->model_path;
    const char *builtin = rf_document_scene(document)->builtin;
    g_autofree char *stem =
        path ? g_filename_display_basename(path) : g_strdup(builtin ? builtin : "untitled");
    if (strrchr(stem, '.'))
        *strrchr(stem, '.') = '\0';
    return g_strconcat(stem, ".", extension, NULL);
}

char *rf_files_with_extension(const char *path, const char *extension)
{
    g_autofree char *name = g_path_get_basename(path);
    g_autofree char *longer = g_strconcat(path, ".", extension, NULL);
    return strchr(name, '.') || g_file_test(longer, G_FILE_TEST_EXISTS) ? g_strdup(path)
                                                                        : g_steal_pointer(&longer);
}

char *rf_files_digest(const char *path)
{
    /* A pipe can be read only once. */
    g_autofree char *text = g_file_test(path, G_FILE_TEST_IS_REGULAR)
                                ? rf_text_read(path, RF_MAX_SCENE_BYTES, NULL)
                                : NULL;
    return text ? g_compute_checksum_for_string(RF_DIGEST_TYPE, text, -1) : NULL;
}

static void put_in_document(RfDocument *document, RfScene *scene, RfSource source, const char *path,
                            const char *digest)
{
    /* A model or a gallery scene does not replace the user's figure settings. */
    if (source != RF_SOURCE_SCENE && source != RF_SOURCE_PNG) {
        const RfFigureSettings own = scene->figure;
        scene->figure = rf_document_scene(document)->figure;
        scene->figure.panels = own.panels;
        scene->figure.panels_only = own.panels_only;
        scene->figure.columns = own.columns;
        scene->figure.separate_axes = own.separate_axes;
    }
    const RfOrigin origin = {
        .scene_path = source == RF_SOURCE_SCENE ? (char *)path : NULL,
        .model_path = source == RF_SOURCE_MODEL || source == RF_SOURCE_XPPAUT ? (char *)path : NULL,
        .saved_scene = scene,
        .saved_text = source == RF_SOURCE_FOREIGN ? NULL : scene->setup.model->text,
        .scene_digest = source == RF_SOURCE_SCENE ? (char *)digest : NULL,
    };
    rf_document_replace(document, scene, &origin);
    if (source != RF_SOURCE_BUILTIN && path)
        rf_files_remember(path);
}

static void show_editor(RfFiles *files)
{
    g_action_group_change_action_state(G_ACTION_GROUP(files->window), "editor",
                                       g_variant_new_boolean(TRUE));
}

/* The plots keep the last good model until the text is corrected. */
static void on_edit_answer(void *owner, const char *id, void *path)
{
    RfFiles *files = owner;
    g_autofree char *text = rf_model_read_text(path, NULL);
    if (!g_str_equal(id, "edit") || !text)
        return;
    rf_document_replace(files->document, rf_document_scene(files->document),
                        &(RfOrigin){.model_path = path, .saved_text = text});
    rf_document_set_text(files->document, text);
    show_editor(files);
}

static void show_open_error(RfFiles *files, const char *name, RfSource source, const GError *error)
{
    const RfAnswer answers[] = {{"close", _("_Close"), ADW_RESPONSE_DEFAULT},
                                {"edit", _("_Edit"), ADW_RESPONSE_SUGGESTED}};
    g_printerr("refugia: %s\n", error->message);
    rf_ask(files->window, _("This Cannot Be Opened"), error->message, answers,
           source == RF_SOURCE_MODEL ? 2 : 1,
           (RfReplyHandler){on_edit_answer, files, g_strdup(name)});
}

/* It has no file yet: Save must not write over the script that it came from. */
static void on_imported(void *owner, RfModel *model)
{
    RfFiles *files = owner;
    g_autoptr(GError) error = NULL;
    g_autoptr(RfScene) scene = rf_scene_new(model, &error);
    if (scene)
        put_in_document(files->document, scene, RF_SOURCE_FOREIGN, NULL, NULL);
    else
        rf_show_error(files->window, _("This Cannot Be Opened"), error);
}

void rf_files_import(RfFiles *files, const char *text)
{
    if (!*text)
        rf_document_notify(files->document, _("There is no text to read a model from"));
    else if (strlen(text) > RF_MAX_MODEL_BYTES)
        rf_document_notify(files->document, _("This text is too long to be a model"));
    else
        rf_import_dialog_show(files->window, text, RF_PASTED_TEXT, on_imported, files);
}

/* The scheme of the new model that @name asks for, or NULL. */
static const RfScheme *scheme_of_new(const char *name)
{
    if (g_str_has_prefix(name, RF_NEW_PREFIX))
        return rf_scheme_find(name + strlen(RF_NEW_PREFIX), NULL);
    return g_str_equal(name, RF_NEW_MODEL) ? &rf_scheme_map : NULL;
}

static void open_now(RfFiles *files, const char *name)
{
    if (rf_session_recover(files->session, name))
        return;
    /* Taken first, so that a change in between counts as another editor's. */
    g_autofree char *digest = rf_files_digest(name);
    g_auto(RfOpening) opening = {.source = RF_SOURCE_BUILTIN};
    g_autoptr(GError) error = NULL;
    g_autoptr(RfScene) scene = NULL;
    if (scheme_of_new(name)) {
        g_autofree char *text = rf_builtin_template(scheme_of_new(name));
        g_autoptr(RfModel) model = rf_model_parse(text, "template", NULL, &error);
        scene = rf_scene_new(model, &error);
    } else {
        scene = rf_scene_open(name, &opening, &error);
    }
    if (opening.source == RF_SOURCE_FOREIGN && strlen(opening.text) <= RF_MAX_MODEL_BYTES) {
        g_autofree char *origin = g_filename_display_basename(name);
        rf_files_remember(name);
        rf_import_dialog_show(files->window, opening.text, origin, on_imported, files);
        return;
    }
    if (!scene) {
        show_open_error(files, name, opening.source, error);
        return;
    }
    put_in_document(files->document, scene, opening.source, name, digest);
    if (scheme_of_new(name))
        show_editor(files);
}

static void on_unsaved_answer(void *owner, const char *id, void *name)
{
    RfFiles *files = owner;
    const RfDocument *document = files->document;
    const RfOrigin *origin = rf_document_origin(document);
    const bool as_scene =
        (origin->scene_path || rf_origin_lacks_plots(origin, rf_document_scene(document))) &&
        !rf_document_fault(document);
    if (g_str_equal(id, "save"))
        g_action_group_activate_action(G_ACTION_GROUP(files->window),
                                       as_scene ? "save" : "save-model", NULL);
    /* A save that had to ask for a name has not happened yet. */
    if (g_str_equal(id, "discard") ||
        (g_str_equal(id, "save") && !rf_document_is_unsaved(document)))
        open_now(files, name);
}

void rf_files_open(RfFiles *files, const char *name)
{
    const RfAnswer answers[] = {
        {"cancel", _("_Cancel"), ADW_RESPONSE_DEFAULT},
        {"discard", _("_Discard"), ADW_RESPONSE_DESTRUCTIVE},
        {"save", _("_Save"), ADW_RESPONSE_SUGGESTED},
    };
    if (!rf_document_is_unsaved(files->document))
        open_now(files, name);
    else
        rf_ask(files->window, _("Save Your Changes First?"),
               rf_document_model_is_unsaved(files->document)
                   ? _("The model’s text has changes that are not saved.")
                   : _("The scene has changes that are not saved."),
               answers, G_N_ELEMENTS(answers),
               (RfReplyHandler){on_unsaved_answer, files, g_strdup(name)});
}

static void on_chosen(void *files, const char *path, void *data)
{
    rf_files_open(files, path);
}

void rf_files_choose_and_open(RfFiles *files)
{
    const RfFileFilter filters[] = {
        {_("Models, scenes and exported figures"), {"model", "ode", "refugia", "png"}},
        {_("Manuscripts and scripts"), {"tex", "txt", "m", "py", "R", "mpl", "wl"}},
        {_("All files"), {NULL}},
    };
    rf_choose_file(files->window, _("Open"), NULL, filters, G_N_ELEMENTS(filters),
                   (RfReplyHandler){on_chosen, files, NULL});
}
