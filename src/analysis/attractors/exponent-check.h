/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Corrects a sweep's Lyapunov exponents under ode by the verdict on each orbit. On a slow cycle a
 * tangent vector swells and shrinks by many orders, so its growth over a run is mostly error. */
#pragma once

#include "analysis/orbits/lyapunov.h"

/* The largest exponent becomes 0 on a limit cycle or a torus, and exact at an equilibrium. A
 * heteroclinic cycle gets none. Does nothing unless the columns have their own spacing and do not
 * start from each other. */
bool rf_exponents_check(const RfSetup *setup, const RfSweepPlan *plan, RfLyapunov *lyapunov,
                        RfProgress *progress, GError **error);
