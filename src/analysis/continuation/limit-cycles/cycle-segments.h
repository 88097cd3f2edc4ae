/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Cuts a run of limit cycles into the segments that a diagram draws. */
#pragma once

#include "analysis/continuation/bifurcation.h"
#include "analysis/continuation/limit-cycles/cycle-run.h"

/* Appends those within @range to @branches, an array of RfBranch; with @all, the infeasible too. */
void rf_cycle_segments_cut(const RfCycleRun *run, RfRange range, bool all, GArray *branches);
