/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Usage errors, failed writes and interruptions. */
#include "run.h"

#include <fcntl.h>
#include <signal.h>
#include <unistd.h>

static void assert_failure(const char *script, int status, const char *cause)
{
    g_auto(RfRun) run = rf_shell("%s", script);
    rf_assert_contains(run.err, cause);
    g_assert_cmpint(run.status, ==, status);
    g_assert_cmpstr(run.out, ==, "");
    g_assert_cmpstr(strchr(run.err, '\n'), ==, "\n");
}

/* Each case is a command line and a part of its error. */
static void check_refusals(const char *const cases[][2], size_t count)
{
    for (size_t i = 0; i < count; i++) {
        g_autofree char *script = g_strconcat("refugia-cli ", cases[i][0], NULL);
        assert_failure(script, 2, cases[i][1]);
    }
    rf_shell_ok("test -z \"$(ls -A)\"");
}

static void test_usage_errors(void)
{
    static const char *const cases[][2] = {
        {"", "command is missing"},
        {"orbti refuge", "“orbit”?"},
        {"--threads 2 orbit refuge", "expected a command"},
        {"orbit", "needs a model"},
        {"orbit refgue", "“refuge”?"},
        {"render refuge/fig2a -o a.png", "“refuge/fig-2a”?"},
        {"render refuge/fig-2a", "-o figure.png"},
        {"orbit missing.model", "missing.model"},
        {"orbit refuge refuge", "unexpected argument"},
        {"models refuge", "unexpected argument"},
        {"orbit refuge --step 3", "“--steps”?"},
        {"orbit refuge --grid 3x3", "orbit has no option “--grid”"},
        {"orbit refuge --steps", "--steps"},
        {"orbit refuge --steps ''", "needs a value"},
        {"orbit refuge --steps -1", "--steps"},
        {"orbit refuge --steps 2.5", "whole number"},
        {"orbit refuge --steps 1e30", "limits"},
        {"orbit refuge --threads 0", "--threads"},
        {"orbit refuge --scheme rk5", "“rk4”?"},
        {"orbit refuge --scheme map", "map"},
        {"orbit refuge --set alhpa=1", "“alpha”?"},
        {"orbit refuge --set m", "NAME=VALUE"},
        {"orbit refuge --set m=nan", "finite"},
        {"orbit refuge --set m=0,5", "0.5"},
        {"orbit refuge --set alpha=1.5", "alpha"},
        {"orbit refuge --set h=0", "positive"},
        {"orbit refuge --set 'a\nb=1'", "no parameter"},
        {"orbit refuge --show serie", "“series”?"},
        {"orbit refuge --start up", "needs a sweep"},
        {"orbit refuge --gains 1", "pair"},
        {"orbit refuge --target 1,0", "--gains"},
        {"orbit refuge --rho 1.5", "0 to 1"},
        {"orbit refuge --rho 0.5 --gains 1,0", "--rho"},
        {"orbit refuge --method hybrid", "--rho"},
        {"orbit refuge --method hybrid --gains 1,0", "--rho"},
        {"orbit refuge --scheme ode --rho 0.5", "needs a map"},
        {"orbit refuge --method ogy --gains 1,0", "--parameter"},
        {"orbit refuge --method ogy --parameter h --gains 1,0", "another parameter"},
        {"orbit refuge --radius 0.1 --gains 1,0", "--method ogy"},
        {"orbit refuge --poles 0,0 --gains 1,0", "either"},
        {"orbit refuge --scheme caputo --gains 1,0", "memory"},
        {"orbit refuge --format jsn", "“json”?"},
        {"orbit refuge --format json -o a.csv", "contradicts"},
        {"orbit refuge --format csv -o a.png", "contradicts"},
        {"orbit refuge -o a.jpg", ".png"},
        {"models -o a.png", ".csv"},
        {"orbit refuge --size 100x -o a.png", "pair"},
        {"orbit refuge --size 0x100 -o a.png", "limits"},
        {"orbit refuge --size 30000x30000 -o a.png", "too large"},
        {"diagram refuge --vary m=0.9:0.2", "reversed"},
        {"diagram refuge --vary m=0.9", "range"},
        {"diagram refuge --vary 0:1", "NAME=A:B"},
        {"diagram refuge --vary alpha=0.5:1.5", "alpha"},
        {"diagram refuge --vary m=0:1 --vary h=1:2", "one parameter"},
        {"diagram refuge --columns 0", "--columns"},
        {"diagram habitat --scheme caputo --start up", "memory"},
        {"lyapunov habitat --scheme caputo --start up", "memory"},
        {"fixed-points refuge --all=no", "no value"},
        {"fixed-points refuge --period 0", "--period"},
        {"plane refuge --vary m=0:1", "twice"},
        {"plane refuge --vary m=0:1 --vary m=0:1", "different"},
        {"plane refuge --grid 9000x10", "8192"},
        {"basins refuge --vary m=0:1 --vary x=0:1", "no variable"},
        {"prcc refuge --vary m=0:1 --vary m=0:1", "twice"},
        {"prcc refuge --spread -1", "--spread"},
    };
    check_refusals(cases, G_N_ELEMENTS(cases));
}

static void test_mistakes_in_figures(void)
{
    static const char *const cases[][2] = {
        {"orbit refuge --each m -o a.png", "NAME=V1,V2"},
        {"orbit refuge --each m=0.1,,0.2 -o a.png", "NAME=V1,V2"},
        {"orbit refuge --each alhpa=1 -o a.png", "“alpha”?"},
        {"orbit refuge --each alpha=1,2 -o a.png", "(0, 1]"},
        {"orbit refuge --each scheme=rk5 -o a.png", "“rk4”?"},
        {"orbit refuge --each m=0.1,0.2", "needs a picture"},
        {"orbit refuge --scheme euler --each alpha=0.5,1 -o a.png", "no effect"},
        {"diagram refuge --each m=0.1,0.2 -o a.png", "along an axis"},
        {"orbit refuge --each m=.1,.2,.3,.4,.5 --each h=1,2,3,4,5 -o a.png", "24 plots"},
        {"orbit refuge --axes x,y,x,y -o a.png", "three names"},
        {"orbit refuge --view 10,20 -o a.png", "three dimensions"},
        {"orbit refuge --axes x,y,x --view 10,100 -o a.png", "limits"},
        {"orbit refuge --log w -o a.png", "does not name axes"},
        {"fixed-points refuge --log y -o a.png", "logarithmic"},
        {"orbit refuge --log y --y-range 0:1 -o a.png", "positive"},
        {"diagram refuge --vary m=-2:-1 --log x", "positive"},
        {"orbit refuge --y-range 0:1 --y-range 0:1 -o a.png", "more limits"},
        {"orbit refuge --title a --title b -o a.png", "more titles"},
        {"orbit refuge --title \"$(printf 'a\\nb')\" -o a.png", "one line"},
        {"orbit refuge --title '$\\overset{a}{b}$' -o a.png", "“\\overset”"},
        {"orbit refuge --each m=0.1,0.2 --each m=0.3 -o a.png", "named twice"},
        {"diagram refuge --inset 50:60 -o a.png", "outside"},
        {"orbit refuge --legend topleft -o a.png", "“top-left”?"},
        {"orbit refuge --inset 2:1 -o a.png", "reversed"},
        {"orbit refuge --animate m=0:1 -o a.png", "GIF"},
        {"orbit refuge --animate alpha=0.5:2 -o a.gif", "alpha"},
        {"orbit refuge --frames 1 -o a.gif", "limits"},
        {"render refuge/fig-4 --plot 5 -o a.png", "1 to 4"},
        {"render refuge/fig-4a --plot 1 -o a.png", "no plots"},
    };
    check_refusals(cases, G_N_ELEMENTS(cases));
}

static void test_place_in_file(void)
{
    rf_file_write("bad.model", "var x = 0.5\nx[n+1] = x + rate\n");
    g_auto(RfRun) run = rf_shell("refugia-cli orbit bad.model");
    g_assert_cmpint(run.status, ==, 2);
    g_assert_true(g_str_has_prefix(run.err, "bad.model:2:14: "));
}

static void test_ignored_value(void)
{
    g_auto(RfRun) run = rf_shell("refugia-cli orbit refuge --scheme rk4 --set alpha=0.5 --steps 1");
    g_assert_cmpint(run.status, ==, 0);
    g_assert_cmpstr(run.err, ==, "refugia-cli: alpha has no effect under the scheme rk4\n");
}

static void test_failed_writes(void)
{
    assert_failure("refugia-cli orbit refuge -o missing/a.csv", 1, "missing/a.csv");
    assert_failure("refugia-cli prcc refuge --samples-out missing/a.csv", 1, "missing/a.csv");
    assert_failure("refugia-cli orbit refuge > /dev/full", 1, "standard output");
    rf_file_write("a.csv", "kept");
    assert_failure("ulimit -f 8; refugia-cli orbit refuge --steps 100000 -o a.csv", 1, "a.csv");
    rf_shell_ok("test \"$(ls -A)\" = a.csv && test $(cat a.csv) = kept");
}

static void test_interruption(void)
{
    const int terminal = posix_openpt(O_RDWR | O_NOCTTY);
    g_assert_true(terminal >= 0 && grantpt(terminal) == 0 && unlockpt(terminal) == 0);
    rf_file_write("a.png", "kept");
    g_autoptr(GSubprocessLauncher) launcher = rf_cli_launcher(G_SUBPROCESS_FLAGS_NONE);
    g_subprocess_launcher_take_stderr_fd(launcher, open(ptsname(terminal), O_WRONLY | O_NOCTTY));
    g_autoptr(GSubprocess) program = g_subprocess_launcher_spawn(
        launcher, NULL, "/bin/sh", "-c",
        "exec refugia-cli plane refuge-fear --grid 4000x4000 --steps 100000 -o a.png", NULL);
    g_subprocess_launcher_close(launcher);

    for (char shown = 0; shown != '%';)
        g_assert_cmpint(read(terminal, &shown, 1), ==, 1);
    g_subprocess_send_signal(program, SIGINT);
    g_assert_true(g_subprocess_wait(program, NULL, NULL));
    g_assert_cmpint(g_subprocess_get_term_sig(program), ==, SIGINT);
    close(terminal);
    rf_shell_ok("test \"$(ls -A)\" = a.png && test $(cat a.png) = kept");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/cli/usage-errors", test_usage_errors);
    g_test_add_func("/cli/place-in-file", test_place_in_file);
    g_test_add_func("/cli/ignored-value", test_ignored_value);
    g_test_add_func("/cli/failed-writes", test_failed_writes);
    g_test_add_func("/cli/interruption", test_interruption);
    g_test_add_func("/cli/figures", test_mistakes_in_figures);
    return g_test_run();
}
