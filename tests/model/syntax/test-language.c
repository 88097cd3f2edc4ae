/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What right text means. */
#include "model/builtin.h"
#include "model/edit.h"
#include "model/evaluate.h"

#define DECAY "var x = 1\ndx/dt = -x\n"

static void test_formulas(void)
{
    /* x = 0.5, y = 2, a = 3, and 7 steps have been taken. */
    static const struct {
        const char *formula;
        double value;
    } cases[] = {
        {"-y^2", -4},
        {"2^3^2", 512},
        {"y^-1*4", 2},
        {"8/y/2", 2},
        {"8 - y - 1", 5},
        {"1 + y*a", 7},
        {"a*-y", -6},
        {"1 - -y", 3},
        {"x(1 + y)^2", 4.5},
        {"1/y*a", 1.5},
        {"cos(pi)", -1},
        {"log(exp(y))", 2},
        {"ln(y)", M_LN2},
        {"log10(500*y)", 3},
        {"gamma(x)^2", G_PI},
        {"atan2(y, -y)", 0.75 * G_PI},
        {"min(x, y) + max(a, y)", 3.5},
        {"mod(-x, y)", 1.5},
        {"mod(7, a)", 1},
        {"floor(-x)", -1},
        {"ceil(x)", 1},
        {"heav(y - 2) + 2*heav(-x)", 1},
        {"sign(-y) + sign(y - 2)", -1},
        {"x + 1 < y", 1},
        {"y < 2", 0},
        {"y <= 2", 1},
        {"y > 2", 0},
        {"y >= 2", 1},
        {"y == 2", 1},
        {"y != 2", 0},
        {"x and y", 1},
        {"x and y > a", 0},
        {"0 or y", 1},
        {"x > y or y > a", 0},
        {"x or y and 0", 1},
        {"not(x)", 0},
        {"if(x < y, a, log(-x))", 3},
        {"if x > y then 1 else if y > a then 2 else 3 + x", 3.5},
        {"n + 10*t", 77},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(RfModel) model = rf_test_formula(cases[i].formula);
        g_test_message("%s", cases[i].formula);
        g_assert_cmpfloat_with_epsilon(rf_test_first_value(model, 7), cases[i].value, 1e-14);
    }
}

static void test_definitions(void)
{
    static const struct {
        const char *text;
        double value;
    } cases[] = {
        {"x = 2; x[n+1] = f(x, 3) + f(1, x); f(y, x) = y - g(x); let g(u) = u*x", -7},
        {"x = 2; x[n+1] = b; let b = c + 1; aux c = x^2", 5},
        {"x = 2; y = 5; y[n+1] = y + 1; x[n+1] = y[n+1]*y", 30},
        {"x = 2; e = 3; gamma = 5; pi = 7; n = 11; t = 13; x[n+1] = e*gamma*pi*n*t*x[n]", 30030},
        {"x = 2; gamma = 5; x[n+1] = gamma*Γ(x + 2)", 30},
        {"x = 2; step h = 0.25; dx/dt = t", 1.75},
        {"x = 2; step h = 0.25; dx/dt = t; x[n+1] = n + t", 8.75},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(RfModel) model = rf_test_model(cases[i].text);
        g_assert_cmpfloat_with_epsilon(rf_test_first_value(model, 7), cases[i].value, 1e-12);
    }
}

static void check_step_and_order(const char *text, const char *step, double h, const char *order,
                                 double alpha)
{
    g_autoptr(RfModel) model = rf_test_model(text);
    g_assert_cmpstr(model->parameters[model->step].name, ==, step);
    g_assert_cmpfloat(model->parameters[model->step].value, ==, h);
    g_assert_cmpstr(model->parameters[model->order].name, ==, order);
    g_assert_cmpfloat(model->parameters[model->order].value, ==, alpha);
}

static void test_step_and_order(void)
{
    check_step_and_order(DECAY, "h", 0.1, "alpha", 1);
    check_step_and_order(DECAY "step s = 2\norder m = 0.5", "s", 2, "m", 0.5);
    check_step_and_order(DECAY "step = 2\norder = 0.5", "step", 2, "order", 0.5);
    check_step_and_order(DECAY "h = 2\nalpha = 0.5", "h", 2, "alpha", 0.5);
    check_step_and_order(DECAY "alpha = 2", "h", 0.1, "order", 1);
    check_step_and_order("x = 1; h = 2; alpha = 0.5; dx/dt = alpha*h", "step", 0.1, "order", 1);
    check_step_and_order("h = 1; param step = 2; dh/dt = step", "step2", 0.1, "alpha", 1);
}

static void test_order_for_each_variable(void)
{
    g_autoptr(RfModel) some = rf_test_model("x = 1; y = 1; z = 1; order q = 0.8 for x, z\n"
                                            "dx/dt = y; dy/dt = z; dz/dt = x");
    g_assert_cmpuint(some->variables[0].order, ==, 0);
    g_assert_cmpstr(some->parameters[some->variables[1].order].name, ==, "alpha");
    g_assert_cmpuint(some->variables[2].order, ==, 0);

    g_autoptr(RfModel) all = rf_test_model("x = 1; y = 1; dx/dt = y; dy/dt = x\n"
                                           "order q2 = 0.9 for y in 0.5..1\norder q1 = 0.8 for x");
    g_assert_cmpuint(all->n_parameters, ==, 3);
    g_assert_cmpuint(all->variables[0].order, ==, 1);
    g_assert_cmpuint(all->variables[1].order, ==, 0);
}

static void test_ranges_and_defaults(void)
{
    g_autoptr(RfModel) model = rf_test_model(
        "var x = 1 in 0..4; unused = -2; a = 5 in 0..1 \"growth\"; x[n+1] = a*x; aux twice = 2x");
    g_assert_cmpstr(model->title, ==, "Untitled model");
    g_assert_true(model->default_scheme == &rf_scheme_map);
    g_assert_cmpfloat(model->variables[0].range.high, ==, 4);
    g_assert_cmpfloat(model->parameters[0].range.low, ==, -4);
    g_assert_cmpfloat(model->parameters[1].range.high, ==, 5);
    g_assert_cmpstr(model->parameters[1].description, ==, "growth");
    g_assert_cmpuint(model->vary, ==, 1);
    g_assert_false(model->has_vary);
    g_assert_cmpuint(rf_model_find_quantity(model, "twice"), ==, 1);
    g_assert_cmpuint(rf_model_find_parameter(model, "α"), ==, model->order);
    g_assert_cmpuint(rf_model_find_parameter(model, "A"), ==, RF_NONE);

    g_autoptr(RfModel) rates = rf_test_model(DECAY "vary h = 1..3");
    g_assert_true(rates->default_scheme == &rf_scheme_pwca);
    g_assert_true(rates->has_vary);
    g_assert_cmpfloat(rates->vary_range.low, ==, 1);
    g_assert_cmpfloat(rates->parameters[rates->step].range.high, ==, 3);
}

static void test_text_stays_text(void)
{
    g_autoptr(RfModel) model = rf_test_model("title α² <b> & #1; 50% \"off\" # comment\n"
                                             "var x = 1 \"“prey” # of x₁\"\ndx/dt = x");
    g_assert_cmpstr(model->title, ==, "α² <b> & #1; 50% \"off\"");
    g_assert_cmpstr(model->quantities[0].description, ==, "“prey” # of x₁");
}

static void test_adding_a_parameter(void)
{
    static const char *const cases[][2] = {
        {"param a = 1 +\n 2\nvar x = 1\ndx/dt = b",
         "param a = 1 +\n 2\nparam b = 1\nvar x = 1\ndx/dt = b"},
        {"dx/dt = b\nvar x = 1", "dx/dt = b\nvar x = 1\nparam b = 1\n"},
        {"var x = 1; dx/dt = x\n + b\n", "var x = 1; dx/dt = x\n + b\nparam b = 1\n"},
        {"x = 1\ndx/dt = b", "param b = 1\nx = 1\ndx/dt = b"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_auto(RfFault) fault = {0};
        g_assert_null(rf_model_parse(cases[i][0], "test", &fault, NULL));
        g_autofree char *mended = rf_model_text_add_parameter(cases[i][0], fault.undeclared);
        g_assert_cmpstr(mended, ==, cases[i][1]);
        g_assert_true(rf_check_any_model_text(mended));
    }
}

static void test_built_in_models(void)
{
    g_assert_cmpuint(g_strv_length((char **)rf_builtin_names()), ==, 7);
    for (const char *const *name = rf_builtin_names(); *name; name++) {
        g_autoptr(RfModel) model = rf_builtin_load(*name, NULL);
        g_assert_true(rf_check_any_model_text(model->text));
        for (size_t i = 0; i < model->n_parameters; i++)
            g_assert_cmpstr(model->parameters[i].description, !=, "");
    }
    g_autofree char *template = rf_builtin_template(&rf_scheme_map);
    g_assert_true(rf_check_any_model_text(template));

    g_autoptr(GError) error = NULL;
    g_assert_null(rf_builtin_load("habitta", &error));
    g_assert_nonnull(strstr(error->message, "“habitat”"));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/language/formulas", test_formulas);
    g_test_add_func("/language/definitions", test_definitions);
    g_test_add_func("/language/step-and-order", test_step_and_order);
    g_test_add_func("/language/order-for-each-variable", test_order_for_each_variable);
    g_test_add_func("/language/ranges-and-defaults", test_ranges_and_defaults);
    g_test_add_func("/language/text-stays-text", test_text_stays_text);
    g_test_add_func("/language/adding-a-parameter", test_adding_a_parameter);
    g_test_add_func("/language/built-in-models", test_built_in_models);
    return g_test_run();
}
