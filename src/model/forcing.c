/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "model/forcing.h"

#include "model/graph/evaluation.h"
#include "model/spell-graph.h"
#include "model/syntax/syntax-tree.h"

#include <glib/gi18n.h>
#include <math.h>

#define SAMPLES 96
#define LATEST_SAMPLE 1000 /* in periods */
#define SAME_VALUE 1e-9    /* of an equation's largest value */
#define WHOLE 1e-9         /* a number this near to a whole one is that */
#define MOST_MULTIPLES 12  /* of one term's period, that all terms may share */
#define MOST_CANDIDATES 8
#define LONGEST_FORMULA 80 /* in bytes */
#define SHORT_DECIMAL 1000 /* a coefficient is written out if this times it is whole */

double rf_forcing_period(const RfModel *model, const double *values)
{
    return rf_graph_value(model->graph, model->forcing, (RfLeaves){.parameters = values});
}

bool rf_forcing_depends_on(const RfModel *model, size_t parameter)
{
    return rf_graph_mentions_parameter(model->graph, &model->forcing, 1, parameter);
}

/* Writes the rates and the map, and returns how many nodes those are. */
static size_t list_equations(const RfModel *model, RfNode *equations)
{
    size_t count = 0;
    for (const RfVariable *variable = model->variables;
         variable < model->variables + model->n_declared; variable++) {
        if (variable->rate != RF_NO_NODE)
            equations[count++] = variable->rate;
        if (variable->next != RF_NO_NODE)
            equations[count++] = variable->next;
    }
    return count;
}

static bool is_whole(double number)
{
    return fabs(number - round(number)) <= WHOLE * fabs(number);
}

/* Spread over the first periods, and then ever further out. In steps, as the graph counts time. */
static double sample_time(size_t index, double period, bool is_map)
{
    const double share = fmod((double)(index + 1) * (G_SQRT2 - 1), 1);
    const double time = period * share * (index % 3 == 2 ? LATEST_SAMPLE * share : 1);
    return is_map ? (index % 3 == 0 ? (double)index / 3 : floor(time)) : time;
}

/* Compares the equations a @period apart, at states about the start. */
static bool repeats(const RfModel *model, const double *values, double period)
{
    const bool is_map = !model->syntax->has_rates;
    const double steps = is_map ? round(period) : period / values[model->step];
    RfNode equations[2 * RF_MAX_VARIABLES];
    const size_t count = list_equations(model, equations);
    double sizes[2 * RF_MAX_VARIABLES] = {0}, gaps[2 * RF_MAX_VARIABLES] = {0};
    for (size_t k = 0; k < SAMPLES; k++) {
        RfState state;
        for (size_t i = 0; i < model->n_variables; i++)
            state[i] = (model->variables[i].start != 0 ? model->variables[i].start : 1) *
                       (1 + sin((double)(k * (i + 1))) / 3);
        const double time = sample_time(k, steps, is_map);
        const RfNode last = rf_graph_size(model->graph) - 1;
        g_autofree double *now = rf_graph_evaluate(
            model->graph, last, (RfLeaves){values, state, model->n_variables, time});
        g_autofree double *later = rf_graph_evaluate(
            model->graph, last, (RfLeaves){values, state, model->n_variables, time + steps});
        for (size_t i = 0; i < count; i++) {
            sizes[i] = fmax(sizes[i], fabs(now[equations[i]]));
            gaps[i] = fmax(gaps[i], fabs(later[equations[i]] - now[equations[i]]));
        }
    }
    for (size_t i = 0; i < count; i++)
        if (gaps[i] > SAME_VALUE * sizes[i])
            return false;
    return !is_map || is_whole(period);
}

bool rf_forcing_check(const RfModel *model, const double *values, GError **error)
{
    const double period = rf_forcing_period(model, values);
    const RfNumberText shown = rf_number_rounded(period, 10);
    RfNode equations[2 * RF_MAX_VARIABLES];
    RfUses uses = 0;
    for (size_t i = list_equations(model, equations); i-- > 0;)
        uses |= rf_graph_node(model->graph, equations[i]).uses;
    if (!(uses & RF_USES_TIME))
        return rf_fail(error, RF_ERROR_INPUT,
                       _("the equations do not depend on time, so they have no forcing; remove the "
                         "statement"));
    if (!(period > 0 && period < INFINITY))
        return rf_fail(error, RF_ERROR_INPUT,
                       _("the period of the forcing must be a positive number, not %s"),
                       shown.text);
    if (!model->syntax->has_rates && !is_whole(period))
        return rf_fail(error, RF_ERROR_INPUT,
                       _("the forcing of a map must have a period of whole steps, not %s"),
                       shown.text);
    if (repeats(model, values, period))
        return true;
    g_autofree char *better = rf_forcing_suggest(model, values);
    return better ? rf_fail(error, RF_ERROR_INPUT,
                            _("the equations do not repeat with the period %s; write “%s”"),
                            shown.text, better)
                  : rf_fail(error, RF_ERROR_INPUT,
                            _("the equations do not repeat with the period %s"), shown.text);
}

/* A period as coefficient × above / below, of which the last two have no constant factor. */
typedef struct {
    double coefficient;
    RfNode above, below;
} Period;

static void divide_by(RfGraph *graph, Period *period, RfNode node, bool inverted)
{
    const RfNodeInfo info = rf_graph_node(graph, node);
    if (info.op == RF_OP_CONSTANT) {
        period->coefficient *= inverted ? fabs(info.value) : 1 / fabs(info.value);
    } else if (info.op == RF_OP_NEGATE || info.op == RF_OP_MULTIPLY || info.op == RF_OP_DIVIDE) {
        divide_by(graph, period, info.operands[0], inverted);
        if (info.op != RF_OP_NEGATE)
            divide_by(graph, period, info.operands[1], inverted != (info.op == RF_OP_DIVIDE));
    } else {
        RfNode *side = inverted ? &period->above : &period->below;
        *side = rf_graph_mul(graph, *side, node);
    }
}

/* The period of @node in its operand @phase, or 0 if it has none. floor() stands for mod(). */
static double own_period(const RfGraph *graph, const RfNodeInfo *node, RfNode *phase)
{
    const bool alternates =
        node->op == RF_OP_POWER && rf_graph_is_constant(graph, node->operands[0], -1);
    *phase = node->operands[alternates];
    if (node->op == RF_OP_SIN || node->op == RF_OP_COS || node->op == RF_OP_TAN)
        return 2 * G_PI;
    return alternates ? 2 : node->op == RF_OP_FLOOR;
}

static size_t find_candidates(RfGraph *graph, const RfModel *model, Period *candidates)
{
    const RfNode one = rf_graph_constant(graph, 1);
    const RfBinding by_time = {rf_graph_time(graph), one},
                    unit_step = {rf_graph_parameter(graph, model->step), one};
    size_t count = 0;
    for (RfNode node = 0; node < rf_graph_size(model->graph) && count < MOST_CANDIDATES; node++) {
        const RfNodeInfo info = rf_graph_node(graph, node);
        RfNode phase, slope;
        const double own = own_period(graph, &info, &phase);
        if (own == 0 || !(info.uses & RF_USES_TIME))
            continue;
        rf_graph_differentiate(graph, &by_time, 1, &phase, 1, &slope);
        if (model->syntax->has_rates)
            rf_graph_substitute(graph, &unit_step, 1, &slope, 1, &slope);
        if (rf_graph_node(graph, slope).uses & (RF_USES_INPUT | RF_USES_TIME) ||
            rf_graph_is_constant(graph, slope, 0))
            continue;
        candidates[count] = (Period){own, one, one};
        divide_by(graph, &candidates[count++], slope, false);
    }
    return count;
}

static void append_coefficient(GString *text, double coefficient, const RfScope *scope)
{
    const bool is_plain = is_whole(coefficient * SHORT_DECIMAL),
               has_pi = !is_plain && is_whole(coefficient / G_PI * SHORT_DECIMAL);
    const bool is_reciprocal = !is_plain && !has_pi && is_whole(SHORT_DECIMAL / coefficient);
    if (is_plain || is_reciprocal) {
        g_string_append_printf(
            text, is_plain ? "%s" : "1/%s",
            rf_number_rounded(is_plain ? coefficient : 1 / coefficient, 12).text);
        return;
    }
    const RfNumberText multiple = rf_number_rounded(has_pi ? coefficient / G_PI : 2, 12);
    if (!g_str_equal(multiple.text, "1"))
        g_string_append_printf(text, "%s*", multiple.text);
    rf_scope_append_standard_name(scope, "pi", text);
    if (!has_pi)
        g_string_append_printf(text, "/%s", rf_number_rounded(2 * G_PI / coefficient, 15).text);
}

static char *spell_statement(const RfGraph *graph, const RfModel *model, Period period)
{
    g_autoptr(RfScope) scope = rf_scope_new((RfModel *)model);
    g_autoptr(GString) text = g_string_new(NULL);
    append_coefficient(text, period.coefficient, scope);
    const RfNode sides[] = {period.above, period.below};
    for (size_t i = 0; i < G_N_ELEMENTS(sides); i++) {
        if (rf_graph_is_constant(graph, sides[i], 1))
            continue;
        g_autofree char *side = rf_graph_spell(graph, sides[i], scope, LONGEST_FORMULA);
        if (!side)
            return NULL;
        if (i == 0 && g_str_equal(text->str, "1"))
            g_string_truncate(text, 0);
        else
            g_string_append_c(text, i == 0 ? '*' : '/');
        g_string_append_printf(
            text, rf_graph_node(graph, sides[i]).op == RF_OP_PARAMETER ? "%s" : "(%s)", side);
    }
    return g_strconcat("forcing ", text->str, NULL);
}

char *rf_forcing_suggest(const RfModel *model, const double *values)
{
    g_autoptr(RfGraph) graph = rf_graph_copy(model->graph);
    Period candidates[MOST_CANDIDATES];
    const size_t count = find_candidates(graph, model, candidates);
    const RfLeaves leaves = {.parameters = values};
    for (size_t multiple = 1; multiple <= MOST_MULTIPLES; multiple++)
        for (size_t k = 0; k < count; k++) {
            Period period = candidates[k];
            period.coefficient *= (double)multiple;
            const double value = period.coefficient * rf_graph_value(graph, period.above, leaves) /
                                 rf_graph_value(graph, period.below, leaves);
            if (value > 0 && value < INFINITY && repeats(model, values, value))
                return spell_statement(graph, model, period);
        }
    return NULL;
}
