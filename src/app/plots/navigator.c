/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/plots/navigator.h"

#include "panels/common/picture.h"
#include "panels/common/scene-comparison.h"

#include <glib/gi18n.h>

/* Zooms that are closer together than this are one step to go back. */
static const gint64 pause_microseconds = 500000;
static const guint most_steps_back = 100;
static const double degrees_per_pixel = 0.5;

struct RfNavigator {
    RfDocument *document;
    RfPlotView *view;
    RfPanelKind kind;
    GArray *history; /* RfView, the latest last */
    RfView latest;   /* the zoom after our last change: if it differs, the history is stale */
    gint64 changed_at;
};

RfNavigator *rf_navigator_new(RfDocument *document, RfPlotView *view)
{
    RfNavigator *navigator = g_new0(RfNavigator, 1);
    navigator->document = document;
    navigator->view = view;
    navigator->kind = rf_plot_view_kind(view);
    navigator->history = g_array_new(FALSE, FALSE, sizeof(RfView));
    return navigator;
}

void rf_navigator_free(RfNavigator *navigator)
{
    g_array_unref(navigator->history);
    g_free(navigator);
}

static RfView current_view(const RfNavigator *navigator)
{
    return rf_panel_view(navigator->kind, rf_document_scene(navigator->document));
}

static const RfChart *usable_chart(const RfNavigator *navigator)
{
    const RfPicture *picture = rf_plot_view_picture(navigator->view);
    const bool usable = picture && picture->chart->n_frames > 0 &&
                        rf_plot_view_scene(navigator->view)->setup.model ==
                            rf_document_scene(navigator->document)->setup.model;
    return usable ? picture->chart : NULL;
}

/* On a logarithmic axis, a zoom that reaches 0 is shown otherwise. */
static RfRange zoom_on(const RfAxis *axis, RfRange zoom)
{
    return axis->scale == RF_SCALE_LOG && zoom.low <= 0 ? axis->range
                                                        : rf_zoom_or(zoom, axis->range);
}

bool rf_navigator_locate(const RfNavigator *navigator, RfPoint place, size_t *frame,
                         RfViewport *viewport)
{
    const RfChart *chart = usable_chart(navigator);
    if (!chart)
        return false;
    const RfView view = current_view(navigator);
    *frame = rf_chart_frame_at(chart, place.y);
    *viewport = rf_chart_viewport(chart, *frame);
    if (chart->has_depth)
        return true;
    viewport->x = zoom_on(&chart->x, view.x);
    viewport->y = zoom_on(&chart->frames[*frame].y, view.y[*frame]);
    return true;
}

static void apply(RfNavigator *navigator, RfView view)
{
    g_autoptr(RfScene) draft = rf_document_draft(navigator->document);
    if (!rf_panel_set_view(navigator->kind, draft, view)) {
        rf_document_notify(navigator->document, _("The arithmetic cannot resolve a deeper zoom"));
        return;
    }
    navigator->latest = rf_panel_view(navigator->kind, draft);
    rf_document_commit(navigator->document, draft, NULL, navigator);
}

static void advance(RfNavigator *navigator, RfView view, bool separate)
{
    const RfView before = current_view(navigator);
    const gint64 now = g_get_monotonic_time();
    if (!rf_navigator_can_go_back(navigator))
        g_array_set_size(navigator->history, 0);
    if (separate || navigator->history->len == 0 ||
        now - navigator->changed_at > pause_microseconds)
        g_array_append_val(navigator->history, before);
    if (navigator->history->len > most_steps_back)
        g_array_remove_index(navigator->history, 0);
    navigator->changed_at = now;
    apply(navigator, view);
}

void rf_navigator_show(RfNavigator *navigator, size_t frame, RfRange x, RfRange y)
{
    RfView view = current_view(navigator);
    view.x = rf_zoom_or(x, view.x);
    view.y[frame] = rf_zoom_or(y, view.y[frame]);
    advance(navigator, view, false);
}

static RfRange scaled(RfScale scale, RfRange range, double centre, double factor)
{
    const double share = CLAMP(rf_scale_share(scale, range, centre), 0, 1);
    return rf_scale_part(scale, range,
                         (RfRange){share * (1 - factor), share + (1 - share) * factor});
}

/* All three axes, each about its middle. */
static void zoom_in_space(RfNavigator *navigator, const RfChart *chart, double factor)
{
    RfView view = current_view(navigator);
    for (size_t i = 0; i < G_N_ELEMENTS(chart->space); i++) {
        RfRange *zoom = rf_view_range(&view, i);
        *zoom = rf_scale_part(chart->space[i].scale, zoom_on(&chart->space[i], *zoom),
                              (RfRange){(1 - factor) / 2, (1 + factor) / 2});
    }
    advance(navigator, view, false);
}

void rf_navigator_zoom(RfNavigator *navigator, RfPoint place, double factor)
{
    size_t frame;
    RfViewport viewport;
    if (!rf_navigator_locate(navigator, place, &frame, &viewport))
        return;
    if (rf_navigator_has_depth(navigator)) {
        zoom_in_space(navigator, usable_chart(navigator), factor);
        return;
    }
    const RfPoint centre = rf_viewport_to_data(&viewport, place);
    const bool beside_y = place.x < viewport.box.x;
    const bool beside_x = place.y > viewport.box.y + viewport.box.height;
    const bool too_sparse = factor < 1 && rf_plot_view_picture(navigator->view)->too_sparse;
    const bool zoom_y =
        beside_y || (!beside_x && !too_sparse && !rf_panel(navigator->kind)->zooms_x_only);
    rf_navigator_show(
        navigator, frame,
        beside_y ? (RfRange){0} : scaled(viewport.x_scale, viewport.x, centre.x, factor),
        zoom_y ? scaled(viewport.y_scale, viewport.y, centre.y, factor) : (RfRange){0});
}

static RfRange shifted(RfScale scale, RfRange range, double share)
{
    return rf_scale_part(scale, range, (RfRange){share, 1 + share});
}

void rf_navigator_pan(RfNavigator *navigator, size_t frame, const RfViewport *from, RfPoint offset)
{
    const bool autoscaled = rf_panel(navigator->kind)->zooms_x_only &&
                            !rf_range_is_set(current_view(navigator).y[frame]);
    rf_navigator_show(
        navigator, frame, shifted(from->x_scale, from->x, -offset.x / from->box.width),
        autoscaled ? (RfRange){0} : shifted(from->y_scale, from->y, offset.y / from->box.height));
}

bool rf_navigator_can_go_back(const RfNavigator *navigator)
{
    const RfView view = current_view(navigator);
    return navigator->history->len > 0 && rf_same_bytes(&view, &navigator->latest, sizeof view);
}

void rf_navigator_go_back(RfNavigator *navigator)
{
    if (!rf_navigator_can_go_back(navigator))
        return;
    const RfView view = g_array_index(navigator->history, RfView, navigator->history->len - 1);
    g_array_set_size(navigator->history, navigator->history->len - 1);
    navigator->changed_at = 0;
    apply(navigator, view);
}

bool rf_navigator_is_zoomed(const RfNavigator *navigator)
{
    const RfView view = current_view(navigator);
    return !rf_same_bytes(&view, &(RfView){0}, sizeof view);
}

void rf_navigator_fit(RfNavigator *navigator)
{
    if (rf_navigator_is_zoomed(navigator))
        advance(navigator, (RfView){0}, true);
    navigator->changed_at = 0;
}

void rf_navigator_pick(RfNavigator *navigator, RfPoint place, RfPickMode mode)
{
    const RfChart *chart = usable_chart(navigator);
    const RfPanel *panel = rf_panel(navigator->kind);
    if (!chart || !panel->click || chart->has_depth)
        return;
    RfClick click = {
        .picture = rf_plot_view_picture(navigator->view),
        .frame = rf_chart_frame_at(chart, place.y),
        .adding = mode == RF_PICK_ADDING,
    };
    const RfViewport viewport = rf_chart_viewport(chart, click.frame);
    click.data = rf_viewport_to_data(&viewport, rf_box_clamp(viewport.box, place));
    if (mode == RF_PICK_SNAPPING)
        click.exact = rf_chart_hit(chart, click.frame, place, &click.data);

    g_autoptr(RfScene) draft = rf_document_draft(navigator->document);
    g_autoptr(GError) error = NULL;
    panel->click(draft, &click, &error);
    rf_document_commit(navigator->document, draft, error, mode == RF_PICK_PLAIN ? navigator : NULL);
}

RfPoint rf_navigator_focus(const RfNavigator *navigator)
{
    const RfChart *chart = usable_chart(navigator);
    const RfPanel *panel = rf_panel(navigator->kind);
    if (!chart)
        return (RfPoint){0, 0};
    const RfViewport viewport = rf_chart_viewport(chart, 0);
    const RfBox box = viewport.box;
    const RfPoint cursor =
        panel->cursor
            ? rf_viewport_to_page(&viewport, panel->cursor(rf_document_scene(navigator->document)))
            : RF_GAP;
    const RfPoint middle = {box.x + box.width / 2, box.y + box.height / 2};
    const RfPoint focus = {cursor.x, isnan(cursor.y) ? middle.y : cursor.y};
    return rf_box_contains(rf_box_grown(box, 1), focus) ? rf_box_clamp(box, focus) : middle;
}

bool rf_navigator_has_depth(const RfNavigator *navigator)
{
    const RfChart *chart = usable_chart(navigator);
    return chart && chart->has_depth;
}

RfViewpoint rf_navigator_viewpoint(const RfNavigator *navigator)
{
    return rf_document_scene(navigator->document)->appearances[navigator->kind].viewpoint;
}

void rf_navigator_turn(RfNavigator *navigator, RfViewpoint from, RfPoint offset)
{
    g_autoptr(RfScene) draft = rf_document_draft(navigator->document);
    /* The near side follows the pointer. Adding zero turns −0 into 0. */
    draft->appearances[navigator->kind].viewpoint =
        (RfViewpoint){remainder(round(from.azimuth - degrees_per_pixel * offset.x), 360) + 0.0,
                      CLAMP(round(from.elevation + degrees_per_pixel * offset.y), -90, 90) + 0.0};
    rf_document_commit(navigator->document, draft, NULL, navigator);
}

bool rf_navigator_is_on_legend(const RfNavigator *navigator, RfPoint place)
{
    const RfChart *chart = usable_chart(navigator);
    return chart && chart->legend.box.width > 0 && rf_box_contains(chart->legend.box, place);
}

void rf_navigator_move_legend(RfNavigator *navigator, RfPoint place)
{
    const RfChart *chart = usable_chart(navigator);
    if (!chart)
        return;
    const RfBox area = rf_chart_area(chart);
    g_autoptr(RfScene) draft = rf_document_draft(navigator->document);
    draft->appearances[navigator->kind].legend =
        place.y < area.y ? RF_LEGEND_ABOVE
                         : rf_legend_place_at((RfPoint){(place.x - area.x) / area.width,
                                                        (place.y - area.y) / area.height});
    rf_document_commit(navigator->document, draft, NULL, navigator);
}
