/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Bifurcations and eigenvalues in words, as markup. The caller frees each result. */
#pragma once

#include "panels/findings.h"

char *rf_describe_bifurcation(const RfBifurcation *bifurcation, const RfModel *model,
                              size_t parameter);
/* Those smaller than @least are shown as 0. */
char *rf_describe_eigenvalues(const RfStability *stability, const char *separator, int digits,
                              double least);
/* Of the first multiplier. At a hyperbolic point it gets the digits that tell it from 1. */
char *rf_describe_modulus(const RfStability *stability, int digits);
