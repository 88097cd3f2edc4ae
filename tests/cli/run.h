/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Runs refugia-cli as a user does: from a shell, in a folder that each test has to itself. */
#pragma once

#include <gio/gio.h>
#include <json-glib/json-glib.h>
#include <stdbool.h>

typedef struct {
    int status;
    char *out, *err;
} RfRun;

void rf_run_clear(RfRun *run);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RfRun, rf_run_clear)

/* One that starts in the test's folder, with the program on its path. */
GSubprocessLauncher *rf_cli_launcher(GSubprocessFlags flags);
RfRun rf_shell(const char *format, ...) G_GNUC_PRINTF(1, 2);
/* The shell command must succeed. */
void rf_shell_ok(const char *format, ...) G_GNUC_PRINTF(1, 2);

/* These take the program's arguments, require success, and give its standard output. */
char *rf_cli_text(const char *arguments);
JsonNode *rf_cli_json(const char *arguments);
/* Writes @model to m.model, and runs the command and options in @format on it. */
JsonNode *rf_cli_analyse(const char *model, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* Rows of cells, each a GStrv; the first is the heading. */
GPtrArray *rf_cli_csv(const char *arguments);
double rf_csv_number(const GPtrArray *rows, size_t row, const char *column);

/* @path is like "points.0.at.m", and must exist. */
JsonNode *rf_json_at(JsonNode *root, const char *path);
double rf_json_number_at(JsonNode *root, const char *path);
const char *rf_json_text_at(JsonNode *root, const char *path);
size_t rf_json_length_at(JsonNode *root, const char *path);

/* Files in the test's folder. The caller frees the results. */
char *rf_file_path(const char *name);
char *rf_file_read(const char *name);
void rf_file_write(const char *name, const char *text);

#define rf_assert_contains(text, part)                                                             \
    g_assert_cmpstr(strstr(text, part) ? (part) : (text), ==, part)
