/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Orbits under ode, against exact solutions. */
#include "analysis/orbits/orbit.h"
#include "ode/models.h"
#include "support/setups.h"

static RfOrbit *solve(const char *model, const char *settings, size_t steps)
{
    g_auto(RfSetup) setup = rf_test_setup(model, "ode", settings);
    g_autoptr(GError) error = NULL;
    RfOrbit *orbit = rf_orbit_compute(&setup, 0, steps, NULL, &error);
    g_assert_no_error(error);
    return orbit;
}

static const double *row_of(const RfOrbit *orbit, size_t step)
{
    g_assert_cmpuint(step, <, orbit->rows.count);
    return orbit->rows.values + step * orbit->rows.n_quantities;
}

/* Of the first variable, relative to the @exact solution, over all steps. */
static double largest_error(const char *model, const char *settings, size_t steps,
                            double (*exact)(double))
{
    g_autoptr(RfOrbit) orbit = solve(model, settings, steps);
    double largest = 0;
    for (size_t step = 0; step <= steps; step++) {
        const double expected = exact((double)step * orbit->rows.time_step);
        const double error = fabs(row_of(orbit, step)[0] / expected - 1);
        g_assert_true(isfinite(error));
        largest = fmax(largest, error);
    }
    return largest;
}

static double exp_of_sine(double time)
{
    return exp(sin(time));
}

static void test_error_follows_tolerance(void)
{
    for (int digits = 4; digits <= 12; digits += 2) {
        g_autofree char *model =
            g_strdup_printf("var x = 1, u = 1, v = 0\nsigned u, v\ntolerance 1e-%d\n"
                            "dx/dt = u*x\ndu/dt = -v\ndv/dt = u",
                            digits);
        const double tolerances = largest_error(model, "h=0.1", 200, exp_of_sine) * pow(10, digits);
        g_test_message("1e-%d: %g tolerances", digits, tolerances);
        g_assert_cmpfloat(tolerances, <, 100);
        /* A far smaller error would have been paid for with needless steps. */
        g_assert_cmpfloat(tolerances, >, 0.01);
    }
}

static void test_forcing(void)
{
    const char *model = "var x = 1\ndx/dt = cos(t)*x";
    g_assert_cmpfloat(largest_error(model, "h=0.01", 2000, exp_of_sine), <, 1e-7);
    g_assert_cmpfloat(largest_error(model, "h=7", 3, exp_of_sine), <, 1e-7);
}

/* The integrator's own steps do not depend on h. */
static void test_step_is_only_spacing(void)
{
    g_autoptr(RfOrbit) fine = solve(ENRICHMENT, "h=0.125", 800);
    g_autoptr(RfOrbit) coarse = solve(ENRICHMENT, "h=25", 4);
    for (size_t step = 0; step <= 4; step++)
        g_assert_cmpmem(row_of(fine, 200 * step), 2 * sizeof(double), row_of(coarse, step),
                        2 * sizeof(double));
}

static double invasion(double time)
{
    return 1 / (1 + exp(300 * G_LN10 - time));
}

static double trough(double time)
{
    return exp(345.5 * (cos(time) - 1));
}

static void test_tiny_populations(void)
{
    g_assert_cmpfloat(largest_error("var x = 1e-300\ndx/dt = x*(1 - x)", "h=1", 720, invasion), <,
                      1e-7);
    /* Twice down to 8e-301, and back to 1. */
    g_assert_cmpfloat(largest_error("var x = 1\ndx/dt = -345.5*sin(t)*x", "h=0.02", 630, trough), <,
                      1e-6);
}

static double sine_and_two(double time)
{
    return 2 + sin(time);
}

/* An explicit method alone would need a billion steps for the first. */
static void test_stiff(void)
{
    const char *prothero_robinson = "var x = 2\ndx/dt = -1e8*(x - 2 - sin(t)) + cos(t)";
    g_assert_cmpfloat(largest_error(prothero_robinson, "h=0.5", 80, sine_and_two), <, 1e-8);

    /* The values are from implicit Runge–Kutta methods. */
    g_autoptr(RfOrbit) orbit = solve(ROBERTSON, "h=40", 1);
    rf_assert_relative(row_of(orbit, 1)[0], 0.715827069, 1e-8);
    rf_assert_relative(row_of(orbit, 1)[1], 9.18553476e-6, 1e-8);
    rf_assert_relative(row_of(orbit, 1)[2], 0.284163746, 1e-8);
    g_assert_cmpuint(orbit->events.negative_at, ==, RF_NONE);
}

/* x = 1/(1 − t) */
static void test_blow_up(void)
{
    g_autoptr(RfOrbit) orbit = solve("var x = 1\ndx/dt = x^2", "h=0.03", 100);
    g_assert_cmpuint(orbit->events.escape_at, ==, 34);
    g_assert_cmpuint(orbit->rows.count, ==, 34);
    rf_assert_relative(row_of(orbit, 33)[0], 100.0, 1e-6);
}

/* x = −ln(1 − t) has no value past t = 1, though it is never large. */
static void test_slow_blow_up(void)
{
    g_autoptr(RfOrbit) orbit = solve("var x = 0\ndx/dt = exp(x)", "h=0.03", 100);
    g_assert_cmpuint(orbit->events.escape_at, ==, 34);
    rf_assert_relative(row_of(orbit, 33)[0], log(100), 1e-6);
}

/* x = 2 − exp(t) is 0 at t = ln 2. */
static void test_negative(void)
{
    g_autoptr(RfOrbit) orbit = solve("var x = 1\ndx/dt = x - 2", "h=0.001", 2000);
    g_assert_cmpuint(orbit->events.negative_at, ==, 694);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/ode/error-follows-tolerance", test_error_follows_tolerance);
    g_test_add_func("/ode/forcing", test_forcing);
    g_test_add_func("/ode/step-is-only-spacing", test_step_is_only_spacing);
    g_test_add_func("/ode/tiny-populations", test_tiny_populations);
    g_test_add_func("/ode/stiff", test_stiff);
    g_test_add_func("/ode/blow-up", test_blow_up);
    g_test_add_func("/ode/slow-blow-up", test_slow_blow_up);
    g_test_add_func("/ode/negative", test_negative);
    return g_test_run();
}
