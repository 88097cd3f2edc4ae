/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The statement `tolerance`, and the schemes `ode` and `nsfd` as the language sees them. */
#include "model/checks.h"
#include "model/schemes/system.h"

static RfModel *parse_with(const char *statement, GError **error)
{
    g_autofree char *text = g_strconcat("x = 1; dx/dt = -x\n", statement, NULL);
    return rf_model_parse(text, "test", NULL, error);
}

static void test_values(void)
{
    static const struct {
        const char *statement;
        double tolerance;
        int version;
    } cases[] = {
        {"", 1e-9, 1},
        {"tolerance 1e-13", 1e-13, 2},
        {"TOLERANCE 0.001 # the loosest", 1e-3, 2},
        {"scheme ode", 1e-9, 2},
        {"scheme nsfd", 1e-9, 2},
        {"tolerance = 5", 1e-9, 1}, /* a parameter, as it always was */
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(RfModel) model = parse_with(cases[i].statement, NULL);
        g_assert_nonnull(model);
        g_autoptr(RfSystem) system = rf_system_new(model, &rf_scheme_ode, NULL);
        g_assert_cmpfloat(system->tolerance, ==, cases[i].tolerance);
        g_assert_cmpint(rf_model_language_version(model), ==, cases[i].version);
    }
}

static void test_refusals(void)
{
    static const char *const statements[] = {
        "tolerance 0",     "tolerance 9e-14", "tolerance 0.002",
        "tolerance -1e-9", "tolerance x",     "tolerance 1e-9 2",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(statements); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(parse_with(statements[i], &error));
        g_assert_true(g_str_has_prefix(error->message, "test:2:11: the tolerance must be"));
    }
    g_assert_null(parse_with("tolerance 1e-9; tolerance 1e-8", NULL));
}

/* Neither scheme has an order, and both have a step. */
static void test_warnings(void)
{
    static const struct {
        const char *statements;
        guint n_warnings;
    } cases[] = {
        {"scheme ode; q = 0.9", 0},   {"scheme nsfd; q = 0.9", 0},   {"scheme pwca; q = 0.9", 1},
        {"scheme ode; dt = 0.01", 1}, {"scheme nsfd; dt = 0.01", 1},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(RfModel) model = parse_with(cases[i].statements, NULL);
        g_assert_cmpuint(model->warnings->len, ==, cases[i].n_warnings);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/tolerance/values", test_values);
    g_test_add_func("/tolerance/refusals", test_refusals);
    g_test_add_func("/tolerance/warnings", test_warnings);
    return g_test_run();
}
