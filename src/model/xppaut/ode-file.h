/* SPDX-License-Identifier: GPL-3.0-or-later */
/* An .ode file between reading and translation. Functions return false after an error. */
#pragma once

#include "base/range.h"
#include "model/model.h"

#define RF_ODE_LETTERS G_CSET_a_2_z G_CSET_A_2_Z
#define RF_ODE_NAME_CHARACTERS RF_ODE_LETTERS G_CSET_DIGITS "_"

typedef enum {
    RF_ODE_COMMENT,
    RF_ODE_WARNING, /* a comment that is also a warning */
    RF_ODE_START,
    /* These declare a name. */
    RF_ODE_PARAMETER,
    RF_ODE_NUMBER,
    RF_ODE_EQUATION,
    RF_ODE_TEMPORARY,
    RF_ODE_FUNCTION,
    RF_ODE_AUX,
} RfOdeKind;

typedef struct {
    RfOdeKind kind;
    RfSpan span; /* where its body starts */
    char *name;
    char **arguments; /* of a function */
    char *body;       /* a formula, or the text of a comment */
    double value;     /* of a parameter, a number or a start */
    RfRange range;    /* of a parameter's slider, or zeroed */
    bool has_history; /* x(0)= gives it, and init does not */
    bool is_delayed;
} RfOdeItem;

/* Which divisors are kept from 0, as XPPAUT keeps all. */
typedef enum {
    RF_ODE_GUARD_NONE,
    RF_ODE_GUARD_SUMS,
    RF_ODE_GUARD_ALL,
} RfOdeGuard;

/* The helper function that does so.  */
#define RF_ODE_DIVISOR "nonzero"

typedef struct {
    GPtrArray *items;
    GHashTable *names; /* from lower case to the item that declares it */
    const RfScheme *scheme;
    const RfScheme *method; /* what the options ask for, or NULL; x(t+1) overrides it */
    bool keeps_method;      /* it is the very method asked for, and no substitute */
    double dt, t0;
    RfOdeGuard guard;
    size_t expanded; /* bytes that arrays and sums have added */
    RfDiagnostic diagnostic;
} RfOdeFile;

/* Fills in the items and the options, in ode-lines.c. */
bool rf_ode_read(RfOdeFile *file, const char *text);
void rf_ode_item_free(RfOdeItem *item);
/* Reports that @feature, a translated plural, is not supported. */
bool rf_ode_refuse(RfOdeFile *file, RfSpan span, const char *feature);

/* Refuses the text once arrays and sums have made it too long. */
bool rf_ode_count_expansion(RfOdeFile *file, RfSpan span, size_t bytes);

/* These are in ode-options.c. The first ignores case. */
bool rf_ode_has_prefix(const char *text, const char *prefix);
bool rf_ode_read_value(RfOdeFile *file, const char *text, RfSpan span, double *value);
bool rf_ode_read_option(RfOdeFile *file, const char *name, const char *value, RfSpan span);
/* Whether the option changes the orbit. */
bool rf_ode_option_matters(const char *name);
/* Adds a remark of the kind RF_ODE_COMMENT or RF_ODE_WARNING. */
void rf_ode_remark(RfOdeFile *file, RfOdeKind kind, RfSpan span, const char *format, ...)
    G_GNUC_PRINTF(4, 5);

/* Appends the item's body in the model language, in ode-formula.c. */
bool rf_ode_append_formula(RfOdeFile *file, const RfOdeItem *item, GString *out);
/* Ignores case. NULL if nothing declares it. */
RfOdeItem *rf_ode_find(const RfOdeFile *file, const char *name);

/* The rest is in ode-arrays.c. */
typedef struct {
    long first, last;
} RfOdeBounds;

/* Whether @line has something like [1..4]. */
bool rf_ode_find_bounds(const char *line, RfOdeBounds *bounds);

/* @line as it is for one @j. The caller frees it. */
char *rf_ode_expand(const char *line, long j);

/* Reads sums and products of whole numbers and the @counter, whose @value is given. Returns their
 * end, or NULL. */
const char *rf_ode_read_index(const char *at, const char *counter, long value, long *index);
