/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The window's program: refugia [FILE | NAME] */
#include "app/application.h"
#include "app/files/watchdog.h"
#include "base/installation.h"
#include "base/suggest.h"
#include "config.h"
#include "engine/backend.h"
#include "scene/open.h"

#include <glib/gi18n.h>

static const int exit_bad_input = 2;

/* Keeps symbolic links, whose targets may change, and "..", whose meaning depends on links. */
static char *absolute_path(const char *path)
{
    g_autofree char *folder = g_get_current_dir();
    if (!strstr(path, "../"))
        return g_canonicalize_filename(path, folder);
    return g_path_is_absolute(path) ? g_strdup(path) : g_build_filename(folder, path, NULL);
}

/* The name for the application to open: a built-in's, or an absolute path. */
static char *resolve(const char *argument, GError **error)
{
    if (argument[0] == '-') {
        rf_fail_unknown(error, argument, (const char *const[]){"--help", "--version", NULL},
                        _("unknown option “%s”"), argument);
        return NULL;
    }
    if (rf_scene_is_builtin(argument))
        return g_strdup(argument);
    if (g_file_test(argument, G_FILE_TEST_EXISTS))
        return absolute_path(argument);
    /* This fails, with the nearest name or the cause. */
    g_autoptr(RfScene) scene = rf_scene_open(argument, NULL, error);
    return NULL;
}

static int run(const char *name, char **argv)
{
    g_autoptr(GApplication) application = rf_application_new();
    g_autoptr(GError) error = NULL;
    if (!g_application_register(application, NULL, &error)) {
        g_printerr("refugia: %s\n", error->message);
        return EXIT_FAILURE;
    }
    if (name)
        g_action_group_activate_action(G_ACTION_GROUP(application), "open",
                                       g_variant_new_bytestring(name));
    return g_application_run(application, 1, argv);
}

int main(int argc, char **argv)
{
    rf_installation_use_locale();
    g_set_application_name("Refugia");

    gboolean version = FALSE;
    const GOptionEntry options[] = {
        {"version", 0, 0, G_OPTION_ARG_NONE, &version, N_("Show the version"), NULL},
        {0},
    };
    g_autoptr(GOptionContext) context = g_option_context_new(_("[FILE | NAME]"));
    g_option_context_set_summary(
        context, _("Explore predator–prey dynamics. Opens a model, a scene, an exported PNG,\n"
                   "or a built-in such as refuge or refuge/fig-2a."));
    g_option_context_add_main_entries(context, options, GETTEXT_PACKAGE);
    g_option_context_set_ignore_unknown_options(context, TRUE);

    g_autoptr(GError) error = NULL;
    g_autofree char *name = NULL;
    if (rf_backend_check_environment(&error) &&
        g_option_context_parse(context, &argc, &argv, &error) && argc > 1)
        name = resolve(argv[1], &error);
    if (!error && argc > 2)
        g_set_error_literal(&error, RF_ERROR, RF_ERROR_INPUT,
                            _("only one file can be opened at a time"));
    if (error) {
        g_printerr("refugia: %s\n", error->message);
        return exit_bad_input;
    }
    if (version) {
        g_print("refugia %s\n", RF_VERSION);
        return EXIT_SUCCESS;
    }
    rf_watchdog_set_command(argv[0], name);
    const int status = run(name, argv);
    rf_watchdog_stop();
    return status;
}
