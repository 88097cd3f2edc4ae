/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The plots that a scene has collected for its figure. Each function changes nothing on failure. */
#pragma once

#include "scene/scene.h"

/* Whether the figure is made of them, rather than of the scene's own panels. */
bool rf_scene_draws_plots(const RfScene *scene);
/* Makes the figure show @panels of the scene itself, and keeps the plots for later. */
void rf_scene_draw_panels(RfScene *scene, RfPanels panels);

/* Adds a panel of @source, which may be @scene, as it is now. */
bool rf_scene_add_plot(RfScene *scene, const RfScene *source, RfPanelKind kind, GError **error);
/* Gives plot @index a scene that nobody shares yet, and returns that for a change. */
RfScene *rf_scene_edit_plot(RfScene *scene, size_t index);
void rf_scene_move_plot(RfScene *scene, size_t from, size_t to);
void rf_scene_remove_plot(RfScene *scene, size_t index);
void rf_scene_clear_plots(RfScene *scene);

/* If the figure is made of panels, makes it of the same as plots. */
bool rf_scene_collect_panels(RfScene *scene, GError **error);
/* Repeats the figure for each of the @values of a parameter, of a variable's start, or of "scheme".
 */
bool rf_scene_repeat_figure(RfScene *scene, const char *name, const char *const *values,
                            GError **error);

/* How many places of the grid they take, without insets and whole rows; at least 1. */
size_t rf_scene_count_places(const RfScene *scene);
