/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The command that designs a feedback law. */
#include "analysis/control/feedback.h"
#include "cli/command.h"
#include "export/report-results.h"
#include "export/report-table.h"

#include <glib/gi18n.h>

static void *compute(RfJob *job, GError **error)
{
    RfControl control;
    return rf_control_design(&job->scene->setup, &control, error)
               ? g_memdup2(&control, sizeof control)
               : NULL;
}

static void add_gains(RfReportTable *table, const char *title, const double *gains)
{
    rf_report_table_text(table, title);
    rf_report_table_number(table, gains[0], RF_DERIVED_DIGITS);
    rf_report_table_number(table, gains[1], RF_DERIVED_DIGITS);
}

static void add_stability(RfReportTable *table, const char *title, const RfStability *stability)
{
    rf_report_table_text(table, title);
    rf_report_table_text(table, stability->type == RF_POINT_SINK ? _("stable") : _("not stable"));
    rf_report_table_text(table, _(rf_point_types[stability->type].title));
    rf_report_table_eigenvalues(table, stability->eigenvalues, 2);
}

static void to_text(const RfJob *job, const void *result, GString *text)
{
    const RfControl *control = result;
    g_auto(RfReportTable) target = rf_report_table_init(RF_MARKUP_PLAIN);
    rf_report_table_heading(&target, _("Target"), NULL);
    rf_report_table_state(&target, job->scene->setup.model, control->target.state);

    g_auto(RfReportTable) effect = rf_report_table_init(RF_MARKUP_PLAIN);
    rf_report_table_heading(&effect, _("Control"), _("Stability"), _("Type"),
                            control->is_wedge ? _("Eigenvalues") : _("Multipliers"), NULL);
    add_stability(&effect, _("without"), &control->target.stability);
    add_stability(&effect, _("with"), &control->controlled);

    g_auto(RfReportTable) gains = rf_report_table_init(RF_MARKUP_PLAIN);
    rf_report_table_heading(&gains, _("Gains"), "q1", "q2", NULL);
    add_gains(&gains, _("chosen"), job->scene->setup.feedback.gains);
    if (control->controllable)
        add_gains(&gains, rf_control_best_title(control), control->deadbeat);
    for (size_t corner = 0; control->controllable && corner < 3; corner++)
        add_gains(&gains,
                  corner              ? ""
                  : control->is_wedge ? _("stable wedge")
                                      : _("stable triangle"),
                  control->triangle[corner]);

    rf_report_table_append(&target, text);
    rf_report_table_append(&effect, g_string_append_c(text, '\n'));
    rf_report_table_append(&gains, g_string_append_c(text, '\n'));
    rf_report_paragraph(text, RF_MARKUP_PLAIN, control->remark);
}

static void to_json(const RfJob *job, const void *result, JsonBuilder *json)
{
    const RfControl *control = result;
    const RfSetup *setup = &job->scene->setup;
    rf_json_state(json, "target", setup->model, control->target.state);
    rf_json_begin_array(json, "triangle");
    for (size_t corner = 0; control->controllable && corner < 3; corner++)
        rf_json_numbers(json, NULL, control->triangle[corner], 2);
    json_builder_end_array(json);
    rf_json_eigenvalues(json, setup->model, &control->controlled);
    rf_json_flag(json, "stable", control->stable);
    rf_json_numbers(json, "gains", setup->feedback.gains, 2);
    rf_json_numbers(json, control->is_wedge ? "critically_damped" : "deadbeat", control->deadbeat,
                    2);
    if (control->remark)
        rf_json_text(json, "remark", control->remark);
}

const RfCommand rf_control_command = {
    .syntax = &rf_control_syntax,
    .summary = N_("The feedback gains that stabilise a fixed point"),
    .details = N_("For a model of two variables, gives the triangle of gains that make a fixed "
                  "point stable, and its multipliers at the chosen gains. CSV and the picture show "
                  "the plane of the gains. To see the controlled orbit, give --gains to orbit."),
    .formats = RF_FORMATS_DATA | RF_FORMATS_PICTURE,
    .panel = RF_PANEL_GAINS,
    .analysis = &(const RfAnalysis){compute, g_free, to_text, to_json, NULL},
};
