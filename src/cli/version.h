/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What --version prints. */
#pragma once

#include <stdbool.h>

/* If @verbose, also how this machine will compute, and with which libraries. The caller frees it.
 */
char *rf_version_text(bool verbose);
