/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Typesetting of names, subscripts and superscripts, in four notations. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef enum {
    RF_NOTATION_TEXT,   /* plain Unicode: α, r₁ */
    RF_NOTATION_PANGO,  /* markup, with italic variables and true sub- and superscripts */
    RF_NOTATION_LATEX,  /* for maths mode; letters outside ASCII stay as they are */
    RF_NOTATION_MATHML, /* presentation elements, for within <math> */
} RfNotation;

/* A name may end in a star, as E1* does. The caller frees the result. */
char *rf_typeset_symbol(const char *name, RfNotation notation);

/* One piece of text in each notation. */
typedef const char *const RfSpelling[RF_NOTATION_MATHML + 1];

/* @index, such as "n", "n+1" or "n-2", joins the name's own subscript. It may be NULL. */
void rf_append_symbol(GString *out, const char *name, const char *index, RfNotation notation);

/* Whether @name prints as several letters, which a product must keep apart from its neighbours. */
bool rf_symbol_is_word(const char *name);

/* Raises @exponent, which is already in @notation, on what @out holds from the byte @base on. */
void rf_append_superscript(GString *out, size_t base, const char *exponent, RfNotation notation);
