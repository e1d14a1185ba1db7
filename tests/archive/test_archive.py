"""The archive that PEACEABLE_ARCHIVE names, in a root that has a shell and glibc, and none of our libraries."""

import json
import os
import re
import shutil
import subprocess
import tarfile
import urllib.request
from pathlib import Path

import pytest

ARCHIVE = Path(os.environ["PEACEABLE_ARCHIVE"])
TOP = "some where/" + ARCHIVE.name.removesuffix(".tar.gz")
GLIBC = re.compile(r"(ld-linux.*|lib(c|m|dl|rt|pthread)\.so.*)")


def libraries_of(program):
    return re.findall(r"(/\S+) \(0x", subprocess.check_output(["ldd", program], text=True))


@pytest.fixture(scope="module")
def root(tmp_path_factory):
    folder = tmp_path_factory.mktemp("root")
    with tarfile.open(ARCHIVE) as archive:
        archive.extractall(folder / "some where")
    tools = ["/bin/sh", shutil.which("dirname"), shutil.which("readlink")]
    glibc = [path for path in libraries_of(shutil.which("awk")) if GLIBC.fullmatch(Path(path).name)]
    for path in tools + glibc:
        (folder / path[1:]).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(path, folder / path[1:])
    for name in ("proc", "tmp"):
        (folder / name).mkdir()
    return folder


def inside(root, *args, program="peaceable"):
    enter = 'mount --rbind /proc "$0/proc" && exec chroot "$0" "$@"'
    return ["unshare", "--map-root-user", "--mount", "sh", "-c", enter, root, f"/{TOP}/bin/{program}", *args]


def run(root, *args, **options):
    result = subprocess.run(inside(root, *args, **options), capture_output=True, text=True, check=False, timeout=300)
    assert result.returncode == 0, result.stderr
    return result.stdout


@pytest.mark.parametrize(
    ("job", "expected"),
    [
        ("sweep 13..17 --odd --restarts 2000 --out store", "proved optimal"),
        ("search 21 --backend cuda-sim --restarts 4 --strategy swap", "cuda-sim"),
        ("table --sizes 1023", "1023"),
        ("verify records/torus-127.json", "1410"),
        ("verify records/grid-020.proof --proofs sample", "58"),
        ("show 13 --out board.png", ""),
        ("construct argyle 9", "argyle"),
        ("prove 9", "t(9) = 7"),
        ("bound grid-bins --target 0.185", "0.18"),
        ("devices", "no NVIDIA driver" if not shutil.which("nvidia-smi") else "cuda"),
    ],
)
def test_commands_work(root, job, expected):
    assert expected in run(root, *job.split())


def test_it_reads_utf_16(root):
    (root / "wide.txt").write_text("♛ . .\n. . ♕\n. . .\n", encoding="utf-16")
    assert json.loads(run(root, "verify", "wide.txt", "--json"))[0]["value"] == 1


def test_it_serves_the_page(root):
    with subprocess.Popen(inside(root, "serve", "--port", "0"), stdout=subprocess.PIPE, text=True) as server:
        try:
            address = re.search(r"http://127\.0\.0\.1:\S+", server.stdout.readline())[0]
            with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(address) as page:
                assert b"<html" in page.read()
        finally:
            server.terminate()


def test_it_can_bring_its_own_glibc(root):
    (libm,) = (path for path in root.rglob("libm.so.6") if "some where" not in path.parts)
    libm.rename(root / "libm")
    try:
        assert subprocess.run(inside(root, "--version"), capture_output=True, check=False).returncode != 0
        board = json.loads(run(root, "verify", "records/torus-017.json", "--json", program="peaceable-own-glibc"))
        assert board[0]["value"] == 28
    finally:
        (root / "libm").rename(libm)


def test_it_is_small_and_has_its_papers(root):
    top = root / TOP
    assert ARCHIVE.stat().st_size < 25e6
    assert not list(top.rglob("*.tree"))
    assert re.search(r"needs glibc 2\.\d+ ", (top / "README.txt").read_text())
    for name in ("share/peaceable/check_grid.py", "share/doc/peaceable/docs/gpu.md", "licences/common-licenses/GPL-3"):
        assert (top / name).is_file()
    licences = " ".join(path.name for path in (top / "licences").iterdir())
    for library in ("glpk", "gmp", "hwy", "libstdc++", "libc6", "cli11", "eigen", "ssl", "cuda-runtime", "cuda-cccl"):
        assert library in licences


def test_the_gpu_report_runs_from_it_a_part_at_a_time(root, tmp_path):
    report = [root / TOP / "scripts/gpu-report", "--part"]
    result = subprocess.run([*report, "machine"], cwd=tmp_path, capture_output=True, text=True, check=False)
    assert "bin/peaceable devices" in result.stdout
    assert re.findall(r"^(\w+) +(?:ok|FAILED)", result.stdout.split("Verdict")[1], re.MULTILINE) == ["machine"]
    assert subprocess.run([*report, "nonsense"], cwd=tmp_path, capture_output=True, check=False).returncode == 2
