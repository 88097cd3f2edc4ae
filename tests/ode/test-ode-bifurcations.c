/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Bifurcations of equilibria and of limit cycles under ode. */
#include "analysis/checks.h"
#include "ode/models.h"

/* Sandstede's system. At a = 1 the curve y² = x² (1 − x) is a homoclinic orbit. */
#define SADDLE_LOOP                                                                                \
    "var x = 0.6, y = 0.1\nsigned x, y\nparam a = 1.1\n"                                           \
    "dx/dt = -x + 2*y + x^2\ndy/dt = (3 - a)*x - y - 3*x^2 + 1.5*x*y"

/* On the unit circle θ′ = a − sin θ, so the period is 2π/√(a² − 1). */
#define SADDLE_NODE_ON_CIRCLE                                                                      \
    "var x = 0.6, y = 0.1\nsigned x, y\nparam a = 2\n"                                             \
    "dx/dt = x*(1 - x^2 - y^2) - (a - y)*y\ndy/dt = y*(1 - x^2 - y^2) + (a - y)*x"

static RfBranches *follow_cycles(const char *model, const char *parameter, RfRange range)
{
    RfBranches *branches = follow(model, "ode", NULL, parameter, range, RF_MAX_BRANCH_PERIOD);
    for (size_t k = 0; k < branches->n_bifurcations; k++)
        g_test_message("%s at %.12g", rf_bifurcation_kinds[branches->bifurcations[k].kind].name,
                       branches->bifurcations[k].value);
    return branches;
}

static const RfBifurcation *expect_of_cycle(const RfBranches *branches, RfBifurcationKind kind,
                                            double value, double tolerance)
{
    const RfBifurcation *found = expect_bifurcation(branches, kind, 1, value, tolerance);
    g_assert_true(found->is_of_limit_cycle);
    g_assert_true(found->changes_stability);
    return found;
}

/* The coefficients are from Kuznetsov's formula, evaluated by other programs. */
static void test_hopf_points(void)
{
    static const struct {
        const char *model, *settings, *parameter;
        RfRange range;
        double value, frequency, coefficient, tolerance; /* that of the coefficient */
    } cases[] = {
        {ENRICHMENT, NULL, "K", {1.5, 10}, 3, 0.4082482905, -0.2449489743, 1e-9},
        {ENRICHMENT, "h=50", "K", {1.5, 10}, 3, 0.4082482905, -0.2449489743, 1e-9},
        {"habitat", NULL, "c", {0, 0.9}, 0.1227017906, 1.346533320, -2.760384e-6, 1e-6},
        {SIGNED_LORENZ, NULL, "r", {2, 40}, 470.0 / 19, 9.624530064, 0.000265519, 1e-5},
        {HASTINGS_POWELL, NULL, "b", {2, 2.2}, 2.113786521, NAN, -6.192328, 1e-6},
        /* With ‖q‖ = 1, r² = 2 |z|², so the coefficient is 2 (b − 2)/ω. */
        {BAUTIN, "b=3", "a", {0, 1.7}, 1, 3, 2.0 / 3, 1e-9},
        {BAUTIN, "b=0.5", "a", {0, 1.7}, 1, 3, -1, 1e-9},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(RfBranches) branches =
            follow(cases[i].model, "ode", cases[i].settings, cases[i].parameter, cases[i].range, 1);
        const RfBifurcation *hopf =
            expect_bifurcation(branches, RF_BIFURCATION_HOPF, 1, cases[i].value, 1e-9);
        if (!isnan(cases[i].frequency))
            rf_assert_relative(hopf->frequency, cases[i].frequency, 1e-9);
        rf_assert_relative(hopf->coefficient, cases[i].coefficient, cases[i].tolerance);
        g_assert_cmpint(hopf->criticality, ==,
                        cases[i].coefficient < 0 ? RF_CRITICALITY_SUPERCRITICAL
                                                 : RF_CRITICALITY_SUBCRITICAL);
    }
}

/* The cycles have a − 1 + r² − r⁴ = 0, and are stable where r² > ½. */
static void test_fold_of_cycles(void)
{
    g_autoptr(RfBranches) branches = follow_cycles(BAUTIN, "a", (RfRange){0.4, 1.5});
    g_assert_cmpuint(branches->n_bifurcations, ==, 2);
    const RfBifurcation *fold = expect_of_cycle(branches, RF_BIFURCATION_FOLD, 0.75, 1e-8);
    rf_assert_relative(fold->period_time, 2 * G_PI / 3, 1e-8);
    rf_assert_relative(fold->highest[0], sqrt(0.5), 1e-6);

    size_t counts[2] = {0};
    for (size_t k = 0; k < branches->n_branches; k++) {
        const RfBranch *branch = &branches->branches[k];
        /* The ends are shared, or cut at the range. */
        for (size_t s = 1; branch->loops > 0 && s + 1 < branch->n_samples; s++) {
            const double square = pow(branch->states[2 * s + 1][0], 2);
            g_assert_cmpfloat_with_epsilon(branch->values[s], 1 - square + square * square, 1e-5);
            g_assert_cmpint(branch->stable, ==, square > 0.5);
            counts[branch->stable]++;
        }
    }
    g_assert_cmpuint(MIN(counts[0], counts[1]), >, 10);
}

static void test_flip_of_cycle(void)
{
    g_autoptr(RfBranches) branches = follow_cycles(HASTINGS_POWELL, "b", (RfRange){2, 2.32});
    const RfBifurcation *flip = expect_of_cycle(branches, RF_BIFURCATION_FLIP, 2.2908832, 1e-7);
    rf_assert_relative(flip->period_time, 60.76722, 1e-6);
    g_assert_cmpint(flip->criticality, ==, RF_CRITICALITY_SUPERCRITICAL);
}

static void test_torus_point(void)
{
    g_autoptr(RfBranches) branches = follow_cycles(TORUS, "m", (RfRange){0.3, 1.4});
    const RfBifurcation *torus = expect_of_cycle(branches, RF_BIFURCATION_NEIMARK_SACKER, 1, 1e-7);
    rf_assert_relative(torus->period_time, 2 * G_PI / 5, 1e-8);
    rf_assert_relative(torus->angle, G_SQRT2 * 2 * G_PI / 5, 1e-7);
}

static void test_homoclinic_end(void)
{
    g_autoptr(RfBranches) branches = follow_cycles(SADDLE_LOOP, "a", (RfRange){0.7, 1.6});
    const RfBifurcation *end = expect_of_cycle(branches, RF_BIFURCATION_HOMOCLINIC, 1, 1e-7);
    g_assert_cmpfloat(end->period_time, ==, INFINITY);
    rf_assert_relative(end->highest[0], 1.0, 1e-5);
}

static void test_saddle_node_on_circle(void)
{
    g_autoptr(RfBranches) branches = follow_cycles(SADDLE_NODE_ON_CIRCLE, "a", (RfRange){0.5, 2});
    expect_of_cycle(branches, RF_BIFURCATION_HOMOCLINIC, 1, 1e-6);
    g_assert_false(
        expect_bifurcation(branches, RF_BIFURCATION_FOLD, 1, 1, 1e-9)->is_of_limit_cycle);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/ode/bifurcations/hopf-points", test_hopf_points);
    g_test_add_func("/ode/bifurcations/fold-of-cycles", test_fold_of_cycles);
    g_test_add_func("/ode/bifurcations/flip-of-cycle", test_flip_of_cycle);
    g_test_add_func("/ode/bifurcations/torus-point", test_torus_point);
    g_test_add_func("/ode/bifurcations/homoclinic-end", test_homoclinic_end);
    g_test_add_func("/ode/bifurcations/saddle-node-on-circle", test_saddle_node_on_circle);
    return g_test_run();
}
