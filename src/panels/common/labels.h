/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Names and numbers of a model as markup for plots, and messages as sentences. */
#pragma once

#include "analysis/continuation/bifurcation.h"
#include "plot/axis.h"

/* Markup for an axis, such as "prey x". The caller frees each string below. */
char *rf_label_parameter(const RfModel *model, size_t parameter);
char *rf_label_quantity(const RfModel *model, size_t quantity);
/* Gives an axis that label, and the symbol alone for where it does not fit. */
void rf_axis_show_parameter(RfAxis *axis, const RfModel *model, size_t parameter);
void rf_axis_show_quantity(RfAxis *axis, const RfModel *model, size_t quantity);
/* Markup such as "α = 0.9". */
char *rf_label_value(const char *name, double value);
/* Such as "(0.5, 1.2)", and "from (0.5, 1.2)". */
char *rf_label_point(const double *state, size_t n_variables, int digits);
char *rf_label_start(const RfSetup *setup);
/* Short, translated, and not to be freed. */
const char *rf_label_bifurcation_kind(RfBifurcationKind kind);

/* A message with a capital, to stand alone. */
char *rf_sentence(const char *message);
