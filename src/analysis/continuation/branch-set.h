/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The branches along one parameter, as they are gathered by continuation and branch switching. */
#pragma once

#include "analysis/continuation/detection.h"

#define RF_MAX_RUNS 256
#define RF_MAX_STABLE_RUNS 256    /* more, once those are used up */
#define RF_FIXED_POINTS_SHARE 0.5 /* of the progress along a parameter, if cycles follow */

typedef struct RfBranchSet RfBranchSet;

struct RfBranchSet {
    RfContinuation continuation;
    size_t max_period;
    GArray *runs; /* of RfContinuationRun */
    RfDetections detected;
    size_t n_switched;   /* the critical points whose new branches have been followed */
    bool has_continuum;  /* some fixed points are not isolated, and are not followed */
    bool met_boundary;   /* of the equations' domain, along which no branch is followed */
    bool has_more_roots; /* than a search could list */
    bool has_skipped_faces;
    bool is_cut;         /* a branch was left out, since there are too many */
    bool is_stable_only; /* it follows only what a full set would */
    /* Unless NULL, called after each new run. */
    void (*on_run)(RfBranchSet *set);
    /* Unless NULL, a set that is given the stable fixed points after each search. */
    RfBranchSet *preview;
    void *data; /* for @on_run */
};

/* @problem has one free parameter. */
RfBranchSet rf_branch_set_new(RfResidualSystem *problem, RfRange range, size_t max_period, bool all,
                              RfProgress *progress);
void rf_branch_set_clear(RfBranchSet *set);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RfBranchSet, rf_branch_set_clear)

/* Searches at @count values of the parameter, takes the variables' scales from the fixed points
 * found, and follows each of them and all that branches off. The progress moves over @stage. */
void rf_branch_set_add_fixed_points(RfBranchSet *set, size_t count, RfRange stage);

/* Reports a @share of @stage, unless that is empty. */
void rf_branch_set_report(const RfBranchSet *set, RfRange stage, double share);

/* Follows a cycle and all that branches off. A window is left soon after it turns unstable. */
void rf_branch_set_add_cycle(RfBranchSet *set, const double *state, double value, size_t period,
                             bool is_window);

/* Follows each branch of @wider, a set with the same residual system, that enters the range. */
void rf_branch_set_inherit(RfBranchSet *set, RfBranchSet *wider);

/* Value @index of @count over @range, both ends included. A wide range is sampled at every
 * scale. */
double rf_branch_set_sample(RfRange range, size_t index, size_t count);
