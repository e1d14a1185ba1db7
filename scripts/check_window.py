"""Checks a file of boxes from `peaceable bound odd-torus-window --save FILE`, in exact integers.

usage: python3 check_window.py FILE [CONSTANT]
It exits 0 only if the file proves its own bound, and that is at most CONSTANT.
It needs NumPy, and shares no code with the program.
It trusts nothing in the file: the constraints, the cover and every box are checked. docs/bounds.md has the argument.
"""

import argparse
import itertools
import json
import sys
from collections.abc import Iterator
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

Integers = NDArray[np.int64]

# Line (f, k) is FORMS[f] . (x, y) + k h. Bit i of a state is set if line i is white.
FORMS = [(1, 0), (0, 1), (1, -1), (1, 1)]
LINES = [(f, k) for f, reach in enumerate((1, 1, 2, 2)) for k in range(-reach, reach + 1)]
STATES = np.arange(1 << 16, dtype=np.int64)
MEAN_ONE, WEIGHT_ONE = 1 << 10, 1 << 20
# The means can be taken to lie where none of these is negative.
CONE = np.array([(1, -1, 0, 0), (0, 0, 1, -1), (1, -1, -1, 1), (1, 1, 1, 1)])


def require(condition: object, fault: str) -> None:
    if not condition:
        sys.exit(f"FAILED: {fault}")


def lines_in(mask: int) -> frozenset[tuple[int, int]]:
    require(0 <= mask < 1 << 16, "a set is out of range")
    return frozenset(line for i, line in enumerate(LINES) if mask >> i & 1)


def is_image(first: int, second: int) -> bool:
    """Whether h -> uh and (x, y) -> (x + ah, y + bh) take one set to the other, with u = +-2^k and a, b dyadic."""

    def offsets(mask: int, scale: int) -> list[list[int]]:
        return [sorted(scale * k for g, k in lines_in(mask) if g == f) for f in range(4)]

    target = offsets(second, 4)
    for u in (4, -4, 2, -2, 8, -8, 1, -1, 16, -16):
        scaled = offsets(first, u)
        if list(map(len, scaled)) != list(map(len, target)):
            return False
        moves = [(*FORMS[f], move) for f in range(4) for move in set(np.subtract(target[f], scaled[f]))]
        # Each family must move as one. Any two can be moved at will, and the others must follow.
        rigid = len(moves) == sum(map(bool, target))
        if rigid and all(np.dot(p, np.cross(q, r)) == 0 for p, q, r in itertools.combinations(moves, 3)):
            return True
    return False


def check_independences(independences: list[list[int]]) -> None:
    """Some motion of (x, y, h) must fix the rest of the set, and move the one line by a power of 2."""
    motions = np.array(list(itertools.product(range(-8, 9), repeat=3)))
    speeds = abs(motions @ np.array([(*FORMS[f], k) for f, k in LINES]).T)
    moving = (speeds != 0) @ (1 << np.arange(16))
    for mask, line in independences:
        require(0 <= line < 16 and lines_in(mask), "a line is out of range")
        sweeps = (moving & mask == 1 << line) & (speeds[:, line] & (speeds[:, line] - 1) == 0)
        require(sweeps.any(), f"line {line} is not independent of the rest of set {mask}")


def signed_sums(sets: Integers, weights: Integers) -> Integers:
    """For each state, the sum of the weights times their sets' products of signs."""
    values = np.zeros(1 << 16, np.int64)
    np.add.at(values, sets, weights)
    for _ in range(16):
        values = np.concatenate([values[::2] + values[1::2], values[::2] - values[1::2]])
    return values


def boxes(tree: Iterator[str], centre: Integers, radius: Integers) -> Iterator[tuple[Integers, Integers]]:
    """A letter halves its family's side, + is a box with multipliers, and - one that misses the inside of the cone."""
    symbol = next(tree, "?")
    require(symbol in "RCDS+-", "the tree is malformed")
    if symbol == "+":
        yield centre, radius
    elif symbol == "-":
        require((CONE @ centre + abs(CONE) @ radius <= 0).any(), "a box that is needed was dropped")
    else:
        step = np.where(np.arange(4) == "RCDS".index(symbol), radius // 2, 0)
        require(step.any(), "a box is too narrow to halve")
        yield from boxes(tree, centre - step, radius - step)
        yield from boxes(tree, centre + step, radius - step)


def check(path: str, constant: Fraction) -> str:
    with open(path, "rb") as file:
        head = json.loads(file.readline())
        numbers = np.frombuffer(file.read(), "<i4")
    require(head["format"] == 1, "the format is unknown")
    classes, independences = head["classes"], head["independences"]
    for first, *others in classes:
        require(all(is_image(first, other) for other in others), f"the class of set {first} is not one")
    check_independences(independences)

    members = np.array([mask for sets in classes for mask in sets])
    starts = np.cumsum([0] + [len(sets) for sets in classes[:-1]])
    whole, line = np.array(independences).T
    family = np.array(LINES)[line, 0]
    cells = [
        sum(1 << LINES.index((f, a * i + b * j)) for f, (a, b) in enumerate(FORMS))
        for i in (-1, 0, 1)
        for j in (-1, 0, 1)
    ]
    black = sum((STATES & cell == 0).astype(np.int64) for cell in cells)
    white = sum((STATES & cell == cell).astype(np.int64) for cell in cells)

    cover = list(boxes(iter(head["tree"]), np.zeros(4, np.int64), np.full(4, MEAN_ONE)))
    width = 1 + len(members) + len(whole)
    require(len(numbers) == len(cover) * width and width < 1 << 16, "the multipliers do not fit the boxes")
    highest = 0
    for (centre, radius), row in zip(cover, numbers.reshape(-1, width), strict=True):
        weight, values = int(row[0]), row[1:].astype(np.int64)
        equal, free = values[: len(members)], values[len(members) :]
        require(
            0 <= weight <= WEIGHT_ONE and not np.add.reduceat(equal, starts).any(), "a box has malformed multipliers"
        )
        most = MEAN_ONE * (weight * black + (WEIGHT_ONE - weight) * white + signed_sums(np.r_[members, whole], values))
        for f in range(4):
            slope = -signed_sums((whole ^ 1 << line)[family == f], free[family == f])
            most += centre[f] * slope + radius[f] * abs(slope)
        highest = max(highest, int(most.max()))
    bound = Fraction(highest, 9 * MEAN_ONE * WEIGHT_ONE)
    require(bound <= Fraction(*head["bound"]), "the boxes do not give the bound that is stated")
    require(bound <= constant, f"the boxes give {float(bound):.9f}, which is above {float(constant)}")
    return f"t(n) <= {-(-bound * 10**9 // 1) / 10**9:.9f} n^2 for every odd n ({len(cover)} boxes)"


def number(text: str) -> Fraction:
    try:
        return Fraction(text)
    except ZeroDivisionError as error:
        raise ValueError from error


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="Checks a file of window boxes in exact integers.")
    parser.add_argument("file")
    parser.add_argument("constant", nargs="?", type=number, default=Fraction(1), help="the bound to prove")
    arguments = parser.parse_args()
    try:
        print(check(arguments.file, arguments.constant))
    except (OSError, ValueError, LookupError, TypeError) as error:
        sys.exit(f"FAILED: {arguments.file} is no file of boxes: {error!r}")
