# SPDX-License-Identifier: GPL-3.0-or-later
"""The offer to solve the differential equation, and the plot of the schemes' limits."""

ENRICHMENT = """x = 1; y = 1
param K = 5 in 1..8
dx/dt = x*(1 - x/K) - x*y/(1 + x)
dy/dt = x*y/(1 + x) - y/2
"""
OFFER = "Solve as a differential equation"


def offers(window):
    return any(each.name == window.translate(OFFER) for each in window.widgets())


def test_one_click_solves_the_equation_and_undo_goes_back(window):
    (window.home / "enrichment.model").write_text(ENRICHMENT)
    window.start("enrichment.model")
    window.click(window.find(OFFER, "label"))
    # The period at K = 5 is 21.59204984.
    window.read("21.59")
    assert not offers(window)

    window.press("ctrl+z")
    window.until(lambda: offers(window), "the offer to return")


def test_a_paper_gets_no_offer_and_its_limits_set_the_step(window):
    window.start("habitat/step-limits")
    assert not offers(window)
    plot = window.find("Consistency of the schemes", "image")
    window.settle()
    window.click(plot, across=0.9)
    window.until(lambda: window.slider("s").value > 1, "a step beyond every limit")


def test_a_large_value_is_not_clipped_to_a_smaller_one(window):
    (window.home / "large.model").write_text("x = 1; K = 2.5e13\nscheme ode\ndx/dt = -x/K\n")
    window.start("large.model")
    assert window.find("Value of %s", "text", "K").text == "2.5e13"
    window.find("Phase portrait", "image")


def test_one_click_states_the_forcing(window):
    (window.home / "driven.model").write_text("x = 0; w = 2\nscheme ode\ndx/dt = 1 - x + sin(w*t)")
    window.start("driven.model")
    window.click(window.find("Add “%s”", "label", "forcing 2*pi/w"))
    # The periodic solution begins at 1 − w/(1 + w²), and its multiplier is exp(−2π/w).
    window.read("0.0432")
