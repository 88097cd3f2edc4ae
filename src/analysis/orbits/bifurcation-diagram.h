/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The bifurcation diagram (orbit diagram) of a parameter sweep. Its samples are streamed to a
 * visitor, and need not be stored. */
#pragma once

#include "analysis/orbits/extrema.h"
#include "analysis/orbits/sweep-plan.h"

typedef enum {
    RF_KEEP_STEPS,
    /* Local maxima and minima, refined by a parabola if the scheme samples a smooth curve; under
     * ode, those of the variables are exact. A column with none gives its last value. */
    RF_KEEP_EXTREMA,
} RfKeep;

typedef struct {
    RfSweepPlan plan;
    RfKeep keep;
    bool is_section;                      /* its steps are whole periods of the forcing */
    size_t n_quantities;                  /* at least 1 */
    size_t quantities[RF_MAX_QUANTITIES]; /* indices into the model's */
    /* Call the visitor on the calling thread, in rising order of columns, as a table needs. */
    bool in_order;
    bool local_errors; /* whether the columns get them */
} RfDiagramRequest;

/* @samples has an entry for each requested quantity, and lasts only for the call; under
 * RF_KEEP_STEPS their counts are equal. A long column comes in several calls, in order. A column
 * that escapes is never visited. Variables are finite, but an aux may not be. Unless in_order is
 * set, calls for different columns come from several threads at once. To stop, cancel. */
typedef void (*RfDiagramVisitor)(size_t column, const RfSamples *samples, void *data);

typedef struct RfDiagram RfDiagram;

/* Checks the request, and computes nothing yet. Copies @setup and keeps its kernel alive. */
RfDiagram *rf_diagram_new(const RfSetup *setup, const RfDiagramRequest *request, GError **error);
void rf_diagram_free(RfDiagram *diagram);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfDiagram, rf_diagram_free)

/* Computes @count columns from @first on, in bounded memory. Slices may come in any order and give
 * the same numbers. A sweep up or down first has to pass, once and on one thread, through all the
 * columns before the slice: to draw it progressively, take the slices in its direction.
 * @visitor may be NULL. */
bool rf_diagram_compute(RfDiagram *diagram, size_t first, size_t count, RfDiagramVisitor visitor,
                        void *data, RfProgress *progress, GError **error);

/* Of a column that has been computed. The columns lie in one array. */
const RfColumn *rf_diagram_column(const RfDiagram *diagram, size_t column);
/* Spans the finite samples of the request's @entry-th quantity; low > high if there are none. */
RfRange rf_diagram_extent(const RfDiagram *diagram, size_t column, size_t entry);
