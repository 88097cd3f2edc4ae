/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/panes/compare-bar.h"

#include "app/controls/widgets.h"
#include "app/document-property.h"
#include "model/typeset/typeset.h"

#include <glib/gi18n.h>

struct _RfCompareBar {
    GtkBox parent;
    RfDocument *document;
    GtkPopover *popover;
    GtkDropDown *parameter;
    GtkEditable *values;
    GtkBox *schemes;
    GtkToggleButton *half_step;
    GtkWidget *compare, *clear;
    GtkCheckButton *checks[RF_MAX_SCHEMES];
};

G_DEFINE_FINAL_TYPE(RfCompareBar, rf_compare_bar, GTK_TYPE_BOX)

static void on_keep(RfCompareBar *self)
{
    g_autoptr(RfScene) draft = rf_document_draft(self->document);
    g_autoptr(GError) error = NULL;
    const RfSetup orbit = rf_scene_orbit(draft);
    g_auto(RfOverlay) overlay = rf_overlay_keep(&orbit);
    rf_scene_add_overlay(draft, &overlay, &error);
    rf_document_commit(self->document, draft, error, NULL);
}

static void on_clear(RfCompareBar *self)
{
    g_autoptr(RfScene) draft = rf_document_draft(self->document);
    rf_scene_clear_overlays(draft);
    rf_document_commit(self->document, draft, NULL, NULL);
}

static void on_half_step(RfCompareBar *self)
{
    const bool wanted = gtk_toggle_button_get_active(self->half_step);
    if (wanted != rf_document_scene(self->document)->half_step)
        rf_document_set(self->document, "orbit.half-step", wanted ? "true" : "false");
}

static void on_popover_shown(RfCompareBar *self)
{
    const RfSetup *setup = &rf_document_scene(self->document)->setup;
    g_autoptr(GPtrArray) symbols = g_ptr_array_new_null_terminated(1, g_free, TRUE);
    for (size_t i = 0; i < setup->model->n_parameters; i++)
        g_ptr_array_add(symbols,
                        rf_typeset_symbol(setup->model->parameters[i].name, RF_NOTATION_TEXT));
    rf_drop_down_show(self->parameter, symbols);
    if (setup->scheme->has_memory)
        gtk_drop_down_set_selected(self->parameter, (guint)setup->model->variables[0].order);
    for (size_t i = 0; rf_schemes[i]; i++) {
        gtk_widget_set_visible(GTK_WIDGET(self->checks[i]),
                               rf_schemes[i] != setup->scheme &&
                                   rf_model_supports(setup->model, rf_schemes[i]));
        gtk_check_button_set_active(self->checks[i], FALSE);
    }
}

/* Spaces or semicolons separate the values, so that a comma can still be a decimal mark. The first
 * goes to the slider. */
static bool add_values(RfScene *draft, size_t parameter, const char *text, GError **error)
{
    const char *name = draft->setup.model->parameters[parameter].name;
    g_auto(GStrv) words = g_regex_split_simple(",?[\\s;]+|,$", text, 0, 0);
    bool first = true;
    for (GStrv word = words; *word; word++) {
        double value;
        g_auto(RfOverlay) overlay = rf_overlay_blank();
        if (!**word)
            continue;
        if (!rf_number_parse(g_strdelimit(*word, ",", '.'), &value, error))
            return false;
        if (first ? !rf_scene_set_parameter(draft, parameter, value, error)
                  : !rf_overlay_set(&overlay, &draft->setup, name, value, error) ||
                        !rf_scene_add_overlay(draft, &overlay, error))
            return false;
        first = false;
    }
    return true;
}

static void finish(RfCompareBar *self, const RfScene *draft, const GError *error)
{
    if (!error)
        gtk_popover_popdown(self->popover);
    rf_document_commit(self->document, draft, error, NULL);
}

static void on_values(RfCompareBar *self)
{
    g_autoptr(RfScene) draft = rf_document_draft(self->document);
    g_autoptr(GError) error = NULL;
    rf_scene_clear_overlays(draft);
    add_values(draft, gtk_drop_down_get_selected(self->parameter),
               gtk_editable_get_text(self->values), &error);
    finish(self, draft, error);
}

static void on_schemes(RfCompareBar *self)
{
    g_autoptr(RfScene) draft = rf_document_draft(self->document);
    g_autoptr(GError) error = NULL;
    rf_scene_clear_overlays(draft);
    for (size_t i = 0; rf_schemes[i] && !error; i++) {
        g_auto(RfOverlay) overlay = rf_overlay_blank();
        if (gtk_check_button_get_active(self->checks[i]) &&
            rf_overlay_set_scheme(&overlay, &draft->setup, rf_schemes[i], &error))
            rf_scene_add_overlay(draft, &overlay, &error);
    }
    finish(self, draft, error);
}

static void update(RfCompareBar *self)
{
    const RfScene *scene = rf_document_scene(self->document);
    gtk_widget_set_visible(self->clear, scene->n_overlays > 0);
    gtk_widget_set_visible(GTK_WIDGET(self->half_step),
                           scene->half_step || (scene->setup.scheme->is_continuous &&
                                                !scene->setup.scheme->is_adaptive));
    gtk_toggle_button_set_active(self->half_step, scene->half_step);
}

static void rf_compare_bar_class_init(RfCompareBarClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    RF_INSTALL_DOCUMENT(class, RfCompareBar, update);
    gtk_widget_class_set_template_from_resource(widget, RF_UI("compare-bar.ui"));
    gtk_widget_class_bind_template_child(widget, RfCompareBar, popover);
    gtk_widget_class_bind_template_child(widget, RfCompareBar, parameter);
    gtk_widget_class_bind_template_child(widget, RfCompareBar, values);
    gtk_widget_class_bind_template_child(widget, RfCompareBar, schemes);
    gtk_widget_class_bind_template_child(widget, RfCompareBar, half_step);
    gtk_widget_class_bind_template_child(widget, RfCompareBar, compare);
    gtk_widget_class_bind_template_child(widget, RfCompareBar, clear);
    gtk_widget_class_bind_template_callback(widget, on_keep);
    gtk_widget_class_bind_template_callback(widget, on_clear);
    gtk_widget_class_bind_template_callback(widget, on_half_step);
    gtk_widget_class_bind_template_callback(widget, on_popover_shown);
    gtk_widget_class_bind_template_callback(widget, on_values);
    gtk_widget_class_bind_template_callback(widget, on_schemes);
}

static void rf_compare_bar_init(RfCompareBar *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    rf_widget_name(self->compare, _("Compare"));
    rf_widget_name(self->parameter, _("Parameter to compare"));
    for (size_t i = 0; rf_schemes[i]; i++) {
        self->checks[i] =
            GTK_CHECK_BUTTON(gtk_check_button_new_with_label(_(rf_schemes[i]->title)));
        gtk_box_append(self->schemes, GTK_WIDGET(self->checks[i]));
    }
}
