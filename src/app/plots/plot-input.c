/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/plots/plot-input.h"

/* In logical pixels: how far a click may move, the smallest side of a rubber band, and how far an
 * arrow key moves the cursor, pans or turns. */
static const double click_slack = 4, least_band = 8, key_stride = 3, pan_stride = 40,
                    turn_stride = 10;
/* The factors by which a notch of the wheel, a click of the zoom tool and a key shrink a range. */
static const double wheel_zoom = 0.8, click_zoom = 0.4, key_zoom = 0.5;

typedef enum {
    DRAG_NONE,
    DRAG_PICK,
    DRAG_BAND,
    DRAG_PAN,
    DRAG_TURN,
    DRAG_LEGEND,
} DragKind;

typedef struct {
    RfPlotView *view;
    RfNavigator *navigator;
    GtkToggleButton *zoom_tool;
    RfPoint pointer;

    DragKind drag;
    RfPoint origin;
    size_t frame;
    /* When the drag began. */
    RfViewport viewport;
    RfViewpoint viewpoint;
    bool moved, shifted, primary;
    double pinch; /* the scale of a pinch, as far as it has been followed */
} Input;

static const RfPanel *panel_of(const Input *input)
{
    return rf_panel(rf_plot_view_kind(input->view));
}

static DragKind choose_drag(const Input *input, guint button, GdkModifierType keys)
{
    if (button == GDK_BUTTON_PRIMARY && rf_navigator_is_on_legend(input->navigator, input->origin))
        return DRAG_LEGEND;
    if (rf_navigator_has_depth(input->navigator))
        return DRAG_TURN;
    if (button == GDK_BUTTON_MIDDLE || input->shifted ||
        !rf_box_contains(input->viewport.box, input->origin))
        return DRAG_PAN;
    if (button == GDK_BUTTON_SECONDARY || keys & GDK_CONTROL_MASK ||
        gtk_toggle_button_get_active(input->zoom_tool))
        return DRAG_BAND;
    return panel_of(input)->drag_repeats_click ? DRAG_PICK : DRAG_BAND;
}

static void on_drag_begin(GtkGestureSingle *gesture, double x, double y, Input *input)
{
    gtk_widget_grab_focus(GTK_WIDGET(input->view));
    const GdkModifierType keys =
        gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(gesture));
    const guint button = gtk_gesture_single_get_current_button(gesture);
    input->origin = (RfPoint){x, y};
    input->moved = false;
    input->viewpoint = rf_navigator_viewpoint(input->navigator);
    input->shifted = keys & GDK_SHIFT_MASK;
    input->primary = button == GDK_BUTTON_PRIMARY;
    input->drag =
        rf_navigator_locate(input->navigator, input->origin, &input->frame, &input->viewport)
            ? choose_drag(input, button, keys)
            : DRAG_NONE;
    if (input->drag == DRAG_PICK)
        rf_navigator_pick(input->navigator, input->origin, RF_PICK_SNAPPING);
}

/* A thin band selects along its length only. */
static RfBox band_to(const Input *input, double dx, double dy)
{
    const RfBox frame = input->viewport.box;
    const RfPoint from = input->origin,
                  to = rf_box_clamp(frame, (RfPoint){from.x + dx, from.y + dy});
    RfBox band = {fmin(from.x, to.x), fmin(from.y, to.y), fabs(to.x - from.x), fabs(to.y - from.y)};
    if (band.width < least_band && band.height < least_band)
        return (RfBox){0};
    if (band.height < least_band)
        return (RfBox){band.x, frame.y, band.width, frame.height};
    return band.width < least_band ? (RfBox){frame.x, band.y, frame.width, band.height} : band;
}

static void on_drag_update(GtkGestureDrag *gesture, double dx, double dy, Input *input)
{
    input->moved |= hypot(dx, dy) > click_slack;
    if (!input->moved)
        return;
    if (input->drag == DRAG_PICK)
        rf_navigator_pick(input->navigator, (RfPoint){input->origin.x + dx, input->origin.y + dy},
                          RF_PICK_PLAIN);
    else if (input->drag == DRAG_BAND)
        rf_plot_view_set_band(input->view, band_to(input, dx, dy));
    else if (input->drag == DRAG_TURN)
        rf_navigator_turn(input->navigator, input->viewpoint, (RfPoint){dx, dy});
    else if (input->drag == DRAG_LEGEND)
        rf_navigator_move_legend(input->navigator,
                                 (RfPoint){input->origin.x + dx, input->origin.y + dy});
    else if (input->drag == DRAG_PAN)
        rf_navigator_pan(input->navigator, input->frame, &input->viewport, (RfPoint){dx, dy});
}

static void zoom_to_band(const Input *input, RfBox band)
{
    const RfViewport *viewport = &input->viewport;
    const RfPoint low = rf_viewport_to_data(viewport, (RfPoint){band.x, band.y + band.height});
    const RfPoint high = rf_viewport_to_data(viewport, (RfPoint){band.x + band.width, band.y});
    rf_navigator_show(input->navigator, input->frame,
                      band.width < viewport->box.width ? (RfRange){low.x, high.x} : (RfRange){0},
                      band.height < viewport->box.height ? (RfRange){low.y, high.y} : (RfRange){0});
}

static void on_drag_end(GtkGestureDrag *gesture, double dx, double dy, Input *input)
{
    const DragKind drag = input->drag;
    const RfBox band = band_to(input, dx, dy);
    const bool click =
        !input->moved && input->primary && rf_box_contains(input->viewport.box, input->origin);
    input->drag = DRAG_NONE;
    rf_plot_view_set_band(input->view, (RfBox){0});
    if (drag == DRAG_NONE || drag == DRAG_PICK || drag == DRAG_LEGEND)
        return;

    if (drag == DRAG_BAND && band.width > 0)
        zoom_to_band(input, band);
    else if (click && gtk_toggle_button_get_active(input->zoom_tool))
        rf_navigator_zoom(input->navigator, input->origin, click_zoom);
    else if (click)
        rf_navigator_pick(input->navigator, input->origin,
                          input->shifted ? RF_PICK_ADDING : RF_PICK_SNAPPING);
    gtk_toggle_button_set_active(input->zoom_tool, FALSE);
}

static const char *cursor_for(const Input *input)
{
    size_t frame;
    RfViewport viewport;
    if (!rf_navigator_locate(input->navigator, input->pointer, &frame, &viewport))
        return NULL;
    const bool is_idle = input->drag == DRAG_NONE;
    if (input->drag == DRAG_LEGEND ||
        (is_idle && rf_navigator_is_on_legend(input->navigator, input->pointer)))
        return "move";
    if (input->drag == DRAG_PAN || rf_navigator_has_depth(input->navigator) ||
        (is_idle && !rf_box_contains(viewport.box, input->pointer)))
        return "grab";
    if (gtk_toggle_button_get_active(input->zoom_tool))
        return "zoom-in";
    return panel_of(input)->click ? "pointer" : "crosshair";
}

static void on_motion(GtkEventControllerMotion *controller, double x, double y, Input *input)
{
    input->pointer = (RfPoint){x, y};
    rf_plot_view_set_pointer(input->view, input->pointer);
    const char *cursor = cursor_for(input);
    GdkCursor *shown = gtk_widget_get_cursor(GTK_WIDGET(input->view));
    if (g_strcmp0(cursor, shown ? gdk_cursor_get_name(shown) : NULL) != 0)
        gtk_widget_set_cursor_from_name(GTK_WIDGET(input->view), cursor);
}

static void on_leave(GtkEventControllerMotion *controller, Input *input)
{
    rf_plot_view_set_pointer(input->view, RF_GAP);
}

static gboolean on_scroll(GtkEventControllerScroll *controller, double dx, double dy, Input *input)
{
    gtk_widget_grab_focus(GTK_WIDGET(input->view));
    /* A touchpad counts in pixels, and a wheel in notches. */
    const double notches =
        gtk_event_controller_scroll_get_unit(controller) == GDK_SCROLL_UNIT_WHEEL ? dy : dy / 20;
    rf_navigator_zoom(input->navigator, input->pointer, pow(wheel_zoom, -CLAMP(notches, -5, 5)));
    return GDK_EVENT_STOP;
}

/* On a touch screen the first finger has begun a drag, which must not end as a click. */
static void on_pinch_begin(GtkGesture *gesture, GdkEventSequence *sequence, Input *input)
{
    input->drag = DRAG_NONE;
    input->pinch = 1;
    rf_plot_view_set_band(input->view, (RfBox){0});
    gtk_gesture_get_bounding_box_center(gesture, &input->pointer.x, &input->pointer.y);
    gtk_gesture_set_state(gesture, GTK_EVENT_SEQUENCE_CLAIMED);
}

static void on_pinch(GtkGestureZoom *gesture, double scale, Input *input)
{
    if (!(scale > 0))
        return;
    rf_navigator_zoom(input->navigator, input->pointer, input->pinch / scale);
    input->pinch = scale;
}

static void on_arrow(Input *input, RfPoint direction, GdkModifierType keys)
{
    const RfPoint focus = rf_navigator_focus(input->navigator);
    size_t frame;
    RfViewport viewport;
    if (!rf_navigator_locate(input->navigator, focus, &frame, &viewport))
        return;
    if (rf_navigator_has_depth(input->navigator)) {
        rf_navigator_turn(input->navigator, rf_navigator_viewpoint(input->navigator),
                          (RfPoint){turn_stride * direction.x, turn_stride * direction.y});
        return;
    }
    if (keys & GDK_CONTROL_MASK || !panel_of(input)->cursor) {
        rf_navigator_pan(input->navigator, frame, &viewport,
                         (RfPoint){-pan_stride * direction.x, -pan_stride * direction.y});
        return;
    }
    const double stride = keys & GDK_SHIFT_MASK ? 10 * key_stride : key_stride;
    rf_navigator_pick(input->navigator,
                      (RfPoint){focus.x + stride * direction.x, focus.y + stride * direction.y},
                      RF_PICK_PLAIN);
}

static gboolean on_key(GtkEventControllerKey *controller, guint key, guint code,
                       GdkModifierType keys, Input *input)
{
    const bool in = key == GDK_KEY_plus || key == GDK_KEY_equal || key == GDK_KEY_KP_Add;
    const bool out = key == GDK_KEY_minus || key == GDK_KEY_KP_Subtract;
    const RfPoint arrow = {(key == GDK_KEY_Right) - (key == GDK_KEY_Left),
                           (key == GDK_KEY_Down) - (key == GDK_KEY_Up)};
    if (keys & GDK_ALT_MASK)
        return GDK_EVENT_PROPAGATE;
    if (in || out)
        rf_navigator_zoom(input->navigator, rf_navigator_focus(input->navigator),
                          in ? key_zoom : 1 / key_zoom);
    else if (arrow.x != 0 || arrow.y != 0)
        on_arrow(input, arrow, keys);
    else
        return GDK_EVENT_PROPAGATE;
    return GDK_EVENT_STOP;
}

void rf_plot_input_attach(RfPlotView *view, RfNavigator *navigator, GtkToggleButton *zoom_tool)
{
    GtkWidget *widget = GTK_WIDGET(view);
    Input *input = g_new(Input, 1);
    *input = (Input){.view = view, .navigator = navigator, .zoom_tool = zoom_tool, .pinch = 1};
    g_object_set_data_full(G_OBJECT(view), "input", input, g_free);

    GtkGesture *drag = gtk_gesture_drag_new();
    gtk_gesture_single_set_button(GTK_GESTURE_SINGLE(drag), 0);
    g_signal_connect(drag, "drag-begin", G_CALLBACK(on_drag_begin), input);
    g_signal_connect(drag, "drag-update", G_CALLBACK(on_drag_update), input);
    g_signal_connect(drag, "drag-end", G_CALLBACK(on_drag_end), input);
    gtk_widget_add_controller(widget, GTK_EVENT_CONTROLLER(drag));

    GtkEventController *motion = gtk_event_controller_motion_new();
    g_signal_connect(motion, "enter", G_CALLBACK(on_motion), input);
    g_signal_connect(motion, "motion", G_CALLBACK(on_motion), input);
    g_signal_connect(motion, "leave", G_CALLBACK(on_leave), input);
    gtk_widget_add_controller(widget, motion);

    GtkEventController *scroll =
        gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_VERTICAL);
    g_signal_connect(scroll, "scroll", G_CALLBACK(on_scroll), input);
    gtk_widget_add_controller(widget, scroll);

    GtkGesture *pinch = gtk_gesture_zoom_new();
    g_signal_connect(pinch, "begin", G_CALLBACK(on_pinch_begin), input);
    g_signal_connect(pinch, "scale-changed", G_CALLBACK(on_pinch), input);
    gtk_widget_add_controller(widget, GTK_EVENT_CONTROLLER(pinch));

    GtkEventController *keys = gtk_event_controller_key_new();
    g_signal_connect(keys, "key-pressed", G_CALLBACK(on_key), input);
    gtk_widget_add_controller(widget, keys);
}
