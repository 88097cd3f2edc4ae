/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Finds the bifurcations along a run of limit cycles, where a multiplier crosses the unit circle or
 * the run ends. */
#pragma once

#include "analysis/continuation/bifurcation.h"
#include "analysis/continuation/limit-cycles/cycle-run.h"

typedef struct {
    RfBifurcation bifurcation;
    size_t point;     /* its index in the run */
    bool is_invasion; /* an absent species begins or ceases to grow */
} RfCycleBifurcation;

/* Inserts a point into @run for each. Returns them in an array of RfCycleBifurcation. */
GArray *rf_cycle_bifurcations_find(RfCycleRun *run, RfProgress *progress);

/* Whether a multiplier's @growth is positive (1), negative (−1) or cannot be told from 0. */
int rf_growth_sign(double growth);
