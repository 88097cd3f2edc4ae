/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/setups.h"

#include "model/builtin.h"

RfSetup rf_test_setup(const char *model, const char *scheme, const char *settings)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(RfModel) parsed = strchr(model, '=') ? rf_model_parse(model, "test", NULL, &error)
                                                   : rf_builtin_load(model, &error);
    g_assert_no_error(error);

    const RfScheme *chosen = scheme ? rf_scheme_find(scheme, &error) : parsed->default_scheme;
    g_assert_no_error(error);

    RfSetup setup;
    rf_setup_init(&setup, parsed, chosen, &error);
    g_assert_no_error(error);
    if (settings)
        rf_test_set(&setup, settings);
    return setup;
}

void rf_test_set(RfSetup *setup, const char *settings)
{
    g_auto(GStrv) words = g_strsplit_set(settings, " =", -1);
    for (size_t i = 0; words[i]; i += 2) {
        g_autoptr(GError) error = NULL;
        g_assert_nonnull(words[i + 1]);
        rf_setup_set(setup, words[i], g_ascii_strtod(words[i + 1], NULL), &error);
        g_assert_no_error(error);
    }
}

size_t rf_test_parameter(const RfSetup *setup, const char *name)
{
    const size_t index = rf_model_find_parameter(setup->model, name);
    g_assert_cmpuint(index, !=, RF_NONE);
    return index;
}

double rf_test_ring_rate(size_t species)
{
    return (double)(100 - 2 * species) / 100;
}

char *rf_test_ring(size_t n)
{
    GString *text = g_string_new("param r = 2 in 0.5..3.5\nparam a = 0.3 in 0..0.9\n"
                                 "param b = 0.1 in 0..0.9\n");
    for (size_t i = 0; i < n; i++)
        g_string_append_printf(text, "var x%zu = 0.%zu\n", i, 30 + 2 * i);
    for (size_t i = 0; i < n; i++)
        g_string_append_printf(text,
                               "x%zu[n+1] = x%zu*exp(%zu/100*r*(1 - x%zu - a*x%zu - b*x%zu))\n", i,
                               i, 100 - 2 * i, i, (i + 1) % n, (i + n - 1) % n);
    return g_string_free(text, false);
}
