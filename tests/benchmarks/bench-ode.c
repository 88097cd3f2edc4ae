/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The bifurcation diagram under ode, against a plain loop over GSL's adaptive methods. Those get
 * the loosest tolerance at which they are as accurate as Refugia turns out to be. */
#include "analysis/orbits/bifurcation-diagram.h"
#include "benchmarks/timing.h"
#include "engine/backend.h"
#include "engine/threads/pool.h"
#include "support/setups.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_odeiv2.h>
#include <gsl/gsl_statistics_double.h>

#define COLUMNS ((size_t)1000)
#define ROUNDS 5 /* the contestants take turns, so that a change of speed meets them all */
#define TARGET 4
#define REFERENCE_TOLERANCE 1e-13
#define LOOSEST_TOLERANCE 1e-4
#define TIGHTEST_TOLERANCE 1e-12
#define BISECTIONS 7
#define MOST_BACKENDS 4

typedef int (*Rates)(double time, const double *state, double *rates, void *parameter);

typedef struct {
    const char *title, *model; /* the parameter is p */
    Rates rates;
    RfRange range;
    double spacing;
    size_t transient, steps;
} Case;

static int enrichment(double time, const double *state, double *rates, void *parameter)
{
    const double x = state[0], y = state[1], eaten = x * y / (1 + x);
    rates[0] = x * (1 - x / *(double *)parameter) - eaten;
    rates[1] = eaten - 0.5 * y;
    return GSL_SUCCESS;
}

static int food_chain(double time, const double *state, double *rates, void *parameter)
{
    const double x = state[0], y = state[1], z = state[2];
    const double grazed = 5 * x * y / (1 + *(double *)parameter * x);
    const double hunted = 0.1 * y * z / (1 + 2 * y);
    rates[0] = x * (1 - x) - grazed;
    rates[1] = grazed - hunted - 0.4 * y;
    rates[2] = hunted - 0.01 * z;
    return GSL_SUCCESS;
}

#define ENRICHMENT                                                                                 \
    "var x = 1, y = 1\nparam p = 5\n"                                                              \
    "dx/dt = x*(1 - x/p) - x*y/(1 + x)\ndy/dt = x*y/(1 + x) - 0.5*y"
#define FOOD_CHAIN                                                                                 \
    "var x = 0.8, y = 0.2, z = 8\nparam p = 3\n"                                                   \
    "let grazed = 5*x*y/(1 + p*x)\nlet hunted = 0.1*y*z/(1 + 2*y)\n"                               \
    "dx/dt = x*(1 - x) - grazed\ndy/dt = grazed - hunted - 0.4*y\ndz/dt = hunted - 0.01*z"

/* No range holds chaos, where no error could be measured. */
static const Case cases[] = {
    {"Rosenzweig-MacArthur, the last state only", ENRICHMENT, enrichment, {2, 10}, 1, 499, 1},
    {"Rosenzweig-MacArthur, 500 samples", ENRICHMENT, enrichment, {2, 10}, 0.5, 500, 500},
    {"Hastings-Powell, the last state only", FOOD_CHAIN, food_chain, {2, 2.35}, 1, 999, 1},
    {"Hastings-Powell, 500 samples", FOOD_CHAIN, food_chain, {2, 2.35}, 1, 500, 500},
};

/* One contestant. Its samples are those of the first variable, column by column. */
typedef struct {
    const Case *problem;
    const RfSetup *setup;
    RfSweep sweep;
    const gsl_odeiv2_step_type *method; /* NULL for Refugia */
    double tolerance;
    double *samples;
    size_t counts[COLUMNS];
} Run;

static void keep_samples(size_t column, const RfSamples *samples, void *data)
{
    Run *run = data;
    double *kept = run->samples + column * run->problem->steps;
    for (size_t k = 0; k < samples->count; k++)
        kept[run->counts[column]++] = samples->values[k * samples->stride];
}

static void compute_diagram(Run *run)
{
    const RfDiagramRequest request = {
        {run->sweep, .transient = run->problem->transient, .steps = run->problem->steps},
        .n_quantities = 1};
    memset(run->counts, 0, sizeof run->counts);
    g_autoptr(RfDiagram) diagram = rf_diagram_new(run->setup, &request, NULL);
    g_assert_true(rf_diagram_compute(diagram, 0, COLUMNS, keep_samples, run, NULL, NULL));
}

static void loop_over_gsl(Run *run)
{
    const Case *problem = run->problem;
    double parameter;
    const gsl_odeiv2_system system = {problem->rates, NULL, run->setup->model->n_variables,
                                      &parameter};
    gsl_odeiv2_driver *driver =
        gsl_odeiv2_driver_alloc_y_new(&system, run->method, 0.01, 0, run->tolerance);
    for (size_t column = 0; column < COLUMNS; column++) {
        RfState state;
        double time = 0;
        memcpy(state, run->setup->start, sizeof state);
        parameter = rf_sweep_value(&run->sweep, column);
        gsl_odeiv2_driver_reset_hstart(driver, 0.01);
        for (size_t k = 0; k < problem->steps; k++) {
            const double until = (double)(problem->transient + k + 1) * problem->spacing;
            g_assert_true(gsl_odeiv2_driver_apply(driver, &time, until, state) == GSL_SUCCESS);
            run->samples[column * problem->steps + k] = state[0];
        }
    }
    gsl_odeiv2_driver_free(driver);
}

static void compute(void *data)
{
    Run *run = data;
    (run->method ? loop_over_gsl : compute_diagram)(run);
}

/* The median over the columns of each one's largest relative error. */
static double measure_error(Run *run, const double *reference)
{
    double errors[COLUMNS] = {0};
    compute(run);
    for (size_t k = 0; k < COLUMNS * run->problem->steps; k++) {
        double *error = &errors[k / run->problem->steps];
        *error = fmax(*error, fabs(run->samples[k] / reference[k] - 1));
    }
    return gsl_stats_median(errors, 1, COLUMNS);
}

/* By bisection. It ends on the less accurate side of @error, so that any doubt favours GSL. */
static void match_error(Run *run, const double *reference, double error)
{
    double loose = LOOSEST_TOLERANCE, tight = TIGHTEST_TOLERANCE, achieved = NAN;
    for (size_t pass = 0; pass < BISECTIONS; pass++) {
        run->tolerance = sqrt(loose * tight);
        const double next = measure_error(run, reference);
        *(next < error ? &tight : &loose) = run->tolerance;
        achieved = next < error ? achieved : next;
    }
    run->tolerance = loose;
    g_print("  error %.1e of %s at the tolerance %.1e\n", achieved, run->method->name, loose);
}

static void race(Run *own, Run *others, size_t n_others)
{
    const RfBackend *const *backends = rf_backends();
    double best[MOST_BACKENDS], loop = INFINITY;
    size_t count = 0;
    while (count < MOST_BACKENDS && backends[count])
        best[count++] = INFINITY;
    for (size_t round = 0; round < ROUNDS; round++) {
        for (size_t i = 0; i < n_others; i++)
            loop = fmin(loop, rf_time_once(CLOCK_THREAD_CPUTIME_ID, compute, &others[i]));
        for (size_t i = 0; i < count; i++) {
            rf_backend_choose(backends[i]);
            best[i] = fmin(best[i], rf_time_once(CLOCK_THREAD_CPUTIME_ID, compute, own));
        }
    }
    rf_report("the faster loop", 1e3 * loop, "ms");
    for (size_t i = 0; i < count; i++) {
        g_autofree char *what = g_strdup_printf("%s, %.1f ms", backends[i]->name, 1e3 * best[i]);
        rf_report_at_least(what, loop / best[i], "times", backends[i]->width >= 4 ? TARGET : 0);
    }
}

static void compare(const Case *problem)
{
    g_auto(RfSetup) setup = rf_test_setup(problem->model, "ode", NULL);
    setup.values[setup.model->step] = problem->spacing;
    g_autofree double *reference = g_new(double, problem->steps *COLUMNS);
    g_autofree double *samples = g_new(double, problem->steps *COLUMNS);
    const RfSweep sweep = {rf_test_parameter(&setup, "p"), problem->range, COLUMNS,
                           RF_SCALE_LINEAR};
    loop_over_gsl(&(Run){problem, &setup, sweep, gsl_odeiv2_step_rk8pd, REFERENCE_TOLERANCE,
                         .samples = reference});

    Run runs[] = {
        {problem, &setup, sweep, NULL, .samples = samples},
        {problem, &setup, sweep, gsl_odeiv2_step_rk8pd, .samples = samples},
        {problem, &setup, sweep, gsl_odeiv2_step_rkck, .samples = samples},
    };
    const double error = measure_error(&runs[0], reference);
    g_print("%s\n  error %.1e of Refugia\n", problem->title, error);
    for (size_t i = 1; i < G_N_ELEMENTS(runs); i++)
        match_error(&runs[i], reference, error);
    race(runs, runs + 1, G_N_ELEMENTS(runs) - 1);
}

int main(void)
{
    rf_pool_set_threads(1);
    g_print("%zu columns under ode, one thread\n", COLUMNS);
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++)
        compare(&cases[i]);
    return 0;
}
