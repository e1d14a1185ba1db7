import doctest
import json
import os
import pickle
import signal
import subprocess
import sys
import threading
from xml.etree import ElementTree

import numpy as np
import pytest
from support import CPU, FIXTURES, ROOT, run, run_json

import peaceable

pytestmark = pytest.mark.filterwarnings("ignore:using the CPU")


def test_the_manuals_examples(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    outcome = doctest.testfile(str(ROOT / "docs" / "python.md"), module_relative=False, encoding="utf-8")
    assert outcome.attempted > 10
    assert outcome.failed == 0


@pytest.mark.parametrize(
    "arguments",
    [
        {"n": 45, "restarts": 5000},
        {"n": 12, "board": "grid", "strategy": "swap", "restarts": 50, "seed": 2**63},
        {"n": 8, "strategy": "anneal", "restarts": 1e3, "start": FIXTURES / "framed.txt"},
    ],
)
def test_a_search_is_the_programs(arguments):
    options = {"--from" if key == "start" else f"--{key}": value for key, value in arguments.items() if key != "n"}
    options["--restarts"] = int(options["--restarts"])
    expected = run_json("search", arguments["n"], *(part for option in options.items() for part in option), *CPU)
    result = peaceable.search(**arguments)
    run_part = expected.pop("run")
    assert json.loads(result.certificate.to_json()) == expected
    assert (result.value, result.signature) == (expected["value"], run_part["signature"])
    assert result.histogram == {int(value): count for value, count in run_part["histogram"].items()}


def test_a_start_and_a_store(tmp_path):
    start = peaceable.construct("argyle", 31)
    start.save(tmp_path / "start.json")
    result = peaceable.search(31, strategy="anneal", restarts=500, start=start, store=tmp_path / "store")
    expected = run_json("search", 31, "--strategy", "anneal", "--restarts", 500, "--from", tmp_path / "start.json")
    assert result.signature == expected["run"]["signature"]
    assert peaceable.read(tmp_path / "store" / "torus-031.json") == [result.certificate]


def test_a_pattern_is_pictured_on_a_torus():
    for board, n in (("stripes", 8), ("stripes-mod-3", 15)):
        pattern = peaceable.search(n, board=board, restarts=16, backend="cpu").certificate
        assert ElementTree.fromstring(pattern._repr_svg_()).tag.endswith("svg")


def test_other_threads_run_and_ctrl_c_stops_and_saves(tmp_path):
    under_way = threading.Event()

    def interrupt():
        under_way.wait()
        os.kill(os.getpid(), signal.SIGINT)

    threading.Thread(target=interrupt, daemon=True).start()
    with pytest.raises(KeyboardInterrupt):
        peaceable.search(101, seconds=3600, store=tmp_path, progress=lambda p: p.restarts > 0 and under_way.set())
    assert peaceable.search(101, restarts=1, store=tmp_path).restarts > 1


def test_a_proof_is_the_programs():
    expected = run_json("prove", 9, "--board", "grid", "--count")
    proof = peaceable.prove(9, board="grid", count=True)
    assert (proof.value, proof.proved, proof.placements, proof.colourings) == (12, True, 18, expected["colourings"])
    assert json.loads(proof.certificate.to_json()) == expected["certificate"]
    assert peaceable.prove(8, board="grid", against=9).value == 10


def test_ctrl_c_stops_a_proof_and_saves(tmp_path):
    with pytest.raises(KeyboardInterrupt):
        peaceable.prove(23, store=tmp_path, progress=lambda p: p.done > 0 and os.kill(os.getpid(), signal.SIGINT))
    assert 0 < run_json("status", tmp_path)[0]["done"] < 1
    threading.Timer(1, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        peaceable.prove(31)  # which is still listing its units


@pytest.mark.parametrize("call", ["search(101, seconds=3600)", "prove(29)", "construct('ainley', 300)"])
def test_the_interpreter_exits_while_a_daemon_thread_works(call):
    program = f"""
import threading, time, peaceable
def work():
    while True:
        peaceable.{call}
threading.Thread(target=work, daemon=True).start()
time.sleep(0.5)
"""
    env = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)}
    done = subprocess.run([sys.executable, "-Wignore", "-c", program], env=env, capture_output=True, timeout=60)
    assert (done.returncode, done.stderr) == (0, b"")


def test_the_records_come_with_it(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    known = peaceable.best_known(301)
    assert known.value == known.certificate.value == run_json("table", "--sizes", 301)[0]["value"]
    assert peaceable.search(301, start="records", restarts=64).value >= known.value
    assert peaceable.read("records/torus-301.json") == [known.certificate]
    for n, board, value, proved in (
        (20, "torus", 51, True),
        (27, "grid", 106, True),
        (33, "grid", 158, False),
        (1037, "torus", 105159, False),
    ):
        known = peaceable.best_known(n, board)
        assert (known.value, known.certificate.value, known.proved) == (value, value, proved)


@pytest.mark.parametrize("name", ["b.png", "b.SVG", "b.tex", "b.txt"])
def test_saving_goes_by_the_extension(name, tmp_path):
    board = peaceable.construct("argyle", 9)
    board.save(tmp_path / "b.json")
    board.save(tmp_path / name)
    run("show", tmp_path / "b.json", "--out", tmp_path / f"shown-{name}")
    assert (tmp_path / name).read_bytes() == (tmp_path / f"shown-{name}").read_bytes()


def test_an_exception_in_the_callback_ends_the_search():
    with pytest.raises(ZeroDivisionError):
        peaceable.search(255, seconds=3600, progress=lambda _: 1 / 0)


@pytest.mark.parametrize("board", [("argyle", 15), ("ainley", 10), ("parity", 12)])
def test_certificates_as_arrays_files_and_pictures(board, tmp_path):
    certificate = peaceable.construct(*board)
    queens = certificate.queens
    assert ((queens == 1).sum(), (queens == 2).sum()) == (certificate.black, certificate.white)
    assert certificate.lines.rows[np.nonzero(queens == 1)[0]].all()
    assert (peaceable.Certificate.from_lines(*certificate.lines, board=certificate.board).queens == queens).all()
    assert peaceable.Certificate.from_queens(queens.T.copy().T, certificate.board).value >= certificate.value
    assert pickle.loads(pickle.dumps(certificate)) == certificate
    assert len(ElementTree.fromstring(certificate._repr_svg_()).findall(".//{*}circle")) == np.count_nonzero(queens)
    certificate.save(tmp_path / "board.json")
    run("verify", "--replay", tmp_path / "board.json")


def test_devices_are_the_programs():
    ours = {device.name for device in peaceable.devices() if device.available and device.backend == "cpu"}
    assert ours == {device["name"] for device in run_json("devices") if device["backend"] == "cpu"}


@pytest.mark.parametrize(
    ("call", "arguments"),
    [
        (lambda: peaceable.search(0), "search 0"),
        (lambda: peaceable.search(10**30), f"search {10**30}"),
        (lambda: peaceable.search(2000), "search 2000"),
        (lambda: peaceable.search(8, board="sphere"), "search 8 --board sphere"),
        (lambda: peaceable.search(8, strategy="luck"), "search 8 --strategy luck"),
        (lambda: peaceable.search(8, backend="abacus"), "search 8 --backend abacus"),
        (lambda: peaceable.search(8, restarts=0), "search 8 --restarts 0"),
        (lambda: peaceable.search(8, seconds=float("nan")), "search 8 --time nan"),
        (lambda: peaceable.search(8, seed=-1), "search 8 --seed -1"),
        (lambda: peaceable.search(8, start="missing.txt"), "search 8 --from missing.txt"),
        (lambda: peaceable.prove(20), "prove 20"),
        (lambda: peaceable.prove(9, against=3), "prove 9 --against 3"),
        (lambda: peaceable.construct("plaid", 7), "construct plaid 7"),
        (lambda: peaceable.read("missing.json"), "verify missing.json"),
    ],
)
def test_bad_input_has_the_programs_message(call, arguments):
    with pytest.raises(ValueError) as raised:
        call()
    assert run(*arguments.split(), status=2).stderr == f"peaceable: {raised.value}\n"


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: peaceable.Certificate.from_queens([[1, 2], [0, 0]]), "share row 0"),
        (lambda: peaceable.Certificate.from_queens([1, 0, 0]), "2 dimension"),
        (lambda: peaceable.Certificate.from_queens([[257]]), "only 0, 1 and 2"),
        (lambda: peaceable.Certificate.from_queens(np.zeros((0, 0))), "number of rows"),
        (lambda: peaceable.Certificate.from_lines([1], [1], [1], [1, 0]), "has 2 lines"),
        (lambda: peaceable.Certificate.from_lines([0.5], [1], [1], [1]), "only 0 and 1"),
        (lambda: peaceable.Certificate.from_json('{"format": 1'), "bad JSON"),
        (lambda: peaceable.read(b"\x89PNG\0\0\0\0"), "binary"),
        (lambda: peaceable.construct("argyle", 9).save("b.pdf"), "cannot draw"),
        (lambda: peaceable.search(8, start=5), "start must be"),
        (lambda: peaceable.search(8, start=peaceable.construct("argyle", 9)), "own size"),
    ],
)
def test_bad_boards_are_refused(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()


def test_a_trace_as_arrays(tmp_path):
    result = peaceable.search(15, restarts=40, start_queens=4, trace=True, backend="cpu")
    trace = result.trace
    assert result.steps * 4 * 15 == result.line_scores
    assert np.minimum(trace.black, trace.white).argmax() == trace.best_step == result.steps_to_best
    assert trace.queens.shape == (len(trace) + 1, 15, 15)
    assert ((trace.queens == 1).sum(axis=(1, 2)) == trace.black).all()
    for step, (family, line, army) in enumerate(zip(trace.family, trace.line, trace.army, strict=True)):
        assert trace.lines[family][step + 1, line] == (army == 2)
    trace.save(tmp_path / "trace.json")
    assert peaceable.read_trace(tmp_path / "trace.json") == trace == pickle.loads(pickle.dumps(trace))


def test_distinct_boards_and_their_symmetries(tmp_path):
    result = peaceable.search(9, strategy="anneal", restarts=2000, save=tmp_path / "kept", backend="cpu")
    assert sum(board.hits for board in result.boards) == result.histogram[result.value]
    assert len(result.boards) == len(list((tmp_path / "kept").iterdir()))
    assert sum(board.certificate.is_equivalent(result.certificate) for board in result.boards) == 1
    record = peaceable.best_known(45).certificate
    assert record.symmetry.row_period == 15
    for matrix, shift, _, _ in record.symmetry.generators:
        rows, columns = (matrix @ np.indices((45, 45)).reshape(2, -1) + shift[:, None]) % 45
        assert (record.queens[rows, columns] == record.queens.ravel()).all()


def test_a_benchmark(tmp_path):
    found = peaceable.bench([9, 13], strategy="swap", restarts=500, seconds=0.01, backend="cpu", csv=tmp_path / "b.csv")
    assert found[1]["hits"] == peaceable.search(13, strategy="swap", restarts=500, backend="cpu").histogram[16]
    assert (tmp_path / "b.csv").read_text().startswith("board,n,strategy")


def test_general_boards_are_the_programs(tmp_path):
    found = peaceable.search((6, 9), board="klein", armies=3, restarts=200)
    expected = run_json("search", "6x9", "--board", "klein", "--armies", 3, "--restarts", 200, *CPU)
    assert found.signature == expected["run"]["signature"]
    board = found.certificate
    assert (board.shape, list(board.sizes)) == ((6, 9), expected["sizes"])
    assert peaceable.Certificate.from_queens(board.queens, "klein", armies=3).sizes == board.sizes
    assert pickle.loads(pickle.dumps(board)) == board
    for meaningless in ("n", "lines", "symmetry"):
        with pytest.raises(ValueError, match="klein 6x9, 3 armies"):
            getattr(board, meaningless)

    path = [[cell, cell + 1] for cell in range(6)]
    (tmp_path / "path.txt").write_text("".join(f"{a} {b}\n" for a, b in path))
    for lines in (path, np.array(path), tmp_path / "path.txt"):
        assert peaceable.prove(lines=lines).certificate.queens.tolist() in (
            [1, 1, 1, 0, 2, 2, 2],
            [2, 2, 2, 0, 1, 1, 1],
        )
    assert peaceable.read("AAA.BBB", lines=path)[0].value == 3
    assert peaceable.best_known(25, "grid", armies=5).proved


@pytest.mark.parametrize(
    "arguments",
    [
        {},
        {"lines": []},
        {"lines": [1, 2]},
        {"lines": [[0, -1]]},
        {"lines": [[0, 1.5]]},
        {"lines": [[0, 1]], "n": 3},
        {"lines": [[0, 1]], "board": "grid"},
        {"n": 9, "armies": 1},
        {"n": (3, 4, 5)},
    ],
)
def test_a_bad_choice_of_board_is_refused(arguments):
    with pytest.raises(ValueError, match=r"line|size|armies|columns"):
        peaceable.search(**arguments)
