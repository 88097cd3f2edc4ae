/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The fixed point near which an orbit starts, or which feedback stabilises. */
#pragma once

#include "analysis/equilibria/residual/totals.h"
#include "analysis/equilibria/stability.h"

typedef struct {
    RfState state;
    bool interior; /* every population is positive; other variables may be anything */
    RfStability stability;
} RfEquilibrium;

/* With @target NULL, the coexistence point: the fixed point with every population positive that
 * lies nearest the start, or else the feasible one with the most positive populations. Otherwise
 * the fixed point nearest to @target, which has a value for each variable. If there is none, sets
 * RF_ERROR_MEANINGLESS. Conserved totals keep the values that they have at the start. */
bool rf_coexistence_find(const RfSetup *setup, const double *target, RfEquilibrium *result,
                         GError **error);

/* The fixed point with every population positive that Newton's method reaches from the start, if it
 * reaches one. There is no search, so it takes next to no time. */
bool rf_coexistence_try_start(const RfSetup *setup, RfEquilibrium *result);

/* Follows that point from one column or pixel to the next by natural-parameter continuation, which
 * is far faster than a new search. One thread's workspace. */
typedef struct RfTracker RfTracker;

/* Copies what it needs of @setup and @target, and keeps the kernel alive. */
RfTracker *rf_tracker_new(const RfSetup *setup, const double *target, GError **error);
void rf_tracker_free(RfTracker *tracker);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfTracker, rf_tracker_free)

/* Once @progress is cancelled, searches end early, and what the tracker finds means nothing. */
void rf_tracker_watch(RfTracker *tracker, RfProgress *progress);

/* The point at @values, laid out as in RfSetup. False if there is none. */
bool rf_tracker_locate(RfTracker *tracker, const double *values, RfEquilibrium *result);

/* What is conserved at the values last located. */
const RfTotals *rf_tracker_totals(const RfTracker *tracker);
