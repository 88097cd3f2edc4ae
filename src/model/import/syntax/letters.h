/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The right side of a mathematical equation, where letters side by side are a product. */
#pragma once

#include "model/import/source.h"

/* What the left sides have shown. The sets are of the pool's strings. */
typedef struct {
    GHashTable *variables;
    GHashTable *indexed; /* names that are defined with the time as their index, as in K_n = … */
    GHashTable *functions; /* that the text defines */
    GHashTable *defined;   /* every other name that it defines */
    GHashTable *words;     /* the letters that any defined name begins with */
    const char *time;
    bool is_map;
    bool is_flattened; /* its subscripts were lost, as in xn+1 */
    bool has_own_e;    /* e is a parameter somewhere */
} RfVocabulary;

/* May set the vocabulary's @has_own_e, after which what has been parsed should be parsed again. */
const RfTerm *rf_parse_letters(RfForeignText *foreign, RfVocabulary *vocabulary, const char *text,
                               size_t line);

/* x_{1} and x_1 are x1, and K_{max} is K_max. */
const char *rf_subscripted_name(RfForeignText *foreign, const char *stem, const char *subscript);
