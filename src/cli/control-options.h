/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the options of the control laws do. Each is an RfOptionFunction. */
#pragma once

#include "cli/command.h"

bool rf_option_apply_method(RfJob *job, const char *value, GError **error);
bool rf_option_apply_ogy(RfJob *job, const char *value, GError **error);
bool rf_option_apply_rho(RfJob *job, const char *value, GError **error);
bool rf_option_apply_target(RfJob *job, const char *value, GError **error);
bool rf_option_apply_gains(RfJob *job, const char *value, GError **error);
bool rf_option_apply_poles(RfJob *job, const char *value, GError **error);
