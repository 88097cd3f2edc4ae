/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Refines a closed orbit under ode by collocation. */
#pragma once

#include "analysis/attractors/classify/classification.h"

/* Gives @attractor, which has an approximate period, the exact one with its Floquet multipliers and
 * exponents. They also tell a limit cycle from one of a family of closed orbits. It stays as it is
 * if collocation fails, unless the orbit may only be converging slowly: it is then undecided. */
bool rf_closed_orbit_refine(const RfSetup *resolved, RfAttractor *attractor, GError **error);

/* Whether @attractor has no period, but may be an orbit on its slow way to a limit cycle. */
bool rf_closed_orbit_may_be_hidden(const RfSetup *resolved, const RfAttractor *attractor);
/* Makes such an @attractor that limit cycle, if the orbit arrives there. A torus becomes undecided
 * if it surrounds a cycle that attracts too weakly to tell, or has just flipped. */
bool rf_closed_orbit_find(const RfSetup *resolved, RfAttractor *attractor, GError **error);
/* The same test, but shorter, for a @torus from a survey without feedback. Returns its kind. */
RfAttractorKind rf_closed_orbit_check_torus(const RfSetup *setup, const RfClassification *torus);
