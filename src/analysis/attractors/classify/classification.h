/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The kinds of long-run behaviour, and the two results of classifying an orbit. */
#pragma once

#include "analysis/equilibria/stability.h"
#include "analysis/setup.h"
#include "base/choice.h"

#define RF_ATTRACTOR_TRANSIENT 10000
#define RF_ATTRACTOR_STEPS 20000
/* With fewer steps, an orbit is never classified as chaos or an invariant curve. */
#define RF_ATTRACTOR_LEAST_STEPS 1000
/* Longer cycles are not looked for. */
#define RF_ATTRACTOR_MAX_PERIOD 1024

/* Steps to discard, then steps to measure. Their limits are those of the lanes. */
typedef struct {
    size_t transient, steps;
} RfDuration;

#define RF_ATTRACTOR_DURATION ((RfDuration){RF_ATTRACTOR_TRANSIENT, RF_ATTRACTOR_STEPS})

typedef enum {
    RF_ATTRACTOR_FIXED_POINT,
    RF_ATTRACTOR_CYCLE,
    /* Under rk4 and caputo also a limit cycle. Under ode only a forced oscillation, or one of a
     * family of closed orbits. */
    RF_ATTRACTOR_INVARIANT_CURVE,
    RF_ATTRACTOR_LIMIT_CYCLE, /* these two under ode only */
    RF_ATTRACTOR_TORUS,
    RF_ATTRACTOR_CHAOS,
    RF_ATTRACTOR_HETEROCLINIC,
    RF_ATTRACTOR_ESCAPE,
    RF_ATTRACTOR_UNDEFINED, /* it reached a state where the equations have no value */
    RF_ATTRACTOR_UNDECIDED,
} RfAttractorKind;
#define RF_N_ATTRACTOR_KINDS (RF_ATTRACTOR_UNDECIDED + 1)

extern const RfChoice rf_attractor_kinds[];

/* Whether it is regular motion through infinitely many states. */
static inline bool rf_attractor_kind_is_curve(RfAttractorKind kind)
{
    return kind >= RF_ATTRACTOR_INVARIANT_CURVE && kind <= RF_ATTRACTOR_TORUS;
}

/* Whether such an orbit ends after finitely many steps. */
static inline bool rf_attractor_kind_ends(RfAttractorKind kind)
{
    return kind == RF_ATTRACTOR_ESCAPE || kind == RF_ATTRACTOR_UNDEFINED;
}

/* What a table calls the period: a number of steps, or under ode a time; NaN if there is none. */
double rf_reported_period(const RfScheme *scheme, size_t period, double period_time);

/* Why an orbit is undecided. */
typedef enum {
    RF_UNDECIDED_SHORT_RUN,
    RF_UNDECIDED_FEW_TURNS, /* of a flow, in the window */
    RF_UNDECIDED_SADDLES,   /* it stays long at saddles, or a rare species still changes */
    RF_UNDECIDED_UNDERFLOW, /* a species that could recover was lost to underflow or rounding */
    RF_UNDECIDED_ROUNDING,  /* it is stuck on a point that repels */
    RF_UNDECIDED_STEP,      /* the step of rk4 or caputo does not resolve it */
    RF_UNDECIDED_STALLED,   /* the integrator gets no further */
} RfUndecidedReason;

/* Whether a longer run may decide an orbit that is undecided for this reason. */
static inline bool rf_longer_run_may_decide(RfUndecidedReason reason)
{
    return reason == RF_UNDECIDED_SHORT_RUN || reason == RF_UNDECIDED_FEW_TURNS ||
           reason == RF_UNDECIDED_SADDLES;
}

/* The full description of one orbit's limit set. */
typedef struct RfAttractor RfAttractor;
struct RfAttractor {
    RfAttractorKind kind;
    RfUndecidedReason reason;
    size_t n_variables;
    size_t period;  /* the least: 1 for a fixed point, 0 unless a fixed point or a cycle */
    double *points; /* period rows of n_variables, in the orbit's order; NULL if there are none */

    /* Per step, or under ode per unit of time; largest first; −∞ at a superstable point. None after
     * an escape. */
    size_t n_exponents;
    double exponents[RF_MAX_VARIABLES];
    /* The orbit's own largest exponent, and its Kaplan–Yorke dimension. Both leave out the rate at
     * which a species that is exactly 0 would invade. NaN without exponents; the dimension also if
     * undecided, on a forced curve, or where memory makes the state infinite. */
    double exponent, dimension;

    /* Of a closed orbit of a flow, in time, and how far it may be off as a share of it; or NaN. */
    double period_time, period_uncertainty;
    bool is_neutral; /* one of a family of closed orbits, so no limit cycle */
    /* Of a forced equation: it was judged by its Poincaré section. If it then repeats after so many
     * periods of the forcing, the points are those at their beginnings; otherwise that is 0. */
    bool is_of_section;
    size_t forcing_periods;
    /* Of a closed orbit under ode, largest first, with the 1 along the orbit; or none. */
    size_t n_multipliers;
    RfComplex multipliers[RF_MAX_VARIABLES];

    size_t negative_at;           /* the first step with a negative population, or RF_NONE */
    size_t escape_at;             /* the step of an escape or an undefined state, or RF_NONE */
    double end_time;              /* its time, under a continuous scheme */
    bool end_moves;               /* that time differs from that of the run at the step before */
    RfMask extinct;               /* the species that die out, or were never there */
    bool invadable;               /* an absent species would grow if a few were added */
    bool unstable;                /* the orbit sits exactly on a cycle that repels */
    bool underflows;              /* a population does so in a plot, but was followed further */
    double end[RF_MAX_VARIABLES]; /* the last state */
    size_t age;                   /* the steps to it */
    double spacing;               /* the time between those, which under ode is not h */

    double local_error;    /* as a multiple of what the scheme tolerates */
    bool is_artefact;      /* the equation cannot do this, so the step has made it */
    double suggested_step; /* one that resolves the orbit, where the given one does not; or NaN */
    /* Results of other runs that explain this one, or NULL. */
    RfAttractor *iterated; /* the result at the given step, if that is rejected */
    RfAttractor *finer;    /* at the smallest step tried, if that is not this result */
    double finer_step;     /* that step, or NaN */
    RfAttractor *typical;  /* from a perturbed start, if the orbit falls on an unstable set */
};

/* Undecided, and with nothing measured. */
RfAttractor *rf_attractor_new(size_t n_variables);
void rf_attractor_free(RfAttractor *attractor);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfAttractor, rf_attractor_free)

/* The result for one orbit of a survey, which may have millions: it owns no memory. The first
 * members are as in RfAttractor. */
typedef struct {
    RfAttractorKind kind;
    RfUndecidedReason reason;
    size_t period;
    double exponent, period_time, period_uncertainty, local_error;
    size_t negative_at, escape_at; /* the latter also where the equations have no value */
    RfMask extinct;
    bool invadable, unstable, is_neutral, underflows;

    /* Of a cycle; after a check of the step, only the first. */
    const RfState *points;
    const RfStability *stability; /* of a cycle that Newton's method confirmed, or NULL */
    /* With memory, the last states of an oscillation, since no later run can go on from them. */
    const RfState *tail;
    size_t tail_length;
    /* Measured over the last window, if its averages are valid: those of the @n_present species
     * that are not exactly 0, then the rates of invasion. */
    double exponents[RF_MAX_VARIABLES];
    size_t n_present;
    bool is_artefact;  /* the equation cannot do this, so the step has made it */
    bool is_resumable; /* a run from its state alone would go on in the same way */

    const double *values, *start;
    double step;          /* under ode, the spacing of the samples, which @age counts */
    double end_time;      /* under ode, of an orbit that ends or stalls */
    size_t age;           /* the steps taken */
    RfState end;          /* the state after them */
    RfState means, sizes; /* in the long run; a size is a root mean square or a peak */
} RfClassification;

/* Undecided, with NaN for all that is measured. */
RfClassification rf_classification_unknown(void);

/* As rows of @n_variables, which the caller frees. */
double *rf_states_pack(const RfState *states, size_t count, size_t n_variables);
