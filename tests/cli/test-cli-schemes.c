/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Nobody is discretised without knowing: the note, the scheme in each result, and the equation. */
#include "run.h"

#include <math.h>

#define ENRICHMENT                                                                                 \
    "x = 1; y = 1; K = 2\ndx/dt = x*(1 - x/K) - x*y/(1 + x)\ndy/dt = x*y/(1 + x) - y/2\n"

static void test_note(void)
{
    static const char *const cases[][2] = {
        {"rates.model", "by pwca; “--scheme ode”"},
        {"rates.model --set alpha=0.9", "by pwca; “--scheme caputo”"},
        {"plain.ode", "by rk4; “--scheme ode”"},
        {"rates.model --scheme pwca", ""},
        {"stated.model", ""},
        {"euler.ode", ""},
        {"habitat", ""},
    };
    rf_file_write("rates.model", ENRICHMENT);
    rf_file_write("stated.model", ENRICHMENT "scheme pwca\n");
    rf_file_write("plain.ode", "x'=-x\ndone\n");
    rf_file_write("euler.ode", "x'=-x\n@ meth=euler\ndone\n");
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_auto(RfRun) run = rf_shell("refugia-cli orbit %s --steps 2", cases[i][0]);
        g_assert_cmpint(run.status, ==, 0);
        rf_assert_contains(run.err, cases[i][1]);
        g_assert_cmpstr(run.err + strcspn(run.err, "\n"), ==, *cases[i][1] ? "\n" : "");
        g_assert_cmpint(*run.err != '\0', ==, *cases[i][1] != '\0');
    }
}

static void test_every_command_under_ode(void)
{
    static const char *const calls[] = {
        "orbit",
        "diagram --columns 4",
        "lyapunov --columns 2 --steps 2000",
        "attractor",
        "fixed-points",
        "bifurcations --vary c=0.3:0.9",
        "control",
        "plane --grid 2x2",
        "curves",
        "basins --grid 3x3",
        "prcc --samples 20",
        "formulas",
        "report --vary c=0.3:0.9",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(calls); i++) {
        g_autofree char *call = g_strconcat(calls[i], " habitat --scheme ode", NULL);
        g_autoptr(JsonNode) root = rf_cli_json(call);
        g_assert_cmpstr(rf_json_text_at(root, "scheme"), ==, "ode");
    }
    g_autofree char *text = rf_cli_text("attractor habitat");
    g_assert_true(g_str_has_suffix(text, "\nScheme: pwca\n"));
}

static void test_tolerance(void)
{
    rf_file_write("turn.model",
                  "x = 1; y = 0\nsigned x, y\nscheme ode\ntolerance 1e-4\ndx/dt = -y\ndy/dt = x\n");
    g_autoptr(GPtrArray) loose = rf_cli_csv("orbit turn.model --set h=50 --steps 1");
    g_autoptr(GPtrArray) tight =
        rf_cli_csv("orbit turn.model --set h=50 --steps 1 --tolerance 1e-12");
    const double error = fabs(rf_csv_number(loose, 2, "x") - cos(50));
    g_assert_true(error > 1e-9 && error < 1e-2);
    g_assert_cmpfloat_with_epsilon(rf_csv_number(tight, 2, "x"), cos(50), 1e-10);

    g_auto(RfRun) ignored = rf_shell("refugia-cli orbit habitat --tolerance 1e-6");
    rf_assert_contains(ignored.err, "no effect under the scheme pwca");
    g_auto(RfRun) refused = rf_shell("refugia-cli orbit turn.model --tolerance 0");
    g_assert_cmpint(refused.status, ==, 2);
    rf_assert_contains(refused.err, "--tolerance");
}

/* With x* = 1, Euler's method loses the point where trace + h det = 0: K = (3 + h/2) / (1 + h/2).
 */
static void test_equation_beside_the_map(void)
{
    rf_file_write("rates.model", ENRICHMENT);
    g_autoptr(JsonNode) root = rf_cli_json("bifurcations rates.model --scheme euler --vary K=2:4");
    g_assert_cmpfloat_with_epsilon(rf_json_number_at(root, "bifurcations.0.value"), 3.05 / 1.05,
                                   1e-9);
    g_assert_cmpstr(rf_json_text_at(root, "equation_bifurcations.0.kind"), ==, "hopf");
    g_assert_cmpfloat_with_epsilon(rf_json_number_at(root, "equation_bifurcations.0.value"), 3,
                                   1e-9);
}

static void test_consistency(void)
{
    rf_file_write("rates.model", ENRICHMENT);
    g_autoptr(JsonNode) root = rf_cli_json("consistency rates.model --set x=0.5");
    g_assert_cmpstr(rf_json_text_at(root, "schemes.1.scheme"), ==, "euler");
    g_assert_cmpfloat_with_epsilon(rf_json_number_at(root, "schemes.1.largest_step"), 2, 1e-9);
    g_assert_cmpstr(rf_json_text_at(root, "schemes.1.lost_by"), ==, "neimark-sacker");
    g_assert_cmpfloat_with_epsilon(rf_json_number_at(root, "schemes.1.state.y"), 1, 1e-9);
    g_autoptr(GPtrArray) rows = rf_cli_csv("consistency rates.model --set x=0.5 --format csv");
    g_assert_cmpfloat(rf_csv_number(rows, 2, "positive_up_to"), ==,
                      rf_json_number_at(root, "schemes.1.positive_up_to"));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/cli/schemes/note", test_note);
    g_test_add_func("/cli/schemes/every-command-under-ode", test_every_command_under_ode);
    g_test_add_func("/cli/schemes/tolerance", test_tolerance);
    g_test_add_func("/cli/schemes/equation-beside-the-map", test_equation_beside_the_map);
    g_test_add_func("/cli/schemes/consistency", test_consistency);
    return g_test_run();
}
