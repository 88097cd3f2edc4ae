/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "analysis/attractors/attractor.h"

#include "analysis/models.h"
#include "support/setups.h"

static RfAttractor *expect(const char *model, const char *scheme, const char *settings,
                           RfAttractorKind kind)
{
    g_test_message("%.20s: %s", model, settings);
    g_auto(RfSetup) setup = rf_test_setup(model, scheme, settings);
    g_autoptr(GError) error = NULL;
    RfAttractor *attractor = rf_attractor_find(&setup, RF_ATTRACTOR_DURATION, NULL, &error);
    g_assert_no_error(error);
    g_assert_cmpstr(rf_attractor_kinds[attractor->kind].name, ==, rf_attractor_kinds[kind].name);
    if (kind != RF_ATTRACTOR_UNDECIDED && kind != RF_ATTRACTOR_ESCAPE)
        g_assert_cmpuint(attractor->n_exponents, ==, attractor->n_variables);
    return attractor;
}

static void test_slow_approach(void)
{
    const char *orders[] = {"0.3", "0.6", "0.95", "1"};
    for (size_t i = 0; i < G_N_ELEMENTS(orders); i++) {
        g_autofree char *both = g_strconcat("s=0.05 c=0.45 m=", orders[i], NULL);
        g_autoptr(RfAttractor) inner = expect("habitat", "caputo", both, RF_ATTRACTOR_FIXED_POINT);
        rf_assert_relative(inner->points[0], 253.9055646, 1e-9);
        rf_assert_relative(inner->points[1], 97.88674743, 1e-9);

        g_autofree char *alone = g_strconcat("s=0.05 c=0.86 m=", orders[i], NULL);
        g_autoptr(RfAttractor) edge = expect("habitat", "caputo", alone, RF_ATTRACTOR_FIXED_POINT);
        rf_assert_relative(edge->points[0], 898.0, 1e-9);
        g_assert_true(rf_mask_has(edge->extinct, 1) && !edge->invadable);
    }
}

/* The Hopf point is at m = 0.98975. */
static void test_hopf(void)
{
    rf_attractor_free(
        expect("habitat", "caputo", "s=0.05 c=0.05 m=0.95", RF_ATTRACTOR_FIXED_POINT));
    rf_attractor_free(
        expect("habitat", "caputo", "s=0.05 c=0.05 m=0.995", RF_ATTRACTOR_INVARIANT_CURVE));
}

/* The tangent has to be that of the method itself, or the exponent along the orbit is not 0. */
static void test_limit_cycle_at_order_one(void)
{
    const char *enriched =
        "var x = 1\nvar y = 0.5\ndx/dt = x*(1 - x/4) - x*y/(1 + x)\ndy/dt = y*(x/(1 + x) - 0.5)";
    g_autoptr(RfAttractor) cycle =
        expect(enriched, "caputo", "h=0.1 alpha=1", RF_ATTRACTOR_INVARIANT_CURVE);
    g_assert_cmpfloat(fabs(cycle->exponents[0]), <, 1e-4);
    g_assert_cmpfloat(cycle->exponents[1], <, -1e-2);
}

static void test_axis(void)
{
    g_autoptr(RfAttractor) prey =
        expect("habitat", "caputo", "s=0.05 m=0.8 y=0", RF_ATTRACTOR_FIXED_POINT);
    g_assert_true(prey->invadable && rf_mask_has(prey->extinct, 1));
}

/* The fixed point's eigenvalue 1 − r leaves the stable region at −2^α, here at r = 2.741. */
static void test_difference(void)
{
    const char *scheme = "caputo-difference";
    g_autoptr(RfAttractor) point =
        expect(LOGISTIC, scheme, "alpha=0.8 r=2.7", RF_ATTRACTOR_FIXED_POINT);
    rf_assert_relative(point->points[0], 1 - 1 / 2.7, 1e-9);
    g_autoptr(RfAttractor) cycle = expect(LOGISTIC, scheme, "alpha=0.8 r=2.9", RF_ATTRACTOR_CYCLE);
    g_assert_cmpuint(cycle->period, ==, 2);

    /* At order 1 the scheme is the map itself. */
    g_autoptr(RfAttractor) four = expect(LOGISTIC, scheme, "alpha=1 r=3.5", RF_ATTRACTOR_CYCLE);
    g_assert_cmpuint(four->period, ==, 4);
    rf_attractor_free(expect(LOGISTIC, scheme, "alpha=1 r=3.9", RF_ATTRACTOR_CHAOS));
    rf_attractor_free(expect(LOGISTIC, scheme, "alpha=1 r=3", RF_ATTRACTOR_UNDECIDED));
    rf_attractor_free(expect(SPIRAL, scheme, "alpha=1", RF_ATTRACTOR_INVARIANT_CURVE));
    rf_attractor_free(expect(LOGISTIC, scheme, "alpha=0.8 r=5", RF_ATTRACTOR_ESCAPE));
}

static void test_flows(void)
{
    rf_attractor_free(expect(LORENZ, "caputo", "h=0.01 alpha=0.998", RF_ATTRACTOR_CHAOS));
    rf_attractor_free(expect(LORENZ, "caputo", "h=0.01 alpha=0.9", RF_ATTRACTOR_FIXED_POINT));
    rf_attractor_free(
        expect("var x = 1\ndx/dt = 1\n", "caputo", "alpha=0.5", RF_ATTRACTOR_UNDECIDED));
}

/* Every orbit of Lotka and Volterra's equations is closed, though the method's are not. */
static void test_centre(void)
{
    const char *model = "x = 2; y = 1\ndx/dt = x*(1 - y)\ndy/dt = y*(x - 1)";
    rf_attractor_free(expect(model, "caputo", "h=0.1 alpha=1", RF_ATTRACTOR_UNDECIDED));
    rf_attractor_free(
        expect(model, "caputo", "h=0.05 alpha=1 x=0.5 y=1.2", RF_ATTRACTOR_UNDECIDED));
    rf_attractor_free(expect(model, "caputo", "h=0.05 alpha=0.9", RF_ATTRACTOR_FIXED_POINT));
}

/* Rössler's system. A run of 500,000 steps has an exponent of 0.06 a unit of time. */
static void test_weak_chaos(void)
{
    g_auto(RfSetup) setup = rf_test_setup("signed x, y, z\nx = 1; y = 1; z = 0.1\ndx/dt = -y - "
                                          "z\ndy/dt = x + 0.28*y\ndz/dt = 0.2 + z*(x - 10)",
                                          "caputo", "h=0.01 alpha=0.96");
    g_autoptr(RfAttractor) attractor = rf_attractor_find(&setup, RF_ATTRACTOR_DURATION, NULL, NULL);
    g_assert_true(attractor->kind == RF_ATTRACTOR_CHAOS ||
                  attractor->kind == RF_ATTRACTOR_UNDECIDED);
}

/* The exponent of y is −0.025 a step, and its tangent underflows beside that of x. */
static void test_mixed_orders(void)
{
    g_auto(RfSetup) setup = rf_test_setup(
        "x = 0.5; y = 0.3\norder q = 0.8 for x\norder p = 1 for y\ndx/dt = x*(1 - x)\ndy/dt = -y/2",
        "caputo", "h=0.05");
    g_autoptr(RfAttractor) attractor = rf_attractor_find(&setup, RF_ATTRACTOR_DURATION, NULL, NULL);
    g_assert_cmpuint(attractor->n_exponents, >, 0);
    g_assert_cmpfloat_with_epsilon(attractor->exponents[0], 0, 1e-4);
    if (attractor->n_exponents > 1)
        rf_assert_relative(attractor->exponents[1], -0.025, 0.01);
}

static void test_exponents(void)
{
    const char *scheme = "caputo-difference";
    g_auto(RfSetup) setup = rf_test_setup(LOGISTIC, scheme, "alpha=0.5");
    g_autoptr(RfAttractor) chaos =
        expect(LOGISTIC, scheme, "alpha=0.5 r=3.3 x=0.3", RF_ATTRACTOR_CHAOS);
    g_assert_cmpfloat_with_epsilon(chaos->exponent, 0.347, 0.01);
    g_assert_true(isnan(chaos->dimension));
    g_autofree char *verdict = rf_attractor_describe(chaos, &setup);
    g_assert_true(g_str_has_prefix(verdict, "Chaos, exponent 0.3"));

    /* From step 10,000 to step 30,000, as t^(−α). */
    g_autoptr(RfAttractor) point =
        expect(LOGISTIC, scheme, "alpha=0.5 r=2", RF_ATTRACTOR_FIXED_POINT);
    rf_assert_relative(point->exponents[0], -0.5 * log(3) / 20000, 0.02);
    g_autofree char *remark = rf_attractor_remark(point, &setup);
    g_assert_nonnull(strstr(remark, "power of time"));

    g_autoptr(RfAttractor) plain =
        expect(LOGISTIC, scheme, "alpha=1 r=2.5", RF_ATTRACTOR_FIXED_POINT);
    rf_assert_relative(plain->exponent, log(0.5), 1e-9);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/fractional/slow-approach", test_slow_approach);
    g_test_add_func("/fractional/hopf", test_hopf);
    g_test_add_func("/fractional/limit-cycle-at-order-one", test_limit_cycle_at_order_one);
    g_test_add_func("/fractional/axis", test_axis);
    g_test_add_func("/fractional/difference", test_difference);
    g_test_add_func("/fractional/flows", test_flows);
    g_test_add_func("/fractional/exponents", test_exponents);
    g_test_add_func("/fractional/centre", test_centre);
    g_test_add_func("/fractional/weak-chaos", test_weak_chaos);
    g_test_add_func("/fractional/mixed-orders", test_mixed_orders);
    return g_test_run();
}
