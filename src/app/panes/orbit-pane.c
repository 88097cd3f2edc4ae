/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/panes/orbit-pane.h"

#include "app/controls/widgets.h"
#include "app/document-property.h"

struct _RfOrbitPane {
    GtkBox parent;
    RfDocument *document;
    GtkWidget *section;
};

G_DEFINE_FINAL_TYPE(RfOrbitPane, rf_orbit_pane, GTK_TYPE_BOX)

static void update(RfOrbitPane *self)
{
    gtk_widget_set_visible(self->section,
                           rf_model_is_forced(rf_document_scene(self->document)->setup.model));
}

static void rf_orbit_pane_class_init(RfOrbitPaneClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    RF_INSTALL_DOCUMENT(class, RfOrbitPane, update);
    gtk_widget_class_set_template_from_resource(widget, RF_UI("orbit-pane.ui"));
    gtk_widget_class_bind_template_child(widget, RfOrbitPane, section);
    gtk_widget_class_bind_template_child_full(widget, "verdict", TRUE, 0);
    gtk_widget_class_bind_template_child_full(widget, "plots", TRUE, 0);
}

static void rf_orbit_pane_init(RfOrbitPane *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
