/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "engine/ode/trajectory.h"

#include "engine/elementary.h"

#include <float.h>
#include <math.h>

/* A variable that keeps its sign stays a logarithm until that is back above this. */
#define LINEAR_ABOVE (-41.0)

/* Any other has a relative error down to this share of the largest start, or of 1 if that is less.
 * Once it has changed sign, it is measured against the second share of its own peak. */
#define FIRST_FLOOR 1e-6
#define FLOOR_OF_PEAK 1e-2
/* With a delay, a population may be a factor of its rate only together with its past. It cannot be
 * a logarithm, but it recovers from any depth, so its error stays relative. */
#define DELAYED_FACTOR_FLOOR 1e-280

#define NEGATIVE_TOLERANCES 10 /* a population this near to 0 may be negative by error alone */
#define FIRST_STEP 1e-4
#define LONGEST_STEP 1e60

/* Exponents are means, and need fewer digits than the orbit. */
#define TANGENT_TOLERANCE_FACTOR 100
#define MOST_TANGENT_TOLERANCE 1e-5

RfTrajectory *rf_trajectory_new(const RfVectorField *field)
{
    const size_t size = field->n_components;
    RfTrajectory *trajectory = g_new0(RfTrajectory, 1);
    trajectory->field = field;
    trajectory->direction = 1;
    trajectory->values = g_new0(double, field->system->n_slots + field->n_variables);
    trajectory->components = g_new0(double, size + field->n_variables + 1);
    trajectory->signs = trajectory->components + size;
    trajectory->interpolant.terms = g_malloc0_n(size, sizeof *trajectory->interpolant.terms);
    return trajectory;
}

void rf_trajectory_free(RfTrajectory *trajectory)
{
    g_free(trajectory->interpolant.terms);
    g_free(trajectory->components);
    g_free(trajectory->values);
    g_free(trajectory);
}

double rf_signed_exp(double sign, double logarithm)
{
    const double size = rf_same_exp(logarithm);
    return size < DBL_MIN ? 0 : sign * size;
}

void rf_trajectory_set(RfTrajectory *trajectory, size_t variable, double value)
{
    const bool is_tiny = rf_mask_has(trajectory->field->factors, variable) && value != 0 &&
                         fabs(value) < RF_LOGARITHM_BELOW;
    trajectory->components[variable] = is_tiny ? rf_same_log(fabs(value)) : value;
    trajectory->signs[variable] = is_tiny ? copysign(1, value) : 0;
    trajectory->has_new_coordinates = true;
}

void rf_trajectory_hold(RfTrajectory *trajectory)
{
    const RfVectorField *field = trajectory->field;
    RfInterpolant *interpolant = &trajectory->interpolant;
    interpolant->begin = trajectory->time;
    interpolant->span = 1;
    memcpy(interpolant->signs, trajectory->signs, field->n_variables * sizeof(double));
    memset(interpolant->terms, 0, field->n_components * sizeof *interpolant->terms);
    for (size_t i = 0; i < field->n_components; i++)
        interpolant->terms[i][0] = trajectory->components[i];
}

static void begin_at(RfTrajectory *trajectory, double time)
{
    trajectory->phase = RF_PHASE_EXPLICIT;
    trajectory->time = trajectory->counted_until = time;
    trajectory->still_steps = trajectory->failures = trajectory->attempts = 0;
    trajectory->was_rejected = false;
    trajectory->has_new_coordinates = true;
}

void rf_trajectory_start(RfTrajectory *trajectory, const double *state)
{
    const RfVectorField *field = trajectory->field;
    const RfSystem *system = field->system;
    begin_at(trajectory, 0);
    trajectory->effort = 0;
    trajectory->stiff_steps = 0;
    trajectory->step = FIRST_STEP;
    trajectory->spacing = rf_step_size(system, trajectory->values);
    /* A longer step could pass over a pulse of the forcing without a sign of it. */
    trajectory->longest_step = system->autonomous ? LONGEST_STEP : trajectory->spacing;

    double largest = 0;
    for (size_t i = 0; i < field->n_variables; i++)
        largest = fmax(largest, fabs(state[i]));
    trajectory->watched = 0;
    for (size_t i = 0; i < field->n_variables; i++) {
        rf_trajectory_set(trajectory, i, state[i]);
        trajectory->peaks[i] = fabs(state[i]);
        trajectory->floors[i] = rf_mask_has(field->delayed_factors, i)
                                    ? DELAYED_FACTOR_FLOOR
                                    : FIRST_FLOOR * (largest > 0 ? fmin(largest, 1) : 1);
        trajectory->watched |= (RfMask)!system->model->variables[i].is_signed << i;
    }
    rf_trajectory_hold(trajectory);
}

void rf_trajectory_rewind(RfTrajectory *trajectory, double time)
{
    const RfInterpolant *interpolant = &trajectory->interpolant;
    for (size_t i = 0; i < trajectory->field->n_components; i++)
        trajectory->components[i] = rf_interpolant_component(interpolant, i, time);
    memcpy(trajectory->signs, interpolant->signs, trajectory->field->n_variables * sizeof(double));
    /* The step of an orbit that was about to end says nothing about this time. */
    if (trajectory->phase == RF_PHASE_ENDED)
        trajectory->step = FIRST_STEP;
    begin_at(trajectory, time);
}

static void update_coordinates(RfTrajectory *trajectory, size_t i, double before)
{
    const double now = trajectory->components[i], sign = trajectory->signs[i];
    if (sign != 0) {
        if (now > LINEAR_ABOVE)
            rf_trajectory_set(trajectory, i, rf_signed_exp(sign, now));
    } else if (rf_mask_has(trajectory->field->factors, i)) {
        if (fabs(now) < RF_LOGARITHM_BELOW && now != 0)
            rf_trajectory_set(trajectory, i, now);
    } else {
        trajectory->peaks[i] = MAX(trajectory->peaks[i], fabs(now));
        const double floor = FLOOR_OF_PEAK * trajectory->peaks[i];
        if ((now < 0) != (before < 0) && floor > 2 * trajectory->floors[i]) {
            trajectory->floors[i] = floor;
            trajectory->has_new_coordinates = true;
        }
    }
}

void rf_trajectory_move(RfTrajectory *trajectory, double step, const double *next)
{
    const RfVectorField *field = trajectory->field;
    trajectory->time += step;
    for (size_t i = 0; i < field->n_variables; i++) {
        const double before = trajectory->components[i];
        trajectory->components[i] = next[i];
        if (trajectory->signs[i] == 0 && fabs(next[i]) > RF_ESCAPE_BOUND) {
            trajectory->phase = RF_PHASE_ENDED;
            trajectory->cause = RF_ESCAPE_BY_SIZE;
        }
        update_coordinates(trajectory, i, before);
    }
    for (size_t i = field->n_variables; i < field->n_components; i++)
        trajectory->components[i] = next[i];
}

bool rf_trajectory_is_negative(const RfTrajectory *trajectory, size_t variable, double value)
{
    return value < 0 && rf_mask_has(trajectory->watched, variable) &&
           value < -NEGATIVE_TOLERANCES * trajectory->field->system->tolerance *
                       trajectory->floors[variable];
}

bool rf_trajectory_needs_interpolant(const RfTrajectory *trajectory, double step,
                                     const double *next)
{
    if (trajectory->time + step >= trajectory->goal.dense_from)
        return true;
    for (size_t i = 0; i < trajectory->field->n_variables; i++)
        if (trajectory->signs[i] == 0 &&
            (fabs(next[i]) > RF_ESCAPE_BOUND || rf_trajectory_is_negative(trajectory, i, next[i])))
            return true;
    return false;
}

double rf_trajectory_relative_tolerance(const RfTrajectory *trajectory, size_t component)
{
    const RfVectorField *field = trajectory->field;
    const bool is_linear = component < field->n_variables && trajectory->signs[component] == 0;
    return is_linear ? field->system->tolerance : 0;
}

double rf_trajectory_absolute_tolerance(const RfTrajectory *trajectory, size_t component)
{
    const RfVectorField *field = trajectory->field;
    const double tolerance = field->system->tolerance;
    if (component >= field->n_variables)
        return fmin(TANGENT_TOLERANCE_FACTOR * tolerance, MOST_TANGENT_TOLERANCE);
    if (trajectory->signs[component] != 0)
        return tolerance;
    return tolerance * (rf_mask_has(field->factors, component) ? RF_LOGARITHM_BELOW
                                                               : trajectory->floors[component]);
}
