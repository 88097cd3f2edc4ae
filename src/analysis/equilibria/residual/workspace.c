/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Binds each program to the parameters' values when it is first run after a change. */
#include "analysis/equilibria/residual/workspace.h"

#define TINY_STEP 1e-9 /* of the step of rk4: its higher-order terms are then negligible */

static void values_changed(RfResidualSystem *problem)
{
    problem->bound = 0;
    if (!problem->may_wrap)
        return;
    problem->angles = rf_angles_find(problem->kernel, problem->values);
    problem->populations = rf_populations(problem->system->model, &problem->angles);
}

void rf_residual_bind(RfResidualSystem *problem, const double *values)
{
    memcpy(problem->values, values, problem->system->n_slots * sizeof(double));
    problem->level.current = false;
    values_changed(problem);
}

void rf_residual_set(RfResidualSystem *problem, size_t parameter, double value)
{
    if (problem->values[parameter] == value)
        return;
    problem->values[parameter] = value;
    /* Under rk4 the step is changed all the time, and the totals are those of the rates. */
    if (!problem->scheme->approximates_flow || parameter != problem->system->model->step)
        problem->level.current = false;
    values_changed(problem);
}

void rf_residual_shrink_step(RfResidualSystem *problem)
{
    const size_t step = problem->system->model->step;
    if (problem->scheme->approximates_flow)
        rf_residual_set(problem, step, TINY_STEP * problem->values[step]);
}

RfEvaluator *rf_residual_evaluator(RfResidualSystem *problem, RfLocalProgram kind)
{
    if (!rf_mask_has(problem->bound, kind))
        rf_evaluator_bind(problem->evaluators[kind], problem->values);
    problem->bound |= 1U << kind;
    return problem->evaluators[kind];
}

void rf_residual_run(RfResidualSystem *problem, RfLocalProgram kind, const double *inputs,
                     double *outputs)
{
    rf_evaluator_run(rf_residual_evaluator(problem, kind), inputs, 0, outputs);
}

void rf_residual_linearise(RfResidualSystem *problem, RfLocalProgram kind, const double *state,
                           RfResidual *result)
{
    const size_t n = problem->n;
    double outputs[RF_MAX_VARIABLES * (1 + RF_MAX_UNKNOWNS)];
    const size_t width = kind == RF_LOCAL_RATES ? n : n + problem->n_freed;
    rf_residual_run(problem, kind, state, outputs);
    result->pivots = 0;
    for (size_t i = 0; i < n; i++) {
        result->state[i] = state[i];
        result->value[i] = outputs[i];
        for (size_t j = 0; j < width; j++)
            result->jacobian.at[i][j] = outputs[n * (j + 1) + i];
    }
}
