/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Tests whether an orbit tends to a fixed point or a cycle: by Newton's method from a close return,
 * or by repetition. */
#pragma once

#include "analysis/attractors/classify/extinction.h"
#include "analysis/equilibria/refiner.h"

/* From a shorter window, only a cycle that Newton's method confirms is accepted. */
#define RF_LEAST_WINDOW 100

/* A tangent vector whose logarithm changes by less than this over a window keeps its length. An
 * algebraic approach, as at a bifurcation, loses at least twice as much. */
#define RF_FLAT_GROWTH 0.15

/* Under a continuous scheme, an orbit that takes this many steps to go round samples a curve. */
#define RF_FLOW_STEPS 10

/* One thread's, for a scheme without memory. */
typedef struct {
    RfRefiner *refiner; /* NULL if the model depends on time */
    RfStepper *stepper;
    RfState *states; /* room for two of the longest periods */
} RfCycleWorkspace;

/* These two fill in @result if they succeed. Its points last until the next call. */

/* By Newton's method, a stable cycle that the orbit has almost reached; or, given its @window, one
 * that it is seen to approach. Needs an autonomous model. */
bool rf_periodic_points_by_newton(RfCycleWorkspace *work, const RfOrbitStatistics *stats,
                                  const RfAverages *window, RfClassification *result);
/* A cycle that the orbit has repeated throughout its window. There is no other evidence if the
 * model depends on time, or if the cycle is not a sink. If the cycle repels, and rounding may have
 * put the orbit on it, the orbit stays undecided. */
bool rf_periodic_points_by_repetition(RfCycleWorkspace *work, const RfOrbitStatistics *stats,
                                      RfClassification *result);

/* The exponent that the @index-th eigenvalue of a cycle stands for: per step of a map, and
 * otherwise per unit of time. */
double rf_periodic_points_exponent(const RfScheme *scheme, const RfStability *stability,
                                   size_t period, size_t index);

/* The stability of @refiner's last @cycle within the face of the species @present and those of the
 * cycle, since absent species cannot invade. Applies with memory too. */
RfStability rf_periodic_points_stability(RfRefiner *refiner, const RfCycle *cycle, RfMask present,
                                         size_t n_variables);
