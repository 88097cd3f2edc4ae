/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "run.h"

#include "support/folder.h"

#include <math.h>

char *rf_file_path(const char *name)
{
    return g_build_filename(rf_test_folder(), name, NULL);
}

char *rf_file_read(const char *name)
{
    g_autofree char *path = rf_file_path(name);
    char *text = NULL;
    g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
    return text;
}

void rf_file_write(const char *name, const char *text)
{
    g_autofree char *path = rf_file_path(name);
    g_assert_true(g_file_set_contents(path, text, -1, NULL));
}

void rf_run_clear(RfRun *run)
{
    g_free(run->out);
    g_free(run->err);
}

GSubprocessLauncher *rf_cli_launcher(GSubprocessFlags flags)
{
    GSubprocessLauncher *launcher = g_subprocess_launcher_new(flags);
    g_autofree char *path = g_strconcat(RF_CLI_FOLDER ":", g_getenv("PATH"), NULL);
    g_subprocess_launcher_set_cwd(launcher, rf_test_folder());
    g_subprocess_launcher_setenv(launcher, "PATH", path, TRUE);
    g_subprocess_launcher_unsetenv(launcher, "DISPLAY");
    return launcher;
}

static RfRun run_script(const char *script)
{
    g_test_message("%.200s", script);
    g_autoptr(GSubprocessLauncher) launcher =
        rf_cli_launcher(G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_PIPE);
    g_autoptr(GError) error = NULL;
    g_autoptr(GSubprocess) shell =
        g_subprocess_launcher_spawn(launcher, &error, "/bin/sh", "-c", script, NULL);
    g_assert_no_error(error);
    RfRun run = {0};
    g_subprocess_communicate_utf8(shell, NULL, NULL, &run.out, &run.err, &error);
    g_assert_no_error(error);
    g_assert_true(g_subprocess_get_if_exited(shell));
    run.status = g_subprocess_get_exit_status(shell);
    return run;
}

RfRun rf_shell(const char *format, ...)
{
    va_list rest;
    va_start(rest, format);
    g_autofree char *script = g_strdup_vprintf(format, rest);
    va_end(rest);
    return run_script(script);
}

static void require_success(const RfRun *run)
{
    if (run->status != 0)
        g_error("exit status %d: %s%s", run->status, run->err, run->out);
}

void rf_shell_ok(const char *format, ...)
{
    va_list rest;
    va_start(rest, format);
    g_autofree char *script = g_strdup_vprintf(format, rest);
    va_end(rest);
    g_auto(RfRun) run = run_script(script);
    require_success(&run);
}

char *rf_cli_text(const char *arguments)
{
    g_auto(RfRun) run = rf_shell("refugia-cli %s", arguments);
    require_success(&run);
    return g_steal_pointer(&run.out);
}

JsonNode *rf_cli_json(const char *arguments)
{
    g_autofree char *command_line = g_strconcat(arguments, " --format json", NULL);
    g_autofree char *text = rf_cli_text(command_line);
    /* JSON-GLib reads more than JSON allows. */
    g_assert_false(g_regex_match_simple("[ \\[]-?(nan|inf)\\b|\\de[-+]?\\d+\\.", text, 0, 0));
    g_autoptr(GError) error = NULL;
    JsonNode *root = json_from_string(text, &error);
    g_assert_no_error(error);
    g_assert_true(JSON_NODE_HOLDS_OBJECT(root));
    return root;
}

JsonNode *rf_cli_analyse(const char *model, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *options = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    rf_file_write("m.model", model);
    g_autofree char *command_line = g_strconcat(options, " m.model", NULL);
    return rf_cli_json(command_line);
}

GPtrArray *rf_cli_csv(const char *arguments)
{
    g_autofree char *text = rf_cli_text(arguments);
    g_assert_true(g_str_has_suffix(text, "\n"));
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    GPtrArray *rows = g_ptr_array_new_with_free_func((GDestroyNotify)g_strfreev);
    for (GStrv line = lines; line[1]; line++) {
        GStrv cells = g_regex_split_simple(",(?! )", *line, 0, 0);
        g_ptr_array_add(rows, cells);
        g_assert_cmpuint(g_strv_length(cells), ==, g_strv_length(rows->pdata[0]));
    }
    return rows;
}

double rf_csv_number(const GPtrArray *rows, size_t row, const char *column)
{
    g_assert_cmpuint(row, <, rows->len);
    char **heading = rows->pdata[0], **cells = rows->pdata[row];
    size_t i = 0;
    while (heading[i] && !g_str_equal(heading[i], column))
        i++;
    g_assert_nonnull(heading[i]);
    return *cells[i] ? g_ascii_strtod(cells[i], NULL) : NAN;
}

JsonNode *rf_json_at(JsonNode *root, const char *path)
{
    g_auto(GStrv) steps = g_strsplit(path, ".", -1);
    for (GStrv step = steps; *step; step++) {
        root = JSON_NODE_HOLDS_ARRAY(root)
                   ? json_array_get_element(json_node_get_array(root),
                                            (guint)g_ascii_strtoull(*step, NULL, 10))
                   : json_object_get_member(json_node_get_object(root), *step);
        if (!root)
            g_error("no %s in the JSON", path);
    }
    return root;
}

double rf_json_number_at(JsonNode *root, const char *path)
{
    JsonNode *node = rf_json_at(root, path);
    g_assert_true(JSON_NODE_HOLDS_VALUE(node));
    return json_node_get_double(node);
}

const char *rf_json_text_at(JsonNode *root, const char *path)
{
    return json_node_get_string(rf_json_at(root, path));
}

size_t rf_json_length_at(JsonNode *root, const char *path)
{
    JsonNode *node = rf_json_at(root, path);
    return JSON_NODE_HOLDS_ARRAY(node) ? json_array_get_length(json_node_get_array(node))
                                       : json_object_get_size(json_node_get_object(node));
}
