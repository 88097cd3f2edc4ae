/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Patterns of lines that tell areas apart without colour. */
#pragma once

#include "plot/colour.h"
#include "plot/geometry.h"

/* Patterns are numbered from 1, and 0 is none. */
#define RF_N_HATCHINGS 12

/* Over @box, within the present clip, in black or white: whichever shows on @ground. */
void rf_hatching_draw(cairo_t *cr, size_t hatching, RfColour ground, RfBox box);
