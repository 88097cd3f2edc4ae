/* SPDX-License-Identifier: GPL-3.0-or-later */
/* GTK 4.18 gives a widget's place to the accessibility bus without the padding of its ancestors, so
 * a click there would miss. window.py preloads this to correct those answers, and nothing else. */
#include <errno.h>
#include <gtk/gtk.h>

#if GTK_CHECK_VERSION(4, 10, 0)
static gboolean (*usual_bounds)(GtkAccessible *self, int *x, int *y, int *width, int *height);

/* The box inside the padding, as GTK 4.8 gives it. GTK adds up the places of the ancestors. */
static gboolean true_bounds(GtkAccessible *self, int *x, int *y, int *width, int *height)
{
    if (!usual_bounds(self, x, y, width, height))
        return FALSE;
    GtkWidget *widget = GTK_WIDGET(self), *parent = gtk_widget_get_parent(widget);
    graphene_point_t corner;
    if (gtk_widget_compute_point(widget, parent ? parent : widget, graphene_point_zero(),
                                 &corner)) {
        *x = (int)corner.x;
        *y = (int)corner.y;
        *width = gtk_widget_get_width(widget);
        *height = gtk_widget_get_height(widget);
    }
    return TRUE;
}

/* A stack's page would give the place of its child, which would then count twice. */
static gboolean page_bounds(GtkAccessible *self, int *x, int *y, int *width, int *height)
{
    GtkWidget *child = gtk_stack_page_get_child(GTK_STACK_PAGE(self));
    *x = *y = 0;
    *width = gtk_widget_get_width(child);
    *height = gtk_widget_get_height(child);
    return TRUE;
}

static GtkAccessibleInterface *interface_of(GType type)
{
    return g_type_interface_peek(g_type_class_ref(type), GTK_TYPE_ACCESSIBLE);
}

__attribute__((constructor)) static void correct_bounds(void)
{
    /* A wrapper such as strace passes this library on; the window's helpers do not need it. */
    if (!g_str_equal(program_invocation_short_name, "refugia"))
        return;
    g_unsetenv("LD_PRELOAD");
    usual_bounds = interface_of(GTK_TYPE_WIDGET)->get_bounds;
    interface_of(GTK_TYPE_WIDGET)->get_bounds = true_bounds;
    interface_of(GTK_TYPE_STACK_PAGE)->get_bounds = page_bounds;
}
#endif
