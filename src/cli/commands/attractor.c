/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The command that classifies the long-run behaviour of one orbit. */
#include "cli/command.h"
#include "export/report-results.h"
#include "panels/plans.h"

#include <glib/gi18n.h>

/* The orbit of a scene's portrait may be too short to be classified. */
static void before_options(RfJob *job)
{
    job->scene->portrait.duration = RF_ATTRACTOR_DURATION;
}

static void *compute(RfJob *job, GError **error)
{
    const RfSetup setup = rf_scene_orbit(job->scene);
    const RfDuration duration =
        rf_duration_or(job->scene->portrait.duration, RF_ATTRACTOR_DURATION);
    return rf_attractor_find(&setup, duration, job->progress, error);
}

static void to_text(const RfJob *job, const void *result, GString *text)
{
    const RfAttractor *attractor = result;
    const RfSetup *setup = &job->scene->setup;
    g_autofree char *verdict = rf_attractor_describe(attractor, setup);
    g_string_append_printf(text, "%s\n", verdict);
    rf_report_attractor(text, RF_MARKUP_PLAIN, setup, attractor, RF_ATTRACTOR_MAX_PERIOD);
}

/* The step at which the orbit ends, if it ends in this way; or RF_NONE. */
static size_t step_of(const RfAttractor *attractor, RfAttractorKind ending)
{
    return attractor->kind == ending ? attractor->escape_at : RF_NONE;
}

static void to_json(const RfJob *job, const void *result, JsonBuilder *json)
{
    const RfAttractor *attractor = result;
    const RfSetup *setup = &job->scene->setup;
    g_autofree char *verdict = rf_attractor_describe(attractor, setup);
    rf_json_text(json, "kind", rf_attractor_kinds[attractor->kind].name);
    rf_json_attractor(json, setup, attractor->period, attractor->period_time, attractor->points,
                      attractor->extinct);
    rf_json_numbers(json, "lyapunov", attractor->exponents, attractor->n_exponents);
    rf_json_number(json, "dimension", attractor->dimension);
    rf_json_count(json, "negative_at", attractor->negative_at);
    rf_json_count(json, "escape_at", step_of(attractor, RF_ATTRACTOR_ESCAPE));
    rf_json_text(json, "verdict", verdict);
    rf_json_number(json, "period_time", attractor->period_time);
    rf_json_count(json, "undefined_at", step_of(attractor, RF_ATTRACTOR_UNDEFINED));
    rf_json_number(json, "end_time", attractor->end_time);
    rf_json_number(json, "suggested_step", attractor->suggested_step);
    if (setup->scheme->is_adaptive)
        rf_json_complex_numbers(json, "floquet", attractor->multipliers, attractor->n_multipliers);
    if (attractor->is_of_section) {
        rf_json_begin_array(json, "section");
        for (size_t k = 0; k < attractor->forcing_periods; k++)
            rf_json_state(json, NULL, setup->model, attractor->points + k * attractor->n_variables);
        json_builder_end_array(json);
    }
    g_autofree char *remark = rf_attractor_remark(attractor, setup);
    if (remark)
        rf_json_text(json, "remark", remark);
}

static void write_step(RfTable *table, size_t step)
{
    rf_table_number(table, step == RF_NONE ? NAN : (double)step);
}

G_STATIC_ASSERT(RF_MAX_VARIABLES + 8 <= RF_MAX_CELLS); /* the exponents and 8 other columns */
static void to_csv(const RfJob *job, const void *result, RfTable *table)
{
    const RfAttractor *attractor = result;
    const size_t count = rf_system_count_exponents(rf_scene_system(job->scene));
    char names[RF_MAX_VARIABLES][32];
    rf_table_text(table, "kind");
    rf_table_text(table, "period");
    for (size_t i = 0; i < count; i++) {
        g_snprintf(names[i], sizeof names[i], "lyapunov%zu", i + 1);
        rf_table_text(table, names[i]);
    }
    rf_table_heading(table, "dimension", "negative_at", "escape_at", "period_time", "undefined_at",
                     "suggested_step", NULL);

    rf_table_text(table, rf_attractor_kinds[attractor->kind].name);
    rf_table_number(table, rf_reported_period(job->scene->setup.scheme, attractor->period,
                                              attractor->period_time));
    for (size_t i = 0; i < count; i++)
        rf_table_number(table, i < attractor->n_exponents ? attractor->exponents[i] : NAN);
    rf_table_number(table, attractor->dimension);
    write_step(table, attractor->negative_at);
    write_step(table, step_of(attractor, RF_ATTRACTOR_ESCAPE));
    rf_table_number(table, attractor->period_time);
    write_step(table, step_of(attractor, RF_ATTRACTOR_UNDEFINED));
    rf_table_number(table, attractor->suggested_step);
    rf_table_end_row(table);
}

const RfCommand rf_attractor_command = {
    .syntax = &rf_attractor_syntax,
    .summary = N_("What one orbit does in the long run"),
    .details =
        N_("Says whether the orbit reaches a fixed point, a cycle, an invariant curve, chaos "
           "or a heteroclinic cycle, or escapes, or ends where the equations have no value, "
           "and gives its Lyapunov exponents. It is undecided if the run is too short, or "
           "the step of rk4 or caputo too large. The picture is the phase portrait."),
    .formats = RF_FORMATS_DATA | RF_FORMATS_PICTURE,
    .panel = RF_PANEL_PORTRAIT,
    .before_options = before_options,
    .analysis =
        &(const RfAnalysis){compute, (GDestroyNotify)rf_attractor_free, to_text, to_json, to_csv},
};
