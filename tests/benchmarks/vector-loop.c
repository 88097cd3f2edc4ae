/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Compiled for each RF_WIDTH. Unlike the engine, it looks for no escape and no negative value. */
#include "benchmarks/by-hand.h"

#include <glib.h>

#define IN_FLIGHT ((size_t)8)

typedef double Vector __attribute__((vector_size(RF_WIDTH * sizeof(double))));

void G_PASTE(rf_vector_refuge_fear_, RF_WIDTH)(void *data)
{
    static volatile Vector kept[RF_BENCH_KEPT][2][IN_FLIGHT];
    RfByHand *job = data;
    const RfConstants constants = job->constants;
    for (size_t first = 0; first < RF_BENCH_COLUMNS; first += IN_FLIGHT * RF_WIDTH) {
        Vector x[IN_FLIGHT];
        Vector y[IN_FLIGHT];
        Vector S[IN_FLIGHT];
        memcpy(S, job->varied + first, sizeof S);
        for (size_t v = 0; v < IN_FLIGHT; v++)
            x[v] = y[v] = (Vector){0} + 0.5;

        for (size_t step = 0; step < job->transient; step++)
#pragma GCC unroll 8
            for (size_t v = 0; v < IN_FLIGHT; v++)
                RF_REFUGE_FEAR_STEP(Vector, constants, x[v], y[v], S[v]);
        for (size_t step = 0; step < RF_BENCH_KEPT; step++) {
#pragma GCC unroll 8
            for (size_t v = 0; v < IN_FLIGHT; v++) {
                RF_REFUGE_FEAR_STEP(Vector, constants, x[v], y[v], S[v]);
                kept[step][0][v] = x[v];
                kept[step][1][v] = y[v];
            }
        }
        for (size_t lane = 0; lane < IN_FLIGHT * RF_WIDTH; lane++)
            for (size_t i = 0; i < 2; i++)
                job->last[first + lane][i] =
                    kept[RF_BENCH_KEPT - 1][i][lane / RF_WIDTH][lane % RF_WIDTH];
    }
}
