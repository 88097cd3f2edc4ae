/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The command that iterates one orbit. */
#include "analysis/period-map.h"
#include "cli/command.h"
#include "panels/plans.h"

#include <glib/gi18n.h>

static void before_orbit_options(RfJob *job)
{
    if (rf_job_draws(job) || rf_job_value(job, "section") || job->scene->portrait.section)
        job->panel = RF_PANEL_PORTRAIT;
}

static bool is_section(const RfJob *job)
{
    return job->panel == RF_PANEL_PORTRAIT && job->scene->portrait.section;
}

static bool after_orbit_options(RfJob *job, GError **error)
{
    return !rf_job_value(job, "section") || is_section(job) ||
           rf_refuse(error, _("--section applies to a portrait or a table, not to a series"));
}

static bool note_escape(RfJob *job, size_t n_rows, GError **error)
{
    const RfDuration span =
        is_section(job) ? rf_plan_portrait(job->scene) : rf_plan_series(job->scene);
    if (n_rows > span.steps)
        return true;
    RfSetup setup = rf_scene_orbit(job->scene);
    if (is_section(job) && !rf_setup_section(&setup, NULL, 0, &setup, error))
        return false;
    g_autoptr(RfOrbit) orbit =
        rf_orbit_compute(&setup, span.transient + n_rows, 1, job->progress, NULL);
    if (orbit && orbit->events.escape_at != RF_NONE) {
        g_autofree char *ending = rf_orbit_describe_ending(&orbit->events);
        rf_job_note(job, "%s", ending);
    }
    return true;
}

const RfCommand rf_orbit_command = {
    .syntax = &rf_orbit_syntax,
    .summary = N_("One orbit, as a table, a phase portrait or a time series"),
    .details = N_("Iterates the model from its start. The columns are n, the variables, any aux, "
                  "and t = n·h under a scheme for rates; the rows run from n = transient to "
                  "transient + steps. An orbit that escapes ends early, and standard error says at "
                  "which step. A portrait without --steps chooses its own longer run, and draws "
                  "the transient faintly."),
    .formats = RF_FORMATS_DATA | RF_FORMATS_PICTURE,
    .usual_format = RF_FORMAT_CSV,
    .panel = RF_PANEL_SERIES,
    .before_options = before_orbit_options,
    .after_options = after_orbit_options,
    .after_output = note_escape,
};
