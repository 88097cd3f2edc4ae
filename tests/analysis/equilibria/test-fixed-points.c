/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Fixed points and their multipliers, against published and exact values. */
#include "analysis/checks.h"

static void test_published_points(void)
{
    static const struct {
        const char *model, *settings;
        double state[RF_MAX_VARIABLES];
        RfPointType type;
    } cases[] = {
        {"refuge-fear", NULL, {0.3409090909, 0.8235676962}, RF_POINT_SOURCE},
        {"refuge", NULL, {0.6493506494, 0.5692359588}, RF_POINT_SINK},
        {"refuge", "m=0.8", {1, 0}, RF_POINT_SINK},
        {"fear-harvest",
         FEAR_FIGURES_1_TO_3 "f=0 delta=0.2",
         {1.785714286, 4.746938776},
         RF_POINT_SOURCE},
        {"fear-harvest",
         FEAR_FIGURES_1_TO_3 "f=0 delta=0.8",
         {7.142857143, 14.23673469},
         RF_POINT_SINK},
        {"fear-harvest",
         FEAR_FIGURES_1_TO_3 "f=0.1 delta=0",
         {1.428571429, 2.79042789},
         RF_POINT_SOURCE},
        {"fear-harvest",
         FEAR_FIGURES_1_TO_3 "f=2 delta=0",
         {1.428571429, 0.8766598722},
         RF_POINT_SINK},
        {"fear-harvest",
         FEAR_FIGURES_1_TO_3 "f=0.1 delta=0.1 z1=0 z2=0",
         {1.234567901, 3.38466736},
         RF_POINT_SOURCE},
        {"fear-harvest",
         FEAR_FIGURES_1_TO_3 "f=2 delta=0.1 z1=0 z2=0",
         {1.234567901, 1.171959794},
         RF_POINT_SINK},
        {"fear-harvest", FEAR_FIGURES_4_TO_6 "r1=0.1", {0, 0}, RF_POINT_SINK},
        {"fear-harvest", FEAR_FIGURES_4_TO_6 "r1=0.8", {1.2, 0}, RF_POINT_SINK},
        {"fear-harvest", "h=0.01", {0.8476730834, 0.2059988513}, RF_POINT_SINK},
        {"proportional-refuge", "a=4.42", {0.3467972725, 0.763537335}, RF_POINT_SOURCE},
        {"habitat", "c=0.86", {898, 0}, RF_POINT_SINK},
        {"habitat", NULL, {253.9055646, 97.88674743}, RF_POINT_SINK},
        {"refuge-nsfd", "k=2.14", {0.4, 1.054739653}, RF_POINT_SINK},
        {"refuge-nsfd", "e=0.65", {1.333333333, 0.6275378368}, RF_POINT_SINK},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(RfFixedPoints) points =
            find_cycles(cases[i].model, NULL, cases[i].settings, 1, false);
        g_assert_cmpint(expect_point(points, cases[i].state, 2e-9)->stability.type, ==,
                        cases[i].type);
        g_assert_null(points->remark);
    }
}

static void test_schemes_share_the_equilibria(void)
{
    static const char *const schemes[] = {"euler", "rk4", "pwca", "caputo", "caputo-difference"};
    for (size_t i = 0; i < G_N_ELEMENTS(schemes); i++) {
        g_autoptr(RfFixedPoints) points =
            find_cycles("refuge-nsfd", schemes[i], "e=0.65", 1, false);
        g_assert_cmpuint(points->n_cycles, ==, 3);
        g_assert_false(expect_point(points, STATE(0.2150537634, 2.132456529), 1e-9)->spurious);
    }
}

static void test_multipliers(void)
{
    g_autoptr(RfFixedPoints) points = find_cycles("habitat", NULL, "s=0.1940433876", 1, false);
    const RfStability *stability = &points->cycles[2].stability;
    g_assert_cmpfloat_with_epsilon(stability->eigenvalues[0].re, 0.963485, 1e-6);
    g_assert_cmpfloat_with_epsilon(stability->eigenvalues[0].im, 0.267764, 1e-6);
    g_assert_cmpfloat_with_epsilon(stability->eigenvalues[1].im, -0.267764, 1e-6);
    g_assert_cmpfloat_with_epsilon(stability->trace, 2 * 0.963485, 2e-6);
    g_assert_cmpfloat_with_epsilon(stability->determinant, 1, 1e-9);
}

/* The discriminant of the rates' Jacobian, which example 4.6 of the paper misprints. */
static void test_fear_harvest_discriminant(void)
{
    g_autoptr(RfFixedPoints) points = find_cycles("fear-harvest", "caputo", NULL, 1, false);
    const RfStability *stability = &points->cycles[2].stability;
    g_assert_cmpfloat_with_epsilon(stability->trace * stability->trace - 4 * stability->determinant,
                                   -0.3811, 1e-4);
}

static void test_negative_points_on_request(void)
{
    const double root = sqrt(0.7 * 0.7 + 4 * 1.4), left = (-0.7 - root) / 2.8;
    g_autoptr(RfFixedPoints) feasible = find_cycles(HENON, NULL, NULL, 1, false);
    g_autoptr(RfFixedPoints) all = find_cycles(HENON, NULL, NULL, 1, true);
    g_assert_cmpuint(feasible->n_cycles, ==, 1);
    g_assert_cmpuint(all->n_cycles, ==, 2);
    const RfCycle *point = expect_point(all, STATE(left, 0.3 * left), 1e-14);
    g_assert_false(point->feasible);
    g_assert_cmpint(point->stability.type, ==, RF_POINT_SADDLE);
    rf_assert_relative(point->stability.determinant, -0.3, 1e-13);
}

static void test_three_variables(void)
{
    g_autoptr(RfFixedPoints) points = find_cycles(LORENZ, "rk4", "h=0.01", 1, true);
    g_assert_cmpuint(points->n_cycles, ==, 3);
    expect_point(points, STATE(-sqrt(72), -sqrt(72), 27), 1e-13);

    /* The origin's eigenvalues are −8/3 and the roots of λ² + 11λ − 270. */
    g_autoptr(RfFixedPoints) euler = find_cycles(LORENZ, "euler", "h=0.01", 1, false);
    const RfComplex *multipliers = expect_point(euler, STATE(0), 0)->stability.eigenvalues;
    rf_assert_relative(multipliers[0].re, 1 + 0.005 * (sqrt(1201) - 11), 1e-13);
    rf_assert_relative(multipliers[1].re, 1 - 0.08 / 3, 1e-13);
    rf_assert_relative(multipliers[2].re, 1 - 0.005 * (sqrt(1201) + 11), 1e-13);
}

static void test_host_and_parasitoid(void)
{
    g_autoptr(RfFixedPoints) points = find_cycles(NICHOLSON_BAILEY, NULL, NULL, 1, false);
    g_assert_cmpuint(points->n_cycles, ==, 2);
    const RfCycle *point = expect_point(points, STATE(40 * G_LN2, 20 * G_LN2), 1e-14);
    rf_assert_relative(point->stability.determinant, 2 * G_LN2, 1e-13);
}

static void test_any_scale(void)
{
    for (int power = -15; power <= 15; power += 3) {
        g_autofree char *settings = g_strdup_printf("K=1e%d", power);
        g_autoptr(RfFixedPoints) points = find_cycles(RICKER, NULL, settings, 1, false);
        g_assert_cmpuint(points->n_cycles, ==, 2);
        const RfCycle *point = expect_point(points, STATE(pow(10, power)), 1e-14);
        rf_assert_relative(point->stability.eigenvalues[0].re, -0.5, 1e-13);
    }
}

static void test_tiny_step(void)
{
    g_autoptr(RfFixedPoints) points = find_cycles("refuge", "euler", "h=1e-12", 1, false);
    const RfCycle *point = expect_point(points, STATE(0.6493506494, 0.5692359588), 1e-9);
    g_assert_cmpint(point->stability.type, ==, RF_POINT_SINK);
}

/* Each of the 256 sets of survivors has one point, where x_i (1 − c) + c Σ x_j = 1. */
static void test_eight_competitors(void)
{
    g_autoptr(GString) text = g_string_new("let sum = x0 + x1 + x2 + x3 + x4 + x5 + x6 + x7\n");
    for (int i = 0; i < 8; i++)
        g_string_append_printf(text, "var x%d = 1\nx%d[n+1] = x%d*exp(1 - 0.75*x%d - 0.25*sum)\n",
                               i, i, i, i);
    g_autoptr(RfFixedPoints) points = find_cycles(text->str, NULL, NULL, 1, false);
    g_assert_cmpuint(points->n_cycles, ==, 256);
    g_assert_null(points->remark);
    for (unsigned set = 0; set < 256; set++) {
        RfState state = {0};
        for (size_t i = 0; i < 8; i++)
            state[i] = (set >> i & 1) / (0.75 + 0.25 * __builtin_popcount(set));
        g_assert_cmpint(expect_point(points, state, 1e-13)->stability.type == RF_POINT_SINK, ==,
                        set == 255);
    }
}

/* Griffiths, Sweby and Yee 1992, "On spurious asymptotic numerical solutions of explicit
 * Runge–Kutta methods": past h = 2.785, rk4 reaches a false steady state of the logistic law. */
static void test_spurious_points_of_rk4(void)
{
    g_autoptr(RfFixedPoints) points =
        find_cycles("var x = 0.3\ndx/dt = x*(1 - x)", "rk4", "h=3", 1, false);
    g_assert_false(expect_point(points, STATE(1), 1e-14)->spurious);
    size_t false_sinks = 0;
    for (size_t i = 0; i < points->n_cycles; i++)
        false_sinks +=
            points->cycles[i].spurious && points->cycles[i].stability.type == RF_POINT_SINK;
    g_assert_cmpuint(false_sinks, >, 0);
    assert_remark(points->remark, "rk4");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/fixed-points/published-points", test_published_points);
    g_test_add_func("/fixed-points/schemes-share-the-equilibria",
                    test_schemes_share_the_equilibria);
    g_test_add_func("/fixed-points/multipliers", test_multipliers);
    g_test_add_func("/fixed-points/fear-harvest-discriminant", test_fear_harvest_discriminant);
    g_test_add_func("/fixed-points/negative-points-on-request", test_negative_points_on_request);
    g_test_add_func("/fixed-points/three-variables", test_three_variables);
    g_test_add_func("/fixed-points/host-and-parasitoid", test_host_and_parasitoid);
    g_test_add_func("/fixed-points/any-scale", test_any_scale);
    g_test_add_func("/fixed-points/tiny-step", test_tiny_step);
    g_test_add_func("/fixed-points/eight-competitors", test_eight_competitors);
    g_test_add_func("/fixed-points/spurious-points-of-rk4", test_spurious_points_of_rk4);
    return g_test_run();
}
