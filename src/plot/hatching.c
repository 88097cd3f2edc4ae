/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plot/hatching.h"

#include <glib.h>

static const double line_width = 0.6, dot_width = 1.5; /* units */
static const double darkest_under_black = 0.45;

typedef struct {
    double degrees, spacing;
    bool crossed, dotted;
} Hatching;

static const Hatching hatchings[RF_N_HATCHINGS] = {
    {45, 4.5, false, false}, {-45, 4.5, false, false}, {0, 4, false, true},
    {0, 4.5, true, false},   {90, 4, false, false},    {0, 4, false, false},
    {45, 4.5, true, false},  {45, 2.4, false, false},  {-45, 2.4, false, false},
    {45, 2.8, false, true},  {90, 2.2, false, false},  {0, 2.2, false, false},
};

/* The lines are at multiples of their spacing from the origin, so that neighbouring areas join. */
static void add_lines(cairo_t *cr, double degrees, double spacing, RfBox box)
{
    cairo_save(cr);
    RfPoint centre = {box.x + box.width / 2, box.y + box.height / 2};
    cairo_user_to_device(cr, &centre.x, &centre.y);
    cairo_rotate(cr, -degrees * G_PI / 180);
    cairo_device_to_user(cr, &centre.x, &centre.y);
    const long reach = lround(hypot(box.width, box.height) / 2 / spacing) + 1;
    const RfPoint node = {round(centre.x / spacing), round(centre.y / spacing)};
    for (long line = -reach; line <= reach; line++) {
        cairo_move_to(cr, (node.x - (double)reach) * spacing, (node.y + (double)line) * spacing);
        cairo_rel_line_to(cr, 2 * (double)reach * spacing, 0);
    }
    cairo_restore(cr);
}

void rf_hatching_draw(cairo_t *cr, size_t hatching, RfColour ground, RfBox box)
{
    if (hatching == 0)
        return;
    const Hatching pattern = hatchings[(hatching - 1) % RF_N_HATCHINGS];
    cairo_save(cr);
    add_lines(cr, pattern.degrees, pattern.spacing, box);
    if (pattern.crossed)
        add_lines(cr, pattern.degrees + 90, pattern.spacing, box);
    if (pattern.dotted)
        cairo_set_dash(cr, (const double[]){dot_width, pattern.spacing - dot_width}, 2, 0);
    cairo_set_line_width(cr, pattern.dotted ? dot_width : line_width);
    rf_colour_use(cr, rf_colour_grey(rf_colour_luma(ground) < darkest_under_black ? 1 : 0.2));
    cairo_stroke(cr);
    cairo_restore(cr);
}
