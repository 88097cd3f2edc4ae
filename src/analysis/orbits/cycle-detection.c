/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "analysis/orbits/cycle-detection.h"

/* Steps between two comparisons. A period that divides it shows at once, and any other after at
 * most so many times its own length. */
#define STRIDE ((size_t)240)
#define WORTH_REMOVING_ONE_IN 4

struct RfCycleDetector {
    RfLanes *lanes;
    size_t n_variables, steps, n_known;
    size_t left, left_at_mark; /* of the steps; the second is RF_NONE before the first mark */
    double *frame, *mark;      /* the present states, and earlier ones */
    size_t lags[RF_MAX_LANES]; /* a multiple of the period, or 0 */
    bool is_known[RF_MAX_LANES];
    RfState last_states[RF_MAX_LANES];
};

RfCycleDetector *rf_cycle_detector_new(RfLanes *lanes, size_t steps)
{
    RfCycleDetector *detector = g_new0(RfCycleDetector, 1);
    detector->lanes = lanes;
    detector->n_variables = rf_lanes_n_variables(lanes);
    detector->steps = detector->left = steps;
    detector->left_at_mark = RF_NONE;
    detector->frame = rf_lanes_new_record(lanes, 1);
    detector->mark = rf_lanes_new_record(lanes, 1);
    return detector;
}

void rf_cycle_detector_free(RfCycleDetector *detector)
{
    g_aligned_free(detector->frame);
    g_aligned_free(detector->mark);
    g_free(detector);
}

/* By their bits, since −0 and 0 may lead to different orbits. */
static bool are_identical(double first, double second)
{
    uint64_t bits[2];
    memcpy(&bits[0], &first, sizeof first);
    memcpy(&bits[1], &second, sizeof second);
    return bits[0] == bits[1];
}

static void examine(RfCycleDetector *detector, size_t lane)
{
    const size_t stride = rf_lanes_stride(detector->lanes);
    for (size_t i = 0; !detector->lags[lane] && i < detector->n_variables; i++)
        if (!are_identical(detector->frame[i * stride + lane], detector->mark[i * stride + lane]))
            return;
    if (!detector->lags[lane])
        detector->lags[lane] = detector->left_at_mark - detector->left;
    if (!detector->is_known[lane] && detector->left % detector->lags[lane] == 0) {
        detector->is_known[lane] = true;
        detector->n_known++;
        rf_lanes_state(detector->lanes, lane, detector->last_states[lane]);
    }
}

static void compare_with_mark(RfCycleDetector *detector)
{
    const size_t count = rf_lanes_count(detector->lanes), left = detector->left;
    const bool has_mark = detector->left_at_mark != RF_NONE;
    const double *frame = detector->frame, *mark = detector->mark;
    rf_lanes_snapshot(detector->lanes, detector->frame);
    for (size_t lane = 0; has_mark && lane < count; lane++)
        if (are_identical(frame[lane], mark[lane]) || detector->lags[lane])
            examine(detector, lane);

    /* The mark moves whenever the run has doubled in length. */
    if (has_mark && detector->left_at_mark - left < detector->steps - detector->left_at_mark)
        return;
    memcpy(detector->mark, frame, rf_lanes_frame_size(detector->lanes) * sizeof *frame);
    detector->left_at_mark = left;
}

size_t rf_cycle_detector_advance(RfCycleDetector *detector, size_t steps)
{
    g_assert(steps <= detector->left);
    const size_t count = rf_lanes_count(detector->lanes);
    size_t taken = 0;
    do {
        const size_t stretch = MIN(steps - taken, (detector->left - 1) % STRIDE + 1);
        rf_lanes_advance(detector->lanes, stretch);
        taken += stretch;
        detector->left -= stretch;
        if (detector->left > 0 && detector->left % STRIDE == 0)
            compare_with_mark(detector);
    } while (taken < steps && detector->n_known * WORTH_REMOVING_ONE_IN < count);
    return taken;
}

void rf_cycle_detector_remove(RfCycleDetector *detector, size_t lane)
{
    const size_t last = rf_lanes_count(detector->lanes) - 1;
    const size_t stride = rf_lanes_stride(detector->lanes);
    rf_lanes_remove(detector->lanes, lane);
    detector->n_known -= detector->is_known[lane];
    detector->lags[lane] = detector->lags[last];
    detector->is_known[lane] = detector->is_known[last];
    for (size_t i = 0; i < detector->n_variables; i++) {
        detector->mark[i * stride + lane] = detector->mark[i * stride + last];
        detector->last_states[lane][i] = detector->last_states[last][i];
    }
}

const double *rf_cycle_detector_last_state(const RfCycleDetector *detector, size_t lane)
{
    return detector->is_known[lane] ? detector->last_states[lane] : NULL;
}
