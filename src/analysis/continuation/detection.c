/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "analysis/continuation/detection.h"

#include "analysis/continuation/long-steps.h"

#define SAME_SHARE 1e-5 /* of a step: points closer than this are inserted once */

typedef struct {
    RfContinuation *continuation;
    RfDetections *detected;
    GArray *refined; /* the run's points so far, with those that were inserted */
    size_t first;    /* the index in @refined of the present step's start */
} Detector;

/* Whether @bifurcation is among @criticals. Where its branch meets a face, it may be known as a
 * branch point from that face. It is exact there, while here terms such as 1 − exp(−a P) have lost
 * their digits. */
static bool is_known(const RfContinuation *continuation, const RfBifurcation *bifurcation,
                     const GArray *criticals)
{
    for (size_t i = 0; i < criticals->len; i++) {
        const RfBifurcation *known = &g_array_index(criticals, RfCriticalPoint, i).bifurcation;
        RfBifurcation alike = *bifurcation;
        if (known->kind == RF_BIFURCATION_TRANSCRITICAL &&
            (continuation->per_capita & ~rf_state_support(known->state, continuation->n)))
            alike.kind = known->kind;
        if (rf_bifurcations_coincide(continuation, known, &alike))
            return true;
    }
    return false;
}

static void keep_critical(RfContinuation *continuation, const RfCriticalPoint *critical,
                          RfDetections *detected)
{
    const RfBifurcation *bifurcation = &critical->bifurcation;
    /* The branch of the shorter cycle reports it. */
    if (rf_continuation_has_shorter_period(continuation, critical->point.at))
        return;
    if (!critical->smooth)
        g_array_append_vals(detected->jumps, &critical->point.at[continuation->n], 1);
    else if ((bifurcation->feasible || continuation->all) &&
             !is_known(continuation, bifurcation, detected->criticals))
        g_array_append_vals(detected->criticals, critical, 1);
}

/* Whether test function @index changes sign between points @k − 1 and @k, and not by rounding
 * alone. A point at which it cannot be told from 0 takes the sign of its neighbour. */
static bool crosses_zero(const RfContinuation *continuation, const RfContinuationRun *run, size_t k,
                         size_t index)
{
    if ((rf_run_point(run, k - 1)->spectrum.tests[index] > 0) ==
        (rf_run_point(run, k)->spectrum.tests[index] > 0))
        return false;
    int before = 0, after = 0;
    for (size_t j = 1; j <= 2 && j <= k && before == 0; j++)
        before = rf_continuation_sign(continuation, rf_run_point(run, k - j), index);
    for (size_t j = k; j < k + 2 && j < run->points->len && after == 0; j++)
        after = rf_continuation_sign(continuation, rf_run_point(run, j), index);
    return before * after < 0;
}

/* Inserts @point, in order, among those of the present step, which ends at @b. */
static void insert_point(Detector *detector, const RfSolution *b, const RfSolution *point)
{
    const RfContinuation *continuation = detector->continuation;
    const RfSolution *points = (const RfSolution *)detector->refined->data;
    const double *start = points[detector->first].at;
    const double share = rf_continuation_share(continuation, start, b->at, point->at, NULL);
    size_t k = detector->first + 1;
    for (; k < detector->refined->len; k++) {
        const double other = rf_continuation_share(continuation, start, b->at, points[k].at, NULL);
        if (fabs(other - share) < SAME_SHARE)
            return;
        if (other > share)
            break;
    }
    g_array_insert_vals(detector->refined, k, point, 1);
}

static void add_zero(Detector *detector, const RfSolution *a, const RfSolution *b, size_t index)
{
    const RfCriticalPoint critical = rf_bifurcation_locate(detector->continuation, a, b, index);
    keep_critical(detector->continuation, &critical, detector->detected);
    insert_point(detector, b, &critical.point);
}

/* A test function that stays at 0 hides another's change of sign, since the two only trade places
 * in the sorted list. So the step is inspected again without it. */
static void inspect_beside_neutral(Detector *detector, RfSolution a, RfSolution b)
{
    RfContinuation *continuation = detector->continuation;
    size_t at_a = 0, at_b = 0;
    for (size_t i = 0; i < a.spectrum.n; i++) {
        if (rf_continuation_sign(continuation, &a, i) == 0)
            continuation->neutral[at_a++] = a.spectrum.values[i];
        at_b += rf_continuation_sign(continuation, &b, i) == 0;
    }
    if (at_a == 0 || at_a != at_b || at_a == a.spectrum.n)
        return;
    continuation->n_neutral = at_a;
    rf_continuation_measure(continuation, &a);
    rf_continuation_measure(continuation, &b);
    for (size_t i = 0; i < a.spectrum.n; i++)
        if (rf_continuation_sign(continuation, &a, i) * rf_continuation_sign(continuation, &b, i) <
            0)
            add_zero(detector, &a, &b, i);
    continuation->n_neutral = 0;
}

static void inspect_step(Detector *detector, const RfContinuationRun *run, size_t k)
{
    RfContinuation *continuation = detector->continuation;
    RfDetections *detected = detector->detected;
    const RfSolution *a = rf_run_point(run, k - 1), *b = rf_run_point(run, k);
    detector->first = detector->refined->len - 1;
    for (size_t i = 0; i < a->spectrum.n; i++) {
        if (isnan(a->spectrum.tests[i]) && isnan(b->spectrum.tests[i]))
            detected->has_undecided = true;
        else if (k > 1 && a->spectrum.parts[i] == RF_PART_COMPLEX &&
                 rf_continuation_sign(continuation, a - 1, i) == 0 &&
                 rf_continuation_sign(continuation, a, i) == 0 &&
                 rf_continuation_sign(continuation, b, i) == 0)
            detected->has_neutral = true;
        if (crosses_zero(continuation, run, k, i) && !rf_step_skips_flip(continuation, a, b))
            add_zero(detector, a, b, i);
    }
    inspect_beside_neutral(detector, *a, *b);
    if ((rf_run_lowest(continuation, a, NULL) < 0) != (rf_run_lowest(continuation, b, NULL) < 0)) {
        rf_continuation_bind(continuation, b->at);
        detected->negative |= rf_residual_negative(continuation->problem, b->at, run->period);
        rf_continuation_bind(continuation, a->at);
        detected->negative |= rf_residual_negative(continuation->problem, a->at, run->period);
        RfSolution boundary;
        rf_run_find_boundary(continuation, a, b, &boundary);
        insert_point(detector, b, &boundary);
    }
}

void rf_bifurcations_detect(RfContinuation *continuation, RfContinuationRun *run,
                            const RfSolution *birth, RfDetections *detected)
{
    GArray *refined = g_array_sized_new(false, false, sizeof(RfSolution), run->points->len + 8);
    Detector detector = {continuation, detected, refined, 0};
    if (birth)
        g_array_append_vals(refined, birth, 1);
    for (size_t k = 0; k < run->points->len && !rf_progress_cancelled(continuation->progress);
         k++) {
        if (k > 0)
            inspect_step(&detector, run, k);
        g_array_append_vals(refined, rf_run_point(run, k), 1);
    }
    for (size_t k = 0; k < run->collisions->len; k++) {
        const RfCriticalPoint critical = {.bifurcation =
                                              g_array_index(run->collisions, RfBifurcation, k)};
        if ((critical.bifurcation.feasible || continuation->all) &&
            !is_known(continuation, &critical.bifurcation, detected->criticals))
            g_array_append_vals(detected->criticals, &critical, 1);
    }
    g_array_unref(run->points);
    run->points = refined;
}
