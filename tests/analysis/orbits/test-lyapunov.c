/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "analysis/orbits/lyapunov.h"
#include "support/setups.h"

static RfLyapunov *measure(const RfSetup *setup, const char *varied, RfRange range, size_t columns,
                           size_t steps)
{
    const RfSweepPlan plan = {{rf_test_parameter(setup, varied), range, columns, RF_SCALE_LINEAR},
                              .transient = 5000,
                              .steps = steps};
    return rf_lyapunov_compute(setup, &plan, setup->model->n_variables, false, NULL, NULL);
}

static void test_published_chaos(void)
{
    static const struct {
        const char *model, *varied;
        double value, exponent;
    } cases[] = {
        {"refuge-fear", "h", 2.86, 0.074},
        {"proportional-refuge", "d", 4.9, 0.093},
        {"habitat", "s", 0.55, 0.091},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_auto(RfSetup) setup = rf_test_setup(cases[i].model, NULL, NULL);
        setup.start_mode = RF_START_NEAR;
        g_autoptr(RfLyapunov) job =
            measure(&setup, cases[i].varied, (RfRange){cases[i].value, cases[i].value}, 1, 300000);
        g_assert_cmpfloat_with_epsilon(job->exponents[0], cases[i].exponent, 0.003);
    }
}

/* The paper reports chaos here, but the attractors are curves and cycles. */
static void test_no_chaos(void)
{
    g_auto(RfSetup) setup = rf_test_setup("proportional-refuge", NULL, NULL);
    g_autoptr(RfLyapunov) job = measure(&setup, "a", (RfRange){3.9, 4.5}, 1201, 10000);
    for (size_t column = 0; column < job->n_columns; column++) {
        if (job->columns[column].events.escape_at == RF_NONE) {
            g_assert_cmpfloat(job->exponents[2 * column], <, 0.002);
            g_assert_cmpfloat(job->exponents[2 * column], >=, job->exponents[2 * column + 1]);
        } else {
            g_assert_true(isnan(job->exponents[2 * column]));
        }
    }
    g_assert_cmpuint(job->columns[0].events.escape_at, ==, RF_NONE);
    g_assert_cmpuint(job->columns[1200].events.escape_at, !=, RF_NONE);
}

static void test_logistic(void)
{
    g_auto(RfSetup) setup = rf_test_setup("var x = 0.5\nr = 3\nx[n+1] = r*x*(1 - x)", NULL, NULL);
    for (RfStartMode mode = RF_START_FIXED; mode <= RF_START_DOWN; mode++) {
        setup.start_mode = mode;
        g_autoptr(RfLyapunov) job = measure(&setup, "r", (RfRange){1.25, 3.25}, 5, 1000);
        for (size_t column = 0; column < 4; column++)
            g_assert_cmpfloat_with_epsilon(job->exponents[column], log(fabs(0.75 - 0.5 * column)),
                                           1e-12);
        /* The 2-cycle's multiplier is 4 + 2r − r². */
        g_assert_cmpfloat_with_epsilon(job->exponents[4], log(0.0625) / 2, 1e-12);
    }
    setup.start_mode = RF_START_FIXED;
    g_autoptr(RfLyapunov) superstable = measure(&setup, "r", (RfRange){2, 2}, 1, 1000);
    g_assert_cmpfloat(superstable->exponents[0], ==, -INFINITY);
}

/* The generalised Hénon map, whose Jacobian has the determinant −b everywhere. */
static void test_hyperchaos(void)
{
    g_auto(RfSetup) setup = rf_test_setup("var x = 0.1\nvar y = 0.1\nvar z = 0.1\nb = 0.1\n"
                                          "x[n+1] = 1.76 - y^2 - b*z\ny[n+1] = x\nz[n+1] = y",
                                          NULL, NULL);
    g_autoptr(RfLyapunov) job = measure(&setup, "b", (RfRange){0.1, 0.1}, 1, 100000);
    const double *exponents = job->exponents;
    g_assert_cmpfloat(exponents[1], >, 0.1);
    g_assert_cmpfloat_with_epsilon(exponents[0] + exponents[1] + exponents[2], log(0.1), 1e-10);
}

/* Alone the prey rests at ½ with multiplier 1 − r, where a predator would triple at each step. */
static void test_missing_species(void)
{
    g_auto(RfSetup) setup = rf_test_setup("var y = 0\nvar x = 0.3\nr = 1.5\n"
                                          "y[n+1] = 6*x*y\nx[n+1] = x + r*x*(1 - 2*x) - x*y",
                                          NULL, NULL);
    g_autoptr(RfLyapunov) job = measure(&setup, "r", (RfRange){1.5, 1.5}, 1, 1000);
    g_assert_cmpfloat_with_epsilon(job->exponents[0], log(0.5), 1e-12);
    g_assert_true(isnan(job->exponents[1]));
}

static void test_under_feedback(void)
{
    g_auto(RfSetup) setup = rf_test_setup("proportional-refuge", NULL, NULL);
    setup.start_mode = RF_START_NEAR;
    setup.feedback = (RfFeedback){.enabled = true, .gains = {0.2, -0.5}};
    g_autoptr(RfLyapunov) job = measure(&setup, "a", (RfRange){4.42, 4.42}, 1, 1000);
    g_assert_cmpfloat_with_epsilon(job->exponents[0], log(0.852762), 2e-6);
    g_assert_cmpfloat_with_epsilon(job->exponents[1], log(0.502672), 2e-6);
}

static RfLyapunov *with_memory(const char *model, const char *scheme, const char *settings,
                               double order)
{
    g_auto(RfSetup) setup = rf_test_setup(model, scheme, settings);
    return measure(&setup, "alpha", (RfRange){order, order}, 1, 100000);
}

#define MAP(rules) "var x = 0.3\nvar y = 0.1\n" rules

/* The values are from the direct sum, with the whole past rescaled. */
static void test_chaos_with_memory(void)
{
    const char *logistic = "var x = 0.3\nparam K = 3.3\nx[n+1] = K*x*(1 - x)";
    g_autoptr(RfLyapunov) low = with_memory(logistic, "caputo-difference", NULL, 0.5);
    g_assert_cmpfloat_with_epsilon(low->exponents[0], 0.347, 0.01);
    g_autoptr(RfLyapunov) high = with_memory(logistic, "caputo-difference", "K=3.8", 0.9);
    g_assert_cmpfloat_with_epsilon(high->exponents[0], 0.473, 0.01);
}

/* The solution of D^α x = λx grows as exp(λ^(1/α) t). The orbit stays at 0, so it never escapes. */
static void test_growth_with_memory(void)
{
    const char *linear = "step h = 0.002\nvar x = 0\nvar y = 0\ndx/dt = 1.5*x + y\ndy/dt = 0.8*y";
    for (int tenths = 6; tenths <= 10; tenths += 2) {
        const double order = tenths / 10.0;
        g_autoptr(RfLyapunov) job = with_memory(linear, "caputo", NULL, order);
        rf_assert_relative(job->exponents[0] / 0.002, pow(1.5, 1 / order), 1e-3);
        rf_assert_relative(job->exponents[1] / 0.002, pow(0.8, 1 / order), 1e-3);
    }
}

/* A tangent falls as t^(−α), here from step 5,000 to step 105,000. */
static void test_convergence_with_memory(void)
{
    const char *rates = "step h = 0.1\nvar x = 0.3\nvar y = 2\ndx/dt = x*(1 - x)\ndy/dt = x - 2*y";
    const char *schemes[] = {"caputo", "caputo-difference"};
    for (size_t i = 0; i < G_N_ELEMENTS(schemes); i++) {
        g_autoptr(RfLyapunov) job = with_memory(rates, schemes[i], NULL, 0.7);
        rf_assert_relative(job->exponents[0], -0.7 * log(21) / 100000, 0.05);
        rf_assert_relative(job->exponents[1], -0.7 * log(21) / 100000, 0.05);
    }
}

static void test_order_one(void)
{
    g_autoptr(RfLyapunov) henon =
        with_memory(MAP("x[n+1] = 1 - 1.4*x^2 + y\ny[n+1] = 0.3*x"), "caputo-difference", NULL, 1);
    g_assert_cmpfloat_with_epsilon(henon->exponents[0], 0.419, 0.005);
    g_assert_cmpfloat_with_epsilon(henon->exponents[0] + henon->exponents[1], log(0.3), 1e-9);

    /* In eight steps the second direction shrinks by far more than the rounding error. */
    g_autoptr(RfLyapunov) stiff = with_memory(MAP("x[n+1] = 1 + x/2 + y\ny[n+1] = 1 + y/10000"),
                                              "caputo-difference", NULL, 1);
    rf_assert_relative(stiff->exponents[0], log(0.5), 1e-9);
    rf_assert_relative(stiff->exponents[1], log(1e-4), 1e-9);

    /* To within the error of the step. */
    g_autoptr(RfLyapunov) flow =
        with_memory("step h = 0.01\nvar x = 0.3\nvar y = 2\ndx/dt = x*(1 - x)\ndy/dt = x - 2*y",
                    "caputo", NULL, 1);
    rf_assert_relative(flow->exponents[0], -0.01, 0.005);
    rf_assert_relative(flow->exponents[1], -0.02, 0.005);
}

/* The absent species could invade, which is not chaos. */
static void test_axis_with_memory(void)
{
    g_autoptr(RfLyapunov) job =
        with_memory(MAP("x[n+1] = 2*x*(1 - x)\ny[n+1] = 3*x*y"), "caputo-difference", "y=0", 0.8);
    g_assert_true(job->exponents[0] < 0 && job->exponents[0] > -1e-3);
    g_assert_true(isnan(job->exponents[1]));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/lyapunov/published-chaos", test_published_chaos);
    g_test_add_func("/lyapunov/no-chaos", test_no_chaos);
    g_test_add_func("/lyapunov/logistic", test_logistic);
    g_test_add_func("/lyapunov/hyperchaos", test_hyperchaos);
    g_test_add_func("/lyapunov/missing-species", test_missing_species);
    g_test_add_func("/lyapunov/under-feedback", test_under_feedback);
    g_test_add_func("/lyapunov/memory/chaos", test_chaos_with_memory);
    g_test_add_func("/lyapunov/memory/growth", test_growth_with_memory);
    g_test_add_func("/lyapunov/memory/convergence", test_convergence_with_memory);
    g_test_add_func("/lyapunov/memory/order-one", test_order_one);
    g_test_add_func("/lyapunov/memory/axis", test_axis_with_memory);
    return g_test_run();
}
