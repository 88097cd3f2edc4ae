/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Continuation along one parameter, against the papers of the built-in models. */
#include "analysis/checks.h"

#define FLIP RF_BIFURCATION_FLIP
#define NS RF_BIFURCATION_NEIMARK_SACKER
#define TRANSCRITICAL RF_BIFURCATION_TRANSCRITICAL

static void test_published_values(void)
{
    static const struct {
        const char *model, *settings, *parameter;
        RfRange range;
        RfBifurcationKind kind;
        double value, coefficient, angle; /* the last two where they are not 0 */
    } cases[] = {
        {"refuge-fear", NULL, "h", {0.5, 3.3}, NS, 1.53230127, -0.844443, 0.601566},
        {"refuge-fear", NULL, "m", {0, 0.95}, NS, 0.3715139588, 0, 0},
        {"refuge-fear", NULL, "f", {0, 3}, NS, 2.248536962, 0, 0},
        {"refuge", NULL, "m", {0.2, 0.9}, TRANSCRITICAL, 6.0 / 11, 0, 0},
        {"refuge", "m=0.8", "h", {1.8, 3.1}, FLIP, 2.030403215, 4, 0},
        {"refuge", "m=0.4", "h", {3.1, 3.25}, FLIP, 3.123202708, 0.151361, 0},
        {"refuge", "m=0.2", "h", {7.1, 8}, NS, 7.35609995, -54.0942, 2.425161},
        {"fear-harvest", FEAR_FIGURES_4_TO_6 "r1=0.1", "h", {0.1, 30}, FLIP, 1.147127196, 0, 0},
        {"fear-harvest", FEAR_FIGURES_4_TO_6 "r1=0.1", "h", {0.1, 30}, FLIP, 26.71634507, 0, 0},
        {"fear-harvest", FEAR_FIGURES_4_TO_6 "r1=0.8", "h", {0.1, 6}, FLIP, 1.151966372, 0, 0},
        {"fear-harvest", FEAR_FIGURES_4_TO_6 "r1=0.8", "h", {0.1, 6}, FLIP, 3.648921696, 0, 0},
        {"fear-harvest", NULL, "h", {0.5, 1.5}, NS, 0.802675971, -0.0154066, 0},
        {"proportional-refuge", NULL, "a", {2.5, 4.5}, NS, 3.153003573, -4.349016, 0},
        {"proportional-refuge", NULL, "b", {0, 0.1}, NS, 0.07449539136, -4.425293, 0},
        {"proportional-refuge", NULL, "c", {3, 3.9}, NS, 3.221675806, -4.835074, 0},
        {"proportional-refuge", NULL, "d", {3, 5}, NS, 3.562596741, -4.234618, 0},
        {"habitat", NULL, "c", {0, 0.99}, TRANSCRITICAL, 0.8444899103, 0, 0},
        {"habitat", NULL, "s", {0.01, 0.55}, NS, 0.1940433876, -7.94187e-7, 0},
        {"habitat", "c=0.86", "s", {0.1, 1}, FLIP, 0.7278808941, 0, 0},
        {"refuge-nsfd", NULL, "k", {2.05, 2.85}, NS, 2.16, -0.0757070, 0},
        {"refuge-nsfd", NULL, "e", {0.01, 0.9}, NS, 0.2961603917, -0.0761616, 0},
        {"refuge-nsfd", NULL, "e", {0.01, 0.9}, TRANSCRITICAL, 0.6697674419, 0, 0},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(RfBranches) branches =
            follow(cases[i].model, NULL, cases[i].settings, cases[i].parameter, cases[i].range, 1);
        const RfBifurcation *found =
            expect_bifurcation(branches, cases[i].kind, 1, cases[i].value, 1e-9);
        g_assert_null(branches->remark);
        if (cases[i].coefficient != 0) {
            rf_assert_relative(found->coefficient, cases[i].coefficient, 4e-6);
            g_assert_cmpint(found->criticality, ==, RF_CRITICALITY_SUPERCRITICAL);
        }
        if (cases[i].angle != 0)
            rf_assert_relative(found->angle, cases[i].angle, 1e-6);
    }
}

static void test_published_cascades(void)
{
    static const double flips[2][4] = {{2.030403215, 2.513401688, 2.615682113, 2.637674757},
                                       {3.123202708, 3.137407025, 3.221179913, 3.228831023}};
    g_autoptr(RfBranches) axis = follow("refuge", NULL, "m=0.8", "h", (RfRange){1.8, 3.1}, 16);
    g_autoptr(RfBranches) interior = follow("refuge", NULL, "m=0.4", "h", (RfRange){3.1, 3.25}, 16);
    for (size_t k = 0; k < 4; k++) {
        g_assert_true(
            expect_bifurcation(axis, FLIP, 1U << k, flips[0][k], 1e-9)->changes_stability);
        g_assert_true(
            expect_bifurcation(interior, FLIP, 1U << k, flips[1][k], 1e-9)->changes_stability);
    }
}

/* Without predators the map is logistic with r = 1 + 0.6 S, though every cycle repels predators. */
static void test_cascade_on_an_unstable_axis(void)
{
    static const double logistic[] = {3, 3.449489742783, 3.544090359552, 3.564407266095,
                                      3.568759419544};
    g_autoptr(RfBranches) branches = follow(
        "fear-harvest", NULL, FEAR_FIGURES_4_TO_6 "r1=0.8 alpha=0.7", "h", (RfRange){4, 9}, 16);
    expect_bifurcation(branches, FLIP, 1, 4.869995, 2e-7);
    for (size_t k = 0; k < G_N_ELEMENTS(logistic); k++) {
        const double step = pow((logistic[k] - 1) / 0.6 * tgamma(1.7), 1 / 0.7);
        g_assert_false(expect_bifurcation(branches, FLIP, 1U << k, step, 1e-9)->changes_stability);
    }
}

static void test_habitat_table_over_a_wide_range(void)
{
    static const double rows[][4] = {{0.3, 0.272907, 26269.32, 0.00414798},
                                     {0.4, 0.3669376, 2005.247, 0.01588396},
                                     {0.6, 0.5185734, 160.8894, 0.06393243},
                                     {0.8, 0.643637, 47.58048, 0.1339135},
                                     {0.95, 0.7278809, 27.27573, 0.1940434}};
    for (size_t i = 0; i < G_N_ELEMENTS(rows); i++) {
        g_auto(RfSetup) setup = rf_test_setup("habitat", NULL, NULL);
        rf_setup_set(&setup, "m", rows[i][0], NULL);
        g_autoptr(RfBranches) interior = follow_setup(&setup, "s", (RfRange){1e-6, 1e6}, 1, false);
        expect_bifurcation(interior, NS, 1, rows[i][3], 2e-6);
        rf_test_set(&setup, "c=0.86");
        g_autoptr(RfBranches) axis = follow_setup(&setup, "s", (RfRange){1e-6, 1e6}, 1, false);
        expect_bifurcation(axis, FLIP, 1, rows[i][1], 2e-6);
        expect_bifurcation(axis, FLIP, 1, rows[i][2], 2e-6);
    }
}

static void test_strong_resonance(void)
{
    g_autoptr(RfBranches) branches =
        follow("refuge", NULL, "m=0.06601965", "h", (RfRange){4, 6}, 1);
    g_assert_cmpuint(expect_bifurcation(branches, NS, 1, 4.99653995, 1e-7)->resonance, ==, 4);

    /* A small step makes the angle small, but is no 1:1 resonance. */
    g_autoptr(RfBranches) slow = follow("habitat", "euler", "s=0.001", "c", (RfRange){0, 0.5}, 1);
    g_assert_cmpuint(slow->n_bifurcations, ==, 1);
    g_assert_cmpuint(slow->bifurcations[0].resonance, ==, 0);
}

/* The interior branch is x = δ / ((β − δω)(1 − m)), and takes over from (1, 0) at m = 6/11. */
static void test_segments(void)
{
    g_auto(RfSetup) setup = rf_test_setup("refuge", NULL, NULL);
    g_autoptr(RfBranches) feasible = follow_setup(&setup, "m", (RfRange){0.2, 0.7}, 1, false);
    g_autoptr(RfBranches) all = follow_setup(&setup, "m", (RfRange){0.2, 0.7}, 1, true);
    g_assert_cmpuint(feasible->n_branches, ==, 4);
    g_assert_cmpuint(all->n_branches, ==, 5);
    g_assert_cmpuint(all->n_bifurcations, ==, 1);
    for (size_t b = 0; b < all->n_branches; b++) {
        const RfBranch *branch = &all->branches[b];
        const double *middle = branch->states[branch->n_samples / 2];
        const bool before = branch->values[branch->n_samples / 2] < 6.0 / 11;
        g_assert_cmpint(branch->feasible, ==, middle[1] >= 0);
        g_assert_cmpint(branch->stable, ==,
                        middle[0] > 0 && before == (middle[1] != 0) && middle[1] >= 0);
        for (size_t s = 0; s < branch->n_samples && middle[1] != 0; s++)
            rf_assert_relative(branch->states[s][0], 0.2 / (0.44 * (1 - branch->values[s])), 1e-9);
    }
}

static void test_refusals(void)
{
    g_auto(RfSetup) setup = rf_test_setup(LOGISTIC, NULL, NULL);
    RfProgress cancelled = {0};
    rf_progress_cancel(&cancelled);
    const struct {
        RfBranchOptions options;
        RfProgress *progress;
        int code;
    } cases[] = {
        {{0, {4, 2}, .max_period = 1}, NULL, RF_ERROR_INPUT},
        {{0, {2, 4}, .max_period = RF_MAX_BRANCH_PERIOD + 1}, NULL, RF_ERROR_LIMIT},
        {{0, {2, 4}, .max_period = RF_MAX_BRANCH_PERIOD}, &cancelled, RF_ERROR_CANCELLED},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(rf_branches_follow(&setup, &cases[i].options, cases[i].progress, &error));
        g_assert_error(error, RF_ERROR, cases[i].code);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/branches/published-values", test_published_values);
    g_test_add_func("/branches/published-cascades", test_published_cascades);
    g_test_add_func("/branches/cascade-on-an-unstable-axis", test_cascade_on_an_unstable_axis);
    g_test_add_func("/branches/habitat-table-over-a-wide-range",
                    test_habitat_table_over_a_wide_range);
    g_test_add_func("/branches/strong-resonance", test_strong_resonance);
    g_test_add_func("/branches/segments", test_segments);
    g_test_add_func("/branches/refusals", test_refusals);
    return g_test_run();
}
