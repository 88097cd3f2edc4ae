/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The diagrams of two models, as one would write them in C for those models alone. */
#pragma once

#include <stddef.h>

#define RF_BENCH_COLUMNS ((size_t)2048)
#define RF_BENCH_TRANSIENT ((size_t)4500)
#define RF_BENCH_KEPT ((size_t)500)

#define RF_BENCH_RICKER                                                                            \
    "var x = 0.5\nvar y = 0.5\nr = 3\n"                                                            \
    "x[n+1] = x*exp(r*(1 - x) - 0.5*y)\ny[n+1] = 0.9*x*y + 0.2*y"

typedef struct {
    double m, f, omega, beta, delta;
} RfConstants;

typedef struct {
    double varied[RF_BENCH_COLUMNS]; /* S for refuge-fear, r for the Ricker model */
    RfConstants constants;
    size_t transient; /* of the vector loops */
    /* Each stores a column's kept steps, and then copies the last of them here. */
    double last[RF_BENCH_COLUMNS][2];
} RfByHand;

/* One step, for doubles or for vectors of them. */
#define RF_REFUGE_FEAR_STEP(Type, at, x, y, S)                                                     \
    do {                                                                                           \
        const Type eaten = (1 - (at).m) * (x) * (y) / (1 + (at).omega * (1 - (at).m) * (x));       \
        (x) += (S) * ((x) / (1 + (at).f * (y)) - (x) * (x)-eaten);                                 \
        (y) += (S) * ((at).beta * eaten - (at).delta * (y));                                       \
    } while (0)

/* Each takes an RfByHand. The plain ones do one column after another. */
void rf_plain_refuge_fear(void *data);
void rf_plain_ricker(void *data);
void rf_vector_refuge_fear_2(void *data);
void rf_vector_refuge_fear_4(void *data);
void rf_vector_refuge_fear_8(void *data);
