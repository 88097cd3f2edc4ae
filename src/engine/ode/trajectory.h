/* SPDX-License-Identifier: GPL-3.0-or-later */
/* One solution while it is being integrated: where it stands, in which coordinates, and the
 * polynomial that covers its last step. */
#pragma once

#include "engine/ode/stages.h"

#include <math.h>

typedef enum {
    RF_PHASE_EXPLICIT,
    RF_PHASE_IMPLICIT,
    RF_PHASE_AT_REST, /* only logarithms still change, and the interpolant covers all later times */
    RF_PHASE_ENDED,
} RfPhase;

typedef struct {
    double begin, span; /* in time */
    RfState signs;
    double (*terms)[RF_DENSE_TERMS]; /* for each component, in the share of the span */
} RfInterpolant;

/* A run stops at the first step that reaches either limit. */
typedef struct {
    double time, effort;
    double dense_from; /* steps that end earlier need no interpolant, unless they hold an event */
} RfGoal;

typedef struct RfSolutionHistory RfSolutionHistory; /* see solution-history.h */

#define RF_MAX_BREAKPOINTS 64

/* For method-of-steps.c. */
typedef struct {
    RfSolutionHistory *history;
    RfState times;
    double shortest; /* of those above 0 */
    size_t n_breakpoints;
    double breakpoints[RF_MAX_BREAKPOINTS]; /* rising; a derivative jumps at each */
    size_t iterations;                      /* of the step that is being taken */
} RfDelays;

typedef struct {
    const RfVectorField *field;
    double *values;   /* of the slots, and then the scales of the tangent vectors */
    double direction; /* 1, or −1 for a solution backwards in time; @time rises either way */
    RfGoal goal;

    RfPhase phase;
    double time;
    double *components; /* followed by the other inputs of the field */
    double *signs;      /* among those */
    double step;        /* to try next */
    double longest_step;
    double effort; /* the steps taken, of which a stiff one counts as a fraction */
    RfInterpolant interpolant;
    RfEscapeCause cause; /* of its end */

    /* A component's tolerance is the system's times its size, which for a variable is at least its
     * floor. The signs and the floors are its coordinates. */
    RfState peaks, floors;
    bool has_new_coordinates;
    RfMask watched; /* the populations that would be an event if they turned negative */

    /* For step-control.c. */
    size_t stiff_steps, still_steps, failures, attempts;
    double counted_until; /* the time at which the last two start again */
    double spacing;       /* of the output */
    bool was_rejected;
    struct RfBdf *bdf; /* or NULL */
    RfDelays *delays;  /* NULL without any */
} RfTrajectory;

RfTrajectory *rf_trajectory_new(const RfVectorField *field);
void rf_trajectory_free(RfTrajectory *trajectory);

/* At time 0, with the values that it has, and without tangent vectors yet. */
void rf_trajectory_start(RfTrajectory *trajectory, const double *state);

/* Goes back to a @time within the last step, so that the components may be changed. */
void rf_trajectory_rewind(RfTrajectory *trajectory, double time);
/* Sets a variable, after a rewind. */
void rf_trajectory_set(RfTrajectory *trajectory, size_t variable, double value);
/* Makes the interpolant the present state, at all times. */
void rf_trajectory_hold(RfTrajectory *trajectory);

/* Takes a step to @next, and may then change the coordinates. */
void rf_trajectory_move(RfTrajectory *trajectory, double step, const double *next);

/* The same for a step that is uneventful, as stages.h defines that. */
static inline void rf_trajectory_move_on(RfTrajectory *trajectory, double step, const double *next)
{
    const RfVectorField *field = trajectory->field;
    trajectory->time += step;
    for (size_t i = 0; i < field->n_components; i++) {
        trajectory->components[i] = next[i];
        if (i < field->n_variables)
            trajectory->peaks[i] = MAX(trajectory->peaks[i], fabs(next[i]));
    }
}

/* Whether a @step to @next reaches the goal's dense part, or holds an event: it escapes, or makes
 * a watched population negative. */
bool rf_trajectory_needs_interpolant(const RfTrajectory *trajectory, double step,
                                     const double *next);
bool rf_trajectory_is_negative(const RfTrajectory *trajectory, size_t variable, double value);

/* Of a component, per step. */
double rf_trajectory_relative_tolerance(const RfTrajectory *trajectory, size_t component);
double rf_trajectory_absolute_tolerance(const RfTrajectory *trajectory, size_t component);

/* ± exp(@logarithm), with the same bits on every machine. */
double rf_signed_exp(double sign, double logarithm);

static inline double rf_polynomial_at(const double *t, double s)
{
    G_STATIC_ASSERT(RF_DENSE_TERMS == 8);
    const double square = s * s;
    return t[0] + s * (t[1] + s * t[2] +
                       square * (t[3] + s * t[4] + square * (t[5] + s * t[6] + square * t[7])));
}

static inline double rf_interpolant_component(const RfInterpolant *interpolant, size_t component,
                                              double time)
{
    return rf_polynomial_at(interpolant->terms[component],
                            (time - interpolant->begin) / interpolant->span);
}

static inline double rf_interpolant_variable(const RfInterpolant *interpolant, size_t variable,
                                             double time)
{
    const double sign = interpolant->signs[variable];
    const double component = rf_interpolant_component(interpolant, variable, time);
    return sign == 0 ? component : rf_signed_exp(sign, component);
}
