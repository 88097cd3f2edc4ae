/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "cli/version.h"

#include "analysis/orbits/orbit.h"
#include "config.h"
#include "engine/native/native.h"
#include "engine/threads/pool.h"
#include "scene/open.h"

#include <glib/gi18n.h>
#include <gsl/gsl_version.h>
#include <json-glib/json-glib.h>
#include <pango/pangocairo.h>
#include <png.h>

/* Only trying shows it: the compiler needs libgccjit, an assembler and a linker at run time. */
static const char *describe_native_code(void)
{
    if (rf_native_is_turned_off())
        return _("turned off by REFUGIA_NATIVE");
    rf_native_set_mode(RF_NATIVE_AT_ONCE);
    g_autoptr(RfScene) scene = rf_scene_open("refuge", NULL, NULL);
    g_autoptr(RfOrbit) orbit = scene ? rf_orbit_compute(&scene->setup, 1, 1, NULL, NULL) : NULL;
    return orbit && rf_native_loaded() > 0 ? _("works") : _("not available");
}

char *rf_version_text(bool verbose)
{
    GString *text = g_string_new("refugia-cli " RF_VERSION "\n");
    if (!verbose)
        return g_string_free(text, FALSE);
    g_string_append_printf(text, _("vector width: %zu (%s)\nthreads: %zu\nnative code: %s\n"),
                           rf_backend()->width, rf_backend()->name, rf_pool_threads(),
                           describe_native_code());
    g_string_append_printf(text, "GLib %u.%u.%u\nGSL %s\nSLEEF %s\n", glib_major_version,
                           glib_minor_version, glib_micro_version, gsl_version, rf_sleef_version);
    g_string_append_printf(text, "Cairo %s\nPango %s\nlibpng %s\nJSON-GLib %s\n",
                           cairo_version_string(), pango_version_string(), png_get_libpng_ver(NULL),
                           JSON_VERSION_S);
    return g_string_free(text, FALSE);
}
