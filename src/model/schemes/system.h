/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A model under a scheme: the graph rewritten into what the engine iterates. Immutable. */
#pragma once

#include "model/delays.h"

/* A control law adds these slots after the model's parameters. */
enum {
    RF_SLOT_GAINS,
    RF_SLOT_TARGET = RF_SLOT_GAINS + RF_MAX_VARIABLES,
    RF_SLOT_RHO = RF_SLOT_TARGET + RF_MAX_VARIABLES,
    RF_SLOT_SQUARED_RADIUS,
    RF_FEEDBACK_SLOTS,
};
#define RF_MAX_SLOTS (RF_MAX_PARAMETERS + RF_FEEDBACK_SLOTS)

/* The times within a step at which the rates are taken. With delays, the value that delay j looks
 * up at stage k is the input RF_DELAYED_INPUT + k × n_delays + j: a tap of the history. */
typedef enum {
    RF_AT_START,
    RF_AT_MIDDLE,
    RF_AT_END,
    RF_AT_DEFECT, /* where the local error is estimated */
} RfStageTime;
#define RF_N_STAGE_TIMES (RF_AT_DEFECT + 1)
#define RF_MAX_TAPS (RF_N_STAGE_TIMES * RF_MAX_VARIABLES)

/* As shares of the step. */
extern const double rf_stage_shares[RF_N_STAGE_TIMES];

#define RF_MAX_DELAY_STEPS 100000 /* with a fixed step, each of them is kept */

/* In this graph RF_OP_TIME is the number of steps taken, whatever the scheme. */
struct RfSystem {
    RfModel *model;
    const RfScheme *scheme;
    RfGraph *graph;
    size_t n_variables, n_slots;
    /* The state after one step if the scheme is a map, and otherwise the rates f. */
    RfNode rule[RF_MAX_VARIABLES];
    RfNode delayed_rule[RF_MAX_VARIABLES];
    size_t n_taps;                        /* that this may use */
    RfNode quantities[RF_MAX_QUANTITIES]; /* as in the model */
    RfNode step;                          /* h; the constant 1 where a map has none */
    RfNode effective_step;                /* S under pwca, else as step */
    bool has_time;    /* whether t = n h means something, as it does for rates */
    bool autonomous;  /* whether the rule is free of time */
    double tolerance; /* of an adaptive scheme; at first the model's */

    /* Of the map over one period, or else NULL and 0. See period-map.h. */
    const RfSystem *base;
    size_t n_substeps;
};

/* Fails if the model lacks what the scheme needs. */
RfSystem *rf_system_new(RfModel *model, const RfScheme *scheme, GError **error);

RfSystem *rf_system_copy(const RfSystem *system);
void rf_system_free(RfSystem *system);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfSystem, rf_system_free)

/* The step h at @values, or 1 where a map has none. */
double rf_step_size(const RfSystem *system, const double *values);

/* The delayed rates at @state, at a @stage of the step. @graph extends that of @model. */
void rf_rates_at(RfGraph *graph, const RfModel *model, const RfNode *state, RfStageTime stage,
                 RfNode *results);

/* For a variable with this @order, while the system is being built. */
RfNode rf_system_effective_step(RfSystem *system, size_t order);

/* False for a step or an order that this scheme ignores and the equations do not mention. */
bool rf_system_uses_parameter(const RfSystem *system, size_t parameter);

/* Whether the past matters at these @values: under a scheme with memory, at an order below 1. */
bool rf_system_remembers(const RfSystem *system, const double *values);

/* Whether its steps sample a flow. Under rk4, feedback acts once a step and makes it a map. */
bool rf_system_is_flow(const RfSystem *system);

/* Whether a state does not fix the future: with memory, or with a delay in a rate. */
static inline bool rf_system_has_history(const RfSystem *system)
{
    return (system->base ? system->base : system)->scheme->has_memory ||
           system->model->n_delays > 0;
}

/* How many Lyapunov exponents can be measured. A delay gives infinitely many, and only the largest
 * is. */
static inline size_t rf_system_count_exponents(const RfSystem *system)
{
    return system->model->n_delays > 0 ? 1 : system->n_variables;
}

/* Refuses @values at which a delay is not a time, or is too many steps long. */
bool rf_system_check_delays(const RfSystem *system, const double *values, GError **error);
/* Likewise at both ends of a @range of one @parameter. */
bool rf_system_check_delays_along(const RfSystem *system, const double *values, size_t parameter,
                                  RfRange range, GError **error);
