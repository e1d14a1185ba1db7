import json
import os
import subprocess

import pytest
from support import ROOT, check_grid, command, mpirun, read_tsv, run, run_json

TARGET = 0.1716
BOUND = ("bound", "grid-bins", "--target", TARGET)
PARTS = 3


def part_of(trunk, number, count=PARTS):
    return (*BOUND, "--trunk", trunk, "--part", f"{number}/{count}")


@pytest.fixture(scope="module")
def trunk(tmp_path_factory):
    path = tmp_path_factory.mktemp("trunk") / "trunk"
    assert run_json("bound", "grid-bins", "--target", 0.176, "--bins", 8, "--save", path)["boxes"] > PARTS
    return path


@pytest.fixture(scope="module")
def parts(trunk):
    paths = {number: trunk.with_name(f"{number}.part") for number in range(1, PARTS + 1)}
    return [(run_json(*part_of(trunk, number), "--save", path), path) for number, path in paths.items()]


def test_the_parts_make_up_the_whole_run(trunk, parts, tmp_path):
    (tmp_path / "whole").write_bytes(trunk.read_bytes())
    whole = run_json(*BOUND, "--save", tmp_path / "whole")
    results = [result for result, _ in parts]
    assert sum(result["boxes"] for result in results) == whole["boxes"]
    assert max(result["proved"] for result in results) == whole["proved"] < TARGET
    assert max(result["error"] for result in results) == whole["error"]


def test_a_part_is_confirmed_and_claims_no_ceiling(trunk, parts):
    for number, (result, path) in enumerate(parts, 1):
        assert (result["part"], result["parts"]) == (number, PARTS)
        assert "needs every part" in result["conclusion"]
        checked = check_grid(path, TARGET, "--error", result["error"], "--trunk", trunk).stdout
        assert checked.startswith(f"part {number} of {PARTS} gives")
        assert "a(n) <=" not in checked + result["conclusion"]
        assert "is above" in check_grid(path, result["proved"] - 1e-8, "--trunk", trunk).stderr
        assert "with --trunk" in check_grid(path, TARGET).stderr


def test_one_call_checks_a_trunk_and_all_its_parts(trunk, parts, tmp_path):
    one, two, three = (path for _, path in parts)
    checked = check_grid(trunk, three, one, two, TARGET).stdout
    assert checked.startswith("a(n) <= 0.17")
    assert f"({sum(result['boxes'] for result, _ in parts)} leaves)" in checked
    assert check_grid(one, two, three, TARGET, "--trunk", trunk).stdout == checked
    run(*part_of(trunk, 1, 2), "--save", tmp_path / "half")
    (tmp_path / "renamed").write_bytes(one.read_bytes().replace(b'"part":1', b'"part":2'))
    for given, cause in (
        ((one,), "part 2 of 3 is missing"),
        ((one, two), "part 3 of 3 is missing"),
        ((one, one, three), "part 1 of 3 is given 2 times"),
        ((tmp_path / "half", two, three), "do not agree"),
        ((one, tmp_path / "renamed", three), "FAILED"),
        ((one, two, three, trunk), "is no part of that trunk"),
    ):
        result = check_grid(trunk, *given, TARGET)
        assert (result.returncode, result.stdout) == (1, "")
        assert cause in result.stderr


def test_a_stopped_part_ends_with_the_same_file(trunk, parts, tmp_path):
    result, path = parts[0]
    request = (*part_of(trunk, 1), "--save", tmp_path / "part")
    stopped = run_json(*request, "--time", f"{result['seconds'] / 3:.3f}s")
    assert check_grid(tmp_path / "part", stopped["proved"] + 1e-12, "--trunk", trunk).returncode == 0
    run(*request)
    assert (tmp_path / "part").read_bytes() == path.read_bytes()


def test_a_part_spreads_under_mpi(trunk, parts, tmp_path):
    job = mpirun(*part_of(trunk, 2), "--save", tmp_path / "part")
    errors = job.communicate(timeout=200)[1]
    assert job.returncode == 0, errors
    assert (tmp_path / "part").read_bytes() == parts[1][1].read_bytes()


@pytest.mark.parametrize(
    "change",
    [
        lambda data: data.replace(b'"part":1', b'"part":2'),
        lambda data: data.replace(b'"trunk_leaves":', b'"trunk_leaves":1'),
        lambda data: data.split(b"\n")[0] + b"\n",
        lambda data: data[:-1],
        lambda data: data + b"\0",
    ],
    ids=["another part's leaves", "another trunk's", "no leaves", "cut short", "too long"],
)
def test_a_changed_part_is_refused_and_left_alone(trunk, parts, change, tmp_path):
    changed = change(parts[0][1].read_bytes())
    (tmp_path / "part").write_bytes(changed)
    assert check_grid(tmp_path / "part", TARGET, "--trunk", trunk).stderr.startswith("FAILED: ")
    number = json.loads(changed.split(b"\n")[0])["part"]
    words = command(*part_of(trunk, number), "--save", tmp_path / "part")
    result = subprocess.run(words, capture_output=True, text=True, check=False)
    assert result.returncode != 0
    assert "cannot go on from the saved file" in result.stderr
    assert (tmp_path / "part").read_bytes() == changed


def test_a_trunk_with_a_missing_leaf_is_refused(trunk, parts, tmp_path):
    (tmp_path / "trunk").write_bytes(trunk.read_bytes()[:-1])
    assert "a leaf is missing" in check_grid(parts[0][1], TARGET, "--trunk", tmp_path / "trunk").stderr
    assert "cannot use the trunk: it ends before" in run(*part_of(tmp_path / "trunk", 1), status=2).stderr


def test_bad_requests_are_named_and_change_no_file(trunk, parts):
    part = parts[0][1]
    before = trunk.read_bytes(), part.read_bytes()
    for request, cause in (
        *(((*BOUND, "--trunk", trunk, "--part", text), "expected K/N") for text in ("", "2", "0/3", "4/3", "1/3x")),
        ((*BOUND, "--part", "1/3"), "go together"),
        ((*BOUND, "--trunk", trunk), "go together"),
        (part_of(trunk, 1, 9999), "need a leaf each"),
        (part_of(part, 1), "only a part"),
        ((*part_of(trunk, 1), "--bins", 9), "it has 8 bins"),
        ((*part_of(trunk, 1), "--save", trunk), "not part of a tree, but a whole one"),
        ((*part_of(trunk, 2), "--save", part), "not part 2 of 3"),
        ((*BOUND, "--save", part), "only a part"),
        (("bound", "grid", "--trunk", trunk, "--part", "1/3"), "no parts"),
    ):
        assert cause in run(*request, status=2).stderr
    assert (trunk.read_bytes(), part.read_bytes()) == before


def grid_parts(*args, **options):
    words = [ROOT / "scripts" / "grid-parts", *map(str, args)]
    return subprocess.run(words, capture_output=True, text=True, check=False, **options)


def test_the_script_does_the_parts_that_its_list_lacks(trunk, parts, tmp_path):
    listed = tmp_path / "parts.tsv"
    error = max(result["error"] for result, _ in parts)
    assert f"So a(n) <= {TARGET} n^2 + {error:.2f} (n + 8)" in grid_parts(trunk, TARGET, PARTS, listed).stdout
    rows = read_tsv(listed)
    assert [(int(row["part"]), int(row["leaves"])) for row in rows] == [(r["part"], r["boxes"]) for r, _ in parts]

    listed.write_text("\n".join(listed.read_text().splitlines()[:-1]))
    for path in tmp_path.glob("*.part"):
        path.unlink()
    assert grid_parts(trunk, f"{TARGET}00", PARTS, listed).returncode == 0
    assert len(list(tmp_path.glob("*.part"))) == 1
    assert [row["digest"] for row in read_tsv(listed)] == [row["digest"] for row in rows]


def test_the_script_lists_no_part_under_another_number(trunk, parts, tmp_path):
    """A mock of the program saves part 1 whatever it is asked for."""
    mock = tmp_path / "peaceable"
    mock.write_text(f'#!/bin/bash\ncp "{parts[0][1]}" "${{@: -1}}"\n')
    mock.chmod(0o755)
    environment = os.environ | {"PEACEABLE_BUILD_DIR": str(tmp_path)}
    result = grid_parts(trunk, TARGET, PARTS, tmp_path / "parts.tsv", env=environment)
    assert result.returncode == 1
    assert "should be part 2 of 3, but the checker says: part 1 of 3" in result.stderr
    assert [row["part"] for row in read_tsv(tmp_path / "parts.tsv")] == ["1"]


def test_the_script_lists_no_part_that_failed(trunk, tmp_path):
    result = grid_parts(trunk, 0.14, PARTS, tmp_path / "parts.tsv")
    assert "7/48" in result.stderr
    assert result.returncode != 0
    assert not read_tsv(tmp_path / "parts.tsv")
    damaged = (tmp_path / "parts.tsv").read_text() + "notes\n"
    (tmp_path / "parts.tsv").write_text(damaged)
    assert "no list of parts: line 2" in grid_parts(trunk, TARGET, PARTS, tmp_path / "parts.tsv").stderr
    assert (tmp_path / "parts.tsv").read_text() == damaged
