/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "model/schemes/period-map.h"

#include "model/seasons.h"
#include "model/syntax/syntax-tree.h"

#include <glib/gi18n.h>
#include <math.h>

#define WHOLE 1e-9              /* a number of steps this near to a whole one is that */
#define SMOOTH_SUBSTEPS 16      /* under ode; a pulse needs those of the model's own step… */
#define MOST_PULSE_SUBSTEPS 400 /* …up to so many */
#define CHEAP_SUBSTEPS 16
#define SUBSTEPS_A_SEASON 2

static const RfScheme of_own_map = {"map", .equation = RF_EQUATION_MAP,
                                    .region = RF_REGION_UNIT_DISC, .is_map = true};

/* Only rk4 has local errors to compare with these. */
static const RfScheme of_rates = {"map", .equation = RF_EQUATION_ORDINARY,
                                  .region = RF_REGION_UNIT_DISC, .is_map = true,
                                  .tolerances = {.overall = 1e-3, .in_oscillation = INFINITY}};

const RfScheme *rf_period_map_scheme(const RfSystem *system)
{
    return system->scheme->equation == RF_EQUATION_MAP ? &of_own_map : &of_rates;
}

bool rf_system_jumps(const RfSystem *system, RfUses cause)
{
    g_autofree bool *reached = rf_graph_reachable(system->graph, system->rule, system->n_variables);
    for (RfNode node = 0; node < rf_graph_size(system->graph); node++) {
        const RfNodeInfo info = rf_graph_node(system->graph, node);
        if (reached[node] && info.uses & cause && rf_op_jumps(info.op))
            return true;
    }
    return false;
}

static size_t count_for_seasons(const RfModel *model, const double *values, double steps,
                                GError **error)
{
    /* A power of two, so that few counts occur along a drag. */
    const double needed = exp2(ceil(log2(SUBSTEPS_A_SEASON / rf_shortest_season(model, values))));
    if (needed > RF_MAX_SUBSTEPS)
        return rf_fail(error, RF_ERROR_LIMIT,
                       _("a season is too short a part of the period to be followed; lengthen it"));
    return (size_t)fmax(needed, CLAMP(steps, SMOOTH_SUBSTEPS, MOST_PULSE_SUBSTEPS));
}

size_t rf_period_map_count_substeps(const RfSystem *system, const double *values, GError **error)
{
    const RfModel *model = system->model;
    const double period = rf_forcing_period(model, values);
    const double steps = period / (model->syntax->has_rates ? values[model->step] : 1);
    if (system->scheme->is_adaptive)
        return rf_system_jumps(system, RF_USES_TIME)
                   ? count_for_seasons(model, values, steps, error)
                   : SMOOTH_SUBSTEPS;
    if (!(steps <= RF_MAX_SUBSTEPS))
        return rf_fail(error, RF_ERROR_LIMIT,
                       _("a period of the forcing can have at most %d steps"), RF_MAX_SUBSTEPS);
    if (fabs(steps - round(steps)) <= WHOLE * steps)
        return (size_t)round(steps);
    if (!system->has_time)
        return rf_fail(error, RF_ERROR_MEANINGLESS,
                       _("the forcing of a map must have a period of whole steps, not %s"),
                       rf_number_rounded(steps, 10).text);
    return (size_t)(system->scheme->is_continuous ? ceil(steps) : fmax(round(steps), 1));
}

RfSystem *rf_period_map_new(const RfSystem *base, size_t n_substeps)
{
    RfSystem *system = rf_system_copy(base);
    RfGraph *graph = system->graph;
    const RfModel *model = base->model;
    const size_t n = base->n_variables;
    system->scheme = rf_period_map_scheme(base);
    system->base = base;
    system->n_substeps = n_substeps;
    system->step = system->effective_step = model->forcing;
    system->autonomous = true;
    if (!base->has_time)
        return system;

    const RfBinding substep = {
        rf_graph_parameter(graph, model->step),
        rf_graph_div(graph, model->forcing, rf_graph_constant(graph, (double)n_substeps))};
    rf_graph_substitute(graph, &substep, 1, base->rule, n, system->rule);
    for (size_t i = 0; base->scheme->is_adaptive && i < n; i++)
        system->rule[i] = rf_graph_mul(graph, substep.value, system->rule[i]);
    memcpy(system->delayed_rule, system->rule, sizeof system->rule);
    return system;
}

void rf_period_map_base_values(const RfSystem *system, const double *values, double *base_values)
{
    memcpy(base_values, values, system->n_slots * sizeof(double));
    if (system->has_time)
        base_values[system->model->step] =
            rf_step_size(system, values) / (double)system->n_substeps;
}

bool rf_system_is_costly(const RfSystem *system)
{
    return system->base &&
           (system->base->scheme->is_adaptive || system->n_substeps > CHEAP_SUBSTEPS);
}
