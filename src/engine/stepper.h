/* SPDX-License-Identifier: GPL-3.0-or-later */
/* One orbit without memory, a step at a time: for short runs, where the lanes would not pay. One
 * thread's workspace. */
#pragma once

#include "engine/kernel.h"

typedef struct RfStepper RfStepper;

/* Must not outlive @kernel, for which lanes must have been made. */
RfStepper *rf_stepper_new(RfKernel *kernel);
void rf_stepper_free(RfStepper *stepper);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfStepper, rf_stepper_free)

/* Under ode the steps are @spacing apart in time. Other schemes ignore that. */
void rf_stepper_bind(RfStepper *stepper, const double *values, double spacing);

/* These take a state that belongs to the step @time. */
void rf_stepper_advance(RfStepper *stepper, double *state, size_t time);
/* Writes @count states, of which the first is @start. */
void rf_stepper_record(RfStepper *stepper, const double *start, size_t time, RfState *states,
                       size_t count);
