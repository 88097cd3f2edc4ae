/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A scope is a syntax tree that holds only declarations, so the model's parser reads formulas. */
#include "model/formula.h"

#include "model/syntax/parser.h"

#include <glib/gi18n.h>
#include <math.h>

struct RfScope {
    RfModel *model;
    RfSyntaxTree *syntax; /* one statement for each slot */
    GPtrArray *names;     /* the tokens of those statements */
    GPtrArray *formulas;
};

struct RfFormula {
    const RfScope *scope;
    const RfExpr *tree;
    GArray *tokens; /* NULL in a part */
    size_t n_parts;
    RfFormula *parts;
};

static void clear_formula(RfFormula *formula)
{
    for (size_t i = 0; i < formula->n_parts; i++)
        clear_formula(&formula->parts[i]);
    g_free(formula->parts);
    g_clear_pointer(&formula->tokens, g_array_unref);
}

static void free_formula(void *formula)
{
    clear_formula(formula);
    g_free(formula);
}

static size_t add_slot(RfScope *scope, const char *name, RfStatementKind kind)
{
    const size_t slot = rf_scope_size(scope);
    RfToken *token = g_new(RfToken, 1);
    *token = (RfToken){RF_TOKEN_NAME, .text = g_string_chunk_insert(scope->syntax->strings, name)};
    g_ptr_array_add(scope->names, token);

    RfStatement *statement = g_new(RfStatement, 1);
    *statement = (RfStatement){.kind = kind, .position = slot, .index = slot, .name = token};
    g_ptr_array_add(scope->syntax->statements, statement);
    g_hash_table_insert(scope->syntax->names, (char *)token->text, statement);
    return slot;
}

RfScope *rf_scope_new(RfModel *model)
{
    RfDiagnostic unused = {0};
    RfScope *scope = g_new(RfScope, 1);
    *scope = (RfScope){rf_model_ref(model), rf_syntax_tree_new("", &unused),
                       g_ptr_array_new_with_free_func(g_free),
                       g_ptr_array_new_with_free_func(free_formula)};
    scope->syntax->index_name = model->syntax->index_name;
    for (size_t i = 0; i < model->n_parameters; i++)
        add_slot(scope, model->parameters[i].name, RF_STATEMENT_PARAM);
    for (size_t i = 0; i < model->n_variables; i++)
        add_slot(scope, model->quantities[i].name, RF_STATEMENT_VAR);
    return scope;
}

RfScope *rf_scope_new_within(const RfScope *outer)
{
    RfScope *scope = rf_scope_new(outer->model);
    for (size_t slot = rf_scope_size(scope); slot < rf_scope_size(outer); slot++)
        add_slot(scope, rf_scope_name(outer, slot), RF_STATEMENT_PARAM);
    return scope;
}

void rf_scope_free(RfScope *scope)
{
    if (!scope)
        return;
    g_ptr_array_unref(scope->formulas);
    g_ptr_array_unref(scope->names);
    rf_syntax_tree_free(scope->syntax);
    rf_model_unref(scope->model);
    g_free(scope);
}

size_t rf_scope_declare(RfScope *scope, const char *name)
{
    g_autofree char *plain = rf_name_canonical(name);
    if (g_strcmp0(plain, name) != 0 || rf_scope_find(scope, name) != RF_NONE)
        return RF_NONE;
    return add_slot(scope, name, RF_STATEMENT_PARAM);
}

size_t rf_scope_find(const RfScope *scope, const char *name)
{
    const RfStatement *statement = rf_syntax_find(scope->syntax, name);
    return statement ? statement->index : RF_NONE;
}

size_t rf_scope_size(const RfScope *scope)
{
    return scope->names->len;
}

const char *rf_scope_name(const RfScope *scope, size_t slot)
{
    g_assert(slot < rf_scope_size(scope));
    return ((const RfToken *)scope->names->pdata[slot])->text;
}

const RfModel *rf_scope_model(const RfScope *scope)
{
    return scope->model;
}

static RfFormula formula_of(const RfScope *scope, const RfExpr *tree)
{
    RfFormula formula = {.scope = scope, .tree = tree};
    if (tree->kind < RF_EXPR_COMPARISON)
        return formula;
    for (const RfExpr *operand = tree->first; operand; operand = operand->next)
        formula.n_parts++;
    RfFormula *part = formula.parts = g_new(RfFormula, formula.n_parts);
    for (const RfExpr *operand = tree->first; operand; operand = operand->next)
        *part++ = formula_of(scope, operand);
    return formula;
}

static void refuse_other_times(const RfExpr *expr, RfDiagnostic *diagnostic)
{
    if (expr->kind == RF_EXPR_DELAYED)
        rf_diagnose(diagnostic, expr->token->span, _("a delay can only be used in an equation"));
    if (expr->kind == RF_EXPR_NEXT)
        rf_diagnose(diagnostic, expr->token->span,
                    _("%s[n+1] can only be used in a map, below its own equation"),
                    expr->token->text);
    for (const RfExpr *operand = expr->first; operand; operand = operand->next)
        refuse_other_times(operand, diagnostic);
}

/* @tokens start with the = of a definition. */
static const RfExpr *parse_right_side(RfScope *scope, const GArray *tokens,
                                      RfDiagnostic *diagnostic)
{
    const RfStatement definition = {.kind = RF_STATEMENT_LET};
    RfParser parser = {.syntax = scope->syntax,
                       .statement = &definition,
                       .at = &g_array_index(tokens, RfToken, 1),
                       .diagnostic = diagnostic};
    const RfExpr *tree = rf_parse_expression(&parser);
    if (tree && parser.at->kind != RF_TOKEN_END)
        rf_parser_refuse(&parser);
    else if (tree && parser.at != &g_array_index(tokens, RfToken, tokens->len - 1))
        rf_diagnose(diagnostic, parser.at->span, _("only one formula can stand here"));
    else if (tree)
        refuse_other_times(tree, diagnostic);
    return diagnostic->fault.cause ? NULL : tree;
}

const RfFormula *rf_scope_parse(RfScope *scope, const char *text, GError **error)
{
    RfDiagnostic diagnostic = {0};
    g_autofree char *right_side = g_strconcat("= ", text, NULL);
    g_autoptr(GArray) tokens = rf_lex(right_side, scope->syntax->strings, &diagnostic);
    const RfExpr *tree = tokens ? parse_right_side(scope, tokens, &diagnostic) : NULL;
    if (!tree) {
        g_set_error_literal(error, RF_ERROR, diagnostic.code, diagnostic.fault.cause);
        rf_fault_clear(&diagnostic.fault);
        return NULL;
    }
    RfFormula *formula = g_new(RfFormula, 1);
    *formula = formula_of(scope, tree);
    formula->tokens = g_steal_pointer(&tokens);
    g_ptr_array_add(scope->formulas, formula);
    return formula;
}

const RfScope *rf_formula_scope(const RfFormula *formula)
{
    return formula->scope;
}

const RfExpr *rf_formula_tree(const RfFormula *formula)
{
    return formula->tree;
}

size_t rf_formula_n_parts(const RfFormula *formula)
{
    return formula->n_parts;
}

const RfFormula *rf_formula_part(const RfFormula *formula, size_t index)
{
    g_assert(index < formula->n_parts);
    return &formula->parts[index];
}

static double evaluate(const RfExpr *expr, const double *slots);

static bool is_true(double value)
{
    return islessgreater(value, 0);
}

static double join(RfTokenKind infix, double a, double b)
{
    switch (infix) {
    case RF_TOKEN_PLUS:
        return a + b;
    case RF_TOKEN_MINUS:
        return a - b;
    case RF_TOKEN_TIMES:
        return a * b;
    case RF_TOKEN_DIVIDE:
        return b == 0 ? NAN : a / b;
    case RF_TOKEN_CARET:
        return isunordered(a, b) || (a == 0 && b < 0) ? NAN : pow(a, b);
    case RF_TOKEN_LESS:
        return a < b;
    case RF_TOKEN_LESS_EQUAL:
        return a <= b;
    case RF_TOKEN_GREATER:
        return a > b;
    case RF_TOKEN_GREATER_EQUAL:
        return a >= b;
    case RF_TOKEN_EQUAL:
        return a == b;
    case RF_TOKEN_UNEQUAL:
        return islessgreater(a, b);
    case RF_TOKEN_AND:
        return is_true(a) && is_true(b);
    default:
        return is_true(a) || is_true(b);
    }
}

static double evaluate_call(const RfExpr *call, const double *slots)
{
    double arguments[3] = {0}, *argument = arguments;
    for (const RfExpr *operand = call->first; operand; operand = operand->next)
        *argument++ = evaluate(operand, slots);
    /* The branch that `if` does not take may be undefined. */
    if (isnan(arguments[0]) || (isnan(arguments[1]) && call->function->op != RF_OP_SELECT))
        return NAN;
    /* An infinity at 0 is a pole, as of log, and not an overflow. */
    const double value = rf_function_apply(call->function, arguments);
    return isinf(value) && arguments[0] == 0 ? NAN : value;
}

static double evaluate(const RfExpr *expr, const double *slots)
{
    switch (expr->kind) {
    case RF_EXPR_NUMBER:
        return expr->token->value;
    case RF_EXPR_PI:
        return G_PI;
    case RF_EXPR_TIME:
    case RF_EXPR_COUNT:
        return NAN;
    case RF_EXPR_NAME:
        return slots[expr->target->index];
    case RF_EXPR_FUNCTION:
        return evaluate_call(expr, slots);
    case RF_EXPR_NEGATE:
        return -evaluate(expr->first, slots);
    default:
        break;
    }
    double value = evaluate(expr->first, slots);
    for (const RfExpr *operand = expr->first->next; operand; operand = operand->next)
        value = join(operand->infix, value, evaluate(operand, slots));
    return value;
}

double rf_formula_value(const RfFormula *formula, const double *slots)
{
    return evaluate(formula->tree, slots);
}

static bool mentions(const RfExpr *expr, size_t slot)
{
    for (const RfExpr *operand = expr->first; operand; operand = operand->next)
        if (mentions(operand, slot))
            return true;
    return expr->kind == RF_EXPR_NAME && expr->target->index == slot;
}

bool rf_formula_mentions(const RfFormula *formula, size_t slot)
{
    return mentions(formula->tree, slot);
}

bool rf_model_has_name(const RfModel *model, const char *name)
{
    return rf_syntax_find(model->syntax, name) || rf_model_find_parameter(model, name) != RF_NONE;
}
