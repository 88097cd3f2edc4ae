/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The switching functions of a piecewise model: each changes sign at a border between two pieces.
 * They are the differences that if, min and max compare, and the arguments of abs. */
#pragma once

#include "model/schemes/system.h"

#define RF_MAX_SWITCHES ((size_t)32) /* any further ones are not watched */

size_t rf_switches_count(const RfSystem *system);

/* Writes each function, and then each one's rounding bound. Returns the number of @outputs. @graph
 * extends that of @system. */
size_t rf_switches_build(RfGraph *graph, const RfSystem *system, RfNode *outputs);
