/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/window.h"

#include "app/controls/entry.h"
#include "app/controls/widgets.h"
#include "app/dialogs.h"
#include "app/document-property.h"
#include "app/files/reloader.h"
#include "app/files/state-folder.h"
#include "app/formulas/formulas-page.h"
#include "app/gallery-dialog.h"
#include "app/panes/editor.h"
#include "app/panes/explore-page.h"
#include "app/panes/factor-list.h"
#include "app/panes/orbit-pane.h"
#include "app/panes/sidebar.h"
#include "app/panes/verdict.h"
#include "app/plots/plot-card.h"
#include "model/builtin.h"
#include "scene/setting.h"

#include <glib/gi18n.h>

static const glong longest_heading = 1000; /* characters */

struct _RfWindow {
    AdwApplicationWindow parent;
    RfDocument *document;
    GtkMenuButton *model_button;
    GtkLabel *model_title, *caption;
    GMenu *builtins, *recent, *recoverable;
    AdwToastOverlay *toasts;
    GtkStack *pages;
    GtkWidget *header, *caption_bar, *figure_button;
    GtkPaned *columns, *model_column;
    RfSidebar *sidebar;
    RfEditor *editor;
    RfTaskBar *tasks;

    AdwToast *toast; /* on screen, or NULL */
    GtkWindow *gallery;
    RfFiles files;
    RfReloader *reloader;
    bool faulty; /* whether the model's text had a fault at the last change */
};

G_DEFINE_FINAL_TYPE(RfWindow, rf_window, ADW_TYPE_APPLICATION_WINDOW)

RfFiles *rf_window_files(RfWindow *self)
{
    return &self->files;
}

RfTaskBar *rf_window_tasks(RfWindow *self)
{
    return self->tasks;
}

static void show_gallery(GSimpleAction *action, GVariant *parameter, void *window)
{
    RfWindow *self = window;
    if (!self->gallery)
        self->gallery = g_object_new(RF_TYPE_GALLERY_DIALOG, "transient-for", self, NULL);
    gtk_window_present(self->gallery);
}

static void show_editor(GSimpleAction *action, GVariant *state, void *window)
{
    RfWindow *self = window;
    const bool shown = g_variant_get_boolean(state);
    g_simple_action_set_state(action, state);
    gtk_widget_set_visible(GTK_WIDGET(self->editor), shown);
    rf_sidebar_show_equations(self->sidebar, !shown);
    int width, height;
    gtk_window_get_default_size(GTK_WINDOW(self), &width, &height);
    gtk_paned_set_position(self->columns, shown ? width * 36 / 100 : -1);
    gtk_paned_set_position(self->model_column, shown ? height * 55 / 100 : -1);
    if (shown)
        rf_editor_focus(self->editor);
}

void rf_window_finish_typing(RfWindow *self)
{
    GtkWidget *focus = gtk_window_get_focus(GTK_WINDOW(self));
    GtkWidget *field = focus ? gtk_widget_get_ancestor(focus, RF_TYPE_ENTRY) : NULL;
    if (field)
        g_signal_emit_by_name(field, "activate");
    rf_editor_flush(self->editor);
}

static RfPlotCard *find_card(GtkWidget *widget)
{
    if (!gtk_widget_get_mapped(widget))
        return NULL;
    RfPlotCard *card = RF_IS_PLOT_CARD(widget) ? RF_PLOT_CARD(widget) : NULL;
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child && !card;
         child = gtk_widget_get_next_sibling(child))
        card = find_card(child);
    return card;
}

RfPanelKind rf_window_plot_in_view(RfWindow *self, bool *enlarged)
{
    GtkWidget *focus = gtk_window_get_focus(GTK_WINDOW(self));
    GtkWidget *focused = focus ? gtk_widget_get_ancestor(focus, RF_TYPE_PLOT_CARD) : NULL;
    RfPlotCard *card =
        find_card(focused && gtk_widget_get_mapped(focused) ? focused : GTK_WIDGET(self->pages));
    *enlarged = card && rf_plot_card_is_enlarged(card);
    return card ? rf_plot_view_kind(rf_plot_card_view(card)) : RF_PANEL_DIAGRAM;
}

static void forget_toast(RfWindow *self)
{
    g_clear_weak_pointer(&self->toast);
}

/* The newest notice replaces the last, so that none is out of date. It reuses the same toast,
 * as libadwaita 1.2 crashes when one is dismissed while it is still sliding in. */
static void on_notice(RfWindow *self, const char *message)
{
    /* A toast gives a wrapping label no more than its least width. */
    const int width = (int)MIN(g_utf8_strlen(message, -1), 60);
    if (self->toast) {
        g_object_set(adw_toast_get_custom_title(self->toast), "label", message, "width-chars",
                     width, NULL);
        adw_toast_overlay_add_toast(self->toasts, g_object_ref(self->toast));
        return;
    }
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", message, "wrap", TRUE, "width-chars",
                                    width, "wrap-mode", PANGO_WRAP_WORD_CHAR, NULL);
    AdwToast *toast = g_object_new(ADW_TYPE_TOAST, "custom-title", label, NULL);
    g_set_weak_pointer(&self->toast, toast);
    g_signal_connect_object(toast, "dismissed", G_CALLBACK(forget_toast), self, G_CONNECT_SWAPPED);
    adw_toast_overlay_add_toast(self->toasts, toast);
}

static void on_page_changed(RfWindow *self)
{
    const char *name = gtk_stack_get_visible_child_name(self->pages);
    if (!name || !self->reloader)
        return;
    g_autofree char *current =
        rf_setting_get(rf_setting_find("scene.page"), rf_document_scene(self->document));
    if (!g_str_equal(name, current))
        rf_document_set(self->document, "scene.page", name);
}

static void on_caption_closed(RfWindow *self)
{
    g_autoptr(RfScene) draft = rf_document_draft(self->document);
    g_clear_pointer(&draft->caption, g_free);
    rf_document_commit(self->document, draft, NULL, NULL);
}

static void add_item(GMenu *menu, const char *label, const char *name)
{
    g_autoptr(GString) escaped = g_string_new(label);
    g_string_replace(escaped, "_", "__", 0);
    g_autoptr(GMenuItem) item = g_menu_item_new(escaped->str, NULL);
    g_menu_item_set_action_and_target(item, "win.open-name", "s", name);
    g_menu_append_item(menu, item);
}

/* Takes @paths. */
static void list_paths(GMenu *menu, GStrv paths, char *(*describe)(const char *path))
{
    g_menu_remove_all(menu);
    for (GStrv path = paths; *path; path++) {
        g_autofree char *label = describe(*path);
        if (g_utf8_validate(*path, -1, NULL))
            add_item(menu, label, *path);
    }
    g_strfreev(paths);
}

static void list_files(GtkMenuButton *button, void *data)
{
    RfWindow *self = data;
    list_paths(self->recoverable, rf_state_folder_list(), rf_state_folder_describe);
    list_paths(self->recent, rf_files_recent(), g_filename_display_basename);
}

/* Some desktops offer only a move. It is read too, but reported as refused, which asks the source
 * not to delete what it gave. */
static bool offers_copy(GtkDropTarget *target)
{
    return gdk_drop_get_actions(gtk_drop_target_get_current_drop(target)) & GDK_ACTION_COPY;
}

static gboolean on_drop(GtkDropTarget *target, const GValue *value, double x, double y,
                        RfWindow *self)
{
    const GSList *files = g_value_get_boxed(value);
    g_autofree char *path = files ? g_file_get_path(files->data) : NULL;
    rf_window_finish_typing(self);
    if (path)
        rf_files_open(&self->files, path);
    return path && offers_copy(target);
}

static gboolean on_text_drop(GtkDropTarget *target, const GValue *value, double x, double y,
                             GtkWidget *window)
{
    return g_value_get_string(value) &&
           gtk_widget_activate_action(window, "win.import", "s", g_value_get_string(value)) &&
           offers_copy(target);
}

/* Pango would take minutes over the longest text that a file may hold. The caller frees it. */
static char *shorten(const char *text)
{
    if (!text || g_utf8_strlen(text, -1) <= longest_heading)
        return g_strdup(text ? text : "");
    g_autofree char *start = g_utf8_substring(text, 0, longest_heading);
    return g_strconcat(start, "…", NULL);
}

static void show_titles(RfWindow *self, const RfScene *scene)
{
    const RfOrigin *origin = rf_document_origin(self->document);
    const char *path = origin->scene_path ? origin->scene_path : origin->model_path;
    const char *mark = rf_document_is_unsaved(self->document) ? "• " : "";
    g_autofree char *name = shorten(scene->setup.model->title);
    g_autofree char *file = path ? g_filename_display_basename(path) : g_strdup(name);
    g_autofree char *title = g_strconcat(mark, file, " – Refugia", NULL);
    if (g_strcmp0(title, gtk_window_get_title(GTK_WINDOW(self))) != 0)
        gtk_window_set_title(GTK_WINDOW(self), title);
    g_autofree char *model = g_markup_printf_escaped("%s%s", mark, name);
    rf_label_show(self->model_title, model);

    g_autofree char *heading = shorten(scene->title);
    g_autofree char *body = shorten(scene->caption);
    g_autofree char *caption = g_markup_printf_escaped("<b>%s</b>  %s", heading, body);
    rf_label_show(self->caption, caption);
    gtk_widget_set_visible(self->caption_bar, scene->caption != NULL);
    gtk_widget_set_visible(self->figure_button, scene->n_plots > 0);
}

static void update(RfWindow *self)
{
    const RfScene *scene = rf_document_scene(self->document);
    g_autofree char *page = rf_setting_get(rf_setting_find("scene.page"), scene);
    gtk_stack_set_visible_child_name(self->pages, page);
    show_titles(self, scene);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "history.undo",
                                  rf_document_can_move(self->document, -1));
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "history.redo",
                                  rf_document_can_move(self->document, 1));

    /* Open the editor on a mistake that was not typed there, so that the user sees it. */
    const bool was_faulty = self->faulty;
    self->faulty = rf_document_fault(self->document);
    if (self->faulty && !was_faulty)
        g_action_group_change_action_state(G_ACTION_GROUP(self), "editor",
                                           g_variant_new_boolean(TRUE));
}

static void on_history(GtkWidget *widget, const char *name, GVariant *parameter)
{
    rf_document_move(RF_WINDOW(widget)->document, g_str_equal(name, "history.undo") ? -1 : 1);
}

static void on_close_answer(void *window, const char *id, void *data)
{
    if (g_str_equal(id, "close"))
        gtk_window_destroy(window);
}

/* The next start restores the session, so this asks only if saving fails or an export runs. */
static gboolean close_request(GtkWindow *window)
{
    RfWindow *self = RF_WINDOW(window);
    rf_window_finish_typing(self);
    g_autoptr(GError) error = NULL;
    const bool lost =
        !rf_session_save(self->files.session, &error) &&
        rf_document_origin(self->document)->saved_scene != rf_document_scene(self->document);
    if (!lost && !rf_task_bar_is_busy(self->tasks))
        return GTK_WINDOW_CLASS(rf_window_parent_class)->close_request(window);

    const RfAnswer answers[] = {{"cancel", _("_Cancel"), ADW_RESPONSE_DEFAULT},
                                {"close", _("Close _Anyway"), ADW_RESPONSE_DESTRUCTIVE}};
    rf_ask(window, lost ? _("Your Work Cannot Be Kept") : _("An Export Is Still Running"),
           lost ? error->message : _("Closing now cancels it."), answers, G_N_ELEMENTS(answers),
           (RfReplyHandler){on_close_answer, window, NULL});
    return GDK_EVENT_STOP;
}

static void dispose(GObject *object)
{
    RfWindow *self = RF_WINDOW(object);
    g_signal_handlers_disconnect_by_data(self->document, self);
    g_clear_pointer(&self->files.session, rf_session_stop);
    g_clear_pointer(&self->reloader, rf_reloader_free);
    g_clear_pointer(&self->gallery, gtk_window_destroy);
    g_clear_weak_pointer(&self->toast);
    G_OBJECT_CLASS(rf_window_parent_class)->dispose(object);
}

static void rf_window_class_init(RfWindowClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    RF_INSTALL_DOCUMENT(class, RfWindow, NULL);
    G_OBJECT_CLASS(class)->dispose = dispose;
    GTK_WINDOW_CLASS(class)->close_request = close_request;

    /* As bindings rather than accelerators, these leave the editor its own undo, save and paste. */
    gtk_widget_class_install_action(widget, "history.undo", NULL, on_history);
    gtk_widget_class_install_action(widget, "history.redo", NULL, on_history);
    gtk_widget_class_add_binding_action(widget, GDK_KEY_z, GDK_CONTROL_MASK, "history.undo", NULL);
    gtk_widget_class_add_binding_action(widget, GDK_KEY_y, GDK_CONTROL_MASK, "history.redo", NULL);
    gtk_widget_class_add_binding_action(widget, GDK_KEY_z, GDK_CONTROL_MASK | GDK_SHIFT_MASK,
                                        "history.redo", NULL);
    gtk_widget_class_add_binding_action(widget, GDK_KEY_s, GDK_CONTROL_MASK, "win.save", NULL);
    gtk_widget_class_add_binding_action(widget, GDK_KEY_v, GDK_CONTROL_MASK, "win.paste-model",
                                        NULL);

    const GType children[] = {RF_TYPE_EDITOR,        RF_TYPE_EXPLORE_PAGE, RF_TYPE_FACTOR_LIST,
                              RF_TYPE_FORMULAS_PAGE, RF_TYPE_ORBIT_PANE,   RF_TYPE_PLOT_CARD,
                              RF_TYPE_SIDEBAR,       RF_TYPE_TASK_BAR,     RF_TYPE_VERDICT};
    for (size_t i = 0; i < G_N_ELEMENTS(children); i++)
        g_type_ensure(children[i]);
    gtk_widget_class_set_template_from_resource(widget, RF_UI("window.ui"));
    gtk_widget_class_bind_template_child(widget, RfWindow, model_button);
    gtk_widget_class_bind_template_child(widget, RfWindow, model_title);
    gtk_widget_class_bind_template_child(widget, RfWindow, header);
    gtk_widget_class_bind_template_child(widget, RfWindow, columns);
    gtk_widget_class_bind_template_child(widget, RfWindow, model_column);
    gtk_widget_class_bind_template_child(widget, RfWindow, caption);
    gtk_widget_class_bind_template_child(widget, RfWindow, caption_bar);
    gtk_widget_class_bind_template_child(widget, RfWindow, figure_button);
    gtk_widget_class_bind_template_child(widget, RfWindow, builtins);
    gtk_widget_class_bind_template_child(widget, RfWindow, recent);
    gtk_widget_class_bind_template_child(widget, RfWindow, recoverable);
    gtk_widget_class_bind_template_child(widget, RfWindow, toasts);
    gtk_widget_class_bind_template_child(widget, RfWindow, pages);
    gtk_widget_class_bind_template_child(widget, RfWindow, sidebar);
    gtk_widget_class_bind_template_child(widget, RfWindow, editor);
    gtk_widget_class_bind_template_child(widget, RfWindow, tasks);
    gtk_widget_class_bind_template_callback(widget, on_page_changed);
    gtk_widget_class_bind_template_callback(widget, on_caption_closed);
}

static void rf_window_init(RfWindow *self)
{
    static const GActionEntry actions[] = {
        {.name = "gallery", .activate = show_gallery},
        {.name = "editor", .state = "false", .change_state = show_editor},
    };
    gtk_widget_init_template(GTK_WIDGET(self));
    rf_widget_name_icons(self->header);
    rf_widget_name_icons(self->caption_bar);
    rf_widget_name(self->model_button, _("Model"));
    g_action_map_add_action_entries(G_ACTION_MAP(self), actions, G_N_ELEMENTS(actions), self);

    for (const char *const *name = rf_builtin_names(); *name; name++) {
        g_autoptr(RfModel) model = rf_builtin_load(*name, NULL);
        add_item(self->builtins, model->title, *name);
    }
    gtk_menu_button_set_create_popup_func(self->model_button, list_files, self, NULL);

    /* Captured before the editor and the entries, which would take a file's name as text. */
    GtkDropTarget *drop =
        gtk_drop_target_new(GDK_TYPE_FILE_LIST, GDK_ACTION_COPY | GDK_ACTION_MOVE);
    gtk_event_controller_set_propagation_phase(GTK_EVENT_CONTROLLER(drop), GTK_PHASE_CAPTURE);
    g_signal_connect(drop, "drop", G_CALLBACK(on_drop), self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(drop));
    GtkDropTarget *text = gtk_drop_target_new(G_TYPE_STRING, GDK_ACTION_COPY | GDK_ACTION_MOVE);
    g_signal_connect(text, "drop", G_CALLBACK(on_text_drop), self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(text));
}

RfWindow *rf_window_new(GtkApplication *application, RfDocument *document)
{
    RfWindow *self =
        g_object_new(RF_TYPE_WINDOW, "application", application, "document", document, NULL);
    self->files = (RfFiles){.window = GTK_WINDOW(self), .document = document};
    self->reloader = rf_reloader_new(document, (RfReloadHook)rf_editor_flush, self->editor);
    g_signal_connect_object(document, "notice", G_CALLBACK(on_notice), self, G_CONNECT_SWAPPED);
    /* After the children, so that a page is up to date before it comes into view. */
    rf_document_follow(document, self, G_CALLBACK(update));
    self->files.session =
        rf_session_start(GTK_WINDOW(self), document, rf_editor_buffer(self->editor));
    return self;
}
