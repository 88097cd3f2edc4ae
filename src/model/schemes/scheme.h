/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The ways to turn a model into a sequence of states. A scheme is one row of traits and functions.
 * The rows are in table.c. Other code reads the traits, and never asks which scheme it has. */
#pragma once

#include "base/state.h"
#include "model/graph/graph.h"

/* The kind of equation that a scheme iterates or solves. */
typedef enum {
    RF_EQUATION_MAP,               /* x[n+1] = F(x) */
    RF_EQUATION_ORDINARY,          /* dx/dt = f(x) */
    RF_EQUATION_CAPUTO,            /* D^α x = f(x) */
    RF_EQUATION_CAPUTO_DIFFERENCE, /* Δ^α x = f(x), where a map gives f = F(x) − x */
} RfEquationKind;

/* Where the eigenvalues of a stable fixed point lie. */
typedef enum {
    RF_REGION_UNIT_DISC,
    RF_REGION_SECTOR,         /* |arg λ| > απ/2, after Matignon; without memory α is 1 */
    RF_REGION_BOUNDED_SECTOR, /* the part of that within a closed curve, after Čermák */
} RfStabilityRegion;

/* The largest local errors of an orbit. */
typedef struct {
    double overall;        /* relative to the sizes of the variables */
    double in_oscillation; /* relative to the final amplitudes, which the step alone may cause */
} RfLocalErrors;

typedef struct RfSystem RfSystem;
struct RfModel;

typedef struct {
    const char *name;            /* as typed in files and options */
    const char *title, *summary; /* for a chooser, and one sentence; both untranslated */
    RfEquationKind equation;
    RfStabilityRegion region;

    /* Writes the rule of a system that has its graph and its step. */
    void (*build)(RfSystem *system);
    /* The step that it really takes, given the order's parameter; NULL if that is h itself. */
    RfNode (*effective_step)(RfSystem *system, size_t order);
    /* Refuses equations of the right kind that it still cannot take; NULL if there are none. */
    bool (*check)(const struct RfModel *model, GError **error);

    /* The rule gives the next state, so there are multipliers, exact cycles and feedback.
     * Otherwise it gives the rates, which the engine sums or integrates. */
    bool is_map;
    /* That map is x + h f / (1 + h L/x), for the losses L that splitting.h finds in the rates f. So
     * its fixed points are the zeros of f. */
    bool splits_rates;
    /* The engine chooses its own steps, to a tolerance, and h only spaces the output. */
    bool is_adaptive;
    /* The map stands for a flow. Its fixed points are compared with the flow's equilibria. */
    bool approximates_flow;
    /* Only then: R(z) − 1 for its stability function R, which turns z = hλ into a multiplier; and
     * about the radius within which the region |R| < 1 follows the left half-plane. */
    double _Complex (*stability_function)(double _Complex z);
    double stability_radius;

    bool has_memory;    /* a state does not fix the future, and orbits converge algebraically */
    bool has_corrector; /* a step with memory predicts, and then corrects */
    bool varies_step;   /* the step makes the dynamics, so the first diagram is along it */

    /* The states sample a solution in continuous time. With a fixed step, a result counts only if
     * the local error, which falls as the step to the power @error_order, is within @tolerances. */
    bool is_continuous;
    int error_order;
    RfLocalErrors tolerances;

    bool needs_version_2; /* of the scene format and the model language */
} RfScheme;

/* Whether it solves an ordinary differential equation, whose solutions form a flow. */
static inline bool rf_scheme_is_flow(const RfScheme *scheme)
{
    return scheme->is_continuous && !scheme->has_memory;
}

extern const RfScheme rf_scheme_map, rf_scheme_pwca, rf_scheme_euler, rf_scheme_rk4, rf_scheme_ode,
    rf_scheme_nsfd, rf_scheme_caputo, rf_scheme_caputo_difference;

#define RF_MAX_SCHEMES 16

/* All of them, in the order of a chooser, and then NULL. */
extern const RfScheme *const rf_schemes[];

/* Ignores case. An unknown name gets the nearest match. */
const RfScheme *rf_scheme_find(const char *name, GError **error);

/* "a, b @conjunction c" for the schemes whose RfEquationKind is in the set @equations. The caller
 * frees the result. */
char *rf_scheme_names(RfMask equations, const char *conjunction);
