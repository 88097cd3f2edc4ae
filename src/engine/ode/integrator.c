/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "engine/ode/integrator.h"

#include "engine/ode/bdf.h"
#include "engine/ode/method-of-steps.h"
#include "engine/ode/step-control.h"
#include "engine/subnormals.h"

#include <math.h>

/* Lanes that step together. More would leave the cache, and wait longer for the slowest. */
#define GROUP ((size_t)64)

/* In the units of rf_tape_cost(): the sums of one stage for a component, and an implicit step for
 * one. */
#define SUM_COST 6
#define IMPLICIT_COST 400
#define LOOK_UP_COST 100     /* of one delayed value for a vector of lanes */
#define MOST_SCALE_POWER 100 /* of 2: the square of a ratio of scales stays finite */

struct RfIntegrator {
    RfKernel *kernel;
    const RfBackend *backend;
    const RfVectorField *field;
    size_t capacity;
    RfRows rows, tape_rows[2][RF_N_FIELD_PARTS];
    RfTrajectory *trajectories[RF_MAX_LANES];
    bool has_logarithms[RF_MAX_LANES];   /* in the coordinates that were last loaded */
    double next[RF_MAX_COMPONENTS];      /* the result of the attempt that is being read */
    double (*attempted)[RF_DENSE_TERMS]; /* with delays, its interpolant */
};

/* One call of rf_integrator_run(), at one group. */
typedef struct {
    RfIntegrator *integrator;
    RfStepVisitor visitor;
    void *data;
    double cost;
    size_t n_active, active[GROUP]; /* the lanes that have an explicit step to take, rising */
} Run;

RfIntegrator *rf_integrator_new(RfKernel *kernel, const RfBackend *backend, size_t capacity,
                                size_t n_tangents, GError **error)
{
    const RfVectorField *field = rf_vector_field_get(kernel, n_tangents, error);
    if (!field)
        return NULL;
    RfIntegrator *integrator = g_new(RfIntegrator, 1);
    *integrator =
        (RfIntegrator){kernel, backend, field, capacity,
                       .rows = rf_rows_new(rf_stage_row(0, field->n_components), capacity)};
    for (size_t k = 0; k < 2; k++)
        for (RfFieldPart part = 0; part < RF_N_FIELD_PARTS; part++)
            integrator->tape_rows[k][part] =
                rf_rows_new_for_tape(field->tapes[k][part], 0, capacity);
    for (size_t lane = 0; lane < capacity; lane++) {
        RfTrajectory *trajectory = integrator->trajectories[lane] = rf_trajectory_new(field);
        if (field->n_delays > 0)
            trajectory->delays =
                g_memdup2(&(RfDelays){.history = rf_solution_history_new(field)}, sizeof(RfDelays));
    }
    integrator->attempted = g_malloc0_n(field->n_components, sizeof *integrator->attempted);
    return integrator;
}

void rf_integrator_free(RfIntegrator *integrator)
{
    for (size_t lane = 0; lane < integrator->capacity; lane++) {
        rf_bdf_free(integrator->trajectories[lane]->bdf);
        RfDelays *delays = integrator->trajectories[lane]->delays;
        if (delays)
            rf_solution_history_free(delays->history);
        g_free(delays);
        rf_trajectory_free(integrator->trajectories[lane]);
    }
    for (size_t k = 0; k < 2; k++)
        for (RfFieldPart part = 0; part < RF_N_FIELD_PARTS; part++)
            rf_rows_clear(&integrator->tape_rows[k][part]);
    rf_rows_clear(&integrator->rows);
    g_free(integrator->attempted);

    g_free(integrator);
}

RfTrajectory *rf_integrator_trajectory(const RfIntegrator *integrator, size_t lane)
{
    return integrator->trajectories[lane];
}

void rf_integrator_start(RfIntegrator *integrator, size_t lane, const double *state)
{
    RfTrajectory *trajectory = integrator->trajectories[lane];
    rf_trajectory_start(trajectory, state);
    if (trajectory->delays)
        rf_steps_start(trajectory);
}

void rf_integrator_scale(RfIntegrator *integrator, size_t lane, const double *sizes)
{
    const RfVectorField *field = integrator->field;
    double *values = integrator->trajectories[lane]->values;
    /* Powers of two add no rounding. */
    for (size_t i = 0; i < field->n_variables; i++)
        values[field->system->n_slots + i] =
            isnormal(sizes[i])
                ? ldexp(1, CLAMP(ilogb(sizes[i]), -MOST_SCALE_POWER, MOST_SCALE_POWER))
                : 1;
    for (size_t k = 0; k < 2; k++)
        for (RfFieldPart part = 0; part < RF_N_FIELD_PARTS; part++)
            rf_rows_set_parameters(integrator->tape_rows[k][part], field->tapes[k][part], lane,
                                   values);
}

void rf_integrator_load(RfIntegrator *integrator, size_t lane, const double *values)
{
    memcpy(integrator->trajectories[lane]->values, values,
           integrator->field->system->n_slots * sizeof(double));
    rf_integrator_scale(integrator, lane, (RfState){0});
}

static RfRows view_of(RfRows rows, size_t first, size_t end)
{
    rows.count = end;
    return rf_rows_tail(rows, first);
}

void rf_integrator_bind(RfIntegrator *integrator, size_t first, size_t end)
{
    const RfFloatMode mode = rf_subnormals_flush();
    for (size_t k = 0; k < 2; k++)
        for (RfFieldPart part = 0; part < RF_N_FIELD_PARTS; part++) {
            const RfTape *tape = integrator->field->tapes[k][part];
            integrator->backend->execute(tape->prologue, tape->n_prologue,
                                         view_of(integrator->tape_rows[k][part], first, end));
        }
    rf_subnormals_restore(mode);
}

/* Writes what changes only with a trajectory's coordinates. */
static void load_coordinates(RfIntegrator *integrator, size_t lane)
{
    const RfVectorField *field = integrator->field;
    const RfTrajectory *trajectory = integrator->trajectories[lane];
    const RfRows rows = integrator->rows;
    integrator->has_logarithms[lane] = rf_state_support(trajectory->signs, field->n_variables) != 0;
    rf_row(rows, RF_STAGE_PACE)[lane] = 1 / rf_step_size(field->system, trajectory->values);
    for (size_t i = 0; i < field->n_components; i++) {
        rf_row(rows, rf_stage_row(RF_BLOCK_RELATIVE, i))[lane] =
            rf_trajectory_relative_tolerance(trajectory, i);
        rf_row(rows, rf_stage_row(RF_BLOCK_ABSOLUTE, i))[lane] =
            rf_trajectory_absolute_tolerance(trajectory, i);
        if (i >= field->n_variables)
            continue;
        rf_row(rows, rf_stage_row(RF_BLOCK_SIGNS, i))[lane] = trajectory->signs[i];
        rf_row(rows, rf_stage_row(RF_BLOCK_LOWEST, i))[lane] =
            rf_mask_has(trajectory->watched, i) ? 0 : -RF_ESCAPE_BOUND;
    }
}

void rf_integrator_move(RfIntegrator *integrator, size_t to, size_t from)
{
    RfTrajectory *spare = integrator->trajectories[to];
    integrator->trajectories[to] = integrator->trajectories[from];
    integrator->trajectories[from] = spare;
    for (size_t k = 0; k < 2; k++)
        for (RfFieldPart part = 0; part < RF_N_FIELD_PARTS; part++)
            rf_rows_move(integrator->tape_rows[k][part], 0,
                         integrator->field->tapes[k][part]->n_kept, to, from);
    load_coordinates(integrator, to);
}

static bool is_short_of_goal(const RfTrajectory *trajectory)
{
    return trajectory->time < trajectory->goal.time && trajectory->effort < trajectory->goal.effort;
}

static void visit(const Run *run, size_t lane)
{
    if (run->visitor)
        run->visitor(lane, run->integrator->trajectories[lane], run->data);
}

/* Takes any implicit steps, and returns whether an explicit one is due. */
static bool needs_explicit_step(Run *run, size_t lane)
{
    RfTrajectory *trajectory = run->integrator->trajectories[lane];
    while (G_UNLIKELY(trajectory->phase == RF_PHASE_IMPLICIT) && is_short_of_goal(trajectory)) {
        run->cost += IMPLICIT_COST * (double)trajectory->field->n_components;
        if (rf_bdf_step(run->integrator->kernel, trajectory))
            visit(run, lane);
    }
    return trajectory->phase == RF_PHASE_EXPLICIT && is_short_of_goal(trajectory);
}

static bool keep_active(Run *run)
{
    size_t kept = 0;
    for (size_t k = 0; k < run->n_active; k++)
        if (needs_explicit_step(run, run->active[k]))
            run->active[kept++] = run->active[k];
    run->n_active = kept;
    return kept > 0;
}

/* Returns whether the lane holds a logarithm. */
static bool load_lane(RfIntegrator *integrator, size_t lane)
{
    RfTrajectory *trajectory = integrator->trajectories[lane];
    const RfRows rows = integrator->rows;
    if (G_UNLIKELY(trajectory->has_new_coordinates))
        load_coordinates(integrator, lane);
    trajectory->has_new_coordinates = false;
    rf_row(rows, RF_STAGE_TIME)[lane] = trajectory->time;
    const double step = MIN(trajectory->step, trajectory->longest_step);
    rf_row(rows, RF_STAGE_STEP)[lane] =
        trajectory->delays ? rf_steps_choose(trajectory, step) : trajectory->direction * step;
    for (size_t i = 0; i < integrator->field->n_components; i++)
        rf_row(rows, rf_stage_row(RF_BLOCK_STATE, i))[lane] = trajectory->components[i];
    return integrator->has_logarithms[lane];
}

static void look_up(const RfStages *stages, RfFieldPart part, double share)
{
    const Run *run = stages->data;
    const RfIntegrator *integrator = run->integrator;
    const RfVectorField *field = integrator->field;
    const RfRows inputs = integrator->tape_rows[stages->has_logarithms][part];
    /* A tape has no rows for the last inputs if it does not use them. */
    const size_t first = rf_field_delayed(field),
                 end = field->tapes[stages->has_logarithms][part]->n_inputs;
    for (size_t k = 0; k < run->n_active; k++) {
        const size_t lane = run->active[k];
        const RfTrajectory *trajectory = integrator->trajectories[lane];
        RfSolutionHistory *history = trajectory->delays->history;
        const double time =
            trajectory->time + share * rf_row(integrator->rows, RF_STAGE_STEP)[lane];
        for (size_t j = 0; first + j < end; j++)
            rf_row(inputs, first + j)[lane] =
                j < field->n_delays ? rf_solution_history_variable(history, j, time)
                                    : rf_solution_history_tangent(
                                          history, j - field->n_delays, time,
                                          trajectory->components[rf_field_growth(field, 0)]);
    }
}

static RfStages load_active(Run *run)
{
    RfIntegrator *integrator = run->integrator;
    const size_t first = run->active[0], end = run->active[run->n_active - 1] + 1;
    RfStages stages = {integrator->field->n_delays > 0 ? look_up : NULL, run, integrator->field,
                       .rows = view_of(integrator->rows, first, end)};
    for (size_t k = 0; k < run->n_active; k++)
        stages.has_logarithms |= load_lane(integrator, run->active[k]);
    for (RfFieldPart part = 0; part < RF_N_FIELD_PARTS; part++)
        stages.tape_rows[part] =
            view_of(integrator->tape_rows[stages.has_logarithms][part], first, end);
    return stages;
}

static void read_block(const RfIntegrator *integrator, size_t block, size_t lane, double *values)
{
    for (size_t i = 0; i < integrator->field->n_components; i++)
        values[i] = rf_row(integrator->rows, rf_stage_row(block, i))[lane];
}

static RfAttempt read_attempt(RfIntegrator *integrator, size_t lane)
{
    const RfRows rows = integrator->rows;
    double *next = integrator->next;
    read_block(integrator, RF_BLOCK_NEXT, lane, next);
    return (RfAttempt){fabs(rf_row(rows, RF_STAGE_STEP)[lane]),
                       rf_row(rows, RF_STAGE_RADIUS)[lane],
                       rf_row(rows, RF_STAGE_ERROR)[lane],
                       rf_row(rows, RF_STAGE_FACTOR)[lane],
                       next,
                       rf_row(rows, RF_STAGE_UNEVENTFUL)[lane] != 0};
}

static void read_interpolant(const RfIntegrator *integrator, size_t lane, const RfAttempt *attempt,
                             RfInterpolant *interpolant)
{
    const RfTrajectory *trajectory = integrator->trajectories[lane];
    interpolant->begin = trajectory->time;
    interpolant->span = attempt->step;
    for (size_t i = 0; i < integrator->field->n_variables; i++)
        interpolant->signs[i] = trajectory->signs[i];
    for (size_t i = 0; i < integrator->field->n_components; i++) {
        double *terms = interpolant->terms[i], sum = 0;
        for (size_t k = 0; k < RF_DENSE_TERMS; k++)
            sum += terms[k] = rf_row(integrator->rows, rf_stage_row(RF_BLOCK_DENSE + k, i))[lane];
        /* Its own stages may lie outside the equations' domain. The chord then has to do. */
        if (G_UNLIKELY(!isfinite(sum))) {
            memset(terms, 0, sizeof interpolant->terms[i]);
            terms[0] = trajectory->components[i];
            terms[1] = attempt->next[i] - terms[0];
        }
    }
}

/* Every step enters the history, so each has its interpolant. */
static void attempt_steps_with_delays(Run *run)
{
    RfIntegrator *integrator = run->integrator;
    const RfStages stages = load_active(run);
    integrator->backend->attempt_step(&stages);
    integrator->backend->dense_output(&stages);
    for (size_t k = 0; k < run->n_active; k++) {
        const size_t lane = run->active[k];
        RfTrajectory *trajectory = integrator->trajectories[lane];
        const RfAttempt attempt = read_attempt(integrator, lane);
        RfInterpolant attempted = {.terms = integrator->attempted};
        read_interpolant(integrator, lane, &attempt, &attempted);
        const RfIterationState iteration = rf_steps_iterate(trajectory, &attempted);
        if (iteration == RF_ITERATION_REPEAT)
            continue;
        if (iteration == RF_ITERATION_FAILED || !rf_step_is_acceptable(trajectory, &attempt)) {
            rf_step_reject(trajectory, &attempt);
            continue;
        }
        integrator->attempted = trajectory->interpolant.terms;
        trajectory->interpolant = attempted;
        rf_step_accept(trajectory, &attempt);
        visit(run, lane);
    }
}

static void attempt_steps(Run *run)
{
    RfIntegrator *integrator = run->integrator;
    const RfStages stages = load_active(run);
    integrator->backend->attempt_step(&stages);
    bool has_dense_output = false;
    for (size_t k = 0; k < run->n_active; k++) {
        const size_t lane = run->active[k];
        RfTrajectory *trajectory = integrator->trajectories[lane];
        const RfAttempt attempt = read_attempt(integrator, lane);
        if (G_UNLIKELY(rf_step_is_at_rest(trajectory))) {
            read_block(integrator, RF_BLOCK_SLOPES, lane, attempt.next);
            rf_step_rest(trajectory, attempt.next);
            visit(run, lane);
            continue;
        }
        if (!(attempt.is_uneventful ? attempt.error <= 1
                                    : rf_step_is_acceptable(trajectory, &attempt))) {
            rf_step_reject(trajectory, &attempt);
            continue;
        }
        const bool is_dense =
            attempt.is_uneventful
                ? trajectory->time + attempt.step >= trajectory->goal.dense_from
                : rf_trajectory_needs_interpolant(trajectory, attempt.step, attempt.next);
        if (is_dense && !has_dense_output)
            integrator->backend->dense_output(&stages);
        has_dense_output |= is_dense;
        if (is_dense)
            read_interpolant(integrator, lane, &attempt, &trajectory->interpolant);
        rf_step_accept(trajectory, &attempt);
        if (is_dense)
            visit(run, lane);
    }
}

double rf_integrator_run(RfIntegrator *integrator, size_t first, size_t end, RfStepVisitor visitor,
                         void *data)
{
    const RfVectorField *field = integrator->field;
    const double stage_cost =
        (double)(rf_tape_cost(field->tapes[false][RF_FIELD_RATES]) +
                 SUM_COST * field->n_components + LOOK_UP_COST * field->n_delays);
    Run run = {integrator, visitor, data, .cost = 0};
    const RfFloatMode mode = rf_subnormals_flush();
    for (size_t group = first; group < end; group += GROUP) {
        run.n_active = MIN(GROUP, end - group);
        for (size_t k = 0; k < run.n_active; k++)
            run.active[k] = group + k;
        while (keep_active(&run)) {
            (field->n_delays > 0 ? attempt_steps_with_delays : attempt_steps)(&run);
            run.cost += RF_STAGES * stage_cost * (1 + (double)run.n_active / RF_WIDEST);
        }
    }
    rf_subnormals_restore(mode);
    return run.cost;
}
