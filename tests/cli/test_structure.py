"""Different best boards, and the symmetries of one."""

import json
import random

import pytest
from support import CPU, RECORDS, certificates, mpirun, run, run_json


def saved(folder, *arguments):
    return run_json("search", *arguments, "--save", folder)["run"]


@pytest.mark.parametrize("board", ["5", "7", "9", "13", "15", "7 --board grid", "9 --board grid"])
def test_the_saved_boards_are_those_of_an_exhaustive_count(board, tmp_path):
    run("prove", *board.split(), "--count", "--save", tmp_path / "all", *CPU)
    count = len(list((tmp_path / "all").iterdir()))
    assert saved(tmp_path / "found", *board.split(), "--restarts", 100000, *CPU)["distinct"] == count
    if "grid" not in board:
        classes = [item["class"] for item in run_json("verify", tmp_path / "all", tmp_path / "found")]
        assert classes[:count] == sorted(classes[count:]) == list(range(1, count + 1))


@pytest.mark.parametrize("strategy", ["auto", "anneal", "swap"])
def test_every_back_end_saves_the_same(strategy, tmp_path):
    search = (9, "--strategy", strategy, "--restarts", 300)
    runs = [saved(tmp_path / name, *search, "--backend", name) for name in ("cpu", "cuda-sim", "reference")]
    assert runs[0]["saved"] == runs[1]["saved"] == runs[2]["saved"]
    assert certificates(tmp_path / "cpu") == certificates(tmp_path / "cuda-sim") == certificates(tmp_path / "reference")
    assert runs[0]["distinct"] > 1
    if strategy != "auto":
        assert sum(board["hits"] for board in runs[0]["saved"]) == runs[0]["hits"]
        run("verify", tmp_path / "cpu", "--replay")


def test_past_the_limit_the_same_are_kept_however_the_work_is_split(tmp_path):
    search = (11, "--strategy", "anneal", *CPU, "--restarts")
    whole = saved(tmp_path / "whole", *search, 40000, "--threads", 1)
    assert (whole["distinct"], whole["more_distinct"]) == (1000, True)
    saved(tmp_path / "part", *search, 9000, "--out", tmp_path / "store")
    assert saved(tmp_path / "rest", *search, 40000, "--out", tmp_path / "store")["saved"] == whole["saved"]
    output, errors = mpirun("search", *search, 40000, "--save", tmp_path / "ranks", "--json").communicate(timeout=120)
    assert json.loads(output)["run"]["saved"] == whole["saved"], errors


def test_a_construction_that_no_restart_reaches_is_still_saved(tmp_path):
    result = saved(tmp_path, 200, "--board", "grid", "--restarts", 1, *CPU)
    assert result["distinct"] == len(certificates(tmp_path)) > 0


def test_the_record_of_45_repeats():
    assert "repeats every 15 rows\nsymmetry group of order 18" in run("show", 45, "--symmetry").stdout
    (item,) = run_json("verify", RECORDS / "torus-045.json", "--symmetry")
    assert (item["symmetry"]["row_period"], item["symmetry"]["column_period"]) == (15, 45)


def test_verify_sees_through_a_symmetry_and_not_past_a_missing_queen():
    rows = [row.split() for row in run("show", 17).stdout.split("\n\n")[1].splitlines()]
    exchanged = {"B": "W", "W": "B", ".": "."}
    moved = [[exchanged[rows[(3 * (r + c) + 5) % 17][3 * (r - c) % 17]] for c in range(17)] for r in range(17)]
    fewer = [row.copy() for row in rows]
    r, c = random.Random(1).choice([(r, c) for r in range(17) for c in range(17) if rows[r][c] == "B"])
    fewer[r][c] = "."
    text = "\n\n".join("\n".join(map("".join, board)) for board in (rows, fewer, moved))
    assert [item["class"] for item in run_json("verify", "-", input=text)] == [1, 2, 1]
    assert run("verify", "-", input=text).stdout.splitlines()[2].endswith("; equivalent to -:1")
    assert run("verify", "-", "--symmetry", input=text).stdout.endswith("3 boards, in 2 classes of equivalent ones\n")


def test_the_placements_of_a_count_all_differ(tmp_path):
    run("prove", 8, "--board", "grid", "--count", "--save", tmp_path, *CPU)
    assert run("verify", tmp_path, "--board", "grid", "--symmetry").stdout.endswith("71 boards, no two equivalent\n")
