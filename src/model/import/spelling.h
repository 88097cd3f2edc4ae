/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Terms as text in the model language. */
#pragma once

#include "model/import/source.h"

typedef struct {
    GHashTable *names; /* of the identifiers that have one; any other is written out */
    const char *time;  /* t or n */
    bool hides_gamma;  /* a name does, so that the function is written Γ */
} RfTermNames;

/* Appends a formula. False if it has a variable or a free identifier without a name, or if the text
 * passes the size of a model. */
bool rf_term_spell(GString *out, const RfTerm *term, const RfTermNames *names);

/* The start of any term, for a message. */
const char *rf_term_quote(RfForeignText *foreign, const RfTerm *term);
