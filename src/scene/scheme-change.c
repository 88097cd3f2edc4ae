/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "scene/scheme-change.h"

/* The axes that sweep a parameter, in the order of RfScene.replaced. */
typedef enum {
    DIAGRAM_AXIS,
    PLANE_X_AXIS,
    PLANE_Y_AXIS,
    N_AXES,
} AxisName;

typedef struct {
    RfSceneAxis *axis;
    RfView *view;
    RfReplacedAxis *replaced;
    size_t taken; /* the parameter on the plot's other axis, or RF_NONE */
} Place;

static Place place_of(RfScene *scene, AxisName name)
{
    RfGridSettings *grid = &scene->plane.grid;
    RfView *plane = &scene->views[RF_PANEL_PLANE];
    RfReplacedAxis *replaced = &scene->replaced[name];
    if (name == DIAGRAM_AXIS)
        return (Place){&scene->diagram.axis, &scene->views[RF_PANEL_DIAGRAM], replaced, RF_NONE};
    return name == PLANE_X_AXIS ? (Place){&grid->x, plane, replaced, grid->y.index}
                                : (Place){&grid->y, plane, replaced, grid->x.index};
}

/* Whether the axis is still the one that took the place of the replaced one. */
static bool stands_in(Place place)
{
    return rf_range_is_set(place.replaced->axis.range) &&
           place.replaced->successor == place.axis->index;
}

static void replace(Place place, RfSceneAxis successor)
{
    if (!stands_in(place))
        *place.replaced = (RfReplacedAxis){.axis = *place.axis, .view = *place.view};
    place.replaced->successor = successor.index;
    *place.axis = successor;
    *place.view = (RfView){0};
}

static void restore_if_felt(const RfScene *scene, Place place)
{
    const size_t parameter = place.replaced->axis.index;
    if (!stands_in(place) || parameter == place.taken || !rf_scene_feels(scene, parameter))
        return;
    *place.axis = place.replaced->axis;
    *place.view = place.replaced->view;
    *place.replaced = (RfReplacedAxis){0};
}

bool rf_scene_set_scheme(RfScene *scene, const RfScheme *scheme, GError **error)
{
    if (scheme == scene->setup.scheme)
        return true;
    if (!rf_setup_set_scheme(&scene->setup, scheme, error))
        return false;
    for (AxisName name = N_AXES; name-- > 0;)
        restore_if_felt(scene, place_of(scene, name));
    for (AxisName name = 0; name < N_AXES; name++) {
        const Place place = place_of(scene, name);
        if (!rf_scene_feels(scene, place.axis->index))
            replace(place, rf_scene_first_axis(scene, place.taken));
    }
    return true;
}

void rf_scene_prefer_order(RfScene *scene)
{
    const RfModel *model = scene->setup.model;
    const size_t order = model->variables[0].order;
    for (AxisName name = DIAGRAM_AXIS; name <= PLANE_X_AXIS; name++) {
        const Place place = place_of(scene, name);
        if (place.axis->index == model->step && place.taken != order)
            replace(place, (RfSceneAxis){order, rf_scene_natural_range(scene, order)});
    }
}

bool rf_scene_assumes_scheme(const RfScene *scene)
{
    const RfModel *model = scene->setup.model;
    return !scene->builtin && !model->states_scheme && scene->setup.scheme == model->default_scheme;
}
