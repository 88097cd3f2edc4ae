/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The limit cycles along one parameter under ode: continued from the Hopf points, from their own
 * flips and pitchforks, and from the attractors that some orbits reach. */
#pragma once

#include "analysis/continuation/branch-set.h"

/* Adds them to @result, which holds the equilibria of @set over @range. @outside may be NULL, or a
 * set over a wider range, whose Hopf points then count too. */
void rf_limit_cycles_follow(RfBranchSet *set, const RfBranchSet *outside, RfRange range,
                            RfBranches *result);
