/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Whether a variable is a factor of an expression, as x is of r x − a x y, and the quotient. */
#pragma once

#include "model/graph/graph.h"

/* Goes by the form alone, so x is no factor of sin(x). */
bool rf_graph_has_factor(const RfGraph *graph, RfNode node, size_t variable);

/* @node over a @variable that is a factor of it. No division is made, so the result keeps its
 * digits where the variable underflows. */
RfNode rf_graph_divide_out(RfGraph *graph, RfNode node, size_t variable);
