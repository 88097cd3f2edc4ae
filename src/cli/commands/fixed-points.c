/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The command that finds fixed points and cycles. */
#include "analysis/period-map.h"
#include "cli/command.h"
#include "export/report-results.h"

#include <glib/gi18n.h>

static void *compute(RfJob *job, GError **error)
{
    return rf_report_find_points(job->scene, _("--all includes them"), job->progress, error);
}

static void to_text(const RfJob *job, const void *result, GString *text)
{
    const RfFixedPoints *points = result;
    rf_report_points(text, RF_MARKUP_PLAIN, job->scene, points);
    g_autofree char *count = rf_count_describe(points->count, job->scene->setup.scheme);
    rf_report_paragraph(text, RF_MARKUP_PLAIN, count);
}

static void add_cycle(JsonBuilder *json, const RfSetup *setup, const RfCycle *cycle)
{
    const RfModel *model = setup->model;
    const RfStability *stability = &cycle->stability;
    rf_json_begin_object(json, NULL);
    rf_json_state(json, "state", model, cycle->states[0]);
    rf_json_text(json, "type", rf_point_types[stability->type].name);
    rf_json_flag(json, "feasible", cycle->feasible);
    rf_json_flag(json, "spurious", cycle->spurious);
    rf_json_eigenvalues(json, stability);
    rf_json_number(json, "trace", stability->trace);
    rf_json_number(json, "determinant", stability->determinant);
    rf_json_number(json, "critical_order", stability->critical_order);
    rf_json_count(json, "period", cycle->period);
    rf_json_begin_array(json, "points");
    for (size_t k = 0; k < cycle->period; k++)
        rf_json_state(json, NULL, model, cycle->states[k]);
    json_builder_end_array(json);
    rf_json_text(json, "subtype", rf_point_subtypes[stability->subtype].name);
    if (rf_setup_local_scheme(setup)->approximates_flow)
        rf_json_text(json, "equation_type", rf_cycle_equation_type_name(cycle));
    json_builder_end_object(json);
}

static void to_json(const RfJob *job, const void *result, JsonBuilder *json)
{
    const RfFixedPoints *points = result;
    rf_json_begin_array(json, "fixed_points");
    for (size_t i = 0; i < points->n_cycles; i++)
        add_cycle(json, &job->scene->setup, &points->cycles[i]);
    json_builder_end_array(json);
    rf_json_exact_count(json, points->count);
    if (points->remark)
        rf_json_text(json, "remark", points->remark);
}

const RfCommand rf_fixed_points_command = {
    .syntax = &rf_fixed_points_syntax,
    .summary = N_("The fixed points or cycles, with their multipliers and types"),
    .details = N_("Finds the fixed points with no negative population, or the cycles of one "
                  "period. The eigenvalues are the map’s multipliers; under ode or with memory "
                  "they are those of the rates’ Jacobian. The picture shows them against the "
                  "boundary of stability."),
    .formats = RF_FORMATS_DATA | RF_FORMATS_PICTURE,
    .panel = RF_PANEL_MULTIPLIERS,
    .analysis =
        &(const RfAnalysis){compute, (GDestroyNotify)rf_fixed_points_free, to_text, to_json, NULL},
};
