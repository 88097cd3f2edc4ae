/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Stabilising a fixed point of two variables by adding −q1 (x − x*) − q2 (y − y*) to the first
 * variable's next value, or under ode to its rate. */
#pragma once

#include "analysis/equilibria/coexistence.h"

typedef struct {
    RfEquilibrium target;   /* with its stability without feedback */
    RfStability controlled; /* at the setup's gains */
    bool stable;            /* at those gains */
    /* False where the first variable does not act on the second at the target. The gains then
     * move one multiplier only, and the triangle and the deadbeat gains are NaN. */
    bool controllable;
    /* The corners (q1, q2) of the stable gains: the multipliers are 1 and 1 at the first, −1 and −1
     * at the second, and 1 and −1 at the third. */
    double triangle[3][2];
    double deadbeat[2]; /* the gains that make both multipliers 0 */
    /* Under ode the stable gains fill a wedge, of which the triangle is the tip. No gains bring the
     * orbit to rest in a finite time; in their place stand those that damp it critically, at the
     * rate |λ| of the target's fastest mode. */
    bool is_wedge;
    const char *remark; /* a static translated sentence, or NULL */
} RfControl;

/* Takes the gains and the target from @setup's feedback, whether or not that is enabled. */
bool rf_control_design(const RfSetup *setup, RfControl *control, GError **error);

/* What its deadbeat gains are called, translated. */
const char *rf_control_best_title(const RfControl *control);
