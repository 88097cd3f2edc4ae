/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/panes/control-pane.h"

#include "app/controls/slider-row.h"
#include "app/controls/widgets.h"
#include "app/document-property.h"
#include "app/panes/finding-text.h"
#include "app/plots/plot-card.h"
#include "panels/common/labels.h"

#include <glib/gi18n.h>

/* Deadbeat gains give a double root, whose error is the square root of the rounding error. */
static const double double_root_error = 1e-7;

struct _RfControlPane {
    GtkBox parent;
    RfDocument *document;
    RfPlotCard *plot;
    GtkDropDown *target;
    GtkWidget *deadbeat;
    GtkBox *sliders;
    GtkLabel *result;
    RfSliderRow *gains[2];
    bool updating;
};

G_DEFINE_FINAL_TYPE(RfControlPane, rf_control_pane, GTK_TYPE_BOX)

static const RfGainFindings *findings_of(RfControlPane *self)
{
    const RfPicture *picture = rf_plot_view_picture(rf_plot_card_view(self->plot));
    return picture ? picture->findings : NULL;
}

static bool set_gain(RfScene *scene, size_t index, double value, GError **error)
{
    scene->setup.feedback.enabled = true;
    scene->setup.feedback.gains[index] = value;
    return true;
}

static void on_deadbeat(RfControlPane *self)
{
    g_autoptr(RfScene) draft = rf_document_draft(self->document);
    for (size_t i = 0; i < 2; i++)
        set_gain(draft, i, findings_of(self)->control.deadbeat[i], NULL);
    rf_document_commit(self->document, draft, NULL, NULL);
}

/* The first item is the coexistence point, wherever that moves; the rest are the fixed points. */
static void on_target_selected(RfControlPane *self)
{
    if (self->updating)
        return;
    const guint selected = gtk_drop_down_get_selected(self->target);
    g_autoptr(RfScene) draft = rf_document_draft(self->document);
    RfFeedback *feedback = &draft->setup.feedback;
    feedback->has_target = selected > 0;
    if (selected > 0)
        memcpy(feedback->target, findings_of(self)->targets->cycles[selected - 1].states[0],
               sizeof feedback->target);
    rf_document_commit(self->document, draft, NULL, NULL);
}

static void list_targets(RfControlPane *self, const RfGainFindings *findings)
{
    g_autoptr(GPtrArray) items = g_ptr_array_new_null_terminated(1, g_free, TRUE);
    g_ptr_array_add(items, g_strdup(_("Coexistence")));
    guint selected = 0;
    double nearest = INFINITY;
    for (guint i = 0; findings && findings->targets && i < findings->targets->n_cycles; i++) {
        const double *state = findings->targets->cycles[i].states[0],
                     *target = findings->control.target.state;
        const double distance = hypot(state[0] - target[0], state[1] - target[1]);
        g_ptr_array_add(items, rf_label_point(state, 2, 3));
        if (rf_document_scene(self->document)->setup.feedback.has_target && distance < nearest) {
            nearest = distance;
            selected = i + 1;
        }
    }
    self->updating = true;
    rf_drop_down_show(self->target, items);
    gtk_drop_down_set_selected(self->target, selected);
    self->updating = false;
}

/* The sliders span the plot's axes. */
static void show_gains(RfControlPane *self)
{
    const RfChart *chart =
        findings_of(self) ? rf_plot_view_picture(rf_plot_card_view(self->plot))->chart : NULL;
    for (size_t i = 0; i < 2; i++) {
        const double gain = rf_document_scene(self->document)->setup.feedback.gains[i];
        RfRange range = !chart   ? (RfRange){-1, 1}
                        : i == 0 ? chart->x.range
                                 : chart->frames[0].y.range;
        rf_range_include(&range, gain);
        rf_slider_row_show(self->gains[i], gain, range);
    }
}

static void on_drawn(RfControlPane *self)
{
    const RfGainFindings *findings = findings_of(self);
    list_targets(self, findings);
    show_gains(self);
    gtk_widget_set_sensitive(self->deadbeat, findings && findings->control.controllable);
    const bool is_wedge = findings && findings->control.is_wedge;
    gtk_button_set_label(GTK_BUTTON(self->deadbeat), is_wedge ? _("Damp") : _("Deadbeat"));
    gtk_widget_set_tooltip_text(self->deadbeat,
                                is_wedge ? _("The gains that damp the target critically")
                                         : _("The gains that make both multipliers zero"));
    gtk_widget_set_sensitive(GTK_WIDGET(self->sliders), findings != NULL);
    g_autofree char *eigenvalues = findings ? rf_describe_eigenvalues(&findings->control.controlled,
                                                                      2, ", ", 6, double_root_error)
                                            : NULL;
    g_autofree char *markup =
        findings
            ? g_strdup_printf("<b>%s</b>: <i>λ</i> = %s",
                              findings->control.stable ? _("stable") : _("unstable"), eigenvalues)
            : NULL;
    rf_label_show(self->result, markup ? markup : "");
}

static void add_sliders(RfControlPane *self)
{
    static const RfSliderTarget target = {set_gain, NULL};
    for (size_t i = 0; i < 2; i++) {
        char name[] = {'q', (char)('1' + i), '\0'};
        self->gains[i] = rf_slider_row_new(self->document, &target, i);
        rf_slider_row_describe(self->gains[i],
                               &(RfParameter){.name = name, .description = _("feedback gain")});
        gtk_box_append(self->sliders, GTK_WIDGET(self->gains[i]));
    }
    rf_document_follow(self->document, self, G_CALLBACK(show_gains));
}

static void rf_control_pane_class_init(RfControlPaneClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    RF_INSTALL_DOCUMENT(class, RfControlPane, NULL);
    gtk_widget_class_set_template_from_resource(widget, RF_UI("control-pane.ui"));
    gtk_widget_class_bind_template_child(widget, RfControlPane, plot);
    gtk_widget_class_bind_template_child(widget, RfControlPane, target);
    gtk_widget_class_bind_template_child(widget, RfControlPane, deadbeat);
    gtk_widget_class_bind_template_child(widget, RfControlPane, sliders);
    gtk_widget_class_bind_template_child(widget, RfControlPane, result);
    gtk_widget_class_bind_template_callback(widget, on_deadbeat);
    gtk_widget_class_bind_template_callback(widget, on_target_selected);
}

static void rf_control_pane_init(RfControlPane *self)
{
    self->updating = true;
    gtk_widget_init_template(GTK_WIDGET(self));
    rf_widget_name(self->target, _("Target"));
    g_signal_connect_object(rf_plot_card_view(self->plot), "drawn", G_CALLBACK(on_drawn), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_after(self, "notify::document", G_CALLBACK(add_sliders), NULL);
}
