/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Symbols and equations as a paper would print them. */
#pragma once

#include "model/model.h"
#include "model/typeset/symbol.h"

/* One line an equation, definitions first, as written but with the left side that @scheme solves.
 * A scheme that splits the rates shows the map that it makes of them.
 * The caller frees the result with g_strfreev(). */
char **rf_typeset_equations(const RfModel *model, const RfScheme *scheme, RfNotation notation);
/* The same in LaTeX, each as rows of an align* environment that fit in @width ems. */
char **rf_typeset_equations_within(const RfModel *model, const RfScheme *scheme, double width);

/* The left side of the equation of @variable under @scheme, such as dx/dt. The caller frees it. */
char *rf_typeset_left_side(const RfModel *model, const RfScheme *scheme, size_t variable,
                           RfNotation notation);

/* The symbol of a quantity; a lag as the earlier value that it is. The caller frees it. */
char *rf_typeset_quantity(const RfModel *model, size_t quantity, RfNotation notation);
