/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "panels/budget.h"

#include "analysis/orbits/time-scales.h"
#include "engine/threads/pool.h"

#include <math.h>

/* The time for each effort. The costs below are only the first guess. */
static const double budget_ns[] = {
    [RF_EFFORT_QUICK] = 1.1e6, [RF_EFFORT_FAIR] = 250e6, [RF_EFFORT_FULL] = INFINITY};
/* Of one step: for each node of the graph, and for the memory sum of each variable. */
static const double serial_node_ns = 3, serial_memory_ns = 120;
static const double parallel_node_ns = 0.04, parallel_memory_ns = 12;
/* Under ode, the least for each variable of a sample: the control of the step is not vectorised. */
static const double adaptive_ns = 12;
/* Of looking up one delayed value, which is not vectorised either. */
static const double delay_ns = 12;
static const double history_cost = 4;

/* The wall time of a quick picture is steered between these, in seconds. It includes drawing, and
 * waiting for a processor. The rest of the frame is the main thread's. */
static const double least_seconds = 5e-3, most_seconds = 8e-3;
static const double spare_seconds = 3e-3; /* below which a picture gets finer than the guess */
/* One late picture may be chance, so work is halved at most. It grows back slowly. */
static const double largest_fall = 1, growth = 0.1;
static const RfRange doublings_allowed = {-3, 1};
static const unsigned most_late = 3;
static const double hopeless_seconds = 25e-3;

double rf_cost_of_history(const RfSetup *setup)
{
    return setup->scheme->is_adaptive && setup->model->n_delays > 0 ? history_cost : 1;
}

static double steps_in_budget(const RfSetup *setup, RfEffort effort, double node_ns,
                              double memory_ns)
{
    const RfSystem *system = rf_kernel_system(setup->kernel);
    double cost = node_ns * (double)rf_graph_size(system->graph);
    if (setup->scheme->has_memory)
        cost = 2 * cost + memory_ns * (double)system->n_variables;
    if (setup->scheme->is_adaptive)
        cost = fmax(cost, adaptive_ns * (double)system->n_variables * rf_cost_of_history(setup));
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

void rf_budget_adapt(RfBudget *budget, double seconds, bool missed_deadline)
{
    const bool is_late = seconds > most_seconds;
    const bool is_hopeless = missed_deadline || seconds > hopeless_seconds ||
                             (is_late && budget->doublings == doublings_allowed.low);
    if (budget->n_late < most_late)
        budget->n_late = is_hopeless ? budget->n_late + 1 : 0;
    const double change = is_late ? -fmin(log2(seconds / most_seconds), largest_fall)
                          : seconds < (budget->doublings < 0 ? least_seconds : spare_seconds)
                              ? growth
                              : 0;
    budget->doublings =
        CLAMP(budget->doublings + change, doublings_allowed.low, doublings_allowed.high);
}

void rf_budget_retry_search(RfBudget *budget)
{
    budget->n_late = MIN(budget->n_late, most_late - 1);
}

bool rf_budget_skips_search(const RfRequest *request)
{
    return request->effort == RF_EFFORT_QUICK && request->budget.n_late >= most_late;
}

gint64 rf_budget_deadline(const RfRequest *request)
{
    if (!request->feed || request->effort == RF_EFFORT_FULL)
        return 0;
    const double seconds =
        request->effort == RF_EFFORT_QUICK ? most_seconds : budget_ns[request->effort] / 1e9;
    return g_get_monotonic_time() + (gint64)(seconds * G_USEC_PER_SEC);
}

double rf_budget_factor(const RfRequest *request)
{
    const double doublings = request->budget.doublings;
    return exp2(request->effort == RF_EFFORT_QUICK  ? doublings
                : request->effort == RF_EFFORT_FAIR ? fmin(doublings, 0)
                                                    : 0);
}
