/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A box covering of an attractor: the boxes of a grid that a long orbit visits. Immutable. */
#pragma once

#include "base/state.h"

#define RF_FINEST_BOXES 1024 /* along each variable */

typedef struct RfBoxCovering RfBoxCovering;

/* The boxes divide the orbit's range, or @least_widths where those are wider, as finely as the
 * orbit can fill them. */
RfBoxCovering *rf_box_covering_new(const RfState *states, size_t count, size_t n_variables,
                                   const double *least_widths);
void rf_box_covering_free(RfBoxCovering *covering);

/* Whether the boxes are so small that an orbit which stays in them has arrived. */
bool rf_box_covering_is_fine(const RfBoxCovering *covering);

/* The share of @states that lie in its boxes. */
double rf_box_covering_overlap(const RfBoxCovering *covering, const RfState *states, size_t count);
