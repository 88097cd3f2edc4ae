/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The steps of a stiff trajectory, by GSL's backward differentiation formulas with the exact
 * Jacobian. */
#pragma once

#include "engine/ode/trajectory.h"

typedef struct RfBdf RfBdf;

/* Takes one step of a @trajectory of @kernel in its implicit phase, and returns whether it has
 * set the interpolant. Where no step can be taken, or it is no longer stiff, the trajectory goes
 * back to its explicit phase. */
bool rf_bdf_step(RfKernel *kernel, RfTrajectory *trajectory);

void rf_bdf_free(RfBdf *bdf);
