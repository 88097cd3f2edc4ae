/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/application.h"

#include "app/actions.h"
#include "base/allocation.h"
#include "config.h"
#include "model/builtin.h"
#include "ui/ui-resources.h"

#include <glib-unix.h>
#include <signal.h>

static const int ending_signals[] = {SIGTERM, SIGINT, SIGHUP};
/* For keys that were pressed before a signal, but are still in the queue. */
static const gint64 pending_events_microseconds = 500000;

struct _RfApplication {
    AdwApplication parent;
    RfDocument *document;
    guint signal_watches[G_N_ELEMENTS(ending_signals)];
};

G_DEFINE_FINAL_TYPE(RfApplication, rf_application, ADW_TYPE_APPLICATION)

static RfWindow *present_window(RfApplication *self)
{
    RfWindow *window = RF_WINDOW(gtk_application_get_active_window(GTK_APPLICATION(self)));
    if (!window) {
        window = rf_window_new(GTK_APPLICATION(self), self->document);
        rf_actions_install(window);
    }
    gtk_window_present(GTK_WINDOW(window));
    return window;
}

static void open_name(GSimpleAction *action, GVariant *name, void *self)
{
    RfWindow *window = present_window(self);
    rf_window_finish_typing(window);
    rf_files_open(rf_window_files(window), g_variant_get_bytestring(name));
}

static void activate(GApplication *application)
{
    present_window(RF_APPLICATION(application));
}

/* Returns the window, if there is one. */
static GtkWindow *save_session(GtkApplication *application, bool finish_typing)
{
    GtkWindow *window = gtk_application_get_active_window(application);
    if (window && finish_typing)
        rf_window_finish_typing(RF_WINDOW(window));
    if (window)
        rf_session_save(rf_window_files(RF_WINDOW(window))->session, NULL);
    return window;
}

/* On a logout or Ctrl+C: saves the session and removes half-written exports, without asking. */
static gboolean on_terminate(void *self)
{
    /* Save at once too, because GTK ends the process if the display closes. */
    save_session(self, false);
    const gint64 deadline = g_get_monotonic_time() + pending_events_microseconds;
    while (g_get_monotonic_time() < deadline && g_main_context_iteration(NULL, FALSE))
        ;
    GtkWindow *window = save_session(self, true);
    if (window)
        gtk_window_destroy(window);
    g_application_quit(self);
    return G_SOURCE_CONTINUE;
}

/* True under nohup. */
static bool is_ignored_hangup(int number)
{
    struct sigaction action;
    return number == SIGHUP && sigaction(number, NULL, &action) == 0 &&
           action.sa_handler == SIG_IGN;
}

static void startup(GApplication *application)
{
    rf_keep_blocks_in_the_heap();
    RfApplication *self = RF_APPLICATION(application);
    G_APPLICATION_CLASS(rf_application_parent_class)->startup(application);
    gtk_window_set_default_icon_name(RF_APP_ID);
    rf_actions_bind_keys(GTK_APPLICATION(self));
    g_autoptr(RfScene) scene = rf_scene_open(rf_builtin_names()[0], NULL, NULL);
    self->document = rf_document_new(scene);
    for (size_t i = 0; i < G_N_ELEMENTS(ending_signals); i++)
        if (!is_ignored_hangup(ending_signals[i]))
            self->signal_watches[i] = g_unix_signal_add(ending_signals[i], on_terminate, self);
    /* A save past the limit on file size then fails like any other. */
    signal(SIGXFSZ, SIG_IGN);
}

static void finalize(GObject *object)
{
    RfApplication *self = RF_APPLICATION(object);
    for (size_t i = 0; i < G_N_ELEMENTS(self->signal_watches); i++)
        g_clear_handle_id(&self->signal_watches[i], g_source_remove);
    g_clear_object(&self->document);
    G_OBJECT_CLASS(rf_application_parent_class)->finalize(object);
}

static void rf_application_class_init(RfApplicationClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    G_APPLICATION_CLASS(class)->startup = startup;
    G_APPLICATION_CLASS(class)->activate = activate;
    /* Naming the resource makes the linker keep it. */
    g_resources_register(rf_ui_get_resource());
}

static void rf_application_init(RfApplication *self)
{
    static const GActionEntry entries[] = {
        {.name = "open", .activate = open_name, .parameter_type = "ay"}};
    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
}

GApplication *rf_application_new(void)
{
    return g_object_new(RF_TYPE_APPLICATION, "application-id", RF_APP_ID, NULL);
}
