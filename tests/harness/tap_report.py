# SPDX-License-Identifier: GPL-3.0-or-later
"""A pytest plug-in that reports in TAP, which is how Meson sees single test cases."""
import io
import sys

import pytest

count = 0


@pytest.hookimpl(trylast=True)
def pytest_configure(config):
    """Silences the usual reporter. Without one, pytest 8 cannot explain a failed assertion."""
    usual = config.pluginmanager.unregister(name="terminalreporter")
    config.pluginmanager.register(type(usual)(config, io.StringIO()), "terminalreporter")


def print_result(outcome):
    global count
    count += 1
    verdict = "not ok" if outcome.failed else "ok"
    remark = f" # SKIP {outcome.longrepr[-1]}" if outcome.skipped else ""
    print(f"{verdict} {count} {outcome.nodeid.replace('#', '')}{remark}", flush=True)
    if outcome.failed:
        print(outcome.longreprtext, outcome.capstdout, outcome.capstderr, sep="\n", file=sys.stderr)


def pytest_runtest_logreport(report):
    if report.when == "call" or not report.passed:
        print_result(report)


def pytest_collectreport(report):
    if not report.passed:
        print_result(report)


def pytest_unconfigure():
    print(f"1..{count}")
