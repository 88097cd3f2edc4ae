/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the left side of an equation in mathematical text stands for. */
#pragma once

#include "model/import/syntax/letters.h"
#include "model/import/syntax/prose.h"

typedef enum {
    RF_LEFT_OTHER,
    RF_LEFT_EQUATION,  /* or a start */
    RF_LEFT_INCREMENT, /* Δx */
    RF_LEFT_NAME,
    RF_LEFT_FUNCTION,
} RfLeftKind;

typedef struct {
    RfLeftKind kind;
    RfStatedEquation equation; /* without its terms; any other kind has only the name */
    const char *order;         /* or NULL */
    const char *arguments;     /* of a function, between commas */
    const char *factor;        /* before a derivative, or NULL */
} RfLeftSide;

typedef struct {
    RfForeignText *foreign;
    const char *text;
    RfVocabulary vocabulary;
    const RfTerm *failure;
    GHashTable *numbered; /* the set of the names that have been given a number */
} RfClauseReader;

/* Fills @lefts, one for each of @clauses, and the reader's vocabulary. */
void rf_read_left_sides(RfClauseReader *reader, const GArray *clauses, RfLeftSide *lefts);
