/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "export/theorems/control.h"

#include "base/number.h"

#include <glib/gi18n.h>

static const char *numeral(size_t number)
{
    return g_intern_string(rf_number_exact((double)number).text);
}

/* −q₁(x − x*) − q₂(y − y*) − … */
static RfPhrase *feedback(const RfBuilder *builder)
{
    const RfFormulas *formulas = builder->formulas;
    const RfModel *model = formulas->model;
    RfPhrase *sum = rf_phrase_new();
    for (size_t i = 0; i < model->n_variables; i++)
        rf_phrase_append(sum, RF_MATHS(i == 0 ? "−@1(@2 − @3)" : " − @1(@2 − @3)",
                                       rf_builder_slot(builder, formulas->gains[i]),
                                       rf_phrase_symbol(model->quantities[i].name,
                                                        formulas->iterates_map ? "n" : NULL, NULL),
                                       rf_builder_slot(builder, model->n_parameters + i)));
    return sum;
}

static RfPhrase *first_rule(const RfBuilder *builder)
{
    const char *name = builder->formulas->model->quantities[0].name;
    return builder->formulas->iterates_map
               ? rf_phrase_symbol(name, "n+1", NULL)
               : RF_PROSE(_("the rate of @1"), rf_phrase_symbol(name, NULL, NULL));
}

static void state_each(RfBuilder *builder, const GPtrArray *conditions)
{
    for (guint i = 0; i < conditions->len; i++)
        rf_builder_state(builder, RF_PASSAGE_EQUATION, rf_phrase_formula(conditions->pdata[i]));
}

static void state_gains(RfBuilder *builder, const GPtrArray *conditions)
{
    rf_builder_state(
        builder, RF_PASSAGE_SENTENCE,
        RF_PROSE(
            _("With the feedback @1 added to @2, @3 is a sink if and only if all of these hold:"),
            feedback(builder), first_rule(builder), rf_phrase_point(builder->point)));
    state_each(builder, conditions);
}

/* A letter for the coefficients that no name in the point's formulas has. */
static const char *free_letter(const RfBuilder *builder)
{
    static const char *const letters[] = {"c", "p", "C", "P"};
    for (size_t i = 0; i < G_N_ELEMENTS(letters); i++) {
        bool is_free = true;
        for (size_t k = 1; k <= RF_MAX_CONTROLLED; k++) {
            g_autofree char *name = g_strconcat(letters[i], numeral(k), NULL);
            is_free &= rf_scope_find(builder->point->scope, name) == RF_NONE;
        }
        if (is_free)
            return letters[i];
    }
    return "chi";
}

static RfPhrase *eigenvalue(const RfBuilder *builder, size_t power)
{
    const RfFormulas *formulas = builder->formulas;
    return power == 0 ? rf_phrase_new()
                      : rf_phrase_symbol(rf_scope_name(formulas->scope, formulas->eigenvalue), NULL,
                                         power > 1 ? numeral(power) : NULL);
}

static void state_polynomial(RfBuilder *builder, const GPtrArray *coefficients)
{
    const char *letter = free_letter(builder);
    const size_t n = coefficients->len;
    RfPhrase *polynomial = eigenvalue(builder, n);
    for (size_t k = 1; k <= n; k++)
        rf_phrase_append(polynomial, RF_MATHS(" + @1@2", rf_phrase_symbol(letter, numeral(k), NULL),
                                              eigenvalue(builder, n - k)));
    rf_builder_state(
        builder, RF_PASSAGE_SENTENCE,
        RF_PROSE(
            _("With the feedback @1 added to @2, the characteristic polynomial at @3 is @4, where"),
            feedback(builder), first_rule(builder), rf_phrase_point(builder->point), polynomial));
    for (size_t k = 1; k <= n; k++)
        rf_builder_state(builder, RF_PASSAGE_EQUATION,
                         RF_MATHS("@1 = @2", rf_phrase_symbol(letter, numeral(k), NULL),
                                  rf_phrase_formula(coefficients->pdata[k - 1])));
    rf_builder_state(
        builder, RF_PASSAGE_SENTENCE,
        rf_phrase_words(_("To place the poles, equate these with the coefficients of the wanted "
                          "polynomial. The equations are linear in the gains.")));
}

static void state_hybrid(RfBuilder *builder, const RfFormula *condition)
{
    const size_t rho = builder->formulas->rho;
    rf_builder_state(builder, RF_PASSAGE_SENTENCE,
                     RF_PROSE(_("Hybrid control with @1 turns each multiplier @2 into @3."),
                              RF_MATHS("@1 > 0", rf_builder_slot(builder, rho)),
                              eigenvalue(builder, 1),
                              RF_MATHS("1 − @1 + @2@3", rf_builder_slot(builder, rho),
                                       rf_builder_slot(builder, rho), eigenvalue(builder, 1))));
    RfPhrase *point = rf_phrase_point(builder->point);
    if (rf_formula_is(condition, "0")) {
        rf_builder_continue(builder,
                            RF_PROSE(" @1", RF_PROSE(_("It never makes @1 a sink."), point)));
    } else if (condition) {
        rf_builder_continue(
            builder, RF_PROSE(" @1", RF_PROSE(_("It makes @1 a sink if and only if"), point)));
        rf_builder_state(builder, RF_PASSAGE_EQUATION, rf_phrase_formula(condition));
    } else {
        RfPhrase *bound = RF_MATHS("2/(1 − @1)", eigenvalue(builder, 1));
        rf_builder_continue(
            builder, RF_PROSE(" @1", RF_PROSE(_("It makes @1 a sink if and only if @2 is below the "
                                                "real part of @3 for each of them."),
                                              point, rf_builder_slot(builder, rho), bound)));
    }
}

/* Takes the @count @entries. */
static RfPhrase *tuple(RfPhrase *const *entries, size_t count)
{
    RfPhrase *list = entries[0];
    for (size_t i = 1; i < count; i++)
        list = RF_MATHS("@1, @2", list, entries[i]);
    return count == 1 ? list : RF_MATHS("(@1)", list);
}

static RfPhrase *input_symbols(const RfBuilder *builder)
{
    const size_t n = builder->formulas->model->n_variables;
    RfPhrase *entries[RF_MAX_CONTROLLED] = {NULL};
    for (size_t i = 0; i < n; i++)
        entries[i] = rf_builder_slot(builder, builder->formulas->inputs[i]);
    return tuple(entries, n);
}

static void state_input(RfBuilder *builder, const RfControlInput *input, bool is_last)
{
    RfPhrase *entries[RF_MAX_CONTROLLED] = {NULL};
    for (guint i = 0; i < input->derivatives->len; i++)
        entries[i] = rf_phrase_formula(input->derivatives->pdata[i]);
    rf_builder_state(builder, RF_PASSAGE_ITEM,
                     RF_PROSE(_("@1 for @2"), tuple(entries, input->derivatives->len),
                              rf_builder_slot(builder, input->parameter)));
    rf_builder_continue(builder, rf_phrase_words(is_last ? "." : ";"));
}

static void state_ogy(RfBuilder *builder, const RfControlFormulas *control)
{
    rf_builder_state(builder, RF_PASSAGE_SENTENCE,
                     RF_PROSE(builder->formulas->iterates_map
                                  ? _("OGY control adds @1 to a parameter. The derivative @2 of "
                                      "the map by that parameter is")
                                  : _("OGY control adds @1 to a parameter. The derivative @2 of "
                                      "the rates by that parameter is"),
                              feedback(builder), input_symbols(builder)));
    for (guint i = 0; i < control->inputs->len; i++)
        state_input(builder, &g_array_index(control->inputs, RfControlInput, i),
                    i + 1 == control->inputs->len);
    rf_builder_state(
        builder, RF_PASSAGE_SENTENCE,
        control->ogy_conditions->len > 0
            ? RF_PROSE(_("It makes @1 a sink if and only if all of these hold:"),
                       rf_phrase_point(builder->point))
            : rf_phrase_words(
                  _("The Jacobian loses the product of this column and the row of the gains.")));
    state_each(builder, control->ogy_conditions);
}

void rf_builder_state_control(RfBuilder *builder)
{
    const RfControlFormulas *control = &builder->point->control;
    if (control->gain_conditions->len > 0)
        state_gains(builder, control->gain_conditions);
    if (control->coefficients->len > 0)
        state_polynomial(builder, control->coefficients);
    /* Hybrid control leaves the lags alone, so what is said of the multipliers would not hold. */
    if (builder->formulas->iterates_map && builder->formulas->model->n_lags == 0 &&
        (control->hybrid || control->coefficients->len > 0))
        state_hybrid(builder, control->hybrid);
    if (control->inputs->len > 0)
        state_ogy(builder, control);
}
