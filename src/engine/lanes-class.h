/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The two kinds of lanes behind lanes.h: iteration.c for a fixed step, and ode/sampling.c for an
 * adaptive one. Each begins its own struct with an RfLanes. */
#pragma once

#include "engine/backend.h"
#include "engine/kernel.h"
#include "engine/lanes-types.h"

/* In the units of rf_tape_cost(), a millisecond. */
#define RF_COST_PER_POLL 1000000

/* Each does its part of the function in lanes.h that has its name. */
typedef struct {
    void (*clear)(RfLanes *lanes); /* frees all but the struct */
    void (*add)(RfLanes *lanes, size_t lane, const double *values);
    void (*bind)(RfLanes *lanes, size_t first); /* readies the lanes added since @first */
    void (*move)(RfLanes *lanes, size_t to, size_t from);
    void (*advance)(RfLanes *lanes, size_t steps, RfRecord record); /* moves the clock too */
    size_t (*steps_per_poll)(const RfLanes *lanes);
    /* Before the row is changed. May be NULL, and so may the next. */
    void (*set_variable)(RfLanes *lanes, size_t lane, size_t variable, double value);
    void (*take_local_errors)(RfLanes *lanes, size_t lane, double *errors);
    /* With delays: writes the present delayed values, a row apart. A record with aux gets them too.
     */
    void (*read_delayed)(RfLanes *lanes, size_t lane, double *values);
    double (*exponent)(const RfLanes *lanes, size_t lane, size_t tangent, size_t steps);
    void (*reset_exponents)(RfLanes *lanes, size_t lane);
    size_t (*restart_exponents)(RfLanes *lanes, size_t lane, bool confine);
} RfLanesClass;

typedef struct {
    size_t tag;
    size_t added_at, measured_from; /* on the batch's clock */
    double spacing;
} RfLane;

struct RfLanes {
    const RfLanesClass *class;
    const RfSystem *system;
    /* If the caller's system is the map over one period of that one; or NULL. The caller's steps
     * are then so many of the class's, which the clock counts. */
    const RfSystem *period_map;
    size_t n_substeps;
    RfLanesOptions options;
    const RfBackend *backend;
    RfRows rows;                /* the first hold the variables */
    const RfLaneEvents *events; /* on the batch's clock */
    size_t clock;               /* steps since the batch was made */
    size_t n_bound;             /* lanes before this one are ready */
    RfLane lanes[RF_MAX_LANES];
    const RfTape *aux; /* NULL if records hold only the variables */
    RfRows aux_rows;
    bool is_autonomous;               /* set by the class, which leaves the aux out of account */
    RfExtremumVisitor visit_extremum; /* or NULL */
    void *extremum_data;
};

/* On the batch's clock. */
static inline size_t rf_lane_age(const RfLanes *lanes, size_t lane)
{
    return lanes->clock - lanes->lanes[lane].added_at;
}

/* These take the members up to the backend from @base, and add the class, the rows and the
 * events. They fail past the graph's size limit. */
RfLanes *rf_iteration_new(RfKernel *kernel, const RfLanes *base, GError **error);
RfLanes *rf_sampling_new(RfKernel *kernel, const RfLanes *base, GError **error);
