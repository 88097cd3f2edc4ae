/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The search for all roots of one period, by multistart. */
#pragma once

#include "analysis/equilibria/newton.h"

typedef struct {
    RfRoot root; /* the lowest point of its cycle */
    RfStability stability;
    bool feasible, spurious;
} RfFoundRoot;

typedef struct {
    GArray *roots;          /* of RfFoundRoot, all isolated */
    bool incomplete;        /* new roots were still turning up when the search ended */
    bool has_skipped_faces; /* there are too many to search them all */
    size_t few_seeds;   /* on each smaller face, if the limit on work left fewer than usual; or 0 */
    bool has_continuum; /* some roots are not isolated */
    RfState continuum;  /* one of those */
    bool met_boundary;  /* of the equations' domain, where a root can be missed */
    bool lost_on_boundary; /* one was missed: the rates vanish there, but rk4 is undefined */
    RfMask negative;       /* the populations that are negative at some root that is not spurious */
} RfSearch;

typedef struct {
    size_t period;
    bool all;      /* look for negative roots; those met by chance are kept anyway */
    bool spurious; /* look for the fixed points that rk4 adds to the equilibria, likewise */
    bool reports;  /* its progress */
    /* Unless NULL, whether to search each face, by the mask of its declared variables. */
    const bool *faces;
} RfQuery;

RfSearch rf_search_run(RfResidualSystem *problem, RfQuery query, RfProgress *progress);
/* Some populations that are negative at a root of @period; 0 if a brief search finds none. */
RfMask rf_search_negative(RfResidualSystem *problem, size_t period, RfProgress *progress);
/* Adds the remark for has_skipped_faces. */
void rf_search_remark_on_faces(char **remark);
void rf_search_clear(RfSearch *search);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RfSearch, rf_search_clear)

static inline const RfFoundRoot *rf_search_root(const RfSearch *search, size_t index)
{
    return &g_array_index(search->roots, RfFoundRoot, index);
}
