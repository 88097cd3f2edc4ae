/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Orbits with scales far apart, whose growth over a run or whose multipliers mislead. */
#include "analysis/attractors/attractor.h"
#include "analysis/attractors/exponent-check.h"
#include "analysis/continuation/branches.h"
#include "models.h"
#include "support/setups.h"

#include <math.h>

/* The enrichment model with the prey in units of 1e-7, the predator in units of 1e6, and a slow
 * clock. */
#define MIXED_UNITS                                                                                \
    "var x = 1e7, y = 1e-6\nparam K = 5\nlet u = x/1e7\nlet v = y*1e6\n"                           \
    "dx/dt = 1e-5*x*(1 - u/K - v/(1 + u))\ndy/dt = 1e-5*y*(u/(1 + u) - 0.5)"

#define MAY_LEONARD                                                                                \
    "var x = 0.5, y = 0.3, z = 0.1\nparam b = 1.3\ndx/dt = x*(1 - x - 0.8*y - b*z)\n"              \
    "dy/dt = y*(1 - b*x - y - 0.8*z)\ndz/dt = z*(1 - 0.8*x - b*y - z)"

#define OREGONATOR                                                                                 \
    "var x = 1, y = 2, z = 3\nparam f = 1\ndx/dt = 77.27*(y + x*(1 - 8.375e-6*x - y))\n"           \
    "dy/dt = (f*z - (1 + x)*y)/77.27\ndz/dt = 0.161*(x - z)"

/* The largest exponent at both ends of a range of the first parameter, from a picture's run. */
static RfLyapunov *exponents_of(const char *model, RfRange range, bool checked)
{
    g_auto(RfSetup) setup = rf_test_setup(model, "ode", NULL);
    const RfSweepPlan plan = {{0, range, 2, RF_SCALE_LINEAR}, 10000, 4000, .has_own_spacing = true};
    RfLyapunov *lyapunov = rf_lyapunov_compute(&setup, &plan, 1, false, NULL, NULL);
    g_assert_true(!checked || rf_exponents_check(&setup, &plan, lyapunov, NULL, NULL));
    return lyapunov;
}

/* At the focus, the real part is half the trace: (K − 3) / 4K. */
static void test_mixed_units(void)
{
    g_autoptr(RfLyapunov) found = exponents_of(MIXED_UNITS, (RfRange){2, 5}, false);
    rf_assert_relative(found->exponents[0], -1e-5 / 8, 1e-9);
    g_assert_cmpfloat(fabs(found->exponents[1]), <, 1e-7);

    g_auto(RfSetup) setup = rf_test_setup(MIXED_UNITS, "ode", NULL);
    g_autoptr(RfAttractor) attractor = rf_attractor_find(&setup, RF_ATTRACTOR_DURATION, NULL, NULL);
    rf_assert_relative(attractor->period_time, 21.59204984e5, 1e-8);
}

static void test_slow_cycle(void)
{
    g_autoptr(RfLyapunov) found = exponents_of(ENRICHMENT, (RfRange){30, 90}, true);
    for (size_t i = 0; i < 2; i++)
        g_assert_true(found->exponents[i] == 0 && !found->columns[i].is_unsettled);
}

/* Below b = 1.2 the equilibrium has the real part (b − 1.2) / (2 (b + 1.8)). */
static void test_heteroclinic_cycle(void)
{
    g_autoptr(RfLyapunov) found = exponents_of(MAY_LEONARD, (RfRange){1.1, 1.5}, true);
    rf_assert_relative(found->exponents[0], -0.1 / 5.8, 1e-9);
    g_assert_true(isnan(found->exponents[1]) && found->columns[1].is_unsettled);
}

/* SciPy's LSODA keeps the large cycle at f = 1.59376, and loses it at 1.59379. */
static void test_canard_fold(void)
{
    g_auto(RfSetup) setup = rf_test_setup(OREGONATOR, "ode", NULL);
    const RfBranchOptions options = {.range = {1.4, 2.2}, .max_period = RF_MAX_BRANCH_PERIOD};
    g_autoptr(RfBranches) branches = rf_branches_follow(&setup, &options, NULL, NULL);
    g_assert_cmpuint(branches->n_bifurcations, ==, 2);
    const RfBifurcation *fold = &branches->bifurcations[1];
    g_assert_true(fold->kind == RF_BIFURCATION_FOLD && fold->is_of_limit_cycle &&
                  fold->changes_stability);
    g_assert_true(fold->value > 1.59376 && fold->value < 1.59379);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/ode/hard/mixed-units", test_mixed_units);
    g_test_add_func("/ode/hard/slow-cycle", test_slow_cycle);
    g_test_add_func("/ode/hard/heteroclinic-cycle", test_heteroclinic_cycle);
    g_test_add_func("/ode/hard/canard-fold", test_canard_fold);
    return g_test_run();
}
