/* SPDX-License-Identifier: GPL-3.0-or-later */
/* All works on the Jacobian of the residual, whose eigenvalues are the multipliers less 1. */
#include "analysis/control/feedback.h"

#include "analysis/control/ackermann.h"
#include "analysis/equilibria/residual/conservation.h"
#include "analysis/equilibria/spectrum.h"
#include "analysis/numerics/tolerances.h"

#include <float.h>
#include <glib/gi18n.h>
#include <math.h>

/* Of the other terms of its equation: a parameter with less effect has none but for rounding. */
/* With lags, ρ is tried from the first on, by this factor. */
#define LEAST_RHO 1e-5
#define RHO_FACTOR 1.02
#define LEAST_EFFECT 1e-10
#define GAIN_REACH                                                                                 \
    1.5 /* of a range of gains, in deadbeat gains or in those that move a pole by 1 */

static bool place(const RfControl *control, const double *coefficients, double *gains)
{
    return rf_ackermann(control->n_variables, &control->jacobian, control->input, coefficients,
                        gains);
}

void rf_control_place_poles(const RfControl *control, const double *poles, double *gains)
{
    double polynomial[RF_MAX_VARIABLES + 1] = {1};
    for (size_t k = 0; k < control->n_variables; k++)
        for (size_t i = k + 1; i > 0; i--)
            polynomial[i] -= (poles[k] - !control->is_wedge) * polynomial[i - 1];
    place(control, polynomial + 1, gains);
}

static double fastest_rate(const RfControl *control)
{
    double radius = 0;
    for (size_t i = 0; i < control->n_variables; i++)
        radius = fmax(radius, hypot(control->target.stability.eigenvalues[i].re,
                                    control->target.stability.eigenvalues[i].im));
    return radius > 0 ? radius : 1;
}

static void find_triangle(RfControl *control)
{
    const double rate = fastest_rate(control);
    const double wedge[3][2] = {{0, 0}, {6 * rate, 0}, {0, 3 * rate * rate}};
    static const double poles[3][RF_MAX_VARIABLES] = {{1, 1}, {-1, -1}, {1, -1}};
    for (size_t corner = 0; corner < 3; corner++)
        if (control->is_wedge)
            place(control, wedge[corner], control->triangle[corner]);
        else
            rf_control_place_poles(control, poles[corner], control->triangle[corner]);
    if (control->controllable && control->is_wedge)
        control->remark = _("the stable gains fill a wedge: it has its tip at the first corner, "
                            "and goes on beyond the other two");
}

static void design_gains(RfControlMethod method, RfControl *control)
{
    RfState poles = {0};
    for (size_t i = 0; control->is_wedge && i < control->n_variables; i++)
        poles[i] = -fastest_rate(control);
    rf_control_place_poles(control, poles, control->deadbeat);
    control->controllable = !isnan(control->deadbeat[0]);
    control->has_triangle = control->n_variables == 2;
    if (control->has_triangle)
        find_triangle(control);
    if (control->controllable)
        return;
    if (method == RF_CONTROL_OGY)
        control->remark =
            _("at this target the parameter cannot move every multiplier; choose another");
    else if (control->has_triangle)
        control->remark = _("at this target the first variable does not act on the second, so the "
                            "gains move only one multiplier");
    else
        control->remark = _("at this target the first variable cannot move every multiplier");
}

/* A multiplier 1 + ν becomes 1 + ρν, which is stable for ρ < −2 Re ν / |ν|². */
static void design_hybrid(const RfSpectrum *spectrum, RfControl *control)
{
    double most = 1;
    control->controllable = true;
    for (size_t i = 0; i < spectrum->n; i++) {
        const double complex value = spectrum->values[i];
        control->controllable &= creal(value) < -RF_EIGENVALUE_ERROR * spectrum->unit;
        most = fmin(most, -2 * creal(value) / (cabs(value) * cabs(value)));
    }
    if (control->controllable)
        control->rho_range = (RfRange){0, most};
    else
        control->remark =
            _("a multiplier has a real part of 1 or more, so no ρ stabilises this target");
}

static RfSpectrum close_loop(RfResidualSystem *problem, const RfControl *control,
                             const RfFeedback *feedback)
{
    RfResidual residual = {.jacobian = control->jacobian, .pivots = control->pivots};
    for (size_t i = 0; i < problem->n; i++)
        for (size_t j = 0; j < problem->n; j++)
            if (feedback->law.method == RF_CONTROL_HYBRID)
                residual.jacobian.at[i][j] *=
                    rf_mask_has(control->pivots, i) || i >= problem->system->model->n_declared
                        ? 1
                        : feedback->rho;
            else
                residual.jacobian.at[i][j] -= control->input[i] * feedback->gains[j];
    return rf_spectrum_compute(problem, &residual, problem->whole);
}

static bool is_stable_at(RfResidualSystem *problem, const RfControl *control, double rho)
{
    RfFeedback feedback = RF_NO_FEEDBACK;
    feedback.law.method = RF_CONTROL_HYBRID;
    feedback.rho = rho;
    const RfSpectrum spectrum = close_loop(problem, control, &feedback);
    return rf_spectrum_type(&spectrum, 0) == RF_POINT_SINK;
}

/* The lags are not controlled, so the multipliers follow no formula in ρ. */
static void search_hybrid(RfResidualSystem *problem, RfControl *control)
{
    RfRange edge = {LEAST_RHO, LEAST_RHO};
    control->controllable = is_stable_at(problem, control, LEAST_RHO);
    if (!control->controllable) {
        control->remark = _("no small ρ stabilises this target");
        return;
    }
    while (edge.low < 1 && is_stable_at(problem, control, edge.high))
        edge = (RfRange){edge.high, fmin(1, edge.high * RHO_FACTOR)};
    for (int k = 0; k < DBL_MANT_DIG && edge.low < edge.high; k++) {
        const double middle = rf_range_at(edge, 0.5);
        *(is_stable_at(problem, control, middle) ? &edge.low : &edge.high) = middle;
    }
    control->rho_range = (RfRange){0, edge.low};
}

static void linearise(RfResidualSystem *problem, RfControlMethod method, RfControl *control)
{
    const size_t n = problem->n;
    RfResidual residual = {0};
    /* Hybrid control keeps the conserved totals, so it is judged on their level. */
    if (method == RF_CONTROL_HYBRID)
        rf_residual_evaluate(problem, control->target.state, 1, &residual);
    else
        rf_residual_evaluate_plain(problem, control->target.state, 1, &residual);
    control->jacobian = residual.jacobian;
    control->pivots = residual.pivots;
    control->input[0] = 1;
    for (size_t i = 0; problem->n_freed > 0 && i < n; i++) {
        const double slope = residual.jacobian.at[i][n], value = problem->values[problem->freed[0]];
        double terms = 0;
        for (size_t j = 0; j < n; j++)
            terms += fabs(residual.jacobian.at[i][j] * control->target.state[j]);
        control->input[i] = value != 0 && fabs(slope * value) < LEAST_EFFECT * terms ? 0 : slope;
    }
}

bool rf_control_design(const RfSetup *setup, RfControl *control, GError **error)
{
    const RfFeedback *feedback = &setup->feedback;
    const RfControlLaw law = feedback->law;
    *control = (RfControl){setup->model->n_variables, .is_wedge = !setup->scheme->is_map,
                           .rho_range = {NAN, NAN}};
    const double *target = feedback->has_target ? feedback->target : NULL;
    if (!rf_control_law_check(law, rf_kernel_system(setup->kernel), error) ||
        !rf_coexistence_find(setup, target, &control->target, error))
        return false;
    if (control->target.stability.type == RF_POINT_UNDECIDED)
        return rf_fail(error, RF_ERROR_MEANINGLESS,
                       _("the map has no derivative at the target, so choose another"));
    g_autoptr(RfResidualSystem) problem =
        rf_residual_system_new(setup, &law.parameter, law.method == RF_CONTROL_OGY, error);
    if (!problem)
        return false;
    linearise(problem, law.method, control);
    if (law.method == RF_CONTROL_HYBRID && setup->model->n_lags > 0) {
        search_hybrid(problem, control);
    } else if (law.method == RF_CONTROL_HYBRID) {
        const RfSpectrum spectrum = close_loop(problem, control, &RF_NO_FEEDBACK);
        design_hybrid(&spectrum, control);
    } else {
        design_gains(law.method, control);
    }
    if (law.method == RF_CONTROL_OGY && !control->controllable && rf_totals_find(setup).count > 0)
        control->remark = _("no parameter can change a conserved total; use it to remove a "
                            "variable from the model");
    const RfSpectrum closed = close_loop(problem, control, feedback);
    control->controlled =
        rf_spectrum_stability(problem, &closed, RF_EIGENVALUE_ERROR * closed.unit);
    control->stable = control->controlled.type == RF_POINT_SINK;
    return true;
}

RfRange rf_control_gain_range(const RfControl *control, size_t variable)
{
    double effect = 0;
    for (size_t i = 0; i < control->n_variables; i++)
        effect = fmax(effect, fabs(control->input[i]));
    const double middle = control->controllable ? control->deadbeat[variable] : 0;
    const double reach = GAIN_REACH * fmax(fabs(middle), effect > 0 ? 1 / effect : 1);
    return (RfRange){middle - reach, middle + reach};
}

void rf_control_scan(const RfSetup *setup, const RfControl *control, const RfSweep *sweep,
                     double *largest)
{
    g_autoptr(RfResidualSystem) problem = rf_residual_system_new(setup, NULL, 0, NULL);
    RfFeedback feedback = setup->feedback;
    for (size_t k = 0; k < sweep->count; k++) {
        feedback.rho = feedback.gains[0] = rf_sweep_value(sweep, k);
        const RfSpectrum spectrum = close_loop(problem, control, &feedback);
        largest[k] = NAN;
        for (size_t i = 0; i < spectrum.n; i++)
            largest[k] = fmax(largest[k], control->is_wedge ? creal(spectrum.values[i])
                                                            : cabs(1 + spectrum.values[i]));
    }
}

const char *rf_control_best_title(const RfControl *control)
{
    return control->is_wedge ? _("critically damped") : _("deadbeat");
}

const char *rf_gain_name(size_t variable)
{
    g_autofree char *name = g_strdup_printf("q%zu", variable + 1);
    return g_intern_string(name);
}
