/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/gallery-dialog.h"

#include "app/controls/widgets.h"
#include "app/plots/preview.h"
#include "model/builtin.h"
#include "scene/gallery.h"
#include "scene/open.h"

#include <glib/gi18n.h>

#define WORDS "words" /* the key of what the search looks at in a figure */

/* Logical pixels. */
static const int thumbnail_width = 240, thumbnail_height = 160;

struct _RfGalleryDialog {
    AdwWindow parent;
    GtkBox *papers;
    GtkEditable *search;
    GtkWidget *nothing; /* shown when the search finds nothing */
    RfWorker *worker;
    GStrv names;
    GPtrArray *pictures; /* GtkPicture, one for each name */
    bool *is_drawn;      /* likewise */
    guint drawing;       /* the one that the worker has, if it is busy */
};

G_DEFINE_FINAL_TYPE(RfGalleryDialog, rf_gallery_dialog, ADW_TYPE_WINDOW)

static bool is_classic(const char *name)
{
    return g_str_has_prefix(name, RF_CLASSIC_PREFIX);
}

static RfScene *load(const char *name)
{
    RfScene *scene = rf_scene_open(name, NULL, NULL);
    if (is_classic(name)) {
        scene->title = g_strdup(scene->setup.model->title);
        scene->caption = rf_classic_source(scene->setup.model);
        scene->figure.panels =
            RF_PANEL_BIT(scene->setup.model->n_declared > 1 ? RF_PANEL_PORTRAIT : RF_PANEL_DIAGRAM);
    }
    return scene;
}

/* Those that the search shows come first. Past the last if all are drawn. */
static guint choose_next(const RfGalleryDialog *self)
{
    guint next = self->pictures->len;
    for (guint i = self->pictures->len; i-- > 0;)
        if (!self->is_drawn[i] &&
            (next == self->pictures->len || gtk_widget_is_visible(self->pictures->pdata[i])))
            next = i;
    return next;
}

static void draw_next(RfGalleryDialog *self)
{
    self->drawing = choose_next(self);
    if (!self->names[self->drawing] || !gtk_widget_get_visible(GTK_WIDGET(self)))
        return;
    g_autoptr(RfScene) scene = load(self->names[self->drawing]);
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
    self->is_drawn[self->drawing] = true;
    gtk_picture_set_paintable(self->pictures->pdata[self->drawing], GDK_PAINTABLE(texture));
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
    g_autofree char *title = is_classic(name) ? g_strdup(_("Classic models"))
                                              : g_strjoin(" · ", scene->setup.model->title,
                                                          rf_gallery_paper(name), NULL);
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
        is_classic(name)
            ? g_markup_printf_escaped("<b>%s</b>", scene->title)
            : g_markup_printf_escaped("<b>%s</b>  %s", strchr(name, '/') + 1, scene->title);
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
    g_object_set_data_full(G_OBJECT(gtk_widget_get_parent(button)), WORDS,
                           g_strjoin(" ", spoken, scene->setup.model->title, scene->caption, NULL),
                           g_free);
    g_ptr_array_add(self->pictures, picture);
}

/* The papers' box holds a heading and its figures in turn. */
static void on_search(RfGalleryDialog *self)
{
    const char *wanted = gtk_editable_get_text(self->search);
    bool has_any = false;
    for (GtkWidget *heading = gtk_widget_get_next_sibling(self->nothing), *figures; heading;
         heading = gtk_widget_get_next_sibling(figures)) {
        figures = gtk_widget_get_next_sibling(heading);
        bool has_some = false;
        for (GtkWidget *figure = gtk_widget_get_first_child(figures); figure;
             figure = gtk_widget_get_next_sibling(figure)) {
            const bool matches =
                g_str_match_string(wanted, g_object_get_data(G_OBJECT(figure), WORDS), TRUE);
            gtk_widget_set_visible(figure, matches);
            has_some |= matches;
        }
        gtk_widget_set_visible(heading, has_some);
        gtk_widget_set_visible(figures, has_some);
        has_any |= has_some;
    }
    gtk_widget_set_visible(self->nothing, !has_any);
}

static void dispose(GObject *object)
{
    RfGalleryDialog *self = RF_GALLERY_DIALOG(object);
    g_clear_pointer(&self->worker, rf_worker_free);
    g_clear_pointer(&self->names, g_strfreev);
    g_clear_pointer(&self->is_drawn, g_free);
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
    gtk_widget_class_bind_template_child(widget, RfGalleryDialog, search);
    gtk_widget_class_bind_template_child(widget, RfGalleryDialog, nothing);
    gtk_widget_class_bind_template_callback(widget, on_search);
    gtk_widget_class_bind_template_callback(widget, gtk_window_close);
}

static void rf_gallery_dialog_init(RfGalleryDialog *self)
{
    static const RfWork work = {rf_preview_run, deliver, rf_preview_job_free, rf_preview_free};
    gtk_widget_init_template(GTK_WIDGET(self));
    self->worker = rf_worker_new(&work, self);
    g_auto(GStrv) scenes = rf_gallery_names();
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();
    g_strv_builder_addv(names, (const char **)scenes);
    g_strv_builder_addv(names, (const char **)rf_classic_names());
    self->names = g_strv_builder_end(names);
    gtk_search_entry_set_key_capture_widget(GTK_SEARCH_ENTRY(self->search), GTK_WIDGET(self));
    self->pictures = g_ptr_array_new();
    self->is_drawn = g_new0(bool, g_strv_length(self->names));
    GtkFlowBox *figures = NULL;
    for (size_t i = 0; self->names[i]; i++) {
        const char *name = self->names[i];
        g_autoptr(RfScene) scene = load(name);
        if (i == 0 || strncmp(name, self->names[i - 1], strcspn(name, "/") + 1) != 0)
            figures = add_paper(self, name, scene);
        add_figure(self, figures, name, scene);
    }
    g_signal_connect_after(self, "show", G_CALLBACK(on_shown), NULL);
}
