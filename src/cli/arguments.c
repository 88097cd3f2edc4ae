/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "cli/arguments.h"

#include "analysis/consistency/equation.h"
#include "base/number.h"
#include "base/suggest.h"
#include "base/text-file.h"
#include "cli/figure-options.h"
#include "cli/options.h"
#include "model/syntax/lexer.h"
#include "panels/panel.h"
#include "scene/open.h"
#include "scene/plots.h"
#include "scene/scheme-change.h"

#include <glib/gi18n.h>

static size_t add_options(RfJob *job, size_t count, const RfOption *const *options)
{
    for (; options && *options; options++) {
        g_assert(count < RF_MAX_OPTIONS);
        job->options[count++] = *options;
    }
    return count;
}

RfJob rf_job_init(const RfCommand *command)
{
    RfJob job = {
        .command = command,
        .format = command->usual_format,
        .panel = command->panel,
        .notes = g_ptr_array_new_with_free_func(g_free),
    };
    size_t count = add_options(&job, 0, command->syntax->operand ? rf_model_options : NULL);
    count = add_options(&job, count, command->syntax->options);
    count = add_options(&job, count, command->syntax->iterates ? rf_iteration_options : NULL);
    count = add_options(&job, count, rf_output_options);
    if (command->formats & RF_FORMATS_PICTURE)
        add_options(&job, add_options(&job, count, rf_picture_options), rf_plot_options);
    return job;
}

void rf_job_clear(RfJob *job)
{
    for (size_t i = 0; i < RF_MAX_OPTIONS; i++)
        g_strfreev(job->values[i]);
    g_free(job->model);
    g_clear_pointer(&job->scene, rf_scene_unref);
    g_ptr_array_unref(job->notes);
}

static bool refuse_option(const RfJob *job, const char *word, GError **error)
{
    g_autofree char *typed = g_strndup(word, strcspn(word, "="));
    const char *names[RF_MAX_OPTIONS + 1] = {NULL};
    for (size_t i = 0; job->options[i]; i++)
        names[i] = job->options[i]->name;
    const char *command = job->command->syntax->name;
    const char *nearest = rf_suggest(typed + strspn(typed, "-"), names);
    if (nearest)
        return rf_refuse(error, _("%s has no option “%s”; did you mean “--%s”?"), command, typed,
                         nearest);
    return rf_refuse(error, _("%s has no option “%s”; see “refugia-cli %s --help”"), command, typed,
                     command);
}

/* @words are what GOption has left, after the command's name. */
static bool take_operand(RfJob *job, char **words, GError **error)
{
    const RfCommandSyntax *syntax = job->command->syntax;
    for (char **word = words; *word && !g_str_equal(*word, "--"); word++)
        if (**word == '-' && (*word)[1])
            return refuse_option(job, *word, error);
    for (; *words; words++) {
        if (g_str_equal(*words, "--"))
            continue;
        if (job->model || !syntax->operand)
            return rf_refuse(error, _("unexpected argument “%s”; see “refugia-cli %s --help”"),
                             *words, syntax->name);
        job->model = g_strdup(g_str_equal(*words, "-") ? "/dev/stdin" : *words);
    }
    return true;
}

/* GOption would read --all=false as --all. */
static bool check_flag(const RfOption *flag, char **words, GError **error)
{
    g_autofree char *prefix = g_strconcat("--", flag->name, "=", NULL);
    for (; *words; words++)
        if (g_str_has_prefix(*words, prefix))
            return rf_refuse(error, _("--%s takes no value"), flag->name);
    return true;
}

bool rf_job_parse(RfJob *job, char **words, GError **error)
{
    GOptionEntry entries[RF_MAX_OPTIONS + 1] = {{0}};
    gboolean flags[RF_MAX_OPTIONS] = {0};
    for (size_t i = 0; job->options[i]; i++) {
        const RfOption *option = job->options[i];
        if (!option->argument && !check_flag(option, words, error))
            return false;
        /* As file names, values pass unconverted, so that α works under LC_ALL=C too. */
        entries[i] = (GOptionEntry){
            .long_name = option->name,
            .short_name = option->letter,
            .arg = option->argument ? G_OPTION_ARG_FILENAME_ARRAY : G_OPTION_ARG_NONE,
            .arg_data = option->argument ? (void *)&job->values[i] : &flags[i],
        };
    }

    g_autoptr(GOptionContext) context = g_option_context_new(NULL);
    g_option_context_set_help_enabled(context, FALSE);
    g_option_context_set_ignore_unknown_options(context, TRUE);
    g_option_context_add_main_entries(context, entries, NULL);
    g_auto(GStrv) rest = g_strdupv(words);
    if (!g_option_context_parse_strv(context, &rest, error))
        return false;
    for (size_t i = 0; job->options[i]; i++)
        if (flags[i])
            job->values[i] = g_strsplit(job->options[i]->negates ? "false" : "true", " ", -1);
    return take_operand(job, rest + 1, error);
}

/* The lines of a scene's model are numbered from its own start, as in the editor. */
static void note_warnings(RfJob *job, RfSource source)
{
    const GArray *warnings = job->scene->setup.model->warnings;
    const bool embedded = source == RF_SOURCE_SCENE || source == RF_SOURCE_PNG;
    g_autofree char *origin = g_filename_display_name(job->model);
    for (guint i = 0; i < warnings->len; i++) {
        const RfWarning *warning = &g_array_index(warnings, RfWarning, i);
        const bool in_file = warning->file_line > 0;
        rf_job_note(job, "%s%s:%zu:%zu: %s: %s", origin, embedded && !in_file ? _(" (model)") : "",
                    in_file ? warning->file_line : warning->line,
                    in_file ? warning->file_column : warning->column, _("warning"), warning->cause);
    }
}

static bool compares_schemes(const RfJob *job)
{
    for (size_t i = 0; job->options[i]; i++)
        for (GStrv value = job->values[i];
             job->options[i]->action == RF_OPTION_EACH && value && *value; value++)
            if (g_str_has_prefix(*value, "scheme="))
                return true;
    return job->panel == RF_PANEL_CONSISTENCY;
}

/* A scene names its scheme, and a comparison of all the schemes needs none. */
static void note_assumed_scheme(RfJob *job, RfSource source)
{
    if (source == RF_SOURCE_SCENE || source == RF_SOURCE_PNG ||
        rf_job_value(job, rf_option_scheme.name) || compares_schemes(job) ||
        !rf_scene_assumes_scheme(job->scene))
        return;
    const RfSetup *setup = &job->scene->setup;
    const RfScheme *equation = rf_equation_scheme(setup);
    if (equation)
        rf_job_note(job,
                    _("no scheme was chosen, so the rates are discretised by %s; “--scheme %s” "
                      "solves the differential equation itself"),
                    setup->scheme->name, equation->name);
}

/* Those of --set that are well formed. Any other is refused when the option is applied. */
static GHashTable *typed_values(const RfJob *job)
{
    GHashTable *values = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    for (size_t i = 0; job->options[i]; i++)
        for (GStrv value = job->values[i]; job->options[i] == &rf_option_set && value && *value;
             value++) {
            g_auto(GStrv) sides = g_strsplit(*value, "=", 2);
            double number;
            char *name = sides[0] && sides[1] ? rf_name_canonical(g_strstrip(sides[0])) : NULL;
            if (name)
                g_hash_table_insert(values, name,
                                    g_strdup(rf_number_parse(sides[1], &number, NULL)
                                                 ? rf_number_exact(number).text
                                                 : "1"));
        }
    return values;
}

static void note_translation(RfJob *job, const RfOpening *opening)
{
    g_autofree char *lines = rf_import_passed_over(opening->import, opening->text);
    if (*lines)
        rf_job_note(job, _("read as %s, without these lines: %s"), opening->import->notation,
                    lines);
}

static bool open_scene(RfJob *job, RfSource *source, GError **error)
{
    const RfCommand *command = job->command;
    if (!job->model || !*job->model)
        return rf_refuse(error,
                         command->draws_whole_scene
                             ? _("%s needs a scene: a file, or a name from “refugia-cli scenes”")
                             : _("%s needs a model: a file, or a name from “refugia-cli models”"),
                         command->syntax->name);
    g_autoptr(GError) failure = NULL;
    g_autoptr(GHashTable) values = typed_values(job);
    g_auto(RfOpening) opening = {.values = values,
                                 .is_to_convert = command->syntax == &rf_convert_syntax,
                                 .source = *source};
    job->scene = rf_scene_open(job->model, &opening, &failure);
    *source = opening.source;
    if (job->scene && *source == RF_SOURCE_FOREIGN)
        note_translation(job, &opening);
    if (job->scene)
        note_warnings(job, *source);
    /* A file that cannot be read is bad input too. */
    return job->scene || rf_refuse(error, "%s", failure->message);
}

/* The picture holds the command's panel alone, and opens in the window on that panel's page. */
static void select_panel(RfJob *job)
{
    job->scene->figure.panels = RF_PANEL_BIT(job->panel);
    job->scene->shows_consistency |= job->panel == RF_PANEL_CONSISTENCY;
    for (RfPage page = RF_PAGE_SENSITIVITY; page > RF_PAGE_EXPLORE; page--)
        if (rf_page_panels(page) & ~rf_page_panels(RF_PAGE_EXPLORE) & RF_PANEL_BIT(job->panel)) {
            job->scene->page = page;
            return;
        }
    job->scene->page = RF_PAGE_EXPLORE;
}

bool rf_job_configure(RfJob *job, GError **error)
{
    const RfCommand *command = job->command;
    RfSource source = RF_SOURCE_SCENE;
    job->path = rf_job_path(job, "output");
    const bool writes_model = command->syntax == &rf_convert_syntax && job->path &&
                              rf_path_has_extension(job->path, ".model");
    if (!rf_format_choose(rf_job_value(job, "format"), writes_model ? NULL : job->path,
                          command->formats, &job->format, error) ||
        (command->syntax->operand && !open_scene(job, &source, error)))
        return false;

    const bool has_figure = job->scene && command->formats & RF_FORMATS_PICTURE;
    if (has_figure && !rf_job_choose_plot(job, error))
        return false;
    if (job->scene && !command->draws_whole_scene)
        rf_scene_clear_plots(job->scene);
    const double aspect = job->scene ? job->scene->figure.width / job->scene->figure.height : 1;
    if (command->before_options)
        command->before_options(job);
    if (!rf_options_apply(job, error))
        return false;
    if (command->syntax->operand && !command->draws_whole_scene)
        select_panel(job);
    if (command->syntax->operand && command->syntax != &rf_convert_syntax)
        note_assumed_scheme(job, source);
    return (!command->after_options || command->after_options(job, error)) &&
           (!has_figure || rf_job_compose_figure(job, aspect, error));
}
