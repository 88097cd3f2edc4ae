/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "engine/direct-sum.h"
#include "engine/lanes.h"
#include "engine/memory/weights.h"
#include "engine/tangents.h"
#include "support/setups.h"

static RfLanes *start(const RfSetup *setup)
{
    RfLanes *lanes = rf_lanes_new(setup->kernel, (RfLanesOptions){.capacity = 1}, NULL);
    rf_lanes_add(lanes, setup->values, setup->start, 0);
    return lanes;
}

/* The integral of the kernel times a + b u, over t = from + u with u in [0, 1], by the binomial
 * series: the closed forms cancel at long lags. */
static double integral(double order, double from, double a, double b)
{
    double sum = 0;
    double term = pow(from, order - 1) / tgamma(order);
    for (int k = 0; k < 24; k++) {
        sum += term * (a / (k + 1) + b / (k + 2));
        term *= (order - 1 - k) / ((k + 1) * from);
    }
    return sum;
}

static double exact_weight(RfWeightsKind kind, double order, double lag)
{
    switch (kind) {
    case RF_WEIGHTS_RECTANGLE:
        return integral(order, lag, 1, 0);
    case RF_WEIGHTS_TRAPEZOID:
        return integral(order, lag, 0, 1) + integral(order, lag + 1, 1, -1);
    case RF_WEIGHTS_FIRST_RATE:
        return -integral(order, lag + 1, 1, -1);
    default:
        return (double)expl(lgammal(lag + (long double)order) - lgammal(lag + 1) - lgammal(order));
    }
}

static double worst_error(RfWeightsKind kind, double order, size_t longest)
{
    RfWeights all[RF_N_ADAMS_WEIGHTS + 1];
    rf_weights_compute_adams(order, all);
    rf_weights_compute_difference(order, &all[RF_WEIGHTS_DIFFERENCE]);
    double worst = 0;
    for (size_t lag = RF_RECENT; lag <= longest; lag += 1 + lag / 10) {
        double sum = 0;
        for (size_t k = 0; k < RF_MODES; k++) {
            const double decay =
                k + 1 < RF_MODES ? rf_weights_decays()[k] : rf_weights_last_decay(order);
            sum += all[kind].modes[k] * pow(decay, (double)(lag - RF_RECENT));
        }
        const double error = fabs(sum / exact_weight(kind, order, (double)lag) - 1);
        g_assert_true(isfinite(error));
        worst = MAX(worst, error);
    }
    return worst;
}

static void test_weights(void)
{
    static const double orders[] = {1e-9, 0.01, 0.1, 0.3, 0.5, 0.7, 0.9, 0.995, 1 - 1e-12, 1};
    for (RfWeightsKind kind = RF_WEIGHTS_RECTANGLE; kind <= RF_WEIGHTS_DIFFERENCE; kind++) {
        for (size_t i = 0; i < G_N_ELEMENTS(orders); i++) {
            g_assert_cmpfloat(worst_error(kind, orders[i], 1000000), <, 5e-10);
            g_assert_cmpfloat(worst_error(kind, orders[i], RF_MAX_MEMORY_STEPS), <, 2e-7);
        }
    }
}

/* A rate of 1 at the first step alone leaves that rate's weight as the state. */
static void test_impulse_response(void)
{
    static const double orders[] = {0.01, 0.3, 0.7, 0.9, 0.995, 1};
    g_auto(RfSetup) setup =
        rf_test_setup("var x = 0\ndx/dt = max(1 - t, 0)", "caputo-difference", "h=1");
    for (size_t i = 0; i < G_N_ELEMENTS(orders); i++) {
        setup.values[setup.model->order] = orders[i];
        g_autoptr(RfLanes) lanes = start(&setup);
        rf_lanes_advance(lanes, 1);
        for (size_t lag = 0, stride; lag <= 1000000; lag += stride) {
            double x;
            rf_lanes_state(lanes, 0, &x);
            rf_assert_relative(x, exact_weight(RF_WEIGHTS_DIFFERENCE, orders[i], (double)lag),
                               5e-10);
            stride = 1 + lag / 300;
            rf_lanes_advance(lanes, stride);
        }
    }
}

static void test_published_values(void)
{
    static const struct {
        const char *settings;
        double states[2][2]; /* at steps 200 and 2000 */
    } cases[] = {
        {"s=0.05 c=0.86 m=0.6", {{849.9606965, 2.54561007}, {885.7987639, 1.4009551}}},
        {"s=0.05 c=0.45 m=0.8", {{270.220216, 96.65577066}, {255.5587256, 97.52188522}}},
        {"s=0.05 c=0.05 m=0.995", {{110.5455918, 133.475568}, {149.4066752, 40.56294854}}},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_auto(RfSetup) setup = rf_test_setup("habitat", "caputo", cases[i].settings);
        g_autoptr(RfLanes) lanes = start(&setup);
        for (size_t stage = 0; stage < 2; stage++) {
            double state[2];
            rf_lanes_advance(lanes, stage == 0 ? 200 : 1800);
            rf_lanes_state(lanes, 0, state);
            rf_assert_relative(state[0], cases[i].states[stage][0], 1e-8);
            rf_assert_relative(state[1], cases[i].states[stage][1], 1e-8);
        }
    }
}

static void assert_as_direct_sum(const char *model, const char *scheme, const char *settings)
{
    const size_t steps = 3000;
    g_auto(RfSetup) setup = rf_test_setup(model, scheme, settings);
    g_autofree double *expected = rf_test_direct_sum(&setup, steps);
    g_autoptr(RfLanes) lanes = start(&setup);
    const size_t n = setup.model->n_variables;
    for (size_t step = 1; step <= steps; step++) {
        double state[RF_MAX_VARIABLES];
        rf_lanes_advance(lanes, 1);
        rf_lanes_state(lanes, 0, state);
        for (size_t i = 0; i < n; i++)
            rf_assert_relative(state[i], expected[step * n + i], 1e-8);
    }
}

static void test_direct_sums(const void *scheme)
{
    static const char *const settings[] = {
        "h=0.01 alpha=0.001 x=0.9", "h=0.1 alpha=0.1",   "h=0.3 alpha=0.5",
        "h=0.5 alpha=0.9",          "h=0.2 alpha=0.995", "h=0.2 alpha=1",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(settings); i++)
        assert_as_direct_sum("refuge", scheme, settings[i]);
    assert_as_direct_sum("habitat", scheme, "s=0.05 c=0.05 m=0.995");
    assert_as_direct_sum("var x = 1\nvar y = 2\norder p = 0.6 for x\norder q = 0.85 for y\n"
                         "dx/dt = 3 + sin(t) - x*y\ndy/dt = x - y/2",
                         scheme, NULL);
}

static void test_difference_of_a_map(void)
{
    assert_as_direct_sum("var x = 0.3\nx[n+1] = 2.2*x*(1 - x)", "caputo-difference", "alpha=0.6");
}

static double mittag_leffler(double order, double z)
{
    double sum = 0;
    for (int k = 0; k < 100; k++)
        sum += pow(z, k) / tgamma(order * k + 1);
    return sum;
}

/* D^α x = −x from 1 has x(t) = E_α(−t^α), and the error at a fixed time falls as h^(1+α). */
static void test_mittag_leffler(void)
{
    static const double orders[] = {0.3, 0.5, 0.8, 1};
    g_auto(RfSetup) setup = rf_test_setup("var x = 1\ndx/dt = -x", "caputo", NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(orders); i++) {
        double errors[2];
        for (size_t halvings = 0; halvings < 2; halvings++) {
            const size_t steps = (size_t)2000 << halvings;
            setup.values[setup.model->order] = orders[i];
            setup.values[setup.model->step] = 1 / (double)steps;
            g_autoptr(RfLanes) lanes = start(&setup);
            rf_lanes_advance(lanes, steps);
            rf_lanes_state(lanes, 0, &errors[halvings]);
            errors[halvings] -= mittag_leffler(orders[i], -1);
        }
        g_assert_cmpfloat(fabs(errors[1]), <, 1e-5);
        g_assert_cmpfloat_with_epsilon(log2(errors[0] / errors[1]), 1 + orders[i], 0.07);
    }
}

/* Both Adams rules are exact for a constant rate, so any loss of memory would show. */
static void test_million_steps(void)
{
    g_auto(RfSetup) setup = rf_test_setup("var x = 0\ndx/dt = 1", "caputo", "h=0.01 alpha=0.4");
    g_autoptr(RfLanes) lanes = start(&setup);
    double x;
    rf_lanes_advance(lanes, 1000000);
    rf_lanes_state(lanes, 0, &x);
    rf_assert_relative(x, pow(1e4, 0.4) / tgamma(1.4), 1e-9);
}

/* A forced predator and prey, then twice their linearisation as worked out by hand. */
#define PAIR                                                                                       \
    "step h = 0.3\norder a = 0.9 for %s\norder b = 0.7 for %s\n"                                   \
    "var x = 0.4\nvar y = 0.3\n"                                                                   \
    "dx/dt = x*(1.5 + sin(t) - 0.2*x - y)\ndy/dt = y*(x - 1)\n"
#define TANGENT(u, v)                                                                              \
    "var " u " = 0\nvar " v " = 0\n"                                                               \
    "d" u "/dt = (1.5 + sin(t) - 0.4*x - y)*" u " - x*" v "\n"                                     \
    "d" v "/dt = y*" u " + (x - 1)*" v "\n"

/* The direct sum is never rescaled or projected. Its length gives the first exponent, and its area
 * the sum of both. */
static void test_exponents(const void *scheme)
{
    const size_t transient = 37, steps = 166;
    g_autofree char *small = g_strdup_printf(PAIR, "x", "y");
    g_autofree char *large =
        g_strdup_printf(PAIR TANGENT("p", "q") TANGENT("u", "v"), "x, p, u", "y, q, v");
    g_auto(RfSetup) setup = rf_test_setup(small, scheme, NULL);
    g_auto(RfSetup) extended = rf_test_setup(large, scheme, NULL);
    rf_tangents_basis(2, rf_mask_first(2), 2, extended.start + 2);
    g_autofree double *states = rf_test_direct_sum(&extended, transient + steps);
    const double *from = states + 6 * transient + 2, *to = from + 6 * steps;
    const double length = log(hypot(to[0], to[1]) / hypot(from[0], from[1]));
    const double area =
        log(fabs((to[0] * to[3] - to[1] * to[2]) / (from[0] * from[3] - from[1] * from[2])));

    g_autoptr(RfLanes) lanes =
        rf_lanes_new(setup.kernel, (RfLanesOptions){.capacity = 1, .n_exponents = 2}, NULL);
    rf_lanes_add(lanes, setup.values, setup.start, 0);
    rf_lanes_advance(lanes, transient);
    rf_lanes_reset_exponents(lanes, 0);
    rf_lanes_advance(lanes, steps);
    double exponents[2];
    rf_lanes_exponents(lanes, 0, exponents);
    rf_assert_relative(exponents[0] * (double)steps, length, 1e-6);
    rf_assert_relative((exponents[0] + exponents[1]) * (double)steps, area, 1e-6);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/memory/weights", test_weights);
    g_test_add_func("/memory/impulse-response", test_impulse_response);
    g_test_add_func("/memory/published-values", test_published_values);
    g_test_add_data_func("/memory/direct-sums/caputo", "caputo", test_direct_sums);
    g_test_add_data_func("/memory/direct-sums/difference", "caputo-difference", test_direct_sums);
    g_test_add_data_func("/memory/exponents/caputo", "caputo", test_exponents);
    g_test_add_data_func("/memory/exponents/difference", "caputo-difference", test_exponents);
    g_test_add_func("/memory/difference-of-a-map", test_difference_of_a_map);
    g_test_add_func("/memory/mittag-leffler", test_mittag_leffler);
    g_test_add_func("/memory/million-steps", test_million_steps);
    return g_test_run();
}
