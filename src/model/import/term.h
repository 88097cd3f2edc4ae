/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The trees of a foreign text: its syntax, and the values that following it gives. They are
 * immutable, and live as long as their pool. */
#pragma once

#include "base/range.h"

#include <glib.h>
#include <stdbool.h>

typedef enum {
    /* A formula is made of these four. */
    RF_TERM_NUMBER,
    RF_TERM_OPERATION,  /* @text is an operator or a function of the model language */
    RF_TERM_IDENTIFIER, /* a variable may have a lag in @number, or its time as a part */
    RF_TERM_TIME,

    RF_TERM_UNKNOWN, /* @text says why; it is a question if there are parts, the readings */
    RF_TERM_TEXT,
    RF_TERM_LIST,  /* @text is NULL for a vector */
    RF_TERM_RANGE, /* first, last, step */
    RF_TERM_PAIR,  /* left = right; in a list, a key and its entry */

    /* Syntax alone. */
    RF_TERM_NAME,
    RF_TERM_APPLICATION, /* a function or an array, and its arguments; @text is the bracket */
    RF_TERM_PRIME,
    RF_TERM_FUNCTION, /* arguments, body, and any results; as a value it has @bindings */
    RF_TERM_BLOCK,
    RF_TERM_ASSIGNMENT,
    RF_TERM_LOOP,   /* counter, range, body */
    RF_TERM_BRANCH, /* condition, then, else; as a value, one of two arrays */
    RF_TERM_RETURN,

    /* Arrays. */
    RF_TERM_FILLED,  /* with its one part */
    RF_TERM_ELEMENT, /* an array, and the value that is assigned at @indices */
    RF_TERM_SERIES,  /* its part as it is at the top of a loop, after any number of rounds */
} RfTermKind;

typedef struct RfTerm RfTerm;
typedef struct RfIdentifier RfIdentifier;

/* A scope is a chain, so a copy of the pointer keeps it as it was. */
typedef struct RfNameBinding {
    const char *name;
    const RfTerm *value;
    const struct RfNameBinding *outer;
} RfNameBinding;

struct RfTerm {
    RfTermKind kind;
    size_t line, depth;
    bool is_bracketed;
    bool is_swept; /* it stands for all the values of a range */
    double number;
    const char *text;
    RfIdentifier *identifier;
    const RfNameBinding *bindings;
    const struct RfIndices *indices; /* of an element */
    size_t count;
    const RfTerm *parts[];
};

typedef enum {
    RF_IDENTIFIER_FREE, /* it has no value */
    RF_IDENTIFIER_PARAMETER,
    RF_IDENTIFIER_DEFINITION,
    RF_IDENTIFIER_ALIAS, /* its value is written in its place */
    RF_IDENTIFIER_VARIABLE,
} RfIdentifierKind;

/* What becomes a name of the model. */
struct RfIdentifier {
    RfIdentifierKind kind;
    const char *name;
    bool is_provisional; /* as u1 is, until x = u(1) gives it a better name */
    bool was_read;
    const RfTerm *value;          /* a variable's is its start; may be NULL */
    const RfTerm *rule, *order;   /* of a variable; the second may be NULL */
    RfRange range;                /* over which the text sweeps a parameter, or zeroed */
    double index;                 /* of the left side of a variable's stated map, less the time */
    const RfNameBinding *entries; /* of a free one that has been indexed */
};

typedef struct {
    GPtrArray *blocks;
    GStringChunk *strings;
    size_t work; /* terms made and visited */
} RfTermPool;

RfTermPool rf_term_pool_init(void);
void rf_term_pool_clear(RfTermPool *pool);

/* Zeroed memory that the pool owns. */
void *rf_term_pool_allocate(RfTermPool *pool, size_t size);
const char *rf_term_pool_print(RfTermPool *pool, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Whether so much has been done that the text is past the limits. Counts one more piece of work. */
bool rf_term_pool_is_spent(RfTermPool *pool);

/* The caller may fill in the rest. It is unknown if it is nested past the limit. */
RfTerm *rf_term_new(RfTermPool *pool, RfTermKind kind, size_t line, const char *text, size_t count,
                    const RfTerm *const *parts);
#define RF_TERM(pool, kind, line, text, ...)                                                       \
    rf_term_new(pool, kind, line, text,                                                            \
                sizeof((const RfTerm *[]){__VA_ARGS__}) / sizeof(RfTerm *),                        \
                (const RfTerm *[]){__VA_ARGS__})
RfTerm *rf_term_of_array(RfTermPool *pool, RfTermKind kind, size_t line, const char *text,
                         const GPtrArray *parts);
RfTerm *rf_term_copy(RfTermPool *pool, const RfTerm *term);
RfTerm *rf_term_leaf(RfTermPool *pool, RfTermKind kind, size_t line, const char *text);
const RfTerm *rf_term_number(RfTermPool *pool, size_t line, double number);
const RfTerm *rf_term_unknown(RfTermPool *pool, size_t line, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

/* The unknown term that says why @term is no formula. */
const RfTerm *rf_term_no_number(RfTermPool *pool, const RfTerm *term);

/* The term of a new identifier. */
RfTerm *rf_term_declare(RfTermPool *pool, size_t line, RfIdentifier identifier);

const RfNameBinding *rf_bind_name(RfTermPool *pool, const RfNameBinding *outer, const char *name,
                                  const RfTerm *value);
/* NULL if it is not bound. */
const RfTerm *rf_find_name(RfTermPool *pool, const RfNameBinding *bindings, const char *name);

bool rf_term_is(const RfTerm *term, RfTermKind kind, const char *text);

static inline bool rf_term_is_formula(const RfTerm *term)
{
    return term->kind <= RF_TERM_TIME;
}

/* An entry of a list without its key. */
static inline const RfTerm *rf_term_entry(const RfTerm *term)
{
    return term->kind == RF_TERM_PAIR ? term->parts[1] : term;
}

/* The formula behind any definitions and aliases. */
const RfTerm *rf_term_resolve(const RfTerm *term);

/* Whether a formula is @slope times the time plus @offset, at the parameters' values. */
bool rf_term_is_linear(RfTermPool *pool, const RfTerm *term, double *slope, double *offset);
/* NaN unless it is constant. */
double rf_term_value(RfTermPool *pool, const RfTerm *term);

/* Adds to the set @seen each term that a formula uses, through definitions too, and to
 * @identifiers each use of one, after those of its definition. Returns why it is no formula, or
 * NULL. */
const RfTerm *rf_term_collect(RfTermPool *pool, const RfTerm *term, GHashTable *seen,
                              GPtrArray *identifiers);
