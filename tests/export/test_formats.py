# SPDX-License-Identifier: GPL-3.0-or-later
"""SVG, PDF, EPS, TIFF and GIF show what the PNG shows, when programs that did not write them draw them."""
import re
import subprocess
from xml.etree import ElementTree

import pytest
from PIL import Image, ImageChops, ImageFilter, ImageSequence, ImageStat

from needs import need_program
from pictures import ink
from places import REFUGIA_CLI

PLANE = "plane refuge-fear --vary h=0.5:3.3 --vary m=0:0.7 --transient 300 --steps 200"
BASINS = "basins proportional-refuge --vary x=0:1 --vary y=0:1 --transient 300 --steps 300"
SIZE = "--size 900x600"

FIGURES = {
    "diagram": f"render refuge/fig-2a --panels diagram {SIZE}",
    "stacked-diagrams": f"diagram refuge-fear --variable * --no-branches {SIZE}",
    "lyapunov": f"lyapunov refuge-fear --columns 100 --spectrum {SIZE}",
    "plane": f"{PLANE} --grid 24x16 {SIZE}",
    "plane-with-colour-bar": f"{PLANE} --grid 60x40 --show lyapunov {SIZE}",
    "plane-finer-than-the-page": f"{PLANE} --grid 450x300 --show stability --size 480x320",
    "basins-with-a-cloud": f"{BASINS} --set a=4.42 --grid 30x30 {SIZE}",
    "sensitivity-and-scatter": f"render sampled.refugia {SIZE}",
    "portrait": f"orbit refuge-fear --set h=2.9 --nullclines {SIZE}",
    "series": f"orbit refuge-fear --set h=2.9 --show series --steps 20000 {SIZE}",
    "multipliers": f"fixed-points refuge-fear {SIZE}",
    "gains": f"control proportional-refuge --set a=4.42 --gains 0.2,-0.5 {SIZE}",
    "zoom": f"render zoomed.refugia {SIZE}",
    "overlays": f"render proportional-refuge/fig-4 --panels portrait {SIZE}",
    "grid": "render refuge/fig-4 --size 190mm --dpi 120",
    "insets": "render habitat/fig-7 --size 120mm --dpi 170",
    "three-axes": f"orbit habitat --scheme ode --set c=0.1 --axes x,y,x --view 20,30 {SIZE}",
    "depth": f"diagram refuge-fear --depth y {SIZE}",
    "logarithmic": f"diagram refuge-fear --vary m=0.05:0.9 --log xy --legend best {SIZE}",
    "grey-orbits": f"render habitat/fig-1 --grey {SIZE}",
    "grey-plane": f"{PLANE} --grid 60x40 --grey {SIZE}",
    "grey-bars": f"consistency habitat --grey {SIZE}",
    "several-plots": "render refuge-fear --panels diagram,lyapunov,portrait,series --size 1000x900",
    "millimetres": "render refuge/fig-2a --size 90x60mm --dpi 300 --font-size 7",
    "transparent": f"render refuge/fig-2a --transparent {SIZE}",
}

SCENES = {
    "sampled": "[sensitivity]\nsamples=300\n[figure]\npanels=sensitivity scatter",
    "zoomed": "[values]\nh=2.9\n[zoom diagram]\nx=2.6..3\ny1=0.5..1.1\n"
    "[zoom portrait]\nx=0.6..1.1\n[figure]\npanels=diagram portrait",
}

# Programs smooth the edges of lines and letters differently, so pictures are compared after a blur
# of this many pixels.
BLUR = 3
# The most that a blurred pixel may then differ by, of 255. A misplaced cloud gives 78 or more.
TOLERANCE = 28
# Poppler moves lines and images to whole pixels, so pictures are drawn this many times finer.
FINER = 3
EXTENSIONS = ["svg", "pdf", "eps"]


@pytest.fixture(autouse=True)
def viewers():
    for name in ("rsvg-convert", "pdftoppm", "pdftocairo", "pdfinfo", "gs"):
        need_program(name)


def run(*command, folder):
    subprocess.run([str(part) for part in command], cwd=folder, check=True)


def export(call, extension, folder):
    for name, text in SCENES.items():
        scene = f"[refugia]\nversion=1\n[model]\nbuiltin=refuge-fear\n{text}\n[end]\n"
        (folder / f"{name}.refugia").write_text(scene)
    run(REFUGIA_CLI, *call.split(), "-o", f"figure.{extension}", folder=folder)
    return folder / f"figure.{extension}"


def eps_size(path):
    box = re.search(rb"%%HiResBoundingBox: 0 0 (\S+) (\S+)", path.read_bytes())
    return float(box[1]), float(box[2])


def rasterise(path, size):
    width, height = size
    if path.suffix == ".svg":
        command = f"rsvg-convert -w {width} -h {height} figure.svg -o drawn.png"
    elif path.suffix == ".eps":
        across, up = eps_size(path)
        command = (
            f"gs -q -sDEVICE=ppmraw -g{width}x{height} -r{72 * width / across}x{72 * height / up}"
        )
        command += " -dTextAlphaBits=4 -dGraphicsAlphaBits=4 -o drawn.ppm figure.eps"
    else:
        command = f"pdftoppm -scale-to-x {width} -scale-to-y {height} -singlefile figure.pdf drawn"
    run(*command.split(), folder=path.parent)
    drawn = path.parent / ("drawn.png" if path.suffix == ".svg" else "drawn.ppm")
    return Image.open(drawn).convert("RGBA").crop((0, 0, width, height))


def redraw(path, png):
    return rasterise(path, (png.width * FINER, png.height * FINER)).reduce(FINER)


def on_ground(picture, colour):
    return Image.alpha_composite(Image.new("RGBA", picture.size, colour), picture).convert("RGB")


def difference(first, second, ground="white"):
    blurred = [on_ground(p, ground).filter(ImageFilter.GaussianBlur(BLUR)) for p in (first, second)]
    return max(high for _, high in ImageChops.difference(*blurred).getextrema())


@pytest.mark.parametrize("name", FIGURES)
def test_vector_files_show_the_png(name, tmp_path):
    png = Image.open(export(FIGURES[name], "png", tmp_path))
    for extension in EXTENSIONS:
        assert difference(png, redraw(export(FIGURES[name], extension, tmp_path), png)) <= TOLERANCE
    tiff = Image.open(export(FIGURES[name], "tiff", tmp_path))
    assert tiff.convert("RGBA").tobytes() == png.tobytes()
    # Cairo makes an image of any part, text too, that PostScript cannot draw.
    assert b"Fallback Image" not in (tmp_path / "figure.eps").read_bytes()
    if "--grey" in FIGURES[name]:
        red, green, blue, _ = png.split()
        assert tiff.mode == "L" and red.tobytes() == green.tobytes() == blue.tobytes()


def test_a_transparent_ground_stays_transparent(tmp_path):
    call = FIGURES["transparent"]
    png = Image.open(export(call, "png", tmp_path))
    svg = rasterise(export(call, "svg", tmp_path), png.size)
    export(call, "pdf", tmp_path)
    command = f"pdftocairo -scale-to {png.width} -png -transp -singlefile figure.pdf clear"
    run(*command.split(), folder=tmp_path)
    pdf = Image.open(tmp_path / "clear.png").crop((0, 0, *png.size))
    assert png.getpixel((0, 0))[3] == 0
    assert difference(png, svg, "orange") <= TOLERANCE
    assert difference(png, pdf, "orange") <= TOLERANCE


@pytest.mark.parametrize("extension", EXTENSIONS)
@pytest.mark.parametrize(
    "call", [f"{PLANE} --no-curves", f"{BASINS} --set a=3"], ids=["plane", "basins"]
)
def test_cells_stay_crisp_when_magnified(call, extension, tmp_path):
    call += " --grid 12x8 --size 600x400"
    colours = Image.open(export(call, "png", tmp_path)).getcolors(600 * 400)
    cells = {colour for count, colour in colours if count > 500}
    middle = rasterise(export(call, extension, tmp_path), (2400, 1600)).crop((400, 400, 2200, 1300))
    pixels = middle.width * middle.height
    pure = [count for count, colour in middle.getcolors(pixels) if colour in cells]
    assert len(pure) >= 2
    assert sum(pure) > 0.96 * pixels


@pytest.mark.parametrize("size", ["--size 127x76.2mm", "--size 1000x600 --dpi 200"])
def test_five_inches_by_three(size, tmp_path):
    call = f"fixed-points refuge-fear {size}"
    root = ElementTree.parse(export(call, "svg", tmp_path)).getroot()
    assert (root.get("width"), root.get("height")) == ("360pt", "216pt")
    information = subprocess.check_output(["pdfinfo", export(call, "pdf", tmp_path)], text=True)
    assert re.search(r"Page size: +360 x 216 pts", information)
    for ground in ("", " --transparent"):
        eps = export(call + ground, "eps", tmp_path)
        assert eps_size(eps) == (360, 216)
        assert b"%%BoundingBox: 0 0 360 216\n" in eps.read_bytes()
    tiff = Image.open(export(call, "tif", tmp_path))
    assert [pixels / dpi for pixels, dpi in zip(tiff.size, tiff.info["dpi"])] == [5, 3]


def test_a_film_shows_each_value_on_the_same_axes(tmp_path):
    """The map rests at a, so the frames' lines are evenly spaced."""
    (tmp_path / "level.model").write_text("x = 2; a = 1\nx[n+1] = a\n")
    call = "orbit level.model --show series --size 400x300"
    film = Image.open(export(f"{call} --animate a=1:3 --frames 3", "gif", tmp_path))
    assert (film.n_frames, film.size, film.info["loop"]) == (3, (400, 300), 0)
    heights, axes = [], set()
    for frame in ImageSequence.Iterator(film):
        picture = frame.convert("RGB")
        assert picture.getpixel((399, 0)) == (255, 255, 255)
        red, _, blue = picture.crop((200, 0, 380, 300)).split()
        _, top, _, bottom = ImageChops.subtract(blue, red, offset=-60).getbbox()
        heights.append((top + bottom) / 2)
        axes.add(picture.crop((0, 30, 25, 300)).convert("L").point(lambda v: v < 128).tobytes())
    assert heights[0] - heights[2] > 150
    assert heights[1] == pytest.approx((heights[0] + heights[2]) / 2, abs=1.5)
    assert len(axes) == 1


def test_a_film_keeps_the_colours_of_the_png(tmp_path):
    call = "diagram refuge-fear --size 600x400"
    png = Image.open(export(call, "png", tmp_path)).convert("RGB")
    film = Image.open(export(f"{call} --animate m=0.2:0.2001 --frames 2", "gif", tmp_path))
    # The film's value takes a line above the plot.
    means = [ImageStat.Stat(picture.convert("RGB")).mean for picture in (png, film)]
    assert means[1] == pytest.approx(means[0], abs=5)
    assert ink(film) == pytest.approx(ink(png), rel=0.12)
