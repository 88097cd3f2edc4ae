/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What continuation finds: branches, their bifurcations, and codimension-two points. */
#pragma once

#include "analysis/equilibria/residual/left-out.h"
#include "analysis/equilibria/stability.h"
#include "analysis/numerics/polylines.h"
#include "base/choice.h"

#define RF_MAX_FLIP_PERIOD 16   /* flips are followed into cycles up to this period */
#define RF_MAX_BRANCH_PERIOD 64 /* of any cycle that is followed */

typedef enum {
    RF_BIFURCATION_FLIP,
    RF_BIFURCATION_FOLD,
    RF_BIFURCATION_TRANSCRITICAL,
    RF_BIFURCATION_PITCHFORK,
    RF_BIFURCATION_NEIMARK_SACKER,
    RF_BIFURCATION_HOPF,
    RF_BIFURCATION_HOMOCLINIC, /* the period of a limit cycle grows without bound */
    RF_BIFURCATION_BORDER_COLLISION,
} RfBifurcationKind;

extern const RfChoice rf_bifurcation_kinds[];

typedef enum {
    RF_CRITICALITY_NONE, /* the notion does not apply */
    RF_CRITICALITY_SUPERCRITICAL,
    RF_CRITICALITY_SUBCRITICAL,
    RF_CRITICALITY_DEGENERATE, /* the coefficient vanishes, or the normal form does not apply */
} RfCriticality;

extern const RfChoice rf_criticalities[];

/* What becomes of a branch at a border collision. */
typedef enum {
    RF_SCENARIO_NONE, /* another kind, or a degenerate collision */
    RF_SCENARIO_PERSISTENCE,
    RF_SCENARIO_NONSMOOTH_FOLD,
    RF_SCENARIO_DISCONTINUITY, /* the equations jump, so it ends */
} RfScenario;

extern const RfChoice rf_scenarios[];

/* A number that does not apply is NaN. */
typedef struct {
    RfBifurcationKind kind;
    double value;  /* of the parameter */
    size_t period; /* of the cycle that bifurcates; a limit cycle counts its loops, from 1 */
    RfState state; /* the point of it at which the coefficient is taken */
    const RfScheme *scheme;
    bool feasible;
    bool spurious;          /* only the scheme has it, and not the differential equation */
    bool changes_stability; /* no other direction is unstable, so an attractor is involved */
    double coefficient; /* of the normal form, scaled as in MatContM, or under ode as in MatCont */
    RfCriticality criticality;
    RfScenario scenario;
    double angle; /* of the critical eigenvalue at a Neimark–Sacker or Hopf point, in radians */
    /* How fast the critical multiplier's modulus grows with the parameter; with memory, how fast
     * the eigenvalue leaves the stable region. */
    double speed;
    unsigned resonance; /* q if the angle is at or near a strong 1:q resonance, else 0 */
    /* Under ode: */
    double frequency; /* at a Hopf point, in radians a unit of time */
    bool is_of_limit_cycle;
    double period_time; /* of that; infinite at a homoclinic orbit */
    RfState highest;    /* likewise, of each variable */
} RfBifurcation;

/* Whether it changes what one sees: a feasible attractor gains or loses its stability there. */
static inline bool rf_bifurcation_is_seen(const RfBifurcation *bifurcation)
{
    return bifurcation->changes_stability && bifurcation->feasible;
}

/* A segment of a branch with one stability and one feasibility. Neighbours share their end. */
typedef struct {
    size_t period;
    bool stable, feasible;
    /* Of a limit cycle, or else 0. The period is then 2, for the lowest and the highest values. */
    size_t loops;
    size_t n_samples;
    double *values; /* of the parameter, one for each sample */
    /* Point k of the cycle at sample s is states[s * period + k]; each k draws one line. */
    RfState *states;
} RfBranch;

typedef struct {
    size_t n_branches, n_bifurcations;
    RfBranch *branches;
    RfBifurcation *bifurcations; /* by value */
    char *remark;                /* a translated sentence on what could not be followed, or NULL */
    RfLeftOut left_out;          /* the remark does not mention it */
} RfBranches;

/* The bifurcations of @branches, which still owns them, as people should read them: those that are
 * seen come first, and each group is by value. */
GPtrArray *rf_branches_list_seen_first(const RfBranches *branches);

typedef enum {
    RF_CURVE_POINT_RESONANCE_1,
    RF_CURVE_POINT_RESONANCE_2,
    RF_CURVE_POINT_RESONANCE_3,
    RF_CURVE_POINT_RESONANCE_4,
    RF_CURVE_POINT_CHENCINER,
    RF_CURVE_POINT_GENERALIZED_FLIP,
    RF_CURVE_POINT_FOLD_FLIP,
    RF_CURVE_POINT_CUSP,
    RF_CURVE_POINT_BOGDANOV_TAKENS,
    RF_CURVE_POINT_BAUTIN,
} RfCurvePointKind;

extern const RfChoice rf_curve_point_kinds[];

typedef struct {
    RfCurvePointKind kind;
    RfVertex at;
    RfState state;
    bool is_seen; /* it is feasible, and no other direction is unstable */
} RfCurvePoint;
