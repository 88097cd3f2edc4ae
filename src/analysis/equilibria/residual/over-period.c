/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "analysis/equilibria/residual/over-period.h"

#include "analysis/numerics/pivoted-lu.h"

#include <float.h>
#include <math.h>

#define MOST_COMPONENTS (RF_MAX_VARIABLES * (1 + RF_MAX_UNKNOWNS))
G_STATIC_ASSERT(1 + RF_MAX_UNKNOWNS >= RF_JET_PARTS);

#define STATE_FLOOR 1e-280   /* a population keeps its relative accuracy in a trough */
#define SIGNED_FLOOR 1e-3    /* of the scale, for any other variable */
#define DIFFERENCE_STEP 3e-5 /* relative: about the cube root of the noise */
#define SMALL_SHARE 1e-9     /* of its scale: the one-sided step in a variable that is 0 */
#define FLOW_NOISE 100       /* times the tolerance */
#define SUBSTEP_NOISE 16     /* roundings, which later substeps may amplify */

double rf_period_noise(const RfSystem *system)
{
    return system->base->scheme->is_adaptive
               ? FLOW_NOISE * RF_PERIOD_FLOW_TOLERANCE
               : SUBSTEP_NOISE * DBL_EPSILON * (double)system->n_substeps;
}

static double size_of(const RfPeriodRun *run, size_t unknown)
{
    const size_t n = run->system->n_variables;
    if (unknown < n)
        return run->scale[unknown];
    const size_t parameter = run->freed[unknown - n];
    return fmax(fabs(run->values[parameter]),
                SIGNED_FLOOR * rf_range_width(run->system->model->parameters[parameter].range));
}

/* The parts after the first are derivatives by each unknown, or in a jet along unit vectors. */
static void advance(const RfPeriodRun *run, RfEvaluator *substep, size_t n_parts, bool is_jet,
                    double *components)
{
    const size_t n = run->system->n_variables;
    double floors[MOST_COMPONENTS];
    for (size_t i = 0; i < n; i++) {
        floors[i] =
            run->system->model->variables[i].is_signed ? SIGNED_FLOOR * run->scale[i] : STATE_FLOOR;
        for (size_t part = 1; part < n_parts; part++)
            floors[part * n + i] = is_jet ? 1 : run->scale[i] / size_of(run, part - 1);
    }
    rf_period_flow(run->system, substep, run->span, n * n_parts, floors, components);
}

static void subtract_identity(size_t n, const double *state, double *outputs)
{
    for (size_t i = 0; i < n; i++) {
        outputs[i] -= state[i];
        outputs[n * (i + 1) + i] -= 1;
    }
}

void rf_run_over_period(const RfPeriodRun *run, RfLocalProgram kind, RfEvaluator *substep,
                        const double *inputs, double *outputs)
{
    const size_t n = run->system->n_variables;
    const size_t n_parts = kind == RF_LOCAL_JET    ? RF_JET_PARTS
                           : kind == RF_LOCAL_NEXT ? 1
                                                   : 1 + n + run->n_freed;
    double components[MOST_COMPONENTS] = {0};
    memcpy(components, inputs, (kind == RF_LOCAL_JET ? n_parts : 1) * n * sizeof(double));
    for (size_t i = 0; kind != RF_LOCAL_JET && i < n; i++)
        components[n * (i + 1) + i] = 1;
    advance(run, substep, n_parts, kind == RF_LOCAL_JET, components);
    if (kind == RF_LOCAL_RESIDUAL)
        subtract_identity(n, inputs, components);
    for (size_t i = 0; i < n * n_parts; i++)
        outputs[i] = components[i] - (kind == RF_LOCAL_JET ? inputs[i] : 0);
}

/* The map with one @unknown moved by @change. */
static void run_moved(const RfPeriodRun *run, RfEvaluator *next, const double *state,
                      size_t unknown, double change, double *image)
{
    const size_t n = run->system->n_variables;
    double values[RF_MAX_SLOTS];
    memcpy(values, run->values, run->system->n_slots * sizeof(double));
    memcpy(image, state, n * sizeof(double));
    *(unknown < n ? &image[unknown] : &values[run->freed[unknown - n]]) += change;
    rf_evaluator_bind(next, values);
    advance(run, next, 1, false, image);
    rf_evaluator_bind(next, run->values);
}

void rf_differences_over_period(const RfPeriodRun *run, RfLocalProgram kind, RfEvaluator *next,
                                const double *state, double *outputs)
{
    const size_t n = run->system->n_variables;
    run_moved(run, next, state, 0, 0, outputs);
    for (size_t j = 0; j < n + run->n_freed; j++) {
        const bool is_absent = j < n && state[j] == 0;
        const double size =
            j < n && !run->system->model->variables[j].is_signed ? fabs(state[j]) : size_of(run, j);
        const double ahead = is_absent ? SMALL_SHARE * run->scale[j] : DIFFERENCE_STEP * size,
                     behind = is_absent ? 0 : ahead;
        RfState after, before;
        run_moved(run, next, state, j, ahead, after);
        run_moved(run, next, state, j, -behind, before);
        for (size_t i = 0; i < n; i++)
            outputs[n * (j + 1) + i] = (after[i] - before[i]) / (ahead + behind);
    }
    if (kind == RF_LOCAL_RESIDUAL)
        subtract_identity(n, state, outputs);
}
