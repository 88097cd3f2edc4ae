/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "analysis/consistency/equation.h"

/* With the parameter @varied, which may be RF_NONE, taking any value. */
static const RfScheme *equation_scheme(const RfSetup *setup, size_t varied)
{
    const RfModel *model = setup->model;
    if (!setup->scheme->is_map || !rf_model_supports(model, &rf_scheme_ode))
        return NULL;
    for (size_t i = 0; i < model->n_variables && setup->scheme->equation == RF_EQUATION_CAPUTO;
         i++) {
        const size_t order = model->variables[i].order;
        if (order == varied || setup->values[order] != 1)
            return &rf_scheme_caputo;
    }
    return &rf_scheme_ode;
}

const RfScheme *rf_equation_scheme(const RfSetup *setup)
{
    return equation_scheme(setup, RF_NONE);
}

bool rf_setup_under(const RfSetup *setup, const RfScheme *scheme, RfSetup *copy, GError **error)
{
    *copy = *setup;
    copy->kernel = NULL;
    copy->feedback.enabled = false;
    if (scheme != setup->scheme)
        return rf_setup_set_scheme(copy, scheme, error);
    copy->kernel = rf_kernel_ref(setup->kernel);
    return true;
}

RfBranches *rf_equation_branches(const RfSetup *setup, const RfBranchOptions *options,
                                 RfProgress *progress)
{
    const RfScheme *scheme = equation_scheme(setup, options->parameter);
    g_auto(RfSetup) equation = {0};
    if (!scheme || options->parameter == setup->model->step ||
        !rf_setup_under(setup, scheme, &equation, NULL))
        return NULL;
    RfBranchOptions equilibria = *options;
    equilibria.max_period = 1;
    return rf_branches_follow(&equation, &equilibria, progress, NULL);
}
