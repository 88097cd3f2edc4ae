/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/actions.h"

#include "app/dialogs.h"
#include "app/export/export-dialog.h"
#include "app/files/saving.h"
#include "export/figure/figure-file.h"
#include "export/shell-command.h"
#include "scene/plots.h"

#include <glib/gi18n.h>

static RfDocument *document_of(RfWindow *window)
{
    return rf_window_files(window)->document;
}

static void open_chosen(GSimpleAction *action, GVariant *parameter, void *window)
{
    rf_window_finish_typing(window);
    rf_files_choose_and_open(rf_window_files(window));
}

/* Without a @name, it opens a new model. */
static void open_name(GSimpleAction *action, GVariant *name, void *window)
{
    rf_window_finish_typing(window);
    rf_files_open(rf_window_files(window), name ? g_variant_get_string(name, NULL) : RF_NEW_MODEL);
}

static void import_text(GSimpleAction *action, GVariant *text, void *window)
{
    rf_window_finish_typing(window);
    rf_files_import(rf_window_files(window), g_variant_get_string(text, NULL));
}

static void on_clipboard_read(GObject *clipboard, GAsyncResult *result, void *data)
{
    g_autoptr(RfWindow) window = data;
    g_autofree char *text = gdk_clipboard_read_text_finish(GDK_CLIPBOARD(clipboard), result, NULL);
    if (gtk_widget_get_mapped(GTK_WIDGET(window)))
        gtk_widget_activate_action(GTK_WIDGET(window), "win.import", "s", text ? text : "");
}

static void paste_model(GSimpleAction *action, GVariant *parameter, void *window)
{
    gdk_clipboard_read_text_async(gtk_widget_get_clipboard(window), NULL, on_clipboard_read,
                                  g_object_ref(window));
}

static bool asks_where(GSimpleAction *action)
{
    return g_str_has_suffix(g_action_get_name(G_ACTION(action)), "-as");
}

static void save_model(GSimpleAction *action, GVariant *parameter, void *window)
{
    rf_window_finish_typing(window);
    rf_save_model(rf_window_files(window), asks_where(action));
}

static void save_scene(GSimpleAction *action, GVariant *parameter, void *window)
{
    rf_window_finish_typing(window);
    rf_save_scene(rf_window_files(window), asks_where(action));
}

static void show_page(GSimpleAction *action, GVariant *name, void *window)
{
    rf_document_set(document_of(window), "scene.page", g_variant_get_string(name, NULL));
}

static void show_about(GSimpleAction *action, GVariant *parameter, void *window)
{
    rf_show_about(window);
}

static void close_window(GSimpleAction *action, GVariant *parameter, void *window)
{
    gtk_window_close(window);
}

/* The plot that an action names, or else the one in view. */
static RfPanelKind plot_of(GVariant *parameter, RfWindow *window)
{
    bool enlarged;
    return parameter ? MIN(g_variant_get_uint32(parameter), RF_N_PANELS - 1)
                     : rf_window_plot_in_view(window, &enlarged);
}

static void export_figure(GSimpleAction *action, GVariant *parameter, void *window)
{
    rf_window_finish_typing(window);
    g_autoptr(RfScene) draft = rf_document_draft(document_of(window));
    bool enlarged;
    rf_window_plot_in_view(window, &enlarged);
    const RfPanels page = rf_page_panels(draft->page), chosen = draft->figure.panels;
    if (parameter || (enlarged && !rf_scene_draws_plots(draft)))
        rf_scene_draw_panels(draft, RF_PANEL_BIT(plot_of(parameter, window)));
    else if (page && !(page & RF_PANEL_BIT(rf_panels_first(chosen))))
        draft->figure.panels = page;
    rf_document_commit(document_of(window), draft, NULL, NULL);
    rf_export_dialog_show(window, document_of(window));
}

static void show_figure(GSimpleAction *action, GVariant *parameter, void *window)
{
    rf_window_finish_typing(window);
    rf_document_set(document_of(window), "figure.panels-only", "false");
    rf_export_dialog_show(window, document_of(window));
}

static void collect_plot(GSimpleAction *action, GVariant *parameter, void *window)
{
    rf_window_finish_typing(window);
    RfDocument *document = document_of(window);
    g_autoptr(RfScene) draft = rf_document_draft(document);
    g_autoptr(GError) error = NULL;
    rf_scene_add_plot(draft, draft, plot_of(parameter, window), &error);
    rf_document_commit(document, draft, error, NULL);
    g_autofree char *message =
        g_strdup_printf(_("Added as plot %zu of the figure; Ctrl+E shows it"), draft->n_plots);
    if (!error)
        rf_document_notify(document, message);
}

/* Of the page in view, over the range of a parameter's slider. */
static void export_film(GSimpleAction *action, GVariant *index, void *window)
{
    rf_window_finish_typing(window);
    g_autoptr(RfScene) draft = rf_document_draft(document_of(window));
    const size_t parameter = g_variant_get_uint32(index);
    if (parameter >= draft->setup.model->n_parameters)
        return;
    bool enlarged;
    const RfPanels in_view = RF_PANEL_BIT(rf_window_plot_in_view(window, &enlarged)),
                   page = rf_page_panels(draft->page);
    rf_scene_draw_panels(draft, enlarged ? in_view : page ? page : rf_page_panels(RF_PAGE_EXPLORE));
    draft->film.axis = (RfSceneAxis){parameter, draft->sliders[parameter]};
    draft->figure.format = RF_FILE_GIF;
    rf_document_commit(document_of(window), draft, NULL, NULL);
    rf_export_dialog_show(window, document_of(window));
}

static void export_to(void *window, const char *chosen, void *data)
{
    g_autoptr(RfScene) scene = rf_document_draft(document_of(window));
    /* A picture opens on a page with plots. */
    if (scene->page == RF_PAGE_FORMULAS)
        scene->page = RF_PAGE_EXPLORE;
    RfFileFormat format;
    if (rf_file_format_of(chosen, &format))
        scene->figure.format = format;
    g_autofree char *path =
        rf_files_with_extension(chosen, rf_file_format_extension(scene->figure.format));
    rf_task_bar_start(rf_window_tasks(window), RF_TASK_EXPORT, scene, path);
}

static void save_figure(GSimpleAction *action, GVariant *parameter, void *window)
{
    RfDocument *document = document_of(window);
    g_autofree char *name = rf_files_suggest_name(
        document, rf_file_format_extension(rf_document_scene(document)->figure.format));
    const RfFileFilter filter = {_("Figures and numbers"),
                                 {"png", "svg", "pdf", "eps", "tiff", "tif", "gif", "csv"}};
    rf_choose_file(window, _("Export"), name, &filter, 1,
                   (RfReplyHandler){export_to, window, NULL});
}

static void copy_figure(GSimpleAction *action, GVariant *parameter, void *window)
{
    g_autoptr(RfScene) scene = rf_document_draft(document_of(window));
    if (parameter)
        rf_scene_draw_panels(scene, RF_PANEL_BIT(plot_of(parameter, window)));
    rf_task_bar_start(rf_window_tasks(window), RF_TASK_COPY, scene, NULL);
}

static void copy_command(GSimpleAction *action, GVariant *parameter, void *window)
{
    RfDocument *document = document_of(window);
    rf_window_finish_typing(window);
    const char *path = rf_document_model_is_unsaved(document) || rf_document_fault(document)
                           ? NULL
                           : rf_document_origin(document)->model_path;
    const RfScene *scene = rf_document_scene(document);
    g_autofree char *command = scene->page == RF_PAGE_FORMULAS
                                   ? rf_formulas_shell_command(scene, path)
                                   : rf_panel_command(plot_of(parameter, window), scene, path);
    gdk_clipboard_set_text(gtk_widget_get_clipboard(window), command);
    rf_document_notify(document, _("The command is on the clipboard"));
}

static void report_to(void *window, const char *chosen, void *data)
{
    g_autofree char *path = rf_files_with_extension(chosen, "md");
    rf_task_bar_start(rf_window_tasks(window), RF_TASK_REPORT,
                      rf_document_scene(document_of(window)), path);
}

static void write_report(GSimpleAction *action, GVariant *extension, void *window)
{
    rf_window_finish_typing(window);
    g_autofree char *name =
        rf_files_suggest_name(document_of(window), g_variant_get_string(extension, NULL));
    rf_choose_file(window, _("Save Report"), name,
                   &(RfFileFilter){_("Markdown and LaTeX"), {"md", "tex"}}, 1,
                   (RfReplyHandler){report_to, window, NULL});
}

void rf_actions_install(RfWindow *window)
{
    static const GActionEntry entries[] = {
        {.name = "open", .activate = open_chosen},
        {.name = "open-name", .activate = open_name, .parameter_type = "s"},
        {.name = "new-model", .activate = open_name},
        {.name = "import", .activate = import_text, .parameter_type = "s"},
        {.name = "paste-model", .activate = paste_model},
        {.name = "save", .activate = save_scene},
        {.name = "save-as", .activate = save_scene},
        {.name = "save-model", .activate = save_model},
        {.name = "save-model-as", .activate = save_model},
        {.name = "page", .activate = show_page, .parameter_type = "s"},
        {.name = "export", .activate = export_figure},
        {.name = "export-plot", .activate = export_figure, .parameter_type = "u"},
        {.name = "figure", .activate = show_figure},
        {.name = "collect-plot", .activate = collect_plot, .parameter_type = "u"},
        {.name = "film", .activate = export_film, .parameter_type = "u"},
        {.name = "save-figure", .activate = save_figure},
        {.name = "copy-figure", .activate = copy_figure},
        {.name = "copy-plot", .activate = copy_figure, .parameter_type = "u"},
        {.name = "command", .activate = copy_command},
        {.name = "command-plot", .activate = copy_command, .parameter_type = "u"},
        {.name = "report", .activate = write_report, .parameter_type = "s"},
        {.name = "about", .activate = show_about},
        {.name = "close", .activate = close_window},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(window), entries, G_N_ELEMENTS(entries), window);
}

void rf_actions_bind_keys(GtkApplication *application)
{
    static const char *const keys[][4] = {
        {"win.open", "<Control>o"},
        {"win.new-model", "<Control>n"},
        {"win.gallery", "<Control>g"},
        {"win.save-as", "<Control><Shift>s"},
        {"win.editor", "<Control>m"},
        {"win.export", "<Control>e"},
        {"win.command", "<Control><Shift>c"},
        {"win.page::explore", "<Alt>1"},
        {"win.page::plane", "<Alt>2"},
        {"win.page::basins", "<Alt>3"},
        {"win.page::sensitivity", "<Alt>4"},
        {"win.page::formulas", "<Alt>5"},
        {"win.close", "<Control>q", "<Control>w"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(keys); i++)
        gtk_application_set_accels_for_action(application, keys[i][0], keys[i] + 1);
}
