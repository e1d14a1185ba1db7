import json
import re
import shutil
import signal

import pytest
from support import ROOT, mpirun, read_tsv, run, run_json, start, wait_for

RECORDS = ROOT / "records"


def result_of(*args):
    result = run_json("prove", *args)
    assert result.pop("core_seconds") >= 0
    return result


@pytest.mark.parametrize(("n", "value"), [(1, 0), (3, 0), (5, 2), (7, 4), (9, 7), (11, 10), (13, 16), (15, 20)])
def test_the_published_values_are_proved(n, value):
    result = result_of(n)
    assert (result["n"], result["value"], result["proved"]) == (n, value, True)
    assert result["work"]["orbit_sizes"] == 4**n
    assert result["work"]["audited"] > 0
    assert result["controls"]["planted"] > 0 or n < 5
    assert run_json("verify", "-", input=json.dumps(result["certificate"]))[0]["value"] == value


def test_a_better_board_is_stored_and_the_proof_goes_on(tmp_path):
    (tmp_path / "weak.json").write_text(run("construct", "argyle", 13, "--json").stdout)
    results = []
    for threads in (1, 3):
        store = tmp_path / str(threads)
        done = run("prove", 13, "--from", tmp_path / "weak.json", "--out", store, "--threads", threads, "--json")
        assert "found a better board" in done.stderr
        assert json.loads(done.stdout)["proved"]
        assert [board["value"] for board in run_json("verify", "--replay", store)] == [16]
        results.append((store / "torus-013.proof").read_text())
    assert results[0] == results[1]


def test_counting_and_saving_classes(tmp_path):
    result = result_of(17, "--at-least", 28, "--count", "--save", tmp_path)
    assert (result["colourings"], result["classes"], result["proved"]) == (101728, 9, True)
    assert [board["value"] for board in run_json("verify", tmp_path)] == [
        28
    ] * 6  # some classes differ only in empty lines
    assert result == result_of(17, "--count", "--threads", 3)
    assert not result_of(13, "--at-least", 18, "--count")["proved"]


def test_no_board_is_saved_twice(tmp_path):
    result = result_of(7, "--count", "--save", tmp_path)
    assert (result["colourings"], result["classes"], result["placements"]) == (395136, 127, 19)
    assert len({run("show", path).stdout for path in tmp_path.iterdir()}) == len(list(tmp_path.iterdir())) == 21
    assert "placements" not in result_of(5, "--count", "--at-least", 1)


def test_a_kill_changes_nothing(tmp_path):
    process = start("prove", 19, "--out", tmp_path, "--threads", 1)
    wait_for(lambda: list(tmp_path.glob(".peaceable/*.proving")))
    process.kill()
    assert re.search(" to .* on . thread|sample is too small", process.communicate()[1])
    run("prove", 19, "--out", tmp_path)
    ours, shipped = (json.loads((folder / "torus-019.proof").read_text()) for folder in (tmp_path, RECORDS))
    assert ours["ranges"] == shipped["ranges"]


def test_mpi_gives_the_same_proof():
    job = mpirun("prove", 17, "--count", "--json")
    out, errors = job.communicate(timeout=120)
    assert job.returncode == 0, errors
    assert json.loads(out)["work"] == result_of(17, "--count")["work"]


def test_a_record_replays_and_a_changed_one_fails(tmp_path):
    run("prove", 13, "--out", tmp_path)
    path = tmp_path / "torus-013.proof"
    assert "claimed: replayed 2 of" in run("verify", path).stdout
    assert "t(13) = 16, proved" in run("verify", tmp_path, "--proofs", "all").stdout

    record = json.loads(path.read_text())
    record["ranges"][20][-1], record["ranges"][21][-1] = record["ranges"][21][-1], record["ranges"][20][-1]
    changes = [
        ({}, "do not give the counts"),
        ({"ranges": record["ranges"][1:]}, "do not add up"),
        ({"target": 16}, "it is false"),
    ]
    for change, cause in changes:
        path.write_text(json.dumps(record | change))
        assert cause in run("verify", path, "--proofs", "all", status=1).stdout
    path.write_text('{"format": 2}')
    assert "newer" in run("verify", path, status=2).stderr


def test_someone_elses_record_is_a_claim(tmp_path):
    run("prove", 13, "--out", tmp_path / "theirs")
    board = json.loads((RECORDS / "torus-027.json").read_text())
    record = json.loads((tmp_path / "theirs" / "torus-013.proof").read_text())
    (tmp_path / "theirs" / "torus-027.proof").write_text(json.dumps(record | {"n": 27, "target": 67, "best": board}))
    shutil.copy(RECORDS / "torus-027.json", tmp_path / "theirs")
    assert [row["status"] for row in run_json("table", tmp_path / "theirs")] == ["proved optimal", "claimed optimal"]
    assert "n = 27." in run("table", tmp_path / "theirs", "--format", "bfile", "--unproved").stdout
    assert "FAILED" in run("verify", tmp_path / "theirs" / "torus-027.proof", status=1).stdout


def test_the_shipped_proofs_are_those_of_the_tables():
    proved = {int(row["n"]): int(row["value"]) for row in read_tsv(ROOT / "src" / "data" / "proved.tsv")}
    records = [json.loads(path.read_text()) for path in RECORDS.glob("torus-*.proof")]
    assert {record["n"]: record["target"] - 1 for record in records} == proved
    for record in records:
        assert (record["total"]["orbit_sizes"], record["total"]["colourings"]) == (4 ** record["n"], 0)
    for n in (19, 21):
        assert run_json("verify", RECORDS / f"torus-0{n}.proof")[0]["value"] == proved[n]
    rows = [row for row in run_json("table", RECORDS) if row["n"] in proved and row["board"] == "torus"]
    assert all(row["status"] == "proved optimal" and "peaceable" in row["upper_bound_source"] for row in rows)


def test_an_estimate_proves_nothing():
    assert run_json("prove", 23, "--estimate", "0.3s").keys() >= {"pairs", "units", "core_seconds"}


def test_an_estimate_always_answers(tmp_path):
    assert "nothing to prove" in run("prove", 13, "--at-least", 10, "--estimate", "1s").stdout
    run("prove", 13, "--out", tmp_path)
    assert "nothing is left" in run("prove", 13, "--out", tmp_path, "--estimate", "1s").stdout
    assert run_json("prove", 13, "--out", tmp_path, "--estimate", "1s")["core_seconds"] == 0


@pytest.mark.parametrize("job", ["31", "23", "22 --board grid"])
def test_status_shows_a_proof_and_a_signal_stops_it(job, tmp_path):
    process = start("prove", *job.split(), "--out", tmp_path, "--threads", 1)
    wait_for(lambda: list(tmp_path.glob(".peaceable/*.running" if job == "31" else ".peaceable/*.proving")))
    (status,) = run_json("status", tmp_path)
    assert status["proof"] and status["running"] and 0 <= status["done"] < 1
    assert "running, " in run("status", tmp_path).stdout
    process.send_signal(signal.SIGINT)
    assert "stopped before" in process.communicate(timeout=30)[0]
    assert not any(job["running"] for job in run_json("status", tmp_path))


@pytest.mark.parametrize(
    ("args", "cause"),
    [
        ("20", "odd tori"),
        ("33", "1 to 31"),
        ("9 --board stripes", "odd tori"),
        ("32 --board grid", "1 to 31"),
        ("9 --against 3", "--board grid"),
        ("9 --board grid --against 82", "0 to 81"),
        ("9 --board grid --against 3 --count", "equal armies"),
        ("9 --adopt", "--out"),
        ("9 --at-least 0", "--at-least"),
        ("9 --at-least 82", "81"),
        ("9 --save x", "--count"),
    ],
)
def test_other_boards_are_refused(args, cause, tmp_path):
    assert cause in run("prove", *args.split(), status=2, cwd=tmp_path).stderr
    assert not list(tmp_path.iterdir())
