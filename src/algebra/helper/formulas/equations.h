/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A model under a scheme, as rational functions. */
#pragma once

#include "algebra/formulas.h"
#include "algebra/helper/formulas/list.h"
#include "algebra/helper/symbolic/symbols.h"
#include "model/schemes/system.h"

typedef struct {
    RfRational at[RF_MAX_VARIABLES][RF_MAX_VARIABLES];
} RfSymbolicMatrix;

typedef struct {
    const RfModel *model;
    size_t n;
    RfMask populations; /* the variables that are not signed */
    bool iterates_map, has_memory;
    bool has_delays;          /* or lags beside a memory; stability then has no formulas */
    RfStabilityRegion region; /* for the eigenvalues of the rule's Jacobian */

    /* The model's own map, or else the rates f. */
    RfRational functions[RF_MAX_VARIABLES];
    RfRational residuals[RF_MAX_VARIABLES]; /* 0 at a fixed point */
    RfSymbolicMatrix derivatives;           /* of the functions; NULL where there is none */
    RfList denominators;                    /* all that must not be 0 */

    RfRational steps[RF_MAX_VARIABLES]; /* S, if the rule is x + S f; otherwise NULL */
    /* L, if the rule is x + h f / (1 + h L/x); otherwise NULL. The steps are then NULL too. */
    RfRational losses[RF_MAX_VARIABLES];
    RfRational orders[RF_MAX_VARIABLES]; /* under a scheme with memory; otherwise NULL */
    RfRational step;                     /* h, with losses or for a difference equation */
    RfSymbol eigenvalue, gains[RF_MAX_CONTROLLED];
    bool has_control; /* whether control applies to the rule, and has the symbols below */
    RfSymbol rho, inputs[RF_MAX_CONTROLLED];
} RfEquations;

/* The first process declares these symbols for all. */
void rf_equations_init(RfEquations *equations, const RfSystem *system);
/* Records the rule, its Jacobian and the definitions that they use. False, after a remark, if
 * nothing more can be derived. */
bool rf_equations_read(RfEquations *equations, RfSystem *system);

/* Records the rule's Jacobian, given the functions' @derivatives. False if one is NULL. */
bool rf_record_jacobian(const RfEquations *equations, const RfSymbolicMatrix *derivatives,
                        bool is_of_point);
/* An entry of that Jacobian. */
RfRational rf_rule_derivative(const RfEquations *equations, const RfSymbolicMatrix *derivatives,
                              size_t row, size_t column);
/* @value with 0 for each variable that is not @present. */
RfRational rf_on_face(const RfEquations *equations, RfRational value, RfMask present);
