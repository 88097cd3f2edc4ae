/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/gallery-dialog.h"

#include "app/controls/widgets.h"
#include "app/plots/preview.h"
#include "scene/gallery.h"

/* Logical pixels. */
static const int thumbnail_width = 240, thumbnail_height = 160;

struct _RfGalleryDialog {
    AdwWindow parent;
    GtkBox *papers;
    RfWorker *worker;
    GStrv names;
    GPtrArray *pictures; /* GtkPicture, one for each name */
    guint drawn;         /* how many of them have their thumbnail */
};

G_DEFINE_FINAL_TYPE(RfGalleryDialog, rf_gallery_dialog, ADW_TYPE_WINDOW)

static void draw_next(RfGalleryDialog *self)
{
    if (!self->names[self->drawn] || !gtk_widget_get_visible(GTK_WIDGET(self)))
        return;
    g_autoptr(RfScene) scene = rf_gallery_load(self->names[self->drawn], NULL);
    const bool several = rf_panels_are_several(scene->figure.panels) || scene->n_plots > 1;
    scene->figure = (RfFigureSettings){
        .panels = scene->figure.panels,
        .width = (several ? 2.6 : 1.7) * thumbnail_width,
        .height = (several ? 2.6 : 1.7) * thumbnail_height,
        .dpi = RF_AUTOMATIC,
        .font_size = scene->figure.font_size,
        .columns = scene->figure.columns,
        .separate_axes = scene->figure.separate_axes,
    };
    const int side = thumbnail_width * gtk_widget_get_scale_factor(GTK_WIDGET(self));
    rf_worker_submit(self->worker, rf_preview_job_new(scene, side), RF_EFFORT_FAIR);
}

static void deliver(void *output, void *owner)
{
    RfGalleryDialog *self = owner;
    RfPreview *preview = output;
    g_autoptr(GdkTexture) texture =
        preview->image ? rf_texture_take(g_steal_pointer(&preview->image)) : NULL;
    gtk_picture_set_paintable(self->pictures->pdata[self->drawn++], GDK_PAINTABLE(texture));
    rf_preview_free(preview);
    draw_next(self);
}

static void on_chosen(RfGalleryDialog *self, GtkWidget *button)
{
    gtk_widget_hide(GTK_WIDGET(self));
    gtk_widget_activate_action(GTK_WIDGET(gtk_window_get_transient_for(GTK_WINDOW(self))),
                               "win.open-name", "s", gtk_widget_get_name(button));
}

static GtkFlowBox *add_paper(RfGalleryDialog *self, const char *name, const RfScene *scene)
{
    g_autofree char *title =
        g_strjoin(" · ", scene->setup.model->title, rf_gallery_paper(name), NULL);
    GtkWidget *heading =
        g_object_new(GTK_TYPE_LABEL, "label", title, "xalign", 0.0, "wrap", TRUE, NULL);
    gtk_widget_add_css_class(heading, "title-4");
    GtkFlowBox *figures = g_object_new(GTK_TYPE_FLOW_BOX, "selection-mode", GTK_SELECTION_NONE,
                                       "homogeneous", TRUE, NULL);
    gtk_box_append(self->papers, heading);
    gtk_box_append(self->papers, GTK_WIDGET(figures));
    return figures;
}

static void add_figure(RfGalleryDialog *self, GtkFlowBox *figures, const char *name,
                       const RfScene *scene)
{
    GtkWidget *picture =
        g_object_new(GTK_TYPE_PICTURE, "width-request", thumbnail_width, "height-request",
                     thumbnail_height, "halign", GTK_ALIGN_CENTER, NULL);
    g_autofree char *markup =
        g_markup_printf_escaped("<b>%s</b>  %s", strchr(name, '/') + 1, scene->title);
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 4);
    gtk_box_append(GTK_BOX(box), picture);
    gtk_box_append(GTK_BOX(box),
                   g_object_new(GTK_TYPE_LABEL, "label", markup, "use-markup", TRUE, "wrap", TRUE,
                                "max-width-chars", 1, "justify", GTK_JUSTIFY_CENTER, NULL));
    GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "child", box, "name", name, "has-frame",
                                     FALSE, "tooltip-text", scene->caption, NULL);
    g_autofree char *spoken = g_strconcat(name, ", ", scene->title, NULL);
    rf_widget_name(button, spoken);
    g_signal_connect_swapped(button, "clicked", G_CALLBACK(on_chosen), self);
    gtk_flow_box_append(figures, button);
    gtk_widget_set_focusable(gtk_widget_get_parent(button), FALSE);
    g_ptr_array_add(self->pictures, picture);
}

static void dispose(GObject *object)
{
    RfGalleryDialog *self = RF_GALLERY_DIALOG(object);
    g_clear_pointer(&self->worker, rf_worker_free);
    g_clear_pointer(&self->names, g_strfreev);
    g_clear_pointer(&self->pictures, g_ptr_array_unref);
    G_OBJECT_CLASS(rf_gallery_dialog_parent_class)->dispose(object);
}

static void on_shown(RfGalleryDialog *self)
{
    if (!rf_worker_is_busy(self->worker))
        draw_next(self);
}

static void rf_gallery_dialog_class_init(RfGalleryDialogClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = dispose;
    gtk_widget_class_add_binding_action(widget, GDK_KEY_Escape, 0, "window.close", NULL);
    gtk_widget_class_set_template_from_resource(widget, RF_UI("gallery-dialog.ui"));
    gtk_widget_class_bind_template_child(widget, RfGalleryDialog, papers);
}

static void rf_gallery_dialog_init(RfGalleryDialog *self)
{
    static const RfWork work = {rf_preview_run, deliver, rf_preview_job_free, rf_preview_free};
    gtk_widget_init_template(GTK_WIDGET(self));
    self->worker = rf_worker_new(&work, self);
    self->names = rf_gallery_names();
    self->pictures = g_ptr_array_new();
    GtkFlowBox *figures = NULL;
    for (size_t i = 0; self->names[i]; i++) {
        const char *name = self->names[i];
        g_autoptr(RfScene) scene = rf_gallery_load(name, NULL);
        if (i == 0 || strncmp(name, self->names[i - 1], strcspn(name, "/") + 1) != 0)
            figures = add_paper(self, name, scene);
        add_figure(self, figures, name, scene);
    }
    g_signal_connect_after(self, "show", G_CALLBACK(on_shown), NULL);
}
