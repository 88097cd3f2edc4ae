/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Where branches of limit cycles begin. Each start is an origin and a direction, as
 * rf_cycle_run_begin() takes them. */
#pragma once

#include "analysis/continuation/bifurcation.h"
#include "analysis/continuation/limit-cycles/corrector.h"
#include "engine/ode/solver.h"

/* Without a direction, there is none. */
typedef struct {
    RfCycleSpace space;
    size_t loops;
    RfPeriodicOrbit *origin, *direction;
} RfCycleStart;

void rf_cycle_start_clear(RfCycleStart *start);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RfCycleStart, rf_cycle_start_clear)

RfCycleStart rf_cycle_start_at_hopf(RfResidualSystem *problem, RfRange range,
                                    const RfBifurcation *hopf);

/* The cycle of twice the period, at a flip of @orbit. */
RfCycleStart rf_cycle_start_at_flip(const RfCycleSpace *space, size_t loops,
                                    const RfPeriodicOrbit *orbit);

/* The two cycles that are mirror images, at a pitchfork of @orbit. This is one of them. */
RfCycleStart rf_cycle_start_at_pitchfork(const RfCycleSpace *space, size_t loops,
                                         const RfPeriodicOrbit *orbit);

/* Through a cycle near @orbit at its parameter, towards higher values. */
RfCycleStart rf_cycle_start_through(const RfCycleSpace *space, size_t loops,
                                    const RfPeriodicOrbit *orbit);

/* Likewise, through the cycle that the orbit from @state reaches at this @value, if it reaches one.
 * @solver is that of the problem's kernel. */
RfCycleStart rf_cycle_start_by_integration(RfResidualSystem *problem, RfSolver *solver,
                                           RfRange range, double value, const double *state);

/* Turns its direction round. */
void rf_cycle_start_reverse(RfCycleStart *start);
