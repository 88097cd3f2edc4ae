/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Thousands of random moves in the real window, with work always under way. REFUGIA_SEED in the
 * environment tries other moves. */
#include "analysis/formulas/derivation.h"
#include "app/application.h"
#include "app/formulas/passage-row.h"
#include "app/formulas/reading-view.h"
#include "app/heap.h"
#include "app/moves.h"
#include "app/plots/plot-job.h"
#include "app/plots/plot-view.h"
#include "export/figure/figure-file.h"
#include "scene/setting.h"
#include "support/main-loop.h"

#include <glib/gstdio.h>

enum {
    N_ROUNDS = 4,
    MOVES_A_ROUND = 500,
    MOVES_A_CHECK = 100
};

/* Room for bounded caches to fill, chiefly each thread's text layouts. A scene kept at each move
 * would be far more. */
static const size_t most_growth = 12 << 20;

static User user;

/* An export that has no meaning for the model says so in a dialog. */
static void close_dialogs(void)
{
    g_autoptr(GList) windows = gtk_window_list_toplevels();
    for (const GList *window = windows; window; window = window->next)
        if (window->data != user.window)
            gtk_window_close(window->data);
}

static bool has_its_size(RfPlotView *view)
{
    const RfPicture *picture = rf_plot_view_picture(view);
    return picture && picture->chart->canvas.width == gtk_widget_get_width(GTK_WIDGET(view)) &&
           picture->chart->canvas.height == gtk_widget_get_height(GTK_WIDGET(view));
}

static bool is_busy(void)
{
    g_autoptr(GPtrArray) views = user_sees(&user, RF_TYPE_PLOT_VIEW);
    for (guint i = 0; i < views->len; i++)
        if (!has_its_size(views->pdata[i]))
            return true;
    return rf_worker_any_is_busy() || rf_task_bar_is_busy(rf_window_tasks(user.window));
}

/* A plot that has just come into view asks for its picture when it is laid out. */
static void wait_for_frame(void)
{
    GdkFrameClock *clock = gtk_widget_get_frame_clock(GTK_WIDGET(user.window));
    const gint64 frame = gdk_frame_clock_get_frame_counter(clock);
    gdk_frame_clock_request_phase(clock, GDK_FRAME_CLOCK_PHASE_LAYOUT);
    while (gdk_frame_clock_get_frame_counter(clock) == frame)
        g_main_context_iteration(NULL, TRUE);
}

static void wait_until_idle(void)
{
    do
        wait_for_frame();
    while (is_busy());
    close_dialogs();
}

/* As a file, so that it can be looked at if it is wrong. */
static GBytes *draw(const RfChart *chart, const char *path)
{
    cairo_surface_t *image = cairo_image_surface_create(
        CAIRO_FORMAT_ARGB32, (int)chart->canvas.width, (int)chart->canvas.height);
    cairo_t *cr = cairo_create(image);
    rf_chart_draw(chart, cr);
    cairo_destroy(cr);
    cairo_surface_write_to_png(image, path);
    cairo_surface_destroy(image);
    g_autoptr(GFile) file = g_file_new_for_path(path);
    return g_file_load_bytes(file, NULL, NULL, NULL);
}

/* Against a picture made afresh, so that a change which the plot overlooked shows too. */
static void assert_shows_the_document(RfPlotView *view)
{
    g_assert_true(rf_plot_view_is_current(view));
    const RfPicture *shown = rf_plot_view_picture(view);
    const RfPlotJob job = {.kind = rf_plot_view_kind(view),
                           .scene = (RfScene *)rf_document_scene(user.document),
                           .canvas = shown->chart->canvas,
                           .shown = (RfPicture *)shown};
    bool final;
    RfPlotResult *fresh = rf_plot_job_run(&job, RF_EFFORT_FULL, NULL, &final);
    g_autofree char *fresh_path = g_build_filename(user.folder, "fresh.png", NULL);
    g_autofree char *shown_path = g_build_filename(user.folder, "shown.png", NULL);
    g_autoptr(GBytes) expected = draw(fresh->picture->chart, fresh_path);
    g_autoptr(GBytes) actual = draw(shown->chart, shown_path);
    rf_plot_result_free(fresh);
    if (!g_bytes_equal(expected, actual)) {
        g_autofree char *path = g_build_filename(user.folder, "last.refugia", NULL);
        rf_scene_save(job.scene, path, NULL);
        g_error("“%s” is not of the last values; see %s", rf_panel_title(job.kind), user.folder);
    }
    g_remove(fresh_path);
    g_remove(shown_path);
}

/* Likewise against theorems that are read afresh. */
static void assert_formulas_show_the_document(void)
{
    const RfScene *scene = rf_document_scene(user.document);
    g_autoptr(RfFormulas) formulas =
        rf_formulas_derive(scene->setup.model, scene->setup.scheme, NULL, NULL);
    g_autoptr(GPtrArray) rows = user_sees(&user, RF_TYPE_PASSAGE_ROW);
    g_autoptr(GPtrArray) views = user_sees(&user, RF_TYPE_READING_VIEW);
    g_assert_cmpint(rows->len > 0, ==, formulas != NULL);
    if (!formulas)
        return;
    g_autoptr(RfTheorems) theorems = rf_theorems_new(formulas, (RfThresholdChoice){RF_NONE, true});
    g_autoptr(RfReadings) fresh = rf_theorems_read(theorems, scene->setup.values, scene->sliders);
    for (guint i = 0, view = 0; i < rows->len; i++) {
        const GArray *readouts = rf_passage_row_passage(rows->pdata[i])->readouts;
        for (guint k = 0; readouts && k < readouts->len; k++)
            g_assert_cmpstr(rf_reading_view_text(views->pdata[view++]), ==,
                            fresh->readings[g_array_index(readouts, RfReadout, k).id].text);
    }
}

static void play_round(void)
{
    for (int move = 1; move <= MOVES_A_ROUND; move++) {
        user_move(&user);
        /* Painting takes most of the time, so several moves share a frame. */
        if (g_rand_int_range(user.random, 0, 4) == 0)
            run_for(2);
        if (move % MOVES_A_CHECK != 0)
            continue;
        wait_until_idle();
        if (rf_document_scene(user.document)->page == RF_PAGE_FORMULAS) {
            assert_formulas_show_the_document();
            continue;
        }
        g_autoptr(GPtrArray) views = user_sees(&user, RF_TYPE_PLOT_VIEW);
        g_assert_cmpuint(views->len, >, 1);
        for (guint i = 0; i < views->len; i++)
            assert_shows_the_document(views->pdata[i]);
    }
}

/* Every plot then holds the same picture as the last time, and there is nothing to undo. */
static size_t heap_at_rest(void)
{
    gtk_window_set_default_size(GTK_WINDOW(user.window), 1024, 640);
    user_open(&user, "refuge-fear");
    for (const RfChoice *page = rf_setting_find("scene.page")->choices; page->name; page++) {
        rf_document_set(user.document, "scene.page", page->name);
        wait_until_idle();
    }
    g_autoptr(RfScene) scene = rf_document_draft(user.document);
    rf_document_start_over(user.document, scene, &(RfOrigin){0});
    wait_until_idle();
    return heap_in_use();
}

static void test_random_moves(void)
{
    /* The first round fills the caches of fonts and styles. */
    play_round();
    const size_t before = heap_at_rest();
    for (int round = 1; round < N_ROUNDS; round++)
        play_round();
    const size_t after = heap_at_rest();
    g_test_message("the heap went from %zu to %zu kB", before / 1000, after / 1000);
    g_assert_cmpuint(after, <, before + most_growth);
}

static void remove_exports(void)
{
    for (RfFileFormat format = 0; format < RF_N_FILE_FORMATS; format++) {
        g_autofree char *path =
            g_strconcat(user.folder, "/figure.", rf_file_format_extension(format), NULL);
        g_remove(path);
    }
}

static void test_closing_in_mid_computation(void)
{
    /* Hours of work, so the test ends only if closing cancels it. */
    user_open(&user, "refuge-fear");
    rf_document_set(user.document, "scene.page", "explore");
    rf_document_set(user.document, "diagram.columns", "4000");
    rf_document_set(user.document, "diagram.transient", "10000000");
    g_autofree char *path = g_build_filename(user.folder, "unfinished.csv", NULL);
    g_autoptr(RfScene) scene = rf_document_draft(user.document);
    scene->figure.format = RF_FILE_CSV;
    rf_task_bar_start(rf_window_tasks(user.window), RF_TASK_EXPORT, scene, path);
    run_for(300);
    g_assert_true(rf_task_bar_is_busy(rf_window_tasks(user.window)));

    g_object_add_weak_pointer(G_OBJECT(user.window), (void **)&user.window);
    gtk_window_destroy(GTK_WINDOW(user.window));
    while (user.window)
        run_for(10);

    /* It is empty, unless a half-written file was left. */
    remove_exports();
    g_assert_no_errno(g_rmdir(user.folder));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_autoptr(GApplication) application = rf_application_new();
    g_assert_true(g_application_register(application, NULL, NULL));
    g_application_activate(application);

    const char *seed = g_getenv("REFUGIA_SEED");
    g_autoptr(GRand) random = g_rand_new_with_seed(seed ? g_ascii_strtoull(seed, NULL, 10) : 1);
    g_autofree char *folder = g_dir_make_tmp("refugia-soak-XXXXXX", NULL);
    RfWindow *window = RF_WINDOW(gtk_application_get_active_window(GTK_APPLICATION(application)));
    user = (User){window, rf_window_files(window)->document, random, folder};
    user_open(&user, "refuge-fear");
    wait_until_idle();

    g_test_add_func("/soak/random-moves", test_random_moves);
    g_test_add_func("/soak/closing-in-mid-computation", test_closing_in_mid_computation);
    return g_test_run();
}
