/* SPDX-License-Identifier: GPL-3.0-or-later */
/* From text to a model: runs the parser, gives the parameters their roles and defaults, lowers the
 * equations to a graph, and looks for warnings. */
#include "base/suggest.h"
#include "model/forcing.h"
#include "model/lags.h"
#include "model/lint/lint.h"
#include "model/lower.h"
#include "model/syntax/parser.h"

#include <float.h>
#include <glib/gi18n.h>

#define DEFAULT_STEP 0.1
/* The default ranges of sliders. That of the step h reaches the steps at which a discretised model
 * bifurcates: it runs from h/10 to 20 h, but ends by 2 unless 2 h is more. */
#define LOWEST_DEFAULT_ORDER 0.1
#define STEP_RANGE_DIVISOR 10
#define STEP_RANGE_FACTOR 20
#define STEP_RANGE_END 2

static RfRange default_range(RfRole role, double value)
{
    const double twice = CLAMP(2 * value, -DBL_MAX, DBL_MAX);
    if (role == RF_ROLE_ORDER)
        return (RfRange){MIN(value, LOWEST_DEFAULT_ORDER), 1};
    if (role == RF_ROLE_STEP)
        return (RfRange){MAX(value / STEP_RANGE_DIVISOR, DBL_TRUE_MIN),
                         MAX(twice, MIN(STEP_RANGE_FACTOR * value, STEP_RANGE_END))};
    return value == 0 ? (RfRange){0, 1} : (RfRange){MIN(twice, 0), MAX(twice, 0)};
}

/* In a model with rates, an h or an alpha that no formula mentions is the step or the order. */
static bool takes_role(const RfSyntaxTree *syntax, const RfStatement *statement,
                       RfStatementKind kind, const char *letter)
{
    return statement->kind == kind ||
           (statement->kind == RF_STATEMENT_PARAM && g_str_equal(statement->name->text, letter) &&
            syntax->has_rates && !rf_mask_has(syntax->keywords, kind) && !statement->is_used);
}

static bool assign_role(RfModel *model, const RfStatement *statement, RfDiagnostic *diagnostic)
{
    const RfRole role = model->parameters[statement->index].role;
    const RfSpan span = statement->name->span;
    for (size_t i = 0; i < model->n_variables; i++) {
        if (!rf_mask_has(statement->order_for, i))
            continue;
        if (model->variables[i].order != RF_NONE)
            return rf_diagnose(diagnostic, span, _("one of these variables already has an order"));
        model->variables[i].order = statement->index;
    }
    if (role == RF_ROLE_STEP && model->step != RF_NONE)
        return rf_diagnose(diagnostic, span, _("a model has only one step; make this a param"));
    if (role == RF_ROLE_STEP)
        model->step = statement->index;
    if (role != RF_ROLE_ORDER || statement->order_for)
        return true;
    if (model->order != RF_NONE)
        return rf_diagnose(diagnostic, span,
                           _("say which variable this second order is for, as in “for x”"));
    model->order = statement->index;
    return true;
}

static bool add_parameter(RfModel *model, const RfStatement *statement, RfDiagnostic *diagnostic)
{
    RfParameter *parameter = &model->parameters[model->n_parameters++];
    parameter->name = g_strdup(statement->name->text);
    parameter->description = g_strdup(statement->description);
    if (!rf_lower_number(statement->value, &parameter->value, diagnostic))
        return false;
    if (takes_role(model->syntax, statement, RF_STATEMENT_STEP, "h"))
        parameter->role = RF_ROLE_STEP;
    if (takes_role(model->syntax, statement, RF_STATEMENT_ORDER, "alpha"))
        parameter->role = RF_ROLE_ORDER;
    if (statement->kind == RF_STATEMENT_PARAM &&
        !rf_parameter_check(parameter, parameter->value, NULL))
        parameter->role = RF_ROLE_PLAIN;

    GError *error = NULL;
    if (!rf_parameter_check(parameter, parameter->value, &error))
        return rf_diagnose_error(diagnostic, statement->value->token->span, error);
    parameter->range = default_range(parameter->role, parameter->value);
    if (statement->low && !rf_lower_range(statement, parameter, &parameter->range, diagnostic))
        return false;
    rf_range_include(&parameter->range, parameter->value);
    return assign_role(model, statement, diagnostic);
}

/* Returns the index of the step or order that it adds. */
static size_t add_default_parameter(RfModel *model, RfRole role)
{
    const bool step = role == RF_ROLE_STEP;
    const char *word = step ? "step" : "order";
    char *name = g_strdup(step ? "h" : "alpha");
    for (int attempt = 1; rf_syntax_find(model->syntax, name); attempt++) {
        g_free(name);
        name = attempt == 1 ? g_strdup(word) : g_strdup_printf("%s%d", word, attempt);
    }
    const double value = step ? DEFAULT_STEP : 1;
    model->parameters[model->n_parameters] =
        (RfParameter){name,  g_strdup(step ? _("step size") : _("fractional order")),
                      value, default_range(role, value),
                      role,  false};
    return model->n_parameters++;
}

static bool read_parameters(RfModel *model, RfDiagnostic *diagnostic)
{
    const GPtrArray *statements = model->syntax->statements;
    RfSpan last = RF_WHOLE_TEXT;
    for (size_t i = 0; i < statements->len; i++) {
        const RfStatement *statement = statements->pdata[i];
        if (!rf_statement_is_parameter(statement))
            continue;
        last = statement->name->span;
        if (!add_parameter(model, statement, diagnostic))
            return false;
    }

    if (model->step == RF_NONE)
        model->step = add_default_parameter(model, RF_ROLE_STEP);
    for (size_t i = 0; i < model->n_variables; i++) {
        if (model->variables[i].order == RF_NONE && model->order == RF_NONE)
            model->order = add_default_parameter(model, RF_ROLE_ORDER);
        if (model->variables[i].order == RF_NONE)
            model->variables[i].order = model->order;
    }
    if (model->order == RF_NONE)
        model->order = model->variables[0].order;
    return model->n_parameters <= RF_MAX_PARAMETERS ||
           rf_diagnose_limit(diagnostic, last, _("parameters, the step and the order included"),
                             RF_MAX_PARAMETERS);
}

static bool read_scheme(RfModel *model, RfDiagnostic *diagnostic)
{
    const RfToken *first = model->syntax->scheme, *at = first;
    model->default_scheme = model->syntax->has_map ? &rf_scheme_map : &rf_scheme_pwca;
    model->states_scheme = first || model->syntax->has_map;
    if (!first)
        return true;
    g_autoptr(GString) name = g_string_new(NULL);
    for (; at->kind != RF_TOKEN_END && name->len < RF_MAX_NAME_LENGTH; at++)
        g_string_append(name, at->text);
    GError *error = NULL;
    const RfScheme *scheme = model->default_scheme = rf_scheme_find(name->str, &error);
    return (scheme && rf_model_check_scheme(model, scheme, &error)) ||
           rf_diagnose_error(diagnostic, rf_token_span(first, MAX(first, at - 1)), error);
}

static bool read_tolerance(RfModel *model, RfDiagnostic *diagnostic)
{
    const RfToken *number = model->syntax->tolerance;
    model->tolerance = RF_DEFAULT_TOLERANCE;
    if (!number)
        return true;
    if (number->kind == RF_TOKEN_NUMBER && number[1].kind == RF_TOKEN_END &&
        number->value >= RF_LEAST_TOLERANCE && number->value <= RF_MOST_TOLERANCE) {
        model->tolerance = number->value;
        return true;
    }
    return rf_diagnose(diagnostic, number->span, _("the tolerance must be a number from %s to %s"),
                       rf_number_exact(RF_LEAST_TOLERANCE).text,
                       rf_number_exact(RF_MOST_TOLERANCE).text);
}

/* The step where it is what makes the dynamics, and otherwise the first parameter in use. */
static size_t default_vary(const RfModel *model)
{
    if (model->default_scheme->varies_step)
        return model->step;
    for (size_t i = 0; i < model->syntax->n_parameters; i++)
        if (rf_syntax_find(model->syntax, model->parameters[i].name)->is_used)
            return i;
    return model->default_scheme->has_memory ? model->order : model->step;
}

static bool apply_vary(RfModel *model, const RfStatement *statement, RfDiagnostic *diagnostic)
{
    const RfToken *name = statement->name;
    if (model->vary != RF_NONE)
        return rf_diagnose(diagnostic, name->span, _("a model has only one “vary”; remove one"));
    model->vary = rf_model_find_parameter(model, name->text);
    if (model->vary == RF_NONE) {
        const char *known[RF_MAX_PARAMETERS + 1] = {NULL};
        for (size_t i = 0; i < model->n_parameters; i++)
            known[i] = model->parameters[i].name;
        GError *error = NULL;
        rf_fail_unknown(&error, name->text, known, _("no parameter “%s” to vary"), name->text);
        return rf_diagnose_error(diagnostic, name->span, error);
    }

    RfParameter *parameter = &model->parameters[model->vary];
    if (!rf_lower_range(statement, parameter, &model->vary_range, diagnostic))
        return false;
    const RfStatement *declaration = rf_syntax_find(model->syntax, parameter->name);
    if (!declaration || !declaration->low) {
        parameter->range = model->vary_range;
        rf_range_include(&parameter->range, parameter->value);
    }
    return true;
}

static bool read_vary(RfModel *model, RfDiagnostic *diagnostic)
{
    for (size_t i = 0; i < model->syntax->statements->len; i++) {
        const RfStatement *statement = model->syntax->statements->pdata[i];
        if (statement->kind == RF_STATEMENT_VARY && !apply_vary(model, statement, diagnostic))
            return false;
    }
    model->has_vary = model->vary != RF_NONE;
    if (!model->has_vary) {
        model->vary = default_vary(model);
        model->vary_range = model->parameters[model->vary].range;
    }
    return true;
}

static bool check_forcing(const RfModel *model, RfDiagnostic *diagnostic)
{
    double values[RF_MAX_PARAMETERS];
    for (size_t i = 0; i < model->n_parameters; i++)
        values[i] = model->parameters[i].value;
    for (size_t i = 0; i < model->syntax->statements->len; i++) {
        const RfStatement *statement = model->syntax->statements->pdata[i];
        GError *error = NULL;
        if (statement->kind == RF_STATEMENT_FORCING && !rf_forcing_check(model, values, &error))
            return rf_diagnose_error(diagnostic, statement->name->span, error);
    }
    return true;
}

static bool build_model(RfModel *model, const char *text, RfDiagnostic *diagnostic)
{
    const RfSyntaxTree *syntax = model->syntax = rf_syntax_tree_new(text, diagnostic);
    if (!syntax)
        return false;
    if (!rf_parse_statements(model->syntax, diagnostic))
        return rf_diagnose_equation_number(syntax, diagnostic);
    if (!syntax->has_rates && !syntax->has_map)
        return rf_diagnose(diagnostic, RF_WHOLE_TEXT,
                           _("there is no equation; add one such as dx/dt = … or x[n+1] = …"));

    model->text = g_strdup(text);
    model->title =
        g_strdup(syntax->title && *syntax->title->text ? syntax->title->text : _("Untitled model"));
    model->graph = rf_graph_new();
    model->quantities = g_new0(RfQuantity, RF_MAX_QUANTITIES);
    model->parameters = g_new0(RfParameter, syntax->n_parameters + 2);
    model->step = model->order = model->vary = RF_NONE;
    model->forcing = RF_NO_NODE;
    model->n_variables = model->n_declared = syntax->n_variables;
    for (size_t i = 0; i < model->n_variables; i++)
        model->variables[i] = (RfVariable){
            .rate = RF_NO_NODE, .delayed_rate = RF_NO_NODE, .next = RF_NO_NODE, .order = RF_NONE};
    return read_parameters(model, diagnostic) && rf_lower_equations(model, diagnostic) &&
           rf_lags_check(model, diagnostic) && read_scheme(model, diagnostic) &&
           read_tolerance(model, diagnostic) && read_vary(model, diagnostic) &&
           check_forcing(model, diagnostic);
}

RfModel *rf_model_parse(const char *text, const char *origin, RfFault *fault, GError **error)
{
    g_autoptr(RfModel) model = g_new0(RfModel, 1);
    atomic_init(&model->references, 1);
    model->warnings = rf_warnings_new();
    RfDiagnostic diagnostic = {0};
    if (!build_model(model, text, &diagnostic)) {
        rf_diagnostic_deliver(&diagnostic, origin, fault, error);
        return NULL;
    }
    rf_lint(model);
    return g_steal_pointer(&model);
}
