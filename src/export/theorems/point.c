/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "export/theorems/point.h"

#include "export/theorems/control.h"
#include "export/theorems/definitions.h"
#include "export/theorems/thresholds.h"

/* In bytes of the model language. A longer formula gets a line of its own. */
static const size_t longest_inline = 24;

static bool is_short(const RfFormula *formula)
{
    g_autofree char *spelling = rf_formula_spell(formula, NULL);
    return strlen(spelling) <= longest_inline;
}

/* Whether it is a coordinate that stands within the point's brackets, as in (K, 0). It is then
 * short, and over the parameters alone. */
static bool is_in_brackets(const RfBuilder *builder, const RfDefinition *definition)
{
    const RfModel *model = builder->formulas->model;
    const GArray *position = builder->point->position;
    for (guint i = 0; i < position->len; i++)
        if (rf_formula_mentions(definition->formula, g_array_index(position, RfDefinition, i).slot))
            return false;
    return definition->slot < model->n_parameters + model->n_variables && !definition->is_root &&
           is_short(definition->formula);
}

static RfPhrase *coordinate(const RfBuilder *builder, size_t variable)
{
    const size_t slot = builder->formulas->model->n_parameters + variable;
    const GArray *position = builder->point->position;
    for (guint i = 0; i < position->len; i++) {
        const RfDefinition *definition = &g_array_index(position, RfDefinition, i);
        if (definition->slot == slot && is_in_brackets(builder, definition))
            return rf_phrase_formula(definition->formula);
    }
    return rf_builder_slot(builder, slot);
}

static RfPhrase *located_point(const RfBuilder *builder)
{
    const size_t count = builder->formulas->model->n_variables;
    RfPhrase *coordinates = coordinate(builder, 0);
    for (size_t i = 1; i < count; i++)
        coordinates = RF_MATHS("@1, @2", coordinates, coordinate(builder, i));
    return RF_MATHS(count == 1 ? "@1 = @2" : "@1 = (@2)", rf_phrase_point(builder->point),
                    coordinates);
}

static void define_coordinate(RfBuilder *builder, const RfDefinition *definition)
{
    if (!definition->is_root) {
        rf_builder_define(builder, definition);
        return;
    }
    rf_builder_state(builder, RF_PASSAGE_EQUATION,
                     RF_PROSE(_("@1 is a root of @2"), rf_builder_slot(builder, definition->slot),
                              RF_MATHS("@1 = 0", rf_phrase_formula(definition->formula))));
}

/* Whether a coordinate's value would otherwise not be shown. */
static bool needs_state(const RfBuilder *builder)
{
    const GArray *position = builder->point->position;
    for (guint i = 0; i < position->len; i++) {
        const RfDefinition *definition = &g_array_index(position, RfDefinition, i);
        if (definition->is_root || (is_in_brackets(builder, definition) &&
                                    rf_formula_tree(definition->formula)->kind != RF_EXPR_NUMBER))
            return true;
    }
    return false;
}

static void state_position(RfBuilder *builder)
{
    const RfPointFormulas *point = builder->point;
    size_t n_apart = 0;
    for (guint i = 0; i < point->position->len; i++)
        n_apart += !is_in_brackets(builder, &g_array_index(point->position, RfDefinition, i));
    const bool always = rf_formula_is(point->exists, "1");

    const char *pattern = n_apart > 0 ? _("@1, where") : always ? _("@1 always exists.") : "@1.";
    rf_builder_state(builder, RF_PASSAGE_SENTENCE, RF_PROSE(pattern, located_point(builder)));
    if (needs_state(builder))
        rf_builder_read(builder, (RfReadout){.kind = RF_READOUT_STATE});
    for (guint i = 0; i < point->position->len; i++) {
        const RfDefinition *definition = &g_array_index(point->position, RfDefinition, i);
        if (!is_in_brackets(builder, definition))
            define_coordinate(builder, definition);
    }
    if (always && n_apart > 0)
        rf_builder_state(builder, RF_PASSAGE_SENTENCE, rf_phrase_words(_("It always exists.")));
    if (always)
        return;
    rf_builder_state(builder, RF_PASSAGE_SENTENCE,
                     RF_PROSE(_("It exists if and only if @1."), rf_phrase_formula(point->exists)));
    rf_builder_read(builder,
                    (RfReadout){RF_READOUT_TRUTH, .is_existence = true, .formula = point->exists});
}

static void state_jacobian(RfBuilder *builder)
{
    const RfPointFormulas *point = builder->point;
    g_autoptr(GPtrArray) definitions = rf_common_definitions(point);
    if (definitions->len > 0)
        rf_builder_state(builder, RF_PASSAGE_SENTENCE, rf_phrase_words(_("Let")));
    for (guint i = 0; i < definitions->len; i++)
        rf_builder_define(builder, definitions->pdata[i]);
    if (point->jacobian->len == 0)
        return;
    rf_builder_state(builder, RF_PASSAGE_SENTENCE, rf_phrase_words(_("The Jacobian there is")));
    rf_builder_state(builder, RF_PASSAGE_EQUATION,
                     RF_MATHS("@1(@2) = @3", rf_builder_jacobian(builder), rf_phrase_point(point),
                              rf_phrase_matrix(point->jacobian)));
    rf_builder_read(builder, (RfReadout){RF_READOUT_MATRIX, .entries = point->jacobian});
}

static RfPhrase *eigenvalue(const RfBuilder *builder, guint position)
{
    const RfFormulas *formulas = builder->formulas;
    const RfFormula *value = builder->point->eigenvalues->pdata[position];
    const char *letter = rf_scope_name(formulas->scope, formulas->eigenvalue);
    const char *index = g_intern_string(rf_number_exact(position + 1).text);
    /* A long one has been defined under this very name. */
    g_autofree char *name = g_strconcat(letter, index, NULL);
    if (rf_formula_is(value, name))
        return rf_phrase_formula(value);
    return RF_MATHS("@1 = @2",
                    rf_phrase_symbol(letter, formulas->model->n_variables > 1 ? index : NULL, NULL),
                    rf_phrase_formula(value));
}

static void state_eigenvalues(RfBuilder *builder)
{
    const GPtrArray *values = builder->point->eigenvalues, *factors = builder->point->factors;
    const bool map = builder->formulas->iterates_map;
    if (values->len + factors->len == 0)
        return;
    RfPhrase *list = rf_phrase_new();
    for (guint i = 0; i < values->len; i++)
        rf_phrase_list(list, i, values->len + (factors->len > 0), eigenvalue(builder, i));
    if (factors->len > 0)
        rf_phrase_list(list, values->len, values->len + 1, rf_phrase_words(_("the roots of")));
    const char *one = map ? _("The multiplier is @1") : _("The eigenvalue is @1");
    const char *several = map ? _("The multipliers are @1") : _("The eigenvalues are @1");
    rf_builder_state(builder, RF_PASSAGE_SENTENCE,
                     RF_PROSE(builder->formulas->model->n_variables == 1 ? one : several, list));
    if (factors->len == 0)
        rf_builder_continue(builder, rf_phrase_words("."));
    for (guint i = 0; i < values->len; i++)
        rf_builder_read(builder, (RfReadout){RF_READOUT_NUMBER, .formula = values->pdata[i]});
    for (guint i = 0; i < factors->len; i++)
        rf_builder_state(builder, RF_PASSAGE_EQUATION,
                         RF_MATHS("@1 = 0", rf_phrase_formula(factors->pdata[i])));
}

static const char *const type_names[RF_N_TYPE_CONDITIONS] = {
    [RF_CONDITION_SINK] = N_("a sink"),
    [RF_CONDITION_SADDLE] = N_("a saddle"),
    [RF_CONDITION_SOURCE] = N_("a source"),
    [RF_CONDITION_NON_HYPERBOLIC] = N_("non-hyperbolic"),
};

static void list_types(RfBuilder *builder)
{
    const RfPointFormulas *point = builder->point;
    RfTypeCondition listed[RF_N_TYPE_CONDITIONS];
    size_t count = 0;
    for (RfTypeCondition type = 0; type < RF_N_TYPE_CONDITIONS; type++)
        if (point->types[type] && !rf_formula_is(point->types[type], "0"))
            listed[count++] = type;
    const bool has_rest =
        rf_point_saddle_is_the_rest(point) && builder->formulas->model->n_variables > 1;
    for (size_t i = 0; i < count; i++) {
        const RfFormula *condition = point->types[listed[i]];
        rf_builder_state(builder, RF_PASSAGE_ITEM,
                         RF_PROSE(_("@1 if @2"), rf_phrase_words(_(type_names[listed[i]])),
                                  rf_phrase_formula(condition)));
        rf_builder_continue(builder, rf_phrase_words(i + 1 < count || has_rest ? ";" : "."));
        rf_builder_read(builder, (RfReadout){RF_READOUT_TRUTH, .formula = condition});
    }
    if (has_rest) {
        rf_builder_state(builder, RF_PASSAGE_ITEM, rf_phrase_words(_("a saddle otherwise.")));
        rf_builder_read(builder, (RfReadout){.kind = RF_READOUT_TRUTH});
    }
}

/* The type that the point has at all values, or RF_N_TYPE_CONDITIONS. */
static RfTypeCondition only_type(const RfPointFormulas *point)
{
    size_t n_impossible = 0;
    for (RfTypeCondition type = 0; type < RF_N_TYPE_CONDITIONS; type++) {
        if (rf_formula_is(point->types[type], "1"))
            return type;
        n_impossible += rf_formula_is(point->types[type], "0");
    }
    return rf_point_saddle_is_the_rest(point) && n_impossible == RF_N_TYPE_CONDITIONS - 1
               ? RF_CONDITION_SADDLE
               : RF_N_TYPE_CONDITIONS;
}

static void state_types(RfBuilder *builder)
{
    const RfPointFormulas *point = builder->point;
    const RfTypeCondition only = only_type(point);
    if (only < RF_N_TYPE_CONDITIONS) {
        rf_builder_state(builder, RF_PASSAGE_SENTENCE,
                         RF_PROSE(_("@1 is always @2."), rf_phrase_point(point),
                                  rf_phrase_words(_(type_names[only]))));
        return;
    }
    bool has_conditions = false;
    for (RfTypeCondition type = 0; type < RF_N_TYPE_CONDITIONS; type++)
        has_conditions |= point->types[type] && !rf_formula_is(point->types[type], "0");
    const bool unstable = rf_formula_is(point->types[RF_CONDITION_SINK], "0");
    if (!has_conditions && !unstable)
        return;
    const char *pattern = !has_conditions    ? _("@1 is never a sink.")
                          : unstable         ? _("@1 is never a sink. It is")
                          : point->criterion ? _("By @2, @1 is")
                                             : _("@1 is");
    rf_builder_state(builder, RF_PASSAGE_SENTENCE,
                     RF_PROSE(pattern, rf_phrase_point(point),
                              rf_phrase_words(point->criterion ? point->criterion : "")));
    list_types(builder);
}

void rf_builder_add_point(RfBuilder *builder, const RfPointFormulas *point)
{
    rf_builder_section(builder, point, RF_PROSE(_("The fixed point @1"), rf_phrase_point(point)));
    state_position(builder);
    state_jacobian(builder);
    state_eigenvalues(builder);
    state_types(builder);
    rf_builder_state_thresholds(builder);
    rf_builder_state_control(builder);
    rf_builder_remark(builder, point->remarks);
}
