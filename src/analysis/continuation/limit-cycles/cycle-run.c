/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Lengths are in the longest steps of corrector.c. */
#include "analysis/continuation/limit-cycles/cycle-run.h"

#include <math.h>

#define MOST_POINTS 400
#define FIRST_SHRINK 4 /* each further try for the first points divides their distance by this */
#define FIRST_TRIES 6
#define NEARER_SHARE 0.7     /* of the second point's distance from a bifurcation, for the first */
#define FIRST_VALUE_STEP 0.2 /* the most that the parameter may change up to those */

#define LEAST_STEP 1e-5
#define MOST_GROWTH 10 /* of a step over the one before */
#define GROWTH 2       /* after an easy step */
#define EASY_ITERATIONS 4
#define MOST_OVERSHOOT 3  /* a corrected step this many times too long has left the branch */
#define LEAST_COSINE 0.95 /* of the turn in one step */
/* So short a step may turn further, and may change a multiplier at will. */
#define CORNER_STEP 0.02
#define CORNER_COSINE 0.3
#define FINEST_MESH_ERROR 1e-12
#define MESH_ERROR_FACTOR 30
#define MOST_MULTIPLIER_CHANGE 0.3 /* in one step, of |μ| / (1 + |μ|) */

#define AWAY 4 /* from its first point: a run that then passes it is closed */
/* Of its largest first harmonic: the cycle has met an equilibrium, or its parent at a flip. */
#define SHRUNK 1e-2
#define NEARLY_SHRUNK 0.5 /* likewise, where the run stalls */
#define VANISHED (-20.0)  /* the logarithm of a species that has left the cycle */
/* Logarithms of a multiplier. Past the first, a cycle of several loops only clutters a diagram.
 * Within the second, a cycle is next to a bifurcation. */
#define MOST_INSTABILITY 3
#define NEUTRAL_GROWTH 0.05

/* Changes while the period grows by the factor e, as the cycles near a homoclinic orbit. The
 * parameter's is relative to its range; where the run stalls, the second has to do. */
#define SETTLED_VALUE 1e-9
#define NEARLY_SETTLED_VALUE 1e-6
#define SETTLED_EXTENT 1e-2

/* A cycle lies on a run within these shares of a step of the parameter, of its period and of its
 * extent. */
#define SAME_VALUE 0.2
#define SAME_PERIOD 0.02
#define SAME_EXTENT 0.03

static RfCyclePoint *from_end(const RfCycleRun *run, size_t back)
{
    return rf_cycle_run_point(run, run->points->len - 1 - back);
}

static bool is_nearly_neutral(const RfFloquet *floquet)
{
    for (size_t i = 0; i < floquet->count; i++)
        if (floquet->multipliers[i].angle == 0 &&
            fabs(floquet->multipliers[i].growth) < NEUTRAL_GROWTH)
            return true;
    return false;
}

static void begin(RfCycleRun *run, const RfPeriodicOrbit *origin, const RfPeriodicOrbit *direction)
{
    const double unit = rf_cycle_value_unit(run->space.range, origin->value);
    double amount = 1;
    for (size_t k = 0; k < FIRST_TRIES; k++, amount /= FIRST_SHRINK) {
        RfCyclePoint points[2] = {0};
        if (rf_cycle_beside(&run->space, origin, direction, amount, &points[1]) &&
            fabs(points[1].orbit->value - origin->value) < FIRST_VALUE_STEP * unit &&
            (direction->value != 0 || is_nearly_neutral(&points[1].floquet)) &&
            rf_cycle_beside(&run->space, origin, direction,
                            direction->value != 0 ? 0 : NEARER_SHARE * amount, &points[0])) {
            g_array_append_vals(run->points, points, 2);
            return;
        }
        rf_cycle_point_clear(&points[1]);
    }
}

static bool multipliers_jump(const RfFloquet *a, const RfFloquet *b)
{
    for (size_t i = 0; a->is_reliable && b->is_reliable && i < a->count; i++)
        if (fabs(tanh(a->multipliers[i].growth / 2) - tanh(b->multipliers[i].growth / 2)) / 2 >
            MOST_MULTIPLIER_CHANGE)
            return true;
    return false;
}

static bool is_good_step(const RfCycleRun *run, const RfCyclePoint *next, double step)
{
    const RfCyclePoint *a = from_end(run, 1), *b = from_end(run, 0);
    const double length = sqrt(rf_cycle_chords_dot(&run->space, next, b, next, b));
    const double cosine = rf_cycle_chords_dot(&run->space, a, b, b, next) / length /
                          sqrt(rf_cycle_chords_dot(&run->space, a, b, a, b));
    if (step < CORNER_STEP)
        return cosine > CORNER_COSINE && length < 1;
    return cosine > LEAST_COSINE && length < MOST_OVERSHOOT * step &&
           !multipliers_jump(&b->floquet, &next->floquet);
}

/* Takes one step, and sets *@step to the length to try next. */
static bool advance(RfCycleRun *run, double *step, RfProgress *progress)
{
    const RfCyclePoint *a = from_end(run, 1), *b = from_end(run, 0);
    const double last = sqrt(rf_cycle_chords_dot(&run->space, a, b, a, b));
    for (*step = MIN(*step, MOST_GROWTH * last);
         *step > LEAST_STEP && !rf_progress_cancelled(progress); *step /= 2) {
        RfCyclePoint next;
        const size_t iterations =
            rf_cycle_between(&run->space, a, b, 1 + *step / last, run->mesh_error, &next);

        if (iterations > 0 && is_good_step(run, &next, *step)) {
            *step = MIN(iterations <= EASY_ITERATIONS ? GROWTH * *step : *step, 1);
            if (*step == 1)
                run->mesh_error = fmin(run->mesh_error * MESH_ERROR_FACTOR, RF_BRANCH_MESH_ERROR);
            g_array_append_val(run->points, next);
            return true;
        }
        rf_cycle_point_clear(&next);
        /* A canard's shape is very sensitive to the mesh. */
        if (*step < CORNER_STEP && run->mesh_error > FINEST_MESH_ERROR)
            run->mesh_error /= MESH_ERROR_FACTOR;
    }
    return false;
}

/* The largest change of an extreme from @a towards @b by a @share, to that of @c, relative to the
 * width and, by @weight, the size of its variable. */
static double extent_gap(size_t n, const RfOrbitExtent *a, const RfOrbitExtent *b, double share,
                         const RfOrbitExtent *c, double weight)
{
    double gap = 0;
    for (size_t i = 0; i < n; i++) {
        const double low = a->lowest[i] + share * (b->lowest[i] - a->lowest[i]);
        const double high = a->highest[i] + share * (b->highest[i] - a->highest[i]);
        const double width = MAX(a->highest[i] - a->lowest[i], b->highest[i] - b->lowest[i]);
        const double size = width + weight * MAX(fabs(high), fabs(low));
        gap = fmax(gap, fmax(fabs(c->lowest[i] - low), fabs(c->highest[i] - high)) / size);
    }
    return gap;
}

/* Whether the step that ends at point @index passes the cycle at @point. */
static bool step_passes(const RfCycleRun *run, size_t index, const RfCyclePoint *point)
{
    const RfCyclePoint *a = rf_cycle_run_point(run, index - 1), *b = a + 1;
    const double unit = rf_cycle_value_unit(run->space.range, point->orbit->value);
    for (int tenth = 0; tenth <= 10; tenth++) {
        const double share = tenth / 10.0;
        const double value = a->orbit->value + share * (b->orbit->value - a->orbit->value);
        const double period = a->period + share * (b->period - a->period);
        if (fabs(point->orbit->value - value) < SAME_VALUE * unit &&
            fabs(point->period / period - 1) < SAME_PERIOD &&
            extent_gap(run->space.coordinates.problem->n, &a->extent, &b->extent, share,
                       &point->extent, 1) < SAME_EXTENT)
            return true;
    }
    return false;
}

/* The period grows while the orbit and the parameter stay as they are. In a canard explosion the
 * parameter stays too, but the orbit grows. */
static bool slows_down(const RfCycleRun *run, double settled_value)
{
    const RfCyclePoint *a = from_end(run, 1), *b = from_end(run, 0);
    const double growth = log(b->period / a->period);
    const double scale = fmax(rf_range_width(run->space.range), fabs(b->orbit->value));
    return fabs(b->orbit->value - a->orbit->value) < settled_value * scale * growth &&
           extent_gap(run->space.coordinates.problem->n, &a->extent, &a->extent, 0, &b->extent, 0) <
               SETTLED_EXTENT * growth;
}

static bool reaches_face(const RfCycleRun *run)
{
    const RfCoordinates *coordinates = &run->space.coordinates;
    for (size_t k = 0; k < coordinates->size; k++) {
        const size_t i = coordinates->variables[k];
        const RfOrbitExtent *extent = &from_end(run, 0)->extent;
        if (rf_mask_has(coordinates->logarithms, i) &&
            fmax(extent->highest[i], -extent->lowest[i]) <
                exp(VANISHED) * fabs(coordinates->scales[i]))
            return true;
    }
    return false;
}

static RfCycleEnd explain_stall(const RfCycleRun *run, double largest)
{
    const RfCyclePoint *last = from_end(run, 0);
    if (slows_down(run, NEARLY_SETTLED_VALUE))
        return RF_CYCLES_SLOW_DOWN;
    /* A fold is neutral too, so the cycle has to be small as well. */
    return is_nearly_neutral(&last->floquet) && last->fundamental < NEARLY_SHRUNK * largest
               ? RF_CYCLES_SHRINK
               : RF_CYCLES_STALL;
}

static RfCycleEnd extend(RfCycleRun *run, RfProgress *progress)
{
    double step = 1, largest = 0;
    bool has_left = false;
    while (run->points->len < MOST_POINTS && advance(run, &step, progress)) {
        const RfCyclePoint *last = from_end(run, 0);
        largest = fmax(largest, last->fundamental);
        if (!rf_range_contains(run->space.range, last->orbit->value) ||
            (run->loops > 1 && last->floquet.multipliers[0].growth > MOST_INSTABILITY &&
             !last->floquet.multipliers[0].is_invasion))
            return RF_CYCLES_LEAVE;
        for (size_t i = 0; i < run->space.coordinates.problem->n; i++)
            if (fmax(last->extent.highest[i], -last->extent.lowest[i]) > RF_ESCAPE_BOUND)
                return RF_CYCLES_LEAVE;
        /* A spike that narrows as the period grows loses its first harmonic too. */
        if (last->fundamental < SHRUNK * MIN(largest, 1) &&
            last->period < (1 + SAME_PERIOD) * (last - 1)->period)
            return RF_CYCLES_SHRINK;
        if (reaches_face(run))
            return RF_CYCLES_REACH_FACE;
        if (slows_down(run, SETTLED_VALUE))
            return RF_CYCLES_SLOW_DOWN;
        /* A closed branch comes round to its first point. */
        const RfCyclePoint *first = rf_cycle_run_point(run, 0);
        const double away = sqrt(rf_cycle_chords_dot(&run->space, last, first, last, first));
        if (has_left && away < 1 &&
            rf_cycle_chords_dot(&run->space, first, last, first, first + 1) > 0 &&
            rf_cycle_chords_dot(&run->space, last - 1, last, first, first + 1) > 0 &&
            step_passes(run, run->points->len - 1, first))
            return RF_CYCLES_LEAVE;
        has_left |= away > AWAY;
    }
    return explain_stall(run, largest);
}

void rf_cycle_run_extend(RfCycleRun *run, RfProgress *progress)
{
    run->end = extend(run, progress);
}

RfCycleRun rf_cycle_run_begin(const RfCycleSpace *space, size_t loops,
                              const RfPeriodicOrbit *origin, const RfPeriodicOrbit *direction)
{
    RfCycleRun run = {*space, loops, g_array_new(false, false, sizeof(RfCyclePoint)),
                      RF_CYCLES_STALL, RF_BRANCH_MESH_ERROR};
    g_array_set_clear_func(run.points, (GDestroyNotify)rf_cycle_point_clear);
    begin(&run, origin, direction);
    return run;
}

void rf_cycle_run_clear(RfCycleRun *run)
{
    g_clear_pointer(&run->points, g_array_unref);
}

bool rf_cycle_run_covers(const RfCycleRun *run, const RfCyclePoint *point)
{
    for (size_t k = 1; k < run->points->len; k++)
        if (step_passes(run, k, point))
            return true;
    return false;
}
