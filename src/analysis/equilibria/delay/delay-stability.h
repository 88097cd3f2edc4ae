/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the characteristic roots say about a fixed point with delays. */
#pragma once

#include "analysis/equilibria/spectrum.h"

/* A test function within @tolerance of 0 makes the point non-hyperbolic. It lists every unstable
 * root, and in all at least the @wanted ones, as far as they were found. */
RfStability rf_delay_stability(const RfCharacteristicRoots *roots, double tolerance, size_t wanted);
