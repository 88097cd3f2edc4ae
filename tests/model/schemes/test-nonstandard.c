/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The scheme nsfd. Each expected value is (x + h G)/(1 + h L/x) for a split written out here. */
#include "engine/program.h"
#include "model/evaluate.h"
#include "model/schemes/splitting.h"
#include "model/typeset/typeset.h"
#include "support/setups.h"

/* The derivative of this @order of the first variable's next value, by that variable. */
static double derivative(const char *model, const char *settings, int order, double time)
{
    g_auto(RfSetup) setup = rf_test_setup(model, "nsfd", settings);
    const RfSystem *system = rf_kernel_system(setup.kernel);
    g_autoptr(RfGraph) graph = rf_graph_copy(system->graph);
    const RfBinding seed = {rf_graph_input(graph, 0), rf_graph_constant(graph, 1)};
    RfNode node = system->rule[0];
    for (int k = 0; k < order; k++)
        rf_graph_differentiate(graph, &seed, 1, &node, 1, &node);
    g_autoptr(RfProgram) program = rf_program_new(graph, &node, 1);
    g_autoptr(RfEvaluator) evaluator = rf_evaluator_new(program);
    double result;
    rf_evaluator_bind(evaluator, setup.values);
    rf_evaluator_run(evaluator, setup.start, time, &result);
    return result;
}

static char *model_with(const char *rate)
{
    return g_strdup_printf("x = 0.5; y = 2; a = 3; m = 0.25; step h = 4; dx/dt = %s; dy/dt = -y",
                           rate);
}

static void test_splits(void)
{
    const double x = 0.5, y = 2, a = 3, m = 0.25, h = 4, t = h;
    const struct {
        const char *rate, *settings;
        double gains, losses;
    } cases[] = {
        {"a*x*(1 - x)", NULL, a * x, a * x * x},
        {"x*(x - m)*(1 - x)", NULL, x * x + m * x * x, x * x * x + m * x},
        {"a - x*(y - m)/(1 + x)", NULL, a + m * x / (1 + x), x * y / (1 + x)},
        {"x/(-1 - y)", NULL, 0, x / (1 + y)},
        {"a*x - m*x", NULL, a * x, m * x},
        {"(a - m)*x", NULL, (a - m) * x, 0},
        {"x*(1 + tanh(y - 3))", NULL, x * (1 + tanh(y - 3)), 0},
        {"x - y*(1 - exp(-a*x))", NULL, x, y * (1 - exp(-a * x))},
        {"x - y*(1 - exp(-m*x))", NULL, x, y * (1 - exp(-m * x))},
        {"x - y*tanh(a*x)", NULL, x, y * tanh(a * x)},
        {"x - y*x^a/(1 + x^a)", NULL, x, y * pow(x, a) / (1 + pow(x, a))},
        {"x - y*min(a*x, 1)", NULL, x, y},
        {"x - max(0, x - m)", NULL, x, x - m},
        {"if(y > 1, x - x^2, -x)", NULL, x, x * x},
        /* The side follows the value that is set, and the time. */
        {"a*x*(1 - x)", "a=-3", a * x * x, a * x},
        {"-(1 - m)*x*y", "m=3", 2 * x * y, 0},
        {"x/(a*(1 + y))", "a=-3", 0, x / (a * (1 + y))},
        {"a*sin(t)*x", NULL, 0, -a * sin(t) * x},
        {"-a*sin(t)*x", NULL, -a * sin(t) * x, 0},
        /* A negative inflow cannot be divided by x. */
        {"a - x", "a=-3", -a, x},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *model = model_with(cases[i].rate);
        g_test_message("%s", cases[i].rate);
        rf_assert_relative(derivative(model, cases[i].settings, 0, 1),
                           (x + h * cases[i].gains) / (1 + h * cases[i].losses / x), 1e-14);
    }
}

static void test_logistic_is_stable_at_every_step(void)
{
    static const char model[] = "x = 1; r = 2; dx/dt = r*x*(1 - x)";
    for (int exponent = -3; exponent <= 6; exponent++) {
        g_autofree char *step = g_strdup_printf("h=1e%d", exponent);
        g_assert_cmpfloat(derivative(model, step, 0, 0), ==, 1);
        rf_assert_relative(derivative(model, step, 1, 0), 1 / (1 + 2 * pow(10, exponent)), 1e-8);
    }
}

/* With L/x = p0 + p1 x + p2 x² + … and no gains, the map is x/(1 + h L/x). */
static void test_derivatives_on_the_axis(void)
{
    const double a = 3, h = 4;
    const struct {
        const char *rate;
        double p[3];
    } cases[] = {
        {"-a*x/(1 + x)", {a, -a, a}},
        {"-(1 - exp(-a*x))", {a, -a * a / 2, a * a * a / 6}},
        {"-(exp(a*x) - 1)", {a, a * a / 2, a * a * a / 6}},
        {"-tanh(a*x)", {a, 0, -a * a * a / 3}},
        {"-min(a*x, 1)", {a, 0, 0}},
        {"-min(a*x, x*y)", {2, 0, 0}},
        {"-x - x^a", {1, 0, 1}},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *model = model_with(cases[i].rate);
        const double *p = cases[i].p, d = 1 + h * p[0], u = h * p[1] / d, v = h * p[2] / d;
        const double expected[] = {0, 1 / d, -2 * u / d, 6 * (u * u - v) / d};
        g_test_message("%s", cases[i].rate);
        for (int order = 0; order < 4; order++) {
            g_assert_cmpfloat_with_epsilon(derivative(model, "x=0", order, 0), expected[order],
                                           1e-13);
            g_assert_cmpfloat_with_epsilon(derivative(model, "x=1e-30", order, 0), expected[order],
                                           1e-13);
        }
    }
}

static void test_refusals(void)
{
    static const char *const cases[][2] = {
        {"-x; signed y", "y is signed"},
        {"x*log(a/x)", "rate of x into gains and losses: the sign of log(a/x) is not known"},
        {"x/(1 + x - m*y)", "the sign of 1 + x - m*y is not known"},
        {"x - m", "cannot keep x positive: its loss m has no factor x"},
        {"x - y*sqrt(x)", "its loss y*sqrt(x) has no factor x"},
        {"x - if(x > 0, m, 0)", "has no factor x"},
        {"x - x^m", "its loss x^m has no factor x"},
        {"x - max(x, m)", "its loss max(x, m) has no factor x"},
        {"x*(1 - x)*(2 - y)*(3 - x - y)*(4 - x - y)*(5 - x - y)*(6 - x - y)",
         "more than 256 terms"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = model_with(cases[i][0]);
        g_autoptr(RfModel) model = rf_test_model(text);
        g_autoptr(GError) error = NULL;
        g_assert_false(rf_model_supports(model, &rf_scheme_nsfd));
        g_assert_true(rf_model_supports(model, &rf_scheme_euler));
        g_assert_null(rf_system_new(model, &rf_scheme_nsfd, &error));
        g_assert_error(error, RF_ERROR, RF_ERROR_INPUT);
        if (!strstr(error->message, cases[i][1]))
            g_test_fail_printf("%s: %s", cases[i][0], error->message);
        g_autofree char *stated = g_strconcat(text, "; scheme nsfd", NULL);
        g_assert_null(rf_model_parse(stated, "test", NULL, NULL));
    }
}

/* Each definition doubles the size of the rate as a tree. */
static void test_shared_parts(void)
{
    g_autoptr(GString) text = g_string_new("x = 1; dx/dt = x*u100; let u0 = 1 - x");
    for (int k = 1; k <= 100; k++)
        g_string_append_printf(text, "; let u%d = u%d*u%d", k, k - 1, k - 1);
    g_assert_true(rf_check_any_model_text(text->str));
}

static void append_random(GRand *random, GString *text, int depth)
{
    static const char *const leaves[] = {"x", "x", "x", "y", "a", "(1 - m)", "(m - a)", "2"};
    static const char *const forms[] = {
        "(@ + @)", "(@ - @)",       "(@*@)",   "(x*@)",     "(@/(1.3 + @))", "(-@)",
        "(@^2)",   "(1 - exp(-@))", "tanh(@)", "min(@, @)", "max(@, @)",     "if(x > m, @, @)",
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

static void check_split(const RfModel *model, RfSplitMode mode, const double *state)
{
    g_autoptr(RfGraph) graph = rf_graph_copy(model->graph);
    RfSplitRate rates[2];
    g_assert_true(rf_split_rates(graph, model, mode, rates, NULL, NULL));
    const double rate = rf_test_evaluate(model, graph, model->variables[0].rate, state, 0);
    const double gains = rf_test_evaluate(model, graph, rates[0].gains, state, 0);
    const double losses = rf_test_evaluate(model, graph, rates[0].losses_per_capita, state, 0);
    if (!(fabs(rate) < 1e6))
        return;
    if (!(gains >= 0 && losses >= 0 &&
          fabs(gains - state[0] * losses - rate) <= 1e-12 * (1 + gains + losses)))
        g_test_fail_printf("%s: G = %g, L/x = %g at x = %g", model->text, gains, losses, state[0]);
}

/* Whatever is accepted has G, L ≥ 0 and G − L = f, on the axis too. */
static void test_random_rates(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    int n_split = 0;
    for (int trial = 0; trial < 2000; trial++) {
        g_autoptr(GString) rate = g_string_new(NULL);
        append_random(random, rate, 4);
        g_autofree char *text = model_with(rate->str);
        g_autoptr(RfModel) model = rf_test_model(text);
        if (!rf_model_supports(model, &rf_scheme_nsfd))
            continue;
        n_split++;
        const double state[] = {g_rand_double(random), g_rand_double_range(random, 0, 3)};
        for (RfSplitMode mode = 0; mode <= RF_SPLIT_BY_VALUES; mode++)
            check_split(model, mode, state);
        check_split(model, RF_SPLIT_AT_RUN_TIME, (double[]){0, state[1]});
    }
    g_assert_cmpint(n_split, >, 500);
}

static void test_printed_map(void)
{
    static const char *const cases[][2] = {
        {"x = 1; r = 2; dx/dt = r*x*(1 - x)", "xₙ₊₁ = (xₙ + hrxₙ)/(1 + hrxₙ); r ≥ 0"},
        {"x = 1; dx/dt = -2*x", "xₙ₊₁ = xₙ/(1 + 2h)"},
        {"x = 1; c = -1; dx/dt = 1 + c*x", "xₙ₊₁ = (xₙ + h)/(1 + h(−c)); −c ≥ 0"},
        {"x = 1; param r = 1 in -1..1; dx/dt = r*x",
         "xₙ₊₁ = (xₙ + h max(r, 0) xₙ)/(1 + h max(−r, 0))"},
        {"x = 1; L1 = 2; let u = x^2; aux v = 2*x; dx/dt = -u/(1 + L1*x + u) - x^3",
         "v = 2x; LL₁ = xₙ²/(1 + xₙ² + L₁xₙ) + xₙ³; xₙ₊₁ = xₙ/(1 + h · LL₁/xₙ)"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(RfModel) model = rf_test_model(cases[i][0]);
        g_auto(GStrv) lines = rf_typeset_equations(model, &rf_scheme_nsfd, RF_NOTATION_TEXT);
        g_autofree char *all = g_strjoinv("; ", lines);
        g_assert_cmpstr(all, ==, cases[i][1]);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/nonstandard/splits", test_splits);
    g_test_add_func("/nonstandard/logistic", test_logistic_is_stable_at_every_step);
    g_test_add_func("/nonstandard/axis", test_derivatives_on_the_axis);
    g_test_add_func("/nonstandard/refusals", test_refusals);
    g_test_add_func("/nonstandard/shared-parts", test_shared_parts);
    g_test_add_func("/nonstandard/random-rates", test_random_rates);
    g_test_add_func("/nonstandard/printed-map", test_printed_map);
    return g_test_run();
}
