/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A paper's table of parameters. */
#pragma once

#include "model/import/source.h"

/* Plain @text, line for line, with each row that has a symbol and one number as an equation. The
 * caller frees the result. */
char *rf_tables_to_equations(RfForeignText *foreign, const char *text);
