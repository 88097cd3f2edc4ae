/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A column that escapes must not be visited, and that is known only after its last step. So a batch
 * records all its kept steps before it visits any. If they are too many for that, it first makes a
 * dry run without recording, and then runs the columns that did not escape again, piece by
 * piece. */
#include "analysis/orbits/bifurcation-diagram.h"

#include "analysis/orbits/parameter-sweep.h"
#include "analysis/orbits/turning-points.h"
#include "analysis/period-map.h"
#include "base/allocation.h"
#include "engine/threads/pool.h"

#define RECORD_VALUES ((size_t)1 << 21) /* for each thread, about */
#define FEWEST_LANES 16                 /* below this, a dry run is the faster way */
#define PIECE 512                       /* steps, after a dry run */

struct RfDiagram {
    RfSweepRun run;
    RfDiagramRequest request;
    bool with_aux;
    RfRange *extents; /* by column, then by entry */
};

/* One thread's workspace. */
typedef struct {
    RfLanes *lanes;
    size_t first, count; /* of its present columns */
    double *record;
    RfExtrema *extrema;              /* by lane, then by entry */
    double *found;                   /* a piece's extrema for each entry */
    RfTurningPoints *turning_points; /* by column, then by variable; or NULL */
    GPtrArray *exact; /* under ode, a piece's extrema by lane, then by variable; or NULL */
} Batch;

/* The columns of one call of rf_diagram_compute(). */
typedef struct {
    RfDiagram *diagram;
    RfDiagramVisitor visitor;
    void *data;
    size_t batch_size, piece;
    bool has_dry_run;
    atomic_size_t next; /* column */
    size_t end;
    size_t n_batches;
    Batch *batches;
} Slice;

RfDiagram *rf_diagram_new(const RfSetup *setup, const RfDiagramRequest *request, GError **error)
{
    g_assert(request->n_quantities >= 1 && request->n_quantities <= RF_MAX_QUANTITIES);
    RfSetup iterated = *setup;
    if (request->is_section && !rf_setup_section(setup, &request->plan.sweep, 1, &iterated, error))
        return NULL;
    g_autoptr(RfDiagram) diagram = g_new0(RfDiagram, 1);
    if (!rf_sweep_run_init(&diagram->run, &iterated, &request->plan, error))
        return NULL;
    diagram->request = *request;
    diagram->run.local_errors = request->local_errors && !request->is_section;
    for (size_t entry = 0; entry < request->n_quantities; entry++) {
        g_assert(request->quantities[entry] < setup->model->n_quantities);
        diagram->with_aux |= request->quantities[entry] >= setup->model->n_variables;
    }
    diagram->extents =
        rf_try_new(RfRange, request->plan.sweep.count * request->n_quantities, error);
    return diagram->extents ? g_steal_pointer(&diagram) : NULL;
}

void rf_diagram_free(RfDiagram *diagram)
{
    if (!diagram)
        return;
    rf_sweep_run_clear(&diagram->run);
    g_free(diagram->extents);
    g_free(diagram);
}

const RfColumn *rf_diagram_column(const RfDiagram *diagram, size_t column)
{
    return &diagram->run.columns[column];
}

static RfRange *extent_of(const RfDiagram *diagram, size_t column, size_t entry)
{
    return &diagram->extents[column * diagram->request.n_quantities + entry];
}

RfRange rf_diagram_extent(const RfDiagram *diagram, size_t column, size_t entry)
{
    return *extent_of(diagram, column, entry);
}

static bool survives(const Batch *batch, size_t lane)
{
    return rf_lanes_escape_at(batch->lanes, lane) == RF_NONE;
}

static void span_steps(const RfDiagram *diagram, const Batch *batch, size_t steps)
{
    const size_t n_lanes = rf_lanes_count(batch->lanes);
    for (size_t entry = 0; entry < diagram->request.n_quantities; entry++) {
        RfRange ranges[RF_MAX_LANES];
        for (size_t lane = 0; lane < n_lanes; lane++)
            ranges[lane] = *extent_of(diagram, rf_lanes_tag(batch->lanes, lane), entry);
        rf_lanes_widen_ranges(batch->lanes, batch->record, steps,
                              diagram->request.quantities[entry], ranges);
        for (size_t lane = 0; lane < n_lanes; lane++)
            if (survives(batch, lane))
                *extent_of(diagram, rf_lanes_tag(batch->lanes, lane), entry) = ranges[lane];
    }
}

static RfSamples keep_extrema(RfExtrema *extrema, RfSamples steps, bool final, double *found,
                              RfRange *extent)
{
    const size_t count = rf_extrema_scan(extrema, steps, final, found);
    for (size_t i = 0; i < count; i++)
        rf_range_include(extent, found[i]);
    return (RfSamples){found, count, 1};
}

static void collect_extremum(size_t lane, size_t variable, double value, void *data)
{
    const Batch *batch = data;
    g_array_append_val(batch->exact->pdata[lane * RF_MAX_VARIABLES + variable], value);
}

/* Those that the integrator has found, in place of those of the samples. */
static RfSamples keep_exact_extrema(GArray *exact, RfExtrema *extrema, RfSamples steps, bool final,
                                    RfRange *extent)
{
    extrema->found_any |= exact->len > 0;
    if (final && !extrema->found_any)
        g_array_append_vals(exact, &steps.values[(steps.count - 1) * steps.stride], 1);
    for (guint i = 0; i < exact->len; i++)
        rf_range_include(extent, g_array_index(exact, double, i));
    return (RfSamples){(const double *)exact->data, exact->len, 1};
}

static void record_piece(RfSweepRun *run, const Batch *batch, size_t steps)
{
    for (guint i = 0; batch->exact && i < batch->exact->len; i++)
        g_array_set_size(batch->exact->pdata[i], 0);
    rf_sweep_run_record(run, batch->lanes, steps, batch->record);
}

static void judge_length(RfDiagram *diagram, const Batch *batch, size_t lane, size_t steps)
{
    const size_t n = diagram->run.setup.model->n_variables,
                 index = rf_lanes_tag(batch->lanes, lane);
    RfTurningPoints *variables = &batch->turning_points[(index - batch->first) * n];
    for (size_t i = 0; i < n; i++) {
        const double *values = batch->record + i * rf_lanes_stride(batch->lanes) + lane;
        rf_turning_points_scan(&variables[i],
                               (RfSamples){values, steps, rf_lanes_frame_size(batch->lanes)});
    }
    RfColumn *column = &diagram->run.columns[index];
    column->is_too_short = !rf_shows_attractor(variables, column->events.start, n);
}

static void visit_lane(const Slice *slice, const Batch *batch, size_t lane, size_t steps,
                       bool final)
{
    const RfDiagramRequest *request = &slice->diagram->request;
    const size_t column = rf_lanes_tag(batch->lanes, lane);
    RfSamples samples[RF_MAX_QUANTITIES];
    for (size_t entry = 0; entry < request->n_quantities; entry++) {
        const size_t place = request->quantities[entry] * rf_lanes_stride(batch->lanes) + lane;
        samples[entry] =
            (RfSamples){batch->record + place, steps, rf_lanes_frame_size(batch->lanes)};
        if (request->keep != RF_KEEP_EXTREMA)
            continue;
        const size_t quantity = request->quantities[entry];
        RfExtrema *extrema = &batch->extrema[lane * request->n_quantities + entry];
        RfRange *extent = extent_of(slice->diagram, column, entry);
        if (batch->exact && quantity < slice->diagram->run.setup.model->n_variables)
            samples[entry] =
                keep_exact_extrema(batch->exact->pdata[lane * RF_MAX_VARIABLES + quantity], extrema,
                                   samples[entry], final, extent);
        else
            samples[entry] = keep_extrema(extrema, samples[entry], final,
                                          batch->found + entry * slice->piece, extent);
    }
    if (batch->turning_points)
        judge_length(slice->diagram, batch, lane, steps);
    if (slice->visitor)
        slice->visitor(column, samples, slice->data);
}

static void visit_piece(const Slice *slice, const Batch *batch, size_t steps, bool final)
{
    if (slice->diagram->request.keep == RF_KEEP_STEPS)
        span_steps(slice->diagram, batch, steps);

    /* Removing lanes has reordered the others. */
    size_t lane_of[RF_MAX_LANES];
    for (size_t i = 0; i < batch->count; i++)
        lane_of[i] = RF_NONE;
    for (size_t lane = 0; lane < rf_lanes_count(batch->lanes); lane++)
        if (survives(batch, lane))
            lane_of[rf_lanes_tag(batch->lanes, lane) - batch->first] = lane;
    for (size_t i = 0; i < batch->count; i++)
        if (lane_of[i] != RF_NONE && !rf_progress_cancelled(slice->diagram->run.progress))
            visit_lane(slice, batch, lane_of[i], steps, final);
}

/* Visits the piece that is already recorded, and then any others. */
static void visit_batch(const Slice *slice, const Batch *batch)
{
    RfSweepRun *run = &slice->diagram->run;
    for (size_t left = run->plan.steps; !rf_progress_cancelled(run->progress);) {
        const size_t steps = MIN(left, slice->piece);
        left -= steps;
        visit_piece(slice, batch, steps, left == 0);
        if (left == 0 || rf_lanes_count(batch->lanes) == 0)
            break;
        record_piece(run, batch, MIN(left, slice->piece));
    }
    rf_sweep_run_take_errors(run, batch->lanes);
    rf_sweep_run_retry_endings(run, batch->first, batch->count);
}

/* The last batches are smaller, so that the threads finish together. */
static size_t next_batch_size(const Slice *slice, size_t left)
{
    const size_t whole = slice->batch_size;
    const bool is_last_round = slice->n_batches > 1 && left <= slice->n_batches * whole &&
                               whole == RF_MAX_LANES && !slice->diagram->request.in_order;
    return MIN(is_last_round ? whole / 2 : whole, left);
}

static bool take_columns(Slice *slice, Batch *batch)
{
    const RfDiagram *diagram = slice->diagram;
    batch->first = slice->next;
    do {
        if (batch->first >= slice->end || rf_progress_cancelled(diagram->run.progress))
            return false;
        batch->count = next_batch_size(slice, slice->end - batch->first);
    } while (
        !atomic_compare_exchange_weak(&slice->next, &batch->first, batch->first + batch->count));
    for (size_t i = 0; i < batch->count * diagram->request.n_quantities; i++) {
        extent_of(diagram, batch->first, 0)[i] = RF_EMPTY_RANGE;
        if (batch->extrema)
            batch->extrema[i] = rf_extrema_begin(diagram->run.setup.scheme->is_continuous);
    }
    if (batch->turning_points)
        memset(batch->turning_points, 0,
               batch->count * diagram->run.setup.model->n_variables * sizeof(RfTurningPoints));
    return true;
}

/* Runs the columns as far as the end of the first piece. */
static void start_batch(size_t index, void *data)
{
    const Slice *slice = data;
    const Batch *batch = &slice->batches[index];
    RfSweepRun *run = &slice->diagram->run;
    if (slice->has_dry_run) {
        rf_sweep_run_load(run, batch->lanes, batch->first, batch->count);
        rf_sweep_run_skip(run, batch->lanes, run->plan.transient + run->plan.steps);
    }
    rf_sweep_run_load(run, batch->lanes, batch->first, batch->count);
    if (!rf_sweep_run_skip(run, batch->lanes, run->plan.transient))
        return;
    rf_sweep_run_take_errors(run, batch->lanes);
    record_piece(run, batch, slice->piece);
}

static void work_in_any_order(size_t index, void *data)
{
    Slice *slice = data;
    while (take_columns(slice, &slice->batches[index])) {
        start_batch(index, slice);
        visit_batch(slice, &slice->batches[index]);
    }
}

static void work_in_order(Slice *slice)
{
    for (size_t taken = slice->n_batches; taken == slice->n_batches;) {
        taken = 0;
        while (taken < slice->n_batches && take_columns(slice, &slice->batches[taken]))
            taken++;
        rf_pool_run(taken, start_batch, slice, NULL);
        for (size_t i = 0; i < taken; i++)
            visit_batch(slice, &slice->batches[i]);
    }
}

static void choose_sizes(Slice *slice, size_t count)
{
    const RfDiagram *diagram = slice->diagram;
    const RfModel *model = diagram->run.setup.model;
    const size_t steps = diagram->request.plan.steps;
    const size_t column_values =
        steps * (diagram->with_aux ? model->n_quantities : model->n_variables);
    const size_t fitting = RECORD_VALUES / column_values / FEWEST_LANES * FEWEST_LANES;

    slice->has_dry_run = fitting == 0;
    slice->piece = slice->has_dry_run ? MIN(PIECE, steps) : steps;
    slice->batch_size = rf_sweep_run_batch_size(&diagram->run, count);
    if (!slice->has_dry_run)
        slice->batch_size = MIN(slice->batch_size, fitting);
    else if (diagram->request.in_order)
        slice->batch_size = 1;
    slice->n_batches =
        CLAMP((count + slice->batch_size - 1) / slice->batch_size, 1, rf_pool_threads());
}

static bool init_batch(Batch *batch, const Slice *slice, GError **error)
{
    const RfDiagram *diagram = slice->diagram;
    const RfLanesOptions options = {.capacity = slice->batch_size, .with_aux = diagram->with_aux};
    batch->lanes = rf_sweep_run_new_lanes(&diagram->run, options, error);
    if (!batch->lanes ||
        !rf_check_memory(slice->piece * rf_lanes_frame_size(batch->lanes), sizeof(double), error))
        return false;
    batch->record = rf_lanes_new_record(batch->lanes, slice->piece);
    if (diagram->request.keep == RF_KEEP_EXTREMA) {
        batch->extrema = g_new(RfExtrema, slice->batch_size * diagram->request.n_quantities);
        batch->found = g_new(double, slice->piece * diagram->request.n_quantities);
    }
    const RfSetup *setup = &diagram->run.setup;
    if (batch->extrema && setup->scheme->is_adaptive) {
        batch->exact = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
        for (size_t i = 0; i < slice->batch_size * RF_MAX_VARIABLES; i++)
            g_ptr_array_add(batch->exact, g_array_new(false, false, sizeof(double)));
        rf_lanes_watch_extrema(batch->lanes, collect_extremum, batch);
    }
    if (batch->extrema && diagram->request.local_errors && rf_scheme_is_flow(setup->scheme))
        batch->turning_points =
            g_new(RfTurningPoints, slice->batch_size * setup->model->n_variables);
    return true;
}

static void clear_batch(Batch *batch)
{
    rf_lanes_free(batch->lanes);
    g_aligned_free(batch->record);
    g_free(batch->extrema);
    g_free(batch->found);
    g_free(batch->turning_points);
    g_clear_pointer(&batch->exact, g_ptr_array_unref);
}

bool rf_diagram_compute(RfDiagram *diagram, size_t first, size_t count, RfDiagramVisitor visitor,
                        void *data, RfProgress *progress, GError **error)
{
    Slice slice = {
        .diagram = diagram, .visitor = visitor, .data = data, .next = first, .end = first + count};
    choose_sizes(&slice, count);
    g_autofree Batch *batches = slice.batches = g_new0(Batch, slice.n_batches);
    bool ready = rf_sweep_run_prepare(&diagram->run, first, count, slice.has_dry_run ? 2 : 1,
                                      progress, error);
    for (size_t i = 0; ready && i < slice.n_batches; i++)
        ready = init_batch(&batches[i], &slice, error);

    if (ready && diagram->request.in_order)
        work_in_order(&slice);
    else if (ready)
        rf_pool_run(slice.n_batches, work_in_any_order, &slice, NULL);

    for (size_t i = 0; i < slice.n_batches; i++)
        clear_batch(&batches[i]);
    return ready && rf_progress_check(progress, error);
}
