/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The command that compares each scheme with the differential equation. */
#include "analysis/consistency/consistency.h"
#include "cli/command.h"
#include "export/report-results.h"
#include "export/report-table.h"

#include <glib/gi18n.h>
#include <math.h>

static const int searched_digits = 6; /* of a limit that orbits or searches narrow down */

static void *compute(RfJob *job, GError **error)
{
    return rf_consistency_compute(&job->scene->setup, false, job->progress, error);
}

static void add_step(RfReportTable *table, double step, int digits)
{
    if (isfinite(step))
        rf_report_table_number(table, step, digits);
    else
        rf_report_table_text(table, isinf(step) ? _("no limit") : _("undecided"));
}

static void append_limit(GString *text, const RfModel *model, const RfConsistency *consistency,
                         bool stable)
{
    g_auto(RfReportTable) table = rf_report_table_init(RF_MARKUP_PLAIN);
    rf_report_table_heading(&table, _("Scheme"), _("Equation"),
                            stable ? _("Stable up to") : _("Unstable up to"), _("Ended by"),
                            _("Equilibrium"), NULL);
    bool has_rows = false;
    for (size_t i = 0; i < consistency->n_schemes; i++) {
        const RfSchemeConsistency *result = &consistency->schemes[i];
        const RfStepLimit *limit = stable ? &result->stable : &result->unstable;
        if (!stable && isinf(limit->step))
            continue;
        has_rows = true;
        rf_report_table_text(&table, result->scheme->name);
        rf_report_table_text(&table, result->equation->name);
        if (stable && result->n_stable == 0)
            rf_report_table_text(&table, _("no sink"));
        else
            add_step(&table, limit->step, RF_LOCATION_DIGITS);
        rf_report_table_text(&table, rf_step_limit_has_kind(limit)
                                         ? _(rf_bifurcation_kinds[limit->kind].title)
                                         : "");
        if (isfinite(limit->step))
            rf_report_table_state(&table, model, limit->state);
        else
            rf_report_table_text(&table, "");
    }
    if (has_rows)
        rf_report_table_append(&table, stable ? text : g_string_append_c(text, '\n'));
}

static void to_text(const RfJob *job, const void *data, GString *text)
{
    const RfConsistency *consistency = data;
    append_limit(text, job->scene->setup.model, consistency, true);
    append_limit(text, job->scene->setup.model, consistency, false);
    g_auto(RfReportTable) table = rf_report_table_init(RF_MARKUP_PLAIN);
    rf_report_table_heading(&table, _("Scheme"), _("Non-negative up to"),
                            _("No spurious sink up to"), _("Just beyond stability"), NULL);
    for (size_t i = 0; i < consistency->n_schemes; i++) {
        const RfSchemeConsistency *result = &consistency->schemes[i];
        rf_report_table_text(&table, result->scheme->name);
        add_step(&table, result->positive_up_to, searched_digits);
        add_step(&table, result->spurious_from, searched_digits);
        rf_report_table_text(&table, result->beyond ? result->beyond : "");
    }
    rf_report_table_append(&table, g_string_append_c(text, '\n'));
    rf_report_paragraph(text, RF_MARKUP_PLAIN, consistency->remark);
}

static void to_json(const RfJob *job, const void *data, JsonBuilder *json)
{
    const RfConsistency *consistency = data;
    rf_json_begin_array(json, "schemes");
    for (size_t i = 0; i < consistency->n_schemes; i++) {
        const RfSchemeConsistency *result = &consistency->schemes[i];
        const RfStepLimit *limit = &result->stable;
        rf_json_begin_object(json, NULL);
        rf_json_text(json, "scheme", result->scheme->name);
        rf_json_number(json, "largest_step", limit->step);
        rf_json_text(json, "lost_by",
                     rf_step_limit_has_kind(limit) ? rf_bifurcation_kinds[limit->kind].name : NULL);
        if (isfinite(limit->step))
            rf_json_state(json, "state", job->scene->setup.model, limit->state);
        else
            rf_json_text(json, "state", NULL);
        rf_json_number(json, "positive_up_to", result->positive_up_to);
        rf_json_number(json, "unstable_up_to", result->unstable.step);
        rf_json_number(json, "spurious_from", result->spurious_from);
        rf_json_text(json, "beyond", result->beyond);
        rf_json_text(json, "equation", result->equation->name);
        rf_json_count(json, "stable_equilibria", result->n_stable);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
    if (consistency->remark)
        rf_json_text(json, "remark", consistency->remark);
}

const RfCommand rf_consistency_command = {
    .syntax = &rf_consistency_syntax,
    .summary = N_("The steps at which each scheme agrees with the equation"),
    .details =
        N_("For each scheme with a fixed step, gives the step up to which every stable "
           "feasible equilibrium of the differential equation stays stable, the bifurcation "
           "that ends this, and what the orbit does just beyond. It also gives the steps at "
           "which the start’s orbit goes negative, an unstable equilibrium turns stable, and "
           "a sink appears that is no equilibrium."),
    .formats = RF_FORMATS_DATA | RF_FORMATS_PICTURE,
    .panel = RF_PANEL_CONSISTENCY,
    .analysis =
        &(const RfAnalysis){compute, (GDestroyNotify)rf_consistency_free, to_text, to_json, NULL},
};
