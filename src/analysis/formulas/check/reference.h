/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The numerical side of the check: the model's own graph with its exact derivatives, and the
 * spectrum that the rest of the analysis uses. It knows no formula. For one thread. */
#pragma once

#include "analysis/equilibria/spectrum.h"
#include "analysis/formulas/estimate.h"

typedef struct {
    RfSetup setup;
    size_t n;          /* variables */
    bool iterates_map; /* otherwise the rule is the rates */
    RfProgram *program;
    RfEvaluator *evaluator;
    /* The derivatives of the rule by each parameter, compiled when they are first asked for. */
    struct {
        RfProgram *program;
        RfEvaluator *evaluator;
    } by_parameter[RF_MAX_PARAMETERS];
    RfResidualSystem *problem; /* NULL if the model depends on time */
} RfReference;

bool rf_reference_init(RfReference *reference, RfModel *model, const RfScheme *scheme,
                       GError **error);
void rf_reference_clear(RfReference *reference);

/* Sets the parameters for all that follows. */
void rf_reference_bind(RfReference *reference, const double *sample);

typedef struct {
    RfEstimate rule[RF_MAX_VARIABLES];
    RfEstimate jacobian[RF_MAX_VARIABLES * RF_MAX_VARIABLES]; /* by rows */
} RfLinearisation;

/* The errors include those of @state, and are infinite where there is no derivative. */
void rf_reference_linearise(RfReference *reference, const RfEstimate *state,
                            RfLinearisation *result);

/* Likewise the derivatives of the rule by @parameter. False if they are too large to compile. */
bool rf_reference_differentiate(RfReference *reference, const RfEstimate *state, size_t parameter,
                                RfEstimate *derivatives);

/* What is 0 in row @row at a fixed point. */
RfEstimate rf_reference_residual(const RfReference *reference, const RfLinearisation *linearisation,
                                 const RfEstimate *state, size_t row);

/* As in spectrum.h, the values of a map are its multipliers less 1. */
typedef struct {
    RfSpectrum spectrum;
    double size; /* of the largest eigenvalue, and for a map at least 1 */
    /* How far rounding may move them, margin included; infinite if they are unknown. */
    double noise;
} RfEigenvalues;

RfEigenvalues rf_reference_eigenvalues(RfReference *reference,
                                       const RfLinearisation *linearisation);

/* The value in a spectrum at which a point flips; NaN if the scheme has none. */
double rf_reference_flip_value(const RfReference *reference);
