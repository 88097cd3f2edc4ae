/* SPDX-License-Identifier: GPL-3.0-or-later */
/* One solution under ode, a step of the integrator at a time. One thread's workspace. */
#pragma once

#include "engine/ode/trajectory.h"

typedef struct RfSolver RfSolver;

/* Borrows @kernel. NULL past the graph's size limit. */
RfSolver *rf_solver_new(RfKernel *kernel);
void rf_solver_free(RfSolver *solver);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfSolver, rf_solver_free)

void rf_solver_bind(RfSolver *solver, const double *values);

/* At @time. With the @direction −1 it runs backwards, though its own time rises. The trajectory
 * belongs to the solver. */
const RfTrajectory *rf_solver_start(RfSolver *solver, const double *state, double time,
                                    double direction);

/* Takes a step, which the trajectory's interpolant then covers. False if it rests or has ended. */
bool rf_solver_step(RfSolver *solver);

/* Goes on to a @time that is not before the last step, and writes the @state there: NaN if the
 * solution has ended. */
void rf_solver_reach(RfSolver *solver, double time, double *state);

/* Takes steps until either limit is reached. Of the second half of them, it writes the @state at
 * which the variables that keep their signs are largest together, so that none underflows in a
 * trough. One that is tiny all through that half is written as 0. False if the solution rests or
 * ends. */
bool rf_solver_settle(RfSolver *solver, double effort, double time, double *state);
