/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The right-hand side that the integrator works on: the rates, with the equations of any tangent
 * vectors.
 *
 * Its components are the variables, then each tangent vector, then the logarithm of each one's
 * growth. After them comes one more input for each variable, its sign: where that is 1 or −1 and
 * not 0, the component is the logarithm of the variable's magnitude. The last input is the rate at
 * which the tangent vectors are pulled back to being orthonormal.
 *
 * A tangent vector measures each variable in a scale of its own, which is a parameter after the
 * system's slots. In units as far apart as 1e-6 and 1e7, the vectors would swing round abruptly,
 * and their growth over a finite time would say little.
 *
 * With delays there is at most one tangent vector. It follows the linearised equation as it is, and
 * its last component counts the doublings that were taken out of it. The delayed values of the
 * variables, and then of that vector, are the last inputs. */
#pragma once

#include "engine/kernel.h"
#include "engine/program.h"
#include "engine/tape.h"

#define RF_MAX_COMPONENTS (RF_MAX_VARIABLES * (RF_MAX_VARIABLES + 2))
#define RF_MAX_FIELD_INPUTS (RF_MAX_COMPONENTS + RF_MAX_VARIABLES + 1)

typedef enum {
    RF_FIELD_RATES,
    RF_FIELD_RADIUS, /* an estimate of the spectral radius of the variables' Jacobian */
} RfFieldPart;
#define RF_N_FIELD_PARTS (RF_FIELD_RADIUS + 1)

typedef struct {
    const RfSystem *system;
    size_t n_variables, n_tangents, n_components;
    RfMask factors; /* the variables that are factors of their own rates, and so keep their signs */
    RfMask
        delayed_factors; /* the other populations whose rates are 0 when they and their pasts are */
    size_t n_delays;
    /* The first pair ignores the signs, which is faster. Where they are 0, both give the same
     * bits. Neither pulls the tangent vectors back. */
    RfTape *tapes[2][RF_N_FIELD_PARTS];
} RfVectorField;

/* Made on first use; the kernel owns it. Fails past the graph's size limit. */
const RfVectorField *rf_vector_field_get(RfKernel *kernel, size_t n_tangents, GError **error);

/* What an implicit method needs. */
typedef struct {
    RfProgram *rates;    /* of all components, and then the radius */
    RfProgram *jacobian; /* of those rates, column by column */
} RfStiffField;

/* Likewise. NULL past the graph's size limit. */
const RfStiffField *rf_stiff_field_get(RfKernel *kernel, size_t n_tangents);

/* The component at which a tangent vector begins, and that of its growth. */
static inline size_t rf_field_tangent(const RfVectorField *field, size_t tangent)
{
    return (tangent + 1) * field->n_variables;
}

static inline size_t rf_field_growth(const RfVectorField *field, size_t tangent)
{
    return rf_field_tangent(field, field->n_tangents) + tangent;
}

/* The input that holds the first delayed value. */
static inline size_t rf_field_delayed(const RfVectorField *field)
{
    return field->n_components + field->n_variables + 1;
}
