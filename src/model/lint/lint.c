/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the checks share, and the warnings about names and factors. */
#include "model/lint/lint.h"

#include "model/lower.h"

#include <glib/gi18n.h>

RfWarning *rf_warn(RfModel *model, RfSpan span, const char *format, ...)
{
    GArray *warnings = model->warnings;
    if (warnings->len >= RF_MAX_WARNINGS)
        return NULL;
    va_list arguments;
    va_start(arguments, format);
    const RfWarning warning = {span.line, span.column, span.length,
                               .cause = g_strdup_vprintf(format, arguments)};
    va_end(arguments);
    g_array_append_val(warnings, warning);
    return &g_array_index(warnings, RfWarning, warnings->len - 1);
}

void rf_add_fix(RfWarning *warning, const char *label, size_t from, size_t to, char *replacement)
{
    g_assert(warning->n_fixes < RF_MAX_FIXES);
    RfFix *fix = &warning->fixes[warning->n_fixes++];
    *fix = (RfFix){g_strdup(label), from, to, NULL};
    fix->replacement = replacement;
}

void rf_add_token_fix(const RfModel *model, RfWarning *warning, const char *label,
                      const RfToken *first, const RfToken *last, char *replacement)
{
    rf_add_fix(warning, label, rf_token_start(model->text, first), rf_token_end(model->text, last),
               replacement);
}

char *rf_tokens_spell(const RfToken *first, const RfToken *last)
{
    GString *text = g_string_new(first->text);
    while (first++ < last)
        g_string_append_printf(text, first->spaced ? " %s" : "%s", first->text);
    return g_string_free(text, FALSE);
}

double rf_statement_number(const RfStatement *statement)
{
    RfDiagnostic ignored = {0};
    double value;
    const bool is_number = rf_lower_number(statement->value, &value, &ignored);
    rf_fault_clear(&ignored.fault);
    return is_number ? value : NAN;
}

bool rf_expr_mentions_variable(const RfExpr *expr)
{
    for (const RfExpr *operand = expr->first; operand; operand = operand->next)
        if (rf_expr_mentions_variable(operand))
            return true;
    return expr->target && expr->target->kind == RF_STATEMENT_VAR;
}

/* Whether the bracket at @open, after @before, has the look of (t), (n + 1) or (t - tau). Where the
 * model declares that letter, only an index that it could plainly be counts. */
static bool looks_like_index(const RfSyntaxTree *syntax, const RfExpr *before, const RfToken *open)
{
    if (open->kind != RF_TOKEN_OPEN || !rf_syntax_is_index(syntax, open + 1))
        return false;
    const bool plain = open[2].kind == RF_TOKEN_CLOSE;
    const bool shifted = open[2].kind == RF_TOKEN_PLUS || open[2].kind == RF_TOKEN_MINUS;
    const bool declared = rf_syntax_find(syntax, open[1].text);
    if (before->kind != RF_EXPR_POWER || !rf_expr_mentions_variable(before->first))
        return plain && !declared;
    return plain ||
           (shifted &&
            (!declared || (open[3].kind == RF_TOKEN_NUMBER && open[4].kind == RF_TOKEN_CLOSE)));
}

/* As x(tau - t) or x(2*t - 1) does. */
static bool looks_like_delay(const RfSyntaxTree *syntax, const RfExpr *before, const RfToken *open)
{
    if (before->kind != RF_EXPR_NAME || before->target->kind != RF_STATEMENT_VAR ||
        open->kind != RF_TOKEN_OPEN || open->spaced || open != before->token + 1 ||
        rf_syntax_find(syntax, "t"))
        return false;
    for (const RfToken *at = open + 1; at->kind != RF_TOKEN_CLOSE && at->kind != RF_TOKEN_END;
         at = at->kind == RF_TOKEN_OPEN ? rf_token_after_group(at) : at + 1)
        if (at->kind == RF_TOKEN_NAME && g_str_equal(at->text, "t"))
            return true;
    return false;
}

static void check_index(RfModel *model, const RfExpr *before)
{
    const RfToken *open = before->next->infix_token;
    if (!looks_like_index(model->syntax, before, open) &&
        !looks_like_delay(model->syntax, before, open))
        return;
    const RfToken *close = rf_token_after_group(open) - 1;
    g_autofree char *factor = rf_tokens_spell(open, close);
    RfWarning *warning = rf_warn(model, rf_token_span(open, close),
                                 _("“%s” looks like the time at which a value is taken, but is "
                                   "read as a factor; write * before it if it is one"),
                                 factor);
    if (!warning)
        return;
    if (close == open + 2 && close[1].kind != RF_TOKEN_CARET)
        rf_add_token_fix(model, warning, _("Remove it"), open, close, g_strdup(" "));
    const size_t at = rf_token_start(model->text, open);
    rf_add_fix(warning, _("Multiply by it"), at, at, g_strdup("*"));
}

/* Eco-epidemic models have a predator P and infected prey I. */
static void check_pi(RfModel *model, const RfToken *token)
{
    const char first[] = {token->text[0], '\0'}, *second = token->text + 1;
    if (token->span.length != 2 || !rf_syntax_find(model->syntax, first) ||
        !rf_syntax_find(model->syntax, second))
        return;
    RfWarning *warning =
        rf_warn(model, token->span, _("“%s” is read as π; write %s*%s for the product, or π"),
                token->text, first, second);
    if (!warning)
        return;
    rf_add_token_fix(model, warning, _("Write the product"), token, token,
                     g_strdup_printf("%s*%s", first, second));
    rf_add_token_fix(model, warning, _("Write π"), token, token, g_strdup("π"));
}

/* A raised letter is one more way to spell that letter, so (1 − x)ᵃ is a product. */
static void check_raised_letter(RfModel *model, const RfExpr *before)
{
    const RfToken *token = before->next->infix_token;
    if (token->kind != RF_TOKEN_NAME || !token->raised)
        return;
    RfWarning *warning =
        rf_warn(model, token->span,
                _("this raised letter is read as a factor; write ^%s for a power"), token->text);
    if (warning && before->kind != RF_EXPR_POWER)
        rf_add_token_fix(model, warning, _("Make it a power"), token, token,
                         g_strdup_printf("^(%s)", token->text));
}

/* Older British papers print 3.7 as 3·7. A number has one point at most, and 2·10^3 has none. */
static void check_raised_dot(RfModel *model, const RfToken *dot)
{
    const RfToken *whole = dot - 1, *part = dot + 1;
    if (dot->kind != RF_TOKEN_TIMES || !dot->raised || dot->spaced || part->spaced ||
        whole->kind != RF_TOKEN_NUMBER || part->kind != RF_TOKEN_NUMBER ||
        strpbrk(whole->text, ".eE") || strchr(part->text, '.') ||
        (g_str_equal(part->text, "10") && part[1].kind == RF_TOKEN_CARET))
        return;
    g_autofree char *decimal = g_strconcat(whole->text, ".", part->text, NULL);
    g_autofree char *product = g_strconcat(whole->text, "*", part->text, NULL);
    RfWarning *warning = rf_warn(
        model, rf_token_span(whole, part),
        _("this raised dot is read as a product; write %s for a decimal, or %s"), decimal, product);
    if (!warning)
        return;
    rf_add_token_fix(model, warning, _("Write the decimal"), dot, dot, g_strdup("."));
    rf_add_token_fix(model, warning, _("Write the product"), dot, dot, g_strdup("*"));
}

static const RfExpr *find_constant_time(const RfExpr *expr)
{
    if (expr->kind == RF_EXPR_NAME && rf_statement_is_parameter(expr->target) &&
        g_str_equal(expr->token->text, "t"))
        return expr;
    const RfExpr *found = NULL;
    for (const RfExpr *operand = expr->first; operand && !found; operand = operand->next)
        found = find_constant_time(operand);
    return found;
}

static void check_call(RfModel *model, const RfExpr *call)
{
    const RfToken *name = call->token;
    /* A script sets t = 0 before its loop. */
    const bool periodic = rf_token_is_word(name, "sin") || rf_token_is_word(name, "cos");
    const RfExpr *time = periodic ? find_constant_time(call) : NULL;
    if (time)
        rf_warn(model, time->token->span,
                _("t is a parameter here, so it never advances; remove it from line %u for time, "
                  "or rename it"),
                time->target->name->span.line);
    if (g_str_equal(name->text, "gamma") && name->span.length == 1)
        rf_warn(model, name->span, "%s",
                _("γ is not declared, so this is the gamma function; write Γ(…) for that, or "
                  "declare γ and write γ*(…)"));
}

static void check_expression(RfModel *model, const RfExpr *expr)
{
    if (expr->kind == RF_EXPR_FUNCTION)
        check_call(model, expr);
    if (expr->kind == RF_EXPR_PI)
        check_pi(model, expr->token);
    if (expr->kind != RF_EXPR_PRODUCT)
        return;
    for (const RfExpr *factor = expr->first; factor->next; factor = factor->next) {
        check_index(model, factor);
        check_raised_letter(model, factor);
    }
}

void rf_lint(RfModel *model)
{
    const GPtrArray *expressions = model->syntax->expressions;
    rf_lint_powers(model);
    rf_lint_roles(model);
    rf_lint_equation_numbers(model);
    for (size_t i = 1; i + 1 < model->syntax->tokens->len; i++)
        check_raised_dot(model, &g_array_index(model->syntax->tokens, RfToken, i));
    for (size_t i = 0; i < expressions->len && model->warnings->len < RF_MAX_WARNINGS; i++)
        check_expression(model, expressions->pdata[i]);
    rf_warnings_sort(model->warnings);
}
