/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Points, boxes, and the mapping from data to the page. Lengths on the page are in units: a unit
 * is a logical pixel in the window, and text is always RF_FONT_SIZE units high. */
#pragma once

#include "base/scale.h"

typedef struct {
    double x, y;
} RfPoint;

/* Ends one piece of a polyline; the next point starts another. */
#define RF_GAP ((RfPoint){NAN, NAN})

typedef struct {
    double x, y, width, height;
} RfBox;

/* Which data a box shows. */
typedef struct {
    RfBox box;
    RfRange x, y;
    RfScale x_scale, y_scale;
} RfViewport;

RfPoint rf_viewport_to_page(const RfViewport *viewport, RfPoint data);
RfPoint rf_viewport_to_data(const RfViewport *viewport, RfPoint page);

bool rf_box_contains(RfBox box, RfPoint point);
bool rf_box_overlaps(RfBox first, RfBox second);
RfBox rf_box_grown(RfBox box, double margin);
/* Whether all of @inner lies in @box. */
bool rf_box_holds(RfBox box, RfBox inner);
/* A box of @size in @area: an @align of (0, 0) is at the top left, (1, 1) at the bottom right. */
RfBox rf_box_aligned(RfBox area, RfPoint size, RfPoint align);
/* The point of the box nearest to @point. */
RfPoint rf_box_clamp(RfBox box, RfPoint point);

/* Shortens a segment to its part inside the box; false if there is none. Cairo draws wrong lines
 * from huge or non-finite coordinates, so every line passes through here. */
bool rf_box_clip(RfBox box, RfPoint *from, RfPoint *to);
