/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The command that prints a model in the model language. */
#include "cli/command.h"
#include "cli/json.h"
#include "model/edit.h"

#include <glib/gi18n.h>

static void *compute(RfJob *job, GError **error)
{
    const RfSetup *setup = &job->scene->setup;
    return rf_model_text_with_values(setup->model, setup->values, setup->start);
}

static void to_text(const RfJob *job, const void *result, GString *text)
{
    g_string_append(text, result);
}

static void to_json(const RfJob *job, const void *result, JsonBuilder *json)
{
    rf_json_text(json, "text", result);
}

static bool after_convert_options(RfJob *job, GError **error)
{
    return (!rf_job_value(job, rf_option_scheme.name) &&
            !rf_job_value(job, rf_option_tolerance.name)) ||
           rf_refuse(
               error,
               _("convert keeps the text’s own scheme and tolerance; change them in the result"));
}

const RfCommand rf_convert_command = {
    .syntax = &rf_convert_syntax,
    .names_scheme = true,
    .summary = N_("Translate a model into the model language"),
    .details = N_("Prints the model that LaTeX, mathematical text, an XPPAUT file, or a MATLAB, "
                  "Python, R, Maple or Mathematica script holds. Nothing in the file is run. A "
                  "name without a value takes it from --set."),
    .formats = RF_FORMAT_BIT(TEXT) | RF_FORMAT_BIT(JSON),
    .after_options = after_convert_options,
    .analysis = &(const RfAnalysis){compute, g_free, to_text, to_json, NULL},
};
