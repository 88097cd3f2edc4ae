/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "cli/help.h"

#include <glib/gi18n.h>

static const glong line_width = 79;
static const int command_indent = 16, option_indent = 24;

/* Continues from column @indent, and starts each further line there. */
static void append_wrapped(GString *help, const char *text, int indent)
{
    g_auto(GStrv) words = g_strsplit(text, " ", -1);
    glong column = indent;
    for (GStrv word = words; *word; word++) {
        const glong length = g_utf8_strlen(*word, -1);
        if (word != words && column + 1 + length > line_width) {
            g_string_append_printf(help, "\n%*s", indent, "");
            column = indent;
        } else if (word != words) {
            g_string_append_c(help, ' ');
            column++;
        }
        g_string_append(help, *word);
        column += length;
    }
    g_string_append_c(help, '\n');
}

static void append_paragraph(GString *help, const char *text)
{
    g_string_append_c(help, '\n');
    append_wrapped(help, text, 0);
}

static void append_entry(GString *help, const char *term, const char *text, int indent)
{
    g_string_append_printf(help, "  %-*s ", indent - 3, term);
    append_wrapped(help, text, indent);
}

char *rf_help_program(void)
{
    GString *help = g_string_new(_("Usage: refugia-cli COMMAND MODEL [OPTION]..."));
    g_string_append_c(help, '\n');
    append_paragraph(help, _("Computes and draws the dynamics of predator–prey models in discrete "
                             "time and fractional order, without a display."));
    g_string_append_printf(help, "\n%s\n", _("Commands:"));
    for (const RfCommand *const *command = rf_commands; *command; command++)
        append_entry(help, (*command)->syntax->name, _((*command)->summary), command_indent);
    append_paragraph(help, _("MODEL is a built-in name, a .model or XPPAUT .ode file, a scene, or "
                             "a PNG that Refugia exported. “refugia-cli COMMAND --help” gives a "
                             "command’s options and their defaults, and --version the version."));
    g_string_append_printf(help,
                           "\n%s\n"
                           "  refugia-cli diagram refuge-fear --vary h=0.5:3.3 -o diagram.png\n"
                           "  refugia-cli attractor refuge-fear --set h=2.54 --format json\n"
                           "  refugia-cli render refuge/fig-2a -o figure.pdf\n",
                           _("Examples:"));
    append_paragraph(help, _("The exit status is 0 on success, 2 for a wrong call or bad input, "
                             "and 1 for other failures."));
    return g_string_free(help, FALSE);
}

/* NULL if it has none. */
static char *describe_default(const RfOption *option)
{
    if (option->continuous_count)
        return g_strdup_printf(_("%zu; %zu under rk4, ode and caputo"), *option->count,
                               *option->continuous_count);
    if (option->count && option->default_text)
        return g_strdup_printf("%zu; %s", *option->count, _(option->default_text));
    if (option->count)
        return g_strdup_printf("%zu", *option->count);
    return option->default_text ? g_strdup(_(option->default_text)) : NULL;
}

static char *describe_option(const RfOption *option)
{
    if (option != &rf_option_scheme)
        return g_strdup(_(option->help));
    g_autoptr(GString) names = g_string_new(NULL);
    const RfScheme *const *scheme = rf_schemes;
    for (; scheme[1]; scheme++)
        g_string_append_printf(names, names->len ? ", %s" : "%s", (*scheme)->name);
    return g_strdup_printf(_("One of %s and %s"), names->str, (*scheme)->name);
}

static void append_option(GString *help, const RfOption *option)
{
    g_autoptr(GString) term = g_string_new(NULL);
    if (option->letter)
        g_string_printf(term, "-%c, ", option->letter);
    g_string_append_printf(term, "--%s %s", option->name, option->argument ? option->argument : "");
    g_autofree char *meaning = describe_option(option), *usual = describe_default(option);
    g_autofree char *text =
        usual ? g_strdup_printf(_("%s (default: %s)"), meaning, usual) : g_strdup(meaning);
    append_entry(help, term->str, text, option_indent);
}

char *rf_help_command(const RfJob *job)
{
    const RfCommand *command = job->command;
    g_autofree char *form = g_strjoin(" ", command->syntax->name, command->syntax->operand, NULL);
    GString *help = g_string_new(NULL);
    g_string_printf(help, _("Usage: refugia-cli %s [OPTION]..."), form);
    g_string_append_c(help, '\n');
    append_paragraph(help, _(command->details));
    g_string_append_printf(help, "\n%s\n", _("Options:"));
    for (const RfOption *const *option = job->options; *option; option++)
        append_option(help, *option);

    g_autofree char *names = rf_formats_list(command->formats, false);
    g_autofree char *usual = rf_formats_list(1U << command->usual_format, false);
    g_autofree char *extensions = rf_formats_list(command->formats, true);
    g_autofree char *formats =
        g_strdup_printf(_("Formats: %s (default: %s). Extensions: %s."), names, usual, extensions);
    append_paragraph(help, formats);
    if (command->syntax->operand)
        append_paragraph(help, _("A scene or an exported PNG brings its own defaults."));
    return g_string_free(help, FALSE);
}
