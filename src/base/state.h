/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The values of a model's variables, and sets of those variables. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

/* Code that relies on this limit asserts so statically. */
#define RF_MAX_VARIABLES 16
#define RF_NONE SIZE_MAX /* in place of an index or a step */

typedef double RfState[RF_MAX_VARIABLES];

/* A set of rows, columns or variables: bit i stands for number i. */
typedef unsigned RfMask;
G_STATIC_ASSERT(RF_MAX_VARIABLES < CHAR_BIT * sizeof(RfMask));

static inline RfMask rf_mask_first(size_t count)
{
    return (1U << count) - 1;
}

static inline bool rf_mask_has(RfMask mask, size_t member)
{
    return mask >> member & 1;
}

static inline size_t rf_mask_count(RfMask mask)
{
    return (size_t)__builtin_popcount(mask);
}

/* The variables that are not 0. */
static inline RfMask rf_state_support(const double *state, size_t n_variables)
{
    RfMask support = 0;
    for (size_t i = 0; i < n_variables; i++)
        support |= (RfMask)(state[i] != 0) << i;
    return support;
}

/* Summed from the left. */
static inline double rf_dot(const double *a, const double *b, size_t count)
{
    double sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += a[i] * b[i];
    return sum;
}
