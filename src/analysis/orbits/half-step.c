/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "analysis/orbits/half-step.h"

#include "analysis/orbits/initial-condition.h"

#include <glib/gi18n.h>

typedef struct {
    RfHalfStep *check;
    size_t n_variables;
    double magnitudes[RF_MAX_VARIABLES];
} Comparison;

static bool compare_rows(const RfOrbitRows *rows, void *data, GError **error)
{
    Comparison *comparison = data;
    RfHalfStep *check = comparison->check;
    const RfOrbitRows *halved = &check->halved->rows;
    for (size_t row = 0; row < rows->count; row++) {
        const size_t step = rows->first + row;
        const size_t half_row = 2 * step - halved->first;
        for (size_t i = 0; half_row < halved->count && i < comparison->n_variables; i++) {
            const double whole = rows->values[row * rows->n_quantities + i];
            const double half = halved->values[half_row * rows->n_quantities + i];
            comparison->magnitudes[i] =
                fmax(comparison->magnitudes[i], fmax(fabs(whole), fabs(half)));
            if (fabs(whole - half) <= check->difference)
                continue;
            check->difference = fabs(whole - half);
            check->variable = i;
            check->time = (double)step * rows->time_step;
        }
    }
    return true;
}

static bool check_applies(const RfSetup *setup, GError **error)
{
    if (setup->scheme->is_adaptive)
        return rf_fail(
            error, RF_ERROR_MEANINGLESS,
            _("under %s the step only spaces the output; lower the tolerance to check a solution"),
            setup->scheme->name);
    if (setup->scheme->effective_step || !rf_kernel_system(setup->kernel)->has_time)
        return rf_fail(error, RF_ERROR_MEANINGLESS,
                       _("under %s half the step makes another model, not a finer solution; choose "
                         "rk4 or caputo"),
                       setup->scheme->name);
    if (setup->feedback.enabled)
        return rf_fail(
            error, RF_ERROR_MEANINGLESS,
            _("feedback acts once a step, so half the step would double it; switch it off"));
    return true;
}

RfHalfStep *rf_half_step_compute(const RfSetup *setup, size_t transient, size_t steps,
                                 RfProgress *progress, GError **error)
{
    RfSetup whole;
    if (!check_applies(setup, error) ||
        !rf_lanes_check_steps(setup->kernel, transient, steps, error) ||
        !rf_setup_resolve(setup, &whole, error))
        return NULL;
    RfSetup half = whole;
    half.values[setup->model->step] /= 2;

    g_autoptr(RfHalfStep) check = g_new0(RfHalfStep, 1);
    check->difference = NAN;
    check->halved = rf_orbit_compute(&half, 2 * transient, 2 * steps, progress, error);
    Comparison comparison = {.check = check, .n_variables = setup->model->n_variables};
    RfOrbitEvents events;
    if (!check->halved || !rf_orbit_stream(&whole, transient, steps, compare_rows, &comparison,
                                           &events, progress, error))
        return NULL;

    if ((events.escape_at == RF_NONE) != (check->halved->events.escape_at == RF_NONE))
        check->difference = INFINITY;
    check->relative =
        check->difference == 0 ? 0 : check->difference / comparison.magnitudes[check->variable];
    return g_steal_pointer(&check);
}

void rf_half_step_free(RfHalfStep *check)
{
    if (!check)
        return;
    rf_orbit_free(check->halved);
    g_free(check);
}
