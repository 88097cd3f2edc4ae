/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Verdicts and exponents under ode. Values without a formula are from other integrators. */
#include "analysis/attractors/attractor.h"
#include "analysis/attractors/plane.h"
#include "analysis/orbits/bifurcation-diagram.h"
#include "analysis/orbits/lyapunov.h"
#include "ode/models.h"
#include "support/setups.h"

static RfAttractor *find(const char *model, const char *settings)
{
    g_auto(RfSetup) setup = rf_test_setup(model, "ode", settings);
    g_autoptr(GError) error = NULL;
    RfAttractor *attractor = rf_attractor_find(&setup, RF_ATTRACTOR_DURATION, NULL, &error);
    g_assert_no_error(error);
    g_autofree char *verdict = rf_attractor_describe(attractor, &setup);
    g_test_message("%s: %s", settings ? settings : "", verdict);
    return attractor;
}

static RfAttractor *expect(const char *model, const char *settings, RfAttractorKind kind)
{
    RfAttractor *attractor = find(model, settings);
    g_assert_cmpstr(rf_attractor_kinds[attractor->kind].name, ==, rf_attractor_kinds[kind].name);
    return attractor;
}

static void test_enrichment(void)
{
    static const struct {
        const char *settings;
        double period;
    } cases[] = {
        {"K=5", 21.59204984}, {"K=30", 109.0587614}, {"K=100", 363.556791}, {"K=200", 729.225021}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(RfAttractor) cycle =
            expect(ENRICHMENT, cases[i].settings, RF_ATTRACTOR_LIMIT_CYCLE);
        rf_assert_relative(cycle->period_time, cases[i].period, 1e-8);
        g_assert_cmpuint(cycle->extinct, ==, 0);
        g_assert_cmpuint(cycle->n_multipliers, ==, 2);
        g_assert_cmpfloat(cycle->multipliers[0].re, ==, 1);
        if (i == 0)
            rf_assert_relative(cycle->multipliers[1].re, 0.01103840, 1e-6);
    }
}

static void test_deepest_trough(void)
{
    g_auto(RfSetup) setup = rf_test_setup(ENRICHMENT, "ode", "h=1");
    const RfSweep sweep = {rf_test_parameter(&setup, "K"), {200, 200}, 1, RF_SCALE_LINEAR};
    const RfDiagramRequest request = {
        {sweep, .transient = 3000, .steps = 1000}, RF_KEEP_EXTREMA, .n_quantities = 1};
    g_autoptr(RfDiagram) diagram = rf_diagram_new(&setup, &request, NULL);
    g_assert_true(rf_diagram_compute(diagram, 0, 1, NULL, NULL, NULL, NULL));
    g_assert_cmpfloat_with_epsilon(rf_diagram_extent(diagram, 0, 0).low, 7e-153, 0.5e-153);
}

/* With b = 2 the cycle has r⁴ = a − 1, and the exponent −4 (a − 1). */
static void test_normal_form(void)
{
    g_autoptr(RfAttractor) cycle = expect(BAUTIN, "a=1.25 b=2", RF_ATTRACTOR_LIMIT_CYCLE);
    rf_assert_relative(cycle->period_time, 2 * G_PI / 3, 1e-9);
    rf_assert_relative(cycle->multipliers[1].re, exp(-2 * G_PI / 3), 1e-8);
    rf_assert_relative(cycle->exponents[1], -1.0, 1e-8);

    g_autoptr(RfAttractor) focus = expect(BAUTIN, "a=0.5 b=2 h=7", RF_ATTRACTOR_FIXED_POINT);
    rf_assert_relative(focus->exponents[0], -0.5, 1e-12);
}

/* Dorodnitsyn's expansion, whose next term is of the order of 1/μ. */
static void test_relaxation(void)
{
    const double mu = 3000, airy_zero = 2.338107410460;
    const double period = (3 - 2 * G_LN2) * mu + 3 * airy_zero / cbrt(mu) - 2 * log(mu) / (3 * mu);
    g_auto(RfSetup) setup = rf_test_setup(VAN_DER_POL, "ode", "mu=3000");
    g_autoptr(RfAttractor) cycle = rf_attractor_find(&setup, (RfDuration){2000, 4000}, NULL, NULL);
    g_assert_cmpint(cycle->kind, ==, RF_ATTRACTOR_LIMIT_CYCLE);
    g_assert_cmpfloat_with_epsilon(cycle->period_time, period, 2 / mu);
}

static void test_closed_orbits_of_a_centre(void)
{
    g_autoptr(RfAttractor) orbit = expect(LOTKA_VOLTERRA, NULL, RF_ATTRACTOR_INVARIANT_CURVE);
    g_assert_true(orbit->is_neutral);
}

static void test_torus(void)
{
    g_autoptr(RfAttractor) torus = expect(TORUS, "m=1.2", RF_ATTRACTOR_TORUS);
    g_assert_cmpfloat(torus->dimension, ==, 2);

    g_autoptr(RfAttractor) cycle = expect(TORUS, "m=0.8", RF_ATTRACTOR_LIMIT_CYCLE);
    const double period = 2 * G_PI / 5;
    rf_assert_relative(cycle->period_time, period, 1e-9);
    rf_assert_relative(cycle->multipliers[1].re, exp(-0.1 * period) * cos(sqrt(1.99) * period),
                       1e-7);
    rf_assert_relative(cycle->exponents[2], -0.1, 1e-7);
}

/* The orbit winds round the cycle for thousands of turns, or for too many to follow. */
static void test_slow_cycle_is_no_torus(void)
{
    g_autoptr(RfAttractor) cycle = expect(TORUS, "x=1 z=0.01 m=0.99", RF_ATTRACTOR_LIMIT_CYCLE);
    rf_assert_relative(cycle->period_time, 2 * G_PI / 5, 1e-9);
    rf_assert_relative(cycle->exponents[1], -0.005, 1e-6);
    rf_attractor_free(expect(TORUS, "x=1 z=0.01 m=0.9999", RF_ATTRACTOR_UNDECIDED));
}

/* The cycle flips at b = 2.2908832, with the period 60.76722. Just before, the orbit alternates for
 * a long time. */
static void test_least_period_near_a_flip(void)
{
    static const struct {
        const char *settings;
        double loops;
    } cases[] = {{"b=2.285", 1}, {"b=2.2907", 1}, {"b=2.291", 2}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(RfAttractor) cycle =
            expect(HASTINGS_POWELL, cases[i].settings, RF_ATTRACTOR_LIMIT_CYCLE);
        rf_assert_relative(cycle->period_time, cases[i].loops * 60.76722, 0.005);
        g_assert_cmpfloat_with_epsilon(cycle->multipliers[1].re, cases[i].loops == 1 ? -1 : 1, 0.1);
    }
    /* Within 1e-4 of the flip it may be undecided, but must not double the period. */
    g_autoptr(RfAttractor) nearest = find(HASTINGS_POWELL, "b=2.2908");
    g_assert_true(nearest->kind == RF_ATTRACTOR_UNDECIDED ||
                  fabs(nearest->period_time - 60.76722) < 0.1);
    /* Here it is slowly leaving a cycle that has just flipped. */
    g_autoptr(RfAttractor) leaving = find(HASTINGS_POWELL, "b=2.250678 d=0.0098");
    g_assert_cmpint(leaving->kind, !=, RF_ATTRACTOR_TORUS);
}

static void test_plane_near_a_flip(void)
{
    g_auto(RfSetup) setup = rf_test_setup(HASTINGS_POWELL, "ode", NULL);
    const RfSweep x = {rf_test_parameter(&setup, "b"), {2.27, 2.31}, 8, RF_SCALE_LINEAR};
    const RfSweep y = {rf_test_parameter(&setup, "d"), {0.01, 0.01001}, 2, RF_SCALE_LINEAR};
    g_autoptr(RfPlane) plane =
        rf_plane_compute(&setup, &x, &y, RF_PLANE_LYAPUNOV, RF_ATTRACTOR_DURATION, NULL, NULL);
    size_t counts[RF_N_ATTRACTOR_KINDS] = {0};
    for (size_t i = 0; i < x.count * y.count; i++)
        counts[plane->cells[i].kind]++;
    g_assert_cmpuint(counts[RF_ATTRACTOR_TORUS], ==, 0);
    g_assert_cmpuint(counts[RF_ATTRACTOR_LIMIT_CYCLE], >=, 12);
}

static void test_chaos(void)
{
    g_autoptr(RfAttractor) teacup = expect(HASTINGS_POWELL, NULL, RF_ATTRACTOR_CHAOS);
    g_assert_cmpfloat_with_epsilon(teacup->dimension, 2.05, 0.05);

    /* The exponents add up to the divergence. */
    g_autoptr(RfAttractor) lorenz = expect(SIGNED_LORENZ, NULL, RF_ATTRACTOR_CHAOS);
    const double *exponents = lorenz->exponents;
    g_assert_cmpfloat_with_epsilon(exponents[0], 0.9056, 0.02);
    g_assert_cmpfloat_with_epsilon(exponents[1], 0, 0.02);
    rf_assert_relative(exponents[0] + exponents[1] + exponents[2], -41.0 / 3, 1e-6);
}

static void test_exponents_are_per_unit_of_time(void)
{
    static const char *const settings[] = {"b=2 h=0.05", "b=2 h=0.4"};
    for (size_t i = 0; i < 2 * G_N_ELEMENTS(settings); i++) {
        g_auto(RfSetup) setup = rf_test_setup(BAUTIN, "ode", settings[i / 2]);
        const RfSweepPlan plan = {
            {rf_test_parameter(&setup, "a"), {0.5, 1.5}, 2, RF_SCALE_LINEAR}, 1000, 1000, i % 2};
        g_autoptr(RfLyapunov) result = rf_lyapunov_compute(&setup, &plan, 2, false, NULL, NULL);
        const double expected[] = {-0.5, -0.5, 0, -2};
        for (size_t k = 0; k < G_N_ELEMENTS(expected); k++)
            g_assert_cmpfloat_with_epsilon(result->exponents[k], expected[k], 1e-5);
    }
}

/* x = tan t */
static void test_blow_up(void)
{
    g_autoptr(RfAttractor) escape = expect("var x = 0\ndx/dt = 1 + x^2", NULL, RF_ATTRACTOR_ESCAPE);
    rf_assert_relative(escape->end_time, G_PI_2, 1e-8);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/ode/attractors/enrichment", test_enrichment);
    g_test_add_func("/ode/attractors/deepest-trough", test_deepest_trough);
    g_test_add_func("/ode/attractors/normal-form", test_normal_form);
    g_test_add_func("/ode/attractors/relaxation", test_relaxation);
    g_test_add_func("/ode/attractors/centre", test_closed_orbits_of_a_centre);
    g_test_add_func("/ode/attractors/torus", test_torus);
    g_test_add_func("/ode/attractors/slow-cycle-is-no-torus", test_slow_cycle_is_no_torus);
    g_test_add_func("/ode/attractors/near-a-flip", test_least_period_near_a_flip);
    g_test_add_func("/ode/attractors/plane-near-a-flip", test_plane_near_a_flip);
    g_test_add_func("/ode/attractors/chaos", test_chaos);
    g_test_add_func("/ode/attractors/exponents", test_exponents_are_per_unit_of_time);
    g_test_add_func("/ode/attractors/blow-up", test_blow_up);
    return g_test_run();
}
