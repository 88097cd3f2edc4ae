/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The Floquet multipliers of a periodic orbit. */
#pragma once

#include "analysis/limit-cycles/periodic-orbit.h"

/* As a logarithm, since a long cycle's multiplier may be far below the least double. */
typedef struct {
    double growth;    /* the logarithm of its modulus; −∞ if it is lost beside the others */
    double angle;     /* exactly 0 or π if it is real */
    bool is_invasion; /* it belongs to a species that is absent */
} RfMultiplier;

/* The largest first, without the multipliers 1 along the orbit and for conserved totals. */
typedef struct {
    size_t count;
    RfMultiplier multipliers[RF_MAX_VARIABLES];
    bool is_reliable; /* it is not near a homoclinic loop, where the mesh no longer resolves them */
} RfFloquet;

RfFloquet rf_floquet_compute(const RfCoordinates *coordinates, const RfPeriodicOrbit *orbit);

/* The largest growth among the species that are present; −∞ if they have no multiplier. */
double rf_floquet_own_growth(const RfFloquet *floquet);
