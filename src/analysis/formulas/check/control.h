/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Checks a point's formulas of control against the numbers at one sample. */
#pragma once

#include "analysis/formulas/check/evidence.h"

/* The reference must be bound to the sample of @candidate. */
void rf_check_control(RfCheck *check, const RfPointFormulas *point, RfCandidate *candidate,
                      const RfEstimate *jacobian, const RfEigenvalues *eigenvalues);
