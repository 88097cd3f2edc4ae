/* SPDX-License-Identifier: GPL-3.0-or-later */
/* An expression over a variable with which it vanishes, in a form that holds where that is 0. */
#pragma once

#include "model/graph/bounds.h"

/* Beyond rf_graph_divide_out(), this knows 1 − exp(w), tanh(w) and w^p with p ≥ 1 for a w that
 * vanishes with the variable, and a selection whose branch at 0 does. @at_zero holds the bounds
 * where the variable is 0. RF_NO_NODE if no such form is found. */
RfNode rf_graph_per_capita(RfGraph *graph, RfBounds *at_zero, RfNode node, size_t variable);
