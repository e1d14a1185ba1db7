"""The program on a card that is taken, dies or hangs. The stand-in for the CUDA runtime plays each."""

import json
import os
import signal
import subprocess
import time

import pytest
from test_machine_code import FOLDER

SEARCH = ("search", "9", "--restarts", "64", "--quiet")


def start(mishap, *args, deadline="30"):
    env = os.environ | {
        "PEACEABLE_LISTING": str(FOLDER / "sm_75.txt"),
        "PEACEABLE_MISHAP": mishap,
        "PEACEABLE_GPU_DEADLINE": deadline,
    }
    return subprocess.Popen(
        [FOLDER / "peaceable", *args], env=env, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True
    )


def finish(mishap, *args, status=0, **options):
    job = start(mishap, *args, **options)
    output, errors = job.communicate(timeout=300)
    assert job.returncode == status, errors
    return output, errors


def test_a_taken_card_is_named_and_is_not_available():
    card = json.loads(finish("taken", "devices", "--json")[0])[-1]
    assert (card["name"], card["available"]) == ("cuda GPU 0", False)
    assert "exclusive-process mode" in card["detail"]
    assert "exclusive-process mode" in finish("taken", *SEARCH, "--backend", "cuda", status=3)[1]
    assert json.loads(finish("", "devices", "--json")[0])[-1]["available"]


@pytest.mark.parametrize("mishap", ["taken", "sticky"])
def test_a_bad_card_does_not_end_a_benchmark(mishap):
    output, errors = finish(mishap, "bench", "9", "--strategy", "anneal", "--time", "20ms")
    assert "all agree" in output
    assert "cuda GPU 0" in errors


@pytest.mark.parametrize(("mishap", "cause"), [("sticky", "illegal memory access"), ("hang", "no answer in 3 s")])
def test_a_lost_card_ends_a_search_with_the_remedy(mishap, cause):
    errors = finish(mishap, *SEARCH, status=3, deadline="3")[1]
    assert cause in errors
    assert "the process must be restarted" in errors


@pytest.mark.parametrize(("error", "sticky"), [(226, True), (810, True), (911, True), (701, False)])
def test_only_a_sticky_error_asks_for_a_restart(error, sticky):
    assert ("the process must be restarted" in finish(f"error {error}", *SEARCH, status=3)[1]) == sticky


def test_the_cpu_finishes_a_proof_that_lost_its_last_card():
    output, errors = finish("sticky", "prove", "11", "--quiet")
    assert output.startswith("t(11) = 10: proved")
    assert "the CPU takes over" in errors


def test_a_second_interrupt_ends_a_hung_search():
    job = start("hang", *SEARCH, deadline="600")
    assert job.stderr.readline() == "hanging\n"
    job.send_signal(signal.SIGINT)
    time.sleep(0.5)
    assert job.poll() is None
    job.send_signal(signal.SIGINT)
    assert job.wait(timeout=60) == -signal.SIGINT


def test_a_forked_worker_takes_one_core_and_is_told_the_remedy():
    errors = finish("fork", *SEARCH)[1]
    assert "using one core of the CPU: this process was forked" in errors
    assert "spawn" in errors


def test_a_bad_deadline_is_refused():
    assert "PEACEABLE_GPU_DEADLINE" in finish("", *SEARCH, status=2, deadline="soon")[1]
