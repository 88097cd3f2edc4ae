/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Classifies an orbit under a scheme with memory. Such orbits converge as a power of time and never
 * repeat exactly, so the tests differ from those in classify.c. */
#pragma once

#include "analysis/attractors/classify/decimated-history.h"
#include "analysis/equilibria/refiner.h"

/* @refiner is NULL if the system depends on time. The result points into it and into the history,
 * in which it sets the species that die out to 0. */
RfClassification rf_classify_fractional(const RfSystem *system, RfRefiner *refiner,
                                        const RfFractionalOrbit *orbit);
