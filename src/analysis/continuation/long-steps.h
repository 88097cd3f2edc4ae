/* SPDX-License-Identifier: GPL-3.0-or-later */
/* When a step may exceed one step unit. That unit makes a drawn line smooth, and is wasted on the
 * hundreds of unstable branches that only lead to the curves of a model with many species. */
#pragma once

#include "analysis/continuation/pseudo-arclength.h"

/* Whether @point is on such a branch. */
bool rf_step_may_be_long(const RfContinuation *continuation, const RfSolution *point);

/* The longest step, at least 1, that may follow the @step from @a to @b. */
double rf_step_longest(const RfContinuation *continuation, const RfSolution *a, const RfSolution *b,
                       double step);

/* Whether the step from @a to @b is on such a branch, and no two eigenvalues near the boundary of
 * stability can have met within it. */
bool rf_step_is_plain(const RfContinuation *continuation, const RfSolution *a, const RfSolution *b);

/* Whether all that happens between @a and @b is flips that @continuation skips. */
bool rf_step_skips_flip(const RfContinuation *continuation, const RfSolution *a,
                        const RfSolution *b);
