/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/plots/preview.h"

#include "export/figure/figure.h"
#include "panels/common/labels.h"

RfPreviewJob *rf_preview_job_new(const RfScene *scene, int longest_side)
{
    const RfPreviewJob job = {rf_scene_ref(scene), longest_side};
    return g_memdup2(&job, sizeof job);
}

void *rf_preview_run(const void *data, RfEffort effort, RfProgress *progress, bool *final)
{
    const RfPreviewJob *job = data;
    g_autoptr(GError) error = NULL;
    g_autoptr(RfFigure) figure = rf_figure_compute(
        job->scene, (RfFigureQuality){effort, job->longest_side}, progress, &error);
    RfPreview *preview = g_new0(RfPreview, 1);
    preview->image = figure ? rf_figure_image(figure, &error) : NULL;
    preview->message = preview->image ? NULL : rf_sentence(error->message);
    *final = !figure || effort >= RF_EFFORT_FAIR || rf_figure_is_final(figure);
    return preview;
}

void rf_preview_job_free(void *job)
{
    rf_scene_unref(((RfPreviewJob *)job)->scene);
    g_free(job);
}

void rf_preview_free(void *data)
{
    RfPreview *preview = data;
    cairo_surface_destroy(preview->image);
    g_free(preview->message);
    g_free(preview);
}
