/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The map over one period of a forced system, from t = 0: its stroboscopic map. That is an
 * autonomous system like any other, but that its rule is only one of its equal substeps, or under
 * ode the rates in units of a substep. RF_OP_TIME counts those, and its step is the period. */
#pragma once

#include "model/forcing.h"
#include "model/schemes/system.h"

#define RF_MAX_SUBSTEPS 100000

/* The scheme that the map over one period of @system has. */
const RfScheme *rf_period_map_scheme(const RfSystem *system);

/* How many substeps suit a forced @system at @values. Under ode they only bound the solver's steps.
 * 0, with @error, if there is no such map. */
size_t rf_period_map_count_substeps(const RfSystem *system, const double *values, GError **error);

/* Borrows @base. */
RfSystem *rf_period_map_new(const RfSystem *base, size_t n_substeps);

/* Writes the @values with which the base takes the substeps of @system. */
void rf_period_map_base_values(const RfSystem *system, const double *values, double *base_values);

/* Whether the rule of @system jumps, at a time or at a state: @cause is one of those two. */
bool rf_system_jumps(const RfSystem *system, RfUses cause);

/* Whether one step of @system is so much work that a search has to make do with fewer. */
bool rf_system_is_costly(const RfSystem *system);
