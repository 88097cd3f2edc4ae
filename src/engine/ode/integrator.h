/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Integrates a batch of trajectories, each with steps of its own. Explicit steps are taken together
 * on the vector lanes. A trajectory's steps depend neither on its neighbours nor on its goals. */
#pragma once

#include "engine/backend.h"
#include "engine/ode/trajectory.h"

/* One thread's workspace. It borrows the kernel. */
typedef struct RfIntegrator RfIntegrator;

/* Fails past the graph's size limit. */
RfIntegrator *rf_integrator_new(RfKernel *kernel, const RfBackend *backend, size_t capacity,
                                size_t n_tangents, GError **error);
void rf_integrator_free(RfIntegrator *integrator);

RfTrajectory *rf_integrator_trajectory(const RfIntegrator *integrator, size_t lane);

/* Gives a lane its @values. Bind it before it is run. */
void rf_integrator_load(RfIntegrator *integrator, size_t lane, const double *values);
/* At time 0, before which it has always been in this @state. It has no tangent vectors yet. */
void rf_integrator_start(RfIntegrator *integrator, size_t lane, const double *state);
/* Scales the tangent vectors by the typical @sizes of the variables, of which 0 counts as 1. As
 * after a load, the lane must then be bound. */
void rf_integrator_scale(RfIntegrator *integrator, size_t lane, const double *sizes);
/* Computes what depends on the values alone, for the lanes from @first up to @end. */
void rf_integrator_bind(RfIntegrator *integrator, size_t first, size_t end);
/* Of a bound lane. The other one is left with nothing of use. */
void rf_integrator_move(RfIntegrator *integrator, size_t to, size_t from);

/* Is called when a trajectory has a new interpolant, which covers it up to its present time. */
typedef void (*RfStepVisitor)(size_t lane, RfTrajectory *trajectory, void *data);

/* Runs the lanes from @first up to @end to their goals, or until they rest or end. @visitor may be
 * NULL. Returns a rough time that this took, in the units of rf_tape_cost(). */
double rf_integrator_run(RfIntegrator *integrator, size_t first, size_t end, RfStepVisitor visitor,
                         void *data);
