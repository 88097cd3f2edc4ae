/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Lanes under an adaptive scheme. The integrator takes its own steps, and a lane's steps are
 * samples of its interpolants. So a trajectory is usually a little ahead of its lane. */
#include "engine/lanes-class.h"
#include "engine/lanes.h"
#include "engine/ode/integrator.h"
#include "engine/ode/solution-history.h"
#include "engine/tangents.h"

#include <math.h>

/* The first part of a trial run is left out, since its steps are still growing. */
#define SETTLING_SHARE 0.25
/* Of the later steps over those. With a delay, the long steps near an equilibrium do not last. */
#define MOST_GROWTH_WITH_DELAYS 3
#define SCALE_TRIAL_STEPS 128 /* where the options ask for no trial */
#define SCALE_LOOKS 8
#define FIRST_POLL 16 /* steps, while their cost is not known */
#define POLL_GROWTH 8 /* the most from one advance to the next */
/* Lanes wait for each other at the end of an advance, so it is made this much longer. */
#define POLLS_AT_ONCE 2
#define SAMPLE_COST 2 /* in the units of rf_tape_cost() */
#define EXTREMUM_BISECTIONS 30

/* Steps count from the lane's start. */
typedef struct {
    size_t next;                   /* the first step that has not been sampled */
    size_t escape_at, negative_at; /* may still be ahead; or RF_NONE */
    RfMask rising, falling;        /* at the end of the last interpolant that was searched */
    RfState growth_origins;
} Samples;

typedef struct {
    RfLanes base;
    RfIntegrator *integrator;
    RfLaneEvents events;
    Samples samples[RF_MAX_LANES];
    size_t steps_per_poll;
    size_t end; /* of the running advance, on the batch's clock */
    RfRecord record;
} Sampling;

static RfTrajectory *trajectory_of(const RfLanes *lanes, size_t lane)
{
    return rf_integrator_trajectory(((const Sampling *)lanes)->integrator, lane);
}

static double present_time(const RfLanes *lanes, size_t lane)
{
    return (double)rf_lane_age(lanes, lane) * lanes->lanes[lane].spacing;
}

static void clear(RfLanes *lanes)
{
    rf_integrator_free(((Sampling *)lanes)->integrator);
}

static size_t seed_tangents(Sampling *self, size_t lane, RfMask face)
{
    RfTrajectory *trajectory = trajectory_of(&self->base, lane);
    const RfVectorField *field = trajectory->field;
    for (size_t k = 0; k < field->n_tangents; k++)
        trajectory->components[rf_field_growth(field, k)] = self->samples[lane].growth_origins[k] =
            0;
    const size_t dimension = rf_tangents_basis(field->n_variables, face, field->n_tangents,
                                               trajectory->components + rf_field_tangent(field, 0));
    rf_trajectory_hold(trajectory);
    if (trajectory->delays)
        rf_solution_history_restart_tangent(trajectory->delays->history, &trajectory->interpolant);
    return dimension;
}

/* Makes known the events that the lane has reached. */
static void publish_events(Sampling *self, size_t lane)
{
    const Samples *samples = &self->samples[lane];
    const size_t added_at = self->base.lanes[lane].added_at, age = self->base.clock - added_at;
    self->events.escaped[lane] =
        samples->escape_at <= age ? added_at + samples->escape_at : RF_NONE;
    self->events.negative[lane] =
        samples->negative_at <= age && samples->negative_at < samples->escape_at
            ? added_at + samples->negative_at
            : RF_NONE;
}

/* From the state in the lane's rows. */
static void start_lane(Sampling *self, size_t lane)
{
    const size_t n = self->base.system->n_variables;
    RfTrajectory *trajectory = trajectory_of(&self->base, lane);
    Samples *samples = &self->samples[lane];
    RfState start;
    rf_lanes_state(&self->base, lane, start);
    *samples = (Samples){.next = 1, .escape_at = RF_NONE, .negative_at = RF_NONE};
    rf_integrator_start(self->integrator, lane, start);
    trajectory->spacing = self->base.lanes[lane].spacing;
    seed_tangents(self, lane, rf_mask_first(n));
    for (size_t i = 0; i < n; i++) {
        if (start[i] < 0 && rf_mask_has(trajectory->watched, i))
            samples->negative_at = 0;
        if (!(fabs(start[i]) <= RF_ESCAPE_BOUND)) {
            samples->escape_at = 0;
            trajectory->phase = RF_PHASE_ENDED;
            self->events.escapes[lane] = (RfEscape){.cause = RF_ESCAPE_BY_SIZE};
        }
    }
    if (samples->negative_at == 0)
        trajectory->watched = 0;
    publish_events(self, lane);
}

static void add(RfLanes *lanes, size_t lane, const double *values)
{
    Sampling *self = (Sampling *)lanes;
    rf_integrator_load(self->integrator, lane, values);
    start_lane(self, lane);
    self->steps_per_poll = FIRST_POLL;
}

static void run_for_effort(Sampling *self, size_t first, double effort)
{
    for (size_t lane = first; lane < self->base.rows.count; lane++)
        trajectory_of(&self->base, lane)->goal = (RfGoal){INFINITY, effort, INFINITY};
    rf_integrator_run(self->integrator, first, self->base.rows.count, NULL, NULL);
}

/* Each variable's largest size at a few times of a trial run, whose tangent vectors are 0. */
static void choose_scales(Sampling *self, size_t first)
{
    RfLanes *lanes = &self->base;
    const size_t n = lanes->system->n_variables;
    const double effort =
        (double)(lanes->options.trial_steps > 0 ? lanes->options.trial_steps : SCALE_TRIAL_STEPS);
    RfState sizes[RF_MAX_LANES] = {{0}};
    for (size_t lane = first; lane < lanes->rows.count; lane++) {
        RfTrajectory *trajectory = trajectory_of(lanes, lane);
        memset(trajectory->components + n, 0,
               (trajectory->field->n_components - n) * sizeof(double));
        rf_trajectory_hold(trajectory);
        if (trajectory->delays)
            rf_solution_history_restart_tangent(trajectory->delays->history,
                                                &trajectory->interpolant);
    }
    for (size_t look = 0; look <= SCALE_LOOKS; look++) {
        run_for_effort(self, first, effort * (double)look / SCALE_LOOKS);
        for (size_t lane = first; lane < lanes->rows.count; lane++) {
            const RfTrajectory *trajectory = trajectory_of(lanes, lane);
            for (size_t i = 0; i < n; i++)
                sizes[lane][i] =
                    fmax(sizes[lane][i],
                         trajectory->signs[i] != 0 ? 0 : fabs(trajectory->components[i]));
        }
    }
    for (size_t lane = first; lane < lanes->rows.count; lane++) {
        rf_integrator_scale(self->integrator, lane, sizes[lane]);
        start_lane(self, lane);
    }
    rf_integrator_bind(self->integrator, first, lanes->rows.count);
}

static void choose_spacings(Sampling *self, size_t first)
{
    RfLanes *lanes = &self->base;
    const double effort = (double)lanes->options.trial_steps, settling = SETTLING_SHARE * effort;
    double settled_at[RF_MAX_LANES];
    run_for_effort(self, first, settling);
    for (size_t lane = first; lane < lanes->rows.count; lane++)
        settled_at[lane] = trajectory_of(lanes, lane)->time;
    run_for_effort(self, first, effort);
    for (size_t lane = first; lane < lanes->rows.count; lane++) {
        const RfTrajectory *trajectory = trajectory_of(lanes, lane);
        /* An orbit that is about to end takes ever shorter steps, so those count for little. */
        double mean_step = fmax((trajectory->time - settled_at[lane]) / (effort - settling),
                                trajectory->time / trajectory->effort);
        if (trajectory->delays)
            mean_step = fmin(mean_step, MOST_GROWTH_WITH_DELAYS * settled_at[lane] / settling);
        if (mean_step > 0)
            lanes->lanes[lane].spacing = mean_step / RF_SAMPLES_A_STEP;
        start_lane(self, lane);
    }
}

static void bind(RfLanes *lanes, size_t first)
{
    Sampling *self = (Sampling *)lanes;
    rf_integrator_bind(self->integrator, first, lanes->rows.count);
    if (lanes->options.n_exponents > 0)
        choose_scales(self, first);
    if (lanes->options.trial_steps > 0 && lanes->system->autonomous)
        choose_spacings(self, first);
}

static void move(RfLanes *lanes, size_t to, size_t from)
{
    Sampling *self = (Sampling *)lanes;
    rf_integrator_move(self->integrator, to, from);
    rf_rows_move(lanes->rows, 0, lanes->system->n_variables, to, from);
    self->samples[to] = self->samples[from];
    self->events.escapes[to] = self->events.escapes[from];
    publish_events(self, to);
}

/* The last step whose time is at most @time. */
static size_t step_before(double time, double spacing)
{
    size_t step = (size_t)MIN(time / spacing, 2.0 * (double)RF_MAX_STEPS);
    step += (double)(step + 1) * spacing <= time;
    return step - ((double)step * spacing > time);
}

static bool has_event(const RfTrajectory *trajectory, bool escape, double time)
{
    for (size_t i = 0; i < trajectory->field->n_variables; i++) {
        if (trajectory->interpolant.signs[i] != 0)
            continue;
        const double value = rf_interpolant_component(&trajectory->interpolant, i, time);
        if (escape ? fabs(value) > RF_ESCAPE_BOUND
                   : rf_trajectory_is_negative(trajectory, i, value))
            return true;
    }
    return false;
}

/* By bisection, the first step within the interpolant that has the event; or RF_NONE if the last
 * one has not. */
static size_t locate_event(const RfTrajectory *trajectory, bool escape)
{
    const double spacing = trajectory->spacing;
    size_t clean = step_before(trajectory->interpolant.begin, spacing);
    size_t found = step_before(trajectory->time, spacing);
    if (found == clean || !has_event(trajectory, escape, (double)found * spacing))
        return RF_NONE;
    while (found - clean > 1) {
        const size_t middle = clean + (found - clean) / 2;
        *(has_event(trajectory, escape, (double)middle * spacing) ? &found : &clean) = middle;
    }
    return found;
}

static double slope_at(const double *terms, double share)
{
    double slope = 0;
    for (size_t k = RF_DENSE_TERMS - 1; k > 0; k--)
        slope = slope * share + (double)k * terms[k];
    return slope;
}

static void find_extrema(Sampling *self, size_t lane, const RfInterpolant *interpolant)
{
    Samples *samples = &self->samples[lane];
    for (size_t i = 0; i < self->base.system->n_variables; i++) {
        const double *terms = interpolant->terms[i], slope = slope_at(terms, 1);
        const bool turns = rf_mask_has(slope > 0 ? samples->falling : samples->rising, i);
        if (slope == 0)
            continue;
        *(slope > 0 ? &samples->rising : &samples->falling) |= 1U << i;
        *(slope > 0 ? &samples->falling : &samples->rising) &= ~(1U << i);
        if (!turns)
            continue;
        double share = 0.5, width = 0.25;
        for (int pass = 0; pass < EXTREMUM_BISECTIONS; pass++, width /= 2)
            share += slope_at(terms, share) * slope > 0 ? -width : width;
        const double sign = interpolant->signs[i], component = rf_polynomial_at(terms, share);
        self->base.visit_extremum(lane, i, sign == 0 ? component : rf_signed_exp(sign, component),
                                  self->base.extremum_data);
    }
}

static void write_delayed(const RfLanes *lanes, const RfTrajectory *trajectory, double time,
                          double *cell)
{
    for (size_t j = 0; j < trajectory->field->n_delays; j++)
        cell[j * lanes->rows.stride] =
            rf_solution_history_variable(trajectory->delays->history, j, time);
}

static void read_delayed(RfLanes *lanes, size_t lane, double *values)
{
    write_delayed(lanes, trajectory_of(lanes, lane), present_time(lanes, lane), values);
}

/* Writes the frames that the interpolant covers, as far as the running advance goes. */
static void write_frames(Sampling *self, size_t lane, const RfTrajectory *trajectory)
{
    const RfLanes *lanes = &self->base;
    const RfInterpolant *interpolant = &trajectory->interpolant;
    const size_t added_at = lanes->lanes[lane].added_at, first = self->samples[lane].next;
    const double spacing = trajectory->spacing;
    size_t last = self->end - added_at;
    if (trajectory->phase != RF_PHASE_AT_REST)
        last = MIN(last, step_before(trajectory->time, spacing));
    for (size_t step = first; step <= last; step++) {
        const double share =
            ((double)(ptrdiff_t)step * spacing - interpolant->begin) / interpolant->span;
        double *cell = self->record.frames + lane +
                       (step + added_at - lanes->clock - 1) * self->record.frame_size;
        for (size_t i = 0; i < lanes->system->n_variables; i++, cell += lanes->rows.stride) {
            const double sign = interpolant->signs[i];
            const double component = rf_polynomial_at(interpolant->terms[i], share);
            *cell = G_LIKELY(sign == 0) ? component : rf_signed_exp(sign, component);
        }
        if (G_UNLIKELY(trajectory->delays) && lanes->aux)
            write_delayed(lanes, trajectory, (double)step * spacing, cell);
    }
    self->samples[lane].next = MAX(first, last + 1);
}

static void visit_step(size_t lane, RfTrajectory *trajectory, void *data)
{
    Sampling *self = data;
    Samples *samples = &self->samples[lane];
    /* Only a step that ends negative is sure to be visited, so no other may count. */
    if (trajectory->phase != RF_PHASE_AT_REST &&
        (trajectory->watched & ~trajectory->field->factors) &&
        has_event(trajectory, false, trajectory->time))
        samples->negative_at = locate_event(trajectory, false);
    if (samples->negative_at != RF_NONE)
        trajectory->watched = 0;
    if (!self->record.frames)
        return;
    write_frames(self, lane, trajectory);
    if (self->base.visit_extremum && trajectory->phase < RF_PHASE_AT_REST)
        find_extrema(self, lane, &trajectory->interpolant);
}

static void note_end(Sampling *self, size_t lane, const RfTrajectory *trajectory)
{
    RfEscape *escape = &self->events.escapes[lane];
    *escape = (RfEscape){trajectory->cause, .time = trajectory->time};
    for (size_t i = 0; i < trajectory->field->n_variables; i++) {
        const double sign = trajectory->signs[i], component = trajectory->components[i];
        escape->before[i] = sign == 0 ? component : rf_signed_exp(sign, component);
    }
    const size_t within =
        escape->cause == RF_ESCAPE_BY_SIZE ? locate_event(trajectory, true) : RF_NONE;
    self->samples[lane].escape_at =
        MIN(within, step_before(trajectory->time, trajectory->spacing) + 1);
}

static void finish_lane(Sampling *self, size_t lane)
{
    RfLanes *lanes = &self->base;
    const RfTrajectory *trajectory = trajectory_of(lanes, lane);
    Samples *samples = &self->samples[lane];
    if (trajectory->phase == RF_PHASE_ENDED && samples->escape_at == RF_NONE)
        note_end(self, lane, trajectory);
    publish_events(self, lane);
    samples->next = rf_lane_age(lanes, lane) + 1;
    const bool has_ended = self->events.escaped[lane] != RF_NONE;
    for (size_t i = 0; i < lanes->system->n_variables; i++)
        rf_row(lanes->rows, i)[lane] =
            has_ended
                ? self->events.escapes[lane].before[i]
                : rf_interpolant_variable(&trajectory->interpolant, i, present_time(lanes, lane));
}

static void advance(RfLanes *lanes, size_t steps, RfRecord record)
{
    Sampling *self = (Sampling *)lanes;
    const size_t count = lanes->rows.count;
    if (steps == 0)
        return;
    self->end = lanes->clock + steps;
    self->record = record;
    for (size_t lane = 0; lane < count; lane++) {
        RfTrajectory *trajectory = trajectory_of(lanes, lane);
        const double time = (double)(self->end - lanes->lanes[lane].added_at) * trajectory->spacing;
        trajectory->goal = (RfGoal){time, INFINITY, record.frames ? -INFINITY : time};
        if (record.frames)
            write_frames(self, lane, trajectory);
        else
            self->samples[lane].rising = self->samples[lane].falling = 0;
    }
    const double cost = rf_integrator_run(self->integrator, 0, count, visit_step, self) +
                        SAMPLE_COST * (double)(steps * count);
    lanes->clock = self->end;
    for (size_t lane = 0; lane < count; lane++)
        finish_lane(self, lane);
    const double affordable = (double)steps * POLLS_AT_ONCE * RF_COST_PER_POLL / cost;
    self->steps_per_poll = (size_t)CLAMP(affordable, 1, POLL_GROWTH * (double)steps);
}

static size_t steps_per_poll(const RfLanes *lanes)
{
    return ((const Sampling *)lanes)->steps_per_poll;
}

/* Drops what the trajectory has found beyond the lane's present time. False if it has ended. */
static bool rewind_lane(Sampling *self, size_t lane)
{
    if (self->events.escaped[lane] != RF_NONE)
        return false;
    RfTrajectory *trajectory = trajectory_of(&self->base, lane);
    rf_trajectory_rewind(trajectory, present_time(&self->base, lane));
    self->samples[lane].escape_at = RF_NONE;
    return true;
}

static void set_variable(RfLanes *lanes, size_t lane, size_t variable, double value)
{
    if (value == rf_row(lanes->rows, variable)[lane] || !rewind_lane((Sampling *)lanes, lane))
        return;
    rf_trajectory_set(trajectory_of(lanes, lane), variable, value);
    rf_trajectory_hold(trajectory_of(lanes, lane));
}

static double growth_of(const RfLanes *lanes, size_t lane, size_t tangent)
{
    const RfTrajectory *trajectory = trajectory_of(lanes, lane);
    if (trajectory->delays)
        return rf_solution_history_growth(trajectory->delays->history, present_time(lanes, lane));
    return rf_interpolant_component(&trajectory->interpolant,
                                    rf_field_growth(trajectory->field, tangent),
                                    present_time(lanes, lane));
}

static double exponent(const RfLanes *lanes, size_t lane, size_t tangent, size_t steps)
{
    const double origin = ((const Sampling *)lanes)->samples[lane].growth_origins[tangent];
    return steps > 0 ? (growth_of(lanes, lane, tangent) - origin) / (double)steps : NAN;
}

static void reset_exponents(RfLanes *lanes, size_t lane)
{
    for (size_t k = 0; k < lanes->options.n_exponents; k++)
        ((Sampling *)lanes)->samples[lane].growth_origins[k] = growth_of(lanes, lane, k);
}

static size_t restart_exponents(RfLanes *lanes, size_t lane, bool confine)
{
    RfState state;
    rf_lanes_state(lanes, lane, state);
    const size_t n = lanes->system->n_variables;
    const RfMask face = confine ? rf_state_support(state, n) : rf_mask_first(n);
    if (rewind_lane((Sampling *)lanes, lane))
        seed_tangents((Sampling *)lanes, lane, face);
    return rf_mask_count(face);
}

RfLanes *rf_sampling_new(RfKernel *kernel, const RfLanes *base, GError **error)
{
    static const RfLanesClass class = {
        .clear = clear,
        .add = add,
        .bind = bind,
        .move = move,
        .advance = advance,
        .steps_per_poll = steps_per_poll,
        .set_variable = set_variable,
        .read_delayed = read_delayed,
        .exponent = exponent,
        .reset_exponents = reset_exponents,
        .restart_exponents = restart_exponents,
    };
    const RfLanesOptions options = base->options;
    RfIntegrator *integrator =
        rf_integrator_new(kernel, base->backend, options.capacity, options.n_exponents, error);
    if (!integrator)
        return NULL;
    Sampling *self = g_new0(Sampling, 1);
    self->base = *base;
    self->base.class = &class;
    self->base.events = &self->events;
    self->base.rows = rf_rows_new(base->system->n_variables, options.capacity);
    self->integrator = integrator;
    self->steps_per_poll = FIRST_POLL;
    return &self->base;
}
