# SPDX-License-Identifier: GPL-3.0-or-later
"""The scheme nsfd, against maps whose gains and losses are written out here."""
import json
import subprocess

import mpmath
import numpy
import pytest
import sympy

import notation
from places import REFUGIA_CLI

IVLEV = """x = 1; y = 0.5; r = 1; K = 3; a = 1.2; c = 0.8; d = 0.6
dx/dt = r*x*(1 - x/K) - y*(1 - exp(-a*x)); dy/dt = c*y*(1 - exp(-a*x)) - d*y"""
EPIDEMIC = """u = 0.9; v = 0.1; b = 2; g = 0.5; m = 0.1
du/dt = m - b*u*v - m*u; dv/dt = b*u*v - (g + m)*v"""

# The model, its step, and for each variable its name, its gains and its losses per head.
SPLITS = {
    "refuge-fear": ("h", [
        ("x", "x/(1 + f*y)", "x + (1 - m)*y/(1 + omega*(1 - m)*x)"),
        ("y", "beta*(1 - m)*x*y/(1 + omega*(1 - m)*x)", "delta")]),
    "fear-harvest": ("h", [
        ("P", "r1*P/(1 + f*Q)", "b*P + (1 - delta)*(nu*Q/(1 + eta*(1 - delta)*P) + z1)"),
        ("Q", "c*nu*(1 - delta)*P*Q/(1 + eta*(1 - delta)*P)", "r2 + z2")]),
    "habitat": ("s", [
        ("x", "r*x", "r*x/K + alpha*(1 - c)*y/(1 + alpha*(1 - c)*h*x)"),
        ("y", "theta*alpha*(1 - c)*x*y/(1 + alpha*(1 - c)*h*x)", "d")]),
    "refuge-nsfd": ("h", [
        ("x", "r1*x", "r*x/k + m*(1 - e)*y/(1 + x)"),
        ("y", "c*x*y/(1 + (1 - e)*x)", "r2")]),
    IVLEV: ("h", [
        ("x", "r*x", "r*x/K + y*(1 - exp(-a*x))/x"),
        ("y", "c*y*(1 - exp(-a*x))", "d")]),
    EPIDEMIC: ("h", [("u", "m", "b*v + m"), ("v", "b*u*v", "g + m")]),
}  # fmt: skip
CASES = pytest.mark.parametrize("model", SPLITS, ids=lambda model: model[:12])


def run(*arguments):
    command = [REFUGIA_CLI, *arguments, "--format", "json"]
    return json.loads(subprocess.run(command, capture_output=True, check=True).stdout)


def arguments_for(model, step, folder):
    path = folder / "test.model"
    path.write_text(model)
    name = str(path) if "=" in model else model
    return name, "--scheme", "nsfd", "--set", f"{SPLITS[model][0]}={step}"


def reference_map(model, parameters):
    step, rows = SPLITS[model]
    names = {name: sympy.Rational(str(value)) for name, value in parameters.items()}
    names |= {name: sympy.Symbol(name) for name, _, _ in rows}
    texts = [f"({x} + {step}*({gains}))/(1 + {step}*({losses}))" for x, gains, losses in rows]
    rule = sympy.Matrix([notation.expression(text, names) for text in texts])
    return [names[name] for name, _, _ in rows], rule


def multipliers(variables, rule, state):
    """Beside the axes, where a loss per head may be 0/0, and with the digits for that."""
    with mpmath.workdps(120):
        jacobian = sympy.lambdify(variables, rule.jacobian(variables), "mpmath")
        matrix = jacobian(*(mpmath.mpf(x) + mpmath.mpf("1e-30") for x in state))
        return numpy.sort_complex([complex(value) for value in mpmath.eig(matrix)[0]])


@CASES
@pytest.mark.parametrize("step", [0.05, 1, 50])
def test_orbit(model, step, tmp_path):
    arguments = arguments_for(model, step, tmp_path)
    variables, rule = reference_map(model, notation.derive(*arguments)["parameters"])
    command = [REFUGIA_CLI, "orbit", *arguments, "--steps", "20", "--format", "csv"]
    lines = subprocess.run(command, capture_output=True, check=True, text=True).stdout.splitlines()
    table = numpy.genfromtxt(lines, delimiter=",", names=True)
    orbit = numpy.array([table[variable.name] for variable in variables])
    advance = sympy.lambdify(variables, list(rule), "numpy")
    assert orbit.shape == (2, 21) and (orbit > 0).all()
    numpy.testing.assert_allclose(orbit[:, 1:], advance(*orbit[:, :-1]), rtol=1e-9)


@CASES
@pytest.mark.parametrize("step", [0.05, 1, 50])
def test_fixed_points(model, step, tmp_path):
    arguments = arguments_for(model, step, tmp_path)
    formulas = notation.derive(*arguments)
    variables, rule = reference_map(model, formulas["parameters"])
    values = notation.with_definitions(formulas, formulas["parameters"])
    derived = notation.existing(formulas, values)
    found = run("fixed-points", *arguments)["fixed_points"]
    assert len(found) == len(derived) >= 2
    for point, place in derived:
        state = [place[variable.name] for variable in variables]
        expected = multipliers(variables, rule, state)
        jacobian = [[float(notation.value(e, place)) for e in row] for row in point["jacobian"]]
        numpy.testing.assert_allclose(numpy.sort_complex(numpy.linalg.eigvals(jacobian)), expected)
        kind = ["sink", "saddle", "source"][sum(abs(expected) > 1)]
        types = [name for name, text in point["types"].items() if notation.holds(text, place)]
        assert types == [kind]
        coordinates = [float(x) for x in state]
        [same] = [p for p in found if numpy.allclose(list(p["state"].values()), coordinates)]
        assert same["type"] == kind


@CASES
def test_critical_values(model, tmp_path):
    """At each, a fixed point of the reference map has a multiplier on the unit circle."""
    formulas = notation.derive(*arguments_for(model, 1, tmp_path))
    values = notation.with_definitions(formulas, formulas["parameters"])
    critical = list(notation.critical_values(formulas, values))
    assert critical
    for threshold, number in critical:
        parameters = formulas["parameters"] | {threshold["parameter"]: str(number * (1 + 1e-12))}
        variables, rule = reference_map(model, parameters)
        points = notation.existing(formulas, notation.with_definitions(formulas, parameters))
        states = [[place[variable.name] for variable in variables] for _, place in points]
        moduli = abs(numpy.array([multipliers(variables, rule, state) for state in states]))
        assert abs(moduli - 1).min() < 1e-9, threshold
