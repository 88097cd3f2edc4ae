/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The data of a residual system, and its programs at the present values. One thread's workspace. */
#pragma once

#include "analysis/equilibria/residual/angular-variables.h"
#include "analysis/equilibria/residual/derivatives.h"
#include "analysis/equilibria/residual/totals.h"
#include "analysis/setup.h"

/* The conserved totals, and their level on which roots are sought. */
typedef struct {
    RfTotals totals;
    double slopes[RF_MAX_FREED][RF_MAX_VARIABLES][RF_MAX_VARIABLES]; /* of the weights */
    RfState anchor; /* a state on the level; at first, the start */
    bool current;   /* the totals are those of the present values */
} RfLevel;

typedef struct {
    RfKernel *kernel;
    const RfSystem *system;
    const RfScheme *scheme; /* the system's */
    bool has_flow;          /* it steps a differential equation by rk4, without feedback */
    bool has_delays;
    bool is_costly;         /* as rf_system_is_costly() says */
    bool is_lotka_volterra; /* as rf_system_is_lotka_volterra() says */
    bool has_many_species;  /* so many that most of the work is on the faces */
    /* Of the map over one period under ode. The variational equation would miss such a jump. */
    bool rates_jump, rates_jump_with_state;
    bool lists_roots; /* with those, a stability has a root for each variable, and not only the
                         first */
    size_t n;         /* variables */
    RfMask whole;     /* all of them */
    double values[RF_MAX_SLOTS];
    RfState start;
    RfState scale; /* a typical size of each variable; at first, of its start */
    RfLevel level;
    bool may_wrap; /* at some values */
    RfAngles angles;
    RfMask populations; /* the variables that are neither signed nor wrapped */

    size_t n_freed, freed[RF_MAX_FREED]; /* the parameters that are unknowns too */
    size_t n_switches; /* the switching functions that are watched along one such parameter */
    RfProgram *own_programs[RF_N_LOCAL_PROGRAMS];
    RfEvaluator *evaluators[RF_N_LOCAL_PROGRAMS];
    uint64_t n_linearisations; /* so far: a measure of work that is the same on every machine */
    RfMask bound;              /* the evaluators that have seen the present values */
} RfResidualSystem;

/* What vanishes on a cycle of period k: F^k(x) − x, the short way round a circle, or with memory
 * the rates. */
typedef struct {
    double value[RF_MAX_UNKNOWNS];
    RfMatrix jacobian; /* a column for each variable, then one for each free parameter */
    RfMask pivots;     /* the rows that hold a conserved total less its level instead */
    RfState state;     /* at which it was taken */
} RfResidual;

/* What rounding does to a residual. */
typedef struct {
    RfState noise;
    bool on_kink, on_pole;
} RfRounding;

void rf_residual_bind(RfResidualSystem *problem, const double *values);
void rf_residual_set(RfResidualSystem *problem, size_t parameter, double value);

/* Under rk4, makes the step so small that the residual is proportional to the rates. */
void rf_residual_shrink_step(RfResidualSystem *problem);

/* Bound to the present values. */
RfEvaluator *rf_residual_evaluator(RfResidualSystem *problem, RfLocalProgram kind);
void rf_residual_run(RfResidualSystem *problem, RfLocalProgram kind, const double *inputs,
                     double *outputs);

/* The values and derivatives that @kind gives. */
void rf_residual_linearise(RfResidualSystem *problem, RfLocalProgram kind, const double *state,
                           RfResidual *result);

/* Likewise for the substeps from @first up to @end of the map over one period. */
void rf_residual_linearise_substeps(RfResidualSystem *problem, size_t first, size_t end,
                                    const double *state, RfResidual *result);

/* The order of @variable under a scheme with memory. */
static inline double rf_residual_order(const RfResidualSystem *problem, size_t variable)
{
    return rf_model_order(problem->system->model, problem->values, variable);
}
