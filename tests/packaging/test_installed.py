# SPDX-License-Identifier: GPL-3.0-or-later
"""Both programs do their main job when installed, and look at no file of the checkout.

The programs run under strace, which records every path that they use.
"""
import json
import os
import subprocess

import pytest
from PIL import Image

from needs import need_program
from pictures import ink
from places import BUILD, ROOT
from window import INDONESIAN, Window

FILES = [
    "bin/refugia",
    "bin/refugia-cli",
    "share/applications/org.refugia.Refugia.desktop",
    "share/icons/hicolor/scalable/apps/org.refugia.Refugia.svg",
    "share/icons/hicolor/symbolic/apps/org.refugia.Refugia-symbolic.svg",
    "share/locale/id/LC_MESSAGES/refugia.mo",
    "share/man/man1/refugia.1*",
    "share/man/man1/refugia-cli.1*",
    "share/metainfo/org.refugia.Refugia.metainfo.xml",
    "share/mime/packages/org.refugia.Refugia.xml",
]
HAS_NATIVE = os.environ["REFUGIA_HAS_NATIVE"] == "true"


def run(*command, **options):
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True, **options).stdout


@pytest.fixture(scope="module")
def package(tmp_path_factory):
    need_program("dpkg-deb")
    return run("bash", ROOT / "build-aux/make-deb", tmp_path_factory.mktemp("deb")).strip()


@pytest.fixture(scope="module", params=["package", "meson install"])
def prefix(request, tmp_path_factory):
    """Neither is the prefix that the build was configured for, and one has a space in it."""
    folder = tmp_path_factory.mktemp("installed")
    if request.param == "package":
        run("dpkg-deb", "--extract", request.getfixturevalue("package"), folder)
        return folder / "usr"
    run("meson", "install", "-C", BUILD, "--no-rebuild", "--destdir", folder / "staged")
    return next(folder.glob("**/bin/refugia")).parents[1].rename(folder / "my programs")


@pytest.fixture
def trace(tmp_path):
    return tmp_path / "trace.txt"


def traced(program, trace):
    """$PWD is dropped, as it still names the folder in which the tests were started."""
    return ["strace", "-fqq", "--seccomp-bpf", "-EPWD", "-e", "trace=%file", "-o", trace, program]


def uses_of_checkout(trace):
    """The test's locale is kept in the build folder, and is none of Refugia's."""
    lines = trace.read_text().splitlines()
    assert len(lines) > 50
    ours = [line for line in lines if f'"{ROOT}/' in line or f'"{BUILD}/' in line]
    return [line for line in ours if os.environ["LOCPATH"] not in line]


def test_all_files_are_there(prefix):
    assert [pattern for pattern in FILES if not list(prefix.glob(pattern))] == []


def test_the_command_line_draws_a_diagram(prefix, tmp_path, trace):
    program = traced(prefix / "bin/refugia-cli", trace)
    run(*program, "diagram", "refuge-fear", "--size", "900x600", "-o", "out.png", cwd=tmp_path)
    with Image.open(tmp_path / "out.png") as figure:
        assert figure.size == (900, 600)
        assert 0.05 < ink(figure) < 0.5
    assert uses_of_checkout(trace) == []


@pytest.mark.skipif(not HAS_NATIVE, reason="built without libgccjit")
def test_long_work_gets_the_installed_compiler(prefix, tmp_path, trace):
    program = traced(prefix / "bin/refugia-cli", trace)
    run(*program, "diagram", "refuge-fear", "--transient", "200000", "-o", "out.png", cwd=tmp_path)
    assert f'execve("{next(prefix.glob("**/refugia-compiler"))}"' in trace.read_text()
    assert uses_of_checkout(trace) == []


def test_formulas_come_from_the_installed_algebra(prefix, tmp_path, trace):
    program = traced(prefix / "bin/refugia-cli", trace)
    answer = json.loads(run(*program, "formulas", "refuge", "--format", "json", cwd=tmp_path))
    assert [point["name"] for point in answer["fixed_points"]] == ["E0", "E1", "E*"]
    assert f'execve("{next(prefix.glob("**/refugia-algebra"))}"' in trace.read_text()
    assert uses_of_checkout(trace) == []


def test_the_algebra_finds_its_translations(prefix, tmp_path, trace):
    program = traced(prefix / "bin/refugia-cli", trace)
    run(*program, "formulas", "refuge", cwd=tmp_path, env=os.environ | {"LC_ALL": INDONESIAN})
    lines = trace.read_text().splitlines()
    catalogue = f'"{prefix}/share/locale/id/LC_MESSAGES/refugia.mo"'
    # The algebra translates in the processes that it forks; the first is the command line.
    readers = {line.split()[0] for line in lines if catalogue in line}
    assert readers - {lines[0].split()[0]}


def test_the_window_explores_and_exports_in_indonesian(prefix, tmp_path, trace):
    with Window(tmp_path, INDONESIAN, traced(prefix / "bin/refugia", trace)) as window:
        window.start().read("Diagram bifurkasi")
        portrait = window.camera("Phase portrait")
        chaos = ink(portrait())
        window.set("h", "1")
        window.until(lambda: 0 < ink(portrait()) < chaos / 4, "the portrait of a sink")
        window.export(tmp_path / "out.png")
    with Image.open(tmp_path / "out.png") as figure:
        assert ink(figure) > 0.03
    assert uses_of_checkout(trace) == []


def test_lintian_finds_nothing_in_the_package(package):
    need_program("lintian")
    levels = ["--display-info", "--pedantic", "--fail-on", "error,warning,info,pedantic"]
    # This hint reads machine code as words, and so finds "wTH" in one build and not in the next.
    levels += ["--suppress-tags", "spelling-error-in-binary"]
    done = subprocess.run(["lintian", "--no-cfg", *levels, package], capture_output=True, text=True)
    assert (done.returncode, done.stdout) == (0, ""), done.stdout + done.stderr


def test_the_package_names_what_it_needs_and_no_more(package):
    depends = run("dpkg-deb", "--field", package, "Depends")
    names = {each.split()[0] for each in depends.split(",")}
    linked = {"libgtk-4-1", "libadwaita-1-0", "libsleef3"}
    assert linked | {"adwaita-icon-theme", "librsvg2-common", "fonts-liberation"} <= names
    assert [name for name in names if name.startswith("libflint")] != []
    assert ("libgccjit0" in names) == HAS_NATIVE
    assert [name for name in names if name.endswith("-dev")] == []
    # This fails if a name is no installed package's.
    run("dpkg-query", "--show", *names)
