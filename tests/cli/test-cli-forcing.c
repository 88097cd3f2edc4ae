/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Forced models, whose maps over one period are known in closed form. */
#include "run.h"
#include "support/setups.h"

#define BEVERTON_HOLT "x = 0.5\nlet K = if(mod(n, 2) == 0, 1.5, 0.5)\nx[n+1] = 2*K*x/(K + x)\n"
#define DRIVEN "signed x\nx = 0; w = 2\nscheme ode\ndx/dt = -x + sin(w*t)\n"

static void test_beverton_holt(void)
{
    g_autoptr(JsonNode) root = rf_cli_analyse(BEVERTON_HOLT "forcing 2", "fixed-points");
    g_assert_cmpuint(rf_json_length_at(root, "fixed_points"), ==, 2);
    rf_assert_relative(rf_json_number_at(root, "fixed_points.1.state.x"), 9.0 / 14, 1e-13);
    rf_assert_relative(rf_json_number_at(root, "fixed_points.1.eigenvalues.0.re"), 0.25, 1e-13);
    g_autoptr(GPtrArray) rows = rf_cli_csv("orbit m.model --transient 100 --steps 1");
    rf_assert_relative(rf_csv_number(rows, 2, "x"), 0.9, 1e-13);
}

/* The periodic solution is (sin wt − w cos wt)/(1 + w²). Under rk4 no whole number of steps fits.
 */
static void test_driven(const void *scheme)
{
    const double tolerance = g_str_equal(scheme, "ode") ? 1e-8 : 1e-4;
    g_autoptr(JsonNode) root =
        rf_cli_analyse(DRIVEN "forcing 2*pi/w", "fixed-points --scheme %s", (const char *)scheme);
    rf_assert_relative(rf_json_number_at(root, "fixed_points.0.state.x"), -0.4, tolerance);
    rf_assert_relative(rf_json_number_at(root, "fixed_points.0.eigenvalues.0.re"), exp(-G_PI),
                       tolerance);
}

static void test_section(void)
{
    rf_file_write("m.model", DRIVEN "forcing 2*pi/w");
    g_autoptr(GPtrArray) orbit = rf_cli_csv("orbit m.model --section --steps 3");
    rf_assert_relative(rf_csv_number(orbit, 3, "t"), 2 * G_PI, 1e-12);
    rf_assert_relative(rf_csv_number(orbit, 3, "x"), -0.4 * (1 - exp(-2 * G_PI)), 1e-7);
    g_autoptr(GPtrArray) diagram = rf_cli_csv("diagram m.model --vary w=1:3 --columns 3 --steps 1");
    g_assert_cmpuint(diagram->len, ==, 4);
    for (size_t w = 1; w <= 3; w++)
        rf_assert_relative(rf_csv_number(diagram, w, "x"), -(double)w / (double)(1 + w * w), 1e-7);
}

/* The stock persists while the mean harvest 0.3 E is below the growth rate 1. */
static void test_harvest_season(void)
{
    g_autoptr(JsonNode) root = rf_cli_analyse(
        "x = 0.5; E = 1\nscheme ode\nforcing 1\ndx/dt = x*(1 - x) - E*x*(mod(t, 1) < 0.3)",
        "bifurcations --vary E=1:4");
    g_assert_cmpstr(rf_json_text_at(root, "bifurcations.0.kind"), ==, "transcritical");
    rf_assert_relative(rf_json_number_at(root, "bifurcations.0.value"), 10.0 / 3, 1e-6);
}

/* However short the season, the stock's multiplier is exp(E w − 1). */
static void test_short_season(void)
{
    static const char *const seasons[] = {"w=0.008 --set E=62.5", "w=0.005 --set E=100",
                                          "w=0.0005 --set E=1000"};
    for (size_t i = 0; i < G_N_ELEMENTS(seasons); i++) {
        g_autoptr(JsonNode) root =
            rf_cli_analyse("x = 0.5; w = 0.1; E = 1\nscheme ode\nforcing 1\ndx/dt = x*(1 - x) - "
                           "E*x*(mod(t, 1) > 0.4 and mod(t, 1) < 0.4 + w)",
                           "fixed-points --set %s", seasons[i]);
        rf_assert_relative(rf_json_number_at(root, "fixed_points.1.eigenvalues.0.re"), exp(-0.5),
                           1e-4);
    }
}

/* The origin's multiplier over two steps is (r + a)(r − a). */
static void test_curve(void)
{
    g_autoptr(JsonNode) root =
        rf_cli_analyse("x = 0.5; r = 1; a = 0.2\nforcing 2\nx[n+1] = (r + a*cos(pi*n))*x/(1 + x)",
                       "curves --vary r=0.9:1.5 --vary a=0:0.8");
    const size_t count = rf_json_length_at(root, "curves.0.points");
    g_assert_cmpuint(count, >, 5);
    for (size_t i = 0; i < count; i++) {
        g_autofree char *path = g_strdup_printf("curves.0.points.%zu", i);
        JsonNode *point = rf_json_at(root, path);
        rf_assert_relative(rf_json_number_at(point, "0"), hypot(1, rf_json_number_at(point, "1")),
                           1e-8);
    }
}

static void test_mistakes(void)
{
    static const struct {
        const char *model, *cause;
    } cases[] = {
        {BEVERTON_HOLT, "“forcing 2”"},
        {DRIVEN, "“forcing 2*pi/w”"},
        {DRIVEN "forcing 3", "do not repeat with the period 3"},
        {DRIVEN "forcing -1", "positive"},
        {DRIVEN "forcing x", "only on parameters"},
        {BEVERTON_HOLT "forcing 2.5", "whole steps"},
        {"x = 1\nforcing 2\nx[n+1] = x/2", "do not depend on time"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        rf_file_write("m.model", cases[i].model);
        g_auto(RfRun) run = rf_shell("refugia-cli fixed-points m.model");
        g_assert_cmpint(run.status, ==, 2);
        rf_assert_contains(run.err, cases[i].cause);
        g_assert_cmpstr(strchr(run.err, '\n'), ==, "\n");
    }
}

static void test_parameter_of_that_name(void)
{
    g_autoptr(JsonNode) root =
        rf_cli_analyse("x = 1\nforcing = 0.2\nx[n+1] = x/2 + forcing", "fixed-points");
    rf_assert_relative(rf_json_number_at(root, "fixed_points.0.state.x"), 0.4, 1e-14);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/cli/forcing/beverton-holt", test_beverton_holt);
    g_test_add_data_func("/cli/forcing/driven/ode", "ode", test_driven);
    g_test_add_data_func("/cli/forcing/driven/rk4", "rk4", test_driven);
    g_test_add_func("/cli/forcing/section", test_section);
    g_test_add_func("/cli/forcing/harvest-season", test_harvest_season);
    g_test_add_func("/cli/forcing/short-season", test_short_season);
    g_test_add_func("/cli/forcing/curve", test_curve);
    g_test_add_func("/cli/forcing/mistakes", test_mistakes);
    g_test_add_func("/cli/forcing/parameter-of-that-name", test_parameter_of_that_name);
    return g_test_run();
}
