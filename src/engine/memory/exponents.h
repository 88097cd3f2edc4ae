/* SPDX-License-Identifier: GPL-3.0-or-later */
/* One lane's Lyapunov exponents under a scheme with memory. These stand for the functions of
 * engine/tangents.h, whose vectors have no past. */
#pragma once

#include "engine/loop.h"
#include "engine/memory/memory.h"

void rf_memory_reset_exponents(RfMemory *memory, const RfLoop *loop, RfRows rows, size_t lane);

double rf_memory_exponent(const RfMemory *memory, const RfLoop *loop, RfRows rows, size_t lane,
                          size_t tangent, size_t steps);
