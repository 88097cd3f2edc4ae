/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The subsets of a few members, for searches that cannot afford all 65,536 of sixteen. */
#pragma once

#include "base/state.h"

#define RF_ALL_SUBSETS_UP_TO 8 /* members */

/* Whether to try @subset of @n members: any of a small set, and otherwise those that have or lack
 * at most two. */
static inline bool rf_subset_is_tried(RfMask subset, size_t n)
{
    const size_t count = rf_mask_count(subset);
    return n <= RF_ALL_SUBSETS_UP_TO || count <= 2 || count + 2 >= n;
}
