/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Counts the characteristic roots to the right of a contour, by the argument principle. */
#pragma once

#include "analysis/equilibria/delay/characteristic-equation.h"

#define RF_MAX_CONTOUR_SEEDS 64

/* The line Re s = −@margin. Below order 1 the origin is a branch point, which the contour avoids:
 * from the real axis at @gap it turns into the ray Re s = −@slope Im s, until it meets that line.
 */
typedef struct {
    double margin, slope, gap;
} RfContour;

typedef struct {
    size_t count;       /* RF_NONE if the contour is too long, or passes through a root */
    double height;      /* no root lies higher */
    double first_value; /* the determinant's sign on the real axis */
    size_t n_seeds;
    double complex seeds[RF_MAX_CONTOUR_SEEDS]; /* for Newton's method, where a root is near */
} RfRootsBeyond;

/* With at most @most_samples evaluations. */
RfRootsBeyond rf_roots_count(const RfDelayEquation *equation, RfContour contour,
                             size_t most_samples);

bool rf_contour_encloses(RfContour contour, double complex s);
