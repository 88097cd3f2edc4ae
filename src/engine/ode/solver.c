/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "engine/ode/solver.h"

#include "engine/ode/integrator.h"

#include <math.h>

#define LEAST_EFFORT 1e-3 /* less than any step's */

struct RfSolver {
    RfIntegrator *integrator;
    RfTrajectory *trajectory;
};

RfSolver *rf_solver_new(RfKernel *kernel)
{
    RfIntegrator *integrator = rf_integrator_new(kernel, rf_backend_narrow(), 1, 0, NULL);
    if (!integrator)
        return NULL;
    const RfSolver solver = {integrator, rf_integrator_trajectory(integrator, 0)};
    return g_memdup2(&solver, sizeof solver);
}

void rf_solver_free(RfSolver *solver)
{
    if (solver)
        rf_integrator_free(solver->integrator);
    g_free(solver);
}

void rf_solver_bind(RfSolver *solver, const double *values)
{
    rf_integrator_load(solver->integrator, 0, values);
    rf_integrator_bind(solver->integrator, 0, 1);
}

const RfTrajectory *rf_solver_start(RfSolver *solver, const double *state, double time,
                                    double direction)
{
    RfTrajectory *trajectory = solver->trajectory;
    trajectory->direction = direction;
    g_assert(!trajectory->delays || (time == 0 && direction > 0));
    rf_integrator_start(solver->integrator, 0, state);
    trajectory->watched = 0;
    trajectory->time = trajectory->interpolant.begin = time;
    return trajectory;
}

bool rf_solver_step(RfSolver *solver)
{
    RfTrajectory *trajectory = solver->trajectory;
    trajectory->goal = (RfGoal){INFINITY, trajectory->effort + LEAST_EFFORT, -INFINITY};
    rf_integrator_run(solver->integrator, 0, 1, NULL, NULL);
    return trajectory->phase < RF_PHASE_AT_REST;
}

void rf_solver_reach(RfSolver *solver, double time, double *state)
{
    RfTrajectory *trajectory = solver->trajectory;
    trajectory->goal = (RfGoal){time, INFINITY, time};
    if (trajectory->time < time)
        rf_integrator_run(solver->integrator, 0, 1, NULL, NULL);
    const bool has_ended = trajectory->phase == RF_PHASE_ENDED && trajectory->time < time;
    for (size_t i = 0; i < trajectory->field->n_variables; i++)
        state[i] = has_ended ? NAN : rf_interpolant_variable(&trajectory->interpolant, i, time);
}

/* The logarithm of the variables that keep their signs, summed. */
static double height_of(const RfTrajectory *trajectory, RfMask counted)
{
    double sum = 0;
    for (size_t i = 0; i < trajectory->field->n_variables; i++) {
        const double component = trajectory->components[i];
        if (rf_mask_has(trajectory->field->factors & counted, i) && component != 0)
            sum += trajectory->signs[i] != 0 ? component : log(fabs(component));
    }
    return sum;
}

bool rf_solver_settle(RfSolver *solver, double effort, double time, double *state)
{
    RfTrajectory *trajectory = solver->trajectory;
    const size_t n = trajectory->field->n_variables;
    trajectory->goal = (RfGoal){time / 2, effort / 2, INFINITY};
    rf_integrator_run(solver->integrator, 0, 1, NULL, NULL);
    RfMask present = 0;
    double best = -INFINITY;
    while (trajectory->effort < effort && trajectory->time < time && rf_solver_step(solver)) {
        const RfMask before = present;
        present |= ~rf_state_support(trajectory->signs, n);
        const double height = height_of(trajectory, present);
        if (height <= best && present == before)
            continue;
        best = height;
        rf_solver_reach(solver, trajectory->time, state);
    }
    for (size_t i = 0; i < n; i++)
        state[i] = rf_mask_has(present, i) ? state[i] : 0;
    return trajectory->phase < RF_PHASE_AT_REST && present != 0;
}
