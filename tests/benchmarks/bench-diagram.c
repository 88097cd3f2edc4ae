/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The bifurcation diagram, against loops written by hand. */
#include "analysis/orbits/bifurcation-diagram.h"
#include "base/allocation.h"
#include "benchmarks/by-hand.h"
#include "benchmarks/timing.h"
#include "engine/native/native.h"
#include "engine/program.h"
#include "engine/subnormals.h"
#include "engine/threads/pool.h"
#include "support/setups.h"

/* The contestants take turns, so that a change in the machine's speed meets them all. */
#define ROUNDS 12
#define RUNS 5 /* in each round; a plain loop runs once */

#define LONG_TRANSIENT ((size_t)100000)

/* Of h. Over the second the orbits lie on closed curves, and hardly any repeats. */
static const RfRange whole_range = {0.5, 3.3}, closed_curves = {1.6, 2.6};

typedef struct {
    const char *backend;
    RfWork by_hand;
    double tape, native, with_exp; /* targets, in times the plain loop */
} Contender;

static const Contender contenders[] = {
#ifdef __x86_64__
    {"avx512", rf_vector_refuge_fear_8, 7, 20, 4},
    {"avx2", rf_vector_refuge_fear_4, 6, 12, 0},
    {"sse2", rf_vector_refuge_fear_2, 0, 0, 0},
#else
    {"portable", rf_vector_refuge_fear_2, 0, 0, 0},
#endif
};

typedef struct {
    RfSetup setup;
    RfDiagramRequest request;
    double last[RF_BENCH_COLUMNS][2];
    RfByHand by_hand;
} Problem;

static void free_problem(Problem *problem)
{
    rf_setup_clear(&problem->setup);
    g_free(problem);
}
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Problem, free_problem)

static Problem *new_problem(const char *model, const char *varied, RfRange range)
{
    Problem *problem = g_new0(Problem, 1);
    problem->setup = rf_test_setup(model, NULL, NULL);
    const RfSweep sweep = {rf_test_parameter(&problem->setup, varied), range, RF_BENCH_COLUMNS,
                           RF_SCALE_LINEAR};
    problem->request = (RfDiagramRequest){.plan = {sweep, RF_BENCH_TRANSIENT, RF_BENCH_KEPT},
                                          .n_quantities = 2,
                                          .quantities = {0, 1}};
    problem->by_hand.transient = RF_BENCH_TRANSIENT;
    for (size_t column = 0; column < RF_BENCH_COLUMNS; column++)
        problem->by_hand.varied[column] = rf_sweep_value(&sweep, column);
    return problem;
}

/* The loops are given the engine's own S, so that their orbits can be compared bit for bit. */
static Problem *new_refuge_fear(RfRange steps)
{
    Problem *problem = new_problem("refuge-fear", "h", steps);
    problem->by_hand.constants =
        (RfConstants){.m = 0.2, .f = 0.2, .omega = 1, .beta = 1.4, .delta = 0.3};
    RfSetup column = problem->setup;
    const RfSystem *system = rf_kernel_system(column.kernel);
    g_autoptr(RfProgram) program = rf_program_new(system->graph, &system->effective_step, 1);
    g_autoptr(RfEvaluator) evaluator = rf_evaluator_new(program);
    for (size_t i = 0; i < RF_BENCH_COLUMNS; i++) {
        column.values[column.model->step] = problem->by_hand.varied[i];
        rf_evaluator_bind(evaluator, column.values);
        rf_evaluator_run(evaluator, NULL, 0, &problem->by_hand.varied[i]);
    }
    return problem;
}

static void note_last(size_t column, const RfSamples *samples, void *data)
{
    Problem *problem = data;
    for (size_t i = 0; i < 2; i++)
        problem->last[column][i] = samples[i].values[(samples[i].count - 1) * samples[i].stride];
}

static void compute_diagram(void *data)
{
    Problem *problem = data;
    g_autoptr(RfDiagram) diagram = rf_diagram_new(&problem->setup, &problem->request, NULL);
    g_assert_true(rf_diagram_compute(diagram, 0, RF_BENCH_COLUMNS, note_last, problem, NULL, NULL));
}

/* The best so far, in nanoseconds a step. */
typedef struct {
    double plain, tape, by_hand, native;
} Times;

static void improve(double *best, clockid_t clock, size_t runs, RfWork work, void *data)
{
    const double steps = RF_BENCH_COLUMNS * (RF_BENCH_TRANSIENT + RF_BENCH_KEPT);
    *best = fmin(*best, 1e9 * rf_time_best(clock, runs, work, data) / steps);
}

static Times race(Problem *problem, RfWork plain, RfWork by_hand)
{
    const clockid_t clock = CLOCK_THREAD_CPUTIME_ID;
    Times best = {INFINITY, INFINITY, INFINITY, INFINITY};
    for (size_t round = 0; round < ROUNDS; round++) {
        improve(&best.plain, clock, 1, plain, &problem->by_hand);
        rf_native_set_mode(RF_NATIVE_OFF);
        improve(&best.tape, clock, RUNS, compute_diagram, problem);
        if (by_hand)
            improve(&best.by_hand, clock, RUNS, by_hand, &problem->by_hand);
        rf_native_set_mode(RF_NATIVE_AT_ONCE);
        improve(&best.native, clock, RUNS, compute_diagram, problem);
    }
    return best;
}

static void assert_same_orbits(const Problem *problem)
{
    size_t compared = 0;
    for (size_t column = 0; column < RF_BENCH_COLUMNS; column++) {
        if (!(fabs(problem->by_hand.last[column][0]) <= RF_ESCAPE_BOUND))
            continue;
        g_assert_cmpfloat(problem->last[column][0], ==, problem->by_hand.last[column][0]);
        compared++;
    }
    g_print("  %zu columns stay bounded, and have the same bits both ways\n", compared);
}

static void compare_refuge_fear(const Contender *contender)
{
    g_autoptr(Problem) problem = new_refuge_fear(whole_range);
    const size_t loaded = rf_native_loaded();
    rf_native_set_mode(RF_NATIVE_AT_ONCE);
    const double first = rf_time_once(CLOCK_MONOTONIC, compute_diagram, problem);
    const Times times = race(problem, rf_plain_refuge_fear, contender->by_hand);

    rf_report("plain C loop", times.plain, "ns");
    rf_report("vector C written by hand", times.by_hand, "ns");
    rf_report("tape", times.tape, "ns");
    rf_report_at_least("tape against the plain loop", times.plain / times.tape, "times",
                       contender->tape);
    if (rf_native_loaded() > loaded) {
        rf_report("native", times.native, "ns");
        rf_report_at_least("native against the plain loop", times.plain / times.native, "times",
                           contender->native);
        rf_report_at_most("native time over that of vector C", times.native / times.by_hand,
                          "times", contender->native > 0 ? 1.15 : 0);
        rf_report("the first diagram, waiting for the compiler", 1e3 * first, "ms");
    } else {
        g_print("  there is no native code on this system\n");
    }
    assert_same_orbits(problem);
}

/* What is left when no step can be skipped. */
static void compare_without_repeats(const Contender *contender)
{
    g_autoptr(Problem) problem = new_refuge_fear(closed_curves);
    const Times times = race(problem, rf_plain_refuge_fear, contender->by_hand);
    rf_report("no repeats: tape against the plain loop", times.plain / times.tape, "times");
    rf_report("no repeats: time over that of vector C", times.native / times.by_hand, "times");
}

static void compare_long_transient(const Contender *contender)
{
    g_autoptr(Problem) problem = new_refuge_fear(whole_range);
    problem->request.plan.transient = problem->by_hand.transient = LONG_TRANSIENT;
    rf_native_set_mode(RF_NATIVE_AT_ONCE);
    double engine = INFINITY, by_hand = INFINITY;
    for (size_t round = 0; round < RUNS; round++) {
        improve(&engine, CLOCK_THREAD_CPUTIME_ID, 1, compute_diagram, problem);
        improve(&by_hand, CLOCK_THREAD_CPUTIME_ID, 1, contender->by_hand, &problem->by_hand);
    }
    rf_report_at_most("transient of 100,000: time over that of vector C", engine / by_hand, "times",
                      1);
    assert_same_orbits(problem);
}

static void compare_ricker(const Contender *contender)
{
    g_autoptr(Problem) problem = new_problem(RF_BENCH_RICKER, "r", (RfRange){1.5, 3.2});
    const size_t loaded = rf_native_loaded();
    const Times times = race(problem, rf_plain_ricker, NULL);
    rf_report("a model with exp: plain C loop", times.plain, "ns");
    rf_report("a model with exp: tape against its plain loop", times.plain / times.tape, "times");
    if (rf_native_loaded() > loaded)
        rf_report_at_least("a model with exp: native against its plain loop",
                           times.plain / times.native, "times", contender->with_exp);
    /* The C library's exp differs in the last bit, so only a settled column can be compared. */
    rf_assert_relative(problem->last[0][0], problem->by_hand.last[0][0], 1e-12);
}

static void compare_threads(const char *what, RfNativeMode mode)
{
    g_autoptr(Problem) problem = new_refuge_fear(whole_range);
    rf_native_set_mode(mode);
    double best[2] = {INFINITY, INFINITY};
    for (size_t turn = 0; turn < (size_t)4 * ROUNDS; turn++) {
        rf_pool_set_threads(1 + turn % 2);
        improve(&best[turn % 2], CLOCK_MONOTONIC, RUNS, compute_diagram, problem);
    }
    rf_report_at_least(what, best[0] / best[1], "times", 1.8);
}

int main(void)
{
    rf_keep_blocks_in_the_heap(); /* as the window does */
    rf_subnormals_flush();
    rf_pool_set_threads(1);
    g_print("refuge-fear, %zu columns of %zu steps with the last %zu kept\n", RF_BENCH_COLUMNS,
            RF_BENCH_TRANSIENT + RF_BENCH_KEPT, RF_BENCH_KEPT);
    for (size_t i = 0; i < G_N_ELEMENTS(contenders); i++) {
        for (const RfBackend *const *backend = rf_backends(); *backend; backend++) {
            if (!g_str_equal((*backend)->name, contenders[i].backend))
                continue;
            g_print("%s, one thread, time a step\n", (*backend)->name);
            rf_backend_choose(*backend);
            compare_refuge_fear(&contenders[i]);
            compare_without_repeats(&contenders[i]);
            compare_long_transient(&contenders[i]);
            compare_ricker(&contenders[i]);
        }
    }

    rf_backend_choose(NULL);
    g_print("%s, by the wall clock, which needs two idle cores\n", rf_backend()->name);
    compare_threads("two threads against one, tape", RF_NATIVE_OFF);
    compare_threads("two threads against one, native", RF_NATIVE_AT_ONCE);
    return 0;
}
