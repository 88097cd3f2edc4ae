/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A mathematical text, plain or in LaTeX. Its left sides say what each equation is. */
#pragma once

#include "model/import/source.h"

/* Adds the stated equations of plain @text to @foreign, and returns its definitions as a block.
 * That is unknown if something that changes with time cannot be read. */
const RfTerm *rf_parse_mathematics(RfForeignText *foreign, const char *text);
