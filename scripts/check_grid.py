"""Checks a tree from `peaceable bound grid-bins --save FILE`, in exact integers.

usage: python3 check_grid.py TREE [PART ...] CONSTANT [--error K]
It exits 0 only if the files prove a(n) <= CONSTANT n^2 + O(n), and with --error, that K (n + 8) is such an O(n).
With parts, TREE is their trunk, and each of its parts must be given once.
`PART CONSTANT --trunk TREE` checks one part alone, and then the claim is only of that part's boards.
It needs NumPy, and shares no code with the program. docs/grid-ceiling.md has the argument and names the parts.
"""

import argparse
import itertools
import json
import math
import os
import sys
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from fractions import Fraction
from pathlib import Path
from typing import Any, NamedTuple

os.environ["OPENBLAS_NUM_THREADS"] = "1"  # there is a process for each core

import numpy as np
from numpy.typing import NDArray

Integers = NDArray[np.int64]

UNIT, FINE, BOX, ROOM = 1 << 15, 1 << 16, 512, 512
CHARGES = (1, 3, 5, 5)
R, C, D, S = np.array(list(itertools.product((1, -1), repeat=4)), dtype=np.int64).T
STATES = np.array([R, C, D, S, R * C, R * D, C * D, R * S, C * S])  # the first is all black, the last all white


class NoProof(Exception):
    pass


def require(condition: object, fault: str) -> None:
    if not condition:
        raise NoProof(fault)


class Leaf(NamedTuple):
    cuts: Integers
    weight: int
    q: Integers
    diagonal: Integers
    products: Integers  # rows of a step in their numbering, and a weight


class Numbers:
    def __init__(self, data: bytes) -> None:
        self.left = np.frombuffer(data, dtype=np.uint8)

    def take(self, count: int, low: int, high: int) -> Integers:
        digits = self.left[: 5 * count]
        ends = np.flatnonzero(digits < 128)[:count]
        lengths = np.diff(ends, prepend=-1)
        require(len(ends) == count and (lengths <= 5).all(), "a leaf is missing, cut short or damaged")
        self.left = self.left[lengths.sum() :]
        values = np.zeros(count, dtype=np.int64)
        for back in range(5):
            values = np.where(lengths > back, 128 * values + digits[np.maximum(ends - back, 0)] % 128, values)
        taken: Integers = np.where(values % 2 == 0, values // 2, -(values + 1) // 2)
        require(((low <= taken) & (taken <= high)).all(), "a number is out of range")
        return taken

    def one(self, low: int, high: int) -> int:
        return int(self.take(1, low, high)[0])


def is_semidefinite(matrix: Integers) -> bool:
    """Whether it is L L' plus a diagonally dominant rest. Floating point only suggests L."""
    require(abs(matrix).max() <= 1 << 42, "a matrix is out of range")
    shifted = (matrix - (np.eye(len(matrix), dtype=np.int64) << 18)) << 18
    factor = np.rint(np.linalg.cholesky(shifted.astype(float)))
    require((factor**2).sum(axis=1).max() < 2.0**61, "a factor is out of range")
    rest = matrix << 18
    for k in range(0, len(matrix), 64):
        block = factor[k:, k : k + 64].astype(np.int64)
        block = block[: np.flatnonzero(block.any(axis=1))[-1] + 1]  # the rows below are all 0
        rest[k : k + len(block), k : k + len(block)] -= np.einsum("ik,jk->ij", block, block)
    return bool(abs(rest).max() <= 1 << 42 and (2 * rest.diagonal() >= abs(rest).sum(axis=1)).all())


def slack(m: int, q: Integers, diagonal: Integers, products: Integers) -> Integers:
    """Four times the diagonal less the quadratic form, on Legendre coefficients 0 to 3 of the constant and the bins."""
    size, (i, j) = 1 + 6 * m, np.indices((m, m))
    one, row, column = 0 * i, 1 + i, 1 + m + j
    upper_diagonal, upper_skew = 1 + 3 * m + i - j, 2 + 4 * m + i + j
    form = np.zeros((4, size, 4, size), dtype=np.int64)  # twice the form; each product of two numbers is in it once
    for moment, first, second in ((0, one, row), (1, one, column), (4, row, column)):
        np.add.at(form[0, :, 0], (first, second), 2 * q[moment])
    slanted = [(2, one, upper_diagonal, 1), (5, row, upper_diagonal, 1), (6, column, upper_diagonal, -1)]
    slanted += [(3, one, upper_skew, 1), (7, row, upper_skew, 1), (8, column, upper_skew, 1)]
    for (moment, f, upper, direction), (down, sign) in itertools.product(slanted, ((0, 1), (1, -1))):
        np.add.at(form[0, :, 0], (f, upper - down), q[moment])
        for k in range(3):
            np.add.at(form[k + 1, :, k], (f, upper - down), sign * direction ** (k + 1) * q[moment])
            np.add.at(form[k, :, k + 1], (f, upper - down), -sign * direction**k * q[moment])
    twice = FINE * form.reshape(4 * size, 4 * size)
    twice[:size, :size] += 2 * products
    matrix = np.diag(4 * FINE * np.outer(CHARGES, diagonal).ravel()) - twice - twice.T
    kept = [k for k in range(4 * size) if k == 0 or k % size != 0]  # the constant has no higher coefficients
    return np.asarray(matrix[np.ix_(kept, kept)])


def check_leaf(leaf: Leaf) -> tuple[Fraction, Fraction]:
    """The density that a leaf proves, and its error term."""
    cuts, weight, q, diagonal, products = leaf
    m, size = q.shape[1], len(diagonal)
    steps, weights = products.T
    cut, partner = np.divmod(steps.cumsum(), ROOM)
    unit = np.eye(size, dtype=np.int64)
    partners = np.vstack([*(BOX * (unit[0] + sign * mean) for mean in unit[1:] for sign in (1, -1)), cuts])
    table = np.zeros((len(cuts), len(partners)), dtype=np.int64)
    np.add.at(table, (cut, partner), weights)
    require(is_semidefinite(slack(m, q, diagonal, cuts.T @ table @ partners)), "a matrix is not semidefinite")

    gains = -np.einsum("kij,ks->sij", q, STATES)
    gains[0] += weight
    gains[-1] += UNIT - weight
    across, down = np.pad(q[[2, 3, 5, 7]], ((0, 0), (0, 0), (1, 1))), np.pad(q[[6, 8]], ((0, 0), (1, 1), (0, 0)))
    jumps = abs(np.diff(across, axis=2)).sum() + abs(np.diff(down, axis=1)).sum()
    return Fraction(int(gains.max(axis=0).sum() + diagonal.sum()), UNIT * m * m), Fraction(int(jumps), 4 * UNIT * m)


def leaves_under(numbers: Numbers, m: int, file_format: int, cuts: Integers) -> Iterator[Leaf]:
    require(len(cuts) <= 128, "the tree is too deep")
    if numbers.one(0, 1) == 0:
        cut = numbers.take(1 + 6 * m, -(1 << 13), 1 << 13)
        for side in (cut, -cut):
            yield from leaves_under(numbers, m, file_format, np.vstack([cuts, side]))
        return
    weight, grain = numbers.one(0, UNIT), numbers.one(1, 1 << 17)
    q = grain * numbers.take(9 * m * m, -(1 << 18), 1 << 18).cumsum().reshape(9, m, m)
    require(abs(q).max() <= 1 << 17, "a number is out of range")
    diagonal = numbers.take(1 + 6 * m, -(1 << 24), 1 << 24)
    yield Leaf(cuts, weight, q, diagonal, numbers.take(2 * numbers.one(0, 1 << 14), 0, 1 << 20).reshape(-1, 2))
    if file_format > 1:  # what a run needs to go on from this leaf, which is no part of the proof
        numbers.take((1 + 6 * m) * numbers.one(0, 1 + 6 * m), -(1 << 14), 1 << 14)


def symmetry_cuts(m: int, file_format: int) -> Integers:
    """Each is given by its weights on the rows, columns, diagonals and skew-diagonals."""
    ones, ramp, place = np.ones(m, dtype=np.int64), np.arange(1 - m, m, 2), np.arange(1 - 2 * m, 2 * m, 2)
    length = 2 * m - abs(place)
    tent, none = np.clip(place, -length, length), 0 * place

    def cut(*weights: Integers) -> Integers:
        return np.concatenate([[0], *weights])

    if file_format == 1:
        total, difference = cut(ones, ones, none, none), cut(ones, -ones, none, none)
        down, right = cut(ramp, 0 * ramp, none, none), cut(0 * ramp, ramp, none, none)
        return np.array([64 * total, 64 * difference, 127 // m * down, 127 // m * right])
    right, down = cut(0 * ramp, 2 * ramp, -tent, tent), cut(2 * ramp, 0 * ramp, tent, tent)
    return 64 // m * np.array([cut(2 * m * ones, 2 * m * ones, length, length), right, down - right])


def read(path: Path) -> tuple[dict[str, Any], Numbers]:
    line, data = path.read_bytes().split(b"\n", 1)
    return json.loads(line), Numbers(data)


def leaves_of(numbers: Numbers, m: int, file_format: int, roots: list[Integers]) -> Iterator[Leaf]:
    for cuts in roots:
        yield from leaves_under(numbers, m, file_format, cuts)
    require(len(numbers.left) == 0, "the file goes on past its tree")


def part_of(path: Path, head: dict[str, Any], trunk_leaves: int) -> tuple[int, int]:
    """K and N, if the file says that it is part K of N."""
    with path.open("rb") as file:
        part = json.loads(file.readline())
    expected = head | {"bound": "grid-bins-part", "trunk_leaves": trunk_leaves}
    require(part | expected == part and 1 <= part["part"] <= part["parts"], f"{path} is no part of that trunk")
    return part["part"], part["parts"]


def require_every_part(parts: list[tuple[int, int]]) -> None:
    count = parts[0][1]
    require(all(of == count for _, of in parts), "the parts do not agree on how many there are")
    given = Counter(k for k, _ in parts)
    for k in range(1, count + 1):
        require(given[k] == 1, f"part {k} of {count} is " + (f"given {given[k]} times" if given[k] else "missing"))


def check(tree: Path, paths: list[Path], constant: Fraction, allowed_error: Fraction | None, alone: bool) -> str:
    head, numbers = read(tree)
    m, file_format = head["bins"], head["format"]
    require(head["bound"] != "grid-bins-part", "a part is checked after its trunk, or alone with --trunk")
    require(
        head["bound"] == "grid-bins" and file_format in (1, 2) and m in range(2, 33), "this is another kind of file"
    )
    unread, subject = leaves_of(numbers, m, file_format, [symmetry_cuts(m, file_format)]), "a(n) <="
    if paths:
        roots = [leaf.cuts for leaf in unread]
        parts = [part_of(path, head, len(roots)) for path in paths]
        if alone:
            subject = "part {} of {} gives".format(*parts[0])
        else:
            require_every_part(parts)
        unread = itertools.chain.from_iterable(
            leaves_of(read(path)[1], m, file_format, roots[k - 1 :: count])
            for path, (k, count) in zip(paths, parts, strict=True)
        )
    leaves: list[tuple[Fraction, Fraction]] = []
    with ProcessPoolExecutor() as pool:
        while batch := list(itertools.islice(unread, 1024)):
            leaves += pool.map(check_leaf, batch)
    bound, error = map(max, zip(*leaves, strict=True))
    require(bound <= constant, f"the leaves give {float(bound):.9f}, which is above {float(constant)}")
    require(allowed_error is None or error <= allowed_error, f"the error term is {float(error):.4f} (n + 8)")
    theorem = f"{subject} {math.ceil(bound * 10**9) / 10**9:.9f} n^2 + {math.ceil(error * 100) / 100:.2f} (n + 8)"
    return f"{theorem} for every n ({len(leaves)} leaves)"


def number(text: str) -> Fraction:
    try:
        return Fraction(text)
    except ZeroDivisionError as error:
        raise ValueError from error


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="Checks a tree of grid-bins in exact integers.")
    parser.add_argument("files", type=Path, nargs="+", metavar="file", help="a tree, or a trunk and all its parts")
    parser.add_argument("constant", type=number, help="the bound to prove")
    parser.add_argument("--error", type=number, help="the multiple of n + 8 to prove it with")
    parser.add_argument("--trunk", type=Path, help="the trunk, to check one of its parts alone")
    arguments = parser.parse_args()
    first, *rest = [arguments.trunk, *arguments.files] if arguments.trunk else arguments.files
    try:
        print(check(first, rest, arguments.constant, arguments.error, bool(arguments.trunk) and len(rest) == 1))
    except NoProof as fault:
        sys.exit(f"FAILED: {fault}")
    except np.linalg.LinAlgError:
        sys.exit("FAILED: a matrix is not semidefinite")
    except (OSError, ValueError, LookupError, TypeError) as error:
        sys.exit(f"FAILED: {' or '.join(map(str, arguments.files))} is no tree of grid-bins: {error!r}")
