/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The period with which a model depends on time: the one that it states, and the one that it
 * evidently has. */
#pragma once

#include "model/model.h"

static inline bool rf_model_is_forced(const RfModel *model)
{
    return model->forcing != RF_NO_NODE;
}

/* Of a forced model, in t. */
double rf_forcing_period(const RfModel *model, const double *values);

/* Whether the period of a forced model changes with @parameter. */
bool rf_forcing_depends_on(const RfModel *model, size_t parameter);

/* Refuses @values at which the equations do not repeat with the period that the model states. */
bool rf_forcing_check(const RfModel *model, const double *values, GError **error);

/* A statement such as "forcing 2*pi/omega" that holds at @values, if a sine or a mod() shows one;
 * or NULL. The caller frees it. */
char *rf_forcing_suggest(const RfModel *model, const double *values);
