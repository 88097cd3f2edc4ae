/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A fixed point or a cycle, and what the linearisation says about it. */
#pragma once

#include "analysis/setup.h"
#include "base/choice.h"

#define RF_MAX_SEARCH_PERIOD 64
#define RF_MAX_FIXED_POINTS 256 /* in one result; the remark says when there are more */

typedef struct {
    double re, im;
} RfComplex;

typedef enum {
    RF_POINT_SINK,
    RF_POINT_SADDLE,
    RF_POINT_SOURCE,
    RF_POINT_NON_HYPERBOLIC,
    RF_POINT_UNDECIDED, /* no derivative exists there, or no test applies */
} RfPointType;

extern const RfChoice rf_point_types[];

typedef enum {
    RF_SUBTYPE_NONE,   /* a saddle with real eigenvalues, or no notion applies */
    RF_SUBTYPE_NODE,   /* a sink or a source with real eigenvalues */
    RF_SUBTYPE_FOCUS,  /* hyperbolic, with a complex pair */
    RF_SUBTYPE_CENTRE, /* only complex pairs are on the boundary, and no eigenvalue is outside */
} RfPointSubtype;

/* The words of RF_SUBTYPE_NONE are NULL. */
extern const RfChoice rf_point_subtypes[];

typedef struct {
    RfPointType type; /* within the level of the conserved totals */
    /* Under rk4 without feedback, the type of the differential equation's equilibrium: undecided
     * for a cycle, and where the rates are not 0. Otherwise the same as @type. */
    RfPointType equation_type;
    RfPointSubtype subtype; /* of @equation_type */
    size_t n_conserved;
    /* One for each variable, the least stable first: the multipliers of the map (of its k-th
     * iterate for a cycle), or with memory the eigenvalues of the rates' Jacobian. These and the
     * rest are NaN where no derivative exists. The last @n_conserved belong to the totals, and are
     * exactly 1, or 0 with memory. With delays, as many of the least stable characteristic roots as
     * were asked for and exist, and no trace or determinant. */
    size_t n_eigenvalues;
    RfComplex eigenvalues[RF_MAX_VARIABLES];
    double trace, determinant;
    /* Under caputo with one order, the point is stable for every order below this, which may
     * exceed 1. Otherwise NaN. */
    double critical_order;
} RfStability;

/* Whether the differential equation's type is known, and is not that of rk4. */
bool rf_stability_differs(const RfStability *stability);
/* The equation's type as a translated word, or "centre" if it is one. */
const char *rf_stability_equation_title(const RfStability *stability);

/* A fixed point is a cycle of period 1. */
typedef struct {
    size_t period;
    RfState *states; /* in the orbit's order, from the lowest first variable */
    bool feasible;   /* no population is negative at any of them */
    bool spurious;   /* a fixed point of rk4 at which the rates are not 0 */
    RfStability stability;
} RfCycle;

/* NULL if it is not an equilibrium of the differential equation. */
const char *rf_cycle_equation_type_name(const RfCycle *cycle);

/* Sets @error unless @period lies between 1 and @longest. */
bool rf_period_check(size_t period, int longest, GError **error);
