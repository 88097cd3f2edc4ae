/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Classifies an orbit under a scheme with memory. Such orbits converge as a power of time and never
 * repeat exactly, so the tests differ from those in classify.c. */
#pragma once

#include "analysis/attractors/classify/decimated-history.h"
#include "analysis/equilibria/refiner.h"

/* Its part of rf_classify_history(), for an orbit that has not ended. */
void rf_classify_fractional(const RfSystem *system, RfRefiner *refiner, RfDecimatedHistory *history,
                            RfClassification *result);
