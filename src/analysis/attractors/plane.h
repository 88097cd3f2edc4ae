/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The parameter plane: the long-run behaviour over a grid of two parameters. */
#pragma once

#include "analysis/attractors/attractor.h"
#include "analysis/attractors/grid.h"

typedef enum {
    RF_PLANE_PERIOD,    /* fills kind, period, has_extinction and exponent */
    RF_PLANE_LYAPUNOV,  /* the same cells */
    RF_PLANE_STABILITY, /* fills stability alone; needs an autonomous model */
} RfPlaneShow;

/* Of the coexistence point. From RF_PLANE_SINK on, in the order of RfPointType. */
typedef enum {
    RF_PLANE_ABSENT, /* no fixed point has every population positive */
    RF_PLANE_SINK,
    RF_PLANE_SADDLE,
    RF_PLANE_SOURCE,
    RF_PLANE_NON_HYPERBOLIC,
    RF_PLANE_UNDECIDED, /* no derivative exists there, or no test applies */
} RfPlaneStability;
#define RF_N_PLANE_STABILITIES (RF_PLANE_UNDECIDED + 1)

extern const RfChoice rf_plane_stabilities[];

/* Eight bytes, as a plane may have 67 million. */
typedef struct {
    float exponent; /* as in RfAttractor */
    guint16 period; /* as in RfAttractor */
    bool has_extinction;
    guint8 kind : 4;      /* an RfAttractorKind */
    guint8 stability : 3; /* an RfPlaneStability */
    bool step_too_large : 1;
} RfPlaneCell;
G_STATIC_ASSERT(sizeof(RfPlaneCell) == 8);
G_STATIC_ASSERT(RF_ATTRACTOR_MAX_PERIOD <= G_MAXUINT16);

typedef struct {
    RfSweep x, y;
    RfPlaneShow show;
    RfPlaneCell *cells; /* [row * x.count + column]; row 0 is y's low end */
} RfPlane;

/* @x and @y sweep two different parameters. Orbits follow the setup's start mode and feedback.
 * From RF_ATTRACTOR_LEAST_STEPS on, undecided ones are given up to seven times the steps, and more
 * if they stay long at saddles. */
RfPlane *rf_plane_compute(const RfSetup *setup, const RfSweep *x, const RfSweep *y,
                          RfPlaneShow show, RfDuration duration, RfProgress *progress,
                          GError **error);
void rf_plane_free(RfPlane *plane);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfPlane, rf_plane_free)
