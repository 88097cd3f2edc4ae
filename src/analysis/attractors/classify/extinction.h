/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Which species die out. A species does so only if it tends to 0 or reaches it. A long stay near 0
 * does not show that, and neither does underflow. */
#pragma once

#include "analysis/attractors/classify/orbit-statistics.h"
#include "engine/stepper.h"

/* The variables that are 0 only through the arithmetic. */
typedef struct {
    RfMask all;
    RfMask underflowed; /* as opposed to cancelled */
} RfLosses;

/* Without memory. Binds @stepper to the orbit's values. */
RfLosses rf_extinction_find_losses(RfStepper *stepper, const RfOrbitStatistics *stats);

/* After a window: whether the @lost variables would fall again if a little of them were added. */
bool rf_extinction_would_decline(RfStepper *stepper, const RfOrbitStatistics *stats, RfMask lost);

/* After a window of an orbit of this @age: the variables that are 0 or fall towards it. They die
 * out if the others are on an attractor. */
RfMask rf_extinction_find_dying(const RfOrbitStatistics *stats, size_t age);

/* With memory a species dies out as time to the power of minus its order, which is slow. Whether
 * one that falls with this @power, and is down to this @share of its peak, is doing so. */
bool rf_extinction_is_power_law(double power, double order, double share);
