/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A foreign text while it is being translated. Private to this folder. */
#pragma once

#include "model/import/dialect.h"
#include "model/import/term.h"
#include "model/schemes/scheme.h"

/* An equation that says by its left side what it is. */
typedef struct {
    const RfScheme *scheme; /* NULL if it gives a start */
    const char *name;
    const char *time;    /* the letter for it */
    double index;        /* of a start; in a map, that of the left side less the time */
    const RfTerm *order; /* or NULL */
    const RfTerm *right;
    size_t line;
} RfStatedEquation;

static inline bool rf_is_own_map(const RfScheme *scheme)
{
    return scheme && scheme->equation == RF_EQUATION_MAP;
}

/* The lines of a statement, which a model uses all or none of. */
typedef struct {
    size_t first, last;
    bool is_block;       /* then only the first is its own, and is used with any of the others */
    const RfTerm *value; /* that it assigns or returns, or NULL */
} RfStatementLines;

/* One model that the text holds. */
typedef struct {
    const RfScheme *scheme;
    const RfTerm *variables; /* a list */
    const RfTerm *step;      /* or NULL */
} RfFoundModel;

typedef struct {
    RfTermPool pool;
    const RfDialect *dialect;
    const char *text;
    GHashTable *answers;          /* as in import.h; may be NULL */
    GArray *models;               /* of RfFoundModel */
    GArray *equations;            /* of RfStatedEquation */
    GArray *statements;           /* of RfStatementLines */
    const RfNameBinding *remarks; /* texts, each for the user if the model has that name */
    bool has_other_past;   /* a lag has a start of its own, which the translation cannot give it */
    const RfTerm *failure; /* the first reason why something that looked like a model is none */
    const RfTerm *mistake; /* the first assignment that cannot be parsed, which may not matter */
    bool has_blocks;       /* loops or functions */
    size_t event_line;     /* of something that resets the state of a solution; or 0 */
} RfForeignText;

/* The position of the chosen one among the @readings, which are texts. Without an answer it is
 * RF_NONE, and *@unknown holds the question. */
size_t rf_foreign_ask(RfForeignText *foreign, size_t line, const char *question,
                      const RfTerm *readings, const RfTerm **unknown);

/* Likewise between two. */
size_t rf_foreign_ask_either(RfForeignText *foreign, size_t line, const char *question,
                             const char *first, const char *second, const RfTerm **unknown);

void rf_foreign_fail(RfForeignText *foreign, const RfTerm *unknown);

void rf_foreign_remark(RfForeignText *foreign, size_t line, const char *name, const char *remark);

/* The start of @length bytes of @text on one line, for a message. */
const char *rf_foreign_quote(RfForeignText *foreign, const char *text, size_t length);

/* @text with one spelling for each character, as glyphs.h gives it, and \n between lines. In
 * mathematics a Greek letter stands between spaces, and a dot accent follows its letter. The caller
 * frees the result. */
char *rf_foreign_plain(const char *text, bool is_mathematics);

#define RF_DOT_ACCENT "\u0307"

/* Whether @pattern matches @text. If so, and unless @groups is NULL, that gets the match and its
 * groups, which the pool owns; at most RF_MAX_GROUPS. @pattern must be a literal. */
#define RF_MAX_GROUPS 8
bool rf_foreign_match(RfForeignText *foreign, const char *pattern, const char *text,
                      const char **groups);
