/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What follows from an attempt at a step: the next step's length, and whether the trajectory has
 * turned stiff, come to rest or stalled. */
#pragma once

#include "engine/ode/trajectory.h"

typedef struct {
    double step, radius, error, factor; /* as in RfStageRow, but the step is positive */
    double *next;
    bool is_uneventful; /* as in RfStageRow; most steps are, and need few checks */
} RfAttempt;

/* Whether an explicit @attempt is good enough. */
bool rf_step_is_acceptable(const RfTrajectory *trajectory, const RfAttempt *attempt);

/* May change @attempt's tangent vectors, and the trajectory's phase. */
void rf_step_accept(RfTrajectory *trajectory, const RfAttempt *attempt);
void rf_step_reject(RfTrajectory *trajectory, const RfAttempt *attempt);

/* Counts a step of either method, and ends a trajectory that needs too many for one output. */
void rf_step_count(RfTrajectory *trajectory);

#define RF_STILL_STEPS_NEEDED 32 /* enough for a tiny first step to grow to any length */

/* Whether the last steps have hardly changed anything but logarithms. */
static inline bool rf_step_is_at_rest(const RfTrajectory *trajectory)
{
    return trajectory->still_steps >= RF_STILL_STEPS_NEEDED &&
           trajectory->field->system->autonomous && !trajectory->delays;
}

/* Lets those go on for ever at their @slopes. */
void rf_step_rest(RfTrajectory *trajectory, const double *slopes);
