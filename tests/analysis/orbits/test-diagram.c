/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "analysis/orbits/bifurcation-diagram.h"
#include "analysis/orbits/extrema.h"
#include "engine/backend.h"
#include "engine/lanes.h"
#include "engine/threads/pool.h"
#include "support/setups.h"

#define LOGISTIC "var x = 0.3\nr = 3\nx[n+1] = r*x*(1 - x)\naux gap = 1 - x"

/* A diagram of one quantity, with all its samples. */
typedef struct {
    RfDiagramRequest request;
    RfDiagram *diagram;
    GArray **samples; /* by column */
    size_t latest;    /* column */
} Drawn;

static void clear_drawn(Drawn *drawn)
{
    for (size_t column = 0; column < drawn->request.plan.sweep.count; column++)
        g_array_unref(drawn->samples[column]);
    g_free(drawn->samples);
    rf_diagram_free(drawn->diagram);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Drawn, clear_drawn)

static void collect(size_t column, const RfSamples *samples, void *data)
{
    Drawn *drawn = data;
    if (drawn->request.in_order) {
        g_assert_cmpuint(column, >=, drawn->latest);
        drawn->latest = column;
    }
    for (size_t i = 0; i < samples->count; i++)
        g_array_append_val(drawn->samples[column], samples->values[i * samples->stride]);
}

static RfDiagramRequest request_for(const RfSetup *setup, const char *varied, RfRange range,
                                    size_t columns, size_t transient, size_t steps)
{
    return (RfDiagramRequest){
        .plan = {{rf_test_parameter(setup, varied), range, columns, RF_SCALE_LINEAR},
                 transient,
                 steps},
        .n_quantities = 1};
}

static Drawn draw_in_slices(const RfSetup *setup, RfDiagramRequest request, size_t width)
{
    const size_t columns = request.plan.sweep.count;
    Drawn drawn = {request, rf_diagram_new(setup, &request, NULL), g_new(GArray *, columns), 0};
    for (size_t column = 0; column < columns; column++)
        drawn.samples[column] = g_array_new(FALSE, FALSE, sizeof(double));
    for (size_t first = 0; first < columns; first += width)
        g_assert_true(rf_diagram_compute(drawn.diagram, first, MIN(width, columns - first), collect,
                                         &drawn, NULL, NULL));
    return drawn;
}

static Drawn draw(const RfSetup *setup, RfDiagramRequest request)
{
    return draw_in_slices(setup, request, request.plan.sweep.count);
}

static double sample(const Drawn *drawn, size_t column, size_t i)
{
    g_assert_cmpuint(i, <, drawn->samples[column]->len);
    return g_array_index(drawn->samples[column], double, i);
}

/* What a click on the column shows. Returns whether it escapes. */
static bool assert_as_orbit(const RfSetup *setup, const Drawn *drawn, size_t index)
{
    const RfSweepPlan *plan = &drawn->request.plan;
    const RfColumn *column = rf_diagram_column(drawn->diagram, index);
    RfSetup clicked = *setup;
    clicked.values[plan->sweep.index] = rf_sweep_value(&plan->sweep, index);
    if (setup->start_mode == RF_START_UP || setup->start_mode == RF_START_DOWN)
        memcpy(clicked.start, column->events.start, sizeof clicked.start);
    g_autoptr(RfOrbit) orbit = rf_orbit_compute(&clicked, plan->transient, plan->steps, NULL, NULL);
    g_assert_true(column->has_start);
    g_assert_cmpuint(column->events.escape_at, ==, orbit->events.escape_at);
    g_assert_cmpuint(column->events.negative_at, ==, orbit->events.negative_at);

    const bool escapes = orbit->events.escape_at != RF_NONE;
    RfRange expected = RF_EMPTY_RANGE;
    g_assert_cmpuint(drawn->samples[index]->len, ==, escapes ? 0 : plan->steps);
    for (size_t i = 0; i < drawn->samples[index]->len; i++) {
        const double value =
            orbit->rows.values[(i + 1) * orbit->rows.n_quantities + drawn->request.quantities[0]];
        g_assert_cmpfloat(sample(drawn, index, i), ==, value);
        rf_range_include(&expected, value);
    }
    const RfRange extent = rf_diagram_extent(drawn->diagram, index, 0);
    g_assert_cmpmem(&extent, sizeof extent, &expected, sizeof expected);
    return escapes;
}

static void assert_as_orbits(const RfSetup *setup, const Drawn *drawn, bool some_escape)
{
    const size_t columns = drawn->request.plan.sweep.count;
    size_t escaping = 0;
    for (size_t column = 0; column < columns; column++)
        escaping += assert_as_orbit(setup, drawn, column);
    g_assert_cmpuint(escaping, <, columns);
    g_assert_true(escaping > 0 || !some_escape);
}

static void test_columns_are_orbits(void)
{
    g_auto(RfSetup) setup = rf_test_setup("refuge-fear", NULL, NULL);
    RfDiagramRequest request = request_for(&setup, "h", (RfRange){2, 3.8}, 150, 20, 300);
    size_t variant = 0;
    for (RfStartMode mode = RF_START_FIXED; mode <= RF_START_DOWN; mode++) {
        for (const RfBackend *const *backend = rf_backends(); *backend; backend++, variant++) {
            setup.start_mode = mode;
            request.in_order = variant % 2;
            rf_backend_choose(*backend);
            rf_pool_set_threads(1 + variant % 3);
            g_auto(Drawn) drawn = draw_in_slices(&setup, request, variant % 4 < 2 ? 150 : 37);
            assert_as_orbits(&setup, &drawn, true);
        }
    }
    rf_backend_choose(NULL);
}

static void test_memory_over_the_order(void)
{
    g_auto(RfSetup) setup = rf_test_setup("habitat", "caputo", "s=0.1");
    g_auto(Drawn) drawn = draw(&setup, request_for(&setup, "m", (RfRange){0.05, 1}, 40, 300, 100));
    assert_as_orbits(&setup, &drawn, false);
}

static void test_feedback_follows_each_column(void)
{
    g_auto(RfSetup) setup = rf_test_setup("proportional-refuge", NULL, NULL);
    setup.start_mode = RF_START_NEAR;
    setup.feedback = (RfFeedback){.enabled = true, .gains = {0.2, -0.5}};
    g_auto(Drawn) drawn = draw(&setup, request_for(&setup, "a", (RfRange){4.2, 4.42}, 12, 1000, 2));
    assert_as_orbits(&setup, &drawn, false);
    for (size_t column = 0; column < 12; column++) {
        /* From x − by = 1/d and a(1 − x) − 1 = c y / (d x). */
        const double x = sample(&drawn, column, 1);
        const double a = rf_sweep_value(&drawn.request.plan.sweep, column);
        rf_assert_relative(a * (1 - x) - 1, 3 * (x - 1 / 3.5) / 0.08 / (3.5 * x), 1e-9);
    }
}

/* Too long to record at once. Just above r = 4 an orbit lingers for many pieces, and then escapes.
 */
static void test_long_columns(void)
{
    g_auto(RfSetup) setup = rf_test_setup(LOGISTIC, NULL, NULL);
    RfDiagramRequest request = request_for(&setup, "r", (RfRange){4 - 1e-7, 4 + 1e-7}, 5, 3, 70000);
    request.quantities[0] = 1;
    for (int in_order = 0; in_order < 2; in_order++) {
        request.in_order = in_order;
        g_auto(Drawn) drawn = draw(&setup, request);
        assert_as_orbits(&setup, &drawn, true);
        g_assert_cmpuint(rf_diagram_column(drawn.diagram, 4)->events.escape_at, >, 1000);
    }
}

/* x − x³ + c has folds at c = ±2/√27 = ±0.385. */
static void test_hysteresis(void)
{
    g_auto(RfSetup) setup = rf_test_setup("var x = 0.1\nc = 0\ndx/dt = x - x^3 + c", "euler", NULL);
    for (RfStartMode mode = RF_START_UP; mode <= RF_START_DOWN; mode++) {
        setup.start_mode = mode;
        g_auto(Drawn) drawn = draw(&setup, request_for(&setup, "c", (RfRange){-1, 1}, 21, 2000, 1));
        for (size_t column = 0; column < 21; column++)
            g_assert_cmpint(sample(&drawn, column, 0) > 0, ==,
                            column >= (mode == RF_START_UP ? 14 : 7));
    }
}

static void test_no_false_hysteresis(void)
{
    /* The predator dies out exactly at high refuge, and must be back below m = 6/11. */
    g_auto(RfSetup) setup = rf_test_setup("refuge", NULL, NULL);
    setup.start_mode = RF_START_DOWN;
    RfDiagramRequest request = request_for(&setup, "m", (RfRange){0.3, 0.9}, 7, 50000, 1);
    request.quantities[0] = 1;
    g_auto(Drawn) predators = draw(&setup, request);
    g_assert_cmpfloat(sample(&predators, 6, 0), <, 1e-300);
    rf_assert_relative(sample(&predators, 0, 0), 0.5692359588, 1e-9);

    /* The fixed point 1 does not move with h, and flips at h = 2. */
    g_auto(RfSetup) resting = rf_test_setup("var x = 0.5\ndx/dt = x*(1 - x)", "euler", NULL);
    resting.start_mode = RF_START_UP;
    g_auto(Drawn) prey = draw(&resting, request_for(&resting, "h", (RfRange){1, 2.2}, 3, 1000, 2));
    g_assert_cmpfloat(fabs(sample(&prey, 2, 0) - sample(&prey, 2, 1)), >, 0.1);
}

static void test_recovers_after_escape(void)
{
    g_auto(RfSetup) setup = rf_test_setup(LOGISTIC, NULL, NULL);
    setup.start_mode = RF_START_DOWN;
    g_auto(Drawn) drawn = draw(&setup, request_for(&setup, "r", (RfRange){2.5, 5}, 2, 1000, 1));
    g_assert_cmpuint(drawn.samples[1]->len, ==, 0);
    rf_assert_relative(sample(&drawn, 0, 0), 0.6, 1e-12);
}

static void test_no_point_to_start_near(void)
{
    g_auto(RfSetup) setup = rf_test_setup("var x = 1\nc = 1\ndx/dt = c - x^2", "euler", NULL);
    setup.start_mode = RF_START_NEAR;
    g_auto(Drawn) drawn = draw(&setup, request_for(&setup, "c", (RfRange){-4, 4}, 2, 1000, 1));
    g_assert_false(rf_diagram_column(drawn.diagram, 0)->has_start);
    g_assert_cmpuint(drawn.samples[0]->len, ==, 0);
    rf_assert_relative(sample(&drawn, 1, 0), 2.0, 1e-12);
}

static void test_extrema(void)
{
    /* x = cos(wt), sampled so coarsely that a plain maximum could be off by 1e-3. */
    g_auto(RfSetup) setup =
        rf_test_setup("var x = 1\nvar y = 0\nw = 1\ndx/dt = w*y\ndy/dt = -w*x", "rk4", "h=0.1");
    RfDiagramRequest request = request_for(&setup, "w", (RfRange){0, 1}, 2, 0, 1000);
    request.keep = RF_KEEP_EXTREMA;
    g_auto(Drawn) drawn = draw(&setup, request);
    g_assert_cmpuint(drawn.samples[1]->len, ==, (size_t)(100 / G_PI));
    for (size_t i = 0; i < drawn.samples[1]->len; i++)
        g_assert_cmpfloat_with_epsilon(sample(&drawn, 1, i), i % 2 ? 1 : -1, 2e-5);
    g_assert_cmpfloat_with_epsilon(rf_diagram_extent(drawn.diagram, 1, 0).low, -1, 2e-5);
    g_assert_cmpuint(drawn.samples[0]->len, ==, 1);
    g_assert_cmpfloat(sample(&drawn, 0, 0), ==, 1);
}

static void test_extrema_across_pieces(void)
{
    static const double stairs[] = {0, 1, 1, 2, 5, 5, 3, 4};
    RfExtrema extrema = rf_extrema_begin(false);
    double found[2];
    size_t count = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(stairs); i++)
        count += rf_extrema_scan(&extrema, (RfSamples){stairs + i, 1, 1}, i == 7, found + count);
    g_assert_cmpmem(found, count * sizeof(double), ((double[]){5, 3}), sizeof found);

    extrema = rf_extrema_begin(true);
    g_assert_cmpuint(rf_extrema_scan(&extrema, (RfSamples){stairs, 5, 1}, true, found), ==, 1);
    g_assert_cmpfloat(found[0], ==, 5);
}

static void assert_refused(const RfSetup *setup, RfDiagramRequest request, RfError code)
{
    g_autoptr(GError) error = NULL;
    g_assert_null(rf_diagram_new(setup, &request, &error));
    g_assert_error(error, RF_ERROR, (int)code);
}

static void test_refusals(void)
{
    g_auto(RfSetup) setup = rf_test_setup("habitat", "caputo", NULL);
    const RfRange range = {0.5, 1};
    assert_refused(&setup, request_for(&setup, "m", (RfRange){0.5, 1.5}, 9, 0, 9), RF_ERROR_INPUT);
    assert_refused(&setup, request_for(&setup, "c", (RfRange){1, 0}, 9, 0, 9), RF_ERROR_INPUT);
    assert_refused(&setup, request_for(&setup, "m", range, 0, 0, 9), RF_ERROR_INPUT);
    assert_refused(&setup, request_for(&setup, "m", range, 9, 0, 0), RF_ERROR_INPUT);
    assert_refused(&setup, request_for(&setup, "m", range, RF_MAX_COLUMNS + 1, 0, 9),
                   RF_ERROR_LIMIT);
    assert_refused(&setup, request_for(&setup, "m", range, 9, SIZE_MAX, 9), RF_ERROR_LIMIT);
    setup.start_mode = RF_START_UP;
    assert_refused(&setup, request_for(&setup, "m", range, 9, 0, 9), RF_ERROR_MEANINGLESS);
}

static void cancel(size_t column, const RfSamples *samples, void *data)
{
    g_assert_cmpuint(column, ==, 0);
    rf_progress_cancel(data);
}

static void test_progress(void)
{
    g_auto(RfSetup) setup = rf_test_setup(LOGISTIC, NULL, NULL);
    const RfDiagramRequest request = request_for(&setup, "r", (RfRange){3, 5}, 1000, 1000, 10);
    g_autoptr(RfDiagram) diagram = rf_diagram_new(&setup, &request, NULL);
    g_autoptr(GError) error = NULL;
    RfProgress progress = {0};
    rf_pool_set_threads(1);
    g_assert_true(rf_diagram_compute(diagram, 0, 1000, NULL, NULL, &progress, NULL));
    g_assert_cmpfloat_with_epsilon(rf_progress_fraction(&progress), 1, 0.01);
    g_assert_false(rf_diagram_compute(diagram, 0, 1000, cancel, &progress, &progress, &error));
    g_assert_error(error, RF_ERROR, RF_ERROR_CANCELLED);
}

/* A single orbit takes every step, so it shows what the skipped ones would have given. */
static void test_repeating_columns(void)
{
    static const struct {
        const char *model, *varied;
        RfRange range;
        size_t quantity;
    } cases[] = {
        {LOGISTIC, "r", {2.5, 4.02}, 1},
        {"refuge-fear", "h", {0.5, 3.3}, 0},
        /* Negative at first, and then on a cycle that may or may not be. */
        {"var x = 1.5\nr = 1\nx[n+1] = 1 - r*x^2", "r", {0.1, 1}, 0},
        /* Exactly periodic from the start, with periods that do not divide one another. */
        {"var x = 0\nr = 3\nx[n+1] = x + 1 - r*(x + 1 >= r)", "r", {1, 150}, 0},
        /* These only seem to repeat. */
        {"var x = 0.3\nr = 2\nx[n+1] = (r + 0.5*(n > 9000))*x*(1 - x)", "r", {1.5, 3}, 0},
        {"var x = 0.3\nr = 2\nx[n+1] = r*x*(1 - x)\naux late = x + n", "r", {1.5, 3}, 1},
        {"var x = 1\nvar y = 0\nr = 1\nx[n+1] = x\ny[n+1] = y + r", "r", {0, 1}, 1},
    };
    static const size_t transients[] = {1680, 4501, 20011};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        for (size_t k = 0; k < 2 * G_N_ELEMENTS(transients); k++) {
            g_auto(RfSetup) setup = rf_test_setup(cases[i].model, NULL, NULL);
            setup.start_mode = k % 2 ? RF_START_UP : RF_START_FIXED;
            RfDiagramRequest request =
                request_for(&setup, cases[i].varied, cases[i].range, 150, transients[k / 2], 7);
            request.quantities[0] = cases[i].quantity;
            g_auto(Drawn) drawn = draw(&setup, request);
            assert_as_orbits(&setup, &drawn, false);
        }
    }
}

/* A counter modulo r. */
static void test_longest_transient(void)
{
    g_auto(RfSetup) setup =
        rf_test_setup("var x = 0\nr = 3\nx[n+1] = x + 1 - r*(x + 1 >= r)", NULL, NULL);
    const size_t transient = RF_MAX_STEPS - 1;
    g_auto(Drawn) drawn =
        draw(&setup, request_for(&setup, "r", (RfRange){1, 257}, 257, transient, 1));
    for (size_t column = 0; column < 257; column++)
        g_assert_cmpfloat(sample(&drawn, column, 0), ==, (double)((transient + 1) % (column + 1)));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/diagram/columns-are-orbits", test_columns_are_orbits);
    g_test_add_func("/diagram/memory-over-the-order", test_memory_over_the_order);
    g_test_add_func("/diagram/feedback-follows-each-column", test_feedback_follows_each_column);
    g_test_add_func("/diagram/long-columns", test_long_columns);
    g_test_add_func("/diagram/repeating-columns", test_repeating_columns);
    g_test_add_func("/diagram/longest-transient", test_longest_transient);
    g_test_add_func("/diagram/hysteresis", test_hysteresis);
    g_test_add_func("/diagram/no-false-hysteresis", test_no_false_hysteresis);
    g_test_add_func("/diagram/recovers-after-escape", test_recovers_after_escape);
    g_test_add_func("/diagram/no-point-to-start-near", test_no_point_to_start_near);
    g_test_add_func("/diagram/extrema", test_extrema);
    g_test_add_func("/diagram/extrema-across-pieces", test_extrema_across_pieces);
    g_test_add_func("/diagram/refusals", test_refusals);
    g_test_add_func("/diagram/progress", test_progress);
    return g_test_run();
}
