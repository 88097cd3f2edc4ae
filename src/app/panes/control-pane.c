/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/panes/control-pane.h"

#include "app/controls/slider-row.h"
#include "app/controls/widgets.h"
#include "app/document-property.h"
#include "app/panes/finding-text.h"
#include "app/plots/plot-card.h"
#include "panels/common/labels.h"
#include "scene/setting.h"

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
    GtkWidget *ogy;
    RfSliderRow *gains[RF_MAX_VARIABLES], *rho;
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

static bool set_rho(RfScene *scene, size_t index, double value, GError **error)
{
    scene->setup.feedback.enabled = true;
    return rf_setting_set(rf_setting_find("control.rho"), scene, rf_number_exact(value).text,
                          error);
}

static void on_deadbeat(RfControlPane *self)
{
    g_autoptr(RfScene) draft = rf_document_draft(self->document);
    for (size_t i = 0; i < findings_of(self)->control.n_variables; i++)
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
        double distance = 0;
        for (size_t k = 0; k < findings->control.n_variables; k++)
            distance = hypot(distance, state[k] - target[k]);
        g_ptr_array_add(items, rf_label_point(state, findings->control.n_variables, 3));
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

/* Where the plot shows a gain, its slider spans that axis. */
static RfRange gain_range(RfControlPane *self, size_t index)
{
    const RfGainFindings *findings = findings_of(self);
    if (!findings)
        return (RfRange){-1, 1};
    const RfChart *chart = rf_plot_view_picture(rf_plot_card_view(self->plot))->chart;
    if (index == 0)
        return chart->x.range;
    return index == 1 && findings->control.has_triangle
               ? chart->frames[0].y.range
               : rf_control_gain_range(&findings->control, index);
}

static void show_gains(RfControlPane *self)
{
    const RfSetup *setup = &rf_document_scene(self->document)->setup;
    const RfFeedback *feedback = &setup->feedback;
    const bool is_hybrid = feedback->law.method == RF_CONTROL_HYBRID;
    for (size_t i = 0; i < RF_MAX_VARIABLES; i++) {
        const bool is_used = !is_hybrid && i < setup->model->n_variables;
        gtk_widget_set_visible(GTK_WIDGET(self->gains[i]), is_used);
        if (!is_used)
            continue;
        RfRange range = gain_range(self, i);
        rf_range_include(&range, feedback->gains[i]);
        rf_slider_row_show(self->gains[i], feedback->gains[i], range);
    }
    rf_slider_row_show(self->rho, feedback->rho, (RfRange){0, 1});
    gtk_widget_set_visible(GTK_WIDGET(self->rho), is_hybrid);
    gtk_widget_set_visible(self->deadbeat, !is_hybrid);
    gtk_widget_set_visible(self->ogy, feedback->law.method == RF_CONTROL_OGY);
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
                                         : _("The gains that make all multipliers zero"));
    gtk_widget_set_sensitive(GTK_WIDGET(self->sliders), findings != NULL);
    g_autofree char *eigenvalues = findings ? rf_describe_eigenvalues(&findings->control.controlled,
                                                                      ", ", 6, double_root_error)
                                            : NULL;
    g_autofree char *markup =
        findings
            ? g_strdup_printf("<b>%s</b>: <i>λ</i> = %s",
                              findings->control.stable ? _("stable") : _("unstable"), eigenvalues)
            : NULL;
    rf_label_show(self->result, markup ? markup : "");
}

static RfSliderRow *add_slider(RfControlPane *self, const RfSliderTarget *target, size_t index,
                               const RfParameter *parameter)
{
    RfSliderRow *row = rf_slider_row_new(self->document, target, index);
    rf_slider_row_describe(row, parameter);
    gtk_box_append(self->sliders, GTK_WIDGET(row));
    return row;
}

static void add_sliders(RfControlPane *self)
{
    static const RfSliderTarget gain = {set_gain, NULL}, rho = {set_rho, NULL};
    for (size_t i = 0; i < RF_MAX_VARIABLES; i++) {
        g_autofree char *name = g_strdup(rf_gain_name(i));
        self->gains[i] = add_slider(
            self, &gain, i, &(RfParameter){.name = name, .description = _("feedback gain")});
    }
    char name[] = "rho";
    self->rho = add_slider(
        self, &rho, 0,
        &(RfParameter){.name = name, .description = _("share of the map in a step"), .value = 1});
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
    gtk_widget_class_bind_template_child(widget, RfControlPane, ogy);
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
