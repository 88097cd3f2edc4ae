/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A continuation run along a branch of limit cycles, from its first two points to its end. */
#pragma once

#include "analysis/continuation/limit-cycles/corrector.h"

typedef enum {
    RF_CYCLES_LEAVE,      /* the range, or what is worth drawing */
    RF_CYCLES_SHRINK,     /* to an equilibrium, or to a cycle of half the period */
    RF_CYCLES_REACH_FACE, /* a species vanishes from them */
    RF_CYCLES_SLOW_DOWN,  /* their period grows without bound */
    RF_CYCLES_STALL,
} RfCycleEnd;

typedef struct {
    RfCycleSpace space;
    size_t loops;   /* 1, times 2 for each flip that it came from */
    GArray *points; /* of RfCyclePoint */
    RfCycleEnd end;
    double mesh_error; /* for the next step */
} RfCycleRun;

/* Finds the first two points of the branch that leaves @origin along @direction, which is at most
 * as long as a first step may be. The run has no points if there is none. */
RfCycleRun rf_cycle_run_begin(const RfCycleSpace *space, size_t loops,
                              const RfPeriodicOrbit *origin, const RfPeriodicOrbit *direction);
/* Follows it from there, and sets its end. */
void rf_cycle_run_extend(RfCycleRun *run, RfProgress *progress);
void rf_cycle_run_clear(RfCycleRun *run);

static inline RfCyclePoint *rf_cycle_run_point(const RfCycleRun *run, size_t index)
{
    return &g_array_index(run->points, RfCyclePoint, index);
}

/* Whether the cycle at @point, which may be of another run, lies on this one. */
bool rf_cycle_run_covers(const RfCycleRun *run, const RfCyclePoint *point);
