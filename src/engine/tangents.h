/* SPDX-License-Identifier: GPL-3.0-or-later */
/* One lane's tangent vectors for the Lyapunov exponents, between runs of a loop. */
#pragma once

#include "engine/loop.h"

/* Writes @count orthonormal vectors of @n entries, in general position but with the first of them
 * within @face. Returns the dimension of that. */
size_t rf_tangents_basis(size_t n, RfMask face, size_t count, double *vectors);

/* Gives a lane such vectors; with @confine, for the face of the variables that are not 0. */
size_t rf_tangents_seed(const RfLoop *loop, RfRows rows, size_t lane, bool confine);

/* Forgets their growth. Keeps their directions, unless one has been lost. */
void rf_tangents_reset(const RfLoop *loop, RfRows rows, size_t lane);

/* The mean logarithmic growth of one of them over the @steps since either of the above. */
double rf_tangents_exponent(const RfLoop *loop, RfRows rows, size_t lane, size_t tangent,
                            size_t steps);
