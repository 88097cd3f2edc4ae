/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What a portrait shows of a flow, and its control, on equations that can be solved by hand. */
#include "analysis/control/feedback.h"
#include "analysis/geometry/geometry.h"
#include "analysis/orbits/orbit.h"
#include "analysis/orbits/time-scales.h"
#include "support/setups.h"

#include <math.h>

#define PLANAR "var x = 0.5, y = 0\nsigned x, y\n"

static const RfRange view[] = {{-2, 2}, {-2, 2}};

/* The stable manifold is x = 0, and the unstable one y = x² / 3. */
static void test_separatrices(void)
{
    g_auto(RfSetup) setup = rf_test_setup(PLANAR "dx/dt = x\ndy/dt = x^2 - y\n", "ode", NULL);
    g_autoptr(RfFixedPoints) points = rf_fixed_points_find(&setup, 1, false, NULL, NULL);
    for (int stable = 0; stable < 2; stable++) {
        g_autoptr(RfPolylines) halves =
            rf_geometry_separatrices(&setup, points, stable, view, NULL);
        g_assert_cmpuint(halves->n_lines, ==, 2);
        double ends[2] = {0};
        for (size_t i = 0; i < 2; i++)
            for (size_t k = 0; k < halves->lines[i].n_vertices; k++) {
                const RfVertex at = halves->lines[i].vertices[k];
                g_assert_cmpfloat_with_epsilon(stable ? at.x : at.y - at.x * at.x / 3, 0,
                                               1e-6 * (1 + fabs(at.y)));
                ends[i] = stable ? at.y : at.x;
            }
        g_assert_true(fmin(ends[0], ends[1]) < -2 && fmax(ends[0], ends[1]) > 2);
    }
}

static void test_directions(void)
{
    static const char *const schemes[] = {"ode", "rk4", "euler", "caputo"};
    for (size_t i = 0; i < G_N_ELEMENTS(schemes); i++) {
        g_auto(RfSetup) setup =
            rf_test_setup(PLANAR "dx/dt = y\ndy/dt = -x^3\n", schemes[i], "h=0.5");
        RfVertex vector = {2, 3};
        g_assert_true(rf_geometry_directions(&setup, view, &vector, 1, NULL));
        g_assert_cmpfloat_with_epsilon(atan2(vector.y, vector.x), atan2(-8, 3), 1e-4);
    }
}

static void test_time_scales(void)
{
    static const char model[] =
        PLANAR "param w = 1, d = 0\ndx/dt = w*y - d*x\ndy/dt = -w*x - d*y\n";
    g_auto(RfSetup) setup = rf_test_setup(model, "ode", NULL);
    g_assert_cmpfloat(rf_time_to_show(&setup, 150), ==, 150);
    /* Between two and six turns, each of more than twenty samples. */
    rf_test_set(&setup, "w=0.001");
    const double period = 2000 * G_PI, time = rf_time_to_show(&setup, 150);
    g_assert_true(time > 2 * period && time < 6 * period);
    g_assert_cmpfloat(rf_smooth_spacing(&setup, time), <, period / 20);
    rf_test_set(&setup, "d=1");
    g_assert_cmpfloat(rf_time_to_show(&setup, 150), ==, 150);
}

/* In a jump, y + μ (x³/3 − x) keeps its value at the fold, so |y| peaks at 4μ/3 to leading order.
 */
static void test_jump_is_traced(void)
{
    g_auto(RfSetup) setup =
        rf_test_setup(PLANAR "dx/dt = y\ndy/dt = 300*(1 - x^2)*y - x\n", "ode", "x=2 h=10");
    g_autoptr(RfOrbit) orbit = rf_orbit_compute(&setup, 0, 40, NULL, NULL);
    const size_t marked = rf_orbit_retrace(&setup, orbit, 10);
    double peak = 0;
    for (size_t row = 0; row < orbit->rows.count; row++)
        peak = fmax(peak, fabs(orbit->rows.values[2 * row + 1]));
    rf_assert_relative(peak, 400.0, 0.01);
    /* On the slow branch, t = μ (ln(x/2) − (x² − 4)/2). */
    const double x = orbit->rows.values[2 * marked];
    rf_assert_relative(300 * (log(x / 2) - (x * x - 4) / 2), 100.0, 0.05);
}

/* With the gains (2, 0), x' = −y, y' = x has the double eigenvalue −1, and x = (1 − t) e^−t / 2. */
static void test_control(void)
{
    g_auto(RfSetup) setup = rf_test_setup(PLANAR "dx/dt = -y\ndy/dt = x\n", "ode", "h=0.75");
    RfControl control;
    g_assert_true(rf_control_design(&setup, &control, NULL));
    g_assert_true(control.is_wedge && !control.stable);
    g_assert_cmpfloat_with_epsilon(hypot(control.deadbeat[0] - 2, control.deadbeat[1]), 0, 1e-12);
    /* The trace is −q1 and the determinant 1 + q2. */
    g_assert_cmpfloat_with_epsilon(hypot(control.triangle[0][0], control.triangle[0][1] + 1), 0,
                                   1e-12);
    g_assert_true(control.triangle[1][0] > 0 && control.triangle[2][1] > -1);

    setup.feedback = (RfFeedback){.enabled = true, .gains = {2, 0}};
    g_autoptr(RfOrbit) orbit = rf_orbit_compute(&setup, 4, 1, NULL, NULL);
    rf_assert_relative(orbit->rows.values[0], -exp(-3), 1e-7);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/flow/separatrices", test_separatrices);
    g_test_add_func("/flow/directions", test_directions);
    g_test_add_func("/flow/time-scales", test_time_scales);
    g_test_add_func("/flow/jump-is-traced", test_jump_is_traced);
    g_test_add_func("/flow/control", test_control);
    return g_test_run();
}
