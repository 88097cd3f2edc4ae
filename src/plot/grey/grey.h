/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Turns finished charts into black and grey for print. What a legend tells apart by colour is then
 * told apart by dashes, markers, tones and hatching. */
#pragma once

#include "plot/chart.h"

/* The first chart's legend stands for all. They are laid out and annotated, and their canvases are
 * grey. rf_chart_check() reports a lack of memory. */
void rf_charts_make_grey(RfChart *const *charts, size_t count);
