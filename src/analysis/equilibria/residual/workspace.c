/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Binds each program to the parameters' values when it is first run after a change. */
#include "analysis/equilibria/residual/workspace.h"

#include "analysis/equilibria/residual/over-period.h"

#include <math.h>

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

static RfPeriodRun period_run(const RfResidualSystem *problem, size_t first, size_t end)
{
    return (RfPeriodRun){problem->system, problem->values,  problem->scale,
                         problem->freed,  problem->n_freed, {first, end}};
}

static void run_over_period(RfResidualSystem *problem, RfLocalProgram kind, const double *inputs,
                            double *outputs)
{
    const RfPeriodRun run = period_run(problem, 0, problem->system->n_substeps);
    if (problem->rates_jump && (kind == RF_LOCAL_STEP || kind == RF_LOCAL_RESIDUAL))
        rf_differences_over_period(&run, kind, rf_residual_evaluator(problem, RF_LOCAL_NEXT),
                                   inputs, outputs);
    else
        rf_run_over_period(&run, kind, rf_residual_evaluator(problem, kind), inputs, outputs);
    for (size_t i = 0;
         kind == RF_LOCAL_JET && problem->rates_jump_with_state && i < RF_JET_PARTS * problem->n;
         i++)
        outputs[i] = NAN;
}

void rf_residual_run(RfResidualSystem *problem, RfLocalProgram kind, const double *inputs,
                     double *outputs)
{
    if (G_UNLIKELY(problem->system->base) && kind != RF_LOCAL_ROUNDING)
        run_over_period(problem, kind, inputs, outputs);
    else
        rf_evaluator_run(rf_residual_evaluator(problem, kind), inputs, 0, outputs);
}

static void unpack(size_t n, size_t width, const double *state, const double *outputs,
                   RfResidual *result)
{
    result->pivots = 0;
    for (size_t i = 0; i < n; i++) {
        result->state[i] = state[i];
        result->value[i] = outputs[i];
        for (size_t j = 0; j < width; j++)
            result->jacobian.at[i][j] = outputs[n * (j + 1) + i];
    }
}

void rf_residual_linearise(RfResidualSystem *problem, RfLocalProgram kind, const double *state,
                           RfResidual *result)
{
    const size_t n = problem->n;
    double outputs[RF_MAX_VARIABLES * (1 + RF_MAX_UNKNOWNS)];
    problem->n_linearisations++;
    rf_residual_run(problem, kind, state, outputs);
    unpack(n, kind == RF_LOCAL_RATES ? n : n + problem->n_freed, state, outputs, result);
}

void rf_residual_linearise_substeps(RfResidualSystem *problem, size_t first, size_t end,
                                    const double *state, RfResidual *result)
{
    const RfPeriodRun run = period_run(problem, first, end);
    double outputs[RF_MAX_VARIABLES * (1 + RF_MAX_UNKNOWNS)];
    rf_run_over_period(&run, RF_LOCAL_STEP, rf_residual_evaluator(problem, RF_LOCAL_STEP), state,
                       outputs);
    unpack(problem->n, problem->n, state, outputs, result);
}
