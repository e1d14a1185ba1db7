"""The program as a scheduler runs it: with no terminal, under limits, and on a cluster's file system."""

import json
import os
import re
import resource
import shutil
import signal
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from support import BUILD, CPU, FIXTURES, ROOT, certificates, command, run, run_json, signatures, start, wait_for

STAMP = r"\d{4}-\d\d-\d\d \d\d:\d\d:\d\d "


def test_a_short_search_logs_nothing_and_a_size_gets_one_line(tmp_path):
    assert run("search", 45, "--time", "0.3s", *CPU).stderr == ""
    sweep = ("sweep", "45,55", "--strategy", "anneal", "--restarts", 20000, *CPU)
    assert re.fullmatch(
        r"torus 45: 186 in \S+ m?s\ntorus 55: 270 in \S+ m?s\n", run(*sweep, "--out", tmp_path / "a").stderr
    )
    assert run(*sweep, "--out", tmp_path / "b", "--quiet").stderr == ""


def test_a_long_search_logs_shows_its_status_and_says_when_cut_short(tmp_path):
    process = start("sweep", "47,49", "--time", "1h", "--threads", 1, *CPU, "--out", tmp_path)
    line = process.stderr.readline()
    assert re.fullmatch(STAMP + r"torus 47 \(1 of 2\): best 197, \S+ restarts/s, \S+ \w+ left\n", line)
    assert len(line) <= 81
    (running,) = run_json("status", tmp_path)
    assert (running["n"], running["search"], running["running"], running["best"]) == (47, "auto-1", True, 197)
    process.terminate()
    assert "cut short" in process.communicate()[1]
    (stopped,) = run_json("status", tmp_path)
    assert not stopped["running"]
    assert 0 <= stopped["first_seconds"] < stopped["seconds"]
    assert 0 <= stopped["first_restart"] < stopped["restarts"] > stopped["hits"] > 0


def test_status_and_the_summary_agree(tmp_path):
    search = ("search", 55, "--strategy", "anneal", "--restarts", 20000, *CPU, "--out", tmp_path)
    (summary,) = (line for line in run(*search).stdout.splitlines() if "reached by" in line)
    assert summary in run("status", tmp_path).stdout
    result = run_json(*search)
    assert result["run"]["hits"] == result["run"]["histogram"]["270"] == run_json("status", tmp_path)[0]["hits"]
    assert result["run"]["first_restart"] == result["origin"]["restart"]


def test_a_killed_search_is_not_running(tmp_path):
    process = start("search", 101, "--time", "1h", *CPU, "--out", tmp_path)
    wait_for(lambda: list(tmp_path.glob(".peaceable/*.progress")))
    process.kill()
    process.communicate()
    assert [search["running"] for search in run_json("status", tmp_path)] == [False]


def test_time_suspended_is_not_spent(tmp_path):
    process = start("search", 31, "--time", "1s", "--json", *CPU, "--out", tmp_path)
    wait_for((tmp_path / "torus-031.json").exists)
    process.send_signal(signal.SIGSTOP)
    time.sleep(3)
    process.send_signal(signal.SIGCONT)
    assert json.loads(process.communicate()[0])["run"]["seconds"] < 3


def test_a_sweep_from_its_own_store_resumes(tmp_path):
    run("construct", "argyle", 101, "--out", tmp_path)
    sweep = ("sweep", 101, "--from", f"{tmp_path}/", "--out", tmp_path, *CPU, "--restarts")
    first = run_json(*sweep, 3000)
    assert signatures(run_json(*sweep, 3000)) == signatures(first)
    assert [search["restarts"] for search in run_json("status", tmp_path)] == [3000]


def test_a_search_heeds_a_better_board_in_its_store(tmp_path):
    shutil.copy(ROOT / "records" / "torus-315.json", tmp_path)
    value = certificates(tmp_path)["torus-315.json"]["value"]
    search = ("search", 315, *CPU, "--out", tmp_path)
    assert run_json(*search, "--time", "1h", "--target", value)["value"] == value
    counted = run_json(*search, "--restarts", 1)
    assert counted["run"]["best"] < counted["value"] == value
    assert run_json(*search, "--time", "10ms")["run"]["best"] >= value


def test_a_store_of_the_last_release_resumes_with_its_budget_counted(tmp_path):
    (tmp_path / ".peaceable").mkdir()
    progress = shutil.copy(FIXTURES / "format-1" / "torus-051-auto-1.progress", tmp_path / ".peaceable")
    with open(progress) as file:
        state = json.load(file)["state"]
    spent = run_json("search", 51, "--time", f"{state['milliseconds']}ms", *CPU, "--out", tmp_path)["run"]
    assert (spent["restarts"], spent["seconds"]) == (state["total"]["restarts"], state["milliseconds"] / 1000)
    more = run_json("search", 51, "--restarts", spent["restarts"] + 20000, *CPU, "--out", tmp_path)
    assert all(more["run"]["histogram"][value] >= count for value, count in spent["histogram"].items())
    assert more["value"] == 252  # the lift of 17, which that run had no time for


def test_running_out_names_the_cause():
    def little_memory():
        resource.setrlimit(resource.RLIMIT_AS, (400 << 20, 400 << 20))

    errors = run(
        "search", 1001, "--strategy", "anneal", "--threads", 4096, *CPU, status=3, preexec_fn=little_memory
    ).stderr
    assert "fewer --threads" in errors
    assert "bad_alloc" not in errors
    assert "Resource temporarily" not in errors


@pytest.mark.parametrize("locks", ["none", "local"])
def test_no_board_is_lost_or_misfiled_without_working_locks(locks, tmp_path):
    env = os.environ | {"LD_PRELOAD": str(BUILD / "tests" / "libodd_locks.so"), "ODD_LOCKS": locks}
    boards = [("plaid", n, a, a) for n in (20, 22) for a in range(0, 20, 2)] + [("ainley", 20), ("ainley", 22)]
    for attempt in range(3):
        store = tmp_path / str(attempt)
        commands = [command("construct", *board, "--out", store, "--json") for board in boards]
        with ThreadPoolExecutor(len(boards)) as pool:
            offered = [json.loads(out) for out in pool.map(lambda c: subprocess.check_output(c, env=env), commands)]
        best = {}
        for board in offered:
            name = f"{board['board']}-{board['n']:03}.json"
            best[name] = max(best.get(name, (0,)), (board["value"], board["board"], board["n"]))
        assert {name: (b["value"], b["board"], b["n"]) for name, b in certificates(store).items()} == best
    run("sweep", "13,15", "--restarts", 500, *CPU, "--out", tmp_path / "sweep", env=env)
