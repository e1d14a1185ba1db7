"""The kernels' machine code against the CPU. `scripts/machine-code --check` prepares and runs these."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ["PEACEABLE_BUILD_DIR"])
FOLDER = BUILD / "machine-code"


def call(*args, **options):
    return subprocess.run([str(arg) for arg in args], capture_output=True, text=True, check=False, **options)


def interpret(arguments, listing=FOLDER / "sm_75.txt"):
    return call(
        sys.executable, ROOT / "tests/machine_code/count_instructions.py", FOLDER / "peaceable", listing, *arguments
    )


def instructions_per_line_score(job, sm=75):
    result = interpret(job.split(), FOLDER / f"sm_{sm}.txt")
    assert result.returncode == 0, result.stderr
    found = json.loads(result.stdout)
    expected = json.loads(call(BUILD / "peaceable", "search", *job.split(), "--backend", "cpu", "--json").stdout)
    instructions = found["run"].pop("warp_instructions")
    for run in (found["run"], expected["run"]):
        del run["backend"], run["seconds"]
    assert found["run"].pop("sectors") > 0
    assert found == expected
    return instructions / found["run"]["line_scores"]


@pytest.mark.parametrize("sm", [75, 86, 90])
def test_every_kernel_matches_the_reference(sm):
    env = os.environ | {"PEACEABLE_LISTING": str(FOLDER / f"sm_{sm}.txt")}
    result = call(FOLDER / "peaceable", "selftest", "--backend", "cuda", "--json", env=env)
    assert [entry["result"] for entry in json.loads(result.stdout)["backends"]] == ["ok"], result.stdout


@pytest.mark.parametrize(
    ("n", "limit"), [(45, 1.4 * 1.15), (63, 1.4), (65, 1.9 * 1.15), (127, 1.9), (129, 2.9 * 1.15), (255, 2.9)]
)
def test_annealing_stays_within_its_count(n, limit):
    assert instructions_per_line_score(f"{n} --strategy anneal --restarts 1024") <= limit


@pytest.mark.parametrize(("board", "limit"), [("257", 2.9 * 1.15), ("511", 6), ("63 --board grid", 2.5)])
def test_the_wide_variants_stay_within_their_counts(board, limit):
    assert instructions_per_line_score(f"{board} --strategy anneal --restarts 512") <= limit


@pytest.mark.parametrize(("job", "limit"), [("63", 1.4), ("255", 2.9), ("257", 2.9 * 1.15), ("63 --board grid", 2.5)])
def test_an_h100s_code_stays_within_the_same_counts(job, limit):
    assert instructions_per_line_score(f"{job} --strategy anneal --restarts 512", 90) <= limit


@pytest.mark.parametrize("sm", [75, 90])
@pytest.mark.parametrize(
    ("job", "limit"),
    [
        ("63 --restarts 128", 1.5),
        ("255 --restarts 8", 1.0),
        ("63 --board grid --restarts 256", 2.0),
        ("511 --restarts 2", 1.0),
    ],
)
def test_swapping_stays_within_its_count(job, limit, sm):
    assert instructions_per_line_score(f"{job} --strategy swap", sm) <= limit


@pytest.mark.parametrize("sm", [75, 90])
@pytest.mark.parametrize(
    ("job", "limit"),
    [
        ("45 --board klein --strategy anneal", 35),
        ("30 --board grid --armies 3 --strategy anneal", 19.5),
        ("30 --board grid --armies 3 --strategy swap", 4.7),
    ],
)
def test_the_general_kernel_stays_within_its_counts(job, limit, sm):
    assert instructions_per_line_score(f"{job} --restarts 32", sm) <= limit


def test_the_jobs_of_auto():
    assert instructions_per_line_score("105 --restarts 8192") <= 3.2
    assert instructions_per_line_score("40 --restarts 4096") <= 3.2


def test_whole_restarts_on_the_block_kernels():
    for job in (
        "21 --board grid --restarts 100",
        "32 --strategy swap --restarts 40",
        "90 --board grid --strategy swap --restarts 4",
    ):
        assert instructions_per_line_score(job) > 0


def proved_work(job, listing=FOLDER / "sm_75.txt"):
    result = interpret(["prove", *job.split()], listing)
    assert result.returncode == 0, result.stderr
    return json.loads(result.stdout)["work"]


@pytest.mark.parametrize("sm", [75, 86, 90])
@pytest.mark.parametrize("job", ["13 --count", "11 --board grid --count"])
def test_a_proof_has_the_cpus_counts(job, sm):
    work = proved_work(job, FOLDER / f"sm_{sm}.txt")
    assert work.pop("warp_instructions") > 0
    assert work.pop("sectors") > 0
    expected = call(BUILD / "peaceable", "prove", *job.split(), "--backend", "cpu", "--json")
    assert work == json.loads(expected.stdout)["work"]


# Twice the floors of docs/performance.md. An estimate's first sample is fixed, and the grid's is so thinned that
# some warps are part idle.
@pytest.mark.parametrize("sm", [75, 90])
@pytest.mark.parametrize(
    ("job", "tests", "limit"), [("27", "norm_tests", 2 * 287), ("25 --board grid", "flow_tests", 2 * 191 * 1.04)]
)
def test_a_proofs_tests_stay_within_their_counts(job, tests, limit, sm):
    work = proved_work(f"{job} --estimate 1ms", FOLDER / f"sm_{sm}.txt")
    assert work["warp_instructions"] / work[tests] <= limit
    assert work["sectors"] / work[tests] <= 220


@pytest.mark.parametrize(
    ("known", "unknown"), [("POPC", "POPCORN"), ("SHF.R.U32", "SHF.R.U31"), ("SR_TID.X", "SR_CLOCKLO")]
)
def test_an_unknown_instruction_is_an_error(known, unknown, tmp_path):
    listing = tmp_path / "listing.txt"
    listing.write_text((FOLDER / "sm_75.txt").read_text().replace(f" {known} ", f" {unknown} ", 1))
    result = interpret(["9", "--restarts", "1"], listing)
    assert result.returncode == 3
    assert "unknown" in result.stderr
    assert unknown in result.stderr


def test_a_fault_in_the_cuda_wrapper_alone_is_caught(tmp_path):
    source = (ROOT / "kernels/device/cuda_threads.hpp").read_text()
    wrong = source.replace("__shfl_sync(kAllLanes, x, lane)", "__shfl_sync(kAllLanes, x, lane & 15)")
    assert wrong != source
    kernels = (
        (ROOT / "kernels/search/gpu/kernels.cu")
        .read_text()
        .replace('#include "kernels/device/cuda_threads.hpp"', wrong)
    )
    # The first check meets the block kernel first, so one width of the other is enough.
    (tmp_path / "wrong.cu").write_text(kernels.replace("lanes_kernel<decltype(variant)::value>", "lanes_kernel<1>"))
    compiled = call(
        "nvcc", "-std=c++20", "-cubin", "-arch=sm_75", "-I", ROOT, "-I", ROOT / "src", "wrong.cu", cwd=tmp_path
    )
    assert compiled.returncode == 0, compiled.stderr
    (tmp_path / "wrong.txt").write_text(call("nvdisasm", tmp_path / "wrong.cubin").stdout)
    result = interpret(["9", "--restarts", "1"], tmp_path / "wrong.txt")
    assert result.returncode == 3
    assert "differ from the reference" in result.stderr
