/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Diagnoses a step that gave no number, or exactly 0: finds the operation that caused it. */
#pragma once

#include "engine/lanes.h"

typedef enum {
    RF_ENDING_ESCAPE,    /* it grew past the bound, or overflowed */
    RF_ENDING_UNDEFINED, /* its equations have no value, as at the root of a negative number */
    RF_ENDING_AT_ZERO,   /* they divide by variables that have fallen to 0, or underflow there */
    RF_ENDING_STALLED,   /* under ode, no step gets any further */
} RfEnding;

/* Why a lane with these @values and this @start has stopped, if it has. */
RfEnding rf_diagnose_ending(const RfSystem *system, const double *values, const double *start,
                            const RfLanes *lanes, size_t lane);

/* The variables that the rates would take from @state to 0 within a few steps. */
RfMask rf_diagnose_reaching_zero(const RfSystem *system, const double *values, const double *start,
                                 const double *state, size_t time);

typedef enum {
    RF_ZERO_EXACT,        /* the equations say so, as in max(0, …) */
    RF_ZERO_CANCELLATION, /* two terms were equal, perhaps only after rounding */
    RF_ZERO_UNDERFLOW,
} RfZero;

/* Why the step from @state makes @variable 0. */
RfZero rf_diagnose_zero(const RfSystem *system, const double *values, const double *state,
                        size_t time, size_t variable);
