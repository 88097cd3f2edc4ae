/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "panels/panel.h"

#include "panels/common/labels.h"
#include "panels/common/scene-comparison.h"
#include "panels/plans.h"
#include "plot/annotation/annotation.h"
#include "plot/ticks.h"
#include "scene/setting.h"
#include "scene/typed-label.h"
#include "scene/value-text.h"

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

static char *join_titles(const char *given, const char *typed)
{
    g_autofree char *markup = rf_typed_label_markup(typed);
    if (!*markup)
        return g_strdup(given);
    return given ? g_strconcat(given, " ", markup, NULL) : g_steal_pointer(&markup);
}

static void apply_labels(RfChart *chart, const RfAppearance *appearance)
{
    g_auto(GStrv) stacked =
        g_strsplit(appearance->labels[RF_AXIS_Y], "|", (int)MAX(chart->n_frames, 1));
    for (size_t i = 0; i < rf_chart_count_axes(chart); i++) {
        const RfAxisName name = rf_axis_name(chart->has_depth, i);
        const char *text = name != RF_AXIS_Y             ? appearance->labels[name]
                           : i <= g_strv_length(stacked) ? g_strstrip(stacked[i - 1])
                                                         : "";
        if (*text)
            rf_chart_axis(chart, i)->own_label = rf_typed_label_markup(text);
    }
    chart->hides_labels = !appearance->point_labels;
}

RfPicture *rf_panel_compute(RfPanelKind kind, const RfRequest *request, GError **error)
{
    RfRequest own = *request;
    own.appearance = &request->scene->appearances[kind];
    g_autofree char *title = join_titles(request->canvas.title, own.appearance->title);
    own.canvas.title = title;
    if (own.canvas.legend == RF_LEGEND_ABOVE)
        own.canvas.legend = own.appearance->legend;

    g_autoptr(RfPicture) picture = new_picture();
    if (!rf_plan_check_scales(request->scene, kind, error) ||
        !rf_panel(kind)->compute(&own, picture, error) ||
        !rf_progress_check(request->progress, error) || !rf_chart_check(picture->chart, error))
        return NULL;
    apply_labels(picture->chart, own.appearance);
    rf_chart_lay_out(picture->chart);
    rf_chart_annotate(picture->chart, NULL, 0);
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

RfScale rf_panel_scale(RfPanelKind kind, const RfScene *scene, size_t index)
{
    if (kind == RF_PANEL_CONSISTENCY)
        return index == 0 ? RF_SCALE_LOG : RF_SCALE_LINEAR;
    return rf_appearance_scale(&scene->appearances[index == 0 ? owner_of_x_axis(kind) : kind],
                               rf_axis_name(rf_scene_has_depth(scene, kind), index));
}

bool rf_panel_set_limits(RfPanelKind kind, RfScene *scene, size_t index, const char *text,
                         GError **error)
{
    RfView view = rf_panel_view(kind, scene);
    RfRange *range = rf_view_range(&view, index);
    *range = (RfRange){0};
    if (*text && !rf_range_read(text, range, error))
        return false;
    if (*text && range->low <= 0 && rf_panel_scale(kind, scene, index) == RF_SCALE_LOG)
        return rf_fail(error, RF_ERROR_INPUT,
                       _("the limits of a logarithmic axis must be positive"));
    return rf_panel_set_view(kind, scene, view) ||
           rf_fail(error, RF_ERROR_INPUT, _("the plot has nothing to show between these limits"));
}

bool rf_panel_same_view(RfPanelKind kind, const RfScene *first, const RfScene *second)
{
    return RF_SAME(first, second, views[kind].y) &&
           RF_SAME(first, second, views[owner_of_x_axis(kind)].x);
}

static RfStyle cursor_style(const RfCanvas *canvas, bool line)
{
    if (!line)
        return (RfStyle){RF_SHAPE_PLUS, rf_colour_ink(canvas->theme), 7, true};
    return canvas->grey ? (RfStyle){RF_SHAPE_DOTS, rf_colour_grey(0.35), 1.3, false}
                        : (RfStyle){RF_SHAPE_LINE, rf_colour_curve(canvas->theme, 1), 1.5, false};
}

void rf_panel_draw_cursor(RfPanelKind kind, const RfScene *scene, const RfChart *chart, cairo_t *cr)
{
    if (!rf_panel(kind)->cursor_is_overlay || chart->has_depth)
        return;
    const RfPoint cursor = rf_panel(kind)->cursor(scene);
    const RfTheme theme = chart->canvas.theme;
    const bool line = isnan(cursor.y);
    for (size_t frame = 0; frame < chart->n_frames; frame++) {
        const RfViewport viewport = rf_chart_viewport(chart, frame);
        if (!rf_range_contains(viewport.x, cursor.x))
            continue;
        g_autoptr(RfLayer) layer = rf_layer_new(cursor_style(&chart->canvas, line));
        rf_layer_add(layer, cursor.x, line ? viewport.y.low : cursor.y);
        if (line)
            rf_layer_add(layer, cursor.x, viewport.y.high);
        rf_layer_draw(layer, cr, &viewport, theme);
    }
}
