/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The syntax tree: a model as it was written, in statements and expressions. */
#pragma once

#include "model/graph/functions.h"
#include "model/syntax/lexer.h"

typedef struct RfStatement RfStatement;

typedef enum {
    RF_EXPR_NUMBER,
    RF_EXPR_PI,
    RF_EXPR_TIME,  /* t */
    RF_EXPR_COUNT, /* n */
    RF_EXPR_NAME,
    RF_EXPR_NEXT,    /* x[n+1] */
    RF_EXPR_DELAYED, /* x[n-2] or x(t - tau), whose operand is the sum in the brackets */
    RF_EXPR_ARGUMENT,
    RF_EXPR_FUNCTION,
    RF_EXPR_HELPER,
    /* From here on, each binds more loosely than the one before. */
    RF_EXPR_POWER,
    RF_EXPR_PRODUCT,
    RF_EXPR_NEGATE,
    RF_EXPR_SUM,
    RF_EXPR_COMPARISON,
    RF_EXPR_AND,
    RF_EXPR_OR,
} RfExprKind;

/* Sums and products are lists, so that a long one is not a deep tree. */
typedef struct RfExpr {
    RfExprKind kind;
    const RfToken *token;        /* its first */
    struct RfExpr *first, *next; /* its first operand; its next sibling */
    RfTokenKind infix;           /* the operator between the previous sibling and it */
    const RfToken *infix_token;  /* that operator, or in a product without one, what follows */
    const RfToken *last;         /* of a power, or of a delayed value */
    const RfStatement *target;   /* the declaration of a name or a helper */
    const RfFunction *function;
    size_t argument; /* its position; or of a delayed value, its quantity once that is known */
} RfExpr;

typedef enum {
    /* Declarations of a name with a number... */
    RF_STATEMENT_VAR,
    RF_STATEMENT_PARAM,
    RF_STATEMENT_STEP,
    RF_STATEMENT_ORDER,
    /* ...and with a formula. */
    RF_STATEMENT_LET,
    RF_STATEMENT_AUX,
    RF_STATEMENT_HELPER,
    RF_STATEMENT_BARE, /* `a = …`, until it is known to be a var, a param or a let */
    /* The rest declare nothing. */
    RF_STATEMENT_RATE,
    RF_STATEMENT_NEXT,
    RF_STATEMENT_VARY,
    RF_STATEMENT_FORCING, /* whose name is the keyword */
    RF_STATEMENT_SIGNED,  /* one for each name in the list */
} RfStatementKind;

struct RfStatement {
    RfStatementKind kind;
    size_t position; /* among the statements */
    size_t index;    /* of the variable or parameter that it declares or has an equation for */
    const RfToken *name;
    const RfToken *body;      /* the first token after = */
    const RfToken *arguments; /* of a helper: every second token from here */
    size_t n_arguments;
    RfExpr *value;
    RfExpr *low, *high; /* of a range, or NULL */
    const char *description;
    RfMask order_for; /* the variables that an order is `for` */
    bool is_used;     /* whether any formula mentions the name that it declares */
};

typedef struct RfSyntaxTree {
    GStringChunk *strings;
    GArray *tokens;
    GPtrArray *statements, *expressions;
    GHashTable *names; /* to their declarations */
    size_t n_variables, n_parameters;
    bool has_rates, has_map;
    RfMask keywords;                           /* the RfStatementKind of each keyword that occurs */
    bool needs_version_2;                      /* see rf_model_language_version() */
    const char *index_name;                    /* the k of x(k+1); n and t always serve */
    const RfToken *title, *scheme, *tolerance; /* or NULL */
} RfSyntaxTree;

/* A tree with the tokens of @text, ready for rf_parse_statements(); or NULL after an error. */
RfSyntaxTree *rf_syntax_tree_new(const char *text, RfDiagnostic *diagnostic);
void rf_syntax_tree_free(RfSyntaxTree *syntax);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfSyntaxTree, rf_syntax_tree_free)

/* The declaration of @name, or NULL. */
const RfStatement *rf_syntax_find(const RfSyntaxTree *syntax, const char *name);

/* Whether @name, or @token, can stand for time in x(t) or x[n]. */
bool rf_syntax_is_index_name(const RfSyntaxTree *syntax, const char *name);
bool rf_syntax_is_index(const RfSyntaxTree *syntax, const RfToken *token);

/* Whether it is a param, a step or an order. */
bool rf_statement_is_parameter(const RfStatement *statement);

/* Whether @name begins a statement or joins its parts, ignoring case. */
bool rf_is_reserved_word(const char *name);
