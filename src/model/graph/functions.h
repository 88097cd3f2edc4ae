/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The functions that a model can call, as graph operations. */
#pragma once

#include "model/graph/graph.h"

typedef struct {
    const char *name;
    size_t arity;
    RfOp op; /* the one operation that it is, unless it has a builder */
    RfNode (*build)(RfGraph *graph, const RfNode *arguments);
    double (*value)(const double *arguments); /* of what the builder builds */
} RfFunction;

/* Closed by an entry without a name. */
extern const RfFunction rf_functions[];

/* Ignores case. NULL if there is none. */
const RfFunction *rf_function_find(const char *name);

/* Uses the C library, as rf_op_apply() does. */
double rf_function_apply(const RfFunction *function, const double arguments[3]);

/* 1 where @node is 0, else 0. */
RfNode rf_graph_not(RfGraph *graph, RfNode node);

typedef enum {
    RF_EXTREMUM_NONE,
    RF_EXTREMUM_MIN,
    RF_EXTREMUM_MAX
} RfExtremum;

/* Whether the selection @info takes the smaller or the larger of its two branches. */
RfExtremum rf_graph_extremum(const RfGraph *graph, const RfNodeInfo *info);
