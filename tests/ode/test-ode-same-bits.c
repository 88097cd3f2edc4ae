/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Under ode, an orbit's bits depend neither on the vector width, nor on its neighbours, nor on the
 * threads, nor on the pieces in which it is computed. */
#include "analysis/orbits/bifurcation-diagram.h"
#include "engine/backend.h"
#include "engine/lanes.h"
#include "engine/threads/pool.h"
#include "ode/models.h"
#include "support/setups.h"

#define LANES ((size_t)11) /* more than the widest vector */
#define STEPS ((size_t)60)
#define COLUMNS ((size_t)70)

typedef struct {
    const char *name, *model, *settings, *parameter;
    RfRange range;
} Case;

/* Each range mixes lanes that take different paths through the integrator. */
static const Case cases[] = {
    {"chaos", SIGNED_LORENZ, "h=0.3", "r", {0.5, 40}},
    {"logarithms", ENRICHMENT, "h=10", "K", {0.5, 200}},
    {"stiff", VAN_DER_POL, "h=0.2", "mu", {0.5, 1500}},
    {"escape", "var x = 1\nparam a = 1\ndx/dt = a*x^2 + 1 + sin(t)", "h=0.1", "a", {-1, 1}},
};

typedef struct {
    RfState states[STEPS], exponents;
    size_t escape_at, negative_at;
} Outcome;

static void record(RfLanes *lanes, size_t n_variables, size_t steps, Outcome *outcomes)
{
    const size_t done = rf_lanes_steps_taken(lanes, 0), size = rf_lanes_frame_size(lanes);
    double *frames = rf_lanes_new_record(lanes, steps);
    rf_lanes_record(lanes, steps, frames);
    for (size_t lane = 0; lane < rf_lanes_count(lanes); lane++) {
        Outcome *outcome = &outcomes[rf_lanes_tag(lanes, lane)];
        outcome->escape_at = rf_lanes_escape_at(lanes, lane);
        outcome->negative_at = rf_lanes_negative_at(lanes, lane);
        for (size_t k = 0; k < steps && done + k + 1 < outcome->escape_at; k++)
            for (size_t i = 0; i < n_variables; i++)
                outcome->states[done + k][i] = frames[k * size + i * rf_lanes_stride(lanes) + lane];
        rf_lanes_exponents(lanes, lane, outcome->exponents);
    }
    g_aligned_free(frames);
}

/* In batches of @together lanes, and @piece steps at a time. */
static Outcome *run(const Case *next, size_t n_exponents, size_t together, size_t piece)
{
    g_auto(RfSetup) setup = rf_test_setup(next->model, "ode", next->settings);
    const RfSweep sweep = {rf_test_parameter(&setup, next->parameter), next->range, LANES,
                           RF_SCALE_LINEAR};
    const RfLanesOptions options = {.capacity = together, .n_exponents = n_exponents};
    g_autoptr(RfLanes) lanes = rf_lanes_new(setup.kernel, options, NULL);
    Outcome *outcomes = g_new0(Outcome, LANES);
    for (size_t tag = 0; tag < LANES; rf_lanes_clear(lanes)) {
        for (; tag < LANES && rf_lanes_has_room(lanes); tag++) {
            setup.values[sweep.index] = rf_sweep_value(&sweep, tag);
            rf_lanes_add(lanes, setup.values, setup.start, tag);
        }
        for (size_t done = 0; done < STEPS; done += piece)
            record(lanes, setup.model->n_variables, MIN(piece, STEPS - done), outcomes);
    }
    return outcomes;
}

static void test_lanes(const void *data)
{
    for (size_t n_exponents = 0; n_exponents <= 1; n_exponents++) {
        rf_backend_choose(rf_backends()[0]);
        g_autofree Outcome *alone = run(data, n_exponents, 1, STEPS);
        g_assert_cmpfloat(alone[0].states[STEPS - 1][0], !=, alone[1].states[STEPS - 1][0]);
        size_t piece = 1;
        for (const RfBackend *const *backend = rf_backends(); *backend; backend++, piece *= 7) {
            rf_backend_choose(*backend);
            g_autofree Outcome *together = run(data, n_exponents, LANES, piece);
            g_assert_cmpmem(together, LANES * sizeof *together, alone, LANES * sizeof *alone);
        }
    }
    rf_backend_choose(NULL);
}

static void hash_column(size_t column, const RfSamples *samples, void *data)
{
    guint64 *hashes = data;
    for (size_t k = 0; k < samples->count; k++) {
        guint64 bits;
        memcpy(&bits, &samples->values[k * samples->stride], sizeof bits);
        hashes[column] = 31 * hashes[column] + bits;
    }
}

static void test_threads(const void *data)
{
    const Case *next = data;
    g_auto(RfSetup) setup = rf_test_setup(next->model, "ode", next->settings);
    const RfSweep sweep = {rf_test_parameter(&setup, next->parameter), next->range, COLUMNS,
                           RF_SCALE_LINEAR};
    for (RfKeep keep = RF_KEEP_STEPS; keep <= RF_KEEP_EXTREMA; keep++) {
        const RfDiagramRequest request = {
            {sweep, STEPS / 2, STEPS, keep == RF_KEEP_EXTREMA}, keep, .n_quantities = 1};
        g_autoptr(RfDiagram) whole = rf_diagram_new(&setup, &request, NULL);
        g_autoptr(RfDiagram) sliced = rf_diagram_new(&setup, &request, NULL);
        guint64 expected[COLUMNS] = {0}, actual[COLUMNS] = {0};
        rf_pool_set_threads(1);
        g_assert_true(rf_diagram_compute(whole, 0, COLUMNS, hash_column, expected, NULL, NULL));
        rf_pool_set_threads(3);
        g_assert_true(rf_diagram_compute(sliced, 5, COLUMNS - 5, hash_column, actual, NULL, NULL));
        g_assert_true(rf_diagram_compute(sliced, 0, 5, hash_column, actual, NULL, NULL));
        g_assert_cmpuint(expected[0], !=, expected[1]);
        g_assert_cmpmem(actual, sizeof actual, expected, sizeof expected);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (const Case *next = cases; next < cases + G_N_ELEMENTS(cases); next++) {
        g_autofree char *lanes = g_strconcat("/ode/same-bits/lanes/", next->name, NULL);
        g_autofree char *threads = g_strconcat("/ode/same-bits/threads/", next->name, NULL);
        g_test_add_data_func(lanes, next, test_lanes);
        g_test_add_data_func(threads, next, test_threads);
    }
    return g_test_run();
}
