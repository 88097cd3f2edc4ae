/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What each option does to a job. export/command-syntax.c lists the options themselves. */
#pragma once

#include "cli/command.h"

typedef bool (*RfOptionFunction)(RfJob *job, const char *value, GError **error);

/* Calls @function for each value of the job's option @index, and names the option in any error. */
bool rf_option_run(RfJob *job, size_t index, RfOptionFunction function, GError **error);
/* Applies all the options to the job's scene, but for those that act on the plots of a figure. */
bool rf_options_apply(RfJob *job, GError **error);
/* Stores one value, or a pair such as "300x200" or "0.2,-0.5", in the option's settings. */
bool rf_option_store(RfJob *job, const char *value, GError **error);
