/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "engine/stepper.h"

#include "engine/lanes.h"
#include "engine/ode/solver.h"

struct RfStepper {
    /* One of these three is set. */
    RfEvaluator *rule; /* of a map */
    RfSolver *solver;
    RfLanes *lanes;              /* of the map over one period */
    double values[RF_MAX_SLOTS]; /* for the lanes */
    size_t n_slots;
    double spacing;
};

static void *compile_rule(const RfSystem *system, GError **error)
{
    return rf_program_new(system->graph, system->rule, system->n_variables);
}

RfStepper *rf_stepper_new(RfKernel *kernel)
{
    static const RfFactory factory = {compile_rule, (GDestroyNotify)rf_program_free};
    RfStepper *stepper = g_new0(RfStepper, 1);
    if (rf_kernel_system(kernel)->scheme->is_adaptive)
        stepper->solver = rf_solver_new(kernel);
    if (rf_kernel_system(kernel)->base)
        stepper->lanes = rf_lanes_new(kernel, (RfLanesOptions){.capacity = 1}, NULL);
    stepper->n_slots = rf_kernel_system(kernel)->n_slots;
    if (!stepper->solver && !stepper->lanes)
        stepper->rule = rf_evaluator_new(rf_kernel_obtain(kernel, &factory, NULL));
    return stepper;
}

void rf_stepper_free(RfStepper *stepper)
{
    rf_evaluator_free(stepper->rule);
    rf_solver_free(stepper->solver);
    rf_lanes_free(stepper->lanes);
    g_free(stepper);
}

void rf_stepper_bind(RfStepper *stepper, const double *values, double spacing)
{
    stepper->spacing = spacing;
    if (stepper->rule)
        rf_evaluator_bind(stepper->rule, values);
    else if (stepper->solver)
        rf_solver_bind(stepper->solver, values);
    else
        memcpy(stepper->values, values, stepper->n_slots * sizeof(double));
}

void rf_stepper_advance(RfStepper *stepper, double *state, size_t time)
{
    if (stepper->lanes) {
        rf_lanes_clear(stepper->lanes);
        rf_lanes_add(stepper->lanes, stepper->values, state, 0);
        rf_lanes_advance(stepper->lanes, 1);
        rf_lanes_state(stepper->lanes, 0, state);
        return;
    }
    if (stepper->rule) {
        rf_evaluator_run(stepper->rule, state, (double)time, state);
        return;
    }
    rf_solver_start(stepper->solver, state, (double)time * stepper->spacing, 1);
    rf_solver_reach(stepper->solver, (double)(time + 1) * stepper->spacing, state);
}

void rf_stepper_record(RfStepper *stepper, const double *start, size_t time, RfState *states,
                       size_t count)
{
    memmove(states[0], start, sizeof(RfState));
    if (stepper->solver)
        rf_solver_start(stepper->solver, states[0], (double)time * stepper->spacing, 1);
    for (size_t k = 1; k < count; k++)
        if (stepper->rule)
            rf_evaluator_run(stepper->rule, states[k - 1], (double)(time + k - 1), states[k]);
        else if (stepper->lanes)
            rf_stepper_advance(stepper, memcpy(states[k], states[k - 1], sizeof(RfState)), 0);
        else
            rf_solver_reach(stepper->solver, (double)(time + k) * stepper->spacing, states[k]);
}
