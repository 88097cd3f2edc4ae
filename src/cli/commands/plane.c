/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The command that classifies the orbits on a grid of two parameters. */
#include "cli/command.h"

#include <glib/gi18n.h>

static bool after_plane_options(RfJob *job, GError **error)
{
    if (!rf_job_value(job, "show") && job->scene->setup.scheme->has_memory)
        job->scene->plane.show = RF_PLANE_STABILITY;
    return true;
}

const RfCommand rf_plane_command = {
    .syntax = &rf_plane_syntax,
    .summary = N_("The long-run behaviour over a plane of two parameters"),
    .details = N_("Judges the orbit in each cell of a grid. The columns are both parameters, kind, "
                  "period, lyapunov (the largest exponent) and extinct. With --show stability, "
                  "kind is the type of the coexistence point instead."),
    .formats = RF_FORMATS_DATA | RF_FORMATS_PICTURE,
    .usual_format = RF_FORMAT_CSV,
    .panel = RF_PANEL_PLANE,
    .after_options = after_plane_options,
};
