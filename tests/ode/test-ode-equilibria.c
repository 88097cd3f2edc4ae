/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Under ode, the eigenvalues and the types are those of the rates' Jacobian, whatever the step. */
#include "analysis/checks.h"
#include "ode/models.h"

#include <complex.h>

/* Its eigenvalues solve λ² − T λ + D = 0. */
#define LINEAR                                                                                     \
    "var x = 2, y = 2\nsigned x, y\nparam T = 0, D = 1\n"                                          \
    "dx/dt = y - 1\ndy/dt = -D*(x - 3) + T*(y - 1)"

static void test_types(void)
{
    static const struct {
        double trace, determinant;
        RfPointType type;
        RfPointSubtype subtype;
    } cases[] = {
        {-30, 200, RF_POINT_SINK, RF_SUBTYPE_NODE},
        {-2, 5, RF_POINT_SINK, RF_SUBTYPE_FOCUS},
        {0.3, 0.02, RF_POINT_SOURCE, RF_SUBTYPE_NODE},
        {1e-3, 4, RF_POINT_SOURCE, RF_SUBTYPE_FOCUS},
        {-1, -6, RF_POINT_SADDLE, RF_SUBTYPE_NONE},
        {0, 4, RF_POINT_NON_HYPERBOLIC, RF_SUBTYPE_CENTRE},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        const double trace = cases[i].trace, determinant = cases[i].determinant;
        g_autofree char *settings = g_strdup_printf("h=5 T=%g D=%g", trace, determinant);
        g_autoptr(RfFixedPoints) points = find_cycles(LINEAR, "ode", settings, 1, false);
        const RfStability *stability = &expect_point(points, STATE(3, 1), 1e-12)->stability;
        g_assert_cmpint(stability->type, ==, cases[i].type);
        g_assert_cmpint(stability->subtype, ==, cases[i].subtype);
        const double complex first = (trace + csqrt(trace * trace - 4 * determinant)) / 2;
        g_assert_cmpfloat_with_epsilon(stability->eigenvalues[0].re, creal(first), 1e-12);
        g_assert_cmpfloat_with_epsilon(fabs(stability->eigenvalues[0].im), cimag(first), 1e-12);
        g_assert_cmpfloat_with_epsilon(stability->eigenvalues[1].re, trace - creal(first), 1e-12);
    }
}

static void test_lotka_volterra(void)
{
    g_autoptr(RfFixedPoints) points = find_cycles(LOTKA_VOLTERRA, "ode", NULL, 1, false);
    g_assert_cmpuint(points->n_cycles, ==, 2);
    g_assert_cmpint(expect_point(points, STATE(0, 0), 0)->stability.type, ==, RF_POINT_SADDLE);
    const RfStability *centre = &expect_point(points, STATE(1, 1), 1e-12)->stability;
    g_assert_cmpint(centre->subtype, ==, RF_SUBTYPE_CENTRE);
    rf_assert_relative(fabs(centre->eigenvalues[0].im), 2.0, 1e-12);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/ode/equilibria/types", test_types);
    g_test_add_func("/ode/equilibria/lotka-volterra", test_lotka_volterra);
    return g_test_run();
}
