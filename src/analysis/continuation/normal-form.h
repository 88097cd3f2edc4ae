/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Critical eigenvectors, and normal form coefficients, which need a residual system with jets. */
#pragma once

#include "analysis/equilibria/delay/delay-terms.h"
#include "analysis/equilibria/spectrum.h"

typedef struct {
    double complex at[RF_MAX_VARIABLES];
    double complex value; /* with delays, the eigenvalue by which it changes in time */
} RfComplexVector;

/* One eigenvalue of the residual at a point of a cycle. */
typedef struct {
    RfResidualSystem *problem;
    size_t period;
    RfState state;
    RfMatrix jacobian;
    RfMask pivots; /* its rows that keep a vector within the level of the conserved totals */
    double complex value;
    /* ‖q‖ = 1 with its largest entry real and positive, and pᵀq = 1 without conjugation or
     * pivots. With delays, pᵀΔ′q = 1 for the characteristic matrix Δ. */
    RfComplexVector q, p;
    RfDelayTerms delays;
} RfEigenpair;

/* At the present values. @value need only be near the eigenvalue. */
RfEigenpair rf_eigenpair_at(RfResidualSystem *problem, const double *state, size_t period,
                            double complex value);

typedef struct {
    double value;
    double terms; /* the size of the terms that make it up, against which it may be negligible */
} RfCoefficient;

/* 1 or −1, or 0 if it is negligible or not a number. */
int rf_coefficient_sign(RfCoefficient coefficient);

RfCoefficient rf_normal_form_fold(const RfEigenpair *pair);
RfCoefficient rf_normal_form_pitchfork(const RfEigenpair *pair); /* supercritical when negative */
RfCoefficient rf_normal_form_flip(const RfEigenpair *pair);
RfCoefficient rf_normal_form_neimark_sacker(const RfEigenpair *pair);
/* The first Lyapunov coefficient of a differential equation, at the eigenvalue iω. */
RfCoefficient rf_normal_form_hopf(const RfEigenpair *pair);
