/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "scene/panel-axes.h"

#include "scene/setting.h"

bool rf_scene_has_depth(const RfScene *scene, RfPanelKind kind)
{
    return (kind == RF_PANEL_PORTRAIT && scene->portrait.z != RF_NONE) ||
           (kind == RF_PANEL_DIAGRAM && scene->diagram.depth != RF_NONE);
}

size_t rf_scene_count_frames(const RfScene *scene, RfPanelKind kind)
{
    const RfModel *model = scene->setup.model;
    if (kind == RF_PANEL_SENSITIVITY)
        return model->n_declared + !rf_system_has_history(rf_scene_system(scene));
    const bool all = kind == RF_PANEL_SERIES
                         ? scene->series.quantity == RF_ALL
                         : kind == RF_PANEL_DIAGRAM && scene->diagram.quantity == RF_ALL;
    return all && !rf_scene_has_depth(scene, kind)
               ? MIN(rf_model_count_listed(model), RF_MAX_STACKED)
               : 1;
}

RfAxes rf_scene_log_axes(const RfScene *scene, RfPanelKind kind, RfPanelKind *owner)
{
    *owner = kind == RF_PANEL_LYAPUNOV ? RF_PANEL_DIAGRAM : kind;
    if (*owner != kind)
        return RF_AXIS_BIT(RF_AXIS_X);
    if (!rf_setting_of_panel(kind, "log"))
        return 0;
    return RF_AXIS_BIT(RF_AXIS_X) | RF_AXIS_BIT(RF_AXIS_Y) |
           (rf_scene_has_depth(scene, kind) ? RF_AXIS_BIT(RF_AXIS_Z) : 0);
}

bool rf_scene_shows_one_value(const RfScene *scene, RfPanelKind kind, size_t parameter)
{
    const RfGridSettings *plane = &scene->plane.grid;
    if ((kind == RF_PANEL_DIAGRAM || kind == RF_PANEL_LYAPUNOV) &&
        parameter == scene->diagram.axis.index)
        return false;
    if (kind == RF_PANEL_PLANE && (parameter == plane->x.index || parameter == plane->y.index))
        return false;
    if (kind == RF_PANEL_CONSISTENCY && parameter == scene->setup.model->step)
        return false;
    return rf_system_uses_parameter(rf_scene_system(scene), parameter);
}

bool rf_scene_series_is_timed(const RfScene *scene)
{
    const size_t step = scene->setup.model->step;
    return scene->setup.scheme->is_continuous ||
           (scene->series.by_time && step != RF_NONE &&
            rf_system_uses_parameter(rf_scene_system(scene), step));
}
