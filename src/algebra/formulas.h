/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A model's analysis in closed form under one scheme: its fixed points, their stability and their
 * thresholds. It depends on the model's text and the scheme, and not on the current values.
 *
 * Under a scheme that "iterates a map" below, the rule is the next state and the eigenvalues are
 * multipliers. Under any other, the rule is the rates, and the eigenvalues are their Jacobian's. */
#pragma once

#include "base/choice.h"
#include "model/formula.h"

/* Lists of formulas are GPtrArrays of const RfFormula, and are never NULL. */

typedef enum {
    RF_THRESHOLD_TRANSCRITICAL,
    RF_THRESHOLD_PITCHFORK,
    RF_THRESHOLD_FOLD,
    RF_THRESHOLD_FLIP,
    RF_THRESHOLD_NEIMARK_SACKER,
    RF_THRESHOLD_HOPF, /* solved for the order, it gives the critical order */
} RfThresholdKind;

extern const RfChoice rf_threshold_kinds[];

/* Gives a slot its value. */
typedef struct {
    size_t slot;
    const RfFormula *formula;
    bool is_root;      /* the slot is a variable, and takes each value at which @formula is 0 */
    char *description; /* a translated phrase such as "trace of the rates’ Jacobian", or NULL */
} RfDefinition;

/* A threshold solved for one parameter. A quadratic gives a parameter two of them. */
typedef struct {
    size_t parameter;
    /* The critical value, which does not depend on @parameter, even through a name. NULL if the
     * equation cannot be solved for it. */
    const RfFormula *formula;
    /* These are read at the threshold, as the threshold's own conditions are. */
    const RfFormula *when;
    const RfFormula *transversality; /* or NULL if it was not derived */
} RfCriticalValue;

/* It applies where @when holds, the assumptions hold and the point exists: all of them with the
 * parameter at its critical value, and the point and its definitions as they are there.
 * At a fold, existence is lost to rounding. So there the @when of the threshold and of a critical
 * value with a formula say all that is needed, without the point. */
typedef struct {
    RfThresholdKind kind;
    const RfFormula *equation; /* 0 at the threshold, where it changes sign */
    const RfFormula *when;
    const RfFormula *non_resonance; /* of a Neimark–Sacker point; otherwise NULL */
    GArray *critical_values;        /* of RfCriticalValue: each parameter that moves it */
} RfThreshold;

typedef enum {
    RF_CONDITION_SINK,
    RF_CONDITION_SADDLE,
    RF_CONDITION_SOURCE,
    RF_CONDITION_NON_HYPERBOLIC,
    RF_N_TYPE_CONDITIONS,
} RfTypeCondition;

/* The most variables for which control has formulas. */
#define RF_MAX_CONTROLLED 4

/* What OGY control through one parameter acts with. */
typedef struct {
    size_t parameter;
    GPtrArray *derivatives; /* of each rule by the parameter, at the point */
} RfControlInput;

/* The laws of model/schemes/control-laws.h at one point. Each part may be missing. */
typedef struct {
    /* For a map of two variables, three inequalities in the gains, which hold where feedback
     * stabilises the point. On their lines the determinant is 1, a multiplier is 1 and a multiplier
     * is −1. */
    GPtrArray *gain_conditions;
    /* Otherwise those of the characteristic polynomial under feedback, after the leading 1. */
    GPtrArray *coefficients;
    const RfFormula *hybrid; /* holds where a positive ρ stabilises the point */
    GArray *inputs;          /* of RfControlInput */
    /* As @gain_conditions, in the slots @inputs too. One variable has only the last two. */
    GPtrArray *ogy_conditions;
} RfControlFormulas;

/* In its formulas a variable stands for the point's coordinate, and is printed with a star. */
typedef struct {
    char *name; /* E0, E1, …, and E* or E1*, E2*, … where no species is absent */
    RfScope *scope;
    /* Of RfDefinition, each in terms of earlier ones. @position sets every variable once, and the
     * names that they need; at most one entry is a root. @definitions names what later formulas
     * use. */
    GArray *position, *definitions;
    /* True exactly where it is real, has no negative population and is no earlier point. All that
     * follows is valid where it exists. */
    const RfFormula *exists;

    GPtrArray *jacobian;    /* of the rule, by rows; empty if it was not derived */
    GPtrArray *eigenvalues; /* those that are explicit and real */
    GPtrArray *factors;     /* the others are the zeros of these, in the slot @eigenvalue */
    /* NULL if not derived. The saddle's alone is NULL if it is simply every other case. */
    const RfFormula *types[RF_N_TYPE_CONDITIONS];
    char *criterion;    /* a translated name, such as "Jury’s conditions", or NULL */
    GArray *thresholds; /* of RfThreshold */
    RfControlFormulas control;
    GPtrArray *remarks; /* translated sentences on what is not given */
} RfPointFormulas;

/* Reference-counted, and immutable once shared. */
typedef struct {
    atomic_size_t references;
    RfModel *model;
    const RfScheme *scheme;
    bool iterates_map;
    RfScope *scope; /* the outer scope of every point's */
    /* Slots without a definition. There are two gains, or with @has_control one for each variable
     * if that is more. The others are there only with @has_control. */
    size_t eigenvalue, gains[RF_MAX_CONTROLLED];
    size_t rho, inputs[RF_MAX_CONTROLLED];
    bool has_control;
    GPtrArray *assumptions; /* conditions on the parameters */
    GArray *definitions;    /* of RfDefinition, over the parameters and earlier ones */
    GPtrArray *rule;        /* one for each variable; empty if it was not derived */
    GPtrArray *jacobian;    /* by rows; likewise */
    GPtrArray *points;      /* of RfPointFormulas */
    /* Under the assumptions, algebra shows that every fixed point without a negative population is
     * among @points. */
    bool complete;
    GPtrArray *remarks; /* translated sentences */
} RfFormulas;

/* Without any formula or symbol. */
RfFormulas *rf_formulas_new(RfModel *model, const RfScheme *scheme);
RfFormulas *rf_formulas_ref(RfFormulas *formulas);
void rf_formulas_unref(RfFormulas *formulas);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfFormulas, rf_formulas_unref)

/* Appends an empty point, which @formulas owns. The outer scope may then declare nothing more. */
RfPointFormulas *rf_formulas_add_point(RfFormulas *formulas, const char *name);

/* The entry of its position that is a root, or NULL. */
const RfDefinition *rf_point_root(const RfPointFormulas *point);

/* Adds each formula of @control to @formulas. */
void rf_control_formulas_list(const RfControlFormulas *control, GPtrArray *formulas);
