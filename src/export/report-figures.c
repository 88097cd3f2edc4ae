/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "export/report-figures.h"

#include "export/figure/figure-file.h"
#include "scene/plots.h"

/* In millimetres, within the 174 of the report's text. */
static const double full_width = 170, single_width = 110, plot_height = 75, stack_height = 110;

struct RfReportFigures {
    char *folder, *stem;
    char *earlier; /* the text of the report that is being replaced, or NULL */
    RfMarkup markup;
    GPtrArray *names, *outputs;
};

/* It has only characters that neither LaTeX nor Markdown would need quoted. */
static char *stem_of(const char *path)
{
    g_autofree char *name = g_filename_display_basename(path);
    char *dot = strrchr(name, '.');
    if (dot && dot != name)
        *dot = '\0';
    return g_strcanon(g_str_to_ascii(name, "C"), G_CSET_A_2_Z G_CSET_a_2_z G_CSET_DIGITS "-_", '_');
}

RfReportFigures *rf_report_figures_new(const char *path, RfMarkup markup)
{
    const bool exists = g_file_test(path, G_FILE_TEST_EXISTS);
    if (exists && !g_file_test(path, G_FILE_TEST_IS_REGULAR))
        return NULL;
    RfReportFigures *figures = g_new0(RfReportFigures, 1);
    figures->folder = g_path_get_dirname(path);
    figures->stem = stem_of(path);
    figures->markup = markup;
    figures->names = g_ptr_array_new_with_free_func(g_free);
    figures->outputs = g_ptr_array_new_with_free_func((GDestroyNotify)rf_output_free);
    if (exists)
        g_file_get_contents(path, &figures->earlier, NULL, NULL);
    return figures;
}

void rf_report_figures_free(RfReportFigures *figures)
{
    g_free(figures->folder);
    g_free(figures->stem);
    g_free(figures->earlier);
    g_ptr_array_unref(figures->names);
    g_ptr_array_unref(figures->outputs);
    g_free(figures);
}

static bool may_write(const RfReportFigures *figures, const char *name)
{
    g_autofree char *path = g_build_filename(figures->folder, name, NULL);
    if (!g_file_test(path, G_FILE_TEST_EXISTS | G_FILE_TEST_IS_SYMLINK))
        return true;
    g_autofree char *reference = g_strdup_printf(
        figures->markup == RF_MARKUP_LATEX ? "\\includegraphics{%s}" : "](%s)", name);
    return figures->earlier && strstr(figures->earlier, reference);
}

static char *choose_name(const RfReportFigures *figures, const char *subject, RfFileFormat format)
{
    const char *extension = rf_file_format_extension(format);
    char *name = g_strdup_printf("%s-%s.%s", figures->stem, subject, extension);
    for (unsigned number = 2; !may_write(figures, name); number++) {
        g_free(name);
        name = g_strdup_printf("%s-%s-%u.%s", figures->stem, subject, number, extension);
    }
    return name;
}

static RfFigureSettings settings_for(RfPanels panels, RfFileFormat format)
{
    const bool several = rf_panels_are_several(panels);
    const bool sweeps = panels & RF_PANEL_BIT(RF_PANEL_DIAGRAM);
    return (RfFigureSettings){
        .panels = panels,
        .format = format,
        .unit = RF_UNIT_MILLIMETRE,
        .width = several || sweeps ? full_width : single_width,
        .height = several && sweeps ? stack_height : plot_height,
        .dpi = RF_AUTOMATIC,
        .font_size = RF_FIGURE_FONT_POINTS,
        .letters = true,
        .columns = RF_AUTOMATIC,
    };
}

const char *rf_report_figures_add(RfReportFigures *figures, const RfScene *scene, RfPanels panels,
                                  const char *subject, RfProgress *progress, GError **error)
{
    const RfFileFormat format = figures->markup == RF_MARKUP_LATEX ? RF_FILE_PDF : RF_FILE_PNG;
    g_autoptr(RfScene) shown = rf_scene_copy(scene);
    rf_scene_clear_plots(shown);
    shown->figure = settings_for(panels, format);
    g_autofree char *name = choose_name(figures, subject, format);
    g_autofree char *path = g_build_filename(figures->folder, name, NULL);
    g_autoptr(RfOutput) output = rf_output_open(path, error);
    if (!output || !rf_export_figure(shown, format, output, progress, error))
        return NULL;
    g_ptr_array_add(figures->outputs, g_steal_pointer(&output));
    g_ptr_array_add(figures->names, name);
    return g_steal_pointer(&name);
}

bool rf_report_figures_commit(RfReportFigures *figures, GError **error)
{
    for (guint i = 0; i < figures->outputs->len; i++)
        if (!rf_output_commit(figures->outputs->pdata[i], error))
            return false;
    return true;
}
