import csv
import io
import json
import shutil
import struct
import subprocess
from fractions import Fraction
from xml.etree import ElementTree

import pytest
from support import CPU, FIXTURES, ROOT, SHARED, certificates, read_tsv, run, run_json

RECORDS = ROOT / "records"
needs_shared = pytest.mark.skipif(not SHARED.is_dir(), reason="no outside test files")


@pytest.fixture
def store(tmp_path):
    folder = tmp_path / "store"
    run("sweep", "17,19,20,57,65", "--restarts", 8000, *CPU, "--out", folder)
    run("construct", "argyle", 21, "--out", folder)
    return folder


def test_statuses_and_upper_bounds(store):
    run("construct", "ainley", 40, "--out", store)
    rows = [(row["n"], row["status"], row["upper_bound"]) for row in run_json("table", store)]
    assert rows == [
        (17, "proved optimal", 28),
        (19, "proved optimal", 32),
        (20, "proved optimal", 51),
        (21, "below", 40),
        (57, "beats published", 406),
        (65, "none published", 528),
        (40, "none published", 400),
    ]
    assert "one sequence" in run("table", store, "--format", "bfile", status=2).stderr


def test_the_bfile_has_no_gaps_and_names_its_lower_bounds(store):
    text = run("table", store, "--format", "bfile").stdout
    terms = dict(map(int, line.split(" ")) for line in text.splitlines() if not line.startswith("#"))
    assert list(terms) == list(range(1, 66))
    assert (terms[17], terms[21], terms[40]) == (28, 40, 210)
    assert text.isascii()
    assert "lower bounds (best found, not proved optimal): n = 25, 27," in text
    assert "exhaustive proof by peaceable: n = 19, 21, 23." in text


def test_users_text_stays_text(store):
    path = store / "torus-017.json"
    how = '=cmd|"x",<b>\\input{x}\n\x1b[2J'
    path.write_text(json.dumps(json.loads(path.read_text()) | {"origin": {"how": how}}))
    sheet = list(csv.DictReader(io.StringIO(run("table", store, "--format", "csv").stdout)))
    assert sheet[0]["how_found"] == "'" + how.replace("\n", " ").replace("\x1b", " ")
    markdown = run("table", store, "--format", "markdown").stdout
    assert len(markdown.splitlines()) == 8
    assert 'cmd\\|"x",&lt;b&gt;' in markdown
    assert "input{x}" not in run("table", store, "--format", "latex").stdout
    assert run_json("table", store)[0]["how_found"] == how


@pytest.mark.parametrize("n", [7, 255])
def test_pictures(n, tmp_path):
    board = RECORDS / f"torus-{n:03}.json"
    for extension in ("svg", "png", "txt"):
        run("show", board, "--regular", "--out", tmp_path / f"board.{extension}")
    assert ElementTree.parse(tmp_path / "board.svg").getroot().get("viewBox") == f"0 0 {n} {n}"
    width, height = struct.unpack(">II", (tmp_path / "board.png").read_bytes()[16:24])
    assert width == height >= 500
    drawn, stored = run_json("verify", tmp_path / "board.txt", board)
    assert (drawn["board"], drawn["black"], drawn["white"]) == ("torus", stored["black"], stored["white"])


def test_the_plot(store, tmp_path):
    run("table", store, "--plot", tmp_path / "plot.svg")
    labels = list(ElementTree.parse(tmp_path / "plot.svg").getroot().itertext())
    assert {"odd torus", "even torus", "published"} <= set(labels)


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="no pdflatex")
def test_the_latex_compiles_alone_and_in_a_paper(tmp_path):
    (tmp_path / "table.tex").write_text(run("table", RECORDS, "--format", "latex").stdout)
    run("show", FIXTURES / "framed.txt", "--out", tmp_path / "small.tex")
    run("show", RECORDS / "torus-255.json", "--out", tmp_path / "large.tex")
    (tmp_path / "paper.tex").write_text(
        r"\documentclass{article}\usepackage{tikz}\begin{document}\input{table}\input{small}\end{document}"
    )
    for name in ("table", "large", "paper"):
        latex = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", name]
        result = subprocess.run(latex, cwd=tmp_path, capture_output=True, text=True, check=False)
        assert result.returncode == 0, result.stdout[-2000:]


def test_verify_fails_what_is_not_peaceful_or_miscounted():
    assert (
        "black (0, 0) and white (2, 2) share diagonal" in run("verify", "-", input="B..\n...\n..W\n", status=1).stdout
    )
    assert run("show", "-", input="B..\n...\n..W\n", status=1).stdout == ""
    liar = json.dumps(run_json("construct", "argyle", 31) | {"black": 81})
    assert run_json("verify", "-", input=liar, status=1)[0]["black"] == 80


def test_a_file_of_several_boards(tmp_path):
    several = FIXTURES / "side_by_side.txt"
    assert run("show", several).stdout.count("torus 4") == 2
    assert "--index" in run("show", several, "--out", tmp_path / "x.png", status=2).stderr
    assert "W . . ." in run("show", several, "--index", 2).stdout


def test_every_record_checks_and_replays():
    boards = run_json("verify", "--replay", RECORDS)
    assert {board["n"] for board in boards if board["board"] == "torus"} == set(range(5, 256, 2))
    best = max(Fraction(board["density"]) for board in boards if board["board"] == "stripes")
    assert Fraction(run_json("verify", ROOT / "src" / "data" / "pattern.json")[0]["density"]) == best >= 0.0874
    assert all(row["status"] != "below" for row in run_json("table", RECORDS))


def test_the_records_page_is_current():
    page = (ROOT / "docs" / "records.md").read_text()
    for board in ("torus", "stripes"):
        assert run("table", RECORDS, "--board", board, "--format", "markdown").stdout in page


@needs_shared
def test_records_meet_the_targets_and_an_outside_checker():
    records = certificates(RECORDS)
    for row in read_tsv(SHARED / "data" / "targets.tsv"):
        assert records[f"torus-{int(row['n']):03}.json"]["value"] >= int(row["target"])
    checker = ["python3", SHARED / "tools" / "check_certificate.py", *RECORDS.glob("*.json")]
    assert subprocess.run(checker, stdout=subprocess.DEVNULL, check=False).returncode == 0


@needs_shared
def test_published_boards():
    for row in read_tsv(SHARED / "boards" / "index.tsv"):
        boards = run_json("verify", SHARED / "boards" / row["file"], "--board", row["board"])
        assert len(boards) == int(row["boards"])
        assert all(boards[0][key] == int(row[key]) for key in ("n", "black", "white"))
