/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "export/figure/film.h"

#include "export/figure/figure.h"
#include "panels/common/snap.h"
#include "plot/files/gif-file.h"

/* In hundredths of a second. The last frame stays, so that one sees where the loop begins again. */
static const int frame_time = 10, last_frame_time = 100;
static const double rounding_places = 10; /* at least so many round values lie between two frames */

/* A short decimal, as it is printed above the frame. */
static double value_at(const RfScene *scene, size_t frame)
{
    const RfSceneAxis axis = rf_scene_film_axis(scene);
    const RfSweep sweep = {axis.index, axis.range, scene->film.frames, RF_SCALE_LINEAR};
    const double value = rf_sweep_value(&sweep, frame);
    return frame == 0 || frame + 1 == sweep.count
               ? value
               : rf_round_within(value, axis.range, rounding_places * (double)sweep.count);
}

static bool add_frame(RfGif *gif, const RfFigure *figure, int time, GError **error)
{
    cairo_surface_t *image = rf_figure_image(figure, error);
    const bool added = image && rf_gif_add(gif, image, time, error);
    cairo_surface_destroy(image);
    return added;
}

bool rf_export_film(const RfScene *scene, RfOutput *output, RfProgress *progress, GError **error)
{
    const size_t count = scene->film.frames;
    g_autoptr(RfFigure) figure = rf_figure_new_film(scene, error);
    g_autoptr(RfGif) gif = figure ? rf_gif_start(output, rf_figure_size(figure)->pixel_width,
                                                 rf_figure_size(figure)->pixel_height, error)
                                  : NULL;
    if (!gif)
        return false;
    for (size_t turn = 0; turn < 2 * count && !rf_output_failed(output); turn++) {
        const bool trial = turn < count;
        const double value = value_at(scene, trial ? turn : turn - count);
        if (!rf_figure_show(figure, value, trial, progress, error)) {
            g_prefix_error(error, "%s = %s: ",
                           scene->setup.model->parameters[rf_scene_film_axis(scene).index].name,
                           rf_number_exact(value).text);
            return false;
        }
        if (!trial &&
            !add_frame(gif, figure, turn + 1 == 2 * count ? last_frame_time : frame_time, error))
            return false;
        rf_progress_report(progress, (double)(turn + 1) / (double)(2 * count));
    }
    return true;
}
