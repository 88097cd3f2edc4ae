/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Classifies an orbit whose state does not fix its future: with memory, or with delays. */
#pragma once

#include "analysis/attractors/classify/decimated-history.h"
#include "analysis/equilibria/refiner.h"

/* @refiner is NULL if the system depends on time. The result points into it and into the history,
 * in which it sets the species that die out to 0. Its exponents are per step of the lanes. */
RfClassification rf_classify_history(const RfSystem *system, RfRefiner *refiner,
                                     const RfFractionalOrbit *orbit);
