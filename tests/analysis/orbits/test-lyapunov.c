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

static void test_memory_has_none(void)
{
    g_auto(RfSetup) setup = rf_test_setup("habitat", "caputo", NULL);
    g_autoptr(GError) error = NULL;
    const RfSweepPlan plan = {{rf_test_parameter(&setup, "c"), {0, 1}, 10, RF_SCALE_LINEAR},
                              .transient = 10,
                              .steps = 10};
    g_assert_null(rf_lyapunov_compute(&setup, &plan, 1, false, NULL, &error));
    g_assert_error(error, RF_ERROR, RF_ERROR_MEANINGLESS);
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
    g_test_add_func("/lyapunov/memory-has-none", test_memory_has_none);
    return g_test_run();
}
