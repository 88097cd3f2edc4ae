/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The limits of the step against closed forms, and against the methods written out by hand. */
#include "analysis/consistency/consistency.h"
#include "analysis/consistency/equation.h"
#include "support/setups.h"

#include <complex.h>

#define LOGISTIC "var x = 0.1\nparam r = 3\norder alpha = 1\ndx/dt = r*x*(1 - x)\n"
#define FOCUS                                                                                      \
    "var x = 1, y = 0\nsigned x, y\nparam a = 0.01\norder alpha = 1\ndx/dt = a*x - y\ndy/dt = x "  \
    "+ a*y\n"

static RfConsistency *consistency_of(const char *model, const char *settings)
{
    g_auto(RfSetup) setup = rf_test_setup(model, NULL, settings);
    g_autoptr(GError) error = NULL;
    RfConsistency *consistency = rf_consistency_compute(&setup, false, NULL, &error);
    g_assert_no_error(error);
    return consistency;
}

static const RfSchemeConsistency *under(const RfConsistency *consistency, const char *scheme)
{
    for (size_t i = 0; i < consistency->n_schemes; i++)
        if (g_str_equal(consistency->schemes[i].scheme->name, scheme))
            return &consistency->schemes[i];
    g_error("there is no row for %s", scheme);
}

static void test_logistic(void)
{
    g_autoptr(RfConsistency) found = consistency_of(LOGISTIC, NULL);
    const RfSchemeConsistency *euler = under(found, "euler"), *nsfd = under(found, "nsfd");
    rf_assert_relative(3 * euler->stable.step, 2.0, 1e-12);
    g_assert_cmpint(euler->stable.kind, ==, RF_BIFURCATION_FLIP);
    rf_assert_relative(euler->stable.state[0], 1.0, 1e-12);
    g_assert_cmpstr(euler->beyond, ==, "Cycle of period 2");
    /* It is the logistic map with the parameter 1 + rh, which leaves the interval from 4 on. */
    rf_assert_relative(3 * euler->positive_up_to, 3.0, 1e-5);
    rf_assert_relative(3 * under(found, "rk4")->stable.step, 2.785293563, 1e-9);
    g_assert_true(isinf(nsfd->stable.step) && isinf(nsfd->positive_up_to) &&
                  isinf(nsfd->unstable.step));
    g_assert_null(found->remark);
}

static void test_fractional_step(void)
{
    g_autoptr(RfConsistency) found = consistency_of(LOGISTIC, "alpha=0.2 x=5");
    const RfSchemeConsistency *pwca = under(found, "pwca");
    g_assert_cmpstr(pwca->equation->name, ==, "caputo");
    rf_assert_relative(pwca->stable.step, pow(2 * tgamma(1.2) / 3, 5), 1e-10);
    /* The first step already ends below 0 once r S (x − 1) > 1. */
    rf_assert_relative(pwca->positive_up_to, pow(tgamma(1.2) / 12, 5), 1e-6);
    rf_assert_relative(under(found, "euler")->positive_up_to, 1.0 / 12, 1e-6);
}

static double rk4_modulus(double complex z)
{
    return cabs(1 + z + z * z / 2 + z * z * z / 6 + z * z * z * z / 24);
}

static void test_focus(void)
{
    g_autoptr(RfConsistency) damped = consistency_of(FOCUS, "a=-0.01");
    rf_assert_relative(under(damped, "euler")->stable.step, 0.02 / 1.0001, 1e-10);
    g_assert_cmpint(under(damped, "euler")->stable.kind, ==, RF_BIFURCATION_NEIMARK_SACKER);

    g_autoptr(RfConsistency) growing = consistency_of(FOCUS, NULL);
    const double step = under(growing, "rk4")->unstable.step;
    rf_assert_relative(rk4_modulus(step * (0.01 + I)), 1.0, 1e-12);
    g_assert_cmpfloat(rk4_modulus(0.99 * step * (0.01 + I)), >, 1);
    g_assert_true(isinf(under(growing, "euler")->unstable.step));
    g_assert_nonnull(strstr(growing->remark, "no stability to lose"));
}

/* Whether a step of RK4 on x' = x (1 − x) moves some x between the equilibria downwards. */
static bool rk4_turns_back(double h)
{
    for (int i = 1; i < 9900; i++) {
        const double x = i / 1e4, k1 = x * (1 - x), x2 = x + h / 2 * k1, k2 = x2 * (1 - x2);
        const double x3 = x + h / 2 * k2, k3 = x3 * (1 - x3), x4 = x + h * k3;
        if (k1 + 2 * k2 + 2 * k3 + x4 * (1 - x4) < 0)
            return true;
    }
    return false;
}

static void test_spurious_sink(void)
{
    g_autoptr(RfConsistency) found = consistency_of(LOGISTIC, "r=1");
    const double step = under(found, "rk4")->spurious_from;
    g_assert_false(rk4_turns_back(0.9999 * step));
    g_assert_true(rk4_turns_back(1.0001 * step));
}

static void test_what_is_not_the_steps_fault(void)
{
    g_autoptr(RfConsistency) moved =
        consistency_of(LOGISTIC "step h = 0.1\nx[n+1] = x + h*r*x*(2 - x)\n", NULL);
    g_assert_cmpfloat(under(moved, "map")->stable.step, ==, 0);

    g_autoptr(RfConsistency) harvested =
        consistency_of("var x = 0.1\ndx/dt = x*(1 - x) - 0.2\n", NULL);
    g_assert_cmpfloat(under(harvested, "euler")->positive_up_to, ==, 0);
    g_assert_nonnull(strstr(harvested->remark, "own solution"));

    g_autoptr(RfConsistency) centre = consistency_of(FOCUS, "a=0");
    g_assert_nonnull(strstr(centre->remark, "not judged"));

    g_auto(RfSetup) map = rf_test_setup("var x = 0.1\nx[n+1] = 2*x*(1 - x)\n", NULL, NULL);
    g_autoptr(GError) error = NULL;
    g_assert_null(rf_consistency_compute(&map, false, NULL, &error));
    g_assert_error(error, RF_ERROR, RF_ERROR_MEANINGLESS);
}

/* The eigenvalues a ± i reach the sector |arg λ| = απ/2 at a = cot(απ/2). */
static void test_bifurcations_of_the_equation(void)
{
    static const struct {
        const char *scheme;
        double order;
    } cases[] = {{"euler", 1}, {"rk4", 1}, {"pwca", 0.8}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_auto(RfSetup) setup = rf_test_setup(FOCUS, cases[i].scheme, "alpha=0.8 h=0.5");
        const RfBranchOptions options = {
            .parameter = rf_test_parameter(&setup, "a"), .range = {-0.9, 1}, .max_period = 4};
        g_autoptr(RfBranches) branches = rf_equation_branches(&setup, &options, NULL);
        g_assert_cmpuint(branches->n_bifurcations, ==, 1);
        g_assert_cmpint(branches->bifurcations[0].kind, ==, RF_BIFURCATION_HOPF);
        g_assert_cmpfloat_with_epsilon(branches->bifurcations[0].value,
                                       1 / tan(cases[i].order * G_PI_2), 1e-9);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/consistency/logistic", test_logistic);
    g_test_add_func("/consistency/fractional-step", test_fractional_step);
    g_test_add_func("/consistency/focus", test_focus);
    g_test_add_func("/consistency/spurious-sink", test_spurious_sink);
    g_test_add_func("/consistency/not-the-steps-fault", test_what_is_not_the_steps_fault);
    g_test_add_func("/consistency/bifurcations-of-the-equation", test_bifurcations_of_the_equation);
    return g_test_run();
}
