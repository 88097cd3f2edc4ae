/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The map that a scheme makes of gains and losses, as a paper would print it. */
#pragma once

#include "model/model.h"
#include "model/typeset/symbol.h"

/* Adds to @lines the gains and losses that are long enough to need a name, the map, and the signs
 * that it takes the parameters to have. @width is as for rf_printer_begin(). False, with nothing
 * added, if the rates cannot be split or are too long to print. */
bool rf_typeset_nonstandard_map(const RfModel *model, RfNotation notation, double width,
                                GPtrArray *lines);
