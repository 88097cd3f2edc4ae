/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Finds the orbits of a batch that return to the very same state, by Brent's method. Such an
 * orbit's last state is known as soon as the steps that are left make whole turns. Floating-point
 * orbits do return: near a sink they end in a short cycle of neighbouring numbers. */
#pragma once

#include "engine/lanes.h"

typedef struct RfCycleDetector RfCycleDetector;

/* For a run of @steps of autonomous @lanes, which it borrows. */
RfCycleDetector *rf_cycle_detector_new(RfLanes *lanes, size_t steps);
void rf_cycle_detector_free(RfCycleDetector *detector);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfCycleDetector, rf_cycle_detector_free)

/* These two stand in for the functions of the lanes. The first returns the steps that it took: it
 * stops early once enough lanes are worth removing. */
size_t rf_cycle_detector_advance(RfCycleDetector *detector, size_t steps);
void rf_cycle_detector_remove(RfCycleDetector *detector, size_t lane);

/* The state that the lane will have at the end of the run, or NULL if that is not known. */
const double *rf_cycle_detector_last_state(const RfCycleDetector *detector, size_t lane);
