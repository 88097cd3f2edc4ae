/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The engine's inner loops, compiled once for each instruction set and chosen at run time. All
 * give the same bits. */
#pragma once

#include "engine/loop.h"
#include "engine/memory/memory.h"

typedef struct RfStages RfStages; /* see ode/stages.h */

typedef struct {
    const char *name;
    size_t width;              /* doubles in a vector */
    const char *compiler_flag; /* that enables the instruction set, or "" */
    /* By RfOp, for native code: a function of two vectors for each op that is not done in line. */
    const void *functions;

    void (*execute)(const RfInstruction *instructions, size_t count, RfRows rows);
    void (*iterate)(const RfLoop *loop, RfRows rows, size_t steps, RfRecord record);
    /* @line and @frame may be NULL. */
    void (*step_with_memory)(const RfLoop *loop, RfRows rows, RfMemory *memory, RfDelayLine *line,
                             double *frame);
    /* Under ode. The second may follow the first, once. */
    void (*attempt_step)(const RfStages *stages);
    void (*dense_output)(const RfStages *stages);
    /* Widens each lane's range to hold its finite values in the first @n_rows rows. */
    void (*widen_ranges)(RfRows rows, size_t n_rows, RfRange *ranges);
    /* After wide code that GCC has not ended with vzeroupper, such as native code. Until then the
     * thread's ordinary arithmetic can take over twice as long. */
    void (*clear_upper_halves)(void);
} RfBackend;

/* Those that this processor can run, narrowest first and NULL-terminated. */
const RfBackend *const *rf_backends(void);

/* REFUGIA_VECTOR in the environment caps the width. This fails if its value is unknown, or that of
 * REFUGIA_NATIVE. */
bool rf_backend_check_environment(GError **error);

/* The widest within that cap, unless another was chosen. */
const RfBackend *rf_backend(void);
/* For lanes made from now on; NULL goes back to the widest. */
void rf_backend_choose(const RfBackend *backend);

/* The cheapest for a single lane. */
const RfBackend *rf_backend_narrow(void);

/* That of the headers with which the backends were built. */
extern const char rf_sleef_version[];
