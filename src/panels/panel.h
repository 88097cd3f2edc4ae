/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The table of panels, one for each kind of picture. The window, the export and the command line
 * all go through it. A panel's compute() goes from the scene to a plan (panels/plans.h), runs the
 * analysis on that plan, and draws the result as a chart. */
#pragma once

#include "panels/common/snap.h"
#include "panels/common/table.h"

typedef struct {
    /* Fills a zeroed picture, which counts as final unless told otherwise. */
    bool (*compute)(const RfRequest *request, RfPicture *picture, GError **error);
    bool (*tabulate)(const RfScene *scene, RfTable *table, RfProgress *progress, GError **error);

    /* The rest is optional. What a click does; and the cursor, which is the place where a click
     * would change nothing. A cursor whose y is NaN is a vertical line. */
    bool (*click)(RfScene *scene, const RfClick *click, GError **error);
    RfPoint (*cursor)(const RfScene *scene);
    /* Keeps a zoom to values that have a meaning. */
    void (*clamp_view)(const RfScene *scene, RfView *view);
    bool drag_repeats_click; /* a drag repeats the click at each new place */
    bool cursor_is_overlay;  /* the cursor is drawn over the chart, rather than being part of it */
    bool follows_diagram;    /* it shares the diagram's horizontal axis */
    bool zooms_x_only;       /* the wheel zooms only horizontally, and the heights fit themselves */
    bool follows_pixels;     /* what it computes depends on the size of its frames */
    double row_height;       /* relative, if it takes a whole row of a figure; 0 if it shares one */
} RfPanel;

const RfPanel *rf_panel(RfPanelKind kind);
/* Translated. */
const char *rf_panel_title(RfPanelKind kind);

/* The user's title follows any that the canvas has. */
RfPicture *rf_panel_compute(RfPanelKind kind, const RfRequest *request, GError **error);
/* A picture that only says why there is none. */
RfPicture *rf_picture_new_notice(const RfCanvas *canvas, const char *message);
RfPicture *rf_picture_ref(RfPicture *picture);
void rf_picture_unref(RfPicture *picture);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfPicture, rf_picture_unref)

RfView rf_panel_view(RfPanelKind kind, const RfScene *scene);
/* False, with nothing changed, if the zoom is too deep or wholly out of bounds. */
bool rf_panel_set_view(RfPanelKind kind, RfScene *scene, RfView view);
/* The scale of axis @index, as rf_chart_axis() counts. */
RfScale rf_panel_scale(RfPanelKind kind, const RfScene *scene, size_t index);
/* Zooms that axis to limits typed as A:B, or fits it again if @text is empty. */
bool rf_panel_set_limits(RfPanelKind kind, RfScene *scene, size_t index, const char *text,
                         GError **error);
bool rf_panel_same_view(RfPanelKind kind, const RfScene *first, const RfScene *second);

/* Over the drawn @chart. It costs no computing, so it follows a slider at once. */
void rf_panel_draw_cursor(RfPanelKind kind, const RfScene *scene, const RfChart *chart,
                          cairo_t *cr);

/* The plots of a page of the window. The page of formulas has none. */
RfPanels rf_page_panels(RfPage page);
