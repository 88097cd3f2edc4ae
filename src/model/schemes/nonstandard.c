/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "model/schemes/nonstandard.h"

bool rf_nonstandard_check(const RfModel *model, GError **error)
{
    g_autoptr(RfGraph) graph = rf_graph_copy(model->graph);
    RfSplitRate rates[RF_MAX_VARIABLES];
    return rf_split_rates(graph, model, RF_SPLIT_AT_RUN_TIME, rates, NULL, error);
}

/* @base + h × @change. */
static RfNode advance(RfSystem *system, RfNode base, RfNode change)
{
    RfGraph *graph = system->graph;
    return rf_graph_is_constant(graph, change, 0)
               ? base
               : rf_graph_add(graph, base, rf_graph_mul(graph, system->step, change));
}

void rf_nonstandard_build(RfSystem *system)
{
    RfGraph *graph = system->graph;
    RfSplitRate rates[RF_MAX_VARIABLES];
    /* The model has passed the check, so only a full graph fails, which the caller reports. */
    if (!rf_split_rates(graph, system->model, RF_SPLIT_AT_RUN_TIME, rates, NULL, NULL))
        return;
    const RfNode one = rf_graph_constant(graph, 1);
    for (size_t i = 0; i < system->n_variables; i++) {
        const RfNode numerator = advance(system, rf_graph_input(graph, i), rates[i].gains);
        system->rule[i] =
            rf_graph_div(graph, numerator, advance(system, one, rates[i].losses_per_capita));
    }
}

/* Whether @text has a + or a − outside all brackets, or one in front. */
static bool is_sum(const char *text)
{
    int depth = 0;
    for (const char *at = text; *at; at++) {
        depth += (*at == '(') - (*at == ')');
        if (depth == 0 && *at == ' ')
            return true;
    }
    return *text == '-';
}

static char *spell_advance(const char *base, const char *step, const char *change)
{
    if (g_str_equal(change, "1"))
        return g_strdup_printf("%s + %s", base, step);
    if (is_sum(change))
        return g_strdup_printf("%s + %s*(%s)", base, step, change);
    /* A number leads its product. */
    const size_t number = strspn(change, "0123456789.");
    if (number > 0 && (change[number] == '\0' || strchr("*/", change[number])))
        return g_strdup_printf("%s + %.*s*%s%s", base, (int)number, change, step, change + number);
    return g_strdup_printf("%s + %s*%s", base, step, change);
}

char *rf_nonstandard_spell(const RfModel *model, size_t variable, const char *gains,
                           const char *losses_per_capita)
{
    const char *x = model->quantities[variable].name, *h = model->parameters[model->step].name;
    const bool has_gains = !g_str_equal(gains, "0");
    g_autofree char *numerator = has_gains ? spell_advance(x, h, gains) : g_strdup(x);
    if (g_str_equal(losses_per_capita, "0"))
        return g_steal_pointer(&numerator);
    g_autofree char *denominator = spell_advance("1", h, losses_per_capita);
    return g_strdup_printf(has_gains ? "(%s)/(%s)" : "%s/(%s)", numerator, denominator);
}
