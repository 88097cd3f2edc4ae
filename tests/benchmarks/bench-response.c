/* SPDX-License-Identifier: GPL-3.0-or-later */
/* How long the computations behind a slider move take, on all threads and without native code. */
#include "analysis/attractors/plane.h"
#include "analysis/orbits/bifurcation-diagram.h"
#include "analysis/orbits/lyapunov.h"
#include "benchmarks/timing.h"
#include "engine/native/native.h"
#include "support/setups.h"

#define MOVES 21

typedef struct {
    const char *what;
    RfWork work;
    const char *model, *scheme, *settings;
    const char *varied;
    RfRange range;
    size_t columns, transient, steps;
    RfStartMode start_mode;
    bool coarse; /* a first look, which is due within two frames */
} Case;

typedef struct {
    RfSetup setup;
    RfSweepPlan plan;
} Job;

static void compute_orbit(void *data)
{
    const Job *job = data;
    g_autoptr(RfOrbit) orbit =
        rf_orbit_compute(&job->setup, job->plan.transient, job->plan.steps, NULL, NULL);
    g_assert_cmpuint(orbit->rows.count, >, job->plan.steps);
}

static void compute_diagram(void *data)
{
    const Job *job = data;
    const RfDiagramRequest request = {
        .plan = job->plan,
        .keep = job->setup.scheme->is_continuous ? RF_KEEP_EXTREMA : RF_KEEP_STEPS,
        .n_quantities = 1,
    };
    g_autoptr(RfDiagram) diagram = rf_diagram_new(&job->setup, &request, NULL);
    g_assert_true(rf_diagram_compute(diagram, 0, job->plan.sweep.count, NULL, NULL, NULL, NULL));
}

static void compute_spectrum(void *data)
{
    const Job *job = data;
    g_autoptr(RfLyapunov) strip =
        rf_lyapunov_compute(&job->setup, &job->plan, 2, false, NULL, NULL);
    g_assert_nonnull(strip);
}

static void compute_plane(void *data)
{
    const Job *job = data;
    const RfSweep *x = &job->plan.sweep;
    const RfSweep y = {rf_test_parameter(&job->setup, "m"),
                       {0, 0.95},
                       RF_GRID_COARSE_CELLS / x->count,
                       RF_SCALE_LINEAR};
    g_autoptr(RfPlane) plane =
        rf_plane_compute(&job->setup, x, &y, RF_PLANE_PERIOD, RF_GRID_COARSE_DURATION, NULL, NULL);
    g_assert_nonnull(plane);
}

/* clang-format off */
#define REFUGE_FEAR "refuge-fear", NULL, NULL, "h", {0.5, 3.3}
#define HABITAT "habitat", "caputo", "s=0.05 c=0.05", "m", {0.9, 1}

static const Case cases[] = {
    {"one orbit of 100,000 steps", compute_orbit, REFUGE_FEAR, 1, 0, 100000, RF_START_FIXED, false},
    {"diagram, 1000 columns of 3000 steps", compute_diagram, REFUGE_FEAR, 1000, 2500, 500, RF_START_FIXED, false},
    {"the same, started near", compute_diagram, REFUGE_FEAR, 1000, 2500, 500, RF_START_NEAR, false},
    {"the same, swept up", compute_diagram, REFUGE_FEAR, 1000, 2500, 500, RF_START_UP, false},
    {"both exponents of those columns", compute_spectrum, REFUGE_FEAR, 1000, 2500, 500, RF_START_FIXED, false},
    {"caputo over the order, 1000 columns of 3000 steps", compute_diagram, HABITAT, 1000, 2000, 1000, RF_START_FIXED, false},
    {"the same, coarse: 256 columns", compute_diagram, HABITAT, 256, 2000, 1000, RF_START_FIXED, true},
    {"coarse plane of periods in h and m", compute_plane, REFUGE_FEAR, 60, 0, 0, RF_START_FIXED, true},
};
/* clang-format on */

int main(void)
{
    rf_native_set_mode(RF_NATIVE_OFF);
    g_print("median time by the wall clock, on the tape, without drawing\n");
    for (const Case *next = cases; next < cases + G_N_ELEMENTS(cases); next++) {
        g_auto(RfSetup) setup = rf_test_setup(next->model, next->scheme, next->settings);
        setup.start_mode = next->start_mode;
        const RfSweep sweep = {rf_test_parameter(&setup, next->varied), next->range, next->columns,
                               RF_SCALE_LINEAR};
        Job job = {setup, {sweep, .transient = next->transient, .steps = next->steps}};
        rf_report_at_most(next->what,
                          1e3 * rf_time_median(CLOCK_MONOTONIC, MOVES, next->work, &job), "ms",
                          next->coarse ? RF_TWO_FRAMES_MS : 0);
        rf_report("  processor time, all threads together",
                  1e3 * rf_time_median(CLOCK_PROCESS_CPUTIME_ID, MOVES, next->work, &job), "ms");
    }
    return 0;
}
