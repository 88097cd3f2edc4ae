/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The programs of derivatives.h for the map over one period, where each is one substep. */
#pragma once

#include "analysis/equilibria/residual/derivatives.h"
#include "analysis/equilibria/residual/period-flow.h"

/* What is fixed for one run. */
typedef struct {
    const RfSystem *system;
    const double *values, *scale; /* the latter a typical size of each variable */
    const size_t *freed;
    size_t n_freed;
    RfSubsteps span;
} RfPeriodRun;

/* As the program of @kind would do for one step. @substep is that program, bound to the values. */
void rf_run_over_period(const RfPeriodRun *run, RfLocalProgram kind, RfEvaluator *substep,
                        const double *inputs, double *outputs);

/* Likewise for RF_LOCAL_STEP and RF_LOCAL_RESIDUAL, by central differences of the program @next. */
void rf_differences_over_period(const RfPeriodRun *run, RfLocalProgram kind, RfEvaluator *next,
                                const double *state, double *outputs);

/* The error that a period leaves in a variable, relative to its size. */
double rf_period_noise(const RfSystem *system);
