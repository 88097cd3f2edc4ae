/* SPDX-License-Identifier: GPL-3.0-or-later */
/* LaTeX as plain mathematical text. */
#pragma once

#include "model/import/source.h"

/* In the result, these stand for a new row that is on the same line of the source, for a new line
 * that is only a space, and for Euler's number. */
#define RF_NEW_ROW '\v'
#define RF_SOFT_LINE '\f'
#define RF_UPRIGHT_E '\1'

/* A command that is not known stays as it is. Adds the names of several letters, such as that of
 * \mathit{prey}, to the set @words. NULL past the limit on nesting. The caller frees the result. */
char *rf_latex_to_text(RfForeignText *foreign, const char *text, GHashTable *words);
