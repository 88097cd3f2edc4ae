/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The models that ship with Refugia, as text in its resources. */
#pragma once

#include "model/model.h"

/* NULL-terminated and static; the opening model comes first. */
const char *const *rf_builtin_names(void);

/* Likewise the textbook models, whose names begin so. */
#define RF_CLASSIC_PREFIX "classic/"
const char *const *rf_classic_names(void);

/* Where one is from and what it is known for, as its first comment says. The caller frees it. */
char *rf_classic_source(const RfModel *model);

/* An unknown name gets the nearest match. */
RfModel *rf_builtin_load(const char *name, GError **error);

/* A short model to start a new one from, for the scheme map, ode or caputo. The caller frees it. */
char *rf_builtin_template(const RfScheme *scheme);
