/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Translates a model from LaTeX, mathematical text or a script into the model language.
 *
 * syntax/ turns the text into terms, meaning/ follows those and finds the models, and writer.c
 * spells one out. Nothing in the text is ever run. */
#pragma once

#include "model/model.h"

typedef struct {
    GHashTable *answers; /* from a question to the chosen one of its readings; may be NULL */
    GHashTable *values;  /* from a name to the text of its value; may be NULL */
} RfImportChoices;

/* It has a model, or else a question. */
typedef struct {
    const char *notation; /* what the text was read as; translated and static */
    RfModel *model;
    GStrv missing; /* the names that have no value, for which the model holds guesses */
    size_t n_lines;
    bool *is_used; /* for each line of the text, whether the model comes from it */

    char *question;
    GStrv readings;
    size_t question_line;
} RfImport;

/* @text is UTF-8. The extension of the file name @origin may name its notation, and errors begin
 * with that name and a line. */
RfImport *rf_import(const char *text, const char *origin, RfImportChoices choices, GError **error);
void rf_import_free(RfImport *import);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfImport, rf_import_free)

/* Where nobody can be asked: refuses a question, and names without values. */
bool rf_import_check(const RfImport *import, const char *origin, GError **error);

/* Whether @text is to be translated, and not read as the model language. @own is the model that it
 * is in that language, or NULL. A mistake in a model stays a mistake. */
bool rf_import_applies(const char *text, const char *origin, const RfModel *own);

/* The name to give text that the user has asked to translate. */
#define RF_PASTED_TEXT ".txt"

/* "1, 4–6" for the lines that are neither blank nor used; empty if there are none. The caller frees
 * it. */
char *rf_import_passed_over(const RfImport *import, const char *text);
