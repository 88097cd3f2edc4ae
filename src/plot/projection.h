/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The orthographic projection of a box with three axes onto a plane. */
#pragma once

#include "plot/axis.h"
#include "plot/geometry.h"

/* From where three axes are seen, in degrees and as in MATLAB: at (0, 0) along the second axis,
 * with the first to the right and the third upwards. */
typedef struct {
    double azimuth, elevation;
} RfViewpoint;

/* The box becomes a unit cube around the origin. */
typedef struct {
    RfRange coordinates[3]; /* the axes' ranges, with their scales applied */
    RfScale scales[3];
    double right[3], up[3], near[3]; /* unit vectors; the last points to the viewer */
} RfProjection;

RfProjection rf_projection(const RfAxis axes[3], RfViewpoint viewpoint);
/* RF_GAP for a point outside the box. */
RfPoint rf_project(const RfProjection *projection, const double point[3]);
/* Of a point given by its share along each axis. */
RfPoint rf_project_shares(const RfProjection *projection, const double shares[3]);
/* How far a @frame reaches from the origin of the plane, if the cube is to fill it. */
RfPoint rf_projection_reach(RfViewpoint viewpoint, RfBox frame);
