/* SPDX-License-Identifier: GPL-3.0-or-later */
/* How long and how finely a solution under ode must be drawn, judged from a short trial. */
#pragma once

#include "analysis/orbits/orbit.h"

/* @least, doubled until the solution from the start has made a few turns or come to rest; or
 * halved, where it would make many hundreds. */
double rf_time_to_show(const RfSetup *setup, double least);

/* A spacing of samples at which the solution up to @end looks smooth; infinite if it is at rest. */
double rf_smooth_spacing(const RfSetup *setup, double end);

/* Even samples miss the jumps of a relaxation oscillation. This replaces the rows of an @orbit
 * that starts at step 0 and does not end, without feedback, by a few from each step of the solver.
 * They hold the variables alone, and are no longer evenly spaced in time. Returns the row that
 * stands for the former row @mark; with too many steps it changes nothing. */
size_t rf_orbit_retrace(const RfSetup *setup, RfOrbit *orbit, size_t mark);
