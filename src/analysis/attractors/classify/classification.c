/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "analysis/attractors/classify/classification.h"

const RfChoice rf_attractor_kinds[] = {
    [RF_ATTRACTOR_FIXED_POINT] = {"fixed-point", N_("fixed point")},
    [RF_ATTRACTOR_CYCLE] = {"cycle", N_("cycle")},
    [RF_ATTRACTOR_INVARIANT_CURVE] = {"invariant-curve", N_("invariant curve")},
    [RF_ATTRACTOR_LIMIT_CYCLE] = {"limit-cycle", N_("limit cycle")},
    [RF_ATTRACTOR_TORUS] = {"torus", N_("torus")},
    [RF_ATTRACTOR_CHAOS] = {"chaos", N_("chaos")},
    [RF_ATTRACTOR_HETEROCLINIC] = {"heteroclinic", N_("heteroclinic cycle")},
    [RF_ATTRACTOR_ESCAPE] = {"escape", N_("escape")},
    [RF_ATTRACTOR_UNDEFINED] = {"undefined", N_("undefined")},
    [RF_ATTRACTOR_UNDECIDED] = {"undecided", N_("undecided")},
};

double rf_reported_period(const RfScheme *scheme, size_t period, double period_time)
{
    if (scheme->is_adaptive)
        return period_time > 0 ? period_time : NAN;
    return period > 0 ? (double)period : NAN;
}

RfAttractor *rf_attractor_new(size_t n_variables)
{
    RfAttractor *attractor = g_new(RfAttractor, 1);
    *attractor = (RfAttractor){.kind = RF_ATTRACTOR_UNDECIDED,
                               .n_variables = n_variables,
                               .exponent = NAN,
                               .dimension = NAN,
                               .period_time = NAN,
                               .negative_at = RF_NONE,
                               .escape_at = RF_NONE,
                               .end_time = NAN,
                               .suggested_step = NAN,
                               .finer_step = NAN};
    return attractor;
}

void rf_attractor_free(RfAttractor *attractor)
{
    if (!attractor)
        return;
    rf_attractor_free(attractor->iterated);
    rf_attractor_free(attractor->finer);
    rf_attractor_free(attractor->typical);
    g_free(attractor->points);
    g_free(attractor);
}

RfClassification rf_classification_unknown(void)
{
    RfClassification result = {.kind = RF_ATTRACTOR_UNDECIDED,
                               .exponent = NAN,
                               .period_time = NAN,
                               .period_uncertainty = NAN,
                               .negative_at = RF_NONE,
                               .escape_at = RF_NONE};
    for (size_t i = 0; i < RF_MAX_VARIABLES; i++)
        result.exponents[i] = result.means[i] = result.sizes[i] = NAN;
    return result;
}

double *rf_states_pack(const RfState *states, size_t count, size_t n_variables)
{
    double *rows = g_malloc_n(count, n_variables * sizeof(double));
    for (size_t k = 0; k < count; k++)
        memcpy(rows + k * n_variables, states[k], n_variables * sizeof(double));
    return rows;
}
