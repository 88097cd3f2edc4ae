/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Fixed points and cycles followed along one parameter, and their bifurcations. */
#pragma once

#include "analysis/continuation/bifurcation.h"

/* @so_far can be drawn like a result, but has no remark. It is valid only during the call. */
typedef void (*RfBranchesCallback)(const RfBranches *so_far, void *data);

typedef struct {
    size_t parameter;
    RfRange range;
    /* The longest cycle to follow: 1 is quick enough for a drag, and RF_MAX_BRANCH_PERIOD is the
     * full pass. With memory there are only fixed points. Under ode, more than 1 adds the limit
     * cycles. */
    size_t max_period;
    bool all; /* infeasible branches and their bifurcations too */
    /* Unless NULL, gets the branches as they come, the stable ones first: on the calling thread,
     * between two branches, and each time with all that it had before. It does not change the
     * result, and is not given limit cycles. */
    RfBranchesCallback on_branches;
    void *data; /* for that */
} RfBranchOptions;

RfBranches *rf_branches_follow(const RfSetup *setup, const RfBranchOptions *options,
                               RfProgress *progress, GError **error);
void rf_branches_free(RfBranches *branches);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfBranches, rf_branches_free)
