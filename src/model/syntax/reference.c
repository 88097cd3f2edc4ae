/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What a name in a formula refers to, and what a bracket after it means. */
#include "base/suggest.h"
#include "model/syntax/parser.h"

#include <glib/gi18n.h>

static size_t find_argument(const RfParser *parser, const char *name)
{
    const RfStatement *statement = parser->statement;
    for (size_t i = 0; statement->kind == RF_STATEMENT_HELPER && i < statement->n_arguments; i++)
        if (g_str_equal(statement->arguments[2 * i].text, name))
            return i;
    return RF_NONE;
}

static bool is_declared(const RfParser *parser, const char *name)
{
    return rf_syntax_find(parser->syntax, name) || find_argument(parser, name) != RF_NONE;
}

/* If there are rates, n counts steps only in the map; elsewhere it is an undeclared exponent. */
static bool counts_steps(const RfParser *parser, const char *name)
{
    return rf_syntax_is_index_name(parser->syntax, name) &&
           (!parser->syntax->has_rates || parser->statement->kind == RF_STATEMENT_NEXT);
}

/* Appends @name as a product of declared names, if it is one. @unsplittable marks the lengths of
 * the endings that are not, which keeps the search quadratic. */
static bool split_product(const RfParser *parser, const char *name, bool *unsplittable,
                          GString *product)
{
    const size_t total = strlen(name), kept = product->len;
    for (size_t length = total; length > 0 && !unsplittable[total]; length--) {
        g_autofree char *factor = g_strndup(name, length);
        if (!is_declared(parser, factor) && !g_str_equal(factor, "t") &&
            !g_str_equal(factor, "pi") &&
            !(length == total && parser->at->kind == RF_TOKEN_OPEN && rf_function_find(factor)))
            continue;
        g_string_append_printf(product, "%s%s", kept ? "*" : "", factor);
        if (length == total || split_product(parser, name + length, unsplittable, product))
            return true;
        g_string_truncate(product, kept);
    }
    unsplittable[total] = true;
    return false;
}

static const char *nearest_name(const RfParser *parser, const char *name)
{
    g_autoptr(GPtrArray) known = g_ptr_array_new_null_terminated(1, NULL, TRUE);
    for (size_t i = 0; i < parser->syntax->statements->len; i++) {
        const RfStatement *statement = parser->syntax->statements->pdata[i];
        if (statement->kind < RF_STATEMENT_BARE)
            g_ptr_array_add(known, (char *)statement->name->text);
    }
    for (size_t i = 0; parser->at->kind == RF_TOKEN_OPEN && rf_functions[i].name; i++)
        g_ptr_array_add(known, (char *)rf_functions[i].name);
    return rf_suggest(name, (const char *const *)known->pdata);
}

static bool refuse_unknown(const RfParser *parser, const RfToken *token)
{
    RfDiagnostic *diagnostic = parser->diagnostic;
    const char *name = token->text, *nearest = nearest_name(parser, name);
    g_autoptr(GString) product = g_string_new(NULL);
    g_autofree bool *unsplittable = g_new0(bool, strlen(name) + 1);
    if (split_product(parser, name, unsplittable, product))
        rf_diagnose(diagnostic, token->span,
                    _("unknown name “%s”; write %s for the product, or declare it"), name,
                    product->str);
    else if (g_str_equal(name, "e") && parser->at->kind == RF_TOKEN_CARET)
        rf_diagnose(diagnostic, token->span,
                    _("unknown name “e”; write exp(x) for the exponential, or declare it"));
    else if (nearest)
        rf_diagnose(diagnostic, token->span, _("unknown name “%s”; did you mean “%s”?"), name,
                    nearest);
    else
        rf_diagnose(diagnostic, token->span, _("unknown name “%s”; declare it, as in param %s = 1"),
                    name, name);
    if (parser->statement->kind >= RF_STATEMENT_LET && parser->statement->kind != RF_STATEMENT_VARY)
        diagnostic->fault.undeclared = g_strdup(name);
    return false;
}

/* Whether the bracket at @open starts like (n…, (1+n… or (-1+n…. */
static bool opens_index(const RfParser *parser, const RfToken *open)
{
    const RfToken *at = open + 1;
    if (rf_syntax_is_index(parser->syntax, at))
        return true;
    at += at->kind == RF_TOKEN_MINUS;
    return at->kind == RF_TOKEN_NUMBER && rf_tokens_match(at + 1, "+a)") &&
           rf_syntax_is_index(parser->syntax, at + 2) && !is_declared(parser, at[2].text);
}

static bool read_delay(RfParser *parser, RfExpr *expr)
{
    const RfToken *open = parser->at;
    const RfSpan span = rf_token_span(expr->token, open);
    const char *name = expr->token->text;
    const bool has_rates = parser->syntax->has_rates;
    if (!expr->target || expr->target->kind != RF_STATEMENT_VAR)
        return rf_diagnose(parser->diagnostic, span,
                           _("only a variable can be delayed; delay each variable in %s, or write "
                             "%s*(…) for a product"),
                           name, name);
    if (!rf_syntax_is_index(parser->syntax, open + 1) ||
        (open[2].kind != RF_TOKEN_MINUS && open[2].kind != RF_TOKEN_PLUS) ||
        (open->text[0] == '(' && is_declared(parser, open[1].text)) ||
        (!parser->syntax->has_map && has_rates && !g_str_equal(open[1].text, "t")))
        return rf_diagnose(parser->diagnostic, span,
                           _("write a delay as %s%s, or %s*(…) for a product"), name,
                           has_rates ? "(t - tau)" : "[n-1]", name);
    return rf_parse_shifted_index(parser, expr);
}

/* Reads what follows a quantity that changes with time: x(n), x[n+1], or nothing. */
static bool read_index(RfParser *parser, RfExpr *expr)
{
    const RfToken *open = parser->at;
    const char *name = expr->token->text;
    if (open[1].kind == RF_TOKEN_NUMBER && open[2].kind == RF_TOKEN_CLOSE)
        return rf_diagnose(parser->diagnostic, rf_token_span(expr->token, open + 2),
                           _("%s(%s) is ambiguous; write %s*%s for a product, and give each "
                             "variable a name of its own"),
                           name, open[1].text, name, open[1].text);
    if (!opens_index(parser, open) && open->text[0] != '_')
        return true;
    const bool indexed = rf_syntax_is_index(parser->syntax, open + 1);
    if (indexed && is_declared(parser, open[1].text) &&
        (g_strcmp0(open[1].text, parser->syntax->index_name) != 0 ||
         find_argument(parser, open[1].text) != RF_NONE))
        return rf_diagnose(parser->diagnostic, rf_token_span(expr->token, open + 1),
                           _("this %s could be time or the name declared here; write %s alone, or "
                             "%s*(…) for a product"),
                           open[1].text, name, name);
    if (indexed && open[2].kind == RF_TOKEN_CLOSE) {
        parser->at += 3;
        return true;
    }
    if (indexed && rf_tokens_match(open + 2, "+1)") && expr->target &&
        expr->target->kind == RF_STATEMENT_VAR &&
        (open->text[0] != '(' || !is_declared(parser, open[1].text))) {
        expr->kind = RF_EXPR_NEXT;
        parser->at += 5;
        return true;
    }
    return read_delay(parser, expr);
}

/* Whether the current equation may use the next value of @variable. */
static bool has_next_above(const RfParser *parser, const RfStatement *variable)
{
    for (size_t i = 0; i < parser->statement->position; i++) {
        const RfStatement *above = parser->syntax->statements->pdata[i];
        if (above->kind == RF_STATEMENT_NEXT &&
            g_str_equal(above->name->text, variable->name->text))
            return parser->statement->kind == RF_STATEMENT_NEXT;
    }
    return false;
}

bool rf_parser_indexes_base(const RfParser *parser, const RfExpr *base, const RfToken *open)
{
    const bool varies = base->kind == RF_EXPR_ARGUMENT ||
                        (base->kind == RF_EXPR_NAME && !rf_statement_is_parameter(base->target));
    if (!varies || base->token[1].kind == RF_TOKEN_OPEN || open->kind != RF_TOKEN_OPEN ||
        !rf_syntax_is_index(parser->syntax, open + 1) || is_declared(parser, open[1].text))
        return false;
    if (open[2].kind == RF_TOKEN_CLOSE)
        return open[3].kind != RF_TOKEN_CARET;
    return base->target && rf_tokens_match(open + 2, "+1)") && open[5].kind != RF_TOKEN_CARET &&
           has_next_above(parser, base->target);
}

void rf_parse_base_index(RfParser *parser, RfExpr *base, const RfToken *first)
{
    const RfToken *open = parser->at;
    const bool is_factor = g_str_equal(open[1].text, "t") || counts_steps(parser, open[1].text);
    /* Version 1 takes the bracket for a factor, and refuses it where that cannot be. */
    parser->syntax->needs_version_2 |= !is_factor || open->text[0] == '_' ||
                                       open[-1].kind == RF_TOKEN_NAME ||
                                       first[-1].kind == RF_TOKEN_DIVIDE;
    if (open[2].kind == RF_TOKEN_PLUS)
        base->kind = RF_EXPR_NEXT;
    parser->at = rf_token_after_group(open);
}

/* Reads what follows a value of the model's own. */
static bool read_suffix(RfParser *parser, RfExpr *expr)
{
    const RfToken *open = parser->at, *token = expr->token;
    if (open->kind != RF_TOKEN_OPEN)
        return true;
    if (rf_function_find(token->text) && open->text[0] == '(')
        return rf_diagnose(parser->diagnostic, token->span,
                           _("“%s” is both declared here and a function; write %s*(…) for a "
                             "product, or rename it to call the function"),
                           token->text, token->text);
    if (!expr->target || !rf_statement_is_parameter(expr->target))
        return read_index(parser, expr);
    if (open != parser->base_index && rf_syntax_is_index(parser->syntax, open + 1) &&
        !is_declared(parser, open[1].text) && open[2].kind == RF_TOKEN_CLOSE)
        return rf_diagnose(parser->diagnostic, rf_token_span(token, open + 2),
                           _("the parameter %s does not depend on time; write %s*%s for a product"),
                           token->text, token->text, open[1].text);
    return true;
}

/* The variable that x_n or x_t stands for, or NULL. */
static const RfStatement *find_subscripted(const RfParser *parser, const char *name)
{
    const char *mark = strrchr(name, '_');
    if (!mark || !rf_syntax_is_index_name(parser->syntax, mark + 1))
        return NULL;
    g_autofree char *stem = g_strndup(name, mark - name);
    const RfStatement *target = rf_syntax_find(parser->syntax, stem);
    return target && target->kind == RF_STATEMENT_VAR ? target : NULL;
}

static bool expect_arguments(const RfParser *parser, const RfToken *token)
{
    const RfToken *at = parser->at;
    if (at->kind == RF_TOKEN_CARET && !rf_token_is_word(token, "exp") &&
        at[1 + (at[1].kind == RF_TOKEN_OPEN)].kind == RF_TOKEN_NUMBER)
        return rf_diagnose(parser->diagnostic, rf_token_span(token, at),
                           _("%s is a function; put a power after its arguments, as in %s(x)^2"),
                           token->text, token->text);
    return parser->at->kind == RF_TOKEN_OPEN ||
           rf_diagnose(parser->diagnostic, token->span,
                       _("%s is a function; put its arguments in brackets after it"), token->text);
}

bool rf_parse_reference(RfParser *parser, RfExpr *expr)
{
    const RfToken *token = parser->at++;
    const char *name = token->text;
    expr->argument = find_argument(parser, name);
    if (expr->argument != RF_NONE) {
        expr->kind = RF_EXPR_ARGUMENT;
        return read_suffix(parser, expr);
    }
    expr->target = rf_syntax_find(parser->syntax, name);
    if (expr->target) {
        const bool helper = expr->target->kind == RF_STATEMENT_HELPER;
        expr->kind = helper ? RF_EXPR_HELPER : RF_EXPR_NAME;
        return helper ? expect_arguments(parser, token) : read_suffix(parser, expr);
    }

    expr->target = find_subscripted(parser, name);
    expr->function = rf_function_find(name);
    if (expr->target)
        expr->kind = RF_EXPR_NAME;
    else if (g_str_equal(name, "pi") || g_str_equal(name, "PI") || g_str_equal(name, "Pi"))
        expr->kind = RF_EXPR_PI;
    else if (g_str_equal(name, "t"))
        expr->kind = RF_EXPR_TIME;
    else if (counts_steps(parser, name))
        expr->kind = RF_EXPR_COUNT;
    /* A lone gamma is far more often a parameter that has not been declared yet. */
    else if (!expr->function ||
             (rf_token_is_word(token, "gamma") && parser->at->kind != RF_TOKEN_OPEN))
        return refuse_unknown(parser, token);
    else
        return expect_arguments(parser, token);
    return true;
}
