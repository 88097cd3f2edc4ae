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

static void add_numbers(RfReportTable *table, const char *title, const double *numbers,
                        size_t count)
{
    rf_report_table_text(table, title);
    for (size_t i = 0; i < count; i++)
        rf_report_table_number(table, numbers[i], RF_DERIVED_DIGITS);
}

static void append_gains(GString *text, const RfControl *control, const RfFeedback *feedback)
{
    const size_t n = control->n_variables;
    g_auto(RfReportTable) table = rf_report_table_init(RF_MARKUP_PLAIN);
    rf_report_table_text(&table, _("Gains"));
    for (size_t i = 0; i + 1 < n; i++)
        rf_report_table_text(&table, rf_gain_name(i));
    rf_report_table_heading(&table, rf_gain_name(n - 1), NULL);
    add_numbers(&table, _("chosen"), feedback->gains, n);
    if (control->controllable)
        add_numbers(&table, rf_control_best_title(control), control->deadbeat, n);
    const char *title = control->is_wedge ? _("stable wedge") : _("stable triangle");
    for (size_t corner = 0; control->controllable && control->has_triangle && corner < 3; corner++)
        add_numbers(&table, corner ? "" : title, control->triangle[corner], n);
    rf_report_table_append(&table, text);
}

static void append_rho(GString *text, const RfControl *control, const RfFeedback *feedback)
{
    g_auto(RfReportTable) table = rf_report_table_init(RF_MARKUP_PLAIN);
    rf_report_table_heading(&table, _("Hybrid"), "rho", NULL);
    add_numbers(&table, _("chosen"), &feedback->rho, 1);
    if (control->controllable)
        add_numbers(&table, control->rho_range.high < 1 ? _("stable below") : _("stable up to"),
                    &control->rho_range.high, 1);
    rf_report_table_append(&table, text);
}

static void add_stability(RfReportTable *table, const char *title, const RfStability *stability,
                          size_t n)
{
    rf_report_table_text(table, title);
    rf_report_table_text(table, stability->type == RF_POINT_SINK ? _("stable") : _("not stable"));
    rf_report_table_text(table, _(rf_point_types[stability->type].title));
    rf_report_table_eigenvalues(table, stability->eigenvalues, n);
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
    add_stability(&effect, _("without"), &control->target.stability, control->n_variables);
    add_stability(&effect, _("with"), &control->controlled, control->n_variables);

    rf_report_table_append(&target, text);
    rf_report_table_append(&effect, g_string_append_c(text, '\n'));
    const RfFeedback *feedback = &job->scene->setup.feedback;
    (feedback->law.method == RF_CONTROL_HYBRID ? append_rho : append_gains)(
        g_string_append_c(text, '\n'), control, feedback);
    rf_report_paragraph(text, RF_MARKUP_PLAIN, control->remark);
}

static void to_json(const RfJob *job, const void *result, JsonBuilder *json)
{
    const RfControl *control = result;
    const RfSetup *setup = &job->scene->setup;
    const RfFeedback *feedback = &setup->feedback;
    const bool is_hybrid = feedback->law.method == RF_CONTROL_HYBRID;
    rf_json_state(json, "target", setup->model, control->target.state);
    if (!is_hybrid) {
        rf_json_begin_array(json, "triangle");
        for (size_t corner = 0; control->controllable && control->has_triangle && corner < 3;
             corner++)
            rf_json_numbers(json, NULL, control->triangle[corner], 2);
        json_builder_end_array(json);
    }
    rf_json_eigenvalues(json, &control->controlled);
    rf_json_flag(json, "stable", control->stable);
    if (is_hybrid) {
        rf_json_number(json, "rho", feedback->rho);
        rf_json_numbers(json, "rho_range",
                        (const double[]){control->rho_range.low, control->rho_range.high},
                        control->controllable ? 2 : 0);
    } else {
        rf_json_numbers(json, "gains", feedback->gains, control->n_variables);
        rf_json_numbers(json, control->is_wedge ? "critically_damped" : "deadbeat",
                        control->deadbeat, control->n_variables);
    }
    if (control->remark)
        rf_json_text(json, "remark", control->remark);
}

const RfCommand rf_control_command = {
    .syntax = &rf_control_syntax,
    .summary = N_("The feedback gains that stabilise a fixed point"),
    .details = N_(
        "Gives the gains that stabilise a fixed point, with their triangle for two variables, or "
        "under --method hybrid the values of ρ that do. CSV and the picture show the same. To see "
        "the "
        "controlled orbit, give --gains or --rho to orbit."),
    .formats = RF_FORMATS_DATA | RF_FORMATS_PICTURE,
    .panel = RF_PANEL_GAINS,
    .analysis = &(const RfAnalysis){compute, g_free, to_text, to_json, NULL},
};
