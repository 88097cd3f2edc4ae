/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "model/evaluate.h"
#include "model/xppaut/translate.h"

#define STEP(h) "\nstep h = " #h " \"step size\"\n"

static RfModel *translate(const char *text)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *translation = rf_test_translate(text, "folder/demo.ode", &error);
    g_assert_no_error(error);
    return rf_test_model(translation);
}

static void test_readable(void)
{
    g_autoptr(RfModel) model = translate("# Logistic\nPAR r=2.5, K=10\nN'=R*n*(1-(N/k))-f(n)\n"
                                         "f(u)=(u^2)/(1+U)\ninit n=.1\n@ dt=.01,xhi=5\ndone\njunk");
    g_assert_cmpstr(model->text, ==,
                    "title demo\nvar   N = 0.1\nstep  h = 0.01 \"step size\"\nscheme rk4\n\n"
                    "# Logistic\nparam r = 2.5\nparam K = 10\ndN/dt = r*N*(1 - N/K) - f(N)\n"
                    "let f(u) = u^2/(1 + u)\n");
}

static void test_equivalent_models(void)
{
    static const char *const cases[][2] = {
        {"x'=-x", STEP(0.05) "scheme rk4; x = 0; dx/dt = -x"},
        {"dX/dT = -x\nx(0)=2\n@ meth=euler dt=1", STEP(1) "scheme euler; X = 2; dX/dt = -X"},
        {"x'=t\n@ t0=-2,meth=gear", STEP(0.05) "scheme rk4; x = 0; dx/dt = t - 2"},
        {"x(t+1)=x+t\n@ dt=.5", "x = 0; x[n+1] = x + n"},
        {"x'=y\ny'=x\ni y=1 x\n@ meth=disc\nd", "x = 0; y = 1; x[n+1] = y; y[n+1] = x"},
        {"p a=1 b = 2,c\nparams d=3\nx(t+1)=a", "x = 0; a = 1; b = 2; c = 0; d = 3; x[n+1] = a"},
        {"number a=2\n!b=a*c\npar c=1\nx(t+1)=b", "x = 0; c = 1; x[n+1] = 2*c"},
        {"x(t+1)=p+\\\n  d # note\np = x*x\nd=1", "x = 0; x[n+1] = x*x + 1"},
        {"x(t+1)=u\naux u=u\nu=2*x", "x = 0; x[n+1] = u; aux u = 2*x"},
        {"x(t+1)=x\naux x=2*x\naux K.E.=x", "x = 0; x[n+1] = x; aux x_aux = 2*x; aux K_E = x"},
        {"x(t+1)=f(1,x)\nf(x,t)=x-t", "x = 0; x[n+1] = 1 - x"},
        {"x(t+1)=x\nb x-x'\nset s {x=1}\nonly x\n\" note", "x = 0; x[n+1] = x"},
        {"title(t+1)=TITLE", "title_1 = 0; title_1[n+1] = title_1"},
        {"par r=0.5;\nx(t+1)=r;", "x = 0; r = 0.5; x[n+1] = r"},
        {"par r=0.5[0,2], s=1\nx(t+1)=r*s", "x = 0; param r = 0.5 in 0..2; s = 1; x[n+1] = r*s"},
        {"par K=inf\nx(t+1)=x/K", "x = 0; K = 1e100; x[n+1] = x/K"},
        {"x1(t+1)=1\nx[2..3](t+1)=[j]*x[j-1]\ninit x[1..2]=4",
         "x1 = 4; x2 = 4; x3 = 0; x1[n+1] = 1; x2[n+1] = 2*x1; x3[n+1] = 3*x2"},
        {"%[1..2]\nu[j](t+1)=v[j]\nv[j]=u[3-j]\n%", "u1 = 0; u2 = 0; u1[n+1] = u2; u2[n+1] = u1"},
        {"x[1..2](t+1)=sum(0,1)of(i'*shift(x1,i'))",
         "x1 = 0; x2 = 0; x1[n+1] = 0*x1 + 1*x2; x2[n+1] = 0*x1 + 1*x2"},
        {"x'=-delay(x,a+1)\npar a=1\nx(0)=2",
         STEP(0.05) "scheme rk4; x = 2; a = 1; dx/dt = -x(t - (a + 1))"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *twin = g_strconcat("title demo\n", cases[i][1], NULL);
        g_test_message("case %zu", i);
        g_autoptr(RfModel) actual = translate(cases[i][0]), expected = rf_test_model(twin);
        rf_check_same_model(actual, expected);
    }
}

/* The values are those that XPPAUT itself prints. */
static void test_precedence(void)
{
    static const struct {
        const char *formula;
        double value;
    } cases[] = {
        {"2^3^2", 64},
        {"-2**2", -4},
        {"2^(-1)", 0.5},
        {"8/2/2", 2},
        {"8/(2/2)", 8},
        {"1-(2-3)", 2},
        {"(-2)^2", 4},
        {"-(1+2)", -3},
        {"3<1+5", 5},
        {"2*3>5", 0},
        {"2^3>5", 1},
        {"3>2>1", 0},
        {"-1<0", 0},
        {"1|0&0", 1},
        {"1+1&0", 1},
        {"1&3*2", 2},
        {"1|1+1", 2},
        {"0<1&2<3", 1},
        {"not(0)+1", 2},
        {"mod(-1,3)", 2},
        {"heav(0)", 1},
        {"x/x+1", 1},
        {"x*x/(x+x)+2", 2},
        {"flr(-1.5)", -2},
        {"if(0.5)then(1)else(2)+10", 11},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = g_strconcat("x'=", cases[i].formula, NULL);
        g_autoptr(RfModel) model = translate(text);
        g_test_message("%s", cases[i].formula);
        g_assert_cmpfloat(rf_test_first_value(model, 0), ==, cases[i].value);
    }
}

static void test_refusals(void)
{
    static const char *const cases[][2] = {
        {"y'=delay(x,x)", "depends on the state"},
        {"wiener w", "noise"},
        {"\x1b[0m", "U+001B"},
        {"markov z 2", "noise"},
        {"y'=ran(1)", "noise"},
        {"table w w.tab", "tables"},
        {"u[1..999999]=1", "past the limit"},
        {"y'=sum(0,999999)of(i')", "past the limit"},
        {"y'=shift(x,5)", "beyond"},
        {"par a=1[0", "a range"},
        {"global 1 x-1 {x=0}", "events"},
        {"u(t)=int{u}", "integral equations"},
        {"0=x+y", "algebraic"},
        {"#include more.ode", "included"},
        {"@ dt=-1", "back in time"},
        {"par a=1/3", "only as far as"},
        {"par a=0,5", "a name is needed"},
        {"par a=1,A=2", "already declared"},
        {"init y=1", "no equation"},
        {"y'=z", "“z” is not declared"},
        {"y'=(x", "“)” is missing"},
        {"y'=2x", "operator is missing"},
        {"y'=max(x)", "2 arguments"},
        {"u=u+1", "in terms of itself"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = g_strconcat("# note\nx'=1+\\\n x\n", cases[i][0], NULL);
        g_autofree char *pattern = g_strdup_printf("f:4:*%s*", cases[i][1]);
        g_autoptr(GError) error = NULL;
        g_autofree char *translation = rf_test_translate(text, "f", &error);
        if (translation || !g_pattern_match_simple(pattern, error->message))
            g_test_fail_printf("%s gave: %s", cases[i][0], error ? error->message : translation);
    }

    g_autoptr(GError) error = NULL;
    g_autoptr(GString) many = g_string_new(NULL);
    for (int i = 0; i < 17; i++)
        g_string_append_printf(many, "v%d'=1\n", i);
    g_assert_null(rf_test_translate(many->str, "f", &error));
    g_assert_error(error, RF_ERROR, RF_ERROR_LIMIT);
    g_assert_cmpstr(error->message, ==, "f:17:1: past the limit of 16 variables");
}

static void test_stated_scheme(void)
{
    static const struct {
        const char *text;
        const RfScheme *scheme;
        bool is_stated;
    } cases[] = {
        {"x'=-x\n", &rf_scheme_rk4, false},
        {"x'=-x\n@ meth=cvode\n", &rf_scheme_rk4, false},
        {"x'=-x\n@ meth=euler\n@ meth=modeuler\n", &rf_scheme_rk4, false},
        {"x'=-x\n@ meth=rungekutta\n", &rf_scheme_rk4, true},
        {"x'=-x\n@ meth=euler\n", &rf_scheme_euler, true},
        {"x'=-x\n@ meth=discrete\n", &rf_scheme_map, true},
        {"x(t+1)=-x\n", &rf_scheme_map, true},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(RfModel) model = rf_ode_parse(cases[i].text, "test", NULL);
        g_assert_true(model->default_scheme == cases[i].scheme);
        g_assert_cmpint(model->states_scheme, ==, cases[i].is_stated);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/ode/readable", test_readable);
    g_test_add_func("/ode/equivalent-models", test_equivalent_models);
    g_test_add_func("/ode/precedence", test_precedence);
    g_test_add_func("/ode/refusals", test_refusals);
    g_test_add_func("/ode/stated-scheme", test_stated_scheme);
    return g_test_run();
}
