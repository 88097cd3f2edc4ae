/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "model/evaluate.h"
#include "model/spell-graph.h"

static char *spell(RfModel *model, size_t max_bytes)
{
    g_autoptr(RfScope) scope = rf_scope_new(model);
    return rf_graph_spell(model->graph, model->variables[0].next, scope, max_bytes);
}

static void test_texts(void)
{
    static const char *const cases[][2] = {
        {"y*x*a*x*2", "2*a*x^2*y"},     {"-x + 1", "1 - x"},
        {"-(-a*x)/(y*a)", "a*x/(a*y)"}, {"x/(y + 1)^2", "x/(1 + y)^2"},
        {"(x*y)^a", "(x*y)^a"},         {"max(x, a) - min(x, y)", "max(x, a) - min(x, y)"},
        {"sin(2*pi*n)", "sin(2*pi*n)"}, {"0.1*3*x", "0.3*x"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(RfModel) model = rf_test_formula(cases[i][0]);
        g_autofree char *text = spell(model, 100);
        g_assert_cmpstr(text, ==, cases[i][1]);
        g_assert_null(spell(model, strlen(text) - 1));
    }
}

static void append_random(GRand *random, GString *text, int depth)
{
    static const char *const leaves[] = {"x", "y", "a", "1", "2", "0.7", "pi", "(2*pi)"};
    static const char *const forms[] = {
        "(@ + @)",        "(@ - @)",
        "(@*@)",          "(@/@)",
        "(-@)",           "(@^2)",
        "(@^-3)",         "sin(@)",
        "(a^tanh(@))",    "((x*y)^cos(@))",
        "((x^a)^sin(@))", "max(@, @)",
        "(@ < 0.123)",    "if(@ > 0.123, @, @)",
    };
    if (depth == 0) {
        g_string_append(text, leaves[g_rand_int_range(random, 0, G_N_ELEMENTS(leaves))]);
        return;
    }
    for (const char *at = forms[g_rand_int_range(random, 0, G_N_ELEMENTS(forms))]; *at; at++)
        if (*at == '@')
            append_random(random, text, g_rand_int_range(random, 0, depth));
        else
            g_string_append_c(text, *at);
}

static void test_text_has_the_same_value(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    int n_compared = 0;
    for (int trial = 0; trial < 2000; trial++) {
        g_autoptr(GString) formula = g_string_new(NULL);
        append_random(random, formula, 4);
        g_autoptr(RfModel) model = rf_test_formula(formula->str);
        g_autofree char *text = spell(model, 10000);
        /* A division by 0 has no spelling, and one by a rounding error no stable value. */
        const double expected = rf_test_first_value(model, 0);
        if (!text || !(fabs(expected) < 1e4))
            continue;
        g_autoptr(RfModel) again = rf_test_formula(text);
        const double actual = rf_test_first_value(again, 0);
        if (!(fabs(actual - expected) < 1e-7))
            g_test_fail_printf("%s is spelled %s", formula->str, text);
        n_compared++;
    }
    g_assert_cmpint(n_compared, >, 1800);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/spell-graph/texts", test_texts);
    g_test_add_func("/spell-graph/same-value", test_text_has_the_same_value);
    return g_test_run();
}
