/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The rows in which a backend attempts one explicit Runge–Kutta step for each lane. */
#pragma once

#include "engine/ode/vector-field.h"
#include "engine/rows.h"

#define RF_STAGES 16     /* twelve for the step, and four more for its dense output */
#define RF_DENSE_TERMS 8 /* of the polynomial */

/* The most for the step times the spectral radius. The method is stable up to about 6, but near
 * that limit an orbit would hover round its equilibrium, and a slow oscillation would be damped. */
#define RF_STABLE_STEP 3.5

/* A variable that keeps its sign is held as a logarithm from this size down. It then cannot
 * underflow, and crosses a trough in a few steps. */
#define RF_LOGARITHM_BELOW 1e-21

/* Rows with one value for each lane. */
typedef enum {
    RF_STAGE_TIME,
    RF_STAGE_PACE, /* output steps in a unit of time, since the tapes count time in those */
    RF_STAGE_STEP, /* signed. An attempt shortens it where stability needs that */
    /* Results: */
    RF_STAGE_RADIUS,
    RF_STAGE_ERROR,  /* as a multiple of the tolerance */
    RF_STAGE_FACTOR, /* by which the step would have to change to meet the tolerance */
    /* 1 if no variable is a logarithm, changes its sign, becomes tiny or passes a bound; else 0. */
    RF_STAGE_UNEVENTFUL,
} RfStageRow;
#define RF_N_STAGE_ROWS (RF_STAGE_UNEVENTFUL + 1)

/* After them come these rows for each component in turn. */
typedef enum {
    RF_BLOCK_STATE,
    RF_BLOCK_SIGNS,    /* as the vector field takes them */
    RF_BLOCK_LOWEST,   /* the lower bound of a variable; the upper one is that of an escape */
    RF_BLOCK_RELATIVE, /* the tolerance is this times the component's magnitude… */
    RF_BLOCK_ABSOLUTE, /* …plus this */
    /* Results: */
    RF_BLOCK_NEXT,
    RF_BLOCK_DENSE, /* the coefficients in the share of the step, from the constant one up */
    RF_BLOCK_SLOPES = RF_BLOCK_DENSE + RF_DENSE_TERMS,
} RfStageBlock;
#define RF_N_STAGE_BLOCKS (RF_BLOCK_SLOPES + RF_STAGES)

/* All tables have the same stride and count. */
typedef struct RfStages {
    /* With delays: writes the delayed values at a @share of the step to the inputs of a part. */
    void (*look_up)(const struct RfStages *stages, RfFieldPart part, double share);
    void *data; /* for that */
    const RfVectorField *field;
    bool has_logarithms;
    RfRows rows;
    RfRows tape_rows[RF_N_FIELD_PARTS]; /* of the field's tapes for @has_logarithms */
} RfStages;

static inline size_t rf_stage_row(size_t block, size_t component)
{
    return RF_N_STAGE_ROWS + component * RF_N_STAGE_BLOCKS + block;
}
