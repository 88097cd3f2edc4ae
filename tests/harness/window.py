# SPDX-License-Identifier: GPL-3.0-or-later
"""Uses the real window as a person does: it reads accessible names and pixels, and sends real
pointer and key events. Run it under with-display.

Events arrive in the order in which they were sent, but at any time. So a test looks at a result
only through `until` or what is built on it, and never sleeps."""
import contextlib
import gettext
import os
import re
import shutil
import signal
import subprocess
import time
from pathlib import Path

import pyatspi
from gi.repository import GLib
from PIL import ImageGrab

from needs import need_locale
from places import BUILD, REFUGIA

PATIENCE = 90  # seconds; only a failing test waits this long
TICK = 0.25  # seconds; while the window has work in hand, a timer of its own fires sooner than this
DISPLAY_PIDS = os.environ.get("DISPLAY_PIDS", "").split()
TRUE_BOUNDS = BUILD / "tests/harness/libtrue-bounds.so"
ENGLISH, INDONESIAN = "C.UTF-8", "id_ID.UTF-8"
# Nothing is to depend on time: a long press, for one, would put a slider in its fine mode.
SETTINGS = """[Settings]
gtk-enable-animations=false
gtk-cursor-blink=false
gtk-long-press-time=1000000
"""

# By default a program that takes a second to answer counts as hung.
pyatspi.setTimeout(1000 * PATIENCE, 1000 * PATIENCE)


def xdotool(*words):
    command = ["xdotool", *map(str, words)]
    return subprocess.run(command, capture_output=True, text=True).stdout.strip()


def text_of(accessible):
    text = accessible.queryText()
    return text.getText(0, text.characterCount)


def label_of(accessible):
    """GTK 4.18 gives a menu item no name, only a relation to its label."""
    for relation in accessible.getRelationSet():
        if relation.getRelationType() == pyatspi.RELATION_LABELLED_BY and relation.getNTargets():
            return text_of(relation.getTarget(0))
    return ""


class Widget:
    def __init__(self, accessible):
        self.accessible = accessible
        self.extents = accessible.get_extents(pyatspi.WINDOW_COORDS)
        name = accessible.name or (label_of(accessible) if self.role == "menu item" else "")
        self.name = " ".join(name.replace("_", "").split())

    @property
    def role(self):
        # Later versions of AT-SPI have the shorter name.
        role = self.accessible.getRoleName()
        return "push button" if role == "button" else role

    @property
    def value(self):
        return self.accessible.queryValue().currentValue

    @property
    def text(self):
        return text_of(self.accessible)

    def has_state(self, state):
        return self.accessible.getState().contains(state)

    @property
    def has_focus(self):
        return self.has_state(pyatspi.STATE_FOCUSED)


def threads_of(pids):
    """For each thread: its id, its name, its state and how often it has run."""
    threads = set()
    for path in (path for pid in pids for path in Path(f"/proc/{pid}/task").glob("*/status")):
        with contextlib.suppress(OSError):
            facts = re.findall(r"(?:Name|State|ctxt_switches):\s*(\S+)", path.read_text())
            threads.add((path.parent.name, *facts))
    return threads


def all_sleep(threads):
    return all(state == "S" for _, _, state, *_ in threads)


def children(accessible, order=iter):
    found = map(accessible.get_child_at_index, order(range(accessible.childCount)))
    return (child for child in found if child is not None)


def shown_widgets(accessible, order):
    """GTK lists widgets that were never shown too, but with no size."""
    # A stack's page has no place of its own.
    if "Component" in accessible.get_interfaces():
        widget = Widget(accessible)
        if widget.extents.width <= 0:
            return
        yield widget
    for child in children(accessible, order):
        yield from shown_widgets(child, order)


class Window:
    """One user's Refugia, with a home folder that outlasts restarts."""

    def __init__(self, home, locale=ENGLISH, command=(REFUGIA,)):
        need_locale(locale)
        self.home, self.command = home, command
        self.log = home / "stderr.txt"
        self.environment = os.environ | {
            "HOME": str(home),
            "LC_ALL": locale,
            "LANGUAGE": "",
            "G_DEBUG": "fatal-warnings",
            # A copy, since an installed program is to use no file of the build.
            "LD_PRELOAD": str(shutil.copy(TRUE_BOUNDS, home / ".true-bounds.so")),
        }
        catalogue = gettext.translation("refugia", BUILD / "po", [locale], fallback=True)
        self.translate = catalogue.gettext
        self.process = self.pid = None
        settings = home / ".config/gtk-4.0/settings.ini"
        settings.parent.mkdir(parents=True)
        settings.write_text(SETTINGS)

    def __enter__(self):
        return self

    def __exit__(self, *failure):
        """Ends it as a logout does, and fails if it complained of anything in its life."""
        if not self.process:
            return
        try:
            if self.process.poll() is None:
                os.kill(self.pid, signal.SIGTERM)
            assert (self.process.wait(PATIENCE), self.log.read_text()) == (0, "")
        finally:
            self.process.kill()

    def start(self, *arguments, plot="Bifurcation diagram", role="image", title="Refugia"):
        with self.log.open("a") as log:
            self.process = subprocess.Popen(
                [*self.command, *arguments],
                env=self.environment,
                cwd=self.home,
                stdout=log,
                stderr=log,
            )
        self.pid = self.process.pid
        self.until(lambda: self.title.endswith(self.translate(title)), "the window")
        # These differ if the command is a wrapper.
        self.pid = self.until(lambda: int(xdotool("getactivewindow", "getwindowpid")), "its id")
        self.find(plot, role)
        self.settle()
        return self

    def quit(self):
        self.press("ctrl+q")
        assert self.process.wait(PATIENCE) == 0

    def kill(self):
        self.process.kill()
        self.process.wait()
        self.until(lambda: not self.title, "the window to vanish", alive=False)

    # Waiting

    def until(self, condition, what, alive=True):
        """Returns the first true result of the condition."""
        deadline = time.monotonic() + PATIENCE
        while time.monotonic() < deadline:
            assert not alive or self.process.poll() is None, f"it ended: {self.log.read_text()}"
            # A widget may go away, or a field be empty, while it is being asked about.
            with contextlib.suppress(GLib.Error, NotImplementedError, IndexError, ValueError):
                if result := condition():
                    return result
            time.sleep(0.03)
        threads = threads_of([self.pid])
        picture = BUILD / "meson-logs" / f"{self.home.name}.png"
        ImageGrab.grab().save(picture)
        time.sleep(TICK)
        print("At work:", threads ^ threads_of([self.pid]))
        print("On screen:", [each.name for each in self.widgets() if each.name])
        raise AssertionError(f"waited in vain for {what}; see {picture}\n{self.log.read_text()}")

    def rests_for(self, seconds):
        """Whether no thread wakes in that time. A slow machine cannot make this true: a thread
        that waits for a core is not at rest, nor is a window that waits for a busy display."""
        before = threads_of([self.pid])
        if not all_sleep(before):
            return False
        time.sleep(seconds)
        display = threads_of(DISPLAY_PIDS)
        display_rests = all_sleep(display) and display == threads_of(DISPLAY_PIDS)
        return display_rests and before == threads_of([self.pid])

    def settle(self):
        """Until every event is handled and every plot finished."""
        self.until(lambda: self.rests_for(TICK), "the window to rest")

    # Looking

    @property
    def title(self):
        return xdotool("getactivewindow", "getwindowname")

    def widgets(self, order=iter):
        """Of the window that has the focus, which is the first."""
        title = self.title
        for application in children(pyatspi.Registry.getDesktop(0)):
            with contextlib.suppress(GLib.Error):
                if application.get_process_id() != self.pid:
                    continue
                for frame in children(application):
                    if frame.name == title:
                        yield from shown_widgets(frame, order)

    def find_where(self, suits, what, order=iter):
        return self.until(lambda: next(filter(suits, self.widgets(order)), None), what)

    def find(self, name, role, *blanks):
        """By its English name, with any %s filled in."""
        name = self.translate(name).replace("_", "") % blanks
        return self.find_where(lambda each: each.name == name and each.role == role, f"“{name}”")

    def slider(self, parameter):
        return self.find_where(
            lambda each: each.name.split(",")[0] == parameter and each.role == "slider",
            f"the slider of {parameter}",
        )

    def editor(self):
        """The model's text, once it takes the keys."""
        editor = self.find("Model text", "text")
        self.until(lambda: editor.has_focus, "the editor to get the focus")
        return editor

    def read(self, words):
        """Waits for a label or a menu item that holds these words. A notice comes last and soon
        goes, so this looks from the end."""
        self.find_where(
            lambda each: words.lower() in each.name.lower() and each.role in ("label", "menu item"),
            f"“{words}”",
            reversed,
        )

    def box(self, widget):
        """Left, top, right and bottom on the screen. GTK knows only places in the window, whose
        border lies evenly around it."""
        facts = subprocess.check_output(["xwininfo", "-id", xdotool("getactivewindow")], text=True)
        x, y, width, height = map(
            int, re.findall(r"(?:Absolute upper-left .|Width|Height): +(\S+)", facts)
        )
        frame = self.until(lambda: next(self.widgets(), None), "the window's frame").extents
        own = Widget(widget.accessible).extents
        left, top = x + (width - frame.width) // 2 + own.x, y + (height - frame.height) // 2 + own.y
        return left, top, left + own.width, top + own.height

    def camera(self, plot):
        """A function that takes a picture of this plot."""
        box = self.box(self.find(plot, "image"))
        return lambda: ImageGrab.grab(box).convert("RGB")

    # Acting

    def point_at(self, widget, across=0.5, down=0.5):
        left, top, right, bottom = self.box(widget)
        x, y = left + across * (right - left), top + down * (bottom - top)
        xdotool("mousemove", round(x), round(y))

    def click(self, widget, across=0.5, down=0.5, button=1):
        # A new dialog is still being sized and placed, and loses a click that comes too early.
        if not self.title.endswith("Refugia"):
            self.settle()
        self.point_at(widget, across, down)
        xdotool("click", button)

    @contextlib.contextmanager
    def holding(self, button=1):
        xdotool("mousedown", button)
        try:
            yield
        finally:
            xdotool("mouseup", button)

    def press(self, *keys):
        xdotool("key", *keys)

    def type(self, text):
        xdotool("type", "--", text.replace("\n", "\r"))

    def tab_to(self, widget):
        stops = self.until(
            lambda: [each for each in self.widgets() if each.has_state(pyatspi.STATE_FOCUSABLE)],
            "widgets that take the focus",
        )

        def focus():
            return [each for each in stops if each.has_focus]

        for _ in stops:
            before = focus()
            self.press("Tab")
            self.until(lambda: focus() not in ([], before), "the focus to move")
            if widget.has_focus:
                return
        raise AssertionError(f"Tab does not reach “{widget.name}”")

    def enter(self, field, text):
        self.click(field)
        self.until(lambda: field.has_focus, f"“{field.name}” to get the focus")
        self.press("ctrl+a")
        self.type(text)
        self.until(lambda: field.text == text, f"“{field.name}” to hold “{text}”")
        self.press("Return")

    def set(self, parameter, text):
        self.enter(self.find("Value of %s", "text", parameter), text)

    def expect(self, parameter, value):
        self.until(lambda: self.slider(parameter).value == value, f"{parameter} = {value}")

    def choose_file(self, title, path):
        self.until(lambda: self.title == self.translate(title), "the file chooser")
        self.settle()
        self.press("ctrl+l")
        field = self.find_where(lambda each: each.role == "text" and each.has_focus, "its field")
        # The chooser opens there. GTK 4.18's completion trips over a whole path typed quickly.
        name = str(path.relative_to(self.home))

        def holds_the_name():
            """The chooser completes names whenever it has read a folder, even in mid-word."""
            self.press("ctrl+a")
            self.type(name)
            self.settle()
            # What is left of a completion.
            self.press("shift+End", "Delete")
            self.settle()
            return field.text == name

        self.until(holds_the_name, f"the chooser to hold {name}")
        self.press("Return")
        self.until(lambda: self.title.endswith("Refugia"), "the chooser to close")

    def export(self, path):
        self.press("ctrl+e")
        self.find("What to export", "combo box")
        dialog = xdotool("getactivewindow")
        self.click(self.find("_Export…", "label"))
        # Both have the same title.
        self.until(lambda: xdotool("getactivewindow") != dialog, "the file chooser")
        self.choose_file("Export", path)
        self.until(path.exists, "the exported file")
