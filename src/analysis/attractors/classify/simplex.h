/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Detects that rounding has taken an orbit out of the simplex. In a model of frequencies, 1 − x or
 * 1 − x − y is a species too, but it is known only to the rounding error of 1. */
#pragma once

#include "engine/stepper.h"

/* The invariant faces: sets of variables whose sum stays 1 if it starts at 1. */
typedef struct {
    size_t count;
    RfMask faces[RF_MAX_VARIABLES];
} RfSimplex;

/* @stepper is that of @system, which has no memory, and is bound to the values. */
RfSimplex rf_simplex_find(const RfSystem *system, RfStepper *stepper);

/* Whether the orbit from @start went through a face only by rounding. It has taken @steps to @end,
 * which is NULL if it has no last state. @stepper is bound to its values. */
bool rf_simplex_left_by_rounding(const RfSimplex *simplex, RfStepper *stepper, const double *start,
                                 const double *end, size_t steps);
