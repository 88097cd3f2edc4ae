/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Sweeps one parameter: sets each column's initial condition, iterates it, and records escapes.
 *
 * The initial conditions are found first, in order, since each may depend on its neighbour. After
 * that the columns are independent, and run in batches on the lanes under every start mode. */
#pragma once

#include "analysis/orbits/initial-condition.h"
#include "analysis/orbits/sweep-plan.h"

typedef struct {
    RfSetup setup;
    RfSweepPlan plan;
    RfInitialConditions starts;
    RfColumn *columns;
    bool local_errors;                     /* whether to estimate them */
    double (*feedback)[RF_FEEDBACK_SLOTS]; /* of each column; NULL without feedback */

    size_t n_prepared;                   /* in the sweep's own direction */
    RfLanes *serial_lanes;               /* only for a sweep up or down */
    double next_start[RF_MAX_VARIABLES]; /* the next column's start */
    RfTotals totals;                     /* the conserved totals, which that start keeps */

    RfProgress *progress;
    size_t total_steps; /* of all lanes, in the running stage */
    atomic_size_t done_steps;
} RfSweepRun;

/* Checks @plan, and keeps the kernel alive. On failure too, @run has to be cleared. */
bool rf_sweep_run_init(RfSweepRun *run, const RfSetup *setup, const RfSweepPlan *plan,
                       GError **error);
void rf_sweep_run_clear(RfSweepRun *run);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RfSweepRun, rf_sweep_run_clear)

/* Finds the starts of @count columns from @first on. False if cancelled. Then reports to @progress
 * the stage in which each of them takes the plan's steps @passes times. */
bool rf_sweep_run_prepare(RfSweepRun *run, size_t first, size_t count, size_t passes,
                          RfProgress *progress, GError **error);

/* The lanes to a batch that keep all threads busy with @count columns. */
size_t rf_sweep_run_batch_size(const RfSweepRun *run, size_t count);

/* The rest may be called from several threads, for different columns. */

/* Lanes that estimate local errors if the sweep asks for them and the model is not too large. */
RfLanes *rf_sweep_run_new_lanes(const RfSweepRun *run, RfLanesOptions options, GError **error);

/* Writes a prepared column's slots. */
void rf_sweep_run_values(const RfSweepRun *run, size_t column, double *values);

/* Adds a lane for a prepared column, with the column's number as its tag. */
void rf_sweep_run_add(const RfSweepRun *run, RfLanes *lanes, size_t column);
/* Fills @lanes afresh with the columns that have a start and are not known to escape. */
void rf_sweep_run_load(RfSweepRun *run, RfLanes *lanes, size_t first, size_t count);

/* These keep the columns' events up to date, and stop if cancelled. Advancing removes the lanes
 * that escape, and returns false if cancelled. Recording leaves every lane in its place. */
bool rf_sweep_run_advance(RfSweepRun *run, RfLanes *lanes, size_t steps);
void rf_sweep_run_record(RfSweepRun *run, RfLanes *lanes, size_t steps, double *record);

/* As advancing, and to the same bits, but an orbit that comes back to the very same state leaves
 * out its remaining turns. Such a lane then counts its steps from 0 again. */
bool rf_sweep_run_skip(RfSweepRun *run, RfLanes *lanes, size_t steps);

/* Gives the columns on @lanes their local errors since the last call. So call it after the
 * transient, and again after the kept steps. */
void rf_sweep_run_take_errors(RfSweepRun *run, RfLanes *lanes);
/* Gives a local error to those of a batch's columns that end or go negative, but not at a finer
 * step. */
void rf_sweep_run_retry_endings(RfSweepRun *run, size_t first, size_t count);
