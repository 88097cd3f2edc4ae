/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The orbits that the portrait and the series show: the scene's own, its overlays, the same
 * without control, and the same at half the step. */
#pragma once

#include "analysis/orbits/orbit.h"
#include "panels/common/table.h"
#include "scene/scene.h"

#define RF_MAX_SET_MEMBERS (RF_MAX_OVERLAYS + 3)
/* The most numbers in the orbits of one plot, and in those of all the plots being computed. */
#define RF_MAX_SET_VALUES (2 * RF_MAX_ORBIT_VALUES)

typedef struct {
    RfSetup setup;       /* borrows from the scene */
    char *label;         /* markup: how it differs from the others */
    double pace;         /* how many of its steps span one of the scene's */
    double oversampling; /* under ode, its steps in one of those that the user knows; otherwise 1 */
    RfOrbit *orbit;      /* NULL if it could not start, which the label then says */
} RfSetMember;

typedef struct {
    size_t count;
    RfSetMember members[RF_MAX_SET_MEMBERS];
    RfDuration span;    /* in steps of the scene */
    bool has_half_step; /* the last member is the first at half the step */
    bool timed;         /* they are compared at equal times rather than at equal steps */
    size_t reserved;    /* their share of RF_MAX_SET_VALUES */
} RfOrbitSet;

RfOrbitSet *rf_orbit_set_new(const RfScene *scene);
/* A new set does so only if some member is continuous. The model must have a step. */
void rf_orbit_set_compare_by_time(RfOrbitSet *set);
/* Makes each step of each member a whole period of the forcing. */
bool rf_orbit_set_take_sections(RfOrbitSet *set, GError **error);
void rf_orbit_set_free(RfOrbitSet *set);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfOrbitSet, rf_orbit_set_free)

/* Fails if the orbits over the set's span would hold too many numbers. */
bool rf_orbit_set_check_size(const RfOrbitSet *set, GError **error);
/* Long orbits may wait until other threads free theirs, so a thread holds one set at a time. */
bool rf_orbit_set_compute(RfOrbitSet *set, RfProgress *progress, GError **error);

/* The range of a quantity. Of an orbit that escapes, the final blow-up does not count. */
RfRange rf_orbit_set_extent(const RfOrbitSet *set, size_t quantity);
/* The part of it that an @axis of @chart can show. The legend says if that is not all. */
RfRange rf_orbit_set_extent_on(const RfOrbitSet *set, size_t quantity, RfChart *chart,
                               const RfAxis *axis);

/* Names the orbits in the legend if there are several, and says where one escapes. */
void rf_orbit_set_add_legend(const RfOrbitSet *set, RfChart *chart);

/* The columns n, the quantities and t; with several orbits, their number too. */
bool rf_orbit_set_tabulate(const RfScene *scene, RfDuration span, bool is_section, RfTable *table,
                           RfProgress *progress, GError **error);
