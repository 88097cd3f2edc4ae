/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The initial condition and the feedback target of an orbit, from a setup's start mode and
 * feedback. */
#pragma once

#include "analysis/equilibria/coexistence.h"
#include "analysis/equilibria/residual/totals.h"
#include "analysis/setup.h"

/* A start "near" lies this far from the coexistence point, relative to each variable's size. */
#define RF_NEAR_OFFSET 1e-3

/* Makes @resolved a plain copy of @setup with a fixed start and nothing left to resolve: under
 * feedback it has the kernel with feedback and its slots filled. It borrows from @setup, so do not
 * clear it. Sets RF_ERROR_MEANINGLESS if there is no point to start near or to steer to. */
bool rf_setup_resolve(const RfSetup *setup, RfSetup *resolved, GError **error);

/* Does the same cheaply for a run of neighbouring columns or pixels. One thread's workspace. */
typedef struct {
    const RfSetup *setup;
    RfKernel *kernel;                /* the one to iterate, owned by the setup's */
    RfTracker *coexistence, *target; /* each only if it is needed */
} RfInitialConditions;

/* Borrows @setup. Fails if its start mode or feedback does not apply. Clear @starts either way. */
bool rf_initial_conditions_init(RfInitialConditions *starts, const RfSetup *setup, GError **error);
void rf_initial_conditions_clear(RfInitialConditions *starts);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RfInitialConditions, rf_initial_conditions_clear)

/* Takes the next neighbour's @values (RF_MAX_SLOTS of them) and the start point in @start. Fills
 * the feedback slots, and under RF_START_NEAR replaces @start. False if the point is missing. */
bool rf_initial_conditions_next(RfInitialConditions *starts, double *values, double *start);

typedef struct {
    double offset, negligible;
    const RfTotals *totals; /* that keep their values, or NULL */
} RfPerturbation;

/* Moves each variable of @state by about the offset of its size, no two by the same share. One that
 * is 0, or a negligible share of its entry of @scales, becomes the offset times that entry. */
void rf_start_perturb(double *state, const double *scales, size_t n_variables,
                      RfPerturbation perturbation);

/* Perturbs a @start whose orbit falls exactly on an unstable set. A variable that is 0 stays so. */
void rf_start_make_typical(double *start, size_t n_variables);

/* The setup whose fixed points and cycles are those of @setup's orbits: under hybrid control, that
 * of the controlled map. The other laws steer to a target that moves with the parameters, and are
 * left out. It borrows from @setup. */
RfSetup rf_setup_for_branches(const RfSetup *setup);
