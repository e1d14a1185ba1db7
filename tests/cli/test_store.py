import json
import random
import resource
import shutil
import signal
import time

import pytest
from support import CPU, FIXTURES, certificates, run, run_json, signatures, start, wait_for


def test_two_hundred_kills_change_nothing(tmp_path):
    sweep = ("sweep", "41..59", "--odd", "--restarts", 16000, *CPU, "--quiet", "--out")
    unbroken = run_json(*sweep, tmp_path / "unbroken")
    dice = random.Random(1)
    kills = after_a_checkpoint = 0
    for attempt in range(1000):
        store = tmp_path / f"killed-{attempt}"
        values = {}
        # The waits grow, so that a slow machine gets through too.
        for patience in range(1000):
            process = start(*sweep, store, "--threads", dice.randint(1, 3))
            time.sleep(dice.uniform(0, 0.15 + 0.004 * patience))
            # A clean stop now and then leaves a checkpoint in the middle of a size, for the next kills to follow.
            process.send_signal(signal.SIGTERM if patience % 6 == 5 else signal.SIGKILL)
            process.communicate()
            if process.returncode == 0:
                break
            killed = process.returncode == -signal.SIGKILL
            kills += killed
            after_a_checkpoint += killed and any(store.glob(".peaceable/*.progress"))
            now = {name: board["value"] for name, board in certificates(store).items()}
            assert all(now[name] >= value for name, value in values.items())
            values = now
            if now:
                run("verify", store)
        assert signatures(run_json(*sweep, store)) == signatures(unbroken)
        assert certificates(store) == certificates(tmp_path / "unbroken")
        assert not list(store.rglob("*damaged*"))
        if kills >= 200:
            break
    assert kills >= 200
    assert after_a_checkpoint >= 100


def test_a_kill_keeps_the_last_checkpoint(tmp_path):
    search = ("search", 101, *CPU, "--out", tmp_path)
    process = start(*search, "--time", "1h")
    wait_for(lambda: list(tmp_path.glob(".peaceable/*.progress")))
    process.kill()
    process.communicate()
    done = run_json(*search, "--restarts", 1)["run"]["restarts"]
    assert done > 1
    resumed = run_json(*search, "--restarts", done + 20000)
    assert signatures([resumed]) == signatures([run_json("search", 101, *CPU, "--restarts", done + 20000)])


def test_a_rerun_repeats_nothing_and_a_larger_budget_goes_on(tmp_path):
    sweep = ("sweep", "45,51", *CPU, "--out")
    first = run_json(*sweep, tmp_path / "a", "--restarts", 3000)
    again = run_json(*sweep, tmp_path / "a", "--restarts", 3000)
    assert [r["run"]["seconds"] for r in again] == [round(r["run"]["seconds"], 3) for r in first]
    continued = run_json(*sweep, tmp_path / "a", "--restarts", 7000)
    assert signatures(continued) == signatures(run_json(*sweep, tmp_path / "b", "--restarts", 7000))


def test_a_store_only_improves(tmp_path):
    run("sweep", 61, "--restarts", 8000, *CPU, "--out", tmp_path)
    before = certificates(tmp_path)
    run("sweep", 61, "--restarts", 1, "--strategy", "swap", *CPU, "--out", tmp_path)
    assert certificates(tmp_path) == before


def test_two_processes_share_a_store(tmp_path):
    sweep = ("sweep", "41..61", "--strategy", "anneal", "--restarts", 300, *CPU, "--json", "--out", tmp_path)
    processes = [start(*sweep, "--seed", seed) for seed in (1, 2, 2)]
    found = [json.loads(process.communicate()[0]) for process in processes]
    best = [max(board["value"] for board in boards) for boards in zip(*found, strict=True)]
    assert [board["value"] for board in run_json("verify", tmp_path)] == best


@pytest.mark.parametrize("damage", ["cut", "miscounted", "misnamed"])
def test_a_damaged_file_is_set_aside(damage, tmp_path):
    sweep = ("sweep", 13, "--restarts", 500, *CPU, "--out", tmp_path)
    run(*sweep)
    path = tmp_path / "torus-013.json"
    sound = path.read_text()
    damaged = {
        "cut": sound[:50],
        "miscounted": json.dumps(json.loads(sound) | {"value": 99}),
        "misnamed": run("construct", "argyle", 15, "--json").stdout,
    }[damage]
    for suffix in ("damaged", "damaged-2"):
        path.write_text(damaged)
        assert "damaged" in run("table", tmp_path, status=1).stderr
        assert "set aside" in run(*sweep).stderr
        assert (tmp_path / f"torus-013.json.{suffix}").read_text() == damaged
        assert path.read_text() == sound


def test_damaged_progress_starts_afresh(tmp_path):
    sweep = ("sweep", 13, "--restarts", 500, *CPU, "--out", tmp_path)
    expected = signatures(run_json(*sweep))
    (progress,) = tmp_path.glob(".peaceable/*.progress")
    progress.write_text(progress.read_text().replace('"signature":', '"signature":1', 1))
    result = run(*sweep, "--json")
    assert "set aside" in result.stderr
    assert signatures(json.loads(result.stdout)) == expected


def test_a_newer_format_is_left_alone(tmp_path):
    newer = tmp_path / "torus-015.json"
    newer.write_text('{"format": 3}')
    assert "newer" in run("sweep", "13,15", *CPU, "--out", tmp_path, status=2).stderr
    assert "newer" in run("construct", "argyle", 15, "--out", tmp_path, status=2).stderr
    assert certificates(tmp_path) == {newer.name: {"format": 3}}


def test_format_1_still_opens_and_resumes(tmp_path):
    shutil.copy(FIXTURES / "format-1" / "torus-021.json", tmp_path)
    (tmp_path / ".peaceable").mkdir()
    shutil.copy(FIXTURES / "format-1" / "torus-021-auto-1.progress", tmp_path / ".peaceable")
    result = run("search", 21, "--restarts", 1, *CPU, "--out", tmp_path, "--json", "--quiet")
    assert result.stderr == ""
    assert json.loads(result.stdout)["run"]["restarts"] == 2500
    run("verify", "--replay", tmp_path)


def test_a_full_disk_prints_the_board(tmp_path):
    def no_room():
        resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))

    result = run("sweep", 17, "--restarts", 500, *CPU, "--out", tmp_path, status=3, preexec_fn=no_room)
    assert run_json("verify", "-", input=result.stdout)[0]["n"] == 17
    assert certificates(tmp_path) == {}


def test_merge_keeps_the_best_and_checks_each(tmp_path):
    for name, store in (("argyle", "a"), ("stripes", "b")):
        run("construct", name, 101, "--out", tmp_path / store)
    liar = json.loads(run("construct", "argyle", 9, "--json").stdout) | {"value": 50}
    (tmp_path / "a" / "torus-009.json").write_text(json.dumps(liar))
    sources = (tmp_path / "b", tmp_path / "a", FIXTURES / "framed.txt")
    assert "torus-009" in run("merge", *sources, "--out", tmp_path / "c", status=1).stderr
    merged = certificates(tmp_path / "c")
    assert merged.keys() == {"torus-004.json", "torus-101.json"}
    assert merged["torus-101.json"] == certificates(tmp_path / "b")["torus-101.json"]
