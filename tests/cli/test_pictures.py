"""What plots and pictures show."""

import itertools
import re
from xml.etree import ElementTree

import pytest
from PIL import Image
from support import RECORDS, run, run_json

SVG = "{http://www.w3.org/2000/svg}"
ARMIES = {"14181c": "B", "ffffff": "W"}


def cells_in(queens, n):
    return ["".join(queens.get((r, c), ".") for c in range(n)) for r in range(n)]


def queens_in_svg(path):
    for group in ElementTree.parse(path).getroot().iter(SVG + "g"):
        army = ARMIES[group.get("fill")[1:]]
        for shape in group:
            if shape.tag == SVG + "circle":
                yield (int(float(shape.get("cy"))), int(float(shape.get("cx")))), army
            for c, r, length in re.findall(r"M(\d+) (\d+)h(\d+)", shape.get("d", "")):
                yield from (((int(r), int(c) + i), army) for i in range(int(length)))


def queens_in_tikz(path):
    for army, shapes in re.findall(r"\\path\[fill=pq([BW]).*?\](.*);", path.read_text()):
        for c, r, length in re.findall(r" \((\d+)(?:\.5)?,(\d+)(?:\.5)?\) (?:circle|rectangle \+\((\d+))", shapes):
            yield from (((int(r), int(c) + i), army) for i in range(int(length or 1)))


def queens_in_png(path, n):
    image = Image.open(path).convert("RGB")
    assert image.width == image.height >= 500
    cell = image.width / n
    for r in range(n):
        for c in range(n):
            yield (r, c), ARMIES.get(bytes(image.getpixel((int((c + 0.5) * cell), int((r + 0.5) * cell)))).hex(), ".")


@pytest.mark.parametrize("n", [7, 127])
def test_every_picture_has_each_queen_in_its_place(n, tmp_path):
    board = RECORDS / f"torus-{n:03}.json"
    for extension in ("svg", "png", "tex", "txt"):
        run("show", board, "--regular", "--out", tmp_path / f"board.{extension}")
    drawn, stored = run_json("verify", tmp_path / "board.txt", board)
    assert (drawn["board"], drawn["black"], drawn["white"]) == ("torus", stored["black"], stored["white"])
    rows = (tmp_path / "board.txt").read_text().replace(" ", "").split()
    assert cells_in(dict(queens_in_svg(tmp_path / "board.svg")), n) == rows
    assert cells_in(dict(queens_in_tikz(tmp_path / "board.tex")), n) == rows
    assert cells_in(dict(queens_in_png(tmp_path / "board.png", n)), n) == rows


def test_the_plot_has_each_point_and_level_at_its_density(tmp_path):
    rows = run_json("table", "--board", "torus", "--sizes", "13..119", "--odd", "--plot", tmp_path / "plot.svg")
    root = ElementTree.parse(tmp_path / "plot.svg").getroot()
    labels = {text.text: float(text.get("y")) - 4 for text in root.iter(SVG + "text")}
    marks = {path[0].text: path for path in root.iter(SVG + "path") if len(path)}
    leaders = {
        match[2]: float(match[1])
        for path in root.iter(SVG + "path")
        if (match := re.fullmatch(r"M615.0 (\S+)L633.0 (\S+)", path.get("d")))
    }

    def density_at(y):
        return 0.09 + 0.01 * (y - labels["0.090"]) / (labels["0.100"] - labels["0.090"])

    def place(title):
        return [float(number) for number in re.match(r"M(\S+) ([\d.]+)", marks[title].get("d")).groups()]

    titles = [f"torus {row['n']}: {row['value']}" for row in rows]
    for title, row in zip(titles, rows, strict=True):
        assert density_at(place(title)[1]) == pytest.approx(row["density"], abs=5e-5)
        is_prime = all(row["n"] % d for d in range(2, row["n"]))
        assert marks[title].get("fill") == marks["prime n" if is_prime else "odd torus"].get("fill")
    assert marks["prime n"].get("fill") != marks["odd torus"].get("fill")
    assert sorted(titles, key=place) == titles
    assert density_at(place("published, torus 63: 348")[1]) == pytest.approx(348 / 63**2, abs=5e-5)
    levels = {"multiples of 13": 16 / 169, "multiples of 17": 0.09779, "lim inf at least 0.0874": 0.08746}
    for name, density in (levels | {"proved ceiling 0.1077": 0.1077}).items():
        assert density_at(leaders[f"{labels[name]:.1f}"]) == pytest.approx(density, abs=5e-5)


def test_each_kind_of_board_has_its_own_plot_with_true_lines_and_clear_labels(tmp_path):
    run("sweep", "3,4,5,8,13", "--restarts", 500, "--out", tmp_path)
    run("sweep", "5,9,20", "--board", "grid", "--restarts", 500, "--out", tmp_path)
    run("table", tmp_path, "--plot", tmp_path / "plot.svg")
    odd, even, grid = ElementTree.parse(tmp_path / "plot.svg").getroot().iter(SVG + "g")
    for plot, sides in ((odd, "torus (3|5|13)"), (even, "torus (4|8)"), (grid, "grid (5|9|20)")):
        boards = [title.text for title in plot.iter(SVG + "title") if ":" in title.text]
        assert boards
        assert all(re.search(sides + ":", board) for board in boards)
        assert any("ceiling" in text.text for text in plot.iter(SVG + "text")) == (plot is odd)
        heights = sorted(float(text.get("y")) for text in plot.iter(SVG + "text") if text.get("x") == "637.0")
        assert all(below - above >= 14 for above, below in itertools.pairwise(heights))
    run("table", tmp_path, "--plot", tmp_path / "plot.png")
    with Image.open(tmp_path / "plot.png") as picture:
        assert picture.size == (1700, 2900)
        colours = {colour for _, colour in picture.getcolors(1 << 20)}
    assert colours >= {(0xD1, 0x1A, 0x4B), (0xC2, 0x57, 0x0C), (0x2B, 0x7A, 0x3D), (0, 0, 0)}
    assert ".svg, .png or .tex" in run("table", "--plot", tmp_path / "plot.gif", status=2).stderr
