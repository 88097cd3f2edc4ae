/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What delays add to the linearisation at a fixed point. For a solution v e^(s t), the Jacobian
 * gains a term for each tap: its column of derivatives, in the column of its variable, times the
 * tap's gain less 1. That gain is e^(−s τ), or with a fixed step what the stencil makes of it. */
#pragma once

#include "analysis/equilibria/residual/workspace.h"
#include "engine/delay/stencil.h"

#include <complex.h>

typedef struct {
    size_t variable;
    RfState column;
    double delay; /* in time; or in steps, and then the longest in the stencil */
    RfStencil stencil;
} RfDelayTerm;

typedef struct {
    bool is_discrete; /* time counts steps, and the stencils apply */
    size_t count;
    RfDelayTerm terms[RF_MAX_TAPS];
} RfDelayTerms;

/* At @state and the present values. With @of_flow, those of the equation that rk4 steps, with time
 * in steps. False if one is not finite. */
bool rf_delay_terms_find(RfResidualSystem *problem, const double *state, bool of_flow,
                         RfDelayTerms *terms);

/* The gain of term @k less 1, and its derivative by @s. */
double complex rf_delay_term_excess(const RfDelayTerms *terms, size_t k, double complex s,
                                    double complex *slope);

/* The most that the gain's modulus can be where Re s ≥ −@margin. */
double rf_delay_term_bound(const RfDelayTerms *terms, size_t k, double margin);

/* e^s − 1, which keeps its digits for a small @s. */
double complex rf_complex_expm1(double complex s);
