/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "algebra/helper/formulas/equations.h"

#include "algebra/helper/formulas/assumptions.h"
#include "algebra/helper/formulas/attempt.h"
#include "algebra/helper/formulas/records.h"
#include "algebra/helper/symbolic/calculus.h"
#include "algebra/helper/symbolic/functions.h"
#include "algebra/helper/symbolic/signs.h"
#include "algebra/helper/symbolic/spelling.h"
#include "algebra/helper/symbolic/written.h"
#include "algebra/protocol.h"
#include "model/graph/factors.h"
#include "model/schemes/nonstandard.h"
#include "model/spell-graph.h"

#include <glib/gi18n.h>

#define LONGEST_SUM 20000 /* of gains or of losses, in bytes */

static RfSymbol add_unknown(const char *wish, const char *otherwise)
{
    return rf_symbol_add_name(rf_name_is_free(wish) ? wish : otherwise);
}

static RfSymbol add_numbered(const char *letter, size_t index)
{
    g_autofree char *name = g_strdup_printf("%s%zu", letter, index + 1);
    return rf_symbol_add_name(name);
}

static void declare_control(RfEquations *equations, const char *gain_letter)
{
    const char *fields[2 + 2 * RF_MAX_CONTROLLED] = {"control"};
    size_t count = 1;
    equations->rho = add_unknown("rho", "rho_c");
    fields[count++] = rf_symbol(equations->rho)->name;
    const char *input_letter = rf_name_is_free("B1") && rf_name_is_free("B2") ? "B" : "W";
    for (size_t i = 0; i < equations->n; i++) {
        equations->inputs[i] = add_numbered(input_letter, i);
        fields[count++] = rf_symbol(equations->inputs[i])->name;
    }
    for (size_t i = 2; i < equations->n; i++) {
        equations->gains[i] = add_numbered(gain_letter, i);
        fields[count++] = rf_symbol(equations->gains[i])->name;
    }
    rf_record_fields(RF_OF_MODEL, fields, count);
}

void rf_equations_init(RfEquations *equations, const RfSystem *system)
{
    const RfModel *model = system->model;
    const bool iterates_map = rf_formulas_iterate_map(system->scheme);
    const char *gain_letter = rf_name_is_free("q1") && rf_name_is_free("q2") ? "q" : "kappa";
    *equations = (RfEquations){
        .model = model,
        .n = model->n_variables,
        .iterates_map = iterates_map,
        .has_memory = system->scheme->has_memory,
        .has_delays = system->model->n_delays > 0 ||
                      (system->model->n_lags > 0 && system->scheme->has_memory),
        .region =
            system->scheme->is_map && !iterates_map ? RF_REGION_SECTOR : system->scheme->region,
    };
    equations->eigenvalue = add_unknown("lambda", "xi");
    for (size_t i = 0; i < 2; i++)
        equations->gains[i] = add_numbered(gain_letter, i);
    /* A scheme that only approximates the rates is controlled as a map, which has no formulas. */
    equations->has_control = iterates_map == system->scheme->is_map && !equations->has_memory &&
                             !equations->has_delays && equations->n <= RF_MAX_CONTROLLED;
    if (equations->has_control)
        declare_control(equations, gain_letter);
    for (size_t i = 0; i < equations->n; i++)
        equations->populations |= (RfMask)!model->variables[i].is_signed << i;
    rf_symbol(model->step)->is_step = true;
}

/* Notes the sums in brackets, and what must not be 0. */
static void inspect(RfEquations *equations, const RfGraph *graph, RfNodeInfo node,
                    const RfRational *operands)
{
    for (size_t i = 0; i < rf_op_arity(node.op); i++) {
        const RfOp op = rf_graph_node(graph, node.operands[i]).op;
        if ((op == RF_OP_ADD || op == RF_OP_SUBTRACT) &&
            (node.op == RF_OP_MULTIPLY || node.op == RF_OP_DIVIDE || node.op == RF_OP_POWER))
            rf_add_group(operands[i]);
    }
    if (node.op == RF_OP_DIVIDE && operands[1] && !rf_is_constant(operands[1]))
        rf_list_add(&equations->denominators, rf_numerator(operands[1]));
    if (node.op == RF_OP_LOG && operands[0])
        rf_list_add(&equations->denominators, rf_numerator(operands[0]));
    /* 0 to the power 0 is 1, and so a special case. */
    if (node.op == RF_OP_POWER && operands[1] && rf_signs(operands[1]) == RF_NON_NEGATIVE &&
        rf_graph_node(graph, node.operands[0]).uses & RF_USES_INPUT)
        rf_list_add(&equations->denominators, rf_numerator(operands[1]));
}

static RfRational convert(RfEquations *equations, const RfGraph *graph, RfNode root)
{
    g_autofree bool *is_needed = rf_graph_reachable(graph, &root, 1);
    g_autofree RfRational *values = g_new0(RfRational, (size_t)root + 1);
    for (RfNode i = 0; i <= root; i++) {
        const RfNodeInfo node = rf_graph_node(graph, i);
        if (!is_needed[i] || node.op == RF_OP_TIME)
            continue;
        RfRational operands[G_N_ELEMENTS(node.operands)] = {NULL};
        for (size_t k = 0; k < rf_op_arity(node.op); k++)
            operands[k] = values[node.operands[k]];
        inspect(equations, graph, node, operands);
        values[i] = node.op == RF_OP_CONSTANT    ? rf_number(node.value)
                    : node.op == RF_OP_PARAMETER ? rf_from_symbol(node.index)
                    : node.op == RF_OP_INPUT     ? rf_from_symbol(rf_variable_symbol(node.index))
                                                 : rf_apply(node.op, operands);
    }
    rf_assumptions_use(values[root]);
    return values[root];
}

/* A name for the step that a variable really takes, unless that is h. */
static RfRational name_step(RfEquations *equations, RfSystem *system, size_t variable)
{
    const RfVariable *variables = system->model->variables;
    bool has_one_order = true;
    for (size_t i = 0; i < equations->n; i++) {
        if (i < variable && variables[i].order == variables[variable].order)
            return equations->steps[i];
        has_one_order &= variables[i].order == variables[0].order;
    }
    const RfNode node = rf_system_effective_step(system, variables[variable].order);
    const RfRational step = convert(equations, system->graph, node);
    if (node == system->step)
        return step;
    g_autofree char *numbered = g_strdup_printf("S%zu", variable + 1);
    const RfSymbol name = has_one_order ? add_unknown("S", "sigma") : rf_symbol_add_name(numbered);
    rf_symbol_define(name, step);
    rf_symbol(name)->is_step = true;
    rf_set_signs(name, RF_POSITIVE);
    rf_record(RF_OF_MODEL, "define", rf_symbol(name)->name, rf_spell(step), _("effective step"));
    return rf_from_symbol(name);
}

/* In the user's own spelling, which needs no algebra. */
static void record_rule(const RfEquations *equations, bool uses_rates)
{
    const char *fields[1 + RF_MAX_VARIABLES] = {"rule"};
    for (size_t i = 0; i < equations->n; i++) {
        char *text = rf_model_spell_equation(equations->model, i, uses_rates);
        if (!text)
            return;
        const char *own = rf_keep_text(text), *name = equations->model->quantities[i].name;
        if (equations->steps[i])
            fields[1 + i] = rf_keep_text(
                g_strdup_printf("%s + %s*(%s)", name, rf_spell(equations->steps[i]), own));
        else if (!uses_rates && !equations->iterates_map)
            fields[1 + i] = rf_keep_text(g_strdup_printf("(%s) - %s", own, name));
        else
            fields[1 + i] = own;
    }
    rf_record_fields(RF_OF_MODEL, fields, 1 + equations->n);
}

RfRational rf_rule_derivative(const RfEquations *equations, const RfSymbolicMatrix *derivatives,
                              size_t row, size_t column)
{
    const RfRational entry = derivatives->at[row][column], step = equations->steps[row];
    return step ? rf_written_add(rf_integer(row == column), rf_written_mul(step, entry)) : entry;
}

bool rf_record_jacobian(const RfEquations *equations, const RfSymbolicMatrix *derivatives,
                        bool is_of_point)
{
    const size_t n = equations->n;
    const char *fields[1 + RF_MAX_VARIABLES * RF_MAX_VARIABLES] = {"jacobian"};
    for (size_t k = 0; k < n * n; k++) {
        fields[1 + k] = rf_spell(rf_rule_derivative(equations, derivatives, k / n, k % n));
        if (!fields[1 + k])
            return false;
    }
    rf_record_fields(is_of_point ? RF_OF_POINT : RF_OF_MODEL, fields, 1 + n * n);
    return true;
}

static bool refuse(const char *remark)
{
    rf_record_remark(RF_OF_MODEL, "%s", remark);
    return false;
}

/* A term is a gain or a loss by the sign of its coefficient, so each sign must be settled. */
static void assume_signs(RfEquations *equations, const RfGraph *graph, const GArray *assumed)
{
    for (guint i = 0; i < assumed->len; i++) {
        const RfRational value = convert(equations, graph, g_array_index(assumed, RfNode, i));
        if (!value)
            rf_give_up();
        if (rf_signs_within(rf_signs(value), RF_NON_NEGATIVE))
            continue;
        rf_record(RF_OF_MODEL, "assume", rf_spell_comparison(value, RF_NON_NEGATIVE));
        rf_assume(value, RF_NON_NEGATIVE);
    }
}

static void record_split_rule(const RfSystem *system, const RfSplitRate *rates)
{
    g_autoptr(RfScope) scope = rf_scope_new(system->model);
    const char *fields[1 + RF_MAX_VARIABLES] = {"rule"};
    for (size_t i = 0; i < system->n_variables; i++) {
        g_autofree char *gains = rf_graph_spell(system->graph, rates[i].gains, scope, LONGEST_SUM);
        g_autofree char *losses =
            rf_graph_spell(system->graph, rates[i].losses_per_capita, scope, LONGEST_SUM);
        if (!gains || !losses)
            return;
        fields[1 + i] = rf_keep_text(rf_nonstandard_spell(system->model, i, gains, losses));
    }
    rf_record_fields(RF_OF_MODEL, fields, 1 + system->n_variables);
}

/* Records the rule of a scheme that splits the rates, and writes it to @rule. */
static void read_split_rule(RfEquations *equations, RfSystem *system, RfRational *rule)
{
    RfGraph *graph = system->graph;
    g_autoptr(GArray) assumed = g_array_new(FALSE, FALSE, sizeof(RfNode));
    RfSplitRate rates[RF_MAX_VARIABLES];
    if (!rf_split_rates(graph, system->model, RF_SPLIT_BY_VALUES, rates, assumed, NULL))
        rf_give_up();
    /* The brackets of the rates tell which parameters are shares, which settles most signs. */
    for (size_t i = 0; i < equations->n; i++)
        convert(equations, graph, system->model->variables[i].rate);
    rf_assume_shares();
    assume_signs(equations, graph, assumed);
    record_split_rule(system, rates);

    const RfRational h = equations->step = convert(equations, graph, system->step);
    for (size_t i = 0; i < equations->n; i++) {
        const RfRational x = rf_from_symbol(rf_variable_symbol(i));
        const RfRational gains = convert(equations, graph, rates[i].gains);
        equations->losses[i] = convert(equations, graph, rates[i].losses);
        /* A division in the graph would make x a denominator, and so exclude the axis. */
        const RfRational per_capita = rf_graph_has_factor(graph, rates[i].losses, i)
                                          ? convert(equations, graph, rates[i].losses_per_capita)
                                          : rf_written_div(equations->losses[i], x);
        rule[i] = rf_written_div(rf_written_add(x, rf_written_mul(h, gains)),
                                 rf_written_add(rf_integer(1), rf_written_mul(h, per_capita)));
    }
}

static void differentiate(const RfRational *functions, size_t n, RfSymbolicMatrix *derivatives)
{
    for (size_t i = 0; i < n; i++)
        for (size_t j = 0; j < n; j++)
            derivatives->at[i][j] = rf_derivative(functions[i], rf_variable_symbol(j));
}

bool rf_equations_read(RfEquations *equations, RfSystem *system)
{
    const RfModel *model = system->model;
    const bool uses_rates = system->has_time;
    const bool splits_rates = system->scheme->splits_rates && !equations->has_delays;
    RfRational split_rule[RF_MAX_VARIABLES] = {NULL};
    if (!system->autonomous)
        return refuse(model->forcing != RF_NO_NODE
                          ? _("The map over one period of the forcing is not derived. Its fixed "
                              "points are found numerically.")
                          : _("The model depends on time, so it has no fixed points to derive."));
    if (equations->has_delays) {
        rf_record_remark(
            RF_OF_MODEL, "%s",
            _("With a delay, stability is a matter of a transcendental equation, whose roots are "
              "found numerically. Only the fixed points are derived."));
    } else if (splits_rates) {
        read_split_rule(equations, system, split_rule);
    } else {
        for (size_t i = 0; i < equations->n && uses_rates && equations->iterates_map; i++)
            equations->steps[i] = name_step(equations, system, i);
        record_rule(equations, uses_rates);
    }

    for (size_t i = 0; i < equations->n; i++) {
        const RfVariable *variable = &model->variables[i];
        const RfRational own =
            convert(equations, system->graph, uses_rates ? variable->rate : variable->next);
        if (!own || (splits_rates && !split_rule[i]))
            return refuse(_("The equations are too large for the algebra."));
        equations->residuals[i] =
            uses_rates ? own : rf_written_sub(own, rf_from_symbol(rf_variable_symbol(i)));
        equations->functions[i] = equations->iterates_map ? own : equations->residuals[i];
        if (equations->has_memory)
            equations->orders[i] = rf_from_symbol(variable->order);
        rf_assumptions_use(equations->orders[i]);
    }
    if (equations->region == RF_REGION_BOUNDED_SECTOR)
        equations->step = convert(equations, system->graph, system->step);
    rf_assume_shares();

    differentiate(equations->functions, equations->n, &equations->derivatives);
    if (equations->has_delays)
        return true;
    RfSymbolicMatrix shown = equations->derivatives;
    if (splits_rates)
        differentiate(split_rule, equations->n, &shown);
    return rf_record_jacobian(equations, &shown, false) ||
           refuse(_("The equations are piecewise, or use a function that the algebra cannot "
                    "differentiate, so only they are given."));
}

RfRational rf_on_face(const RfEquations *equations, RfRational value, RfMask present)
{
    for (size_t i = 0; i < equations->n; i++)
        if (!rf_mask_has(present, i))
            value = rf_substitute(value, rf_variable_symbol(i), rf_integer(0));
    return value;
}
