import csv
import json
import os
import shutil
import subprocess
import sys
import time
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[1]
BUILD = Path(os.environ.get("PEACEABLE_BUILD_DIR", ROOT / "build"))
PROGRAM = BUILD / "peaceable"
FIXTURES = ROOT / "tests" / "fixtures"
SHARED = ROOT.parent / "shared"
RECORDS = ROOT / "records"
CPU = ("--backend", "cpu")
needs_shared = pytest.mark.skipif(not SHARED.is_dir(), reason="no outside test files")


def command(*args):
    return [str(part) for part in (PROGRAM, *args)]


def run(*args, status=0, **options):
    result = subprocess.run(command(*args), capture_output=True, text=True, timeout=300, check=False, **options)
    assert result.returncode == status, result.stderr
    return result


def run_json(*args, **options):
    return json.loads(run(*args, "--json", **options).stdout)


def check_grid(*args, script=ROOT / "scripts" / "check_grid.py", timeout=None):
    words = [sys.executable, script, *map(str, args)]
    return subprocess.run(words, capture_output=True, text=True, check=False, timeout=timeout)


def start(*args):
    return subprocess.Popen(command(*args), stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)


def wait_for(condition, seconds=60):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "timed out"
        time.sleep(0.02)


def certificates(store):
    return {path.name: json.loads(path.read_text()) for path in sorted(store.glob("*.json"))}


def signatures(results):
    return [(result["n"], result["run"]["restarts"], result["run"]["signature"]) for result in results]


def checksum(text):
    """That of progress files and notes."""
    odd, mask = 0x9E3779B97F4A7C15, 2**64 - 1
    total = odd
    for byte in text.encode("ascii"):
        total = ((total ^ total >> 29) * odd + byte) & mask
    total = (total ^ total >> 32) * odd & mask
    return f"{total ^ total >> 29:016x}"


def read_tsv(path):
    with path.open() as file:
        return list(csv.DictReader(file, delimiter="\t"))


def mpirun(*args):
    if not shutil.which("mpirun"):
        pytest.skip("no mpirun")
    launcher = ["mpirun", "--allow-run-as-root", "--oversubscribe", "--bind-to", "none", "-n", "4"]
    return subprocess.Popen(launcher + command(*args), stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)
