/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A model under a scheme: the graph rewritten into what the engine iterates. Immutable. */
#pragma once

#include "model/model.h"

/* A control law adds these slots after the model's parameters. */
enum {
    RF_SLOT_GAINS,
    RF_SLOT_TARGET = RF_SLOT_GAINS + RF_MAX_VARIABLES,
    RF_SLOT_RHO = RF_SLOT_TARGET + RF_MAX_VARIABLES,
    RF_SLOT_SQUARED_RADIUS,
    RF_FEEDBACK_SLOTS,
};
#define RF_MAX_SLOTS (RF_MAX_PARAMETERS + RF_FEEDBACK_SLOTS)

/* In this graph RF_OP_TIME is the number of steps taken, whatever the scheme. */
struct RfSystem {
    RfModel *model;
    const RfScheme *scheme;
    RfGraph *graph;
    size_t n_variables, n_slots;
    /* The state after one step if the scheme is a map, and otherwise the rates f. */
    RfNode rule[RF_MAX_VARIABLES];
    RfNode quantities[RF_MAX_QUANTITIES]; /* as in the model */
    RfNode step;                          /* h; the constant 1 where a map has none */
    RfNode effective_step;                /* S under pwca, else as step */
    bool has_time;    /* whether t = n h means something, as it does for rates */
    bool autonomous;  /* whether the rule is free of time */
    double tolerance; /* of an adaptive scheme; at first the model's */
};

/* Fails if the model lacks what the scheme needs. */
RfSystem *rf_system_new(RfModel *model, const RfScheme *scheme, GError **error);

void rf_system_free(RfSystem *system);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfSystem, rf_system_free)

/* The step h at @values, or 1 where a map has none. */
double rf_step_size(const RfSystem *system, const double *values);

/* The rates f at @state, a @share of a step later. @graph extends that of @model. */
void rf_rates_at(RfGraph *graph, const RfModel *model, const RfNode *state, double share,
                 RfNode *results);

/* For a variable with this @order, while the system is being built. */
RfNode rf_system_effective_step(RfSystem *system, size_t order);

/* False for a step or an order that this scheme ignores and the equations do not mention. */
bool rf_system_uses_parameter(const RfSystem *system, size_t parameter);

/* Whether the past matters at these @values: under a scheme with memory, at an order below 1. */
bool rf_system_remembers(const RfSystem *system, const double *values);

/* Whether its steps sample a flow. Under rk4, feedback acts once a step and makes it a map. */
bool rf_system_is_flow(const RfSystem *system);
