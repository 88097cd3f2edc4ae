/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "model/model.h"

#include "model/syntax/syntax-tree.h"

#include <glib/gi18n.h>

#define VERSION_1_VARIABLES 8

RfModel *rf_model_ref(RfModel *model)
{
    atomic_fetch_add(&model->references, 1);
    return model;
}

void rf_model_unref(RfModel *model)
{
    if (!model || atomic_fetch_sub(&model->references, 1) > 1)
        return;
    for (size_t i = 0; i < model->n_quantities; i++) {
        g_free(model->quantities[i].name);
        g_free(model->quantities[i].description);
    }
    for (size_t i = 0; i < model->n_parameters; i++) {
        g_free(model->parameters[i].name);
        g_free(model->parameters[i].description);
    }
    g_free(model->quantities);
    g_free(model->parameters);
    g_array_unref(model->warnings);
    rf_syntax_tree_free(model->syntax);
    rf_graph_free(model->graph);
    g_free(model->title);
    g_free(model->text);
    g_free(model);
}

size_t rf_model_find_parameter(const RfModel *model, const char *name)
{
    g_autofree char *plain = rf_name_canonical(name);
    for (size_t i = 0; plain && i < model->n_parameters; i++)
        if (g_str_equal(model->parameters[i].name, plain))
            return i;
    return RF_NONE;
}

size_t rf_model_find_quantity(const RfModel *model, const char *name)
{
    g_autofree char *plain = rf_name_canonical(name);
    for (size_t i = 0; plain && i < model->n_quantities; i++)
        if (g_str_equal(model->quantities[i].name, plain))
            return i;
    return RF_NONE;
}

int rf_model_language_version(const RfModel *model)
{
    const RfSyntaxTree *syntax = model->syntax;
    return syntax->needs_version_2 || syntax->tolerance ||
                   model->n_variables > VERSION_1_VARIABLES ||
                   model->default_scheme->needs_version_2
               ? 2
               : 1;
}

/* The set of RfEquationKind that the model's text defines. */
static RfMask equation_kinds(const RfModel *model)
{
    const RfMask map = 1U << RF_EQUATION_MAP, difference = 1U << RF_EQUATION_CAPUTO_DIFFERENCE;
    return (model->syntax->has_map ? map | difference : 0) | (model->syntax->has_rates ? ~map : 0);
}

bool rf_model_supports(const RfModel *model, const RfScheme *scheme)
{
    return rf_model_check_scheme(model, scheme, NULL);
}

bool rf_model_check_scheme(const RfModel *model, const RfScheme *scheme, GError **error)
{
    if (rf_mask_has(equation_kinds(model), scheme->equation))
        return !scheme->check || scheme->check(model, error);
    g_autofree char *choices = rf_scheme_names(equation_kinds(model), _("or"));
    if (scheme->equation == RF_EQUATION_MAP)
        return rf_fail(error, RF_ERROR_INPUT, _("this model has rates but no map; choose %s"),
                       choices);
    return rf_fail(error, RF_ERROR_INPUT, _("%s needs rates, but this model is a map; choose %s"),
                   scheme->name, choices);
}

bool rf_parameter_check(const RfParameter *parameter, double value, GError **error)
{
    if (!isfinite(value))
        return rf_fail(error, RF_ERROR_INPUT, _("%s must be a finite number"), parameter->name);
    if (parameter->role == RF_ROLE_STEP && value <= 0)
        return rf_fail(error, RF_ERROR_INPUT, _("the step %s must be positive, not %s"),
                       parameter->name, rf_number_exact(value).text);
    if (parameter->is_delay && value < 0)
        return rf_fail(error, RF_ERROR_INPUT, _("the delay %s cannot be negative, as %s is"),
                       parameter->name, rf_number_exact(value).text);
    if (parameter->role == RF_ROLE_ORDER && (value <= 0 || value > 1))
        return rf_fail(error, RF_ERROR_INPUT, _("the order %s must lie in (0, 1], not %s"),
                       parameter->name, rf_number_exact(value).text);
    return true;
}

bool rf_parameter_check_range(const RfParameter *parameter, RfRange range, GError **error)
{
    if (!rf_parameter_check(parameter, range.low, error) ||
        !rf_parameter_check(parameter, range.high, error))
        return false;
    if (!rf_range_is_set(range))
        return rf_fail(
            error, RF_ERROR_INPUT,
            _("the range of %s, from %s to %s, is reversed or empty; put the lower end first"),
            parameter->name, rf_number_exact(range.low).text, rf_number_exact(range.high).text);
    if (!isfinite(rf_range_width(range)))
        return rf_fail(error, RF_ERROR_INPUT, _("the range of %s is too wide; narrow it"),
                       parameter->name);
    return true;
}
