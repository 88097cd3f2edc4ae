/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "analysis/basins/labelling.h"

#include "analysis/attractors/grid.h"
#include "analysis/attractors/step-error.h"
#include "analysis/attractors/survey.h"
#include "engine/threads/tasks.h"

#define FIRST_STAGE 128   /* steps of the transient; the later stages grow */
#define MOST_FAILURES 3   /* long runs that label nothing, before the search for attractors ends */
#define PREVIEW_PARTS 100 /* a preview leaves one in so many starts without a long run */

/* A start whose attractor is not known yet. */
typedef struct {
    size_t cell;
    RfOrbitEnd orbit_end;
    bool step_too_large, is_neutral;
    bool starts_over; /* since its state alone is not enough to continue from */
} Pending;

typedef struct {
    const RfSetup *setup;
    RfAttractorSet *set;
    RfLabelGrid grid;
    RfDuration duration;
    RfProgress *progress;
    Pending *pending;
    size_t n_pending;
    bool is_whole_run; /* rather than one stage of it */
    GArray *restarts;  /* the cells that start over */
} Block;

static void prepare(size_t orbit, double *values, double *start, void *data)
{
    const Block *block = data;
    memcpy(start, block->pending[orbit].orbit_end.state, sizeof(RfState));
}

static bool can_go_on(const Block *block, const RfClassification *result)
{
    if (result->kind == RF_ATTRACTOR_UNDECIDED)
        return result->is_resumable;
    return !rf_step_needs_check(block->setup, result->kind, result->local_error);
}

static void receive(size_t orbit, const RfClassification *result, void *data)
{
    Block *block = data;
    Pending *start = &block->pending[orbit];
    RfOrbitEnd *orbit_end = &start->orbit_end;
    start->step_too_large = result->reason == RF_UNDECIDED_STEP;
    start->is_neutral = result->is_neutral && result->kind == RF_ATTRACTOR_INVARIANT_CURVE;
    start->starts_over = !block->is_whole_run && !can_go_on(block, result);
    orbit_end->kind = result->kind;
    orbit_end->period = result->period;
    orbit_end->repels = result->invadable || result->unstable;
    memcpy(orbit_end->state, result->period > 0 ? result->points[0] : result->end,
           block->setup->model->n_variables * sizeof(double));
}

size_t rf_label_without_points(RfAttractorKind kind, bool step_too_large)
{
    if (step_too_large)
        return kind == RF_ATTRACTOR_ESCAPE ? RF_LABEL_ESCAPE_BY_STEP : RF_LABEL_STEP_TOO_LARGE;
    switch (kind) {
    case RF_ATTRACTOR_HETEROCLINIC:
        return RF_LABEL_HETEROCLINIC;
    case RF_ATTRACTOR_ESCAPE:
        return RF_LABEL_ESCAPE;
    case RF_ATTRACTOR_UNDEFINED:
        return RF_LABEL_UNDEFINED;
    default:
        return RF_NONE;
    }
}

static size_t find_label(const Block *block, RfStepper *stepper, const Pending *start)
{
    if (start->starts_over)
        return RF_NONE;
    const size_t label = rf_label_without_points(start->orbit_end.kind, start->step_too_large);
    if (label != RF_NONE)
        return label;
    if (start->is_neutral && rf_attractor_set_has_closed_orbits(block->set))
        return RF_LABEL_CLOSED_ORBITS;
    return rf_attractor_set_recognise(block->set, stepper, &start->orbit_end);
}

static bool recognise_range(size_t first, size_t end, void *data, GError **error)
{
    Block *block = data;
    g_autoptr(RfStepper) stepper = rf_attractor_set_new_stepper(block->set);
    for (const Pending *start = block->pending + first; start < block->pending + end; start++) {
        const size_t label = find_label(block, stepper, start);
        if (label != RF_NONE)
            block->grid.labels[start->cell] = label;
    }
    return true;
}

/* Labels what can be labelled, and keeps the rest pending. */
static bool recognise(Block *block, GError **error)
{
    if (!rf_tasks_run(block->n_pending, recognise_range, block, false, block->progress, error))
        return false;
    size_t kept = 0;
    for (const Pending *start = block->pending; start < block->pending + block->n_pending;
         start++) {
        if (block->grid.labels[start->cell] != RF_LABEL_UNDECIDED)
            continue;
        if (start->starts_over) {
            g_array_append_val(block->restarts, start->cell);
            continue;
        }
        if (start->orbit_end.period == 0) {
            block->pending[kept++] = *start;
            continue;
        }
        const size_t label = rf_attractor_set_add_cycle(block->set, &start->orbit_end);
        if (label != RF_NONE)
            block->grid.labels[start->cell] = label;
    }
    block->n_pending = kept;
    return true;
}

static bool advance(Block *block, RfDuration duration, GError **error)
{
    const RfSurvey survey = {.n_orbits = block->n_pending,
                             .duration = duration,
                             .retries = block->is_whole_run ? RF_GRID_RETRIES : 0,
                             .retries_for_saddles =
                                 block->is_whole_run ? RF_GRID_RETRIES_FOR_SADDLES : 0,
                             .reruns = block->is_whole_run,
                             .quiet = true,
                             .prepare = prepare,
                             .receive = receive,
                             .data = block};
    return rf_survey_run(block->setup, &survey, block->progress, error) && recognise(block, error);
}

/* The first start from @from on, cyclically, that seems to be on an attractor; or else @from. */
static const Pending *choose(const Block *block, size_t from)
{
    for (size_t i = 0; i < block->n_pending; i++) {
        const Pending *start = &block->pending[(from + i) % block->n_pending];
        if (start->orbit_end.kind != RF_ATTRACTOR_UNDECIDED)
            return start;
    }
    return &block->pending[from];
}

/* Makes long runs from single starts, until @tries of them have labelled nothing, or only @spared
 * starts are left. */
static bool explore(Block *block, size_t tries, size_t spared, bool undecided_too, GError **error)
{
    for (size_t failed = 0; failed < tries && block->n_pending > spared;) {
        const size_t before = block->n_pending;
        const Pending *start = choose(block, before * (2 * failed + 1) / (2 * tries));
        if (start->orbit_end.kind == RF_ATTRACTOR_UNDECIDED && !undecided_too)
            break;
        bool has_grown;
        if (!rf_attractor_set_explore(block->set, &start->orbit_end, block->duration, &has_grown,
                                      block->progress, error) ||
            (has_grown && !recognise(block, error)))
            return false;
        failed += block->n_pending == before;
    }
    return true;
}

/* Makes long runs from a few of the remaining starts, which may be on a new attractor. */
static bool explore_rest(Block *block, size_t count, GError **error)
{
    if (block->duration.steps < RF_ATTRACTOR_LEAST_STEPS)
        return explore(block, 1, count / PREVIEW_PARTS, false, error);
    return explore(block, MOST_FAILURES, 0, true, error);
}

static bool run_in_stages(Block *block, GError **error)
{
    const RfDuration duration = block->duration;
    const size_t count = block->n_pending;
    /* Most orbits come close to a known attractor long before the transient ends. */
    for (size_t done = 0, stage; done < duration.transient; done += stage) {
        stage = MIN(MAX(2 * done, FIRST_STAGE), duration.transient - done);
        if (!advance(block, (RfDuration){stage, 0}, error))
            return false;
    }
    if (!advance(block, (RfDuration){0, duration.steps}, error))
        return false;
    if (duration.steps >= RF_ATTRACTOR_LEAST_STEPS &&
        !(explore(block, 1, 0, false, error) &&
          advance(block, (RfDuration){0, 2 * duration.steps}, error) &&
          advance(block, (RfDuration){0, 4 * duration.steps}, error)))
        return false;
    return explore_rest(block, count, error);
}

static void add_start(Block *block, size_t cell)
{
    Pending *start = &block->pending[block->n_pending++];
    *start = (Pending){.cell = cell, .orbit_end.kind = RF_ATTRACTOR_UNDECIDED};
    memcpy(start->orbit_end.state, block->setup->start, sizeof(RfState));
    rf_grid_place_start(block->setup->model, block->grid.x, block->grid.y, cell,
                        start->orbit_end.state);
    block->grid.labels[cell] = RF_LABEL_UNDECIDED;
}

bool rf_basins_label(const RfSetup *resolved, RfAttractorSet *set, RfLabelGrid grid, size_t first,
                     size_t count, RfDuration duration, RfProgress *progress, GError **error)
{
    g_autofree Pending *pending = g_new(Pending, count);
    g_autoptr(GArray) restarts = g_array_new(false, false, sizeof(size_t));
    Block block = {resolved, set, grid, duration, progress, pending, .restarts = restarts};
    for (size_t i = 0; i < count; i++)
        add_start(&block, rf_grid_cell(grid.x, grid.y, first + i));
    if (!run_in_stages(&block, error))
        return false;

    block.n_pending = 0;
    block.is_whole_run = true;
    for (guint i = 0; i < restarts->len; i++)
        add_start(&block, g_array_index(restarts, size_t, i));
    return advance(&block, duration, error) && explore_rest(&block, count, error);
}
