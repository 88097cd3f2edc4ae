/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Evaluates the residual of a fixed point, or of a cycle by the chain rule. */
#include "analysis/equilibria/residual/residual.h"

#include "analysis/equilibria/residual/lotka-volterra.h"
#include "analysis/equilibria/residual/over-period.h"
#include "analysis/equilibria/residual/switching-functions.h"
#include "analysis/numerics/subsets.h"
#include "analysis/numerics/tolerances.h"

#include <glib/gi18n.h>

#define ON_SEAM 1e-11     /* of the modulus: the rounding that a short orbit gathers */
#define MODULUS_STEP 1e-6 /* relative, for the slope of a modulus that is a parameter */
#define FEW_SPECIES 4     /* with more, the faces are too many to treat each in full */
#define TRIAL_STEPS 256   /* of the start's orbit, to see whether it turns negative */

static bool is_needed(const RfResidualSystem *problem, RfLocalProgram kind)
{
    if (kind == RF_LOCAL_RATES)
        return problem->scheme->approximates_flow;
    if (kind == RF_LOCAL_TAPS)
        return problem->has_delays;
    if (kind == RF_LOCAL_RATE_TAPS)
        return problem->has_delays && problem->scheme->approximates_flow;
    if (kind == RF_LOCAL_SWITCHES)
        return problem->n_switches > 0;
    return kind != RF_LOCAL_JET || problem->n_freed > 0;
}

static bool prepare(RfResidualSystem *problem, RfLocalProgram kind, GError **error)
{
    const RfProgram *program;
    if (problem->n_freed > 0 && (kind == RF_LOCAL_RESIDUAL || kind == RF_LOCAL_STEP))
        program = problem->own_programs[kind] = rf_local_program_compile(
            problem->system, kind, problem->freed, problem->n_freed, error);
    else
        program = rf_local_program_obtain(problem->kernel, kind, error);
    if (program)
        problem->evaluators[kind] = rf_evaluator_new(program);
    return program != NULL;
}

static bool check_system(const RfSetup *setup, GError **error)
{
    const RfSystem *system = rf_kernel_system(setup->kernel);
    if (system->base && rf_system_has_history(system))
        return rf_fail(error, RF_ERROR_MEANINGLESS,
                       _("with memory or a delay a state does not fix the next period, so there is "
                         "no map over one period to analyse"));
    if (system->autonomous)
        return rf_system_check_delays(system, setup->values, error);
    g_autofree char *statement = rf_model_is_forced(setup->model) || rf_system_has_history(system)
                                     ? NULL
                                     : rf_forcing_suggest(setup->model, setup->values);
    if (statement)
        return rf_fail(error, RF_ERROR_MEANINGLESS,
                       _("this model depends on time, so it has no fixed points to analyse; add "
                         "the line “%s” for those of the map over one period"),
                       statement);
    return rf_fail(error, RF_ERROR_MEANINGLESS,
                   _("this model depends on time, so it has no fixed points to analyse"));
}

RfResidualSystem *rf_residual_system_new(const RfSetup *setup, const size_t *freed, size_t n_freed,
                                         GError **error)
{
    const RfSystem *system = rf_kernel_system(setup->kernel);
    if (!check_system(setup, error))
        return NULL;

    g_autoptr(RfResidualSystem) problem = g_new0(RfResidualSystem, 1);
    problem->kernel = rf_kernel_ref(setup->kernel);
    problem->system = system;
    problem->n = system->n_variables;
    problem->scheme = system->scheme;
    problem->has_flow =
        system->scheme->approximates_flow && system->n_slots == system->model->n_parameters;
    problem->has_delays = system->model->n_delays > 0;
    problem->is_costly = rf_system_is_costly(system);
    problem->is_lotka_volterra = rf_system_is_lotka_volterra(system);
    problem->has_many_species = system->model->n_declared > FEW_SPECIES;
    const bool integrates = system->base && system->base->scheme->is_adaptive;
    problem->rates_jump = integrates && rf_system_jumps(system, RF_USES_TIME | RF_USES_INPUT);
    problem->rates_jump_with_state = integrates && rf_system_jumps(system, RF_USES_INPUT);
    problem->whole = rf_mask_first(problem->n);
    for (size_t i = 0; i < problem->n; i++)
        problem->scale[i] = setup->start[i] != 0 ? fabs(setup->start[i]) : 1;
    problem->populations = rf_populations(system->model, &problem->angles);
    problem->may_wrap = rf_angles_possible(problem->kernel);
    rf_residual_bind(problem, setup->values);
    memcpy(problem->start, setup->start, sizeof problem->start);
    memcpy(problem->level.anchor, setup->start, sizeof problem->level.anchor);
    for (; problem->n_freed < n_freed; problem->n_freed++)
        problem->freed[problem->n_freed] = freed[problem->n_freed];
    problem->n_switches = n_freed == 1 && !system->base ? rf_switches_count(system) : 0;

    for (RfLocalProgram kind = 0; kind < RF_N_LOCAL_PROGRAMS; kind++)
        if (is_needed(problem, kind) && !prepare(problem, kind, error))
            return NULL;
    rf_level_find(problem);
    return g_steal_pointer(&problem);
}

void rf_residual_system_free(RfResidualSystem *problem)
{
    if (!problem)
        return;
    for (RfLocalProgram kind = 0; kind < RF_N_LOCAL_PROGRAMS; kind++) {
        g_clear_pointer(&problem->evaluators[kind], rf_evaluator_free);
        g_clear_pointer(&problem->own_programs[kind], rf_program_free);
    }
    rf_kernel_unref(problem->kernel);
    g_free(problem);
}

/* Multiplies the first @width columns of @matrix by @step from the left, and clears the others.
 * Skipping zeros keeps an infinite slope across an axis out of the directions along it. */
static void multiply(size_t n, size_t width, const RfMatrix *step, RfMatrix *matrix)
{
    RfMatrix product;
    for (size_t i = 0; i < n; i++) {
        double *row = memset(product.at[i], 0, sizeof product.at[i]);
        for (size_t k = 0; k < n; k++) {
            const double slope = step->at[i][k];
            if (slope == 0)
                continue;
            if (isfinite(slope))
                for (size_t j = 0; j < width; j++)
                    row[j] += slope * matrix->at[k][j];
            else
                for (size_t j = 0; j < width; j++)
                    row[j] += matrix->at[k][j] != 0 ? slope * matrix->at[k][j] : 0;
        }
    }
    memcpy(matrix->at, product.at, n * sizeof product.at[0]);
}

void rf_residual_evaluate_plain(RfResidualSystem *problem, const double *state, size_t period,
                                RfResidual *residual)
{
    const size_t n = problem->n, width = n + problem->n_freed;
    rf_residual_linearise(problem, period == 1 ? RF_LOCAL_RESIDUAL : RF_LOCAL_STEP, state,
                          residual);
    if (period == 1)
        return;

    RfResidual step = {0};
    for (size_t k = 1; k < period; k++) {
        rf_residual_linearise(problem, RF_LOCAL_STEP, residual->value, &step);
        multiply(n, width, &step.jacobian, &residual->jacobian);
        for (size_t i = 0; i < n; i++) {
            residual->value[i] = step.value[i];
            for (size_t j = n; j < width; j++)
                residual->jacobian.at[i][j] += step.jacobian.at[i][j];
        }
    }
    for (size_t i = 0; i < n; i++) {
        residual->value[i] -= state[i];
        residual->jacobian.at[i][i] -= 1;
    }
}

/* Whole turns do not count in the residual. The modulus may change with a free parameter. */
static void drop_turns(RfResidualSystem *problem, RfResidual *residual)
{
    for (size_t i = 0; i < problem->n; i++) {
        const double modulus = problem->angles.modulus[i];
        const double turns =
            rf_mask_has(problem->angles.periodic, i) ? round(residual->value[i] / modulus) : 0;
        if (turns == 0)
            continue;
        residual->value[i] -= turns * modulus;
        for (size_t k = 0; k < problem->n_freed; k++) {
            double *value = &problem->values[problem->freed[k]];
            const double kept = *value, step = MODULUS_STEP * (kept != 0 ? kept : 1);
            *value += step;
            const double change =
                rf_angles_find(problem->kernel, problem->values).modulus[i] - modulus;
            *value = kept;
            residual->jacobian.at[i][problem->n + k] -= turns * change / step;
        }
    }
}

bool rf_residual_evaluate(RfResidualSystem *problem, const double *state, size_t period,
                          RfResidual *residual)
{
    rf_residual_evaluate_plain(problem, state, period, residual);
    const bool finite = rf_all_finite(residual->value, problem->n);
    if (problem->angles.periodic)
        drop_turns(problem, residual);
    if (!problem->level.current || problem->level.totals.count > 0)
        rf_level_impose(problem, state, residual);
    return finite;
}

/* Over a period it is estimated from the sizes at both ends, and from how the map amplifies. */
static void rounding_over_period(RfResidualSystem *problem, const double *state,
                                 RfRounding *rounding)
{
    RfResidual step;
    rf_residual_linearise(problem, RF_LOCAL_STEP, state, &step);
    for (size_t i = 0; i < problem->n; i++) {
        double size = fabs(state[i]) + fabs(step.value[i]);
        for (size_t j = 0; j < problem->n; j++)
            size += state[j] != 0 ? fabs(step.jacobian.at[i][j] * state[j]) : 0;
        if (!rf_mask_has(problem->populations, i) || state[i] < 0)
            size += problem->scale[i];
        rounding->noise[i] = isfinite(size) ? rf_period_noise(problem->system) * size : 0;
    }
}

/* The rounding of @kind, the residual or the step, at one point. */
static void rounding_at(RfResidualSystem *problem, RfLocalProgram kind, const double *state,
                        RfRounding *rounding)
{
    if (problem->system->base) {
        rounding_over_period(problem, state, rounding);
        return;
    }
    const size_t n = problem->n, first = kind == RF_LOCAL_STEP ? n : 0;
    double outputs[RF_ROUNDING_OUTPUTS];
    rf_residual_run(problem, RF_LOCAL_ROUNDING, state, outputs);
    for (size_t i = 0; i < n; i++)
        rounding->noise[i] = isfinite(outputs[first + i]) ? DBL_EPSILON * outputs[first + i] : 0;
    rounding->on_kink |= outputs[3 * n] > 0;
    for (size_t i = 0; problem->may_wrap && i < n; i++)
        rounding->on_kink |=
            outputs[3 * n + 2 + i] > 0 && !rf_mask_has(problem->angles.periodic, i);
    rounding->on_pole |= outputs[3 * n + 1] > 0;
}

static void transpose(size_t n, RfMatrix *matrix)
{
    for (size_t i = 0; i < n; i++)
        for (size_t j = 0; j < i; j++) {
            const double kept = matrix->at[i][j];
            matrix->at[i][j] = matrix->at[j][i];
            matrix->at[j][i] = kept;
        }
}

/* Errors are carried round a cycle as a covariance. Bounds on each component would grow without
 * cause wherever the map rotates. */
static RfRounding rounding_of_cycle(RfResidualSystem *problem, const double *state, size_t period)
{
    const size_t n = problem->n;
    RfRounding rounding = {0};
    RfMatrix covariance = {0};
    RfResidual step = {0};
    for (size_t k = 0; k < period; k++) {
        const double *point = k == 0 ? state : step.value;
        rounding_at(problem, RF_LOCAL_STEP, point, &rounding);
        rf_residual_linearise(problem, RF_LOCAL_STEP, point, &step);
        multiply(n, n, &step.jacobian, &covariance);
        transpose(n, &covariance);
        multiply(n, n, &step.jacobian, &covariance);
        for (size_t i = 0; i < n; i++)
            covariance.at[i][i] += rounding.noise[i] * rounding.noise[i];
    }
    for (size_t i = 0; i < n; i++)
        rounding.noise[i] = sqrt(fabs(covariance.at[i][i])) + DBL_EPSILON * fabs(state[i]);
    return rounding;
}

RfRounding rf_residual_rounding(RfResidualSystem *problem, const double *state, size_t period)
{
    RfRounding rounding = {0};
    if (period == 1)
        rounding_at(problem, RF_LOCAL_RESIDUAL, state, &rounding);
    else
        rounding = rounding_of_cycle(problem, state, period);
    rf_level_rounding(problem, state, &rounding);
    return rounding;
}

void rf_residual_orbit(RfResidualSystem *problem, const double *state, size_t count,
                       RfState *states)
{
    memmove(states[0], state, problem->n * sizeof(double));
    for (size_t k = 1; k < count; k++)
        rf_residual_run(problem, RF_LOCAL_NEXT, states[k - 1], states[k]);
    const RfAngles *angles = &problem->angles;
    for (size_t i = 0; i < problem->n; i++)
        for (size_t k = 0; rf_mask_has(angles->periodic, i) && k < count; k++)
            states[k][i] = rf_angles_wrap(angles, i, states[k][i], ON_SEAM * angles->modulus[i]);
}

bool rf_face_is_invariant(RfResidualSystem *problem, RfMask face)
{
    /* Sizes at which nothing special happens; where the model is undefined, the next is tried. */
    static const double probes[] = {0.7310586, 0.0183156, 12.182494, 1.2341e-5};
    for (size_t k = 0; k < G_N_ELEMENTS(probes); k++) {
        RfState state, next;
        for (size_t i = 0; i < problem->n; i++)
            state[i] =
                rf_mask_has(face, i) ? problem->scale[i] * probes[k] * (1 + RF_TIE_BREAK * i) : 0;
        rf_residual_run(problem, RF_LOCAL_NEXT, state, next);
        if (rf_all_finite(next, problem->n))
            return (rf_state_support(next, problem->n) & ~face) == 0;
    }
    return false;
}

RfMask rf_residual_per_capita(RfResidualSystem *problem, RfMask face)
{
    RfMask result = 0;
    for (size_t i = 0; i < problem->n; i++)
        if (rf_mask_has(face & ~problem->angles.periodic, i) &&
            rf_face_is_invariant(problem, face & ~(1U << i)))
            result |= 1U << i;
    return result;
}

RfLeftOut rf_residual_left_out(RfResidualSystem *problem, RfMask negative)
{
    if (negative == 0)
        return (RfLeftOut){0};

    const RfMask whole = problem->whole;
    bool has_invariant_face = false;
    for (RfMask face = 0; face < whole && !has_invariant_face; face++)
        has_invariant_face =
            rf_subset_is_tried(face, problem->n) && rf_face_is_invariant(problem, face);
    RfMask suspects = whole & ~rf_residual_per_capita(problem, whole);
    if (has_invariant_face)
        suspects &=
            rf_residual_negative(problem, problem->start,
                                 problem->scheme->is_map && !problem->is_costly ? TRIAL_STEPS : 1);
    return (RfLeftOut){negative,
                       negative & (suspects | rf_residual_negative(problem, problem->start, 1))};
}

RfMask rf_residual_negative(RfResidualSystem *problem, const double *state, size_t period)
{
    RfState point = {0};
    memcpy(point, state, problem->n * sizeof(double));
    RfMask negative = 0;
    for (size_t k = 0; k < period; k++) {
        for (size_t i = 0; i < problem->n; i++)
            negative |= (RfMask)(point[i] < 0) << i;
        rf_residual_run(problem, RF_LOCAL_NEXT, point, point);
    }
    return negative & problem->populations;
}

double rf_residual_lowest(RfResidualSystem *problem, const double *state, size_t period)
{
    double point[RF_MAX_VARIABLES], lowest = INFINITY;
    memcpy(point, state, problem->n * sizeof(double));
    for (size_t k = 0; k < period; k++) {
        if (k > 0)
            rf_residual_run(problem, RF_LOCAL_NEXT, point, point);
        for (size_t i = 0; i < problem->n; i++)
            if (point[i] != 0 && rf_mask_has(problem->populations, i))
                lowest = MIN(lowest, point[i] / problem->scale[i]);
    }
    return lowest;
}
