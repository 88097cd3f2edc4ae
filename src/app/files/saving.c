/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/files/saving.h"

#include "app/dialogs.h"
#include "base/output.h"
#include "base/text-file.h"
#include "model/edit.h"
#include "scene/file/scene-text.h"

#include <glib/gi18n.h>

/* What differs between saving the scene and saving the model's text. */
typedef struct {
    const char *title, *filter, *failure; /* still to be translated */
    const char *extension;                /* without the dot */
    char *(*text)(const RfDocument *document);
    void (*mark_saved)(RfDocument *document, const char *path, const char *text);
    /* Since the document was read from it or written to it. */
    bool (*has_changed)(const RfDocument *document, const char *path);
} FileKind;

/* A save that waits for an answer. */
typedef struct {
    const FileKind *kind;
    char path[];
} Pending;

static Pending *new_pending(const FileKind *kind, const char *path)
{
    Pending *pending = g_malloc(sizeof *pending + strlen(path) + 1);
    pending->kind = kind;
    memcpy(pending->path, path, strlen(path) + 1);
    return pending;
}

static void write_bytes(RfFiles *files, const FileKind *kind, const char *path, const char *text,
                        const char *bytes)
{
    g_autoptr(GError) error = NULL;
    if (!rf_output_save_text(path, bytes, &error)) {
        rf_show_error(files->window, _(kind->failure), error);
        return;
    }
    rf_files_remember(path);
    kind->mark_saved(files->document, path, text);
}

static void write_as_utf8(RfFiles *files, const FileKind *kind, const char *path)
{
    g_autofree char *text = kind->text(files->document);
    write_bytes(files, kind, path, text, text);
}

/* Refuses a name under which the file would be opened as something else. */
static void write_chosen(void *owner, const char *chosen, void *pending)
{
    static const char *const reserved[] = {".ode", ".png", ".refugia"};
    RfFiles *files = owner;
    const FileKind *kind = ((Pending *)pending)->kind;
    g_autofree char *path = rf_files_with_extension(chosen, kind->extension);
    for (size_t i = 0; i < G_N_ELEMENTS(reserved); i++) {
        if (!rf_path_has_extension(path, reserved[i]) ||
            g_str_equal(reserved[i] + 1, kind->extension))
            continue;
        g_autoptr(GError) error =
            g_error_new(RF_ERROR, RF_ERROR_INPUT,
                        _("it would not open again as a %s file; end its name with .%s"),
                        reserved[i], kind->extension);
        rf_show_error(files->window, _(kind->failure), error);
        return;
    }
    write_as_utf8(files, kind, path);
}

static void choose_file(RfFiles *files, const FileKind *kind)
{
    g_autofree char *name = rf_files_suggest_name(files->document, kind->extension);
    rf_choose_file(files->window, _(kind->title), name,
                   &(RfFileFilter){_(kind->filter), {kind->extension}}, 1,
                   (RfReplyHandler){write_chosen, files, new_pending(kind, "")});
}

static void on_encoding_answer(void *files, const char *id, void *data)
{
    const Pending *pending = data;
    if (g_str_equal(id, "utf-8"))
        write_as_utf8(files, pending->kind, pending->path);
}

/* Keeps the encoding that was detected when the file was read. */
static void write_over(RfFiles *files, const FileKind *kind, const char *path)
{
    const RfAnswer answers[] = {{"cancel", _("_Cancel"), ADW_RESPONSE_DEFAULT},
                                {"utf-8", _("_Save as UTF-8"), ADW_RESPONSE_SUGGESTED}};
    g_autoptr(GError) error = NULL;
    g_autofree char *text = kind->text(files->document);
    g_autofree char *bytes = rf_text_encode_like(path, text, &error);
    if (bytes)
        write_bytes(files, kind, path, text, bytes);
    else
        rf_ask(files->window, _("Save as UTF-8?"), error->message, answers, G_N_ELEMENTS(answers),
               (RfReplyHandler){on_encoding_answer, files, new_pending(kind, path)});
}

static void on_conflict_answer(void *files, const char *id, void *data)
{
    const Pending *pending = data;
    if (g_str_equal(id, "replace"))
        write_over(files, pending->kind, pending->path);
    else if (g_str_equal(id, "save-as"))
        choose_file(files, pending->kind);
}

static void ask_about_conflict(RfFiles *files, const FileKind *kind, const char *path)
{
    const RfAnswer answers[] = {
        {"cancel", _("_Cancel"), ADW_RESPONSE_DEFAULT},
        {"replace", _("_Replace"), ADW_RESPONSE_DESTRUCTIVE},
        {"save-as", _("Save _As…"), ADW_RESPONSE_SUGGESTED},
    };
    g_autofree char *name = g_filename_display_basename(path);
    g_autofree char *body = g_strdup_printf(
        _("Another program has changed “%s”. Replacing it loses those changes."), name);
    rf_ask(files->window, _("The File Has Changed"), body, answers, G_N_ELEMENTS(answers),
           (RfReplyHandler){on_conflict_answer, files, new_pending(kind, path)});
}

/* Without a @known path, asks for one. */
static void save(RfFiles *files, const FileKind *kind, const char *known)
{
    g_autofree char *path = g_strdup(known);
    if (!path)
        choose_file(files, kind);
    else if (!g_file_test(path, G_FILE_TEST_IS_REGULAR))
        write_as_utf8(files, kind, path);
    else if (kind->has_changed(files->document, path))
        ask_about_conflict(files, kind, path);
    else
        write_over(files, kind, path);
}

static char *scene_text(const RfDocument *document)
{
    return rf_scene_write(rf_document_scene(document));
}

static void mark_scene_saved(RfDocument *document, const char *path, const char *text)
{
    rf_document_mark_scene_saved(document, path, text);
    if (rf_document_fault(document))
        rf_document_notify(document, _("The scene holds the last model without a mistake"));
}

static bool scene_file_has_changed(const RfDocument *document, const char *path)
{
    const RfOrigin *origin = rf_document_origin(document);
    if (origin->scene_digest) {
        g_autofree char *digest = rf_files_digest(path);
        return g_strcmp0(digest, origin->scene_digest) != 0;
    }
    /* An older release's state has no digest. */
    g_autoptr(RfScene) found = rf_scene_load(path, NULL, NULL);
    return !found || !rf_scene_equal(found, origin->saved_scene ? origin->saved_scene
                                                                : rf_document_scene(document));
}

static const FileKind scene_file = {
    N_("Save Scene"), N_("Scenes"),     N_("The Scene Was Not Saved"), "refugia",
    scene_text,       mark_scene_saved, scene_file_has_changed};

void rf_save_scene(RfFiles *files, bool ask)
{
    save(files, &scene_file, ask ? NULL : rf_document_origin(files->document)->scene_path);
}

static char *model_text(const RfDocument *document)
{
    return g_strdup(rf_document_text(document));
}

static bool model_file_has_changed(const RfDocument *document, const char *path)
{
    g_autofree char *text = rf_model_read_text(path, NULL);
    return !text || (g_strcmp0(text, rf_document_origin(document)->saved_text) != 0 &&
                     !g_str_equal(text, rf_document_text(document)));
}

static const FileKind model_file = {N_("Save Model"),
                                    N_("Models"),
                                    N_("The Model Was Not Saved"),
                                    "model",
                                    model_text,
                                    rf_document_mark_model_saved,
                                    model_file_has_changed};

static void save_model_text(RfFiles *files, bool ask)
{
    const char *path = ask ? NULL : rf_document_origin(files->document)->model_path;
    /* The text is in Refugia's model language, and must not replace an XPPAUT file. */
    save(files, &model_file, path && !rf_path_has_extension(path, ".ode") ? path : NULL);
}

/* NULL if the sliders and the start are as the text has them. */
static char *text_with_values(const RfDocument *document)
{
    const RfSetup *setup = &rf_document_scene(document)->setup;
    g_autofree char *text = rf_model_text_with_values(setup->model, setup->values, setup->start);
    return rf_document_fault(document) || g_str_equal(text, setup->model->text)
               ? NULL
               : g_steal_pointer(&text);
}

static void on_values_answer(void *owner, const char *id, void *ask)
{
    RfFiles *files = owner;
    g_autofree char *text = g_str_equal(id, "values") ? text_with_values(files->document) : NULL;
    if (text)
        rf_document_set_text(files->document, text);
    if (!g_str_equal(id, "cancel"))
        save_model_text(files, *(bool *)ask);
}

void rf_save_model(RfFiles *files, bool ask)
{
    const RfAnswer answers[] = {
        {"cancel", _("_Cancel"), ADW_RESPONSE_DEFAULT},
        {"text", _("_Text Only"), ADW_RESPONSE_DEFAULT},
        {"values", _("With the _Values"), ADW_RESPONSE_SUGGESTED},
    };
    g_autofree char *text = text_with_values(files->document);
    if (!text)
        save_model_text(files, ask);
    else
        rf_ask(files->window, _("Save the Present Values Too?"),
               _("The sliders or the start differ from the model’s text."), answers,
               G_N_ELEMENTS(answers),
               (RfReplyHandler){on_values_answer, files, g_memdup2(&ask, sizeof ask)});
}
