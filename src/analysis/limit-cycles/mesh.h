/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Adapts the mesh of a periodic orbit, so that all its intervals have the same error. */
#pragma once

#include "analysis/limit-cycles/periodic-orbit.h"

#define RF_MOST_INTERVALS ((size_t)1500)

/* How many intervals would bring the error between the nodes down to @error, relative to each
 * coordinate's amplitude. It may exceed RF_MOST_INTERVALS. */
size_t rf_mesh_needed(const RfPeriodicOrbit *orbit, double error);

/* The same curve from the same first point, on such a mesh of @n_intervals. */
RfPeriodicOrbit *rf_mesh_adapt(const RfPeriodicOrbit *orbit, size_t n_intervals);

/* Rewrites a small @change of @orbit so that the mesh moves with the spikes, where before the
 * spikes moved through the mesh. To first order it is the same change, but it stays valid for a
 * shift of many times a spike's width. */
void rf_mesh_move(const RfPeriodicOrbit *orbit, RfPeriodicOrbit *change);
