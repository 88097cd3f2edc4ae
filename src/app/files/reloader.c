/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/files/reloader.h"

#include "app/files/files.h"
#include "scene/file/scene-text.h"

#include <glib/gi18n.h>

/* An editor may save in several steps. */
static const guint reload_delay_ms = 150;
/* As many as Linux follows. */
static const guint most_links = 40;

struct RfReloader {
    RfDocument *document;
    RfReloadHook before_reload;
    void *data;
    char *path;
    GPtrArray *monitors; /* of the file, and of each link on the way to it */
    guint delay;         /* a timeout's id */
};

static void notify_conflict(RfDocument *document)
{
    rf_document_notify(document,
                       _("The file has changed elsewhere; your unsaved changes here are kept"));
}

static void reload_model(RfDocument *document, const char *path)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *text = rf_model_read_text(path, &error);
    if (!text) {
        rf_document_notify(document, error->message);
    } else if (g_strcmp0(text, rf_document_origin(document)->saved_text) == 0) {
        return;
    } else if (rf_document_model_is_unsaved(document) &&
               !g_str_equal(text, rf_document_text(document))) {
        notify_conflict(document);
    } else {
        rf_document_set_text(document, text);
        rf_document_mark_model_saved(document, path, text);
    }
}

static void reload_scene(RfDocument *document, const char *path)
{
    const RfOrigin *origin = rf_document_origin(document);
    g_autofree char *digest = rf_files_digest(path);
    if (digest && g_strcmp0(digest, origin->scene_digest) == 0)
        return;
    g_autoptr(GError) error = NULL;
    g_autoptr(RfScene) scene = rf_scene_load(path, NULL, &error);
    if (!scene)
        rf_document_notify(document, error->message);
    else if (origin->saved_scene ? rf_scene_equal(scene, origin->saved_scene)
                                 : !origin->scene_digest)
        return;
    else if (rf_document_is_unsaved(document))
        notify_conflict(document);
    else
        rf_document_replace(
            document, scene,
            &(RfOrigin){(char *)path, NULL, scene, scene->setup.model->text, digest});
}

static void on_file_changed(RfReloader *self);

static void watch_name(RfReloader *self, const char *path)
{
    g_autoptr(GFile) file = g_file_new_for_path(path);
    GFileMonitor *monitor = g_file_monitor_file(file, G_FILE_MONITOR_WATCH_HARD_LINKS, NULL, NULL);
    if (!monitor)
        return;
    g_signal_connect_swapped(monitor, "changed", G_CALLBACK(on_file_changed), self);
    g_ptr_array_add(self->monitors, monitor);
}

/* A monitor sees one name in one folder and follows no link. So this resolves @path from @folder,
 * which holds no link, and watches the links that it meets. The caller frees the result. */
static char *watch_links(RfReloader *self, const char *folder, const char *path, guint *n_links)
{
    char *resolved = g_strdup(g_path_is_absolute(path) ? "/" : folder);
    g_auto(GStrv) names = g_strsplit(path, "/", -1);
    for (GStrv name = names; *name; name++) {
        g_autofree char *parent = resolved;
        g_autofree char *child = g_canonicalize_filename(*name, parent);
        g_autofree char *target = g_file_read_link(child, NULL);
        if (target && ++*n_links <= most_links) {
            watch_name(self, child);
            resolved = watch_links(self, parent, target, n_links);
        } else {
            resolved = g_steal_pointer(&child);
        }
    }
    return resolved;
}

static void reload(void *data)
{
    RfReloader *self = data;
    self->delay = 0;
    g_autofree char *path = g_strdup(self->path);
    /* A link may lead elsewhere now. Watching comes before reading, so no change falls between. */
    g_ptr_array_set_size(self->monitors, 0);
    g_autofree char *file = watch_links(self, "/", path, &(guint){0});
    watch_name(self, file);
    if (!g_file_test(path, G_FILE_TEST_IS_REGULAR))
        return;
    self->before_reload(self->data);
    (rf_document_origin(self->document)->model_path ? reload_model : reload_scene)(self->document,
                                                                                   path);
}

static void on_file_changed(RfReloader *self)
{
    g_clear_handle_id(&self->delay, g_source_remove);
    self->delay = g_timeout_add_once(reload_delay_ms, reload, self);
}

static void stop(RfReloader *self)
{
    g_clear_handle_id(&self->delay, g_source_remove);
    g_ptr_array_set_size(self->monitors, 0);
    g_clear_pointer(&self->path, g_free);
}

static void update(RfReloader *self)
{
    const RfOrigin *origin = rf_document_origin(self->document);
    const char *path = origin->model_path ? origin->model_path : origin->scene_path;
    if (g_strcmp0(path, self->path) == 0)
        return;
    stop(self);
    self->path = g_strdup(path);
    /* It may have changed while the program was not running. */
    if (path)
        on_file_changed(self);
}

static void free_monitor(void *monitor)
{
    g_file_monitor_cancel(monitor);
    g_object_unref(monitor);
}

RfReloader *rf_reloader_new(RfDocument *document, RfReloadHook before_reload, void *data)
{
    RfReloader *self = g_new(RfReloader, 1);
    *self = (RfReloader){.document = document,
                         .before_reload = before_reload,
                         .data = data,
                         .monitors = g_ptr_array_new_with_free_func(free_monitor)};
    g_signal_connect_swapped(document, "changed", G_CALLBACK(update), self);
    update(self);
    return self;
}

void rf_reloader_free(RfReloader *self)
{
    g_signal_handlers_disconnect_by_data(self->document, self);
    stop(self);
    g_ptr_array_unref(self->monitors);
    g_free(self);
}
