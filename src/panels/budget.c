/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "panels/budget.h"

#include "analysis/orbits/time-scales.h"
#include "engine/threads/pool.h"

#include <math.h>

/* The time for each effort. The costs below are rough on purpose: they only decide how coarse a
 * first picture is. */
static const double budget_ns[] = {
    [RF_EFFORT_QUICK] = 1.1e6, [RF_EFFORT_FAIR] = 250e6, [RF_EFFORT_FULL] = INFINITY};
/* Of one step: for each node of the graph, and for the memory sum of each variable. */
static const double serial_node_ns = 3, serial_memory_ns = 120;
static const double parallel_node_ns = 0.04, parallel_memory_ns = 12;
/* Under ode, the least for each variable of a sample: the control of the step is not vectorised. */
static const double adaptive_ns = 12;
/* Of looking up one delayed value, which is not vectorised either. */
static const double delay_ns = 12;

static double steps_in_budget(const RfSetup *setup, RfEffort effort, double node_ns,
                              double memory_ns)
{
    const RfSystem *system = rf_kernel_system(setup->kernel);
    double cost = node_ns * (double)rf_graph_size(system->graph);
    if (setup->scheme->has_memory)
        cost = 2 * cost + memory_ns * (double)system->n_variables;
    if (setup->scheme->is_adaptive)
        cost = fmax(cost, adaptive_ns * (double)system->n_variables);
    return budget_ns[effort] / (cost + delay_ns * (double)system->n_taps);
}

double rf_cost_of_step(const RfSystem *section)
{
    return section ? (double)section->n_substeps *
                         (section->base->scheme->is_adaptive ? RF_SAMPLES_A_STEP : 1)
                   : 1;
}

double rf_budget_serial(const RfSetup *setup, RfEffort effort)
{
    const RfSystem *system = rf_kernel_system(setup->kernel);
    return steps_in_budget(setup, effort, serial_node_ns, serial_memory_ns) /
           rf_cost_of_step(system->base ? system : NULL);
}

double rf_budget_parallel(const RfSetup *setup, RfEffort effort)
{
    return steps_in_budget(setup, effort, parallel_node_ns, parallel_memory_ns) *
           (double)rf_pool_threads();
}
