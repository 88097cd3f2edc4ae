/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The plan of a parameter sweep, with a column for each value of the parameter.
 *
 * A plan goes to parameter-sweep.c, which starts and iterates the orbit of each column. From those
 * orbits, bifurcation-diagram.c takes samples and lyapunov.c takes exponents. */
#pragma once

#include "analysis/orbits/orbit.h"

#define RF_MAX_COLUMNS ((size_t)1000000)

/* Each column drops @transient steps and keeps the next @steps, at least 1. */
typedef struct {
    RfSweep sweep; /* of a parameter */
    size_t transient, steps;
    /* Under ode, each column spaces its steps to suit its own orbit, and not by h. */
    bool has_own_spacing;
} RfSweepPlan;

typedef struct {
    /* False if there was no point to start near or to steer to; the column is then empty. */
    bool has_start;
    /* For exponents only: the orbit fell exactly on an unstable cycle, so its start was moved. */
    bool moved;
    bool underflowed; /* it fell there because a variable underflowed */
    /* For exponents under ode: the two halves of the run give very different ones. */
    bool is_unsettled;
    /* A single orbit with the fixed start events.start is this column's orbit bit for bit. */
    RfOrbitEvents events;
    /* The largest over the kept steps; 0 if there are none, or unless requested. It covers the
     * whole orbit if that ends or goes negative, and would not at a finer step. */
    double local_error;
    /* Its kept steps hold neither a rest nor a whole revolution. Known only with local errors, and
     * only for the extrema of an ordinary differential equation. */
    bool is_too_short;

} RfColumn;
