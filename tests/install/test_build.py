"""The build on other people's machines, with stand-ins for their toolkits and cards."""

import os
import re
import shutil
import subprocess

import pytest
from support import ROOT

CUDA_12 = ("12.4", [50, 52, 60, 61, 70, 75, 80, 86, 89, 90])
CUDA_13 = ("13.0", [75, 80, 86, 89, 90, 100, 120])


def script(path, body):
    path.write_text(f"#!/bin/sh\n{body}\n")
    path.chmod(0o755)
    return path


def machine(folder, toolkit, cards=(), compiles="true"):
    """An environment whose nvcc compiles when the shell test `compiles` passes."""
    release, codes = toolkit
    script(
        folder / "nvcc",
        f"""case $1 in
        --version) echo 'release {release}' ;;
        --list-gpu-code) printf 'sm_%s\\n' {" ".join(map(str, codes))} ;;
        *) {compiles} || {{ echo 'host_config.h: error: unsupported GNU version' >&2; exit 1; }} ;;
        esac""",
    )
    script(folder / "nvidia-smi", "".join(f"echo '{card}'\n" for card in cards))
    inherited = {name: value for name, value in os.environ.items() if not name.startswith("CUDA")}
    return inherited | {"PATH": f"{folder}:{os.environ['PATH']}"}


def choose(folder, env, *definitions):
    command = ["cmake", "-DPEACEABLE_CUDA=ON", *definitions, "-P", ROOT / "kernels" / "device" / "toolkit.cmake"]
    result = subprocess.run(command, cwd=folder, env=env, capture_output=True, text=True, check=True)
    return " ".join((result.stderr + result.stdout).split())


@pytest.mark.parametrize(
    ("toolkit", "cards", "outcome"),
    [
        (CUDA_12, ["Tesla P100, 6.0", "GTX 1080, 6.1"], "for 75-virtual;60-real;61-real"),
        (CUDA_12, ["Tesla V100, 7.0"], "for 75-virtual;70-real"),
        (CUDA_12, ["RTX 5090, 12.0"], "for 75-virtual;75-real"),
        (CUDA_12, ["Tesla K80, 3.7"], r"without CUDA: Tesla K80 \(sm_37\) is too old"),
        (CUDA_13, ["Tesla V100, 7.0"], r"without CUDA: Tesla V100 \(sm_70\) is too old .* CUDA 12 supports it"),
        (CUDA_13, ["Tesla V100, 7.0", "A100, 8.0"], r"V100 \(sm_70\) is too old.* for 75-virtual;80-real"),
        (("11.8", [35]), [], "without CUDA: .* needs CUDA 12"),
    ],
)
def test_each_card_is_supported_or_named(toolkit, cards, outcome, tmp_path):
    assert re.search(outcome, choose(tmp_path, machine(tmp_path, toolkit, cards)))


def test_a_machine_with_no_gpu_builds_for_all_cards_or_says_what_it_built(tmp_path):
    env = machine(tmp_path, CUDA_12)
    every_card = "for 75-virtual;60-real;70-real;75-real;80-real;86-real;89-real;90-real"
    assert every_card in choose(tmp_path, env, "-DPEACEABLE_ALL_ARCHITECTURES=ON")
    assert "for 80;90" in choose(tmp_path, env | {"CUDAARCHS": "80;90"})
    if not any(map(shutil.which, ("sbatch", "qsub", "bsub"))):
        assert re.search("sm_75 alone.* -DPEACEABLE_ALL_ARCHITECTURES=ON", choose(tmp_path, env))
    script(tmp_path / "sbatch", "")
    assert every_card in choose(tmp_path, env)


def test_the_report_for_a_gpus_owner_ends_with_a_verdict(tmp_path):
    env = machine(tmp_path, CUDA_13) | {"PEACEABLE_BUILD_DIR": str(tmp_path)}
    script(tmp_path / "compute-sanitizer", '[ -n "$PEACEABLE_SEPARATE_BUFFERS" ]')
    command = [ROOT / "scripts" / "gpu-report", tmp_path / "report.txt"]
    for failing, status, verdict in (
        ("none", 0, "proofs +ok.*Everything passed"),
        ("verify", 1, "proofs +FAILED.*not trust"),
    ):
        script(tmp_path / "peaceable", f'echo "cuda GPU 0" \'"signature"\'; [ "$1" != {failing} ]')
        assert subprocess.run(command, env=env, capture_output=True, check=False).returncode == status
        assert re.search(verdict, (tmp_path / "report.txt").read_text().split("Verdict")[1], re.DOTALL)


def test_the_users_compilers_are_used(tmp_path):
    old_gcc = script(tmp_path / "old-g++", "")
    env = machine(tmp_path, CUDA_12, compiles=f'[ "$1" = -ccbin={old_gcc} ]')
    assert "unsupported GNU version" in choose(tmp_path, env)
    assert f"{old_gcc} for" in choose(tmp_path, env | {"CUDAHOSTCXX": str(old_gcc)})
    assert f"{old_gcc} for" in choose(tmp_path, env, "-DCMAKE_CUDA_HOST_COMPILER=old-g++")

    (tmp_path / "other").mkdir()
    machine(tmp_path / "other", CUDA_13)
    other = tmp_path / "other" / "nvcc"
    assert f"CUDA: {other} for" in choose(tmp_path, env, f"-DCMAKE_CUDA_COMPILER={other}")
    assert f"CUDA: {other} for" in choose(tmp_path, env | {"CUDACXX": str(other)})


def test_an_older_gcc_is_found(tmp_path):
    old_gcc = script(tmp_path / "g++-13", "")
    assert f"{old_gcc} for" in choose(tmp_path, machine(tmp_path, CUDA_12, compiles=f'[ "$1" = -ccbin={old_gcc} ]'))


def test_the_last_line_of_a_build_says_why_it_has_no_cuda(tmp_path):
    env = machine(tmp_path, CUDA_13, compiles="false")
    env |= {"PEACEABLE_BUILD_DIR": str(tmp_path / "build"), "PEACEABLE_TARGET": "help"}
    result = subprocess.run([ROOT / "scripts" / "build"], env=env, capture_output=True, text=True, check=True)
    assert re.fullmatch("Built for the CPU only: .*unsupported GNU version.*", result.stderr.splitlines()[-1])


def last_lines_of_build(folder, *options):
    env = os.environ | {"PEACEABLE_BUILD_DIR": str(folder / "build"), "PEACEABLE_TARGET": "help"}
    command = [ROOT / "scripts" / "build", "-DPEACEABLE_CUDA=OFF", *options]
    result = subprocess.run(command, env=env, capture_output=True, text=True, check=True)
    return result.stderr.split("Building: done")[1]


def test_the_last_lines_name_each_part_that_is_left_out(tmp_path):
    hidden = [f"-DCMAKE_DISABLE_FIND_PACKAGE_{name}=ON" for name in ("Boost", "Eigen3", "MPI", "PkgConfig", "httplib")]
    lines = last_lines_of_build(tmp_path, *hidden)
    for words in ("CUDA, as", "cuda-sim: it needs", "MPI: it needs", "`bound`: it needs Eigen", "`serve`: it needs"):
        assert f"Built without {words}" in lines


def test_eigen_5_and_a_cmake_package_of_httplib_are_found(tmp_path):
    (tmp_path / "Eigen3Config.cmake").write_text("add_library(Eigen3::Eigen INTERFACE IMPORTED)")
    (tmp_path / "Eigen3ConfigVersion.cmake").write_text(
        'set(PACKAGE_VERSION 5.0.1)\nstring(COMPARE EQUAL "${PACKAGE_FIND_VERSION_MAJOR}" 5 PACKAGE_VERSION_COMPATIBLE)'
    )
    (tmp_path / "httplibConfig.cmake").write_text("add_library(httplib::httplib INTERFACE IMPORTED)")
    found = (f"-DEigen3_DIR={tmp_path}", f"-Dhttplib_DIR={tmp_path}", "-DCMAKE_DISABLE_FIND_PACKAGE_PkgConfig=ON")
    assert not re.search("bound|serve", last_lines_of_build(tmp_path, *found))
    assert f"Eigen3_DIR:UNINITIALIZED={tmp_path}" in (tmp_path / "build" / "CMakeCache.txt").read_text().replace(
        ":PATH", ":UNINITIALIZED"
    )


def test_sources_include_what_later_versions_of_fmt_need():
    for folder in ("src", "kernels", "host", "scripts", "tests"):
        for path in (ROOT / folder).rglob("*.[ch]pp"):
            text = path.read_text()
            assert "<fmt/core.h>" not in text, path
            assert "fmt::join" not in text or "<fmt/ranges.h>" in text, path


def test_missing_libraries_are_named_with_their_command(tmp_path):
    hidden = ["-DCMAKE_DISABLE_FIND_PACKAGE_hwy=ON", "-DCMAKE_DISABLE_FIND_PACKAGE_fmt=ON", "-DSKBUILD=2"]
    result = subprocess.run(["cmake", "-S", ROOT, "-B", tmp_path, *hidden], capture_output=True, text=True, check=False)
    assert result.returncode != 0
    assert "sudo apt-get install libfmt-dev libhwy-dev" in result.stderr
