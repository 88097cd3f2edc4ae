/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Pole placement, against the published gains. */
#include "analysis/checks.h"

#include "analysis/attractors/attractor.h"
#include "analysis/control/feedback.h"
#include "analysis/orbits/initial-condition.h"
#include "analysis/orbits/orbit.h"

static RfControl design(const char *settings, RfFeedback feedback)
{
    g_auto(RfSetup) setup = rf_test_setup("proportional-refuge", NULL, settings);
    setup.feedback = feedback;
    RfControl control;
    g_assert_true(rf_control_design(&setup, &control, NULL));
    return control;
}

static void test_published_control(void)
{
    static const double triangle[3][2] = {
        {-2.150090, -0.656791}, {1.849910, 0.520002}, {-0.150090, -0.816791}};
    const RfControl control = design("a=4.42", (RfFeedback){.gains = {0.2, -0.5}});
    g_assert_true(control.controllable && control.stable);
    g_assert_cmpint(control.target.stability.type, ==, RF_POINT_SOURCE);
    g_assert_cmpfloat_with_epsilon(control.controlled.eigenvalues[0].re, -0.852762, 1e-6);
    g_assert_cmpfloat_with_epsilon(control.controlled.eigenvalues[1].re, 0.502672, 1e-6);
    for (size_t i = 0; i < 6; i++)
        g_assert_cmpfloat_with_epsilon(control.triangle[i / 2][i % 2], triangle[i / 2][i % 2],
                                       1e-6);
    g_assert_false(design("a=4.42", (RfFeedback){0}).stable);
}

static void test_deadbeat_gains(void)
{
    const RfControl free = design("a=4.42", (RfFeedback){0});
    const RfControl control =
        design("a=4.42", (RfFeedback){.gains = {free.deadbeat[0], free.deadbeat[1]}});
    g_assert_cmpfloat_with_epsilon(control.controlled.trace, 0, 1e-13);
    g_assert_cmpfloat_with_epsilon(control.controlled.determinant, 0, 1e-13);
}

static void test_uncontrollable_target(void)
{
    const RfControl control = design(NULL, (RfFeedback){.has_target = true, .target = {0.7, 0}});
    g_assert_false(control.controllable);
    g_assert_true(isnan(control.triangle[0][0]) && isnan(control.deadbeat[1]));
    assert_remark(control.remark, "only one multiplier");
}

static RfSetup under(const char *model, const char *scheme, const char *settings,
                     RfControlMethod method, const char *parameter)
{
    RfSetup setup = rf_test_setup(model, scheme, settings);
    setup.feedback.enabled = true;
    setup.feedback.law =
        (RfControlLaw){method, parameter ? rf_test_parameter(&setup, parameter) : RF_NONE};
    return setup;
}

static RfControl design_for(const RfSetup *setup)
{
    RfControl control;
    g_assert_true(rf_control_design(setup, &control, NULL));
    return control;
}

static RfAttractor *find(const RfSetup *setup, RfAttractorKind kind)
{
    RfAttractor *attractor = rf_attractor_find(setup, RF_ATTRACTOR_DURATION, NULL, NULL);
    g_assert_cmpint(attractor->kind, ==, kind);
    return attractor;
}

static void test_hybrid(void)
{
    g_auto(RfSetup) setup = under("proportional-refuge", NULL, "a=4.42", RF_CONTROL_HYBRID, NULL);
    const RfControl control = design_for(&setup);
    g_assert_cmpfloat(control.rho_range.low, ==, 0);
    rf_assert_relative(control.rho_range.high, 0.9707552581, 1e-10);
    setup.start_mode = RF_START_NEAR;
    setup.feedback.rho = 0.96;
    g_assert_true(design_for(&setup).stable);
    rf_attractor_free(find(&setup, RF_ATTRACTOR_FIXED_POINT));
    setup.feedback.rho = 0.98;
    g_assert_false(design_for(&setup).stable);
    g_autoptr(RfAttractor) beyond = rf_attractor_find(&setup, RF_ATTRACTOR_DURATION, NULL, NULL);
    g_assert_cmpuint(beyond->period, !=, 1);
}

/* The multiplier 2 − r becomes 1 + ρ(1 − r), so the flip moves to r = 1 + 2/ρ. */
static void test_hybrid_moves_the_flip(void)
{
    g_auto(RfSetup) setup = under(LOGISTIC, NULL, NULL, RF_CONTROL_HYBRID, NULL);
    setup.feedback.rho = 0.8;
    RfSetup controlled;
    g_assert_true(rf_setup_resolve(&setup, &controlled, NULL));
    g_autoptr(RfBranches) branches = follow_setup(&controlled, "r", (RfRange){2, 4.6}, 64, false);
    expect_bifurcation(branches, RF_BIFURCATION_FLIP, 1, 3.5, 1e-9);
    /* It is the logistic map with the rate 1 + ρ(r − 1), whose period 3 begins at 1 + √8. */
    expect_bifurcation(branches, RF_BIFURCATION_FOLD, 3, 1 + sqrt(8) / 0.8, 1e-9);
}

static void test_hybrid_cannot_hold_a_saddle(void)
{
    g_auto(RfSetup) setup = under("proportional-refuge", NULL, NULL, RF_CONTROL_HYBRID, NULL);
    setup.feedback.has_target = true;
    const RfControl control = design_for(&setup);
    g_assert_false(control.controllable);
    assert_remark(control.remark, "no ρ");
}

/* On the level of the total, the rates have the trace −7/6 and the determinant 1 at the target. */
static void test_hybrid_with_a_total(void)
{
    g_auto(RfSetup) setup = under("S = 0.7; I = 0.2; R = 0.1; h = 1.5\ndS/dt = R/2 - 3*S*I\ndI/dt "
                                  "= 3*S*I - I\ndR/dt = I - R/2",
                                  "euler", NULL, RF_CONTROL_HYBRID, NULL);
    setup.feedback.rho = 0.5;
    const RfControl control = design_for(&setup);
    g_assert_true(control.stable);
    rf_assert_relative(control.rho_range.high, 7.0 / 6 / 1.5, 1e-9);
}

/* At Hénon's point x, A = [−2ax 1; b 0] and ∂F/∂a = (−x², 0). So the closed loop has the trace
 * −2ax + x² q1 and the determinant −b (1 + x² q2). */
static void test_ogy(void)
{
    g_auto(RfSetup) setup = under(HENON, NULL, NULL, RF_CONTROL_OGY, "a");
    const double x = (sqrt(0.49 + 5.6) - 0.7) / 2.8;
    const double invariants[3][2] = {{2, 1}, {-2, 1}, {0, -1}};
    const RfControl control = design_for(&setup);
    for (size_t k = 0; k < 3; k++) {
        rf_assert_relative(control.triangle[k][0], (invariants[k][0] + 2.8 * x) / (x * x), 1e-10);
        rf_assert_relative(control.triangle[k][1], (-invariants[k][1] / 0.3 - 1) / (x * x), 1e-10);
    }

    /* The orbit is free until it first comes near, and is then held. */
    memcpy(setup.feedback.gains, control.deadbeat, sizeof control.deadbeat);
    setup.feedback.radius = 0.01;
    g_autoptr(RfOrbit) orbit = rf_orbit_compute(&setup, 0, 5000, NULL, NULL);
    const double *state = orbit->rows.values;
    size_t free_steps = 0;
    for (; hypot(state[0] - x, state[1] - 0.3 * x) >= 0.01; state += 2, free_steps++)
        g_assert_cmpfloat_with_epsilon(state[2], 1 - 1.4 * state[0] * state[0] + state[1], 1e-14);
    g_assert_cmpuint(free_steps, >, 10);
    g_assert_cmpfloat_with_epsilon(state[20], x, 1e-9);
}

static void test_ogy_needs_an_effect(void)
{
    g_auto(RfSetup) setup =
        under("x = 0.5; r = 2.5\nx[n+1] = x*exp(r*(1 - x/1.3))", NULL, NULL, RF_CONTROL_OGY, "r");
    assert_remark(design_for(&setup).remark, "choose another");
}

/* The exponents of the controlled orbit show where the poles are. */
static void test_three_variables(void)
{
    g_auto(RfSetup) setup =
        under("x = 0.3; y = 0.3; z = 0.3\nx[n+1] = 3*x*(1 - z)\ny[n+1] = x\nz[n+1] = y^2 + x/10",
              NULL, NULL, RF_CONTROL_FEEDBACK, NULL);
    const RfControl control = design_for(&setup);
    const double poles[] = {0.8, -0.5, 0.2};
    rf_control_place_poles(&control, poles, setup.feedback.gains);
    setup.start_mode = RF_START_NEAR;
    g_autoptr(RfAttractor) attractor = find(&setup, RF_ATTRACTOR_FIXED_POINT);
    for (size_t i = 0; i < 3; i++)
        rf_assert_relative(attractor->exponents[i], log(fabs(poles[i])), 1e-7);
}

static void test_ogy_of_a_flow(void)
{
    g_auto(RfSetup) setup = under(LORENZ, "ode", NULL, RF_CONTROL_OGY, "r");
    const RfControl control = design_for(&setup);
    const double poles[] = {-1, -2, -3};
    rf_control_place_poles(&control, poles, setup.feedback.gains);
    setup.start_mode = RF_START_NEAR;
    g_autoptr(RfAttractor) attractor = find(&setup, RF_ATTRACTOR_FIXED_POINT);
    rf_assert_relative(attractor->points[2], 27.0, 1e-9);
    for (size_t i = 0; i < 3; i++)
        rf_assert_relative(attractor->exponents[i], poles[i], 1e-6);
}

/* The multiplier is 2 − r − q1. */
static void test_one_variable(void)
{
    g_auto(RfSetup) setup = under(LOGISTIC, NULL, "r=3.9", RF_CONTROL_FEEDBACK, NULL);
    rf_assert_relative(design_for(&setup).deadbeat[0], -1.9, 1e-12);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/feedback/published-control", test_published_control);
    g_test_add_func("/feedback/deadbeat-gains", test_deadbeat_gains);
    g_test_add_func("/feedback/uncontrollable-target", test_uncontrollable_target);
    g_test_add_func("/feedback/hybrid", test_hybrid);
    g_test_add_func("/feedback/hybrid-moves-the-flip", test_hybrid_moves_the_flip);
    g_test_add_func("/feedback/hybrid-cannot-hold-a-saddle", test_hybrid_cannot_hold_a_saddle);
    g_test_add_func("/feedback/hybrid-with-a-total", test_hybrid_with_a_total);
    g_test_add_func("/feedback/ogy", test_ogy);
    g_test_add_func("/feedback/ogy-needs-an-effect", test_ogy_needs_an_effect);
    g_test_add_func("/feedback/three-variables", test_three_variables);
    g_test_add_func("/feedback/ogy-of-a-flow", test_ogy_of_a_flow);
    g_test_add_func("/feedback/one-variable", test_one_variable);
    return g_test_run();
}
