/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The table of schemes, with the rewrite of the graph that each one makes. It defines all that
 * scheme.h declares. */
#include "base/suggest.h"
#include "model/schemes/nonstandard.h"

#include <glib/gi18n.h>

static RfNode add_scaled(RfGraph *graph, RfNode base, RfNode scale, RfNode change)
{
    return rf_graph_add(graph, base, rf_graph_mul(graph, scale, change));
}

static void build_map(RfSystem *system)
{
    for (size_t i = 0; i < system->n_variables; i++)
        system->rule[i] = system->model->variables[i].next;
}

static void build_rates(RfSystem *system)
{
    for (size_t i = 0; i < system->n_variables; i++) {
        const RfVariable *variable = &system->model->variables[i];
        const RfNode x = rf_graph_input(system->graph, i);
        system->rule[i] = variable->rate != RF_NO_NODE
                              ? variable->delayed_rate
                              : rf_graph_sub(system->graph, variable->next, x);
    }
}

/* S = h^α / Γ(1+α). */
static RfNode pwca_step(RfSystem *system, size_t order)
{
    RfGraph *graph = system->graph;
    const RfNode alpha = rf_graph_parameter(graph, order);
    const RfNode shifted = rf_graph_add(graph, rf_graph_constant(graph, 1), alpha);
    return rf_graph_div(graph, rf_graph_binary(graph, RF_OP_POWER, system->step, alpha),
                        rf_graph_unary(graph, RF_OP_GAMMA, shifted));
}

static void build_euler(RfSystem *system)
{
    for (size_t i = 0; i < system->n_variables; i++) {
        const RfVariable *variable = &system->model->variables[i];
        const RfNode x = rf_graph_input(system->graph, i);
        const RfNode step = rf_system_effective_step(system, variable->order);
        system->rule[i] = add_scaled(system->graph, x, step, variable->delayed_rate);
    }
}

/* The rates at a @stage of a step along @slopes. */
static void runge_kutta_stage(RfSystem *system, const RfNode *slopes, RfStageTime stage,
                              RfNode *results)
{
    RfGraph *graph = system->graph;
    const RfNode substep =
        rf_graph_mul(graph, rf_graph_constant(graph, rf_stage_shares[stage]), system->step);
    RfNode state[RF_MAX_VARIABLES] = {0};
    for (size_t i = 0; i < system->n_variables; i++)
        state[i] = add_scaled(graph, rf_graph_input(graph, i), substep, slopes[i]);
    rf_rates_at(graph, system->model, state, stage, results);
}

static void build_rk4(RfSystem *system)
{
    build_rates(system);
    RfGraph *graph = system->graph;
    const RfNode *k1 = system->rule;
    RfNode k2[RF_MAX_VARIABLES], k3[RF_MAX_VARIABLES], k4[RF_MAX_VARIABLES];
    runge_kutta_stage(system, k1, RF_AT_MIDDLE, k2);
    runge_kutta_stage(system, k2, RF_AT_MIDDLE, k3);
    runge_kutta_stage(system, k3, RF_AT_END, k4);

    const RfNode two = rf_graph_constant(graph, 2);
    const RfNode sixth = rf_graph_div(graph, system->step, rf_graph_constant(graph, 6));
    for (size_t i = 0; i < system->n_variables; i++) {
        RfNode sum = add_scaled(graph, add_scaled(graph, k1[i], two, k2[i]), two, k3[i]);
        sum = rf_graph_add(graph, sum, k4[i]);
        system->rule[i] = add_scaled(graph, rf_graph_input(graph, i), sixth, sum);
    }
}

static double _Complex rk4_stability(double _Complex z)
{
    return z * (1 + z / 2 * (1 + z / 3 * (1 + z / 4)));
}

const RfScheme rf_scheme_map = {
    "map",           N_("Own map"),       N_("The model’s own map, iterated as written."),
    RF_EQUATION_MAP, RF_REGION_UNIT_DISC, build_map,
    .is_map = true,
};

const RfScheme rf_scheme_pwca = {
    "pwca",
    N_("PWCA"),
    N_("Piecewise constant arguments: Euler’s method with the step "
       "S = h^α / Γ(1+α), which holds no memory."),
    RF_EQUATION_CAPUTO,
    RF_REGION_UNIT_DISC,
    build_euler,
    .effective_step = pwca_step,
    .is_map = true,
    .varies_step = true,
};

const RfScheme rf_scheme_euler = {
    "euler",
    N_("Euler"),
    N_("Euler’s method for the ordinary equations."),
    RF_EQUATION_ORDINARY,
    RF_REGION_UNIT_DISC,
    build_euler,
    .is_map = true,
    .varies_step = true,
};

const RfScheme rf_scheme_rk4 = {
    "rk4",
    N_("Runge–Kutta 4"),
    N_("The classical fourth-order method for the ordinary equations."),
    RF_EQUATION_ORDINARY,
    RF_REGION_UNIT_DISC,
    build_rk4,
    .is_map = true,
    .approximates_flow = true,
    .stability_function = rk4_stability,
    .stability_radius = 2.6,
    .is_continuous = true,
    .error_order = 4,
    /* h|λ| up to about 0.55, or 11 steps in a period. */
    .tolerances = {.overall = 1e-3, .in_oscillation = 1e-3},
};

const RfScheme rf_scheme_ode = {
    "ode",
    N_("Differential equation"),
    N_("The ordinary equations themselves, solved to a tolerance. The step only spaces the "
       "output."),
    RF_EQUATION_ORDINARY,
    RF_REGION_SECTOR,
    build_rates,
    .is_adaptive = true,
    .is_continuous = true,
    .needs_version_2 = true,
};

const RfScheme rf_scheme_nsfd = {
    "nsfd",
    N_("Nonstandard (Mickens)"),
    N_("Mickens’s nonstandard scheme: gains are explicit and losses implicit, which keeps "
       "populations positive and the equilibria exact at every step."),
    RF_EQUATION_ORDINARY,
    RF_REGION_UNIT_DISC,
    rf_nonstandard_build,
    .check = rf_nonstandard_check,
    .is_map = true,
    .splits_rates = true,
    .varies_step = true,
    .needs_version_2 = true,
};

/* Diethelm, Ford and Freed, Nonlinear Dynamics 29 (2002). */
const RfScheme rf_scheme_caputo = {
    "caputo",
    N_("Caputo"),
    N_("The Caputo equation with its whole memory, by the Adams predictor–corrector method."),
    RF_EQUATION_CAPUTO,
    RF_REGION_SECTOR,
    build_rates,
    .has_memory = true,
    .has_corrector = true,
    .is_continuous = true,
    .error_order = 2, /* in h^α */
    /* About 30 steps in a period. The first steps are always inaccurate, as the solution starts
     * like t^α, but the memory of them fades. */
    .tolerances = {.overall = 2e-2, .in_oscillation = 4e-3},
};

const RfScheme rf_scheme_caputo_difference = {
    "caputo-difference",
    N_("Caputo difference"),
    N_("The fractional difference equation: a map that remembers every past step."),
    RF_EQUATION_CAPUTO_DIFFERENCE,
    RF_REGION_BOUNDED_SECTOR,
    build_rates,
    .has_memory = true,
};

const RfScheme *const rf_schemes[] = {
    &rf_scheme_map, &rf_scheme_pwca, &rf_scheme_euler,  &rf_scheme_rk4,
    &rf_scheme_ode, &rf_scheme_nsfd, &rf_scheme_caputo, &rf_scheme_caputo_difference,
    NULL,
};
G_STATIC_ASSERT(G_N_ELEMENTS(rf_schemes) <= RF_MAX_SCHEMES);

const RfScheme *rf_scheme_find(const char *name, GError **error)
{
    const char *names[G_N_ELEMENTS(rf_schemes)] = {NULL};
    for (size_t i = 0; rf_schemes[i]; i++) {
        names[i] = rf_schemes[i]->name;
        if (g_ascii_strcasecmp(name, names[i]) == 0)
            return rf_schemes[i];
    }
    rf_fail_unknown(error, name, names, _("unknown scheme “%s”"), name);
    return NULL;
}

char *rf_scheme_names(RfMask equations, const char *conjunction)
{
    GString *list = g_string_new(NULL);
    const char *last = "";
    for (size_t i = 0; rf_schemes[i]; i++) {
        if (!rf_mask_has(equations, rf_schemes[i]->equation))
            continue;
        g_string_append_printf(list, list->len ? ", %s" : "%s", last);
        last = rf_schemes[i]->name;
    }
    if (list->len)
        g_string_append_printf(list, " %s ", conjunction);
    return g_string_free(g_string_append(list, last), FALSE);
}
