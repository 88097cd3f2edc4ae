/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "cli/formulas-json.h"

#include "export/theorems/readings.h"
#include "export/theorems/substitution.h"

typedef struct {
    JsonBuilder *json;
    const RfFormulas *formulas;
    RfThresholdChoice choice;
    const double *values;
    RfRange range;
    const RfSlots *outer;
    bool broken; /* an assumption is, so no point or threshold has a value */
    /* Of the point that is being written, or NULL. */
    const RfPointFormulas *point;
    const RfSubstitution *substitution;
} Writer;

static void add_formula(const Writer *writer, const char *name, const RfFormula *formula)
{
    g_autofree char *text = writer->substitution
                                ? rf_substitution_spell(writer->substitution, formula)
                                : rf_formula_spell(formula, NULL);
    rf_json_text(writer->json, name, text);
}

static void add_list(const Writer *writer, const char *name, const GPtrArray *formulas)
{
    rf_json_begin_array(writer->json, name);
    for (guint i = 0; i < formulas->len; i++)
        add_formula(writer, NULL, formulas->pdata[i]);
    json_builder_end_array(writer->json);
}

static void add_jacobian(const Writer *writer, const GPtrArray *entries)
{
    const size_t size = writer->formulas->model->n_variables;
    if (entries->len == 0) {
        rf_json_text(writer->json, "jacobian", NULL);
        return;
    }
    rf_json_begin_array(writer->json, "jacobian");
    for (size_t row = 0; row < size; row++) {
        rf_json_begin_array(writer->json, NULL);
        for (size_t column = 0; column < size; column++)
            add_formula(writer, NULL, entries->pdata[row * size + column]);
        json_builder_end_array(writer->json);
    }
    json_builder_end_array(writer->json);
}

/* @first may be NULL. */
static void add_remarks(JsonBuilder *json, const char *first, const GPtrArray *sentences)
{
    g_autoptr(GString) remark = g_string_new(first);
    for (guint i = 0; i < sentences->len; i++)
        g_string_append_printf(remark, remark->len ? " %s" : "%s",
                               (const char *)sentences->pdata[i]);
    if (remark->len > 0)
        rf_json_text(json, "remark", remark->str);
}

static void add_position(const Writer *writer)
{
    const RfModel *model = writer->formulas->model;
    const RfDefinition *root = rf_point_root(writer->point);
    g_autoptr(RfSubstitution) whole = rf_substitution_new(writer->point, true);
    rf_json_begin_object(writer->json, "state");
    for (size_t i = 0; i < model->n_variables; i++)
        rf_json_text(writer->json, model->quantities[i].name,
                     whole->pdata[model->n_parameters + i]);
    json_builder_end_object(writer->json);
    if (!root) {
        rf_json_text(writer->json, "root_of", NULL);
        return;
    }
    g_autofree char *equation = rf_substitution_spell(whole, root->formula);
    rf_json_begin_object(writer->json, "root_of");
    rf_json_text(writer->json, "unknown", rf_scope_name(writer->point->scope, root->slot));
    rf_json_text(writer->json, "equation", equation);
    json_builder_end_object(writer->json);
}

static void add_critical_value(const Writer *writer, const RfThreshold *threshold,
                               const RfCriticalValue *critical)
{
    JsonBuilder *json = writer->json;
    const RfFormulas *formulas = writer->formulas;
    bool at_threshold;
    g_autofree char *when =
        rf_critical_value_condition(formulas, writer->point, threshold, critical, &at_threshold);
    g_auto(RfCrossing) crossing = {.value = NAN};
    if (!writer->broken)
        crossing = rf_critical_value_locate(formulas, writer->point, threshold, critical,
                                            writer->values, writer->range);
    const bool is_lost =
        !isnan(crossing.value) &&
        !rf_crossing_is_certain(formulas, writer->point, threshold, critical, &crossing);
    rf_json_begin_object(json, NULL);
    rf_json_text(json, "kind", rf_threshold_kinds[threshold->kind].name);
    rf_json_text(json, "parameter", formulas->model->parameters[critical->parameter].name);
    add_formula(writer, "formula", critical->formula);
    rf_json_text(json, "when", when);
    rf_json_number(json, "value", is_lost ? NAN : crossing.value);
    if (is_lost)
        rf_json_text(json, "remark", _("Its value is lost to rounding."));
    add_formula(writer, "equation", threshold->equation);
    rf_json_flag(json, "when_at_threshold", at_threshold);
    add_formula(writer, "transversality", critical->transversality);
    add_formula(writer, "non_resonance", threshold->non_resonance);
    json_builder_end_object(json);
}

static void add_thresholds(const Writer *writer)
{
    const GArray *thresholds = writer->point->thresholds;
    rf_json_begin_array(writer->json, "thresholds");
    for (guint i = 0; i < thresholds->len; i++) {
        const RfThreshold *threshold = &g_array_index(thresholds, RfThreshold, i);
        for (guint k = 0; k < threshold->critical_values->len; k++) {
            const RfCriticalValue *critical =
                &g_array_index(threshold->critical_values, RfCriticalValue, k);
            if (rf_threshold_choice_has(writer->choice, critical))
                add_critical_value(writer, threshold, critical);
        }
    }
    json_builder_end_array(writer->json);
}

static void add_types(const Writer *writer)
{
    g_autofree char *rest = rf_point_remaining_case(writer->point, writer->substitution);
    rf_json_begin_object(writer->json, "types");
    for (RfTypeCondition type = 0; type < RF_N_TYPE_CONDITIONS; type++) {
        const char *name = rf_point_types[rf_condition_types[type]].name;
        if (type == RF_CONDITION_SADDLE && rest)
            rf_json_text(writer->json, name, rest);
        else
            add_formula(writer, name, writer->point->types[type]);
    }
    json_builder_end_object(writer->json);
}

static void add_values(const Writer *writer)
{
    const RfModel *model = writer->formulas->model;
    if (writer->broken) {
        rf_json_text(writer->json, "values", NULL);
        return;
    }
    g_autoptr(GArray) places = rf_point_places(writer->point, writer->outer);
    rf_json_begin_array(writer->json, "values");
    for (guint i = 0; i < places->len; i++) {
        const RfSlots *place = &g_array_index(places, RfSlots, i);
        rf_json_begin_object(writer->json, NULL);
        rf_json_state(writer->json, "state", model, place->values + model->n_parameters);
        const RfPointType type = rf_point_type_at(writer->formulas, writer->point, place);
        rf_json_text(writer->json, "type", rf_point_types[type].name);
        json_builder_end_object(writer->json);
    }
    json_builder_end_array(writer->json);
}

static void add_control(const Writer *writer)
{
    const RfControlFormulas *control = &writer->point->control;
    add_list(writer, "gains", control->gain_conditions);
    add_list(writer, "feedback_coefficients", control->coefficients);
    add_formula(writer, "hybrid", control->hybrid);
    rf_json_begin_object(writer->json, "ogy_inputs");
    for (guint i = 0; i < control->inputs->len; i++) {
        const RfControlInput *input = &g_array_index(control->inputs, RfControlInput, i);
        add_list(writer, writer->formulas->model->parameters[input->parameter].name,
                 input->derivatives);
    }
    json_builder_end_object(writer->json);
    add_list(writer, "ogy_gains", control->ogy_conditions);
}

static void add_point(Writer writer, const RfPointFormulas *point)
{
    g_autoptr(RfSubstitution) substitution = rf_substitution_new(point, false);
    writer.point = point;
    writer.substitution = substitution;
    rf_json_begin_object(writer.json, NULL);
    rf_json_text(writer.json, "name", point->name);
    add_position(&writer);
    add_formula(&writer, "exists", point->exists);
    add_formula(&writer, "stable", point->types[RF_CONDITION_SINK]);
    add_thresholds(&writer);
    add_jacobian(&writer, point->jacobian);
    add_list(&writer, "eigenvalues", point->eigenvalues);
    add_list(&writer, "characteristic_factors", point->factors);
    add_types(&writer);
    add_control(&writer);
    add_values(&writer);
    add_remarks(writer.json, NULL, point->remarks);
    json_builder_end_object(writer.json);
}

static void add_definitions(const Writer *writer)
{
    const RfFormulas *formulas = writer->formulas;
    rf_json_begin_array(writer->json, "definitions");
    for (guint i = 0; i < formulas->definitions->len; i++) {
        const RfDefinition *definition = &g_array_index(formulas->definitions, RfDefinition, i);
        rf_json_begin_object(writer->json, NULL);
        rf_json_text(writer->json, "name", rf_scope_name(formulas->scope, definition->slot));
        add_formula(writer, "formula", definition->formula);
        rf_json_number(writer->json, "value", writer->outer->values[definition->slot]);
        json_builder_end_object(writer->json);
    }
    json_builder_end_array(writer->json);
}

static void add_rule(const Writer *writer)
{
    const RfFormulas *formulas = writer->formulas;
    if (formulas->rule->len == 0) {
        rf_json_text(writer->json, "map", NULL);
        return;
    }
    rf_json_begin_object(writer->json, "map");
    for (guint i = 0; i < formulas->rule->len; i++)
        add_formula(writer, formulas->model->quantities[i].name, formulas->rule->pdata[i]);
    json_builder_end_object(writer->json);
}

static void add_names(JsonBuilder *json, const char *name, const RfScope *scope,
                      const size_t *slots, size_t count)
{
    rf_json_begin_array(json, name);
    for (size_t i = 0; i < count; i++)
        rf_json_text(json, NULL, rf_scope_name(scope, slots[i]));
    json_builder_end_array(json);
}

static void add_symbols(JsonBuilder *json, const RfFormulas *formulas)
{
    rf_json_begin_object(json, "symbols");
    rf_json_text(json, "eigenvalue", rf_scope_name(formulas->scope, formulas->eigenvalue));
    const size_t n = formulas->has_control ? formulas->model->n_variables : 0;
    add_names(json, "gains", formulas->scope, formulas->gains, MAX(n, 2));
    add_names(json, "inputs", formulas->scope, formulas->inputs, n);
    rf_json_text(json, "rho",
                 formulas->has_control ? rf_scope_name(formulas->scope, formulas->rho) : NULL);
    json_builder_end_object(json);
}

void rf_json_formulas(JsonBuilder *json, const RfFormulas *formulas, RfThresholdChoice choice,
                      const double *values, RfRange range)
{
    g_auto(RfSlots) outer = rf_formulas_slots(formulas, values);
    g_autofree char *broken = rf_broken_assumption_remark(formulas, &outer);
    const Writer writer = {json, formulas, choice, values, range, &outer, .broken = broken != NULL};
    rf_json_text(json, "scheme", formulas->scheme->name);
    add_list(&writer, "assumptions", formulas->assumptions);
    add_definitions(&writer);
    add_rule(&writer);
    add_jacobian(&writer, formulas->jacobian);
    rf_json_flag(json, "complete", formulas->complete);
    rf_json_begin_array(json, "fixed_points");
    for (guint i = 0; i < formulas->points->len; i++)
        add_point(writer, formulas->points->pdata[i]);
    json_builder_end_array(json);
    add_symbols(json, formulas);
    rf_json_begin_object(json, "parameters");
    for (size_t i = 0; i < formulas->model->n_parameters; i++)
        rf_json_number(json, formulas->model->parameters[i].name, values[i]);
    json_builder_end_object(json);
    rf_json_flag(json, "assumptions_hold", !broken);
    add_remarks(json, broken, formulas->remarks);
}
