/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Every backend, on the tape and as native code, against the portable tape. */
#include "engine/native/native.h"
#include "engine/random-graph.h"
#include "engine/subnormals.h"
#include "engine/tangents.h"

#include <math.h>

/* Whole groups and a lone vector, at every width. */
#define LANES 65
#define STEPS ((size_t)3)

typedef struct {
    RfRows rows, record;
} Outcome;

static void clear_outcome(Outcome *outcome)
{
    rf_rows_clear(&outcome->rows);
    rf_rows_clear(&outcome->record);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Outcome, clear_outcome)

/* Functions take other paths for awkward arguments, and must not take their neighbours along. */
static double random_value(GRand *random)
{
    static const double awkward[] = {0,  -0.0, 1,     -2,   1e-310,   1e-200,
                                     50, 1e7,  -1e13, 1e18, INFINITY, NAN};
    const size_t choice = g_rand_int_range(random, 0, 5 * G_N_ELEMENTS(awkward));
    return choice < G_N_ELEMENTS(awkward) ? awkward[choice] : g_rand_double_range(random, -1, 2);
}

static RfRows random_rows(const RfLoop *loop)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    RfRows rows = rf_rows_new_for_tape(loop->tape, rf_loop_n_accumulators(loop), LANES);
    rows.count = LANES;
    for (size_t lane = 0; lane < LANES; lane++) {
        double parameters[RF_TEST_PARAMETERS];
        for (size_t i = 0; i < RF_TEST_PARAMETERS; i++)
            parameters[i] = g_rand_double_range(random, -1, 2);
        rf_rows_set_parameters(rows, loop->tape, lane, parameters);
        for (size_t i = 0; i < loop->n_variables; i++)
            rf_row(rows, i)[lane] = random_value(random);
        rf_row(rows, loop->tape->time)[lane] = (double)lane;
        rf_tangents_seed(loop, rows, lane, false);
    }
    return rows;
}

static Outcome run(const RfLoop *loop, const RfBackend *backend, bool natively)
{
    Outcome outcome = {random_rows(loop), rf_rows_new(STEPS * loop->n_variables, LANES)};
    const RfRecord record = {outcome.record.data, loop->n_variables * outcome.record.stride};
    const RfFloatMode mode = rf_subnormals_flush();
    backend->execute(loop->tape->prologue, loop->tape->n_prologue, outcome.rows);
    if (natively) {
        rf_backend_choose(backend);
        RfNative *native = rf_native_new(loop);
        g_assert_true(rf_native_iterate(native, outcome.rows, STEPS, record));
        g_assert_true(rf_native_iterate(native, outcome.rows, 1, (RfRecord){0}));
        rf_native_free(native);
    } else {
        backend->iterate(loop, outcome.rows, STEPS, record);
        backend->iterate(loop, outcome.rows, 1, (RfRecord){0});
    }
    rf_subnormals_restore(mode);
    return outcome;
}

static void assert_same_rows(RfRows a, RfRows b, size_t n_rows)
{
    for (size_t row = 0; row < n_rows; row++)
        for (size_t lane = 0; lane < LANES; lane++)
            if (!rf_test_same_number(rf_row(a, row)[lane], rf_row(b, row)[lane]))
                g_error("row %zu, lane %zu: %a against %a", row, lane, rf_row(a, row)[lane],
                        rf_row(b, row)[lane]);
}

static void assert_agrees(const RfLoop *loop, const RfBackend *backend, bool natively)
{
    g_auto(Outcome) expected = run(loop, rf_backends()[0], false);
    g_auto(Outcome) actual = run(loop, backend, natively);
    assert_same_rows(actual.record, expected.record, STEPS * loop->n_variables);
    assert_same_rows(actual.rows, expected.rows, loop->tape->time + 1);
    for (size_t lane = 0; lane < LANES; lane++) {
        /* A NaN may have either sign, but it has escaped by then. */
        const bool escaped =
            rf_loop_accumulated(loop, expected.rows, RF_ACCUMULATOR_FLAGS, lane) & RF_FLAG_LARGE;
        g_assert_true(
            !escaped ||
            (rf_loop_accumulated(loop, actual.rows, RF_ACCUMULATOR_FLAGS, lane) & RF_FLAG_LARGE));
        for (size_t which = 0; !escaped && which < rf_loop_n_accumulators(loop); which++)
            g_assert_cmpuint(rf_loop_accumulated(loop, actual.rows, which, lane), ==,
                             rf_loop_accumulated(loop, expected.rows, which, lane));
    }
}

static RfLoop random_loop(GRand *random, size_t trial)
{
    RfSystem system = {.scheme = &rf_scheme_map, .n_variables = 1 + trial % 3};
    g_autoptr(RfGraph) graph = system.graph =
        rf_test_random_graph(random, system.n_variables, trial % 5 != 0, system.rule);
    RfLoop loop = {.n_variables = system.n_variables,
                   .n_tangents = trial / 3 % (system.n_variables + 1)};
    g_assert_true(rf_loop_compile(&loop, &system, NULL));
    return loop;
}

/* A variable for each of some operators, so that no result hides behind another's NaN. */
static RfLoop operator_loop(RfOp first)
{
    g_autoptr(RfGraph) graph = rf_graph_new();
    RfSystem system = {.scheme = &rf_scheme_map,
                       .graph = graph,
                       .n_variables = MIN(RF_MAX_VARIABLES, RF_OP_SELECT + 1 - first)};
    for (size_t i = 0; i < system.n_variables; i++) {
        const RfOp op = first + i;
        const RfNode own = rf_graph_input(graph, i);
        const RfNode other = rf_graph_input(graph, (i + 1) % system.n_variables);
        if (rf_op_arity(op) == 1)
            system.rule[i] = rf_graph_unary(graph, op, own);
        else if (rf_op_arity(op) == 2)
            system.rule[i] = rf_graph_binary(
                graph, op, op == RF_OP_POLYGAMMA ? rf_graph_constant(graph, 1) : other, own);
        else
            system.rule[i] = rf_graph_select(graph, own, other, rf_graph_time(graph));
    }
    RfLoop loop = {.n_variables = system.n_variables};
    g_assert_true(rf_loop_compile(&loop, &system, NULL));
    return loop;
}

static bool skipped(bool natively)
{
    if (natively && !RF_HAS_NATIVE)
        g_test_skip("built without libgccjit");
    return g_test_failed();
}

static void test_operators(const void *natively)
{
    if (skipped(natively))
        return;
    for (RfOp first = RF_OP_NEGATE; first <= RF_OP_SELECT; first += RF_MAX_VARIABLES) {
        RfLoop loop = operator_loop(first);
        for (const RfBackend *const *backend = rf_backends(); *backend; backend++)
            assert_agrees(&loop, *backend, natively);
        rf_tape_free(loop.tape);
    }
}

static void test_random_expressions(const void *natively)
{
    if (skipped(natively))
        return;
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    const size_t trials = (size_t)(natively ? 24 : 600) * (g_test_thorough() ? 30 : 1);
    const RfBackend *const *backend = rf_backends();
    for (size_t trial = 0; trial < trials; trial++) {
        RfLoop loop = random_loop(random, trial);
        backend = backend[1] ? backend + 1 : rf_backends();
        assert_agrees(&loop, *backend, natively);
        rf_tape_free(loop.tape);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    rf_native_set_mode(RF_NATIVE_AT_ONCE);
    g_test_add_data_func("/same-bits/tape/operators", NULL, test_operators);
    g_test_add_data_func("/same-bits/tape/random", NULL, test_random_expressions);
    g_test_add_data_func("/same-bits/native/operators", "native", test_operators);
    g_test_add_data_func("/same-bits/native/random", "native", test_random_expressions);
    return g_test_run();
}
