/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/export/export-dialog.h"

#include "app/controls/widgets.h"
#include "app/document-property.h"
#include "app/export/plot-list.h"
#include "app/plots/preview.h"
#include "export/figure/figure.h"
#include "scene/plots.h"

#include <glib/gi18n.h>

static const int preview_side = 1100; /* pixels */

typedef struct {
    const char *title;
    RfUnit unit;
    double width, height;
    size_t dpi;
    double font_size;
} Preset;

static const Preset presets[] = {
    {N_("Screen"), RF_UNIT_PIXEL, RF_SCREEN_PIXELS, 1200, RF_AUTOMATIC, 9},
    {N_("Journal, one column"), RF_UNIT_MILLIMETRE, RF_ONE_COLUMN_MM, 64, 600, 8},
    {N_("Journal, two columns"), RF_UNIT_MILLIMETRE, RF_TWO_COLUMNS_MM, 120, 600, 8},
};

struct _RfExportDialog {
    AdwWindow parent;
    RfDocument *document;
    GtkDropDown *subject, *preset;
    GtkPicture *picture;
    GtkLabel *summary;
    GtkWidget *appearance, *export, *copy, *plots, *grid_options, *film_options;

    RfWorker *worker;
    RfScene *previewed;
    GArray *subjects; /* RfPanels in the drop-down's order; 0 for the collected plots */
    bool updating;
};

G_DEFINE_FINAL_TYPE(RfExportDialog, rf_export_dialog, ADW_TYPE_WINDOW)

static void on_subject_selected(RfExportDialog *self)
{
    if (self->updating)
        return;
    g_autoptr(RfScene) draft = rf_document_draft(self->document);
    const RfPanels panels =
        g_array_index(self->subjects, RfPanels, gtk_drop_down_get_selected(self->subject));
    if (panels)
        rf_scene_draw_panels(draft, panels);
    else
        draft->figure.panels_only = false;
    rf_document_commit(self->document, draft, NULL, self);
}

static void on_preset_selected(RfExportDialog *self)
{
    const guint selected = gtk_drop_down_get_selected(self->preset);
    if (self->updating || selected >= G_N_ELEMENTS(presets))
        return;
    g_autoptr(RfScene) draft = rf_document_draft(self->document);
    RfFigureSettings *figure = &draft->figure;
    figure->unit = presets[selected].unit;
    figure->width = presets[selected].width;
    figure->height = presets[selected].height;
    figure->dpi = presets[selected].dpi;
    figure->font_size = presets[selected].font_size;
    if (rf_scene_draws_plots(draft) && figure->unit == RF_UNIT_MILLIMETRE)
        rf_figure_fit_height(draft, figure->width, 1);
    /* A whole page in one column needs more height. */
    else if (figure->width == RF_ONE_COLUMN_MM && rf_panels_are_several(figure->panels))
        figure->height = 110;
    rf_document_commit(self->document, draft, NULL, self);
}

static void on_finish(RfExportDialog *self, GtkWidget *button)
{
    /* Leaving a field commits it. */
    gtk_widget_grab_focus(button);
    GtkWidget *window = GTK_WIDGET(gtk_window_get_transient_for(GTK_WINDOW(self)));
    const char *action = button == self->copy ? "win.copy-figure" : "win.save-figure";
    gtk_window_destroy(GTK_WINDOW(self));
    gtk_widget_activate_action(window, action, NULL);
}

static char *describe_size(const RfFigureSize *size)
{
    GString *text = g_string_new(NULL);
    g_string_printf(text, _("%d × %d pixels, %.0f × %.0f mm at %.0f DPI"), size->pixel_width,
                    size->pixel_height, size->pixel_width * RF_MM_PER_INCH / size->dpi,
                    size->pixel_height * RF_MM_PER_INCH / size->dpi, size->dpi);
    if (size->has_smaller_text)
        g_string_append_printf(text, _("; the text is reduced to %.1f points to fit"),
                               rf_figure_font_size(size));
    return g_string_free(text, FALSE);
}

static void show_summary(RfExportDialog *self, const char *problem)
{
    const RfScene *scene = rf_document_scene(self->document);
    const RfFigureSettings *figure = &scene->figure;
    RfFigureSize size;
    g_autofree char *text = NULL;
    if (figure->format == RF_FILE_CSV)
        text = g_strdup_printf(_("The numbers behind: %s"),
                               rf_panel_title(rf_scene_draws_plots(scene)
                                                  ? scene->plots[0].kind
                                                  : rf_panels_first(figure->panels)));
    else if (!problem && rf_figure_measure(scene, &size, NULL))
        text = describe_size(&size);
    gtk_label_set_text(self->summary, text ? text : problem);
    (text ? gtk_widget_remove_css_class : gtk_widget_add_css_class)(GTK_WIDGET(self->summary),
                                                                    "error");
    gtk_widget_set_sensitive(self->export, text != NULL);
    gtk_widget_set_sensitive(self->copy, !problem);
}

static void deliver(void *output, void *owner)
{
    RfExportDialog *self = owner;
    RfPreview *preview = output;
    g_autoptr(GdkTexture) texture =
        preview->image ? rf_texture_take(g_steal_pointer(&preview->image)) : NULL;
    gtk_picture_set_paintable(self->picture, GDK_PAINTABLE(texture));
    show_summary(self, preview->message);
    rf_preview_free(preview);
}

static void add_subject(RfExportDialog *self, RfPanels panels, const char *title)
{
    gtk_string_list_append(GTK_STRING_LIST(gtk_drop_down_get_model(self->subject)), title);
    g_array_append_val(self->subjects, panels);
}

static void list_subjects(RfExportDialog *self)
{
    const RfScene *scene = rf_document_scene(self->document);
    const RfPanels own = scene->figure.panels;
    const RfPanels pairs[] = {RF_PANEL_BIT(RF_PANEL_DIAGRAM) | RF_PANEL_BIT(RF_PANEL_LYAPUNOV),
                              RF_PANEL_BIT(RF_PANEL_PORTRAIT) | RF_PANEL_BIT(RF_PANEL_SERIES)};
    gtk_string_list_splice(GTK_STRING_LIST(gtk_drop_down_get_model(self->subject)), 0,
                           self->subjects->len, NULL);
    g_array_set_size(self->subjects, 0);
    if (scene->n_plots > 0)
        add_subject(self, 0, _("The collected plots"));
    if (rf_panels_are_several(own) && own != rf_page_panels(scene->page) && own != pairs[0] &&
        own != pairs[1])
        add_subject(self, own, _("The scene’s figure"));
    if (rf_page_panels(scene->page))
        add_subject(self, rf_page_panels(scene->page), _("The whole page"));
    add_subject(self, pairs[0], _("Diagram and exponent"));
    add_subject(self, pairs[1], _("Portrait and series"));
    for (RfPanelKind kind = 0; kind < RF_N_PANELS; kind++)
        add_subject(self, RF_PANEL_BIT(kind), rf_panel_title(kind));
}

static void list_presets(RfExportDialog *self)
{
    GtkStringList *titles = GTK_STRING_LIST(gtk_drop_down_get_model(self->preset));
    for (size_t i = 0; i < G_N_ELEMENTS(presets); i++)
        gtk_string_list_append(titles, _(presets[i].title));
    gtk_string_list_append(titles, _("Custom"));
}

static void show_subject(RfExportDialog *self, const RfScene *scene)
{
    if (self->subjects->len == 0 ||
        (g_array_index(self->subjects, RfPanels, 0) == 0) != (scene->n_plots > 0))
        list_subjects(self);
    for (guint i = self->subjects->len; i-- > 0;)
        if (g_array_index(self->subjects, RfPanels, i) ==
            (rf_scene_draws_plots(scene) ? 0 : scene->figure.panels))
            gtk_drop_down_set_selected(self->subject, i);
}

static void update(RfExportDialog *self)
{
    const RfScene *scene = rf_document_scene(self->document);
    const RfFigureSettings *figure = &scene->figure;
    if (!self->worker || scene == self->previewed)
        return;
    g_clear_pointer(&self->previewed, rf_scene_unref);
    self->previewed = rf_scene_ref(scene);
    rf_worker_submit(self->worker, rf_preview_job_new(scene, preview_side), RF_EFFORT_QUICK);
    gtk_widget_set_sensitive(self->appearance, figure->format != RF_FILE_CSV);

    gtk_widget_set_visible(self->plots, rf_scene_draws_plots(scene));
    gtk_widget_set_visible(self->grid_options, rf_scene_draws_plots(scene));
    gtk_widget_set_visible(self->film_options, figure->format == RF_FILE_GIF);
    guint preset = 0;
    while (preset < G_N_ELEMENTS(presets) &&
           (presets[preset].unit != figure->unit || presets[preset].width != figure->width))
        preset++;
    self->updating = true;
    show_subject(self, scene);
    gtk_drop_down_set_selected(self->preset, preset);
    self->updating = false;
}

static gboolean on_history(GtkWidget *widget, GVariant *steps, void *data)
{
    rf_document_move(RF_EXPORT_DIALOG(widget)->document, g_variant_get_int32(steps));
    return GDK_EVENT_STOP;
}

static void dispose(GObject *object)
{
    RfExportDialog *self = RF_EXPORT_DIALOG(object);
    g_clear_pointer(&self->worker, rf_worker_free);
    g_clear_pointer(&self->previewed, rf_scene_unref);
    g_clear_pointer(&self->subjects, g_array_unref);
    G_OBJECT_CLASS(rf_export_dialog_parent_class)->dispose(object);
}

static void rf_export_dialog_class_init(RfExportDialogClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    RF_INSTALL_DOCUMENT(class, RfExportDialog, NULL);
    G_OBJECT_CLASS(class)->dispose = dispose;
    gtk_widget_class_add_binding_action(widget, GDK_KEY_Escape, 0, "window.close", NULL);
    gtk_widget_class_add_binding(widget, GDK_KEY_z, GDK_CONTROL_MASK, on_history, "i", -1);
    gtk_widget_class_add_binding(widget, GDK_KEY_y, GDK_CONTROL_MASK, on_history, "i", 1);
    gtk_widget_class_add_binding(widget, GDK_KEY_z, GDK_CONTROL_MASK | GDK_SHIFT_MASK, on_history,
                                 "i", 1);
    g_type_ensure(RF_TYPE_PLOT_LIST);
    gtk_widget_class_set_template_from_resource(widget, RF_UI("export-dialog.ui"));
    gtk_widget_class_bind_template_child(widget, RfExportDialog, subject);
    gtk_widget_class_bind_template_child(widget, RfExportDialog, preset);
    gtk_widget_class_bind_template_child(widget, RfExportDialog, picture);
    gtk_widget_class_bind_template_child(widget, RfExportDialog, summary);
    gtk_widget_class_bind_template_child(widget, RfExportDialog, appearance);
    gtk_widget_class_bind_template_child(widget, RfExportDialog, export);
    gtk_widget_class_bind_template_child(widget, RfExportDialog, copy);
    gtk_widget_class_bind_template_child(widget, RfExportDialog, plots);
    gtk_widget_class_bind_template_child(widget, RfExportDialog, grid_options);
    gtk_widget_class_bind_template_child(widget, RfExportDialog, film_options);
    gtk_widget_class_bind_template_callback(widget, on_subject_selected);
    gtk_widget_class_bind_template_callback(widget, on_preset_selected);
    gtk_widget_class_bind_template_callback(widget, on_finish);
}

static void rf_export_dialog_init(RfExportDialog *self)
{
    static const RfWork work = {rf_preview_run, deliver, rf_preview_job_free, rf_preview_free};
    self->updating = true;
    gtk_widget_init_template(GTK_WIDGET(self));
    rf_widget_name(self->subject, _("What to export"));
    rf_widget_name(self->preset, _("Size"));
    self->worker = rf_worker_new(&work, self);
    self->subjects = g_array_new(FALSE, FALSE, sizeof(RfPanels));
    gtk_window_set_focus(GTK_WINDOW(self), self->export);
}

void rf_export_dialog_show(GtkWindow *window, RfDocument *document)
{
    RfExportDialog *self =
        g_object_new(RF_TYPE_EXPORT_DIALOG, "transient-for", window, "document", document, NULL);
    list_presets(self);
    rf_document_follow(document, self, G_CALLBACK(update));
    gtk_window_present(GTK_WINDOW(self));
}
