/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The attractors found so far at one set of parameter values. An orbit is matched with a cycle by
 * its points, and with any other attractor by a box covering. */
#pragma once

#include "analysis/attractors/classify/classification.h"
#include "engine/stepper.h"

/* Starts that reach any further attractor count as undecided. */
#define RF_BASINS_MAX_ATTRACTORS 64
#define RF_BASINS_MAX_ENTRIES (RF_BASINS_MAX_ATTRACTORS + 7)

typedef struct {
    RfAttractorKind kind; /* the kinds without points come after the attractors that have them */
    bool step_too_large;  /* is why these cells escape or are undecided */
    bool is_neutral;      /* each cell lies on a closed orbit of its own */
    size_t period;        /* as in RfAttractor */
    double period_time;   /* of a limit cycle */
    double share;         /* of the cells */
    RfMask extinct;
    bool repels; /* reached only by starts that lie exactly on an axis or on its stable manifold */
    bool is_singular; /* a cycle without multipliers, so only its basin shows if it repels */
    size_t n_points;  /* a cycle's points, or a sample of the attractor; 0 if there is none */
    double *points;   /* rows of n_variables */
} RfBasin;

/* The last state of an orbit in a survey, and how the orbit was classified. */
typedef struct {
    RfAttractorKind kind;
    size_t period;
    double period_time;
    bool repels;
    RfState state; /* on the cycle, if there is one */
} RfOrbitEnd;

typedef struct RfAttractorSet RfAttractorSet;

/* Borrows @resolved. @scale holds a typical magnitude for each variable, above 0. A preview knows
 * its attractors from shorter orbits. */
RfAttractorSet *rf_attractor_set_new(const RfSetup *resolved, const double *scale, bool is_preview);
void rf_attractor_set_free(RfAttractorSet *set);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfAttractorSet, rf_attractor_set_free)

/* Whether a family of closed orbits was found. They attract nothing, and get no entries. */
bool rf_attractor_set_has_closed_orbits(const RfAttractorSet *set);

RfStepper *rf_attractor_set_new_stepper(const RfAttractorSet *set);

/* The index of the attractor that the orbit has reached, or RF_NONE. Several threads may call this
 * at once, each with its own @stepper from the function above. */
size_t rf_attractor_set_recognise(const RfAttractorSet *set, RfStepper *stepper,
                                  const RfOrbitEnd *orbit_end);

/* The index of the cycle that the orbit is on, which is added if it is new; RF_NONE if there is no
 * room. */
size_t rf_attractor_set_add_cycle(RfAttractorSet *set, const RfOrbitEnd *orbit_end);

/* Continues the orbit for RF_ATTRACTOR_DURATION, or @duration if that is longer, and adds the
 * attractor that it reaches. Sets *@has_grown to whether more orbits can then be recognised. */
bool rf_attractor_set_explore(RfAttractorSet *set, const RfOrbitEnd *orbit_end, RfDuration duration,
                              bool *has_grown, RfProgress *progress, GError **error);

/* With memory no run can go on from a state, so these two take an orbit's own @states: the points
 * of a cycle, or a sample of any other oscillation. They return an index, or RF_NONE. */
size_t rf_attractor_set_match(const RfAttractorSet *set, const RfOrbitEnd *orbit_end,
                              const RfState *states, size_t count);
size_t rf_attractor_set_add(RfAttractorSet *set, const RfOrbitEnd *orbit_end, const RfState *states,
                            size_t count);

/* Orders the entries by what they are and where they lie. */
void rf_attractor_set_sort(RfAttractorSet *set);

/* An entry's description, without its share. Its points remain the set's. */
RfBasin rf_attractor_set_describe(const RfAttractorSet *set, size_t index);
