/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "panels/panel.h"

#include "panels/common/labels.h"
#include "panels/common/scene-comparison.h"
#include "plot/ticks.h"
#include "scene/setting.h"

#include <glib/gi18n.h>

extern const RfPanel rf_diagram_panel, rf_lyapunov_panel, rf_plane_panel, rf_basins_panel,
    rf_sensitivity_panel, rf_scatter_panel, rf_portrait_panel, rf_series_panel,
    rf_multipliers_panel, rf_gains_panel, rf_consistency_panel;

const RfPanel *rf_panel(RfPanelKind kind)
{
    static const RfPanel *const panels[RF_N_PANELS] = {
        [RF_PANEL_DIAGRAM] = &rf_diagram_panel,
        [RF_PANEL_LYAPUNOV] = &rf_lyapunov_panel,
        [RF_PANEL_PLANE] = &rf_plane_panel,
        [RF_PANEL_BASINS] = &rf_basins_panel,
        [RF_PANEL_SENSITIVITY] = &rf_sensitivity_panel,
        [RF_PANEL_SCATTER] = &rf_scatter_panel,
        [RF_PANEL_PORTRAIT] = &rf_portrait_panel,
        [RF_PANEL_SERIES] = &rf_series_panel,
        [RF_PANEL_MULTIPLIERS] = &rf_multipliers_panel,
        [RF_PANEL_GAINS] = &rf_gains_panel,
        [RF_PANEL_CONSISTENCY] = &rf_consistency_panel,
    };
    return panels[kind];
}

const char *rf_panel_title(RfPanelKind kind)
{
    return _(rf_panel_choices[kind].title);
}

RfPanels rf_page_panels(RfPage page)
{
    static const RfPanels pages[] = {
        [RF_PAGE_EXPLORE] = RF_PANEL_BIT(RF_PANEL_DIAGRAM) | RF_PANEL_BIT(RF_PANEL_LYAPUNOV) |
                            RF_PANEL_BIT(RF_PANEL_PORTRAIT) | RF_PANEL_BIT(RF_PANEL_SERIES),
        [RF_PAGE_PLANE] = RF_PANEL_BIT(RF_PANEL_PLANE) | RF_PANEL_BIT(RF_PANEL_PORTRAIT),
        [RF_PAGE_BASINS] = RF_PANEL_BIT(RF_PANEL_BASINS) | RF_PANEL_BIT(RF_PANEL_SERIES),
        [RF_PAGE_SENSITIVITY] = RF_PANEL_BIT(RF_PANEL_SENSITIVITY) | RF_PANEL_BIT(RF_PANEL_SCATTER),
        [RF_PAGE_FORMULAS] = 0,
    };
    return pages[page];
}

static RfPicture *new_picture(void)
{
    RfPicture *picture = g_new0(RfPicture, 1);
    atomic_init(&picture->references, 1);
    picture->final = true;
    return picture;
}

RfPicture *rf_panel_compute(RfPanelKind kind, const RfRequest *request, GError **error)
{
    g_autoptr(RfPicture) picture = new_picture();
    if (!rf_panel(kind)->compute(request, picture, error) ||
        !rf_progress_check(request->progress, error) || !rf_chart_check(picture->chart, error))
        return NULL;
    rf_chart_lay_out(picture->chart);
    return g_steal_pointer(&picture);
}

RfPicture *rf_picture_new_notice(const RfCanvas *canvas, const char *message)
{
    RfPicture *picture = new_picture();
    picture->chart = rf_chart_new(canvas, 0);
    picture->chart->notice = rf_sentence(message);
    return picture;
}

RfPicture *rf_picture_ref(RfPicture *picture)
{
    atomic_fetch_add(&picture->references, 1);
    return picture;
}

void rf_picture_unref(RfPicture *picture)
{
    if (atomic_fetch_sub(&picture->references, 1) > 1)
        return;
    g_clear_pointer(&picture->chart, rf_chart_free);
    if (picture->findings)
        picture->free_findings(picture->findings);
    g_free(picture);
}

static RfPanelKind owner_of_x_axis(RfPanelKind kind)
{
    return rf_panel(kind)->follows_diagram ? RF_PANEL_DIAGRAM : kind;
}

RfView rf_panel_view(RfPanelKind kind, const RfScene *scene)
{
    RfView view = scene->views[kind];
    view.x = scene->views[owner_of_x_axis(kind)].x;
    return view;
}

static bool is_usable(RfRange range)
{
    return (range.low == 0 && range.high == 0) || rf_ticks_can_resolve(range);
}

bool rf_panel_set_view(RfPanelKind kind, RfScene *scene, RfView view)
{
    if (rf_panel(kind)->clamp_view)
        rf_panel(kind)->clamp_view(scene, &view);
    if (!is_usable(view.x))
        return false;
    for (size_t frame = 0; frame < RF_MAX_FRAMES; frame++)
        if (!is_usable(view.y[frame]))
            return false;
    memcpy(scene->views[kind].y, view.y, sizeof view.y);
    scene->views[owner_of_x_axis(kind)].x = view.x;
    return true;
}

bool rf_panel_same_view(RfPanelKind kind, const RfScene *first, const RfScene *second)
{
    return RF_SAME(first, second, views[kind].y) &&
           RF_SAME(first, second, views[owner_of_x_axis(kind)].x);
}

void rf_panel_draw_cursor(RfPanelKind kind, const RfScene *scene, const RfChart *chart, cairo_t *cr)
{
    if (!rf_panel(kind)->cursor_is_overlay)
        return;
    const RfPoint cursor = rf_panel(kind)->cursor(scene);
    const RfTheme theme = chart->canvas.theme;
    const bool line = isnan(cursor.y);
    for (size_t frame = 0; frame < chart->n_frames; frame++) {
        const RfViewport viewport = rf_chart_viewport(chart, frame);
        if (!rf_range_contains(viewport.x, cursor.x))
            continue;
        RfLayer *layer =
            rf_layer_new(line ? (RfStyle){RF_SHAPE_LINE, rf_colour_curve(theme, 1), 1.5, false}
                              : (RfStyle){RF_SHAPE_PLUS, rf_colour_ink(theme), 7, true});
        rf_layer_add(layer, cursor.x, line ? viewport.y.low : cursor.y);
        if (line)
            rf_layer_add(layer, cursor.x, viewport.y.high);
        rf_layer_draw(layer, cr, &viewport, theme);
        rf_layer_free(layer);
    }
}
