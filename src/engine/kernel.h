/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A system with all that has been compiled for it. Reference-counted and safe to share between
 * threads. Parameters are slots, so one kernel serves every position of every slider. */
#pragma once

#include "model/schemes/control-laws.h"
#include "model/schemes/period-map.h"

/* The most lanes in a batch, and the number that runs fastest. */
#define RF_MAX_LANES 128

/* An orbit has escaped once a variable is not finite or exceeds this in magnitude. */
#define RF_ESCAPE_BOUND 1e12

typedef enum {
    RF_ESCAPE_BY_SIZE,     /* a variable passed the bound, and was still a number */
    RF_ESCAPE_NOT_FINITE,  /* a step gave no number */
    RF_ESCAPE_BY_STALLING, /* under ode, the steps became too short to get anywhere */
} RfEscapeCause;

/* How an orbit ended. */
typedef struct {
    RfEscapeCause cause;
    RfState before; /* the state one step earlier, unless the start escaped; under ode, the last */
    double time;    /* under ode, of that state */
} RfEscape;

/* What has happened to the orbits of a batch: the first step of each event, or RF_NONE. */
typedef struct {
    size_t escaped[RF_MAX_LANES], negative[RF_MAX_LANES];
    RfEscape escapes[RF_MAX_LANES];
} RfLaneEvents;

typedef struct RfKernel RfKernel;

/* Takes ownership of @system. Cheap: compiling waits for the first use. */
RfKernel *rf_kernel_new(RfSystem *system);
RfKernel *rf_kernel_ref(RfKernel *kernel);
void rf_kernel_unref(RfKernel *kernel);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfKernel, rf_kernel_unref)

const RfSystem *rf_kernel_system(const RfKernel *kernel);

/* How to make something from a system once. Its address is its identity, so make it static. */
typedef struct {
    void *(*build)(const RfSystem *system, GError **error);
    GDestroyNotify destroy;
} RfFactory;

/* Builds on the first call; the kernel owns the result. NULL with @error if building fails. */
void *rf_kernel_obtain(RfKernel *kernel, const RfFactory *factory, GError **error);

/* The kernel of the same system under a control @law, owned by @kernel. */
RfKernel *rf_kernel_with_control(RfKernel *kernel, RfControlLaw law, GError **error);

/* The kernel of the map over one period of a forced system, owned by @kernel. */
RfKernel *rf_kernel_over_period(RfKernel *kernel, size_t n_substeps);
/* The kernel that takes the substeps of such a one; any other is its own. */
RfKernel *rf_kernel_base(RfKernel *kernel);
