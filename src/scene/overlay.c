/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "scene/overlay.h"

RfOverlay rf_overlay_blank(void)
{
    RfOverlay overlay = {.feedback = RF_NO_FEEDBACK};
    for (size_t i = 0; i < RF_MAX_PARAMETERS; i++)
        overlay.values[i] = NAN;
    for (size_t i = 0; i < RF_MAX_VARIABLES; i++)
        overlay.start[i] = NAN;
    return overlay;
}

RfOverlay rf_overlay_keep(const RfSetup *setup)
{
    RfOverlay overlay = rf_overlay_blank();
    overlay.kernel = rf_kernel_ref(setup->kernel);
    memcpy(overlay.values, setup->values, setup->model->n_parameters * sizeof(double));
    memcpy(overlay.start, setup->start, setup->model->n_variables * sizeof(double));
    overlay.kept = true;
    overlay.near = setup->start_mode == RF_START_NEAR;
    overlay.feedback = setup->feedback;
    return overlay;
}

void rf_overlay_copy(RfOverlay *copy, const RfOverlay *overlay)
{
    memcpy(copy, overlay, sizeof *copy);
    if (copy->kernel)
        rf_kernel_ref(copy->kernel);
}

void rf_overlay_clear(RfOverlay *overlay)
{
    g_clear_pointer(&overlay->kernel, rf_kernel_unref);
}

bool rf_overlay_set_scheme(RfOverlay *overlay, const RfSetup *base, const RfScheme *scheme,
                           GError **error)
{
    RfSystem *system = rf_system_new(base->model, scheme, error);
    if (!system)
        return false;
    system->tolerance = base->tolerance;
    rf_overlay_clear(overlay);
    overlay->kernel = rf_kernel_new(system);
    return true;
}

bool rf_overlay_set(RfOverlay *overlay, const RfSetup *base, const char *name, double value,
                    GError **error)
{
    RfSetup trial = *base;
    if (!rf_setup_set(&trial, name, value, error))
        return false;
    const size_t parameter = rf_model_find_parameter(base->model, name);
    if (parameter != RF_NONE)
        overlay->values[parameter] = value;
    else
        overlay->start[rf_model_find_quantity(base->model, name)] = value;
    return true;
}

RfSetup rf_overlay_apply(const RfOverlay *overlay, const RfSetup *base)
{
    RfSetup setup = *base;
    if (overlay->kernel) {
        setup.kernel = overlay->kernel;
        setup.scheme = rf_kernel_system(overlay->kernel)->scheme;
    }
    for (size_t i = 0; i < base->model->n_parameters; i++)
        if (!isnan(overlay->values[i]))
            setup.values[i] = overlay->values[i];
    for (size_t i = 0; i < base->model->n_variables; i++)
        if (!isnan(overlay->start[i])) {
            rf_model_set_start(base->model, setup.start, i, overlay->start[i]);
            setup.start_mode = RF_START_FIXED;
        }
    if (overlay->kept) {
        setup.start_mode = overlay->near ? RF_START_NEAR : RF_START_FIXED;
        setup.feedback = overlay->feedback;
    }
    return setup;
}
