/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Wrong, ambiguous and oversized text. */
#include "model/checks.h"

/* Each case starts on line 2. */
#define PREAMBLE "var x = 1; param a = 2\n"
#define RATE "\ndx/dt = x"

typedef struct {
    const char *text, *place, *words;
} Case;

static void check_cases(const Case *cases, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        g_autofree char *text = g_strconcat(PREAMBLE, cases[i].text, NULL);
        g_autofree char *pattern = g_strdup_printf("f:%s: *%s*", cases[i].place, cases[i].words);
        g_autoptr(GError) error = NULL;
        g_autoptr(RfModel) model = rf_model_parse(text, "f", NULL, &error);
        if (!g_error_matches(error, RF_ERROR, RF_ERROR_INPUT) ||
            !g_pattern_match_simple(pattern, error->message))
            g_test_fail_printf("%s gave: %s", cases[i].text, error ? error->message : "a model");
    }
}

static void test_ambiguous(void)
{
    static const Case cases[] = {
        {"x' = a", "2:1", "write dx/dt for a rate or x[n+1]"},
        {"x’ = a", "2:1", "ambiguous"},
        {"dx/dt = ax", "2:9", "write a*x"},
        {"β = 1; dx/dt = βxexp(x)", "2:16", "write beta*x*exp"},
        {"dx/dt = 1/2x", "2:11", "write 1/(2*x) or 1/2*x"},
        {"dx/dt = x/a(1 - x)", "2:11", "ambiguous"},
        {"dx/dt = a^2x", "2:11", "where this exponent ends"},
        {"dx/dt = 2^a(1 - x)", "2:11", "where this exponent ends"},
        {"b = 0,5" RATE, "2:5", "write 0.5"},
        {"param b = 1 in 0,5..2" RATE, "2:16", "write 0.5"},
        {"dx/dt = x*(1 - 0,5*x)", "2:16", "write 0.5"},
        {"dx/dt = exp(-0,5*x)", "2:14", "write 0.5"},
        {"param b = 1 in 0...5" RATE, "2:19", "three dots"},
        {"gamma = 1; dx/dt = gamma(1 - x)", "2:20", "both declared here and a function"},
        {"dx/dt = x(-1 + t)", "2:9", "write a delay as x(t - tau)"},
        {"n = 2; dx/dt = x(n)", "2:16", "could be time"},
        {"f(t) = x(t); dx/dt = f(t - 1)", "2:8", "could be time"},
        {"dx/dt = a(t)", "2:9", "does not depend on time"},
        {"e1 = 1; dx/dt = 2e1", "2:17", "put * before the name"},
        {"dx/dt = x(2)", "2:9", "write x*2"},
        {"dx/dt = x % 2", "2:11", "mod(a, b)"},
        {"dx/dt = |x|", "2:9", "abs(x)"},
        {"dx/dt = √x", "2:9", "sqrt(x)"},
        {"dx/dt = 0 < x < 1", "2:15", "do not chain"},
        {"dx/dt = if(x)then(1)else(2) + 3", "2:21", "where this “else” ends"},
    };
    check_cases(cases, G_N_ELEMENTS(cases));
}

static void test_wrong(void)
{
    static const Case cases[] = {
        {"", "1:1", "no equation"},
        {"delta = 1; dx/dt = detla", "2:20", "did you mean “delta”"},
        {"dx/dt = sqr(x)", "2:9", "did you mean “sqrt”"},
        {"dx/dt = e^x", "2:9", "exp(x)"},
        {"dx/dt = x^n", "2:11", "unknown name “n”"},
        {"dx/dt = h*x", "2:9", "unknown name “h”"},
        {"parm b = 1" RATE, "2:1", "did you mean “param”"},
        {"dx/dt = (x + 1\nb = 2", "2:9", "never closed"},
        {"dx/dt = (x]", "2:11", "does not close"},
        {"dx/dt = x)", "2:10", "cannot stand after"},
        {"dx/dt = x +\nb = 2", "2:11", "missing after “+”"},
        {"dx/dt = x ...\n", "2:9", "nothing follows"},
        {"dx/dt = x 2", "2:11", "operator is missing"},
        {"dx/dt = x\n  a*x", "3:3", "not a statement"},
        {"dx/dt = sin x", "2:9", "brackets"},
        {"dx/dt = max(x)", "2:9", "takes 2 arguments, not 1"},
        {"dx/dt = x $", "2:11", "“$”"},
        {"dx/dt = \\frac{x}{a}", "2:9", "LaTeX"},
        {"D^a x = x", "2:1", "scheme caputo"},
        {"param b = 1 \"open" RATE, "2:13", "never closed"},
        {"param b" RATE, "2:7", "needs a value"},
        {"param b = 2*a" RATE, "2:13", "use let"},
        {"param b = 1/0" RATE, "2:11", "not a finite number"},
        {"param b = 1e999" RATE, "2:11", "too large"},
        {"param b = 1 in 2..0" RATE, "2:16", "reversed"},
        {"param a = 1" RATE, "2:7", "already declared on line 1"},
        {"step h = 0" RATE, "2:10", "must be positive"},
        {"step h = 1; step s = 1" RATE, "2:18", "only one step"},
        {"order q = 1.5" RATE, "2:11", "(0, 1]"},
        {"order q = 1 in 0..1" RATE, "2:16", "(0, 1]"},
        {"order p = 1; order q = 1" RATE, "2:20", "for x"},
        {"order p = 1 for x; order q = 1 for x" RATE, "2:26", "already has an order"},
        {"order q = 1 for a" RATE, "2:17", "name a variable"},
        {"vary x = 0..1" RATE, "2:6", "no parameter “x”"},
        {"scheme rk5" RATE, "2:8", "“rk4”"},
        {"scheme rk4; x[n+1] = x", "2:8", "needs rates"},
        {"x = a*x", "2:1", "dx/dt = … or x[n+1]"},
        {"dy/dt = x", "2:1", "var y = 0.5"},
        {"da/dt = x", "2:1", "declare it with var"},
        {"var y = 1" RATE, "2:5", "add dy/dt"},
        {"dx/dt = a" RATE, "3:1", "already has"},
        {"y = 1; x[n+1] = y[n+1]; y[n+1] = x", "2:17", "below its own equation"},
        {"b = x[n+1]; x[n+1] = x; dx/dt = b", "2:5", "only be used in a map"},
        {"b = c; c = b" RATE, "2:12", "in terms of itself"},
        {"f(u) = f(u); dx/dt = f(x)", "2:8", "in terms of itself"},
        {"f(u, u) = u" RATE, "2:6", "two arguments"},
    };
    check_cases(cases, G_N_ELEMENTS(cases));
}

static void test_place_counts_characters(void)
{
    g_auto(RfFault) fault = {0};
    g_assert_null(rf_model_parse("α = 1; x = 1\r\ndx/dt = α·x²\r\n  − β₁₂ x", "f", &fault, NULL));
    g_assert_cmpuint(fault.line, ==, 3);
    g_assert_cmpuint(fault.column, ==, 5);
    g_assert_cmpuint(fault.length, ==, 3);
    g_assert_cmpstr(fault.undeclared, ==, "beta12");
}

/* @head, then @piece with % as each number from 1 to @count and $ as the one before, then @tail. */
static char *repeat(const char *head, const char *piece, int count, const char *tail)
{
    GString *text = g_string_new(head);
    for (int i = 1; i <= count; i++) {
        for (const char *at = piece; *at; at++) {
            if (*at == '%' || *at == '$')
                g_string_append_printf(text, "%d", i - (*at == '$'));
            else
                g_string_append_c(text, *at);
        }
    }
    return g_string_free(g_string_append(text, tail), FALSE);
}

static void test_limits(void)
{
    static const struct {
        const char *head, *piece;
        int count;
        const char *tail, *words;
    } cases[] = {
        {"", "v% = 1; dv%/dt = 1\n", 17, "", "16 variables"},
        {"x = 1", "\np% = 1", 255, RATE, "256 parameters"},
        {"x = 1", "\naux q% = x", 64, RATE, "64 variables and aux"},
        {"x = 1; f(u", ", u%", 16, ") = 1" RATE, "16 arguments"},
        {"x = 1; ", "a", 65, " = 1" RATE, "64 letters"},
        {"x = 1" RATE, "(1 + ", 50000, "", "100 levels"},
        {"x = 1" RATE, "^x", 50000, "", "100 levels"},
        {"x = 1; b0 = x", "\nb% = b$ + 1", 2000, "\ndx/dt = b2000", "1000 levels"},
        {"x = 1; f0(u) = u", "\nf%(u) = f$(u) + f$(u)", 60, "\ndx/dt = f60(x)", "1000000 terms"},
        {"x = 1; f0(u) = u^15", "\nf%(u) = f$(f$(u))", 17, "\ndx/dt = f17(x)", "500000 operations"},
        {"x = 1" RATE, "          ", 100000, "", "1000000 bytes"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text =
            repeat(cases[i].head, cases[i].piece, cases[i].count, cases[i].tail);
        g_autoptr(GError) error = NULL;
        g_test_message("%s", cases[i].words);
        g_assert_null(rf_model_parse(text, "f", NULL, &error));
        g_assert_error(error, RF_ERROR, RF_ERROR_LIMIT);
        g_assert_nonnull(strstr(error->message, cases[i].words));
    }
}

static void test_long_is_not_deep(void)
{
    g_autofree char *sum = repeat("x = 1" RATE, "\n + x*%", 20000, "");
    g_assert_true(rf_check_any_model_text(sum));
    g_autofree char *chain = repeat("x = 1; b0 = x", "\nb% = b$", 20000, RATE);
    g_assert_true(rf_check_any_model_text(chain));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/faults/ambiguous", test_ambiguous);
    g_test_add_func("/faults/wrong", test_wrong);
    g_test_add_func("/faults/place-counts-characters", test_place_counts_characters);
    g_test_add_func("/faults/limits", test_limits);
    g_test_add_func("/faults/long-is-not-deep", test_long_is_not_deep);
    return g_test_run();
}
