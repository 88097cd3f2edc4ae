/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "model/lags.h"

#include "model/delays.h"
#include "model/graph/evaluation.h"

#include <glib/gi18n.h>
#include <math.h>

static RfSpan span_of(const RfExpr *delayed)
{
    return rf_token_span(delayed->token, delayed->last);
}

/* Its quantity, or RF_NONE if it is new and there is no room. */
static size_t find_or_add(RfModel *model, RfLag lag, size_t room)
{
    size_t j = 0;
    while (j < model->n_lags &&
           (model->lags[j].variable != lag.variable || model->lags[j].steps != lag.steps ||
            model->lags[j].delay != lag.delay))
        j++;
    if (j == room)
        return RF_NONE;
    if (j == model->n_lags)
        model->lags[model->n_lags++] = lag;
    return model->n_declared + j;
}

static bool add_to_map(RfModel *model, RfExpr *delayed, RfNode delay, RfDiagnostic *diagnostic)
{
    const char *name = delayed->token->text;
    if (rf_graph_node(model->graph, delay).uses)
        return rf_diagnose(diagnostic, span_of(delayed),
                           _("a map’s lag sets its number of variables, so it cannot be a "
                             "parameter; write %s[n-2], or name the number with let"),
                           name);
    const double steps = rf_graph_value(model->graph, delay, (RfLeaves){0});
    if (steps < 0)
        return rf_diagnose(diagnostic, span_of(delayed),
                           _("this lag of %s is negative, and would look into the future"), name);
    if (steps != floor(steps))
        return rf_diagnose(diagnostic, span_of(delayed),
                           _("a map’s lag must be a whole number of steps, not %s"),
                           rf_number_rounded(steps, 6).text);

    delayed->argument = delayed->target->index;
    for (size_t k = 1; (double)k <= steps && delayed->argument != RF_NONE; k++)
        delayed->argument = find_or_add(model, (RfLag){delayed->target->index, k, RF_NO_NODE, NULL},
                                        RF_MAX_VARIABLES - model->n_declared);
    model->n_variables = model->n_declared + model->n_lags;
    return delayed->argument != RF_NONE ||
           rf_diagnose_limit(diagnostic, span_of(delayed),
                             _("variables, counting one for each step of a lag"), RF_MAX_VARIABLES);
}

static bool add_to_rates(RfModel *model, RfExpr *delayed, RfNode delay, RfDiagnostic *diagnostic)
{
    delayed->argument =
        find_or_add(model, (RfLag){delayed->target->index, 0, delay, delayed}, RF_MAX_VARIABLES);
    model->n_delays = model->n_lags;
    return delayed->argument != RF_NONE ||
           rf_diagnose_limit(diagnostic, span_of(delayed), _("different delayed values"),
                             RF_MAX_VARIABLES);
}

bool rf_lags_add(RfModel *model, RfExpr *delayed, RfNode delay, RfDiagnostic *diagnostic)
{
    const RfUses uses = rf_graph_node(model->graph, delay).uses;
    if (model->syntax->has_rates && model->syntax->has_map)
        return rf_diagnose(diagnostic, span_of(delayed),
                           _("a model with a delay has either rates or a map; put the other in a "
                             "file of its own"));
    if (uses & (RF_USES_INPUT | RF_USES_TIME))
        return rf_diagnose(
            diagnostic, span_of(delayed),
            uses & RF_USES_INPUT
                ? _("this delay of %s depends on the state, but a delay must be constant")
                : _("this delay of %s depends on time, but a delay must be constant"),
            delayed->token->text);
    return (model->syntax->has_map ? add_to_map : add_to_rates)(model, delayed, delay, diagnostic);
}

/* x_lag2 for x[n-2]; x_lag, x_lag2 and so on for the delays of x, in the order of the text. */
static char *name_of(const RfModel *model, size_t index)
{
    const RfLag *lag = &model->lags[index];
    size_t number = 1;
    for (size_t j = 0; j < index; j++)
        number += model->lags[j].variable == lag->variable;
    GString *name = g_string_new(model->quantities[lag->variable].name);
    g_string_append(name, "_lag");
    if (lag->steps > 0 || number > 1)
        g_string_append_printf(name, "%zu", number);
    while (rf_syntax_find(model->syntax, name->str))
        g_string_append_c(name, '_');
    return g_string_free(name, FALSE);
}

void rf_lags_declare(RfModel *model)
{
    size_t latest[RF_MAX_VARIABLES]; /* of each variable, the lag that was declared last */
    for (size_t i = 0; i < RF_MAX_VARIABLES; i++)
        latest[i] = i;
    for (size_t j = 0; j < model->n_lags; j++) {
        const size_t own = model->n_quantities++, variable = model->lags[j].variable;
        const bool is_delay = model->n_delays > 0;
        model->quantities[own] =
            (RfQuantity){name_of(model, j), g_strdup(""),
                         rf_graph_input(model->graph, is_delay ? variable : own),
                         rf_graph_input(model->graph, is_delay ? RF_DELAYED_INPUT + j : own)};
        if (is_delay)
            continue;
        model->variables[own] = model->variables[variable];
        model->variables[own].next = rf_graph_input(model->graph, latest[variable]);
        latest[variable] = own;
    }
}

RfNode rf_lags_collapse(const RfModel *model, RfNode delayed_node)
{
    if (model->n_delays == 0)
        return delayed_node;
    RfBinding present[RF_MAX_VARIABLES];
    for (size_t j = 0; j < model->n_delays; j++)
        present[j] = (RfBinding){rf_graph_input(model->graph, RF_DELAYED_INPUT + j),
                                 rf_graph_input(model->graph, model->lags[j].variable)};
    RfNode node;
    rf_graph_substitute(model->graph, present, model->n_delays, &delayed_node, 1, &node);
    return node;
}

bool rf_lags_check(RfModel *model, RfDiagnostic *diagnostic)
{
    double values[RF_MAX_PARAMETERS];
    for (size_t i = 0; i < model->n_parameters; i++)
        values[i] = model->parameters[i].value;
    /* One more at a time, to find the place of a fault. */
    const size_t n_delays = model->n_delays;
    for (size_t j = 0; j < n_delays; j++) {
        const RfNodeInfo delay = rf_graph_node(model->graph, model->lags[j].delay);
        RfParameter *parameter =
            delay.op == RF_OP_PARAMETER ? &model->parameters[delay.index] : NULL;
        if (parameter)
            parameter->is_delay = true;
        model->n_delays = j + 1;
        GError *error = NULL;
        if (!rf_model_check_delays(model, values, &error) ||
            (parameter && !rf_parameter_check_range(parameter, parameter->range, &error)))
            return rf_diagnose_error(diagnostic, span_of(model->lags[j].written), error);
    }
    return true;
}
