/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Lags and delays, from the text to each command's result. The values are closed forms. */
#include "run.h"
#include "support/setups.h"

#include <complex.h>

#define HUTCHINSON "x = 0.5; r = 1; tau = 1\nscheme ode\ndx/dt = r*x*(1 - x(t - tau))\n"
#define LINEAR "signed x\nx = 1; a = 1; tau = 1\norder q = 1\nscheme ode\ndx/dt = -a*x(t - tau)\n"

static void assert_first(JsonNode *root, const char *kind, double value)
{
    g_assert_cmpstr(rf_json_text_at(root, "bifurcations.0.kind"), ==, kind);
    rf_assert_relative(rf_json_number_at(root, "bifurcations.0.value"), value, 1e-9);
}

static void test_hutchinson(void)
{
    for (int r = 1; r <= 3; r++) {
        g_autoptr(JsonNode) root =
            rf_cli_analyse(HUTCHINSON, "bifurcations --set r=%d --vary tau=0:2", r);
        assert_first(root, "hopf", G_PI / (2 * r));
        rf_assert_relative(rf_json_number_at(root, "bifurcations.0.frequency"), (double)r, 1e-9);
        g_assert_cmpstr(rf_json_text_at(root, "bifurcations.0.criticality"), ==, "supercritical");
    }
}

static void test_fractional(void)
{
    for (int tenths = 5; tenths <= 9; tenths += 2) {
        const double order = tenths / 10.0;
        g_autoptr(JsonNode) root = rf_cli_analyse(
            LINEAR, "bifurcations --scheme caputo --set a=2 --set q=0.%d --vary tau=0.1:1", tenths);
        assert_first(root, "hopf", (G_PI - order * G_PI / 2) / pow(2, 1 / order));
    }
}

static void test_delayed_logistic(void)
{
    g_autoptr(JsonNode) root = rf_cli_analyse("x = 0.3; r = 2\nx[n+1] = r*x*(1 - x[n-1])",
                                              "bifurcations --vary r=1.5:2.1");
    assert_first(root, "neimark-sacker", 2);
}

/* Levin and May (1976). The longest lag makes 16 variables. */
static void test_ricker(void)
{
    static const int lags[] = {1, 2, 7, 15};
    for (size_t i = 0; i < G_N_ELEMENTS(lags); i++) {
        const int k = lags[i];
        g_autofree char *model =
            g_strdup_printf("x = 0.5; r = 0.05\nx[n+1] = x*exp(r*(1 - x[n-%d]))", k);
        g_autoptr(JsonNode) root =
            rf_cli_analyse(model, "bifurcations --vary r=0.05:%d/100", 160 / k + 1);
        assert_first(root, "neimark-sacker", 2 * cos(k * G_PI / (2 * k + 1)));
    }
}

/* Euler's method with a delay of k steps is the same linear map. */
static void test_fixed_step(void)
{
    g_autoptr(JsonNode) root =
        rf_cli_analyse(LINEAR, "bifurcations --scheme euler --set h=0.25 --vary a=1:2");
    assert_first(root, "neimark-sacker", 2 * cos(4 * G_PI / 9) / 0.25);
}

/* With the constant past 1, the method of steps gives Σ (−1)^k (t − k + 1)^k / k!. */
static void test_orbit(void)
{
    static const struct {
        const char *scheme;
        double tolerance;
    } cases[] = {{"ode", 1e-8}, {"rk4", 1e-8}, {"caputo", 1e-4}, {"euler", 1e-2}, {"pwca", 1e-2}};
    double exact = 0;
    for (int k = 0; k <= 5; k++)
        exact += pow(k - 6, k) / tgamma(k + 1);
    rf_file_write("m.model", LINEAR);
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *command_line =
            g_strconcat("orbit m.model --set h=0.01 --transient 500 --steps 0 --scheme ",
                        cases[i].scheme, NULL);
        g_autoptr(GPtrArray) rows = rf_cli_csv(command_line);
        g_assert_cmpfloat_with_epsilon(rf_csv_number(rows, 1, "x"), exact, cases[i].tolerance);
    }
}

/* At a = 1 and τ = 1 the least stable root is Lambert's W(−1). */
static void test_roots_and_exponent(void)
{
    double complex root = CMPLX(-0.3, 1.3);
    for (int k = 0; k < 20; k++)
        root -= (root + cexp(-root)) / (1 - cexp(-root));
    g_autoptr(JsonNode) points = rf_cli_analyse(LINEAR, "fixed-points");
    g_assert_cmpstr(rf_json_text_at(points, "fixed_points.0.type"), ==, "sink");
    rf_assert_relative(rf_json_number_at(points, "fixed_points.0.eigenvalues.0.re"), creal(root),
                       1e-10);
    rf_assert_relative(fabs(rf_json_number_at(points, "fixed_points.0.eigenvalues.0.im")),
                       cimag(root), 1e-10);
    rf_file_write("m.model", HUTCHINSON);
    g_autoptr(GPtrArray) rows =
        rf_cli_csv("lyapunov m.model --vary tau=1:2 --columns 2 --transient 1000 --steps 20000");
    g_assert_cmpfloat_with_epsilon(rf_csv_number(rows, 1, "lyapunov1"), creal(root), 2e-3);
    g_assert_cmpfloat_with_epsilon(rf_csv_number(rows, 2, "lyapunov1"), 0, 2e-3);
}

static void test_verdicts(void)
{
    static const char mackey_glass[] =
        "x = 1.2; tau = 1\nscheme ode\ndx/dt = 0.2*x(t - tau)/(1 + x(t - tau)^10) - 0.1*x";
    static const struct {
        int delay;
        const char *kind;
    } cases[] = {{3, "fixed-point"}, {8, "limit-cycle"}, {30, "chaos"}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(JsonNode) root =
            rf_cli_analyse(mackey_glass, "attractor --set tau=%d", cases[i].delay);
        g_assert_cmpstr(rf_json_text_at(root, "kind"), ==, cases[i].kind);
    }
}

static void test_plane(void)
{
    rf_file_write("m.model", HUTCHINSON);
    g_autoptr(GPtrArray) rows =
        rf_cli_csv("plane m.model --vary r=0.5:1.5 --vary tau=0.6:1.8 --grid 3x3");
    g_assert_cmpuint(rows->len, ==, 10);
    for (size_t i = 1; i < rows->len; i++) {
        const bool is_stable =
            rf_csv_number(rows, i, "r") * rf_csv_number(rows, i, "tau") < G_PI / 2;
        g_assert_cmpstr(((char **)rows->pdata[i])[2], ==,
                        is_stable ? "fixed-point" : "limit-cycle");
    }
}

#define STAGES                                                                                     \
    "x = 1; y = 0.5; r = 1; tau = 1\nscheme ode\ndx/dt = r*x*(1 - x/1.6) - x*y\n"                  \
    "dy/dt = 1.5*exp(-0.1*tau)*x(t - tau)*y(t - tau) - 0.5*y"

/* The predator falls to 1e-21 and recovers. SciPy's method of steps gave this in logarithms. */
static void test_rare_predator(void)
{
    rf_file_write("m.model", STAGES);
    g_autoptr(GPtrArray) rows = rf_cli_csv("orbit m.model --set r=0.03 --set h=40 --steps 6");
    rf_assert_relative(rf_csv_number(rows, 7, "y"), 2.2065e-9, 1e-4);
}

/* It invades while 1.5 K exp(−0.1 τ) exceeds 0.5. */
static void test_invasion(void)
{
    g_autoptr(JsonNode) root = rf_cli_analyse(STAGES, "bifurcations --vary tau=0:20");
    g_assert_cmpstr(rf_json_text_at(root, "bifurcations.4.kind"), ==, "transcritical");
    rf_assert_relative(rf_json_number_at(root, "bifurcations.4.value"), 10 * log(4.8), 1e-9);
}

/* The control multiplies r by ρ, and leaves the lag as it is. */
static void test_hybrid_control(void)
{
    g_autoptr(JsonNode) root =
        rf_cli_analyse("x = 0.9\nx[n+1] = x*exp(0.6*(1 - x[n-3]))", "control --method hybrid");
    rf_assert_relative(rf_json_number_at(root, "rho_range.1"), 2 * cos(3 * G_PI / 7) / 0.6, 1e-9);
    g_autoptr(JsonNode) verdict = rf_cli_json("attractor m.model --rho 0.7");
    g_assert_cmpstr(rf_json_text_at(verdict, "kind"), ==, "fixed-point");
}

static void test_product_with_time(void)
{
    rf_file_write("m.model", "x = 1; tau = 1\nscheme ode\ndx/dt = -x(-tau + t)");
    g_auto(RfRun) run = rf_shell("refugia-cli orbit m.model");
    rf_assert_contains(run.err, "is read as a factor");
}

static void test_same_bits(const void *scheme)
{
    rf_file_write("m.model", HUTCHINSON);
    rf_shell_ok("run() { refugia-cli diagram m.model --vary tau=0:2 --columns 70 --transient 300 "
                "--steps 5 --scheme %s \"$@\"; }; "
                "run --threads 3 >a && REFUGIA_VECTOR=baseline run --threads 1 >b && cmp a b && "
                "test $(wc -l <a) = 351",
                (const char *)scheme);
}

static void test_scene(void)
{
    rf_file_write("m.model", HUTCHINSON);
    rf_shell_ok(
        "refugia-cli orbit m.model --set tau=1.7 -o s.refugia && grep -qx version=2 s.refugia && "
        "refugia-cli orbit m.model --set tau=1.7 >a && refugia-cli orbit s.refugia >b && cmp a b");
}

static void test_mistakes(void)
{
    static const struct {
        const char *equation, *options, *cause;
    } cases[] = {
        {"dx/dt = -x(t + 1)", "", "negative"},
        {"dx/dt = -x(t - (k - 3))", "", "negative"},
        {"dx/dt = -x(t - k)", "--set k=-1", "negative"},
        {"dx/dt = -x(t - x)", "", "depends on the state"},
        {"dx/dt = -x(t - sin(t))", "", "depends on time"},
        {"dx/dt = -x(t - k)", "--set k=1e9", "100000 steps"},
        {"x[n+1] = x[n-16]", "", "limit of 16 variables"},
        {"x[n+1] = x[n-1.5]", "", "whole number"},
        {"x[n+1] = x[n-k]", "", "cannot be a parameter"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *model = g_strconcat("x = 1; k = 2\n", cases[i].equation, NULL);
        rf_file_write("m.model", model);
        g_auto(RfRun) run = rf_shell("refugia-cli orbit m.model %s", cases[i].options);
        g_assert_cmpint(run.status, ==, 2);
        rf_assert_contains(run.err, cases[i].cause);
        g_assert_cmpstr(strchr(run.err, '\n'), ==, "\n");
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/cli/delays/hutchinson", test_hutchinson);
    g_test_add_func("/cli/delays/fractional", test_fractional);
    g_test_add_func("/cli/delays/delayed-logistic", test_delayed_logistic);
    g_test_add_func("/cli/delays/ricker", test_ricker);
    g_test_add_func("/cli/delays/fixed-step", test_fixed_step);
    g_test_add_func("/cli/delays/orbit", test_orbit);
    g_test_add_func("/cli/delays/roots-and-exponent", test_roots_and_exponent);
    g_test_add_func("/cli/delays/verdicts", test_verdicts);
    g_test_add_func("/cli/delays/plane", test_plane);
    g_test_add_data_func("/cli/delays/same-bits/ode", "ode", test_same_bits);
    g_test_add_data_func("/cli/delays/same-bits/rk4", "rk4", test_same_bits);
    g_test_add_data_func("/cli/delays/same-bits/caputo", "caputo", test_same_bits);
    g_test_add_func("/cli/delays/rare-predator", test_rare_predator);
    g_test_add_func("/cli/delays/invasion", test_invasion);
    g_test_add_func("/cli/delays/hybrid-control", test_hybrid_control);
    g_test_add_func("/cli/delays/product-with-time", test_product_with_time);
    g_test_add_func("/cli/delays/scene", test_scene);
    g_test_add_func("/cli/delays/mistakes", test_mistakes);
    return g_test_run();
}
