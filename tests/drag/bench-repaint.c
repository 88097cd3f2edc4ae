/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The main thread's time for a frame in which every plot changes, on whichever display is in use.
 * It needs no pointer, so it also runs under Wayland, at any scale. */
#include "app/application.h"
#include "app/plots/pixel-grid.h"
#include "app/window.h"
#include "benchmarks/timing.h"
#include "support/main-loop.h"
#include "support/setups.h"

#define FRAMES 200

static void play(void *window)
{
    RfDocument *document = rf_window_files(window)->document;
    GdkFrameClock *clock = gtk_widget_get_frame_clock(window);
    for (size_t move = 0; move < FRAMES; move++) {
        g_autoptr(RfScene) draft = rf_document_draft(document);
        draft->setup.values[rf_test_parameter(&draft->setup, "m")] = 0.15 + 0.001 * (double)move;
        rf_document_commit(document, draft, NULL, NULL);
        const gint64 frame = gdk_frame_clock_get_frame_counter(clock);
        while (gdk_frame_clock_get_frame_counter(clock) == frame)
            g_main_context_iteration(NULL, TRUE);
    }
}

int main(void)
{
    g_autoptr(GApplication) application = rf_application_new();
    g_assert_true(g_application_register(application, NULL, NULL));
    g_application_activate(application);
    run_for(3000);

    GtkWidget *window = GTK_WIDGET(gtk_application_get_active_window(GTK_APPLICATION(application)));
    g_print("%d × %d at a scale of %g, with %s\n", gtk_widget_get_width(window),
            gtk_widget_get_height(window), rf_widget_scale(window),
            G_OBJECT_TYPE_NAME(gtk_native_get_renderer(GTK_NATIVE(window))));
    /* As a drag. */
    rf_document_count_player(rf_window_files(RF_WINDOW(window))->document, true);
    rf_report("main thread, a frame",
              1e3 * rf_time_once(CLOCK_THREAD_CPUTIME_ID, play, window) / FRAMES, "ms");
    gtk_window_destroy(GTK_WINDOW(window));
    return EXIT_SUCCESS;
}
