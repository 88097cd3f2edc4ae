/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Piecewise models whose collisions are known in closed form. */
#include "analysis/checks.h"
#include "analysis/continuation/curves.h"

/* The normal form of Nusse and Yorke. Its fixed points are mu / (1 − a) and mu / (1 − b). */
#define SKEW_TENT "signed x\nx = 0.1; mu = 0.2; a = 0.5; b = 0.5\nx[n+1] = mu + if(x < 0, a*x, b*x)"
#define HARVESTED                                                                                  \
    "x = 0.5; y = 0.3; T = 0.2; H = 0.05\n"                                                        \
    "dx/dt = x*(1 - x) - x*y\ndy/dt = y*(x - 0.4) - H*min(y/T, 1)"

static size_t count_collisions(const RfBranches *branches)
{
    size_t count = 0;
    for (size_t i = 0; i < branches->n_bifurcations; i++)
        count += branches->bifurcations[i].kind == RF_BIFURCATION_BORDER_COLLISION;
    return count;
}

static const RfBifurcation *expect(const RfBranches *branches, size_t period, double value,
                                   RfScenario scenario)
{
    const RfBifurcation *collision =
        expect_bifurcation(branches, RF_BIFURCATION_BORDER_COLLISION, period, value, 1e-10);
    g_assert_cmpint(collision->scenario, ==, scenario);
    return collision;
}

static void test_normal_form(void)
{
    static const double slopes[] = {-8, -1.5, -0.3, 0.49, 0.97, 1.03, 1.5, 40};
    for (size_t k = 0; k < G_N_ELEMENTS(slopes); k++) {
        const double b = slopes[k];
        g_auto(RfSetup) setup = rf_test_setup(SKEW_TENT, NULL, NULL);
        setup.values[rf_test_parameter(&setup, "b")] = b;
        g_autoptr(RfBranches) branches = follow_setup(&setup, "mu", (RfRange){-1, 1.1}, 1, false);
        g_assert_cmpuint(branches->n_bifurcations, ==, 1);
        g_assert_true(
            expect(branches, 1, 0, b < 1 ? RF_SCENARIO_PERSISTENCE : RF_SCENARIO_NONSMOOTH_FOLD)
                ->changes_stability);
        g_assert_null(branches->remark);
        for (const RfBranch *branch = branches->branches;
             branch < branches->branches + branches->n_branches; branch++)
            for (size_t s = 0; s < branch->n_samples; s++) {
                const double x = branch->states[s][0], slope = x < 0 ? 0.5 : b;
                g_assert_cmpfloat_with_epsilon(x * (1 - slope), branch->values[s], 1e-9);
                g_assert_true(fabs(x) < 1e-4 || branch->stable == (fabs(slope) < 1));
            }
    }
}

/* Below the threshold y = 0.6 − H/T, which is T at 0.1 and 0.5. Above it y² − 0.6 y + H = 0. */
static void test_rates(const void *scheme)
{
    g_autoptr(RfBranches) branches = follow(HARVESTED, scheme, NULL, "T", (RfRange){0.05, 1}, 1);
    g_assert_cmpuint(count_collisions(branches), ==, 2);
    rf_assert_relative(expect(branches, 1, 0.1, RF_SCENARIO_NONSMOOTH_FOLD)->state[0], 0.9, 1e-9);
    rf_assert_relative(expect(branches, 1, 0.5, RF_SCENARIO_PERSISTENCE)->state[0], 0.5, 1e-9);
}

/* The cap T meets the fixed point 1, and then the upper point of Ricker's 2-cycle. */
static void test_cycle(void)
{
    double high = 1.5;
    for (int k = 0; k < 2000; k++)
        high *= exp(2.2 * (1 - high));
    g_autoptr(RfBranches) branches = follow("x = 0.1; T = 1\nx[n+1] = min(x*exp(2.2*(1 - x)), T)",
                                            NULL, NULL, "T", (RfRange){0.2, 2}, 16);
    g_assert_cmpuint(count_collisions(branches), ==, 2);
    expect(branches, 1, 1, RF_SCENARIO_PERSISTENCE);
    rf_assert_relative(expect(branches, 2, high, RF_SCENARIO_PERSISTENCE)->state[0], 2 - high,
                       1e-9);
}

/* Half is taken above T. The fixed points 1 and 1 − ln(2)/r exist only on their own sides. */
static void test_discontinuity(void)
{
    g_autoptr(RfBranches) branches =
        follow("x = 0.5; T = 0.8\nx[n+1] = x*exp(1.5*(1 - x))*if(x > T, 0.5, 1)", NULL, NULL, "T",
               (RfRange){0.2, 2}, 1);
    g_assert_cmpuint(branches->n_bifurcations, ==, 2);
    expect(branches, 1, 1, RF_SCENARIO_DISCONTINUITY);
    expect(branches, 1, 1 - G_LN2 / 1.5, RF_SCENARIO_DISCONTINUITY);
    g_assert_null(branches->remark);
}

static void test_abs(void)
{
    g_autoptr(RfBranches) branches = follow("x = 0.5; r = 1\nx[n+1] = r + x/2 - 2*abs(x - 1)", NULL,
                                            NULL, "r", (RfRange){0.1, 1}, 1);
    g_assert_false(expect(branches, 1, 0.5, RF_SCENARIO_NONSMOOTH_FOLD)->changes_stability);
    g_assert_null(branches->remark);
}

/* The predator-free point x = r − 1 ends at the threshold 1, above which prey are converted. */
static void test_leaving_an_axis(void)
{
    g_autoptr(RfBranches) branches = follow(
        "x = 0.5; y = 0.2; r = 1.5\nx[n+1] = r*x/(1 + x)*exp(-y)\ny[n+1] = y/2 + 0.3*max(0, x - 1)",
        NULL, NULL, "r", (RfRange){1.2, 4}, 1);
    g_assert_cmpuint(branches->n_bifurcations, ==, 1);
    expect(branches, 1, 2, RF_SCENARIO_PERSISTENCE);
    double highest = 0;
    for (const RfBranch *branch = branches->branches;
         branch < branches->branches + branches->n_branches; branch++)
        for (size_t s = 0; s < branch->n_samples; s++) {
            const double *state = branch->states[s];
            g_assert_cmpfloat_with_epsilon(state[1], 0.6 * fmax(state[0] - 1, 0), 1e-9);
            highest = state[1] > 0 ? fmax(highest, branch->values[s]) : highest;
        }
    g_assert_cmpfloat(highest, ==, 4);
}

/* For H > 0 both 0 and a point near H are fixed, and for H < 0 neither is. */
static void test_clipped_harvest(void)
{
    g_autoptr(RfBranches) branches = follow("x = 0.5; H = 0.1\nx[n+1] = max(0, 2*x/(1 + x) - H)",
                                            NULL, NULL, "H", (RfRange){-0.1, 0.5}, 1);
    g_assert_cmpuint(count_collisions(branches), ==, 1);
    expect(branches, 1, 0, RF_SCENARIO_NONSMOOTH_FOLD);
    for (const RfBranch *branch = branches->branches;
         branch < branches->branches + branches->n_branches; branch++)
        for (size_t s = 0; s < branch->n_samples; s++)
            g_assert_true(branch->values[s] >= 0 || branch->states[s][0] > 1);
}

static void test_no_collision(void)
{
    const char *models[] = {
        "x = 0.5; r = 1\nx[n+1] = r + if(x < 5, x/2, min(x, 1))", /* in a piece not in use */
        "x = 0.5; r = 1\nx[n+1] = r + x/2 - max(x - 1, 0)^2/10",  /* the slope is continuous */
        "x = 0.5; y = 0.5; r = 1\nx[n+1] = r + max(x, y)/2\ny[n+1] = r + x/2", /* along it */
    };
    for (size_t i = 0; i < G_N_ELEMENTS(models); i++) {
        g_autoptr(RfBranches) branches = follow(models[i], NULL, NULL, "r", (RfRange){0.1, 2}, 1);
        g_assert_cmpuint(branches->n_bifurcations, ==, 0);
        g_assert_cmpuint(branches->n_branches, ==, 1);
    }
}

static void test_curves_say_so(void)
{
    g_auto(RfSetup) setup = rf_test_setup(HARVESTED, "ode", NULL);
    const RfCurveOptions options = {
        {rf_test_parameter(&setup, "T"), rf_test_parameter(&setup, "H")},
        {{0.05, 1}, {0.01, 0.1}},
        false};
    g_autoptr(RfCurves) curves = rf_curves_follow(&setup, &options, NULL, NULL);
    assert_remark(curves->remark, "border collisions");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/border-collisions/normal-form", test_normal_form);
    const char *schemes[] = {"ode", "rk4", "euler", "nsfd", "caputo"};
    for (size_t i = 0; i < G_N_ELEMENTS(schemes); i++) {
        g_autofree char *path = g_strconcat("/border-collisions/rates/", schemes[i], NULL);
        g_test_add_data_func(path, schemes[i], test_rates);
    }
    g_test_add_func("/border-collisions/cycle", test_cycle);
    g_test_add_func("/border-collisions/discontinuity", test_discontinuity);
    g_test_add_func("/border-collisions/abs", test_abs);
    g_test_add_func("/border-collisions/leaving-an-axis", test_leaving_an_axis);
    g_test_add_func("/border-collisions/clipped-harvest", test_clipped_harvest);
    g_test_add_func("/border-collisions/none", test_no_collision);
    g_test_add_func("/border-collisions/curves-say-so", test_curves_say_so);
    return g_test_run();
}
