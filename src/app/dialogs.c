/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/dialogs.h"

#include "config.h"
#include "panels/common/labels.h"

#include <glib/gi18n.h>

static char *last_folder;

static void on_reply(void *dialog, const char *reply, const RfReplyHandler *handler)
{
    if (handler->function)
        handler->function(handler->owner, reply, handler->data);
}

static void free_handler(void *handler, GClosure *closure)
{
    g_free(((RfReplyHandler *)handler)->data);
    g_free(handler);
}

static void on_file_response(GtkNativeDialog *dialog, int response, const RfReplyHandler *handler)
{
    const bool accepted =
        response == GTK_RESPONSE_ACCEPT && gtk_native_dialog_get_transient_for(dialog);
    g_autoptr(GFile) file = accepted ? gtk_file_chooser_get_file(GTK_FILE_CHOOSER(dialog)) : NULL;
    g_autofree char *path = file ? g_file_get_path(file) : NULL;
    gtk_native_dialog_destroy(dialog);
    if (path) {
        g_free(last_folder);
        last_folder = g_path_get_dirname(path);
        on_reply(dialog, path, handler);
    }
    g_object_unref(dialog);
}

void rf_choose_file(GtkWindow *window, const char *title, const char *suggested_name,
                    const RfFileFilter *filters, size_t n_filters, RfReplyHandler handler)
{
    GtkFileChooserNative *dialog = gtk_file_chooser_native_new(
        title, window, suggested_name ? GTK_FILE_CHOOSER_ACTION_SAVE : GTK_FILE_CHOOSER_ACTION_OPEN,
        NULL, NULL);
    GtkFileChooser *chooser = GTK_FILE_CHOOSER(dialog);
    for (size_t i = 0; i < n_filters; i++) {
        g_autoptr(GtkFileFilter) filter = gtk_file_filter_new();
        gtk_file_filter_set_name(filter, filters[i].name);
        for (const char *const *extension = filters[i].extensions; *extension; extension++)
            gtk_file_filter_add_suffix(filter, *extension);
        if (!filters[i].extensions[0])
            gtk_file_filter_add_pattern(filter, "*");
        gtk_file_chooser_add_filter(chooser, filter);
    }
    g_autoptr(GFile) folder = g_file_new_for_path(last_folder ? last_folder : ".");
    gtk_file_chooser_set_current_folder(chooser, folder, NULL);
    if (suggested_name)
        gtk_file_chooser_set_current_name(chooser, suggested_name);
    gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(dialog), TRUE);
    g_signal_connect_data(dialog, "response", G_CALLBACK(on_file_response),
                          g_memdup2(&handler, sizeof handler), free_handler, 0);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(dialog));
}

/* libadwaita 1.7 measures its large heading at the least width of its small one, and GTK warns. So
 * both get the same. The small one is shown whenever the large one would wrap. */
static void let_heading_wrap(GtkWidget *dialog)
{
    static const char *const names[] = {"heading_label", "heading_label_small"};
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        GObject *label = gtk_widget_get_template_child(dialog, ADW_TYPE_MESSAGE_DIALOG, names[i]);
        if (GTK_IS_LABEL(label))
            g_object_set(label, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, "width-request",
                         100, NULL);
    }
}

void rf_ask(GtkWindow *window, const char *heading, const char *body, const RfAnswer *answers,
            size_t n_answers, RfReplyHandler handler)
{
    AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG(adw_message_dialog_new(window, heading, body));
    let_heading_wrap(GTK_WIDGET(dialog));
    for (size_t i = 0; i < n_answers; i++) {
        adw_message_dialog_add_response(dialog, answers[i].id, answers[i].label);
        adw_message_dialog_set_response_appearance(dialog, answers[i].id, answers[i].appearance);
    }
    adw_message_dialog_set_close_response(dialog, answers[0].id);
    adw_message_dialog_set_default_response(dialog, answers[n_answers - 1].id);
    g_signal_connect_data(dialog, "response", G_CALLBACK(on_reply),
                          g_memdup2(&handler, sizeof handler), free_handler, 0);
    gtk_window_present(GTK_WINDOW(dialog));
}

void rf_show_error(GtkWindow *window, const char *heading, const GError *error)
{
    g_autofree char *body = rf_sentence(error->message);
    rf_ask(window, heading, body, &(RfAnswer){"close", _("_Close"), ADW_RESPONSE_DEFAULT}, 1,
           (RfReplyHandler){0});
}

void rf_show_about(GtkWindow *window)
{
    adw_show_about_window(
        window, "application-name", "Refugia", "application-icon", RF_APP_ID, "version", RF_VERSION,
        "developer-name", _("The Refugia developers"), "comments",
        _("Predator–prey dynamics in discrete time and fractional order"), "license-type",
        GTK_LICENSE_GPL_3_0, "translator-credits", _("translator-credits"), NULL);
}
