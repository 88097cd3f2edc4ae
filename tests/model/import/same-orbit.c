/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "model/import/same-orbit.h"

#include "analysis/orbits/orbit.h"
#include "base/number.h"
#include "support/setups.h"

#define STEPS 6
#define TOLERANCE 1e-9

/* NULL if @model has no such name. */
static char *value_in(const RfModel *model, const char *name)
{
    const size_t parameter = rf_model_find_parameter(model, name),
                 variable = rf_model_find_quantity(model, name);
    if (parameter == RF_NONE && variable >= model->n_variables)
        return NULL;
    return g_strdup(rf_number_exact(parameter != RF_NONE ? model->parameters[parameter].value
                                                         : model->variables[variable].start)
                        .text);
}

static RfImport *import_with_values(const char *text, const char *origin, const char *lacking,
                                    const RfModel *model, GError **error)
{
    g_autoptr(RfImport) first = rf_import(text, origin, (RfImportChoices){0}, error);
    if (!first)
        return NULL;
    g_autofree char *missing = first->missing ? g_strjoinv(" ", first->missing) : g_strdup("");
    if (lacking)
        g_assert_cmpstr(missing, ==, lacking);
    g_autoptr(GHashTable) values = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, g_free);
    for (GStrv name = first->missing; name && *name; name++)
        g_hash_table_insert(values, *name, value_in(model, *name));
    g_autoptr(RfImport) import =
        rf_import(text, origin, (RfImportChoices){.values = values}, error);
    return import && rf_import_check(import, origin, error) ? g_steal_pointer(&import) : NULL;
}

static bool have_same_orbit(const RfSetup *a, const RfSetup *b)
{
    if (a->scheme != b->scheme || a->model->n_declared != b->model->n_declared)
        return false;
    g_autoptr(RfOrbit) first = rf_orbit_compute(a, 0, STEPS, NULL, NULL);
    g_autoptr(RfOrbit) second = rf_orbit_compute(b, 0, STEPS, NULL, NULL);
    bool is_same = first->rows.count == second->rows.count && first->rows.count > 1;
    for (size_t k = 0; k < first->rows.count && is_same; k++)
        for (size_t i = 0; i < a->model->n_declared; i++) {
            const double value = second->rows.values[k * second->rows.n_quantities + i];
            is_same &= fabs(first->rows.values[k * first->rows.n_quantities + i] - value) <=
                       TOLERANCE * (1 + fabs(value));
        }
    return is_same;
}

void rf_test_same_orbit(const char *text, const char *origin, const char *lacking,
                        const char *expected)
{
    g_auto(RfSetup) right = rf_test_setup(expected, NULL, NULL);
    g_autoptr(GError) error = NULL;
    g_autoptr(RfImport) import = import_with_values(text, origin, lacking, right.model, &error);
    if (!import) {
        g_test_message("%s", text);
        g_test_fail_printf("%s", error->message);
        return;
    }
    g_auto(RfSetup) read = rf_test_setup(import->model->text, NULL, NULL);
    if (!have_same_orbit(&read, &right)) {
        g_test_message("%s\nwas read as\n%s\nand not as\n%s", text, import->model->text, expected);
        g_test_fail();
    }
}
