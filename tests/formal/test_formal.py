"""They need Coq, so .ci/run runs them and scripts/test does not."""

import json
import os
import re
import shutil
import subprocess

import pytest
from support import ROOT, check_grid, run_json

CONSTANT = 0.171


@pytest.fixture(scope="module")
def formal(tmp_path_factory):
    folder = tmp_path_factory.mktemp("formal")

    def check(tree, constant, root=ROOT):
        words = [root / "scripts" / "formal", tree, str(constant)]
        environment = os.environ | {"PEACEABLE_BUILD_DIR": str(folder)}
        return subprocess.run(words, capture_output=True, text=True, check=False, env=environment)

    return check


@pytest.fixture(scope="module")
def tree(tmp_path_factory):
    path = tmp_path_factory.mktemp("tree") / "small.tree"
    return path, run_json("bound", "grid-bins", "--target", CONSTANT - 0.0002, "--save", path)


def test_the_statement_is_short_and_stands_alone():
    text = (ROOT / "tests" / "formal" / "Statement.v").read_text()
    assert len(text.splitlines()) < 40
    assert "Peaceable" not in text


def test_a_tree_proves_its_ceiling(formal, tree):
    result = formal(tree[0], CONSTANT)
    assert result.returncode == 0, result.stderr
    assert re.search(rf"the_ceiling\s+: ceiling {CONSTANT} \d+\n", result.stdout)
    assert "PArray.get_set_same" in result.stdout


def assert_refused(result):
    assert (result.returncode, result.stdout) == (1, "")
    assert "FAILED: Coq does not accept" in result.stderr


def test_too_low_a_constant_fails(formal, tree):
    assert_refused(formal(tree[0], f"{tree[1]['proved'] - 1e-6:.6f}"))


def nodes_of(path):
    """The first line, and each node's numbers."""
    line, data = path.read_bytes().split(b"\n", 1)
    m = json.loads(line)["bins"]
    size, nodes, numbers = 1 + 6 * m, [], []
    for digits in re.findall(rb"[\x80-\xff]*[\x00-\x7f]", data):
        x = sum(digit % 128 << 7 * i for i, digit in enumerate(digits))
        numbers.append(x // 2 if x % 2 == 0 else -(x + 1) // 2)
    while numbers:
        end = 1 + size
        if numbers[0] == 1:
            end += 2 + 9 * m * m
            end += 1 + 2 * numbers[end]
            end += 1 + size * numbers[end]
        nodes.append(numbers[:end])
        numbers = numbers[end:]
    return line, m, nodes


def encoded(number):
    x = 2 * number if number >= 0 else -2 * number - 1
    digits = [x >> shift & 127 for shift in range(0, max(x.bit_length(), 1), 7)]
    return bytes([digit + 128 for digit in digits[:-1]] + digits[-1:])


def lower_a_diagonal(nodes, m):
    nodes[-1][3 + 9 * m * m + m // 2] -= 1000


def turn_a_cut(nodes, m):
    nodes[0] = [-x for x in nodes[0]]


def drop_a_sibling(nodes, m):
    at = next(i for i in range(len(nodes)) if [node[0] for node in nodes[i : i + 3]] == [0, 1, 1])
    nodes[at : at + 3] = [nodes[at + 1]]


def overflow_a_word(nodes, m):
    nodes[-1][3 + 9 * m * m] -= 1 << 25


@pytest.mark.parametrize("damage", [lower_a_diagonal, turn_a_cut, drop_a_sibling, overflow_a_word])
def test_a_damaged_tree_fails(formal, tree, damage, tmp_path):
    line, m, nodes = nodes_of(tree[0])
    damage(nodes, m)
    (tmp_path / "tree").write_bytes(line + b"\n" + b"".join(encoded(x) for node in nodes for x in node))
    assert check_grid(tmp_path / "tree", CONSTANT).returncode == 1
    assert_refused(formal(tmp_path / "tree", CONSTANT))


def test_another_kind_of_file_is_named(formal, tree, tmp_path):
    for data, cause in ((b"notes\n", "is no tree"), (tree[0].read_bytes()[:-9], "cut short")):
        (tmp_path / "tree").write_bytes(data)
        result = formal(tmp_path / "tree", CONSTANT)
        assert result.returncode == 1
        assert cause in result.stderr


@pytest.mark.parametrize(
    ("sound", "faulty", "cause"),
    [
        ("rate * e + (c * m + slope) * m <= e * (e + 8)", "True", "Coq does not accept"),
        ("    return parts | {", "    steps = ''\n    return parts | {", "Coq does not accept"),
        ("vm_cast_no_check (eq_refl true). Qed.", "Admitted.", "assumes Part1.passed"),
    ],
    ids=["too small an error term", "a part left out", "a part admitted"],
)
def test_nothing_rests_on_the_script_that_writes_the_tree(formal, tree, sound, faulty, cause, tmp_path):
    for folder in ("scripts", "tests/formal"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    script = tmp_path / "scripts" / "formal_tree.py"
    text = script.read_text()
    assert sound in text
    script.write_text(text.replace(sound, faulty))
    result = formal(tree[0], CONSTANT, root=tmp_path)
    assert (result.returncode, result.stdout) == (1, "")
    assert cause in result.stderr
