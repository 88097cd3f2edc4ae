/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "analysis/consistency/step-limits.h"

#include "analysis/equilibria/fixed-points.h"
#include "analysis/equilibria/residual/residual.h"
#include "analysis/equilibria/spectrum.h"
#include "analysis/orbits/bifurcation-diagram.h"
#include "engine/stepper.h"

#include <math.h>

/* Between the steps of a scan: for multipliers, for searches of fixed points, and for orbits. */
static const double fine_ratio = 1.05, coarse_ratio = 1.2, sweep_ratio = 8;
static const size_t sweep_columns = 64;
/* Relative widths to which the limits are narrowed. */
static const double spurious_precision = 1e-6, positivity_precision = 1e-7;
/* A multiplier that only tends to the circle as the step grows must not cross it by rounding. */
static const double modulus_noise = 1e-11;
static const double state_tolerance = 1e-6; /* relative, of a displacement that counts as none */

static bool evaluate_at(RfResidualSystem *problem, const double *state, double step,
                        RfResidual *residual)
{
    rf_residual_set(problem, problem->system->model->step, step);
    return rf_residual_evaluate(problem, state, 1, residual);
}

bool rf_map_keeps(const RfSetup *setup, const double *equilibrium, double step)
{
    g_autoptr(RfResidualSystem) problem = rf_residual_system_new(setup, NULL, 0, NULL);
    RfResidual residual;
    if (!problem || !evaluate_at(problem, equilibrium, step, &residual))
        return false;
    for (size_t i = 0; i < problem->n; i++)
        if (fabs(residual.value[i]) >
            state_tolerance * rf_residual_size(problem, i, equilibrium[i]))
            return false;
    return true;
}

static RfSpectrum spectrum_at(RfResidualSystem *problem, const double *state, double step)
{
    RfResidual residual;
    evaluate_at(problem, state, step, &residual);
    return rf_spectrum_compute(problem, &residual, problem->whole);
}

/* How far the largest multiplier lies on the other side of the circle from where it belongs. */
static double excess_at(RfResidualSystem *problem, const double *state, bool stable, double step)
{
    return (stable ? 1 : -1) * spectrum_at(problem, state, step).tests[0];
}

static RfBifurcationKind kind_of(double complex multiplier_less_one)
{
    if (cimag(multiplier_less_one) != 0)
        return RF_BIFURCATION_NEIMARK_SACKER;
    /* The equilibrium is fixed at every step, so at +1 another branch passes through it. */
    return creal(multiplier_less_one) < -1 ? RF_BIFURCATION_FLIP : RF_BIFURCATION_TRANSCRITICAL;
}

RfStepLimit rf_stability_limit(const RfSetup *setup, const double *equilibrium, bool stable,
                               RfRange steps)
{
    g_autoptr(RfResidualSystem) problem = rf_residual_system_new(setup, NULL, 0, NULL);
    RfStepLimit limit = {.step = problem ? INFINITY : NAN};
    if (!problem)
        return limit;
    memcpy(limit.state, equilibrium, problem->n * sizeof(double));
    double good = 0, bad = steps.low;
    while (bad <= steps.high) {
        const double excess = excess_at(problem, equilibrium, stable, bad);
        if (excess > modulus_noise)
            break;
        good = excess < 0 ? bad : good;
        bad *= fine_ratio;
    }
    if (bad > steps.high)
        return limit;
    while (good > 0 && bad - good > 4 * DBL_EPSILON * bad) {
        const double middle = (good + bad) / 2;
        *(excess_at(problem, equilibrium, stable, middle) > 0 ? &bad : &good) = middle;
    }
    limit.step = good;
    limit.kind = kind_of(spectrum_at(problem, equilibrium, bad).values[0]);
    return limit;
}

static bool has_spurious_sink(const RfSetup *setup, RfResidualSystem *equation, double step,
                              RfProgress *progress)
{
    RfSetup trial = *setup;
    trial.values[setup->model->step] = step;
    g_autoptr(RfFixedPoints) points = rf_fixed_points_find(&trial, 1, false, progress, NULL);
    for (size_t i = 0; points && i < points->n_cycles; i++) {
        const double *state = points->cycles[i].states[0];
        RfResidual rates;
        rf_residual_evaluate_plain(equation, state, 1, &rates);
        for (size_t k = 0; k < equation->n && points->cycles[i].stability.type == RF_POINT_SINK;
             k++)
            if (step * fabs(rates.value[k]) >
                state_tolerance * rf_residual_size(equation, k, state[k]))
                return true;
    }
    return false;
}

double rf_spurious_limit(const RfSetup *setup, const RfSetup *equation, RfRange steps,
                         RfProgress *progress)
{
    g_autoptr(RfResidualSystem) rates = rf_residual_system_new(equation, NULL, 0, NULL);
    if (!rates)
        return NAN;
    double good = 0, bad = steps.low;
    while (bad <= steps.high && !has_spurious_sink(setup, rates, bad, progress)) {
        good = bad;
        bad *= coarse_ratio;
    }
    if (bad > steps.high)
        return INFINITY;
    while (good > 0 && bad - good > spurious_precision * bad) {
        const double middle = (good + bad) / 2;
        *(has_spurious_sink(setup, rates, middle, progress) ? &bad : &good) = middle;
    }
    return good;
}

static bool goes_negative(const RfSetup *setup, double step, const RfOrbitEvents *events)
{
    if (events->negative_at != RF_NONE || events->escape_at == RF_NONE)
        return events->negative_at != RF_NONE;
    /* An escape hides the sign of its last state. */
    RfSetup trial = *setup;
    trial.values[setup->model->step] = step;
    g_autoptr(RfStepper) stepper = rf_stepper_new(setup->kernel);
    rf_stepper_bind(stepper, trial.values, step);
    for (size_t time = 0; time < events->escape_at; time++)
        rf_stepper_advance(stepper, trial.start, time);
    for (size_t i = 0; i < setup->model->n_variables; i++)
        if (trial.start[i] < 0 && !setup->model->variables[i].is_signed)
            return true;
    return false;
}

/* The two columns around the first orbit that goes negative. Both are infinite if there is none,
 * and NaN on failure; the lower is 0 if it is the first. */
static RfRange first_negative(const RfSetup *setup, RfRange steps, RfProgress *progress)
{
    const RfDiagramRequest request = {
        .plan = {{setup->model->step, steps, sweep_columns}, RF_POSITIVITY_STEPS - 1, .steps = 1},
        .n_quantities = 1,
    };
    g_autoptr(RfDiagram) diagram = rf_diagram_new(setup, &request, NULL);
    if (!diagram || !rf_diagram_compute(diagram, 0, sweep_columns, NULL, NULL, progress, NULL))
        return (RfRange){NAN, NAN};
    for (size_t column = 0; column < sweep_columns; column++) {
        const double step = rf_sweep_value(&request.plan.sweep, column);
        if (goes_negative(setup, step, &rf_diagram_column(diagram, column)->events))
            return (RfRange){column ? rf_sweep_value(&request.plan.sweep, column - 1) : 0, step};
    }
    return (RfRange){INFINITY, INFINITY};
}

double rf_positivity_limit(const RfSetup *setup, RfRange steps, RfProgress *progress)
{
    RfRange found = {INFINITY, INFINITY};
    while (isinf(found.low) && steps.low < steps.high) {
        found = first_negative(setup, (RfRange){steps.low, sweep_ratio * steps.low}, progress);
        steps.low *= sweep_ratio;
    }
    while (found.low > 0 && rf_range_width(found) > positivity_precision * found.high)
        found = first_negative(setup, found, progress);
    return found.low;
}
