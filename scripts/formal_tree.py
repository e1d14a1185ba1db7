"""Writes a tree of `peaceable bound grid-bins` as Coq files, whose last proves the ceiling (docs/formal.md).

usage: python3 formal_tree.py TREE CONSTANT FOLDER
Nothing rests on this script: Coq checks all that it writes.
"""

import itertools
import math
import sys
from fractions import Fraction
from pathlib import Path

import numpy as np
from check_grid import UNIT, NoProof, Numbers, read, require

LEAVES_IN_A_PART = 32
SLANTED = [2, 3, 5, 6, 7, 8]
IMPORTS = """From Coq Require Import ZArith Uint63 PArray List.
From Peaceable Require Import Cuts Ceiling Reader.
Local Open Scope uint63_scope.
"""


class Nodes:
    """Walks a tree's file, and keeps each node's bytes as a Coq array."""

    def __init__(self, numbers: Numbers, m: int) -> None:
        self.numbers, self.m = numbers, m
        self.leaves: list[str] = []
        self.most_error = 0

    def take(self, count: int) -> list[int]:
        return [int(x) for x in self.numbers.take(count, -(1 << 26), 1 << 26)]

    def shape(self) -> str:
        m, start = self.m, self.numbers.left
        is_leaf = self.numbers.one(0, 1) == 1
        if is_leaf:
            _, grain = self.take(2)
            q = grain * np.cumsum(self.take(9 * m * m)).reshape(9, -1)
            self.most_error = max(self.most_error, 2 * int(abs(q[SLANTED]).sum()))
        self.take(1 + 6 * m)
        if is_leaf:
            self.take(2 * self.numbers.one(0, 1 << 14))
        data = start[: len(start) - len(self.numbers.left)].tobytes()
        words = "; ".join(hex(int.from_bytes(data[i : i + 7], "little")) for i in range(0, len(data), 7))
        if not is_leaf:
            return f"(Split (read_cut {m} [| {words} | 0 |])\n{self.shape()}\n{self.shape()})"
        self.leaves.append(f"[| {words} | 0 |]")
        self.take((1 + 6 * m) * self.numbers.one(0, 1 + 6 * m))  # the spread, which is no part of the proof
        return "Tip"


def error_term(c: Fraction, slope: int, m: int) -> int:
    """The least whole e that `error_term_suffices` accepts."""
    rate = 2 * c * m + slope
    return next(e for e in itertools.count(math.ceil(rate)) if rate * e + (c * m + slope) * m <= e * (e + 8))


def part_text(leaves: list[str], first: int, m: int) -> str:
    rows, following = " ::\n".join(leaves), first + len(leaves)
    return f"""{IMPORTS}From Peaceable Require Import Shape.
Definition leaves : list packed := {rows} :: nil.
Lemma passed : check_part claimed (read_leaf {m}) leaves {first} {following} = true.
Proof. vm_cast_no_check (eq_refl true). Qed.
"""


def files_of(tree: Path, constant: str) -> dict[str, str]:
    head, numbers = read(tree)
    require((head["bound"], head["format"]) == ("grid-bins", 2), "it takes a whole tree of grid-bins, of format 2")
    m = head["bins"]
    nodes = Nodes(numbers, m)
    shape = nodes.shape()
    require(len(numbers.left) == 0, "the file goes on past its tree")
    slope = math.ceil(Fraction(nodes.most_error, UNIT * m))
    e = error_term(Fraction(constant), slope, m)
    parts = {
        f"Part{number}": part_text(nodes.leaves[first : first + LEAVES_IN_A_PART], first, m)
        for number, first in enumerate(range(0, len(nodes.leaves), LEAVES_IN_A_PART), 1)
    }
    steps = "".join(f"  apply (check_part_sound _ _ _ _ _ {part}.passed).\n" for part in parts)
    return parts | {
        "Shape": f"From Coq Require Import QArith.\n{IMPORTS}"
        f"Definition claimed := Claim {m} {constant} {slope} {e} {shape}.\n",
        "Main": f"""From Coq Require Import QArith.
From Peaceable Require Import Statement.
From Peaceable Require Ceiling Shape {" ".join(parts)}.
Import Ceiling.

Theorem the_ceiling : ceiling {constant} {e}.
Proof.
  apply (tree_gives_ceiling Shape.claimed); [vm_compute; reflexivity|].
{steps}  apply no_leaf_is_left. vm_compute. reflexivity.
Qed.
""",
    }


def write_files(files: dict[str, str], folder: Path) -> None:
    """Leaves alone those that are the same, so that a stopped check goes on."""
    folder.mkdir(parents=True, exist_ok=True)
    for path in folder.glob("*.v"):
        if path.stem not in files:
            path.unlink()
    for name, text in files.items():
        path = folder / f"{name}.v"
        if not path.exists() or path.read_text() != text:
            path.write_text(text)


if __name__ == "__main__":
    try:
        write_files(files_of(Path(sys.argv[1]), sys.argv[2]), Path(sys.argv[3]))
    except NoProof as fault:
        sys.exit(f"FAILED: {fault}")
    except (OSError, ValueError, LookupError, TypeError, RecursionError) as error:
        sys.exit(f"FAILED: {sys.argv[1]} is no tree of grid-bins: {error!r}")
