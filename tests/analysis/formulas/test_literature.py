# SPDX-License-Identifier: GPL-3.0-or-later
"""The formulas of well-known models against SymPy's analysis of the same equations."""
import itertools
import random
import re
from pathlib import Path

import mpmath
import pytest
import sympy

import notation
from sympy_model import Model, are_close

SAMPLES = 12
SCAN_STEPS = 17
# A threshold is right if SymPy's analysis changes within this share of it.
BESIDE = sympy.Rational(1, 10**9)
# An eigenvalue is then this near to its critical place: at a fold it moves as a square root.
CRITICAL = 1e-3
# And this near to the boundary if it is on it, in 40 digits.
NEUTRAL = 1e-30

# Its coexistence point is a source at all values.
NEVER_STABLE = {"nicholson-bailey"}
# May's threshold, k = 1, is the zero of an equation with k in an exponent and outside it.
WITHOUT_CRITICAL_FORMULA = NEVER_STABLE | {"may"}

FILES = sorted((Path(__file__).parent / "literature").glob("*.model"))
each_model = pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)


def samples(model, formulas):
    """The model's own values, and random ones within a factor of 3 that meet the assumptions."""
    rng = random.Random(1)
    found = [model.defaults]
    while len(found) < SAMPLES:
        factors = [
            sympy.Rational(round(997 * 3 ** rng.uniform(-1, 1)), 997) for _ in model.defaults
        ]
        sample = {name: k * x for k, (name, x) in zip(factors, model.defaults.items())}
        values = notation.with_definitions(formulas, formulas["parameters"] | sample)
        if all(notation.holds(condition, values) for condition in formulas["assumptions"]):
            found.append(sample)
    return [(x, notation.with_definitions(formulas, formulas["parameters"] | x)) for x in found]


def type_of(point):
    if any(abs(excess) < NEUTRAL for excess in point.excess):
        return "non-hyperbolic"
    unstable = [excess > 0 for excess in point.excess]
    return "source" if all(unstable) else "saddle" if any(unstable) else "sink"


def portrait(points):
    """For each point, which species are absent and how many eigenvalues are unstable."""
    return sorted(([x == 0 for x in p.state], sum(e > NEUTRAL for e in p.excess)) for p in points)


def has_critical_eigenvalue(model, point, kind):
    for eigenvalue, excess in zip(point.eigenvalues, point.excess):
        is_real = abs(mpmath.im(eigenvalue)) < 1e-20
        if kind in ("fold", "transcritical", "pitchfork"):
            if abs(eigenvalue - model.iterates_map) < CRITICAL:
                return True
        elif abs(excess) < CRITICAL and (kind == "flip") == (is_real and mpmath.re(eigenvalue) < 0):
            return True
    return False


def assert_bifurcation(model, parameters, threshold, critical):
    name, kind = threshold["parameter"], threshold["kind"]
    middle = sympy.Rational(mpmath.nstr(critical, 14))
    gap = BESIDE * (abs(middle) or 1)
    below, above = (model.fixed_points(parameters | {name: middle + d}) for d in (-gap, gap))
    # Two points with the same species only swap their types as they pass through each other.
    meet = any(are_close(a.state, b.state, CRITICAL) for a, b in itertools.combinations(below, 2))
    assert portrait(below) != portrait(above) or (kind == "transcritical" and meet), threshold
    assert any(has_critical_eigenvalue(model, point, kind) for point in below + above), threshold
    if kind in ("fold", "pitchfork"):
        assert abs(len(below) - len(above)) == 2, (threshold, parameters)


@each_model
def test_nothing_is_left_out(path):
    formulas = notation.derive(path)
    assert formulas["complete"]
    for part in formulas, *formulas["fixed_points"]:
        assert not re.search("Not confirmed|too hard|could not be read", part.get("remark", ""))


@each_model
def test_exact_count(path):
    model = Model(path)
    residuals = model.residuals.subs({model.symbols[name]: x for name, x in model.defaults.items()})
    is_rational = all(residual.is_rational_function(*model.variables) for residual in residuals)
    expected = len(model.fixed_points(model.defaults)) if is_rational else None
    assert notation.derive(path)["exact_count"] == expected


def test_mirror_images_do_not_fold():
    points = notation.derive(FILES[0].with_stem("lorenz"))["fixed_points"]
    assert {t["kind"] for point in points for t in point["thresholds"]} == {"pitchfork", "hopf"}


@each_model
def test_map_and_jacobian(path):
    model, formulas = Model(path), notation.derive(path)
    symbols = dict(model.symbols)
    for definition in formulas["definitions"]:
        symbols[definition["name"]] = notation.expression(definition["formula"], symbols)
    given = [*formulas["map"].values(), *sum(formulas["jacobian"], [])]
    for text, expected in zip(given, [*model.rule, *model.jacobian], strict=True):
        difference = notation.expression(text, symbols) - expected
        # SymPy 1.13's simplify merges x·x^b into x^(b + 1), and then misses what cancels.
        assert sympy.cancel(difference) == 0 or sympy.simplify(difference) == 0, text


@each_model
def test_fixed_points_and_their_types(path):
    model, formulas = Model(path), notation.derive(path)
    for parameters, values in samples(model, formulas):
        expected, given = model.fixed_points(parameters), notation.existing(formulas, values)
        assert len(given) == len(expected), parameters
        for point in expected:
            [(theorem, place)] = [
                (theorem, place)
                for theorem, place in given
                if are_close(point.state, [place[name] for name in model.starts])
            ]
            types = [name for name, text in theorem["types"].items() if notation.holds(text, place)]
            assert types == [type_of(point)], (theorem["name"], parameters)
            assert notation.holds(theorem["stable"], place) == (type_of(point) == "sink")
            if parameters is model.defaults:
                assert type_of(point) in [value["type"] for value in theorem["values"]]


@each_model
def test_each_critical_value_is_a_bifurcation(path):
    model, formulas = Model(path), notation.derive(path)
    checked = set()
    for parameters, values in samples(model, formulas):
        for threshold, critical in notation.critical_values(formulas, values):
            if id(threshold) not in checked:
                assert_bifurcation(model, parameters, threshold, critical)
                checked.add(id(threshold))
    assert checked or path.stem in WITHOUT_CRITICAL_FORMULA


@each_model
def test_each_bifurcation_has_a_threshold(path):
    model = Model(path)
    low, high = model.range
    scan = [low + (high - low) * sympy.Rational(k, SCAN_STEPS) for k in range(SCAN_STEPS + 1)]
    portraits = [portrait(model.fixed_points(model.defaults | {model.varied: x})) for x in scan]
    brackets = [scan[k : k + 2] for k in range(SCAN_STEPS) if portraits[k] != portraits[k + 1]]
    assert brackets or path.stem in NEVER_STABLE
    for start, end in brackets:
        formulas = notation.derive(path, "--vary", f"{model.varied}={float(start)}:{float(end)}")
        thresholds = [t for point in formulas["fixed_points"] for t in point["thresholds"]]
        within = [t for t in thresholds if t["value"] is not None and start <= t["value"] <= end]
        assert within, (start, end)
        for threshold in within:
            assert_bifurcation(model, model.defaults, threshold, mpmath.mpf(threshold["value"]))
