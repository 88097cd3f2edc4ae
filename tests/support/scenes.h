/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Short ways for a test to make a scene, and a place for its files. */
#pragma once

#include "scene/setting.h"

/* @model is a built-in's name, or model text if it holds "=". @settings is NULL or like
 * "h=2.3 scheme=rk4 diagram.range=1..2", where a name with a dot is a setting's id. */
RfScene *rf_test_scene(const char *model, const char *settings);
void rf_test_change(RfScene *scene, const char *settings);

/* A value that the setting accepts. The caller frees it. */
char *rf_test_random_setting(const RfSetting *setting, const RfScene *scene, GRand *random);

/* In a folder of the running test's own. */
char *rf_test_path(const char *name);
char *rf_test_read(const char *path);
