/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Built twice: as the library is, and as for a C library that cannot close a range of files. */
#include "base/subprocess.h"

#include <errno.h>
#include <fcntl.h>
#include <glib.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#define HIGH_FILE 900

/* None of the files here has O_CLOEXEC. */
static char *output_of(char *script, const char *text)
{
    const int input = memfd_create("input", 0), output = memfd_create("output", 0);
    g_assert_cmpint(pwrite(input, text, strlen(text), 0), ==, strlen(text));
    const pid_t id =
        rf_subprocess_start((char *[]){"/bin/sh", "-c", script, NULL}, input, output, false);
    g_assert_cmpint(id, >, 0);
    int status = -1;
    g_assert_cmpint(waitpid(id, &status, 0), ==, id);
    g_assert_cmpint(status, ==, 0);

    char written[256] = "";
    g_assert_cmpint(pread(output, written, sizeof written - 1, 0), >=, 0);
    close(input);
    close(output);
    return g_strdup(written);
}

static void test_streams(void)
{
    g_autofree char *output = output_of("cat; readlink /proc/self/fd/2", "given\n");
    g_assert_cmpstr(output, ==, "given\n/dev/null\n");
}

static void test_no_other_file_is_inherited(void)
{
    const int low = open("/dev/null", O_RDONLY), high = fcntl(low, F_DUPFD, HIGH_FILE);
    g_assert_cmpint(high, >=, HIGH_FILE);
    /* The last command keeps the shell from becoming ls, which has a folder open. */
    g_autofree char *output = output_of("ls /proc/$$/fd; exit", "");
    g_assert_cmpstr(output, ==, "0\n1\n2\n");
    g_assert_cmpint(close(low), ==, 0);
    g_assert_cmpint(close(high), ==, 0);
}

static void test_missing_program(void)
{
    char *arguments[] = {"/nonexistent/program", NULL};
    const pid_t id = rf_subprocess_start(arguments, STDIN_FILENO, STDOUT_FILENO, false);
    g_assert_cmpint(errno, ==, ENOENT);
    g_assert_cmpint(id, ==, 0);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    /* GLib would skip a path that has "subprocess" in it. */
    g_test_add_func("/spawn/streams", test_streams);
    g_test_add_func("/spawn/no-other-file-is-inherited", test_no_other_file_is_inherited);
    g_test_add_func("/spawn/missing-program", test_missing_program);
    return g_test_run();
}
