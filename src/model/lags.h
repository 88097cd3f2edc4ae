/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Turns each x[n-2] and x(t - tau) of the syntax tree into one of the model's lags. */
#pragma once

#include "model/model.h"
#include "model/syntax/syntax-tree.h"

/* Finds or adds the lag of @delayed, which reaches back by the node @delay, and notes its quantity
 * there. In a map, that adds the variables in between too. */
bool rf_lags_add(RfModel *model, RfExpr *delayed, RfNode delay, RfDiagnostic *diagnostic);

/* Adds their quantities, and in a map their equations, once the declared variables are whole. */
void rf_lags_declare(RfModel *model);

/* @delayed_node, with the past equal to the present. */
RfNode rf_lags_collapse(const RfModel *model, RfNode delayed_node);

/* Checks the delays at the model's own values, and marks the parameters that are delays. */
bool rf_lags_check(RfModel *model, RfDiagnostic *diagnostic);
