/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The table of commands, and the job that one of them is given. A job's options become a scene.
 * Pictures and long tables come from the command's panel, and short results from its analysis. */
#pragma once

#include "cli/format.h"
#include "cli/json.h"
#include "export/command-syntax.h"

#define RF_MAX_OPTIONS 56 /* of one command */

typedef struct RfCommand RfCommand;

/* What one run of the program is asked to do. */
typedef struct {
    const RfCommand *command;
    /* All options of the command, and the values that were typed for each. */
    const RfOption *options[RF_MAX_OPTIONS + 1];
    GStrv values[RF_MAX_OPTIONS];
    const RfOption *option;    /* the one that is being applied */
    char *const *typed;        /* its values */
    size_t n_values, position; /* how many values it has, and which is being applied */
    char *model;
    RfFormat format;
    const char *path; /* NULL for standard output */
    RfScene *scene;
    RfPanelKind panel;
    bool fits_height; /* --size gave the width alone */
    RfProgress *progress;
    GPtrArray *notes; /* lines for standard error, printed if the job succeeds */
} RfJob;

/* A result that is small enough to be held whole. */
typedef struct {
    void *(*compute)(RfJob *job, GError **error);
    GDestroyNotify free;
    void (*to_text)(const RfJob *job, const void *result, GString *text);
    /* Adds the members of the outermost object. */
    void (*to_json)(const RfJob *job, const void *result, JsonBuilder *json);
    /* Without it, CSV is the panel's table. */
    void (*to_csv)(const RfJob *job, const void *result, RfTable *table);
} RfAnalysis;

struct RfCommand {
    const RfCommandSyntax *syntax;
    const char *summary, *details; /* to be translated */
    RfFormats formats;
    RfFormat usual_format;
    RfPanelKind panel;
    bool draws_whole_scene; /* rather than the panel alone */
    bool names_scheme;      /* itself, in its text and its JSON; otherwise that is appended */
    /* All optional. The last follows the panel's picture (@n_rows is RF_NONE) or its table. */
    void (*before_options)(RfJob *job);
    bool (*after_options)(RfJob *job, GError **error);
    bool (*after_output)(RfJob *job, size_t n_rows, GError **error);
    const RfAnalysis *analysis; /* without one, text and JSON are the panel's table */
};

/* Ends in NULL. */
extern const RfCommand *const rf_commands[];

/* An unknown name gets the nearest match. */
const RfCommand *rf_command_find(const char *name, GError **error);

/* The last value given for an option, or NULL. */
const char *rf_job_value(const RfJob *job, const char *name);
/* The file that an option names for writing; NULL for standard output. */
const char *rf_job_path(const RfJob *job, const char *name);

bool rf_job_draws(const RfJob *job);
void rf_job_note(RfJob *job, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Sets RF_ERROR_INPUT and returns false. */
bool rf_refuse(GError **error, const char *format, ...) G_GNUC_PRINTF(2, 3);
