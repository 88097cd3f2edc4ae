/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Improves a guess at a fixed point of the map over one period. */
#pragma once

#include "analysis/equilibria/residual/residual.h"

/* Looks for a periodic solution within @face, from one that is @state at all times. If it finds
 * one, @state becomes its beginning. */
bool rf_multiple_shooting(RfResidualSystem *problem, RfMask face, double *state);
