/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/plots/plot-job.h"

/* How far, in pixels, a flattened curve may be from the true one during a drag. */
static const double draft_curve_tolerance = 0.4;

/* Between two pictures of branches that are still coming; the second is in times such a picture. */
static const double least_pause_seconds = 0.25, pause_per_picture = 5;

/* Coarser smoothing halves the time for lines, and nobody sees it in motion. */
static bool is_draft(const RfPlotJob *job, RfEffort effort)
{
    return job->dragging && effort == RF_EFFORT_QUICK;
}

static cairo_surface_t *rasterise(const RfChart *chart, bool draft)
{
    const RfCanvas *canvas = &chart->canvas;
    cairo_surface_t *image =
        cairo_image_surface_create(CAIRO_FORMAT_ARGB32, (int)ceil(canvas->width * canvas->scale),
                                   (int)ceil(canvas->height * canvas->scale));
    cairo_surface_set_device_scale(image, canvas->scale, canvas->scale);
    cairo_t *cr = cairo_create(image);
    rf_colour_use(cr, rf_colour_ground(canvas->theme));
    cairo_paint(cr);

    if (draft) {
        cairo_set_antialias(cr, CAIRO_ANTIALIAS_FAST);
        cairo_set_tolerance(cr, draft_curve_tolerance);
    }
    rf_chart_draw(chart, cr);
    cairo_destroy(cr);
    cairo_surface_set_device_scale(image, 1, 1);
    cairo_surface_flush(image);
    return image;
}

/* NULL if it is cancelled. */
static RfPlotResult *draw(const RfPlotJob *job, RfEffort effort, const RfBranchFeed *feed,
                          RfProgress *progress)
{
    const gint64 began = g_get_monotonic_time();
    const RfRequest request = {
        .scene = job->scene,
        .canvas = job->canvas,
        .effort = effort,
        .budget = job->budget,
        .shown = job->shown ? job->shown->chart : NULL,
        .for_window = true,
        .dragging = job->dragging,
        .progress = progress,
        .feed = feed,
    };
    g_autoptr(GError) error = NULL;
    g_autoptr(RfPicture) picture = rf_panel_compute(job->kind, &request, &error);
    if (rf_progress_cancelled(progress))
        return NULL;

    RfPlotResult *result = g_new(RfPlotResult, 1);
    result->scene = rf_scene_ref(job->scene);
    result->picture =
        picture ? g_steal_pointer(&picture) : rf_picture_new_notice(&job->canvas, error->message);
    result->image = rasterise(result->picture->chart, is_draft(job, effort));
    result->effort = effort;
    result->seconds = (double)(g_get_monotonic_time() - began) / G_USEC_PER_SEC;
    return result;
}

typedef struct {
    const RfPlotJob *job;
    const RfProgress *progress;
    gint64 due; /* the time from which the next picture may be drawn */
} Interim;

static void show_branches(const RfBranches *so_far, void *data)
{
    Interim *interim = data;
    if (g_get_monotonic_time() < interim->due)
        return;
    RfPlotResult *result = draw(interim->job, RF_EFFORT_FAIR, &(RfBranchFeed){.so_far = so_far},
                                &(RfProgress){.parent = interim->progress});
    if (!result)
        return;
    const double pause = fmax(least_pause_seconds, pause_per_picture * result->seconds);
    interim->due = g_get_monotonic_time() + (gint64)(pause * G_USEC_PER_SEC);
    if (!rf_worker_show_interim(result))
        rf_plot_result_free(result);
}

void *rf_plot_job_run(const void *data, RfEffort effort, RfProgress *progress, bool *final)
{
    const RfPlotJob *job = data;
    Interim interim = {job, progress,
                       g_get_monotonic_time() + (gint64)(least_pause_seconds * G_USEC_PER_SEC)};
    RfPlotResult *result =
        draw(job, effort, &(RfBranchFeed){show_branches, &interim, NULL}, progress);
    *final = result && result->picture->final && !is_draft(job, effort);
    return result;
}

void rf_plot_job_free(void *data)
{
    RfPlotJob *job = data;
    rf_scene_unref(job->scene);
    g_clear_pointer(&job->shown, rf_picture_unref);
    g_free(job);
}

void rf_plot_result_free(void *data)
{
    RfPlotResult *result = data;
    rf_scene_unref(result->scene);
    rf_picture_unref(result->picture);
    cairo_surface_destroy(result->image);
    g_free(result);
}
