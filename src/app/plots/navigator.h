/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Zooming, panning and picking in one plot, as changes to the document. Places are in the plot's
 * own coordinates. */
#pragma once

#include "app/document.h"
#include "app/plots/plot-view.h"

typedef struct RfNavigator RfNavigator;

/* Borrows @document and @view. */
RfNavigator *rf_navigator_new(RfDocument *document, RfPlotView *view);
void rf_navigator_free(RfNavigator *navigator);

/* The frame nearest to @place, with the ranges that the document has, even if not yet drawn. False
 * if the plot shows nothing of the document's model. */
bool rf_navigator_locate(const RfNavigator *navigator, RfPoint place, size_t *frame,
                         RfViewport *viewport);

/* Shows these ranges in a frame; one that is not set stays as it is. Changes in quick succession
 * are one step to go back. */
void rf_navigator_show(RfNavigator *navigator, size_t frame, RfRange x, RfRange y);
/* About @place; a @factor below 1 zooms in. Beside an axis, only that axis zooms. */
void rf_navigator_zoom(RfNavigator *navigator, RfPoint place, double factor);
/* Moves the picture by @offset from where it was in @from. */
void rf_navigator_pan(RfNavigator *navigator, size_t frame, const RfViewport *from, RfPoint offset);

bool rf_navigator_can_go_back(const RfNavigator *navigator);
void rf_navigator_go_back(RfNavigator *navigator);
bool rf_navigator_is_zoomed(const RfNavigator *navigator);
void rf_navigator_fit(RfNavigator *navigator);

typedef enum {
    RF_PICK_PLAIN,
    RF_PICK_SNAPPING, /* to a labelled marker nearby */
    RF_PICK_ADDING,
} RfPickMode;

void rf_navigator_pick(RfNavigator *navigator, RfPoint place, RfPickMode mode);
/* The cursor if the plot has one in view, or else the middle of its first frame. */
RfPoint rf_navigator_focus(const RfNavigator *navigator);

/* In three dimensions nothing is picked or panned, and a zoom is about the middle. */
bool rf_navigator_has_depth(const RfNavigator *navigator);
RfViewpoint rf_navigator_viewpoint(const RfNavigator *navigator);
/* As if it were dragged by @offset from where it was. */
void rf_navigator_turn(RfNavigator *navigator, RfViewpoint from, RfPoint offset);

bool rf_navigator_is_on_legend(const RfNavigator *navigator, RfPoint place);
/* To the nearest of its places. */
void rf_navigator_move_legend(RfNavigator *navigator, RfPoint place);
