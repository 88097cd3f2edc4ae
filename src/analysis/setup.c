/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "analysis/setup.h"

#include "base/suggest.h"

#include <glib/gi18n.h>

bool rf_setup_init(RfSetup *setup, RfModel *model, const RfScheme *scheme, GError **error)
{
    *setup = (RfSetup){.model = model, .feedback = RF_NO_FEEDBACK, .tolerance = model->tolerance};
    for (size_t i = 0; i < model->n_parameters; i++)
        setup->values[i] = model->parameters[i].value;
    for (size_t i = 0; i < model->n_variables; i++)
        setup->start[i] = model->variables[i].start;
    return rf_setup_set_scheme(setup, scheme, error);
}

void rf_setup_clear(RfSetup *setup)
{
    g_clear_pointer(&setup->kernel, rf_kernel_unref);
    setup->model = NULL;
}

bool rf_setup_set_scheme(RfSetup *setup, const RfScheme *scheme, GError **error)
{
    RfSystem *system = rf_system_new(setup->model, scheme, error);
    if (!system)
        return false;
    system->tolerance = setup->tolerance;
    g_clear_pointer(&setup->kernel, rf_kernel_unref);
    setup->kernel = rf_kernel_new(system);
    setup->scheme = scheme;
    return true;
}

static bool fail_unknown_name(const RfModel *model, const char *name, GError **error)
{
    const char *known[RF_MAX_PARAMETERS + RF_MAX_VARIABLES + 1] = {NULL};
    for (size_t i = 0; i < model->n_parameters; i++)
        known[i] = model->parameters[i].name;
    for (size_t i = 0; i < model->n_variables; i++)
        known[model->n_parameters + i] = model->quantities[i].name;
    return rf_fail_unknown(error, name, known, _("no parameter or variable “%s”"), name);
}

bool rf_setup_set(RfSetup *setup, const char *name, double value, GError **error)
{
    const RfModel *model = setup->model;
    const size_t parameter = rf_model_find_parameter(model, name);
    if (parameter != RF_NONE) {
        if (!rf_parameter_check(&model->parameters[parameter], value, error))
            return false;
        setup->values[parameter] = value;
        return true;
    }

    const size_t variable = rf_model_find_quantity(model, name);
    if (variable >= model->n_variables)
        return fail_unknown_name(model, name, error);
    if (!isfinite(value))
        return rf_fail(error, RF_ERROR_INPUT, _("the start of %s must be a finite number"), name);
    rf_model_set_start(model, setup->start, variable, value);
    return true;
}

char *rf_variables_join(const RfModel *model, RfMask variables)
{
    GString *text = g_string_new(NULL);
    for (size_t i = 0; i < model->n_declared; i++)
        if (rf_mask_has(variables, i))
            g_string_append_printf(text, "%s%s", text->len > 0 ? ", " : "",
                                   model->quantities[i].name);
    return g_string_free(text, false);
}

double rf_sweep_value(const RfSweep *sweep, size_t position)
{
    if (position == 0)
        return sweep->range.low;
    if (position + 1 == sweep->count)
        return sweep->range.high;
    return rf_scale_at(sweep->scale, sweep->range, (double)position / (double)(sweep->count - 1));
}
