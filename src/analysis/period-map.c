/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "analysis/period-map.h"

#include "base/remarks.h"

#include <glib/gi18n.h>

#define SAME_STEP 1e-9 /* relative */

/* The number of substeps stays fixed, so that the map is smooth in the parameters. A method for
 * the equation may take more than it needs, but any other scheme is its step. */
static bool check_varied(const RfSetup *setup, const RfSweep *varied, size_t *n_substeps,
                         GError **error)
{
    const RfSystem *system = rf_kernel_system(setup->kernel);
    const char *name = setup->model->parameters[varied->index].name;
    if (varied->index == setup->model->step && system->has_time)
        return rf_fail(error, RF_ERROR_MEANINGLESS,
                       _("the step %s has to divide the period of the forcing, so it cannot vary "
                         "here; choose another parameter"),
                       name);
    if (!system->scheme->is_continuous && rf_forcing_depends_on(setup->model, varied->index))
        return rf_fail(error, RF_ERROR_MEANINGLESS,
                       _("under %s a period is a whole number of steps, so %s cannot vary here"),
                       system->scheme->name, name);

    RfSetup at = *setup;
    for (size_t end = 0; end < 2; end++) {
        at.values[varied->index] = end == 0 ? varied->range.low : varied->range.high;
        const size_t count = rf_forcing_check(at.model, at.values, error)
                                 ? rf_period_map_count_substeps(system, at.values, error)
                                 : 0;
        if (count == 0) {
            g_prefix_error(error, _("at %s = %s, "), name,
                           rf_number_exact(at.values[varied->index]).text);
            return false;
        }
        *n_substeps = MAX(*n_substeps, count);
    }
    return true;
}

bool rf_setup_over_period(const RfSetup *setup, const RfSweep *varied, size_t n_varied,
                          RfSetup *map, GError **error)
{
    if (!rf_setup_is_forced(setup)) {
        *map = *setup;
        return true;
    }
    const RfFeedback feedback = setup->feedback;
    RfKernel *kernel = feedback.enabled ? rf_kernel_with_control(setup->kernel, feedback.law, error)
                                        : setup->kernel;
    if (!kernel || !rf_forcing_check(setup->model, setup->values, error))
        return false;
    size_t n_substeps =
        rf_period_map_count_substeps(rf_kernel_system(kernel), setup->values, error);
    if (n_substeps == 0)
        return false;
    for (size_t k = 0; k < n_varied; k++)
        if (!check_varied(setup, &varied[k], &n_substeps, error))
            return false;

    *map = *setup;
    map->kernel = rf_kernel_over_period(kernel, n_substeps);
    map->scheme = rf_kernel_system(map->kernel)->scheme;
    if (feedback.enabled)
        map->values[map->model->n_parameters + RF_SLOT_RHO] = feedback.rho;
    map->feedback = RF_NO_FEEDBACK;
    return true;
}

bool rf_setup_section(const RfSetup *setup, const RfSweep *varied, size_t n_varied, RfSetup *map,
                      GError **error)
{
    if (rf_setup_is_forced(setup))
        return rf_setup_over_period(setup, varied, n_varied, map, error);
    g_autofree char *statement = rf_forcing_suggest(setup->model, setup->values);
    return statement
               ? rf_fail(error, RF_ERROR_MEANINGLESS,
                         _("a Poincaré section needs the period; add the line “%s”"), statement)
               : rf_fail(error, RF_ERROR_MEANINGLESS,
                         _("a Poincaré section needs a model that states its forcing"));
}

void rf_period_map_remark(const RfSetup *map, char **remark)
{
    const RfSystem *system = rf_kernel_system(map->kernel);
    if (!system->base)
        return;
    const double period = rf_step_size(system, map->values),
                 substep = period / (double)system->n_substeps;
    rf_remark_add(remark, _("this is for the map over one period of the forcing, %s, from %s = 0"),
                  rf_number_rounded(period, 6).text, system->has_time ? "t" : "n");
    if (system->has_time && !system->base->scheme->is_adaptive &&
        fabs(substep / map->values[map->model->step] - 1) > SAME_STEP)
        rf_remark_add(remark, _("it takes %zu steps of %s, so that they divide the period"),
                      system->n_substeps, rf_number_rounded(substep, 6).text);
}
