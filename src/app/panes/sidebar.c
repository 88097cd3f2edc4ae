/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/panes/sidebar.h"

#include "analysis/consistency/equation.h"
#include "app/controls/entry.h"
#include "app/controls/math-view.h"
#include "app/controls/setting-control.h"
#include "app/controls/slider-row.h"
#include "app/controls/widgets.h"
#include "app/document-property.h"
#include "engine/program.h"
#include "model/typeset/typeset.h"
#include "plot/text.h"
#include "scene/scheme-change.h"

#include <glib/gi18n.h>

/* More would push the sliders out of sight; the editor shows them all. */
static const size_t most_equations = 10;
static const glong longest_equation = 4000; /* characters of markup */

struct _RfSidebar {
    GtkBox parent;
    RfDocument *document;
    GtkWidget *equations_card;
    GtkBox *equations;
    GtkButton *warnings;
    GtkInscription *effective_step; /* which, unlike a label, changes without a new layout */
    GtkDropDown *scheme;
    GtkWidget *solve, *tolerance;
    GtkBox *sliders, *starts;

    RfKernel *kernel; /* that the widgets were made for */
    RfProgram *step_program;
    const RfScheme *schemes[RF_MAX_SCHEMES]; /* in the drop-down's order */
    GPtrArray *rows, *start_fields;
    bool updating;
};

G_DEFINE_FINAL_TYPE(RfSidebar, rf_sidebar, GTK_TYPE_BOX)

static void choose_scheme(RfSidebar *self, const RfScheme *scheme)
{
    g_autoptr(RfScene) draft = rf_document_draft(self->document);
    g_autoptr(GError) error = NULL;
    rf_scene_set_scheme(draft, scheme, &error);
    if (draft->setup.scheme->has_memory && draft->setup.scheme->is_continuous)
        rf_scene_prefer_order(draft);
    const char *dropped = rf_scene_drop_meaningless(draft);
    rf_document_commit(self->document, draft, error, NULL);
    if (dropped && !error)
        rf_document_notify(self->document, dropped);
}

static void on_scheme_selected(RfSidebar *self)
{
    if (!self->updating)
        choose_scheme(self, self->schemes[gtk_drop_down_get_selected(self->scheme)]);
}

static void on_solve(RfSidebar *self)
{
    choose_scheme(self, rf_equation_scheme(&rf_document_scene(self->document)->setup));
}

static void on_start_typed(RfSidebar *self, const char *text, RfEntry *field)
{
    g_autoptr(RfScene) draft = rf_document_draft(self->document);
    g_autoptr(GError) error = NULL;
    guint variable;
    if (g_ptr_array_find(self->start_fields, field, &variable) &&
        rf_number_parse(text, &draft->setup.start[variable], &error))
        rf_scene_use_start_point(draft);
    rf_document_commit(self->document, draft, error, NULL);
}

static void list_schemes(RfSidebar *self, const RfSetup *setup)
{
    g_autoptr(GPtrArray) titles = g_ptr_array_new_null_terminated(1, NULL, TRUE);
    guint selected = 0;
    for (size_t i = 0; rf_schemes[i]; i++) {
        const RfScheme *scheme = rf_schemes[i];
        if (!rf_model_supports(setup->model, scheme))
            continue;
        if (scheme == setup->scheme)
            selected = titles->len;
        self->schemes[titles->len] = scheme;
        g_ptr_array_add(titles, (char *)_(scheme->title));
    }
    rf_drop_down_show(self->scheme, titles);
    gtk_drop_down_set_selected(self->scheme, selected);
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->scheme), _(setup->scheme->summary));
}

static void add_ellipsis(RfSidebar *self)
{
    gtk_box_append(self->equations, GTK_WIDGET(rf_math_view_new("<mo>…</mo>", "…")));
}

static void typeset_equations(RfSidebar *self, const RfSetup *setup)
{
    g_auto(GStrv) markup = rf_typeset_equations(setup->model, setup->scheme, RF_NOTATION_PANGO);
    g_auto(GStrv) mathml = rf_typeset_equations(setup->model, setup->scheme, RF_NOTATION_MATHML);
    g_auto(GStrv) spoken = rf_typeset_equations(setup->model, setup->scheme, RF_NOTATION_TEXT);
    const size_t count = g_strv_length(markup),
                 first = count > most_equations ? count - most_equations : 0;
    rf_box_clear(self->equations);
    if (first > 0)
        add_ellipsis(self);
    for (size_t i = first; i < count; i++) {
        if (g_utf8_strlen(markup[i], -1) > longest_equation) {
            add_ellipsis(self);
            continue;
        }
        RfMathView *equation = rf_math_view_new(mathml[i], spoken[i]);
        rf_math_view_set_fallback(equation, markup[i]);
        gtk_box_append(self->equations, GTK_WIDGET(equation));
    }
}

/* The editor has the details and the fixes. */
static void show_warnings(RfSidebar *self, const GArray *warnings)
{
    GtkWidget *button = GTK_WIDGET(self->warnings);
    gtk_widget_set_visible(button, warnings->len > 0);
    if (warnings->len == 0)
        return;
    g_autofree char *label = g_strdup_printf(
        ngettext("%u warning about the model…", "%u warnings about the model…", warnings->len),
        warnings->len);
    gtk_button_set_label(self->warnings, label);
    gtk_label_set_ellipsize(GTK_LABEL(gtk_button_get_child(self->warnings)), PANGO_ELLIPSIZE_END);
    gtk_widget_set_tooltip_text(button, g_array_index(warnings, RfWarning, 0).cause);
}

/* Rows are reused, so that typing a model does not rebuild the list at every key. */
static void arrange_sliders(RfSidebar *self, const RfSystem *system)
{
    static const RfSliderTarget target = {rf_scene_set_parameter, rf_scene_set_slider};
    const RfModel *model = system->model;
    while (self->rows->len > model->n_parameters)
        gtk_box_remove(self->sliders, g_ptr_array_steal_index(self->rows, self->rows->len - 1));
    for (size_t i = 0; i < model->n_parameters; i++) {
        if (i == self->rows->len) {
            g_ptr_array_add(self->rows, rf_slider_row_new(self->document, &target, i));
            gtk_box_append(self->sliders, self->rows->pdata[i]);
        }
        rf_slider_row_describe(self->rows->pdata[i], &model->parameters[i]);
        gtk_widget_set_visible(self->rows->pdata[i], rf_system_uses_parameter(system, i));
    }
}

static void arrange_starts(RfSidebar *self, const RfModel *model)
{
    g_ptr_array_set_size(self->start_fields, 0);
    rf_box_clear(self->starts);
    for (size_t i = 0; i < model->n_variables; i++) {
        const RfQuantity *variable = &model->quantities[i];
        g_autofree char *symbol = rf_typeset_symbol(variable->name, RF_NOTATION_PANGO);
        g_autofree char *spoken = g_strdup_printf(_("Start of %s"), variable->name);
        RfEntry *field = rf_entry_new(8);
        rf_widget_name(field, spoken);
        g_signal_connect_swapped(field, "committed", G_CALLBACK(on_start_typed), self);
        g_ptr_array_add(self->start_fields, field);
        gtk_box_append(self->starts,
                       rf_symbol_row_new(symbol, variable->description, GTK_WIDGET(field)));
    }
}

static void show_effective_step(RfSidebar *self, const RfSetup *setup)
{
    gtk_widget_set_visible(GTK_WIDGET(self->effective_step), setup->scheme->effective_step != NULL);
    if (!setup->scheme->effective_step)
        return;
    g_autoptr(RfEvaluator) evaluator = rf_evaluator_new(self->step_program);
    double step;
    rf_evaluator_bind(evaluator, setup->values);
    rf_evaluator_run(evaluator, setup->start, 0, &step);

    const RfParameter *parameters = setup->model->parameters;
    g_autofree char *h = rf_typeset_symbol(parameters[setup->model->step].name, RF_NOTATION_PANGO);
    g_autofree char *order =
        rf_typeset_symbol(parameters[setup->model->order].name, RF_NOTATION_PANGO);
    g_autofree char *value = rf_text_number(step, 6);
    g_autofree char *markup =
        g_strdup_printf("<i>S</i> = %s<sup>%s</sup> / Γ(1 + %s) = %s", h, order, order, value);
    gtk_inscription_set_markup(self->effective_step, markup);
}

static void update(RfSidebar *self)
{
    const RfScene *scene = rf_document_scene(self->document);
    const RfSetup *setup = &scene->setup;
    if (self->kernel != setup->kernel) {
        const RfSystem *system = rf_scene_system(scene);
        g_clear_pointer(&self->kernel, rf_kernel_unref);
        g_clear_pointer(&self->step_program, rf_program_free);
        self->kernel = rf_kernel_ref(setup->kernel);
        self->step_program = rf_program_new(system->graph, &system->effective_step, 1);
        self->updating = true;
        list_schemes(self, setup);
        self->updating = false;
        typeset_equations(self, setup);
        gtk_widget_set_visible(self->solve,
                               rf_scene_assumes_scheme(scene) && rf_equation_scheme(setup));
        gtk_widget_set_visible(self->tolerance, setup->scheme->is_adaptive);
        show_warnings(self, setup->model->warnings);
        arrange_sliders(self, system);
        arrange_starts(self, setup->model);
    }
    for (size_t i = 0; i < self->rows->len; i++)
        rf_slider_row_show(self->rows->pdata[i], setup->values[i], scene->sliders[i]);
    for (size_t i = 0; i < self->start_fields->len; i++)
        rf_entry_show_number(self->start_fields->pdata[i], setup->start[i]);
    show_effective_step(self, setup);
}

void rf_sidebar_show_equations(RfSidebar *self, gboolean shown)
{
    gtk_widget_set_visible(self->equations_card, shown);
}

/* GTK 4.8 does not free an inscription's attributes. */
static void drop_attributes(GtkInscription *inscription)
{
    gtk_inscription_set_attributes(inscription, NULL);
}

static void finalize(GObject *object)
{
    RfSidebar *self = RF_SIDEBAR(object);
    rf_kernel_unref(self->kernel);
    rf_program_free(self->step_program);
    g_ptr_array_unref(self->rows);
    g_ptr_array_unref(self->start_fields);
    G_OBJECT_CLASS(rf_sidebar_parent_class)->finalize(object);
}

static void rf_sidebar_class_init(RfSidebarClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    RF_INSTALL_DOCUMENT(class, RfSidebar, update);
    G_OBJECT_CLASS(class)->finalize = finalize;
    g_type_ensure(RF_TYPE_SETTING_CONTROL);
    gtk_widget_class_set_template_from_resource(widget, RF_UI("sidebar.ui"));
    gtk_widget_class_bind_template_child(widget, RfSidebar, equations_card);
    gtk_widget_class_bind_template_child(widget, RfSidebar, equations);
    gtk_widget_class_bind_template_child(widget, RfSidebar, warnings);
    gtk_widget_class_bind_template_child(widget, RfSidebar, effective_step);
    gtk_widget_class_bind_template_child(widget, RfSidebar, scheme);
    gtk_widget_class_bind_template_child(widget, RfSidebar, sliders);
    gtk_widget_class_bind_template_child(widget, RfSidebar, starts);
    gtk_widget_class_bind_template_child(widget, RfSidebar, solve);
    gtk_widget_class_bind_template_child(widget, RfSidebar, tolerance);
    gtk_widget_class_bind_template_callback(widget, on_scheme_selected);
    gtk_widget_class_bind_template_callback(widget, on_solve);
}

static void rf_sidebar_init(RfSidebar *self)
{
    self->updating = true;
    gtk_widget_init_template(GTK_WIDGET(self));
    g_signal_connect(self->effective_step, "destroy", G_CALLBACK(drop_attributes), NULL);
    rf_widget_name(self->scheme, _("Scheme"));
    self->rows = g_ptr_array_new();
    self->start_fields = g_ptr_array_new();
}
