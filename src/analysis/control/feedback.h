/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Stabilising a fixed point by one of the laws of model/schemes/control-laws.h. */
#pragma once

#include "analysis/equilibria/coexistence.h"
#include "analysis/numerics/pivoted-lu.h"

typedef struct {
    size_t n_variables;
    RfEquilibrium target;   /* with its stability without control */
    RfStability controlled; /* at the setup's gains, or its ρ */
    bool stable;            /* likewise */
    /* At the target: the Jacobian of the residual, and its derivative by what the gains adjust. */
    RfMatrix jacobian;
    RfState input;
    RfMask pivots; /* as in RfResidual */
    /* Whether the gains can move every multiplier, or some ρ stabilises the target. Otherwise the
     * results below are NaN. */
    bool controllable;
    /* With two variables, the corners of the stable gains: the multipliers are 1 and 1 at the
     * first, −1 and −1 at the second, and 1 and −1 at the third. */
    bool has_triangle;
    double triangle[3][2];
    RfState deadbeat; /* the gains that make all multipliers 0 */
    /* Under ode the stable gains fill a wedge, of which the triangle is the tip. No gains bring the
     * orbit to rest in a finite time; in their place stand those that damp it critically, at the
     * rate |λ| of the target's fastest mode. */
    bool is_wedge;
    RfRange rho_range;  /* the stabilising values, up to 1 */
    const char *remark; /* a static translated sentence, or NULL */
} RfControl;

/* Takes the law, its values and the target from @setup's feedback, whether or not that is enabled.
 */
bool rf_control_design(const RfSetup *setup, RfControl *control, GError **error);

/* The @gains that give the real multipliers @poles, or under ode those eigenvalues. */
void rf_control_place_poles(const RfControl *control, const double *poles, double *gains);

/* Gains worth trying for one variable, with the deadbeat one in the middle. */
RfRange rf_control_gain_range(const RfControl *control, size_t variable);

/* Writes the largest modulus of a multiplier, or under ode the largest real part, for each value of
 * @sweep. That stands for ρ, or else for the first gain. */
void rf_control_scan(const RfSetup *setup, const RfControl *control, const RfSweep *sweep,
                     double *largest);

/* What its deadbeat gains are called, translated. */
const char *rf_control_best_title(const RfControl *control);

/* "q1" for the first variable, and so on. The string is never freed. */
const char *rf_gain_name(size_t variable);
