/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Defect estimate: the step times the defect p′ − f(p) of the cubic Hermite interpolant p of the
 * step. Unlike a comparison of the stages, it also sees a forcing that the step is too long for. */
#include "engine/local-error.h"

#include "model/graph/factors.h"

/* Below this, underflow in the rates would pass for an error of the method. */
#define MIN_MAGNITUDE 1e-280

bool rf_local_error_applies(const RfSystem *system)
{
    return system->scheme->error_order > 0 && system->n_slots == system->model->n_parameters;
}

/* Whether the variable is a factor of its own rate. It then keeps its sign, and the time at which
 * it recovers from a trough depends on its relative error there. */
static bool is_factor(const RfSystem *system, size_t variable)
{
    return rf_graph_has_factor(system->graph, system->model->variables[variable].delayed_rate,
                               variable);
}

bool rf_local_error_keeps_signs(const RfSystem *system)
{
    for (size_t i = 0; i < system->n_variables; i++)
        if (!is_factor(system, i))
            return false;
    return true;
}

/* One variable's change over the step, and its rates at both ends. */
typedef struct {
    RfNode terms[3];
} Cubic;

static RfNode combine(RfGraph *graph, const Cubic *cubic, RfNode step, const double weights[3])
{
    RfNode sum = rf_graph_constant(graph, 0);
    for (size_t k = 0; k < 3; k++) {
        RfNode weight = rf_graph_constant(graph, weights[k]);
        if (k > 0)
            weight = rf_graph_mul(graph, weight, step);
        sum = rf_graph_add(graph, sum, rf_graph_mul(graph, weight, cubic->terms[k]));
    }
    return sum;
}

static void estimate(RfGraph *graph, const RfSystem *system, RfNode *errors)
{
    /* The cubic's defect is largest at this share of the step. At the other such point, its error
     * cancels the method's in a fast decay. */
    const double s = rf_stage_shares[RF_AT_DEFECT];
    const double value_weights[] = {s * s * (3 - 2 * s), s * (1 - s) * (1 - s), s * s * (s - 1)};
    const double slope_weights[] = {6 * s * (1 - s), (1 - s) * (1 - 3 * s), s * (3 * s - 2)};
    const size_t n = system->n_variables;
    RfNode last_rates[RF_MAX_VARIABLES], sampled_rates[RF_MAX_VARIABLES];
    RfNode sampled[RF_MAX_VARIABLES] = {0};
    Cubic cubics[RF_MAX_VARIABLES];
    rf_rates_at(graph, system->model, system->delayed_rule, RF_AT_END, last_rates);
    for (size_t i = 0; i < n; i++) {
        const RfNode x = rf_graph_input(graph, i);
        const RfNode rate = system->model->variables[i].delayed_rate;
        cubics[i] = (Cubic){{rf_graph_sub(graph, system->delayed_rule[i], x), rate, last_rates[i]}};
        sampled[i] =
            rf_graph_add(graph, x, combine(graph, &cubics[i], system->step, value_weights));
    }
    rf_rates_at(graph, system->model, sampled, RF_AT_DEFECT, sampled_rates);
    for (size_t i = 0; i < n; i++) {
        const RfNode defect =
            rf_graph_sub(graph, combine(graph, &cubics[i], system->step, slope_weights),
                         rf_graph_mul(graph, system->step, sampled_rates[i]));
        errors[i] = rf_graph_unary(graph, RF_OP_ABS, defect);
    }
}

/* @so_far where @value is not a number. */
static RfNode larger(RfGraph *graph, RfNode so_far, RfNode value)
{
    return rf_graph_select(graph, rf_graph_binary(graph, RF_OP_LESS, so_far, value), value, so_far);
}

void rf_local_error_track(RfGraph *graph, const RfSystem *system, size_t first, RfNode *outputs)
{
    const size_t n = system->n_variables;
    RfNode errors[RF_MAX_VARIABLES];
    estimate(graph, system, errors);

    for (size_t i = 0; i < n; i++) {
        const RfNode size = rf_graph_unary(graph, RF_OP_ABS, rf_graph_input(graph, i));
        if (is_factor(system, i)) {
            const RfNode divisor =
                rf_graph_add(graph, size, rf_graph_constant(graph, MIN_MAGNITUDE));
            errors[i] = rf_graph_div(graph, errors[i], divisor);
            outputs[n + i] = rf_graph_constant(graph, 1);
        } else {
            outputs[n + i] = larger(graph, rf_graph_input(graph, first + n + i), size);
        }
        outputs[i] = larger(graph, rf_graph_input(graph, first + i), errors[i]);
    }
}
