/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "engine/ode/step-control.h"

#include "engine/ode/method-of-steps.h"

#include <math.h>

#define SAFETY 0.75
#define MOST_GROWTH 6.0
#define MOST_SHRINKING 0.2

/* A step is stiff if it is long against the fastest mode, and yet changes the variables by less
 * than the share below. The implicit method takes over after many of them: it runs on one lane at a
 * time, so it pays only on a long stretch. */
#define STIFF_STEP 1.5
#define SLOW_CHANGE 1e-2
#define STIFF_STEPS_NEEDED ((size_t)1000)
#define STIFF_EFFORT (1.0 / 32)          /* such a step says little about the solution's own pace */
#define STIFFNESS_FORGOTTEN ((size_t)16) /* by a step that is not stiff */

/* Changes below these are rounding, in a variable and in a tangent vector. */
#define STILL 1e-14
#define STILL_TANGENT 1e-12
#define UNDERFLOW_LOGARITHM (-750.0)

/* A jump in the rates costs some tens of rejections. This many, with neither an output nor a step
 * that makes the change below, are an orbit that slides along the jump. */
#define MOST_FAILURES 2000
#define PROGRESS 1e-3
#define SHORTEST_STEP 1e-290
#define MOST_ATTEMPTS 500000 /* between two outputs; it bounds the wait for a cancellation */

bool rf_step_is_acceptable(const RfTrajectory *trajectory, const RfAttempt *attempt)
{
    if (!(attempt->error <= 1))
        return false;
    for (size_t i = 0; i < trajectory->field->n_variables; i++)
        if (attempt->next[i] * trajectory->components[i] < 0 &&
            rf_mask_has(trajectory->field->factors, i) && trajectory->signs[i] == 0)
            return false;
    return true;
}

/* Modified Gram–Schmidt. It removes only the method's error, so the growths are left alone. */
static void orthonormalise(const RfVectorField *field, double *components)
{
    const size_t n = field->n_variables;
    for (size_t m = 0; m < field->n_tangents; m++) {
        double *vector = components + rf_field_tangent(field, m);
        for (size_t l = 0; l <= m; l++) {
            const double *other = components + rf_field_tangent(field, l);
            double product = 0;
            for (size_t i = 0; i < n; i++)
                product += vector[i] * other[i];
            const double share = l < m || product == 0 ? product : 1 - 1 / sqrt(product);
            for (size_t i = 0; i < n; i++)
                vector[i] -= share * other[i];
        }
    }
}

typedef enum {
    CHANGE_NONE,
    CHANGE_TINY,
    CHANGE_SLOW,
    CHANGE_FAST,
} Change;

/* The usual answer of the function below, without branches that a processor would mispredict. No
 * variable may be a logarithm. */
static bool is_fast(const RfTrajectory *trajectory, const double *next)
{
    const double *now = trajectory->components;
    bool fast = false;
    for (size_t i = 0; i < trajectory->field->n_variables; i++)
        fast |= fabs(next[i] - now[i]) > SLOW_CHANGE * (fabs(now[i]) + trajectory->floors[i]);
    return fast;
}

static Change measure_change(const RfTrajectory *trajectory, const double *next)
{
    const RfVectorField *field = trajectory->field;
    const double *now = trajectory->components;
    Change change = CHANGE_NONE;
    for (size_t i = 0; i < field->n_variables; i++) {
        const double difference = fabs(next[i] - now[i]), size = fabs(now[i]);
        if (trajectory->signs[i] != 0)
            change = MAX(change, next[i] > now[i] || now[i] > UNDERFLOW_LOGARITHM ? CHANGE_TINY
                                                                                  : CHANGE_NONE);
        else if (difference > SLOW_CHANGE * (size + trajectory->floors[i]))
            return CHANGE_FAST;
        else if (difference > PROGRESS * (size + trajectory->floors[i]))
            change = CHANGE_SLOW;
        else if (difference > STILL * size)
            change = MAX(change, CHANGE_TINY);
    }
    for (size_t i = field->n_variables; i < rf_field_growth(field, 0); i++) {
        if (fabs(next[i] - now[i]) > SLOW_CHANGE)
            return CHANGE_FAST;
        if (fabs(next[i] - now[i]) > STILL_TANGENT)
            change = MAX(change, CHANGE_TINY);
    }
    return change;
}

static void end(RfTrajectory *trajectory, RfEscapeCause cause)
{
    trajectory->phase = RF_PHASE_ENDED;
    trajectory->cause = cause;
}

inline void rf_step_count(RfTrajectory *trajectory)
{
    if (trajectory->time >= trajectory->counted_until) {
        trajectory->counted_until = trajectory->time + trajectory->spacing;
        trajectory->attempts = trajectory->failures = 0;
    }
    if (++trajectory->attempts > MOST_ATTEMPTS && trajectory->phase != RF_PHASE_ENDED)
        end(trajectory, RF_ESCAPE_BY_STALLING);
}

void rf_step_accept(RfTrajectory *trajectory, const RfAttempt *attempt)
{
    if (trajectory->delays)
        rf_steps_accept(trajectory, attempt->next);
    else
        orthonormalise(trajectory->field, attempt->next);
    const Change change = attempt->is_uneventful && is_fast(trajectory, attempt->next)
                              ? CHANGE_FAST
                              : measure_change(trajectory, attempt->next);
    trajectory->still_steps = change == CHANGE_NONE ? trajectory->still_steps + 1 : 0;
    if (change >= CHANGE_SLOW)
        trajectory->failures = 0;
    const bool is_stiff = change < CHANGE_FAST && attempt->step * attempt->radius > STIFF_STEP;
    if (is_stiff)
        trajectory->stiff_steps++;
    else
        trajectory->stiff_steps -= MIN(trajectory->stiff_steps, STIFFNESS_FORGOTTEN);
    if (trajectory->stiff_steps >= STIFF_STEPS_NEEDED && !trajectory->delays)
        trajectory->phase = RF_PHASE_IMPLICIT;

    const double most = trajectory->was_rejected ? 1 : MOST_GROWTH;
    trajectory->step = attempt->step * MIN(SAFETY * attempt->factor, most);
    trajectory->was_rejected = false;
    trajectory->effort += is_stiff ? STIFF_EFFORT : 1;
    if (attempt->is_uneventful)
        rf_trajectory_move_on(trajectory, attempt->step, attempt->next);
    else
        rf_trajectory_move(trajectory, attempt->step, attempt->next);
    rf_step_count(trajectory);
}

void rf_step_reject(RfTrajectory *trajectory, const RfAttempt *attempt)
{
    const double shrinking = attempt->error > 1 ? SAFETY * attempt->factor : 0;
    trajectory->step = attempt->step * MAX(shrinking, MOST_SHRINKING);
    trajectory->was_rejected = true;
    trajectory->still_steps = 0;
    rf_step_count(trajectory);
    if (++trajectory->failures > MOST_FAILURES || !(trajectory->step > SHORTEST_STEP))
        end(trajectory, isfinite(attempt->error) ? RF_ESCAPE_BY_STALLING : RF_ESCAPE_NOT_FINITE);
}

void rf_step_rest(RfTrajectory *trajectory, const double *slopes)
{
    const RfVectorField *field = trajectory->field;
    trajectory->phase = RF_PHASE_AT_REST;
    rf_trajectory_hold(trajectory);
    for (size_t i = 0; i < field->n_components; i++)
        if (i < field->n_variables ? trajectory->signs[i] != 0 : i >= rf_field_growth(field, 0))
            trajectory->interpolant.terms[i][1] = trajectory->direction * slopes[i];
}
