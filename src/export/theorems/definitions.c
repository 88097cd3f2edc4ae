/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "export/theorems/definitions.h"

/* Those that @formulas need, directly or through other definitions. A formula may be NULL. */
static GPtrArray *needed_by(const RfPointFormulas *point, GPtrArray *formulas)
{
    GPtrArray *needed = g_ptr_array_new();
    for (guint i = point->definitions->len; i-- > 0;) {
        RfDefinition *definition = &g_array_index(point->definitions, RfDefinition, i);
        for (guint k = 0; k < formulas->len; k++)
            if (formulas->pdata[k] && rf_formula_mentions(formulas->pdata[k], definition->slot)) {
                g_ptr_array_insert(needed, 0, definition);
                g_ptr_array_add(formulas, (RfFormula *)definition->formula);
                break;
            }
    }
    return needed;
}

GPtrArray *rf_common_definitions(const RfPointFormulas *point)
{
    g_autoptr(GPtrArray) formulas = g_ptr_array_new();
    GPtrArray *const lists[] = {point->jacobian, point->eigenvalues, point->factors};
    for (size_t i = 0; i < G_N_ELEMENTS(lists); i++)
        g_ptr_array_extend(formulas, lists[i], NULL, NULL);
    rf_control_formulas_list(&point->control, formulas);
    for (RfTypeCondition type = 0; type < RF_N_TYPE_CONDITIONS; type++)
        g_ptr_array_add(formulas, (RfFormula *)point->types[type]);
    for (guint i = 0; i < point->thresholds->len; i++) {
        const RfThreshold *threshold = &g_array_index(point->thresholds, RfThreshold, i);
        g_ptr_array_add(formulas, (RfFormula *)threshold->equation);
        g_ptr_array_add(formulas, (RfFormula *)threshold->when);
        g_ptr_array_add(formulas, (RfFormula *)threshold->non_resonance);
    }
    return needed_by(point, formulas);
}

static GPtrArray *needed_by_solution(const RfPointFormulas *point, const RfCriticalValue *critical)
{
    g_autoptr(GPtrArray) formulas = g_ptr_array_new();
    if (critical->formula) {
        g_ptr_array_add(formulas, (RfFormula *)critical->formula);
        g_ptr_array_add(formulas, (RfFormula *)critical->when);
        g_ptr_array_add(formulas, (RfFormula *)critical->transversality);
    }
    return needed_by(point, formulas);
}

/* Takes @known. */
static void leave_out(GPtrArray *definitions, GPtrArray *known)
{
    for (guint i = 0; i < known->len; i++)
        g_ptr_array_remove(definitions, known->pdata[i]);
    g_ptr_array_unref(known);
}

GPtrArray *rf_own_definitions(const RfPointFormulas *point, const RfThreshold *threshold,
                              const RfCriticalValue *critical)
{
    GPtrArray *own = needed_by_solution(point, critical);
    leave_out(own, rf_common_definitions(point));
    for (const RfCriticalValue *earlier = (const RfCriticalValue *)threshold->critical_values->data;
         earlier < critical; earlier++)
        if (earlier->parameter == critical->parameter)
            leave_out(own, needed_by_solution(point, earlier));
    return own;
}
