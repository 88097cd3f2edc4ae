/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plot/geometry.h"

#include <stddef.h>

RfPoint rf_viewport_to_page(const RfViewport *viewport, RfPoint data)
{
    const RfBox box = viewport->box;
    return (RfPoint){box.x + box.width * rf_scale_share(viewport->x_scale, viewport->x, data.x),
                     box.y +
                         box.height * (1 - rf_scale_share(viewport->y_scale, viewport->y, data.y))};
}

RfPoint rf_viewport_to_data(const RfViewport *viewport, RfPoint page)
{
    const RfBox box = viewport->box;
    return (RfPoint){
        rf_scale_at(viewport->x_scale, viewport->x, (page.x - box.x) / box.width),
        rf_scale_at(viewport->y_scale, viewport->y, 1 - (page.y - box.y) / box.height)};
}

bool rf_box_contains(RfBox box, RfPoint point)
{
    return point.x >= box.x && point.x <= box.x + box.width && point.y >= box.y &&
           point.y <= box.y + box.height;
}

bool rf_box_overlaps(RfBox first, RfBox second)
{
    return first.x < second.x + second.width && second.x < first.x + first.width &&
           first.y < second.y + second.height && second.y < first.y + first.height;
}

RfBox rf_box_grown(RfBox box, double margin)
{
    return (RfBox){box.x - margin, box.y - margin, box.width + 2 * margin, box.height + 2 * margin};
}

bool rf_box_holds(RfBox box, RfBox inner)
{
    return rf_box_contains(box, (RfPoint){inner.x, inner.y}) &&
           rf_box_contains(box, (RfPoint){inner.x + inner.width, inner.y + inner.height});
}

RfBox rf_box_aligned(RfBox area, RfPoint size, RfPoint align)
{
    return (RfBox){area.x + align.x * (area.width - size.x),
                   area.y + align.y * (area.height - size.y), size.x, size.y};
}

RfPoint rf_box_clamp(RfBox box, RfPoint point)
{
    return (RfPoint){fmin(fmax(point.x, box.x), box.x + box.width),
                     fmin(fmax(point.y, box.y), box.y + box.height)};
}

/* Slides @end along the segment until it enters the box. Measuring from the other end keeps the
 * direction exact when @end is astronomically far away. */
static bool pull_inside(RfBox box, RfPoint *end, RfPoint other)
{
    const double x = rf_box_clamp(box, *end).x;
    if (x != end->x) {
        if ((other.x - x) * (end->x - x) > 0)
            return false;
        *end = (RfPoint){x, other.y + (end->y - other.y) * ((x - other.x) / (end->x - other.x))};
    }
    const double y = rf_box_clamp(box, *end).y;
    if (y != end->y) {
        if ((other.y - y) * (end->y - y) > 0)
            return false;
        *end = (RfPoint){other.x + (end->x - other.x) * ((y - other.y) / (end->y - other.y)), y};
    }
    return rf_box_contains(box, *end);
}

bool rf_box_clip(RfBox box, RfPoint *from, RfPoint *to)
{
    if (!isfinite(from->x - to->x) || !isfinite(from->y - to->y))
        return false;
    const RfPoint start = *from;
    return pull_inside(box, from, *to) && pull_inside(box, to, start);
}
