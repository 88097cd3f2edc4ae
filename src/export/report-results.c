/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "export/report-results.h"

#include "analysis/orbits/initial-condition.h"
#include "analysis/period-map.h"
#include "export/bifurcation-attributes.h"
#include "export/report-layout.h"
#include "export/report-table.h"
#include "panels/common/labels.h"
#include "panels/plans.h"

#include <float.h>
#include <glib/gi18n.h>

static const int exponent_digits = 4; /* significant */

RfFixedPoints *rf_report_find_points(const RfScene *scene, const char *remedy, RfProgress *progress,
                                     GError **error)
{
    const size_t period = scene->points.period;
    RfFixedPoints *points = rf_scene_find_points(scene, progress, error);
    if (!points)
        return NULL;
    rf_fixed_points_review(points, &scene->setup, period, scene->points.negative, progress);
    rf_left_out_remark(points->left_out, scene->setup.model,
                       period == 1 ? _("points") : _("cycles"), remedy, &points->remark);
    return points;
}

RfBranches *rf_report_find_branches(const RfScene *scene, RfProgress *progress, GError **error)
{
    const RfSweep sweep = rf_plan_columns(scene, RF_PANEL_DIAGRAM, 0).sweep;
    const RfBranchOptions options = {sweep.index, sweep.range, RF_MAX_BRANCH_PERIOD,
                                     .all = scene->points.negative};
    const RfSetup setup = rf_setup_for_branches(&scene->setup);
    return rf_branches_follow(&setup, &options, progress, error);
}

void rf_report_paragraph(GString *out, RfMarkup markup, const char *text)
{
    if (!text)
        return;
    rf_markup_break(out);
    g_autofree char *sentence = rf_sentence(text);
    rf_markup_text(out, markup, sentence);
    g_string_append(out, g_str_has_suffix(sentence, ".") ? "\n" : ".\n");
}

static char *note_on(const RfCycle *cycle, const RfScheme *scheme)
{
    const RfStability *stability = &cycle->stability;
    if (cycle->spurious)
        return g_strdup_printf(_("of %s only"), scheme->name);
    if (!cycle->feasible)
        return g_strdup(_("not feasible"));
    if (rf_stability_differs(stability))
        return g_strdup_printf(_("%s of the equation"), rf_stability_equation_title(stability));
    const bool is_named = stability->subtype == RF_SUBTYPE_CENTRE ||
                          (scheme->is_adaptive && stability->subtype != RF_SUBTYPE_NONE);
    return g_strdup(is_named ? _(rf_point_subtypes[stability->subtype].title) : "");
}

static void add_cycle(RfReportTable *table, const RfSetup *setup, const RfCycle *cycle,
                      const char *name)
{
    const RfModel *model = setup->model;
    const RfStability *stability = &cycle->stability;
    if (name)
        rf_report_table_symbol(table, name);
    else
        rf_report_table_text(table, "");
    rf_report_table_state(table, model, cycle->states[0]);
    rf_report_table_text(table, _(rf_point_types[stability->type].title));
    rf_report_table_eigenvalues(table, stability->eigenvalues, stability->n_eigenvalues);
    rf_report_table_number(table, stability->trace, RF_DERIVED_DIGITS);
    rf_report_table_number(table, stability->determinant, RF_DERIVED_DIGITS);
    rf_report_table_number(table, stability->critical_order, RF_LOCATION_DIGITS);
    g_autofree char *note = note_on(cycle, rf_setup_local_scheme(setup));
    rf_report_table_text(table, note);

    for (size_t k = 1; k < cycle->period; k++) {
        rf_report_table_text(table, "");
        rf_report_table_state(table, model, cycle->states[k]);
        for (size_t column = 2; column < table->n_columns; column++)
            rf_report_table_text(table, "");
    }
}

void rf_report_points(GString *out, RfMarkup markup, const RfScene *scene,
                      const RfFixedPoints *points)
{
    rf_report_named_points(out, markup, scene, points, NULL);
}

void rf_report_named_points(GString *out, RfMarkup markup, const RfScene *scene,
                            const RfFixedPoints *points, const char *const *names)
{
    g_auto(RfReportTable) table = rf_report_table_init(markup);
    rf_report_table_heading(&table, _("Name"),
                            rf_setup_local_scheme(&scene->setup)->is_adaptive ? _("Equilibrium")
                            : scene->points.period == 1                       ? _("Fixed point")
                                                                              : _("Cycle"),
                            _("Type"),
                            scene->setup.model->n_delays > 0 ? _("Characteristic roots")
                            : rf_setup_local_scheme(&scene->setup)->is_map ? _("Multipliers")
                                                                           : _("Eigenvalues"),
                            _("Trace"), _("Determinant"), _("Critical order"), _("Note"), NULL);
    for (size_t i = 0; i < points->n_cycles; i++)
        add_cycle(&table, &scene->setup, &points->cycles[i], names ? names[i] : NULL);
    rf_report_table_append(&table, out);
    rf_report_paragraph(out, markup, points->remark);
}

/* The parameter's value comes first. Attributes without a label share the last column. */
static bool has_column(const RfDescription *description, RfAttributeId id)
{
    return id != RF_ATTRIBUTE_VALUE && description->attributes[id].label;
}

static void add_bifurcation_heading(RfReportTable *table, const char *parameter)
{
    const RfDescription headings = rf_bifurcation_headings();
    rf_report_table_symbol(table, parameter);
    for (RfAttributeId id = 0; id < RF_N_ATTRIBUTES; id++) {
        if (!has_column(&headings, id))
            continue;
        g_autofree char *title = rf_sentence(headings.attributes[id].label);
        rf_report_table_text(table, title);
    }
    rf_report_table_heading(table, _("Note"), NULL);
}

static void add_attribute(RfReportTable *table, const RfModel *model, const RfAttribute *attribute)
{
    if (attribute->type == RF_ATTRIBUTE_IS_STATE)
        rf_report_table_state(table, model, attribute->state);
    else if (attribute->type == RF_ATTRIBUTE_IS_NUMBER || attribute->type == RF_ATTRIBUTE_IS_COUNT)
        rf_report_table_number(table, attribute->number, RF_DERIVED_DIGITS);
    else
        rf_report_table_text(table, attribute->text);
}

static void add_bifurcation(RfReportTable *table, const RfModel *model,
                            const RfDescription *description)
{
    g_autoptr(GString) notes = g_string_new(NULL);
    rf_report_table_number(table, description->attributes[RF_ATTRIBUTE_VALUE].number,
                           RF_LOCATION_DIGITS);
    for (RfAttributeId id = 0; id < RF_N_ATTRIBUTES; id++) {
        const RfAttribute *attribute = &description->attributes[id];
        if (has_column(description, id))
            add_attribute(table, model, attribute);
        else if (attribute->text[0])
            g_string_append_printf(notes, notes->len ? ", %s" : "%s", attribute->text);
    }
    rf_report_table_text(table, notes->str);
}

void rf_report_bifurcations(GString *out, RfMarkup markup, const RfScene *scene,
                            const RfBranches *branches)
{
    const RfModel *model = scene->setup.model;
    g_auto(RfReportTable) table = rf_report_table_init(markup);
    add_bifurcation_heading(&table, model->parameters[scene->diagram.axis.index].name);
    const char *caution = NULL;
    g_autoptr(GPtrArray) listed = rf_branches_list_seen_first(branches);
    for (guint i = 0; i < listed->len; i++) {
        const RfDescription description = rf_bifurcation_describe(listed->pdata[i]);
        add_bifurcation(&table, model, &description);
        caution = description.caution ? description.caution : caution;
    }
    rf_report_table_append(&table, out);
    if (branches->n_bifurcations == 0)
        rf_report_paragraph(out, markup, _("No bifurcation was found in this range."));
    rf_report_paragraph(out, markup, caution);
    rf_report_paragraph(out, markup, branches->remark);
}

void rf_report_values(GString *out, RfMarkup markup, const RfScene *scene)
{
    const RfModel *model = scene->setup.model;
    const char *separator = "";
    for (size_t i = 0; i < model->n_parameters; i++) {
        if (!rf_system_uses_parameter(rf_scene_system(scene), i))
            continue;
        rf_markup_symbol(g_string_append(out, separator), markup, model->parameters[i].name);
        rf_markup_number(g_string_append(out, " = "), markup, scene->setup.values[i], DBL_DIG);
        separator = ", ";
    }
    g_string_append(out, *separator ? ".\n" : "");
}

static void report_multipliers(GString *out, RfMarkup markup, const RfAttractor *attractor)
{
    g_auto(RfReportTable) table = rf_report_table_init(markup);
    rf_report_table_heading(&table, _("Period"), _("Floquet multipliers"), NULL);
    rf_report_table_number(&table, attractor->period_time, RF_LOCATION_DIGITS);
    rf_report_table_eigenvalues(&table, attractor->multipliers, attractor->n_multipliers);
    if (markup != RF_MARKUP_PLAIN)
        rf_markup_break(out);
    rf_report_table_append(&table, out);
}

void rf_report_attractor(GString *out, RfMarkup markup, const RfSetup *setup,
                         const RfAttractor *attractor, size_t most_points)
{
    g_autofree char *remark = rf_attractor_remark(attractor, setup);
    if (remark) {
        g_autofree char *sentence = rf_sentence(remark);
        rf_markup_text(out, markup, sentence);
        g_string_append(out, ".\n");
    }
    for (size_t i = 0; i < attractor->n_exponents; i++) {
        const char *heading = setup->scheme->is_adaptive
                                  ? _("Lyapunov exponents, per unit of time:")
                                  : _("Lyapunov exponents:");
        g_string_append_printf(out, "%s ", i ? "," : heading);
        rf_markup_number(out, markup, attractor->exponents[i], exponent_digits);
        g_string_append(out, i + 1 == attractor->n_exponents ? "\n" : "");
    }
    if (attractor->n_multipliers > 0)
        report_multipliers(out, markup, attractor);
    const size_t n_points = MAX(attractor->period, attractor->forcing_periods);
    if (!attractor->points || n_points > most_points)
        return;
    g_auto(RfReportTable) table = rf_report_table_init(markup);
    rf_report_table_heading(
        &table, attractor->is_of_section ? _("At whole periods of the forcing:") : _("Points:"),
        NULL);
    for (size_t k = 0; k < n_points; k++)
        rf_report_table_state(&table, setup->model, attractor->points + k * attractor->n_variables);
    if (markup != RF_MARKUP_PLAIN)
        rf_markup_break(out);
    rf_report_table_append(&table, out);
}
