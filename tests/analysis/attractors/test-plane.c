/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "analysis/attractors/plane.h"

#include "analysis/models.h"
#include "engine/threads/pool.h"
#include "support/setups.h"

static RfSweep sweep(const RfSetup *setup, const char *name, double low, double high, size_t count)
{
    return (RfSweep){rf_test_parameter(setup, name), {low, high}, count, RF_SCALE_LINEAR};
}

static RfPlane *compute(const RfSetup *setup, RfSweep x, RfSweep y, RfPlaneShow show)
{
    g_autoptr(GError) error = NULL;
    RfPlane *plane = rf_plane_compute(setup, &x, &y, show, RF_GRID_DURATION, NULL, &error);
    g_assert_no_error(error);
    return plane;
}

static double x_of(const RfPlane *plane, size_t cell)
{
    return rf_sweep_value(&plane->x, cell % plane->x.count);
}

static double y_of(const RfPlane *plane, size_t cell)
{
    return rf_sweep_value(&plane->y, cell / plane->x.count);
}

/* The fixed point exists above a = −(1 − b)²/4, and flips at 3(1 − b)²/4 into a cycle that lasts
 * until (1 − b)² + (1 + b)²/4. */
static void test_henon(void)
{
    g_auto(RfSetup) setup = rf_test_setup(HENON, NULL, NULL);
    g_autoptr(RfPlane) plane = compute(&setup, sweep(&setup, "a", -0.3, 0.85, 37),
                                       sweep(&setup, "b", 0.1, 0.3, 21), RF_PLANE_PERIOD);
    for (size_t cell = 0; cell < plane->x.count * plane->y.count; cell++) {
        const double square = pow(1 - y_of(plane, cell), 2), a = x_of(plane, cell) / square;
        if (fabs(a + 0.25) < 0.005 || fabs(a - 0.75) < 0.005)
            continue;
        g_assert_cmpuint(plane->cells[cell].period, ==, a < -0.25 ? 0 : a < 0.75 ? 1 : 2);
        g_assert_true((plane->cells[cell].kind == RF_ATTRACTOR_ESCAPE) == (a < -0.25));
    }
}

static void test_agrees_with_verdict(void)
{
    g_auto(RfSetup) setup = rf_test_setup("refuge-fear", NULL, NULL);
    g_autoptr(RfPlane) plane = compute(&setup, sweep(&setup, "h", 1.5, 3.3, 13),
                                       sweep(&setup, "m", 0.02, 0.8, 12), RF_PLANE_LYAPUNOV);
    size_t counts[RF_N_ATTRACTOR_KINDS] = {0};
    double chaotic_error = 0;
    for (size_t i = 0; i < plane->x.count * plane->y.count; i++) {
        setup.values[plane->x.index] = x_of(plane, i);
        setup.values[plane->y.index] = y_of(plane, i);
        g_autoptr(RfAttractor) ensemble =
            rf_attractor_find(&setup, RF_ATTRACTOR_DURATION, NULL, NULL);
        const RfPlaneCell cell = plane->cells[i];
        counts[cell.kind]++;
        if (cell.kind == RF_ATTRACTOR_UNDECIDED || ensemble->kind == RF_ATTRACTOR_UNDECIDED)
            continue;
        g_assert_cmpint(cell.kind, ==, ensemble->kind);
        g_assert_cmpuint(cell.period, ==, ensemble->period);
        g_assert_cmpint(cell.has_extinction, ==, ensemble->extinct != 0);
        if (cell.kind == RF_ATTRACTOR_CHAOS)
            chaotic_error += fabs(cell.exponent - ensemble->exponent);
        else if (cell.kind != RF_ATTRACTOR_ESCAPE)
            g_assert_cmpfloat_with_epsilon(cell.exponent, ensemble->exponent, 1e-6);
    }
    g_assert_cmpfloat(chaotic_error / counts[RF_ATTRACTOR_CHAOS], <, 0.01);
    for (size_t kind = 0; kind <= RF_ATTRACTOR_INVARIANT_CURVE; kind++)
        g_assert_cmpuint(counts[kind], >, 0);
    g_assert_cmpuint(counts[RF_ATTRACTOR_CHAOS], >, 0);
    /* Those belong to differential equations. */
    g_assert_cmpuint(counts[RF_ATTRACTOR_LIMIT_CYCLE] + counts[RF_ATTRACTOR_TORUS], ==, 0);
    g_assert_cmpuint(counts[RF_ATTRACTOR_ESCAPE], >, 0);
    g_assert_cmpuint(counts[RF_ATTRACTOR_UNDECIDED], <=, 3);
}

/* The predator needs m < 8/11, whatever the prey does. */
static void test_extinction(void)
{
    g_auto(RfSetup) setup = rf_test_setup("refuge-fear", NULL, NULL);
    g_autoptr(RfPlane) plane = compute(&setup, sweep(&setup, "h", 1, 3.2, 30),
                                       sweep(&setup, "m", 0.75, 0.95, 20), RF_PLANE_PERIOD);
    for (size_t cell = 0; cell < plane->x.count * plane->y.count; cell++)
        g_assert_true(plane->cells[cell].has_extinction);
}

static void test_threads(void)
{
    g_auto(RfSetup) setup = rf_test_setup("refuge-fear", NULL, NULL);
    setup.start_mode = RF_START_NEAR;
    const RfSweep x = sweep(&setup, "h", 1, 3.3, 30), y = sweep(&setup, "m", 0, 0.9, 20);
    rf_pool_set_threads(1);
    g_autoptr(RfPlane) alone = compute(&setup, x, y, RF_PLANE_PERIOD);
    rf_pool_set_threads(3);
    g_autoptr(RfPlane) shared = compute(&setup, x, y, RF_PLANE_PERIOD);
    rf_pool_set_threads(0);
    const size_t bytes = x.count * y.count * sizeof(RfPlaneCell);
    g_assert_cmpmem(alone->cells, bytes, shared->cells, bytes);
}

/* The critical order is 0.98365 at c = 0 and 0.99660 at c = 0.1, and the predator is lost past
 * c = 0.84449. */
static void test_stability_with_memory(void)
{
    g_auto(RfSetup) setup = rf_test_setup("habitat", "caputo", NULL);
    g_autoptr(RfPlane) plane = compute(&setup, sweep(&setup, "c", 0, 0.9, 10),
                                       sweep(&setup, "m", 0.98, 1, 21), RF_PLANE_STABILITY);
    for (size_t cell = 0; cell < plane->x.count * plane->y.count; cell++) {
        const double c = x_of(plane, cell), m = y_of(plane, cell);
        const double critical = c < 0.05 ? 0.98365 : c < 0.15 ? 0.99660 : 2;
        const RfPlaneStability expected = m < critical ? RF_PLANE_SINK : RF_PLANE_SOURCE;
        g_assert_cmpstr(rf_plane_stabilities[plane->cells[cell].stability].name, ==,
                        rf_plane_stabilities[c > 0.84449 ? RF_PLANE_ABSENT : expected].name);
    }
}

/* The eigenvalue 1 − r leaves the stable region at −2^α. */
static void test_behaviour_with_memory(void)
{
    g_auto(RfSetup) setup = rf_test_setup(LOGISTIC, "caputo-difference", "x=0.3");
    g_autoptr(RfPlane) plane = compute(&setup, sweep(&setup, "r", 2, 3.3, 27),
                                       sweep(&setup, "alpha", 0.5, 1, 6), RF_PLANE_PERIOD);
    for (size_t cell = 0; cell < plane->x.count * plane->y.count; cell++) {
        const double excess = x_of(plane, cell) - 1 - pow(2, y_of(plane, cell));
        if (excess < -0.03 && y_of(plane, cell) < 1)
            g_assert_cmpfloat(plane->cells[cell].exponent, ==, 0);
        if (excess < -0.03)
            g_assert_cmpuint(plane->cells[cell].period, ==, 1);
        else if (excess > 0.08 && excess < 0.3)
            g_assert_cmpuint(plane->cells[cell].period, ==, 2);
        else if (excess > 0)
            g_assert_cmpuint(plane->cells[cell].period, !=, 1);
    }
    g_assert_cmpint(plane->cells[26].kind, ==, RF_ATTRACTOR_CHAOS);
    g_assert_cmpfloat_with_epsilon(plane->cells[26].exponent, 0.347, 0.04);
}

/* Between its first two flips the map has a 2-cycle, whose points drift at a low order. */
static void test_drifting_cycle(void)
{
    g_auto(RfSetup) setup = rf_test_setup(LOGISTIC, "caputo-difference", "x=0.3");
    g_autoptr(RfPlane) plane = compute(&setup, sweep(&setup, "r", 2.4, 2.65, 26),
                                       sweep(&setup, "alpha", 0.2, 0.4, 5), RF_PLANE_PERIOD);
    for (size_t cell = 0; cell < plane->x.count * plane->y.count; cell++)
        g_assert_true(plane->cells[cell].period == 2 ||
                      plane->cells[cell].kind == RF_ATTRACTOR_UNDECIDED);
}

static void refuse(const RfSetup *setup, RfSweep x, RfSweep y, RfError code)
{
    g_autoptr(GError) error = NULL;
    g_assert_null(rf_plane_compute(setup, &x, &y, RF_PLANE_PERIOD, RF_GRID_DURATION, NULL, &error));
    g_assert_error(error, RF_ERROR, (int)code);
}

static void test_refusals(void)
{
    g_auto(RfSetup) setup = rf_test_setup("refuge", NULL, NULL);
    const RfSweep m = sweep(&setup, "m", 0, 0.9, 4);
    refuse(&setup, m, m, RF_ERROR_INPUT);
    refuse(&setup, m, sweep(&setup, "h", 0, 1, 4), RF_ERROR_INPUT);
    refuse(&setup, m, sweep(&setup, "h", 1, 2, 0), RF_ERROR_INPUT);
    refuse(&setup, m, sweep(&setup, "h", 1, 2, RF_GRID_MAX_SIDE + 1), RF_ERROR_LIMIT);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/plane/henon", test_henon);
    g_test_add_func("/plane/agrees-with-verdict", test_agrees_with_verdict);
    g_test_add_func("/plane/extinction", test_extinction);
    g_test_add_func("/plane/threads", test_threads);
    g_test_add_func("/plane/behaviour-with-memory", test_behaviour_with_memory);
    g_test_add_func("/plane/drifting-cycle", test_drifting_cycle);
    g_test_add_func("/plane/stability-with-memory", test_stability_with_memory);
    g_test_add_func("/plane/refusals", test_refusals);
    return g_test_run();
}
