/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Every command in every format, and what must not change a result. */
#include "run.h"

#include <cairo.h>

static const struct {
    const char *command_line;
    bool draws;
} command_lines[] = {
    {"models", false},
    {"scenes", false},
    {"orbit refuge --steps 20", true},
    {"diagram refuge --columns 20 --steps 5", true},
    {"attractor refuge", true},
    {"lyapunov refuge --columns 20 --transient 100 --steps 100", true},
    {"fixed-points refuge", true},
    {"bifurcations refuge", true},
    {"control refuge --gains 0.1,0.1", true},
    {"plane refuge --grid 6x5", true},
    {"curves refuge --vary m=0.1:0.2 --vary h=6:7.5", true},
    {"basins refuge --grid 6x5", true},
    {"prcc refuge --samples 50", true},
    {"render refuge/fig-2b", true},
    {"report refuge", false},
};

static void assert_png_size(const char *name, int width, int height)
{
    g_autofree char *path = rf_file_path(name);
    cairo_surface_t *image = cairo_image_surface_create_from_png(path);
    g_assert_cmpint(cairo_image_surface_get_width(image), ==, width);
    g_assert_cmpint(cairo_image_surface_get_height(image), ==, height);
    cairo_surface_destroy(image);
}

static void test_formats(const void *index)
{
    const char *command_line = command_lines[GPOINTER_TO_SIZE(index)].command_line;
    g_autoptr(JsonNode) root = rf_cli_json(command_line);
    g_autofree char *as_csv = g_strconcat(command_line, " --format csv", NULL);
    g_autoptr(GPtrArray) rows = rf_cli_csv(as_csv);
    g_assert_cmpuint(rows->len, >, 1);

    rf_shell_ok("refugia-cli %s -o out.txt && test -s out.txt", command_line);
    if (!command_lines[GPOINTER_TO_SIZE(index)].draws)
        return;
    rf_shell_ok("refugia-cli %s --size 200x150 -o first.png && "
                "refugia-cli render first.png -o again.png && cmp first.png again.png",
                command_line);
    assert_png_size("first.png", 200, 150);
}

static void test_extensions(void)
{
    rf_shell_ok(
        "set -e; for pair in text:txt csv:csv json:JSON; do "
        "refugia-cli fixed-points refuge --format ${pair%%:*} > piped; "
        "refugia-cli fixed-points refuge -o out.${pair#*:}; cmp piped out.${pair#*:}; done");
}

static void test_sizes(void)
{
    rf_shell_ok("set -e; refugia-cli orbit refuge -o usual.png; "
                "refugia-cli orbit refuge --size 127x254mm --dpi 100 -o metric.png; "
                "refugia-cli orbit refuge -o a.svg; grep -q '<svg' a.svg; "
                "refugia-cli orbit refuge --format pdf | head -c 4 | grep -q %%PDF");
    assert_png_size("usual.png", 1800, 1200);
    assert_png_size("metric.png", 500, 1000);
}

static void test_scene_as_model(void)
{
    rf_shell_ok("set -e; refugia-cli orbit refuge --set m=0.7 --set x=0.1 --steps 9 -o wanted.csv; "
                "for file in a.png a.refugia; do "
                "refugia-cli diagram refuge --set m=0.7 --set x=0.1 --size 300x200 -o $file; "
                "refugia-cli orbit $file --steps 9 | cmp - wanted.csv; done; "
                "refugia-cli orbit - --steps 9 < a.refugia | cmp - wanted.csv; "
                "grep -x panels=diagram a.refugia");
}

static void test_standard_output(void)
{
    rf_shell_ok(
        "set -e; for name in - /dev/stdout; do "
        "refugia-cli orbit refuge --steps 1 -o $name >> log; done; test $(wc -l < log) = 6");
}

static void test_lists(void)
{
    rf_shell_ok("set -e; test $(refugia-cli models | wc -l) = 27; "
                "refugia-cli models | head -1 | grep '^refuge-fear '; "
                "refugia-cli scenes | grep '^habitat/fig-4c '; "
                "refugia-cli --version | grep -x 'refugia-cli [0-9.]*'");
}

static void test_diagnostics(void)
{
    rf_shell_ok(
        "set -e; REFUGIA_VECTOR=baseline refugia-cli --version --verbose > out; "
        "taskset -c $(cut -d' ' -f39 /proc/self/stat) refugia-cli --version --verbose | grep -x "
        "'threads: 1'; "
        "grep '^vector width: 2 ' out; grep '^GSL [0-9]' out; "
        "if grep -qw avx2 /proc/cpuinfo; then "
        "REFUGIA_VECTOR=avx2 refugia-cli --version --verbose | grep '^vector width: 4 '; fi; "
        "REFUGIA_NATIVE=0 refugia-cli --version --verbose | grep '^native code: turned off'; "
        "! REFUGIA_NATIVE=no refugia-cli --verbose --version 2> err; grep REFUGIA_NATIVE err; "
        "! REFUGIA_VECTOR=avx3 refugia-cli models 2> err; grep 'REFUGIA_VECTOR.*avx2' err");
}

static void test_threads(void)
{
    rf_shell_ok("set -e; for n in 1 3; do "
                "refugia-cli diagram refuge-fear --columns 400 --steps 3 --threads $n -o $n.csv; "
                "done; cmp 1.csv 3.csv");
}

static void test_locale(const void *name)
{
    const char *locale = name;
    g_auto(RfRun) probe = rf_shell("LC_ALL=%s locale decimal_point", locale);
    if (*probe.err) {
        g_test_skip_printf("the locale %s is not installed", locale);
        return;
    }
    const char *command_line =
        "refugia-cli attractor refuge-fear --set α=0.85 --set h=2.5 --format csv";
    rf_shell_ok("%s > wanted && LC_ALL=%s %s | cmp - wanted", command_line, locale, command_line);
}

static void assert_documented(const char *word)
{
    static const char *const pages[] = {"docs/command-line.md", "data/man/refugia-cli.1"};
    for (size_t i = 0; i < G_N_ELEMENTS(pages); i++) {
        g_autofree char *text = NULL;
        g_assert_true(g_file_get_contents(g_test_get_filename(G_TEST_DIST, "..", pages[i], NULL),
                                          &text, NULL, NULL));
        g_autoptr(GString) plain = g_string_new(text);
        g_string_replace(plain, "\\-", "-", 0);
        if (!strstr(plain->str, word))
            g_error("%s does not mention %s", pages[i], word);
    }
}

static void test_help(void)
{
    g_autofree char *overview = rf_cli_text("--help");
    g_autoptr(GRegex) option = g_regex_new("--[a-z-]+", 0, 0, NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(command_lines); i++) {
        g_autofree char *name =
            g_strndup(command_lines[i].command_line, strcspn(command_lines[i].command_line, " "));
        g_autofree char *plea = g_strconcat(name, " --help", NULL);
        g_autofree char *help = rf_cli_text(plea);
        rf_assert_contains(overview, name);
        assert_documented(name);
        g_autoptr(GMatchInfo) match = NULL;
        g_assert_true(g_regex_match(option, help, 0, &match));
        do {
            g_autofree char *word = g_match_info_fetch(match, 0);
            assert_documented(word);
        } while (g_match_info_next(match, NULL));
    }
}

/* Giving the defaults that the help states changes nothing. */
static void test_stated_defaults(void)
{
    rf_shell_ok("set -e; for call in 'orbit refuge-fear' 'attractor refuge-fear' "
                "'diagram refuge-fear --columns 3' 'lyapunov refuge-fear --columns 3' "
                "'plane refuge-fear --grid 3x3' 'prcc refuge-fear --samples 30'; do "
                "stated=$(refugia-cli $call --help | "
                "sed -nE 's/^  (--(steps|transient)) N .*default: ([0-9]+).*/\\1 \\3/p'); "
                "test $(echo $stated | wc -w) = 4; refugia-cli $call --format csv > usual; "
                "refugia-cli $call $stated --format csv | cmp - usual; done");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/cli/extensions", test_extensions);
    g_test_add_func("/cli/sizes", test_sizes);
    g_test_add_func("/cli/scene-as-model", test_scene_as_model);
    g_test_add_func("/cli/standard-output", test_standard_output);
    g_test_add_func("/cli/lists", test_lists);
    g_test_add_func("/cli/diagnostics", test_diagnostics);
    g_test_add_func("/cli/threads", test_threads);
    g_test_add_data_func("/cli/locale/ascii", "C", test_locale);
    g_test_add_data_func("/cli/locale/decimal-comma", "id_ID.UTF-8", test_locale);
    g_test_add_func("/cli/help", test_help);
    g_test_add_func("/cli/stated-defaults", test_stated_defaults);
    for (size_t i = 0; i < G_N_ELEMENTS(command_lines); i++) {
        g_autofree char *path =
            g_strdup_printf("/cli/formats/%.*s", (int)strcspn(command_lines[i].command_line, " "),
                            command_lines[i].command_line);
        g_test_add_data_func(path, GSIZE_TO_POINTER(i), test_formats);
    }
    return g_test_run();
}
