/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Writes a node of a graph in the model language. */
#pragma once

#include "model/formula.h"

/* @graph extends that of the model of @scope, and holds no derivatives. Factors and terms are put
 * in the customary order, and numbers have 15 digits. NULL if the text would pass @max_bytes, or
 * hold a number that is not finite. The caller frees it. */
char *rf_graph_spell(const RfGraph *graph, RfNode node, const RfScope *scope, size_t max_bytes);
