/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Continuation along one parameter, against textbook models. */
#include "analysis/checks.h"

#define FLIP RF_BIFURCATION_FLIP
#define FOLD RF_BIFURCATION_FOLD
#define NS RF_BIFURCATION_NEIMARK_SACKER
#define PITCHFORK RF_BIFURCATION_PITCHFORK
#define TRANSCRITICAL RF_BIFURCATION_TRANSCRITICAL

static RfBranches *follow_map(const char *next, RfRange range)
{
    g_autofree char *text = g_strconcat("var x = 0.3\nparam r = 1\nx[n+1] = ", next, NULL);
    g_auto(RfSetup) setup = rf_test_setup(text, NULL, NULL);
    return follow_setup(&setup, "r", range, 4, true);
}

static void test_logistic_map(void)
{
    static const double flips[] = {3, 3.449489742783, 3.544090359552, 3.564407266095,
                                   3.568759419544};
    g_autoptr(RfBranches) branches = follow(LOGISTIC, NULL, NULL, "r", (RfRange){0, 4}, 64);
    g_assert_null(branches->remark);
    g_assert_true(expect_bifurcation(branches, TRANSCRITICAL, 1, 1, 1e-12) ==
                  &branches->bifurcations[0]);
    for (size_t k = 0; k < G_N_ELEMENTS(flips); k++)
        g_assert_true(expect_bifurcation(branches, FLIP, 1U << k, flips[k], 1e-12) ==
                      &branches->bifurcations[k + 1]);
    rf_assert_relative(branches->bifurcations[1].coefficient, 9.0, 1e-12);
    rf_assert_relative(branches->bifurcations[2].speed, 2 * sqrt(6), 1e-6);
    expect_bifurcation(branches, FOLD, 3, 1 + sqrt(8), 1e-12);
    expect_bifurcation(branches, FLIP, 3, 3.841499007544, 1e-12);
}

static void test_drawn_cycles_are_cycles(void)
{
    g_autoptr(RfBranches) branches = follow(LOGISTIC, NULL, NULL, "r", (RfRange){2.5, 4}, 64);
    g_assert_cmpuint(branches->n_branches, >, 10);
    for (size_t b = 0; b < branches->n_branches; b++) {
        const RfBranch *branch = &branches->branches[b];
        for (size_t s = 0; s < branch->n_samples; s++) {
            const double last = branch->states[(s + 1) * branch->period - 1][0];
            g_assert_cmpfloat_with_epsilon(branch->values[s] * last * (1 - last),
                                           branch->states[s * branch->period][0], 1e-4);
        }
    }
}

static void test_cascade_on_an_axis_that_can_be_invaded(void)
{
    const char *text =
        "var x = 0.3\nvar y = 0\nparam r = 3\nx[n+1] = r*x*(1 - x) - x*y\ny[n+1] = 4*x*y";
    g_autoptr(RfBranches) branches = follow(text, NULL, NULL, "r", (RfRange){3.5, 3.566}, 64);
    expect_bifurcation(branches, FLIP, 4, 3.544090359552, 1e-12);
    expect_bifurcation(branches, FLIP, 8, 3.564407266095, 1e-12);
}

static void test_deep_zoom(void)
{
    const struct {
        RfBifurcationKind kind;
        size_t period;
        double value;
    } cases[] = {{FLIP, 1, 3}, {FLIP, 2, 1 + sqrt(6)}, {FOLD, 3, 1 + sqrt(8)}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        const RfRange range = {cases[i].value - 6e-11, cases[i].value + 4e-11};
        g_autoptr(RfBranches) branches = follow(LOGISTIC, NULL, NULL, "r", range, 8);
        g_assert_cmpuint(branches->n_bifurcations, ==, 1);
        expect_bifurcation(branches, cases[i].kind, cases[i].period, cases[i].value, 1e-14);
        for (size_t b = 0; b < branches->n_branches; b++) {
            g_assert_cmpfloat(branches->branches[b].values[0], >=, range.low);
            g_assert_cmpfloat(branches->branches[b].values[0], <=, range.high);
        }
    }
}

static void test_ricker_map_at_a_large_scale(void)
{
    g_autoptr(RfBranches) branches = follow(RICKER, NULL, "K=1e7", "r", (RfRange){0, 2.6}, 2);
    g_assert_cmpuint(branches->n_bifurcations, ==, 2);
    rf_assert_relative(expect_bifurcation(branches, FLIP, 1, 2, 1e-12)->coefficient,
                       2.0 / 3 * 1e-14, 1e-10);
    expect_bifurcation(branches, FLIP, 2, 2.526467725854, 1e-12);
}

static void test_henon_map(void)
{
    g_auto(RfSetup) setup = rf_test_setup(HENON, NULL, NULL);
    g_autoptr(RfBranches) branches = follow_setup(&setup, "a", (RfRange){-0.5, 1.4}, 8, true);
    expect_bifurcation(branches, FOLD, 1, -0.49 / 4, 1e-12);
    expect_bifurcation(branches, FLIP, 1, 0.49 * 3 / 4, 1e-12);
    expect_bifurcation(branches, FLIP, 2, 0.49 + 1.69 / 4, 1e-12);
    expect_bifurcation(branches, FOLD, 7, 1.226617378, 1e-9);
}

static void test_delayed_logistic_map(void)
{
    g_autoptr(RfBranches) branches =
        follow(DELAYED_LOGISTIC, NULL, NULL, "r", (RfRange){0.5, 2.21}, 8);
    const RfBifurcation *found = expect_bifurcation(branches, NS, 1, 2, 1e-12);
    rf_assert_relative(found->angle, G_PI / 3, 1e-12);
    rf_assert_relative(found->coefficient, -1.0, 1e-11);
    rf_assert_relative(found->speed, 0.5, 1e-7);
    /* The two edges of the 1:7 tongue, each once, though the cycle passes them seven times. */
    g_assert_cmpuint(branches->n_bifurcations, ==, 4);
    expect_bifurcation(branches, FOLD, 7, 2.176398114, 1e-9);
    expect_bifurcation(branches, FOLD, 7, 2.200660929, 1e-9);
}

/* The values come from a separate computation with mpmath, in 50 digits. */
static void test_flour_beetles(void)
{
    g_autoptr(RfBranches) branches = follow("var L = 250\nvar P = 5\nvar A = 100\nparam c = 0.35\n"
                                            "L[n+1] = 6.598*A*exp(-0.01209*L - 0.01155*A)\nP[n+1] "
                                            "= 0.7945*L\nA[n+1] = P*exp(-c*A) + 0.04*A",
                                            NULL, NULL, "c", (RfRange){0, 1}, 4);
    rf_assert_relative(expect_bifurcation(branches, NS, 1, 0.007253212661136, 1e-11)->coefficient,
                       -8.72814953e-6, 1e-8);
    rf_assert_relative(expect_bifurcation(branches, FOLD, 3, 0.4221493603798, 1e-11)->coefficient,
                       0.0917316838, 1e-8);
}

static void test_lorenz_equations(void)
{
    g_autoptr(RfBranches) branches = follow(LORENZ, "rk4", "h=0.001", "r", (RfRange){0, 40}, 1);
    g_assert_cmpuint(branches->n_bifurcations, ==, 2);
    g_assert_cmpint(expect_bifurcation(branches, PITCHFORK, 1, 1, 1e-12)->criticality, ==,
                    RF_CRITICALITY_SUPERCRITICAL);
    g_assert_cmpint(expect_bifurcation(branches, NS, 1, 470.0 / 19, 1e-9)->criticality, ==,
                    RF_CRITICALITY_SUBCRITICAL);
}

/* At e = 0 each axis is invariant, and at no other e. The difference between the patches has the
 * multiplier (1 − 2e) times that of one patch, which is r or 2 − r. */
static void test_two_patches(void)
{
    g_autoptr(RfBranches) branches = follow(TWO_PATCHES, NULL, NULL, "e", (RfRange){0, 0.9}, 1);
    g_assert_cmpuint(branches->n_bifurcations, ==, 4);
    expect_bifurcation(branches, FLIP, 1, (1 - 1 / 1.3) / 2, 1e-11);
    expect_bifurcation(branches, PITCHFORK, 1, (1 - 1 / 3.3) / 2, 1e-11);
    expect_bifurcation(branches, FLIP, 1, (1 + 1 / 3.3) / 2, 1e-11);
    expect_bifurcation(branches, PITCHFORK, 1, (1 + 1 / 1.3) / 2, 1e-10);
}

static void test_crossing_away_from_the_axes(void)
{
    g_autoptr(RfBranches) branches =
        follow_map("x + 0.1*(x^2 - x*(1.3 + r^2) + 1.3*r^2)", (RfRange){0.1, 2});
    g_assert_cmpuint(branches->n_bifurcations, ==, 1);
    expect_bifurcation(branches, TRANSCRITICAL, 1, sqrt(1.3), 1e-10);
    g_assert_null(branches->remark);
}

static void test_closed_branch(void)
{
    g_autoptr(RfBranches) branches = follow_map("x + 0.1*(1 - (x - 2)^2 - r^2)", (RfRange){-2, 2});
    g_assert_cmpuint(branches->n_bifurcations, ==, 2);
    rf_assert_relative(expect_bifurcation(branches, FOLD, 1, -1, 1e-12)->coefficient, 0.1, 1e-12);
    expect_bifurcation(branches, FOLD, 1, 1, 1e-12);
}

/* The multiplier of 0 dips below −1 over a thousandth of the range, and a 2-cycle joins the flips.
 */
static void test_narrow_bubble(void)
{
    g_autoptr(RfBranches) branches =
        follow_map("((r - 0.7)^2 - 1.000001)*x + x^3/(1 + x^2)", (RfRange){0.2, 1.2});
    g_assert_cmpuint(branches->n_bifurcations, ==, 2);
    expect_bifurcation(branches, FLIP, 1, 0.699, 1e-10);
    expect_bifurcation(branches, FLIP, 1, 0.701, 1e-10);
    size_t doubled = 0;
    for (size_t b = 0; b < branches->n_branches; b++)
        doubled += branches->branches[b].period == 2;
    g_assert_cmpuint(doubled, ==, 1);
}

static void test_subcritical_and_degenerate_flips(void)
{
    g_autoptr(RfBranches) cubic = follow_map("r*x - x^3", (RfRange){-1.5, 0});
    g_assert_cmpint(expect_bifurcation(cubic, FLIP, 1, -1, 1e-12)->criticality, ==,
                    RF_CRITICALITY_SUBCRITICAL);
    g_autoptr(RfBranches) linear = follow_map("r*x + 1", (RfRange){-2, 2});
    g_assert_cmpuint(linear->n_bifurcations, ==, 1);
    g_assert_cmpint(linear->bifurcations[0].criticality, ==, RF_CRITICALITY_DEGENERATE);
    g_assert_cmpuint(linear->n_branches, ==, 3);
}

static void test_neutral_saddle(void)
{
    g_autoptr(RfBranches) branches =
        follow("var x = 1\nvar y = 1\nparam r = 2\nx[n+1] = r*x\ny[n+1] = y/2", NULL, NULL, "r",
               (RfRange){1.5, 3}, 1);
    g_assert_cmpuint(branches->n_bifurcations, ==, 0);
}

/* The interior point meets a whole line of fixed points at R = 1, and is unstable throughout. */
static void test_host_and_parasitoid(void)
{
    g_autoptr(RfBranches) branches =
        follow(NICHOLSON_BAILEY, NULL, NULL, "R", (RfRange){0.5, 3}, 1);
    g_assert_cmpuint(branches->n_bifurcations, ==, 1);
    g_assert_cmpint(expect_bifurcation(branches, TRANSCRITICAL, 1, 1, 1e-12)->criticality, ==,
                    RF_CRITICALITY_DEGENERATE);
}

/* As d → 0 the interior point (d², d − d³) runs into the infinite slope at the origin. */
static void test_herd_behaviour(void)
{
    g_autoptr(RfBranches) branches = follow("var x = 0.5\nvar y = 0.2\nparam d = 0.7\ndx/dt = x*(1 "
                                            "- x) - sqrt(x)*y\ndy/dt = (sqrt(x) - d)*y",
                                            "caputo", NULL, "d", (RfRange){0, 2}, 1);
    g_assert_cmpuint(branches->n_bifurcations, ==, 2);
    expect_bifurcation(branches, RF_BIFURCATION_HOPF, 1, 1 / sqrt(3), 1e-12);
    expect_bifurcation(branches, TRANSCRITICAL, 1, 1, 1e-12);
}

static void test_plain_statements(void)
{
    static const char *const cases[][2] = {
        {"x + 1 + r^2", "no fixed point"},
        {"x + 0*r", "line or a region"},
        {"r + x/2 - 3*floor(x)", "could not be followed"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(RfBranches) branches = follow_map(cases[i][0], (RfRange){0.1, 1});
        g_assert_cmpuint(branches->n_bifurcations, ==, 0);
        assert_remark(branches->remark, cases[i][1]);
    }
    g_auto(RfSetup) setup = rf_test_setup(HENON, NULL, "b=-1");
    g_autoptr(RfBranches) conservative = follow_setup(&setup, "a", (RfRange){0.5, 2}, 1, true);
    g_assert_cmpuint(conservative->n_bifurcations, ==, 0);
    assert_remark(conservative->remark, "neutrally stable");
}

static void test_two_on_the_boundary(void)
{
    static const struct {
        const char *rules;
        RfBifurcationKind kind;
    } cases[] = {
        /* At f = 2 the origin has the multipliers ±1, or 1 twice, or −1 and exp(±iπ/3). */
        {"x[n+1] = f*y*exp(-x - y)\ny[n+1] = 0.5*x", RF_BIFURCATION_FLIP},
        {"x[n+1] = f*y*exp(-x - y)\ny[n+1] = 0.5*x", RF_BIFURCATION_TRANSCRITICAL},
        {"x[n+1] = f/2*x*(1 - x)\ny[n+1] = -y + x^2 + y^3", RF_BIFURCATION_TRANSCRITICAL},
        {"x[n+1] = f/2*x*(1 - x - y)\ny[n+1] = f/2*y*(1 - y - x/2)", RF_BIFURCATION_TRANSCRITICAL},
        {"var z = 0.1\nx[n+1] = x - f/2*y - x^3\ny[n+1] = x\nz[n+1] = -f/2*z + z^3",
         RF_BIFURCATION_NEIMARK_SACKER},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *model =
            g_strconcat("var x = 1\nvar y = 0.2\nparam f = 4\n", cases[i].rules, NULL);
        g_autoptr(RfBranches) branches = follow(model, NULL, NULL, "f", (RfRange){1, 10}, 2);
        expect_bifurcation(branches, cases[i].kind, 1, 2, 1e-8);
        for (size_t k = 0; k < branches->n_bifurcations; k++) {
            const RfBifurcation *found = &branches->bifurcations[k];
            if (fabs(found->value - 2) > 1e-6 || hypot(found->state[0], found->state[1]) > 1e-6 ||
                fabs(found->state[2]) > 1e-6)
                continue;
            g_assert_cmpuint(found->period, ==, 1);
            g_assert_cmpint(found->criticality, ==, RF_CRITICALITY_DEGENERATE);
            g_assert_true(isnan(found->coefficient));
        }
    }
}

/* Only 0 and 1 are fixed, except at one value of s, where every state is. */
static void test_neutral_selection(void)
{
    static const struct {
        const char *rule;
        double value;
    } cases[] = {
        {"p[n+1] = p*(1 + s)/(p*(1 + s) + 1 - p)", 0},
        {"dp/dt = s*p*(1 - p)", 0},
        {"dp/dt = (s - 0.3)*p*(1 - p)", 0.3},
        {"p[n+1] = p + (3*s - 1)*p*(1 - p)/2", 1.0 / 3},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *model = g_strconcat("var p = 0.3\nparam s = 0.1\n", cases[i].rule, NULL);
        g_autoptr(RfBranches) branches = follow(model, NULL, NULL, "s", (RfRange){-0.2, 0.5}, 2);
        g_assert_cmpuint(branches->n_bifurcations, ==, 2);
        for (size_t k = 0; k < 2; k++) {
            g_assert_cmpfloat_with_epsilon(branches->bifurcations[k].value, cases[i].value, 1e-12);
            g_assert_cmpint(branches->bifurcations[k].criticality, ==, RF_CRITICALITY_DEGENERATE);
        }
        assert_remark(branches->remark, "fill a line");
        g_assert_null(strstr(branches->remark, "kink"));
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/textbook-branches/logistic-map", test_logistic_map);
    g_test_add_func("/textbook-branches/drawn-cycles-are-cycles", test_drawn_cycles_are_cycles);
    g_test_add_func("/textbook-branches/cascade-on-an-axis",
                    test_cascade_on_an_axis_that_can_be_invaded);
    g_test_add_func("/textbook-branches/deep-zoom", test_deep_zoom);
    g_test_add_func("/textbook-branches/ricker-map-at-a-large-scale",
                    test_ricker_map_at_a_large_scale);
    g_test_add_func("/textbook-branches/henon-map", test_henon_map);
    g_test_add_func("/textbook-branches/delayed-logistic-map", test_delayed_logistic_map);
    g_test_add_func("/textbook-branches/flour-beetles", test_flour_beetles);
    g_test_add_func("/textbook-branches/lorenz-equations", test_lorenz_equations);
    g_test_add_func("/textbook-branches/two-patches", test_two_patches);
    g_test_add_func("/textbook-branches/crossing-away-from-the-axes",
                    test_crossing_away_from_the_axes);
    g_test_add_func("/textbook-branches/closed-branch", test_closed_branch);
    g_test_add_func("/textbook-branches/narrow-bubble", test_narrow_bubble);
    g_test_add_func("/textbook-branches/subcritical-and-degenerate-flips",
                    test_subcritical_and_degenerate_flips);
    g_test_add_func("/textbook-branches/neutral-saddle", test_neutral_saddle);
    g_test_add_func("/textbook-branches/host-and-parasitoid", test_host_and_parasitoid);
    g_test_add_func("/textbook-branches/herd-behaviour", test_herd_behaviour);
    g_test_add_func("/textbook-branches/plain-statements", test_plain_statements);
    g_test_add_func("/textbook-branches/two-on-the-boundary", test_two_on_the_boundary);
    g_test_add_func("/textbook-branches/neutral-selection", test_neutral_selection);
    return g_test_run();
}
