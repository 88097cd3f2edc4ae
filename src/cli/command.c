/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "cli/command.h"

#include "base/suggest.h"

#include <glib/gi18n.h>

extern const RfCommand rf_models_command, rf_scenes_command, rf_orbit_command, rf_diagram_command,
    rf_attractor_command, rf_lyapunov_command, rf_fixed_points_command, rf_bifurcations_command,
    rf_control_command, rf_consistency_command, rf_plane_command, rf_curves_command,
    rf_basins_command, rf_prcc_command, rf_render_command, rf_formulas_command, rf_report_command,
    rf_convert_command;

const RfCommand *const rf_commands[] = {
    &rf_models_command,
    &rf_scenes_command,
    &rf_orbit_command,
    &rf_diagram_command,
    &rf_attractor_command,
    &rf_lyapunov_command,
    &rf_fixed_points_command,
    &rf_bifurcations_command,
    &rf_control_command,
    &rf_consistency_command,
    &rf_plane_command,
    &rf_curves_command,
    &rf_basins_command,
    &rf_prcc_command,
    &rf_render_command,
    &rf_formulas_command,
    &rf_report_command,
    &rf_convert_command,
    NULL,
};

const RfCommand *rf_command_find(const char *name, GError **error)
{
    const char *names[G_N_ELEMENTS(rf_commands)] = {NULL};
    for (size_t i = 0; rf_commands[i]; i++) {
        names[i] = rf_commands[i]->syntax->name;
        if (g_str_equal(name, names[i]))
            return rf_commands[i];
    }
    rf_fail_unknown(error, name, names, _("unknown command “%s”"), name);
    return NULL;
}

const char *rf_job_value(const RfJob *job, const char *name)
{
    for (size_t i = 0; job->options[i]; i++)
        if (job->values[i] && g_str_equal(job->options[i]->name, name))
            return job->values[i][g_strv_length(job->values[i]) - 1];
    return NULL;
}

const char *rf_job_path(const RfJob *job, const char *name)
{
    /* As a path, /dev/stdout would replace the file that the output is being appended to. */
    static const char *const standard[] = {"-", "/dev/stdout", NULL};
    const char *path = rf_job_value(job, name);
    return path && g_strv_contains(standard, path) ? NULL : path;
}

bool rf_job_draws(const RfJob *job)
{
    return RF_FORMATS_PICTURE & (1U << job->format);
}

void rf_job_note(RfJob *job, const char *format, ...)
{
    va_list rest;
    va_start(rest, format);
    char *note = g_strdup_vprintf(format, rest);
    va_end(rest);
    /* Each plot of a figure may give the same one. */
    if (g_ptr_array_find_with_equal_func(job->notes, note, g_str_equal, NULL))
        g_free(note);
    else
        g_ptr_array_add(job->notes, note);
}

bool rf_refuse(GError **error, const char *format, ...)
{
    va_list rest;
    va_start(rest, format);
    g_propagate_error(error, g_error_new_valist(RF_ERROR, RF_ERROR_INPUT, format, rest));
    va_end(rest);
    return false;
}
