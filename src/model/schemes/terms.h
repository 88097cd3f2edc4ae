/* SPDX-License-Identifier: GPL-3.0-or-later */
/* An expression multiplied out into terms, each of which has one sign wherever no variable is
 * negative. */
#pragma once

#include "model/graph/bounds.h"

#define RF_MAX_TERMS 256

/* Their product is the term. */
typedef struct {
    RfNode coefficient; /* free of the variables, and of either sign */
    RfNode factor;      /* never negative, within the bounds that it was found with */
} RfTerm;

/* The RfTerm whose sum is @node. Like terms are not collected. NULL if there are none: @obstacle is
 * then a part whose sign is not known, or RF_NO_NODE if the expression is too large. */
GArray *rf_graph_terms(RfGraph *graph, RfBounds *bounds, RfNode node, RfNode *obstacle);

/* w, if @info is 1 − exp(w) or exp(w) − 1; otherwise RF_NO_NODE. */
RfNode rf_exponent_beside_one(const RfGraph *graph, const RfNodeInfo *info);
