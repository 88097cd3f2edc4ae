/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Random models, printed by each dialect's own rules and read back, keep their orbits. */
#include "model/import/same-orbit.h"
#include "model/typeset/typeset.h"

#include <string.h>

#define MODELS 150
#define DEPTH 4
#define VALUES "x = 0.6; y = 0.3; a = 0.7; beta = 1.3; r1 = 0.4\n"

typedef enum {
    SUM,
    PRODUCT,
    POWER,
    ATOM
} Binding;

/* In a pattern, @1 and @2 stand for the parts. */
typedef struct {
    const char *origin;
    const char *times, *quotient, *power, *exp, *sin, *abs, *beta, *r1;
    const char *state[2], *model[2]; /* of a map and of rates */
} Style;

static const Style language = {
    "",
    "*",
    "@1/@2",
    "@1^@2",
    "exp(@1)",
    "sin(@1)",
    "abs(@1)",
    "beta",
    "r1",
    {"@1", "@1"},
    {VALUES "x[n+1] = @1\ny[n+1] = @2", VALUES "scheme ode\ndx/dt = @1\ndy/dt = @2"}};

static const Style styles[] = {
    {"a.tex",
     " ",
     "\\frac{@1}{@2}",
     "{@1}^{@2}",
     "e^{@1}",
     "\\sin\\left(@1\\right)",
     "\\left|@1\\right|",
     "\\beta",
     "r_1",
     {"@1_n", "@1(t)"},
     {"\\begin{align}x_{n+1} &= @1,\\\\\ny_{n+1} &= @2.\\end{align}",
      "$\\dot x = @1$ and $\\frac{dy}{dt} = @2$"}},
    {"a.txt",
     "·",
     "@1/@2",
     "@1^@2",
     "exp(@1)",
     "sin(@1)",
     "|(@1)|",
     "β",
     "r₁",
     {"@1ₙ", "@1"},
     {"xₙ₊₁ = @1,\nyₙ₊₁ = @2.  (1)", "ẋ = @1\nẏ = @2"}},
    {"a.m",
     ".*",
     "@1./@2",
     "@1.^@2",
     "exp(@1)",
     "sin(@1)",
     "abs(@1)",
     "beta",
     "r1",
     {"@1(k)", "@1"},
     {"for k = 1:99\n x(k+1) = @1;\n y(k+1) = @2;\nend",
      "function du = f(t, u)\nx = u(1); y = u(2);\ndu = [@1; @2];\nend"}},
    {"a.py",
     "*",
     "@1/@2",
     "@1**@2",
     "np.exp(@1)",
     "math.sin(@1)",
     "abs(@1)",
     "beta",
     "r1",
     {"@1", "@1"},
     {"for _ in range(9):\n    x, y = @1, @2", "def f(t, u):\n    x, y = u\n    return [@1, @2]"}},
    {"a.R",
     " * ",
     "@1 / @2",
     "@1^@2",
     "exp(@1)",
     "sin(@1)",
     "abs(@1)",
     "beta",
     "r1",
     {"@1[i - 1]", "@1"},
     {"for (i in 2:9) {\n x[i] <- @1\n y[i] <- @2\n}", "dx <- @1 + 0*x\ndy <- @2 + 0*y"}},
    {"a.mpl",
     "*",
     "@1/@2",
     "@1^@2",
     "exp(@1)",
     "sin(@1)",
     "abs(@1)",
     "beta",
     "r1",
     {"@1(n)", "@1(t)"},
     {"sys := {x(n+1) = @1, y(n+1) = @2};", "diff(x(t), t) = @1, diff(y(t), t) = @2;"}},
    {"a.wl",
     " ",
     "@1/@2",
     "@1^@2",
     "E^(@1)",
     "Sin[@1]",
     "Abs[@1]",
     "\\[Beta]",
     "r1",
     {"@1[n]", "@1[t]"},
     {"{x[n + 1] == @1, y[n + 1] == @2}", "{x'[t] == @1, y'[t] == @2}"}},
};

typedef struct {
    const Style *style;
    GRand *random;
    bool has_rates;
} Printer;

/* Takes the parts. */
static char *fill(const char *pattern, char *first, char *second)
{
    GString *text = g_string_new(pattern);
    g_string_replace(text, "@1", first, 0);
    g_string_replace(text, "@2", second ? second : "", 0);
    g_free(first);
    g_free(second);
    return g_string_free(text, FALSE);
}

static char *print(const Printer *printer, int depth, Binding least);

static char *print_leaf(const Printer *printer)
{
    const char *const leaves[] = {"x",   "y",     "a", printer->style->beta, printer->style->r1,
                                  "(2)", "(0.25)"};
    const int choice = g_rand_int_range(printer->random, 0, G_N_ELEMENTS(leaves));
    return fill(choice < 2 ? printer->style->state[printer->has_rates] : "@1",
                g_strdup(leaves[choice]), NULL);
}

/* Denominators and bases are positive, and exponents bounded, so that the orbit stays finite. */
static char *print_operation(const Printer *printer, int depth, Binding *binding)
{
    const Style *style = printer->style;
    const int choice = g_rand_int_range(printer->random, 0, 7);
    const Binding bindings[] = {SUM, SUM, PRODUCT, PRODUCT, POWER, POWER, SUM};
    *binding = bindings[choice];
    char *first = print(printer, depth, choice == 2 || choice == 3 || choice == 6 ? PRODUCT : SUM);
    if (choice >= 5)
        return choice == 5 ? fill(style->exp, fill(style->sin, first, NULL), NULL)
                           : fill("-@1", first, NULL);
    char *second = print(printer, depth, choice == 2 ? POWER : PRODUCT);
    g_autofree char *product = g_strconcat("@1", style->times, "@2", NULL);
    if (choice <= 2)
        return fill(choice == 0 ? "@1 + @2" : choice == 1 ? "@1 - @2" : product, first, second);
    char *positive = fill("(1 + @1)", fill(style->abs, second, NULL), NULL);
    return choice == 3
               ? fill(style->quotient, first, positive)
               : fill(style->power, positive, fill("(@1)", fill(style->sin, first, NULL), NULL));
}

static char *print(const Printer *printer, int depth, Binding least)
{
    if (depth == 0 || g_rand_int_range(printer->random, 0, 6) == 0)
        return print_leaf(printer);
    Binding binding;
    char *text = print_operation(printer, depth - 1, &binding);
    return binding < least ? fill("(@1)", text, NULL) : text;
}

/* Each rule reads the other variable, so that both belong to the state. */
static char *print_model(const Style *style, guint32 seed)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    const Printer printer = {style, random, seed % 2};
    char *rules[2];
    for (size_t i = 0; i < 2; i++)
        rules[i] = fill("@1 - @2", fill(style->sin, print(&printer, DEPTH, SUM), NULL),
                        fill(style->state[printer.has_rates], g_strdup(i ? "x" : "y"), NULL));
    return fill(style->model[printer.has_rates], rules[0], rules[1]);
}

static void test_style(const void *data)
{
    const Style *style = data;
    for (guint32 seed = 0; seed < MODELS && !g_test_failed(); seed++) {
        g_autofree char *text = print_model(style, seed), *model = print_model(&language, seed);
        rf_test_same_orbit(text, style->origin, NULL, model);
    }
}

static void test_own_latex(void)
{
    for (guint32 seed = 0; seed < MODELS && !g_test_failed(); seed++) {
        g_autofree char *text = print_model(&language, seed);
        g_autoptr(RfModel) model = rf_model_parse(text, "", NULL, NULL);
        /* Narrow, so that its rows are broken too. */
        g_auto(GStrv) rows =
            rf_typeset_equations_within(model, model->default_scheme, seed % 3 ? 20 : 500);
        g_autofree char *body = g_strjoinv(" \\\\\n&", rows);
        g_autofree char *latex = g_strconcat("\\begin{align*}\n&", body, "\n\\end{align*}", NULL);
        rf_test_same_orbit(latex, "own.tex", NULL, text);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(styles); i++) {
        g_autofree char *path = g_strconcat("/round-trip/", styles[i].origin + strlen("a."), NULL);
        g_test_add_data_func(path, &styles[i], test_style);
    }
    g_test_add_func("/round-trip/own-latex", test_own_latex);
    return g_test_run();
}
