/* SPDX-License-Identifier: GPL-3.0-or-later */
/* refugia-cli: computes and draws all that the window does, without a display. */
#include "base/installation.h"
#include "cli/arguments.h"
#include "cli/execute.h"
#include "cli/help.h"
#include "cli/progress-display.h"
#include "cli/version.h"
#include "engine/backend.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <unistd.h>

#define EXIT_BAD_INPUT 2

/* In the locale's encoding; but the C locale, which names none, gets UTF-8. */
static char *encode(const char *text)
{
    const char *charset;
    char *encoded =
        g_get_charset(&charset) || g_str_equal(charset, "ANSI_X3.4-1968")
            ? NULL
            : g_convert_with_fallback(text, -1, charset, "UTF-8", "?", NULL, NULL, NULL);
    return encoded ? encoded : g_strdup(text);
}

/* Takes ownership of @text. */
static bool print(char *text, GError **error)
{
    g_autofree char *encoded = encode(text);
    g_free(text);
    return rf_output_save_text(NULL, encoded, error);
}

/* Prints one line, even if the input had line breaks. A location in a file comes first, where
 * editors look for it. */
static void print_message(const char *message)
{
    g_autofree char *line = g_utf8_make_valid(message, -1);
    for (char *c = line; *c; c++)
        if (g_ascii_iscntrl(*c))
            *c = ' ';
    const bool has_location = g_regex_match_simple("^[^“]+:\\d+:\\d+: ", line, 0, 0);
    g_autofree char *encoded = encode(line);
    fprintf(stderr, "%s%s\n", has_location ? "" : "refugia-cli: ", encoded);
}

static void print_notes(RfJob *job)
{
    for (guint i = 0; i < job->notes->len; i++)
        print_message(job->notes->pdata[i]);
    g_ptr_array_set_size(job->notes, 0);
}

static bool run_command(char **words, bool help, GError **error)
{
    const RfCommand *command = rf_command_find(words[0], error);
    if (!command)
        return false;
    g_auto(RfJob) job = rf_job_init(command);
    if (!rf_job_parse(&job, words, error))
        return false;
    if (help || rf_job_value(&job, "help"))
        return print(rf_help_command(&job), error);
    if (!rf_job_configure(&job, error))
        return false;
    /* A warning about the model should not wait for a long computation, or depend on its end. */
    if (job.scene && job.scene->setup.model->warnings->len > 0)
        print_notes(&job);

    job.progress = rf_progress_display_start();
    const bool done = rf_job_execute(&job, error);
    rf_progress_display_finish();
    if (done)
        print_notes(&job);
    return done;
}

static bool run(char **words, GError **error)
{
    static const char *const help_words[] = {"--help", "-h", "help", NULL};
    if (!words[0])
        return rf_refuse(error, "%s", _("a command is missing; see “refugia-cli --help”"));
    if (g_strcmp0(words[g_str_equal(words[0], "--verbose")], "--version") == 0)
        return print(rf_version_text(g_strv_contains((const char *const *)words, "--verbose")),
                     error);
    if (g_strv_contains(help_words, words[0]))
        return words[1] ? run_command(words + 1, true, error) : print(rf_help_program(), error);
    if (words[0][0] == '-')
        return rf_refuse(error, _("expected a command before “%s”; see “refugia-cli --help”"),
                         words[0]);
    return run_command(words, false, error);
}

/* GLib aborts when one of its own allocations fails, or a thread gets no stack; this prints a
 * message and exits with status 1 instead. An output that is not committed has no name yet, so
 * nothing is left behind. */
static void on_fatal_error(const char *domain, GLogLevelFlags level, const char *message,
                           void *data)
{
    if (!strstr(message, "failed to allocate") && !strstr(message, "creating thread")) {
        g_log_default_handler(domain, level, message, data);
        return;
    }
    fprintf(stderr, "refugia-cli: %s\n", g_strerror(ENOMEM));
    _exit(EXIT_FAILURE);
}

static void exit_when_out_of_memory(void)
{
    /* GLib keeps the text, which it could not make later. */
    (void)g_strerror(ENOMEM);
    g_log_set_handler("GLib", G_LOG_LEVEL_ERROR | G_LOG_FLAG_FATAL, on_fatal_error, NULL);
}

int main(int argc, char **argv)
{
    rf_installation_use_locale();
    g_set_prgname("refugia-cli");
    exit_when_out_of_memory();

    g_autoptr(GError) error = NULL;
    if (rf_backend_check_environment(&error) && run(argv + MIN(argc, 1), &error))
        return EXIT_SUCCESS;
    print_message(error->message);
    return error->domain == RF_ERROR || error->domain == G_OPTION_ERROR ? EXIT_BAD_INPUT
                                                                        : EXIT_FAILURE;
}
