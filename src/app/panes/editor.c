/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/panes/editor.h"

#include "app/controls/widgets.h"
#include "app/document-property.h"
#include "model/edit.h"
#include "model/import/import.h"
#include "model/xppaut/translate.h"

#include <glib/gi18n.h>
#include <gtksourceview/gtksource.h>

/* Long enough that half-typed words are not parsed. */
static const guint typing_pause_ms = 200;

struct _RfEditor {
    GtkBox parent;
    RfDocument *document;
    GtkWidget *view, *fault_bar, *warning_bar, *translate;
    GtkBox *warnings;
    GtkTextBuffer *buffer;
    GtkLabel *cause;
    GtkButton *declare;

    GtkTextTag *fault_tag, *warning_tag;
    RfModel *warned;        /* whose warnings are shown, or NULL */
    char *known;            /* the document's text when last seen */
    const RfOrigin *origin; /* likewise; only compared */
    guint pause;            /* a timeout's id */
};

G_DEFINE_FINAL_TYPE(RfEditor, rf_editor, GTK_TYPE_BOX)

static char *typed_text(RfEditor *self)
{
    char *text;
    g_object_get(self->buffer, "text", &text, NULL);
    return text;
}

static void show_warnings(RfEditor *self, RfModel *model);

static void commit_text(void *data)
{
    RfEditor *self = data;
    self->pause = 0;
    g_free(self->known);
    self->known = typed_text(self);
    /* Typing may have erased marks, even if it ends in the same text. */
    show_warnings(self, NULL);
    rf_document_set_text(self->document, self->known);
}

void rf_editor_flush(RfEditor *self)
{
    if (!self->pause)
        return;
    g_source_remove(self->pause);
    commit_text(self);
}

static void on_changed(RfEditor *self)
{
    g_clear_handle_id(&self->pause, g_source_remove);
    self->pause = g_timeout_add_once(typing_pause_ms, commit_text, self);
}

/* Replaces only what differs, so that the caret and the editor's own undo survive. */
static void replace_text(RfEditor *self, const char *text)
{
    g_autofree char *old = typed_text(self);
    const char *from = old, *to = text;
    for (; *from && g_utf8_get_char(from) == g_utf8_get_char(to); to = g_utf8_next_char(to))
        from = g_utf8_next_char(from);
    const char *from_end = from + strlen(from), *to_end = to + strlen(to);
    while (from_end > from && to_end > to &&
           g_utf8_get_char(g_utf8_prev_char(from_end)) ==
               g_utf8_get_char(g_utf8_prev_char(to_end))) {
        from_end = g_utf8_prev_char(from_end);
        to_end = g_utf8_prev_char(to_end);
    }
    GtkTextIter start, end;
    gtk_text_buffer_get_iter_at_offset(self->buffer, &start,
                                       (int)g_utf8_pointer_to_offset(old, from));
    gtk_text_buffer_get_iter_at_offset(self->buffer, &end,
                                       (int)g_utf8_pointer_to_offset(old, from_end));
    gtk_text_buffer_begin_user_action(self->buffer);
    gtk_text_buffer_delete(self->buffer, &start, &end);
    gtk_text_buffer_insert(self->buffer, &start, to, (int)(to_end - to));
    gtk_text_buffer_end_user_action(self->buffer);
}

static void load_text(RfEditor *self, const char *text)
{
    gtk_text_buffer_begin_irreversible_action(self->buffer);
    gtk_text_buffer_set_text(self->buffer, text, -1);
    gtk_text_buffer_end_irreversible_action(self->buffer);
}

static void on_declare(RfEditor *self)
{
    rf_editor_flush(self);
    const RfFault *fault = rf_document_fault(self->document);
    if (!fault || !fault->undeclared)
        return;
    g_autofree char *text =
        rf_model_text_add_parameter(rf_document_text(self->document), fault->undeclared);
    rf_document_set_text(self->document, text);
    rf_editor_focus(self);
}

static void on_translate(RfEditor *self)
{
    rf_editor_flush(self);
    gtk_widget_activate_action(GTK_WIDGET(self), "win.import", "s",
                               rf_document_text(self->document));
}

static void on_pasted_text(GObject *clipboard, GAsyncResult *result, void *editor)
{
    g_autoptr(RfEditor) self = editor;
    g_autofree char *text = gdk_clipboard_read_text_finish(GDK_CLIPBOARD(clipboard), result, NULL);
    /* Without a file's name, a line that is nearly in the model language counts as a mistake. */
    if (!text || !gtk_widget_get_mapped(GTK_WIDGET(self)) || !rf_import_applies(text, "", NULL))
        return;
    g_autoptr(RfImport) import = rf_import(text, "", (RfImportChoices){0}, NULL);
    if (import || rf_ode_recognise(text))
        gtk_widget_activate_action(GTK_WIDGET(self), "win.import", "s", text);
}

static void on_pasted(RfEditor *self, GdkClipboard *clipboard)
{
    rf_editor_flush(self);
    if (rf_document_fault(self->document))
        gdk_clipboard_read_text_async(clipboard, NULL, on_pasted_text, g_object_ref(self));
}

static void remove_marks(RfEditor *self, GtkTextTag *tag)
{
    GtkTextIter start, end;
    gtk_text_buffer_get_bounds(self->buffer, &start, &end);
    gtk_text_buffer_remove_tag(self->buffer, tag, &start, &end);
}

static void mark(RfEditor *self, GtkTextTag *tag, size_t line, size_t column, size_t length)
{
    GtkTextIter start, end;
    gtk_text_buffer_get_iter_at_line_offset(self->buffer, &start, (int)MAX(line, 1) - 1,
                                            (int)MAX(column, 1) - 1);
    /* Something missing at the end of a line has no text of its own to underline. */
    if (gtk_text_iter_ends_line(&start) && !gtk_text_iter_starts_line(&start))
        gtk_text_iter_backward_char(&start);
    end = start;
    gtk_text_iter_forward_chars(&end, (int)MAX(length, 1));
    gtk_text_buffer_apply_tag(self->buffer, tag, &start, &end);
}

static void on_fix(GtkWidget *button, const RfFix *fix)
{
    RfEditor *self = RF_EDITOR(gtk_widget_get_ancestor(button, RF_TYPE_EDITOR));
    g_autoptr(RfModel) model = rf_model_ref(self->warned); /* which owns @fix */
    rf_editor_focus(self);
    rf_editor_flush(self);
    /* After further typing, the fix would apply to the wrong place. */
    if (!g_str_equal(rf_document_text(self->document), model->text))
        return;
    g_autofree char *text = rf_fix_apply(fix, model->text);
    rf_document_set_text(self->document, text);
}

static void add_warning(RfEditor *self, const RfWarning *warning)
{
    g_autofree char *cause = warning->line > 0
                                 ? g_strdup_printf(_("Line %zu: %s"), warning->line, warning->cause)
                                 : g_strdup(warning->cause);
    gtk_box_append(self->warnings,
                   g_object_new(GTK_TYPE_LABEL, "label", cause, "xalign", 0.0, "wrap", TRUE,
                                "wrap-mode", PANGO_WRAP_WORD_CHAR, "max-width-chars", 1, NULL));
    if (warning->line > 0)
        mark(self, self->warning_tag, warning->line, warning->column, warning->length);
    if (warning->n_fixes == 0)
        return;
    GtkWidget *buttons = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);
    gtk_widget_add_css_class(buttons, "tools");
    for (size_t i = 0; i < warning->n_fixes; i++) {
        GtkWidget *button = gtk_button_new_with_label(warning->fixes[i].label);
        gtk_label_set_ellipsize(GTK_LABEL(gtk_button_get_child(GTK_BUTTON(button))),
                                PANGO_ELLIPSIZE_END);
        g_signal_connect(button, "clicked", G_CALLBACK(on_fix), (void *)&warning->fixes[i]);
        gtk_box_append(GTK_BOX(buttons), button);
    }
    gtk_box_append(self->warnings, buttons);
}

/* @model is NULL while the text has a fault. */
static void show_warnings(RfEditor *self, RfModel *model)
{
    if (model == self->warned)
        return;
    rf_box_clear(self->warnings);
    remove_marks(self, self->warning_tag);
    rf_model_unref(self->warned);
    self->warned = model ? rf_model_ref(model) : NULL;
    const guint count = model ? model->warnings->len : 0;
    for (guint i = 0; i < count; i++)
        add_warning(self, &g_array_index(model->warnings, RfWarning, i));
    gtk_widget_set_visible(self->warning_bar, count > 0);
}

static void show_fault(RfEditor *self, const RfFault *fault)
{
    remove_marks(self, self->fault_tag);
    gtk_widget_set_visible(self->fault_bar, fault != NULL);
    if (!fault)
        return;
    mark(self, self->fault_tag, fault->line, fault->column, fault->length);

    g_autofree char *cause = g_markup_printf_escaped(_("Line %zu: %s"), fault->line, fault->cause);
    rf_label_show(self->cause, cause);
    gtk_widget_set_visible(GTK_WIDGET(self->declare), fault->undeclared != NULL);
    g_autofree char *offer =
        g_strdup_printf(_("Add a slider for %s"), fault->undeclared ? fault->undeclared : "");
    gtk_button_set_label(self->declare, offer);
    gtk_widget_set_visible(self->translate, rf_import_applies(self->known, RF_PASTED_TEXT, NULL));
}

static void update(RfEditor *self)
{
    const char *text = rf_document_text(self->document);
    if (g_strcmp0(text, self->known) != 0) {
        g_free(self->known);
        self->known = g_strdup(text);
        /* Undoing in here must not bring another file's text into this one. */
        if (self->origin != rf_document_origin(self->document))
            load_text(self, text);
        else
            replace_text(self, text);
        g_clear_handle_id(&self->pause, g_source_remove);
    }
    self->origin = rf_document_origin(self->document);
    if (self->pause)
        return;
    const RfFault *fault = rf_document_fault(self->document);
    show_fault(self, fault);
    show_warnings(self, fault ? NULL : rf_document_scene(self->document)->setup.model);
}

void rf_editor_focus(RfEditor *self)
{
    gtk_widget_grab_focus(self->view);
}

GtkTextBuffer *rf_editor_buffer(RfEditor *self)
{
    return self->buffer;
}

static void dispose(GObject *object)
{
    RfEditor *self = RF_EDITOR(object);
    g_clear_handle_id(&self->pause, g_source_remove);
    g_clear_pointer(&self->known, g_free);
    g_clear_pointer(&self->warned, rf_model_unref);
    G_OBJECT_CLASS(rf_editor_parent_class)->dispose(object);
}

static void rf_editor_class_init(RfEditorClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    RF_INSTALL_DOCUMENT(class, RfEditor, update);
    G_OBJECT_CLASS(class)->dispose = dispose;
    gtk_source_init();
    gtk_source_language_manager_append_search_path(gtk_source_language_manager_get_default(),
                                                   "resource://" RF_UI("languages"));
    g_type_ensure(GTK_SOURCE_TYPE_VIEW);
    gtk_widget_class_add_binding_action(widget, GDK_KEY_s, GDK_CONTROL_MASK, "win.save-model",
                                        NULL);
    gtk_widget_class_set_template_from_resource(widget, RF_UI("editor.ui"));
    gtk_widget_class_bind_template_child(widget, RfEditor, view);
    gtk_widget_class_bind_template_child(widget, RfEditor, fault_bar);
    gtk_widget_class_bind_template_child(widget, RfEditor, cause);
    gtk_widget_class_bind_template_child(widget, RfEditor, warning_bar);
    gtk_widget_class_bind_template_child(widget, RfEditor, warnings);
    gtk_widget_class_bind_template_child(widget, RfEditor, declare);
    gtk_widget_class_bind_template_callback(widget, on_declare);
    gtk_widget_class_bind_template_child(widget, RfEditor, translate);
    gtk_widget_class_bind_template_callback(widget, on_translate);
}

static void rf_editor_init(RfEditor *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->buffer = gtk_text_view_get_buffer(GTK_TEXT_VIEW(self->view));
    gtk_source_buffer_set_language(GTK_SOURCE_BUFFER(self->buffer),
                                   gtk_source_language_manager_get_language(
                                       gtk_source_language_manager_get_default(), "refugia-model"));
    self->fault_tag =
        gtk_text_buffer_create_tag(self->buffer, NULL, "underline", PANGO_UNDERLINE_ERROR,
                                   "background", "rgba(224, 27, 36, 0.2)", NULL);
    const GdkRGBA amber = {0.9F, 0.65F, 0.04F, 1};
    self->warning_tag = gtk_text_buffer_create_tag(self->buffer, NULL, "underline",
                                                   PANGO_UNDERLINE_ERROR, "underline-rgba", &amber,
                                                   "background", "rgba(229, 165, 10, 0.2)", NULL);
    rf_source_buffer_follow_theme(self->buffer);
    g_signal_connect_object(self->buffer, "paste-done", G_CALLBACK(on_pasted), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(self->buffer, "changed", G_CALLBACK(on_changed), self,
                            G_CONNECT_SWAPPED);
}
