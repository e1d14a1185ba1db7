#!/usr/bin/env python3
"""Searches for the best pattern of each odd modulus, and writes those worth shipping (docs/stripes.md)."""

import argparse
import json
import subprocess
from collections import Counter
from fractions import Fraction
from pathlib import Path
from typing import Any

Certificate = dict[str, Any]

LARGEST_SEARCH = 256  # arcs
FINEST = 2048
SEEDS = 120
SHORTLIST = 24
LEAST_GAIN = Fraction(1, 20000)  # of the density


def density(board: Certificate) -> Fraction:
    return Fraction(board["value"], board["n"] ** 2 * (1 if board["board"] == "torus" else 4))


class Finder:
    def __init__(self, program: str, tori: Path, work: Path) -> None:
        self.program, self.tori, self.work = program, tori, work

    def run(self, *words: object) -> Certificate:
        output = subprocess.run([self.program, *map(str, words), "--json"], check=True, capture_output=True).stdout
        board: Certificate = json.loads(output)
        board.pop("run", None)
        return board

    def search(self, n: int, kind: str, restarts: int, seed: int, strategy: str = "auto") -> Certificate:
        options = ["--strategy", strategy, "--restarts", restarts, "--seed", seed]
        return self.run("search", n, "--board", kind, *options, "--backend", "cpu", "--threads", 1)

    def pattern(self, arcs: int, modulus: int, boards: list[Certificate]) -> Certificate:
        given = self.work / "given.json"
        given.write_text("\n".join(json.dumps(board) for board in boards))
        return self.run("construct", "pattern", arcs, "--modulus", modulus, "--from", given)

    def stored(self, n: int) -> list[Certificate]:
        file = self.tori / f"torus-{n:03}.json"
        return [json.loads(file.read_text())] if file.exists() else []

    def large_armies(self, d: int) -> list[Certificate]:
        """Boards of the d-torus with many queens, even if their armies differ: a pattern can level them."""
        boards = [self.search(d, "torus", d * d // 8 + 1, seed, "anneal") for seed in range(SEEDS)]
        boards.sort(key=lambda board: -board["black"] * board["white"])
        seen: Counter[frozenset[int]] = Counter()
        varied = []
        for board in boards:
            armies = frozenset((board["black"], board["white"]))
            seen[armies] += 1
            if seen[armies] <= 3:
                varied.append(board)
        return varied[:SHORTLIST]

    def best(self, d: int) -> Certificate:
        kind = f"stripes-mod-{d}" if d > 1 else "stripes"
        sizes = {d * (arcs // d) for arcs in (LARGEST_SEARCH // 4, LARGEST_SEARCH // 2, LARGEST_SEARCH)}
        sources = [self.search(n, kind, 16384 if d < 16 else 2048, 1) for n in sorted(sizes) if n > d]
        sources += self.large_armies(d)
        multiples = [board for n in range(d, 1024, 2 * d) for board in self.stored(n)]
        sources += multiples[: SHORTLIST // 2] + multiples[SHORTLIST // 2 :: SHORTLIST // 2]
        best = self.pattern(d * max(12, 512 // d), d, sources)
        # The edges must fall on the ends of arcs, which suits some numbers of arcs better than others.
        middle = max(FINEST // 2 // d, 12)
        for arcs in [*range(middle - 7, middle + 1), FINEST // d - 1, FINEST // d]:
            best = max(best, self.pattern(d * arcs, d, [best]), key=density)
        return best


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program")
    parser.add_argument("tori", type=Path, help="a store of good odd tori")
    parser.add_argument("work", type=Path, help="keeps the best pattern of each modulus, so that a run resumes")
    parser.add_argument("out", type=Path)
    parser.add_argument("--last", type=int, default=101, help="modulus")
    options = parser.parse_args()
    options.work.mkdir(parents=True, exist_ok=True)
    finder = Finder(options.program, options.tori, options.work)

    reached: dict[int, Fraction] = {}
    bands = []
    for d in range(1, options.last + 1, 2):
        file = options.work / f"modulus-{d:03}.json"
        if not file.exists():
            file.write_text(json.dumps(finder.best(d)))
        band = json.loads(file.read_text())
        rivals = [*map(density, finder.stored(d)), *(c for divisor, c in reached.items() if d % divisor == 0)]
        rival = max(rivals, default=Fraction(0))
        is_kept = density(band) > rival + LEAST_GAIN * rival
        reached[d] = density(band) if is_kept else rival
        print(f"modulus {d}: {float(density(band)):.6f} against {float(rival):.6f}{', kept' * is_kept}", flush=True)
        if is_kept:
            bands.append(json.dumps({key: value for key, value in band.items() if key != "origin"}))
    options.out.write_text("[\n" + ",\n".join(bands) + "\n]\n")


if __name__ == "__main__":
    main()
