/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "export/figure/figure-file.h"

#include "base/allocation.h"
#include "export/figure/film.h"
#include "panels/plans.h"
#include "plot/files/png-file.h"
#include "plot/files/tiff-file.h"
#include "plot/raster.h"
#include "scene/file/scene-text.h"
#include "scene/plots.h"
#include "scene/setting.h"

#include <cairo-pdf.h>
#include <cairo-ps.h>
#include <cairo-svg.h>

/* Cairo holds up to three copies of a vector file's images, and crashes if one does not fit. */
static const size_t bytes_per_vector_pixel = 3 * sizeof(uint32_t);

const char *rf_file_format_extension(RfFileFormat format)
{
    return rf_setting_find("figure.format")->choices[format].name;
}

bool rf_file_format_of(const char *path, RfFileFormat *format)
{
    const char *dot = strrchr(path, '.');
    for (*format = 0; dot && *format < RF_N_FILE_FORMATS; ++*format)
        if (g_ascii_strcasecmp(dot + 1, rf_file_format_extension(*format)) == 0)
            return true;
    *format = RF_FILE_TIFF;
    return dot && g_ascii_strcasecmp(dot, ".tif") == 0;
}

static cairo_status_t write_bytes(void *output, const unsigned char *bytes, unsigned length)
{
    /* The output records a failure, with its cause. */
    rf_output_write(output, bytes, length);
    return CAIRO_STATUS_SUCCESS;
}

/* Its bounding box is in whole points, and the page lies in the lower left corner of that. */
static cairo_surface_t *new_eps(RfOutput *output, double width, double height)
{
    cairo_surface_t *surface =
        cairo_ps_surface_create_for_stream(write_bytes, output, ceil(width), ceil(height));
    cairo_ps_surface_set_eps(surface, true);
    g_autofree char *box =
        g_strdup_printf("%%%%HiResBoundingBox: 0 0 %s %s", rf_number_rounded(width, 7).text,
                        rf_number_rounded(height, 7).text);
    cairo_ps_surface_dsc_comment(surface, box);
    cairo_surface_set_device_offset(surface, 0, ceil(height) - height);
    return surface;
}

/* Cairo fits the bounding box to the ink, so a page without a ground gets two white specks. */
static void mark_corners(cairo_t *cr, double width, double height)
{
    const double speck = 0.1; /* points */
    rf_colour_use(cr, rf_colour_ground(RF_THEME_LIGHT));
    cairo_rectangle(cr, 0, 0, speck, speck);
    cairo_rectangle(cr, width - speck, height - speck, speck, speck);
    cairo_fill(cr);
}

static cairo_surface_t *new_page(RfFileFormat format, RfOutput *output, double width, double height)
{
    if (format == RF_FILE_EPS)
        return new_eps(output, width, height);
    if (format == RF_FILE_PDF)
        return cairo_pdf_surface_create_for_stream(write_bytes, output, width, height);
    cairo_surface_t *surface =
        cairo_svg_surface_create_for_stream(write_bytes, output, width, height);
    /* Cairo 1.18 writes no unit unless told to, and viewers then take the points for pixels. */
    cairo_svg_surface_set_document_unit(surface, CAIRO_SVG_UNIT_PT);
    return surface;
}

static cairo_status_t write_vectors(const RfFigure *figure, RfFileFormat format, RfOutput *output)
{
    const RfFigureSize *size = rf_figure_size(figure);
    const double points = size->scale * RF_POINTS_PER_INCH / size->dpi; /* per unit */
    cairo_surface_t *surface =
        new_page(format, output, size->pixel_width * RF_POINTS_PER_INCH / size->dpi,
                 size->pixel_height * RF_POINTS_PER_INCH / size->dpi);
    cairo_t *cr = cairo_create(surface);
    if (format == RF_FILE_EPS)
        mark_corners(cr, size->width * points, size->height * points);
    cairo_scale(cr, points, points);
    rf_figure_draw(figure, cr);
    const cairo_status_t drawn = cairo_status(cr);
    cairo_destroy(cr);
    cairo_surface_finish(surface);
    const cairo_status_t written = cairo_surface_status(surface);
    cairo_surface_destroy(surface);
    return drawn != CAIRO_STATUS_SUCCESS ? drawn : written;
}

/* It holds the plots that it shows, and no others: without any, the first release can open it. */
static void write_png(cairo_surface_t *image, const RfScene *scene, double dpi, RfOutput *output)
{
    g_autoptr(RfScene) shown = rf_scene_copy(scene);
    if (!rf_scene_draws_plots(shown))
        rf_scene_clear_plots(shown);
    g_autofree char *text = rf_scene_write(shown);
    rf_png_write(output, image, dpi, text);
}

static bool write_pixels(const RfFigure *figure, const RfScene *scene, RfFileFormat format,
                         RfOutput *output, GError **error)
{
    cairo_surface_t *image = rf_figure_image(figure, error);
    if (!image)
        return false;
    const double dpi = rf_figure_size(figure)->dpi;
    const RfChannels channels =
        (scene->figure.grey ? RF_CHANNELS_GREY : RF_CHANNELS_RGB) + scene->figure.transparent;
    bool written = true;
    if (format == RF_FILE_PNG)
        write_png(image, scene, dpi, output);
    else
        written = rf_tiff_write(output, image, channels, dpi, error);
    cairo_surface_destroy(image);
    return written;
}

bool rf_export_figure(const RfScene *scene, RfFileFormat format, RfOutput *output,
                      RfProgress *progress, GError **error)
{
    if (format == RF_FILE_GIF)
        return rf_export_film(scene, output, progress, error);
    g_autoptr(RfFigure) figure = rf_figure_compute(scene, RF_FIGURE_FINISHED, progress, error);
    if (!figure)
        return false;
    if (format == RF_FILE_PNG || format == RF_FILE_TIFF)
        return write_pixels(figure, scene, format, output, error);
    return rf_check_memory(rf_figure_file_pixels(figure), bytes_per_vector_pixel, error) &&
           rf_raster_check(write_vectors(figure, format, output), error);
}

bool rf_export_table(const RfScene *scene, RfPanelKind kind, RfTable *table, RfProgress *progress,
                     GError **error)
{
    const bool finished = rf_plan_check_scales(scene, kind, error) &&
                          rf_panel(kind)->tabulate(scene, table, progress, error);
    if (!rf_output_failed(table->output))
        return finished;
    g_clear_error(error);
    return rf_output_commit(table->output, error);
}

static bool write_csv(const RfScene *scene, RfOutput *output, RfProgress *progress, GError **error)
{
    g_auto(RfTable) table = rf_table_start(output, rf_format_csv);
    if (rf_scene_draws_plots(scene))
        return rf_export_table(scene->plots[0].scene, scene->plots[0].kind, &table, progress,
                               error);
    return rf_export_table(scene, rf_panels_first(scene->figure.panels), &table, progress, error);
}

bool rf_export(const RfScene *scene, RfFileFormat format, const char *path, RfProgress *progress,
               GError **error)
{
    /* Opened first, so that a wrong path fails before the long work. */
    g_autoptr(RfOutput) output = rf_output_open(path, error);
    return output &&
           (format == RF_FILE_CSV ? write_csv(scene, output, progress, error)
                                  : rf_export_figure(scene, format, output, progress, error)) &&
           rf_progress_check(progress, error) && rf_output_commit(output, error);
}
