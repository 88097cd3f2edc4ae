/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Finds empty places in a finished chart for what is written inside its frames. */
#pragma once

#include "plot/chart.h"

/* Places a legend that is inside, the frames' notices, and the labels of the layers. Earlier layers
 * choose first, and a label that finds no empty place is left out. All of them keep off the
 * @n_taken boxes in @taken. */
void rf_chart_annotate(RfChart *chart, const RfBox *taken, size_t n_taken);

/* The line from a layer's marker to its label in @box. False if the two are too close for one. */
bool rf_leader_line(const RfLayer *layer, const RfViewport *viewport, RfBox box, RfPoint *from,
                    RfPoint *to);
/* Of plain text that is wrapped to fit @area. */
RfPoint rf_notice_size(const char *notice, RfBox area);
