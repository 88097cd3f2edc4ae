/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plot/projection.h"

/* The cube is stretched by at most this factor to fill its frame. */
static const double most_stretch = 1.7;
static const double rim = 0.02; /* around the cube, as a share: a marker on a wall stays whole */
static const double wall_slack = 1e-9;

static RfProjection orient(RfViewpoint viewpoint)
{
    const double turn = viewpoint.azimuth * G_PI / 180, tilt = viewpoint.elevation * G_PI / 180;
    return (RfProjection){
        .right = {cos(turn), sin(turn), 0},
        .up = {-sin(tilt) * sin(turn), sin(tilt) * cos(turn), cos(tilt)},
        .near = {cos(tilt) * sin(turn), -cos(tilt) * cos(turn), sin(tilt)},
    };
}

RfProjection rf_projection(const RfAxis axes[3], RfViewpoint viewpoint)
{
    RfProjection projection = orient(viewpoint);
    for (size_t i = 0; i < 3; i++) {
        projection.scales[i] = axes[i].scale;
        projection.coordinates[i] = rf_scale_apply_range(axes[i].scale, axes[i].range);
    }
    return projection;
}

RfPoint rf_project_shares(const RfProjection *projection, const double shares[3])
{
    RfPoint point = {0, 0};
    for (size_t i = 0; i < 3; i++) {
        point.x += (shares[i] - 0.5) * projection->right[i];
        point.y += (shares[i] - 0.5) * projection->up[i];
    }
    return point;
}

RfPoint rf_project(const RfProjection *projection, const double point[3])
{
    double shares[3];
    for (size_t i = 0; i < 3; i++) {
        shares[i] = rf_range_share(projection->coordinates[i],
                                   rf_scale_apply(projection->scales[i], point[i]));
        if (!(shares[i] >= -wall_slack && shares[i] <= 1 + wall_slack))
            return RF_GAP;
    }
    return rf_project_shares(projection, shares);
}

RfPoint rf_projection_reach(RfViewpoint viewpoint, RfBox frame)
{
    const RfProjection projection = orient(viewpoint);
    RfPoint reach = {rim, rim};
    for (size_t i = 0; i < 3; i++) {
        reach.x += fabs(projection.right[i]) / 2;
        reach.y += fabs(projection.up[i]) / 2;
    }
    const double stretch = (frame.width / reach.x) / (frame.height / reach.y);
    return (RfPoint){reach.x * fmax(stretch / most_stretch, 1),
                     reach.y * fmax(1 / (stretch * most_stretch), 1)};
}
