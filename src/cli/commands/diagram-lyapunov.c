/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The commands that sweep one parameter. */
#include "cli/command.h"

#include <glib/gi18n.h>

/* Scripts rely on a row for each kept step, under every scheme. */
static void before_diagram_options(RfJob *job)
{
    if (!rf_job_draws(job) && job->scene->diagram.show == RF_SHOW_BY_SCHEME &&
        !rf_model_is_forced(job->scene->setup.model))
        job->scene->diagram.show = RF_SHOW_STEPS;
}

static bool note_empty_table(RfJob *job, size_t n_rows, GError **error)
{
    if (n_rows == 0)
        rf_job_note(job, "%s",
                    _("every orbit in this range escapes, cannot start, or ends where the "
                      "equations have no value"));
    return true;
}

const RfCommand rf_diagram_command = {
    .syntax = &rf_diagram_syntax,
    .summary = N_("The bifurcation diagram along one parameter"),
    .details = N_("Iterates the model for each value of a parameter. The columns are the "
                  "parameter, the variables and any aux. Each value has a row for each kept step, "
                  "and none where its orbit escapes."),
    .formats = RF_FORMATS_DATA | RF_FORMATS_PICTURE,
    .usual_format = RF_FORMAT_CSV,
    .panel = RF_PANEL_DIAGRAM,
    .before_options = before_diagram_options,
    .after_output = note_empty_table,
};

const RfCommand rf_lyapunov_command = {
    .syntax = &rf_lyapunov_syntax,
    .summary = N_("The Lyapunov exponents along one parameter"),
    .details = N_("Computes the exponents of the diagram’s orbits, per step and in natural "
                  "logarithms. The columns are the parameter and lyapunov1, lyapunov2 and so on, "
                  "the largest first; they are empty where the orbit escapes or has no value."),
    .formats = RF_FORMATS_DATA | RF_FORMATS_PICTURE,
    .usual_format = RF_FORMAT_CSV,
    .panel = RF_PANEL_LYAPUNOV,
};
