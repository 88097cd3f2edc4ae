/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "export/figure/figure-file.h"
#include "scene/file/scene-text.h"
#include "scene/open.h"
#include "support/scenes.h"

static GBytes *export(const RfScene *scene, const char *name)
{
    g_autofree char *path = rf_test_path(name);
    g_autoptr(GError) error = NULL;
    RfFileFormat format;
    g_assert_true(rf_file_format_of(path, &format));
    rf_export(scene, format, path, NULL, &error);
    g_assert_no_error(error);
    char *contents;
    gsize size;
    g_assert_true(g_file_get_contents(path, &contents, &size, NULL));
    return g_bytes_new_take(contents, size);
}

static size_t occurrences(GBytes *bytes, const char *text)
{
    const char *data = g_bytes_get_data(bytes, NULL), *end = data + g_bytes_get_size(bytes);
    size_t count = 0;
    for (; (data = memmem(data, end - data, text, strlen(text))); data++)
        count++;
    return count;
}

static void test_png_remembers(void)
{
    g_autoptr(RfScene) scene = rf_test_scene(
        "refuge-fear",
        "m=0.21 figure.width=700 figure.height=500 figure.values=true diagram.range=1..2");
    g_autoptr(GBytes) first = export(scene, "first.PNG");
    g_autofree char *path = rf_test_path("first.PNG");
    g_autoptr(RfScene) reopened = rf_scene_load(path, NULL, NULL);
    g_assert_true(rf_scene_equal(scene, reopened));
    g_autoptr(GBytes) second = export(reopened, "second.png");
    g_assert_true(g_bytes_equal(first, second));
}

static void test_size_and_ground(void)
{
    for (int transparent = 0; transparent < 2; transparent++) {
        g_autoptr(RfScene) scene =
            rf_test_scene("refuge", "figure.panels=series figure.unit=mm figure.width=76.2 "
                                    "figure.height=50.8 figure.dpi=200");
        scene->figure.transparent = transparent;
        g_autoptr(GBytes) bytes = export(scene, "small.png");
        g_autofree char *path = rf_test_path("small.png");
        cairo_surface_t *image = cairo_image_surface_create_from_png(path);
        g_assert_cmpint(cairo_image_surface_get_width(image), ==, 600);
        g_assert_cmpint(cairo_image_surface_get_height(image), ==, 400);
        g_assert_cmphex(*(uint32_t *)cairo_image_surface_get_data(image), ==,
                        transparent ? 0 : 0xffffffff);
        cairo_surface_destroy(image);
    }
}

static void test_vector_files_stay_small(void)
{
    g_autoptr(RfScene) scene =
        rf_test_scene("refuge-fear", "figure.panels=diagram diagram.branches=false figure.unit=mm "
                                     "figure.width=127 figure.height=76.2");
    g_autoptr(GBytes) svg = export(scene, "figure.svg");
    g_assert_cmpuint(occurrences(svg, "<image"), ==, 1);
    g_assert_cmpuint(occurrences(svg, "<path"), >, 20);
    /* Five inches by three. */
    g_assert_cmpuint(occurrences(svg, "viewBox=\"0 0 360 216\""), ==, 1);
    g_autoptr(GBytes) pdf = export(scene, "figure.pdf");
    g_assert_cmpuint(occurrences(pdf, "/FontDescriptor"), >, 0);
    g_assert_cmpuint(MAX(g_bytes_get_size(svg), g_bytes_get_size(pdf)), <, 1000000);
}

static void test_csv(void)
{
    g_autoptr(RfScene) scene = rf_test_scene("var x = 1\nstep h = 0.5\naux twice = 2*x\ndx/dt = -x",
                                             "scheme=euler figure.panels=series series.steps=2");
    g_autoptr(GBytes) bytes = export(scene, "numbers.csv");
    const char expected[] = "n,x,twice,t\n0,1,2,0\n1,0.5,1,0.5\n2,0.25,0.5,1\n";
    g_assert_cmpmem(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), expected,
                    strlen(expected));
}

static void test_csv_text_stays_text(void)
{
    g_auto(RfTable) table = rf_table_start(NULL, rf_format_csv);
    rf_table_text(&table, "=1+1");
    rf_table_text(&table, "a \"b\", c");
    rf_table_number(&table, NAN);
    rf_format_csv(&table, table.line);
    g_assert_cmpstr(table.line->str, ==, "'=1+1,\"a \"\"b\"\", c\",\n");
}

static void test_refusals_keep_the_file(void)
{
    static const char *const cases[][2] = {
        {"figure.width=30000 figure.height=30000", "too large"},
        {"figure.unit=mm figure.width=20 figure.height=20", "too small"},
        {"figure.panels=gains scheme=caputo", "memory"},
        {"figure.panels=series", "cancelled"},
    };
    g_autofree char *path = rf_test_path("kept.png");
    g_assert_true(g_file_set_contents(path, "old", -1, NULL));
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(RfScene) scene = rf_test_scene("refuge-fear", cases[i][0]);
        g_autoptr(GError) error = NULL;
        RfProgress progress = {.cancelled = g_str_equal(cases[i][1], "cancelled")};
        g_assert_false(rf_export(scene, RF_FILE_PNG, path, &progress, &error));
        g_assert_nonnull(strstr(error->message, cases[i][1]));
        g_autofree char *contents = rf_test_read(path);
        g_assert_cmpstr(contents, ==, "old");
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/export/png-remembers", test_png_remembers);
    g_test_add_func("/export/size-and-ground", test_size_and_ground);
    g_test_add_func("/export/vector-files-stay-small", test_vector_files_stay_small);
    g_test_add_func("/export/csv", test_csv);
    g_test_add_func("/export/csv-text-stays-text", test_csv_text_stays_text);
    g_test_add_func("/export/refusals-keep-the-file", test_refusals_keep_the_file);
    return g_test_run();
}
