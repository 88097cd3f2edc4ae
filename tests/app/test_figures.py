# SPDX-License-Identifier: GPL-3.0-or-later
"""Collecting plots for a figure, turning a portrait, moving a legend, and playing a slider."""
import configparser

from PIL import Image

from window import xdotool

THREE_AXES = "[refugia]\nversion=2\n[model]\nbuiltin=refuge-fear\n[portrait]\nz=x\n[end]\n"


def read_scene(text):
    scene = configparser.ConfigParser(interpolation=None)
    scene.read_string(text)
    return scene


def focus(window, plot):
    """The right button gives it the focus, and picks nothing."""
    view = window.find(plot, "image")
    window.click(view, button=3)
    window.until(lambda: view.has_focus, "the plot to get the focus")
    return view


def part(window, words, role, number):
    name = window.translate("%s, plot %zu").replace("zu", "d") % (window.translate(words), number)
    return window.find_where(lambda each: each.name == name and each.role == role, name)


def test_plots_are_collected_reordered_and_retitled(window):
    window.start()
    for value in (1, 2, 3):
        window.set("h", str(value))
        window.expect("h", value)
        focus(window, "Phase portrait")
        window.press("ctrl+d")
    window.press("ctrl+e")
    window.click(part(window, "Move earlier", "push button", 3))
    window.click(part(window, "Remove", "push button", 2))
    window.press("ctrl+z")
    part(window, "Remove", "push button", 3)
    window.click(part(window, "Remove", "push button", 1))
    window.enter(part(window, "Title", "text", 2), "a curve, at last")
    window.press("Escape")
    window.until(lambda: window.title.endswith("Refugia"), "the dialog to close")
    window.set("h", "0.5")
    window.export(window.home / "figure.png")

    scene = read_scene(Image.open(window.home / "figure.png").text["Refugia"])
    assert scene["values"]["h"] == "0.5"
    assert [dict(scene[group]) for group in scene if group.startswith("plot")] == [
        {"panel": "portrait", "values.h": "3"},
        {"panel": "portrait", "values.h": "2", "portrait.title": "a curve, at last"},
    ]


def test_dragging_turns_a_portrait_and_moves_a_legend(window):
    path = window.home / "turned.refugia"
    path.write_text(THREE_AXES)
    window.start(path.name)
    portrait, diagram = focus(window, "Phase portrait"), window.find("Bifurcation diagram", "image")
    with window.holding():
        window.point_at(portrait, 0.6)
        window.point_at(portrait, 0.7)
    window.point_at(diagram, 100 / diagram.extents.width, 9 / diagram.extents.height)
    with window.holding():
        window.point_at(diagram, 0.5)
        window.point_at(diagram, 0.9, 0.9)
    window.press("ctrl+s")
    window.until(lambda: path.read_text() != THREE_AXES, "the scene to be saved")

    scene = read_scene(path.read_text())
    # Half a degree for each pixel.
    assert abs(float(scene["portrait"]["azimuth"]) + 37.5 + 0.1 * portrait.extents.width) < 2
    assert scene["diagram"]["legend"] == "bottom-right"
    assert (scene["values"]["x"], scene["values"]["h"]) == ("0.5", "2.86")


def test_play_sweeps_until_it_is_stopped_and_is_one_step_to_undo(window):
    window.start()
    window.click(window.find("Range of %s", "push button", "m"))
    window.tab_to(window.find("Play", "push button"))
    window.press("space")
    window.until(lambda: window.slider("m").value > 0.3, "m to rise")
    window.click(window.find("Stop playing %s", "push button", "m"))
    window.settle()
    window.press("ctrl+z")
    window.expect("m", 0.2)


def test_the_table_of_fixed_points_fits_a_small_window(window):
    window.start()
    xdotool("getactivewindow", "windowsize", 1024, 640)
    window.until(lambda: next(window.widgets()).extents.width <= 1024, "the window to shrink")
    window.settle()
    cells = [each for each in window.widgets() if "1.38" in each.name or "0.692" in each.name]
    assert len(cells) == 2
    assert all(each.extents.x + each.extents.width < 1020 for each in cells)
