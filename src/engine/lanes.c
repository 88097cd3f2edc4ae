/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "engine/lanes.h"

#include "engine/lanes-class.h"
#include "engine/subnormals.h"

#include <glib/gi18n.h>
#include <math.h>

/* A trial run takes this many times fewer steps than the run itself, and a few turns at most. */
#define RUN_TO_TRIAL 6
#define LEAST_TRIAL_STEPS 24
#define MOST_TRIAL_STEPS 256

/* The tape from the variables and the delayed values, as they lie in a frame, to all that follows
 * the variables there. */
static void *new_aux_tape(const RfSystem *system, GError **error)
{
    const RfModel *model = system->model;
    const size_t n = system->n_variables, count = model->n_quantities - n;
    g_autoptr(RfGraph) graph = rf_graph_copy(model->graph);
    RfBinding delayed[RF_MAX_VARIABLES];
    RfNode outputs[RF_MAX_QUANTITIES];
    for (size_t j = 0; j < model->n_delays; j++)
        delayed[j] =
            (RfBinding){rf_graph_input(graph, RF_DELAYED_INPUT + j), rf_graph_input(graph, n + j)};
    for (size_t i = 0; i < count; i++)
        outputs[i] = model->quantities[n + i].delayed_node;
    if (model->n_delays > 0)
        rf_graph_substitute(graph, delayed, model->n_delays, outputs, count, outputs);
    return rf_tape_new(graph, outputs, count);
}

RfLanes *rf_lanes_new(RfKernel *kernel, RfLanesOptions options, GError **error)
{
    const RfSystem *asked = rf_kernel_system(kernel);
    kernel = rf_kernel_base(kernel);
    const RfSystem *system = rf_kernel_system(kernel);
    g_assert(options.capacity >= 1 && options.capacity <= RF_MAX_LANES);
    g_assert(options.n_exponents <= rf_system_count_exponents(system));

    const RfLanes base = {.system = system,
                          .period_map = asked->base ? asked : NULL,
                          .n_substeps = MAX(asked->n_substeps, 1),
                          .options = options,
                          .backend = options.capacity == 1 ? rf_backend_narrow() : rf_backend()};
    RfLanes *lanes =
        (system->scheme->is_adaptive ? rf_sampling_new : rf_iteration_new)(kernel, &base, error);
    if (!lanes)
        return NULL;
    if (options.with_aux && system->model->n_quantities > system->n_variables) {
        static const RfFactory factory = {new_aux_tape, (GDestroyNotify)rf_tape_free};
        lanes->aux = rf_kernel_obtain(kernel, &factory, NULL);
        lanes->aux_rows = rf_rows_new_for_tape(lanes->aux, 0, options.capacity);
    }
    return lanes;
}

void rf_lanes_free(RfLanes *lanes)
{
    if (!lanes)
        return;
    lanes->class->clear(lanes);
    rf_rows_clear(&lanes->aux_rows);
    rf_rows_clear(&lanes->rows);
    g_free(lanes);
}

size_t rf_lanes_trial_steps(size_t steps)
{
    return CLAMP(steps / RF_SAMPLES_A_STEP / RUN_TO_TRIAL, LEAST_TRIAL_STEPS, MOST_TRIAL_STEPS);
}

bool rf_lanes_check_steps(const RfKernel *kernel, size_t transient, size_t steps, GError **error)
{
    const RfSystem *system = rf_kernel_system(kernel);
    const RfScheme *scheme = (system->base ? system->base : system)->scheme;
    const size_t limit =
        (scheme->has_memory ? RF_MAX_MEMORY_STEPS : RF_MAX_STEPS) / MAX(system->n_substeps, 1);
    if (transient <= limit && steps <= limit - transient)
        return true;
    return rf_fail(error, RF_ERROR_LIMIT,
                   _("an orbit under %s can have at most %zu steps, its transient included"),
                   scheme->name, limit);
}

size_t rf_lanes_n_variables(const RfLanes *lanes)
{
    return lanes->system->n_variables;
}

size_t rf_lanes_count(const RfLanes *lanes)
{
    return lanes->rows.count;
}

bool rf_lanes_has_room(const RfLanes *lanes)
{
    const size_t count = lanes->rows.count;
    return count < lanes->options.capacity && (!lanes->system->scheme->has_memory || count == 0 ||
                                               rf_lanes_steps_taken(lanes, 0) == 0);
}

void rf_lanes_add(RfLanes *lanes, const double *values, const double *start, size_t tag)
{
    g_assert(rf_lanes_has_room(lanes));
    double base_values[RF_MAX_SLOTS];
    if (lanes->period_map) {
        rf_period_map_base_values(lanes->period_map, values, base_values);
        values = base_values;
    }
    const size_t lane = lanes->rows.count++;
    lanes->lanes[lane] =
        (RfLane){tag, lanes->clock, lanes->clock, rf_step_size(lanes->system, values)};
    for (size_t i = 0; i < lanes->system->n_variables; i++)
        rf_row(lanes->rows, i)[lane] = start[i];
    lanes->class->add(lanes, lane, values);
    if (lanes->aux)
        rf_rows_set_parameters(lanes->aux_rows, lanes->aux, lane, values);
}

/* New lanes are always the last ones, so a refill pays only for their prologues. */
static void bind_new_lanes(RfLanes *lanes)
{
    lanes->aux_rows.count = lanes->rows.count;
    if (lanes->n_bound == lanes->rows.count)
        return;
    const RfFloatMode mode = rf_subnormals_flush();
    lanes->class->bind(lanes, lanes->n_bound);
    if (lanes->aux)
        lanes->backend->execute(lanes->aux->prologue, lanes->aux->n_prologue,
                                rf_rows_tail(lanes->aux_rows, lanes->n_bound));
    rf_subnormals_restore(mode);
    lanes->n_bound = lanes->rows.count;
}

void rf_lanes_remove(RfLanes *lanes, size_t lane)
{
    g_assert(lane < lanes->rows.count);
    bind_new_lanes(lanes);
    const size_t last = lanes->n_bound = --lanes->rows.count;
    if (lane == last)
        return;

    lanes->lanes[lane] = lanes->lanes[last];
    lanes->class->move(lanes, lane, last);
    if (lanes->aux)
        rf_rows_move(lanes->aux_rows, 0, lanes->aux->n_kept, lane, last);
}

void rf_lanes_clear(RfLanes *lanes)
{
    lanes->rows.count = lanes->n_bound = 0;
}

static void iterate(RfLanes *lanes, size_t steps, RfRecord record)
{
    if (lanes->rows.count == 0)
        return;
    bind_new_lanes(lanes);
    const RfFloatMode mode = rf_subnormals_flush();
    lanes->class->advance(lanes, steps * lanes->n_substeps, record);
    lanes->backend->clear_upper_halves();
    rf_subnormals_restore(mode);
}

void rf_lanes_advance(RfLanes *lanes, size_t steps)
{
    iterate(lanes, steps, (RfRecord){0});
}

size_t rf_lanes_steps_per_poll(const RfLanes *lanes)
{
    return MAX(lanes->class->steps_per_poll(lanes) / lanes->n_substeps, 1);
}

bool rf_lanes_are_autonomous(const RfLanes *lanes)
{
    return lanes->is_autonomous && !(lanes->aux && lanes->aux->uses_time);
}

double rf_lanes_spacing(const RfLanes *lanes, size_t lane)
{
    return lanes->lanes[lane].spacing * (double)lanes->n_substeps;
}

void rf_lanes_watch_extrema(RfLanes *lanes, RfExtremumVisitor visitor, void *data)
{
    g_assert(lanes->system->scheme->is_adaptive);
    lanes->visit_extremum = visitor;
    lanes->extremum_data = data;
}

size_t rf_lanes_stride(const RfLanes *lanes)
{
    return lanes->rows.stride;
}

size_t rf_lanes_frame_size(const RfLanes *lanes)
{
    return (lanes->system->n_variables + (lanes->aux ? lanes->aux->n_outputs : 0)) *
           lanes->rows.stride;
}

double *rf_lanes_new_record(const RfLanes *lanes, size_t frames)
{
    return g_aligned_alloc(frames, rf_lanes_frame_size(lanes) * sizeof(double),
                           RF_WIDEST * sizeof(double));
}

/* For the last @count steps, whose variables are already in @frames. */
static void fill_in_aux(RfLanes *lanes, double *frames, size_t count)
{
    const RfTape *aux = lanes->aux;
    bind_new_lanes(lanes);
    const RfRows rows = lanes->aux_rows;
    const size_t row_bytes = rows.stride * sizeof(double);
    const RfFloatMode mode = rf_subnormals_flush();
    for (size_t i = 0; i < count; i++) {
        double *frame = frames + i * rf_lanes_frame_size(lanes);
        memcpy(rows.data, frame, aux->n_inputs * row_bytes);
        for (size_t lane = 0; aux->uses_time && lane < rows.count; lane++)
            rf_row(rows, aux->time)[lane] = (double)(rf_lane_age(lanes, lane) + 1 + i - count);
        lanes->backend->execute(aux->body, aux->n_body, rows);
        memcpy(frame + lanes->system->n_variables * rows.stride, rows.data,
               aux->n_outputs * row_bytes);
    }
    rf_subnormals_restore(mode);
}

void rf_lanes_record(RfLanes *lanes, size_t steps, double *record)
{
    for (size_t k = 0; lanes->period_map && k < steps; k++) {
        rf_lanes_advance(lanes, 1);
        rf_lanes_snapshot(lanes, record + k * rf_lanes_frame_size(lanes));
    }
    if (lanes->period_map)
        return;
    iterate(lanes, steps, (RfRecord){record, rf_lanes_frame_size(lanes)});
    if (lanes->aux)
        fill_in_aux(lanes, record, steps);
}

void rf_lanes_snapshot(RfLanes *lanes, double *frame)
{
    memcpy(frame, lanes->rows.data,
           lanes->system->n_variables * lanes->rows.stride * sizeof(double));
    if (!lanes->aux)
        return;
    bind_new_lanes(lanes);
    for (size_t lane = 0; lanes->system->model->n_delays > 0 && lane < lanes->rows.count; lane++)
        lanes->class->read_delayed(lanes, lane,
                                   frame + lanes->system->n_variables * lanes->rows.stride + lane);
    fill_in_aux(lanes, frame, 1);
}

void rf_lanes_widen_ranges(const RfLanes *lanes, double *record, size_t frames, size_t quantity,
                           RfRange *ranges)
{
    const RfRows steps = {record + quantity * lanes->rows.stride, rf_lanes_frame_size(lanes),
                          lanes->rows.count};
    lanes->backend->widen_ranges(steps, frames, ranges);
}

size_t rf_lanes_tag(const RfLanes *lanes, size_t lane)
{
    return lanes->lanes[lane].tag;
}

size_t rf_lanes_steps_taken(const RfLanes *lanes, size_t lane)
{
    return rf_lane_age(lanes, lane) / lanes->n_substeps;
}

void rf_lanes_state(const RfLanes *lanes, size_t lane, double *state)
{
    for (size_t i = 0; i < lanes->system->n_variables; i++)
        state[i] = rf_row(lanes->rows, i)[lane];
}

void rf_lanes_set_variable(RfLanes *lanes, size_t lane, size_t variable, double value)
{
    g_assert(!rf_system_has_history(lanes->system));
    if (lanes->class->set_variable)
        lanes->class->set_variable(lanes, lane, variable, value);
    rf_row(lanes->rows, variable)[lane] = value;
}

static size_t lane_step(const RfLanes *lanes, size_t lane, size_t clock)
{
    return clock == RF_NONE
               ? RF_NONE
               : (clock - lanes->lanes[lane].added_at + lanes->n_substeps - 1) / lanes->n_substeps;
}

size_t rf_lanes_escape_at(const RfLanes *lanes, size_t lane)
{
    return lane_step(lanes, lane, lanes->events->escaped[lane]);
}

const RfEscape *rf_lanes_escape(const RfLanes *lanes, size_t lane)
{
    return &lanes->events->escapes[lane];
}

size_t rf_lanes_negative_at(const RfLanes *lanes, size_t lane)
{
    return lane_step(lanes, lane, lanes->events->negative[lane]);
}

void rf_lanes_take_local_errors(RfLanes *lanes, size_t lane, double *errors)
{
    memset(errors, 0, lanes->system->n_variables * sizeof *errors);
    if (lanes->class->take_local_errors)
        lanes->class->take_local_errors(lanes, lane, errors);
}

void rf_lanes_exponents(const RfLanes *lanes, size_t lane, double *exponents)
{
    const bool escaped = rf_lanes_escape_at(lanes, lane) != RF_NONE;
    const size_t steps = lanes->clock - lanes->lanes[lane].measured_from;
    for (size_t i = 0; i < lanes->options.n_exponents; i++)
        exponents[i] =
            escaped ? NAN
                    : lanes->class->exponent(lanes, lane, i, steps) * (double)lanes->n_substeps;
}

void rf_lanes_reset_exponents(RfLanes *lanes, size_t lane)
{
    lanes->lanes[lane].measured_from = lanes->clock;
    lanes->class->reset_exponents(lanes, lane);
}

size_t rf_lanes_confine_exponents(RfLanes *lanes, size_t lane)
{
    lanes->lanes[lane].measured_from = lanes->clock;
    return lanes->class->restart_exponents(lanes, lane, true);
}

void rf_lanes_restart_exponents(RfLanes *lanes, size_t lane)
{
    lanes->lanes[lane].measured_from = lanes->clock;
    lanes->class->restart_exponents(lanes, lane, false);
}

void rf_lanes_begin_window(RfLanes *lanes, size_t lane)
{
    const size_t n = lanes->system->n_variables;
    RfState state;
    rf_lanes_state(lanes, lane, state);
    const RfMask present = rf_state_support(state, n);
    if (present != 0 && present != rf_mask_first(n))
        rf_lanes_confine_exponents(lanes, lane);
    else
        rf_lanes_reset_exponents(lanes, lane);
}
