"""Several ranks, under each launcher."""

import json
import os
import shutil
import signal
import subprocess

import pytest
from support import BUILD, CPU, PROGRAM, certificates, mpirun, run, run_json, signatures, wait_for

SEARCH = ("search", "45", "--restarts", "20000", *CPU, "--json")
MPICH_PROGRAM = BUILD / "tests" / "peaceable_mpich"
needs_mpich = pytest.mark.skipif(not shutil.which("mpiexec.mpich") or not MPICH_PROGRAM.exists(), reason="no MPICH")


def launch(*args):
    return subprocess.run(args, capture_output=True, text=True, timeout=120, check=False)


@needs_mpich
def test_a_build_with_mpich_joins_its_ranks():
    job = launch("mpiexec.mpich", "-n", "3", MPICH_PROGRAM, *SEARCH)
    assert job.returncode == 0, job.stderr
    assert signatures([json.loads(job.stdout)]) == signatures([json.loads(run(*SEARCH).stdout)])


@needs_mpich
def test_the_other_mpis_launcher_is_refused():
    open_mpi = ("mpirun.openmpi", "--allow-run-as-root", "--oversubscribe")
    for launcher, program in ((("mpiexec.mpich",), PROGRAM), (open_mpi, MPICH_PROGRAM)):
        job = launch(*launcher, "-n", "2", program, *SEARCH)
        assert (job.returncode, job.stdout) == (3, "")
        assert "cannot join them" in job.stderr


def test_srun_without_pmix_is_refused_unless_the_ranks_are_to_work_apart():
    env = os.environ | {"SLURM_STEP_ID": "0", "SLURM_STEP_NUM_TASKS": "4", "SLURM_PROCID": "1"}
    assert "srun started 4 ranks" in run(*SEARCH, env=env, status=3).stderr
    run(*SEARCH, "--no-mpi", env=env)
    run(*SEARCH, env=env | {"SLURM_STEP_NUM_TASKS": "1"})


def test_a_command_typed_at_sruns_shell_runs_alone():
    env = os.environ | {"SLURM_STEP_ID": "0", "SLURM_STEP_NUM_TASKS": "4", "SLURM_PROCID": "0", "SLURM_PTY_PORT": "1"}
    for more in ({}, {"SLURM_TASK_PID": str(os.getpid()), "PMI_SIZE": "4", "PMIX_RANK": "0"}):
        assert json.loads(run(*SEARCH, env=env | more).stdout)["run"]["restarts"] > 0
    # With no shell in between, it is one of the ranks.
    as_task = ["sh", "-c", 'SLURM_TASK_PID=$$ exec "$@"', "sh", PROGRAM, *map(str, SEARCH)]
    assert (
        "srun started 4 ranks" in subprocess.run(as_task, env=env, capture_output=True, text=True, check=False).stderr
    )


def test_what_goes_wrong_on_any_rank_is_named():
    if any(entry["backend"] == "cuda" and entry["available"] for entry in run_json("devices")):
        pytest.skip("this machine has a GPU")
    _, errors = mpirun("search", 9, "--restarts", 10, "--quiet").communicate(timeout=60)
    assert errors.startswith("peaceable: ranks 0, 1, 2, 3: using the CPU: ")
    assert len(errors.splitlines()) == 1


def test_mpi_equals_one_process_even_after_a_rank_is_killed(tmp_path):
    sweep = ("sweep", "45..65", "--odd", "--restarts", 30000, *CPU, "--json", "--out")
    alone = json.loads(run(*sweep, tmp_path / "alone").stdout)

    job = mpirun(*sweep, tmp_path / "ranks")
    wait_for((tmp_path / "ranks" / "torus-047.json").exists)
    with open(f"/proc/{job.pid}/task/{job.pid}/children") as children:
        os.kill(int(children.read().split()[-1]), signal.SIGKILL)
    job.communicate(timeout=60)
    assert job.returncode != 0
    run("verify", tmp_path / "ranks")

    job = mpirun(*sweep, tmp_path / "ranks")
    out, errors = job.communicate(timeout=120)
    assert job.returncode == 0, errors
    assert signatures(json.loads(out)) == signatures(alone)
    assert certificates(tmp_path / "ranks") == certificates(tmp_path / "alone")


def test_mpi_ends_on_bad_input():
    job = mpirun("search", 2000, *CPU)
    _, errors = job.communicate(timeout=60)
    assert job.returncode == 2
    assert errors.count("out of range") == 1
