/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "model/lower.h"

#include "model/graph/evaluation.h"
#include "model/lags.h"

#include <glib/gi18n.h>

typedef struct {
    bool expanding, done;
    RfNode node;
} Definition;

typedef struct {
    RfModel *model; /* NULL for a number */
    RfGraph *graph;
    RfDiagnostic *diagnostic;
    Definition *definitions; /* one a statement */
    size_t depth, terms;
} Lowering;

/* After an error the nodes mean nothing, but are still valid nodes. */
static RfNode lower(Lowering *lowering, const RfExpr *expr, const RfNode *arguments);

static RfNode placeholder(Lowering *lowering)
{
    return rf_graph_constant(lowering->graph, 0);
}

static RfNode expand(Lowering *lowering, const RfStatement *target, const RfToken *use,
                     const RfNode *arguments)
{
    Definition *definition = &lowering->definitions[target->position];
    if (definition->expanding) {
        rf_diagnose(lowering->diagnostic, use->span, _("“%s” is defined in terms of itself"),
                    use->text);
        return placeholder(lowering);
    }
    if (!definition->done) {
        definition->expanding = true;
        const RfNode node = lower(lowering, target->value, arguments);
        *definition = (Definition){.done = target->kind != RF_STATEMENT_HELPER, .node = node};
    }
    return definition->node;
}

static RfNode lower_call(Lowering *lowering, const RfExpr *call, const RfNode *arguments)
{
    RfNode values[RF_MAX_ARGUMENTS], *value = values;
    for (const RfExpr *operand = call->first; operand; operand = operand->next)
        *value++ = lower(lowering, operand, arguments);
    if (call->kind == RF_EXPR_HELPER)
        return expand(lowering, call->target, call->token, values);
    return call->function->build ? call->function->build(lowering->graph, values)
                                 : rf_graph_apply(lowering->graph, call->function->op, values);
}

static RfNode lower_name(Lowering *lowering, const RfExpr *expr)
{
    const RfStatement *target = expr->target;
    if (rf_statement_is_parameter(target))
        return rf_graph_parameter(lowering->graph, target->index);
    if (target->kind != RF_STATEMENT_VAR)
        return expand(lowering, target, expr->token, NULL);
    if (expr->kind == RF_EXPR_NAME)
        return rf_graph_input(lowering->graph, target->index);

    const RfNode next = lowering->model->variables[target->index].next;
    if (next != RF_NO_NODE)
        return next;
    rf_diagnose(lowering->diagnostic, expr->token->span,
                lowering->model->syntax->has_map
                    ? _("%s[n+1] can only be used in a map, below its own equation")
                    : _("this delay of %s is negative, and would look into the future"),
                expr->token->text);
    return placeholder(lowering);
}

/* One that has no lag yet stands within a delay, which then shows that it depends on the state. */
static RfNode lower_delayed(const Lowering *lowering, const RfExpr *expr)
{
    const RfModel *model = lowering->model;
    if (expr->argument == RF_NONE)
        return rf_graph_input(lowering->graph, expr->target->index);
    return rf_graph_input(lowering->graph, model->n_delays > 0 ? RF_DELAYED_INPUT + expr->argument -
                                                                     model->n_declared
                                                               : expr->argument);
}

static RfNode join(RfGraph *graph, RfTokenKind infix, RfNode a, RfNode b)
{
    static const RfOp ops[] = {
        [RF_TOKEN_PLUS] = RF_OP_ADD,       [RF_TOKEN_MINUS] = RF_OP_SUBTRACT,
        [RF_TOKEN_TIMES] = RF_OP_MULTIPLY, [RF_TOKEN_DIVIDE] = RF_OP_DIVIDE,
        [RF_TOKEN_CARET] = RF_OP_POWER,    [RF_TOKEN_LESS] = RF_OP_LESS,
        [RF_TOKEN_EQUAL] = RF_OP_EQUAL,    [RF_TOKEN_LESS_EQUAL] = RF_OP_LESS_EQUAL,
    };
    switch (infix) {
    case RF_TOKEN_GREATER:
        return join(graph, RF_TOKEN_LESS, b, a);
    case RF_TOKEN_GREATER_EQUAL:
        return join(graph, RF_TOKEN_LESS_EQUAL, b, a);
    case RF_TOKEN_UNEQUAL:
        return rf_graph_not(graph, join(graph, RF_TOKEN_EQUAL, a, b));
    case RF_TOKEN_AND:
        return rf_graph_not(
            graph, rf_graph_select(graph, a, rf_graph_not(graph, b), rf_graph_constant(graph, 1)));
    case RF_TOKEN_OR:
        return rf_graph_not(
            graph, rf_graph_select(graph, a, rf_graph_constant(graph, 0), rf_graph_not(graph, b)));
    default:
        return rf_graph_binary(graph, ops[infix], a, b);
    }
}

static RfNode join_rest(Lowering *lowering, RfNode node, const RfExpr *rest,
                        const RfNode *arguments)
{
    for (; rest; rest = rest->next)
        node = join(lowering->graph, rest->infix, node, lower(lowering, rest, arguments));
    return node;
}

/* The sign of -a*x goes to a, where it costs nothing in a step. The bits are the same. */
static RfNode lower_negation(Lowering *lowering, const RfExpr *operand, const RfNode *arguments)
{
    RfGraph *graph = lowering->graph;
    const bool product = operand->kind == RF_EXPR_PRODUCT;
    const RfExpr *rest = product ? operand->first->next : NULL;
    const RfNode first = lower(lowering, product ? operand->first : operand, arguments);
    if (rf_graph_node(graph, first).uses & RF_USES_INPUT)
        return rf_graph_unary(graph, RF_OP_NEGATE, join_rest(lowering, first, rest, arguments));
    return join_rest(lowering, rf_graph_unary(graph, RF_OP_NEGATE, first), rest, arguments);
}

static RfNode lower_checked(Lowering *lowering, const RfExpr *expr, const RfNode *arguments)
{
    RfGraph *graph = lowering->graph;
    switch (expr->kind) {
    case RF_EXPR_NUMBER:
        return rf_graph_constant(graph, expr->token->value);
    case RF_EXPR_PI:
        return rf_graph_constant(graph, G_PI);
    case RF_EXPR_TIME:
    case RF_EXPR_COUNT:
        if (expr->kind == RF_EXPR_COUNT || !lowering->model->syntax->has_rates)
            return rf_graph_time(graph);
        return rf_graph_mul(graph, rf_graph_time(graph),
                            rf_graph_parameter(graph, lowering->model->step));
    case RF_EXPR_NAME:
    case RF_EXPR_NEXT:
        return lower_name(lowering, expr);
    case RF_EXPR_DELAYED:
        return lower_delayed(lowering, expr);
    case RF_EXPR_ARGUMENT:
        if (arguments)
            return arguments[expr->argument];
        rf_diagnose(lowering->diagnostic, expr->token->span,
                    _("a delay cannot be a function’s argument; make “%s” a parameter"),
                    expr->token->text);
        return placeholder(lowering);
    case RF_EXPR_FUNCTION:
    case RF_EXPR_HELPER:
        return lower_call(lowering, expr, arguments);
    case RF_EXPR_NEGATE:
        return lower_negation(lowering, expr->first, arguments);
    default:
        return join_rest(lowering, lower(lowering, expr->first, arguments), expr->first->next,
                         arguments);
    }
}

static RfNode lower(Lowering *lowering, const RfExpr *expr, const RfNode *arguments)
{
    RfDiagnostic *diagnostic = lowering->diagnostic;
    const RfSpan span = expr->token->span;
    if (diagnostic->fault.cause)
        return placeholder(lowering);
    if (lowering->depth == RF_MAX_DEPTH)
        rf_diagnose_limit(diagnostic, span, _("levels of definitions within definitions"),
                          RF_MAX_DEPTH);
    else if (++lowering->terms > RF_MAX_EXPANSION)
        rf_diagnose_limit(diagnostic, span, _("terms after helper functions are expanded"),
                          RF_MAX_EXPANSION);
    if (!lowering->model && expr->kind >= RF_EXPR_TIME && expr->kind <= RF_EXPR_HELPER &&
        expr->kind != RF_EXPR_FUNCTION) {
        rf_diagnose(diagnostic, span, _("a number is needed here, not “%s”; use let for a formula"),
                    expr->token->text);
        return placeholder(lowering);
    }
    if (diagnostic->fault.cause)
        return placeholder(lowering);

    lowering->depth++;
    const RfNode node = lower_checked(lowering, expr, arguments);
    lowering->depth--;
    return node;
}

static bool check_size(Lowering *lowering, RfSpan span)
{
    GError *error = NULL;
    if (!rf_graph_check_size(lowering->graph, &error))
        rf_diagnose_error(lowering->diagnostic, span, error);
    return !lowering->diagnostic->fault.cause;
}

bool rf_lower_number(const RfExpr *expr, double *value, RfDiagnostic *diagnostic)
{
    g_autoptr(RfGraph) graph = rf_graph_new();
    Lowering lowering = {.graph = graph, .diagnostic = diagnostic};
    *value = rf_graph_value(graph, lower(&lowering, expr, NULL), (RfLeaves){0});
    return check_size(&lowering, expr->token->span) &&
           (isfinite(*value) ||
            rf_diagnose(diagnostic, expr->token->span, _("this value is not a finite number")));
}

bool rf_lower_range(const RfStatement *statement, const RfParameter *parameter, RfRange *range,
                    RfDiagnostic *diagnostic)
{
    GError *error = NULL;
    return rf_lower_number(statement->low, &range->low, diagnostic) &&
           rf_lower_number(statement->high, &range->high, diagnostic) &&
           (rf_parameter_check_range(parameter, *range, &error) ||
            rf_diagnose_error(diagnostic,
                              rf_token_span(statement->low->token, statement->high->token), error));
}

/* The terms after the t of x(t - a - b), with their signs reversed. */
static RfNode lower_delay(Lowering *lowering, const RfExpr *delayed)
{
    RfNode delay = RF_NO_NODE;
    for (const RfExpr *term = delayed->first->first->next; term; term = term->next) {
        RfNode node = lower(lowering, term, NULL);
        if (term->infix == RF_TOKEN_PLUS)
            node = rf_graph_unary(lowering->graph, RF_OP_NEGATE, node);
        delay = delay == RF_NO_NODE ? node : rf_graph_add(lowering->graph, delay, node);
    }
    return delay;
}

static bool find_lags(Lowering *lowering)
{
    const GPtrArray *expressions = lowering->model->syntax->expressions;
    for (size_t i = 0; i < expressions->len; i++) {
        RfExpr *expr = expressions->pdata[i];
        if (expr->kind != RF_EXPR_DELAYED)
            continue;
        const RfNode delay = lower_delay(lowering, expr);
        if (!check_size(lowering, expr->token->span) ||
            !rf_lags_add(lowering->model, expr, delay, lowering->diagnostic))
            return false;
    }
    return true;
}

static void lower_equation(Lowering *lowering, const RfStatement *equation)
{
    RfVariable *variable = &lowering->model->variables[equation->index];
    RfNode *slot = equation->kind == RF_STATEMENT_RATE ? &variable->rate : &variable->next;
    if (*slot != RF_NO_NODE)
        rf_diagnose(lowering->diagnostic, equation->name->span,
                    _("%s already has such an equation; remove one"), equation->name->text);
    const RfNode node = lower(lowering, equation->value, NULL);
    *slot = rf_lags_collapse(lowering->model, node);
    if (equation->kind == RF_STATEMENT_RATE)
        variable->delayed_rate = node;
}

static void add_quantity(Lowering *lowering, const RfStatement *statement)
{
    RfModel *model = lowering->model;
    const RfToken *name = statement->name;
    if (model->n_quantities == RF_MAX_QUANTITIES) {
        rf_diagnose_limit(lowering->diagnostic, name->span, _("variables and aux together"),
                          RF_MAX_QUANTITIES);
        return;
    }
    const RfExpr use = {.kind = RF_EXPR_NAME, .token = name, .target = statement};
    const RfNode node = lower_name(lowering, &use);
    model->quantities[model->n_quantities++] =
        (RfQuantity){g_strdup(name->text), g_strdup(statement->description),
                     rf_lags_collapse(model, node), node};
}

static void add_variable(Lowering *lowering, const RfStatement *statement)
{
    const RfSyntaxTree *syntax = lowering->model->syntax;
    RfVariable *variable = &lowering->model->variables[statement->index];
    const RfToken *name = statement->name;
    if (syntax->has_rates && variable->rate == RF_NO_NODE)
        rf_diagnose(lowering->diagnostic, name->span, _("%s has no rate; add d%s/dt = …"),
                    name->text, name->text);
    if (syntax->has_map && variable->next == RF_NO_NODE)
        rf_diagnose(lowering->diagnostic, name->span, _("%s has no map; add %s[n+1] = …"),
                    name->text, name->text);
    rf_lower_number(statement->value, &variable->start, lowering->diagnostic);
    if (statement->low)
        rf_lower_range(statement, &(RfParameter){.name = (char *)name->text}, &variable->range,
                       lowering->diagnostic);
    add_quantity(lowering, statement);
    if (lowering->model->n_quantities == lowering->model->n_declared)
        rf_lags_declare(lowering->model);
}

static void mark_signed(Lowering *lowering, const RfStatement *statement)
{
    lowering->model->variables[statement->index].is_signed = true;
}

static void lower_forcing(Lowering *lowering, const RfStatement *statement)
{
    const RfNode period = lowering->model->forcing = lower(lowering, statement->value, NULL);
    if (rf_graph_node(lowering->graph, period).uses & (RF_USES_INPUT | RF_USES_TIME))
        rf_diagnose(lowering->diagnostic, statement->name->span,
                    _("the period of the forcing can depend only on parameters"));
}

static void check_definition(Lowering *lowering, const RfStatement *statement)
{
    expand(lowering, statement, statement->name, NULL);
}

bool rf_lower_equations(RfModel *model, RfDiagnostic *diagnostic)
{
    /* Rates come first, so that x[n+1] cannot reach them through a definition. */
    static const struct {
        RfStatementKind kind;
        void (*run)(Lowering *lowering, const RfStatement *statement);
    } stages[] = {
        {RF_STATEMENT_RATE, lower_equation},   {RF_STATEMENT_NEXT, lower_equation},
        {RF_STATEMENT_SIGNED, mark_signed},    {RF_STATEMENT_VAR, add_variable},
        {RF_STATEMENT_AUX, add_quantity},      {RF_STATEMENT_LET, check_definition},
        {RF_STATEMENT_FORCING, lower_forcing},
    };
    const GPtrArray *statements = model->syntax->statements;
    g_autofree Definition *definitions = g_new0(Definition, statements->len);
    Lowering lowering = {model, model->graph, diagnostic, definitions, 0, 0};
    if (!find_lags(&lowering))
        return false;
    for (size_t stage = 0; stage < G_N_ELEMENTS(stages); stage++) {
        for (size_t i = 0; i < statements->len; i++) {
            const RfStatement *statement = statements->pdata[i];
            if (statement->kind == stages[stage].kind)
                stages[stage].run(&lowering, statement);
            if (!check_size(&lowering, statement->name->span))
                return false;
        }
    }
    return true;
}
