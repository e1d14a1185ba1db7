import json
import subprocess
import sys
from fractions import Fraction

import pytest
from support import ROOT, mpirun, run, run_json


def test_bound_reports_its_bracket():
    odd = run_json("bound", "odd-torus", "--point")
    assert odd["feasible"] == 0.125 <= odd["proved"] <= 0.1251
    assert sum(map(Fraction, odd["point"].values())) == 1
    assert "confirms the paper's 0.1402" in run("bound", "even-torus").stdout
    assert "value 1/4" in run("bound", "grid").stdout
    six_cells = run_json("bound", "odd-torus-six-cells")
    assert 0.1151 < six_cells["feasible"] <= six_cells["proved"] < 0.1154


def check_window(*args):
    checker = [sys.executable, ROOT / "scripts" / "check_window.py", *args]
    return subprocess.run(checker, capture_output=True, text=True, check=False)


@pytest.fixture(scope="module")
def window(tmp_path_factory):
    path = tmp_path_factory.mktemp("window") / "boxes"
    return run_json("bound", "odd-torus-window", "--tolerance", 0.017, "--save", path), path


def test_the_checker_confirms_a_window_below_an_eighth(window):
    result, path = window
    assert 0.1068 < result["limit"] < 0.1071 < result["proved"] < 1 / 8
    checked = check_window(path)
    assert checked.returncode == 0, checked.stderr
    assert result["proved"] - 0.02 < float(checked.stdout.split()[2]) <= result["proved"] + 1e-9


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda head: {"bound": [1, 10]}, "do not give the bound"),
        (lambda head: {"tree": head["tree"].replace("+", "-", 1)}, "was dropped"),
        (lambda head: {"classes": [[0b0101, 0b1001], *head["classes"]]}, "is not one"),
        (lambda head: {"independences": [[0b111, 0], *head["independences"]]}, "not independent"),
    ],
)
def test_the_checker_refuses_a_changed_file(window, change, cause, tmp_path):
    text, multipliers = window[1].read_bytes().split(b"\n", 1)
    head = json.loads(text)
    (tmp_path / "boxes").write_bytes(json.dumps(head | change(head)).encode() + b"\n" + multipliers)
    assert cause in check_window(tmp_path / "boxes").stderr


def test_a_window_cut_short_still_holds(tmp_path):
    result = run("bound", "odd-torus-window", "--time", "10ms", "--json", "--save", tmp_path / "boxes")
    assert "still holds" in result.stderr
    assert json.loads(result.stdout)["proved"] >= 1 / 8
    assert check_window(tmp_path / "boxes").returncode == 0


def test_the_checker_checks_the_constant_that_it_is_given(window):
    assert check_window(window[1], "0.125").returncode == 0
    assert "above 0.11" in check_window(window[1], "0.11").stderr
    for usage in ((), (window[1], "an eighth"), (window[1], "0.125", "0.2"), (ROOT / "README.md",)):
        assert check_window(*usage).returncode != 0


def test_the_window_spreads_under_mpi(tmp_path):
    job = mpirun("bound", "odd-torus-window", "--tolerance", 0.05, "--json", "--save", tmp_path / "boxes")
    out, errors = job.communicate(timeout=200)
    assert job.returncode == 0, errors
    assert json.loads(out)["proved"] < 0.158
    assert check_window(tmp_path / "boxes", "0.158").returncode == 0
