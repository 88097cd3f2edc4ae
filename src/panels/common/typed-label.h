/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A title or a label that the user typed. Between dollar signs it is mathematics, as in TeX. */
#pragma once

/* Always valid markup, and empty for RF_NO_LABEL. The caller frees it. */
char *rf_typed_label_markup(const char *text);
