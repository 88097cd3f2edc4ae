/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Finds the periodic windows that a diagram shows. */
#pragma once

#include "analysis/continuation/branch-set.h"

/* Iterates from @setup's start, or from near the coexistence point, over the range of @set. */
void rf_periodic_windows_scan(RfBranchSet *set, const RfSetup *setup, RfRange stage);
