"""The program says no more than it has shown."""

import json

import pytest
from support import CPU, RECORDS, check_grid, run, run_json


def test_a_failed_replay_is_remembered_and_a_claim_is_called_one(tmp_path):
    record = json.loads((RECORDS / "torus-019.proof").read_text())
    first, second = record["ranges"][:2]
    first[3], second[3] = first[3] + 1, second[3] - 1
    path = tmp_path / "torus-019.proof"
    path.write_text(json.dumps(record))
    assert "claims t(19) = 32; skipped" in run("verify", tmp_path).stdout
    run("verify", path, "--proofs", "all", *CPU, status=1)
    for args in ((path,), (path, "--proofs", "controls"), (tmp_path,)):
        assert "its replay failed" in run("verify", *args, *CPU, status=1).stdout


def test_status_does_not_wait_for_a_target_that_is_reached(tmp_path):
    poor = tmp_path / "poor.json"
    poor.write_text(json.dumps(run_json("construct", "argyle", 13)))
    run("prove", 13, "--from", poor, *CPU, "--out", tmp_path / "climbed")
    assert run("status", tmp_path / "climbed").stdout == "ruling out 17 on torus 13: finished\n"


def test_a_sweep_tells_its_own_value_from_the_stores(tmp_path):
    run("merge", RECORDS / "torus-063.json", "--out", tmp_path)
    sweep = ("sweep", 63, "--strategy", "swap", "--restarts", 5, *CPU, "--out", tmp_path)
    result = run(*sweep)
    own = run_json(*sweep)[0]["run"]["best"]
    assert own < 360
    assert f"torus 63: {own} in" in result.stderr
    assert f"this search found {own}." in result.stdout


def test_only_random_starts_count_as_hits(tmp_path):
    search = ("search", 45, "--restarts", 3000, *CPU)
    given = run_json(*search, "--strategy", "anneal", "--from", RECORDS / "torus-045.json")["run"]
    assert given["hits"] == 0 < given["histogram"]["186"]
    mixed = run_json("search", 31, "--restarts", 20000, *CPU, "--out", tmp_path)["run"]
    assert 0 < mixed["hits"] == run_json("status", tmp_path)[0]["hits"] < mixed["histogram"]["88"]


def test_beating_our_own_construction_on_a_grid_is_no_record():
    assert "NEW RECORD" not in run("search", 91, "--board", "grid", "--restarts", 300, *CPU).stdout
    found = run_json("search", 279, "--board", "grid", "--restarts", 3000, *CPU)
    assert found["run"]["best_known"] < found["value"] < 7 * 279**2 // 48
    assert not found["run"]["new_record"]


def test_an_estimate_gives_a_range_or_says_that_it_cannot():
    estimate = run_json("prove", 21, "--estimate", "1s", *CPU)
    if estimate["seconds_range"] is not None:
        least, most = estimate["seconds_range"]
        assert 2 * least <= estimate["seconds"] <= most / 2
    assert "too small" in run("prove", 29, "--board", "grid", "--estimate", "1ms", *CPU).stdout
    assert "cannot tell" in run("prove", 18, "--board", "grid", "--against", 18, "--estimate", "1s", *CPU).stdout


def test_a_half_is_rounded_up():
    assert "0.14063" in run("table", "--board", "grid", "--sizes", 8).stdout


@pytest.mark.parametrize(("command", "refused"), [("bench", "auto|anneal"), ("prove", "stripes")])
def test_help_offers_nothing_that_is_refused(command, refused):
    assert refused not in run("help", command).stdout


def test_the_checker_refuses_a_constant_that_is_no_number():
    checked = check_grid(RECORDS / "grid-bins.tree", "1/0")
    assert checked.returncode == 2
    assert "invalid number value: '1/0'" in checked.stderr
