# SPDX-License-Identifier: GPL-3.0-or-later
"""Orbits under ode agree with SciPy's LSODA on the examples that XPPAUT ships."""
import csv
import subprocess
from pathlib import Path

import pytest

import ode_file
from places import REFUGIA_CLI

numpy = pytest.importorskip("numpy")
integrate = pytest.importorskip("scipy.integrate")

EXAMPLES = sorted(Path("/usr/share/doc/xppaut/examples/ode").glob("*.ode"))
pytestmark = pytest.mark.skipif(not EXAMPLES, reason="the examples of xppaut are not installed")

MOST_STEPS = 10000
LEAST_STEPS = 50
LEAST_SIZE = 1e-3  # errors are relative to a variable's largest magnitude so far, or to this
MOST_ERROR = 1e-5  # ten times the tolerance, magnified a thousand times
# Chaos magnifies any error. A comparison ends where this change of the start has grown to the next.
NUDGE = 1e-10
MOST_SEPARATION = 1e-7


def orbit(path, *options):
    command = [REFUGIA_CLI, "orbit", path, *options]
    return subprocess.run(command, capture_output=True, text=True, timeout=300)


ACCEPTED = [path for path in EXAMPLES if orbit(path, "--steps", "1").returncode == 0]
# The reader beside this file knows neither arrays nor delays.
DELAYED = [path for path in ACCEPTED if "delay(" in path.read_text(errors="replace")]
WITH_ARRAYS = [
    path for path in ACCEPTED if path.stem in ("itoy", "lorenz2", "toy_ok", "waterwheel")
]
PLAIN = [path for path in ACCEPTED if path not in DELAYED + WITH_ARRAYS]


def solve(model, start, times):
    states, report = integrate.odeint(
        model.rates,
        start,
        times,
        tfirst=True,
        full_output=True,
        rtol=1e-13,
        atol=1e-15,
        mxstep=10**6,
    )
    assert report["message"] == "Integration successful."
    return states


def errors(actual, expected):
    """The largest at each step."""
    sizes = numpy.maximum.accumulate(numpy.maximum(abs(expected), LEAST_SIZE))
    return (abs(actual - expected) / sizes).max(axis=1)


def reference(model, start):
    """Over the file's own time, or for as long as the start determines the orbit."""
    times = model.step * numpy.arange(min(round(model.total / model.step), MOST_STEPS) + 1)
    expected = solve(model, start, times)
    # A variable that is 0 may be so by symmetry, which no error of a solver breaks.
    nudged = start * (1 + NUDGE * numpy.cos(numpy.arange(len(start))))
    separation = numpy.maximum.accumulate(errors(solve(model, nudged, times), expected))
    return expected[: numpy.count_nonzero(separation < MOST_SEPARATION)]


def test_half_of_the_examples_are_accepted():
    assert len(ACCEPTED) >= 56


@pytest.mark.parametrize("path", PLAIN, ids=lambda path: path.stem)
def test_orbit(path):
    model = ode_file.read(path)
    if model is None:
        assert "needs rates" in orbit(path, "--scheme", "ode").stderr
        return
    names = orbit(path, "--steps", "1").stdout.splitlines()[0].split(",")[1 : len(model.start) + 1]
    assert [name.lower() for name in names] == list(model.start)
    start = numpy.array(list(model.start.values()))
    options = []
    # An orbit that starts at an equilibrium would show nothing.
    if not any(model.rates(0, start)):
        start += 0.1
        options = [f"--set={name}={float(value)!r}" for name, value in zip(names, start)]

    expected = reference(model, start)
    steps = len(expected) - 1
    assert steps >= LEAST_STEPS
    result = orbit(path, "--scheme", "ode", "--steps", str(steps), *options)
    assert result.returncode == 0, result.stderr
    rows = csv.DictReader(result.stdout.splitlines())
    actual = numpy.array([[float(row[name]) for name in names] for row in rows])
    assert actual.shape == expected.shape, result.stderr
    error = errors(actual, expected).max()
    print(f"{path.stem}: error {error:.1e} up to t = {steps * model.step:g} of {model.total:g}")
    assert error < MOST_ERROR


@pytest.mark.parametrize("path", WITH_ARRAYS, ids=lambda path: path.stem)
def test_against_xppaut(path, tmp_path):
    options = "@ meth=rungekutta,nout=1,njmp=1,trans=0,dt=0.01,total=0.2\n"
    lines = path.read_text(errors="replace").splitlines(keepends=True)
    ends = [i for i, line in enumerate(lines) if line.strip() in ("d", "done")] + [len(lines)]
    own = tmp_path / "own.ode"
    own.write_text("".join(lines[: ends[0]]) + "\n" + options + "done\n")
    command = ["xppaut", own.name, "-silent", "-outfile", "output.dat"]
    subprocess.run(command, cwd=tmp_path, capture_output=True, check=True, timeout=60)
    expected = numpy.loadtxt(tmp_path / "output.dat")[:, 1:]
    rows = orbit(own, "--steps", str(len(expected) - 1)).stdout.splitlines()[1:]
    actual = numpy.loadtxt(rows, delimiter=",")[:, 1:-1]
    assert errors(actual, expected).max() < MOST_ERROR
