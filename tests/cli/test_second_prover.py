import re
import subprocess

import pytest
from support import ROOT, read_tsv

SOURCE = ROOT / "scripts" / "check_exact.cpp"
VALUES = {int(row["n"]): int(row["value"]) for row in read_tsv(ROOT / "src" / "data" / "proved_grid.tsv")}


@pytest.fixture(scope="module")
def check(tmp_path_factory):
    program = tmp_path_factory.mktemp("second") / "check_exact"
    flags = ["-std=c++20", "-O3", "-march=native", "-pthread", "-Wall", "-Wextra", "-Wpedantic", "-Werror"]
    subprocess.run(["c++", *flags, SOURCE, "-o", program], check=True)
    return lambda *args: subprocess.run([program, *map(str, args)], capture_output=True, text=True, check=False)


def test_it_is_short_and_stands_alone():
    text = SOURCE.read_text()
    assert len(text.splitlines()) <= 400
    assert all(re.fullmatch(r"<\w+>", header) for header in re.findall(r"#include (.*)", text))


@pytest.mark.parametrize("n", range(1, 17))
def test_it_confirms_the_value_and_refuses_every_lower_one(check, n):
    confirmed = check(n, VALUES[n])
    assert confirmed.returncode == 0
    assert f"confirmed: a({n}) <= {VALUES[n]}" in confirmed.stdout
    for value in range(VALUES[n]):
        refused = check(n, value)
        assert (refused.returncode, refused.stdout) == (1, ""), value


@pytest.mark.parametrize(("n", "part"), [(21, 7436), (22, 9300), (23, 9000)])
def test_it_finds_the_best_board_at_the_sizes_that_it_has_confirmed(check, n, part):
    assert check(n, VALUES[n] - 1, f"{part}/10000").returncode == 1


def test_the_parts_make_up_the_whole_and_none_claims_it(check):
    outputs = [check(13, 24, f"{part}/5") for part in range(1, 6)]
    assert all(output.returncode == 0 and "confirmed" not in output.stdout for output in outputs)
    assert sum(int(re.search(r"refutes (\d+)", output.stdout)[1]) for output in outputs) == 4**13
    assert {check(12, 20, f"{part}/40").returncode for part in range(1, 41)} == {0, 1}


@pytest.mark.parametrize(
    "words", ["", "8", "0 0", "32 150", "8 -1", "8 9x", "8 9 0/2", "8 9 3/2", "8 9 2", "8 9 1/1 1"]
)
def test_bad_arguments_confirm_nothing(check, words):
    result = check(*words.split())
    assert (result.returncode, result.stdout) == (2, "")
    assert result.stderr.startswith("usage: ")
