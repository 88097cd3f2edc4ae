/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Where a fixed point or a point of a cycle meets a border between the pieces of a model. See di
 * Bernardo, Budd, Champneys and Kowalczyk, Piecewise-smooth Dynamical Systems (2008), chapter 3. */
#pragma once

#include "analysis/continuation/bifurcation.h"
#include "analysis/continuation/pseudo-arclength.h"

/* The first border that a step along the tangent would cross. */
typedef struct {
    double distance; /* in step units; infinite if there is none */
    bool is_reached; /* so near that the tangent leads there to within rounding */
    double margin;   /* a distance from it at which the side is beyond doubt */
    size_t index;    /* of the switching function, counted round the cycle */
} RfBorder;

RfBorder rf_border_ahead(RfContinuation *continuation, const RfSolution *from, double step);

/* Whether some point of the cycle is in another piece at @b than at @a. */
bool rf_border_lies_between(RfContinuation *continuation, const double *a, const double *b);

/* Passes a @border that is reached: sets @to to the branch's first point in the next piece, with a
 * tangent that leads on, or returns false if the run ends. Unless the model is smooth there,
 * appends an RfBifurcation to @collisions. */
bool rf_border_cross(RfContinuation *continuation, const RfSolution *from, RfBorder border,
                     RfSolution *to, GArray *collisions);
