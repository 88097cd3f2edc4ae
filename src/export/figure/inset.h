/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A plot within another, such as a magnified part of it. */
#pragma once

#include "export/figure/grid.h"

/* An inset is drawn at this share of the size of its host's text and lines. */
#define RF_INSET_SHRINK 0.85

/* Where it lies on its host's canvas. */
RfBox rf_inset_box(const RfGridPlot *inset, const RfGridPlot *host);
/* Gives @inset its origin and canvas, where it covers least of its host's picture and keeps off the
 * @n_taken boxes. Returns whether it covers nothing. */
bool rf_inset_place(RfGridPlot *inset, const RfGridPlot *host, const RfBox *taken, size_t n_taken);
/* Takes the axes' labels off its picture if they are its host's. */
void rf_inset_trim(RfGridPlot *inset, const RfGridPlot *host);
/* If it is such a part, outlines that part in the host's chart and joins the two by a line. */
void rf_inset_mark_host(const RfGridPlot *inset, RfGridPlot *host);
