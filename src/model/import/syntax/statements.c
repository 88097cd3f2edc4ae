/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The statements of a script: assignments, loops, branches and functions. */
#include "model/import/syntax/parser.h"

#include <glib/gi18n.h>
#include <string.h>

static const RfTerm *parse_statement(RfForeignParser *parser);

static RfBlockStyle style_of(const RfForeignParser *parser)
{
    return parser->foreign->dialect->blocks;
}

static const RfTerm *empty(RfForeignParser *parser, RfTermKind kind)
{
    return rf_term_leaf(parser->pool, kind, parser->at->line, NULL);
}

static void skip_breaks(RfForeignParser *parser)
{
    while (parser->at->kind == RF_LEXEME_BREAK)
        parser->at++;
}

static bool sees_any(const RfForeignParser *parser, const char *const *words)
{
    return !parser->failure && parser->at->kind == RF_LEXEME_NAME &&
           g_strv_contains(words, parser->at->text);
}

static bool sees_block_end(const RfForeignParser *parser)
{
    static const char *const words[] = {"end", "endfor", "endif",  "endwhile", "endfunction", "od",
                                        "fi",  "else",   "elseif", "elif",     "function",    NULL};
    if (style_of(parser) == RF_BLOCKS_BY_BRACES)
        return rf_parser_sees(parser, "}");
    return style_of(parser) == RF_BLOCKS_BY_END && sees_any(parser, words);
}

static void take_end(RfForeignParser *parser)
{
    if (!sees_block_end(parser) || rf_parser_sees(parser, "function"))
        return;
    parser->at++;
    if (sees_any(parser, (const char *const[]){"do", "if", "proc", NULL}))
        parser->at++;
}

/* Up to the block's end, or to a line that is indented less than @column. */
static const RfTerm *parse_block(RfForeignParser *parser, size_t column)
{
    const size_t line = parser->at->line;
    g_autoptr(GPtrArray) statements = g_ptr_array_new();
    if (rf_parser_deepen(parser))
        for (skip_breaks(parser); parser->at->kind != RF_LEXEME_END && !sees_block_end(parser) &&
                                  parser->at->column >= column;
             skip_breaks(parser))
            g_ptr_array_add(statements, (RfTerm *)parse_statement(parser));
    parser->nesting--;
    return rf_term_of_array(parser->pool, RF_TERM_BLOCK, line, NULL, statements);
}

/* What follows the head of a loop, a branch or a function that began at @keyword. */
static const RfTerm *parse_body(RfForeignParser *parser, const RfLexeme *keyword)
{
    parser->foreign->has_blocks = true;
    if (style_of(parser) == RF_BLOCKS_BY_BRACES) {
        skip_breaks(parser);
        const RfTerm *body = rf_parser_deepen(parser) ? parse_statement(parser) : parser->failure;
        parser->nesting--;
        return body;
    }
    if (style_of(parser) == RF_BLOCKS_BY_INDENT) {
        rf_parser_expect(parser, ":");
        return parse_block(parser, keyword->column + 1);
    }
    if (!rf_parser_takes(parser, "do"))
        rf_parser_takes(parser, "then");
    return parse_block(parser, 0);
}

static const RfTerm *parse_name(RfForeignParser *parser)
{
    if (parser->failure || parser->at->kind != RF_LEXEME_NAME)
        return rf_parser_stumble(parser);
    const RfLexeme *name = parser->at++;
    return rf_term_leaf(parser->pool, RF_TERM_NAME, name->line, name->text);
}

/* A head that cannot be read must not hide that the body is a loop's or a branch's. */
static const RfTerm *recover_head(RfForeignParser *parser, const RfLexeme *keyword,
                                  const RfTerm *head)
{
    if (!parser->failure || style_of(parser) == RF_BLOCKS_BY_BRACES)
        return head;
    head = g_steal_pointer(&parser->failure);
    while (parser->at->kind > RF_LEXEME_BREAK &&
           !(rf_parser_sees(parser, ":") && parser->at->depth == keyword->depth &&
             style_of(parser) == RF_BLOCKS_BY_INDENT))
        parser->at++;
    return head;
}

/* Maple's "from 0 by 2 to 10", each part of which may be left out. */
static const RfTerm *parse_bounds(RfForeignParser *parser)
{
    static const char *const words[] = {"from", "to", "by", NULL};
    const RfTerm *one = rf_term_number(parser->pool, parser->at->line, 1);
    const RfTerm *parts[] = {
        one, rf_term_unknown(parser->pool, one->line, _("this range has no end")), one};
    while (sees_any(parser, words))
        for (size_t i = 0; words[i]; i++)
            if (rf_parser_takes(parser, words[i]))
                parts[i] = rf_parse_formula(parser);
    return rf_term_new(parser->pool, RF_TERM_RANGE, one->line, NULL, G_N_ELEMENTS(parts), parts);
}

static const RfTerm *parse_loop(RfForeignParser *parser)
{
    const RfLexeme *keyword = parser->at++;
    const RfTerm *counter = empty(parser, RF_TERM_LIST), *values;
    if (g_str_equal(keyword->text, "while")) {
        values = style_of(parser) == RF_BLOCKS_BY_BRACES ? rf_parse_bracketed(parser)
                                                         : rf_parse_formula(parser);
    } else {
        const bool is_bracketed =
            style_of(parser) != RF_BLOCKS_BY_INDENT && rf_parser_takes(parser, "(");
        counter = style_of(parser) == RF_BLOCKS_BY_INDENT ? rf_parse_sequence(parser)
                                                          : parse_name(parser);
        values = rf_parser_takes(parser, "in") || rf_parser_takes(parser, "=")
                     ? rf_parse_formula(parser)
                     : parse_bounds(parser);
        if (is_bracketed)
            rf_parser_expect(parser, ")");
    }
    values = recover_head(parser, keyword, values);
    const RfTerm *body = parse_body(parser, keyword);
    if (style_of(parser) == RF_BLOCKS_BY_END)
        take_end(parser);
    return RF_TERM(parser->pool, RF_TERM_LOOP, keyword->line, NULL, counter, values, body);
}

static const RfTerm *parse_branch(RfForeignParser *parser)
{
    const RfLexeme *keyword = parser->at++;
    const RfBlockStyle style = style_of(parser);
    const RfTerm *condition =
        style == RF_BLOCKS_BY_BRACES ? rf_parse_bracketed(parser) : rf_parse_formula(parser);
    condition = recover_head(
        parser, keyword,
        condition->kind == RF_TERM_LIST && condition->count == 1 ? condition->parts[0] : condition);
    const RfTerm *then = parse_body(parser, keyword), *otherwise = empty(parser, RF_TERM_BLOCK);
    const RfLexeme *after = parser->at;
    skip_breaks(parser);
    const RfLexeme *next = parser->at;
    const bool is_own = style != RF_BLOCKS_BY_INDENT || next->column == keyword->column;
    if (is_own && sees_any(parser, (const char *const[]){"elseif", "elif", NULL})) {
        otherwise = rf_parser_deepen(parser) ? parse_branch(parser) : parser->failure;
        parser->nesting--;
    } else {
        if (is_own && rf_parser_takes(parser, "else"))
            otherwise = parse_body(parser, next);
        else
            parser->at = after;
        if (style == RF_BLOCKS_BY_END)
            take_end(parser);
    }
    return RF_TERM(parser->pool, RF_TERM_BRANCH, keyword->line, NULL, condition, then, otherwise);
}

static const RfTerm *assignment(RfForeignParser *parser, const RfTerm *target, const RfTerm *value)
{
    return RF_TERM(parser->pool, RF_TERM_ASSIGNMENT, target->line, NULL, target, value);
}

/* def f(x): or function y = f(x). */
static const RfTerm *parse_definition(RfForeignParser *parser)
{
    const RfLexeme *keyword = parser->at++;
    const RfTerm *results = empty(parser, RF_TERM_LIST);
    if (rf_parser_sees(parser, "[") ||
        (parser->at->kind == RF_LEXEME_NAME && g_str_equal(parser->at[1].text, "="))) {
        results = rf_parse_formula(parser);
        rf_parser_expect(parser, "=");
    }
    const RfTerm *name = parse_name(parser);
    const RfTerm *arguments =
        rf_parser_sees(parser, "(") ? rf_parse_bracketed(parser) : empty(parser, RF_TERM_LIST);
    if (rf_parser_sees(parser, "-"))
        rf_parser_stumble(parser); /* the result's type is passed over */
    recover_head(parser, keyword, arguments);
    const RfTerm *body = parse_body(parser, keyword);
    take_end(parser);
    return assignment(parser, name,
                      RF_TERM(parser->pool, RF_TERM_FUNCTION, keyword->line, name->text, arguments,
                              body, results));
}

static const RfTerm *parse_lambda(RfForeignParser *parser, const RfLexeme *keyword)
{
    const RfBlockStyle style = style_of(parser);
    const RfTerm *arguments;
    if (style == RF_BLOCKS_BY_INDENT) {
        g_autoptr(GPtrArray) names = g_ptr_array_new();
        while (!parser->failure && !rf_parser_takes(parser, ":")) {
            g_ptr_array_add(names, (RfTerm *)parse_name(parser));
            rf_parser_takes(parser, ",");
        }
        arguments = rf_term_of_array(parser->pool, RF_TERM_LIST, keyword->line, NULL, names);
    } else {
        arguments = rf_parse_bracketed(parser);
    }
    const bool has_statements = g_str_equal(keyword->text, "proc") || style == RF_BLOCKS_BY_BRACES;
    const RfTerm *body = has_statements ? parse_body(parser, keyword) : rf_parse_formula(parser);
    if (has_statements && style == RF_BLOCKS_BY_END)
        take_end(parser);
    return RF_TERM(parser->pool, RF_TERM_FUNCTION, keyword->line, NULL, arguments, body);
}

const RfTerm *rf_parse_construct(RfForeignParser *parser)
{
    const RfDialect *dialect = parser->foreign->dialect;
    const RfLexeme *keyword = parser->at;
    if (dialect->blocks == RF_BLOCKS_BY_INDENT)
        return rf_parser_takes(parser, "lambda") ? parse_lambda(parser, keyword) : NULL;
    if (dialect->has_matrices && rf_parser_takes(parser, "=>"))
        return rf_parser_sees(parser, "(") ? parse_lambda(parser, keyword) : parse_name(parser);
    if (dialect->equates && rf_parser_takes(parser, "proc"))
        return parse_lambda(parser, keyword);
    if (dialect->blocks != RF_BLOCKS_BY_BRACES)
        return NULL;
    if (rf_parser_takes(parser, "function"))
        return parse_lambda(parser, keyword);
    if (rf_parser_sees(parser, "if"))
        return parse_branch(parser);
    if (!rf_parser_takes(parser, "{"))
        return NULL;
    const RfTerm *block = parse_block(parser, 0);
    rf_parser_expect(parser, "}");
    return block;
}

static bool sees_assignment(const RfForeignParser *parser)
{
    const char *sign = parser->at->text;
    return !parser->failure && parser->at->kind == RF_LEXEME_SIGN &&
           (g_str_equal(sign, "=") || (strchr(":+-*/", sign[0]) && sign[1] == '='));
}

static const RfTerm *parse_side(RfForeignParser *parser)
{
    /* In R a comma may end a function that is an argument. */
    return style_of(parser) == RF_BLOCKS_BY_BRACES ? rf_parse_formula(parser)
                                                   : rf_parse_sequence(parser);
}

/* *@target is set as soon as it is known. */
static const RfTerm *parse_simple(RfForeignParser *parser, const RfTerm **target)
{
    const RfTerm *left = parse_side(parser);
    if (style_of(parser) == RF_BLOCKS_BY_INDENT && rf_parser_takes(parser, ":"))
        rf_parse_formula(parser); /* its type */
    if (!sees_assignment(parser))
        return left;
    const char *sign = parser->at++->text;
    const RfTerm *ignored, *right = rf_parser_deepen(parser)
                                        ? (*target = left, parse_simple(parser, &ignored))
                                        : parser->failure;
    parser->nesting--;
    if (strchr("+-*/", sign[0]))
        right = RF_TERM(parser->pool, RF_TERM_OPERATION, left->line,
                        rf_term_pool_print(parser->pool, "%c", sign[0]), left, right);
    return assignment(parser, left, right);
}

static bool is_at_statement_end(const RfForeignParser *parser, size_t depth)
{
    return parser->at->kind == RF_LEXEME_END || parser->at->depth < depth ||
           (parser->at->depth == depth &&
            (parser->at->kind == RF_LEXEME_BREAK || sees_block_end(parser)));
}

/* Skips the statement from @start. What it assigns becomes unknown: the @target, or if that was not
 * read, each name before an equals sign. */
static const RfTerm *recover(RfForeignParser *parser, const RfLexeme *start, const RfTerm *target)
{
    const RfTerm *failure = g_steal_pointer(&parser->failure);
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    parser->at = start;
    do {
        if (!target && parser->at->depth == start->depth && sees_assignment(parser))
            target = rf_term_of_array(parser->pool, RF_TERM_LIST, start->line, NULL, names);
        else if (parser->at->kind == RF_LEXEME_NAME && parser->at->depth == start->depth)
            g_ptr_array_add(
                names, rf_term_leaf(parser->pool, RF_TERM_NAME, start->line, parser->at->text));
        parser->at += parser->at->kind != RF_LEXEME_END;
    } while (!is_at_statement_end(parser, start->depth));
    return target ? assignment(parser, target, failure) : failure;
}

/* A class is the list of what its body assigns. Its methods are functions of the script too. */
static const RfTerm *define_class(RfForeignParser *parser, const RfLexeme *name, const RfTerm *body)
{
    g_autoptr(GPtrArray) members = g_ptr_array_new();
    for (size_t i = 0; i < body->count; i++)
        if (body->parts[i]->kind == RF_TERM_ASSIGNMENT &&
            body->parts[i]->parts[0]->kind == RF_TERM_NAME)
            g_ptr_array_add(members, rf_term_new(parser->pool, RF_TERM_PAIR, name->line, NULL, 2,
                                                 body->parts[i]->parts));
    const RfTerm *class =
        rf_term_of_array(parser->pool, RF_TERM_LIST, name->line, "class", members);
    return RF_TERM(parser->pool, RF_TERM_BLOCK, name->line, NULL, body,
                   assignment(parser,
                              rf_term_leaf(parser->pool, RF_TERM_NAME, name->line, name->text),
                              class));
}

/* A construct that is not followed, but whose statements may or may not be run. */
static const RfTerm *parse_other_block(RfForeignParser *parser)
{
    const RfLexeme *keyword = parser->at;
    rf_parser_stumble(parser);
    const RfTerm *unknown = recover_head(parser, keyword, NULL),
                 *body = parse_body(parser, keyword);
    take_end(parser);
    if (g_str_equal(keyword->text, "class"))
        return define_class(parser, keyword + 1, body);
    return RF_TERM(parser->pool, RF_TERM_BRANCH, keyword->line, NULL, unknown, body,
                   empty(parser, RF_TERM_BLOCK));
}

static const RfTerm *parse_compound(RfForeignParser *parser)
{
    const RfBlockStyle style = style_of(parser);
    if (style == RF_BLOCKS_NONE)
        return NULL;
    if (sees_any(parser, (const char *const[]){"for", "parfor", "while", NULL}))
        return parse_loop(parser);
    if (style == RF_BLOCKS_BY_BRACES)
        return NULL;
    if (rf_parser_sees(parser, "if"))
        return parse_branch(parser);
    if (rf_parser_sees(parser, style == RF_BLOCKS_BY_INDENT ? "def" : "function"))
        return parse_definition(parser);
    if (sees_any(parser, (const char *const[]){"switch", "try", "except", "class", NULL}) ||
        (style == RF_BLOCKS_BY_INDENT && rf_parser_sees(parser, "with")))
        return parse_other_block(parser);
    return NULL;
}

static const RfTerm *parse_or_skip(RfForeignParser *parser)
{
    const RfLexeme *start = parser->at;
    const RfTerm *target = NULL, *statement = parse_compound(parser);
    if (statement)
        return parser->failure ? recover(parser, start, NULL) : statement;
    if (rf_parser_takes(parser, "return"))
        statement =
            is_at_statement_end(parser, start->depth)
                ? empty(parser, RF_TERM_RETURN)
                : RF_TERM(parser->pool, RF_TERM_RETURN, start->line, NULL, parse_side(parser));
    else
        statement = parse_simple(parser, &target);
    const bool ends_argument = style_of(parser) == RF_BLOCKS_BY_BRACES &&
                               (rf_parser_sees(parser, "else") || rf_parser_sees(parser, ","));
    if (!is_at_statement_end(parser, start->depth) && !ends_argument)
        rf_parser_stumble(parser);
    return parser->failure ? recover(parser, start, target) : statement;
}

static const RfTerm *parse_statement(RfForeignParser *parser)
{
    const RfLexeme *start = parser->at;
    const guint n_before = parser->foreign->statements->len;
    const RfTerm *statement = parse_or_skip(parser);
    const RfStatementLines lines = {start->line, parser->at[-(parser->at > start)].line,
                                    parser->foreign->statements->len > n_before, NULL};
    g_array_append_val(parser->foreign->statements, lines);
    return statement;
}

const RfTerm *rf_parse_script(RfForeignText *foreign, const char *text)
{
    g_autoptr(GArray) lexemes = rf_lex_script(foreign, text);
    RfForeignParser parser = {
        .foreign = foreign, .pool = &foreign->pool, .at = (const RfLexeme *)lexemes->data};
    g_autoptr(GPtrArray) statements = g_ptr_array_new();
    for (skip_breaks(&parser);
         parser.at->kind != RF_LEXEME_END && !rf_term_pool_is_spent(parser.pool);
         skip_breaks(&parser)) {
        if (sees_block_end(&parser) && !rf_parser_sees(&parser, "function"))
            parser.at++;
        else
            g_ptr_array_add(statements, (RfTerm *)parse_statement(&parser));
    }
    return rf_term_of_array(parser.pool, RF_TERM_BLOCK, 1, NULL, statements);
}
