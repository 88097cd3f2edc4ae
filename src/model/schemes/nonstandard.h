/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The nonstandard scheme of Mickens: x ← (x + h G)/(1 + h L/x), for rates f = G − L. */
#pragma once

#include "model/schemes/splitting.h"
#include "model/schemes/system.h"

/* The two functions of its row in the table of schemes. */
bool rf_nonstandard_check(const RfModel *model, GError **error);
void rf_nonstandard_build(RfSystem *system);

/* The map of a @variable in the model language, from texts for G and for L/x. The caller frees the
 * result. */
char *rf_nonstandard_spell(const RfModel *model, size_t variable, const char *gains,
                           const char *losses_per_capita);
