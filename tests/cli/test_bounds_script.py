import os
import shutil
import subprocess

import pytest
from support import BUILD, ROOT, run

ROWS = {
    "whole": "grid\tall\t0.2\t{}\ta.tree\tpeaceable bound grid-bins --target 0.2 --save a.tree",
    "parts": "grid\tall\t0.19\t{}\tparts.tsv\tscripts/grid-parts records/trunk.tree 0.19 2 parts.tsv",
    "torus": "torus\todd\t0.15\t{}\ta.boxes\tpeaceable bound odd-torus-window --target 0.15 --save a.boxes",
}


@pytest.fixture
def bounds(tmp_path):
    shutil.copytree(ROOT / "scripts", tmp_path / "scripts")
    (tmp_path / "records").mkdir()
    run("bound", "grid-bins", "--target", 0.2, "--save", tmp_path / "records" / "trunk.tree")
    heading = (ROOT / "records" / "bounds.tsv").read_text().splitlines()[0]

    def remake(rows, error, *args):
        lines = [heading, *(ROWS[row].format(error) + "\tseconds" for row in rows)]
        (tmp_path / "records" / "bounds.tsv").write_text("\n".join(lines) + "\n")
        environment = os.environ | {"PEACEABLE_BUILD_DIR": str(BUILD)}
        words = [tmp_path / "scripts" / "bounds", *args]
        return subprocess.run(words, capture_output=True, text=True, check=False, env=environment)

    return remake


def test_each_kind_of_row_is_made_and_checked(bounds, tmp_path):
    made = tmp_path / "results" / "bounds"
    assert bounds(ROWS, 2, "torus").returncode == 0
    assert [path.name for path in made.iterdir()] == ["a.boxes"]
    result = bounds(ROWS, 2)
    assert result.returncode == 0, result.stderr
    assert "So a(n) <= 0.19 n^2" in result.stdout
    assert {"a.tree", "parts.tsv"} < {path.name for path in made.iterdir()}
    assert "usage" in bounds(ROWS, 2, "cube").stderr


@pytest.mark.parametrize("row", ["whole", "parts"])
def test_too_small_an_error_term_fails(bounds, row):
    result = bounds([row], 0.01)
    assert result.returncode != 0
    assert "FAILED" in result.stderr
    assert "error term" in result.stderr
