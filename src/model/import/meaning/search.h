/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Finds the models in a foreign text. */
#pragma once

#include "model/import/source.h"

/* Adds them to @foreign, or else perhaps a failure. */
void rf_find_models(RfForeignText *foreign, const RfTerm *script);
