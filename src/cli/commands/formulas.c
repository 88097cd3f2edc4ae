/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The command that derives a model's theorems. */
#include "analysis/formulas/derivation.h"
#include "cli/command.h"
#include "cli/formulas-json.h"
#include "export/report-results.h"
#include "export/theorems/print.h"
#include "export/theorems/tables.h"

#include <glib/gi18n.h>

typedef struct {
    RfFormulas *formulas;
    RfCount count; /* at the current values */
} Result;

static void *compute(RfJob *job, GError **error)
{
    const RfSetup *setup = &job->scene->setup;
    RfFormulas *formulas = rf_formulas_derive(setup->model, setup->scheme, job->progress, error);
    if (!formulas)
        return NULL;
    g_autofree RfCountedPoints *counted = g_new0(RfCountedPoints, 1);
    rf_count_points((RfCountQuery){setup->model, setup->scheme, setup->values, setup->start},
                    counted, job->progress);
    const Result result = {formulas, counted->count};
    return g_memdup2(&result, sizeof result);
}

static void free_result(void *data)
{
    rf_formulas_unref(((Result *)data)->formulas);
    g_free(data);
}

static RfThresholdChoice choice_of(const RfJob *job)
{
    const bool varies = rf_job_value(job, "vary") != NULL;
    return (RfThresholdChoice){varies ? job->scene->diagram.axis.index : RF_NONE, varies};
}

/* Where a critical value without a closed form is looked for. */
static RfRange search_range(const RfJob *job)
{
    const char *typed = rf_job_value(job, "vary");
    const RfSceneAxis axis = job->scene->diagram.axis;
    RfRange range = axis.range;
    if (typed && !strchr(typed, '=')) {
        rf_range_include(&range, job->scene->sliders[axis.index].low);
        rf_range_include(&range, job->scene->sliders[axis.index].high);
    }
    return range;
}

static void to_text(const RfJob *job, const void *data, GString *text)
{
    const Result *result = data;
    const RfSetup *setup = &job->scene->setup;
    const RfMarkup markup = rf_format_markup(job->format);
    g_autoptr(RfTheorems) theorems = rf_theorems_new(result->formulas, choice_of(job));
    RfRange ranges[RF_MAX_PARAMETERS] = {{0}};
    ranges[job->scene->diagram.axis.index] = search_range(job);
    g_autoptr(RfReadings) readings = rf_theorems_read(theorems, setup->values, ranges);

    g_autoptr(GString) body = g_string_new(NULL);
    rf_markup_heading_text(body, markup, RF_HEADING_TITLE, setup->model->title);
    rf_theorems_print(body, markup, theorems, readings);
    rf_markup_heading_text(body, markup, RF_HEADING_SECTION, _("At the current values"));
    rf_report_values(body, markup, job->scene);
    rf_report_paragraph(body, markup, readings->remark);
    if (!readings->remark)
        rf_theorems_tabulate_points(body, markup, theorems, setup->values);
    g_autofree char *count = rf_count_describe(result->count, setup->scheme);
    rf_report_paragraph(body, markup, count);
    rf_theorems_tabulate_thresholds(body, markup, theorems, readings);
    g_autofree char *document = rf_markup_document(body->str, markup);
    g_string_append(text, document);
}

static void to_json(const RfJob *job, const void *data, JsonBuilder *json)
{
    const Result *result = data;
    rf_json_formulas(json, result->formulas, choice_of(job), job->scene->setup.values,
                     search_range(job));
    rf_json_exact_count(json, result->count);
}

const RfCommand rf_formulas_command = {
    .syntax = &rf_formulas_syntax,
    .names_scheme = true,
    .summary = N_("The fixed points, their stability and their thresholds in closed form"),
    .details = N_("Derives the map and its Jacobian, each fixed point with the conditions for its "
                  "existence and its type, and the critical values of its bifurcations. Every "
                  "formula is checked against the numerical analysis. In text, square brackets "
                  "give its current value."),
    .formats =
        RF_FORMAT_BIT(TEXT) | RF_FORMAT_BIT(JSON) | RF_FORMAT_BIT(MARKDOWN) | RF_FORMAT_BIT(LATEX),
    .analysis = &(const RfAnalysis){compute, free_result, to_text, to_json, NULL},
};
