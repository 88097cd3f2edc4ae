/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/files/import-dialog.h"

#include "app/controls/math-view.h"
#include "app/controls/widgets.h"
#include "base/number.h"
#include "model/import/import.h"
#include "model/typeset/typeset.h"
#include "model/xppaut/translate.h"

#include <glib/gi18n.h>
#include <gtksourceview/gtksource.h>

static const guint typing_pause_ms = 300;
/* More would take long to set, and nobody could check it here. */
static const size_t most_equations = 40, longest_equation = 1000;

struct _RfImportDialog {
    AdwWindow parent;
    GtkTextView *source;
    GtkBox *result;
    GtkWidget *accept;
    GtkTextTag *passed_over;
    char *origin;
    char *question;      /* that is shown, or NULL */
    GHashTable *answers; /* as in RfImportChoices */
    RfModel *model;      /* or NULL */
    RfModelHandler handler;
    void *owner;
    guint pause; /* a timeout's id */
};

G_DEFINE_FINAL_TYPE(RfImportDialog, rf_import_dialog, ADW_TYPE_WINDOW)

static void translate(void *dialog);

static G_GNUC_PRINTF(3, 4) void say(RfImportDialog *self, const char *style, const char *format,
                                    ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "wrap", TRUE,
                                    "wrap-mode", PANGO_WRAP_WORD_CHAR, "max-width-chars", 1, NULL);
    if (style)
        gtk_widget_add_css_class(label, style);
    gtk_box_append(self->result, label);
}

static void on_answer(RfImportDialog *self, GtkButton *button)
{
    g_hash_table_insert(self->answers, g_strdup(self->question),
                        g_strdup(gtk_button_get_label(button)));
    translate(self);
}

static void show_question(RfImportDialog *self, const RfImport *import)
{
    g_free(self->question);
    self->question = g_strdup(import->question);
    say(self, "heading", _("Line %zu: %s"), import->question_line, import->question);
    for (GStrv reading = import->readings; *reading; reading++) {
        GtkWidget *button = gtk_button_new_with_label(*reading);
        g_object_set(gtk_button_get_child(GTK_BUTTON(button)), "wrap", TRUE, "wrap-mode",
                     PANGO_WRAP_WORD_CHAR, NULL);
        g_signal_connect_swapped(button, "clicked", G_CALLBACK(on_answer), self);
        gtk_box_append(self->result, button);
    }
}

static void show_equations(RfImportDialog *self)
{
    const RfModel *model = self->model;
    g_auto(GStrv) mathml = rf_typeset_equations(model, model->default_scheme, RF_NOTATION_MATHML);
    g_auto(GStrv) spoken = rf_typeset_equations(model, model->default_scheme, RF_NOTATION_TEXT);
    const size_t count = g_strv_length(spoken);
    for (size_t i = count - MIN(count, most_equations); i < count; i++) {
        if (strlen(spoken[i]) > longest_equation)
            say(self, NULL, "…");
        else
            gtk_box_append(self->result, GTK_WIDGET(rf_math_view_new(mathml[i], spoken[i])));
    }
}

static void append_value(GString *const lists[2], const char *const *missing, const char *name,
                         double value)
{
    GString *list = lists[missing && g_strv_contains(missing, name)];
    g_string_append_printf(list, "%s%s\u00a0=\u00a0%s", list->len ? ", " : "", name,
                           rf_number_rounded(value, 10).text);
}

static void show_model(RfImportDialog *self, const char *notation, const char *const *missing)
{
    const RfModel *model = self->model;
    say(self, "heading", _("Read as %s"), notation);
    show_equations(self);
    g_autoptr(GString) given = g_string_new(NULL);
    g_autoptr(GString) guessed = g_string_new(NULL);
    GString *const lists[] = {given, guessed};
    for (size_t i = 0; i < model->n_parameters; i++)
        if (model->parameters[i].role == RF_ROLE_PLAIN ||
            (model->parameters[i].role == RF_ROLE_ORDER && model->default_scheme->has_memory))
            append_value(lists, missing, model->parameters[i].name, model->parameters[i].value);
    for (size_t i = 0; i < model->n_declared; i++)
        append_value(lists, missing, model->quantities[i].name, model->variables[i].start);
    say(self, NULL, "%s: %s", _("Scheme"), model->default_scheme->name);
    if (given->len > 0)
        say(self, NULL, _("Values and starts from the text: %s"), given->str);
    if (guessed->len > 0)
        say(self, "warning",
            _("The text has no value for these, so their sliders begin at guesses: %s"),
            guessed->str);
    for (guint i = 0; i < model->warnings->len; i++)
        say(self, "warning", "%s", g_array_index(model->warnings, RfWarning, i).cause);
}

static void mark_passed_over(RfImportDialog *self, const RfImport *import, const char *text)
{
    GtkTextBuffer *buffer = gtk_text_view_get_buffer(self->source);
    for (size_t line = 0; line < import->n_lines;) {
        GtkTextIter start, end;
        const size_t first = line;
        while (line < import->n_lines && import->is_used[line] == import->is_used[first])
            line++;
        gtk_text_buffer_get_iter_at_line(buffer, &start, (int)first);
        gtk_text_buffer_get_iter_at_line(buffer, &end, (int)line);
        if (!import->is_used[first])
            gtk_text_buffer_apply_tag(buffer, self->passed_over, &start, &end);
    }
    g_autofree char *lines = rf_import_passed_over(import, text);
    if (*lines)
        say(self, "dim-label", _("The grey lines were passed over: %s"), lines);
}

static void read_foreign(RfImportDialog *self, const char *text, GError **error)
{
    g_autoptr(RfImport) import =
        rf_import(text, self->origin, (RfImportChoices){.answers = self->answers}, error);
    if (import && import->question) {
        show_question(self, import);
    } else if (import) {
        self->model = rf_model_ref(import->model);
        show_model(self, import->notation, (const char *const *)import->missing);
        mark_passed_over(self, import, text);
    }
}

static void read_text(RfImportDialog *self, const char *text, GError **error)
{
    const bool is_xppaut = rf_ode_recognise(text);
    g_autoptr(GError) mistake = NULL;
    g_autoptr(RfModel) own = is_xppaut ? rf_ode_parse(text, self->origin, &mistake)
                                       : rf_model_parse(text, self->origin, NULL, &mistake);
    if (!is_xppaut && rf_import_applies(text, self->origin, own)) {
        read_foreign(self, text, error);
    } else if (own) {
        self->model = g_steal_pointer(&own);
        show_model(self, is_xppaut ? "XPPAUT" : _("the model language"), NULL);
    } else {
        g_propagate_error(error, g_steal_pointer(&mistake));
    }
}

static void translate(void *dialog)
{
    RfImportDialog *self = dialog;
    self->pause = 0;
    GtkTextBuffer *buffer = gtk_text_view_get_buffer(self->source);
    GtkTextIter start, end;
    gtk_text_buffer_get_bounds(buffer, &start, &end);
    gtk_text_buffer_remove_tag(buffer, self->passed_over, &start, &end);
    g_autofree char *text = gtk_text_buffer_get_text(buffer, &start, &end, TRUE);
    rf_box_clear(self->result);
    g_clear_pointer(&self->model, rf_model_unref);
    g_autoptr(GError) error = NULL;
    read_text(self, text, &error);
    if (error) {
        /* It begins with the origin, the line and the column. */
        char *cause;
        const guint64 line =
            g_ascii_strtoull(error->message + strlen(self->origin) + 1, &cause, 10);
        say(self, "error", _("Line %zu: %s"), (size_t)line,
            cause + strspn(cause, ": " G_CSET_DIGITS));
        say(self, "dim-label", "%s", _("You can correct the text here."));
    }
    gtk_widget_set_sensitive(self->accept, self->model != NULL);
    if (self->model && !gtk_widget_has_focus(GTK_WIDGET(self->source)))
        gtk_widget_grab_focus(self->accept);
}

static void on_typed(RfImportDialog *self)
{
    gtk_widget_set_sensitive(self->accept, FALSE);
    g_clear_handle_id(&self->pause, g_source_remove);
    self->pause = g_timeout_add_once(typing_pause_ms, translate, self);
}

static void on_accept(RfImportDialog *self)
{
    self->handler(self->owner, self->model);
    gtk_window_destroy(GTK_WINDOW(self));
}

static void dispose(GObject *object)
{
    RfImportDialog *self = RF_IMPORT_DIALOG(object);
    g_clear_handle_id(&self->pause, g_source_remove);
    g_clear_pointer(&self->origin, g_free);
    g_clear_pointer(&self->question, g_free);
    g_clear_pointer(&self->answers, g_hash_table_unref);
    g_clear_pointer(&self->model, rf_model_unref);
    G_OBJECT_CLASS(rf_import_dialog_parent_class)->dispose(object);
}

static void rf_import_dialog_class_init(RfImportDialogClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = dispose;
    g_type_ensure(GTK_SOURCE_TYPE_VIEW);
    gtk_widget_class_add_binding_action(widget, GDK_KEY_Escape, 0, "window.close", NULL);
    gtk_widget_class_set_template_from_resource(widget, RF_UI("import-dialog.ui"));
    gtk_widget_class_bind_template_child(widget, RfImportDialog, source);
    gtk_widget_class_bind_template_child(widget, RfImportDialog, result);
    gtk_widget_class_bind_template_child(widget, RfImportDialog, accept);
    gtk_widget_class_bind_template_callback(widget, on_accept);
}

static void rf_import_dialog_init(RfImportDialog *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->answers = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    GtkTextBuffer *buffer = gtk_text_view_get_buffer(self->source);
    rf_source_buffer_follow_theme(buffer);
    self->passed_over = gtk_text_buffer_create_tag(buffer, NULL, "foreground", "#8c8c8c", "style",
                                                   PANGO_STYLE_ITALIC, NULL);
}

void rf_import_dialog_show(GtkWindow *parent, const char *text, const char *origin,
                           RfModelHandler accept, void *owner)
{
    RfImportDialog *self = g_object_new(RF_TYPE_IMPORT_DIALOG, "transient-for", parent, NULL);
    self->origin = g_strdup(origin);
    self->handler = accept;
    self->owner = owner;
    GtkTextBuffer *buffer = gtk_text_view_get_buffer(self->source);
    gtk_text_buffer_set_text(buffer, text, -1);
    g_signal_connect_object(buffer, "changed", G_CALLBACK(on_typed), self, G_CONNECT_SWAPPED);
    translate(self);
    gtk_window_present(GTK_WINDOW(self));
}
