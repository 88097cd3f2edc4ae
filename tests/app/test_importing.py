# SPDX-License-Identifier: GPL-3.0-or-later
"""A script is shown beside its translation before it replaces the model."""

SCRIPT = "r = 2.5; x = 0.3;\nfor i = 1:99\n  x = r*x*(1 - x/K);\nend\nplot(x)\n"


def test_a_script_is_shown_then_used_and_undone(window):
    (window.home / "logistic.m").write_text(SCRIPT)
    window.start("logistic.m", plot="Source text", role="text", title="What Was Read")
    window.read("MATLAB")
    window.press("Return")
    window.expect("r", 2.5)
    window.slider("K")
    window.press("ctrl+z")
    window.slider("m")
    assert (window.home / "logistic.m").read_text() == SCRIPT


def test_two_readings_are_asked_for(window):
    (window.home / "prime.txt").write_text("x' = rx(1 - x), r = 2.5")
    window.start("prime.txt", plot="Source text", role="text", title="What Was Read")
    window.click(window.find("the next value, as in x[n+1]", "push button"))
    window.read("map")
    window.press("Return")
    window.expect("r", 2.5)
