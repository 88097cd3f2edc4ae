/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "algebra/formulas.h"

#include "algebra/protocol.h"

const RfChoice rf_threshold_kinds[] = {
    [RF_THRESHOLD_TRANSCRITICAL] = {"transcritical", N_("transcritical")},
    [RF_THRESHOLD_PITCHFORK] = {"pitchfork", N_("pitchfork")},
    [RF_THRESHOLD_FOLD] = {"fold", N_("fold")},
    [RF_THRESHOLD_FLIP] = {"flip", N_("flip")},
    [RF_THRESHOLD_NEIMARK_SACKER] = {"neimark-sacker", N_("Neimark–Sacker")},
    [RF_THRESHOLD_HOPF] = {"hopf", N_("Hopf")},
};

static void clear_definition(void *data)
{
    const RfDefinition *definition = data;
    g_free(definition->description);
}

static GArray *new_definitions(void)
{
    GArray *definitions = g_array_new(FALSE, FALSE, sizeof(RfDefinition));
    g_array_set_clear_func(definitions, clear_definition);
    return definitions;
}

static void clear_threshold(void *data)
{
    const RfThreshold *threshold = data;
    g_array_unref(threshold->critical_values);
}

static void clear_input(void *data)
{
    const RfControlInput *input = data;
    g_ptr_array_unref(input->derivatives);
}

static void free_point(void *data)
{
    RfPointFormulas *point = data;
    g_free(point->name);
    g_array_unref(point->position);
    g_array_unref(point->definitions);
    g_ptr_array_unref(point->jacobian);
    g_ptr_array_unref(point->eigenvalues);
    g_ptr_array_unref(point->factors);
    g_free(point->criterion);
    g_array_unref(point->thresholds);
    g_ptr_array_unref(point->control.gain_conditions);
    g_ptr_array_unref(point->control.coefficients);
    g_array_unref(point->control.inputs);
    g_ptr_array_unref(point->control.ogy_conditions);
    g_ptr_array_unref(point->remarks);
    rf_scope_free(point->scope);
    g_free(point);
}

RfFormulas *rf_formulas_new(RfModel *model, const RfScheme *scheme)
{
    RfFormulas *formulas = g_new(RfFormulas, 1);
    *formulas = (RfFormulas){
        .references = 1,
        .model = rf_model_ref(model),
        .scheme = scheme,
        .iterates_map = rf_formulas_iterate_map(scheme),
        .scope = rf_scope_new(model),
        .assumptions = g_ptr_array_new(),
        .definitions = new_definitions(),
        .rule = g_ptr_array_new(),
        .jacobian = g_ptr_array_new(),
        .points = g_ptr_array_new_with_free_func(free_point),
        .remarks = g_ptr_array_new_with_free_func(g_free),
    };
    return formulas;
}

RfFormulas *rf_formulas_ref(RfFormulas *formulas)
{
    atomic_fetch_add(&formulas->references, 1);
    return formulas;
}

void rf_formulas_unref(RfFormulas *formulas)
{
    if (!formulas || atomic_fetch_sub(&formulas->references, 1) != 1)
        return;
    g_ptr_array_unref(formulas->assumptions);
    g_array_unref(formulas->definitions);
    g_ptr_array_unref(formulas->rule);
    g_ptr_array_unref(formulas->jacobian);
    g_ptr_array_unref(formulas->points);
    g_ptr_array_unref(formulas->remarks);
    rf_scope_free(formulas->scope);
    rf_model_unref(formulas->model);
    g_free(formulas);
}

RfPointFormulas *rf_formulas_add_point(RfFormulas *formulas, const char *name)
{
    RfPointFormulas *point = g_new(RfPointFormulas, 1);
    *point = (RfPointFormulas){
        .name = g_strdup(name),
        .scope = rf_scope_new_within(formulas->scope),
        .position = new_definitions(),
        .definitions = new_definitions(),
        .jacobian = g_ptr_array_new(),
        .eigenvalues = g_ptr_array_new(),
        .factors = g_ptr_array_new(),
        .thresholds = g_array_new(FALSE, FALSE, sizeof(RfThreshold)),
        .control = {.gain_conditions = g_ptr_array_new(),
                    .coefficients = g_ptr_array_new(),
                    .inputs = g_array_new(FALSE, FALSE, sizeof(RfControlInput)),
                    .ogy_conditions = g_ptr_array_new()},
        .remarks = g_ptr_array_new_with_free_func(g_free),
    };
    g_array_set_clear_func(point->thresholds, clear_threshold);
    g_array_set_clear_func(point->control.inputs, clear_input);
    g_ptr_array_add(formulas->points, point);
    return point;
}

const RfDefinition *rf_point_root(const RfPointFormulas *point)
{
    for (size_t i = 0; i < point->position->len; i++)
        if (g_array_index(point->position, RfDefinition, i).is_root)
            return &g_array_index(point->position, RfDefinition, i);
    return NULL;
}

void rf_control_formulas_list(const RfControlFormulas *control, GPtrArray *formulas)
{
    g_ptr_array_extend(formulas, control->gain_conditions, NULL, NULL);
    g_ptr_array_extend(formulas, control->coefficients, NULL, NULL);
    g_ptr_array_extend(formulas, control->ogy_conditions, NULL, NULL);
    if (control->hybrid)
        g_ptr_array_add(formulas, (RfFormula *)control->hybrid);
    for (guint i = 0; i < control->inputs->len; i++)
        g_ptr_array_extend(formulas, g_array_index(control->inputs, RfControlInput, i).derivatives,
                           NULL, NULL);
}
