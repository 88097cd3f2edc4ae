/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A tape that is iterated, with the bookkeeping that follows each step. The vector backends and the
 * native compiler both implement what is defined here.
 *
 * The I/O rows hold the variables, then each tangent vector, then any of local-error.h. With
 * delays, the taps of the variables and of the tangent vector follow as further inputs. The
 * accumulators follow the tape's own rows, and hold 64-bit integers:
 * - the event flags: the bitwise or of every variable at every step, times RF_FLAG_SCALE;
 * - for each tangent vector, the sum of the biased binary exponents that were taken out of it to
 *   keep its 1-norm in [1, 2). That rescaling is exact, and needs no root and no logarithm. */
#pragma once

#include "engine/kernel.h"
#include "engine/rows.h"

#define RF_MAX_IO_ROWS (RF_MAX_VARIABLES * (1 + RF_MAX_VARIABLES + 2))

#define RF_SIGN_BIT ((uint64_t)1 << 63)
#define RF_EXPONENT_SHIFT 52
#define RF_EXPONENT_BIAS 1023
#define RF_EXPONENT_BITS ((uint64_t)0x7ff << RF_EXPONENT_SHIFT)
/* This minus the bits of a power of two gives those of its reciprocal. */
#define RF_RECIPROCAL_BITS ((uint64_t)(2 * RF_EXPONENT_BIAS) << RF_EXPONENT_SHIFT)

/* Takes the escape bound to just above 2. From there up, to infinity and NaN, a double has its top
 * exponent bit set. A flag may be false, as for −0, but every event sets one. */
#define RF_FLAG_SCALE (2.000001 / RF_ESCAPE_BOUND)
#define RF_FLAG_LARGE ((uint64_t)1 << 62)
#define RF_FLAG_NEGATIVE RF_SIGN_BIT

typedef struct {
    RfTape *tape;
    size_t n_variables, n_tangents, n_taps;
    bool local_errors;                /* whether it tracks those of rk4 */
    bool is_signed[RF_MAX_VARIABLES]; /* then a negative value sets no flag */
} RfLoop;

typedef struct RfDelayLine RfDelayLine; /* see delay/delay-line.h */

typedef enum {
    RF_ACCUMULATOR_FLAGS,
    RF_ACCUMULATOR_EXPONENT, /* the first of them */
} RfAccumulator;

static inline RfRow rf_loop_accumulator(const RfLoop *loop, size_t which)
{
    return loop->tape->n_rows + which;
}

static inline size_t rf_loop_n_accumulators(const RfLoop *loop)
{
    return RF_ACCUMULATOR_EXPONENT + loop->n_tangents;
}

static inline RfRow rf_loop_tangent(const RfLoop *loop, size_t tangent)
{
    return (tangent + 1) * loop->n_variables;
}

static inline RfRow rf_loop_tap(const RfLoop *loop, size_t tap)
{
    return rf_loop_tangent(loop, loop->n_tangents) +
           (loop->local_errors ? 2 * loop->n_variables : 0) + tap;
}

static inline uint64_t rf_loop_accumulated(const RfLoop *loop, RfRows rows, size_t which,
                                           size_t lane)
{
    uint64_t bits;
    memcpy(&bits, &rf_row(rows, rf_loop_accumulator(loop, which))[lane], sizeof bits);
    return bits;
}

/* Where the variables go after each step: frames of rows, with the stride of the lanes' own. */
typedef struct {
    double *frames; /* NULL to record nothing */
    size_t frame_size;
} RfRecord;

/* Makes the tape of a @loop whose other members are set, but for the taps, from the rule of
 * @system. Fails past the graph's size limit. */
bool rf_loop_compile(RfLoop *loop, const RfSystem *system, GError **error);
