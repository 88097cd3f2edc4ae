/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What delays add to the control of the step. The delayed values come from the history, so each
 * step is one of an ordinary equation. */
#pragma once

#include "engine/ode/solution-history.h"

/* For a trajectory that has just been started. */
void rf_steps_start(RfTrajectory *trajectory);

/* The step to try, where the error alone asks for @wanted. */
double rf_steps_choose(const RfTrajectory *trajectory, double wanted);

typedef enum {
    RF_ITERATION_DONE,
    RF_ITERATION_REPEAT, /* the same step, with a better guess at it */
    RF_ITERATION_FAILED,
} RfIterationState;

/* After an attempt whose interpolant is @attempt. Only a step longer than a delay needs several. */
RfIterationState rf_steps_iterate(RfTrajectory *trajectory, const RfInterpolant *attempt);

/* Keeps the trajectory's interpolant, and may rescale the tangent vector of the state @next. */
void rf_steps_accept(RfTrajectory *trajectory, double *next);
