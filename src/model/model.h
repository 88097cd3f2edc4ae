/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A parsed model: immutable, reference-counted and safe to share between threads.
 *
 * syntax/ turns its text into tokens and a syntax tree, and lower.c turns that into a graph/. One
 * of the schemes/ rewrites the graph, and the engine runs it as a tape on vector lanes. */
#pragma once

#include "base/number.h"
#include "model/schemes/scheme.h"
#include "model/syntax/diagnostic.h"
#include "model/warning.h"

#include <stdatomic.h>

#define RF_DEFAULT_TOLERANCE 1e-9
/* Below the first, rounding decides; above the second, the error estimate means little. */
#define RF_LEAST_TOLERANCE 1e-13
#define RF_MOST_TOLERANCE 1e-3

typedef enum {
    RF_ROLE_PLAIN,
    RF_ROLE_STEP,  /* positive */
    RF_ROLE_ORDER, /* in (0, 1] */
} RfRole;

typedef struct {
    char *name;
    char *description; /* plain text, perhaps empty */
    double value;
    RfRange range; /* of the slider; always holds the value */
    RfRole role;
    bool is_delay; /* it is all of one, so it cannot be negative */
} RfParameter;

/* In the graph, the value that delay j looks up is the input of this number plus j. A node called
 * "delayed" may use those inputs. All others take the past to equal the present, as it does at an
 * equilibrium. */
#define RF_DELAYED_INPUT ((size_t)1024)

/* What can be plotted: a variable, a lag or an aux. */
typedef struct {
    char *name;
    char *description; /* plain text, perhaps empty */
    RfNode node, delayed_node;
} RfQuantity;

/* An earlier value of a variable. In a map, as x[n-2], it is one more variable. In a rate, as
 * x(t - tau), it is a delay: the engine looks it up in the solution's history. */
typedef struct {
    size_t variable;
    size_t steps; /* back, in a map */
    RfNode delay; /* in a rate: the time back, which depends on the parameters alone */
    const struct RfExpr *written; /* likewise, its first occurrence in the syntax tree */
} RfLag;

typedef struct {
    double start;        /* the initial condition */
    RfNode rate;         /* RF_NO_NODE in a model without rates */
    RfNode delayed_rate; /* likewise */
    RfNode next;         /* RF_NO_NODE in a model without its own map */
    size_t order;        /* the parameter that is its order under the schemes with memory */
    RfRange range;       /* of starts worth trying, if the file gives one; otherwise zeroed */
    bool is_signed;      /* not a population: it may be negative, and does not die out */
} RfVariable;

typedef struct RfModel {
    atomic_size_t references;
    char *text;                  /* in the model language: parsing it gives this model again */
    char *title;                 /* plain text, never empty */
    RfGraph *graph;              /* RF_OP_TIME counts steps here, so t is that times the step */
    struct RfSyntaxTree *syntax; /* the statements as written; private to this folder */
    GArray *warnings;            /* of RfWarning */

    size_t n_variables, n_quantities, n_parameters;
    RfVariable variables[RF_MAX_VARIABLES];
    size_t n_declared;       /* the variables of the text, which come first */
    size_t n_lags, n_delays; /* the second is the first in a model with rates, and otherwise 0 */
    RfLag lags[RF_MAX_VARIABLES];
    RfQuantity *quantities;  /* the declared variables, then the lags, then each aux */
    RfParameter *parameters; /* in the file's order; a missing step or order is added last */
    size_t step, order;      /* parameters */

    const RfScheme *default_scheme;
    bool states_scheme; /* its author chose that, or it is the model's own map */
    double tolerance;   /* the relative error of a step under ode */
    RfNode forcing;     /* the period in t with which the equations change, or RF_NO_NODE */
    size_t vary;        /* the opening diagram's parameter: the file's, or else a default */
    RfRange vary_range;
    bool has_vary; /* whether the text chose it */
} RfModel;

/* Parses UTF-8 @text. Errors start "@origin:line:column: ". @fault may be NULL. */
RfModel *rf_model_parse(const char *text, const char *origin, RfFault *fault, GError **error);

/* The text of a model file as UTF-8 in the model language, whatever its encoding; an XPPAUT .ode
 * file is translated. The caller frees it. */
char *rf_model_read_text(const char *path, GError **error);
/* Reads and parses a file. */
RfModel *rf_model_load(const char *path, GError **error);
/* Adds the warning that the file with @file_text was read in the encoding @guess, unless that is
 * NULL. Only for whoever has just read the model, before it is shared. */
void rf_model_warn_of_encoding(RfModel *model, const char *file_text, const char *guess);

RfModel *rf_model_ref(RfModel *model);
void rf_model_unref(RfModel *model);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfModel, rf_model_unref)

/* An index, or RF_NONE. Other spellings of a name, such as α for alpha, are found too. */
size_t rf_model_find_parameter(const RfModel *model, const char *name);
size_t rf_model_find_quantity(const RfModel *model, const char *name);

/* 1 if Refugia's first release accepts the model's text, and otherwise 2. A scene that holds the
 * model has at least this version. */
int rf_model_language_version(const RfModel *model);

bool rf_model_supports(const RfModel *model, const RfScheme *scheme);
/* The same, with the reason. */
bool rf_model_check_scheme(const RfModel *model, const RfScheme *scheme, GError **error);

/* Refuses a value that is not finite or that the parameter's role forbids. */
bool rf_parameter_check(const RfParameter *parameter, double value, GError **error);
/* Likewise for both ends, and refuses a reversed or empty range. */
bool rf_parameter_check_range(const RfParameter *parameter, RfRange range, GError **error);
