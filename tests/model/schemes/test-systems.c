/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "engine/program.h"
#include "model/evaluate.h"
#include "support/setups.h"

static void iterate(const RfSystem *system, const double *values, double *state, int steps)
{
    g_autoptr(RfProgram) program = rf_program_new(system->graph, system->rule, system->n_variables);
    g_autoptr(RfEvaluator) evaluator = rf_evaluator_new(program);
    rf_evaluator_bind(evaluator, values);
    for (int n = 0; n < steps; n++)
        rf_evaluator_run(evaluator, state, n, state);
}

static void check_steps(const char *model, const char *scheme, const char *settings, int steps,
                        double x, double y, double tolerance)
{
    g_auto(RfSetup) setup = rf_test_setup(model, scheme, settings);
    iterate(rf_kernel_system(setup.kernel), setup.values, setup.start, steps);
    rf_assert_relative(setup.start[0], x, tolerance);
    rf_assert_relative(setup.start[1], y, tolerance);
}

/* The values were computed from the papers' equations, independently of Refugia. */
static void test_tenth_step(void)
{
    check_steps("refuge-fear", NULL, NULL, 10, 0.595537955831, 0.703195049031, 1e-11);
    check_steps("refuge", NULL, NULL, 10, 0.807895585656, 0.31738282477, 1e-11);
    check_steps("fear-harvest", NULL, NULL, 10, 0.0340987213576, 0.199284578869, 1e-11);
    check_steps("proportional-refuge", NULL, NULL, 10, 0.424116104615, 0.297965084483, 1e-11);
    check_steps("habitat", NULL, NULL, 10, 174.185314436, 1.54910506848, 1e-11);
    check_steps("refuge-nsfd", NULL, NULL, 10, 0.543352643315, 1.10776595362, 1e-11);
    check_steps("refuge-nsfd", "rk4", "e=0.65", 10, 0.38367958, 3.80878299, 2e-8);
    check_steps("refuge-nsfd-matched", "rk4", "e=0.65", 5000, 4.0 / 3, 0.6275378368, 1e-9);
}

static void test_schemes(void)
{
    /* Runge–Kutta sums a cubic in t exactly, and gives the exponential's Taylor polynomial. */
    static const char rates[] = "x = 1; y = 1; step h = 0.5; dx/dt = 4*t^3; dy/dt = y";
    check_steps(rates, "rk4", NULL, 4, 17, pow(1 + 0.5 + 0.125 + 0.125 / 6 + 0.0625 / 24, 4),
                1e-14);
    check_steps(rates, "euler", NULL, 2, 1.25, 2.25, 1e-15);

    /* Γ(3/2) is √π/2. */
    check_steps("x = 1; y = 1; step h = 4; order q = 0.5 for y; dx/dt = 1; dy/dt = 1", "pwca", NULL,
                1, 5, 1 + 4 / sqrt(G_PI), 1e-14);
    /* With memory the rule is the rate, which for a map is F − x. */
    check_steps("x = 2; y = 3; x[n+1] = x*y; y[n+1] = x", "caputo-difference", NULL, 1, 4, -1,
                1e-15);
}

static void test_description(void)
{
    g_auto(RfSetup) rates = rf_test_setup("refuge", NULL, NULL);
    const RfSystem *system = rf_kernel_system(rates.kernel);
    g_assert_true(system->has_time && system->autonomous);
    g_assert_cmpint(rf_graph_node(system->graph, system->effective_step).uses, ==,
                    RF_USES_PARAMETER);

    g_auto(RfSetup) map = rf_test_setup("x = 1; x[n+1] = x + n", "caputo-difference", NULL);
    system = rf_kernel_system(map.kernel);
    g_assert_false(system->has_time || system->autonomous);
    g_assert_true(rf_graph_is_constant(system->graph, system->step, 1));
    g_assert_false(rf_setup_set_scheme(&map, &rf_scheme_rk4, NULL));
    g_assert_false(rf_setup_set_scheme(&rates, &rf_scheme_map, NULL));
}

static void test_parameters_in_use(void)
{
    static const struct {
        const char *model, *scheme;
        bool step, order;
    } cases[] = {
        {"refuge", "pwca", true, true},
        {"refuge", "rk4", true, false},
        {"refuge", "caputo", true, true},
        {"refuge-nsfd", "map", true, false},
        {"proportional-refuge", "map", false, false},
        {"proportional-refuge", "caputo-difference", false, true},
        {"x = 1; order q = 0.5; dx/dt = 2^q*x", "euler", true, true},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_auto(RfSetup) setup = rf_test_setup(cases[i].model, cases[i].scheme, NULL);
        const RfSystem *system = rf_kernel_system(setup.kernel);
        g_assert_cmpint(rf_system_uses_parameter(system, setup.model->step), ==, cases[i].step);
        g_assert_cmpint(rf_system_uses_parameter(system, setup.model->order), ==, cases[i].order);
    }
}

static void test_feedback(void)
{
    g_auto(RfSetup) setup = rf_test_setup("x = 5; y = 7; x[n+1] = y; y[n+1] = x", NULL, NULL);
    g_autoptr(RfSystem) controlled =
        rf_system_with_control(rf_kernel_system(setup.kernel), setup.feedback.law, NULL);
    const double slots[RF_FEEDBACK_SLOTS] = {10, 100, [RF_SLOT_TARGET] = 1, 2};
    memcpy(setup.values + setup.model->n_parameters, slots, sizeof slots);
    iterate(controlled, setup.values, setup.start, 1);
    g_assert_cmpfloat(setup.start[0], ==, 7 - 10 * (5 - 1) - 100 * (7 - 2));
    g_assert_cmpfloat(setup.start[1], ==, 5);

    g_autoptr(GError) error = NULL;
    g_assert_true(rf_setup_set_scheme(&setup, &rf_scheme_caputo_difference, NULL));
    g_assert_null(
        rf_system_with_control(rf_kernel_system(setup.kernel), setup.feedback.law, &error));
    g_assert_error(error, RF_ERROR, RF_ERROR_MEANINGLESS);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/systems/tenth-step", test_tenth_step);
    g_test_add_func("/systems/schemes", test_schemes);
    g_test_add_func("/systems/description", test_description);
    g_test_add_func("/systems/parameters-in-use", test_parameters_in_use);
    g_test_add_func("/systems/feedback", test_feedback);
    return g_test_run();
}
