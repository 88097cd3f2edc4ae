/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "model/checks.h"

#include "model/edit.h"
#include "model/schemes/system.h"
#include "model/typeset/display.h"
#include "model/typeset/typeset.h"
#include "model/xppaut/translate.h"

RfModel *rf_test_model(const char *text)
{
    g_autoptr(GError) error = NULL;
    RfModel *model = rf_model_parse(text, "test", NULL, &error);
    g_assert_no_error(error);
    return model;
}

/* The node of @common for each node of @graph. Equal formulas meet there, whatever their order. */
static RfNode *import(RfGraph *common, const RfGraph *graph)
{
    RfNode *images = g_new0(RfNode, rf_graph_size(graph));
    for (RfNode node = 0; node < rf_graph_size(graph); node++) {
        const RfNodeInfo info = rf_graph_node(graph, node);
        const RfNode *from = info.operands;
        if (info.op == RF_OP_CONSTANT)
            images[node] = rf_graph_constant(common, info.value);
        else if (info.op == RF_OP_PARAMETER)
            images[node] = rf_graph_parameter(common, info.index);
        else if (info.op == RF_OP_INPUT)
            images[node] = rf_graph_input(common, info.index);
        else if (info.op == RF_OP_TIME)
            images[node] = rf_graph_time(common);
        else if (rf_op_arity(info.op) == 1)
            images[node] = rf_graph_unary(common, info.op, images[from[0]]);
        else if (rf_op_arity(info.op) == 2)
            images[node] = rf_graph_binary(common, info.op, images[from[0]], images[from[1]]);
        else
            images[node] =
                rf_graph_select(common, images[from[0]], images[from[1]], images[from[2]]);
    }
    return images;
}

static RfNode image(const RfNode *images, RfNode node)
{
    return node == RF_NO_NODE ? node : images[node];
}

static void check_same_parameter(const RfParameter *actual, const RfParameter *expected)
{
    g_assert_cmpstr(actual->name, ==, expected->name);
    g_assert_cmpstr(actual->description, ==, expected->description);
    g_assert_cmpfloat(actual->value, ==, expected->value);
    g_assert_cmpfloat(actual->range.low, ==, expected->range.low);
    g_assert_cmpfloat(actual->range.high, ==, expected->range.high);
    g_assert_cmpint(actual->role, ==, expected->role);
}

void rf_check_same_model(const RfModel *actual, const RfModel *expected)
{
    g_assert_cmpstr(actual->title, ==, expected->title);
    g_assert_true(actual->default_scheme == expected->default_scheme);
    g_assert_cmpuint(actual->vary, ==, expected->vary);
    g_assert_cmpuint(actual->n_parameters, ==, expected->n_parameters);
    g_assert_cmpuint(actual->n_variables, ==, expected->n_variables);
    g_assert_cmpuint(actual->n_quantities, ==, expected->n_quantities);
    for (size_t i = 0; i < actual->n_parameters; i++)
        check_same_parameter(&actual->parameters[i], &expected->parameters[i]);

    g_autoptr(RfGraph) common = rf_graph_new();
    g_autofree RfNode *ours = import(common, actual->graph);
    g_autofree RfNode *theirs = import(common, expected->graph);
    for (size_t i = 0; i < actual->n_quantities; i++) {
        const RfQuantity *a = &actual->quantities[i], *b = &expected->quantities[i];
        g_assert_cmpstr(a->name, ==, b->name);
        g_assert_cmpstr(a->description, ==, b->description);
        g_assert_cmpuint(ours[a->node], ==, theirs[b->node]);
    }
    for (size_t i = 0; i < actual->n_variables; i++) {
        const RfVariable *a = &actual->variables[i], *b = &expected->variables[i];
        g_assert_cmpfloat(a->start, ==, b->start);
        g_assert_cmpuint(a->order, ==, b->order);
        g_assert_cmpuint(image(ours, a->rate), ==, image(theirs, b->rate));
        g_assert_cmpuint(image(ours, a->next), ==, image(theirs, b->next));
    }
}

static void check_printed(const char *text, RfNotation notation)
{
    g_assert_true(g_utf8_validate(text, -1, NULL));
    if (notation != RF_NOTATION_PANGO && notation != RF_NOTATION_MATHML)
        return;
    static const GMarkupParser ignore = {0};
    g_autofree char *markup = g_strconcat("<markup>", text, "</markup>", NULL);
    g_autoptr(GMarkupParseContext) parser = g_markup_parse_context_new(&ignore, 0, NULL, NULL);
    g_assert_true(g_markup_parse_context_parse(parser, markup, -1, NULL));
}

static void check_typesetting(const RfModel *model, const RfScheme *scheme)
{
    for (RfNotation notation = 0; notation <= RF_NOTATION_MATHML; notation++) {
        g_auto(GStrv) lines = rf_typeset_equations(model, scheme, notation);
        g_assert_cmpuint(g_strv_length(lines), >=, model->n_declared);
        g_autofree char *all = g_strjoinv(" ", lines);
        check_printed(all, notation);
    }
}

/* @text is refused with a cause, or is a formula that can be printed and spelled to be read again.
 */
static void check_any_formula(RfModel *model, const char *text)
{
    g_autoptr(RfScope) scope = rf_scope_new(model);
    g_autoptr(GError) error = NULL;
    const RfFormula *formula = rf_scope_parse(scope, text, &error);
    if (!formula) {
        g_assert_true(*error->message && g_utf8_validate(error->message, -1, NULL));
        return;
    }
    for (RfNotation notation = 0; notation <= RF_NOTATION_MATHML; notation++) {
        g_autofree char *printed =
            rf_typeset_formula(NULL, formula, (RfMathStyle){notation, RF_VARIABLES_STARRED, 25});
        check_printed(printed, notation);
    }
    g_autofree char *spelled = rf_formula_spell(formula, NULL);
    const RfFormula *again = rf_scope_parse(scope, spelled, &error);
    /* The brackets that spelling adds can pass the limit on nesting. */
    if (g_error_matches(error, RF_ERROR, RF_ERROR_LIMIT))
        return;
    g_assert_no_error(error);
    for (size_t slot = 0; slot < rf_scope_size(scope); slot++)
        g_assert_true(rf_formula_mentions(formula, slot) == rf_formula_mentions(again, slot));
}

static void check_formulas(RfModel *model)
{
    g_autofree char *equation =
        rf_model_spell_equation(model, 0, model->variables[0].rate != RF_NO_NODE);
    if (equation)
        check_any_formula(model, equation);
    /* A comment can hold any text, so this is where a fuzzer reaches the parser of formulas. */
    const char *comment = strrchr(model->text, '#');
    if (comment)
        check_any_formula(model, comment + 1);
}

static void check_warnings(const RfModel *model)
{
    g_assert_cmpuint(model->warnings->len, <=, RF_MAX_WARNINGS);
    for (guint i = 0; i < model->warnings->len; i++) {
        const RfWarning *warning = &g_array_index(model->warnings, RfWarning, i);
        g_assert_true(warning->line >= 1 && warning->column >= 1 && warning->length >= 1);
        for (size_t j = 0; j < warning->n_fixes; j++) {
            const RfFix *fix = &warning->fixes[j];
            g_assert_true(fix->from <= fix->to && fix->to <= strlen(model->text));
            g_autofree char *fixed = rf_fix_apply(fix, model->text);
            g_assert_true(g_utf8_validate(fixed, -1, NULL));
        }
    }
}

static void check_sound(RfModel *model)
{
    g_assert_true(*model->title && g_utf8_validate(model->title, -1, NULL));
    g_assert_cmpint(model->parameters[model->step].role, ==, RF_ROLE_STEP);
    g_assert_cmpint(model->parameters[model->order].role, ==, RF_ROLE_ORDER);
    g_assert_true(
        rf_parameter_check_range(&model->parameters[model->vary], model->vary_range, NULL));
    for (size_t i = 0; i < model->n_parameters; i++) {
        const RfParameter *parameter = &model->parameters[i];
        g_assert_cmpuint(rf_model_find_parameter(model, parameter->name), ==, i);
        g_assert_true(rf_parameter_check_range(parameter, parameter->range, NULL));
        g_assert_true(rf_range_contains(parameter->range, parameter->value));
    }

    g_autoptr(RfSystem) system = rf_system_new(model, model->default_scheme, NULL);
    if (system) {
        const RfBinding along = {rf_graph_input(system->graph, 0),
                                 rf_graph_constant(system->graph, 1)};
        rf_graph_differentiate(system->graph, &along, 1, system->rule, system->n_variables,
                               system->rule);
    }
    check_typesetting(model, model->default_scheme);
    if (rf_model_supports(model, &rf_scheme_nsfd))
        check_typesetting(model, &rf_scheme_nsfd);
    check_warnings(model);
}

static void check_refusal(const GError *error)
{
    g_assert_true(error->domain == RF_ERROR);
    g_assert_true(g_str_has_prefix(error->message, "test:"));
    g_assert_true(g_utf8_validate(error->message, -1, NULL));
    g_assert_null(strchr(error->message, '\n'));
}

bool rf_check_any_model_text(const char *text)
{
    g_autoptr(GError) error = NULL;
    g_auto(RfFault) fault = {0};
    g_autoptr(RfModel) model = rf_model_parse(text, "test", &fault, &error);
    if (model) {
        check_sound(model);
        check_formulas(model);
        return true;
    }
    check_refusal(error);
    g_assert_true(fault.line >= 1 && fault.column >= 1 && fault.length >= 1);
    g_assert_cmpuint(fault.column + fault.length, <=, strlen(text) + 2);
    if (fault.undeclared) {
        g_autofree char *mended = rf_model_text_add_parameter(text, fault.undeclared);
        g_auto(RfFault) next = {0};
        rf_model_unref(rf_model_parse(mended, "test", &next, NULL));
        g_assert_cmpstr(next.undeclared, !=, fault.undeclared);
    }
    return false;
}

char *rf_test_translate(const char *text, const char *origin, GError **error)
{
    g_autoptr(RfModel) model = rf_ode_parse(text, origin, error);
    return model ? g_strdup(model->text) : NULL;
}

bool rf_check_any_ode_text(const char *text)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *translation = rf_test_translate(text, "test", &error);
    if (translation)
        g_assert_true(rf_check_any_model_text(translation));
    else
        check_refusal(error);
    return translation;
}
