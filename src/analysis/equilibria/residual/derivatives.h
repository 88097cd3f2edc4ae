/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The programs that local analysis runs. For a rule F, the residual G is what vanishes at a fixed
 * point: F(x) − x, or with memory the rates. */
#pragma once

#include "analysis/numerics/pivoted-lu.h"
#include "engine/kernel.h"
#include "engine/program.h"

/* A jet holds, for each subset of three directions, the derivative along them: part 0 is the point,
 * parts 1, 2 and 4 are the directions, and part 7 is the third derivative. */
#define RF_JET_PARTS 8

typedef enum {
    RF_LOCAL_RESIDUAL, /* G, then its derivative by each variable and each free parameter */
    RF_LOCAL_STEP,     /* likewise for F */
    RF_LOCAL_NEXT,     /* F alone */
    RF_LOCAL_ROUNDING, /* the rounding bounds of G and of F, then G with an uneven history, then
                          RfSingularities */
    RF_LOCAL_RATES,    /* the rates times the step, then their derivatives by the variables */
    RF_LOCAL_JET, /* the jet of G, from that of x; with delays, the taps follow x in each part */
    RF_LOCAL_SWITCHES,  /* as in switching-functions.h */
    RF_LOCAL_TAPS,      /* with delays: the derivative of G by each tap */
    RF_LOCAL_RATE_TAPS, /* likewise of the rates times the step, by each delayed value */
} RfLocalProgram;
#define RF_N_LOCAL_PROGRAMS (RF_LOCAL_RATE_TAPS + 1)
#define RF_ROUNDING_OUTPUTS (4 * RF_MAX_VARIABLES + 2)

/* The program without free parameters, which @kernel owns. */
const RfProgram *rf_local_program_obtain(RfKernel *kernel, RfLocalProgram kind, GError **error);

/* A new program, in which G or F is also differentiated by the parameters @freed. */
RfProgram *rf_local_program_compile(const RfSystem *system, RfLocalProgram kind,
                                    const size_t *freed, size_t n_freed, GError **error);
