/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Models with one fixed point on each face, and the search among many species. */
#include "analysis/checks.h"

#include "analysis/equilibria/residual/lotka-volterra.h"

static bool is_recognised(const char *equation, const char *scheme)
{
    g_autofree char *text =
        g_strdup_printf("var x = 0.3\nvar y = 0.2\nparam r = 2\n%s\n%s", equation,
                        equation[0] == 'd' ? "dy/dt = y*(x - 0.5)" : "y[n+1] = y*exp(x - 0.5)");
    g_auto(RfSetup) setup = rf_test_setup(text, scheme, NULL);
    return rf_system_is_lotka_volterra(rf_kernel_system(setup.kernel));
}

static void test_forms(void)
{
    g_assert_true(is_recognised("x[n+1] = x*exp(r*(1 - x - y))", NULL));
    g_assert_true(is_recognised("x[n+1] = r*x/(1 + x + 2*y)", NULL));
    g_assert_true(is_recognised("x[n+1] = r*x*exp(-x)/exp(y)", NULL));
    g_assert_true(is_recognised("x[n+1] = r*y", NULL));
    g_assert_true(is_recognised("dx/dt = r*x - x^2 - x*y", "ode"));
    g_assert_true(is_recognised("dx/dt = r*x - x^2 - x*y", "euler"));

    /* For each of these, some coefficients give two fixed points with the same species. */
    g_assert_false(is_recognised("x[n+1] = x*exp(r*(1 - x)*(x - 0.2))", NULL));
    g_assert_false(is_recognised("x[n+1] = r*x^2*exp(-x)", NULL));
    g_assert_false(is_recognised("x[n+1] = r*x^2/(1 + x^2)", NULL));
    g_assert_false(is_recognised("x[n+1] = x*exp(x - r) + x*exp(-r*x)", NULL));
    g_assert_false(is_recognised("x[n+1] = r*x*(1 - x) - 0.1", NULL));
    g_assert_false(is_recognised("x[n+1] = x*exp(r - abs(x - 3))", NULL));
    g_assert_false(is_recognised("dx/dt = x*(1 - x) - x*y/(0.1 + x)", "ode"));
    g_assert_false(is_recognised("dx/dt = r*x - x^2 - x*y", "rk4"));
}

/* With a + b < 1 and these values, each of the 2⁸ sets of species has one positive solution. */
static void test_every_face(void)
{
    g_autofree char *ring = rf_test_ring(8);
    g_autoptr(RfFixedPoints) points = find_cycles(ring, NULL, "r=1.5", 1, false);
    g_assert_cmpuint(points->n_cycles, ==, 256);
    g_assert_null(points->remark);
    bool is_met[256] = {false};
    for (size_t k = 0; k < points->n_cycles; k++) {
        const double *x = points->cycles[k].states[0];
        const RfMask face = rf_state_support(x, 8);
        g_assert_false(is_met[face]);
        is_met[face] = true;
        for (size_t i = 0; i < 8; i++)
            if (x[i] != 0)
                g_assert_cmpfloat_with_epsilon(x[i] + 0.3 * x[(i + 1) % 8] + 0.1 * x[(i + 7) % 8],
                                               1, 1e-14);
        g_assert_cmpint(points->cycles[k].stability.type == RF_POINT_SINK, ==, face == 255);
    }
}

/* Uncoupled Ricker maps below r = 2 have no cycles. */
static void test_cut_search_says_so(void)
{
    g_autofree char *ring = rf_test_ring(8);
    g_autoptr(RfFixedPoints) points = find_cycles(ring, NULL, "r=1.5 a=0 b=0", 64, false);
    g_assert_cmpuint(points->n_cycles, ==, 0);
    assert_remark(points->remark, "can miss cycles");
}

/* At r = 2.03 only the first of them has a cycle, of period 2, and each other is at 0 or 1. */
static void test_cycles_on_every_face(void)
{
    g_autofree char *ring = rf_test_ring(8);
    g_autoptr(RfFixedPoints) points = find_cycles(ring, NULL, "r=2.03 a=0 b=0", 2, false);
    g_assert_cmpuint(points->n_cycles, ==, 128);
    for (size_t k = 0; k < points->n_cycles; k++)
        g_assert_cmpfloat_with_epsilon(
            points->cycles[k].states[0][0] + points->cycles[k].states[1][0], 2, 1e-10);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/lotka-volterra/forms", test_forms);
    g_test_add_func("/lotka-volterra/every-face", test_every_face);
    g_test_add_func("/lotka-volterra/cut-search-says-so", test_cut_search_says_so);
    g_test_add_func("/lotka-volterra/cycles-on-every-face", test_cycles_on_every_face);
    return g_test_run();
}
