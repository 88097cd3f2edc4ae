/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Bounds on the nodes of a graph, by interval arithmetic, where no variable is negative. They serve
 * to find signs, so rounding is not directed. */
#pragma once

#include "base/range.h"
#include "base/state.h"
#include "model/graph/graph.h"

typedef struct RfBounds RfBounds;

/* @parameters has a range for each, and the variables in @absent are 0. The graph may grow later,
 * and must outlive the result. */
RfBounds *rf_bounds_new(const RfGraph *graph, const RfRange *parameters, size_t n_parameters,
                        RfMask absent);
void rf_bounds_free(RfBounds *bounds);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfBounds, rf_bounds_free)

/* Either end may be infinite. */
RfRange rf_bounds_of(RfBounds *bounds, RfNode node);
/* 1 if @node is never negative, −1 if it is never positive, and 0 if neither is known. */
int rf_bounds_sign(RfBounds *bounds, RfNode node);
