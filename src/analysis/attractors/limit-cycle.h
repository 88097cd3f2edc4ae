/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Refines the period and the exponents of a periodic orbit of a flow under rk4. Under ode
 * it leaves that to closed-orbit.h. */
#pragma once

#include "analysis/attractors/classify/classification.h"

/* Gives @attractor the equation's own period, from a few turns at a smaller step, and its exponents
 * over whole turns if it has none. It becomes an artefact if that step gives another period. */
bool rf_limit_cycle_refine(const RfSetup *resolved, RfAttractor *attractor, RfProgress *progress,
                           GError **error);
