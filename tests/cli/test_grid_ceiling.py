import hashlib
import json
import math
import random
import shutil
import signal
import subprocess
from fractions import Fraction

import pytest
from support import RECORDS, ROOT, check_grid, command, mpirun, read_tsv, run, run_json, start, wait_for

BOUND = ("bound", "grid-bins")
TARGET = 0.1716  # low enough that the tree needs every part of the proof


@pytest.fixture(scope="module")
def tree(tmp_path_factory):
    path = tmp_path_factory.mktemp("grid") / "tree"
    return run_json(*BOUND, "--target", TARGET, "--save", path), path


def test_the_checker_confirms_the_constant_and_no_lower(tree):
    result, path = tree
    assert 7 / 48 < result["proved"] < TARGET
    checked = check_grid(path, TARGET, "--error", result["error"])
    assert checked.stdout.startswith(result["conclusion"].removeprefix("So ").removesuffix("."))
    assert "is above" in check_grid(path, result["proved"] - 1e-8).stderr
    assert "error term" in check_grid(path, TARGET, "--error", result["error"] - 0.011).stderr
    for usage in ((), (path,), (path, "a sixth"), (ROOT / "README.md", 1), (path.parent, 1)):
        assert check_grid(*usage).returncode != 0


@pytest.mark.parametrize(
    ("sound", "faulty"),
    [
        ("(6, column, upper_diagonal, -1)", "(6, column, upper_diagonal, 1)"),
        ("CHARGES = (1, 3, 5, 5)", "CHARGES = (1, 2, 5, 5)"),
        ("2 * ramp, -tent, tent", "2 * ramp, tent, tent"),
        ("right, down - right", "right, right - down"),
        ("for side in (cut, -cut)", "for side in (cut, cut)"),
        ("R * S, C * S])", "R * S, D * S])"),
    ],
)
def test_program_and_checker_cannot_differ_unseen(tree, sound, faulty, tmp_path):
    source = (ROOT / "scripts" / "check_grid.py").read_text()
    assert sound in source
    (tmp_path / "faulty.py").write_text(source.replace(sound, faulty))
    assert "FAILED" in check_grid(tree[1], TARGET, script=tmp_path / "faulty.py").stderr


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda data: data[: len(data) // 2], "ends before"),
        (lambda data: data + b"\0", "goes on past"),
        (lambda data: data.replace(b'"format":2', b'"format":3'), "upgrade"),
        (lambda data: data.replace(b'"format":2', b'"format":1'), "saved file"),
        (lambda data: b"notes\n", "no tree"),
        (lambda data: data[:-1] + b"\xfe\xff\x7f", "saved file"),
    ],
)
def test_a_changed_file_is_refused_and_left_alone(tree, change, cause, tmp_path):
    changed = change(tree[1].read_bytes())
    (tmp_path / "tree").write_bytes(changed)
    assert check_grid(tmp_path / "tree", TARGET).returncode != 0
    result = subprocess.run(
        command(*BOUND, "--target", TARGET, "--save", tmp_path / "tree"), capture_output=True, text=True, check=False
    )
    assert result.returncode != 0
    assert cause in result.stderr
    assert (tmp_path / "tree").read_bytes() == changed


def test_the_checker_ends_with_a_cause_wherever_bytes_are_lost(tree, tmp_path):
    data = tree[1].read_bytes()
    for place in random.Random(1).sample(range(len(data) - 50), 12):
        (tmp_path / "tree").write_bytes(data[:place] + data[place + 50 :])
        assert check_grid(tmp_path / "tree", TARGET, timeout=120).stderr.startswith("FAILED: ")


@pytest.mark.parametrize("first_target", [0.22, 0.2, 0.19])
def test_a_finished_tree_goes_on_to_a_lower_target(first_target, tmp_path):
    run(*BOUND, "--target", first_target, "--bins", 8, "--save", tmp_path / "tree")
    resumed = run_json(*BOUND, "--target", 0.185, "--save", tmp_path / "tree")
    assert resumed["proved"] < 0.185
    assert resumed["boxes"] < 120


def test_a_tree_of_format_1_holds_and_goes_on(tmp_path):
    path = shutil.copy(ROOT / "tests" / "fixtures" / "grid-format-1.tree", tmp_path)
    assert check_grid(path, 0.19).returncode == 0
    assert check_grid(path, 0.185).returncode != 0
    run(*BOUND, "--target", 0.185, "--save", path)
    assert check_grid(path, 0.185).returncode == 0


def test_the_splits_keep_the_tree_small():
    # Splitting where the means vary most, whatever that gains, takes about a hundred leaves.
    assert run_json(*BOUND, "--target", 0.175, "--bins", 12, "--threads", 1)["boxes"] < 20


def test_a_killed_run_goes_on_from_its_file(tmp_path):
    path = tmp_path / "tree"
    job = start(*BOUND, "--target", 0.15, "--bins", 8, "--save", path)
    wait_for(lambda: path.exists() and path.stat().st_size > 20000)
    job.send_signal(signal.SIGKILL)
    job.communicate()
    saved = check_grid(path, 1).stdout
    resumed = run_json(*BOUND, "--target", 0.49, "--save", path)
    assert f"({resumed['boxes']} leaves)" in saved
    assert resumed["proved"] == pytest.approx(float(saved.split()[2]), abs=1e-9)
    assert run_json(*BOUND, "--target", 0.185, "--save", path)["bins"] == 8
    assert check_grid(path, 0.185).returncode == 0
    assert "it has 8 bins" in run(*BOUND, "--bins", 9, "--save", path, status=2).stderr


def test_a_stopped_run_ends_with_the_tree_of_an_unbroken_one(tmp_path):
    request = (*BOUND, "--target", 0.175, "--bins", 8, "--threads", 1, "--json")
    whole = json.loads(run(*request, "--save", tmp_path / "whole").stdout)
    stopped = json.loads(run(*request, "--time", f"{whole['seconds'] / 3:.3f}s", "--save", tmp_path / "tree").stdout)
    assert check_grid(tmp_path / "tree", stopped["proved"] + 1e-12).returncode == 0
    run(*request, "--save", tmp_path / "tree")
    assert (tmp_path / "tree").read_bytes() == (tmp_path / "whole").read_bytes()


def test_a_run_cut_short_still_holds(tmp_path):
    for time in ("1ms", "1s"):
        result = run(*BOUND, "--target", 0.15, "--time", time, "--json", "--save", tmp_path / time)
        assert "still holds" in result.stderr
        assert check_grid(tmp_path / time, json.loads(result.stdout)["proved"] + 1e-12).returncode == 0


def test_bad_requests_are_named():
    assert "7/48" in run(*BOUND, "--target", 0.14, status=2).stderr
    assert "--bins" in run(*BOUND, "--bins", 99, status=2).stderr
    assert "no bins" in run("bound", "grid", "--bins", 8, status=2).stderr


def test_it_spreads_under_mpi(tmp_path):
    job = mpirun(*BOUND, "--target", 0.2, "--save", tmp_path / "tree")
    errors = job.communicate(timeout=200)[1]
    assert job.returncode == 0, errors
    assert check_grid(tmp_path / "tree", 0.2).returncode == 0


def test_the_shipped_tree_proves_its_row():
    (row,) = [row for row in read_tsv(RECORDS / "bounds.tsv") if row["file"] == "grid-bins.tree"]
    checked = check_grid(RECORDS / row["file"], row["constant"], "--error", row["error"])
    assert checked.returncode == 0, checked.stderr
    assert (RECORDS / row["file"]).stat().st_size < 20e6


def test_the_shipped_list_has_every_part_of_its_row():
    (row,) = [row for row in read_tsv(RECORDS / "bounds.tsv") if row["file"] == "grid-parts.tsv"]
    _, trunk, constant, count, _ = row["command"].split()
    digest = hashlib.sha256((ROOT / trunk).read_bytes()).hexdigest()[:16]
    parts = read_tsv(RECORDS / row["file"])
    assert constant == row["constant"]
    assert {(part["trunk"], part["constant"], part["parts"]) for part in parts} == {(digest, constant, count)}
    assert [int(part["part"]) for part in parts] == list(range(1, int(count) + 1))
    assert max(Fraction(part["error"]) for part in parts) == Fraction(row["error"])


def test_tables_and_the_manual_use_the_listed_ceilings():
    for board, sizes in (("grid", "33,35,101,1001"), ("torus", "27,33,35,101,1001")):
        rows = [row for row in read_tsv(RECORDS / "bounds.tsv") if row["board"] == board]
        for entry in run_json("table", "--board", board, "--sizes", sizes):
            n = entry["n"]
            ceilings = [Fraction(row["constant"]) * n * n + Fraction(row["error"]) * (n + 8) for row in rows]
            assert entry["upper_bound"] == min(math.floor(min(ceilings)), n * n // 4)
        for page in ("README.md", "docs/bounds.md"):
            assert f"{min((row['constant'] for row in rows), key=Fraction)} n²" in (ROOT / page).read_text()


def test_the_theorem_states_each_listed_ceiling_of_the_grid():
    page = (ROOT / "docs" / "grid-ceiling.md").read_text()
    rows = [row for row in read_tsv(RECORDS / "bounds.tsv") if row["board"] == "grid"]
    assert rows
    for row in rows:
        assert f"a(n) ≤ {row['constant']} n² + {row['error']} (n + 8)" in page
