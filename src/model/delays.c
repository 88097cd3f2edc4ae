/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "model/delays.h"

#include "model/graph/evaluation.h"

#include <glib/gi18n.h>
#include <math.h>

RfMask rf_model_with_lags(const RfModel *model, RfMask variables)
{
    for (size_t i = model->n_declared; i < model->n_variables; i++)
        variables |= (RfMask)rf_mask_has(variables, rf_model_lag(model, i)->variable) << i;
    return variables;
}

void rf_model_set_start(const RfModel *model, double *start, size_t variable, double value)
{
    for (size_t i = model->n_declared; i < model->n_variables; i++)
        if (rf_model_lag(model, i)->variable == variable && start[i] == start[variable])
            start[i] = value;
    start[variable] = value;
}

static double delay_at(const RfModel *model, size_t lag, const double *values)
{
    return rf_graph_value(model->graph, model->lags[lag].delay, (RfLeaves){.parameters = values});
}

static bool is_time(double delay)
{
    return delay >= 0 && delay < INFINITY;
}

double rf_model_delays(const RfModel *model, const double *values, double *delays)
{
    double longest = 0;
    for (size_t j = 0; j < model->n_delays; j++) {
        delays[j] = delay_at(model, j, values);
        longest = is_time(delays[j]) && !isnan(longest) ? fmax(longest, delays[j]) : NAN;
    }
    for (size_t j = 0; isnan(longest) && j < model->n_delays; j++)
        delays[j] = NAN;
    return longest;
}

bool rf_model_check_delays(const RfModel *model, const double *values, GError **error)
{
    for (size_t j = 0; j < model->n_delays; j++) {
        const double delay = delay_at(model, j, values);
        const char *name = model->quantities[model->lags[j].variable].name;
        if (delay < 0)
            return rf_fail(error, RF_ERROR_INPUT,
                           _("the delay of %s is %s; a negative delay would look into the future"),
                           name, rf_number_rounded(delay, 6).text);
        if (!is_time(delay))
            return rf_fail(error, RF_ERROR_INPUT, _("the delay of %s is not a finite number"),
                           name);
    }
    return true;
}
