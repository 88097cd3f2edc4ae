/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The command that finds basins of attraction. */
#include "analysis/basins/basins.h"
#include "analysis/orbits/initial-condition.h"
#include "cli/command.h"
#include "export/report-table.h"
#include "panels/plans.h"

#include <glib/gi18n.h>

/* The grid gives the starts of two variables; --start near is for any others. */
static bool after_basins_options(RfJob *job, GError **error)
{
    RfSetup *setup = &job->scene->setup, resolved;
    if (!rf_job_value(job, "start") || setup->model->n_variables <= 2)
        return true;
    if (!rf_setup_resolve(setup, &resolved, error))
        return false;
    memcpy(setup->start, resolved.start, sizeof setup->start);
    return true;
}

static void *compute_basins(RfJob *job, GError **error)
{
    const RfGridPlan plan = rf_plan_basins(job->scene);
    return rf_basins_compute(&job->scene->setup, &plan.x, &plan.y, plan.duration, job->progress,
                             error);
}

static void basins_to_text(const RfJob *job, const void *result, GString *text)
{
    const RfBasins *basins = result;
    g_auto(RfReportTable) table = rf_report_table_init(RF_MARKUP_PLAIN);
    rf_report_table_heading(&table, _("Attractor"), _("Period"), _("Share"), _("Passes through"),
                            NULL);
    for (size_t i = 0; i < basins->n_attractors; i++) {
        const RfBasin *basin = &basins->attractors[i];
        const char *title = _(rf_attractor_kinds[basin->kind].title),
                   *caveat = rf_basin_caveat(basin);
        g_autofree char *marked = caveat ? g_strdup_printf("%s (%s)", title, caveat) : NULL;
        rf_report_table_text(&table, caveat ? marked : title);
        rf_report_table_number(
            &table, rf_reported_period(job->scene->setup.scheme, basin->period, basin->period_time),
            RF_LOCATION_DIGITS);
        rf_report_table_number(&table, basin->share, RF_DERIVED_DIGITS);
        if (basin->n_points > 0)
            rf_report_table_state(&table, job->scene->setup.model, basin->points);
        else
            rf_report_table_text(&table, "");
    }
    rf_report_table_append(&table, text);
}

static void basins_to_json(const RfJob *job, const void *result, JsonBuilder *json)
{
    const RfBasins *basins = result;
    rf_json_begin_array(json, "attractors");
    for (size_t i = 0; i < basins->n_attractors; i++) {
        const RfBasin *basin = &basins->attractors[i];
        rf_json_begin_object(json, NULL);
        rf_json_text(json, "kind", rf_attractor_kinds[basin->kind].name);
        rf_json_number(json, "share", basin->share);
        rf_json_attractor(json, &job->scene->setup, basin->period, basin->period_time,
                          basin->points, basin->extinct);
        rf_json_flag(json, "attracts", !basin->repels && !basin->is_neutral);
        if (basin->step_too_large)
            rf_json_text(json, "remark", _("the step is too large for these orbits"));
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
}

const RfCommand rf_basins_command = {
    .syntax = &rf_basins_syntax,
    .summary = N_("Which attractor each start reaches"),
    .details =
        N_("Iterates from each cell of a grid of starts. Text and JSON list the attractors, "
           "escape among them, with their shares of the cells. CSV has a row for each cell."),
    .formats = RF_FORMATS_DATA | RF_FORMATS_PICTURE,
    .panel = RF_PANEL_BASINS,
    .after_options = after_basins_options,
    .analysis = &(const RfAnalysis){compute_basins, (GDestroyNotify)rf_basins_free, basins_to_text,
                                    basins_to_json, NULL},
};
