/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Classifies an orbit with delays but without memory. It converges exponentially, but no run can go
 * on from one of its states, so all is judged from its record. */
#pragma once

#include "analysis/attractors/classify/decimated-history.h"
#include "analysis/equilibria/refiner.h"

/* Its part of rf_classify_history(), for an orbit that has not ended. */
void rf_classify_delayed(const RfSystem *system, RfRefiner *refiner, RfDecimatedHistory *history,
                         RfClassification *result);
