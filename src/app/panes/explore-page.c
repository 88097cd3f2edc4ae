/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/panes/explore-page.h"

#include "app/controls/widgets.h"
#include "app/document-property.h"
#include "app/panes/bifurcation-list.h"
#include "app/panes/compare-bar.h"
#include "app/panes/control-pane.h"
#include "app/panes/point-table.h"
#include "app/plots/plot-card.h"

struct _RfExplorePage {
    GtkGrid parent;
    RfDocument *document;
    RfPlotCard *diagram, *multipliers;
    RfBifurcationList *bifurcations;
    RfPointTable *points;
    RfPlotCard *consistency;
    bool shows_consistency;
};

G_DEFINE_FINAL_TYPE(RfExplorePage, rf_explore_page, GTK_TYPE_GRID)

static void on_diagram_enlarged(RfExplorePage *self)
{
    rf_plot_view_set_joined(rf_plot_card_view(self->diagram),
                            !rf_plot_card_is_enlarged(self->diagram));
}

/* Only at a change, since enlarging another plot hides this one too. */
static void update(RfExplorePage *self)
{
    const bool shown = rf_document_scene(self->document)->shows_consistency;
    if (shown == self->shows_consistency)
        return;
    self->shows_consistency = shown;
    if (rf_plot_card_is_enlarged(self->consistency))
        g_object_set(self->consistency, "enlarged", FALSE, NULL);
    gtk_widget_set_visible(GTK_WIDGET(self->consistency), shown);
}

static void rf_explore_page_class_init(RfExplorePageClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    RF_INSTALL_DOCUMENT(class, RfExplorePage, update);
    g_type_ensure(RF_TYPE_COMPARE_BAR);
    g_type_ensure(RF_TYPE_CONTROL_PANE);
    g_type_ensure(RF_TYPE_BIFURCATION_LIST);
    g_type_ensure(RF_TYPE_POINT_TABLE);
    gtk_widget_class_set_template_from_resource(widget, RF_UI("explore-page.ui"));
    gtk_widget_class_bind_template_child(widget, RfExplorePage, diagram);
    gtk_widget_class_bind_template_child(widget, RfExplorePage, multipliers);
    gtk_widget_class_bind_template_child(widget, RfExplorePage, bifurcations);
    gtk_widget_class_bind_template_child(widget, RfExplorePage, points);
    gtk_widget_class_bind_template_child(widget, RfExplorePage, consistency);
    gtk_widget_class_bind_template_callback(widget, on_diagram_enlarged);
}

static void rf_explore_page_init(RfExplorePage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    on_diagram_enlarged(self);
    rf_bifurcation_list_follow(self->bifurcations, rf_plot_card_view(self->diagram));
    rf_point_table_follow(self->points, rf_plot_card_view(self->multipliers));
}
