/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "analysis/attractors/exponent-check.h"

#include "analysis/attractors/grid.h"
#include "analysis/attractors/survey.h"

#include <math.h>

#define RETRIES_FOR_TURNS 4

typedef struct {
    const RfSweep *sweep;
    RfLyapunov *lyapunov;
} Job;

static void prepare(size_t column, double *values, double *start, void *data)
{
    const RfSweep *sweep = ((const Job *)data)->sweep;
    values[sweep->index] = rf_sweep_value(sweep, column);
}

static void receive(size_t index, const RfClassification *result, void *data)
{
    RfLyapunov *lyapunov = ((const Job *)data)->lyapunov;
    RfColumn *column = &lyapunov->columns[index];
    double *exponents = lyapunov->exponents + index * lyapunov->n_exponents;
    const bool is_regular = rf_attractor_kind_is_curve(result->kind) ||
                            (result->kind == RF_ATTRACTOR_FIXED_POINT && !result->unstable);
    if (result->kind == RF_ATTRACTOR_HETEROCLINIC) {
        for (size_t rank = 0; rank < lyapunov->n_exponents; rank++)
            exponents[rank] = NAN;
        column->is_unsettled = true;
    } else if (is_regular && !isnan(exponents[0]) && !isnan(result->exponent)) {
        exponents[0] = result->exponent;
        /* The rest were measured, and none can be larger. */
        for (size_t rank = 1; rank < lyapunov->n_exponents; rank++)
            exponents[rank] = exponents[rank] > exponents[0] ? exponents[0] : exponents[rank];
        column->is_unsettled &= lyapunov->n_exponents > 1;
    } else if (result->kind == RF_ATTRACTOR_UNDECIDED) {
        column->is_unsettled |=
            result->reason == RF_UNDECIDED_FEW_TURNS || result->reason == RF_UNDECIDED_SADDLES;
    }
}

bool rf_exponents_check(const RfSetup *setup, const RfSweepPlan *plan, RfLyapunov *lyapunov,
                        RfProgress *progress, GError **error)
{
    if (!plan->has_own_spacing || setup->start_mode == RF_START_UP ||
        setup->start_mode == RF_START_DOWN)
        return true;
    const RfSurvey survey = {
        .n_orbits = lyapunov->n_columns,
        .duration = RF_GRID_DURATION,
        .retries = RF_GRID_RETRIES,
        .retries_for_turns = RETRIES_FOR_TURNS,
        .retries_for_saddles = RF_GRID_RETRIES_FOR_SADDLES,
        .quiet = true,
        .prepare = prepare,
        .receive = receive,
        .data = &(Job){&plan->sweep, lyapunov},
    };
    return rf_survey_run(setup, &survey, progress, error);
}
