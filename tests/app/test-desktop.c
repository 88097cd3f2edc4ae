/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What today's desktops send to the window: pinches, drops that offer a move, and odd scales. */
#include "app/application.h"
#include "app/moves.h"
#include "app/plots/plot-image.h"
#include "app/plots/plot-job.h"
#include "app/plots/plot-view.h"
#include "support/main-loop.h"

#include <glib/gstdio.h>

static User user;

static RfPlotView *drawn_view(RfPanelKind kind)
{
    for (;; run_for(10)) {
        g_autoptr(GPtrArray) views = user_sees(&user, RF_TYPE_PLOT_VIEW);
        for (guint i = 0; i < views->len; i++)
            if (rf_plot_view_kind(views->pdata[i]) == kind &&
                rf_plot_view_is_current(views->pdata[i]) && !rf_worker_any_is_busy())
                return views->pdata[i];
    }
}

static void *controller_of(void *widget, GType type)
{
    g_autoptr(GListModel) controllers = gtk_widget_observe_controllers(widget);
    for (guint i = 0; i < g_list_model_get_n_items(controllers); i++) {
        g_autoptr(GObject) controller = g_list_model_get_item(controllers, i);
        if (G_TYPE_CHECK_INSTANCE_TYPE(controller, type))
            return controller;
    }
    g_assert_not_reached();
}

/* A virtual display has no touchpad, so the gesture's signals stand for the fingers. */
static void test_pinch(void)
{
    RfPlotView *view = drawn_view(RF_PANEL_DIAGRAM);
    const RfViewport before = rf_chart_viewport(rf_plot_view_picture(view)->chart, 0);
    const RfPoint place = rf_viewport_to_page(&before, (RfPoint){2, 0.5});
    g_signal_emit_by_name(controller_of(view, GTK_TYPE_EVENT_CONTROLLER_MOTION), "motion", place.x,
                          place.y);
    void *pinch = controller_of(view, GTK_TYPE_GESTURE_ZOOM);
    g_signal_emit_by_name(pinch, "scale-changed", 1.5);
    g_signal_emit_by_name(pinch, "scale-changed", 4.0);

    const RfRange zoom = rf_document_scene(user.document)->views[RF_PANEL_DIAGRAM].x;
    g_assert_cmpfloat_with_epsilon(zoom.low, 2 + (before.x.low - 2) / 4, 1e-9);
    g_assert_cmpfloat_with_epsilon(zoom.high, 2 + (before.x.high - 2) / 4, 1e-9);
}

static void assert_same_pixels(cairo_surface_t *first, cairo_surface_t *second)
{
    const size_t size =
        (size_t)cairo_image_surface_get_stride(first) * cairo_image_surface_get_height(first);
    cairo_surface_flush(first);
    cairo_surface_flush(second);
    g_assert_cmpint(
        memcmp(cairo_image_surface_get_data(first), cairo_image_surface_get_data(second), size), ==,
        0);
}

static GskRenderNode *node_of(const RfPlotImage *image)
{
    GtkSnapshot *snapshot = gtk_snapshot_new();
    rf_plot_image_snapshot(image, snapshot);
    return gtk_snapshot_free_to_node(snapshot);
}

static RfPlotResult *draw_portrait(double scale)
{
    const RfPlotJob job = {RF_PANEL_PORTRAIT, (RfScene *)rf_document_scene(user.document),
                           .canvas = {.width = 601, .height = 403, .scale = scale}};
    bool final;
    return rf_plot_job_run(&job, RF_EFFORT_FULL, NULL, &final);
}

/* The parts must reach the screen pixel for pixel, with no seam and no resampling. */
static void test_scales(void)
{
    static const double scales[] = {1, 1.25, 1.5, 1.75, 2};
    for (size_t i = 0; i < G_N_ELEMENTS(scales); i++) {
        RfPlotResult *result = draw_portrait(scales[i]);
        const int width = (int)ceil(601 * scales[i]), height = (int)ceil(403 * scales[i]);
        g_assert_cmpint(cairo_image_surface_get_width(result->image), ==, width);
        RfPlotImage *image =
            rf_plot_image_new(result->image, result->picture->chart, GTK_WIDGET(user.window), NULL);
        GskRenderNode *node = node_of(image);
        cairo_surface_t *screen = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, width, height);
        cairo_surface_set_device_scale(screen, scales[i], scales[i]);
        cairo_t *cr = cairo_create(screen);
        gsk_render_node_draw(node, cr);
        cairo_destroy(cr);
        assert_same_pixels(screen, result->image);
        cairo_surface_destroy(screen);
        gsk_render_node_unref(node);
        rf_plot_image_free(image);
        rf_plot_result_free(result);
    }
}

static void test_margins_are_kept_until_they_change(void)
{
    RfPlotResult *results[3];
    RfPlotImage *images[3];
    GskRenderNode *nodes[3];
    for (size_t i = 0; i < 3; i++) {
        results[i] = draw_portrait(1);
        if (i == 2)
            cairo_image_surface_get_data(results[i]->image)[0] ^= 1;
        images[i] = rf_plot_image_new(results[i]->image, results[i]->picture->chart,
                                      GTK_WIDGET(user.window), i > 0 ? images[i - 1] : NULL);
        nodes[i] = node_of(images[i]);
    }
    g_assert_true(gsk_container_node_get_child(nodes[1], 0) ==
                  gsk_container_node_get_child(nodes[0], 0));
    g_assert_true(gsk_container_node_get_child(nodes[2], 0) !=
                  gsk_container_node_get_child(nodes[1], 0));
    g_assert_true(gsk_container_node_get_child(nodes[2], 1) ==
                  gsk_container_node_get_child(nodes[0], 1));
    for (size_t i = 0; i < 3; i++) {
        gsk_render_node_unref(nodes[i]);
        rf_plot_image_free(images[i]);
        rf_plot_result_free(results[i]);
    }
}

static void xdotool(const char *words)
{
    g_autofree char *command = g_strconcat("xdotool ", words, NULL);
    g_assert_true(g_spawn_command_line_sync(command, NULL, NULL, NULL, NULL));
    run_for(50);
}

static void test_drop_that_offers_a_move(void)
{
    g_autofree char *path = g_build_filename(g_get_home_dir(), "dropped.model", NULL);
    g_assert_true(g_file_set_contents(path, "var z = 0.3\nz[n+1] = 3*z*(1 - z)\n", -1, NULL));
    g_autofree char *uri = g_strconcat("file://", path, "\r\n", NULL);
    g_autoptr(GBytes) bytes = g_bytes_new(uri, strlen(uri));
    g_autoptr(GdkContentProvider) content =
        gdk_content_provider_new_for_bytes("text/uri-list", bytes);
    GtkDragSource *source =
        g_object_new(GTK_TYPE_DRAG_SOURCE, "content", content, "actions", GDK_ACTION_MOVE, NULL);
    bool has_ended = false;
    g_signal_connect_swapped(source, "drag-end", G_CALLBACK(set_flag), &has_ended);
    GtkWidget *label = gtk_label_new("file");
    gtk_widget_add_controller(label, GTK_EVENT_CONTROLLER(source));
    GtkWindow *manager = g_object_new(GTK_TYPE_WINDOW, "child", label, "title", "manager",
                                      "default-width", 150, "default-height", 150, NULL);
    gtk_window_present(manager);
    while (!gtk_window_is_active(manager))
        run_for(10);

    /* A press is lost if it comes before the window is laid out. */
    while (!gtk_drag_source_get_drag(source)) {
        xdotool("mouseup 1 search --name ^manager$ windowmove 0 0 windowraise");
        xdotool("mousemove 60 100");
        xdotool("mousedown 1");
        for (size_t move = 0; move < 8; move++)
            xdotool("mousemove_relative 4 0");
    }
    for (size_t move = 0; move < 10; move++)
        xdotool("mousemove_relative 60 40");
    xdotool("mouseup 1");
    while (!has_ended)
        run_for(10);
    g_assert_cmpstr(rf_document_scene(user.document)->setup.model->quantities[0].name, ==, "z");

    gtk_window_destroy(manager);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_autoptr(GApplication) application = rf_application_new();
    g_assert_true(g_application_register(application, NULL, NULL));
    g_application_activate(application);
    user.window = RF_WINDOW(gtk_application_get_active_window(GTK_APPLICATION(application)));
    user.document = rf_window_files(user.window)->document;

    g_test_add_func("/desktop/pinch", test_pinch);
    g_test_add_func("/desktop/scales", test_scales);
    g_test_add_func("/desktop/margins-are-kept-until-they-change",
                    test_margins_are_kept_until_they_change);
    g_test_add_func("/desktop/drop-that-offers-a-move", test_drop_that_offers_a_move);
    const int status = g_test_run();
    gtk_window_destroy(GTK_WINDOW(user.window));
    return status;
}
