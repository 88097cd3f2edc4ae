/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Refines a closed orbit under ode by collocation. */
#pragma once

#include "analysis/attractors/classify/classification.h"

/* Gives @attractor, which has an approximate period, the exact one with its Floquet multipliers and
 * exponents. They also tell a limit cycle from one of a family of closed orbits. It stays as it is
 * if collocation fails. */
bool rf_closed_orbit_refine(const RfSetup *resolved, RfAttractor *attractor, GError **error);
