"""What a researcher does with swap search: its options, traces and benchmarks."""

import csv
import json
import math
from xml.etree import ElementTree

import pytest
from support import CPU, FIXTURES, run, run_json

SWAP = ("--strategy", "swap", *CPU)


@pytest.fixture
def trace(tmp_path):
    path = tmp_path / "trace.json"
    result = run_json("search", 14, "--board", "grid", "--restarts", 50, "--trace", path, *CPU)
    return path, result


def test_the_signature_is_that_of_the_first_release():
    result = run_json("search", 20, "--board", "grid", "--restarts", 100, *SWAP)
    assert result["run"]["signature"] == "f7dcd82dc06d55c4"
    assert result["run"]["steps"] * (6 * 20 - 2) == result["run"]["line_scores"]


@pytest.mark.parametrize("options", [("--rule", "printed"), ("--start-queens", 9)])
def test_an_option_has_its_own_progress_and_replays(options, tmp_path):
    search = ("search", 22, "--restarts", 60, *SWAP)
    alone = run_json(*search, *options)
    usual = run_json(*search, "--out", tmp_path)
    assert run_json(*search, *options, "--out", tmp_path)["run"]["signature"] == alone["run"]["signature"]
    assert alone["run"]["signature"] != usual["run"]["signature"]
    run("verify", "-", "--replay", input=json.dumps(alone))


def test_a_board_past_the_reference_replays():
    result = run("search", 1024, "--restarts", 1, *SWAP, "--json")
    assert "replayed" in run("verify", "-", "--replay", input=result.stdout).stdout


def test_one_given_board_is_one_run(tmp_path):
    (tmp_path / "start.json").write_text(run("construct", "plaid", 24, "--json").stdout)
    for budget in (("--restarts", 200), ("--time", "1h")):
        result = run_json("search", 24, "--from", tmp_path / "start.json", *budget, *SWAP)["run"]
        assert (result["restarts"], result["hits"], result["cut_short"]) == (1, 0, False)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("search 9 --strategy anneal --rule printed", "go with --strategy swap"),
        ("search 9 --strategy auto --trace t.json", "--trace goes with --strategy swap"),
        ("search 9 --start-queens 82", "from 1 to 81"),
        ("search 9 --rule best", "use repaired or printed"),
        ("search 9 --trace t.png", "written as .json"),
        ("search 9 --trace nowhere/t.json", "nowhere"),
        ("search 9 --board stripes --save kept", "a pattern has no queens"),
        ("show 9 --step 1", "is no trace"),
        ("bench 9 --strategy auto", "not independent"),
        ("bench 9 --plot x.gif", "--plot writes"),
        ("bench 9 --board stripes --strategy swap", "cannot search stripes"),
    ],
)
def test_what_makes_no_sense_is_refused_at_once(arguments, message, tmp_path):
    assert message in run(*arguments.split(), status=2, cwd=tmp_path).stderr
    assert list(tmp_path.iterdir()) == []


def test_a_trace_leads_to_the_best_board(trace):
    path, result = trace
    written = json.loads(path.read_text())
    assert written["best_step"] == result["run"]["steps_to_best"]
    best = written["steps"][written["best_step"] - 1]
    assert sorted((best["black"], best["white"])) == sorted((result["black"], result["white"]))
    (checked,) = run_json("verify", path)
    assert (checked["value"], checked["steps"]) == (result["value"], len(written["steps"]))


def test_the_papers_three_swaps_typed_by_hand():
    captions = [line for line in run("show", FIXTURES / "paper-trace.json").stdout.splitlines() if "black" in line]
    assert captions == [
        "start: 84 black, 72 white",
        "step 1: black leaves column 21; 81 black, 72 white",
        "step 2: black leaves column 23; 78 black, 72 white",
        "step 3: black leaves row 23; 74 black, 74 white",
    ]


def test_a_trace_is_drawn_as_frames_or_an_animation(trace, tmp_path):
    path, _ = trace
    frames = len(json.loads(path.read_text())["steps"]) + 1
    run("show", path, "--out", tmp_path / "moving.svg")
    svg = ElementTree.parse(tmp_path / "moving.svg")
    assert len(svg.findall(".//{*}text")) == frames
    assert len(svg.findall(".//{*}animate")) == 2 * frames - 1
    run("show", path, "--out", tmp_path / "frame.png")
    assert len(list(tmp_path.glob("frame-*.png"))) == frames
    assert run("show", path, "--step", 2).stdout.split("\n\n")[1] in run("show", path).stdout


@pytest.mark.parametrize(
    ("change", "status", "message"),
    [
        (lambda t: t["steps"][1].update(black=999), 1, 'step 2 states 999 for "black"'),
        (lambda t: t["steps"][1].update(lines=t["start"]["lines"]), 1, "step 2 states other lines"),
        (lambda t: t["steps"][0].update(line=99), 2, 'step 1: "line" must be'),
        (lambda t: t.update(value=1), 1, 'the trace states 1 for "value"'),
        (lambda t: t.update(trace=2), 2, "upgrade peaceable"),
    ],
)
def test_a_wrong_trace_is_caught(trace, change, status, message):
    written = json.loads(trace[0].read_text())
    change(written)
    text = json.dumps(written, indent=2, sort_keys=True)
    assert message in run("verify", "-", input=text, status=status).stderr


def test_a_benchmark_of_many_sizes(tmp_path):
    files = ("--csv", tmp_path / "b.csv", "--plot", tmp_path / "b.svg")
    found = run_json("bench", "13,30", "--time", "20ms", "--restarts", 3000, *CPU, *files)["benchmarks"]
    assert [(b["n"], b["strategy"]) for b in found] == [(n, s) for n in (13, 30) for s in ("anneal", "swap")]
    for benchmark in found:
        search = ("search", benchmark["n"], "--strategy", benchmark["strategy"], *CPU, "--restarts")
        whole = run_json(*search, 3000)["run"]
        assert benchmark["target"] == whole["best_known"]
        assert benchmark["hits"] == whole["histogram"][str(benchmark["target"])]
        assert benchmark["signature"] == run_json(*search, benchmark["compared_restarts"])["run"]["signature"]
        assert benchmark["compared_restarts"] >= 256
        assert benchmark["reference_restarts"] >= 32
        # Each end of Wilson's interval is 1.96 of its own standard deviations from the estimate.
        for end in (benchmark["chance_low"], benchmark["chance_high"]):
            assert abs(end - benchmark["chance"]) == pytest.approx(1.96 * math.sqrt(end * (1 - end) / 3000), rel=1e-3)
        speed = benchmark["backends"][1]
        needed = round(speed["seconds_to_99"] * speed["restarts_per_second"])
        assert (1 - benchmark["chance"]) ** needed <= 0.01 < (1 - benchmark["chance"]) ** (needed - 1)
    with (tmp_path / "b.csv").open() as file:
        rows = list(csv.DictReader(file))
    assert [(int(row["hits"]), row["name"]) for row in rows] == [
        (b["hits"], speed["name"]) for b in found for speed in b["backends"]
    ]
    assert "swap, n = 30" in (tmp_path / "b.svg").read_text()


def test_a_target_that_is_never_reached_gives_a_bound(tmp_path):
    text = run("bench", 13, "--time", "20ms", "--target", 99, *SWAP, "--plot", tmp_path / "b.svg").stdout
    assert "chance 0, from 0 to" in text
    assert " > " in text
    assert max(map(len, text.splitlines())) <= 80
    assert "no hit" in (tmp_path / "b.svg").read_text()
