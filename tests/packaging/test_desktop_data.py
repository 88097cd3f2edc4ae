# SPDX-License-Identifier: GPL-3.0-or-later
"""The files that make Refugia part of a desktop."""
import configparser
import os
import re
import shutil
import subprocess
from xml.etree import ElementTree

import pytest
from PIL import Image, ImageStat

from needs import need_program
from places import BUILD, REFUGIA_CLI, ROOT

APP_ID = "org.refugia.Refugia"
DESKTOP, METAINFO, MIME = (
    BUILD / "data/desktop" / (APP_ID + ending) for ending in (".desktop", ".metainfo.xml", ".xml")
)
MODEL_TYPE, SCENE_TYPE = "text/x-refugia-model", "application/x-refugia-scene"


def output_of(*command, **environment):
    """Standard error too, where validators put their warnings."""
    if command[0] != REFUGIA_CLI:
        need_program(command[0])
    done = subprocess.run(command, capture_output=True, text=True, env=os.environ | environment)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout + done.stderr


def test_the_desktop_file_is_valid():
    assert output_of("desktop-file-validate", DESKTOP) == ""


def appstream_faults(file):
    """The errors and warnings, except that there is no home page: Refugia has none."""
    need_program("appstreamcli")
    command = ["appstreamcli", "validate", "--no-net", "--no-color", file]
    done = subprocess.run(command, capture_output=True, text=True)
    faults = set(re.findall(r"^[EW]: \S+ (\S+)", done.stdout, re.M))
    assert (done.returncode != 0) == bool(faults), done.stdout + done.stderr
    return faults - {"url-homepage-missing"}


def test_the_appstream_data_are_valid():
    assert appstream_faults(METAINFO) == set()


def test_a_fault_in_the_appstream_data_is_seen(tmp_path):
    broken = tmp_path / METAINFO.name
    broken.write_text(METAINFO.read_text().replace("GPL-3.0-or-later", "Unheard-of"))
    assert appstream_faults(broken) == {"spdx-license-unknown"}


def test_the_appstream_data_name_this_release():
    release = ElementTree.parse(METAINFO).find("releases/release").get("version")
    assert output_of(REFUGIA_CLI, "--version").split() == ["refugia-cli", release]


def test_all_agree_on_the_mime_types():
    entry = configparser.ConfigParser(interpolation=None)
    entry.read(DESKTOP)
    opened = entry["Desktop Entry"]["MimeType"].split(";")[:-1]
    provided = [each.text for each in ElementTree.parse(METAINFO).iter("mediatype")]
    defined = [each.get("type") for each in ElementTree.parse(MIME).getroot()]
    assert opened == provided == defined == [MODEL_TYPE, SCENE_TYPE]


@pytest.mark.parametrize(
    "source, name, mime_type",
    [
        ("models/refuge.model", "mine.model", MODEL_TYPE),
        ("gallery/refuge/fig-2a.refugia", "mine.refugia", SCENE_TYPE),
        ("gallery/refuge/fig-2a.refugia", "no-extension", SCENE_TYPE),
    ],
)
def test_a_file_manager_knows_our_files(tmp_path, source, name, mime_type):
    (tmp_path / "mime/packages").mkdir(parents=True)
    shutil.copy(MIME, tmp_path / "mime/packages")
    assert output_of("update-mime-database", tmp_path / "mime", XDG_DATA_HOME=tmp_path) == ""
    file = shutil.copy(ROOT / "data" / source, tmp_path / name)
    facts = output_of("gio", "info", "-a", "standard::content-type", file, XDG_DATA_HOME=tmp_path)
    assert f"standard::content-type: {mime_type}\n" in facts


@pytest.mark.parametrize("ending, side", [(".svg", 128), ("-symbolic.svg", 16)])
def test_an_icon_can_be_drawn(tmp_path, ending, side):
    drawn = tmp_path / "icon.png"
    output_of("rsvg-convert", "-o", drawn, ROOT / "data/icons" / (APP_ID + ending))
    with Image.open(drawn) as icon:
        assert icon.size == (side, side)
        assert 0.2 < ImageStat.Stat(icon.getchannel("A")).mean[0] / 255 < 0.9


@pytest.mark.parametrize("program", ["refugia", "refugia-cli"])
def test_a_manual_page_is_well_formed(program):
    page = ROOT / "data/man" / f"{program}.1"
    assert output_of("groff", "-k", "-t", "-man", "-Tutf8", "-ww", "-z", page) == ""
    assert re.search(rf'^\.TH "?{program.upper()}\b', page.read_text().replace("\\", ""), re.M)
