/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "analysis/orbits/half-step.h"
#include "analysis/orbits/initial-condition.h"
#include "support/setups.h"

#define COUNTER "var x = 0\nvar y = 700\nx[n+1] = x + 1\ny[n+1] = y - 1\naux z = 2*x"
#define DECAY "var x = 1\ndx/dt = -x"

static const double *last_row(const RfOrbit *orbit)
{
    return orbit->rows.values + (orbit->rows.count - 1) * orbit->rows.n_quantities;
}

static void test_rows(void)
{
    g_auto(RfSetup) setup = rf_test_setup(COUNTER, NULL, NULL);
    static const size_t lengths[][2] = {{0, 0}, {0, 1}, {3, 256}, {100000, 1000}};
    for (size_t i = 0; i < G_N_ELEMENTS(lengths); i++) {
        const size_t transient = lengths[i][0];
        const size_t steps = lengths[i][1];
        g_autoptr(RfOrbit) orbit = rf_orbit_compute(&setup, transient, steps, NULL, NULL);
        g_assert_cmpuint(orbit->rows.first, ==, transient);
        g_assert_cmpuint(orbit->rows.count, ==, steps + 1);
        g_assert_cmpfloat(orbit->rows.time_step, ==, 0);
        g_assert_cmpuint(orbit->events.negative_at, ==, transient + steps > 700 ? 701 : RF_NONE);
        for (size_t row = 0; row <= steps; row++) {
            const double n = (double)(transient + row);
            const double expected[] = {n, 700 - n, 2 * n};
            g_assert_cmpmem(orbit->rows.values + 3 * row, sizeof expected, expected,
                            sizeof expected);
        }
    }
}

/* 1.1^289 < 1e12 < 1.1^290. */
static void test_escape(void)
{
    g_auto(RfSetup) setup = rf_test_setup("var x = 1\ndx/dt = x", "euler", "h=0.1");
    static const size_t transients[] = {0, 289, 290, 5000};
    for (size_t i = 0; i < G_N_ELEMENTS(transients); i++) {
        g_autoptr(RfOrbit) orbit = rf_orbit_compute(&setup, transients[i], 1000, NULL, NULL);
        g_assert_cmpuint(orbit->events.escape_at, ==, 290);
        g_assert_cmpuint(orbit->rows.count, ==, 290 - MIN(transients[i], 290));
        g_assert_cmpfloat(orbit->rows.time_step, ==, 0.1);
    }
}

static bool refuse_second_piece(const RfOrbitRows *rows, void *data, GError **error)
{
    size_t *calls = data;
    if (++*calls < 2)
        return true;
    g_set_error_literal(error, G_FILE_ERROR, G_FILE_ERROR_NOSPC, "full");
    return false;
}

static bool cancel(const RfOrbitRows *rows, void *data, GError **error)
{
    rf_progress_cancel(data);
    return true;
}

static void test_stopping(void)
{
    g_auto(RfSetup) setup = rf_test_setup("refuge-fear", NULL, NULL);
    g_autoptr(GError) error = NULL;
    RfOrbitEvents events;
    size_t calls = 0;
    g_assert_false(
        rf_orbit_stream(&setup, 0, 1000000000, refuse_second_piece, &calls, &events, NULL, &error));
    g_assert_error(error, G_FILE_ERROR, G_FILE_ERROR_NOSPC);
    g_assert_cmpuint(calls, ==, 2);
    g_clear_error(&error);

    RfProgress progress = {0};
    g_assert_false(
        rf_orbit_stream(&setup, 0, 1000000000, cancel, &progress, &events, &progress, &error));
    g_assert_error(error, RF_ERROR, RF_ERROR_CANCELLED);
    g_clear_error(&error);

    g_assert_null(rf_orbit_compute(&setup, 0, RF_MAX_ORBIT_VALUES, NULL, &error));
    g_assert_error(error, RF_ERROR, RF_ERROR_LIMIT);
}

static void test_start_near(void)
{
    g_auto(RfSetup) setup = rf_test_setup("habitat", NULL, NULL);
    setup.start_mode = RF_START_NEAR;
    RfSetup has_start;
    g_assert_true(rf_setup_resolve(&setup, &has_start, NULL));
    rf_assert_relative(has_start.start[0], 253.9055646 * (1 + RF_NEAR_OFFSET), 1e-7);
    rf_assert_relative(has_start.start[1], 97.88674743 * (1 + RF_NEAR_OFFSET / 2), 1e-7);

    /* Only (898, 0) is left, and the predator must get its chance. */
    rf_test_set(&setup, "c=0.86");
    g_assert_true(rf_setup_resolve(&setup, &has_start, NULL));
    rf_assert_relative(has_start.start[0], 898.0, 2 * RF_NEAR_OFFSET);
    g_assert_cmpfloat(has_start.start[1], >, 0);
    g_assert_cmpfloat(has_start.start[1], <, 5 * RF_NEAR_OFFSET);

    g_auto(RfSetup) drifting = rf_test_setup(COUNTER, NULL, NULL);
    g_autoptr(GError) error = NULL;
    drifting.start_mode = RF_START_NEAR;
    g_assert_null(rf_orbit_compute(&drifting, 0, 10, NULL, &error));
    g_assert_error(error, RF_ERROR, RF_ERROR_MEANINGLESS);
}

static void test_feedback(void)
{
    g_auto(RfSetup) setup = rf_test_setup("proportional-refuge", NULL, "a=4.42");
    setup.start_mode = RF_START_NEAR;
    g_autoptr(RfOrbit) free_running = rf_orbit_compute(&setup, 2000, 1, NULL, NULL);
    g_assert_cmpfloat(fabs(last_row(free_running)[0] - free_running->rows.values[0]), >, 1e-3);

    setup.feedback = (RfFeedback){.enabled = true, .gains = {0.2, -0.5}};
    for (int given = 0; given < 2; given++) {
        g_autoptr(RfOrbit) orbit = rf_orbit_compute(&setup, 2000, 1, NULL, NULL);
        rf_assert_relative(last_row(orbit)[0], 0.3467972725, 1e-9);
        rf_assert_relative(last_row(orbit)[1], 0.763537335, 1e-9);
        setup.feedback = (RfFeedback){
            .enabled = true, .has_target = true, .gains = {0.2, -0.5}, .target = {0.3, 0.7}};
    }
}

static double rk4_factor(double h)
{
    return 1 - h + h * h / 2 - h * h * h / 6 + h * h * h * h / 24;
}

static void test_half_step(void)
{
    g_auto(RfSetup) setup = rf_test_setup(DECAY, "rk4", "h=0.5");
    g_autoptr(RfHalfStep) check = rf_half_step_compute(&setup, 1, 20, NULL, NULL);
    /* The error grows as t e^(−t), which peaks at t = 1. */
    const double expected = pow(rk4_factor(0.5), 2) - pow(rk4_factor(0.25), 4);
    rf_assert_relative(check->difference, expected, 1e-10);
    rf_assert_relative(check->relative, expected / rk4_factor(0.5), 1e-10);
    g_assert_cmpfloat(check->time, ==, 1);
    g_assert_cmpuint(check->halved->rows.count, ==, 41);
    g_assert_cmpfloat(check->halved->rows.time_step, ==, 0.25);

    rf_test_set(&setup, "h=4");
    g_autoptr(RfHalfStep) unstable = rf_half_step_compute(&setup, 0, 100, NULL, NULL);
    g_assert_cmpfloat(unstable->difference, ==, INFINITY);

    g_auto(RfSetup) map = rf_test_setup(DECAY, "pwca", NULL);
    g_autoptr(GError) error = NULL;
    g_assert_null(rf_half_step_compute(&map, 0, 100, NULL, &error));
    g_assert_error(error, RF_ERROR, RF_ERROR_MEANINGLESS);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/orbit/rows", test_rows);
    g_test_add_func("/orbit/escape", test_escape);
    g_test_add_func("/orbit/stopping", test_stopping);
    g_test_add_func("/orbit/start-near", test_start_near);
    g_test_add_func("/orbit/feedback", test_feedback);
    g_test_add_func("/orbit/half-step", test_half_step);
    return g_test_run();
}
