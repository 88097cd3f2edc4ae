/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The history of a batch of lanes under a scheme with memory, in a fixed number of rows: the recent
 * rates themselves, and the older ones as a sum of exponential modes. Each component of a tangent
 * vector has a history like a variable's, under the number of its I/O row. */
#pragma once

#include "engine/memory/slow-modes.h"
#include "engine/rows.h"
#include "model/schemes/system.h"

#define RF_RING ((size_t)2 * RF_RECENT) /* rates that are kept as they are */

/* The rows of one weighted sum of a variable's rates. */
typedef enum {
    RF_SUM_RECENT_WEIGHTS = 0,
    RF_SUM_MODE_WEIGHTS = RF_SUM_RECENT_WEIGHTS + 2 * RF_RECENT,
    RF_SUM_SLOW_WEIGHTS = RF_SUM_MODE_WEIGHTS + RF_STEPPED_MODES,
    RF_SUM_MODES = RF_SUM_SLOW_WEIGHTS + RF_SLOW_MODES,
    RF_SUM_SLOW_MODES = RF_SUM_MODES + RF_STEPPED_MODES,
    /* What the modes add at each step of this block. */
    RF_SUM_OLDER = RF_SUM_SLOW_MODES + RF_SLOW_MODES,
    RF_SUM_ROWS = RF_SUM_OLDER + RF_RECENT,
} RfSumRow;

/* The rows of one variable. */
typedef enum {
    RF_HISTORY_START,
    RF_HISTORY_LAST_DECAY, /* over a long block */
    RF_HISTORY_PREDICTED_WEIGHT,
    RF_HISTORY_PREDICTED_RATE,
    RF_HISTORY_CORRECTED,  /* the new state, but for the share of the predicted rate */
    RF_HISTORY_CORRECTION, /* the last rate, less the predicted one */
    RF_HISTORY_ERROR,      /* the largest local error, if those are tracked */
    RF_HISTORY_PEAK,       /* the largest magnitude, likewise */
    RF_HISTORY_RESTARTS,   /* 1 for a tangent's component of order 1, whose start takes in each rate
                            */
    RF_HISTORY_ORIGIN, /* of a tangent's first component: the growth from which it is measured */
    RF_HISTORY_RATES,  /* a ring that holds two blocks of RF_RECENT steps */
    /* The Chebyshev modes of this long block's rates alone, with weights of 1. */
    RF_HISTORY_INPUTS = RF_HISTORY_RATES + RF_RING,
    RF_HISTORY_EXPLICIT_SUM = RF_HISTORY_INPUTS + RF_CHEBYSHEV_MODES,
    RF_HISTORY_CORRECTOR_SUM = RF_HISTORY_EXPLICIT_SUM + RF_SUM_ROWS,
} RfHistoryRow;

/* Consecutive rows. */
typedef struct {
    size_t first, end;
} RfRowSpan;

/* The rows that hold the past itself, as opposed to weights. The first span is the start, and
 * the last is the corrector's. */
static const RfRowSpan rf_history_past[] = {
    {RF_HISTORY_START, RF_HISTORY_START + 1},
    {RF_HISTORY_RATES, RF_HISTORY_EXPLICIT_SUM},
    {RF_HISTORY_EXPLICIT_SUM + RF_SUM_MODES, RF_HISTORY_CORRECTOR_SUM},
    {RF_HISTORY_CORRECTOR_SUM + RF_SUM_MODES, RF_HISTORY_CORRECTOR_SUM + RF_SUM_ROWS},
};

/* All that depends on a variable's order alone. */
typedef struct {
    double order, last_decay, predicted;
    RfBlockWeights explicit, corrector, first_rate;
} RfOrderWeights;

typedef struct {
    const RfSystem *system;
    bool corrects; /* PECE, as opposed to the explicit difference equation */
    bool local_errors;
    bool has_restarts; /* in any lane */
    size_t n_histories, rows_per_variable;
    size_t step; /* which all lanes share */
    /* The rows of each vector of lanes lie together, so that a step reads them in order. */
    size_t width;
    double *data;
    RfOrderWeights latest[RF_MAX_VARIABLES]; /* neighbours mostly have the same orders */
} RfMemory;

/* Borrows @system. @width is that of the backend's vectors. */
RfMemory *rf_memory_new(const RfSystem *system, size_t capacity, size_t width, size_t n_tangents,
                        bool local_errors);
void rf_memory_free(RfMemory *memory);

/* Gives a lane an empty history from its I/O @rows on, and sets the batch back to step 0. */
void rf_memory_start(RfMemory *memory, RfRows rows, size_t lane, const double *values);
/* Empties the history of its tangent vectors alone, at any step. */
void rf_memory_restart_tangents(RfMemory *memory, RfRows rows, size_t lane);
void rf_memory_move(RfMemory *memory, size_t to, size_t from);

/* The rows of one variable, as a table whose first lane is @lane. */
static inline RfRows rf_memory_history(const RfMemory *memory, size_t variable, size_t lane)
{
    const size_t width = memory->width, history = lane / width * memory->n_histories + variable;
    return (RfRows){memory->data + history * memory->rows_per_variable * width + lane % width,
                    width, 1};
}

static inline size_t rf_memory_n_spans(const RfMemory *memory)
{
    return G_N_ELEMENTS(rf_history_past) - !memory->corrects;
}
