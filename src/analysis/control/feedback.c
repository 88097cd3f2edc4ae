/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Pole placement. With the Jacobian [a b; c d], the gains make the trace T = a + d − q1 and the
 * determinant D = ad − bc − q1 d + q2 c. Both multipliers are stable where |T| < 1 + D < 2. */
#include "analysis/control/feedback.h"

#include "analysis/equilibria/spectrum.h"
#include "analysis/numerics/tolerances.h"

#include <glib/gi18n.h>
#include <math.h>

/* The gains that give the multipliers @first and @second. */
static void place_multipliers(const RfMatrix *residual, double first, double second, double *gains)
{
    const double a = 1 + residual->at[0][0], b = residual->at[0][1];
    const double c = residual->at[1][0], d = 1 + residual->at[1][1];
    gains[0] = c != 0 ? a + d - first - second : NAN;
    gains[1] = c != 0 ? b + (d - first) * (d - second) / c : NAN;
}

/* The gains that give the Jacobian of the rates this @trace and this @determinant. */
static void place_invariants(const RfMatrix *rates, double trace, double determinant, double *gains)
{
    const double a = rates->at[0][0], b = rates->at[0][1], c = rates->at[1][0], d = rates->at[1][1];
    gains[0] = c != 0 ? a + d - trace : NAN;
    gains[1] = c != 0 ? b + (d * (d - trace) + determinant) / c : NAN;
}

static void design_for_map(const RfMatrix *residual, RfControl *control)
{
    place_multipliers(residual, 1, 1, control->triangle[0]);
    place_multipliers(residual, -1, -1, control->triangle[1]);
    place_multipliers(residual, 1, -1, control->triangle[2]);
    place_multipliers(residual, 0, 0, control->deadbeat);
}

static void design_for_flow(const RfMatrix *rates, RfControl *control)
{
    double radius = 0;
    for (size_t i = 0; i < 2; i++)
        radius = fmax(radius, hypot(control->target.stability.eigenvalues[i].re,
                                    control->target.stability.eigenvalues[i].im));
    radius = radius > 0 ? radius : 1;
    place_invariants(rates, 0, 0, control->triangle[0]);
    place_invariants(rates, -6 * radius, 0, control->triangle[1]);
    place_invariants(rates, 0, 3 * radius * radius, control->triangle[2]);
    place_invariants(rates, -2 * radius, radius * radius, control->deadbeat);
    control->is_wedge = true;
    if (control->controllable)
        control->remark = _("the stable gains fill a wedge: it has its tip at the first corner, "
                            "and goes on beyond the other two");
}

bool rf_control_design(const RfSetup *setup, RfControl *control, GError **error)
{
    const RfFeedback *feedback = &setup->feedback;
    *control = (RfControl){0};
    if (setup->model->n_variables != 2 || setup->scheme->has_memory)
        return rf_fail(error, RF_ERROR_MEANINGLESS,
                       _("control needs two variables and a scheme without memory"));
    const double *target = feedback->has_target ? feedback->target : NULL;
    if (!rf_coexistence_find(setup, target, &control->target, error))
        return false;
    if (control->target.stability.type == RF_POINT_UNDECIDED)
        return rf_fail(error, RF_ERROR_MEANINGLESS,
                       _("the map has no derivative at the target, so choose another"));
    g_autoptr(RfResidualSystem) problem = rf_residual_system_new(setup, NULL, 0, error);
    if (!problem)
        return false;
    RfResidual residual;
    rf_residual_evaluate_plain(problem, control->target.state, 1, &residual);

    RfMatrix *jacobian = &residual.jacobian;
    control->controllable = jacobian->at[1][0] != 0;
    if (!control->controllable)
        control->remark = _("at this target the first variable does not act on the second, so the "
                            "gains move only one multiplier");
    (setup->scheme->is_map ? design_for_map : design_for_flow)(jacobian, control);

    jacobian->at[0][0] -= feedback->gains[0];
    jacobian->at[0][1] -= feedback->gains[1];
    const RfSpectrum spectrum = rf_spectrum_compute(problem, &residual, problem->whole);
    control->controlled =
        rf_spectrum_stability(problem, &spectrum, RF_EIGENVALUE_ERROR * spectrum.unit);
    control->stable = control->controlled.type == RF_POINT_SINK;
    return true;
}

const char *rf_control_best_title(const RfControl *control)
{
    return control->is_wedge ? _("critically damped") : _("deadbeat");
}
