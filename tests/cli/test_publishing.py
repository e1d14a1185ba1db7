import csv
import io
import json
import re
import shutil
import subprocess

import pytest
from support import CPU, FIXTURES, RECORDS, run, run_json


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
        (57, "beats published", 349),
        (65, "none published", 455),
        (40, "none published", 285),
    ]
    assert "one sequence" in run("table", store, "--format", "bfile", status=2).stderr


def test_the_bfile_has_no_gaps_and_names_its_lower_bounds(store):
    text = run("table", store, "--format", "bfile", "--unproved").stdout
    terms = dict(map(int, line.split(" ")) for line in text.splitlines() if not line.startswith("#"))
    assert list(terms) == list(range(1, 66))
    assert (terms[17], terms[21], terms[40]) == (28, 40, 210)
    assert text.isascii()
    assert "lower bounds (best found, not proved optimal): n = 27, 29," in text
    assert "exhaustive proof by peaceable: n = 19, 21, 23, 25." in text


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


def bfile_terms(text):
    return dict(map(int, line.split(" ")) for line in text.splitlines() if not line.startswith("#"))


def test_a_bfile_has_the_best_of_every_source(tmp_path):
    assert run_json("construct", "argyle", 201, "--out", tmp_path)["value"] == 3334
    terms = bfile_terms(run("table", tmp_path, "--format", "bfile", "--unproved").stdout)
    assert all(terms[n] == json.loads((RECORDS / f"torus-{n:03}.json").read_text())["value"] for n in range(5, 202, 2))
    assert terms[201] >= 3531
    proved = run("table", tmp_path, "--format", "bfile").stdout
    assert proved == run("table", tmp_path, "--format", "bfile", "--proved").stdout
    assert "Every term is proved" in proved
    assert bfile_terms(proved) == {n: terms[n] for n in range(1, 27)}


def test_released_columns_keep_their_places(store):
    titles = run("table", store, "--format", "csv").stdout.splitlines()[0]
    assert titles.startswith("board,n,value,black,white,density,published,gain,upper_bound,status,source,how_found,")


def test_the_text_table_fits_a_terminal_and_has_its_sources_beneath(store):
    run("construct", "ainley", 4096, "--out", store)
    run("merge", RECORDS / "stripes-246.json", "--out", store)
    for args in ((store,), (), ("--board", "grid"), ("--sizes", "1..70"), ("--sizes", 4095)):
        assert max(map(len, run("table", *args).stdout.splitlines())) <= 80
    table, notes = run("table", "--sizes", "13..19", "--odd").stdout.split("\n\n")
    assert table.split("\n")[0].split() == ["n", "value", "density", "status"]
    assert "Harries 2026: n = 15, 17." in notes
    assert "exhaustive proof by peaceable: n = 19." in notes
    assert run("table", "--sizes", 15, "--columns", "black,source").stdout.split()[2:] == ["20", "Harries", "2026"]


def test_with_no_folder_whatever_is_asked_for_is_shown(tmp_path):
    grids = run_json("table", "--board", "grid")
    assert [row["n"] for row in grids] == list(range(1, 256))
    assert [row["n"] for row in grids if row["value"] == row["published"]] == [*range(1, 31), 33]
    assert all(-2 <= row["value"] - 7 * row["n"] ** 2 // 48 <= 1 for row in grids)
    assert [row["n"] for row in run_json("table", "--board", "stripes-mod-7", "--sizes", 980)] == [980]
    even = run_json("table", "--even")
    assert [(row["board"], row["n"], row["status"]) for row in even] == [
        ("torus", n, "proved optimal") for n in range(2, 129, 2)
    ]
    assert [row["standing"] for row in run_json("table", "--sizes", "3,20,21,1037")] == ["best known"] * 4
    for folder in ((), ("records",)):
        assert run("table", *folder, "--format", "bfile", "--proved", cwd=tmp_path).stdout.startswith("# A279405")
    run("status", "records", cwd=tmp_path)
    assert run("show", 13).stdout == run("show", RECORDS / "torus-013.json").stdout
    assert run("show", 40, "--board", "grid").stdout.startswith("grid 40: value 233")


def test_choosing_sizes_and_columns(store):
    chosen = ("table", store, "--sizes", "18..60", "--odd", "--columns", "value,n,best known")
    assert run(*chosen, "--format", "csv").stdout == "value,n,best_known\n32,19,32\n34,21,40\n296,57,296\n"
    assert run_json(*chosen, "--proved") == [{"value": 32, "n": 19, "best_known": 32}]


def test_latex_has_rules_bold_records_and_no_idle_columns():
    table = run("table", "--board", "torus", "--sizes", "43..47", "--odd", "--format", "latex").stdout
    assert "\\toprule\n$n$ & value & density & published & upper bound & status \\\\\n\\midrule\n" in table
    assert re.findall(r"(\d+) & \\textbf", table) == ["45"]
    assert "Published values: Clinch" in table


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="no pdflatex")
def test_the_latex_compiles_alone_and_in_a_paper(tmp_path):
    marked = run_json("construct", "argyle", 9) | {"origin": {"how": "\\input{x} 5% & $ # _ ^ ~ é ♛"}}
    (tmp_path / "torus-009.json").write_text(json.dumps(marked))
    to_255 = ("table", "--board", "torus", "--sizes", "5..255", "--odd", "--format", "latex")
    (tmp_path / "table.tex").write_text(run(*to_255).stdout)
    (tmp_path / "compact.tex").write_text(run(*to_255, "--compact").stdout)
    (tmp_path / "how.tex").write_text(run("table", tmp_path, "--format", "latex", "--columns", "how_found,n").stdout)
    run("show", FIXTURES / "framed.txt", "--out", tmp_path / "small.tex")
    run("show", RECORDS / "torus-255.json", "--out", tmp_path / "large.tex")
    paper = r"\documentclass{article}\usepackage{%s}\begin{document}%s\end{document}"
    (tmp_path / "paper.tex").write_text(paper % ("tikz", r"\input{table}\input{small}\input{how}"))
    (tmp_path / "page.tex").write_text(paper % ("booktabs", r"\input{compact}"))
    (tmp_path / "long.tex").write_text(paper % ("longtable,booktabs", r"Text.\vspace{10cm}\par Text.\input{table}"))
    run("table", "--plot", tmp_path / "plots.tex")
    for name in ("table", "large", "compact", "paper", "page", "long", "plots"):
        latex = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", name]
        result = subprocess.run(latex, cwd=tmp_path, capture_output=True, text=True, check=False)
        assert result.returncode == 0, result.stdout[-2000:]
        assert "Overfull \\vbox" not in result.stdout
        if name in ("compact", "page"):
            assert "(1 page," in result.stdout
            assert "Overfull" not in result.stdout
    compact = (tmp_path / "compact.tex").read_text()
    assert all(re.search(rf"\b{row['n']} & (\\textbf{{)?{row['value']}\b", compact) for row in run_json(*to_255))
    assert "At $n = 19, 21, 23, 25$: exhaustive proof by peaceable" in compact
