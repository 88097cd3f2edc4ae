/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "cli/execute.h"

#include "cli/progress-display.h"
#include "export/figure/figure-file.h"
#include "export/report.h"
#include "scene/open.h"

#include <glib/gi18n.h>
#include <unistd.h>

static bool is_on_terminal(const RfJob *job)
{
    return !job->path && isatty(STDOUT_FILENO);
}

static void write_text(const RfJob *job, RfOutput *output, const char *text)
{
    if (is_on_terminal(job))
        rf_progress_display_hide();
    rf_output_write(output, text, strlen(text));
}

typedef struct {
    RfTable table;
    RfFormat format;
    bool on_terminal;
} Stream;

static void format_row(const RfTable *table, GString *line)
{
    const Stream *stream = (const Stream *)table;
    /* From here on, the rows themselves show the progress. */
    if (stream->on_terminal)
        rf_progress_display_hide();
    if (stream->format == RF_FORMAT_CSV)
        rf_format_csv(table, line);
    else if (stream->format == RF_FORMAT_JSON)
        rf_format_json(table, line);
    else
        rf_format_text(table, line);
}

static Stream start_stream(const RfJob *job, RfOutput *output)
{
    return (Stream){rf_table_start(output, format_row), job->format, is_on_terminal(job)};
}

static bool after_output(RfJob *job, size_t n_rows, GError **error)
{
    return !job->command->after_output || job->command->after_output(job, n_rows, error);
}

/* NULL for a result that has no one scheme. */
static const char *scheme_of(const RfJob *job)
{
    return job->scene && job->panel != RF_PANEL_CONSISTENCY ? job->scene->setup.scheme->name : NULL;
}

static bool write_panel_table(RfJob *job, RfOutput *output, GError **error)
{
    Stream stream = start_stream(job, output);
    const bool done = rf_export_table(job->scene, job->panel, &stream.table, job->progress, error);
    if (done && job->format == RF_FORMAT_JSON) {
        g_autofree char *end = rf_format_json_end(&stream.table, scheme_of(job));
        write_text(job, output, end);
    }
    if (done && stream.table.remark)
        rf_job_note(job, "%s", stream.table.remark);
    rf_table_clear(&stream.table);
    return done && after_output(job, stream.table.n_rows - 1, error);
}

static void append_json(const RfJob *job, const void *result, GString *text)
{
    g_autoptr(JsonBuilder) json = json_builder_new();
    json_builder_begin_object(json);
    job->command->analysis->to_json(job, result, json);
    if (scheme_of(job) && !job->command->names_scheme)
        rf_json_text(json, "scheme", scheme_of(job));
    json_builder_end_object(json);
    g_autoptr(JsonNode) root = json_builder_get_root(json);
    rf_json_append(text, root);
}

static void append_text(const RfJob *job, const void *result, GString *text)
{
    job->command->analysis->to_text(job, result, text);
    if (scheme_of(job) && !job->command->names_scheme)
        g_string_append_printf(text, "\n%s: %s\n", _("Scheme"), scheme_of(job));
}

static bool write_analysis(RfJob *job, RfOutput *output, GError **error)
{
    const RfAnalysis *analysis = job->command->analysis;
    void *result = analysis->compute(job, error);
    if (!result)
        return false;
    if (job->format == RF_FORMAT_CSV) {
        Stream stream = start_stream(job, output);
        analysis->to_csv(job, result, &stream.table);
        rf_table_clear(&stream.table);
    } else {
        g_autoptr(GString) text = g_string_new(NULL);
        (job->format == RF_FORMAT_JSON ? append_json : append_text)(job, result, text);
        write_text(job, output, text->str);
    }
    analysis->free(result);
    return true;
}

/* A document that is not the text of the command's own analysis. */
static bool is_report(const RfJob *job)
{
    return rf_format_markup(job->format) != RF_MARKUP_PLAIN && !job->command->analysis->to_text;
}

static bool write_report(const RfJob *job, RfOutput *output, GError **error)
{
    g_autofree char *text =
        rf_report_write(job->scene, rf_format_markup(job->format), job->progress, error);
    if (text)
        write_text(job, output, text);
    return text != NULL;
}

static bool write_data(RfJob *job, RfOutput *output, GError **error)
{
    const RfAnalysis *analysis = job->command->analysis;
    if (is_report(job))
        return write_report(job, output, error);
    if (analysis && (job->format != RF_FORMAT_CSV || analysis->to_csv))
        return write_analysis(job, output, error);
    return write_panel_table(job, output, error);
}

static bool draw(const RfJob *job, GError **error)
{
    static const RfFileFormat files[] = {
        [RF_FORMAT_PNG] = RF_FILE_PNG,   [RF_FORMAT_SVG] = RF_FILE_SVG,
        [RF_FORMAT_PDF] = RF_FILE_PDF,   [RF_FORMAT_EPS] = RF_FILE_EPS,
        [RF_FORMAT_TIFF] = RF_FILE_TIFF, [RF_FORMAT_GIF] = RF_FILE_GIF,
    };
    if (job->format == RF_FORMAT_SCENE)
        return rf_scene_save(job->scene, job->path, error);
    if (is_on_terminal(job))
        return rf_refuse(error, "%s", _("a terminal cannot show a picture; name a file with -o"));
    return rf_export(job->scene, files[job->format], job->path, job->progress, error);
}

bool rf_job_execute(RfJob *job, GError **error)
{
    if (rf_job_draws(job))
        return draw(job, error) && after_output(job, RF_NONE, error);
    if (is_report(job) && job->path)
        return rf_report_save_as(job->scene, rf_format_markup(job->format), job->path,
                                 job->progress, error);
    /* Opened first, so that a wrong path fails before the long work. */
    g_autoptr(RfOutput) output = rf_output_open(job->path, error);
    return output && write_data(job, output, error) && rf_progress_check(job->progress, error) &&
           rf_output_commit(output, error);
}
