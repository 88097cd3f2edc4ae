/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Which axes a panel has under a scene's settings. */
#pragma once

#include "scene/scene.h"

/* Whether it has three. */
bool rf_scene_has_depth(const RfScene *scene, RfPanelKind kind);
/* How many frames it stacks. */
size_t rf_scene_count_frames(const RfScene *scene, RfPanelKind kind);
/* Those that can be logarithmic, and the panel whose appearance says whether they are. */
RfAxes rf_scene_log_axes(const RfScene *scene, RfPanelKind kind, RfPanelKind *owner);
/* Whether it shows one value of a parameter: not many along an axis, nor one that has no effect. */
bool rf_scene_shows_one_value(const RfScene *scene, RfPanelKind kind, size_t parameter);

/* Whether the series of the scene's own orbit runs along the time rather than the steps. */
bool rf_scene_series_is_timed(const RfScene *scene);
