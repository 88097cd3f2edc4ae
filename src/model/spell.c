/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Writes a syntax tree in the model language again. */
#include "model/formula.h"

#define MAX_EQUATION_BYTES 50000

/* The kinds up to this one never need brackets. */
#define ATOM RF_EXPR_HELPER

/* A call of a helper function, whose arguments are being written out. */
typedef struct Call {
    const RfExpr *arguments;
    const struct Call *caller;
} Call;

typedef struct {
    GString *out;
    const RfScope *scope;
    const char *const *replacements;
    size_t max_bytes, depth;
    bool is_cut_short;
} Speller;

static const char *const operators[] = {
    [RF_TOKEN_PLUS] = " + ",        [RF_TOKEN_MINUS] = " - ",    [RF_TOKEN_TIMES] = "*",
    [RF_TOKEN_DIVIDE] = "/",        [RF_TOKEN_CARET] = "^",      [RF_TOKEN_LESS] = " < ",
    [RF_TOKEN_LESS_EQUAL] = " <= ", [RF_TOKEN_GREATER] = " > ",  [RF_TOKEN_GREATER_EQUAL] = " >= ",
    [RF_TOKEN_EQUAL] = " == ",      [RF_TOKEN_UNEQUAL] = " != ", [RF_TOKEN_AND] = " and ",
    [RF_TOKEN_OR] = " or ",
};

static void spell(Speller *speller, const RfExpr *expr, const Call *call, RfExprKind loosest);

/* The kind of formula that @token makes, if it stands outside all brackets. */
static RfExprKind kind_made_by(const RfToken *token)
{
    const bool after_operand = token[-1].kind < RF_TOKEN_COMMA;
    if (token->kind == RF_TOKEN_AND || rf_token_is_word(token, "and"))
        return RF_EXPR_AND;
    if (token->kind == RF_TOKEN_OR || rf_token_is_joining_word(token))
        return RF_EXPR_OR;
    if (token->kind >= RF_TOKEN_LESS)
        return RF_EXPR_COMPARISON;
    if (token->kind == RF_TOKEN_PLUS || token->kind == RF_TOKEN_MINUS)
        return after_operand ? RF_EXPR_SUM : RF_EXPR_NEGATE;
    if (token->kind == RF_TOKEN_CARET)
        return RF_EXPR_POWER;
    const bool opens_call = token->kind == RF_TOKEN_OPEN && rf_function_find(token[-1].text);
    return after_operand && !opens_call ? RF_EXPR_PRODUCT : ATOM;
}

/* How loosely @text binds. It is not parsed, because its names may be those of another scope. */
static RfExprKind kind_of_text(const char *text)
{
    g_autofree char *right_side = g_strconcat("= ", text, NULL);
    RfDiagnostic diagnostic = {0};
    g_autoptr(RfSyntaxTree) syntax = rf_syntax_tree_new(right_side, &diagnostic);
    rf_fault_clear(&diagnostic.fault);
    if (!syntax)
        return RF_EXPR_OR;
    RfExprKind kind = ATOM;
    for (const RfToken *at = &g_array_index(syntax->tokens, RfToken, 1); at->kind != RF_TOKEN_END;
         at = rf_token_after_group(at))
        kind = MAX(kind, kind_made_by(at));
    return kind;
}

static void spell_number(Speller *speller, double value)
{
    /* 1e5 would be ambiguous beside a name e5. */
    g_autoptr(GString) text = g_string_new(rf_number_exact(value).text);
    if (!strpbrk(text->str, "+-"))
        g_string_replace(text, "e", "e+", 1);
    g_string_append(speller->out, text->str);
}

void rf_scope_append_standard_name(const RfScope *scope, const char *name, GString *out)
{
    g_autofree char *free_name = g_strdup(name);
    if (g_str_equal(name, "gamma") && rf_scope_find(scope, name) != RF_NONE &&
        rf_scope_find(scope, "Gamma") == RF_NONE) {
        g_string_append(out, "Γ");
        return;
    }
    for (size_t i = strlen(name); i > 0 && rf_scope_find(scope, free_name) != RF_NONE; i--)
        for (size_t j = 0; name[j]; j++)
            free_name[j] = j < i ? g_ascii_toupper(name[j]) : name[j];
    g_string_append(out, free_name);
}

static void spell_call(Speller *speller, const RfExpr *expr, const Call *call)
{
    rf_scope_append_standard_name(speller->scope, expr->function->name, speller->out);
    for (const RfExpr *argument = expr->first; argument; argument = argument->next) {
        g_string_append(speller->out, argument == expr->first ? "(" : ", ");
        spell(speller, argument, call, RF_EXPR_OR);
    }
    g_string_append_c(speller->out, ')');
}

/* The loosest kind that @operand of @list can have without brackets. */
static RfExprKind loosest_operand(const RfExpr *list, const RfExpr *operand)
{
    if (list->kind == RF_EXPR_POWER)
        return ATOM;
    if (list->kind == RF_EXPR_COMPARISON)
        return RF_EXPR_SUM;
    if (operand->infix == RF_TOKEN_DIVIDE)
        return RF_EXPR_POWER;
    return operand->infix == RF_TOKEN_MINUS ? RF_EXPR_PRODUCT : list->kind;
}

static void spell_list(Speller *speller, const RfExpr *list, const Call *call)
{
    GString *out = speller->out;
    for (const RfExpr *operand = list->first; operand; operand = operand->next) {
        if (operand != list->first)
            g_string_append(out, operators[operand->infix]);
        const size_t start = out->len;
        spell(speller, operand, call, loosest_operand(list, operand));
        if (operand->infix == RF_TOKEN_PLUS && out->str[start] == '-') {
            g_string_erase(out, (gssize)start, 1);
            g_string_overwrite(out, start - strlen(operators[RF_TOKEN_PLUS]),
                               operators[RF_TOKEN_MINUS]);
        }
    }
}

static void spell_bare(Speller *speller, const RfExpr *expr, const Call *call)
{
    switch (expr->kind) {
    case RF_EXPR_NUMBER:
        spell_number(speller, expr->token->value);
        break;
    case RF_EXPR_PI:
        rf_scope_append_standard_name(speller->scope, "pi", speller->out);
        break;
    case RF_EXPR_TIME:
    case RF_EXPR_COUNT:
        g_string_append(speller->out, expr->token->text);
        break;
    case RF_EXPR_NAME:
        g_string_append(speller->out, expr->target->name->text);
        break;
    case RF_EXPR_DELAYED:
        /* A delay is taken at an equilibrium, where it makes no difference. */
        g_string_append(speller->out,
                        rf_scope_model(speller->scope)->n_delays > 0
                            ? expr->target->name->text
                            : rf_scope_model(speller->scope)->quantities[expr->argument].name);
        break;
    case RF_EXPR_FUNCTION:
        spell_call(speller, expr, call);
        break;
    case RF_EXPR_NEGATE:
        g_string_append_c(speller->out, '-');
        spell(speller, expr->first, call, RF_EXPR_PRODUCT);
        break;
    default:
        spell_list(speller, expr, call);
    }
}

/* NULL if the model has no such equation. */
static const RfExpr *find_equation(const RfModel *model, size_t variable, RfStatementKind kind)
{
    for (size_t i = 0; i < model->syntax->statements->len; i++) {
        const RfStatement *statement = model->syntax->statements->pdata[i];
        if (statement->kind == kind && statement->index == variable)
            return statement->value;
    }
    return NULL;
}

/* Spells what @expr stands for, if it is short for another formula of the model. */
static bool write_out(Speller *speller, const RfExpr *expr, const Call *call, RfExprKind loosest)
{
    if (expr->kind == RF_EXPR_ARGUMENT) {
        g_assert(call);
        const RfExpr *argument = call->arguments;
        for (size_t i = 0; i < expr->argument; i++)
            argument = argument->next;
        spell(speller, argument, call->caller, loosest);
    } else if (expr->kind == RF_EXPR_NEXT) {
        const RfModel *model = rf_scope_model(speller->scope);
        spell(speller, find_equation(model, expr->target->index, RF_STATEMENT_NEXT), NULL, loosest);
    } else if (expr->target && expr->target->kind >= RF_STATEMENT_LET) {
        spell(speller, expr->target->value, &(Call){expr->first, call}, loosest);
    } else {
        return false;
    }
    return true;
}

static void spell(Speller *speller, const RfExpr *expr, const Call *call, RfExprKind loosest)
{
    speller->is_cut_short |=
        speller->depth == RF_MAX_DEPTH || speller->out->len > speller->max_bytes;
    if (speller->is_cut_short)
        return;
    speller->depth++;
    if (!write_out(speller, expr, call, loosest)) {
        const char *replacement = speller->replacements && expr->kind == RF_EXPR_NAME
                                      ? speller->replacements[expr->target->index]
                                      : NULL;
        const bool bracketed = (replacement ? kind_of_text(replacement) : expr->kind) > loosest;
        g_string_append(speller->out, bracketed ? "(" : "");
        if (replacement)
            g_string_append(speller->out, replacement);
        else
            spell_bare(speller, expr, call);
        g_string_append(speller->out, bracketed ? ")" : "");
    }
    speller->depth--;
}

char *rf_formula_spell(const RfFormula *formula, const char *const *replacements)
{
    Speller speller = {.out = g_string_new(NULL),
                       .scope = rf_formula_scope(formula),
                       .replacements = replacements,
                       .max_bytes = SIZE_MAX};
    spell(&speller, rf_formula_tree(formula), NULL, RF_EXPR_OR);
    return g_string_free(speller.out, FALSE);
}

char *rf_model_spell_equation(const RfModel *model, size_t variable, bool is_rate)
{
    if (variable >= model->n_declared)
        return g_strdup(
            model->quantities[rf_graph_node(model->graph, model->variables[variable].next).index]
                .name);
    const RfExpr *equation =
        find_equation(model, variable, is_rate ? RF_STATEMENT_RATE : RF_STATEMENT_NEXT);
    g_return_val_if_fail(equation, NULL);
    g_autoptr(RfScope) scope = rf_scope_new((RfModel *)model);
    Speller speller = {.out = g_string_new(NULL), .scope = scope, .max_bytes = MAX_EQUATION_BYTES};
    spell(&speller, equation, NULL, RF_EXPR_OR);
    /* Written out, its brackets may nest too deeply to be read again. */
    const bool is_usable = !speller.is_cut_short && rf_scope_parse(scope, speller.out->str, NULL);
    return g_string_free(speller.out, !is_usable);
}
