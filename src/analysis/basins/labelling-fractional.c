/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "analysis/basins/labelling-fractional.h"

#include "analysis/attractors/grid.h"
#include "analysis/attractors/survey.h"

#define SAMPLE ((size_t)32) /* states of an orbit that are compared with the attractors */
#define MOST_FAILURES 8     /* long runs that label only their own start */
#define OFF_DIAGONAL 1e-12  /* moves a long run off a diagonal of symmetry that repels */

/* What became of one start. */
typedef struct {
    size_t cell;
    RfOrbitEnd orbit_end;
    bool step_too_large;
    size_t n_states;
    RfState states[SAMPLE];
} Outcome;

typedef struct {
    const RfSetup *setup;
    RfAttractorSet *set;
    RfLabelGrid grid;
    RfProgress *progress;
    Outcome *outcomes; /* of the orbits that are running */
} Block;

static void prepare(size_t orbit, double *values, double *start, void *data)
{
    const Block *block = data;
    rf_grid_place_start(block->setup->model, block->grid.x, block->grid.y,
                        block->outcomes[orbit].cell, start);
}

static void prepare_long(size_t orbit, double *values, double *start, void *data)
{
    prepare(orbit, values, start, data);
    for (size_t i = 0; i < RF_MAX_VARIABLES; i++)
        start[i] *= 1 + OFF_DIAGONAL * (double)i;
}

static RfOrbitEnd end_of(const RfClassification *result)
{
    return (RfOrbitEnd){result->kind, result->period, NAN,
                        .repels = result->invadable || result->unstable};
}

static const RfState *states_of(const RfClassification *result, size_t *count)
{
    *count = result->period > 0 ? result->period : result->tail_length;
    return result->period > 0 ? result->points : result->tail;
}

static void receive(size_t orbit, const RfClassification *result, void *data)
{
    Outcome *outcome = &((const Block *)data)->outcomes[orbit];
    outcome->orbit_end = end_of(result);
    outcome->step_too_large = result->reason == RF_UNDECIDED_STEP;
    size_t count;
    const RfState *states = states_of(result, &count);
    outcome->n_states = MIN(count, SAMPLE);
    for (size_t k = 0; k < outcome->n_states; k++)
        memcpy(outcome->states[k], states[k * count / outcome->n_states], sizeof(RfState));
}

/* The result of a long run, which may show a new attractor. */
static void receive_long(size_t orbit, const RfClassification *result, void *data)
{
    const Block *block = data;
    const RfOrbitEnd orbit_end = end_of(result);
    size_t count,
        label = rf_label_without_points(result->kind, result->reason == RF_UNDECIDED_STEP);
    const RfState *states = states_of(result, &count);
    if (label == RF_NONE && result->kind != RF_ATTRACTOR_UNDECIDED)
        label = rf_attractor_set_add(block->set, &orbit_end, states, count);
    if (label != RF_NONE)
        block->grid.labels[block->outcomes[orbit].cell] = label;
}

static bool run(Block block, size_t count, RfDuration duration, bool is_long, GError **error)
{
    const RfSurvey survey = {.n_orbits = count,
                             .duration = duration,
                             .retries = RF_GRID_RETRIES,
                             .reruns = true,
                             .quiet = true,
                             .full_spectrum = is_long,
                             .prepare = is_long ? prepare_long : prepare,
                             .receive = is_long ? receive_long : receive,
                             .data = &block};
    return rf_survey_run(block.setup, &survey, block.progress, error);
}

/* RF_NONE for an oscillation that is not known yet. */
static size_t find_label(RfAttractorSet *set, const Outcome *outcome)
{
    const RfOrbitEnd *orbit_end = &outcome->orbit_end;
    const size_t label = rf_label_without_points(orbit_end->kind, outcome->step_too_large);
    if (label != RF_NONE)
        return label;
    if (orbit_end->kind == RF_ATTRACTOR_UNDECIDED)
        return RF_LABEL_UNDECIDED;
    /* Newton's method has given a fixed point exactly. */
    return orbit_end->period == 1
               ? rf_attractor_set_add(set, orbit_end, outcome->states, 1)
               : rf_attractor_set_match(set, orbit_end, outcome->states, outcome->n_states);
}

bool rf_basins_label_fractional(const RfSetup *resolved, RfAttractorSet *set, RfLabelGrid grid,
                                size_t first, size_t count, RfDuration duration,
                                RfProgress *progress, GError **error)
{
    g_autofree Outcome *outcomes = g_new(Outcome, count);
    for (size_t i = 0; i < count; i++)
        outcomes[i].cell = rf_grid_cell(grid.x, grid.y, first + i);
    Block block = {resolved, set, grid, progress, outcomes};
    if (!run(block, count, duration, false, error))
        return false;

    const RfDuration longer = {MAX(duration.transient, RF_ATTRACTOR_TRANSIENT),
                               MAX(duration.steps, RF_ATTRACTOR_STEPS)};
    for (size_t i = 0, failures = 0; i < count; i++) {
        const size_t label = find_label(set, &outcomes[i]);
        grid.labels[outcomes[i].cell] = label == RF_NONE ? RF_LABEL_UNDECIDED : label;
        if (label != RF_NONE || failures == MOST_FAILURES)
            continue;
        block.outcomes = &outcomes[i];
        if (!run(block, 1, longer, true, error))
            return false;
        failures += find_label(set, &outcomes[i]) == RF_NONE;
    }
    return true;
}
