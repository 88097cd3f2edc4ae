/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Finds the equations in a mathematical text, among its words and punctuation. */
#pragma once

#include "model/import/source.h"

/* left = right. Of a longer chain, each part that names something gets the value. */
typedef struct {
    const char *left, *right;
    size_t line, last_line;
    bool is_arrow;        /* x -> f(x) */
    const char *fragment; /* a formula that follows without an operator or punctuation; or NULL */
} RfClause;

/* An array of RfClause for plain @text. */
GArray *rf_prose_clauses(RfForeignText *foreign, const char *text);

/* Whether @length bytes are an ordinary word, rather than a Greek letter or a function. */
bool rf_is_prose_word(const char *text, size_t length);
