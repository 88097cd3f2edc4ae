/* SPDX-License-Identifier: GPL-3.0-or-later */
/* From tokens to a syntax tree. It takes two passes, because `f(x)` is a call or a product
 * depending on what f is, and f may be declared further down: first the left sides, then the right.
 * All functions return NULL or false once they have set the diagnostic. */
#pragma once

#include "model/syntax/syntax-tree.h"

/* Fills in the statements of a new @syntax from its tokens. */
bool rf_parse_statements(RfSyntaxTree *syntax, RfDiagnostic *diagnostic);

/* The first pass, in left-hand-sides.c: each statement up to its =, the title and the scheme. */
bool rf_parse_left_sides(RfSyntaxTree *syntax, RfDiagnostic *diagnostic);

/* The state of the second pass within one statement. */
typedef struct {
    RfSyntaxTree *syntax;
    const RfStatement *statement;
    const RfToken *at;
    RfDiagnostic *diagnostic;
    size_t depth;
    const RfToken *base_index; /* the bracket of x^a(n), which is not a's; or NULL */
} RfParser;

/* The grammar, in expression.c. */
RfExpr *rf_parse_expression(RfParser *parser);
/* Reads the brackets of x(t - tau) into @delayed. They start with an index and a sign. */
bool rf_parse_shifted_index(RfParser *parser, RfExpr *delayed);
/* Reports that the current token is unexpected. */
bool rf_parser_refuse(RfParser *parser);

/* What a name means, in reference.c. Reads the current name with any index such as [n+1] into
 * @expr, and leaves the arguments of a function unread. */
bool rf_parse_reference(RfParser *parser, RfExpr *expr);

/* Whether the bracket at @open, after an exponent, is the index of @base, as in x^2(n). */
bool rf_parser_indexes_base(const RfParser *parser, const RfExpr *base, const RfToken *open);
/* Reads that index. @first is the power's first token. */
void rf_parse_base_index(RfParser *parser, RfExpr *base, const RfToken *first);
