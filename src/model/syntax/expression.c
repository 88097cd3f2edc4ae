/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Parses formulas by recursive descent. */
#include "model/syntax/parser.h"

#include <glib/gi18n.h>

static RfExpr *parse_power(RfParser *parser);

static RfExpr *new_expr(RfParser *parser, RfExprKind kind, const RfToken *token, RfExpr *first)
{
    RfExpr *expr = g_new(RfExpr, 1);
    *expr = (RfExpr){.kind = kind, .token = token, .first = first};
    g_ptr_array_add(parser->syntax->expressions, expr);
    return expr;
}

static bool is_decimal_comma(const RfToken *at)
{
    return at->kind == RF_TOKEN_COMMA && at[-1].kind == RF_TOKEN_NUMBER &&
           at[1].kind == RF_TOKEN_NUMBER && !at[1].spaced;
}

/* The bracket that ends the exponent of x⁻¹ was not typed: it lies on the last superscript. */
static bool ends_superscript(const RfToken *at)
{
    return at->kind == RF_TOKEN_CLOSE && at->text[0] == ')' && at->span.line == at[-1].span.line &&
           at->span.column == at[-1].span.column;
}

bool rf_parser_refuse(RfParser *parser)
{
    const RfToken *at = parser->at;
    RfDiagnostic *diagnostic = parser->diagnostic;
    if (ends_superscript(at) && at[1].kind == RF_TOKEN_NAME && at[1].raised)
        return rf_diagnose(diagnostic, rf_token_span(at, at + 1),
                           _("raised letters are not read as an exponent; write a^(-x) for a "
                             "power, or exp(-x)"));
    if (at->kind == RF_TOKEN_END || ends_superscript(at))
        return rf_diagnose(diagnostic, at[-1].span, _("something is missing after “%s”"),
                           at[-1].text);
    if (is_decimal_comma(at))
        return rf_diagnose(diagnostic, rf_token_span(at - 1, at + 1),
                           _("“%s,%s” has a comma; write %s.%s for a decimal, and no thousands "
                             "separator"),
                           at[-1].text, at[1].text, at[-1].text, at[1].text);
    if (at->kind == RF_TOKEN_NUMBER)
        return rf_diagnose(diagnostic, at->span,
                           _("an operator is missing before %s; write * for a product or ^ for a "
                             "power"),
                           at->text);
    if (at->kind == RF_TOKEN_ASSIGN)
        return rf_diagnose(diagnostic, at->span,
                           _("a second “=”; write == to compare, or start a new line"));
    if (at->kind == RF_TOKEN_TEXT)
        return rf_diagnose(diagnostic, at->span, _("a description cannot stand here"));
    return rf_diagnose(diagnostic, at->span, _("“%s” cannot stand after “%s”"), at->text,
                       at[-1].text);
}

/* Every cycle of the grammar passes through here. */
static RfExpr *descend(RfParser *parser, RfExpr *(*parse)(RfParser *))
{
    if (parser->depth == RF_MAX_NESTING) {
        rf_diagnose_limit(parser->diagnostic, parser->at->span, _("levels of nesting"),
                          RF_MAX_NESTING);
        return NULL;
    }
    parser->depth++;
    RfExpr *expr = parse(parser);
    parser->depth--;
    return expr;
}

static bool close_bracket(RfParser *parser, const RfToken *open)
{
    const char opening = open->text[strlen(open->text) - 1];
    const char closing = opening == '(' ? ')' : opening == '[' ? ']' : '}';
    const RfToken *at = parser->at;
    if (at->kind == RF_TOKEN_END || at->kind == RF_TOKEN_TEXT)
        return rf_diagnose(parser->diagnostic, open->span, _("this “%c” is never closed"), opening);
    if (at->kind != RF_TOKEN_CLOSE)
        return rf_parser_refuse(parser);
    if (at->text[0] != closing)
        return rf_diagnose(parser->diagnostic, at->span, _("“%s” does not close “%c”; write “%c”"),
                           at->text, opening, closing);
    parser->at++;
    return true;
}

static bool parse_arguments(RfParser *parser, RfExpr *call)
{
    const RfToken *open = parser->at;
    g_assert(call->function || call->target);
    const size_t arity = call->function ? call->function->arity : call->target->n_arguments;
    size_t count = 0;
    for (RfExpr **slot = &call->first; count == 0 || parser->at->kind == RF_TOKEN_COMMA; count++) {
        if (count >= arity && is_decimal_comma(parser->at))
            return rf_parser_refuse(parser);
        parser->at++;
        *slot = descend(parser, rf_parse_expression);
        if (!*slot)
            return false;
        slot = &(*slot)->next;
    }
    if (!close_bracket(parser, open))
        return false;
    return count == arity || rf_diagnose(parser->diagnostic, call->token->span,
                                         ngettext("%s takes %zu argument, not %zu",
                                                  "%s takes %zu arguments, not %zu", arity),
                                         call->token->text, arity, count);
}

/* Whether the `if` at @at is the function if(c, a, b). */
static bool is_if_call(const RfToken *at)
{
    if (at[1].kind != RF_TOKEN_OPEN)
        return false;
    int depth = 0;
    for (const RfToken *end = rf_token_after_group(++at); at < end; at++) {
        depth += (at->kind == RF_TOKEN_OPEN) - (at->kind == RF_TOKEN_CLOSE);
        if (depth == 1 && at->kind == RF_TOKEN_COMMA)
            return true;
    }
    return false;
}

static bool parse_if_then_else(RfParser *parser, RfExpr *call)
{
    static const char *const words[] = {"if", "then", "else"};
    RfExpr **slot = &call->first;
    const RfToken *branch = NULL;
    for (size_t i = 0; i < G_N_ELEMENTS(words); i++, slot = &(*slot)->next) {
        if (!rf_token_is_word(parser->at, words[i]))
            return rf_diagnose(parser->diagnostic, call->token->span,
                               _("write if(c, a, b), or if c then a else b"));
        branch = ++parser->at;
        *slot = descend(parser, rf_parse_expression);
        if (!*slot)
            return false;
    }
    /* XPPAUT ends the branch of else(b) + c at its bracket. */
    if (branch->kind == RF_TOKEN_OPEN && rf_token_after_group(branch) != parser->at)
        return rf_diagnose(parser->diagnostic, branch[-1].span,
                           _("it is unclear where this “else” ends; write if(c, a, b)"));
    return true;
}

static RfExpr *parse_number(RfParser *parser)
{
    const RfToken *token = parser->at++;
    const char *tail = strpbrk(token->text, "eE");
    if (tail && parser->statement->kind >= RF_STATEMENT_LET &&
        rf_syntax_find(parser->syntax, tail)) {
        rf_diagnose(parser->diagnostic, token->span,
                    _("%s is ambiguous beside the name %s; put * before the name, or + in the "
                      "exponent"),
                    token->text, tail);
        return NULL;
    }
    return new_expr(parser, RF_EXPR_NUMBER, token, NULL);
}

static RfExpr *parse_primary(RfParser *parser)
{
    const RfToken *token = parser->at;
    if (token->kind == RF_TOKEN_NUMBER)
        return parse_number(parser);
    if (token->kind == RF_TOKEN_OPEN && token->text[0] != '_') {
        parser->at++;
        RfExpr *inner = descend(parser, rf_parse_expression);
        return inner && close_bracket(parser, token) ? inner : NULL;
    }
    if (token->kind != RF_TOKEN_NAME) {
        rf_parser_refuse(parser);
        return NULL;
    }

    RfExpr *expr = new_expr(parser, RF_EXPR_FUNCTION, token, NULL);
    if (rf_token_is_word(token, "if") && !rf_syntax_find(parser->syntax, token->text) &&
        !is_if_call(token)) {
        expr->function = rf_function_find("if");
        return parse_if_then_else(parser, expr) ? expr : NULL;
    }
    if (!rf_parse_reference(parser, expr))
        return NULL;
    if (expr->target)
        ((RfStatement *)parser->syntax->statements->pdata[expr->target->position])->is_used = true;
    const bool is_call = expr->kind == RF_EXPR_FUNCTION || expr->kind == RF_EXPR_HELPER;
    return !is_call || parse_arguments(parser, expr) ? expr : NULL;
}

/* Whether @token, after a factor, starts another one with no * between them. */
static bool is_juxtaposed(const RfToken *token)
{
    return token->kind == RF_TOKEN_OPEN ||
           (token->kind == RF_TOKEN_NAME && !rf_token_is_joining_word(token));
}

static RfExpr *parse_signed(RfParser *parser, RfExpr *(*parse)(RfParser *))
{
    const RfToken *first = parser->at;
    bool negative = false;
    for (; parser->at->kind == RF_TOKEN_MINUS || parser->at->kind == RF_TOKEN_PLUS; parser->at++)
        negative ^= parser->at->kind == RF_TOKEN_MINUS;
    RfExpr *operand = parse(parser);
    return operand && negative ? new_expr(parser, RF_EXPR_NEGATE, first, operand) : operand;
}

static RfExpr *parse_factor(RfParser *parser)
{
    return parse_signed(parser, parse_power);
}

static RfExpr *parse_power(RfParser *parser)
{
    const RfToken *first = parser->at;
    RfExpr *base = parse_primary(parser);
    if (!base || parser->at->kind != RF_TOKEN_CARET)
        return base;
    const RfToken *caret = parser->at++;
    const RfToken *name = caret + 1 + (caret[1].kind == RF_TOKEN_MINUS);
    if (name->kind == RF_TOKEN_NAME && rf_parser_indexes_base(parser, base, name + 1) &&
        name[3].kind == RF_TOKEN_CLOSE)
        parser->base_index = name + 1;
    base->next = descend(parser, parse_factor);
    if (!base->next)
        return NULL;
    base->next->infix = RF_TOKEN_CARET;
    base->next->infix_token = caret;
    if (rf_parser_indexes_base(parser, base, parser->at))
        rf_parse_base_index(parser, base, first);

    /* x^2(1 - x) is common and clear, but e^2x and e^r(1 - x) are not. */
    const RfToken *last = parser->at - 1, *after = parser->at;
    if (is_juxtaposed(after) && !after->spaced && last->kind != RF_TOKEN_CLOSE &&
        (last->kind == RF_TOKEN_NAME || after->kind == RF_TOKEN_NAME)) {
        rf_diagnose(parser->diagnostic, rf_token_span(last, after),
                    _("it is unclear where this exponent ends; write a^(b*c) or a^b*c"));
        return NULL;
    }
    RfExpr *power = new_expr(parser, RF_EXPR_POWER, first, base);
    power->last = last;
    return power;
}

static RfExpr *parse_product(RfParser *parser)
{
    const RfToken *first = parser->at;
    RfExpr *head = parse_power(parser);
    for (RfExpr *last = head; last; last = last->next) {
        const RfToken *at = parser->at;
        const bool written = at->kind == RF_TOKEN_TIMES || at->kind == RF_TOKEN_DIVIDE;
        if (!written && !is_juxtaposed(at))
            return last == head ? head : new_expr(parser, RF_EXPR_PRODUCT, first, head);
        if (!written && last != head && last->infix == RF_TOKEN_DIVIDE) {
            rf_diagnose(parser->diagnostic, rf_token_span(at - 1, at),
                        _("a product after “/”, as in 1/2x, is ambiguous; write 1/(2*x) or 1/2*x"));
            return NULL;
        }
        parser->at += written;
        last->next = parse_factor(parser);
        if (!last->next)
            return NULL;
        last->next->infix = written ? at->kind : RF_TOKEN_TIMES;
        last->next->infix_token = at;
    }
    return NULL;
}

/* The operator of a @kind of list that @token is, or RF_TOKEN_END. */
static RfTokenKind infix_of(const RfToken *token, RfExprKind kind)
{
    const RfTokenKind infix = rf_token_is_word(token, "and")  ? RF_TOKEN_AND
                              : rf_token_is_word(token, "or") ? RF_TOKEN_OR
                                                              : token->kind;
    if (infix == RF_TOKEN_PLUS || infix == RF_TOKEN_MINUS)
        return kind == RF_EXPR_SUM ? infix : RF_TOKEN_END;
    if (infix >= RF_TOKEN_LESS && infix <= RF_TOKEN_UNEQUAL)
        return kind == RF_EXPR_COMPARISON ? infix : RF_TOKEN_END;
    const bool logical = (infix == RF_TOKEN_AND && kind == RF_EXPR_AND) ||
                         (infix == RF_TOKEN_OR && kind == RF_EXPR_OR);
    return logical ? infix : RF_TOKEN_END;
}

static RfExpr *parse_list(RfParser *parser, RfExprKind kind);

/* The rest of a list whose @head, which may be NULL, began at the token @first. */
static RfExpr *continue_list(RfParser *parser, RfExprKind kind, const RfToken *first, RfExpr *head)
{
    for (RfExpr *last = head; last; last = last->next) {
        const RfTokenKind infix = infix_of(parser->at, kind);
        if (infix == RF_TOKEN_END)
            return last == head ? head : new_expr(parser, kind, first, head);
        if (kind == RF_EXPR_COMPARISON && last != head) {
            rf_diagnose(parser->diagnostic, parser->at->span,
                        _("comparisons do not chain; write a < x and x < b"));
            return NULL;
        }
        parser->at++;
        last->next = parse_list(parser, kind - 1);
        if (last->next)
            last->next->infix = infix;
    }
    return NULL;
}

static RfExpr *parse_list(RfParser *parser, RfExprKind kind)
{
    if (kind == RF_EXPR_NEGATE)
        return parse_signed(parser, parse_product);
    const RfToken *first = parser->at;
    return continue_list(parser, kind, first, parse_list(parser, kind - 1));
}

/* The index is time here even if the model declares its name. */
static RfExpr *parse_index_sum(RfParser *parser)
{
    const RfToken *index = parser->at++;
    return continue_list(parser, RF_EXPR_SUM, index, new_expr(parser, RF_EXPR_TIME, index, NULL));
}

bool rf_parse_shifted_index(RfParser *parser, RfExpr *delayed)
{
    const RfToken *open = parser->at++;
    delayed->kind = RF_EXPR_DELAYED;
    delayed->first = descend(parser, parse_index_sum);
    delayed->last = parser->at;
    parser->syntax->needs_version_2 = true;
    return delayed->first && close_bracket(parser, open);
}

RfExpr *rf_parse_expression(RfParser *parser)
{
    return parse_list(parser, RF_EXPR_OR);
}
