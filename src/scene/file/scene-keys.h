/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A scene as a key file. Private to this folder. */
#pragma once

#include "scene/scene.h"

/* All but the plots and the model's text, for which [model] is left empty: it may have a million
 * lines, and GKeyFile takes quadratic time to edit so many. Settings that version 1 lacks are left
 * out where they have their defaults, unless @with_defaults. */
GKeyFile *rf_scene_to_keys(const RfScene *scene, bool with_defaults);

/* Where in a key file something is wrong. Both are owned; the key may be NULL. */
typedef struct {
    char *group, *key;
} RfKeyPlace;

/* Applies all but the model's text. With a NULL @error_place, skips whatever does not apply. */
bool rf_scene_apply_keys(RfScene *scene, GKeyFile *keys, RfKeyPlace *error_place, GError **error);

/* A plot is the group [plot N], which holds its differences from the scene as GROUP.KEY=VALUE. */
void rf_plot_to_keys(const RfScene *scene, size_t index, GKeyFile *keys);
/* Adds the plot in @group. On failure, *@error_key is the key at fault or NULL; the caller frees
 * it. */
bool rf_plot_from_keys(RfScene *scene, GKeyFile *keys, const char *group, char **error_key,
                       GError **error);
