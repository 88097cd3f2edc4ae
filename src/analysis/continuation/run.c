/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The tangent predictor, and the control of the step. Step lengths are in step units (RfUnits). */
#include "analysis/continuation/run.h"

#include "analysis/continuation/border-collision.h"
#include "analysis/continuation/long-steps.h"

#include <gsl/gsl_poly.h>

#define MAX_STEPS 4000
#define FIRST_STEP 0.1
#define MIN_STEP 1e-9         /* below this, the run has stalled */
#define KINK_STEP 1e-5        /* a turn that stays sharp over so short a step is a corner */
#define APPROACH_STEP 2e-3    /* the shortest step taken only because a test function nears 0 */
#define BIFURCATION_STEP 0.03 /* the longest over a bifurcation, so that its arc is simple */
#define MIN_COSINE 0.99       /* of the turn in one step */
#define CORNER_COSINE 0.05    /* of the turn at a corner, which must still lead forwards */
#define STRAIGHT_COSINE 0.997 /* of a turn so slight that the step may grow */
#define GROWTH 1.7            /* of the step, after such a turn */
#define OVERSHOOT 1.5         /* the longest step, over the distance to a predicted zero */
#define TOWARDS_BORDER 0.95   /* of the distance to a border: the longest step */
#define MAX_TEST_CHANGE 0.25  /* in one step, of t / (1 + |t|) for a cycle's test function t */
#define LEAST_LOOP 4          /* steps before a curve can count as closed */
#define FARTHEST 1e9          /* times a variable's scale: the branch goes to infinity */
#define FAR 1e3               /* likewise: a run that stalls so far out is not reported */
#define AT_END 1e-2           /* nor is one that stalls this near to an end of the range */

#define NODES 4               /* of the inverse interpolation, which is cubic */
#define NODE_SPACING 0.05     /* of a step: their least spacing */
#define RELATIVE_SPACING 2e-5 /* at a fixed point, the least relative change between them */
#define LINEARITY 0.1         /* of its slope: how far a test function may be from a line there */
#define ON_FACE 1e-7          /* of its change in the step: a population this small is 0 */

double rf_run_lowest(RfContinuation *continuation, const RfSolution *point, const void *unused)
{
    rf_continuation_bind(continuation, point->at);
    return MIN(rf_residual_lowest(continuation->problem, point->at, continuation->period), 1);
}

/* Shortens *@step if the tangent leaves the ranges, and returns the unknown that then reaches its
 * limit, or RF_NONE. */
static size_t fit_step(const RfContinuation *continuation, const RfSolution *from, double *step,
                       double *limit)
{
    size_t reached = RF_NONE;
    for (size_t k = 0; k < continuation->problem->n_freed; k++) {
        const size_t i = continuation->n + k;
        const RfRange range = continuation->ranges[k];
        const double end = from->tangent[i] > 0 ? range.high : range.low;
        if (from->tangent[i] != 0 && (end - from->at[i]) / from->tangent[i] <= *step) {
            *step = (end - from->at[i]) / from->tangent[i];
            *limit = end;
            reached = i;
        }
    }
    return reached;
}

/* How far inside the ranges @at lies, in step units. */
static double clearance(const RfContinuation *continuation, const double *at)
{
    double least = INFINITY;
    const RfUnits units = rf_continuation_units(continuation, at);
    for (size_t k = 0; k < continuation->problem->n_freed; k++) {
        const size_t i = continuation->n + k;
        const RfRange range = continuation->ranges[k];
        least = MIN(least, MIN(at[i] - range.low, range.high - at[i]) / units.of[i]);
    }
    return least;
}

static bool predict_and_correct(RfContinuation *continuation, const RfSolution *from, double *step,
                                RfSolution *to)
{
    double limit = 0;
    const size_t reached = fit_step(continuation, from, step, &limit);
    if (!(*step > 0))
        return false;
    *to = *from;
    for (size_t i = 0; i < continuation->size; i++) {
        to->at[i] += *step * from->tangent[i];
        if (reached != RF_NONE && i != reached)
            to->tangent[i] = 0;
    }
    if (reached != RF_NONE)
        to->at[reached] = limit;
    if (!rf_continuation_correct(continuation, to))
        return false;
    if (reached != RF_NONE)
        to->at[reached] = limit;
    return clearance(continuation, to->at) >= 0;
}

/* The least cosine between the chord and the two tangents. */
static double straightness(const RfContinuation *continuation, const RfSolution *a,
                           const RfSolution *b)
{
    double chord[RF_MAX_UNKNOWNS];
    const RfUnits units = rf_continuation_units(continuation, a->at);
    for (size_t i = 0; i < continuation->size; i++)
        chord[i] = b->at[i] - a->at[i];
    const double length = sqrt(rf_units_dot(&units, b->tangent, b->tangent));
    return MIN(rf_units_dot(&units, a->tangent, b->tangent) / length,
               rf_units_dot(&units, a->tangent, chord) / sqrt(rf_units_dot(&units, chord, chord)));
}

/* Whether a bifurcation could be missed between @a and @b: a cycle's multipliers change fast, or
 * one real multiplier has left the stable region while another has entered it. */
static bool could_miss_bifurcation(const RfContinuation *continuation, const RfSolution *a,
                                   const RfSolution *b)
{
    for (size_t i = 0; continuation->period > 1 && i < a->spectrum.n; i++) {
        const double before = a->spectrum.tests[i], after = b->spectrum.tests[i];
        if (fabs(after / (1 + fabs(after)) - before / (1 + fabs(before))) > MAX_TEST_CHANGE)
            return true;
    }
    return !continuation->constrain &&
           (rf_spectrum_count_unstable(&a->spectrum, RF_PART_FOLD) +
            rf_spectrum_count_unstable(&b->spectrum, RF_PART_FOLD)) %
               2 &&
           (rf_spectrum_count_unstable(&a->spectrum, RF_PART_FLIP) +
            rf_spectrum_count_unstable(&b->spectrum, RF_PART_FLIP)) %
               2;
}

static bool changes_stability(const RfContinuation *continuation, const RfSolution *a,
                              const RfSolution *b)
{
    for (size_t i = 0; !continuation->constrain && i < a->spectrum.n; i++)
        if (rf_continuation_sign(continuation, a, i) * rf_continuation_sign(continuation, b, i) < 0)
            return true;
    return false;
}

/* Shortens the step as a test function nears 0, so that two close zeros are not stepped over. */
static double next_step(const RfContinuation *continuation, const RfSolution *a,
                        const RfSolution *b, double step, double cosine)
{
    double next = MIN(rf_step_longest(continuation, a, b, step),
                      cosine > STRAIGHT_COSINE ? GROWTH * step : step);
    for (size_t i = 0; !continuation->constrain && i < a->spectrum.n; i++) {
        const double ahead = b->spectrum.tests[i] / (a->spectrum.tests[i] - b->spectrum.tests[i]);
        if (rf_continuation_sign(continuation, b, i) != 0 && ahead > 0)
            next = MIN(next, MAX(OVERSHOOT * ahead * step, APPROACH_STEP));
    }
    return next;
}

/* Takes one step, and sets *@step to the length to try next. */
static bool advance(RfContinuation *continuation, const RfSolution *from, double *step,
                    RfSolution *to)
{
    for (; *step > MIN_STEP; *step /= 2) {
        if (!predict_and_correct(continuation, from, step, to))
            continue;
        const bool tiny = *step < KINK_STEP;
        const double cosine = straightness(continuation, from, to);
        if (cosine > (tiny ? CORNER_COSINE : MIN_COSINE) &&
            (tiny || !rf_border_lies_between(continuation, from->at, to->at)) &&
            (tiny || !could_miss_bifurcation(continuation, from, to)) &&
            (*step <= 1 || rf_step_is_plain(continuation, from, to)) &&
            (*step < BIFURCATION_STEP || !changes_stability(continuation, from, to) ||
             rf_step_skips_flip(continuation, from, to))) {
            *step = next_step(continuation, from, to, *step, cosine);
            return true;
        }
    }
    return false;
}

static bool is_beyond(const RfContinuation *continuation, const RfSolution *point, double limit)
{
    for (size_t i = 0; i < continuation->n; i++)
        if (fabs(point->at[i]) > limit * continuation->problem->scale[i])
            return true;
    return false;
}

/* Extends @run from its last point. True if the curve is closed. */
static bool extend(RfContinuation *continuation, RfContinuationRun *run)
{
    const size_t origin = run->points->len - 1;
    const RfSolution start = *rf_run_point(run, origin);
    double step = rf_step_may_be_long(continuation, &start) ? 1 : FIRST_STEP;
    for (size_t k = 0; k < MAX_STEPS; k++) {
        const RfSolution from = *rf_run_point(run, origin + k);
        RfSolution to;
        if (rf_progress_cancelled(continuation->progress) ||
            is_beyond(continuation, &from, FARTHEST))
            return false;
        const RfBorder border = rf_border_ahead(continuation, &from, step / TOWARDS_BORDER);
        step = border.is_reached ? FIRST_STEP : MIN(step, TOWARDS_BORDER * border.distance);
        if (border.is_reached &&
            !rf_border_cross(continuation, &from, border, &to, run->collisions))
            return false;
        if (!border.is_reached && !advance(continuation, &from, &step, &to))
            break;
        g_array_append_val(run->points, to);
        if (k >= LEAST_LOOP && rf_continuation_passes(continuation, &from, &to, start.at))
            return true;
        if ((!continuation->all && rf_run_lowest(continuation, &to, NULL) < 0) ||
            (continuation->ends && continuation->ends(continuation, run->points)))
            return false;
    }
    const RfSolution *last = rf_run_point(run, run->points->len - 1);
    if (clearance(continuation, last->at) > AT_END && !is_beyond(continuation, last, FAR))
        run->stalled_at = last->at[continuation->n];
    return false;
}

static void reverse(const RfContinuation *continuation, RfContinuationRun *run)
{
    const size_t count = run->points->len;
    for (size_t k = 0; k < count; k++)
        for (size_t i = 0; i < continuation->size; i++)
            rf_run_point(run, k)->tangent[i] *= -1;
    for (size_t k = 0; k < count / 2; k++) {
        const RfSolution kept = *rf_run_point(run, k);
        *rf_run_point(run, k) = *rf_run_point(run, count - 1 - k);
        *rf_run_point(run, count - 1 - k) = kept;
    }
}

RfContinuationRun rf_continue(RfContinuation *continuation, const RfSolution *start, bool both_ways)
{
    RfContinuationRun run = {g_array_sized_new(false, false, sizeof(RfSolution), 128),
                             continuation->period,
                             continuation->face,
                             continuation->per_capita,
                             NAN,
                             g_array_new(false, false, sizeof(RfBifurcation))};
    g_array_append_vals(run.points, start, 1);
    if (!extend(continuation, &run) && both_ways) {
        reverse(continuation, &run);
        extend(continuation, &run);
        reverse(continuation, &run);
    }
    return run;
}

static void clear_run(void *run)
{
    g_array_unref(((RfContinuationRun *)run)->points);
    g_array_unref(((RfContinuationRun *)run)->collisions);
}

GArray *rf_runs_new(void)
{
    GArray *runs = g_array_new(false, false, sizeof(RfContinuationRun));
    g_array_set_clear_func(runs, clear_run);
    return runs;
}

void rf_run_resume(RfContinuation *continuation, const RfContinuationRun *run)
{
    continuation->period = run->period;
    continuation->face = run->face;
    continuation->per_capita = run->per_capita;
}

bool rf_runs_cover(const RfContinuation *continuation, const GArray *runs, const double *at,
                   size_t period)
{
    RfContinuation along = *continuation;
    const RfMask face = rf_state_support(at, continuation->n);
    for (size_t w = 0; w < runs->len; w++) {
        const RfContinuationRun *run = &g_array_index(runs, RfContinuationRun, w);
        if (run->period != period || (face & ~run->face) || (run->per_capita & ~face))
            continue;
        rf_run_resume(&along, run);
        for (size_t k = 1; k < run->points->len; k++)
            if (rf_continuation_passes(&along, rf_run_point(run, k - 1), rf_run_point(run, k), at))
                return true;
    }
    return false;
}

/* Far enough from the zero for rounding not to matter, near enough for a cubic to be exact. */
static double node_spacing(const RfContinuation *continuation, const RfSolution *a,
                           const RfSolution *b)
{
    double relative = 0;
    for (size_t i = 0; i < continuation->size; i++) {
        const double size = i < continuation->n
                                ? MAX(fabs(a->at[i]), continuation->problem->scale[i])
                                : MAX(fabs(a->at[i]), fabs(b->at[i]));
        relative = MAX(relative, fabs(b->at[i] - a->at[i]) / size);
    }
    return MAX(NODE_SPACING, continuation->period > 1 ? 0 : RELATIVE_SPACING / relative);
}

bool rf_run_interpolate(RfContinuation *continuation, const RfSolution *a, const RfSolution *b,
                        double share, RfTestFunction test, const void *data, double *at,
                        double *rate)
{
    static const double offsets[NODES] = {-1, 1, -2, 2};
    const double spacing = node_spacing(continuation, a, b);
    RfSolution nodes[NODES];
    double tests[NODES];
    for (size_t k = 0; k < NODES; k++) {
        if (!rf_continuation_between(continuation, a, b, share + offsets[k] * spacing, &nodes[k]))
            return false;
        tests[k] = test(continuation, &nodes[k], data);
    }
    const double middle = (tests[0] + tests[1]) / 2, slope = (tests[1] - tests[0]) / 2;
    for (size_t k = 0; k < NODES; k++)
        if (!(fabs(tests[k] - middle - slope * offsets[k]) < LINEARITY * fabs(slope) &&
              fabs(middle) < fabs(slope)))
            return false;

    for (size_t i = 0; i < continuation->size; i++) {
        double values[NODES], differences[NODES], series[NODES], scratch[NODES];
        for (size_t k = 0; k < NODES; k++)
            values[k] = nodes[k].at[i];
        gsl_poly_dd_init(differences, tests, values, NODES);
        gsl_poly_dd_taylor(series, 0, differences, tests, NODES, scratch);
        at[i] = series[0];
        if (i == continuation->n)
            *rate = 1 / series[1];
    }
    return true;
}

void rf_run_find_boundary(RfContinuation *continuation, const RfSolution *a, const RfSolution *b,
                          RfSolution *point)
{
    const double share = rf_continuation_locate(continuation, a, b, rf_run_lowest, NULL);
    *point = *a;
    for (size_t i = 0; i < continuation->size && !isnan(share); i++)
        point->at[i] += share * (b->at[i] - a->at[i]);
    double rate;
    rf_run_interpolate(continuation, a, b, share, rf_run_lowest, NULL, point->at, &rate);
    for (size_t i = 0; i < continuation->n; i++)
        if (rf_mask_has(continuation->problem->populations, i) &&
            (point->at[i] < 0 || fabs(point->at[i]) < ON_FACE * fabs(b->at[i] - a->at[i])))
            point->at[i] = 0;
    rf_continuation_measure(continuation, point);
}
