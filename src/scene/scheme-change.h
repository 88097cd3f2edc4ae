/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Changes a scene's scheme, and keeps its axes on parameters that matter under the new one. */
#pragma once

#include "scene/scene.h"

/* Moves any axis off a parameter that has no effect, and brings back one that an earlier change
 * replaced. Changes nothing on failure. */
bool rf_scene_set_scheme(RfScene *scene, const RfScheme *scheme, GError **error);
/* Under caputo the step only sets the accuracy: this moves any axis from it to the order. */
void rf_scene_prefer_order(RfScene *scene);

/* Whether rates are stepped by a scheme that neither their author nor a paper chose. */
bool rf_scene_assumes_scheme(const RfScene *scene);
