# SPDX-License-Identifier: GPL-3.0-or-later
"""Reads the differential equations of an XPPAUT file. It shares nothing with Refugia's reader, and
knows only as much of the format as XPPAUT's own examples need."""
import math
import re
from dataclasses import dataclass
from typing import Callable

NAME = r"[a-z_]\w*"
NUMBER = r"(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?"
BUILT_IN = {
    name: getattr(math, name) for name in "sin cos tan tanh sinh cosh exp sqrt atan2 pi".split()
} | {
    "ln": math.log,
    "abs": abs,
    "heav": lambda x: float(x >= 0),
    "if": lambda condition, yes, no: yes if condition else no,
}


@dataclass
class OdeFile:
    start: dict[str, float]
    rates: Callable  # of the time from the start, and the state in the order of `start`
    step: float
    total: float


def to_python(formula):
    """Names gain a prefix, since some are keywords of Python."""
    formula = re.sub(r"\)\s*(then|else)\s*\(", ",", formula).replace("^", "**")
    return re.sub(f"{NUMBER}|({NAME})", lambda m: "_" + m[0] if m[1] else m[0], formula)


def assignments(text):
    return re.findall(rf"({NAME})\s*=\s*([^\s,]+)", text)


def statements(path):
    for line in path.read_text(errors="replace").lower().replace("\\\n", "").splitlines():
        line = line.split("#")[0].strip()
        if line in ("d", "done"):
            return
        if line and not line.startswith('"'):
            yield line


def read(path):
    """None for a map."""
    constants, starts, rates, options = {}, {}, {}, {}
    functions, temporaries = [], []
    for line in statements(path):
        if line.startswith("@"):
            options.update(assignments(line))
        elif m := re.fullmatch(r"([a-z]+)\s+([^=\s].*)", line):
            if m[1][0] in "pi":
                values = {name: float(value) for name, value in assignments(m[2])}
                (constants if m[1][0] == "p" else starts).update(values)
        elif m := re.fullmatch(rf"(?:({NAME})'|d({NAME})/dt)\s*=(.*)", line):
            rates[m[1] or m[2]] = to_python(m[3])
        elif m := re.fullmatch(rf"({NAME})\(0\)\s*=(.*)", line):
            starts[m[1]] = float(m[2])
        elif re.match(rf"{NAME}\(t\+1\)", line):
            return None
        elif m := re.fullmatch(rf"({NAME})\((.*?)\)\s*=(.*)", line):
            functions.append(f"_{m[1]} = lambda {to_python(m[2])}: {to_python(m[3])}")
        else:
            temporaries.append(to_python(line))
    if options.get("meth", options.get("method", "")).startswith("d"):
        return None

    body = [
        f"_t = time + {float(options.get('t0', 0))}",
        f"[{to_python(','.join(rates))}] = map(float, state)",
        *functions,
        *temporaries,
        f"return [{','.join(rates.values())}]",
    ]
    scope = {"_" + name: value for name, value in (BUILT_IN | constants).items()}
    exec("\n    ".join(["def rates(time, state):", *body]), scope)
    return OdeFile(
        start={name: starts.get(name, 0.0) for name in rates},
        rates=scope["rates"],
        step=float(options.get("dt", 0.05)),
        total=float(options.get("total", 20)),
    )
