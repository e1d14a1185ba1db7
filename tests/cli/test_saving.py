"""No long job replaces a file that is foreign, newer or better, or leaves half of one."""

import json
import os
import resource
import shutil
import signal

import pytest
from support import CPU, RECORDS, run, run_json, start, wait_for

WINDOW = ("bound", "odd-torus-window", "--threads", 1, "--quiet")
GRID = ("bound", "grid-bins", "--threads", 1, "--quiet")


def window_bound(path):
    numerator, denominator = json.loads(path.read_bytes().split(b"\n", 1)[0])["bound"]
    return numerator / denominator


@pytest.mark.parametrize("bound", [WINDOW, GRID])
@pytest.mark.parametrize(
    "held", [b"my thesis\n", b'{"format":2,"bound":[1,9]}\n', b'{"bound":"grid-bins","format":3,"bins":8}\n']
)
def test_a_bound_leaves_foreign_and_newer_files(bound, held, tmp_path):
    (tmp_path / "file").write_bytes(held)
    assert "cannot go on" in run(*bound, "--time", "1s", "--save", tmp_path / "file", status=2).stderr
    assert (tmp_path / "file").read_bytes() == held


def test_the_window_outlives_a_kill_and_goes_on(tmp_path):
    path = tmp_path / "boxes"
    process = start(*WINDOW, "--save", path)
    wait_for(path.exists)
    process.kill()
    process.communicate()
    saved = window_bound(path)
    short = run(*WINDOW, "--time", "1ms", "--save", path, "--json")
    assert json.loads(short.stdout)["proved"] <= saved + 1e-12
    assert window_bound(path) <= saved < 0.5
    assert run_json(*WINDOW, "--target", saved - 0.002, "--save", path)["proved"] == pytest.approx(window_bound(path))
    whole = path.read_bytes()
    for damaged in (whole[:-1], whole + b"0", whole.replace(b"+", b"-", 1), whole.replace(b'"tree":"', b'"tree":"R')):
        path.write_bytes(damaged)
        run(*WINDOW, "--time", "1ms", "--save", path, status=2)
        assert path.read_bytes() == damaged


def test_of_two_runs_on_one_file_the_better_stays(tmp_path):
    path = tmp_path / "tree"
    worse = start(*GRID, "--bins", 2, "--target", 0.147, "--save", path)
    wait_for(path.exists)
    worse.send_signal(signal.SIGSTOP)
    shutil.copyfile(RECORDS / "grid-bins.tree", tmp_path / "better")
    (tmp_path / "better").replace(path)
    worse.terminate()
    worse.send_signal(signal.SIGCONT)
    assert "left as it is" in worse.communicate()[1]
    assert path.read_bytes() == (RECORDS / "grid-bins.tree").read_bytes()


def test_a_full_disk_leaves_the_file_behind_a_link_whole(tmp_path):
    (tmp_path / "link").symlink_to("tree")
    run(*GRID, "--target", 0.25, "--save", tmp_path / "link")
    saved = (tmp_path / "tree").read_bytes()

    def limit_files():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))

    run(*GRID, "--target", 0.2, "--save", tmp_path / "link", preexec_fn=limit_files, status=3)
    assert (tmp_path / "link").is_symlink()
    assert (tmp_path / "tree").read_bytes() == saved
    assert sorted(path.name for path in tmp_path.iterdir()) == ["link", "tree"]


def test_an_endless_trunk_is_refused_at_its_start():
    assert "no tree" in run(*GRID, "--trunk", "/dev/zero", "--part", "1/2", status=2).stderr


def test_a_newer_record_is_left_alone_and_a_foreign_one_set_aside(tmp_path):
    mine, theirs = tmp_path / "mine", tmp_path / "theirs"
    run("prove", 11, *CPU, "--out", theirs)
    mine.mkdir()
    record = mine / "torus-011.proof"
    newer = json.dumps(json.loads((theirs / record.name).read_text()) | {"format": 99})
    record.write_text(newer)
    for args in (("prove", 11, *CPU), ("merge", theirs)):
        complaint = run(*args, "--out", mine, status=2).stderr
        assert "newer" in complaint
        assert "damaged" not in complaint
        assert record.read_text() == newer
    record.write_text("my notes")
    run("prove", 11, *CPU, "--out", mine)
    assert (mine / "torus-011.proof.damaged").read_text() == "my notes"


@pytest.mark.parametrize("make", [os.mkdir, os.mkfifo])
def test_a_folder_or_pipe_in_a_records_place_is_set_aside(make, tmp_path):
    make(tmp_path / "torus-019.proof")
    assert "set aside" in run("merge", RECORDS / "torus-019.proof", "--out", tmp_path).stderr
    assert (tmp_path / "torus-019.proof").read_text() == (RECORDS / "torus-019.proof").read_text()


def test_two_counts_do_not_share_a_folder(tmp_path):
    count = ("prove", 7, "--count", *CPU, "--save", tmp_path)
    assert "another count" not in run(*count).stderr + run(*count).stderr
    first = {path: path.read_text() for path in tmp_path.iterdir()}
    assert "torus-007-at-least-3" in run(*count, "--at-least", 3).stderr
    assert {path: path.read_text() for path in tmp_path.glob("*.json")} == first
    assert len(list((tmp_path / "torus-007-at-least-3").iterdir())) > len(first)
