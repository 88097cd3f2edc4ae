/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Which files are translated, and how the command line deals with what they leave open. */
#include "run.h"
#include "support/setups.h"

#define RICKER "$x_{n+1} = x_n e^{r(1 - x_n/K)}$\n"
#define VALUES " --set r=2 --set K=4 --set x=1"

static void assert_refused(const char *command_line, const char *cause)
{
    g_auto(RfRun) run = rf_shell("%s", command_line);
    g_assert_cmpint(run.status, ==, 2);
    rf_assert_contains(run.err, cause);
    g_assert_cmpstr(strchr(run.err, '\n'), ==, "\n");
}

static void test_values(void)
{
    rf_file_write("a.tex", RICKER);
    assert_refused("refugia-cli orbit a.tex", "x, r, K");
    assert_refused("refugia-cli convert a.tex --set x=1 --set r=1", "for K;");
    g_autoptr(GPtrArray) rows = rf_cli_csv("orbit a.tex" VALUES);
    rf_assert_relative(rf_csv_number(rows, 2, "x"), exp(1.5), 1e-15);
    rf_shell_ok("refugia-cli convert a.tex -o a.model" VALUES " && refugia-cli orbit a.model >a && "
                "refugia-cli orbit -" VALUES " <a.tex >b && cmp a b");
}

static void test_question(void)
{
    rf_file_write("a.txt", "x' = x(1 - x)");
    assert_refused("refugia-cli orbit a.txt", "“a rate, as in dx/dt”, or “the next value");
}

static void test_passed_over(void)
{
    rf_file_write("a.m", "clc\nx = 0.5;\n\nfor i = 1:9\n  x = x/2;\nend\nplot(x)\n");
    g_auto(RfRun) run = rf_shell("refugia-cli orbit a.m");
    rf_assert_contains(run.err, "read as MATLAB, without these lines: 1, 6–7");
}

/* Text in the model language keeps its scheme, and a mistake in it is not read as a product. */
static void test_own_language(void)
{
    rf_file_write("a.m", "x = 1; r = 1\ndx/dt = r*x");
    g_autoptr(JsonNode) root = rf_cli_json("fixed-points a.m");
    g_assert_cmpstr(rf_json_text_at(root, "scheme"), ==, "pwca");
    rf_file_write("a.model", "x = 1; r = 1\nx[n+1] = rx");
    assert_refused("refugia-cli orbit a.model", "r*x");
    assert_refused("refugia-cli orbit - <a.model", "r*x");
    rf_file_write("a.txt", "var x = 1\nparam r = 1\nx[n+1] = rx");
    assert_refused("refugia-cli orbit a.txt", "r*x");
}

static void test_limits(void)
{
    static const char *const cases[][3] = {
        {"a.tex", "$\\dot x = ", "\\frac{1}{"},
        {"a.txt", "ẋ = ", "("},
        {"a.txt", "ẋ = ", "x + "},
        {"a.m", "x(i+1) = ", "-"},
        {"a.m", "", "for i = 1:2\n"},
        {"a.py", "x[i+1] = ", "["},
        {"a.R", "dx <- ", "{"},
        {"a.mpl", "x(n+1) := ", "x^"},
        {"a.wl", "x[n + 1] == ", "Sin["},
        {"a.py", "", "#"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GString) text = g_string_new(cases[i][1]);
        for (size_t k = 0; k < (*cases[i][2] == '#' ? 1000001 : 20000); k++)
            g_string_append(text, cases[i][2]);
        rf_file_write(cases[i][0], g_string_append(text, "x")->str);
        g_autofree char *command_line = g_strconcat("refugia-cli convert ", cases[i][0], NULL);
        assert_refused(command_line, "past the limit");
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/cli/import/values", test_values);
    g_test_add_func("/cli/import/question", test_question);
    g_test_add_func("/cli/import/passed-over", test_passed_over);
    g_test_add_func("/cli/import/own-language", test_own_language);
    g_test_add_func("/cli/import/limits", test_limits);
    return g_test_run();
}
