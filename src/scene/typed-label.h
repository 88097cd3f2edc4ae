/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A title or a label that the user typed. Between dollar signs it is mathematics, as in TeX. */
#pragma once

#include "base/error.h"

/* Always valid markup, and empty for RF_NO_LABEL. The caller frees it. */
char *rf_typed_label_markup(const char *text);
/* Fails if it has a command of TeX's that would not be set as TeX sets it. */
bool rf_typed_label_check(const char *text, GError **error);
