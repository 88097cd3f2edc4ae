/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The weights with which a scheme with a fixed step interpolates between its past states. */
#pragma once

#include "model/schemes/system.h"

#define RF_STENCIL_POINTS 4

/* Σ weights[k] × the state first + k steps ago. */
typedef struct {
    size_t first, count;
    double weights[RF_STENCIL_POINTS];
} RfStencil;

/* For a @tap of a system whose @delays are so many steps long, when @age steps have been taken.
 * From rf_stencil_reach() on, the age makes no difference. */
RfStencil rf_stencil_of_tap(const RfSystem *system, const double *delays, size_t tap, size_t age);

/* No stencil for a @delay of so many steps goes further back than this. */
static inline size_t rf_stencil_reach(double delay)
{
    return (size_t)delay + RF_STENCIL_POINTS;
}
