/* SPDX-License-Identifier: GPL-3.0-or-later */
/* XPPAUT's .ode files, as text in the model language. */
#pragma once

#include "model/model.h"

/* Translates UTF-8 @text into a model, titled after the file name @origin. Errors start
 * "@origin:line:column: ". They and the warnings have their places in @text. */
RfModel *rf_ode_parse(const char *text, const char *origin, GError **error);

/* Whether text without a file name has a line that only such a file would have. */
bool rf_ode_recognise(const char *text);
