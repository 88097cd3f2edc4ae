/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Which parts of a frame hold data, as a coarse grid. */
#pragma once

#include "plot/chart.h"

typedef struct RfOccupancy RfOccupancy;

/* Lines, markers, clouds and solid areas count. Of a coloured grid, the borders between colours
 * do, and a light shading does not. */
RfOccupancy *rf_occupancy_new(const RfChart *chart, size_t frame);
void rf_occupancy_free(RfOccupancy *occupancy);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfOccupancy, rf_occupancy_free)

/* For text and leader lines, which nothing may cover or cross. */
void rf_occupancy_reserve(RfOccupancy *occupancy, RfBox box);
void rf_occupancy_reserve_line(RfOccupancy *occupancy, RfPoint from, RfPoint to);

bool rf_occupancy_is_free(const RfOccupancy *occupancy, RfBox box);
/* The area of data in @box, in square units. What is reserved counts many times. */
double rf_occupancy_covered(const RfOccupancy *occupancy, RfBox box);
/* The length of a line that runs over data; infinite if it meets what is reserved. */
double rf_occupancy_crossed(const RfOccupancy *occupancy, RfPoint from, RfPoint to);
/* The place in @area where a box of @size covers least. Corners come first, then edges. */
RfBox rf_occupancy_emptiest(const RfOccupancy *occupancy, RfBox area, RfPoint size);
