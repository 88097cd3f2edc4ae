/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The cost of the whole memory, against the direct sum. */
#include "analysis/orbits/bifurcation-diagram.h"
#include "analysis/orbits/lyapunov.h"
#include "analysis/orbits/orbit.h"
#include "benchmarks/timing.h"
#include "engine/direct-sum.h"
#include "engine/threads/pool.h"
#include "support/setups.h"

#include <malloc.h>

#define STEPS ((size_t)100000)
#define RUNS 5

typedef struct {
    RfSetup setup;
    size_t steps;
    double last;      /* of the first variable */
    size_t most_heap; /* bytes in use */
} Run;

static bool note_rows(const RfOrbitRows *rows, void *data, GError **error)
{
    Run *run = data;
    const struct mallinfo2 heap = mallinfo2();
    run->last = rows->values[(rows->count - 1) * rows->n_quantities];
    run->most_heap = MAX(run->most_heap, heap.uordblks + heap.hblkhd);
    return true;
}

static void run_engine(void *data)
{
    Run *run = data;
    RfOrbitEvents events;
    run->most_heap = 0;
    g_assert_true(rf_orbit_stream(&run->setup, 0, run->steps, note_rows, run, &events, NULL, NULL));
}

static void run_direct_sum(void *data)
{
    Run *run = data;
    g_autofree double *states = rf_test_direct_sum(&run->setup, run->steps);
    run->last = states[run->steps * run->setup.model->n_variables];
}

static void compare(const char *scheme)
{
    g_auto(RfSetup) setup = rf_test_setup("habitat", scheme, "s=0.05 c=0.45 m=0.8");
    Run usual = {.setup = setup, .steps = STEPS};
    Run longer = {.setup = setup, .steps = 10 * STEPS};
    Run direct = usual;
    const double usual_time = rf_time_best(CLOCK_THREAD_CPUTIME_ID, RUNS, run_engine, &usual);
    const double longer_time = rf_time_best(CLOCK_THREAD_CPUTIME_ID, RUNS, run_engine, &longer);
    const double direct_time = rf_time_once(CLOCK_THREAD_CPUTIME_ID, run_direct_sum, &direct);
    rf_assert_relative(usual.last, direct.last, 1e-8);

    g_print("habitat under %s, one orbit of %zu steps\n", scheme, STEPS);
    rf_report("sums of exponentials", 1e3 * usual_time, "ms");
    rf_report("direct sum", 1e3 * direct_time, "ms");
    rf_report_at_least("against the direct sum", direct_time / usual_time, "times", 50);
    rf_report_at_most("time for ten times the steps", longer_time / usual_time, "times", 13);
    rf_report("heap in use", (double)usual.most_heap / 1024, "KiB");
    rf_report_at_most("heap for ten times the steps",
                      (double)longer.most_heap / (double)usual.most_heap, "times", 1.05);
}

typedef struct {
    const RfSetup *setup;
    RfSweepPlan plan;
    size_t n_exponents;
} Sweep;

static void run_diagram(void *data)
{
    const Sweep *sweep = data;
    g_autoptr(RfDiagram) diagram =
        rf_diagram_new(sweep->setup, &(RfDiagramRequest){sweep->plan, .n_quantities = 1}, NULL);
    g_assert_true(rf_diagram_compute(diagram, 0, sweep->plan.sweep.count, NULL, NULL, NULL, NULL));
}

static void run_exponents(void *data)
{
    const Sweep *sweep = data;
    g_autoptr(RfLyapunov) lyapunov =
        rf_lyapunov_compute(sweep->setup, &sweep->plan, sweep->n_exponents, false, NULL, NULL);
    g_assert_true(isfinite(lyapunov->exponents[0]));
}

static void compare_exponents(const char *scheme)
{
    g_auto(RfSetup) setup = rf_test_setup("habitat", scheme, "s=0.05 c=0.45");
    const RfSweep orders = {setup.model->order, {0.6, 1}, 1000, RF_SCALE_LINEAR};
    Sweep largest = {&setup, {orders, .transient = 1000, .steps = 1000}, 1};
    Sweep both = {&setup, largest.plan, 2};
    Sweep longer = {&setup, {orders, .transient = 10000, .steps = 10000}, 2};
    const clockid_t clock = CLOCK_THREAD_CPUTIME_ID;
    const double diagram = rf_time_best(clock, RUNS, run_diagram, &largest);
    const double spectrum = rf_time_best(clock, RUNS, run_exponents, &both);

    g_print("habitat under %s, 1000 orders of 2000 steps on one thread\n", scheme);
    rf_report("diagram", 1e3 * diagram, "ms");
    rf_report_at_most("largest exponent against the diagram",
                      rf_time_best(clock, RUNS, run_exponents, &largest) / diagram, "times", 4);
    rf_report_at_most("both exponents against the diagram", spectrum / diagram, "times", 4);
    rf_report_at_most("both for ten times the steps",
                      rf_time_best(clock, 2, run_exponents, &longer) / spectrum, "times", 13);
}

int main(void)
{
    rf_pool_set_threads(1);
    compare_exponents("caputo");
    compare_exponents("caputo-difference");
    compare("caputo");
    compare("caputo-difference");
    return 0;
}
