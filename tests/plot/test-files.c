/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plot/files/png-file.h"
#include "support/folder.h"
#include "support/scenes.h"

#include <fcntl.h>
#include <glib/gstdio.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

static void assert_contents(const char *path, const char *expected)
{
    g_autofree char *contents = rf_test_read(path);
    g_assert_cmpstr(contents, ==, expected);
}

static void assert_only_file(const char *path, const char *expected)
{
    assert_contents(path, expected);
    g_autoptr(GDir) folder = g_dir_open(rf_test_folder(), 0, NULL);
    g_assert_nonnull(g_dir_read_name(folder));
    g_assert_null(g_dir_read_name(folder));
}

/* A limit on file sizes fails a write just as a full disk does, and binds root too. */
static void test_failed_write_keeps_the_old_file(void)
{
    g_autofree char *path = rf_test_path("figure.csv");
    g_autofree char *large = g_strnfill(100000, 'x');
    g_assert_true(rf_output_save_text(path, "old", NULL));

    struct rlimit before;
    getrlimit(RLIMIT_FSIZE, &before);
    signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){1000, before.rlim_max});
    g_autoptr(GError) error = NULL;
    const bool saved = rf_output_save_text(path, large, &error);
    setrlimit(RLIMIT_FSIZE, &before);

    g_assert_false(saved);
    g_assert_true(strstr(error->message, "figure.csv") && strstr(error->message, "too large"));
    assert_only_file(path, "old");
}

static void test_abandoned_write(void)
{
    g_autofree char *path = rf_test_path("kept");
    g_assert_true(rf_output_save_text(path, "old", NULL));
    RfOutput *output = rf_output_open(path, NULL);
    g_assert_true(rf_output_write(output, "new", 3));
    rf_output_free(output);
    assert_only_file(path, "old");
}

static void test_causes(void)
{
    g_autofree char *missing = rf_test_path("no/such/file");
    const struct {
        const char *path;
        GFileError code;
    } cases[] = {{missing, G_FILE_ERROR_NOENT},
                 {rf_test_folder(), G_FILE_ERROR_ISDIR},
                 {"/dev/full", G_FILE_ERROR_NOSPC}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_false(rf_output_save_text(cases[i].path, "text", &error));
        g_assert_error(error, G_FILE_ERROR, (int)cases[i].code);
    }
}

static void test_links_and_modes_survive(void)
{
    g_autofree char *path = rf_test_path("real");
    g_autofree char *link = rf_test_path("link");
    g_assert_true(rf_output_save_text(path, "old", NULL));
    g_assert_no_errno(g_chmod(path, 0640));
    g_assert_no_errno(symlink(path, link));
    g_assert_true(rf_output_save_text(link, "new", NULL));

    GStatBuf status;
    g_autofree char *contents = rf_test_read(path);
    g_assert_cmpstr(contents, ==, "new");
    g_assert_no_errno(g_stat(path, &status));
    g_assert_cmpint(status.st_mode & 0777, ==, 0640);
}

/* Each relative link counts from its own folder. */
static void test_dangling_chain_of_links(void)
{
    g_autofree char *folder = rf_test_path("folder");
    g_autofree char *first = rf_test_path("first");
    g_autofree char *second = rf_test_path("folder/second");
    g_autofree char *target = rf_test_path("folder/target");
    g_assert_no_errno(g_mkdir(folder, 0700));
    g_assert_no_errno(symlink("folder/second", first));
    g_assert_no_errno(symlink("target", second));
    static const char *const texts[] = {"created", "replaced"};
    for (size_t i = 0; i < G_N_ELEMENTS(texts); i++) {
        g_assert_true(rf_output_save_text(first, texts[i], NULL));
        assert_contents(target, texts[i]);
        g_assert_true(g_file_test(first, G_FILE_TEST_IS_SYMLINK));
        g_assert_true(g_file_test(second, G_FILE_TEST_IS_SYMLINK));
    }
}

static void test_links_that_lead_nowhere(void)
{
    const struct {
        const char *name, *target;
        GFileError code;
    } cases[] = {{"loop", "loop", G_FILE_ERROR_LOOP}, {"lost", "no/folder", G_FILE_ERROR_NOENT}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *link = rf_test_path(cases[i].name);
        g_autoptr(GError) error = NULL;
        g_assert_no_errno(symlink(cases[i].target, link));
        g_assert_false(rf_output_save_text(link, "text", &error));
        g_assert_error(error, G_FILE_ERROR, (int)cases[i].code);
        g_assert_true(g_file_test(link, G_FILE_TEST_IS_SYMLINK));
    }
}

static void test_sudden_end_leaves_nothing(void)
{
    const int unnamed = open(rf_test_folder(), O_TMPFILE | O_WRONLY, 0600);
    if (unnamed < 0) {
        g_test_skip("the file system has no unnamed files");
        return;
    }
    close(unnamed);
    g_autofree char *path = rf_test_path("kept");
    g_assert_true(rf_output_save_text(path, "old", NULL));
    const pid_t child = fork();
    if (child == 0)
        _exit(!rf_output_write(rf_output_open(path, NULL), "new", 3));
    int status;
    g_assert_cmpint(waitpid(child, &status, 0), ==, child);
    g_assert_cmpint(status, ==, 0);
    assert_only_file(path, "old");
}

static void test_long_note(void)
{
    g_autofree char *path = rf_test_path("picture.png");
    g_autofree char *written = g_strnfill(16 << 20, 'x');
    cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, 1, 1);
    g_autoptr(RfOutput) output = rf_output_open(path, NULL);
    rf_png_write(output, image, 96, written);
    g_assert_true(rf_output_commit(output, NULL));
    cairo_surface_destroy(image);
    g_autofree char *note = NULL;
    g_assert_true(rf_png_read_note(path, &note, NULL));
    g_assert_true(g_strcmp0(note, written) == 0);
}

static void test_png(void)
{
    g_autofree char *path = rf_test_path("picture.png");
    cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, 3, 2);
    const uint32_t half_red = 0x80800000;
    *(uint32_t *)cairo_image_surface_get_data(image) = half_red;
    g_autoptr(RfOutput) output = rf_output_open(path, NULL);
    rf_png_write(output, image, 254, "α = 0.9\n");
    g_assert_true(rf_output_commit(output, NULL));
    cairo_surface_destroy(image);

    image = cairo_image_surface_create_from_png(path);
    g_assert_cmpint(cairo_image_surface_get_width(image), ==, 3);
    g_assert_cmphex(*(uint32_t *)cairo_image_surface_get_data(image), ==, half_red);
    cairo_surface_destroy(image);
    g_autofree char *note = NULL;
    g_assert_true(rf_png_read_note(path, &note, NULL));
    g_assert_cmpstr(note, ==, "α = 0.9\n");

    /* 254 dots an inch are 10,000, or 0x2710, a metre. */
    gsize size;
    g_autofree char *bytes = NULL;
    g_assert_true(g_file_get_contents(path, &bytes, &size, NULL));
    g_assert_nonnull(memmem(bytes, size, "pHYs\0\0\x27\x10\0\0\x27\x10\x01", 13));

    /* A changed digit fails the checksum, and is not read as another value. */
    *(char *)memmem(bytes, size, "9\n", 2) = '8';
    g_assert_true(g_file_set_contents(path, bytes, (gssize)size, NULL));
    char *damaged;
    g_assert_false(rf_png_read_note(path, &damaged, NULL));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/files/failed-write-keeps-the-old-file", test_failed_write_keeps_the_old_file);
    g_test_add_func("/files/abandoned-write", test_abandoned_write);
    g_test_add_func("/files/causes", test_causes);
    g_test_add_func("/files/links-and-modes-survive", test_links_and_modes_survive);
    g_test_add_func("/files/dangling-chain-of-links", test_dangling_chain_of_links);
    g_test_add_func("/files/links-that-lead-nowhere", test_links_that_lead_nowhere);
    g_test_add_func("/files/sudden-end-leaves-nothing", test_sudden_end_leaves_nothing);
    g_test_add_func("/files/long-note", test_long_note);
    g_test_add_func("/files/png", test_png);
    return g_test_run();
}
