/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The vector type of one backend. The files that use it are compiled once for each backend, with
 * RF_ISA its name, RF_WIDTH its doubles, and RF_SLEEF_ISA its SLEEF suffix if it has one. */
#pragma once

#include "engine/backend.h"

typedef double RfVector __attribute__((vector_size(RF_WIDTH * sizeof(double)), may_alias));
typedef uint64_t RfBits __attribute__((vector_size(sizeof(RfVector)), may_alias));
/* For a caller's record, which need not be aligned. */
typedef RfVector RfLooseVector __attribute__((aligned(sizeof(double))));
typedef RfVector (*RfVectorFunction)(RfVector a, RfVector b);

/* A name that is this backend's own. */
#define RF_OWN(name) G_PASTE(name##_, RF_ISA)
#define RF_INLINE static inline __attribute__((always_inline))

RF_INLINE RfVector *rf_vectors(RfRows rows, size_t row)
{
    return (RfVector *)rf_row(rows, row);
}

/* The rows of one variable's history, for the lanes of vector @v. */
RF_INLINE RfVector *rf_history_vectors(const RfMemory *memory, size_t variable, size_t v)
{
    return (RfVector *)memory->data +
           (v * memory->n_histories + variable) * memory->rows_per_variable;
}

RF_INLINE size_t rf_n_vectors(RfRows rows)
{
    return (rows.count + RF_WIDTH - 1) / RF_WIDTH;
}

RF_INLINE RfVector rf_splat(double value)
{
    return value - (RfVector){0};
}

RF_INLINE RfVector rf_magnitude(RfVector a)
{
    return (RfVector)((RfBits)a & ~RF_SIGN_BIT);
}

/* @holds is the result of a comparison. */
RF_INLINE RfVector rf_blend(RfBits holds, RfVector then, RfVector otherwise)
{
    return (RfVector)(((RfBits)then & holds) | ((RfBits)otherwise & ~holds));
}

RF_INLINE void rf_vector_tick(const RfTape *tape, RfRows rows)
{
    for (size_t v = 0; v < rf_n_vectors(rows); v++)
        rf_vectors(rows, tape->time)[v] += 1;
}

#define rf_vector_functions RF_OWN(rf_vector_functions)
extern const RfVectorFunction rf_vector_functions[RF_OP_SELECT];

#define rf_vector_execute RF_OWN(rf_vector_execute)
void rf_vector_execute(const RfInstruction *instructions, size_t count, RfRows rows);

/* Gathers the flags of the variables in the I/O rows, and copies them to @frame, if any. */
#define rf_vector_record RF_OWN(rf_vector_record)
void rf_vector_record(const RfLoop *loop, RfRows rows, double *frame);

#define rf_vector_step_with_memory RF_OWN(rf_vector_step_with_memory)
void rf_vector_step_with_memory(const RfLoop *loop, RfRows rows, RfMemory *memory,
                                RfDelayLine *line, double *frame);

/* After each block of RF_RECENT steps, for one history. */
#define rf_vector_update_modes RF_OWN(rf_vector_update_modes)
void rf_vector_update_modes(const RfMemory *memory, RfVector *history);

/* After a step that has tangent vectors. */
#define rf_vector_renormalise_with_memory RF_OWN(rf_vector_renormalise_with_memory)
void rf_vector_renormalise_with_memory(const RfLoop *loop, RfRows rows, const RfMemory *memory);

#define rf_vector_attempt_step RF_OWN(rf_vector_attempt_step)
void rf_vector_attempt_step(const RfStages *stages);

#define rf_vector_dense_output RF_OWN(rf_vector_dense_output)
void rf_vector_dense_output(const RfStages *stages);
