/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/controls/widgets.h"

#include <gtksourceview/gtksource.h>

void rf_widget_name(void *widget, const char *name)
{
    gtk_accessible_update_property(widget, GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
    /* Later versions of GTK would call a drop-down by its selection instead. */
    if (GTK_IS_DROP_DOWN(widget))
        gtk_accessible_reset_relation(widget, GTK_ACCESSIBLE_RELATION_LABELLED_BY);
    if (GTK_IS_MENU_BUTTON(widget) || GTK_IS_DROP_DOWN(widget))
        rf_widget_name(gtk_widget_get_first_child(widget), name);
}

void rf_widget_name_icons(void *root)
{
    const bool icon = (GTK_IS_BUTTON(root) && gtk_button_get_icon_name(root)) ||
                      (GTK_IS_MENU_BUTTON(root) && gtk_menu_button_get_icon_name(root));
    if (icon && gtk_widget_get_tooltip_text(root))
        rf_widget_name(root, gtk_widget_get_tooltip_text(root));
    for (GtkWidget *child = gtk_widget_get_first_child(root); child;
         child = gtk_widget_get_next_sibling(child))
        rf_widget_name_icons(child);
}

void rf_label_show(GtkLabel *label, const char *markup)
{
    if (!g_str_equal(gtk_label_get_label(label), markup))
        gtk_label_set_markup(label, markup);
}

void rf_label_show_remark(GtkLabel *label, const char *text)
{
    g_autofree char *markup = g_markup_escape_text(text ? text : "", -1);
    rf_label_show(label, markup);
    gtk_widget_set_visible(GTK_WIDGET(label), text != NULL);
}

void rf_drop_down_show(GtkDropDown *drop_down, const GPtrArray *titles)
{
    GtkStringList *list = GTK_STRING_LIST(gtk_drop_down_get_model(drop_down));
    const char *const *items = (const char *const *)titles->pdata;
    const guint old_count = g_list_model_get_n_items(G_LIST_MODEL(list));
    guint same = 0;
    while (same < old_count && g_strcmp0(items[same], gtk_string_list_get_string(list, same)) == 0)
        same++;
    if (same < old_count || items[same])
        gtk_string_list_splice(list, same, old_count - same, items + same);
}

void rf_snapshot_as_one_area(GtkWidget *widget, GtkSnapshot *snapshot)
{
    /* It draws nothing, but no two such nodes count as equal. */
    GskRenderNode *node = gsk_cairo_node_new(&GRAPHENE_RECT_INIT(
        0, 0, (float)gtk_widget_get_width(widget), (float)gtk_widget_get_height(widget)));
    gtk_snapshot_append_node(snapshot, node);
    gsk_render_node_unref(node);
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
         child = gtk_widget_get_next_sibling(child))
        gtk_widget_snapshot_child(widget, child, snapshot);
}

void rf_box_clear(GtkBox *box)
{
    for (GtkWidget *child; (child = gtk_widget_get_first_child(GTK_WIDGET(box)));)
        gtk_box_remove(box, child);
}

RfTheme rf_current_theme(void)
{
    return adw_style_manager_get_dark(adw_style_manager_get_default()) ? RF_THEME_DARK
                                                                       : RF_THEME_LIGHT;
}

GdkTexture *rf_texture_take(cairo_surface_t *image)
{
    cairo_surface_flush(image);
    const int height = cairo_image_surface_get_height(image);
    const size_t stride = cairo_image_surface_get_stride(image);
    g_autoptr(GBytes) bytes =
        g_bytes_new_with_free_func(cairo_image_surface_get_data(image), stride * height,
                                   (GDestroyNotify)cairo_surface_destroy, image);
    return gdk_memory_texture_new(cairo_image_surface_get_width(image), height, GDK_MEMORY_DEFAULT,
                                  bytes, stride);
}

GtkWidget *rf_symbol_row_new(const char *symbol, const char *meaning, GtkWidget *control)
{
    GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);
    GtkWidget *labels[] = {
        g_object_new(GTK_TYPE_LABEL, "label", symbol, "use-markup", TRUE, "xalign", 0.0, NULL),
        g_object_new(GTK_TYPE_LABEL, "label", meaning, "xalign", 0.0, "hexpand", TRUE, "ellipsize",
                     PANGO_ELLIPSIZE_END, NULL),
    };
    gtk_widget_add_css_class(labels[0], "symbol");
    gtk_widget_add_css_class(labels[1], "dim-label");
    gtk_box_append(GTK_BOX(row), labels[0]);
    gtk_box_append(GTK_BOX(row), labels[1]);
    gtk_box_append(GTK_BOX(row), control);
    return row;
}

static void apply_theme(GtkTextBuffer *buffer)
{
    const char *name = rf_current_theme() == RF_THEME_DARK ? "Adwaita-dark" : "Adwaita";
    gtk_source_buffer_set_style_scheme(GTK_SOURCE_BUFFER(buffer),
                                       gtk_source_style_scheme_manager_get_scheme(
                                           gtk_source_style_scheme_manager_get_default(), name));
}

void rf_source_buffer_follow_theme(GtkTextBuffer *buffer)
{
    g_signal_connect_object(adw_style_manager_get_default(), "notify::dark",
                            G_CALLBACK(apply_theme), buffer, G_CONNECT_SWAPPED);
    apply_theme(buffer);
}
