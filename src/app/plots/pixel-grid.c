/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/plots/pixel-grid.h"

#include <math.h>

static GdkSurface *surface_of(GtkWidget *widget)
{
    GtkNative *native = gtk_widget_get_native(widget);
    return native ? gtk_native_get_surface(native) : NULL;
}

/* Through the property, so that a program built with an older GTK uses it too. */
double rf_widget_scale(GtkWidget *widget)
{
    GdkSurface *surface = surface_of(widget);
    double scale = gtk_widget_get_scale_factor(widget);
    if (surface && g_object_class_find_property(G_OBJECT_GET_CLASS(surface), "scale"))
        g_object_get(surface, "scale", &scale, NULL);
    return scale;
}

static void on_realize(GtkWidget *widget)
{
    g_signal_connect_object(surface_of(widget), "notify::scale",
                            G_CALLBACK(gtk_widget_queue_allocate), widget, G_CONNECT_SWAPPED);
}

void rf_widget_follow_scale(GtkWidget *widget)
{
    g_signal_connect(widget, "notify::scale-factor", G_CALLBACK(gtk_widget_queue_allocate), NULL);
    g_signal_connect_after(widget, "realize", G_CALLBACK(on_realize), NULL);
}

void rf_snapshot_align_with_pixels(GtkSnapshot *snapshot, GtkWidget *widget)
{
    GtkNative *native = gtk_widget_get_native(widget);
    const double scale = rf_widget_scale(widget);
    graphene_point_t origin;
    if (scale == round(scale) ||
        !gtk_widget_compute_point(widget, GTK_WIDGET(native), graphene_point_zero(), &origin))
        return;
    double x, y;
    gtk_native_get_surface_transform(native, &x, &y);
    x += origin.x;
    y += origin.y;
    gtk_snapshot_translate(snapshot, &GRAPHENE_POINT_INIT((float)(round(x * scale) / scale - x),
                                                          (float)(round(y * scale) / scale - y)));
}
