/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Curves of bifurcations in two parameters under ode, and their codimension-two points. */
#include "analysis/continuation/curves.h"
#include "ode/models.h"
#include "support/setups.h"

#define BAZYKIN                                                                                    \
    "var x = 5, y = 2\nparam a = 0.4, b = 0.1\n"                                                   \
    "dx/dt = x - x*y/(1 + a*x) - 0.01*x^2\ndy/dt = -y + x*y/(1 + a*x) - b*y^2"

/* Its folds have 27 (a − 1)² = 4 (b − 2)³. */
#define CUSP                                                                                       \
    "var x = 0.5, y = 1\nsigned x, y\nparam a = 1, b = 3\n"                                        \
    "dx/dt = a - 1 + (b - 2)*x - x^3\ndy/dt = x - y"

static RfCurves *follow_curves(const char *model, RfRange a, RfRange b)
{
    g_auto(RfSetup) setup = rf_test_setup(model, "ode", NULL);
    const RfCurveOptions options = {
        {rf_test_parameter(&setup, "a"), rf_test_parameter(&setup, "b")}, {a, b}, false};
    g_autoptr(GError) error = NULL;
    RfCurves *curves = rf_curves_follow(&setup, &options, NULL, &error);
    g_assert_no_error(error);
    return curves;
}

static size_t count_points(const RfCurves *curves, RfCurvePointKind kind, RfVertex at,
                           double distance)
{
    size_t count = 0;
    for (size_t k = 0; k < curves->n_points; k++) {
        const RfCurvePoint *point = &curves->points[k];
        count += point->kind == kind && hypot(point->at.x - at.x, point->at.y - at.y) < distance;
    }
    return count;
}

/* The values solve the equilibrium's equations with a trace and a determinant of 0. */
static void test_bogdanov_takens(void)
{
    const RfCurvePointKind kind = RF_CURVE_POINT_BOGDANOV_TAKENS;
    g_autoptr(RfCurves) curves = follow_curves(BAZYKIN, (RfRange){0, 1.2}, (RfRange){0, 0.3});
    g_assert_cmpuint(count_points(curves, kind, (RfVertex){0.45362433, 0.17512759}, 1e-8), ==, 1);
    g_assert_cmpuint(count_points(curves, kind, (RfVertex){0.86070446, 0.00605879}, 1e-8), ==, 1);
    g_assert_cmpuint(count_points(curves, kind, (RfVertex){0}, INFINITY), ==, 2);
}

static void test_bautin(void)
{
    g_autoptr(RfCurves) curves = follow_curves(BAUTIN, (RfRange){0.3, 1.5}, (RfRange){1.1, 3.3});
    g_assert_cmpuint(curves->n_points, ==, 1);
    g_assert_cmpuint(count_points(curves, RF_CURVE_POINT_BAUTIN, (RfVertex){1, 2}, 1e-8), ==, 1);
    g_assert_cmpuint(curves->n_curves, ==, 1);
    g_assert_cmpint(curves->curves[0].kind, ==, RF_BIFURCATION_HOPF);
    const RfPolyline *line = &curves->curves[0].line;
    for (size_t k = 0; k < line->n_vertices; k++)
        g_assert_cmpfloat_with_epsilon(line->vertices[k].x, 1, 1e-9);
}

static void test_cusp(void)
{
    g_autoptr(RfCurves) curves = follow_curves(CUSP, (RfRange){0.3, 1.9}, (RfRange){1.1, 3.3});
    g_assert_cmpuint(curves->n_points, ==, 1);
    g_assert_cmpuint(count_points(curves, RF_CURVE_POINT_CUSP, (RfVertex){1, 2}, 1e-8), ==, 1);
    g_assert_cmpuint(curves->n_curves, ==, 1);
    g_assert_cmpint(curves->curves[0].kind, ==, RF_BIFURCATION_FOLD);
    const RfPolyline *line = &curves->curves[0].line;
    for (size_t k = 0; k < line->n_vertices; k++)
        g_assert_cmpfloat_with_epsilon(27 * pow(line->vertices[k].x - 1, 2),
                                       4 * pow(line->vertices[k].y - 2, 3), 1e-7);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/ode/curves/bogdanov-takens", test_bogdanov_takens);
    g_test_add_func("/ode/curves/bautin", test_bautin);
    g_test_add_func("/ode/curves/cusp", test_cusp);
    return g_test_run();
}
