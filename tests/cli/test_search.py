import json
import os
import pty
import signal
import subprocess
import time

import pytest
from support import CPU, FIXTURES, command, run, run_json, start


def has_gpu():
    return any(entry["backend"] == "cuda" and entry["available"] for entry in run_json("devices"))


def test_the_main_job_meets_the_paper(tmp_path):
    table = run("sweep", "13..63", "--odd", "--strategy", "anneal", "--restarts", 20000, "--out", tmp_path, *CPU).stdout
    rows = run_json("table", tmp_path)
    assert len(rows) == 26 == len(table.split("\n\n")[0].splitlines()) - 1
    assert max(map(len, table.splitlines())) <= 80
    assert all(row["value"] >= row["published"] for row in rows)
    assert {row["n"] for row in rows if row["status"] == "beats published"} >= {45, 55, 57, 59, 61, 63}


@pytest.mark.parametrize(
    "job",
    ["19 --strategy anneal", "18 --strategy swap", "9 --board grid --strategy swap", "10 --board stripes", "33"],
)
def test_one_answer_on_every_back_end(job):
    backends = [("reference", 1), ("cpu", 1), ("cpu", 3), ("cuda-sim", 2)]
    results = [run_json("search", *job.split(), "--restarts", 40, "--backend", b, "--threads", t) for b, t in backends]
    for result, (backend, _) in zip(results, backends, strict=True):
        assert result["run"].pop("backend") == backend
        assert result["run"].pop("seconds") > 0
        assert sum(result["run"]["histogram"].values()) == 40
        assert result == results[0]


def test_selftest_passes():
    results = {entry["backend"]: entry["result"] for entry in run_json("selftest")["backends"]}
    assert results["cuda-sim"] == "ok"
    assert "FAILED" not in results.values()


def test_bench_agrees_before_it_times():
    (benchmark,) = run_json("bench", 21, "--time", "100ms", "--strategy", "anneal")["benchmarks"]
    rows = {row["backend"]: row for row in benchmark["backends"]}
    assert rows.keys() >= {"reference", "cpu", "cuda-sim"}
    assert rows["reference"]["ratio_to_reference"] == 1 == rows["cpu"]["ratio_to_cpu"]
    assert benchmark["compared_restarts"] > 0


def test_without_a_gpu():
    if has_gpu():
        pytest.skip("this machine has a GPU")
    notes = run("search", 9, "--restarts", 10, "--quiet").stderr.splitlines()
    assert len(notes) == 1
    assert "using the CPU" in notes[0]
    assert notes[0].split("CPU: ")[1] in run("search", 9, "--backend", "cuda", status=3).stderr


def test_a_target_ends_the_search_or_fails_it():
    assert run_json("search", 31, "--strategy", "swap", "--target", 88, "--time", "1h", *CPU)["value"] == 88
    assert "not reached" in run("search", 9, "--target", 8, "--restarts", 100, *CPU, status=1).stderr


def test_a_printed_board_verifies():
    text = run("search", 17, "--restarts", 3000, *CPU).stdout
    assert [board["value"] for board in run_json("verify", "-", input=text)] == [28]


def test_a_result_leads_with_its_answer_and_says_the_rest_once():
    lines = run("search", 59, "--restarts", 20000, *CPU).stdout.split("\n\n")[0].splitlines()
    assert lines[0].startswith("torus 59: 308 queens a side")
    assert sum("304" in line.split() for line in lines) == sum("best" in line for line in lines) == 1
    assert max(map(len, lines)) <= 80


def test_avx_512_goes_by_either_name():
    names = [device["name"] for device in run_json("devices")]
    assert not any("AVX3" in name for name in names)
    for name in ("AVX-512", "avx512"):
        run("search", 9, "--restarts", 1, *CPU, "--simd", name, status=0 if "cpu AVX-512" in names else 2)


def test_from_a_users_board(tmp_path):
    given = tmp_path / "given.json"
    given.write_text(run("construct", "argyle", 31, "--json").stdout)
    # No single swap improves the argyle.
    for strategy, least in (("anneal", 81), ("swap", 80), ("auto", 81)):
        found = run("search", 31, "--from", given, "--strategy", strategy, "--restarts", 50, "--json", *CPU).stdout
        assert json.loads(found)["value"] >= least
        run("verify", "--replay", "-", input=found)
    assert run_json("search", 93, "--from", given, "--strategy", "anneal", "--restarts", 1, *CPU)["value"] >= 720
    assert run_json("search", 4, "--from", FIXTURES / "sheet.csv", "--restarts", 1, *CPU)["value"] == 2
    assert "own size" in run("search", 30, "--from", given, status=2).stderr


def test_auto_lifts_and_stripes():
    assert run_json("search", 255, "--restarts", 2048, *CPU)["value"] >= 6345
    assert run_json("search", 1009, "--restarts", 1, *CPU)["value"] >= 0.0873 * 1009**2


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGUSR1, signal.SIGUSR2, signal.SIGXCPU])
def test_a_signal_prints_the_best_so_far(number):
    process = start("search", 101, "--time", "1h", "--json", *CPU)
    time.sleep(1)
    process.send_signal(number)
    out, _ = process.communicate(timeout=30)
    assert process.returncode == 128 + number
    assert json.loads(out)["value"] > 850


def test_the_live_line_shows_on_a_terminal_only():
    ours, theirs = pty.openpty()
    subprocess.run(command("search", 31, "--time", "0.5s", *CPU), stdout=subprocess.DEVNULL, stderr=theirs, check=True)
    os.close(theirs)
    shown = os.read(ours, 65536).decode()
    os.close(ours)
    assert "restarts/s" in shown
    assert "left" in shown
    assert "\r" not in run("search", 31, "--time", "0.3s", *CPU).stderr
    assert run("search", 31, "--time", "0.3s", *CPU, "--quiet").stderr == ""


def test_memory_does_not_grow_with_restarts():
    process = start("search", 5, "--strategy", "anneal", "--restarts", "1e7", "--threads", 2, "--json", *CPU)
    assert json.load(process.stdout)["run"]["restarts"] == 10**7
    assert os.wait4(process.pid, 0)[2].ru_maxrss < 200_000  # KiB


@pytest.mark.parametrize(
    ("args", "cause"),
    [
        ("search 0", "size"),
        ("search -3", "size"),
        ("search abc", "size"),
        ("search 1025", "1024"),
        ("search 1025 --strategy swap", "1024"),
        ("search 257 --board stripes", "256"),
        ("search 8 --board stripes --strategy swap", "stripes"),
        ("search 8 --board sphere", "sphere"),
        ("search 8 --strategy luck", "luck"),
        ("search 8 --backend abacus", "abacus"),
        ("search 8 --time 5x", "duration"),
        ("search 8 --time 0s", "duration"),
        ("search 8 --time nan", "duration"),
        ("search 8 --restarts 0", "--restarts"),
        ("search 8 --seed -1", "--seed"),
        ("search 8 --simd MMX", "MMX"),
        ("search 8 --backend cpu --devices 0", "--devices"),
        ("search 8 --from missing.txt", "missing.txt"),
        ("sweep 9..5 --out x", "range"),
        ("sweep 5.. --out x", "size"),
        ("sweep 4 --odd --out x", "odd"),
        ("sweep 5..2000 --out x", "1024"),
        ("sweep 5", "--out"),
        ("construct plaid 7", "even"),
        ("construct lift 9", "--from"),
        ("construct parity 8 2 2", "plaid"),
        ("bound grid --tolerance 0", "--tolerance"),
        ("table nowhere", "nowhere"),
        ("verify /dev/zero", "64 MiB"),
        ("fly", "fly"),
    ],
)
def test_bad_input_names_its_cause(args, cause, tmp_path):
    assert cause in run(*args.split(), status=2, cwd=tmp_path).stderr
    assert not list(tmp_path.iterdir())
