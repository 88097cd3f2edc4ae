/* SPDX-License-Identifier: GPL-3.0-or-later */
/* From the words of any dialect to terms. Private to this folder. */
#pragma once

#include "model/import/source.h"

typedef enum {
    RF_LEXEME_END,   /* of the text */
    RF_LEXEME_BREAK, /* of a statement */
    RF_LEXEME_NUMBER,
    RF_LEXEME_NAME,
    RF_LEXEME_TEXT,
    RF_LEXEME_SIGN,
    RF_LEXEME_TERM, /* one that the lexer has made */
} RfLexemeKind;

/* In mathematics, this sign stands between a function or a variable and its argument. */
#define RF_APPLIED_TO "of"

typedef struct {
    RfLexemeKind kind;
    const char *text; /* a sign by its meaning; never NULL */
    const RfTerm *term;
    size_t line, column;
    size_t depth; /* of the brackets around it */
    bool is_spaced;
} RfLexeme;

/* An array of RfLexeme for the plain text of a script, in lexer.c. */
GArray *rf_lex_script(RfForeignText *foreign, const char *text);

/* The end of the number at @at, which gets its @term. */
const char *rf_lex_number(RfForeignText *foreign, const char *at, size_t line, const RfTerm **term);

/* The end of the sign at @at, which gets its @meaning. */
const char *rf_lex_sign(RfForeignText *foreign, const char *at, const char **meaning);

typedef struct {
    RfForeignText *foreign;
    RfTermPool *pool;
    const RfLexeme *at;
    size_t nesting;
    bool in_matrix, in_bars;
    const RfTerm *failure; /* within the present statement; parsing then only unwinds */
} RfForeignParser;

/* These are in formula.c. */
bool rf_parser_sees(const RfForeignParser *parser, const char *word);
bool rf_parser_takes(RfForeignParser *parser, const char *word);
void rf_parser_expect(RfForeignParser *parser, const char *word);
/* Fails at the present lexeme, and returns the failure. */
const RfTerm *rf_parser_stumble(RfForeignParser *parser);
/* Counts one more level of nesting, or fails. */
bool rf_parser_deepen(RfForeignParser *parser);

const RfTerm *rf_parse_formula(RfForeignParser *parser);
/* Formulas or equations between commas: a list if there are several. */
const RfTerm *rf_parse_sequence(RfForeignParser *parser);
/* The list of what stands between the present bracket and its partner. */
const RfTerm *rf_parse_bracketed(RfForeignParser *parser);

/* These are in statements.c. The first gives a function, a block or a branch that stands within a
 * formula, or NULL if none begins here. */
const RfTerm *rf_parse_construct(RfForeignParser *parser);
/* A block, in which what cannot be read is unknown. */
const RfTerm *rf_parse_script(RfForeignText *foreign, const char *text);
