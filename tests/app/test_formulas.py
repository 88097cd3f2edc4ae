# SPDX-License-Identifier: GPL-3.0-or-later
"""The Formulas page. The logistic map's x* = 1 − 1/r has the multiplier 2 − r, and flips at r = 3."""
import math
import re
import xml.etree.ElementTree as xml
from pathlib import Path

import pytest

from places import BUILD
from window import ENGLISH, Window

LOGISTIC = "var x = 0.3\nparam r = 2.5 in 0.5..2.9\nx[n+1] = r*x*(1 - x)\n"
only_in_english = pytest.mark.parametrize("window", [ENGLISH], indirect=True)


class Algebra:
    """Stands before the real program, to count its derivations and to make them hang or crash."""

    def __init__(self, window: Window):
        self.folder = window.home
        script = self.folder / "algebra"
        script.write_text(
            f'#!/bin/sh\nif [ "$1" = formulas ]; then echo $$ >> {self.folder}/calls\n'
            f". {self.folder}/fault; fi\n"
            f'exec {BUILD}/src/algebra/helper/refugia-algebra "$@"\n'
        )
        script.chmod(0o755)
        (self.folder / "calls").touch()
        self.begin_with("")
        window.environment["REFUGIA_ALGEBRA"] = str(script)

    def begin_with(self, command):
        (self.folder / "fault").write_text(command)

    @property
    def calls(self):
        return (self.folder / "calls").read_text().split()

    @property
    def runs(self):
        return any(Path("/proc", pid).exists() for pid in self.calls)


def start_logistic(window):
    (window.home / "logistic.model").write_text(LOGISTIC)
    window.start("logistic.model").press("alt+5")


def lines(window, pattern):
    return [
        each
        for each in window.widgets()
        if each.role == "list item" and re.search(pattern, each.name)
    ]


def line(window, pattern):
    """The last that matches, which is about the point with every species."""
    return window.until(lambda: lines(window, pattern), f"a line with “{pattern}”")[-1]


def expect_value(window, row, text):
    window.until(lambda: row.accessible.description == text, f"“{row.name}” to read “{text}”")


@only_in_english
def test_values_follow_the_slider_and_nothing_moves(window):
    start_logistic(window)
    multiplier, sink = line(window, "multiplier is"), line(window, "^a sink if")
    expect_value(window, multiplier, "−0.5")
    expect_value(window, sink, "holds")
    window.read("feasible fixed points is 2")
    places = [each.extents.y for each in lines(window, "")]

    window.set("r", "3.25")
    expect_value(window, multiplier, "−1.25")
    expect_value(window, sink, "does not hold")
    window.set("r", "0.75")
    expect_value(window, line(window, "exists if"), "does not hold")
    expect_value(window, sink, "")
    assert [each.extents.y for each in lines(window, "")] == places


@only_in_english
def test_a_broken_assumption_leaves_no_truth(window):
    start_logistic(window)
    expect_value(window, line(window, "^a sink if"), "holds")
    window.set("r", "-1")
    window.read("break the assumption")
    window.settle()
    assert not any("hold" in each.accessible.description for each in lines(window, ""))


def test_a_click_on_a_threshold_moves_the_slider_beyond_its_range(window):
    start_logistic(window)
    flip = line(window, "^r = 3")
    expect_value(window, flip, "r = 3")
    window.tab_to(flip)
    window.press("Return")
    window.expect("r", 3)
    window.press("ctrl+z")
    window.expect("r", 2.5)
    window.settle()
    window.click(flip, 0.1)
    window.expect("r", 3)


@only_in_english
def test_other_parameters_are_folded_away(window):
    """The predator of refuge invades at m = 6/11, or at δ = β(1 − m)/(1 + ω(1 − m))."""
    window.start("refuge").press("alt+5")

    def thresholds(name):
        values = [each.accessible.description for each in lines(window, f"^{name} = ")]
        return [float(value[4:].replace("−", "-")) for value in values if " = " in value]

    window.until(lambda: pytest.approx(6 / 11) in thresholds("m"), "the threshold in m")
    assert pytest.approx((2 * math.gamma(1.95)) ** (1 / 0.95)) in thresholds("h")
    assert pytest.approx(0.35 / 1.21) not in thresholds("δ")
    window.click(window.find("Every parameter", "check box"))
    window.until(lambda: pytest.approx(0.35 / 1.21) in thresholds("δ"), "the threshold in δ")


@only_in_english
def test_a_line_is_copied_in_three_notations(window):
    start_logistic(window)
    row, field = line(window, "^xₙ₊₁ = "), window.find("Start of %s", "text", "x")

    def copied(key):
        window.click(row, 0.1)
        window.until(lambda: row.has_focus, "the line to get the focus")
        window.press("shift+F10")
        window.read("Copy as MathML")
        window.settle()
        window.press(key)
        window.settle()
        window.click(field)
        window.until(lambda: field.has_focus, "the field to get the focus")
        window.press("ctrl+a", "ctrl+v")
        window.settle()
        text = field.text
        window.enter(field, "0.3")
        return text

    assert copied("t") == row.name
    assert "x_{n+1} = r x_{n}" in copied("l")
    mathml = xml.fromstring(copied("m"))
    assert mathml.tag == "{http://www.w3.org/1998/Math/MathML}math"
    assert "".join(mathml.itertext()).replace("\u2062", "") == "xn+1=rxn(1−xn)"


@only_in_english
def test_it_derives_once_and_only_when_wanted(window):
    algebra = Algebra(window)
    window.start("refuge").set("m", "0.4")
    window.settle()
    assert algebra.calls == []
    window.press("alt+5")
    line(window, "Jacobian")
    window.set("m", "0.5")
    window.press("alt+1", "alt+5")
    window.settle()
    assert len(algebra.calls) == 1


def test_a_slow_derivation_is_stopped_and_tried_again(window):
    algebra = Algebra(window)
    algebra.begin_with("exec sleep 1000")
    start_logistic(window)
    window.click(window.find("Stop", "push button"))
    window.read(window.translate("The derivation was stopped."))
    window.until(lambda: not algebra.runs, "the algebra to end")
    algebra.begin_with("")
    window.click(window.find("Try Again", "push button"))
    line(window, "^r = 3")
    window.settle()


@only_in_english
def test_a_crash_costs_only_the_page(window):
    Algebra(window).begin_with("kill -KILL $$")
    start_logistic(window)
    window.find("Try Again", "push button")
    window.read("algebra")
    window.press("alt+1")
    window.find("Bifurcation diagram", "image")


@only_in_english
def test_quitting_ends_the_algebra_and_the_page_comes_back(window):
    algebra = Algebra(window)
    algebra.begin_with("exec sleep 1000")
    start_logistic(window)
    window.until(lambda: algebra.runs, "the algebra to start")
    window.quit()
    assert not algebra.runs
    algebra.begin_with("")
    window.start(plot="Formulas", role="list")
    line(window, "^r = 3")
