/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What follows from a model's lags and delays. */
#pragma once

#include "model/model.h"

/* The lag that @quantity is, or NULL. */
static inline const RfLag *rf_model_lag(const RfModel *model, size_t quantity)
{
    return quantity >= model->n_declared && quantity < model->n_declared + model->n_lags
               ? &model->lags[quantity - model->n_declared]
               : NULL;
}

/* Tables and stacked plots leave the lags out, and show these quantities. */
static inline size_t rf_model_count_listed(const RfModel *model)
{
    return model->n_quantities - model->n_lags;
}

static inline size_t rf_model_listed(const RfModel *model, size_t position)
{
    return position < model->n_declared ? position : position + model->n_lags;
}

static inline size_t rf_model_quantity_of_input(const RfModel *model, size_t input)
{
    return input < RF_DELAYED_INPUT ? input : model->n_declared + input - RF_DELAYED_INPUT;
}

/* The order of @variable under a scheme with memory. A lag only copies a value, so it has none. */
static inline double rf_model_order(const RfModel *model, const double *values, size_t variable)
{
    return variable < model->n_declared ? values[model->variables[variable].order] : 1;
}

/* The declared @variables, and those that are their lags. */
RfMask rf_model_with_lags(const RfModel *model, RfMask variables);

/* Sets the start of a @variable, and with it the starts of those of its lags that were the same. */
void rf_model_set_start(const RfModel *model, double *start, size_t variable, double value);

/* Writes the time of each delay, and returns the longest. All are NaN if one is not a time. */
double rf_model_delays(const RfModel *model, const double *values, double *delays);

/* Refuses @values at which a delay is negative or has no value. */
bool rf_model_check_delays(const RfModel *model, const double *values, GError **error);
