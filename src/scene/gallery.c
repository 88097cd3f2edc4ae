/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "scene/gallery.h"

#include "base/suggest.h"
#include "data/gallery/gallery-resources.h"
#include "model/builtin.h"
#include "scene/file/scene-text.h"

#include <glib/gi18n.h>

#define FOLDER "/org/refugia/Refugia/gallery/"
#define EXTENSION ".refugia"

static int by_number(const void *first, const void *second)
{
    return strverscmp(*(char *const *)first, *(char *const *)second);
}

GStrv rf_gallery_names(void)
{
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();
    /* Each paper's folder is named after its model. */
    for (const char *const *paper = rf_builtin_names(); *paper; paper++) {
        g_autofree char *folder = g_strconcat(FOLDER, *paper, NULL);
        g_auto(GStrv) files =
            g_resource_enumerate_children(rf_gallery_get_resource(), folder, 0, NULL);
        if (!files)
            continue;
        qsort(files, g_strv_length(files), sizeof *files, by_number);
        for (GStrv file = files; *file; file++) {
            const int length = (int)(strlen(*file) - strlen(EXTENSION));
            g_autofree char *name = g_strdup_printf("%s/%.*s", *paper, length, *file);
            g_strv_builder_add(names, name);
        }
    }
    return g_strv_builder_end(names);
}

const char *rf_gallery_paper(const char *name)
{
    static const char *const papers[][2] = {
        {"refuge/", "Panigoro et al. (2021)"},
        {"fear-harvest/", "Afiyah, Fatmawati & Windarto (2025)"},
        {"proportional-refuge/", "Santra, Panigoro & Mahapatra (2022)"},
        {"habitat/", "Mondal, Biswas & Bairagi (2022)"},
        {"refuge-nsfd/", "Ahmed et al. (2022)"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(papers); i++)
        if (g_str_has_prefix(name, papers[i][0]))
            return papers[i][1];
    return NULL;
}

static void translate(char **text)
{
    g_autofree char *original = *text;
    *text = original ? g_strdup(_(original)) : NULL;
}

RfScene *rf_gallery_load(const char *name, GError **error)
{
    g_autofree char *path = g_strconcat(FOLDER, name, EXTENSION, NULL);
    g_autoptr(GBytes) bytes = g_resource_lookup_data(rf_gallery_get_resource(), path, 0, NULL);
    if (!bytes) {
        g_auto(GStrv) names = rf_gallery_names();
        rf_fail_unknown(error, name, (const char *const *)names, _("no scene or file “%s”"), name);
        return NULL;
    }
    /* A resource ends in a NUL. */
    RfScene *scene = rf_scene_read(g_bytes_get_data(bytes, NULL), name, error);
    if (scene) {
        translate(&scene->title);
        translate(&scene->caption);
    }
    return scene;
}
