/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The types that lanes.h shares with the two kinds of lanes behind it. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#define RF_SAMPLES_A_STEP 4

typedef struct {
    size_t capacity;    /* from 1 to RF_MAX_LANES */
    size_t n_exponents; /* how many of the largest Lyapunov exponents to measure; may be 0 */
    bool with_aux;      /* whether records hold each delayed value and aux after the variables */
    bool local_errors;  /* whether to estimate them, if rf_local_error_applies() */
    /* Under ode, for a model that does not depend on time: unless this is 0, a lane's steps are
     * not h apart, but RF_SAMPLES_A_STEP to a mean step of the integrator, as measured by a trial
     * run of this many. A turn of any orbit then takes about a hundred. */
    size_t trial_steps;
} RfLanesOptions;

/* One thread's workspace. It borrows the kernel. */
typedef struct RfLanes RfLanes;

typedef void (*RfExtremumVisitor)(size_t lane, size_t variable, double value, void *data);
