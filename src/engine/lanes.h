/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A batch of orbits of one kernel, advanced together on the vector lanes, under any scheme.
 * A lane's numbers never depend on its neighbours, on the vector width or on native code. */
#pragma once

#include "engine/kernel.h"
#include "engine/lanes-types.h"

/* The most steps of one orbit. */
#define RF_MAX_STEPS ((size_t)1000000000)
#define RF_MAX_MEMORY_STEPS ((size_t)100000000)
/* With memory, the histories of so many lanes fit the cache. */
#define RF_LANES_WITH_HISTORIES ((size_t)64)

/* Starts empty. Fails past the graph's size limit. */
RfLanes *rf_lanes_new(RfKernel *kernel, RfLanesOptions options, GError **error);
void rf_lanes_free(RfLanes *lanes);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfLanes, rf_lanes_free)

/* The trial_steps that suit a run of so many @steps. */
size_t rf_lanes_trial_steps(size_t steps);

/* Refuses more steps than the kernel's scheme allows. */
bool rf_lanes_check_steps(const RfKernel *kernel, size_t transient, size_t steps, GError **error);

size_t rf_lanes_n_variables(const RfLanes *lanes);
/* Lanes are numbered from 0 without gaps. */
size_t rf_lanes_count(const RfLanes *lanes);

/* Whether a lane can be added. Without memory a batch can be refilled at any time; with memory its
 * lanes start together, so once it has advanced it has no room until it is empty. */
bool rf_lanes_has_room(const RfLanes *lanes);
/* Appends a lane at step 0. Copies @values, one for each slot, and @start. @tag is the caller's. */
void rf_lanes_add(RfLanes *lanes, const double *values, const double *start, size_t tag);
/* Stops a lane from costing time. The last lane takes its number, so remove from the top down. */
void rf_lanes_remove(RfLanes *lanes, size_t lane);
void rf_lanes_clear(RfLanes *lanes);

/* Cannot be cancelled, so poll for that every rf_lanes_steps_per_poll() steps: about a
 * millisecond. Under ode that number changes as the lanes advance. */
void rf_lanes_advance(RfLanes *lanes, size_t steps);
size_t rf_lanes_steps_per_poll(const RfLanes *lanes);

/* Whether a lane's next frames follow from its variables alone, and it gathers nothing on the way:
 * no time, history, adaptive step, exponent or local error. */
bool rf_lanes_are_autonomous(const RfLanes *lanes);

/* The time between two steps of a lane that has advanced; 1 under a map without a step. */
double rf_lanes_spacing(const RfLanes *lanes, size_t lane);

/* Under ode, has recording report the exact maxima and minima of the variables too. They come by
 * whole steps of the integrator, so the last may lie just past the end. */
void rf_lanes_watch_extrema(RfLanes *lanes, RfExtremumVisitor visitor, void *data);

/* A record holds one frame a step, of rf_lanes_frame_size() doubles. In a frame, a lane's quantity
 * is at [quantity * rf_lanes_stride() + lane]. Both are fixed for the life of the batch. */
size_t rf_lanes_stride(const RfLanes *lanes);
size_t rf_lanes_frame_size(const RfLanes *lanes);
/* Room for @frames frames, aligned for speed. Free it with g_aligned_free(). */
double *rf_lanes_new_record(const RfLanes *lanes, size_t frames);
/* Advances, and writes a frame after each step. A lane's frames mean nothing from its escape on. */
void rf_lanes_record(RfLanes *lanes, size_t steps, double *record);
/* Writes the present frame. */
void rf_lanes_snapshot(RfLanes *lanes, double *frame);
/* Widens each lane's entry of @ranges to hold the finite values of a quantity in @frames frames. */
void rf_lanes_widen_ranges(const RfLanes *lanes, double *record, size_t frames, size_t quantity,
                           RfRange *ranges);

size_t rf_lanes_tag(const RfLanes *lanes, size_t lane);
/* The steps that the lane has taken. */
size_t rf_lanes_steps_taken(const RfLanes *lanes, size_t lane);
void rf_lanes_state(const RfLanes *lanes, size_t lane, double *state);
/* Moves a lane without a history, to a @value that is within the bounds and keeps the sign. */
void rf_lanes_set_variable(RfLanes *lanes, size_t lane, size_t variable, double value);
/* The first step past RF_ESCAPE_BOUND or without a value, or RF_NONE. The start is step 0. */
size_t rf_lanes_escape_at(const RfLanes *lanes, size_t lane);
/* Of a lane that has such a step. */
const RfEscape *rf_lanes_escape(const RfLanes *lanes, size_t lane);
/* The first step before any escape at which a population is negative, or RF_NONE. */
size_t rf_lanes_negative_at(const RfLanes *lanes, size_t lane);

/* Writes each variable's largest local error since the lane was added or this was last called; 0
 * if they are not estimated. Under rk4, the error of a variable that is a factor of its own rate is
 * relative to its size at that step. Any other is relative to its largest magnitude so far. */
void rf_lanes_take_local_errors(RfLanes *lanes, size_t lane, double *errors);

/* Writes n_exponents means, per step, since the lane was added or reset. They come in the order of
 * the tangent vectors, which in the long run is largest first. −INFINITY where the orbit met a
 * superstable point; NaN after an escape, after no steps, or where the derivative is not finite. */
void rf_lanes_exponents(const RfLanes *lanes, size_t lane, double *exponents);
/* Restarts the means, as after a transient. The tangent vectors keep their directions. */
void rf_lanes_reset_exponents(RfLanes *lanes, size_t lane);
/* Restarts the means with new tangent vectors, the first of which lie within the face of the
 * variables that are not exactly 0 now. If that face is invariant, its own exponents come first and
 * the rates of invasion after them. Returns the dimension of the face. */
size_t rf_lanes_confine_exponents(RfLanes *lanes, size_t lane);
/* Likewise with vectors in general position. */
void rf_lanes_restart_exponents(RfLanes *lanes, size_t lane);

/* Restarts the means for a window: confined if the lane is on a face, since an orbit there is not
 * chaotic merely because the missing species could invade. Elsewhere, and at the origin, the
 * tangent vectors keep the directions that they have found. */
void rf_lanes_begin_window(RfLanes *lanes, size_t lane);
