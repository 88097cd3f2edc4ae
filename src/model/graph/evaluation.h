/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The values of a graph's nodes at one point, without a tape: for a value that is needed once. */
#pragma once

#include "model/graph/graph.h"

/* A leaf that is not given here is NaN. */
typedef struct {
    const double *parameters; /* or NULL */
    const double *inputs;
    size_t n_inputs;
    double time;
} RfLeaves;

/* The values of the nodes up to @last. The caller frees them. */
double *rf_graph_evaluate(const RfGraph *graph, RfNode last, RfLeaves leaves);

double rf_graph_value(const RfGraph *graph, RfNode node, RfLeaves leaves);
