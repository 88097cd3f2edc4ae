# SPDX-License-Identifier: GPL-3.0-or-later
"""The formulas of control, against the eigenvalues of maps that SymPy differentiates."""
import numpy
import pytest
import sympy

import notation

MAPS = {
    "ricker": ({"r": 2.6, "K": 2}, {"x": "x*exp(r*(1 - x/K))"}),
    "predation": ({"a": 3.4, "b": 3.3}, {"x": "a*x*(1 - x) - x*y", "y": "b*x*y"}),
    "chain": (
        {"r": 2.6, "d": 0.3, "f": 0.2},
        {"x": "x*exp(r*(1 - x) - y)", "y": "y*exp(x - d - z)", "z": "z*exp(y - f)"},
    ),
}


class Case:
    def __init__(self, name, folder):
        parameters, rules = MAPS[name]
        lines = [f"{key} = {value}" for key, value in parameters.items()]
        lines += [f"{x} = 0.3; {x}[n+1] = {rule}" for x, rule in rules.items()]
        path = folder / "test.model"
        path.write_text("\n".join(lines))
        answer = notation.derive(path)
        self.symbols = answer["symbols"]
        self.point = answer["fixed_points"][-1]
        self.values = parameters | self.point["values"][0]["state"]
        names = {key: sympy.Symbol(key) for key in self.values}
        rule = sympy.Matrix([notation.expression(text, names) for text in rules.values()])

        def derivative(by):
            matrix = rule.jacobian([names[key] for key in by]).subs(self.values)
            return numpy.array(matrix, dtype=float)

        self.jacobian = derivative(rules)
        self.inputs = {key: derivative([key])[:, 0] for key in parameters}
        self.size = len(rules)

    def read(self, text, **more):
        return notation.value(text, self.values | more)

    def holds(self, text, **more):
        return notation.holds(text, self.values | more)

    def named(self, kind, values):
        return dict(zip(self.symbols[kind], values))


def is_stable(matrix):
    return max(abs(numpy.linalg.eigvals(matrix))) < 1


@pytest.mark.parametrize("name", ["ricker", "predation"])
def test_hybrid(name, tmp_path):
    case = Case(name, tmp_path)
    seen = set()
    for rho in numpy.linspace(0.013, 1.5, 60):
        expected = is_stable((1 - rho) * numpy.eye(case.size) + rho * case.jacobian)
        assert case.holds(case.point["hybrid"], rho=rho) == expected
        seen.add(expected)
    assert seen == {True, False}


@pytest.mark.parametrize("name", MAPS)
def test_inputs(name, tmp_path):
    case = Case(name, tmp_path)
    given = {key: [float(case.read(text)) for text in texts]
             for key, texts in case.point["ogy_inputs"].items()}  # fmt: skip
    for key, expected in case.inputs.items():
        assert given.get(key, [0] * case.size) == pytest.approx(expected, abs=1e-12)


@pytest.mark.parametrize("name", ["ricker", "predation"])
def test_ogy(name, tmp_path):
    case = Case(name, tmp_path)
    seen = set()
    for column, gains in numpy.random.default_rng(1).uniform(-2, 2, (150, 2, case.size)):
        more = case.named("inputs", column) | case.named("gains", gains)
        expected = is_stable(case.jacobian - numpy.outer(column, gains))
        assert all(case.holds(text, **more) for text in case.point["ogy_gains"]) == expected
        seen.add(expected)
    assert seen == {True, False}


@pytest.mark.parametrize("name", ["ricker", "chain"])
def test_feedback(name, tmp_path):
    case = Case(name, tmp_path)
    gains = numpy.array([0.7, -1.3, 0.4][: case.size])
    expected = numpy.poly(case.jacobian - numpy.outer(numpy.eye(case.size)[0], gains))[1:]
    texts = case.point["feedback_coefficients"]
    given = [float(case.read(text, **case.named("gains", gains))) for text in texts]
    assert given == pytest.approx(expected, abs=1e-12)
