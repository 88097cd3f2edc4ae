/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The notations that a model can be translated from, and what tells them apart. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef enum {
    RF_BLOCKS_NONE,
    RF_BLOCKS_BY_END,
    RF_BLOCKS_BY_INDENT,
    RF_BLOCKS_BY_BRACES,
} RfBlockStyle;

typedef struct {
    const char *written, *meaning;
} RfSpelling;

typedef struct {
    const char *title;     /* to be translated */
    const char *extension; /* or NULL */
    const char *clue;      /* a regular expression for a line that is typical of it */

    /* A script's text. Each of these may be NULL. */
    const char *comment, *long_comment[2], *continuation;
    const char *quotes, *name_characters;
    const char *separators;  /* of statements, beside the end of a line */
    const RfSpelling *signs; /* beside the common ones, longest first; closed by an empty one */

    const char *applying,
        *listing; /* the brackets that call or index, and those that make a list */
    RfBlockStyle blocks;
    int first_index;
    bool is_mathematics, is_latex; /* prose with formulas, where names are single letters */
    bool is_symbolic;              /* a name may be used above its definition */
    bool juxtaposes;               /* a space multiplies */
    bool powers_group_left;
    bool has_matrices;      /* spaces part a list's entries, ' transposes, and x(2) is x(2, 1) */
    bool has_plain_lists;   /* on which + and * are no arithmetic; and a slice omits its end */
    bool ranges_bind_first; /* 1:n - 1 is (1:n) - 1 */
    bool equates;           /* = states an equation, and a statement may go on in the next line */
    bool has_patterns;      /* x_ is an argument, and # that of a function that ends in & */
} RfDialect;

extern const RfDialect rf_dialect_mathematics;

/* The one that the extension of @path names, or NULL. */
const RfDialect *rf_dialect_of_path(const char *path);

/* The one with the most typical lines in @text; mathematics if there are none. */
const RfDialect *rf_dialect_guess(const char *text);
