"""Proofs on cuda-sim, against the CPU and the shipped records."""

import json
import shutil

import pytest
from support import CPU, RECORDS, mpirun, run, run_json

SIMULATED = ("--backend", "cuda-sim", "--devices", "0,1")


def timeless(result):
    return {key: value for key, value in result.items() if key not in ("backend", "core_seconds")}


@pytest.mark.parametrize("job", ["9 --count", "13", "10 --board grid --count", "8 --board grid --against 12"])
def test_every_figure_and_record_is_the_cpus(job, tmp_path):
    on_gpu = run_json("prove", *job.split(), *SIMULATED, "--out", tmp_path / "gpu")
    on_cpu = run_json("prove", *job.split(), *CPU, "--out", tmp_path / "cpu")
    assert (on_gpu["backend"], on_cpu["backend"]) == ("cuda-sim", "cpu")
    assert timeless(on_gpu) == timeless(on_cpu)
    (record,) = (tmp_path / "gpu").glob("*.proof")
    assert record.read_text() == (tmp_path / "cpu" / record.name).read_text()


def test_a_shipped_record_replays(tmp_path):
    record = shutil.copy(RECORDS / "grid-013.proof", tmp_path)
    assert "a(13) = 24" in run("verify", record, "--proofs", "all", *SIMULATED).stdout


def test_an_estimate_gives_its_samples_work():
    estimate = run_json("prove", 15, "--estimate", "100ms", *SIMULATED)
    assert estimate["backend"] == "cuda-sim"
    assert estimate["work"]["norm_tests"] > 0


def test_ranks_lend_their_devices():
    job = mpirun("prove", 7, "--count", "--backend", "cuda-sim", "--threads", 1, "--json", "--quiet")
    assert json.loads(job.communicate(timeout=250)[0])["work"] == run_json("prove", 7, "--count", *CPU)["work"]


def test_devices_need_a_gpu_back_end():
    assert "--devices chooses GPUs" in run("prove", 7, *CPU, "--devices", 0, status=2).stderr
